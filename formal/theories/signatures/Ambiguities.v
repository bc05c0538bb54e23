(** The test that pairs resolve their ambiguities. *)

From Sigcert Require Export Overlaps Starts Criterion Multiples Tags.

Section Test.
  Context {Ar : arithmetic} (P : problem) (o : module_order) (lm : N -> word).

  (** What the test needs of a pair. *)
  Record outline := { place : ranked; is_zero_pair : bool; lead_word : word; lead_degree : N }.

  Definition outline_of (p : rpoly * signature) : outline := {|
    place := with_rank P lm (snd p); is_zero_pair := is_empty (fst p);
    lead_word := head (fst p); lead_degree := degree P (head (fst p)) |}.

  (** No signature inside the bound has a degree above [top]. *)
  Variables (is_inside : ranked -> bool) (top : N).

  Section Indexed.
    Variables (multiples : signature -> list (word * outline * word)).
    Variables (leads : index outline) (starts : index (outline * word)).

    (** Whether a multiple at t is zero or leads with less than w, whose degree is dw. *)
    Definition covers (t : ranked) (w : word) (dw : N) (m : word * outline * word) : bool :=
      let '(passed, g, b) := m in
      is_zero_pair g ||
      match (rank t + lead_degree g ?= dw + rank (place g))%N
            on_tie by_letters (rev_append passed (lead_word g ++ b)) w with Lt => true | _ => false end.

    Definition is_below (t : ranked) (x : word) (h : outline) (y : word) : bool :=
      is_lower o (shift_ranked x (degree P x) (place h) y (degree P y)) t.

    Definition shows_trivial (t : ranked) (m : word * outline * word) : bool :=
      let '(passed, g, b) := m in let a := rev' passed in
      negb (is_zero_pair g) &&
      if find_place (fun x h y => is_below t x h (y ++ lead_word g ++ b)) leads a then true
      else if find_place (fun x h y => is_below t (a ++ lead_word g ++ x) h y) leads b
      then true else false.

    Definition resolves_at (t : ranked) (w : word) (dw : N) : bool :=
      negb (is_inside t) ||
      let found := multiples (unranked t) in
      existsb (covers t w dw) found || negb (is_one_sided P) && existsb (shows_trivial t) found.

    (** The ambiguity lm(g)·b = a·lm(h)·d, in which b or d is empty, and a has the degree da. *)
    Definition is_settled (g : outline) (b a : word) (da : N) (h : outline) (d : word) : bool :=
      let reached := (da + lead_degree h)%N in
      let db := (reached - lead_degree g)%N in
      (top <? rank (place g) + db)%N ||
      let s := shift_ranked [] 0 (place g) b db in
      let t := shift_ranked a da (place h) d (lead_degree g - reached) in
      match compare_ranked o s t with
      | Eq => true
      | Lt => resolves_at t (lead_word g ++ b) (lead_degree g + db)
      | Gt => resolves_at s (lead_word g ++ b) (lead_degree g + db)
      end.

    (** The ambiguities in which lm(h) starts where lm(g) = a·s is cut. [passed] is a, backwards. *)
    Definition settled_at (g : outline) (passed : word) (da : N) (s : word) : bool :=
      let inner := prefixes s leads in
      let overlapping :=
        if is_one_sided P || is_empty passed || is_empty s then [] else filed s starts in
      is_empty inner && is_empty overlapping ||
      let a := rev' passed in
      forallb (fun '(h, d) => negb (allowed_b P a d) || is_settled g [] a da h d) inner
      && all_up_to (fun h => rank (place h)) (top - da)
           (fun h b => is_settled g b a da h []) overlapping.

    Fixpoint settled_from (g : outline) (passed : word) (da : N) (s : word) : bool :=
      settled_at g passed da s
      && match s with [] => true | x :: u => settled_from g (x :: passed) (da + weight P x) u end.
  End Indexed.

  Definition meets_criterion (gens : list rpoly) (pairs : list (rpoly * signature)) : bool :=
    let all := map outline_of pairs in
    let nonzero := filter (fun g => negb (is_zero_pair g)) all in
    let multiples := multiples_among (fun g => unranked (place g)) all gens in
    let leads := index_by lead_word nonzero in
    let starts := starts_of lead_word nonzero in
    all_from (fun i _ =>
      negb (is_inside (with_rank P lm ([], i, [])) && is_empty (multiples ([], i, [])))) 0 gens
    && rise_from (fun h => rank (place h)) 0 nonzero
    && forallb (fun g => settled_from multiples leads starts g [] 0 (lead_word g)) nonzero.
End Test.

Section Soundness.
  Context {Ar : arithmetic} (P : problem) (o : module_order) (lm : N -> word).
  Variables (inside : signature -> Prop) (is_inside : ranked -> bool) (top : N).
  Variables (gens : list rpoly) (pairs : list (rpoly * signature)).
  Hypothesis one_block : cuts P = [].
  Hypothesis inside_found : forall t, inside t -> is_inside (with_rank P lm t) = true.
  Hypothesis inside_top : forall t, inside t -> (signature_degree P lm t <= top)%N.

  Local Notation outlined := (outline_of P lm).
  Local Notation with_rank := (with_rank P lm).
  Let is_pair g m := In (g, m) pairs.
  Let nonzero := filter (fun g => negb (is_zero_pair g)) (map outlined pairs).
  Let multiples := multiples_among (fun g => unranked (place g)) (map outlined pairs) gens.
  Let leads := index_by lead_word nonzero.

  Lemma multiple_of_pair t passed p b : In (passed, p, b) (multiples t) ->
    exists g m, is_pair g m /\ p = outlined (g, m) /\ t = shift (rev' passed) m b.
  Proof.
    intros [([g m] & <- & Listed)%in_map_iff E]%multiples_sound. cbn [outline_of place snd] in E.
    rewrite unranked_spec in E. eauto.
  Qed.

  Lemma nonzero_spec p : In p nonzero <-> exists g m, is_pair g m /\ g <> [] /\ p = outlined (g, m).
  Proof.
    unfold nonzero. rewrite filter_In, in_map_iff. split.
    - intros [([g m] & <- & ?) ?]. exists g, m. now destruct g.
    - intros (g & m & ? & ? & ->). split; [eauto|now destruct g].
  Qed.

  Lemma covers_sound t w m : In m (multiples t) -> covers (with_rank t) w (degree P w) m = true ->
    is_resolved P o lm is_pair t w.
  Proof.
    destruct m as [[passed p] b]. intros (g & m & Pair & -> & ->)%multiple_of_pair H. right.
    exists g, m, (rev' passed), b. repeat split; trivial.
    apply orb_prop in H as [|H]; [left; now destruct g|right].
    cbn [outline_of place lead_word lead_degree fst snd] in H.
    rewrite !rank_spec, signature_degree_shift, rev_append_rev in H. unfold rev' in *.
    rewrite <- rev_alt in *.
    apply precedes_b_spec. unfold precedes_b. rewrite compare_graded, !degree_app by exact one_block.
    revert H.
    do 2 match goal with |- context [(?x ?= ?y)%N] => destruct (N.compare_spec x y) end; easy || lia.
  Qed.

  Lemma reducer_below t (x' : word -> word) (y' : word -> word) w result :
    find_place (fun x h y => is_below P o (with_rank t) (x' x) h (y' y)) leads w = Some result ->
    exists h n x y, is_pair h n /\ h <> [] /\ w = x ++ head h ++ y
      /\ lower P o lm (shift (x' x) n (y' y)) t.
  Proof.
    set (usable := fun _ _ _ => _). intros E.
    pose proof (find_place_spec usable lead_word nonzero w) as H.
    fold leads in H. rewrite E in H.
    destruct result as [[x p] y], H as ((h & n & ? & ? & ->)%nonzero_spec & ? & L).
    exists h, n, x, y. repeat split; trivial. apply (is_lower_spec _ _ _ one_block).
    now rewrite <- shift_ranked_spec.
  Qed.

  Lemma shows_trivial_sound t m : kind P = TwoSided -> In m (multiples t) ->
    shows_trivial P o leads (with_rank t) m = true -> is_trivial P o lm is_pair t.
  Proof.
    destruct m as [[passed p] b].
    intros two (g & m & Pair & -> & ->)%multiple_of_pair [Nonzero H]%andb_prop.
    assert (g <> []) by now destruct g. split; [exact two|].
    destruct (find_place _ leads (rev' passed)) eqn:E;
      [|clear E; destruct (find_place _ leads b) eqn:E; [|easy]].
    - apply (reducer_below _ (fun x => x) (fun y => y ++ _)) in E as (h & n & x & y & ? & ? & E & L).
      rewrite E in *. exists h, n, g, m, x, y, b. cbv zeta. auto 8.
    - apply (reducer_below _ (fun x => _ ++ _ ++ x) (fun y => y))
        in E as (h & n & x & y & ? & ? & -> & L).
      exists g, m, h, n, (rev' passed), x, y. cbv zeta. auto 8.
  Qed.

  Lemma resolves_at_sound t w :
    resolves_at P o is_inside multiples leads (with_rank t) w (degree P w) = true ->
    inside t -> is_resolved P o lm is_pair t w.
  Proof.
    unfold resolves_at. intros H Inside.
    rewrite (inside_found _ Inside), unranked_spec in H. cbn [negb orb] in H.
    apply orb_prop in H as [(m & ? & ?)%existsb_exists|[Two (m & ? & ?)%existsb_exists]%andb_prop].
    - eauto using covers_sound.
    - left. apply (shows_trivial_sound t m); trivial. unfold is_one_sided in Two. now destruct (kind P).
  Qed.

  Local Notation resolved := (larger_is P o lm inside (is_resolved P o lm is_pair)).

  Lemma too_high s t w :
    (top < signature_degree P lm s \/ top < signature_degree P lm t)%N -> resolved s t w.
  Proof. split; intros ?%lower_degree ?%inside_top; lia. Qed.

  Lemma is_settled_sound g m h n b a d : head g ++ b = a ++ head h ++ d -> b = [] \/ d = [] ->
    is_settled P o is_inside top multiples leads (outlined (g, m)) b a (degree P a) (outlined (h, n)) d
      = true ->
    resolved (shift [] m b) (shift a n d) (head g ++ b).
  Proof.
    intros E%(f_equal (degree P)) Empty. rewrite !degree_app in E.
    assert (degree P b = 0 \/ degree P d = 0)%N by (destruct Empty as [-> | ->]; auto).
    unfold is_settled. cbn [outline_of place lead_word lead_degree fst snd].
    replace (_ + _ - _)%N with (degree P b) by lia. replace (_ - _)%N with (degree P d) by lia.
    rewrite <- degree_app, (shift_ranked_spec P lm []), shift_ranked_spec, rank_spec.
    intros [High%N.ltb_lt|Test]%orb_prop.
    - apply too_high. rewrite signature_degree_shift. lia.
    - destruct (compare_ranked_spec P o lm one_block (shift [] m b) (shift a n d)) as [->|L|L]; split;
        intros M;
        auto using resolves_at_sound; now destruct (lower_asymmetric _ _ _ _ _ M).
  Qed.

  Lemma settled_from_sound starts g s a : forall passed,
    settled_from P o is_inside top multiples leads starts g passed (degree P (rev passed)) (a ++ s)
      = true ->
    settled_at P o is_inside top multiples leads starts g (rev_append a passed)
      (degree P (rev passed ++ a)) s = true.
  Proof.
    induction a as [|x a IH]; intros passed.
    - rewrite app_nil_r. destruct s; now intros []%andb_prop.
    - intros [_ H]%andb_prop. change (x :: a) with ([x] ++ a) at 2. rewrite app_assoc.
      apply (IH (x :: passed)).
      cbn [rev]. now rewrite degree_app, degree_cons, N.add_0_r.
  Qed.

  Theorem meets_criterion_sound : meets_criterion P o lm is_inside top gens pairs = true ->
    pairs_generators inside is_pair gens /\ resolves_ambiguities P o lm inside is_pair.
  Proof.
    unfold meets_criterion. fold nonzero multiples leads.
    intros [[Paired Rise]%andb_prop Settled]%andb_prop. split.
    - intros i Listed%nth_error_Some Inside. destruct (nth_error gens _) eqn:E; [|easy].
      apply (all_from_spec _ _ _ _ _ Paired) in E.
      rewrite N.add_0_l, Nnat.N2Nat.id, (inside_found _ Inside) in E.
      pose proof (multiple_of_pair ([], i, [])) as H.
      destruct (multiples _) as [|[[passed p] b]]; [easy|].
      destruct (H passed p b) as (g & m & ? & _ & ?); [now left|eauto 6].
    - intros g m h n b a d Ig Ng Ih Nh Ambiguity.
      assert (Listed : In (outlined (h, n)) nonzero) by (apply nonzero_spec; eauto).
      assert (Cut : forall s, head g = a ++ s -> settled_at P o is_inside top multiples leads
                (starts_of lead_word nonzero) (outlined (g, m)) (rev_append a []) (degree P a) s = true).
      { intros s E. apply (settled_from_sound _ _ _ _ []). rewrite <- E.
        apply (proj1 (forallb_forall _ _) Settled (outlined (g, m))), nonzero_spec. eauto. }
      unfold settled_at, is_one_sided in Cut. rewrite turned_back in Cut.
      apply in_app_or in Ambiguity as [H|H].
      + apply in_map_iff in H as ([? ?] & [= <- -> ->] & [Sides%allowed_b_spec E]%places_spec).
        assert (Inner : In (outlined (h, n), d) (prefixes (head h ++ d) leads)).
        { apply prefixes_spec. exists (head h). unfold leads. now rewrite index_by_spec. }
        apply (is_settled_sound g m h n); rewrite ?app_nil_r; auto.
        destruct (orb_prop _ _ (Cut _ E)) as [[H _]%andb_prop|[H _]%andb_prop];
          [now destruct (prefixes _ _)|].
        apply (proj1 (forallb_forall _ _) H) in Inner. now rewrite Sides in Inner.
      + destruct (kind P); [|easy..].
        apply in_map_iff in H as ([? ?] & [= -> -> <-] & (s & Eg & Eh & Na & Ns & Nb)%overlaps_spec).
        destruct (N.lt_ge_cases top (degree P a + signature_degree P lm n)).
        { apply too_high. rewrite !signature_degree_shift. lia. }
        apply (is_settled_sound g m h n); [now rewrite Eg, Eh, app_nil_r, app_assoc|auto|].
        specialize (Cut s Eg).
        destruct (rev_append a []) eqn:Ea; [now rewrite <- (turned_back a), Ea in Na|].
        destruct s; [easy|].
        cbn [is_empty orb] in Cut.
        apply (all_up_to_sound lead_word (fun h => rank (place h)) (top - degree P a)
                 (fun h b => is_settled _ _ _ _ _ _ _ b a _ h []) _ (outlined (h, n)) b nonzero)
          with (2 := Eh) (4 := Rise); trivial.
        * cbn [outline_of place snd]. rewrite rank_spec. lia.
        * apply orb_prop in Cut as [[_ Cut]%andb_prop|[_ Cut]%andb_prop];
            [now destruct (filed _ _)|exact Cut].
  Qed.
End Soundness.

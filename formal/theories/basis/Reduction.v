(** Reduction that is proved, so that it needs no record of its steps. A word is rewritten in place as
    long as it stays one word, at a cost that does not grow with its length. This is only a shortcut:
    it gives up where numbers grow large, or it has done as much work as it may. *)

From Sigcert Require Import Descent Division Loops.
From Sigcert Require Tree.

Section Tests.
  Context {Ar : arithmetic} (is_small : R -> bool) (times : R -> R -> R) (P : problem).

  (** Each leading word with what replaces it, under that word backwards. *)
  Definition replacements := index (word * rpoly).
  Definition replacements_of : list (word * rpoly) -> replacements := index_by (fun r => rev' (fst r)).

  (** The first leading word that ends in w: what is before it, backwards, what replaces it, and
      what is after it. *)
  Fixpoint next_lead (t : replacements) (passed w : word) : option (word * rpoly * word) :=
    match w with
    | [] => None
    | x :: u => let passed := x :: passed in
                match find_prefix passed t with
                | Some (r, earlier) => Some (earlier, snd r, u)
                | None => next_lead t passed u
                end
    end.

  (** The word of the term in hand has two parts: the first is normal, and is held backwards.
      The work is roughly the number of letters that have been written. *)
  Record progress := {
    in_hand : option (R * word * word); waiting : Dividing.terms; normal : Dividing.terms; work : Z }.

  Definition add_multiple (c : R) (earlier : word) (f : rpoly) (later : word) :=
    fold_left (fun t '(d, v) =>
      Dividing.add_term (Dividing.key_of P (rev_append earlier (v ++ later))) (times c d) t) f.

  Definition work_in_place : Z := 4.

  Definition proceed (t : replacements) (most_work per_term : Z) (s : progress) : progress + progress :=
    let holding term rest cost :=
      inl {| in_hand := term; waiting := rest; normal := normal s; work := work s + cost |} in
    if (most_work <? work s)%Z then inr s else
    match in_hand s with
    | Some (c, passed, w) =>
        match next_lead t passed w with
        | Some (earlier, [(d, v)], later) =>
            holding (Some (times c d, earlier, v ++ later)) (waiting s) work_in_place
        | Some (earlier, f, later) =>
            holding None (add_multiple c earlier f later (waiting s)) (per_term * Z.of_N (count f))%Z
        | None => inl {| in_hand := None; waiting := waiting s; work := work s;
                         normal := Dividing.add_term ([], rev_append passed w) c (normal s) |}
        end
    | None =>
        match Tree.take_largest (waiting s) with
        | Some ((_, w), sum, rest) =>
            let c := simplified sum in
            if is_zero c then holding None rest 0%Z
            else if is_small c then holding (Some (c, [], w)) rest 0%Z else inr s
        | None => inr s
        end
    end.

  Definition reduced (t : replacements) (most_work : Z) (f : rpoly) : progress :=
    loop (proceed t most_work (Z.of_N (count (head f)) + work_in_place))
      {| in_hand := None; waiting := add_multiple (whole 1) [] f [] Tree.Empty;
         normal := Tree.Empty; work := 0 |}.

  Definition has_vanished (s : progress) : bool :=
    match in_hand s, waiting s with
    | None, Tree.Empty => forallb (fun term => is_zero (snd term)) (Tree.entries (normal s))
    | _, _ => false
    end.
End Tests.

Lemma compare_keys_same k l : Dividing.compare_keys k l = Eq -> snd k = snd l.
Proof.
  unfold Dividing.compare_keys. destruct (from_left Z.compare _ _); try easy.
  generalize (snd l). induction (snd k) as [|x u IH]; intros [|y v]; try easy. cbn.
  destruct (Nat.compare_spec x y) as [->| |]; try easy. now intros ->%IH.
Qed.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image}
    (is_small : R -> bool) (times : R -> R -> R) (P : problem) (G : list poly)
    (all : list (word * rpoly)).
  Add Field laws : field_laws.
  Notation descends := (descends P G).
  Hypothesis two_sided : kind P = TwoSided.
  Hypothesis phi_times : forall c d, phi (times c d) = (phi c * phi d)%K.
  Hypothesis replaced : Forall (fun r => descends [(one, fst r)] (embed (snd r))) all.

  Definition as_term (e : Dividing.key * R) : K * word := let '((_, w), c) := e in (phi c, w).
  Definition sum_in (t : Dividing.terms) : poly := map as_term (Tree.entries t).

  Definition still_left (s : progress) : poly :=
    match in_hand s with Some (c, passed, w) => [(phi c, rev_append passed w)] | None => [] end
    ++ sum_in (waiting s) ++ sum_in (normal s).

  (** For two sums that have the same parts. *)
  Ltac rearranged := apply descends_same;
    [intros ?; repeat (rewrite coefficient_app || cbn [coefficient app]); rewrite ?phi_add;
       repeat destruct (list_eq_dec _ _ _); ring
    |intros ?; unfold words_are; repeat (rewrite Forall_app || rewrite Forall_cons_iff);
       cbn [snd]; intuition].

  Lemma add_term_sound ds w c t :
    descends ([(phi c, w)] ++ sum_in t) (sum_in (Dividing.add_term (ds, w) c t)).
  Proof.
    unfold sum_in, Dividing.add_term.
    induction t as [|l Lower [es v] c' r Higher h]; [apply descends_reflexive|].
    cbn [Tree.insert]. destruct (Dividing.compare_keys _ _) eqn:E; rewrite ?Tree.entries_balance;
      cbn [Tree.entries]; rewrite !map_app; cbn [map as_term fst snd].
    - apply compare_keys_same in E. cbn in E. subst v. rearranged.
    - rewrite app_assoc. apply descends_app; [exact Lower|apply descends_reflexive].
    - eapply descends_transitive;
        [|exact (descends_app _ _ _ _ _ _ (descends_reflexive _ _ _)
                   (descends_app _ _ [_] _ _ _ (descends_reflexive _ _ _) Higher))].
      rearranged.
  Qed.

  Lemma add_multiple_sound c earlier later f : forall t,
    descends (scale (phi c) (wrap (rev earlier) (embed f) later) ++ sum_in t)
      (sum_in (add_multiple times P c earlier f later t)).
  Proof.
    induction f as [|[d v] f IH]; intros t; [apply descends_reflexive|].
    eapply descends_transitive; [|apply IH].
    eapply descends_transitive; [|apply descends_app; [apply descends_reflexive|apply add_term_sound]].
    rewrite phi_times, rev_append_rev. set (others := scale _ (wrap _ (embed f) _)).
    change (scale _ _) with ([((phi c * phi d)%K, rev earlier ++ v ++ later)] ++ others).
    rearranged.
  Qed.

  Lemma next_lead_sound c earlier f later w : forall passed,
    next_lead (replacements_of all) passed w = Some (earlier, f, later) ->
    descends [(c, rev_append passed w)] (scale c (wrap (rev earlier) (embed f) later)).
  Proof.
    induction w as [|x w IH]; intros passed; [easy|]. cbn [next_lead].
    destruct (find_prefix _ _) as [[r before]|] eqn:E; [|apply (IH (x :: passed))]. intros [= -> <- ->].
    apply find_prefix_sound in E as [Rule%(proj1 (Forall_forall _ _) replaced) E].
    change (rev_append passed (x :: later)) with (rev_append (x :: passed) later).
    unfold rev' in E. rewrite rev_append_rev, E, <- rev_alt, rev_app_distr, rev_involutive, <- app_assoc.
    apply descends_term. exact (descends_wrap _ _ _ _ _ _ (two_sided_allowed _ _ _ two_sided) Rule).
  Qed.

  Lemma proceed_sound most per_term s : descends (still_left s)
    (still_left (reached (proceed is_small times P (replacements_of all) most per_term s))).
  Proof.
    unfold proceed. destruct (_ <? _)%Z; [apply descends_reflexive|].
    destruct s as [[[[c passed] w]|] rest done ?]; cbn [in_hand waiting normal].
    - destruct (next_lead _ _ _) as [[[earlier f] later]|] eqn:E.
      + apply (next_lead_sound (phi c)) in E.
        eapply descends_transitive; [exact (descends_app _ _ _ _ _ _ E (descends_reflexive _ _ _))|].
        pose proof (descends_app _ _ _ _ _ _ (add_multiple_sound c earlier later f rest)
                      (descends_reflexive _ _ (sum_in done))) as H.
        rewrite <- app_assoc in H. destruct f as [|[d v] [|]]; try exact H.
        unfold still_left. cbn. rewrite phi_times, rev_append_rev. apply descends_reflexive.
      + eapply descends_transitive;
          [|exact (descends_app _ _ _ _ _ _ (descends_reflexive _ _ _) (add_term_sound _ _ _ _))].
        unfold still_left. cbn [reached in_hand waiting normal]. rearranged.
    - destruct (Tree.take_largest rest) as [[[[? w] sum] others]|] eqn:E; [|apply descends_reflexive].
      apply Tree.entries_take_largest in E.
      destruct (is_zero _) eqn:Zero; [|destruct (is_small _); [|apply descends_reflexive]];
        unfold still_left, sum_in; cbn [reached in_hand waiting normal rev_append];
        rewrite E, map_app; cbn [map as_term fst snd]; rewrite <- (phi_simplified sum);
        [rewrite (phi_zero _ Zero)|]; rearranged.
  Qed.

  Theorem reduced_sound most f :
    has_vanished (reduced is_small times P (replacements_of all) most f) = true -> descends (embed f) [].
  Proof.
    unfold reduced. set (final := loop _ _). assert (H : descends (embed f) (still_left final)).
    { apply (loop_keeps (fun s => descends _ (still_left s))).
      - eauto using descends_transitive, proceed_sound.
      - unfold still_left. cbn [in_hand waiting normal app]. rewrite app_nil_r.
        eapply descends_transitive; [|apply add_multiple_sound].
        rewrite app_nil_r, phi_whole, of_Z_1. cbn [rev]. rewrite wrap_nil.
        apply descends_same; [coefficients; ring|intros ok; apply words_are_scale]. }
    destruct final as [[|] [|] done ?]; try easy. intros Zero. cbn in Zero.
    apply (descends_to_zero _ _ _ _ H).
    intros w. unfold still_left, sum_in. cbn [in_hand waiting normal Tree.entries map app]. clear H.
    induction (Tree.entries done) as [|[[? v] c] later IH]; [easy|].
    apply andb_prop in Zero as [E%phi_zero Later].
    cbn [map as_term coefficient snd] in *. rewrite E, (IH Later). cbn.
    destruct (list_eq_dec _ _ _); ring.
  Qed.
End Soundness.

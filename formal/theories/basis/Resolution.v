(** The test that a basis meets the conditions of the diamond lemma. *)

From Sigcert Require Export Diamond Division.
From Sigcert Require Import Ratios Overlaps Rewriting.
From Sigcert Require Forms Remembered Reduction.

(** Whether u·v is beyond the bound. *)
Definition outside (P : problem) (top : option N) (u v : word) : bool :=
  match top with
  | None => false
  | Some t => match (degree_after P (degree_after P 0 u) v ?= t)%N with Gt => true | _ => false end
  end.

(** Whether each item passes a test that hands something on to the next. *)
Fixpoint in_turn {A S} (test : A -> S -> option S) (items : list A) (state : S) : option S :=
  match items with
  | [] => Some state
  | x :: later => match test x state with Some next => in_turn test later next | None => None end
  end.

Lemma in_turn_sound {A S} (Kept : S -> Prop) (Q : A -> Prop) test items :
  (forall x s s', In x items -> Kept s -> test x s = Some s' -> Kept s' /\ Q x) ->
  forall s s', Kept s -> in_turn test items s = Some s' -> Kept s' /\ forall x, In x items -> Q x.
Proof.
  induction items as [|x items IH]; intros H s s' Hs; cbn [in_turn]; [now intros [= <-]|].
  destruct (test x s) as [next|] eqn:E; [|easy]. apply H in E as [Next Hx]; [|now left|easy].
  intros [Last Later]%IH; eauto using in_cons. split; [easy|]. intros y [<-|]; auto.
Qed.

Section Tests.
  Context {Ar : arithmetic} (P : problem).

  Definition largest_word (f : rpoly) : word :=
    fold_left (fun w t => if precedes_b P w (snd t) then snd t else w) f (head f).

  (** Division finds steps, and these are tested. Applied to the basis alone, it builds what is
      shared. *)
  Definition divides_out (basis : list rpoly) : rpoly -> bool :=
    let reduce := divide P basis (fun _ _ _ => true) in
    let element := item_or [] (table_of basis) in
    let is_sum := adds_up_among P basis in
    fun f =>
      let q := reduce f in
      let top := largest_word f in
      let is_low s := match element (source s) with
                      | [] => false
                      | g => negb (precedes_b P top (before s ++ head g ++ after s))
                      end in
      is_empty f
      || is_unit (multiplier q) && forallb is_low (quotient q)
         && is_sum (rscale (multiplier q) f) (quotient q).

  Definition largest_denominator : Z := 2 ^ 32.

  (** Large fractions are much slower than division, which has none. *)
  Definition is_small (x : fraction) : bool :=
    match x with
    | Integral _ => true
    | Over _ d _ => match spelled d with Whole n => (Z.abs n <? largest_denominator)%Z | _ => false end
    end.

  Definition replacement (g : rpoly) : list (word * @rpoly fractions) :=
    match divided (whole (-1)) (first_coefficient g) with
    | Some c => [(head g, @rscale fractions c (lifted (tl g)))]
    | None => []
    end.

  (** Whether a polynomial is found to reduce to zero within so much work, and the work done. *)
  Definition reduces_directly (basis : list rpoly) : Z -> rpoly -> bool * Z :=
    let all := Delay _ (@Reduction.replacements_of fractions (flat_map replacement basis)) in
    fun most_work f =>
      let 'Delay _ all := all in
      let s := @Reduction.reduced fractions is_small short_product P all most_work (lifted f) in
      (Reduction.has_vanished s, Reduction.work s).

  Definition endless_work : Z := 2 ^ 60.

  Definition reduces_to_zero (basis : list rpoly) : rpoly -> bool :=
    match kind P, as_equations basis with
    | TwoSided, Some equations => rewrites_to_zero P (rules_of equations)
    | TwoSided, None =>
        let directly := reduces_directly basis in
        let by_division := Delay _ (divides_out basis) in
        fun f => fst (directly endless_work f)
                 || let 'Delay _ by_division := by_division in by_division f
    | _, _ => divides_out basis
    end.

  (** Remembered forms pay where a word reduces to many. But a long word brings all its subwords into
      the memory, and then either they or direct reduction may be far quicker. So the two take
      turns: direct reduction is tried whenever the work it has [spent] is less than their bulk. *)
  Record race := { remembered : @Forms.memory fractions; spent : Z }.

  Definition short_length : N := 24.
  Definition head_start : Z := 2 ^ 20.

  (** What the forms take for a letter of a term, even if they have nothing new to remember. *)
  Definition work_to_recall : Z := 4.

  Definition first_memory (basis : list rpoly) : option race :=
    match kind P, as_equations basis with
    | TwoSided, None => option_map (fun m => {| remembered := m; spent := - head_start |})
                          (@Forms.memory_of fractions is_small P (flat_map replacement basis))
    | _, _ => None
    end.

  Section Bounded.
    Variables (top : option N) (directly : Z -> rpoly -> bool * Z) (plainly : rpoly -> bool).

    Definition take_turn (g : rpoly) (b a : word) (h : rpoly) (d : word) (r : race) : option race :=
      let letters := N.max (count (head g) + count b) (count a + count (head h)) in
      let bulk := Forms.bulk (remembered r) in
      let (is_done, work) :=
        if (short_length <? letters)%N && (spent r <? bulk)%Z
        then directly (bulk + Z.max 0 (- spent r))%Z (rminus (rwrap [] g b) (rwrap a h d))
        else (false, 0%Z) in
      let later := (spent r + work - work_to_recall * Z.of_N (letters * (count g + count h)))%Z in
      option_map (fun m => {| remembered := m; spent := later |})
        (if is_done then Some (remembered r)
         else @Forms.agree fractions is_small P (lifted g) b a (lifted h) d (remembered r)).

    (** Whether g·b − a·h·d reduces to zero. Once the forms have given up, they are not tried again. *)
    Definition agree (g : rpoly) (b a : word) (h : rpoly) (d : word) memory :=
      match match memory with Some r => take_turn g b a h d r | None => None end with
      | Some r => Some (Some r)
      | None => if plainly (rminus (rwrap [] g b) (rwrap a h d)) then Some None else None
      end.

    Definition resolves_generator (f : rpoly) memory :=
      if outside P top (head f) [] then Some memory
      else if is_ordered P f then agree f [] [] [] [] memory else None.

    Definition resolves_ambiguity (g : rpoly) '(h, (b, a, d)) memory :=
      if outside P top (head g) b then Some memory
      else agree (rscale (first_coefficient h) (tl g)) b a
        (rscale (first_coefficient g) (tl h)) d memory.
  End Bounded.

  (** The basis reduces the generators and its ambiguities to zero, as far as the bound goes. *)
  Definition resolves (top : option N) (gens basis : list rpoly) : bool :=
    let directly := reduces_directly basis in
    let plainly := reduces_to_zero basis in
    let leads := index_by head basis in
    match in_turn (resolves_generator top directly plainly) gens (first_memory basis) with
    | Some memory =>
        if in_turn (fun g => in_turn (resolves_ambiguity top directly plainly g)
                               (bare_ambiguities P leads (head g))) basis memory
        then true else false
    | None => false
    end.
End Tests.

Lemma outside_within P top u v : within top (degree P (u ++ v)) -> outside P top u v = false.
Proof.
  destruct top as [t|]; cbn [within outside]; auto. rewrite !degree_after_spec, degree_app, N.add_0_l.
  unfold N.le. now destruct (_ ?= t)%N.
Qed.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (top : option N) (basis : list rpoly).
  Add Field laws : field_laws.
  Hypothesis units : keeps_units.
  Hypothesis all_headed : forall g, In g basis -> headed P (embed g).
  Notation G := (map embed basis).

  Lemma largest_word_among ok f : f <> [] -> words_are ok (embed f) -> ok (largest_word P f).
  Proof.
    unfold words_are, embed. rewrite Forall_map. intros Nonzero H.
    assert (Start : ok (head f)) by now destruct H.
    unfold largest_word. revert Start. generalize (head f). clear Nonzero.
    induction H as [|t f Ht _ IH]; intros w Hw; [easy|]. apply IH. now destruct (precedes_b _ _ _).
  Qed.

  Lemma divides_out_sound f : divides_out P basis f = true -> descends P G (embed f) [].
  Proof.
    unfold divides_out. destruct (is_empty_spec f) as [->|Nonzero]; [auto using descends_reflexive|].
    cbn [orb]. rewrite !andb_true_iff, forallb_forall, adds_up_among_spec.
    intros [[Unit Low] Sum] ok Down Hf.
    split; [constructor|]. unfold minus. rewrite app_nil_r. apply (span_unscale _ _ _ (units _ Unit)).
    rewrite <- embed_scale. apply (adds_up_sound _ _ _ _ _ Sum). intros s Hs%Low Sides. apply span_one.
    unfold multiple_of. rewrite item_or_spec in *.
    pose proof (nth_in_or_default (N.to_nat (source s)) basis []) as Cases.
    unfold rpoly in *. destruct (nth _ basis []) as [|t g]; [easy|].
    destruct Cases as [Listed|]; [|easy].
    exists (before s), (embed (t :: g)), (after s). rewrite embed_head. repeat split; auto using in_map.
    apply (largest_word_among _ _ Nonzero) in Hf. apply negb_true_iff, not_true_iff_false in Hs.
    rewrite precedes_b_spec in Hs. edestruct (precedes_total P (largest_word P f)) as [|[<-|]]; eauto.
    easy.
  Qed.

  Lemma replacements_sound :
    Forall (fun r => descends P G [(one, fst r)] (@embed _ _ (fractions_image units) (snd r)))
      (flat_map replacement basis).
  Proof.
    apply Forall_flat_map, Forall_forall.
    intros g Hg. unfold replacement. destruct (divided _ _) as [x|] eqn:E; [apply Forall_cons|]; trivial.
    apply (divided_sound units) in E as [Lead E]. cbn [fst snd]. rewrite embed_scale, embed_lifted.
    pose proof (all_headed g Hg) as Headed. apply (in_map embed) in Hg.
    destruct g as [|[c l] tail]; [easy|].
    apply (descends_lead _ _ (phi c) l (embed tail) _ Hg Headed); [|unfold scale; now rewrite map_map].
    change (@phi _ _ (fractions_image units) x) with (worth x).
    rewrite E, phi_whole. change (of_Z (-1)) with (opp one).
    coefficients. cbn [first_coefficient tl fst] in *. now field.
  Qed.

  Lemma reduces_directly_sound most f :
    kind P = TwoSided -> fst (reduces_directly P basis most f) = true -> descends P G (embed f) [].
  Proof.
    intros Two. rewrite <- (embed_lifted units).
    apply Reduction.reduced_sound; [easy|apply (short_product_sound units)|apply replacements_sound].
  Qed.

  Lemma reduces_to_zero_sound f : reduces_to_zero P basis f = true -> descends P G (embed f) [].
  Proof.
    unfold reduces_to_zero. destruct (kind P) eqn:Two; [destruct (as_equations basis) eqn:E|..];
      try apply divides_out_sound; [now apply rewrites_to_zero_sound|].
    intros [H|H]%orb_prop; eauto using reduces_directly_sound, divides_out_sound.
  Qed.

  Definition is_sound_memory (memory : option race) : Prop :=
    forall r, memory = Some r ->
      kind P = TwoSided /\ @Remembered.is_sound _ _ (fractions_image units) P G (remembered r).

  Lemma first_memory_sound : is_sound_memory (first_memory P basis).
  Proof.
    intros r. unfold first_memory. destruct (kind P), (as_equations basis); try easy.
    destruct (Forms.memory_of _ _ _) eqn:E; intros [= <-]. split; [easy|].
    revert E. apply Remembered.memory_of_sound, replacements_sound.
  Qed.

  Lemma take_turn_sound g b a h d r next :
    is_sound_memory (Some r) -> take_turn P (reduces_directly P basis) g b a h d r = Some next ->
    is_sound_memory (Some next) /\ descends P G (minus (wrap [] (embed g) b) (wrap a (embed h) d)) [].
  Proof.
    intros Sound. destruct (Sound r eq_refl) as [Two Hm]. unfold take_turn.
    destruct (if _ && _ then _ else _) as [[|] work] eqn:Direct.
    - intros [= <-]. split; [now intros ? [= <-]|]. destruct (_ && _); [|easy].
      rewrite <- !embed_wrap, <- embed_minus.
      exact (reduces_directly_sound _ _ Two (f_equal fst Direct)).
    - destruct (Forms.agree _ _ _ _ _ _ _ _) eqn:E; intros [= <-].
      apply (Remembered.agree_sound _ P G Two _ _ _ _ _ _ _ Hm) in E as [Next H].
      rewrite !embed_lifted in H. split; [now intros ? [= <-]|easy].
  Qed.

  Lemma agree_sound g b a h d memory next : is_sound_memory memory ->
    agree P (reduces_directly P basis) (reduces_to_zero P basis) g b a h d memory = Some next ->
    is_sound_memory next /\ descends P G (minus (wrap [] (embed g) b) (wrap a (embed h) d)) [].
  Proof.
    unfold agree. intros Sound. destruct (match memory with Some _ => _ | None => _ end) as [r'|] eqn:E.
    - destruct memory as [r|]; [|easy]. intros [= <-]. now apply (take_turn_sound _ _ _ _ _ r).
    - destruct (reduces_to_zero _ _ _) eqn:Z; intros [= <-]. split; [easy|].
      rewrite <- !embed_wrap, <- embed_minus. now apply reduces_to_zero_sound.
  Qed.

  Lemma tails_near g h b a d : In g basis -> In h basis -> head g ++ b = a ++ head h ++ d ->
    descends P G (minus (wrap [] (embed (rscale (first_coefficient h) (tl g))) b)
                        (wrap a (embed (rscale (first_coefficient g) (tl h))) d)) [] ->
    near P G (head g ++ b) (wrap [] (embed g) b) (wrap a (embed h) d).
  Proof.
    intros Hg%all_headed Hh%all_headed. destruct g as [|[c l] g], h as [|[e k] h]; try easy.
    destruct Hg as [Hc Tg], Hh as [He Th]. cbn [head tl first_coefficient fst snd] in *.
    rewrite !embed_scale.
    intros E H. exists (phi e), (phi c). repeat split; trivial.
    apply (descends_span _ _ (fun v => precedes P v (l ++ b))) in H.
    - revert H. apply span_same. rewrite !wrap_scale. cbn [embed wrap map fst snd app]. rewrite E.
      coefficients. unfold wrap, embed. cbn [app]. destruct (list_eq_dec _ _ _); ring.
    - intros u v. apply precedes_transitive.
    - apply Forall_app. split; [|rewrite E; apply Forall_map];
        apply Forall_map, Forall_map;
        [revert Tg|revert Th]; apply Forall_impl; intros t; cbn;
        [apply precedes_append|apply precedes_wrap].
  Qed.

  Hypothesis graded : top = None \/ cuts P = [].

  Lemma resolves_generator_sound f memory next : is_sound_memory memory ->
    resolves_generator P top (reduces_directly P basis) (reduces_to_zero P basis) f memory = Some next ->
    is_sound_memory next /\ forall a b, allowed P a b -> within top (degree P (a ++ head f ++ b)) ->
                                        generated P G top (wrap a (embed f) b).
  Proof.
    unfold resolves_generator. intros Sound. destruct (outside _ _ _ _) eqn:Outside.
    { intros [= <-]. split; [easy|]. intros a b _ W%within_part.
      rewrite <- (app_nil_r (head f)) in W. apply outside_within in W. congruence. }
    destruct (is_ordered P f) eqn:Ordered; [|easy]. intros [Next H]%agree_sound; [|easy]. split; [easy|].
    intros a b Sides W. unfold minus in H. rewrite wrap_nil, app_nil_r in H.
    apply (multiples_wrap P G (fun v => within top (degree P (a ++ v ++ b)))); trivial.
    assert (Down : downward P (fun v => within top (degree P (a ++ v ++ b)))).
    { intros u v L. apply within_below; trivial. right. now apply precedes_wrap. }
    apply descends_span; trivial. destruct f as [|t f]; constructor; [easy|].
    apply Forall_map, Forall_forall.
    intros u Hu%(proj1 (forallb_forall _ _) Ordered)%precedes_b_spec. exact (Down _ _ Hu W).
  Qed.

  Theorem resolves_sound gens : resolves P top gens basis = true ->
    forall f, generated P (map embed gens) top f -> accounts P (map head basis) f.
  Proof.
    unfold resolves. destruct (in_turn _ gens _) as [memory|] eqn:Gens; [|easy].
    destruct (in_turn _ basis _) eqn:Pairs; [|easy]. intros _ f Hf.
    eapply in_turn_sound in Gens as [Sound Gens];
      [|intros ? ? ? _; apply resolves_generator_sound|apply first_memory_sound].
    set (Q g := fun '(h, (b, a, d)) => In h basis -> head g ++ b = a ++ head h ++ d ->
      within top (degree P (head g ++ b)) ->
        near P G (head g ++ b) (wrap [] (embed g) b) (wrap a (embed h) d)).
    apply (in_turn_sound is_sound_memory
             (fun g => forall x, In x (bare_ambiguities P (index_by head basis) (head g)) -> Q g x))
      in Pairs as [_ Pairs]; trivial.
    2: { intros g s s' Hg. apply in_turn_sound. intros [h [[b a] d]] m m' _ Hm.
         cbn [resolves_ambiguity Q].
         destruct (outside _ _ _ _) eqn:Outside; [intros [= <-]|intros []%agree_sound];
           auto using tails_near.
         split; [easy|]. intros _ _ W%outside_within. congruence. }
    rewrite <- heads_embed. apply diamond with top; trivial.
    - intros ? (g & <- & Hg)%in_map_iff. auto.
    - intros ? ? b a d (g & <- & Hg)%in_map_iff (h & <- & Hh)%in_map_iff.
      rewrite !embed_head. intros A W.
      destruct (bare_ambiguities_complete P head basis _ h _ _ _ Hh A)
        as [Bare|(Hb & t & u & v & Ht & E)].
      + left. apply (Pairs g Hg _ Bare); trivial. now apply ambiguities_sound in A.
      + right. split; [easy|]. exists (embed t), u, v. rewrite embed_head. auto using in_map.
    - revert Hf. apply span_span. intros m (a & ? & b & (g & <- & Hg)%in_map_iff & Sides & W & ->).
      rewrite embed_head in W. now apply Gens.
  Qed.
End Soundness.

(** The test that a basis meets the conditions of the diamond lemma. *)

From Sigcert Require Export Diamond Division.

Definition outside (P : problem) (top : option N) (w : word) : bool :=
  match top with
  | None => false
  | Some t => match (degree P w ?= t)%N with Gt => true | _ => false end
  end.

Section Tests.
  Context {Ar : arithmetic}.

  Definition s_polynomial (g h : rpoly) (b a d : word) : rpoly :=
    rminus (rscale (first_coefficient h) (rwrap [] g b)) (rscale (first_coefficient g) (rwrap a h d)).

  Definition step_word_is (basis : N -> rpoly) (ok : word -> bool) (s : step) : bool :=
    match basis (source s) with [] => false | g => ok (before s ++ head g ++ after s) end.

  (** The division shows f to be a combination of multiples whose first words are [ok]. *)
  Definition vanishes (P : problem) (basis : N -> rpoly) (ok : word -> bool) (f : rpoly)
      (q : division) : bool :=
    is_unit (multiplier q) && forallb (step_word_is basis ok) (quotient q)
    && adds_up P basis (rscale (multiplier q) f) (quotient q).

  (** [locate] divides by the leading words alone, which finds one of them in a word. *)
  Definition has_third (basis : N -> rpoly) (locate : rpoly -> division) (w : word) : bool :=
    let inner := removelast (tl w) in
    existsb (step_word_is basis (word_eqb inner)) (quotient (locate [(whole 1, inner)])).

  Definition resolves_generator P top basis (reduce : rpoly -> division) (f : rpoly) : bool :=
    outside P top (head f) || vanishes P basis (fun v => negb (precedes_b P (head f) v)) f (reduce f).

  Definition resolves_ambiguity P top basis (reduce locate : rpoly -> division) (g h : rpoly)
      (ambiguity : word * word * word) : bool :=
    let '(b, a, d) := ambiguity in
    let w := head g ++ b in
    outside P top w
    || match b with [] => false | _ => has_third basis locate w end
    || let f := s_polynomial g h b a d in vanishes P basis (fun v => precedes_b P v w) f (reduce f).

  (** The basis reduces the generators and its ambiguities to zero, as far as the bound goes. *)
  Definition resolves (P : problem) (top : option N) (gens basis : list rpoly) : bool :=
    let reduce := divide P basis (fun _ _ _ => true) in
    let locate := divide P (map (fun g => [(whole 1, head g)]) basis) (fun _ _ _ => true) in
    let element := item_or [] (table_of basis) in
    forallb (resolves_generator P top element reduce) gens
    && forallb (fun g => forallb (fun h =>
         forallb (resolves_ambiguity P top element reduce locate g h) (ambiguities P (head g) (head h)))
         basis) basis.
End Tests.

Lemma outside_within P top w : within top (degree P w) -> outside P top w = false.
Proof.
  destruct top as [t|]; simpl; auto. unfold N.le. now destruct (degree P w ?= t)%N.
Qed.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (top : option N) (basis : list rpoly).
  Hypothesis units : keeps_units.
  Let element := item_or [] (table_of basis).

  Lemma step_word_is_sound ok s : step_word_is element ok s = true ->
    In (element (source s)) basis /\ ok (before s ++ head (element (source s)) ++ after s) = true.
  Proof.
    unfold step_word_is, element. rewrite item_or_spec.
    pose proof (nth_in_or_default (N.to_nat (source s)) basis []) as Cases. unfold rpoly in *.
    destruct (nth _ basis []); [easy|]. now destruct Cases.
  Qed.

  Lemma vanishes_sound ok f q : vanishes P element ok f q = true ->
    span (multiple P (map embed basis) (fun v => ok v = true)) (embed f).
  Proof.
    unfold vanishes. rewrite !andb_true_iff, forallb_forall. intros [[N Ok] Sum].
    apply span_unscale with (phi (multiplier q)); [now apply units|].
    rewrite <- embed_scale. apply (adds_up_sound _ _ _ _ _ Sum). intros s [Hg Hs]%Ok%step_word_is_sound Hab.
    apply span_one. exists (before s), (embed (element (source s))), (after s). rewrite embed_head.
    repeat split; auto using in_map.
  Qed.

  Lemma has_third_sound locate w : has_third element locate w = true -> holds_inside (map embed basis) w.
  Proof.
    intros (s & _ & [Ht H%word_eqb_spec]%step_word_is_sound)%existsb_exists.
    exists (embed (element (source s))), (before s), (after s). rewrite embed_head. auto using in_map.
  Qed.

  Lemma first_coefficient_nonzero g : headed P (embed g) -> phi (first_coefficient g) <> zero.
  Proof. destruct g; simpl; tauto. Qed.

  Lemma resolves_ambiguity_sound reduce locate g h b a d :
    headed P (embed g) -> headed P (embed h) -> within top (degree P (head g ++ b)) ->
    resolves_ambiguity P top element reduce locate g h (b, a, d) = true ->
    near P (map embed basis) (head g ++ b) (wrap [] (embed g) b) (wrap a (embed h) d)
    \/ b <> [] /\ holds_inside (map embed basis) (head g ++ b).
  Proof.
    intros Hg Hh W. unfold resolves_ambiguity. rewrite (outside_within _ _ _ W), !orb_true_iff.
    intros [[|H]|H]; [easy|right|left].
    - destruct b; [easy|]. split; [easy|]. eapply has_third_sound, H.
    - exists (phi (first_coefficient h)), (phi (first_coefficient g)).
      repeat split; auto using first_coefficient_nonzero.
      rewrite <- !embed_wrap, <- !embed_scale, <- embed_minus.
      apply vanishes_sound in H. revert H. apply multiples_weaken. intro. apply precedes_b_spec.
  Qed.

  Lemma resolves_generator_sound reduce a f b : top = None \/ cuts P = [] ->
    allowed P a b -> within top (degree P (a ++ head f ++ b)) ->
    resolves_generator P top element reduce f = true ->
    generated P (map embed basis) top (wrap a (embed f) b).
  Proof.
    intros Graded Hab W. unfold resolves_generator.
    rewrite outside_within by eauto using within_part. intro H. apply vanishes_sound in H.
    revert H. apply multiples_wrap; auto. intros v Hv. revert W. apply within_below; auto.
    destruct (precedes_total P v (head f)) as [L|[->|L]].
    - right. now apply precedes_wrap.
    - now left.
    - apply precedes_b_spec in L. now rewrite L in Hv.
  Qed.
End Soundness.

Theorem resolves_sound `{image} P top gens basis : keeps_units -> top = None \/ cuts P = [] ->
  Forall (headed P) (map embed basis) ->
  resolves P top gens basis = true ->
  forall f, generated P (map embed gens) top f -> accounts P (map head basis) f.
Proof.
  intros Units Graded Headed Test f Hf. rewrite Forall_forall in Headed.
  apply andb_true_iff in Test. rewrite !forallb_forall in Test. destruct Test as [Gens Pairs].
  rewrite <- heads_embed. apply diamond with top; auto.
  - intros g' h' b a d (g & <- & Hg)%in_map_iff (h & <- & Hh)%in_map_iff.
    rewrite !embed_head. intros A W.
    specialize (Pairs g Hg). rewrite forallb_forall in Pairs.
    specialize (Pairs h Hh). rewrite forallb_forall in Pairs.
    eapply resolves_ambiguity_sound; eauto using in_map.
  - revert Hf. apply span_span. intros m (a & g' & b & (g & <- & Hg)%in_map_iff & Hab & W & ->).
    rewrite embed_head in W. eapply resolves_generator_sound; eauto.
Qed.

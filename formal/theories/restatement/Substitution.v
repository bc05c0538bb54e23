(** Two maps of words that are inverse to each other modulo the ideals keep the dimension. *)

From Sigcert Require Export Mapped.

Lemma mapped_mapped {A} h k (f : list (A * word)) : mapped h (mapped k f) = mapped (fun w => h (k w)) f.
Proof. apply map_map. Qed.

Section Equivalence.
  Context {F : field} (P Q : problem) (V W : word -> Prop) (forth back : word -> word).
  Add Field laws : field_laws.

  Record same_quotient : Prop := {
    ideal_forth : forall f, ideal P f -> ideal Q (mapped forth f);
    ideal_back : forall f, ideal Q f -> ideal P (mapped back f);
    words_forth : forall w, V w -> W (forth w) /\ back (forth w) = w;
    words_back : forall w, W w -> V (back w) /\ congruent Q [(one, forth (back w))] [(one, w)] }.

  Hypothesis given : same_quotient.

  Lemma independent_back B : independent Q W B -> independent P V (map (mapped back) B).
  Proof.
    intros [Supported Free]. rewrite Forall_forall in Supported. split.
    - apply Forall_map, Forall_forall. intros f Hf%Supported. revert Hf. apply mapped_supported, given.
    - intros cs. rewrite map_length. intros Many Member. apply Free; [easy|].
      generalize (ideal_forth given _ (eq_ind _ (ideal P) Member _ (mapped_combination back B cs))).
      rewrite mapped_mapped. apply congruent_member.
      apply congruent_symmetric, mapped_congruent. intros w O. apply given.
      eapply (span_occurs (fun f => In f B)) in O as (f & Hf & O); [exact (Supported f Hf w O)|].
      apply (span_flat_map _ fst snd). intros [c f] Hf%in_combine_r. now apply span_one.
  Qed.

  Lemma spanning_back B : spanning Q W B -> spanning P V (map (mapped back) B).
  Proof.
    intros Spans f Inside. set (S g := In g (map (mapped back) B) \/ ideal P g).
    assert (Round : span S (mapped back (mapped forth f))).
    { eapply span_mapped; [|apply Spans, (mapped_supported forth V); [apply given|easy]].
      intros g [|]; apply span_one; [left; now apply in_map|right; now apply given]. }
    assert (Close : span S (minus (mapped back (mapped forth f)) f)).
    { apply span_one. right. rewrite mapped_mapped. apply mapped_congruent.
      intros w [_ ->]%Inside%(words_forth given). now apply same_congruent. }
    apply (span_linear S one (opp one) _ _ _ Round Close). coefficients. ring.
  Qed.

  Theorem dimension_back n : has_dimension Q W n -> has_dimension P V n.
  Proof.
    intros (B & Size & Free & Spans). exists (map (mapped back) B). rewrite map_length.
    auto using independent_back, spanning_back.
  Qed.

  Theorem infinite_back : has_infinite_dimension Q W -> has_infinite_dimension P V.
  Proof.
    intros H n. destruct (H n) as (B & Size & Free). exists (map (mapped back) B). rewrite map_length.
    auto using independent_back.
  Qed.
End Equivalence.

(** Two maps of words that are inverse to each other modulo the ideals keep the dimension. *)

From Sigcert Require Export Functionals Congruence Dimension.

Definition mapped {A} (h : word -> word) (f : list (A * word)) : list (A * word) :=
  map (fun t => (fst t, h (snd t))) f.

Section Mapped.
  Context {F : field} (h : word -> word).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Lemma value_mapped f : value (mapped h f) = mapped h (value f).
  Proof. unfold value, mapped. now rewrite !map_map. Qed.

  Lemma coefficient_mapped f w : coefficient (mapped h f) w
    = paired (fun u => if list_eq_dec Nat.eq_dec (h u) w then one else zero) f.
  Proof. induction f as [|t f IH]; simpl; [easy|]. rewrite IH. destruct (list_eq_dec _ _ w); ring. Qed.

  Lemma mapped_same f g : same f g -> same (mapped h f) (mapped h g).
  Proof. intros E w. rewrite !coefficient_mapped. now apply paired_same. Qed.

  Lemma mapped_linear c f g : mapped h (scale c f ++ g) = scale c (mapped h f) ++ mapped h g.
  Proof. unfold mapped, scale. now rewrite map_app, !map_map. Qed.

  Lemma span_mapped (S T : poly -> Prop) f :
    (forall g, S g -> span T (mapped h g)) -> span S f -> span T (mapped h f).
  Proof.
    intros H. induction 1 as [f E|f c g k Hg _ IH E]; [exact (span_zero _ _ (mapped_same f [] E))|].
    apply (span_same T (mapped h (scale c g ++ k)));
      [|rewrite mapped_linear; auto using span_add_scaled].
    apply mapped_same. intros w. now rewrite coefficient_app, coefficient_scale.
  Qed.

  Lemma occurs_mapped f w : occurs w (mapped h f) -> exists u, occurs u f /\ h u = w.
  Proof.
    intros O. destruct (Exists_dec (fun u => occurs u f /\ h u = w) (map snd f)) as [Some|None].
    - intros u. unfold occurs.
      destruct (equal_or_not (coefficient f u) zero), (list_eq_dec Nat.eq_dec (h u) w); tauto.
    - apply Exists_exists in Some as (u & _ & ?). eauto.
    - destruct O. rewrite coefficient_mapped. apply paired_zero. intros u Ou.
      destruct (list_eq_dec _ _ w); [|easy]. destruct None. apply Exists_exists. eauto using occurs_in.
  Qed.

  Lemma mapped_supported (V W : word -> Prop) f :
    (forall w, V w -> W (h w)) -> supported V f -> supported W (mapped h f).
  Proof. intros H Inside w (u & O & <-)%occurs_mapped. auto. Qed.

  Lemma mapped_combination (B : list poly) : forall cs,
    flat_map (fun t => scale (fst t) (snd t)) (combine cs (map (B := poly) (mapped h) B))
    = mapped h (flat_map (fun t => scale (fst t) (snd t)) (combine cs B)).
  Proof.
    induction B as [|b B IH]; intros [|c cs]; trivial. cbn [map combine flat_map].
    now rewrite mapped_linear, IH.
  Qed.

  Lemma mapped_congruent P f : (forall w, occurs w f -> congruent P [(one, h w)] [(one, w)]) ->
    congruent P (mapped h f) f.
  Proof.
    intros H. assert (Spanned : span (fun g => congruent P (mapped h g) g) f).
    { apply span_monomials. intros w O. now apply span_one, H. }
    clear H. induction Spanned as [f E|f c g k Hg _ IH E].
    - apply same_congruent. intros w. now rewrite E, (mapped_same f [] E).
    - apply (congruent_linear P c one _ _ _ _ _ _ Hg IH); intros w; [|rewrite E; ring].
      rewrite (mapped_same f (scale c g ++ k)).
      + rewrite mapped_linear, coefficient_app, coefficient_scale. ring.
      + intros u. now rewrite coefficient_app, coefficient_scale.
  Qed.
End Mapped.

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

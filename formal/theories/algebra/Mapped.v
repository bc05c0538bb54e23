(** The linear map that a map of words gives. *)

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

(** Congruence modulo the ideal. In a two-sided ideal it respects products. *)

From Sigcert Require Export Quotient.

Section Congruence.
  Context {F : field} (P : problem).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Definition congruent (f g : poly) : Prop := ideal P (minus f g).

  Lemma same_congruent f g : same f g -> congruent f g.
  Proof. intros E. apply span_zero. coefficients. rewrite E. ring. Qed.

  Lemma congruent_symmetric f g : congruent f g -> congruent g f.
  Proof. intros H. apply (span_linear _ (- one) zero _ _ _ H H). coefficients. ring. Qed.

  Lemma congruent_transitive f g h : congruent f g -> congruent g h -> congruent f h.
  Proof. intros H H'. apply (span_linear _ one one _ _ _ H H'). coefficients. ring. Qed.

  Lemma congruent_same f f' g g' : same f f' -> same g g' -> congruent f g -> congruent f' g'.
  Proof. intros Ef Eg. apply span_same. coefficients. now rewrite Ef, Eg. Qed.

  Lemma congruent_member f g : congruent f g -> ideal P f <-> ideal P g.
  Proof.
    intros H. split; intros M;
      [apply (span_linear _ (- one) one _ _ _ H M)|apply (span_linear _ one one _ _ _ H M)];
      coefficients; ring.
  Qed.

  Lemma congruent_linear c d f f' g g' h h' : congruent f f' -> congruent g g' ->
    (forall w, coefficient h w = c * coefficient f w + d * coefficient g w) ->
    (forall w, coefficient h' w = c * coefficient f' w + d * coefficient g' w) -> congruent h h'.
  Proof. intros Hf Hg E E'. apply (span_linear _ c d _ _ _ Hf Hg). coefficients. rewrite E, E'. ring. Qed.

  Lemma ideal_wrap a f b : allowed P a b -> valid P a -> valid P b -> ideal P f -> ideal P (wrap a f b).
  Proof.
    intros Sides Va Vb. apply span_wrap. intros m (u & g & v & Hg & Vu & Vv & Own & ->). apply span_one.
    exists (a ++ u), g, (v ++ b). unfold valid in *. now rewrite !Forall_app, allowed_app, wrap_wrap.
  Qed.

  Lemma congruent_wrap a f g b : allowed P a b -> valid P a -> valid P b ->
    congruent f g -> congruent (wrap a f b) (wrap a g b).
  Proof. unfold congruent, minus. rewrite <- wrap_scale, <- wrap_app. apply ideal_wrap. Qed.
End Congruence.

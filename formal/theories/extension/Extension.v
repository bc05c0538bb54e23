(** The arithmetic of a problem with parameters or a root, and its image in each field that suits the
    problem. *)

From Sigcert Require Export Scalars Inverses.

(** It vanishes exactly where the scalar does. *)
Definition vanishing_part (s : scalar) : list polynomial :=
  match element_of [] s with Some a => [numerator a] | None => [] end.

(** With no root it is zero, modulo which nothing changes. *)
Definition root_polynomial (P : problem) : polynomial := hd [] (flat_map vanishing_part (equations P)).
Definition condition_polynomials (P : problem) : list polynomial :=
  flat_map vanishing_part (conditions P).

Section Ring.
  Variables (m : polynomial) (cs : list polynomial).

  Definition vanishes_modulo (a : element) : bool := is_empty (numerator (reduced m a)).

  Definition found_inverse (a : element) : option element :=
    match reciprocal a with None => inverse m cs (reduced m a) | plain => plain end.

  Definition has_inverse (a : element) : bool :=
    match found_inverse a with
    | Some b => vanishes_modulo (sum_of cs (product_of a b) (whole_element (-1)))
    | None => false
    end.

  Definition ring_of : arithmetic :=
    let conditions := map spell_polynomial cs in {|
    R := element; whole := whole_element; radd := sum_of cs; rmul := product_of; ropp := negated;
    is_zero := vanishes_modulo;
    is_unit := has_inverse;
    simplified a := cancelled cs (reduced m a);
    cofactors c u := (u, c);
    numerators ss := match elements_of cs ss with
                     | Some xs => (whole_element 1, xs)
                     | None => (whole_element 0, [])
                     end;
    spelled := spell conditions |}.
End Ring.

Definition extension_of (P : problem) : arithmetic :=
  ring_of (root_polynomial P) (condition_polynomials P).

Section Image.
  Context {F : field} (P : problem).
  Add Field laws : field_laws.
  Local Open Scope K_scope.
  Hypothesis characteristic_0 : has_characteristic F 0.
  Hypothesis suitable : suits F P.

  Lemma vanishing_part_spec s p : In p (vanishing_part s) -> value_of p = zero <-> evaluate s = zero.
  Proof.
    unfold vanishing_part. destruct (element_of [] s) as [a|] eqn:E; [|easy]. intros [<-|[]].
    apply element_of_value in E as <-; [|trivial|constructor].
    pose proof (positive_nonzero characteristic_0 (divisor a)). unfold element_value. cbn [powers_value].
    split; intros Zero; [rewrite Zero; now field|].
    transitivity (value_of (numerator a) * one / of_Z (Zpos (divisor a)) * of_Z (Zpos (divisor a)));
      [now field|rewrite Zero; ring].
  Qed.

  Let m := root_polynomial P.
  Let cs := condition_polynomials P.

  Lemma root_vanishes : value_of m = zero.
  Proof.
    assert (All : Forall (fun p => value_of p = zero) (flat_map vanishing_part (equations P))).
    { apply Forall_flat_map. refine (Forall_impl _ _ (proj1 (proj2 suitable))).
      intros s Zero. apply Forall_forall. now intros p ->%vanishing_part_spec. }
    unfold m, root_polynomial. now destruct All.
  Qed.

  Lemma conditions_nonzero : nonzero cs.
  Proof.
    apply Forall_flat_map. refine (Forall_impl _ _ (proj2 (proj2 suitable))).
    intros s Nonzero. apply Forall_forall. now intros p ->%vanishing_part_spec.
  Qed.
  Local Hint Resolve root_vanishes conditions_nonzero : core.

  Lemma vanishes_modulo_sound a : vanishes_modulo m a = true -> element_value cs a = zero.
  Proof.
    unfold vanishes_modulo. destruct (is_empty_spec (numerator (reduced m a))); [intros _|easy].
    rewrite <- (reduced_value characteristic_0 cs m) by trivial. now apply zero_value.
  Qed.

  Theorem extension_has_image : exists Im, @keeps_units F (extension_of P) Im.
  Proof.
    unshelve eexists (@Build_image F (ring_of m cs) (element_value cs)
                        _ _ _ _ vanishes_modulo_sound _ _ _);
      cbn [ring_of whole radd rmul ropp simplified numerators spelled];
      auto using whole_value, sum_value, product_value, negated_value, spell_value.
    - intros a. now rewrite cancelled_value, reduced_value.
    - intros ss. destruct (elements_of cs ss) eqn:E; cbn [fst snd]; rewrite whole_value; [intros _|easy].
      apply elements_of_value in E; trivial. etransitivity; [exact E|].
      apply map_ext. intros s. cbn. ring.
    - intros a. change (has_inverse m cs a = true -> element_value cs a <> zero). unfold has_inverse.
      destruct (found_inverse _ _ _) as [b|]; [|easy]. intros H%vanishes_modulo_sound Zero.
      rewrite sum_value, product_value, whole_value, Zero in H by trivial.
      apply (F_1_neq_0 field_laws).
      transitivity (- (zero * element_value cs b + of_Z (-1))); [cbn|rewrite H]; ring.
  Qed.
End Image.

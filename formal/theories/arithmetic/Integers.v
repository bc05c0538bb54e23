(** The integers, for the fields of one characteristic. *)

From Sigcert Require Export Arithmetic.
From Sigcert Require Import Loops.
Local Open Scope Z_scope.

(** Euclid's algorithm. [Z.gcd] would run bit by bit. *)
Definition common_factor (m n : Z) : Z :=
  fst (loop (fun '(m, n) => if n =? 0 then inr (m, n) else inl (n, m mod n)) (Z.abs m, Z.abs n)).

Definition integer_cofactors (c lead : Z) : Z * Z :=
  if lead =? 1 then (1, c) else if lead =? -1 then (1, - c) else
  let g := common_factor c lead in (Z.abs lead / g, if lead <? 0 then - c / g else c / g).

Definition as_fraction (s : scalar) : Z * Z :=
  match s with Whole n => (n, 1) | Ratio (Whole n) (Whole d) => (n, d) | _ => (0, 0) end.

Definition common_multiple (m d : Z) : Z := if d =? 1 then m else m * (d / common_factor m d).

Definition integer_numerators (ss : list scalar) : Z * list Z :=
  let fractions := map as_fraction ss in
  let common := fold_left common_multiple (map snd fractions) 1 in
  if forallb (fun f => snd f * (common / snd f) =? common) fractions
  then (common, map (fun f => fst f * (common / snd f)) fractions) else (0, []).

Definition residue (p n : Z) : Z := if p =? 0 then n else n mod p.

Definition integers (p : Z) : arithmetic := {|
  R := Z; whole n := n; radd := Z.add; rmul := Z.mul; ropp := Z.opp;
  is_zero n := residue p n =? 0;
  is_unit n := negb (residue p n =? 0);
  simplified := residue p;
  cofactors := integer_cofactors;
  numerators := integer_numerators;
  spelled := Whole |}.

Section Image.
  Context {F : field} (p : Z).
  Add Field laws : field_laws.

  Lemma integer_numerators_sound ss : of_Z (fst (integer_numerators ss)) <> zero ->
    map of_Z (snd (integer_numerators ss))
    = map (fun s => of_Z (fst (integer_numerators ss)) * evaluate s)%K ss.
  Proof.
    unfold integer_numerators. generalize (fold_left common_multiple (map snd (map as_fraction ss)) 1).
    intros common. destruct (forallb _ _) eqn:divides; [|easy]. cbn [fst snd]. intros not_0.
    rewrite !map_map. apply map_ext_in. intros s listed.
    apply (in_map as_fraction), (proj1 (forallb_forall _ _) divides), Z.eqb_eq in listed.
    apply (f_equal of_Z) in listed. rewrite of_Z_mul in *. rewrite <- listed in *.
    assert (D : of_Z (snd (as_fraction s)) <> zero) by (intros E; apply not_0; rewrite E; ring).
    destruct s as [| | | |[] []|]; try easy; cbn [as_fraction fst snd evaluate] in *;
      rewrite ?of_Z_1; now field.
  Qed.

  (** So the integers of characteristic 0 have an image in every field. *)
  Hypothesis vanishes : of_Z p = zero.

  Lemma residue_sound n : of_Z (residue p n) = of_Z n.
  Proof.
    unfold residue. destruct (Z.eqb_spec p 0) as [|not_0]; [reflexivity|].
    rewrite (Z.div_mod n p not_0) at 2. rewrite of_Z_add, of_Z_mul, vanishes. ring.
  Qed.

  Definition integers_image : @image F (integers p).
  Proof.
    refine (@Build_image F (integers p) of_Z _ of_Z_add of_Z_mul of_Z_opp _ residue_sound
              integer_numerators_sound _); try reflexivity.
    intros n H%Z.eqb_eq. now rewrite <- residue_sound, H.
  Defined.

  Lemma integers_keep_units : has_characteristic F p -> @keeps_units _ _ integers_image.
  Proof.
    intros char n H%negb_true_iff%Z.eqb_neq divides%char. apply H. unfold residue.
    destruct (Z.eqb_spec p 0) as [->|]; [now apply Z.divide_0_l|now apply Z.mod_divide].
  Qed.
End Image.

Lemma characteristic_vanishes F p : has_characteristic F p -> of_Z p = zero.
Proof. intros char. apply char, Z.divide_refl. Qed.

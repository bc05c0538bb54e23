(** There is a field of characteristic 0 and one of each prime characteristic, so a claim is never
    true for want of fields. *)

From Coq Require Import ZArith Znumtheory QArith Qcanon Field Lia Eqdep_dec.
From Sigcert Require Import Spec Arithmetic.
Local Open Scope Z_scope.

Section Images.
  Context {F : field}.
  Add Field laws : field_laws.

  Lemma of_Z_unique (image : Z -> K) :
    image 0 = zero -> (forall n, image (n + 1) = add (image n) one) -> forall n, of_Z n = image n.
  Proof.
    intros start next. apply Z.peano_ind; [now rewrite start| |]; intros n IH.
    - unfold Z.succ. now rewrite next, of_Z_add, IH.
    - replace n with (Z.pred n + 1) in IH by lia. rewrite next, of_Z_add, of_Z_1 in IH.
      transitivity (sub (add (of_Z (Z.pred n)) one) one); [|rewrite IH]; ring.
  Qed.
End Images.

Definition rationals : field := {| field_laws := Qcft; equal_or_not := Qc_eq_dec; symbol _ := Q2Qc 0 |}.

Lemma rationals_characteristic : has_characteristic rationals 0.
Proof.
  intros n. rewrite (@of_Z_unique rationals (fun n => Q2Qc (inject_Z n))).
  - change (Q2Qc (inject_Z n) = Q2Qc 0 <-> (0 | n)). rewrite Q2Qc_eq_iff.
    unfold Qeq, Z.divide. simpl. split; [exists 0|intros []]; lia.
  - reflexivity.
  - intros m. apply Q2Qc_eq_iff. change (inject_Z (m + 1) == Qred (inject_Z m) + 1)%Q.
    now rewrite Qred_correct, inject_Z_plus.
Qed.

Theorem rationals_exist : exists F, has_characteristic F 0.
Proof. exists rationals. exact rationals_characteristic. Qed.

Section Residues.
  Variable p : Z.
  Hypothesis is_prime : prime p.

  Record residue := { least : Z; least_reduced : least mod p = least }.

  Definition residue_of (n : Z) : residue := {| least_reduced := Zmod_mod n p |}.

  Lemma least_injective x y : least x = least y -> x = y.
  Proof. destruct x, y. simpl. intros ->. f_equal. apply UIP_dec, Z.eq_dec. Qed.

  Lemma residue_of_least x : residue_of (least x) = x.
  Proof. apply least_injective, least_reduced. Qed.

  Lemma residue_of_zero n : residue_of n = residue_of 0 <-> (p | n).
  Proof.
    rewrite <- Z.mod_divide by (destruct is_prime; lia).
    split; [apply (f_equal least)|apply (least_injective (residue_of n) (residue_of 0))].
  Qed.

  (** Euclid's algorithm gives u·n + v·p = d, and d is 1 or -1 unless p divides n. *)
  Definition reciprocal (n : Z) : Z := let (u, _, d, _, _) := euclid n p in u * d.

  Lemma reciprocal_spec n : ~ (p | n) -> (reciprocal n * n) mod p = 1 mod p.
  Proof.
    intros coprime%(prime_rel_prime p is_prime)%rel_prime_sym. unfold reciprocal.
    destruct (euclid n p) as [u v d bezout gcd]. rewrite <- (Z_mod_plus_full _ (v * d)). f_equal.
    destruct (Zis_gcd_unique _ _ _ _ gcd coprime) as [-> | ->]; lia.
  Qed.

  Let lifted (operation : Z -> Z -> Z) x y := residue_of (operation (least x) (least y)).
  Let negative x := residue_of (- least x).
  Let inverse x := residue_of (reciprocal (least x)).

  Lemma residue_ring : ring_theory (residue_of 0) (residue_of 1)
    (lifted Z.add) (lifted Z.mul) (lifted Z.sub) negative eq.
  Proof.
    split; intros; apply least_injective; cbn [lifted negative least residue_of];
      rewrite ?Zplus_mod_idemp_l, ?Zplus_mod_idemp_r, ?Zmult_mod_idemp_l, ?Zmult_mod_idemp_r;
      try (f_equal; ring).
    - apply least_reduced.
    - rewrite Z.mul_1_l. apply least_reduced.
  Qed.

  Lemma residue_field : field_theory (residue_of 0) (residue_of 1) (lifted Z.add) (lifted Z.mul)
    (lifted Z.sub) negative (fun x y => lifted Z.mul x (inverse y)) inverse eq.
  Proof.
    split; [exact residue_ring| |reflexivity|].
    - intros divisor%residue_of_zero%Z.divide_1_r. destruct is_prime. lia.
    - intros x not_0. apply least_injective. cbn [lifted inverse least residue_of].
      rewrite Zmult_mod_idemp_l. apply reciprocal_spec.
      now rewrite <- residue_of_zero, residue_of_least.
  Qed.

  Lemma residue_eq_dec (x y : residue) : {x = y} + {x <> y}.
  Proof.
    destruct (Z.eq_dec (least x) (least y)); [left; now apply least_injective|right; congruence].
  Qed.

  Definition residues : field :=
    {| field_laws := residue_field; equal_or_not := residue_eq_dec; symbol _ := residue_of 0 |}.

  Lemma residues_characteristic : has_characteristic residues p.
  Proof.
    intros n. rewrite (@of_Z_unique residues residue_of); [apply residue_of_zero|reflexivity|].
    intros m. apply least_injective, Zplus_mod.
  Qed.
End Residues.

Theorem prime_fields_exist : forall p, prime p -> exists F, has_characteristic F p.
Proof. intros p is_prime. exists (residues p is_prime). apply residues_characteristic. Qed.

(** A claim that is true over Q may be false in another characteristic, so the divisors say something. *)

From Coq Require Import List ZArith Znumtheory.
From Sigcert Require Import SpecClaims Arithmetic Fields Examples.
Import ListNotations.

Theorem divisors_matter : let c := NotMember (Plain twice_x) in
  is_true_outside [2%Z] (dual_numbers 0) c /\ ~ is_true_outside [3%Z] (dual_numbers 0) c.
Proof.
  split.
  - intros F Two%Forall_inv. now apply multiple_is_no_member.
  - intros H. pose proof (residues_characteristic 2 prime_2) as char. apply (H (residues 2 prime_2)).
    + repeat constructor. now intros E%char%Z.mod_divide.
    + apply twice_x_vanishes, char, Z.divide_refl.
Qed.

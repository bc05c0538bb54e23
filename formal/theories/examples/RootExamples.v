(** Conditions and roots change which claims are true, by the definitions alone. *)

From Coq Require Import List ZArith QArith Qcanon Field.
From Sigcert Require Import SpecClaims Arithmetic Fields Examples.
Import ListNotations.
Local Close Scope Q_scope.
Local Close Scope Qc_scope.

Definition z : scalar := Symbol 0.
Definition q : scalar := Symbol 1.
Definition z_squared_plus (n : Z) : scalar := Sum (Raised z 2) (Whole n).

(** The ideal of q·(z + 1)·x, where z is a root of m. *)
Definition coefficient_of_x : scalar := Product q (Sum z (Whole 1)).
Definition multiple_of_x (m : scalar) (conditions : list scalar) : problem := {|
  characteristic := 0; equations := [m]; conditions := conditions;
  weights := [1%positive]; cuts := []; wreath := false; kind := TwoSided;
  generators := [[(coefficient_of_x, [0])]] |}.

Definition rationals_at (values : list Z) : field := {|
  field_laws := Qcft; equal_or_not := Qc_eq_dec; symbol k := Q2Qc (inject_Z (nth k values 0%Z)) |}.

Ltac suits_by_computing :=
  split; [exact rationals_characteristic|]; split; repeat constructor; (easy || now apply Qc_is_canon).

Theorem values_exist : exists F, suits F (multiple_of_x (z_squared_plus (-4)) [q]).
Proof. exists (rationals_at [2; 1]%Z). suits_by_computing. Qed.

Section AnyField.
  Context {F : field} (m : scalar) (cs : list scalar).
  Add Field laws : field_laws.

  Lemma x_is_member_iff :
    holds (multiple_of_x m cs) (Member (Plain x)) <-> evaluate coefficient_of_x <> zero.
  Proof.
    split.
    - intros Member Zero.
      destruct (span_occurs _ _ _ Member (word_occurs _))
        as (? & (a & g & b & [<-|[]] & _ & _ & _ & ->) & H).
      apply H. cbn [value wrap map coefficient fst snd]. rewrite Zero.
      destruct (list_eq_dec _ _ _); ring.
    - intros Nonzero. apply (span_unscale _ _ _ Nonzero), span_same
        with (value [(coefficient_of_x, [0])]).
      + intros w. cbn [expand x value scale map coefficient fst snd].
        destruct (list_eq_dec _ _ _); cbn; ring.
      + apply span_one. exists [], [(coefficient_of_x, [0])], []. repeat split; now constructor.
  Qed.

  (** (z + 1)(z - 1) is 3 at both roots. *)
  Lemma coefficient_nonzero : has_characteristic F 0 -> evaluate (z_squared_plus (-4)) = zero ->
    evaluate q <> zero -> evaluate coefficient_of_x <> zero.
  Proof.
    intros char Root Condition. apply mul_nonzero; [exact Condition|]. intros Zero.
    enough (of_Z 3 = zero) as H%char%Z.divide_0_l by easy.
    transitivity (evaluate (Sum z (Whole 1)) * (evaluate z - one) - evaluate (z_squared_plus (-4)))%K.
    - cbn. ring.
    - change (evaluate (Sum z (Whole 1)) = zero) in Zero. rewrite Zero, Root. ring.
  Qed.
End AnyField.

Theorem conditions_matter :
  is_true (multiple_of_x (z_squared_plus (-4)) [q]) (Member (Plain x))
  /\ ~ is_true (multiple_of_x (z_squared_plus (-4)) []) (Member (Plain x)).
Proof.
  split.
  - intros F (char & Root%Forall_inv & Condition%Forall_inv). apply x_is_member_iff.
    now apply coefficient_nonzero.
  - intros H. apply (x_is_member_iff (F := rationals_at [2; 0]%Z) (z_squared_plus (-4)) []).
    + apply H. suits_by_computing.
    + now apply Qc_is_canon.
Qed.

(** x is a member at the root 1 of z² - 1, but a claim must hold at the root -1 too. *)
Theorem every_root_matters : ~ is_true (multiple_of_x (z_squared_plus (-1)) [q]) (Member (Plain x)).
Proof.
  intros H. apply (x_is_member_iff (F := rationals_at [-1; 1]%Z) (z_squared_plus (-1)) [q]).
  - apply H. suits_by_computing.
  - now apply Qc_is_canon.
Qed.

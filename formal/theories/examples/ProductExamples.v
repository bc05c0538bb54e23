(** The specification tells apart the order of factors, the side of an ideal, weights and module orders. *)

From Coq Require Import List ZArith Lia.
From Sigcert Require Import SpecClaims Arithmetic Fields Examples.
Import ListNotations.

Definition letter (k : nat) : expression := Plain [(Whole 1, [k])].

(** The ideal of x among the variables x < y, where y has a weight. *)
Definition ideal_of_x (s : side) (weight : positive) : problem := {|
  characteristic := 0; equations := []; conditions := [];
  weights := [1%positive; weight]; cuts := []; wreath := false; kind := s; generators := [x] |}.

(** In Q a coefficient can be worked out. *)
Ltac by_computing := intros E%(f_equal Qcanon.this); now vm_compute in E.

Section Members.
  Context {F : field}.

  Lemma left_members_end_in_x weight f w :
    ideal (ideal_of_x LeftSided weight) f -> occurs w f -> last w 1 = 0.
  Proof.
    intros member present.
    destruct (span_occurs _ _ _ member present) as (m & (a & g & b & [<-|[]] & _ & _ & -> & ->) & H).
    apply occurs_in in H as [<-|[]]. apply last_last.
  Qed.

  Lemma y_times_x_is_a_member s :
    s <> RightSided -> holds (ideal_of_x s 1) (Member (Plain [(Whole 1, [1; 0])])).
  Proof. intros side. apply span_one. exists [1], x, []. destruct s; try easy; repeat constructor. Qed.
End Members.

Theorem side_matters :
  is_true (ideal_of_x LeftSided 1) (Member (Plain [(Whole 1, [1; 0])]))
  /\ ~ is_true (ideal_of_x LeftSided 1) (Member (Times (letter 0) (letter 1))).
Proof.
  split; [now intros F _; apply y_times_x_is_a_member|].
  apply refuted_over_rationals; trivial. intros member.
  discriminate (@left_members_end_in_x rationals _ _ [0; 1] member). by_computing.
Qed.

(** Modulo x², (1 + x)² is neither 1 + x nor 1. *)
Theorem false_formulas_are_false : let one := [(Whole 1, [])] in
  let square := Power (Plus (Plain one) (letter 0)) 2 in
  ~ is_true (dual_numbers 0) (Member (Minus square (Plain one)))
  /\ ~ is_true (dual_numbers 0) (Congruent square (one ++ x)).
Proof.
  split; apply refuted_over_rationals; trivial; intros member;
    apply (Nat.lt_irrefl 1), (@members_are_long rationals _ _ [0] member); by_computing.
Qed.

(** With the weight 2, y is no word of degree 1. *)
Theorem weights_matter : ~ is_true (ideal_of_x LeftSided 2) (Hilbert OfAlgebra [1%N; 1%N]).
Proof.
  apply refuted_over_rationals; trivial. intros H.
  destruct (H 1 _ eq_refl) as ([|w all] & _ & size & listed); [discriminate|].
  destruct (proj1 (listed w) (or_introl eq_refl)) as ([valid _] & [_ normal] & low). apply normal.
  assert (w = [0]) as ->.
  { cbn [degree_in] in low. pose proof (length_le_degree (ideal_of_x LeftSided 2) w) as short.
    destruct w as [|[|[|k]] [|]]; try easy; try (cbn [length] in short; lia).
    apply Forall_inv in valid. cbn in valid. lia. }
  exists (@value rationals x). split.
  - apply span_one. exists [], x, []. repeat constructor.
  - split; [by_computing|]. intros w [<-|[]]%occurs_in. now left.
Qed.

(** Take f₀ = y and f₁ = x. Dopot and dotop disagree on two signatures, and so do dotop and schreyer. *)
Theorem module_orders_differ :
  let below o := lower (ideal_of_x TwoSided 1) o (fun i => if (i =? 0)%N then [1] else [0]) in
  below Dopot ([], 0%N, [1]) ([], 1%N, [0]) /\ below Dotop ([], 1%N, [0]) ([], 0%N, [1])
  /\ below Dotop ([], 0%N, [0]) ([], 1%N, [1]) /\ below Schreyer ([], 1%N, [1]) ([], 0%N, [0]).
Proof.
  repeat split; right; (split; [reflexivity|]).
  1: right; split; [reflexivity|now left].
  all: left; now apply precedes_b_spec.
Qed.

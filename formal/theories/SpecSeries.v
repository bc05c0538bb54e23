(** The series of the normal words, and the growth of a quotient or a module. *)

From Coq Require Import List ZArith.
From Sigcert Require Export SpecModules.

Section Series.
  Context {F : field} (P : problem) (M : subject).

  (** The coefficient of t^d in the product of a polynomial, listed from degree 0, and a series. *)
  Definition convolution (q : list Z) (h : nat -> N) (d : nat) : Z :=
    fold_right Z.add 0%Z (map (fun i => nth i q 0 * Z.of_N (h (d - i)%nat))%Z (seq 0 (S d))).

  (** The series that counts the normal words by degree is numerator/denominator. *)
  Definition has_series (numerator denominator : list Z) : Prop :=
    nth 0 denominator 0%Z = 1%Z /\
    exists h, forall d, normal_count P M d (h d) /\ convolution denominator h d = nth d numerator 0%Z.

  Local Open Scope N_scope.

  (** Bounds on dim V(n), where V(n) is the subspace of the quotient that the words of degree at most n
      span. They do not depend on the order. *)
  Definition up_to (n : N) (w : word) : Prop := words_of P M w /\ degree P w <= n.
  Definition spans_at_most (n bound : N) : Prop :=
    exists B, N.of_nat (length B) <= bound /\ spanning P (up_to n) B.
  Definition spans_at_least (n bound : N) : Prop :=
    exists B, bound <= N.of_nat (length B) /\ independent P (up_to n) B.

  (** For some c, and all n, dim V(c·(n + 1)) is at least f(n). *)
  Definition grows_at_least (f : N -> N) : Prop :=
    exists c, forall n, spans_at_least (c * (n + 1)) (f n).

  (** The dimension of V(n) has the order of n^k, so the Gelfand–Kirillov dimension is k. For k = 0 it
      is bounded, and may be zero. *)
  Definition has_polynomial_growth (k : N) : Prop :=
    (exists c, forall n, spans_at_most n (c * (n + 1) ^ k))
    /\ (k = 0 \/ grows_at_least (fun n => n ^ k)).

  Definition has_exponential_growth : Prop := grows_at_least (fun n => 2 ^ n).
End Series.

(** Polynomials in the symbols, with integer coefficients.

    The operations keep the terms falling and nonzero, and the monomials free of trailing zeros, so that
    zero is the empty list. No proof needs that: each says only what the value of the result is. *)

From Sigcert Require Export Arithmetic.

(** The exponent of each symbol. *)
Definition monomial := list N.
Definition polynomial := list (Z * monomial).

Fixpoint monomial_product (m n : monomial) : monomial :=
  match m, n with
  | [], _ => n
  | _, [] => m
  | d :: m', e :: n' => (d + e)%N :: monomial_product m' n'
  end.

Fixpoint compare_monomials (m n : monomial) : comparison :=
  match m, n with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | d :: m', e :: n' => match (d ?= e)%N with Eq => compare_monomials m' n' | other => other end
  end.

Definition constant (n : Z) : polynomial := if (n =? 0)%Z then [] else [(n, [])].

Definition symbol_power (k : nat) (e : N) : polynomial :=
  [(1%Z, if (0 <? e)%N then repeat 0%N k ++ [e] else [])].

(** c·m·p + q, in one pass. *)
Fixpoint add_multiple (c : Z) (m : monomial) (p q : polynomial) : polynomial :=
  match p with
  | [] => q
  | (d, n) :: p' =>
      let cd := (c * d)%Z in
      let mn := monomial_product m n in
      (fix insert q :=
         match q with
         | [] => (cd, mn) :: add_multiple c m p' []
         | t :: q' =>
             match compare_monomials mn (snd t) with
             | Gt => (cd, mn) :: add_multiple c m p' q
             | Lt => t :: insert q'
             | Eq => let sum := (cd + fst t)%Z in
                     if (sum =? 0)%Z then add_multiple c m p' q'
                     else (sum, snd t) :: add_multiple c m p' q'
             end
         end) q
  end.

Definition scaled (c : Z) (p : polynomial) : polynomial :=
  if (c =? 1)%Z then p else add_multiple c [] p [].
Definition difference (p q : polynomial) : polynomial := add_multiple (-1) [] q p.

(** From the least term of p up, so that each pass ends early. *)
Fixpoint add_multiples (p q : polynomial) : polynomial :=
  match p with [] => [] | (c, m) :: p' => add_multiple c m q (add_multiples p' q) end.

Fixpoint is_shorter (p q : polynomial) : bool :=
  match p, q with _, [] => false | [], _ => true | _ :: p', _ :: q' => is_shorter p' q' end.

Definition times (p q : polynomial) : polynomial :=
  match p, q with
  | [(c, [])], other | other, [(c, [])] => scaled c other
  | _, _ => if is_shorter q p then add_multiples q p else add_multiples p q
  end.

Definition to_the (p : polynomial) (e : N) : polynomial :=
  match e with N0 => constant 1 | Npos e => Pos.iter_op times e p end.

Section Values.
  Context {F : field}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Definition power (x : K) (e : N) : K := N.iter e (mul x) one.

  Lemma power_0 x : power x 0 = one.
  Proof. reflexivity. Qed.

  Lemma power_succ x e : power x (N.succ e) = x * power x e.
  Proof. destruct e; [reflexivity|apply Pos.iter_succ]. Qed.

  Lemma power_add x d e : power x (d + e) = power x d * power x e.
  Proof.
    induction d using N.peano_ind; [rewrite N.add_0_l, power_0; ring|].
    rewrite N.add_succ_l, !power_succ, IHd. ring.
  Qed.

  Lemma power_square x e : power (x * x) e = power x e * power x e.
  Proof. induction e using N.peano_ind; rewrite ?power_0, ?power_succ, ?IHe; ring. Qed.

  Lemma power_nonzero x e : x <> zero -> power x e <> zero.
  Proof.
    intros H. induction e using N.peano_ind; [apply field_laws|].
    rewrite power_succ. now apply mul_nonzero.
  Qed.

  Fixpoint monomial_value (first : nat) (m : monomial) : K :=
    match m with [] => one | e :: later => power (symbol first) e * monomial_value (S first) later end.

  Fixpoint value_of (p : polynomial) : K :=
    match p with [] => zero | t :: later => of_Z (fst t) * monomial_value 0 (snd t) + value_of later end.

  Lemma monomial_product_value m : forall n k,
    monomial_value k (monomial_product m n) = monomial_value k m * monomial_value k n.
  Proof. induction m as [|d m IH]; intros [|e n] k; cbn; rewrite ?IH, ?power_add; ring. Qed.

  Lemma compare_monomials_eq m : forall n, compare_monomials m n = Eq -> m = n.
  Proof.
    induction m as [|d m IH]; intros [|e n]; try easy. cbn.
    destruct (N.compare_spec d e); try easy. intros <-%IH. congruence.
  Qed.

  Lemma constant_value n : value_of (constant n) = of_Z n.
  Proof. unfold constant. destruct (Z.eqb_spec n 0) as [->|]; [easy|]. cbn. ring. Qed.

  Lemma symbol_power_value k e : value_of (symbol_power k e) = power (symbol k) e.
  Proof.
    assert (H : forall first, monomial_value first (repeat 0%N k ++ [e]) = power (symbol (k + first)) e).
    { induction k; intros first; cbn; rewrite ?IHk, ?Nat.add_succ_r; ring. }
    unfold symbol_power. destruct e; cbn -[power]; rewrite ?H, ?Nat.add_0_r, ?power_0; ring.
  Qed.

  Lemma add_multiple_value c m p : forall q,
    value_of (add_multiple c m p q) = of_Z c * monomial_value 0 m * value_of p + value_of q.
  Proof.
    induction p as [|[d n] p IH]; intros q; [cbn; ring|]. cbn [add_multiple].
    induction q as [|[e k] q IHq]; cbn [fst snd].
    2: destruct (compare_monomials _ k) eqn:E; [apply compare_monomials_eq in E as <-|..].
    2: destruct (Z.eqb_spec (c * d + e) 0) as [Cancels|]; [replace e with (- (c * d))%Z by lia|].
    all: cbn [value_of fst snd]; rewrite ?IHq, ?IH; cbn [value_of fst snd];
      rewrite ?of_Z_opp, ?of_Z_add, ?of_Z_mul, ?monomial_product_value; ring.
  Qed.

  Lemma scaled_value c p : value_of (scaled c p) = of_Z c * value_of p.
  Proof. unfold scaled. destruct (Z.eqb_spec c 1) as [->|]; rewrite ?add_multiple_value; cbn; ring. Qed.

  Lemma add_multiples_value p q : value_of (add_multiples p q) = value_of p * value_of q.
  Proof. induction p as [|[c m] p IH]; cbn; rewrite ?add_multiple_value, ?IH; ring. Qed.

  Lemma times_value p q : value_of (times p q) = value_of p * value_of q.
  Proof.
    destruct p as [|[c [|]] [|]], q as [|[d [|]] [|]]; cbn [times]; try destruct (is_shorter _ _);
      rewrite ?scaled_value, ?add_multiples_value; cbn [value_of monomial_value fst snd]; ring.
  Qed.

  Lemma to_the_value p e : value_of (to_the p e) = power (value_of p) e.
  Proof.
    destruct e as [|e]; [apply constant_value|]. cbn [to_the]. revert p.
    induction e as [e IH|e IH|]; intros p; cbn [Pos.iter_op]; [| |cbn; ring].
    - replace (Npos e~1) with (N.succ (Npos e + Npos e)) by lia.
      now rewrite times_value, IH, times_value, power_square, power_succ, power_add.
    - replace (Npos e~0) with (Npos e + Npos e)%N by lia.
      now rewrite IH, times_value, power_square, power_add.
  Qed.
End Values.

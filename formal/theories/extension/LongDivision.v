(** Division of polynomials in the symbols, over the integers. *)

From Sigcert Require Export Polynomials Integers Loops.
Local Open Scope Z_scope.

Definition trimmed_cons (e : N) (m : monomial) : monomial :=
  match m with [] => if (0 <? e)%N then [e] else [] | _ => e :: m end.

Fixpoint monomial_quotient (m n : monomial) : option monomial :=
  match m, n with
  | _, [] => Some m
  | [], _ => None
  | d :: m', e :: n' =>
      if (d <? e)%N then None else option_map (trimmed_cons (d - e)) (monomial_quotient m' n')
  end.

(** The quotient of the first terms. *)
Definition next_term (p divisor : polynomial) : option (Z * monomial) :=
  match p, divisor with
  | (c, m) :: _, (d, n) :: _ =>
      if c mod d =? 0 then option_map (pair (c / d)) (monomial_quotient m n) else None
  | _, _ => None
  end.

(** The state is the quotient so far, backwards, and what is left. *)
Definition division_step (divisor : polynomial) (state : polynomial * polynomial) :=
  match next_term (snd state) divisor with
  | Some (c, m) => inl ((c, m) :: fst state, add_multiple (- c) m divisor (snd state))
  | None => inr state
  end.

(** A quotient and what is left, whose first term is no multiple of the divisor's. *)
Definition long_division (p divisor : polynomial) : polynomial * polynomial :=
  let (backwards, left_over) := loop (division_step divisor) ([], p) in (rev' backwards, left_over).

Definition exact_quotient (p divisor : polynomial) : option polynomial :=
  match long_division p divisor with (q, []) => Some q | _ => None end.

(** The degree in the first symbol, which is the root if there is one. *)
Definition first_degree (p : polynomial) : N := match p with (_, e :: _) :: _ => e | _ => 0 end.

(** The greatest common divisor of n and the coefficients. *)
Definition content (n : Z) (p : polynomial) : Z :=
  fold_left (fun g t => if g =? 1 then g else common_factor (fst t) g) p n.

Section Values.
  Context {F : field}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Lemma rev_append_value p : forall q, value_of (rev_append p q) = value_of p + value_of q.
  Proof. induction p as [|t p IH]; intros q; cbn; rewrite ?IH; cbn; ring. Qed.

  Lemma long_division_value p divisor : let result := long_division p divisor in
    value_of p = value_of (fst result) * value_of divisor + value_of (snd result).
  Proof.
    unfold long_division, rev'. apply loop_keeps; cbv zeta.
    - intros [q r] H. unfold division_step. destruct (next_term _ _) as [[c m]|]; [|exact H].
      cbn [reached fst snd] in *. rewrite H, !rev_append_value, add_multiple_value, of_Z_opp. cbn. ring.
    - cbn. ring.
  Qed.

  Lemma exact_quotient_value p divisor q :
    exact_quotient p divisor = Some q -> value_of p = value_of q * value_of divisor.
  Proof.
    unfold exact_quotient. pose proof (long_division_value p divisor) as ->.
    destruct (long_division _ _) as [? [|]]; intros [= <-]. cbn. ring.
  Qed.
End Values.

/-- Proves an identity of rings. The rules move the parameters to the left of each product. -/
scoped macro "multiply_out" "[" rules:term,* "]" : tactic => `(tactic| (
  simp -failIfUnchanged only [Lean.Grind.Ring.sub_eq_add_neg, Lean.Grind.Ring.neg_mul,
    Lean.Grind.Ring.mul_neg, Lean.Grind.Semiring.left_distrib, Lean.Grind.Semiring.right_distrib,
    Lean.Grind.Semiring.pow_succ, Lean.Grind.Semiring.pow_zero, assoc, one_left, one_right,
    $[$rules:term],*]
  repeat clear ‹_ = _›
  repeat clear ‹∀ _, _ = _›
  repeat clear ‹∀ _, _ = _ → _›
  all_goals grind only))

theorem nothing (R : Type anyLevel) [Lean.Grind.Ring R] : (0 : R) = 0 := rfl

theorem moves_left {R : Type anyLevel} [Lean.Grind.Ring R] {q : R} (central : ∀ r, q * r = r * q) (a : R) :
    a * q = q * a ∧ ∀ b, a * (q * b) = q * (a * b) := ⟨(central a).symm, move_left central a⟩

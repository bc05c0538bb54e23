/-- The goal is this equation, but for brackets, powers and factors 1. -/
scoped macro "regroup " equation:term : tactic => `(tactic| (
  refine Eq.trans ?_ (Eq.trans $equation ?_) <;>
    simp only [← assoc, one_left, one_right, Lean.Grind.Semiring.pow_succ, Lean.Grind.Semiring.pow_zero]))

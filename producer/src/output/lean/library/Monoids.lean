section
variable {M : Type anyLevel} [Mul M] [OfNat M 1]

omit [OfNat M 1] in
theorem assoc [law : Std.Associative (α := M) (· * ·)] (a b c : M) : a * b * c = a * (b * c) :=
  law.assoc a b c
theorem one_left [law : Std.LawfulIdentity (α := M) (· * ·) 1] (a : M) : 1 * a = a := law.left_id a
theorem one_right [law : Std.LawfulIdentity (α := M) (· * ·) 1] (a : M) : a * 1 = a := law.right_id a

end

/-! A ring is a monoid under its product. -/
instance {R : Type anyLevel} [Lean.Grind.Semiring R] : Std.Associative (α := R) (· * ·) :=
  ⟨Lean.Grind.Semiring.mul_assoc⟩
instance {R : Type anyLevel} [Lean.Grind.Semiring R] : Std.LawfulIdentity (α := R) (· * ·) 1 where
  left_id := Lean.Grind.Semiring.one_mul
  right_id := Lean.Grind.Semiring.mul_one

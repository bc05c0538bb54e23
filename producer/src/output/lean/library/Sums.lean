/-! An equation follows from a sum of equations with the same difference of sides. -/
section
open Lean.Grind
variable {R : Type anyLevel} [Ring R] {a b c d : R}

theorem both (first : a = b) (second : c = d) : a + c = b + d := first ▸ second ▸ rfl

theorem of_sum (sum : a = b) (identity : c = a - b) : c = 0 :=
  identity.trans (AddCommGroup.sub_eq_zero_iff.mpr sum)

theorem of_difference (difference : a - b = 0) : a = b := AddCommGroup.sub_eq_zero_iff.mp difference

/-- If `n` can be cancelled, so can each divisor `s` of a power of it. -/
theorem cancel_divisor {n : Nat} (cancel : ∀ r : R, OfNat.ofNat n * r = 0 → r = 0) (s k : Nat)
    (divides : n ^ k % s = 0) (zero : OfNat.ofNat s * a = 0) : a = 0 := by
  have ⟨rest, product⟩ := Nat.dvd_of_mod_eq_zero divides
  have power : OfNat.ofNat (n ^ k) * a = 0 := by
    rw [product, Nat.mul_comm, Semiring.ofNat_mul, Semiring.mul_assoc, zero, Semiring.mul_zero]
  clear divides product zero
  induction k with
  | zero => exact (Semiring.one_mul a).symm.trans power
  | succ k shorter =>
    rw [Nat.pow_succ', Semiring.ofNat_mul, Semiring.mul_assoc] at power
    exact shorter (cancel _ power)

theorem move_left {q : R} (central : ∀ r, q * r = r * q) (a b : R) : a * (q * b) = q * (a * b) := by
  rw [← Semiring.mul_assoc, ← central, Semiring.mul_assoc]

end

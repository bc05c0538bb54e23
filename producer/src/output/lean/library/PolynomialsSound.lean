/-! The evaluator for polynomials is sound. -/
namespace Polynomials
open Lean.Grind
attribute [local instance] Ring.intCast
variable {R : Type anyLevel} [Ring R] {S : Setting}

theorem all_of_rec : ∀ {a b : Bool}, a.rec (motive := fun _ => Bool) false b = true → a ∧ b := by decide

theorem plus_eq (a b : Int) : plus a b = a + b := by
  have minus (m n : Nat) : plus m (.negSucc n) = m + .negSucc n := by
    show (Nat.ble m n).rec (motive := fun _ => Int) (.ofNat (m - (n + 1))) (.negSucc (n - m)) = _
    cases less : Nat.ble m n
    · have : ¬m ≤ n := fun le => by simp [Nat.ble_eq_true_of_le le] at less
      show ((m - (n + 1) : Nat) : Int) = _
      omega
    · have := Nat.le_of_ble_eq_true less
      show Int.negSucc (n - m) = _
      omega
  rcases a with m | m <;> rcases b with n | n
  · rfl
  · exact minus m n
  · exact (minus n m).trans (Int.add_comm ..)
  · rfl

theorem product_eq (a b : Int) : product a b = a * b := by
  have negative (m n : Nat) : product m (.negSucc n) = m * .negSucc n := by cases m <;> first | rfl | exact (Int.zero_mul _).symm
  rcases a with m | m <;> rcases b with n | n
  · rfl
  · exact negative m n
  · exact (negative n m).trans (Int.mul_comm ..)
  · rfl

theorem eq_of_comparePowers : ∀ {a b : List Nat}, comparePowers a b = .eq → a = b
  | [], [], _ => rfl
  | i :: a, j :: b, same => by
    change (Nat.beq i j).rec (motive := fun _ => Ordering) ((Nat.ble i j).rec .gt .lt) (comparePowers a b) = _ at same
    cases equal : Nat.beq i j <;> rw [equal] at same
    · cases less : Nat.ble i j <;> rw [less] at same <;> cases same
    · rw [Nat.eq_of_beq_eq_true equal, eq_of_comparePowers (a := a) same]

theorem power_central {q : R} (central : ∀ r, q * r = r * q) (i : Nat) (r : R) : q ^ i * r = r * q ^ i := by
  induction i with
  | zero => rw [Semiring.pow_zero, one_left, one_right]
  | succ i lower => rw [Semiring.pow_succ, assoc, central, ← assoc, lower, assoc]

theorem monomial_central : ∀ {qs : List R}, (∀ q ∈ qs, ∀ r, q * r = r * q) →
    ∀ e r, monomial qs e * r = r * monomial qs e
  | [], _, _, r | _ :: _, _, [], r => by simp only [monomial, one_left, one_right]
  | q :: qs, central, i :: e, r => by
    have ⟨first, others⟩ := List.forall_mem_cons.mp central
    rw [monomial, assoc, monomial_central others, ← assoc, power_central first, assoc]

theorem monomial_add : ∀ {qs : List R}, (∀ q ∈ qs, ∀ r, q * r = r * q) →
    ∀ e f, monomial qs (addPowers e f) = monomial qs e * monomial qs f
  | [], _, _, _ => by simp only [monomial, one_left]
  | _ :: _, _, [], _ => (one_left _).symm
  | _ :: _, _, _ :: _, [] => (one_right _).symm
  | q :: qs, central, i :: e, j :: f => by
    have others := (List.forall_mem_cons.mp central).2
    show q ^ (i + j) * monomial qs (addPowers e f) = q ^ i * monomial qs e * (q ^ j * monomial qs f)
    rw [monomial_add others, Semiring.pow_add, assoc, assoc, move_left (monomial_central others e)]

theorem monomial_zeros (qs : List R) (n : Nat) : monomial qs (.replicate n 0) = 1 := by
  induction n generalizing qs <;> cases qs <;> simp [List.replicate, monomial, Semiring.pow_zero, one_left, *]

theorem monomial_single (qs : List R) (n : Nat) : monomial qs (.replicate n 0 ++ [1]) = qs.getD n 1 := by
  induction n generalizing qs <;> cases qs <;>
    simp [List.replicate, monomial, Semiring.pow_zero, Semiring.pow_one, one_left, one_right, *]

variable (x : Values R)

theorem Poly.value_add (a b : Poly) : (a.add b).value S x = a.value S x + b.value S x := by
  induction a generalizing b with
  | nil => exact (AddCommMonoid.zero_add _).symm
  | term c e w n as rest =>
    induction b with
    | nil => exact (Semiring.add_zero _).symm
    | term d f v m bs later =>
      let goal (sum : Poly) := sum.value S x = (term c e w n as).value S x + (term d f v m bs).value S x
      have first : goal (term c e w n (as.add (term d f v m bs))) := by
        simp only [goal, value, rest, Semiring.add_assoc]
      have second : goal (term d f v m ((term c e w n as).add bs)) := by
        simp only [goal, value, later]; exact AddCommMonoid.add_left_comm ..
      have both (_ : w = v) (_ : e = f) : goal (term (plus c d) e w n (as.add bs)) := by
        subst_vars; simp only [goal, value, rest, plus_eq, Ring.intCast_add]; clear rest later first second; grind
      show goal ((Nat.beq w v).rec ((Nat.ble w v).rec _ _) ((comparePowers e f).rec _ ((isZero (plus c d)).rec _ _) _))
      cases words : Nat.beq w v
      · cases Nat.ble w v <;> assumption
      cases powers : comparePowers e f <;> try assumption
      have both := both (Nat.eq_of_beq_eq_true words) (eq_of_comparePowers powers)
      generalize plus c d = sum at both
      rcases sum with (_ | _) | _ <;> try exact both
      exact Eq.trans (by simp [value, Ring.intCast_zero, Semiring.zero_mul, AddCommMonoid.zero_add]; rfl) both

theorem Poly.value_times (c : Int) (e : List Nat) (change : Nat → Nat → Nat) (left right : R) (p : Poly)
    (changed : ∀ w n, (p.fits S.base → w < S.base ^ n) →
      x.letters.word S.base (change w n) = left * x.letters.word S.base w * right) :
    (p.times c e change).value S x = c * (monomial x.parameters e * (left * p.value S x * right)) := by
  induction p with
  | nil => show 0 = _; simp only [value, Semiring.mul_zero, Semiring.zero_mul]
  | term d f w n rest shorter =>
    show value S x (force _ fun w => term (product c d) (addPowers e f) w 0 (rest.times c e change)) = _
    rw [force_eq, value, shorter fun w n fits => changed w n fun all => fits (all_of_rec all).2,
      changed w n fun all => Nat.blt_eq.mp (all_of_rec all).1]
    simp only [value, product_eq, monomial_add x.central, Ring.intCast_mul, Semiring.left_distrib, Semiring.right_distrib, assoc]
    rw [Ring.intCast_mul_left_comm left, Ring.intCast_mul_left_comm (monomial _ e),
      move_left (monomial_central x.central f) left]

theorem Poly.value_left (c : Int) (e : List Nat) (change : Nat → Nat) (left : R) (p : Poly)
    (changed : ∀ w, x.letters.word S.base (change w) = left * x.letters.word S.base w) :
    (p.times c e fun w _ => change w).value S x = c * (monomial x.parameters e * (left * p.value S x)) := by
  rw [p.value_times x c e _ left 1 fun w _ _ => by rw [changed, one_right], one_right]

theorem Poly.value_scale (c : Int) (p : Poly) : (p.scale c).value S x = c * p.value S x := by
  rw [scale, p.value_left x c [] (·) 1 fun _ => (one_left _).symm]
  simp only [show monomial x.parameters [] = 1 from monomial_zeros _ 0, one_left]

theorem Poly.value_neg (p : Poly) : (p.scale (-1)).value S x = -p.value S x := by
  rw [value_scale, Ring.intCast_neg_one, ← Ring.neg_eq_neg_one_mul]

theorem Poly.value_after (formula : Formula) (p : Poly) :
    (after S.base formula p).value S x = x.of S formula * p.value S x := by
  induction formula generalizing p with
  | number n =>
    cases n
    · exact (Semiring.zero_mul _).symm
    · exact (p.value_scale x _).trans (congrArg (· * _) (Ring.intCast_ofNat _))
  | letter digit =>
    refine (p.value_left x 1 [] _ _ (x.letters.word_cons S.wide digit)).trans ?_
    rw [show monomial x.parameters [] = 1 from monomial_zeros _ 0, Ring.intCast_one, one_left, one_left]; rfl
  | parameter position =>
    refine (p.value_left x 1 _ (·) 1 fun _ => (one_left _).symm).trans ?_
    rw [monomial_single, Ring.intCast_one, one_left, one_left]; rfl
  | add a b first second =>
    exact (value_add x ..).trans ((both (first p) (second p)).trans (Semiring.right_distrib ..).symm)
  | sub a b first second =>
    show value S x ((after _ a p).add ((after _ b p).scale (-1))) = (x.of S a - x.of S b) * _
    rw [value_add, value_neg, first, second, Ring.sub_eq_add_neg, Semiring.right_distrib, Ring.neg_mul]
  | mul a b first second => exact (first _).trans ((congrArg _ (second p)).trans (assoc ..).symm)
  | pow a exponent single =>
    show _ = x.of S a ^ exponent * _
    induction exponent generalizing p with
    | zero => rw [Semiring.pow_zero, one_left]; rfl
    | succ n fewer => exact (fewer _).trans (by rw [Semiring.pow_succ, assoc, ← single]; rfl)

theorem Poly.value_eq {a b : Poly} (same : (a.add (b.scale (-1))).isNil) : a.value S x = b.value S x := by
  have sum := value_add (S := S) x a (b.scale (-1))
  rw [value_neg, ← Ring.sub_eq_add_neg] at sum
  generalize a.add _ = difference at same sum
  cases difference
  · exact of_difference sum.symm
  · cases same

theorem Poly.holds_iff {p : Poly} {left right : Formula} (states : p.states S left right) :
    Holds S x (.equal left right) ↔ p.value S x = 0 := by
  rw [← value_eq x states, value_after]
  simp only [value, monomial_zeros, x.letters.word_zero, Ring.intCast_one, Semiring.add_zero, one_right]
  exact AddCommGroup.sub_eq_zero_iff.symm

theorem Steps.sound {used divisor : Nat} (steps : Steps.{anyLevel} S) (allowed : steps.allowed S.base used divisor)
    (given : Given (fun i => Holds S x (S.hypotheses.get i)) used)
    (cancel : ∀ r : R, OfNat.ofNat divisor * r = 0 → r = 0) : (steps.sum S.base).value S x = 0 := by
  induction steps with
  | none => rfl
  | step c e left length fact right =>
    have ⟨needs, allowed⟩ := all_of_rec allowed
    have ⟨divides, fits⟩ := all_of_rec allowed
    have zero := fact.sound x (given.fewer needs) fun _ =>
      cancel_divisor cancel _ 1 (by rw [Nat.pow_one]; exact Nat.eq_of_beq_eq_true divides)
    simp only [sum, force_eq]
    rw [Poly.value_times x c e _ (x.letters.word S.base left) (x.letters.word S.base right), zero]
    · simp only [Semiring.mul_zero, Semiring.zero_mul]
    · intro w n short
      rw [assoc, ← x.letters.word_append S.wide (short fact.fitting)]
      exact x.letters.word_append S.wide (Nat.blt_eq.mp fits) _
  | both a b first second =>
    have ⟨left, right⟩ := all_of_rec allowed
    exact (Poly.value_add x ..).trans ((Sigcert.both (first left) (second right)).trans (Semiring.add_zero _))

theorem Poly.cancel_conditions {used : Nat} (given : Given (fun i => Holds S x (S.hypotheses.get i)) used)
    (p : Poly) : ∀ conditions : List Nat, conditions.all used.testBit →
    (p.withConditions S conditions).value S x = 0 → p.value S x = 0
  | [], _, zero => zero
  | i :: rest, all, zero => by
    have ⟨first, others⟩ := Bool.and_eq_true_iff.mp all
    have holds : Holds S x (S.hypotheses.get i) := given i first
    refine cancel_conditions given p rest others ?_
    rw [withConditions] at zero
    split at zero
    next found => rw [found] at holds; exact holds _ (value_after (S := S) x .. ▸ zero)
    next => exact zero

def Hypothesis.isStated (S : Setting) (p : Poly) : Hypothesis → Bool
  | .equal left right => p.states S left right
  | .cancels _ => false

def relation (i : Nat) (p : Poly)
    (check : p.fits S.base && (S.hypotheses.get i).isStated S p := by decide +kernel) : Fact.{anyLevel} S :=
  have check := Bool.and_eq_true_iff.mp check
  ⟨2 ^ i, 1, p, check.1, fun x given _ => by
    have holds : Holds S x (S.hypotheses.get i) := given i Nat.testBit_two_pow_self
    have states := check.2
    generalize S.hypotheses.get i = hypothesis at holds states
    cases hypothesis
    · exact (Poly.holds_iff x states).mp holds
    · cases states⟩

/-- The steps add up to `p` times `scale` and some conditions. `scale` divides `divisor ^ k`. -/
def derived (used divisor scale k : Nat) (conditions : List Nat) (p : Poly) (steps : Steps.{anyLevel} S)
    (check : p.fits S.base && steps.allowed S.base used divisor && conditions.all used.testBit &&
      Nat.beq (Nat.mod (Nat.pow divisor k) scale) 0 &&
      ((steps.sum S.base).add (((p.withConditions S conditions).scale scale).scale (-1))).isNil :=
      by decide +kernel) : Fact.{anyLevel} S :=
  ⟨used, divisor, p, by simp only [Bool.and_eq_true, and_assoc] at check; exact check.1, fun x given cancel => by
    simp only [Bool.and_eq_true, and_assoc] at check
    have ⟨_, allowed, assumed, divides, same⟩ := check
    refine p.cancel_conditions x given conditions assumed ?_
    refine cancel_divisor cancel scale k (Nat.eq_of_beq_eq_true divides) ?_
    rw [← Ring.intCast_ofNat, ← steps.sound x allowed given cancel, Poly.value_eq x same, Poly.value_scale]
    rfl⟩

theorem conclude {used : Nat} (fact : Fact.{anyLevel} S) (left right : Formula) (divisor : Nat)
    (cancel : ∀ r : R, OfNat.ofNat divisor * r = 0 → r = 0)
    (given : Given (fun i => Holds S x (S.hypotheses.get i)) used)
    (check : among fact.used used && Nat.beq fact.divisor divisor && fact.poly.states S left right :=
      by decide +kernel) : Holds S x (.equal left right) := by
  simp only [Bool.and_eq_true, Nat.beq_eq] at check
  exact (Poly.holds_iff x check.2).mpr (fact.sound x (given.fewer check.1.1) (check.1.2 ▸ cancel))

theorem cancel_one (r : R) (zero : 1 * r = 0) : r = 0 := (one_left r).symm.trans zero

omit [Ring R] in
theorem central_nil {central : R → Prop} : ∀ q ∈ [], central q := nofun

theorem central_cons {q : R} {qs : List R} (first : ∀ r, q * r = r * q) (others : ∀ q ∈ qs, ∀ r, q * r = r * q) :
    ∀ p ∈ q :: qs, ∀ r, p * r = r * p := List.forall_mem_cons.mpr ⟨first, others⟩

end Polynomials

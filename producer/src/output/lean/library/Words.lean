/-! A word is a number, whose digits from the lowest are its letters. The evaluators use recursors
and the functions of `Nat` by name, since Lean's kernel computes fastest with these. -/

structure Letters (M : Type anyLevel) [OfNat M 1] where
  get : Nat → M
  zero : get 0 = 1

section
variable {M : Type anyLevel} [Mul M] [OfNat M 1]

def Letters.word (x : Letters M) (base n : Nat) : M :=
  if _ : n = 0 ∨ base < 2 then 1 else x.get (n % base) * x.word base (n / base)
decreasing_by exact Nat.div_lt_self (by omega) (by omega)

theorem Letters.word_zero (x : Letters M) (base : Nat) : x.word base 0 = 1 := by
  rw [word, dif_pos (.inl rfl)]

variable [Std.LawfulIdentity (α := M) (· * ·) 1] (x : Letters M) {base : Nat} (wide : 2 ≤ base)
include wide

theorem Letters.word_split (n : Nat) : x.word base n = x.get (n % base) * x.word base (n / base) := by
  by_cases empty : n = 0
  · simp [empty, word_zero, x.zero, one_left]
  · rw [word, dif_neg (by omega)]

theorem Letters.word_cons (letter n : Nat) :
    x.word base (letter % base + base * n) = x.get (letter % base) * x.word base n := by
  rw [x.word_split wide, Nat.add_mul_mod_self_left, Nat.add_mul_div_left _ _ (by omega)]
  simp

theorem Letters.word_append [Std.Associative (α := M) (· * ·)] {length a : Nat}
    (fits : a < base ^ length) (b : Nat) :
    x.word base (a + base ^ length * b) = x.word base a * x.word base b := by
  induction length generalizing a with
  | zero => simp [Nat.lt_one_iff.mp fits, word_zero, one_left]
  | succ length shorter =>
    rw [Nat.pow_succ'] at fits ⊢
    rw [x.word_split wide, x.word_split wide a, Nat.mul_assoc, Nat.add_mul_mod_self_left,
      Nat.add_mul_div_left _ _ (by omega), shorter (Nat.div_lt_of_lt_mul fits), assoc]

end

/-- The hypotheses whose numbers are the binary digits of `used` hold. -/
def Given (holds : Nat → Prop) (used : Nat) : Prop := ∀ i, used.testBit i → holds i

def among (some all : Nat) : Bool := Nat.beq (Nat.lor some all) all

theorem Given.none {holds : Nat → Prop} : Given holds 0 := by simp [Given]

theorem Given.only {holds : Nat → Prop} (i : Nat) (proof : holds i) : Given holds (2 ^ i) := by
  simpa [Given, Nat.testBit_two_pow] using proof

theorem Given.and {holds : Nat → Prop} {a b : Nat} (first : Given holds a) (second : Given holds b) :
    Given holds (a ||| b) := by
  simpa [Given, or_imp, forall_and] using And.intro first second

theorem Given.fewer {holds : Nat → Prop} {some all : Nat} (given : Given holds all)
    (within : among some all) : Given holds some := by
  have union : some ||| all = all := Nat.eq_of_beq_eq_true within
  exact fun i bit => given i (by rw [← union]; simp [bit])

/-- Has the kernel work out `n` before it goes on. -/
def force {α : Type} (n : Nat) (next : Nat → α) : α := n.rec (next 0) fun m _ => next (Nat.succ m)

@[simp] theorem force_eq {α : Type} (n : Nat) (next : Nat → α) : force n next = next n := by
  cases n <;> rfl

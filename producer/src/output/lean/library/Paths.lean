/-! An evaluator for equations between words. Each fact rewrites one word into another. -/
namespace Paths

inductive Product
  | one
  | letter (digit : Nat)
  | mul (a b : Product)
  | pow (a : Product) (exponent : Nat)

/-- The word that is this product and then a given word. -/
def Product.before (base : Nat) (product : Product) : Nat → Nat :=
  product.rec (fun word => word)
    (fun digit word => Nat.add (Nat.mod digit base) (Nat.mul base word))
    (fun _ _ a b word => force (b word) a)
    (fun _ exponent a => exponent.rec (fun word => word) fun _ fewer word => force (a word) fewer)

structure Setting where
  base : Nat
  relations : Table (Product × Product)
  wide : 2 ≤ base := by decide

structure Powers (M : Type anyLevel) [Mul M] [OfNat M 1] where
  pow : M → Nat → M
  zero : ∀ a, pow a 0 = 1
  succ : ∀ a n, pow a (n + 1) = pow a n * a

variable {M : Type anyLevel} [Mul M] [OfNat M 1] {S : Setting}

def Powers.byProducts : Powers M :=
  ⟨fun a n => n.rec 1 fun _ lower => lower * a, fun _ => rfl, fun _ _ => rfl⟩

def Product.value (x : Letters M) (powers : Powers M) (base : Nat) (product : Product) : M :=
  product.rec 1 (fun digit => x.get (digit % base)) (fun _ _ a b => a * b) fun _ n a => powers.pow a n

def Holds (S : Setting) (x : Letters M) (powers : Powers M) (sides : Product × Product) : Prop :=
  sides.1.value x powers S.base = sides.2.value x powers S.base

structure Rule where
  (used left leftLength right rightLength : Nat)

def Rule.fits (base : Nat) (rule : Rule) : Bool :=
  Nat.blt rule.left (Nat.pow base rule.leftLength) && Nat.blt rule.right (Nat.pow base rule.rightLength)

structure Fact (S : Setting) extends Rule where
  fitting : toRule.fits S.base
  sound : ∀ {M : Type anyLevel} [Mul M] [OfNat M 1] [Std.Associative (α := M) (· * ·)]
    [Std.LawfulIdentity (α := M) (· * ·) 1] (x : Letters M) (powers : Powers M),
    Given (fun i => Holds S x powers (S.relations.get i)) used → x.word S.base left = x.word S.base right

def Fact.back (fact : Fact.{anyLevel} S) : Fact.{anyLevel} S where
  toRule := ⟨fact.used, fact.right, fact.rightLength, fact.left, fact.leftLength⟩
  fitting := (Bool.and_comm ..).trans fact.fitting
  sound x powers given := (fact.sound x powers given).symm

/-- Each step replaces the left side of a fact by its right side, after so many letters. -/
inductive Path (S : Setting)
  | done
  | step (position : Nat) (fact : Fact.{anyLevel} S) (rest : Path S)

def Path.leads (base used goal : Nat) (path : Path.{anyLevel} S) : Nat → Bool :=
  path.rec (fun word => Nat.beq word goal) fun position fact _ rest word =>
    fact.toRule.rec fun needs left leftLength right rightLength =>
      let start := Nat.pow base position
      let tail := Nat.div word start
      let size := Nat.pow base leftLength
      let rewritten := Nat.add right (Nat.mul (Nat.pow base rightLength) (Nat.div tail size))
      (among needs used).rec false <| (Nat.beq (Nat.mod tail size) left).rec false <|
        force (Nat.add (Nat.mod word start) (Nat.mul start rewritten)) rest

def Rule.states (base : Nat) (rule : Rule) (sides : Product × Product) : Bool :=
  Nat.beq (sides.1.before base 0) rule.left && Nat.beq (sides.2.before base 0) rule.right

variable [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1]
variable (x : Letters M) (powers : Powers M)

theorem Product.word_before (product : Product) (word : Nat) :
    x.word S.base (product.before S.base word) = product.value x powers S.base * x.word S.base word := by
  induction product generalizing word with
  | one => exact (one_left _).symm
  | letter digit => exact x.word_cons S.wide digit word
  | mul a b first second =>
    show x.word _ (force (b.before _ word) (a.before _)) = a.value .. * b.value .. * _
    rw [force_eq, first, second, assoc]
  | pow a exponent single =>
    show _ = powers.pow (a.value ..) exponent * _
    induction exponent generalizing word with
    | zero => rw [powers.zero, one_left]; rfl
    | succ n fewer =>
      show x.word _ (force (a.before _ word) ((a.pow n).before _)) = _
      rw [force_eq, fewer, single, powers.succ, assoc]

theorem Rule.holds_iff {rule : Rule} {sides : Product × Product} (states : rule.states S.base sides) :
    Holds S x powers sides ↔ x.word S.base rule.left = x.word S.base rule.right := by
  simp only [Rule.states, Bool.and_eq_true, Nat.beq_eq] at states
  simp only [← states.1, ← states.2, Product.word_before x powers, x.word_zero, one_right, Holds]

theorem Path.sound {used goal word : Nat} (path : Path.{anyLevel} S) (leads : path.leads S.base used goal word)
    (given : Given (fun i => Holds S x powers (S.relations.get i)) used) :
    x.word S.base word = x.word S.base goal := by
  induction path generalizing word with
  | done => exact congrArg _ (Nat.eq_of_beq_eq_true leads)
  | step position fact rest shorter =>
    have both : ∀ {a b : Bool}, a.rec (motive := fun _ => Bool) false b = true → a ∧ b := by decide
    have ⟨needs, leads⟩ := both leads
    have ⟨occurs, leads⟩ := both leads
    have fits : fact.left < S.base ^ fact.leftLength ∧ fact.right < S.base ^ fact.rightLength := by
      simpa [Rule.fits] using fact.fitting
    have short : word % S.base ^ position < S.base ^ position :=
      Nat.mod_lt _ (Nat.pow_pos (by have := S.wide; omega))
    have occurs : word / S.base ^ position % S.base ^ fact.leftLength = fact.left :=
      Nat.eq_of_beq_eq_true occurs
    refine .trans ?_ (shorter ((force_eq ..).symm.trans leads))
    refine .trans ?_ (x.word_append S.wide short _).symm
    refine .trans ?_ (congrArg _ (x.word_append S.wide fits.2 _).symm)
    rw [← fact.sound x powers (given.fewer needs), ← x.word_append S.wide fits.1,
      ← x.word_append S.wide short, ← occurs]
    exact congrArg _ ((congrArg _ (congrArg _ (Nat.mod_add_div ..))).trans (Nat.mod_add_div ..)).symm

def relation (i : Nat) (rule : Rule)
    (check : rule.fits S.base && rule.used.testBit i && rule.states S.base (S.relations.get i) :=
      by decide +kernel) : Fact.{anyLevel} S :=
  have check := Bool.and_eq_true_iff.mp check
  have first := Bool.and_eq_true_iff.mp check.1
  ⟨rule, first.1, fun x powers given => (Rule.holds_iff x powers check.2).mp (given i first.2)⟩

def derived (rule : Rule) (path : Path.{anyLevel} S)
    (check : rule.fits S.base && path.leads S.base rule.used rule.right rule.left :=
      by decide +kernel) : Fact.{anyLevel} S :=
  have check := Bool.and_eq_true_iff.mp check
  ⟨rule, check.1, fun x powers given => path.sound x powers check.2 given⟩

theorem conclude {used : Nat} (fact : Fact.{anyLevel} S) (sides : Product × Product)
    (given : Given (fun i => Holds S x powers (S.relations.get i)) used)
    (check : among fact.used used && fact.states S.base sides := by decide +kernel) :
    Holds S x powers sides :=
  have check := Bool.and_eq_true_iff.mp check
  (Rule.holds_iff x powers check.2).mpr (fact.sound x powers (given.fewer check.1))

end Paths

/-! An evaluator for polynomials. Each fact is a sum of multiples of earlier ones. -/
namespace Polynomials
open Lean.Grind

/-- A term is an integer, times powers of the parameters, times a word of some length. Equal terms
meet in a sum if the terms rise, but no proof rests on that. -/
inductive Poly
  | nil
  | term (number : Int) (powers : List Nat) (word length : Nat) (rest : Poly)

def Poly.append (a b : Poly) : Poly := a.rec b fun c e w n _ rest => term c e w n rest

def Poly.isNil (p : Poly) : Bool := p.rec true fun _ _ _ _ _ _ => false

def Poly.fits (base : Nat) (p : Poly) : Bool :=
  p.rec true fun _ _ w n _ rest => (Nat.blt w (Nat.pow base n)).rec false rest

def addPowers (a : List Nat) : List Nat → List Nat :=
  a.rec (fun b => b) fun i as rest b => b.rec (i :: as) fun j bs _ => Nat.add i j :: rest bs

def comparePowers (a : List Nat) : List Nat → Ordering :=
  a.rec (fun b => b.rec .eq fun _ _ _ => .lt) fun i _ rest b =>
    b.rec .gt fun j bs _ => (Nat.beq i j).rec ((Nat.ble i j).rec .gt .lt) (rest bs)

def plus (a b : Int) : Int :=
  let minus (m n : Nat) : Int := (Nat.ble m n).rec (.ofNat (Nat.sub m (Nat.succ n))) (.negSucc (Nat.sub n m))
  a.rec (fun m => b.rec (fun n => .ofNat (Nat.add m n)) (minus m))
    fun m => b.rec (fun n => minus n m) fun n => .negSucc (Nat.succ (Nat.add m n))

def product (a b : Int) : Int :=
  let negative (m n : Nat) : Int := (Nat.beq m 0).rec (.negSucc (Nat.sub (Nat.mul m (Nat.succ n)) 1)) (.ofNat 0)
  a.rec (fun m => b.rec (fun n => .ofNat (Nat.mul m n)) (negative m))
    fun m => b.rec (fun n => negative n m) fun n => .ofNat (Nat.mul (Nat.succ m) (Nat.succ n))

def isZero (a : Int) : Bool := a.rec (fun n => Nat.beq n 0) fun _ => false

def Poly.add (a : Poly) : Poly → Poly :=
  a.rec (fun b => b) fun c e w n as rest b =>
    b.rec (term c e w n as) fun d f v m bs later =>
      let first := term c e w n (rest (term d f v m bs))
      let second := term d f v m later
      let both := (isZero (plus c d)).rec (term (plus c d) e w n (rest bs)) (rest bs)
      (Nat.beq w v).rec ((Nat.ble w v).rec second first) ((comparePowers e f).rec first both second)

/-- The product with an integer and powers of the parameters, whose words `change` gives. -/
def Poly.times (c : Int) (e : List Nat) (change : Nat → Nat → Nat) (p : Poly) : Poly :=
  p.rec nil fun d f w n _ rest => force (change w n) fun w => term (product c d) (addPowers e f) w 0 rest

def Poly.scale (c : Int) (p : Poly) : Poly := p.times c [] fun w _ => w

/-- The product with a formula, from the left. -/
def Poly.after (base : Nat) (formula : Formula) : Poly → Poly :=
  formula.rec (fun n p => (Nat.beq n 0).rec (p.scale n) nil)
    (fun digit => times 1 [] fun w _ => Nat.add (Nat.mod digit base) (Nat.mul base w))
    (fun position => times 1 (List.replicate position 0 ++ [1]) fun w _ => w)
    (fun _ _ a b p => (a p).add (b p))
    (fun _ _ a b p => (a p).add ((b p).scale (-1)))
    (fun _ _ a b p => a (b p))
    (fun _ exponent a => exponent.rec (fun p => p) fun _ fewer p => fewer (a p))

inductive Hypothesis
  | equal (left right : Formula)
  | cancels (condition : Formula)

structure Setting where
  base : Nat
  parameters : Nat
  hypotheses : Table Hypothesis
  wide : 2 ≤ base := by decide

def Poly.states (S : Setting) (p : Poly) (left right : Formula) : Bool :=
  let one := term 1 (List.replicate S.parameters 0) 0 0 nil
  ((after S.base (left.sub right) one).add (p.scale (-1))).isNil

structure Values (R : Type anyLevel) [Ring R] where
  letters : Letters R
  parameters : List R
  central : ∀ q ∈ parameters, ∀ r, q * r = r * q

attribute [local instance] Ring.intCast
variable {R : Type anyLevel} [Ring R] {S : Setting}

def monomial : List R → List Nat → R
  | q :: qs, i :: is => q ^ i * monomial qs is
  | _, _ => 1

def Poly.value (S : Setting) (x : Values R) : Poly → R
  | nil => 0
  | term c e w _ rest => c * (monomial x.parameters e * x.letters.word S.base w) + rest.value S x

def Values.of (x : Values R) (S : Setting) (formula : Formula) : R :=
  formula.value (fun digit => x.letters.get (digit % S.base)) (x.parameters.getD · 1)

def Holds (S : Setting) (x : Values R) (hypothesis : Hypothesis) : Prop :=
  hypothesis.rec (fun a b => x.of S a = x.of S b) fun a => ∀ r, x.of S a * r = 0 → r = 0

/-- It is zero if the hypotheses in `used` hold, and `divisor` can be cancelled. -/
structure Fact (S : Setting) where
  (used divisor : Nat)
  poly : Poly
  fitting : poly.fits S.base
  sound : ∀ {R : Type anyLevel} [Ring R] (x : Values R), Given (fun i => Holds S x (S.hypotheses.get i)) used →
    (∀ r : R, OfNat.ofNat divisor * r = 0 → r = 0) → poly.value S x = 0

/-- A step is an integer and powers of the parameters, times a word, a fact and another word. -/
inductive Steps (S : Setting)
  | none
  | step (number : Int) (powers : List Nat) (left length : Nat) (fact : Fact.{anyLevel} S) (right : Nat)
  | both (a b : Steps S)

def Steps.sum (base : Nat) (steps : Steps.{anyLevel} S) : Poly :=
  steps.rec .nil
    (fun c e left length fact right => force (Nat.pow base length) fun start => fact.poly.times c e
      fun w n => Nat.add left (Nat.mul start (Nat.add w (Nat.mul (Nat.pow base n) right))))
    fun _ _ a b => a.add b

def Steps.allowed (base used divisor : Nat) (steps : Steps.{anyLevel} S) : Bool :=
  steps.rec true
    (fun _ _ left length fact _ => (among fact.used used).rec false <|
      (Nat.beq (Nat.mod divisor fact.divisor) 0).rec false (Nat.blt left (Nat.pow base length)))
    fun _ _ a b => a.rec false b

/-- The product with the conditions that have these numbers. -/
def Poly.withConditions (S : Setting) (p : Poly) : List Nat → Poly
  | [] => p
  | i :: rest => match S.hypotheses.get i with
    | .cancels condition => after S.base condition (p.withConditions S rest)
    | .equal .. => p.withConditions S rest

end Polynomials

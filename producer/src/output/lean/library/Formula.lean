/-- The sides of the equations in a statement, as data. -/
inductive Formula
  | number (n : Nat)
  | letter (digit : Nat)
  | parameter (position : Nat)
  | add (a b : Formula)
  | sub (a b : Formula)
  | mul (a b : Formula)
  | pow (a : Formula) (exponent : Nat)

def Formula.value {R : Type anyLevel} [Lean.Grind.Ring R] (x q : Nat → R) (formula : Formula) : R :=
  formula.rec (fun n => OfNat.ofNat n) x q (fun _ _ a b => a + b) (fun _ _ a b => a - b)
    (fun _ _ a b => a * b) fun _ n a => a ^ n

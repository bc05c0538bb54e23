/-! An evaluator for matrices whose entries are polynomials in t and 1/t. A matrix of size n acts on
the sequences that are indexed by the integers, and t moves a sequence by n places. -/
namespace Models
open Lean.Grind
attribute [local instance] Ring.intCast Semiring.natCast

@[ext] structure Operator (K : Type) [CommRing K] where
  act : (Int → K) → Int → K
  linear : ∀ c f g, act (fun i => c * f i + g i) = fun i => c * act f i + act g i

variable {K : Type} [CommRing K]

theorem Operator.act_zero (a : Operator K) : a.act (fun _ => 0) = fun _ => 0 := by
  have twice := a.linear 1 (fun _ => 0) (fun _ => 0)
  simp only [Semiring.add_zero, one_left] at twice
  funext i; have := congrFun twice i; grind

theorem Operator.act_add (a : Operator K) (f g : Int → K) :
    a.act (fun i => f i + g i) = fun i => a.act f i + a.act g i := by
  simpa only [one_left] using a.linear 1 f g

theorem Operator.act_scale (a : Operator K) (c : K) (f : Int → K) :
    a.act (fun i => c * f i) = fun i => c * a.act f i := by
  simpa only [act_zero, Semiring.add_zero] using a.linear c f fun _ => 0

def scalar (c : K) : Operator K := ⟨fun f i => c * f i, by intros; funext; grind⟩

def natural (n : Nat) : Operator K := scalar (n : K)

def integer (n : Int) : Operator K := scalar (n : K)

def Operator.times (a b : Operator K) : Operator K :=
  ⟨fun f => a.act (b.act f), fun c f g => by rw [b.linear, a.linear]⟩

def Operator.plus (a b : Operator K) : Operator K :=
  ⟨fun f i => a.act f i + b.act f i, fun c f g => by rw [b.linear, a.linear]; funext; grind⟩

/-- Compares two operators on each sequence. -/
local macro "entrywise" : tactic => `(tactic| (
  intros; ext f i
  simp only [Operator.times, Operator.plus, natural, integer, scalar, Operator.act_add, Operator.act_scale]
  all_goals grind [Semiring.natCast_succ, Ring.intCast_neg, Ring.intCast_natCast]))

@[instance_reducible] def operators (K : Type) [CommRing K] : Ring (Operator K) where
  add := .plus
  mul := .times
  neg := (scalar (-1)).times
  sub a b := a.plus ((scalar (-1)).times b)
  natCast := ⟨natural⟩
  ofNat n := ⟨natural n⟩
  intCast := ⟨integer⟩
  nsmul := ⟨fun n => (natural n).times⟩
  zsmul := ⟨fun n => (integer n).times⟩
  npow := ⟨fun a n => n.rec (natural 1) fun _ lower => lower.times a⟩
  pow_zero _ := rfl
  pow_succ _ _ := rfl
  sub_eq_add_neg _ _ := rfl
  mul_assoc _ _ _ := rfl
  add_zero a := show a.plus (natural 0) = a by entrywise
  add_comm a b := show a.plus b = b.plus a by entrywise
  add_assoc a b c := show (a.plus b).plus c = a.plus (b.plus c) by entrywise
  mul_one a := show a.times (natural 1) = a by entrywise
  one_mul a := show (natural 1).times a = a by entrywise
  left_distrib a b c := show a.times (b.plus c) = (a.times b).plus (a.times c) by entrywise
  right_distrib _ _ _ := rfl
  zero_mul a := show (natural 0).times a = natural 0 by entrywise
  mul_zero a := show a.times (natural 0) = natural 0 by entrywise
  ofNat_succ n := show natural (K := K) (n + 1) = (natural n).plus (natural 1) by entrywise
  neg_add_cancel a := show ((scalar (-1)).times a).plus a = natural 0 by entrywise
  neg_zsmul n a := show (integer (-n)).times a = (scalar (-1)).times ((integer n).times a) by entrywise
  zsmul_natCast_eq_nsmul n a := congrArg (fun c => (scalar c).times a) (Ring.intCast_natCast n)
  intCast_ofNat n := congrArg scalar (Ring.intCast_natCast n)
  intCast_neg n := show integer (K := K) (-n) = (scalar (-1)).times (integer n) by entrywise

attribute [local instance] operators

/-- Places, each with its coefficient. -/
abbrev Row (K : Type) := List (Int × K)

def Row.at (f : Int → K) (start : Int) : Row K → K
  | [] => 0
  | (place, c) :: rest => c * f (start + place) + Row.at f start rest

def Row.insert (place : Int) (c : K) (row : Row K) : Row K :=
  row.rec [(place, c)] fun entry rest later =>
    (place == entry.1).rec (entry :: later) ((place, c + entry.2) :: rest)

/-- Adds a multiple of a row, moved by some places, to another row. -/
def Row.addTo (c : K) (move : Int) (row other : Row K) : Row K :=
  row.rec other fun entry _ rest => Row.insert (move + entry.1) (c * entry.2) rest

/-- The places in a row of a matrix count from the diagonal. -/
structure Model (K : Type) where
  size : Nat
  matrices : Table (Table (Row K))
  parameters : List K
  positive : 0 < size := by decide

variable (m : Model K)

def Model.row (letter : Nat) (place : Int) : Row K := (m.matrices.get letter).get (place % m.size).toNat

/-- A row times the matrix of a formula. -/
def Model.times (formula : Formula) : Row K → Row K :=
  formula.rec (fun n row => row.addTo (OfNat.ofNat n) 0 [])
    (fun letter row => row.rec [] fun entry _ rest => (m.row letter entry.1).addTo entry.2 entry.1 rest)
    (fun position row => row.addTo (m.parameters.getD position 0) 0 [])
    (fun _ _ a b row => (b row).addTo 1 0 (a row))
    (fun _ _ a b row => (b row).addTo (-1) 0 (a row))
    (fun _ _ a b row => b (a row))
    (fun _ exponent a => exponent.rec (fun row => row) fun _ fewer row => a (fewer row))

def Model.equates [DecidableEq K] (a b : Formula) : Bool :=
  (List.range m.size).all fun line => (m.times (a.sub b) [(line, 1)]).all (·.2 = 0)

def Model.separates [DecidableEq K] (a b : Formula) : Bool :=
  (List.range m.size).any fun line =>
    let row := m.times (a.sub b) [(line, 1)]
    row.any fun entry => row.at (fun place => if place = entry.1 then 1 else 0) 0 ≠ 0

theorem Row.at_insert (f : Int → K) (start place : Int) (c : K) (row : Row K) :
    (row.insert place c).at f start = c * f (start + place) + row.at f start := by
  induction row with
  | nil => rfl
  | cons entry rest later =>
    show Row.at f start ((place == entry.1).rec (entry :: Row.insert place c rest) ((place, c + entry.2) :: rest)) = _
    cases same : place == entry.1 <;> simp only [Row.at, later] <;> grind

theorem Row.at_addTo (f : Int → K) (start move : Int) (c : K) (row other : Row K) :
    (row.addTo c move other).at f start = c * row.at f (start + move) + other.at f start := by
  induction row with
  | nil => show other.at f start = c * 0 + _; grind
  | cons entry rest later =>
    refine (at_insert f start _ _ (Row.addTo c move rest other)).trans ?_
    simp only [later, Row.at, Int.add_assoc]; grind

theorem Row.at_linear (c : K) (f g : Int → K) (start : Int) (row : Row K) :
    row.at (fun i => c * f i + g i) start = c * row.at f start + row.at g start := by
  induction row <;> simp only [Row.at] <;> grind

theorem Row.at_zero (f : Int → K) (start : Int) (row : Row K) (zero : ∀ entry ∈ row, entry.2 = 0) :
    row.at f start = 0 := by
  induction row <;> simp only [Row.at] <;> grind

theorem Row.at_scale (c : K) (f : Int → K) (start : Int) (row : Row K) :
    row.at (fun i => c * f i) start = c * row.at f start := by
  induction row <;> simp only [Row.at] <;> grind

def Model.letter (letter : Nat) : Operator K :=
  ⟨fun f i => (m.row letter i).at f i, fun _ _ _ => funext fun _ => Row.at_linear ..⟩

def Model.value (formula : Formula) : Operator K := formula.value m.letter fun i => scalar (m.parameters.getD i 0)

theorem Model.at_times (formula : Formula) (f : Int → K) (block : Int) (row : Row K) :
    (m.times formula row).at f (m.size * block) = row.at ((m.value formula).act f) (m.size * block) := by
  have scaled (c : K) (f : Int → K) (row : Row K) :
      (row.addTo c 0 []).at f (m.size * block) = row.at (fun i => c * f i) (m.size * block) := by
    rw [Row.at_addTo, Row.at_scale, Int.add_zero]; exact Semiring.add_zero _
  induction formula generalizing f row with
  | number n => exact (scaled ..).trans (by rw [Semiring.ofNat_eq_natCast]; rfl)
  | parameter position => exact scaled ..
  | letter letter =>
    induction row with
    | nil => rfl
    | cons entry rest later =>
      refine (Row.at_addTo ..).trans (both (congrArg _ ?_) later)
      show _ = (m.row letter (m.size * block + entry.1)).at f _
      rw [row, row, Int.mul_add_emod_self_left]
  | add a b first second =>
    refine (Row.at_addTo f _ 0 1 (m.times b row) (m.times a row)).trans ?_
    rw [Int.add_zero, first, second, ← Row.at_linear]
    exact congrArg (row.at · _) (funext fun i => by rw [one_left]; exact Semiring.add_comm ..)
  | sub a b first second =>
    refine (Row.at_addTo f _ 0 (-1) (m.times b row) (m.times a row)).trans ?_
    rw [Int.add_zero, first, second, ← Row.at_linear]
    exact congrArg (row.at · _) (funext fun i => Semiring.add_comm ..)
  | mul a b first second => exact (second ..).trans (first ..)
  | pow a exponent single =>
    induction exponent generalizing f with
    | zero => exact congrArg (row.at · _) (funext fun i => show f i = (1 : Nat) * f i by grind)
    | succ n fewer => exact (single ..).trans (fewer _)

theorem Model.entry (formula : Formula) (f : Int → K) (block line : Int) :
    (m.value formula).act f (m.size * block + line) = (m.times formula [(line, 1)]).at f (m.size * block) := by
  simp only [at_times, Row.at, one_left, Semiring.add_zero]

theorem cancel_of_inverse {R : Type} [Ring R] {inverse c : R} (unit : inverse * c = 1) (r : R)
    (zero : c * r = 0) : r = 0 := by
  rw [← one_left r, ← unit, assoc, zero, Semiring.mul_zero]

/-- There is a ring in which the equations hold and fail as they do at the matrices. -/
theorem Model.ring [DecidableEq K] : ∃ (R : Type) (_ : Ring R) (x q : Nat → R),
    (NoNatZeroDivisors K → NoNatZeroDivisors R) ∧ (∀ i r, q i * r = r * q i) ∧
    (∀ {a b}, m.equates a b → a.value x q = b.value x q) ∧
    ∀ a b, m.separates a b → a.value x q ≠ b.value x q := by
  refine ⟨Operator K, operators K, m.letter, fun i => scalar (m.parameters.getD i 0), ?_, ?_, ?_, ?_⟩
  · refine fun free => ⟨fun n a b positive same => ?_⟩
    ext f i
    refine free.no_nat_zero_divisors n _ _ positive ?_
    rw [Semiring.nsmul_eq_natCast_mul, Semiring.nsmul_eq_natCast_mul]
    exact congrArg (·.act f i) same
  · exact fun i r => Operator.ext (funext fun f => (r.act_scale ..).symm)
  · refine fun {a b} equates => of_difference (show m.value (a.sub b) = natural 0 from ?_)
    ext f i
    have positive := m.positive
    have low := Int.emod_nonneg i (show (m.size : Int) ≠ 0 by omega)
    have high := Int.emod_lt_of_pos i (show (0 : Int) < m.size by omega)
    have zero := List.all_eq_true.mp equates (i % m.size).toNat (List.mem_range.mpr (by omega))
    rw [Int.toNat_of_nonneg low] at zero
    rw [← Int.mul_ediv_add_emod i m.size, entry, Row.at_zero _ _ _ (by simpa using zero)]
    show 0 = (0 : Nat) * f _; grind
  · intro a b separates same
    have zero : m.value (a.sub b) = natural 0 := AddCommGroup.sub_eq_zero_iff.mpr same
    simp only [Model.separates, List.any_eq_true, decide_eq_true_eq] at separates
    have ⟨line, _, _, _, nonzero⟩ := separates
    refine nonzero ((Int.mul_zero m.size ▸ m.entry (a.sub b) _ 0 line).symm.trans ?_)
    rw [zero]; show (0 : Nat) * _ = (0 : K); grind

end Models

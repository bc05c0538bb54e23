/-- A list that is indexed by the binary digits of a number, from the lowest. -/
inductive Table (α : Type anyLevel)
  | leaf (entry : α)
  | node (even odd : Table α)

def Table.get {α : Type anyLevel} (table : Table α) : Nat → α :=
  table.rec (fun entry _ => entry) fun _ _ even odd n =>
    (Nat.beq (Nat.mod n 2) 0).rec (odd (Nat.div n 2)) (even (Nat.div n 2))

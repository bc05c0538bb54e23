(** Numbers the states that an automaton can reach. Nothing is proved here: Depiction.v tests the
    result. *)

From Sigcert Require Import Components.

Record exploration := {
  next_number : N; numbered : table (option N); latest_first : list N; waiting : list N }.

Definition meet (e : exploration) (s : N) : exploration :=
  if item_or None (numbered e) s then e
  else {| next_number := N.succ (next_number e); numbered := put s (Some (next_number e)) (numbered e);
          latest_first := s :: latest_first e; waiting := s :: waiting e |}.

Fixpoint spread (successors : N -> list N) (fuel : nat) (e : exploration) : exploration :=
  match fuel, e with
  | S fuel, Build_exploration next known met (s :: others) =>
      spread successors fuel (fold_left meet (successors s) (Build_exploration next known met others))
  | _, _ => e
  end.

(** The states in the order of their numbers, and the number of each. *)
Definition explore (successors : N -> list N) (states : nat) (roots : list N) :=
  let nothing := Build_exploration 0 (table_of (repeat None states)) [] [] in
  let e := spread successors states (fold_left meet roots nothing) in
  (rev' (latest_first e), fun s => match item_or None (numbered e) s with Some k => k | None => 0%N end).

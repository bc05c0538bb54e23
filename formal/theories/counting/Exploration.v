(** Numbers the states that an automaton can reach. Nothing is proved here: Depiction.v tests the
    result. *)

From Sigcert Require Export Index.

Record exploration := {
  next_number : N; numbered : @index N; latest_first : list word; waiting : list word }.

Definition meet (e : exploration) (s : word) : exploration :=
  if is_empty (filed s (numbered e))
  then {| next_number := N.succ (next_number e); numbered := file_under s (next_number e) (numbered e);
          latest_first := s :: latest_first e; waiting := s :: waiting e |}
  else e.

Fixpoint spread (successors : word -> list word) (fuel : nat) (e : exploration) : exploration :=
  match fuel, e with
  | S fuel, Build_exploration next known met (s :: others) =>
      spread successors fuel (fold_left meet (successors s) (Build_exploration next known met others))
  | _, _ => e
  end.

(** The states in the order of their numbers, and the number of each. *)
Definition explore (successors : word -> list word) (fuel : nat) (roots : list word) :=
  let e := spread successors fuel (fold_left meet roots (Build_exploration 0 Vacant [] [])) in
  (rev' (latest_first e), fun s => hd 0%N (filed s (numbered e))).

(** Numbers the states that an automaton can reach. Nothing is proved here: Depiction.v tests the result. *)

From Sigcert Require Export Notions.

(** Numbers by word, laid out as in Trie.v. *)
Inductive index := Blank | Branch (here : option N) (first others : index).

Fixpoint number_in (t : index) (w : word) : option N :=
  match t, w with
  | Blank, _ => None
  | Branch here _ _, [] => here
  | Branch _ first _, 0 :: u => number_in first u
  | Branch _ _ others, S x :: u => number_in others (x :: u)
  end.

Definition parts_of (t : index) : option N * index * index :=
  match t with Blank => (None, Blank, Blank) | Branch here first others => (here, first, others) end.

Fixpoint at_letter (change : index -> index) (x : nat) (t : index) : index :=
  let '(here, first, others) := parts_of t in
  match x with
  | 0 => Branch here (change first) others
  | S y => Branch here first (at_letter change y others)
  end.

Fixpoint with_number (n : N) (w : word) (t : index) : index :=
  match w with
  | [] => let '(_, first, others) := parts_of t in Branch (Some n) first others
  | x :: u => at_letter (with_number n u) x t
  end.

Record exploration := { next_number : N; numbered : index; latest_first : list word; waiting : list word }.

Definition meet (e : exploration) (s : word) : exploration :=
  match number_in (numbered e) s with
  | Some _ => e
  | None => {| next_number := N.succ (next_number e); numbered := with_number (next_number e) s (numbered e);
               latest_first := s :: latest_first e; waiting := s :: waiting e |}
  end.

Fixpoint spread (successors : word -> list word) (fuel : nat) (e : exploration) : exploration :=
  match fuel, waiting e with
  | S fuel, s :: others =>
      spread successors fuel
        (fold_left meet (successors s) (Build_exploration (next_number e) (numbered e) (latest_first e) others))
  | _, _ => e
  end.

(** The states in the order of their numbers, and the number of each. *)
Definition explore (successors : word -> list word) (fuel : nat) (roots : list word) : list word * (word -> N) :=
  let e := spread successors fuel (fold_left meet roots (Build_exploration 0 Blank [] [])) in
  (rev' (latest_first e), fun s => match number_in (numbered e) s with Some n => n | None => 0%N end).

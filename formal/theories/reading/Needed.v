(** Which sources the basis and the queries rest on. Nothing is proved of this. *)

From Sigcert Require Export Check.

Definition mark_all (positions : list N) (marks : table bool) : table bool :=
  fold_left (fun marks k => if item_or true marks k then marks else ticked marks k) positions marks.

(** It matters only for the list of divisors, so if no scale is in that, all are needed. *)
Definition needed_for {Ar : arithmetic} (gens : list rpoly) (facts : list entry) (roots : list N) :
  N -> bool :=
  if forallb (fun f => is_one (times f)) facts then fun _ => true else
  let start := mark_all roots (table_of (map (fun _ => true) gens ++ map (fun _ => false) facts)) in
  let cite marks '(k, f) := if item_or true marks k then mark_all (map source (steps f)) marks else marks in
  item_or true (fold_left cite (rev' (map_from pair (count gens) facts)) start).

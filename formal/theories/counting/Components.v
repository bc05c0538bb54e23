(** Searches in a graph: for routes, for its strongly connected components, and for the cycles on its
    paths. Nothing is proved here: Rates.v tests what is found. *)

From Sigcert Require Export Paths.

Fixpoint put {A} (k : N) (new : A) (t : table A) : table A :=
  match t with
  | Leaf => Leaf
  | Node earlier here item later =>
      match (k ?= here)%N with
      | Lt => Node (put k new earlier) here item later
      | Eq => Node earlier here new later
      | Gt => Node earlier here item (put k new later)
      end
  end.

(** [N.eqb] would run bit by bit. *)

(** A state on a cycle, the next state of that cycle, and the target of another edge of the state. *)
Record junction := { origin : N; around : N; onward : N }.

(** The most cycles on a path from a state, and junctions for them. If there are none, [factor] is the
    number of paths. *)
Record summary := { level : N; factor : Z; junctions : list junction }.

Section Searches.
  Variable G : graph.

  Definition targets (s : N) : list N := map snd (edges G s).
  Definition all_numbers : list N := map_from (fun k _ => k) 0 (rows G).
  Definition filled {A} (item : A) : table A := table_of (map (fun _ => item) (rows G)).

  (** Depth first. It puts the states that it finishes in front of those finished before. *)
  Fixpoint visit (fuel : nat) (next : N -> list N) (done : table bool * list N) (s : N) :=
    match fuel, item_or true (fst done) s with
    | S fuel, false =>
        let (seen, finished) := fold_left (visit fuel next) (next s) (put s true (fst done), snd done) in
        (seen, s :: finished)
    | _, _ => done
    end.

  (** Gives the states after s on a route to the goal, or else those seen in vain. *)
  Fixpoint seek (fuel : nat) (goal s : N) (seen : table bool) : list N + table bool :=
    if equal s goal then inl [] else
    match fuel, item_or true seen s with
    | S fuel, false =>
        fold_left (fun result t =>
          match result with
          | inr seen => match seek fuel goal t seen with
                        | inl rest => inl (t :: rest)
                        | failed => failed
                        end
          | found => found
          end) (targets s) (inr (put s true seen))
    | _, _ => inr seen
    end.

  Definition route (s goal : N) : list N :=
    match seek (length (rows G)) goal s (filled false) with inl states => states | inr _ => [] end.

  (** Each comes after those that it leads to (Kosaraju). *)
  Definition components : list (list N) :=
    let fuel := length (rows G) in
    let unseen := filled false in
    let turn_edges all s := fold_left (fun all t => put t (s :: item_or [] all t) all) (targets s) all in
    let sources := fold_left turn_edges all_numbers (filled []) in
    let order := snd (fold_left (visit fuel (item_or [] sources)) all_numbers (unseen, [])) in
    rev' (snd (fold_left (fun '(seen, found) s =>
      let (seen, members) := visit fuel targets (seen, []) s in
      (seen, if is_empty members then found else members :: found)) order (unseen, []))).

  Definition no_summary : summary := {| level := 0; factor := 0; junctions := [] |}.

  (** Components come in order, so a target with no summary yet is in the same component. *)
  Definition summarize (known : table (option summary)) (members : list N) : summary + junction :=
    let inner s := filter (fun t => if item_or None known t then false else true) (targets s) in
    let exits := flat_map (fun s => flat_map (fun t =>
      match item_or None known t with Some own => [(s, t, own)] | None => [] end) (targets s)) members in
    let first := hd 0%N members in
    let '(s, t, best) := fold_left (fun a b => if (level (snd a) <? level (snd b))%N then b else a)
                           exits (first, first, no_summary) in
    let total := (1 + sum (fun e => factor (snd e)) exits)%Z in
    let doubles s := match inner s with t :: u :: _ => [Build_junction s t u] | _ => [] end in
    match flat_map doubles members, inner s with
    | double :: _, _ => inr double
    | [], [] => inl {| level := level best; factor := total; junctions := junctions best |}
    | [], next :: _ => inl {| level := N.succ (level best); factor := total;
                              junctions := Build_junction s next t :: junctions best |}
    end.

  (** A summary for each state, or else a junction of two cycles. *)
  Definition survey : (N -> summary) + junction :=
    let add result members :=
      match result with
      | inl known => match summarize known members with
                     | inl own => inl (fold_left (fun known s => put s (Some own) known) members known)
                     | inr double => inr double
                     end
      | found => found
      end in
    match fold_left add components (inl (filled None)) with
    | inl known =>
      inl (fun s => match item_or None known s with Some own => own | None => no_summary end)
    | inr double => inr double
    end.
End Searches.

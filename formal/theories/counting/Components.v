(** Searches in a graph: for routes, for its strongly connected components, and for the cycles on its
    paths. Nothing is proved here: Rates.v tests what is found. *)

From Sigcert Require Export Paths.

(** A state on a cycle, the next state of that cycle, and the target of another edge of the state. *)
Record junction := { origin : N; around : N; onward : N }.

(** The most cycles on a path from a state, and junctions for them. If there are none, [factor] is the
    number of paths. *)
Record summary := { level : N; factor : Z; junctions : list junction }.

(** * Strongly connected components, in one depth-first search (Gabow) *)

Inductive mark := Unseen | Open (arrival : N) | Closed.

(** [stack] has the open states, latest first. [borders] has the arrivals of those among them that may
    still be the first of a component. *)
Record search := {
  marks : table mark; clock : N; stack : list N; borders : list N; closed : list (list N) }.

Fixpoint back_to (arrival : N) (borders : list N) : list N :=
  match borders with
  | b :: earlier => if (arrival <? b)%N then back_to arrival earlier else borders
  | [] => []
  end.

Fixpoint take_to (first : N) (members stack : list N) : list N * list N :=
  match stack with
  | s :: below => if equal s first then (s :: members, below) else take_to first (s :: members) below
  | [] => (members, [])
  end.

Fixpoint visit (fuel : nat) (next : N -> list N) (now : search) (s : N) : search :=
  match fuel, item_or Closed (marks now) s with
  | _, Open arrival =>
      Build_search (marks now) (clock now) (stack now) (back_to arrival (borders now)) (closed now)
  | S fuel, Unseen =>
      let arrival := clock now in
      let entered := Build_search (put s (Open arrival) (marks now)) (N.succ arrival) (s :: stack now)
                       (arrival :: borders now) (closed now) in
      let after := fold_left (visit fuel next) (next s) entered in
      if equal (hd 0%N (borders after)) arrival then
        let (members, below) := take_to s [] (stack after) in
        Build_search (fold_left (fun all t => put t Closed all) members (marks after)) (clock after)
          below (tl (borders after)) (members :: closed after)
      else after
  | _, _ => now
  end.

Section Searches.
  Variable G : graph.

  Definition targets (s : N) : list N := map snd (edges G s).
  Definition all_numbers : list N := map_from (fun k _ => k) 0 (rows G).
  Definition filled {A} (item : A) : table A := table_of (map (fun _ => item) (rows G)).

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

  (** Each comes after those that it leads to. *)
  Definition components : list (list N) :=
    let nothing := Build_search (filled Unseen) 0 [] [] [] in
    rev' (closed (fold_left (visit (length (rows G)) targets) all_numbers nothing)).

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

(** Finds the derivation of a pair that has none. Nothing is proved of this. *)

From Sigcert Require Export Known.

(** The words u and v with u·s·v = t. *)
Definition signature_cofactors (s t : signature) : option (word * word) :=
  let '(a, i, b) := s in let '(a', i', b') := t in
  if negb (i =? i') then None else
  match after_prefix b b' with
  | None => None
  | Some v => option_map (fun u => (rev' u, v)) (after_prefix (rev' a) (rev' a'))
  end.

Section Rederive.
  Context {Ar : arithmetic} (P : problem).

  Definition no_entry (own : known) : entry :=
    {| body := terms own; signed := sign own; times := whole 0; steps := [] |}.

  (** The multiple of an earlier pair at a signature that has the least leading word. *)
  Definition best_start (own : known) (s : signature) (fallback : word * known * word)
      (all_pairs : list known) : word * known * word :=
    let lead '(u, g, v) := u ++ head (terms g) ++ v in
    fold_left (fun best g =>
      match match sign g with Some t => signature_cofactors t s | None => None end with
      | Some (u, v) =>
          if (number g <? number own)%N && negb (precedes_b P (lead best) (lead (u, g, v)))
          then (u, g, v) else best
      | None => best
      end) all_pairs fallback.

  (** Applied to all but its last argument, it builds what the pairs share. *)
  Definition rederive (o : module_order) (gens : list rpoly) (all_pairs : list known)
      (reducers : list known) : known -> entry :=
    let reduce := divide P (map terms reducers) in
    let reducer_table := table_of reducers in
    let compare := compare_signatures P o (map head gens) in
    fun own =>
      match sign own with
      | None => no_entry own
      | Some ((a, i, b) as s) =>
          let generator := {| number := N.of_nat i; terms := nth i gens []; sign := None |} in
          let '(u, g, v) := best_start own s (a, generator, b) all_pairs in
          let is_lower j u v :=
            match sign (item_or unknown reducer_table j) with
            | Some t => is_less (compare (Signatures.shift u t v) s)
            | None => false
            end in
          let divided := reduce is_lower (rwrap u (terms g) v) in
          let lead := hd (whole 1) (map fst (terms own)) in
          {| body := terms own; signed := sign own;
             times := hd (whole 1) (map fst (remainder divided));
             steps := {| factor := rmul lead (multiplier divided); before := u; source := number g; after := v |}
               :: map (fun t => {| factor := ropp (rmul lead (factor t)); before := before t;
                                   source := source t; after := after t |}) (quotient divided) |}
      end.
End Rederive.

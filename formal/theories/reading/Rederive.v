(** Finds the derivation of a pair that has none. Nothing is proved of this. *)

From Sigcert Require Export Known.
From Sigcert Require Import Multiples ShortDivision.

Section Rederive.
  Context {Ar : arithmetic} (P : problem).

  Definition no_entry (own : known) : entry :=
    {| body := terms own; signed := sign own; times := whole 0; steps := [] |}.

  (** Of some multiples of pairs, the one of an earlier pair that has the least leading word. *)
  Definition best_start (own : known) (fallback : word * known * word)
      (multiples : list (word * (known * signature) * word)) : word * known * word :=
    let with_lead '(u, g, v) := (u ++ head (terms g) ++ v, (u, g, v)) in
    snd (fold_left (fun best '(passed, (g, _), v) =>
      if (number g <? number own)%N then
        let other := with_lead (rev' passed, g, v) in
        if precedes_b P (fst other) (fst best) then other else best
      else best) multiples (with_lead fallback)).

  (** Applied to all but its last argument, it builds what the pairs share. *)
  Definition rederive (o : module_order) (gens : list rpoly) (all_pairs : list known)
      (reducers : list known) : known -> entry :=
    let reduce := divide_sorted P (map terms reducers) in
    let ranking := with_rank P (tagged_leads P gens) in
    let ranks := table_of (map (fun g => option_map ranking (sign g)) reducers) in
    let generator_table := table_of gens in
    let multiples :=
      multiples_among snd (flat_map (fun g => map (pair g) (listed (sign g))) all_pairs) gens in
    fun own =>
      match sign own with
      | None => no_entry own
      | Some ((a, i, b) as s) =>
          let generator := {| number := i; terms := item_or [] generator_table i; sign := None |} in
          let '(u, g, v) := best_start own (a, generator, b) (multiples s) in
          let place := ranking s in
          let is_usable j u v :=
            match item_or None ranks j with
            | Some t => is_lower o (shift_ranked u (degree P u) t v (degree P v)) place
            | None => false
            end in
          let divided := reduce is_usable (rwrap u (terms g) v) in
          let lead := hd (whole 1) (map fst (terms own)) in
          {| body := terms own; signed := sign own;
             times := hd (whole 1) (map fst (remainder divided));
             steps := {| factor := rmul lead (multiplier divided);
                         before := u; source := number g; after := v |}
               :: map (fun t => {| factor := ropp (rmul lead (factor t)); before := before t;
                                   source := source t; after := after t |}) (quotient divided) |}
      end.
End Rederive.

(** From a file to the evidence that [verify] tests. Nothing is proved of this: a mistake here can
    reject a true file or change which claims are made, but cannot get a false claim verified. *)

From Sigcert Require Export Roles.
From Sigcert Require Ambiguities.

(** A generator or fact, without tags. *)
Record known {Ar : arithmetic} := { number : N; terms : rpoly; sign : option signature }.
Definition unknown {Ar : arithmetic} : known := {| number := 0; terms := []; sign := None |}.

Definition is_less (c : comparison) : bool := match c with Lt => true | _ => false end.
Definition is_same (c : comparison) : bool := match c with Eq => true | _ => false end.

(** The words u and v with u·s·v = t. *)
Definition signature_cofactors (s t : signature) : option (word * word) :=
  let '(a, i, b) := s in let '(a', i', b') := t in
  if negb (i =? i') then None else
  match after_prefix b b' with
  | None => None
  | Some v => option_map (fun u => (rev' u, v)) (after_prefix (rev' a) (rev' a'))
  end.

Definition is_own (generator : nat) (s : option signature) : bool :=
  match s with Some ([], i, []) => i =? generator | _ => false end.

(** Each fact, with whether it is a pair. The pairs rise. *)
Fixpoint marked (position : N) (chosen : list N) (all : list stored) : list (bool * stored) :=
  match all with
  | [] => []
  | f :: later =>
      let is_pair := match chosen with k :: _ => equal k position | [] => false end in
      (is_pair, f) :: marked (N.succ position) (if is_pair then tl chosen else chosen) later
  end.

Section Elaborate.
  Context {Ar : arithmetic} (named : Z -> R) (read : written -> stated).
  Variables (c : certificate) (P : problem) (words : table word).

  Definition word_at : N -> word := item_or [] words.

  Definition known_sources (gens : list rpoly) : list known :=
    let bare_words := if is_one_sided P then table_of (map (untagged P) (file_words c)) else words in
    let numbers := seq 0 (length gens) in
    let number_table := table_of numbers in
    map_from (fun k '(i, g) => {| number := k; terms := g; sign := Some ([], i, []) |}) 0 (combine numbers gens)
    ++ map_from (fun k f => {|
         number := k;
         terms := combine (map named (coefficients_of f)) (map (item_or [] bare_words) (positions_of f));
         sign := option_map (fun '(a, s, b) => (word_at a, item_or 0 number_table s, word_at b)) (signature_of f)
       |}) (count gens) (file_facts c).

  Variables (sources : table known) (generator_count : N).

  Definition source_at : N -> known := item_or unknown sources.
  Definition fact_at (k : N) : known := source_at (generator_count + k).

  (** * Steps *)

  Definition steps_of (d : derivation) : list (known * step) :=
    map (fun '(n, (a, s, b)) =>
           let g := source_at s in
           (g, {| factor := named n; before := word_at a; source := number g; after := word_at b |}))
        (combine (multipliers_of d) (multiples_of d)).

  Definition is_allowed (s : known * step) : bool := keeps_tag P (before (snd s)) (after (snd s)).
  Definition is_needed (s : known * step) : bool := negb (is_empty (terms (fst s))) && is_allowed s.

  (** The words of the steps that are not allowed are in no fact, so these steps must cancel. *)
  Definition strays_cancel (d : derivation) : bool :=
    negb (is_one_sided P) ||
    is_empty (collected (with_tag P) (flat_map (fun '(g, s) =>
      map (fun t => (rmul (factor s) (fst t), before s ++ tagged P (snd t) ++ after s)) (terms g))
      (filter (fun s => negb (is_allowed s)) (steps_of d)))).

  Definition entry_of (own : known) (d : derivation) : entry :=
    let all := steps_of d in
    let signed := match sign own with
                  | Some (a, _, b) => if keeps_tag P a b then sign own else None
                  | None => None
                  end in
    let kept := match signed, all with
                | Some _, start :: others => start :: filter is_needed others
                | _, _ => filter is_needed all
                end in
    {| body := terms own; signed := signed; times := named (scale_of d); steps := map snd kept |}.

  Definition query_of (q : stored_query) : query :=
    let f := stored_remainder q in
    let d := listed (derivation_of f) in {|
      asked := read (polynomial_of q); asked_times := named (multiplier_of q); member := member_of q;
      rest := combine (map named (coefficients_of f)) (map (fun k => untagged P (word_at k)) (positions_of f));
      rest_times := named (hd 0%Z (map scale_of d));
      rest_steps := map snd (filter is_needed (flat_map steps_of d)) |}.

  (** * The derivation of a pair that has none *)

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

  (** * The rules on signatures, which the format states with tags *)

  Section Signed.
    Variables (claim : signature_basis) (tagged_leads : list word).

    Definition compare_tagged := compare_signatures (with_tag P) (order_of claim) tagged_leads.
    Definition signature_at (m : cited) : option signature :=
      let '(a, s, b) := m in option_map (fun t => Signatures.shift (word_at a) t (word_at b)) (sign (source_at s)).
    Definition ordered (test : comparison -> bool) (s t : option signature) : bool :=
      match s, t with Some s, Some t => test (compare_tagged s t) | _, _ => false end.

    Definition tag_degree : N := if is_one_sided P then 1 else 0.
    Definition tagged_degree (s : option signature) : N :=
      match s with Some s => signature_degree (with_tag P) tagged_leads s | None => 0 end.

    Definition is_inside (s : option signature) : bool :=
      match bound_of claim with
      | AtMost top => (tagged_degree s <=? top + tag_degree)%N
      | Below m => ordered is_less s (signature_at m)
      end.

    (** The highest degree that is wholly inside the bound. *)
    Definition whole_degree : option N :=
      match bound_of claim with
      | AtMost top => Some top
      | Below m => let d := tagged_degree (signature_at m) in
                   if (tag_degree <? d)%N then Some (d - tag_degree - 1)%N else None
      end.

    Definition has_signature (own : known) (d : derivation) : bool :=
      match multiples_of d with
      | [] => false
      | start :: others => ordered is_same (signature_at start) (sign own)
          && forallb (fun m => ordered is_less (signature_at m) (sign own)) others
      end.

    Definition is_expanded (d : derivation) : bool :=
      forallb (fun '(_, s, _) => s <? generator_count)%N (multiples_of d)
      && chained (fun s t => ordered is_less t s) (map signature_at (multiples_of d)).

    (** [verify] tests the cover in whole degrees. A bound that is a signature cuts one more. *)
    Definition covers_last_degree (all_pairs : list known) : bool :=
      match bound_of claim with
      | AtMost _ => true
      | Below m =>
          let T := with_tag P in
          let last_degree := tagged_degree (signature_at m) in
          let with_tags := map (fun t : R * word => (fst t, tagged P (snd t))) in
          let chosen := flat_map (fun g => map (pair (with_tags (terms g))) (listed (sign g))) all_pairs in
          let nonzero := filter (fun g => negb (is_empty (fst g))) chosen in
          let is_covered s w :=
            if equal (tagged_degree (Some s)) last_degree && is_inside (Some s)
            then Ambiguities.is_resolved T (order_of claim) tagged_leads chosen s w else true in
          forallb (fun '(g, s) => forallb (fun '(h, t) => forallb (fun '(b, a, d) =>
            let s := Signatures.shift [] s b in
            let t := Signatures.shift a t d in
            match compare_tagged s t with
            | Eq => true | Lt => is_covered t (head g ++ b) | Gt => is_covered s (head g ++ b)
            end) (Words.ambiguities T (head g) (head h))) nonzero) nonzero
      end.

    Definition signatures_fault (all : list (known * (bool * stored))) :=
      let all_pairs := map fact_at (pairs_of claim) in
      require chained N.ltb (pairs_of claim) && forallb (fun g => present (sign g)) all_pairs
              && chained (ordered is_less) (map sign all_pairs) otherwise PairOrder;
      require forallb (fun g => is_inside (sign g)) all_pairs otherwise OutsideBound;
      require forallb (fun i => let s := Some ([], i, []) in
                         negb (is_inside s) || existsb (fun g => is_own i (sign g)) all_pairs)
                (seq 0 (length tagged_leads)) otherwise NoPair;
      require covers_last_degree all_pairs otherwise LastDegree;
      first_reason (fun '(own, (is_pair, f)) =>
        match (if is_pair : bool then representations_of claim else Recursive), derivation_of f with
        | Bare, None => None
        | Bare, Some _ | _, None => Some Representation
        | how, Some d =>
            (* [verify] tests the signatures too, but without tags, and only of the steps that it
               is given. *)
            let is_tested := present whole_degree && negb (is_one_sided P)
                             && forallb is_needed (steps_of d) in
            require negb (present (sign own)) || is_tested || has_signature own d
              otherwise StepSignature;
            require match how with Expanded => is_expanded d | _ => true end otherwise Representation;
            None
        end) all.
  End Signed.

  (** * The whole file *)

  Definition evidence_of (gens : list rpoly) (known_facts : list known) : reason + evidence :=
    let claimed := file_signature_basis c in
    let pair_positions := flat_map pairs_of (listed claimed) in
    let all := combine known_facts (marked 0 pair_positions (file_facts c)) in
    let elements := map fact_at (file_basis c) in
    let leads := map (fun g => head (terms g)) elements in
    let tagged_leads := map (fun g => if is_empty g then [] else tagged P (head g)) gens in
    let broken :=
      require forallb (fun g => negb (is_empty (terms g))) elements && chained (precedes_b P) leads
        otherwise BasisOrder;
      require forallb (fun f => forallb strays_cancel (listed (derivation_of f)))
        (file_facts c ++ map stored_remainder (file_queries c)) otherwise StraySteps;
      match claimed with
      | Some claim => signatures_fault claim tagged_leads all
      | None => require forallb (fun f => negb (present (signature_of f)) && present (derivation_of f))
                  (file_facts c) otherwise Representation; None
      end in
    match broken with
    | Some why => inl why
    | None =>
        let find := match claimed with
          | Some {| order_of := o; representations_of := Bare |} =>
              rederive o gens (map fact_at pair_positions) (map (fun _ => unknown) gens
                ++ map (fun '(own, (is_pair, _)) => if is_pair : bool then own else unknown) all)
          | _ => no_entry
          end in
        let position := N.add generator_count in
        let formulas := table_of (file_formulas c) in
        inr {|
          support := {|
            facts := map (fun '(own, (_, f)) =>
              match derivation_of f with Some d => entry_of own d | None => find own end) all;
            needed := fun _ => true;
            pairs := match claimed with
              | Some claim => option_map (fun top => (order_of claim, top, map position pair_positions))
                                (whole_degree claim tagged_leads)
              | None => None
              end;
            basis := map position (file_basis c);
            resolved := file_confluence c |};
          subject_of := OfAlgebra;
          size := file_dimension c;
          hilbert := file_hilbert c;
          queries := map query_of (file_queries c);
          role_at := role_in read formulas;
          Check.claimed := option_map (fun '(n, top) => (N.to_nat n, top)) (file_claimed c) |}
    end.
End Elaborate.

(** The certificate declares its variables, and P is its problem. *)
Definition elaborate {Ar : arithmetic} (named : Z -> R) (c : certificate) (P : problem) : reason + evidence :=
  let words := table_of (file_words c) in
  match (first shape_fault c P words; roles_fault c) with
  | Some why => inl why
  | None =>
      let gens := sorted_generators P in
      let sources := known_sources named c P words gens in
      evidence_of named (stated_of c) c P words (table_of sources) (count gens) gens (skipn (length gens) sources)
  end.

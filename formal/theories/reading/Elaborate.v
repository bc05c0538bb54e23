(** From a file to the evidence that [verify] tests. Nothing is proved of this: a mistake here can
    reject a true file or change which claims are made, but cannot get a false claim verified. *)

From Sigcert Require Import Needed.
From Sigcert Require Export Roles ModuleRules SignatureRules Rederive.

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
    map_from (fun k g => {| number := k; terms := g; sign := Some ([], k, []) |}) 0 gens
    ++ map_from (fun k f => {|
         number := k;
         terms := combine (map named (coefficients_of f)) (map (item_or [] bare_words) (positions_of f));
         sign := option_map (signature_from word_at) (signature_of f)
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

  (** The words of the steps that are not allowed are in no fact, so these steps must cancel. *)
  Definition strays_cancel (d : derivation) : bool :=
    negb (is_one_sided P) ||
    is_empty (collected (with_tag P) (flat_map (fun '(g, s) =>
      map (fun t => (rmul (factor s) (fst t), before s ++ tagged P (snd t) ++ after s)) (terms g))
      (filter (fun s => negb (is_allowed s)) (steps_of d)))).

  Definition entry_of (own : known) (d : derivation) : entry :=
    {| body := terms own; signed := sign own; times := named (scale_of d);
       steps := map snd (filter is_allowed (steps_of d)) |}.

  Definition query_of (q : stored_query) : query :=
    let f := stored_remainder q in
    let d := listed (derivation_of f) in {|
      asked := read (polynomial_of q); asked_times := named (multiplier_of q); member := member_of q;
      rest := combine (map named (coefficients_of f))
                (map (fun k => untagged P (word_at k)) (positions_of f));
      rest_times := named (hd 0%Z (map scale_of d));
      rest_steps := map snd (filter is_allowed (flat_map steps_of d)) |}.

  (** * The whole file *)

  Definition evidence_of (gens : list rpoly) (known_facts : list known) : reason + evidence :=
    let claimed := file_signature_basis c in
    let pair_positions := flat_map pairs_of (listed claimed) in
    let all := combine known_facts (marked 0 pair_positions (file_facts c)) in
    let elements := map fact_at (file_basis c) in
    let leads := map (fun g => head (terms g)) elements in
    let broken :=
      require forallb (fun g => negb (is_empty (terms g))) elements && chained (precedes_b P) leads
        otherwise BasisOrder;
      require forallb (fun f => forallb strays_cancel (listed (derivation_of f)))
        (file_facts c ++ map stored_remainder (file_queries c)) otherwise StraySteps;
      match claimed with
      | Some claim => signatures_fault P word_at source_at gens claim all
      | None => require forallb (fun f => negb (present (signature_of f)) && present (derivation_of f))
                  (file_facts c) otherwise Representation; None
      end in
    match broken with
    | Some why => inl why
    | None =>
        let find := match claimed with
          | Some {| order_of := o; representations_of := Bare |} =>
              rederive P o gens (map fact_at pair_positions) (map (fun _ => unknown) gens
                ++ map (fun '(own, (is_pair, _)) => if is_pair : bool then own else unknown) all)
          | _ => no_entry
          end in
        let position := N.add generator_count in
        let formulas := table_of (file_formulas c) in
        let entries := map (fun '(own, (_, f)) =>
          match derivation_of f with Some d => entry_of own d | None => find own end) all in
        let questions := map query_of (file_queries c) in
        inr {|
          support := {|
            facts := entries;
            needed := needed_for gens entries
                        (map position (file_basis c) ++ map source (flat_map rest_steps questions));
            pairs := option_map (fun claim => {|
              pair_order := order_of claim; pair_bound := cutoff_of word_at claim;
              pair_sources := map position pair_positions |}) claimed;
            basis := map position (file_basis c);
            resolved := file_confluence c |};
          subject_of := file_subject c;
          size := file_dimension c;
          hilbert := file_hilbert c;
          claimed_series := file_series c;
          queries := questions;
          role_at := role_in read formulas;
          Check.claimed := option_map (fun '(n, top) => (N.to_nat n, top)) (file_claimed c) |}
    end.
End Elaborate.

(** The certificate declares its variables, and P is its problem. *)
Definition elaborate {Ar : arithmetic} (named : Z -> R) (c : certificate) (P : problem) : reason + evidence :=
  let words := table_of (file_words c) in
  match (first shape_fault c P words; first module_fault c; roles_fault c) with
  | Some why => inl why
  | None =>
      let gens := sorted_generators P in
      let sources := known_sources named c P words gens in
      evidence_of named (stated_of c) c P words (table_of sources) (count gens) gens
        (skipn (length gens) sources)
  end.

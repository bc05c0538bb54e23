(** The rules on signatures, which the format states with tags. Nothing is proved of them. *)

From Sigcert Require Export Known.
From Sigcert Require Ambiguities.

Definition is_own (generator : nat) (s : option signature) : bool :=
  match s with Some ([], i, []) => i =? generator | _ => false end.

Section Rules.
  Context {Ar : arithmetic} (P : problem).
  Variables (word_at : N -> word) (source_at : N -> known) (generator_count : N).
  Variables (keeps_all_steps : derivation -> bool) (claim : signature_basis) (tagged_leads : list word).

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
    let all_pairs := map (fun k => source_at (generator_count + k)) (pairs_of claim) in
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
                           && keeps_all_steps d in
          require negb (present (sign own)) || is_tested || has_signature own d
            otherwise StepSignature;
          require match how with Expanded => is_expanded d | _ => true end otherwise Representation;
          None
      end) all.
End Rules.

(** The rules on signatures that the proved tests leave out. Nothing is proved of them. *)

From Sigcert Require Export Known.

Definition cutoff_of (word_at : N -> word) (claim : signature_basis) : cutoff :=
  match bound_of claim with
  | AtMost top => ThroughDegree top
  | Below m => BeforeSignature (signature_from word_at m)
  end.

Section Rules.
  Context {Ar : arithmetic} (P : problem) (word_at : N -> word) (source_at : N -> known).
  Variables (gens : list rpoly) (claim : signature_basis).
  Local Notation o := (order_of claim).

  Section Ranked.
    Variable ranking : signature -> ranked.

    Definition step_rank (m : cited) : option ranked :=
      let '(a, s, b) := m in
      option_map (fun t => ranking (Signatures.shift (word_at a) t (word_at b))) (sign (source_at s)).

    Definition rises (s t : option ranked) : bool :=
      match s, t with Some s, Some t => is_lower o s t | _, _ => false end.

    Definition starts_at (own : signature) (d : derivation) : bool :=
      let t := ranking own in
      match map step_rank (multiples_of d) with
      | Some start :: others =>
          match compare_ranked o start t with
          | Eq => forallb (fun s => rises s (Some t)) others
          | _ => false
          end
      | _ => false
      end.

    Definition is_expanded (generator_count : N) (d : derivation) : bool :=
      forallb (fun '(_, s, _) => s <? generator_count)%N (multiples_of d)
      && chained (fun s t => rises t s) (map step_rank (multiples_of d)).
  End Ranked.

  (** [all] has each fact, with whether it is a pair. *)
  Definition signatures_fault (all : list (known * (bool * stored))) : option reason :=
    let ranking := with_rank P (tagged_leads P gens) in
    let generator_count := count gens in
    let places :=
      map (fun k => option_map ranking (sign (source_at (generator_count + k)))) (pairs_of claim) in
    require chained N.ltb (pairs_of claim) && forallb present places && chained rises places
      otherwise PairOrder;
    require forallb (is_inside P o gens (cutoff_of word_at claim)) (flat_map listed places)
      otherwise OutsideBound;
    first_reason (fun '(own, (is_pair, f)) =>
      match (if is_pair : bool then representations_of claim else Recursive), derivation_of f with
      | Bare, None => None
      | Bare, Some _ | _, None => Some Representation
      | how, Some d =>
          (* In a one-sided ideal, [verify] is not given the steps that spoil the tag. *)
          require negb (is_one_sided P) || forallb (fun t => starts_at ranking t d) (listed (sign own))
            otherwise StepSignature;
          require match how with Expanded => is_expanded ranking generator_count d | _ => true end
            otherwise Representation;
          None
      end) all.
End Rules.

(** The check that is proved: from a problem and evidence, to the claims that follow. *)

From Sigcert Require Export Diamond Cover Counting.

(** The least common denominator, and the polynomial times that. *)
Definition denominator (f : stated) : Z := fold_right (fun t d => Z.lcm (snd (fst t)) d) 1%Z f.
Definition cleared (f : stated) : zpoly :=
  let common := denominator f in map (fun '(n, d, w) => ((n * (common / d))%Z, w)) f.

(** rest_times·rest = asked_times·(the query, cleared) + the sum of the steps. *)
Record query := {
  asked : stated; asked_times : Z; rest : zpoly; rest_times : Z; rest_steps : list step;
  member : option bool }.

Inductive confluence := Unclaimed | UpTo (top : N) | Complete.
Inductive dimension := Unknown | Finite (n : N) | Infinite.

(** Words have no tags here. Steps count the generators and then the facts; the rest count facts. *)
Record evidence := {
  facts : list entry;
  pairs : option (module_order * N * list nat);
  basis : list nat;
  resolved : confluence;
  size : dimension;
  hilbert : list N;
  queries : list query }.

(** The part of the evidence that does not hold. *)
Inductive fault :=
  BadGenerators | BadFacts | BadBasis | BadCover | BadDiamond | BadDimension | BadHilbert | BadQuery.

(** The generators as the steps cite them. *)
Definition sorted_generators (P : problem) : list zpoly :=
  map (fun f => collected P (cleared f)) (generators P).

(** The polynomial times c/d, as a claim states it. *)
Definition over (c d : Z) (g : zpoly) : stated := map (fun t => ((c * fst t)%Z, d, snd t)) g.

Definition within_b (top : option N) (d : N) : bool :=
  match top with None => true | Some t => (d <=? t)%N end.

(** How far the basis accounts for the combinations of the generators: [Some None] is for all. *)
Definition reach (e : evidence) : option (option N) :=
  match resolved e, pairs e with
  | Complete, _ => Some None
  | UpTo t, Some (_, top, _) => Some (Some (N.max t top))
  | UpTo t, None => Some (Some t)
  | Unclaimed, Some (_, top, _) => Some (Some top)
  | Unclaimed, None => None
  end.

Section Conditions.
  Variable P : problem.

  Definition all_valid (g : zpoly) : bool := forallb (fun t => valid_b P (snd t)) g.

  (** No denominator vanishes in the field. *)
  Definition clears (f : stated) : bool :=
    let common := denominator f in
    nonzero P common && forallb (fun t => Z.eqb (snd (fst t) * (common / snd (fst t))) common) f.

  Definition sorts_to (f : stated) (g : zpoly) : bool :=
    clears f && adds_up P [] (zminus g (cleared f)) [] && is_tidy P g && all_valid g.

  Definition generators_hold : bool :=
    forallb (fun f => sorts_to f (collected P (cleared f))) (generators P).

  Definition is_homogeneous (g : zpoly) : bool :=
    let d := degree P (head g) in forallb (fun t => N.eqb (degree P (snd t)) d) g.

  Definition is_reduced (leads : list word) (g : zpoly) : bool :=
    forallb (fun t => negb (divisible_b P leads (snd t))) g.

  Fixpoint are_interreduced (earlier : list word) (G : list zpoly) : bool :=
    match G with
    | [] => true
    | g :: later =>
        is_reduced (earlier ++ map head later) g && are_interreduced (earlier ++ [head g]) later
    end.

  Definition basis_holds (G : list zpoly) : bool :=
    forallb (fun g => is_headed P g && all_valid g) G && are_interreduced [] G.

  Definition cover_holds (gens : list zpoly) (leads : list word) (e : evidence) : bool :=
    match pairs e with
    | None => true
    | Some (o, top, positions) =>
        is_empty (cuts P) && covered P o top gens (facts e) positions
        && forallb (divisible_b P leads) (pair_leads (facts e) positions)
    end.

  Definition diamond_holds (gens G : list zpoly) (e : evidence) : bool :=
    match resolved e with
    | Unclaimed => true
    | UpTo top => is_empty (cuts P) && resolves P (Some top) gens G
    | Complete => resolves P None gens G
    end.

  (** How far the basis is a Gröbner basis, in the manner of [reach]. *)
  Definition extent (gens : list zpoly) (e : evidence) : option (option N) :=
    match reach e with
    | Some (Some top) => if forallb is_homogeneous gens then Some (Some top) else None
    | other => other
    end.

  Definition dimension_holds (leads : list word) (x : option (option N)) (d : dimension) : bool :=
    match d, x with
    | Unknown, _ => true
    | Finite n, Some None => total_is P leads n
    | Infinite, Some None => is_infinite P leads
    | _, _ => false
    end.

  Definition hilbert_holds (leads : list word) (x : option (option N)) (counts : list N) : bool :=
    match counts, x with
    | [], _ => true
    | _ :: later, Some top => within_b top (N.of_nat (length later)) && counts_are P leads counts
    | _, None => false
    end.

  Definition is_decided (x : option (option N)) (t : Z * word) : bool :=
    match x with Some top => within_b top (degree P (snd t)) | None => false end.

  Definition answer (x : option (option N)) (r : zpoly) : option bool :=
    if is_empty r then Some true
    else if existsb (fun t => is_decided x t && nonzero P (zcoefficient r (snd t))) r then Some false
    else None.

  Definition same_answer (a b : option bool) : bool :=
    match a, b with Some x, Some y => Bool.eqb x y | None, None => true | _, _ => false end.

  Definition query_holds (sources : list zpoly) (leads : list word) (x : option (option N))
      (q : query) : bool :=
    let f := cleared (asked q) in
    clears (asked q) && all_valid f && all_valid (rest q)
    && nonzero P (asked_times q) && nonzero P (rest_times q)
    && adds_up P sources (zminus (zscale (rest_times q) (rest q)) (zscale (asked_times q) f))
         (rest_steps q)
    && is_reduced leads (rest q) && same_answer (member q) (answer x (rest q)).

  Definition remainder_of (q : query) : stated :=
    over (rest_times q) (asked_times q * denominator (asked q)) (rest q).

  Definition query_claims (x : option (option N)) (q : query) : list claim :=
    let equation := if forallb (is_decided x) (rest q) then NormalForm else Congruent in
    match answer x (rest q) with
    | Some true => [Member (asked q)]
    | Some false => [NotMember (asked q); equation (asked q) (remainder_of q)]
    | None => [equation (asked q) (remainder_of q)]
    end.
End Conditions.

Definition basis_claims (G : list stated) (reached x : option (option N)) : list claim :=
  Interreduced G ::
  match x, reached with
  | Some None, _ => [Groebner G]
  | Some (Some top), _ => [GroebnerUpTo top G]
  | None, Some (Some top) => [Bounded top G]
  | None, _ => []
  end.

Definition dimension_claims (d : dimension) : list claim :=
  match d with Unknown => [] | Finite n => [Dimension n] | Infinite => [InfiniteDimension] end.

Definition hilbert_claims (counts : list N) : list claim :=
  if is_empty counts then [] else [Hilbert counts].

Definition verify (P : problem) (e : evidence) : fault + list claim :=
  let gens := sorted_generators P in
  let bodies := map body (facts e) in
  let G := map (fun k => nth k bodies []) (basis e) in
  let leads := map head G in
  let x := extent P gens e in
  if negb (generators_hold P) then inl BadGenerators
  else if negb (derived P gens (facts e)) then inl BadFacts
  else if negb (basis_holds P G) then inl BadBasis
  else if negb (cover_holds P gens leads e) then inl BadCover
  else if negb (diamond_holds P gens G e) then inl BadDiamond
  else if negb (dimension_holds P leads x (size e)) then inl BadDimension
  else if negb (hilbert_holds P leads x (hilbert e)) then inl BadHilbert
  else if negb (forallb (query_holds P (gens ++ bodies) leads x) (queries e)) then inl BadQuery
  else inr (basis_claims (map (over 1 1) G) (reach e) x ++ dimension_claims (size e)
            ++ hilbert_claims (hilbert e) ++ flat_map (query_claims P x) (queries e)).

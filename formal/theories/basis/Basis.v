(** The basis: it lies in the ideal, is interreduced, and is as complete as the evidence says. *)

From Sigcert Require Export Findings Stated Resolution Cover.
From Sigcert Require Action.

Inductive confluence := Unclaimed | UpTo (top : N) | Complete.

Definition within_b (top : option N) (d : N) : bool :=
  match top with None => true | Some t => (d <=? t)%N end.

Lemma within_b_sound top d : within_b top d = true -> within top d.
Proof. destruct top; cbn; [apply N.leb_le|trivial]. Qed.

Section Tests.
  Context {Ar : arithmetic} (P : problem).

  (** Words have no tags here. Positions count the generators and then the facts. *)
  Record groundwork := {
    facts : list entry;
    needed : N -> bool;
    pairs : option pair_list;
    basis : list N;
    resolved : confluence }.

  Definition paired_degree (e : groundwork) (gens : list rpoly) : option N :=
    match pairs e with Some claim => whole_degree P gens (pair_bound claim) | None => None end.

  (** How far the basis accounts for the combinations of the generators: [Some None] is for all. *)
  Definition reach (e : groundwork) (gens : list rpoly) : option (option N) :=
    match resolved e, paired_degree e gens with
    | Complete, _ => Some None
    | UpTo t, Some top => Some (Some (N.max t top))
    | UpTo t, None => Some (Some t)
    | Unclaimed, Some top => Some (Some top)
    | Unclaimed, None => None
    end.

  (** What is worked out once, and the answers rest on. *)
  Record ground := {
    gens : list rpoly;
    sources : N -> rpoly;
    is_sum : rpoly -> list step -> bool;  (* of multiples of the sources *)
    is_needed : N -> bool;
    elements : list rpoly;
    is_reducible : word -> bool;
    extent : option (option N)  (* how far it is a Gröbner basis, in the manner of [reach] *) }.

  Definition leads (g : ground) : list word := map head (elements g).

  Definition ground_of (e : groundwork) : ground :=
    let gens := sorted_generators P in
    let table := sources_of gens (facts e) in
    let G := map (item_or [] table) (basis e) in
    {| gens := gens; sources := item_or [] table; is_needed := needed e; elements := G;
       is_sum := adds_up_among P (gens ++ map body (facts e));
       is_reducible := divisible_b P (map head G);
       extent := match reach e gens with
                 | Some (Some top) => if forallb (is_homogeneous P) gens then Some (Some top) else None
                 | other => other
                 end |}.

  Definition is_reduced (is_reducible : word -> bool) (g : rpoly) : bool :=
    forallb (fun t => negb (is_reducible (snd t))) g.

  Definition are_interreduced (G : list rpoly) : bool :=
    let leads := index_by snd (map_from (fun k g => (k, head g)) 0 G) in
    all_from (fun k => is_reduced (fun w =>
      if find_place (fun a other b => ((fst other <? k) || (k <? fst other))%N && allowed_b P a b) leads w
      then true else false)) 0 G.

  Definition facts_hold (e : groundwork) (g : ground) : bool :=
    derived P (gens g) (facts e) && is_closed (needed e) (count (gens g)) (facts e).

  Definition basis_holds (e : groundwork) (g : ground) : bool :=
    forallb (needed e) (basis e) && forallb (fun f => is_ordered P f && all_valid P f) (elements g)
    && are_interreduced (elements g).

  (** A bound goes by the leading words of the generators, so these must stay. *)
  Definition allows_bound (g : ground) : bool := is_empty (cuts P) && forallb (is_tidy P) (gens g).

  Definition cover_holds (e : groundwork) (g : ground) : bool :=
    match pairs e with
    | None => true
    | Some claim => allows_bound g && covered P (gens g) (facts e) claim (is_reducible g)
    end.

  Definition diamond_holds (e : groundwork) (g : ground) : bool :=
    match resolved e with
    | Unclaimed => true
    | UpTo top => allows_bound g && resolves P (Some top) (gens g) (elements g)
    | Complete =>
        Action.is_complete_by_action P (gens g) (elements g) || resolves P None (gens g) (elements g)
    end.

  Definition check_groundwork (e : groundwork) (g : ground) : fault + unit :=
    ensure generators_hold P otherwise BadGenerators;
    ensure facts_hold e g otherwise BadFacts;
    ensure basis_holds e g otherwise BadBasis;
    ensure cover_holds e g otherwise BadCover;
    ensure diamond_holds e g otherwise BadDiamond;
    inr tt.

  Definition groundwork_demands (e : groundwork) (g : ground) : list demand :=
    generator_demands P ++ needed_scales (needed e) (count (gens g)) (facts e)
    ++ map (fun f => [first_coefficient f]) (elements g).

  Definition monic_basis (g : ground) : list stated :=
    map (fun f => over (first_coefficient f) f) (elements g).

  Definition basis_claims (g : ground) : list claim :=
    let G := monic_basis g in
    Interreduced G :: match extent g with
                      | Some None => [Groebner G]
                      | Some (Some top) => [GroebnerUpTo top G]
                      | None => []
                      end.

  Definition degree_claims (e : groundwork) (g : ground) : list claim :=
    match extent g, reach e (gens g) with
    | None, Some (Some top) => [Bounded top (monic_basis g)]
    | _, _ => []
    end.

  Definition signature_claims (e : groundwork) (g : ground) : list claim :=
    match pairs e with
    | Some {| pair_order := o; pair_bound := BeforeSignature bound |} =>
        if ranks_plainly P (gens g) bound then [BoundedBelow o bound (monic_basis g)] else []
    | _ => []
    end.

  (** Unlike the others, these hold only where all the units stay units. *)
  Definition bound_claims (e : groundwork) (g : ground) : list claim :=
    match extent g with Some None => [] | _ => degree_claims e g ++ signature_claims e g end.
End Tests.

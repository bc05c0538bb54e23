(** The test of a signature basis, and what it proves of the combinations inside its bound. *)

From Sigcert Require Export Facts Bounds.
From Sigcert Require Import Quotient Genuine Ambiguities.

Record pair_list := { pair_order : module_order; pair_bound : cutoff; pair_sources : list N }.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (gens : list rpoly) (facts : list entry).

  (** The signed sources at these positions. *)
  Definition signed_pairs (positions : list N) : list (rpoly * signature) :=
    let sources := sources_of gens facts in
    let signatures := table_of (signatures_of gens facts) in
    flat_map (fun k => match item_or None signatures k with
                       | Some t => [(item_or [] sources k, t)]
                       | None => []
                       end) positions.

  (** The facts that claim a signature have it, the pairs cover every ambiguity inside the bound, and
      their leading words are [accounted] for. *)
  Definition covered (claim : pair_list) (accounted : word -> bool) : bool :=
    let o := pair_order claim in let c := pair_bound claim in
    let lm := tagged_leads P gens in
    let chosen := signed_pairs (pair_sources claim) in
    genuine P o lm gens facts
    && forallb (fun '(g, m) =>
      is_proper P m && (is_empty g || is_headed P g && accounted (head g))) chosen
    && meets_criterion P o lm (is_inside P o gens c) (top_rank P gens c) gens chosen.
End Tests.

Theorem covered_sound `{image} P gens facts claim accounted : keeps_units -> cuts P = [] ->
  derived P gens facts = true -> covered P gens facts claim accounted = true ->
  forall f w, span (products P gens (inside_bound P (pair_order claim) gens (pair_bound claim))) f ->
    leading P f w ->
  exists l, accounted l = true /\ divides P l w.
Proof.
  destruct claim as [o c positions]. cbn [pair_order pair_bound].
  intros units one_block Derived [[Genuine Form]%andb_prop Criterion]%andb_prop f w Inside Leads.
  cbn [pair_order pair_bound pair_sources] in *. rewrite forallb_forall in Form.
  apply (meets_criterion_sound _ _ _ (inside_bound P o gens c)) in Criterion as [Paired Resolved];
    auto using inside_found; [|apply inside_top].
  destruct (pairs_account P o (tagged_leads P gens) gens (inside_bound P o gens c)
              (fun g m => In (g, m) (signed_pairs gens facts positions)) one_block
                (inside_lower P o gens c))
    with (3 := Resolved) (4 := Paired) (5 := Inside) (6 := Leads) as (g & m & Pair & Nonzero & Divides).
  - intros [|t g] m [_ Pair]%Form%andb_prop; [now left|right]. apply andb_prop in Pair.
    now apply is_headed_sound.
  - intros g m Pair. destruct (andb_prop _ _ (Form _ Pair)) as [Proper _].
    apply in_flat_map in Pair as (k & _ & Pair). destruct (item_or None _ k) eqn:E; [|easy].
    destruct Pair as [[= <- <-]|[]]. revert Proper. eapply genuine_sound; eauto.
  - exists (head g). destruct g; [easy|]. now apply Form, andb_prop in Pair as [_ []%andb_prop].
Qed.

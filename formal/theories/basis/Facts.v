(** Facts lie in the ideal. *)

From Sigcert Require Export Sums.

Section Tests.
  Context {Ar : arithmetic}.

  (** times·body is the sum of the steps, which cite the generators and then the facts before. *)
  Record entry := { body : rpoly; signed : option signature; times : R; steps : list step }.

  Definition sources_of (gens : list rpoly) (facts : list entry) : table rpoly :=
    table_of (gens ++ map body facts).

  (** The body is cited as a source, so that it is encoded only once. *)
  Definition derived (P : problem) (gens : list rpoly) (facts : list entry) : bool :=
    let is_sum := adds_up_among P (gens ++ map body facts) in
    all_from (fun k f =>
      forallb (fun s => source s <? k)%N (steps f)
      && is_sum [] ({| factor := ropp (times f); before := []; source := k; after := [] |} :: steps f))
      (count gens) facts.

  (** The claims rest on the sources that are [needed], so only their scales must not vanish. *)
  Definition cites (needed : N -> bool) (steps : list step) : bool :=
    forallb (fun s => needed (source s)) steps.

  Definition is_closed (needed : N -> bool) (first : N) (facts : list entry) : bool :=
    all_from (fun k f => negb (needed k) || cites needed (steps f)) first facts.

  Fixpoint needed_scales (needed : N -> bool) (first : N) (facts : list entry) : list demand :=
    match facts with
    | [] => []
    | f :: later =>
        (if needed first then [[times f]] else []) ++ needed_scales needed (N.succ first) later
    end.

  Lemma source_cases gens facts k : let g := item_or [] (sources_of gens facts) k in
    g = [] \/ In g gens
    \/ exists i f, k = (count gens + N.of_nat i)%N /\ nth_error facts i = Some f /\ g = body f.
  Proof.
    unfold sources_of. rewrite item_or_spec, count_spec.
    destruct (le_lt_dec (length gens) (N.to_nat k)) as [Late|Early].
    - rewrite app_nth2, <- nth_default_eq by lia. unfold nth_default. rewrite nth_error_map.
      destruct (nth_error facts _) as [f|] eqn:E; [|now left]. do 2 right.
      eexists _, f. repeat split; [|exact E]. lia.
    - rewrite app_nth1 by lia. auto using nth_In.
  Qed.
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem).
  Add Field laws : field_laws.

  Lemma derived_spec gens facts i f : derived P gens facts = true -> nth_error facts i = Some f ->
    forallb (fun s => source s <? count gens + N.of_nat i)%N (steps f) = true
    /\ (forall s, In s (steps f) -> allowed P (before s) (after s))
    /\ same (sum_of (item_or [] (sources_of gens facts)) (steps f))
      (scale (phi (times f)) (embed (body f))).
  Proof.
    intros Derived E. destruct (andb_prop _ _ (all_from_spec _ _ _ _ _ Derived E)) as [Earlier Sum].
    rewrite adds_up_among_spec in Sum. apply adds_up_spec in Sum as [Sides Sum].
    repeat split; auto using in_cons. intros w. apply difference_zero. etransitivity; [|exact (Sum w)].
    unfold sum_of at 2. cbn [flat_map]. unfold multiple_of at 1. cbn [factor before source after].
    rewrite coefficient_app, !coefficient_scale, wrap_nil, phi_opp, item_or_spec, count_spec.
    replace (N.to_nat _) with (length gens + i)%nat by lia.
    rewrite app_nth2_plus, (nth_error_nth _ _ _ (map_nth_error body _ _ E)).
    unfold sum_of, sources_of. ring.
  Qed.

  Lemma needed_scales_sound needed facts : forall first i f, met (needed_scales needed first facts) ->
    nth_error facts i = Some f -> needed (first + N.of_nat i)%N = true -> phi (times f) <> zero.
  Proof.
    induction facts as [|e facts IH]; intros first [|i] f; try easy; intros [Here Later]%met_app E N.
    - injection E as ->. rewrite N.add_0_r in N. rewrite N in Here. now apply met_single in Here.
    - apply (IH _ _ _ Later E). rewrite <- N. f_equal. lia.
  Qed.

  Theorem derived_sound gens facts needed : derived P gens facts = true ->
    is_closed needed (count gens) facts = true -> met (needed_scales needed (count gens) facts) ->
    forall k, needed k = true ->
      generated P (map embed gens) None (embed (item_or [] (sources_of gens facts) k)).
  Proof.
    intros Derived Closed Scales k. induction k as [k IH] using (well_founded_ind N.lt_wf_0).
    intros Needed.
    destruct (source_cases gens facts k) as [->|[Generator|(i & f & Position & E & ->)]].
    - now apply span_zero.
    - apply span_one. eexists [], _, []. rewrite wrap_nil. repeat split; auto using in_map, allowed_nil.
    - subst k. apply (span_unscale _ _ _ (needed_scales_sound _ _ _ _ _ Scales E Needed)).
      destruct (derived_spec _ _ _ _ Derived E) as (Earlier & Sides & Sum).
      pose proof (all_from_spec _ _ _ _ _ Closed E) as Cites. cbv beta in Cites. rewrite Needed in Cites.
      apply (span_same _ _ _ Sum), span_flat_map. intros s Cited.
      apply generated_wrap, IH; [now apply Sides|apply N.ltb_lt|].
      + exact (proj1 (forallb_forall _ _) Earlier s Cited).
      + exact (proj1 (forallb_forall _ _) Cites s Cited).
  Qed.
End Soundness.

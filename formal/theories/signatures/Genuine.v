(** Facts have the signatures that they claim. *)

From Sigcert Require Export Ambiguities.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (o : module_order) (gens : list rpoly) (facts : list entry).

  Definition signatures_of : list (option signature) :=
    map (fun i => Some ([], i, [])) (seq 0 (length gens)) ++ map signed facts.

  Definition step_signature (signatures : N -> option signature) (s : step) : option signature :=
    option_map (fun m => shift (before s) m (after s)) (signatures (source s)).

  (** The first step is at the signature, and the others are below it. *)
  Definition starts_at leads signatures (t : signature) (steps : list step) : bool :=
    match steps with
    | [] => false
    | first :: others =>
      is_unit (factor first)
      && match step_signature signatures first with Some s => signature_eqb s t | None => false end
      && forallb (fun other => match step_signature signatures other with
                               | Some s => is_lower P o leads s t
                               | None => false
                               end) others
    end.

  Definition genuine : bool :=
    let leads := map head gens in
    let signatures := item_or None (table_of signatures_of) in
    forallb (fun f => match signed f with
                      | Some t => is_unit (times f) && starts_at leads signatures t (steps f)
                      | None => true
                      end) facts.

  Lemma signed_cases k t : item_or None (table_of signatures_of) k = Some t ->
    let g := item_or [] (sources_of gens facts) k in
    (exists i, t = ([], i, []) /\ g = nth i gens [])
    \/ exists i f, k = (count gens + N.of_nat i)%N /\ nth_error facts i = Some f
                   /\ signed f = Some t /\ g = body f.
  Proof.
    unfold sources_of, signatures_of. rewrite !item_or_spec, count_spec.
    destruct (le_lt_dec (length gens) (N.to_nat k)) as [Late|Early].
    - rewrite !app_nth2; rewrite ?map_length, ?seq_length; try lia.
      rewrite <- !nth_default_eq. unfold nth_default. rewrite !nth_error_map.
      destruct (nth_error facts _) as [f|] eqn:E; [|easy]. right.
      eexists _, f. repeat split; eauto. lia.
    - rewrite !app_nth1; rewrite ?map_length, ?seq_length; try lia.
      rewrite <- nth_default_eq. unfold nth_default.
      rewrite nth_error_map, (nth_error_nth' _ 0), seq_nth by now rewrite ?seq_length.
      intros [= <-]. eauto.
  Qed.
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (o : module_order) (gens : list rpoly).
  Hypothesis units : keeps_units.
  Hypothesis one_block : cuts P = [].
  Add Field laws : field_laws.

  Lemma generator_signature i : has_signature P o gens ([], i, []) (embed (nth i gens [])).
  Proof.
    split; [apply allowed_nil|]. exists one. split; [apply (F_1_neq_0 field_laws)|].
    rewrite <- (wrap_nil (embed _)). apply (product_represents P o gens ([], i, [])).
  Qed.

  Lemma starts_at_sound sources signatures t steps c f : phi c <> zero ->
    (forall s m, In s steps -> signatures (source s) = Some m ->
       has_signature P o gens m (embed (sources (source s)))) ->
    adds_up P sources (rscale c f) steps = true ->
    starts_at P o (map head gens) signatures t steps = true -> has_signature P o gens t (embed f).
  Proof.
    intros Nc Cited [Sides Sum]%adds_up_spec.
    assert (Steps : forall s r, In s steps -> step_signature signatures s = Some r ->
                      has_signature P o gens r (multiple_of sources s)).
    { unfold step_signature. intros s r I. destruct (signatures _) eqn:E; intros [= <-].
      apply signature_shift; auto. }
    destruct steps as [|s others]; [easy|]. intros [[Ns%units First]%andb_prop Others]%andb_prop.
    destruct (step_signature signatures s) as [r|] eqn:E; [|easy].
    apply signature_eqb_sound in First as ->.
    apply Steps in E as (At & d & Nd & Rep); [|now left].
    assert (B : below P o gens t (sum_of sources others)).
    { apply span_flat_map. intros x I. pose proof (proj1 (forallb_forall _ _) Others x I) as L.
      cbv beta in L. destruct (step_signature signatures x) as [r|] eqn:Ex; [|easy].
      apply (signature_below P o gens one_block r); auto using is_lower_sound, in_cons. }
    split; [easy|]. exists (phi (factor s) * d / phi c)%K. split.
    - intro Z. apply (mul_nonzero _ _ Ns Nd).
      transitivity (phi (factor s) * d / phi c * phi c)%K; [now field|rewrite Z; ring].
    - apply (span_linear _ (one / phi c)%K (phi (factor s) / phi c)%K _ _ _ B Rep).
      coefficients. specialize (Sum w). cbn [sum_of flat_map] in Sum. fold (sum_of sources others) in Sum.
      rewrite embed_scale, coefficient_app, !coefficient_scale in Sum.
      replace (coefficient (embed f) w) with (phi c * coefficient (embed f) w / phi c)%K by now field.
      rewrite <- Sum. now field.
  Qed.

  Theorem genuine_sound facts : derived P gens facts = true -> genuine P o gens facts = true ->
    forall k t, item_or None (table_of (signatures_of gens facts)) k = Some t ->
    has_signature P o gens t (embed (item_or [] (sources_of gens facts) k)).
  Proof.
    intros Derived Genuine k. induction k as [k IH] using (well_founded_ind N.lt_wf_0).
    intros t [(i & -> & ->)|(i & f & Position & E & Signed & ->)]%signed_cases; [apply generator_signature|].
    destruct (andb_prop _ _ (all_from_spec _ _ _ _ _ Derived E)) as [Earlier Sum].
    apply nth_error_In, (proj1 (forallb_forall _ _) Genuine) in E. rewrite Signed in E.
    apply andb_prop in E as [Scale%units Starts]. eapply starts_at_sound; eauto.
    intros s m Cited. apply IH, N.ltb_lt. subst k. exact (proj1 (forallb_forall _ _) Earlier s Cited).
  Qed.
End Soundness.

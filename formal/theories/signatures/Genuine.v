(** Facts have the signatures that they claim. *)

From Sigcert Require Export Facts Representations Tags.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (o : module_order) (lm : N -> word).
  Variables (gens : list rpoly) (facts : list entry).

  Definition signatures_of : list (option signature) :=
    map_from (fun i _ => Some ([], i, [])) 0 gens ++ map signed facts.

  (** How the signature of a step compares with t. A step that has none counts as above. *)
  Definition versus (ranks : N -> option ranked) (t : ranked) (s : step) : comparison :=
    match ranks (source s) with
    | Some m =>
      compare_ranked o (shift_ranked (before s) (degree P (before s)) m (after s) (degree P (after s))) t
    | None => Gt
    end.

  (** The first step is at the signature, and the others are below it. A signature that is not
      proper need only bound the steps, as it can be cited only below another. *)
  Definition is_signed (ranks : N -> option ranked) (t : signature) (steps : list step) : bool :=
    let side := versus ranks (with_rank P lm t) in
    if is_proper P t then
      match steps with
      | [] => false
      | first :: others =>
          is_unit (factor first) && match side first with Eq => true | _ => false end
          && forallb (fun s => match side s with Lt => true | _ => false end) others
      end
    else forallb (fun s => match side s with Gt => false | _ => true end) steps.

  Definition genuine : bool :=
    let ranks := item_or None (table_of (map (option_map (with_rank P lm)) signatures_of)) in
    forallb (fun f => match signed f with
                      | Some t => is_unit (times f) && is_signed ranks t (steps f)
                      | None => true
                      end) facts.

  Lemma signed_cases k t : item_or None (table_of signatures_of) k = Some t ->
    let g := item_or [] (sources_of gens facts) k in
    t = ([], k, []) /\ g = nth (N.to_nat k) gens []
    \/ exists i f, k = (count gens + N.of_nat i)%N /\ nth_error facts i = Some f
                   /\ signed f = Some t /\ g = body f.
  Proof.
    unfold sources_of, signatures_of. rewrite !item_or_spec, count_spec.
    destruct (le_lt_dec (length gens) (N.to_nat k)) as [Late|Early].
    - rewrite !app_nth2; rewrite ?map_from_length; try lia.
      rewrite <- !nth_default_eq. unfold nth_default. rewrite !nth_error_map.
      destruct (nth_error facts _) as [f|] eqn:E; [|easy]. right.
      eexists _, f. repeat split; eauto. lia.
    - rewrite !app_nth1; rewrite ?map_from_length; try lia.
      rewrite <- nth_default_eq. unfold nth_default. rewrite nth_map_from, N.add_0_l, Nnat.N2Nat.id.
      destruct (nth_error gens _); intros [= <-]. auto.
  Qed.
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image}.
  Variables (P : problem) (o : module_order) (lm : N -> word) (gens : list rpoly).
  Hypothesis units : keeps_units.
  Hypothesis one_block : cuts P = [].
  Add Field laws : field_laws.

  Definition signed_by (t : signature) (f : poly) : Prop :=
    at_most P o lm gens t f /\ (is_proper P t = true -> has_signature P o lm gens t f).

  Lemma signature_signed t f : has_signature P o lm gens t f -> signed_by t f.
  Proof. intros H. split; [|easy]. destruct H as (? & c & _ & ?). eauto using represents_at_most. Qed.

  Lemma generator_signature i : has_signature P o lm gens ([], i, []) (embed (nth (N.to_nat i) gens [])).
  Proof.
    split; [apply allowed_nil|]. exists one. split; [apply (F_1_neq_0 field_laws)|].
    rewrite <- (wrap_nil (embed _)). apply (product_represents P o lm gens ([], i, [])).
  Qed.

  Section Steps.
    Variables (sources : N -> rpoly) (signatures : N -> option signature) (ranks : N -> option ranked).
    Hypothesis ranks_spec : forall k, ranks k = option_map (with_rank P lm) (signatures k).

    Definition cites_signed (s : step) : Prop :=
      forall m, signatures (source s) = Some m -> signed_by m (embed (sources (source s))).

    Lemma versus_sound t s : allowed P (before s) (after s) -> cites_signed s ->
      match versus P o ranks (with_rank P lm t) s with
      | Lt => below P o lm gens t (multiple_of sources s)
      | Eq => signed_by t (multiple_of sources s)
      | Gt => True
      end.
    Proof.
      unfold versus, cites_signed. rewrite ranks_spec. destruct (signatures _) as [m|]; [|easy].
      intros Sides H. destruct (H m eq_refl) as [Most%(at_most_shift _ _ _ _ _ _ _ _ Sides) Exact].
      cbn [option_map]. rewrite shift_ranked_spec.
      destruct (compare_ranked_spec P o lm one_block (shift (before s) m (after s)) t) as [<-|L|];
        [| |easy].
      - split; [exact Most|]. intros ?%proper_divisor. apply signature_shift; auto.
      - exact (at_most_below _ _ _ _ _ _ _ Most L).
    Qed.

    Lemma is_signed_sound t steps c f : phi c <> zero -> (forall s, In s steps -> cites_signed s) ->
      (forall s, In s steps -> allowed P (before s) (after s))
      /\ same (sum_of sources steps) (scale (phi c) (embed f)) ->
      is_signed P o lm ranks t steps = true -> signed_by t (embed f).
    Proof.
      intros Nc Cited [Sides Sum].
      pose proof (fun s Listed => versus_sound t s (Sides s Listed) (Cited s Listed)) as Steps.
      unfold is_signed. destruct (is_proper P t) eqn:Proper.
      2:{ rewrite forallb_forall. intros Bounded. split; [|congruence].
          apply (span_unscale _ _ _ Nc), (span_same _ _ _ Sum), span_flat_map. intros s Listed.
          specialize (Steps s Listed). specialize (Bounded s Listed).
          destruct (versus _ _ _ _ s); [apply Steps|now apply below_at_most|easy]. }
      destruct steps as [|s others]; [easy|]. intros [[Ns%units First]%andb_prop Others]%andb_prop.
      assert (B : below P o lm gens t (sum_of sources others)).
      { apply span_flat_map. intros x Listed. specialize (Steps x (or_intror Listed)).
        apply (proj1 (forallb_forall _ _) Others) in Listed. now destruct (versus _ _ _ _ x). }
      specialize (Steps s (or_introl eq_refl)). destruct (versus _ _ _ _ s); [|easy..].
      destruct (proj2 Steps Proper) as (At & d & Nd & Rep). apply signature_signed.
      split; [easy|]. exists (phi (factor s) * d / phi c)%K. split.
      - intro Z. apply (mul_nonzero _ _ Ns Nd).
        transitivity (phi (factor s) * d / phi c * phi c)%K; [now field|rewrite Z; ring].
      - apply (span_linear _ (one / phi c)%K (phi (factor s) / phi c)%K _ _ _ B Rep).
        coefficients. specialize (Sum w). cbn [sum_of flat_map] in Sum.
        fold (sum_of sources others) in Sum.
        rewrite coefficient_app, !coefficient_scale in Sum.
        replace (coefficient (embed f) w) with (phi c * coefficient (embed f) w / phi c)%K by now field.
        rewrite <- Sum. now field.
    Qed.
  End Steps.

  Theorem genuine_sound facts : derived P gens facts = true -> genuine P o lm gens facts = true ->
    forall k t, item_or None (table_of (signatures_of gens facts)) k = Some t ->
    signed_by t (embed (item_or [] (sources_of gens facts) k)).
  Proof.
    intros Derived Genuine k. induction k as [k IH] using (well_founded_ind N.lt_wf_0).
    intros t [[-> ->]|(i & f & Position & E & Signed & ->)]%signed_cases.
    { apply signature_signed, generator_signature. }
    destruct (derived_spec P _ _ _ _ Derived E) as [Earlier Sum].
    apply nth_error_In, (proj1 (forallb_forall _ _) Genuine) in E. rewrite Signed in E.
    apply andb_prop in E as [Scale%units Starts]. revert Sum Starts.
    apply (is_signed_sound _ (item_or None (table_of (signatures_of gens facts)))); trivial.
    - intros j. rewrite !item_or_spec. apply (map_nth (option_map (with_rank P lm)) _ None).
    - intros s Cited m. apply IH, N.ltb_lt. subst k. exact (proj1 (forallb_forall _ _) Earlier s Cited).
  Qed.
End Soundness.

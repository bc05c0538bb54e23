(** Each query is congruent to its remainder, and the basis may decide it. *)

From Sigcert Require Export Grounded.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (g : ground).

  (** rest_times·rest = asked_times·(the query, cleared) + the sum of the steps. *)
  Record query := {
    asked : stated; asked_times : R; rest : rpoly; rest_times : R; rest_steps : list step;
    member : option bool }.

  (** The query is congruent to the second of these, divided by the first. *)
  Definition reduced_fraction (q : query) : R * rpoly :=
    (rmul (asked_times q) (denominator (asked q)), rscale (rest_times q) (rest q)).

  Definition remainder_of (q : query) : stated :=
    let (d, r) := reduced_fraction q in over d r.

  Fixpoint are_falling (f : rpoly) : bool :=
    match f with
    | t :: (u :: _) as later => precedes_b P (snd u) (snd t) && are_falling later
    | _ => true
    end.

  Definition query_holds (q : query) : bool :=
    all_valid P (asked q) && all_valid P (rest q) && cites (is_needed g) (rest_steps q)
    && is_sum g
         (rminus (rscale (rest_times q) (rest q)) (rscale (asked_times q) (cleared (asked q))))
         (rest_steps q)
    && is_reduced (is_reducible g) (rest q) && are_falling (rest q).

  Definition query_demands (q : query) : list demand := [[asked_times q]; [denominator (asked q)]].

  Definition is_decided (t : R * word) : bool :=
    match extent g with Some top => within_b top (degree P (snd t)) | None => false end.

  (** A query is refuted if something other than the basis shows it to be no member. *)
  Definition answer (is_refuted : bool) (q : query) : option bool :=
    if is_empty (rest q) then Some true
    else if is_refuted || existsb is_decided (rest q) then Some false else None.

  Definition same_answer (a b : option bool) : bool :=
    match a, b with Some x, Some y => Bool.eqb x y | None, None => true | _, _ => false end.

  (** What follows for an expression that is congruent to the query. *)
  Definition answer_for (is_refuted : bool) (q : query) (f : expression) : outcome :=
    let equation := (if forallb is_decided (rest q) then NormalForm else Congruent) f (remainder_of q) in
    if is_empty (rest q) then conclude [Member f] []
    else if is_refuted then conclude [NotMember f; equation] []
    else match filter is_decided (rest q) with
         | [] => conclude [equation] []
         | decided => conclude [NotMember f; equation] [[rest_times q]; map fst decided]
         end.
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (g : ground).
  Add Field laws : field_laws.
  Local Open Scope K_scope.
  Hypothesis given : grounded P g.

  Lemma falling_ordered t f : are_falling P (t :: f) = true -> forall u, In u f -> precedes P (snd u) (snd t).
  Proof.
    revert t. induction f as [|v f IH]; [easy|].
    intros t [L%precedes_b_spec Later]%andb_prop u [<-|I]; eauto using precedes_transitive.
  Qed.

  Lemma falling_coefficient f t : are_falling P f = true -> In t f ->
    coefficient (embed f) (snd t) = phi (fst t).
  Proof.
    induction f as [|v f IH]; [easy|]. intros Falling. pose proof (falling_ordered v f Falling) as Below.
    cbn [embed map coefficient]. fold (embed f). intros [->|I].
    - destruct (list_eq_dec _ _ _); [|easy]. rewrite not_occurs; [ring|].
      intros (u & L%Below & E)%occurs_embed. rewrite E in L. exact (precedes_irreflexive P _ L).
    - destruct (list_eq_dec _ _ _) as [E|_].
      + apply Below in I. rewrite E in I. now apply precedes_irreflexive in I.
      + rewrite IH; [ring| |exact I]. destruct f; [easy|]. now apply andb_prop in Falling.
  Qed.

  Definition is_sound_query (q : query) : Prop := query_holds P g q = true /\ met (query_demands q).

  Variable q : query.
  Hypothesis accepted : query_holds P g q = true.
  Hypothesis demands_met : met (query_demands q).

  Lemma query_denominator : phi (fst (reduced_fraction q)) <> zero.
  Proof.
    pose proof demands_met as (? & (? & _)%met_single)%met_single. cbn. rewrite phi_mul.
    now apply mul_nonzero.
  Qed.

  Lemma remainder_value :
    same (value (remainder_of q))
         (scale (phi (rest_times q) / phi (fst (reduced_fraction q))) (embed (rest q))).
  Proof.
    pose proof query_denominator as D. unfold remainder_of. cbn [reduced_fraction fst] in *.
    rewrite value_over, embed_scale by exact D. coefficients. now field.
  Qed.

  Lemma query_congruent : congruent P (value (asked q)) (value (remainder_of q)).
  Proof.
    pose proof accepted as H. unfold query_holds in H. rewrite !andb_true_iff in H.
    destruct H as [[[[[Vf%all_valid_stated Vr%all_valid_sound] Cites] Sum] _] _].
    pose proof demands_met as (Ha & (Hd & _)%met_single)%met_single.
    apply (generated_ideal P _ _ (presented _ _ given)).
    - intros w [O|O]%occurs_minus; [now apply Vf|]. unfold occurs in O. rewrite remainder_value in O.
      exact (Vr w (occurs_scaled _ _ _ O)).
    - rewrite (is_sum_spec _ _ given) in Sum. eapply adds_up_sound in Sum.
      2: { intros s Cited Sides. apply generated_wrap, (sources_generated _ _ given); [exact Sides|].
           exact (proj1 (forallb_forall _ _) Cites s Cited). }
      eapply (span_linear _ (- one / phi (fst (reduced_fraction q))) zero); try exact Sum.
      intros w. rewrite coefficient_minus, remainder_value, embed_minus, !embed_scale, cleared_sound
        by exact Hd.
      cbn [reduced_fraction fst]. rewrite phi_mul. revert w. coefficients. field. auto.
  Qed.

  Lemma query_member : rest q = [] -> ideal P (value (asked q)).
  Proof.
    intros Empty. apply (congruent_member P _ _ query_congruent), span_zero.
    intros w. now rewrite remainder_value, Empty.
  Qed.

  Hypothesis decided : decides P g.

  Lemma rest_normal w : occurs w (embed (rest q)) -> avoids P (leads g) w.
  Proof.
    pose proof accepted as H. unfold query_holds in H. rewrite !andb_true_iff in H.
    destruct H as [[[[[_ Vr%all_valid_sound] _] _] Reduced] _]. intros O. split; [auto|].
    revert Reduced O. apply is_reduced_sound, given.
  Qed.

  Lemma remainder_normal w : forallb (is_decided P g) (rest q) = true ->
    occurs w (value (remainder_of q)) -> normal P w.
  Proof.
    unfold occurs. rewrite remainder_value, forallb_forall. intros All O%occurs_scaled.
    destruct (occurs_embed _ _ O) as (t & Ht%All & <-). unfold is_decided in Ht.
    destruct (extent g) as [top|] eqn:E; [|easy]. apply within_b_sound in Ht.
    destruct (decided _ E) as [Groebner _]. apply rest_normal in O. unfold leads in *.
    rewrite <- heads_embed in *.
    now apply (normal_avoids P _ _ top _ (presented _ _ given) (basis_members _ _ given)).
  Qed.

  Lemma remainder_no_member : met [[rest_times q]; map fst (filter (is_decided P g) (rest q))] ->
    ~ ideal P (value (remainder_of q)).
  Proof.
    intros [Scale Some_term%Forall_inv%Exists_exists]%met_single Member.
    destruct Some_term as (c & (t & <- & [Ht Decided]%filter_In)%in_map_iff & Hc).
    unfold is_decided in Decided. destruct (extent g) as [top|] eqn:E; [|easy].
    apply (proj2 (decided _ E) (embed (rest q)) (snd t)).
    - apply (ideal_generated P _ _ (presented _ _ given)). pose proof query_denominator.
      apply (span_linear _ (phi (fst (reduced_fraction q)) / phi (rest_times q)) zero _ _ _ Member Member).
      intros w. rewrite remainder_value, coefficient_scale. now field.
    - apply rest_normal.
    - now apply within_b_sound.
    - unfold occurs. rewrite falling_coefficient; trivial. exact (proj2 (andb_prop _ _ accepted)).
  Qed.

  Theorem answer_for_sound is_refuted f : congruent P (expand f) (value (asked q)) ->
    (is_refuted = true -> ~ ideal P (value (asked q))) -> sound P (answer_for P g is_refuted q f).
  Proof.
    intros Asked Refuted. pose proof (congruent_transitive P _ _ _ Asked query_congruent) as Rest.
    unfold answer_for. set (equation := (if forallb _ _ then NormalForm else Congruent) _ _).
    assert (Equation : holds P equation).
    { unfold equation. destruct (forallb _ _) eqn:All; [split|]; auto using remainder_normal. }
    clearbody equation. pose proof remainder_no_member as Outside.
    destruct (is_empty_spec (rest q)) as [Empty|_]; [|destruct is_refuted; [|destruct (filter _ _)]];
      apply conclude_sound; intros Met; repeat (apply Forall_cons; trivial); cbn [holds].
    - now apply (congruent_member P _ _ Asked), query_member.
    - rewrite (congruent_member P _ _ Asked). auto.
    - rewrite (congruent_member P _ _ Rest). auto.
  Qed.
End Soundness.

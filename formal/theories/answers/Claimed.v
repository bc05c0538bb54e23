(** Members of the ideal whose leading words divide those of the basis are a Gröbner basis too. *)

From Sigcert Require Export Queries.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (g : ground).

  Definition sorted_query (q : query) : rpoly := collected P (cleared (asked q)).

  Definition is_sorted_member (q : query) : bool :=
    let f := sorted_query q in is_empty (rest q) && are_equal P f (cleared (asked q)) && is_ordered P f.

  Definition reaches_degree (top : option N) : bool :=
    match extent g, top with
    | Some None, None => true
    | Some reached, Some d => is_empty (cuts P) && within_b reached d
    | _, _ => false
    end.

  Definition confirm (members : list query) (top : option N) : outcome :=
    let nonzero := filter (fun f => negb (is_empty f)) (map sorted_query members) in
    let is_accounted := divisible_b P (map head nonzero) in
    let G := map asked members in
    ensure reaches_degree top && forallb is_sorted_member members
           && forallb (fun l => negb (within_b top (degree P l)) || is_accounted l) (leads g)
      otherwise BadClaimed;
    conclude [match top with None => Groebner G | Some d => GroebnerUpTo d G end]
      (map (fun f => [first_coefficient f]) nonzero).
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (g : ground).
  Add Field laws : field_laws.
  Hypothesis given : grounded P g.
  Hypothesis decided : decides P g.

  Lemma leading_scaled c f h l : c <> zero -> same f (scale c h) -> leading P f l -> leading P h l.
  Proof.
    intros Hc E. assert (Occurs : forall w, occurs w f <-> occurs w h).
    { intros w. unfold occurs at 1. rewrite E. split; [apply occurs_scaled|].
      rewrite coefficient_scale. now apply mul_nonzero. }
    unfold leading. now setoid_rewrite Occurs.
  Qed.

  Lemma reached_divisible top f l : reaches_degree P g top = true ->
    ideal P f -> leading P f l -> within top (degree P l) -> divisible P (leads g) l.
  Proof.
    unfold reaches_degree. destruct (extent g) as [reached|] eqn:E; [|easy]. intros H Hf Hl Within.
    apply (proj1 (decided _ E) f); [now apply ideal_generated; [apply given|]|exact Hl|].
    destruct reached, top; try easy. apply andb_prop in H as [_ H%N.leb_le]. cbn in *. lia.
  Qed.

  Theorem confirm_sound members top :
    Forall (is_sound_query P g) members -> sound P (confirm P g members top).
  Proof.
    rewrite Forall_forall. intros Sound. apply ensure_sound.
    intros [[Reach Sorted]%andb_prop Leads]%andb_prop.
    apply conclude_sound. intros Met. rewrite forallb_forall in Sorted, Leads.
    assert (Ideal : Forall (ideal P) (map value (map asked members))).
    { rewrite !Forall_map, Forall_forall. intros q Hq. destruct (Sound q Hq).
      apply (query_member P g); trivial. apply Sorted in Hq as [[Empty _]%andb_prop _]%andb_prop.
      now destruct (rest q). }
    enough (Reducible : forall f l, ideal P f -> leading P f l -> within top (degree P l) ->
                        reducible P (map value (map asked members)) l).
    { destruct top; repeat constructor; trivial. intros f l Hf Hl. now apply (Reducible f). }
    intros f l Hf Hl Within. destruct (reached_divisible top f l Reach Hf Hl Within)
      as (k & Hk%Leads & Divides).
    apply orb_prop in Hk as [Outside|Hk%divisible_b_spec].
    { destruct Divides as (a & b & _ & ->), top; [|easy]. apply negb_true_iff, N.leb_gt in Outside.
      cbn in Within. rewrite !degree_app in Within. lia. }
    destruct (divisible_divides _ _ _ _ Hk Divides) as (? & (h & <- & Hh)%in_map_iff & D).
    pose proof (met_each _ _ Met h Hh) as Lead. apply filter_In in Hh as [(q & <- & Hq)%in_map_iff _].
    exists (value (asked q)), (head (sorted_query P q)). split; [now do 2 apply in_map|]. split; [|exact D].
    destruct (Sound q Hq) as [_ (_ & (Common & _)%met_single)%met_single].
    apply Sorted in Hq as [[_ Equal%(are_equal_sound P)]%andb_prop Ordered]%andb_prop.
    rewrite cleared_sound in Equal by exact Common. apply (leading_scaled _ _ _ _ Common Equal).
    rewrite <- embed_head. now apply headed_leading, is_ordered_sound.
  Qed.
End Soundness.

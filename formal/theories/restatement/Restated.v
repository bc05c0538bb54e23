(** What carries over from the findings for the second problem. *)

From Sigcert Require Export Renaming Premises.

Section Tests.
  Context {Ar : arithmetic} (P order : problem) (r : renaming) (e : evidence).

  Definition non_members : list claim -> list stated :=
    flat_map (fun c => match c with NotMember (Plain f) => [f] | _ => [] end).

  Definition carried (c : claim) : list estimate :=
    let about M d := if keeps_subject P order r (subject_of e) M then [Exactly d] else [] in
    match c with
    | Dimension M n => about M (Finite n)
    | InfiniteDimension M => about M Infinite
    | _ => []
    end.

  Definition is_same_stated (f g : stated) : bool :=
    are_equal order (rscale (denominator g) (cleared f)) (rscale (denominator f) (cleared g)).

  (** The queries at the positions are the non-members that were found, in their order. *)
  Definition carry_over (positions : list N) (inside : findings) : offer :=
    let asked := asked_at e in
    let matched := combine positions (non_members (found inside)) in
    let compared := map (fun m => (mapped (forth r) (asked (fst m)), snd m)) matched in
    ensure is_renaming P order r && forallb (fun m => is_same_stated (fst m) (snd m)) compared
      otherwise BadRestatement;
    offering (map fst matched) (flat_map carried (found inside))
      (demands inside ++ flat_map (fun m => [[denominator (fst m)]; [denominator (snd m)]]) compared).
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P order : problem) (r : renaming) (e : evidence).
  Add Field laws : field_laws.

  Lemma same_stated_member Q f g :
    is_same_stated order f g = true -> met [[denominator f]; [denominator g]] ->
    ideal Q (value f) -> ideal Q (value g).
  Proof.
    intros E%(are_equal_sound order) [Hf [Hg _]%met_single]%met_single Member.
    rewrite !embed_scale, !cleared_sound in E by easy.
    apply (span_unscale _ _ _ Hg), (span_unscale _ _ _ Hf), (span_same _ _ _ E).
    now do 2 apply span_scale.
  Qed.

  Theorem carry_over_sound positions inside : sound (restated P order r) (inr inside) ->
    is_sound_offer P e (carry_over P order r e positions inside).
  Proof.
    intros Inside. apply ensure_offer. intros [Renaming Same]%andb_prop. apply offering_sound.
    intros [Found%(Inside _ eq_refl) Readable]%met_app.
    rewrite forallb_forall in Same. rewrite met_flat_map in Readable. rewrite Forall_forall in Found.
    split.
    - apply Forall_map, Forall_forall. intros [k f] Matched Member%(members_forth P order r Renaming).
      rewrite <- value_mapped in Member.
      pose proof (in_map (fun m => (mapped (forth r) (asked_at e (fst m)), snd m)) _ _ Matched) as Both.
      apply (same_stated_member _ _ _ (Same _ Both) (Readable _ Both)) in Member.
      apply in_combine_r, in_flat_map in Matched as (c & Holds%Found & Hf).
      destruct c; try easy. destruct f0; try easy. now destruct Hf as [->|[]].
    - apply Forall_flat_map, Forall_forall. intros c Holds%Found.
      destruct c; cbn [carried]; trivial;
        destruct (keeps_subject _ _ _ _ _) eqn:Keeps; repeat constructor;
        apply (restated_equivalent P order r Renaming) in Keeps;
        [exact (dimension_back _ _ _ _ _ _ Keeps _ Holds)|exact (infinite_back _ _ _ _ _ _ Keeps Holds)].
  Qed.
End Soundness.

(** From a document to its findings, in any arithmetic. Nothing here asks whether the demands are met. *)

From Sigcert Require Export Elaborate ReadRestatement.
From Sigcert Require Named.

(** The [bounds] are claims that hold only where all the units stay units. *)
Inductive examination {Ar : arithmetic} :=
  | Broken (why : reason)
  | Failed (part : fault)
  | Passed (r : findings) (bounds : list claim).

Section Examine.
  (** [named] gives the number of the arithmetic that an integer of the file stands for. *)
  Context {Ar : arithmetic} (named : Z -> R).

  (** [refuted] lists the queries that a restatement refutes. *)
  Definition evidence_in (c : certificate) (P : problem) (refuted : list N) : reason + evidence :=
    match elaborate named c P with
    | inl why => inl why
    | inr e => if Named.has_plain_units c P e refuted then inr e else inl NoPlainUnit
    end.

  Definition restatement_offer (c : certificate) (e : evidence) (s : stored_restatement)
      : reason + offer :=
    match restatement_fault c s with
    | Some why => inl why
    | None =>
        let P := problem_of c in
        let order := problem_of (inner s) in
        let r := renaming_of P s in
        let Q := restated P order r in
        match evidence_in (inner s) Q [] with
        | inl why => inl (Inside why)
        | inr own => inr match verify Q own no_premises with
                         | inl part => inl (BadInside part)
                         | inr inside => carry_over P order r e (restated_refutes s) inside
                         end
        end
    end.

  Definition model_offers (c : certificate) (e : evidence) : list offer :=
    let P := problem_of c in
    let asked := asked_at e in
    map (fun s => check_model P e asked (model_of c (subject_of e) asked s)) (file_models c).

  Definition offers_of (d : document) (e : evidence) : reason + list offer :=
    let c := main d in
    match first_reason (model_fault c) (file_models c),
          option_map (restatement_offer c e) (restatement_of d) with
    | Some why, _ | _, Some (inl why) => inl why
    | None, Some (inr o) => inr (o :: model_offers c e)
    | None, None => inr (model_offers c e)
    end.

  Definition examine_with (P : problem) (e : evidence) (o : offer) : examination :=
    match o with
    | inl part => Failed part
    | inr (known, ds) =>
        let g := ground_of P (support e) in
        match verify_on P e known g with
        | inl part => Failed part
        | inr r => Passed {| found := found r; demands := ds ++ demands r |}
                     (bound_claims P (support e) g)
        end
    end.

  Definition examine (d : document) : examination :=
    let P := problem_of (main d) in
    match evidence_in (main d) P (flat_map restated_refutes (listed (restatement_of d))) with
    | inl why => Broken why
    | inr e =>
        match offers_of d e with inl why => Broken why | inr all => examine_with P e (pooled all) end
    end.
End Examine.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (named : Z -> R).

  Lemma restatement_offer_sound c e s o : (forall P, decisive P) ->
    restatement_offer named c e s = inr o -> is_sound_offer (problem_of c) e o.
  Proof.
    intros Decisive. unfold restatement_offer. destruct (restatement_fault _ _); [easy|].
    destruct (evidence_in _ _ _ _) as [|own]; intros [= <-].
    destruct (verify _ _ _) eqn:Accepted; [easy|]. apply carry_over_sound. rewrite <- Accepted.
    apply verify_sound; [easy|]. split; [easy|constructor].
  Qed.

  Lemma offers_sound d e all : (forall P, decisive P) ->
    offers_of named d e = inr all -> Forall (is_sound_offer (problem_of (main d)) e) all.
  Proof.
    intros Decisive. unfold offers_of. destruct (first_reason _ _); [easy|].
    assert (Models : Forall (is_sound_offer (problem_of (main d)) e) (model_offers (main d) e)).
    { apply Forall_map, Forall_forall. auto using check_model_sound. }
    destruct (restatement_of d) as [s|]; cbn [option_map]; [|now intros [= <-]].
    destruct (restatement_offer _ _ _ _) eqn:Restated; intros [= <-].
    eauto using restatement_offer_sound.
  Qed.

  Variables (d : document) (r : findings) (bounds : list claim).
  Hypothesis passed : examine named d = Passed r bounds.
  Hypothesis demands_met : met (demands r).

  Theorem examine_sound : (forall P, decisive P) -> Forall (holds (problem_of (main d))) (found r).
  Proof.
    intros Decisive. revert passed demands_met. unfold examine, examine_with.
    destruct (evidence_in _ _ _ _) as [|e]; [easy|].
    destruct (offers_of _ _ _) as [|all] eqn:Offered; [easy|].
    apply (offers_sound _ _ _ Decisive), pooled_sound in Offered.
    destruct (pooled all) as [|[known ds]]; [easy|].
    destruct (verify_on _ _ _ _) as [|own] eqn:Accepted; intros [= <- _] [Needs Met]%met_app.
    exact (verify_sound _ e known (Decisive _) (Offered _ _ eq_refl Needs) own Accepted Met).
  Qed.

  Theorem examine_bounds_sound : keeps_units -> Forall (holds (problem_of (main d))) bounds.
  Proof.
    intros Units. revert passed demands_met. unfold examine, examine_with.
    destruct (evidence_in _ _ _ _) as [|e]; [easy|]. destruct (offers_of _ _ _) as [|all]; [easy|].
    destruct (pooled all) as [|[known ds]]; [easy|].
    destruct (verify_on _ _ _ _) eqn:Accepted; intros [= <- <-] [_ Met]%met_app.
    eapply verify_bound_sound; eassumption.
  Qed.
End Soundness.

(** The check that is proved: from a problem and evidence, to the claims that follow. *)

From Sigcert Require Export Formulas Claimed Series Modules.

Section Tests.
  Context {Ar : arithmetic} (P : problem).

  (** Why a query is there. The last of a formula follows one query for each entry of [squarings]. *)
  Inductive role := Alone | Intermediate | Last (e : expression) (first : nat) (squarings : list bool).

  Record evidence := {
    support : groundwork;
    subject_of : subject;
    size : dimension;
    hilbert : list N;
    claimed_series : option series;
    queries : list query;
    role_at : N -> role;
    claimed : option (nat * option N)  (* how many of the queries, and up to which degree *) }.

  (** What has been shown with no basis: the positions of queries that are no members, and more. *)
  Record premises := { refuted : list N; estimates : list estimate }.
  Definition no_premises : premises := {| refuted := []; estimates := [] |}.

  Variables (e : evidence) (known : premises).

  Definition check_answer (g : ground) (k : N) (q : query) : outcome :=
    let is_refuted := existsb (equal k) (refuted known) in
    ensure same_answer (member q) (answer P g is_refuted q) otherwise BadQuery;
    match role_at e k with
    | Alone => answer_for P g is_refuted q (Plain (asked q))
    | Intermediate => conclude [] []
    | Last f first squarings =>
        ensure formula_holds P f (combine squarings (skipn first (queries e))) q otherwise BadFormula;
        all_of [conclude [] (leaf_demands f); answer_for P g is_refuted q f]
    end.

  Definition check_queries (g : ground) : outcome :=
    ensure forallb (query_holds P g) (queries e) otherwise BadQuery;
    all_of (conclude [] (flat_map query_demands (queries e))
            :: match claimed e with
               | Some (n, top) => confirm P g (firstn n (queries e)) top
               | None => conclude [] []
               end
            :: map_from (check_answer g) 0 (queries e)).

  Definition check_answers (g : ground) : list outcome :=
    let M := subject_of e in
    let drawn := draw P M (leads g)
      match size e, hilbert e, claimed_series e with Unknown, [], None => false | _, _, _ => true end in
    [conclude (basis_claims g ++ subject_claims M) [];
     check_dimension M g drawn (estimates known) (size e);
     check_hilbert P M g drawn (hilbert e);
     check_series P M g drawn (claimed_series e);
     check_queries g].

  Definition verify_on (g : ground) : outcome :=
    match check_groundwork P (support e) g with
    | inl why => inl why
    | inr _ =>
        ensure subject_holds P (subject_of e) g otherwise BadModule;
        all_of (conclude [] (groundwork_demands P (support e) g) :: check_answers g)
    end.

  Definition verify : outcome := verify_on (ground_of P (support e)).
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem).

  Definition granted (e : evidence) (known : premises) : Prop :=
    (forall k q, In k (refuted known) -> nth_error (queries e) (N.to_nat k) = Some q ->
       ~ ideal P (value (asked q)))
    /\ Forall (is_estimate P (subject_of e)) (estimates known).

  (** In this field, a basis that passes the tests is as complete as it claims. *)
  Definition decisive : Prop := forall w, check_groundwork P w (ground_of P w) = inr tt ->
    met (groundwork_demands P w (ground_of P w)) -> decides P (ground_of P w).

  Lemma units_decisive : keeps_units -> decisive.
  Proof. intros Units w Accepted Met. now apply units_decide. Qed.

  Lemma check_queries_sound e known g : granted e known -> grounded P g -> decides P g ->
    sound P (check_queries P e known g).
  Proof.
    intros [Refuted _] Given Decides. apply ensure_sound. intros Hold. apply demanding_sound. intros Met.
    assert (Sound : forall q, In q (queries e) -> is_sound_query P g q).
    { rewrite forallb_forall in Hold. rewrite met_flat_map in Met. split; auto. }
    constructor.
    - destruct (claimed e) as [[n top]|]; [|apply nothing_sound]. apply confirm_sound, Forall_forall; trivial.
      intros q Hq. apply Sound. rewrite <- (firstn_skipn n). apply in_or_app. now left.
    - apply map_from_all. intros i q E. pose proof (Sound q (nth_error_In _ _ E)) as Own.
      apply ensure_sound. intros _. set (is_refuted := existsb _ _).
      assert (Answer : forall f, congruent P (expand f) (value (asked q)) ->
                sound P (answer_for P g is_refuted q f)).
      { intros f C. apply answer_for_sound; trivial; try apply Own.
        intros (j & Hj & E'%equal_spec)%existsb_exists.
        apply (Refuted j q Hj). rewrite <- E. f_equal. lia. }
      destruct (role_at e _) as [| |f first squarings];
        [now apply Answer, same_congruent|apply nothing_sound|].
      apply ensure_sound. intros Formula. apply demanding_sound. intros Leaves. constructor; [|constructor].
      apply Answer. revert Formula. apply (formula_sound P g); trivial.
      apply Forall_forall. intros [flag step] Cited%in_combine_r. apply Sound.
      rewrite <- (firstn_skipn first). apply in_or_app. now right.
  Qed.

  Theorem verify_sound e known : decisive -> granted e known -> sound P (verify P e known).
  Proof.
    intros Decisive Granted. unfold verify, verify_on. destruct (check_groundwork _ _ _) as [|[]] eqn:Accepted; [easy|].
    apply ensure_sound. intros Subject. apply demanding_sound. intros Met.
    pose proof (ground_sound P _ Accepted Met) as Given. pose proof (Decisive _ Accepted Met) as Decides.
    apply subject_sound in Subject as [Kept Embeds]; trivial. repeat apply Forall_cons; [..|constructor].
    - apply conclude_sound. intros _. apply Forall_app. split; trivial. apply basis_claims_hold; trivial.
      now destruct (groundwork_parts P _ Accepted) as (_ & _ & [_ Reduced]%andb_prop & _).
    - apply check_dimension_sound; auto using draw_sound. apply Granted.
    - apply check_hilbert_sound; auto using draw_sound.
    - apply check_series_sound; auto using draw_sound.
    - now apply check_queries_sound.
  Qed.

  Theorem verify_bound_sound e known r : keeps_units -> verify P e known = inr r -> met (demands r) ->
    Forall (holds P) (bound_claims P (support e) (ground_of P (support e))).
  Proof.
    intros Units. unfold verify, verify_on. destruct (check_groundwork _ _ _) as [|[]] eqn:Accepted; [easy|].
    destruct (subject_holds _ _ _); [|easy]. intros E Met. apply bound_claims_hold; trivial.
    exact (first_demands _ _ _ _ E Met).
  Qed.
End Soundness.

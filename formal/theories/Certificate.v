(** The function that the program runs, and the theorem about it. *)

From Sigcert Require Export Elaborate.

Inductive verdict :=
  | Verified (P : problem) (claims : list claim)
  | IllFormed (why : reason)
  | Unproved (part : fault).

(** [named] gives the number of the arithmetic that an integer of the file stands for. *)
Definition check_in (Ar : arithmetic) (named : Z -> R) (c : certificate) : verdict :=
  let P := problem_of c in
  match elaborate named c P with
  | inl why => IllFormed why
  | inr e =>
      match verify P e no_premises with
      | inl part => Unproved part
      | inr r => if forallb (existsb is_unit) (demands r)
                 then Verified P (found r ++ bound_claims (support e) (ground_of P (support e)))
                 else Unproved MayVanish
      end
  end.

Definition check (d : document) : verdict :=
  let c := main d in
  if declares_variables c then check_in (integers (file_characteristic c)) (fun n => n) c
  else IllFormed Statement.

Lemma check_in_sound `{image} named c P claims : keeps_units ->
  check_in Ar named c = Verified P claims -> Forall (holds P) claims.
Proof.
  intros Units. unfold check_in. destruct (elaborate _ _ _) as [|e]; [easy|].
  destruct (verify _ _ _) as [|r] eqn:Accepted; [easy|].
  destruct (forallb _ _) eqn:Met; intros [= <- <-]. apply (units_meet _ Units) in Met.
  apply Forall_app. split; [|eapply verify_bound_sound; eassumption].
  eapply verify_sound; eauto using units_decisive. split; [easy|constructor].
Qed.

Lemma check_in_problem Ar named c P claims : check_in Ar named c = Verified P claims -> P = problem_of c.
Proof.
  unfold check_in. destruct (elaborate _ _ _); [easy|]. destruct (verify _ _ _); [easy|].
  destruct (forallb _ _); congruence.
Qed.

Theorem check_sound d P claims :
  check d = Verified P claims -> P = problem_of (main d) /\ Forall (is_true P) claims.
Proof.
  unfold check. destruct (declares_variables _); [|easy]. intros H.
  pose proof (check_in_problem _ _ _ _ _ H) as ->. split; [reflexivity|].
  apply Forall_forall. intros c Hc F [char _]. revert c Hc. apply Forall_forall.
  exact (check_in_sound _ _ _ _ (integers_keep_units _ (characteristic_vanishes _ _ char) char) H).
Qed.

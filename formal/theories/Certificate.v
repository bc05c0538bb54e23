(** The function that the program runs, and the theorem about it. *)

From Sigcert Require Export Examine.

Inductive verdict :=
  | Verified (P : problem) (claims : list claim)
  | IllFormed (why : reason)
  | Unproved (part : fault).

Definition check_in (Ar : arithmetic) (named : Z -> R) (d : document) : verdict :=
  match examine named d with
  | Broken why => IllFormed why
  | Failed part => Unproved part
  | Passed r bounds =>
      if forallb (existsb is_unit) (demands r) then Verified (problem_of (main d)) (found r ++ bounds)
      else Unproved MayVanish
  end.

Definition check (d : document) : verdict :=
  let c := main d in
  if declares_variables c then check_in (integers (file_characteristic c)) (fun n => n) d
  else IllFormed Statement.

Lemma check_in_sound `{image} named d P claims : keeps_units ->
  check_in Ar named d = Verified P claims -> Forall (holds P) claims.
Proof.
  intros Units. unfold check_in. destruct (examine _ _) eqn:Accepted; try easy.
  destruct (forallb _ _) eqn:Met; intros [= <- <-]. apply (units_meet _ Units) in Met.
  apply Forall_app. eauto 6 using examine_sound, examine_bounds_sound, units_decisive.
Qed.

Lemma check_in_problem Ar named d P claims :
  check_in Ar named d = Verified P claims -> P = problem_of (main d).
Proof. unfold check_in. destruct (examine _ _); try easy. destruct (forallb _ _); congruence. Qed.

Theorem check_sound d P claims :
  check d = Verified P claims -> P = problem_of (main d) /\ Forall (is_true P) claims.
Proof.
  unfold check. destruct (declares_variables _); [|easy]. intros H.
  pose proof (check_in_problem _ _ _ _ _ H) as ->. split; [reflexivity|].
  apply Forall_forall. intros c Hc F [char _]. revert c Hc. apply Forall_forall.
  exact (check_in_sound _ _ _ _ (integers_keep_units _ (characteristic_vanishes _ _ char) char) H).
Qed.

(** The function that the program runs, and the theorem about it. *)

From Sigcert Require Export Elaborate Soundness.

Inductive verdict :=
  | Verified (P : problem) (claims : list claim)
  | IllFormed (why : reason)
  | Unproved (part : fault).

Definition check (c : certificate) : verdict :=
  match elaborate c with
  | inl why => IllFormed why
  | inr e =>
      let P := problem_of c in
      match verify P e with inl part => Unproved part | inr claims => Verified P claims end
  end.

Theorem check_sound c P claims :
  check c = Verified P claims -> P = problem_of c /\ Forall (is_true P) claims.
Proof.
  unfold check. destruct (elaborate c) as [|e]; [discriminate|].
  destruct (verify (problem_of c) e) eqn:accepted; [discriminate|].
  intros [= <- <-]. split; [reflexivity | exact (verify_sound _ _ _ accepted)].
Qed.

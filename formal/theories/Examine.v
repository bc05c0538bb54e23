(** From a document to its findings, in any arithmetic. Nothing here asks whether the demands are met. *)

From Sigcert Require Export Elaborate.

(** The [bounds] are claims that hold only where all the units stay units. *)
Inductive examination {Ar : arithmetic} :=
  | Broken (why : reason)
  | Failed (part : fault)
  | Passed (r : findings) (bounds : list claim).

(** [named] gives the number of the arithmetic that an integer of the file stands for. *)
Definition examine {Ar : arithmetic} (named : Z -> R) (d : document) : examination :=
  let P := problem_of (main d) in
  match elaborate named (main d) P with
  | inl why => Broken why
  | inr e =>
      match verify P e no_premises with
      | inl part => Failed part
      | inr r => Passed r (bound_claims (support e) (ground_of P (support e)))
      end
  end.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image}.
  Variables (named : Z -> R) (d : document) (r : findings) (bounds : list claim).
  Hypothesis passed : examine named d = Passed r bounds.
  Hypothesis demands_met : met (demands r).

  Theorem examine_sound : (forall P, decisive P) -> Forall (holds (problem_of (main d))) (found r).
  Proof.
    intros Decisive. revert passed. unfold examine. destruct (elaborate _ _ _) as [|e]; [easy|].
    destruct (verify _ _ _) eqn:Accepted; intros [= -> _].
    eapply verify_sound; eauto. split; [easy|constructor].
  Qed.

  Theorem examine_bounds_sound : keeps_units -> Forall (holds (problem_of (main d))) bounds.
  Proof.
    intros Units. revert passed. unfold examine. destruct (elaborate _ _ _) as [|e]; [easy|].
    destruct (verify _ _ _) eqn:Accepted; intros [= -> <-]. eapply verify_bound_sound; eassumption.
  Qed.
End Soundness.

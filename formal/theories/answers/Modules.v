(** The relations and the basis suit the subject. *)

From Sigcert Require Export Grounded Dimension.

Definition subject_holds {Ar : arithmetic} (P : problem) (M : subject) (g : ground) : bool :=
  match M with OfAlgebra => true | _ => false end.

Definition subject_claims (M : subject) : list claim := match M with OfAlgebra => [] | _ => [Embeds M] end.

Theorem subject_sound `{image} P M g : grounded P g -> subject_holds P M g = true ->
  keeps (words_of P M) (map embed (elements g)) /\ Forall (holds P) (subject_claims M).
Proof.
  intros Given. destruct M; try easy. split; [|constructor]. exact (algebra_kept P _ _ (basis_members _ _ Given)).
Qed.

(** A claim about a bound that is a signature, judged from the definitions alone. *)

From Sigcert Require Import Algebra Examples.

Section AnyField.
  Context {F : field} (p : Z) (o : module_order).
  Let P := dual_numbers p.

  (** The product x² is at [1], which is below x·[1]. *)
  Lemma not_bounded_below : ~ holds P (BoundedBelow o ([0], 0%N, []) []).
  Proof.
    intros (_ & lm & _ & H).
    destruct (H (value x_squared) [0; 0]) as (g & l & [] & _); [|apply square_leads].
    apply span_one. exists [], 0%N, []. repeat split; try constructor.
    unfold signature_degree. cbn [signature_word app]. rewrite degree_cons. unfold weight. lia.
  Qed.

  (** No product but zero is below [1] itself. *)
  Lemma bounded_below : holds P (BoundedBelow Dopot ([], 0%N, []) []).
  Proof.
    assert (Others : forall i, i = 0%N \/ generator_at P i = []).
    { intros i. unfold generator_at. destruct (N.to_nat i) as [|[|n]] eqn:E; [left; lia|now right..]. }
    split; [constructor|]. exists (fun i => match i with 0%N => [0; 0] | _ => [] end). split.
    - intros [|i]; [left; apply square_leads|right]. destruct (Others (Npos i)) as [| ->]; [easy|]. auto.
    - intros f l Combination [Occurs _]. exfalso.
      destruct (span_occurs _ _ _ Combination Occurs) as (m & (a & i & b & _ & _ & _ & Lower & ->) & H).
      destruct (Others i) as [->|E]; [|rewrite E in H; now apply H].
      unfold lower, signature_degree in Lower. cbn [signature_word signature_term] in Lower.
      assert (Least : forall w, ~ precedes P w []).
      { intros [|x w] L; apply (precedes_irreflexive P []);
          eauto using precedes_transitive, precedes_nil. }
      rewrite !degree_app in Lower. change (degree P []) with 0%N in Lower.
      destruct Lower as [|(_ & [[]%Least|(_ & [|(_ & [[]%Least|(_ & []%Least)])])])]; lia.
  Qed.
End AnyField.

Theorem bound_matters :
  is_true (dual_numbers 0) (BoundedBelow Dopot ([], 0%N, []) [])
  /\ forall o, ~ is_true (dual_numbers 0) (BoundedBelow o ([0], 0%N, []) []).
Proof.
  split; [intros F _; apply bounded_below|]. intros o.
  apply refuted_over_rationals, not_bounded_below; trivial.
Qed.

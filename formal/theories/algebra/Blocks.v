(** Degrees, and the block orders, of which [graded] is the one with a single block. *)

From Sigcert Require Export Lexicographic.

(** * Degrees *)

Lemma degree_cons P x u : degree P (x :: u) = (weight P x + degree P u)%N.
Proof. reflexivity. Qed.

Lemma degree_app P u v : degree P (u ++ v) = (degree P u + degree P v)%N.
Proof. induction u; [reflexivity|]. rewrite <- app_comm_cons, !degree_cons. lia. Qed.

Lemma letters_from_app c u v : letters_from c (u ++ v) = letters_from c u ++ letters_from c v.
Proof. apply filter_app. Qed.

Lemma degree_from_app P c u v :
  degree_from P c (u ++ v) = (degree_from P c u + degree_from P c v)%N.
Proof. unfold degree_from. now rewrite letters_from_app, degree_app. Qed.

Lemma length_le_degree P u : (N.of_nat (length u) <= degree P u)%N.
Proof. induction u; [reflexivity|]. rewrite degree_cons. unfold weight. cbn [length]. lia. Qed.

(** * A block order is a monomial order *)

Lemma blocks_transitive P cs : forall u v w,
  precedes_by P cs u v -> precedes_by P cs v w -> precedes_by P cs u w.
Proof.
  induction cs as [|c cs IH].
  - exact (first_by_transitive (degree P) N.lt _ N.lt_trans
             (first_difference_transitive _ Nat.lt_trans)).
  - exact (first_by_transitive (degree_from P c) N.lt _ N.lt_trans IH).
Qed.

Lemma blocks_well_founded P cs : well_founded (precedes_by P cs).
Proof.
  induction cs as [|c cs IH].
  - apply (first_by_well_founded_on_ties (degree P) N.lt alphabetical N.lt_wf_0). intros d.
    eapply wf_incl; [|apply (first_difference_well_founded _ (S (N.to_nat d)) lt_wf)].
    intros u v [E H]. split; trivial. pose proof (length_le_degree P u). lia.
  - exact (first_by_well_founded (degree_from P c) N.lt _ N.lt_wf_0 IH).
Qed.

Lemma blocks_wrap P cs a b u v : precedes_by P cs u v -> precedes_by P cs (a ++ u ++ b) (a ++ v ++ b).
Proof.
  induction cs as [|c cs IH]; cbn [precedes_by]; rewrite ?degree_from_app, ?degree_app;
    (intros [H|[E H]]; [left; lia|right; split; [lia|]]); [now apply first_difference_wrap|auto].
Qed.

Lemma blocks_nil P cs x u : precedes_by P cs [] (x :: u).
Proof.
  induction cs as [|c cs IH]; cbn [precedes_by].
  - left. rewrite degree_cons. unfold weight. change (degree P []) with 0%N. lia.
  - change (degree_from P c []) with 0%N.
    destruct (N.eq_0_gt_0_cases (degree_from P c (x :: u))); auto.
Qed.

(** * Comparing words *)

Fixpoint compare_degrees (P : problem) (cs : list nat) (u v : word) : comparison :=
  match cs with
  | [] => (degree P u ?= degree P v)%N
  | c :: rest => (degree_from P c u ?= degree_from P c v)%N on_tie compare_degrees P rest u v
  end.

(** A common prefix cannot matter, so it is not weighed. *)
Fixpoint compare_blocks (P : problem) (cs : list nat) (u v : word) : comparison :=
  match u, v with
  | [], [] => Eq
  | [], _ :: _ => Lt
  | _ :: _, [] => Gt
  | x :: u', y :: v' =>
      match x ?= y with
      | Eq => compare_blocks P cs u' v'
      | first => compare_degrees P cs u v on_tie first
      end
  end.

Lemma compare_degrees_spec P cs u v c :
  CompareSpec (u = v) (alphabetical u v) (alphabetical v u) c ->
  CompareSpec (u = v) (precedes_by P cs u v) (precedes_by P cs v u)
    (compare_degrees P cs u v on_tie c).
Proof.
  intros H. induction cs as [|cut cs IH]; cbn [compare_degrees precedes_by].
  - apply (first_by_spec (degree P) N.lt alphabetical); auto using N.compare_spec.
  - destruct (N.compare_spec (degree_from P cut u) (degree_from P cut v));
      [destruct IH|..]; constructor; auto.
Qed.

Lemma compare_blocks_spec P cs u v :
  CompareSpec (u = v) (precedes_by P cs u v) (precedes_by P cs v u) (compare_blocks P cs u v).
Proof.
  revert v. induction u as [|x u IH]; intros [|y v]; cbn [compare_blocks];
    try (constructor; auto using blocks_nil).
  destruct (Nat.compare_spec x y) as [->|H|H].
  - destruct (IH v) as [|H|H]; constructor; [congruence|..];
      apply (blocks_wrap P cs [y] []) in H; now rewrite !app_nil_r in H.
  - apply compare_degrees_spec. constructor. apply first_difference_cons. auto.
  - apply compare_degrees_spec. constructor. apply first_difference_cons. auto.
Qed.

(** The order of words is a monomial order, and can be computed. *)

From Sigcert Require Export Wreath.

Lemma precedes_transitive P u v w : precedes P u v -> precedes P v w -> precedes P u w.
Proof. unfold precedes. destruct (wreath P); [apply wreath_transitive|apply blocks_transitive]. Qed.

Lemma precedes_well_founded P : well_founded (precedes P).
Proof. unfold precedes. destruct (wreath P); [apply wreath_well_founded|apply blocks_well_founded]. Qed.

Lemma precedes_irreflexive P u : ~ precedes P u u.
Proof. apply well_founded_irreflexive, precedes_well_founded. Qed.

Lemma precedes_wrap P a b u v : precedes P u v -> precedes P (a ++ u ++ b) (a ++ v ++ b).
Proof. unfold precedes. destruct (wreath P); [apply wreath_wrap|apply blocks_wrap]. Qed.

Lemma precedes_prepend P a u v : precedes P u v -> precedes P (a ++ u) (a ++ v).
Proof. intros H%(precedes_wrap P a []). now rewrite !app_nil_r in H. Qed.

Lemma precedes_append P b u v : precedes P u v -> precedes P (u ++ b) (v ++ b).
Proof. exact (precedes_wrap P [] b u v). Qed.

Lemma precedes_nil P x u : precedes P [] (x :: u).
Proof. unfold precedes. destruct (wreath P); [apply wreath_nil|apply blocks_nil]. Qed.

Lemma precedes_degree P u v : cuts P = [] -> precedes P u v -> (degree P u <= degree P v)%N.
Proof. unfold precedes. intros ->. destruct (wreath P); intros [H|[H _]]; lia. Qed.

(** * Comparing words *)

Definition compare_words (P : problem) (u v : word) : comparison :=
  if wreath P then compare_wreath P (cuts P) u v else compare_blocks P (cuts P) u v.

Definition precedes_b (P : problem) (u v : word) : bool :=
  match compare_words P u v with Lt => true | _ => false end.

Lemma compare_words_spec P u v :
  CompareSpec (u = v) (precedes P u v) (precedes P v u) (compare_words P u v).
Proof.
  unfold precedes, compare_words.
  destruct (wreath P); [apply compare_wreath_spec|apply compare_blocks_spec].
Qed.

Lemma precedes_b_spec P u v : precedes_b P u v = true <-> precedes P u v.
Proof.
  unfold precedes_b. destruct (compare_words_spec P u v) as [->|H|H]; split; try easy; intros H';
    destruct (precedes_irreflexive P v); eauto using precedes_transitive.
Qed.

Lemma precedes_total P u v : precedes P u v \/ u = v \/ precedes P v u.
Proof. destruct (compare_words_spec P u v); auto. Qed.

(** * Multipliers *)

Lemma allowed_nil P : allowed P [] [].
Proof. unfold allowed. now destruct (kind P). Qed.

Lemma allowed_app P a b u v : allowed P (a ++ u) (v ++ b) <-> allowed P a b /\ allowed P u v.
Proof.
  unfold allowed. destruct (kind P); [tauto|..];
    (split; [now intros H%app_eq_nil|now intros [-> ->]]).
Qed.

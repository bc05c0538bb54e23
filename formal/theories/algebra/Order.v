(** The order of words is a monomial order, and can be computed. *)

From Coq Require Import Wellfounded.
From Sigcert Require Export Notions.

(** * Lexicographic products *)

(** A notation, so that the second comparison is made only after a tie. *)
Notation "c 'on_tie' d" := (match c with Eq => d | Lt => Lt | Gt => Gt end)
  (at level 60, right associativity, only parsing).

Section FirstBy.
  Context {A B : Type} (key : A -> B) (less : B -> B -> Prop) (tie : A -> A -> Prop).

  Definition first_by (s t : A) : Prop := less (key s) (key t) \/ key s = key t /\ tie s t.

  Lemma first_by_transitive :
    (forall x y z, less x y -> less y z -> less x z) ->
    (forall r s t, tie r s -> tie s t -> tie r t) ->
    forall r s t, first_by r s -> first_by s t -> first_by r t.
  Proof.
    unfold first_by. intros Hless Htie r s t [H|[E H]] [H'|[E' H']]; rewrite ?E, <- ?E'; eauto.
  Qed.

  Lemma first_by_well_founded_on_ties : well_founded less ->
    (forall k, well_founded (fun s t => key s = k /\ tie s t)) -> well_founded first_by.
  Proof.
    intros Hless Htie s. remember (key s) as k eqn:E. revert s E.
    induction (Hless k) as [k _ IHk]. intros s. induction (Htie k s) as [s _ IHs]. intros ->.
    constructor. intros r [H|[E H]]; eauto.
  Qed.

  Lemma first_by_well_founded : well_founded less -> well_founded tie -> well_founded first_by.
  Proof.
    intros Hless Htie. apply first_by_well_founded_on_ties; trivial.
    intros k. apply (wf_incl _ _ tie); trivial. now intros s t [_ H].
  Qed.

  Lemma first_by_spec s t c d :
    CompareSpec (key s = key t) (less (key s) (key t)) (less (key t) (key s)) c ->
    (key s = key t -> CompareSpec (s = t) (tie s t) (tie t s) d) ->
    CompareSpec (s = t) (first_by s t) (first_by t s) (c on_tie d).
  Proof.
    unfold first_by. intros [E|H|H] Htie; [destruct (Htie E)|..]; constructor; auto.
  Qed.
End FirstBy.

Lemma well_founded_irreflexive {A} (R : A -> A -> Prop) x : well_founded R -> ~ R x x.
Proof. intros H. induction (H x) as [x _ IH]. intros Hx. exact (IH x Hx Hx). Qed.

(** * Degrees *)

Lemma degree_cons P x u : degree P (x :: u) = (weight P x + degree P u)%N.
Proof. reflexivity. Qed.

Lemma degree_app P u v : degree P (u ++ v) = (degree P u + degree P v)%N.
Proof. induction u; [reflexivity|]. rewrite <- app_comm_cons, !degree_cons. lia. Qed.

Lemma degree_from_app P c u v :
  degree_from P c (u ++ v) = (degree_from P c u + degree_from P c v)%N.
Proof. unfold degree_from. now rewrite filter_app, degree_app. Qed.

Lemma length_le_degree P u : (N.of_nat (length u) <= degree P u)%N.
Proof. induction u; [reflexivity|]. rewrite degree_cons. unfold weight. cbn [length]. lia. Qed.

(** * The alphabetical order *)

Lemma alphabetical_cons x u y v :
  alphabetical (x :: u) (y :: v) <-> x < y \/ x = y /\ alphabetical u v.
Proof.
  split.
  - intros ([|z start] & p & q & u' & v' & [= -> ->] & [= -> ->] & H); [now left|].
    right. split; trivial. now exists start, p, q, u', v'.
  - intros [H|(-> & start & p & q & u' & v' & -> & -> & H)].
    + now exists [], x, y, u, v.
    + now exists (y :: start), p, q, u', v'.
Qed.

Lemma alphabetical_nil_l v : ~ alphabetical [] v.
Proof. now intros ([|] & ? & ? & ? & ? & ? & ?). Qed.

Lemma alphabetical_nil_r u : ~ alphabetical u [].
Proof. now intros ([|] & ? & ? & ? & ? & ? & ? & ?). Qed.

Lemma alphabetical_transitive u v w : alphabetical u v -> alphabetical v w -> alphabetical u w.
Proof.
  revert v w. induction u as [|x u IH]; intros v w; [now intros H%alphabetical_nil_l|].
  destruct v as [|y v]; [now intros H%alphabetical_nil_r|].
  destruct w as [|z w]; [now intros _ H%alphabetical_nil_r|].
  rewrite !alphabetical_cons. intros [H|[-> H]] [H'|[-> H']]; eauto using Nat.lt_trans.
Qed.

Lemma alphabetical_wrap a b u v : alphabetical u v -> alphabetical (a ++ u ++ b) (a ++ v ++ b).
Proof.
  intros (start & x & y & u' & v' & -> & -> & H).
  exists (a ++ start), x, y, (u' ++ b), (v' ++ b). now rewrite <- !app_assoc.
Qed.

Lemma alphabetical_well_founded n : well_founded (fun u v => length u < n /\ alphabetical u v).
Proof.
  induction n as [|n IHn]; [now constructor|].
  intros [|x u]; [constructor; now intros v [_ H%alphabetical_nil_r]|].
  revert u. induction (lt_wf x) as [x _ IHx]. intros u. induction (IHn u) as [u _ IHu].
  constructor. intros [|y v] [Hlength H]; [now apply alphabetical_nil_l in H|].
  apply alphabetical_cons in H as [H|[-> H]]; auto.
  apply IHu. split; trivial. cbn in Hlength. lia.
Qed.

(** * The order of words *)

Lemma precedes_transitive P u v w : precedes P u v -> precedes P v w -> precedes P u w.
Proof.
  unfold precedes. revert u v w. induction (cuts P) as [|c cs IH].
  - exact (first_by_transitive (degree P) N.lt _ N.lt_trans alphabetical_transitive).
  - exact (first_by_transitive (degree_from P c) N.lt _ N.lt_trans IH).
Qed.

Lemma precedes_well_founded P : well_founded (precedes P).
Proof.
  unfold precedes. induction (cuts P) as [|c cs IH].
  - apply (first_by_well_founded_on_ties (degree P) N.lt alphabetical N.lt_wf_0). intros d.
    eapply wf_incl; [|apply (alphabetical_well_founded (S (N.to_nat d)))].
    intros u v [E H]. split; trivial. pose proof (length_le_degree P u). lia.
  - exact (first_by_well_founded (degree_from P c) N.lt _ N.lt_wf_0 IH).
Qed.

Lemma precedes_irreflexive P u : ~ precedes P u u.
Proof. apply well_founded_irreflexive, precedes_well_founded. Qed.

Lemma precedes_wrap P a b u v : precedes P u v -> precedes P (a ++ u ++ b) (a ++ v ++ b).
Proof.
  unfold precedes. induction (cuts P) as [|c cs IH]; cbn [precedes_by];
    rewrite ?degree_from_app, ?degree_app;
    (intros [H|[E H]]; [left; lia|right; split; [lia|auto using alphabetical_wrap]]).
Qed.

Lemma precedes_prepend P a u v : precedes P u v -> precedes P (a ++ u) (a ++ v).
Proof. intros H%(precedes_wrap P a []). now rewrite !app_nil_r in H. Qed.

Lemma precedes_append P b u v : precedes P u v -> precedes P (u ++ b) (v ++ b).
Proof. exact (precedes_wrap P [] b u v). Qed.

Lemma precedes_degree P u v : cuts P = [] -> precedes P u v -> (degree P u <= degree P v)%N.
Proof. unfold precedes. intros -> [H|[H _]]; lia. Qed.

(** * Comparing words *)

Fixpoint compare_degrees (P : problem) (cs : list nat) (u v : word) : comparison :=
  match cs with
  | [] => (degree P u ?= degree P v)%N
  | c :: rest => (degree_from P c u ?= degree_from P c v)%N on_tie compare_degrees P rest u v
  end.

(** A common prefix cannot matter, so it is not weighed. *)
Fixpoint compare_words (P : problem) (u v : word) : comparison :=
  match u, v with
  | [], [] => Eq
  | [], _ :: _ => Lt
  | _ :: _, [] => Gt
  | x :: u', y :: v' =>
      match x ?= y with
      | Eq => compare_words P u' v'
      | first => compare_degrees P (cuts P) u v on_tie first
      end
  end.

Definition precedes_b (P : problem) (u v : word) : bool :=
  match compare_words P u v with Lt => true | _ => false end.

Lemma precedes_nil P x u : precedes P [] (x :: u).
Proof.
  unfold precedes. induction (cuts P) as [|c cs IH]; cbn [precedes_by].
  - left. rewrite degree_cons. unfold weight. change (degree P []) with 0%N. lia.
  - change (degree_from P c []) with 0%N.
    destruct (N.eq_0_gt_0_cases (degree_from P c (x :: u))); auto.
Qed.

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

Lemma compare_words_spec P u v :
  CompareSpec (u = v) (precedes P u v) (precedes P v u) (compare_words P u v).
Proof.
  revert v. induction u as [|x u IH]; intros [|y v]; cbn [compare_words];
    try (constructor; auto using precedes_nil).
  destruct (Nat.compare_spec x y) as [->|H|H].
  - destruct (IH v); constructor; [congruence|..]; now apply (precedes_prepend P [y]).
  - apply compare_degrees_spec. constructor. apply alphabetical_cons. auto.
  - apply compare_degrees_spec. constructor. apply alphabetical_cons. auto.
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

(** The three orders of signatures are compatible well-orders, if there is one block. *)

From Coq Require Import Wellfounded.
From Sigcert Require Export Facts.

Definition shift (u : word) (s : signature) (v : word) : signature :=
  let '(a, i, b) := s in (u ++ a, i, b ++ v).

(** [leads] has the leading word of each generator. *)
Definition signature_degree (P : problem) (leads : list word) (s : signature) : N :=
  let '(a, i, b) := s in degree P (a ++ nth i leads [] ++ b).

Definition compare_signatures (P : problem) (o : module_order) (leads : list word)
  (s t : signature) : comparison :=
  let '(a, i, b) := s in
  let '(c, j, d) := t in
  (signature_degree P leads s ?= signature_degree P leads t)%N on_tie
  match o with
  | Dopot => (i ?= j) on_tie compare_words P a c on_tie compare_words P b d
  | Dotop => compare_words P (a ++ b) (c ++ d) on_tie (i ?= j) on_tie compare_words P a c
  | Schreyer => compare_words P (a ++ nth i leads [] ++ b) (c ++ nth j leads [] ++ d)
                on_tie (i ?= j) on_tie compare_words P a c
  end.

Definition lower P o leads (s t : signature) : Prop := compare_signatures P o leads s t = Lt.

(** * One tuple for all three orders: degree, term, i, a, b *)

Section Tuple.
  Variables (P : problem) (o : module_order) (leads : list word).

  Definition signature_term (s : signature) : word :=
    let '(a, i, b) := s in
    match o with Dopot => [] | Dotop => a ++ b | Schreyer => a ++ nth i leads [] ++ b end.

  Definition tuple_lower : signature -> signature -> Prop :=
    first_by (signature_degree P leads) N.lt
      (first_by signature_term (precedes P)
         (first_by (fun s => snd (fst s)) lt
            (first_by (fun s => fst (fst s)) (precedes P)
               (fun s t => precedes P (snd s) (snd t))))).

  Lemma tuple_lower_transitive r s t : tuple_lower r s -> tuple_lower s t -> tuple_lower r t.
  Proof.
    revert r s t. unfold tuple_lower.
    apply first_by_transitive; [exact N.lt_trans|].
    apply first_by_transitive; [apply precedes_transitive|].
    apply first_by_transitive; [exact Nat.lt_trans|].
    apply first_by_transitive; [|intros r s t]; apply precedes_transitive.
  Qed.

  Lemma tuple_lower_well_founded : well_founded tuple_lower.
  Proof.
    repeat apply first_by_well_founded; auto using N.lt_wf_0, lt_wf, precedes_well_founded.
    apply wf_inverse_image, precedes_well_founded.
  Qed.

  Lemma compare_signatures_tuple s t :
    CompareSpec (s = t) (tuple_lower s t) (tuple_lower t s) (compare_signatures P o leads s t).
  Proof.
    destruct s as [[a i] b], t as [[c j] d]. unfold compare_signatures, tuple_lower.
    apply first_by_spec; [apply N.compare_spec|intros _].
    unfold first_by, signature_term. cbn [fst snd].
    destruct o;
      repeat match goal with
             | |- CompareSpec _ _ _ (compare_words P ?u ?v on_tie _) =>
                 destruct (compare_words_spec P u v)
             | |- CompareSpec _ _ _ ((i ?= j) on_tie _) => destruct (Nat.compare_spec i j)
             | |- CompareSpec _ _ _ (compare_words P ?u ?v) => destruct (compare_words_spec P u v)
             end;
      constructor; subst; auto 10.
    (* After a tie in the term, i and a, the word b is the same too. *)
    all: f_equal; eauto using app_inv_head.
  Qed.

  Lemma lower_tuple s t : lower P o leads s t <-> tuple_lower s t.
  Proof.
    unfold lower. destruct (compare_signatures_tuple s t) as [->|H|H]; split; try easy; intros H';
      destruct (well_founded_irreflexive _ t tuple_lower_well_founded);
      eauto using tuple_lower_transitive.
  Qed.

  Lemma signature_degree_shift u s v : signature_degree P leads (shift u s v)
    = (degree P u + signature_degree P leads s + degree P v)%N.
  Proof. destruct s as [[a i] b]. cbn [shift signature_degree]. rewrite !degree_app. lia. Qed.

  Lemma signature_term_shift u s v : signature_term (shift u s v)
    = match o with Dopot => [] | _ => u ++ signature_term s ++ v end.
  Proof.
    destruct s as [[a i] b]. unfold signature_term, shift. destruct o; now rewrite <- ?app_assoc.
  Qed.
End Tuple.

(** * The orders are compatible well-orders *)

Lemma compare_signatures_spec P o leads s t : cuts P = [] ->
  CompareSpec (s = t) (lower P o leads s t) (lower P o leads t s)
    (compare_signatures P o leads s t).
Proof.
  intros _. destruct (compare_signatures_tuple P o leads s t); constructor; trivial;
    now apply lower_tuple.
Qed.

Lemma lower_irreflexive P o leads s : cuts P = [] -> ~ lower P o leads s s.
Proof.
  intros _. rewrite lower_tuple. apply well_founded_irreflexive, tuple_lower_well_founded.
Qed.

Lemma lower_transitive P o leads r s t : cuts P = [] ->
  lower P o leads r s -> lower P o leads s t -> lower P o leads r t.
Proof. intros _. rewrite !lower_tuple. apply tuple_lower_transitive. Qed.

Lemma lower_well_founded P o leads : cuts P = [] -> well_founded (lower P o leads).
Proof.
  intros _. eapply wf_incl; [|apply (tuple_lower_well_founded P o leads)].
  intros s t. apply lower_tuple.
Qed.

Lemma lower_degree P o leads s t : cuts P = [] ->
  lower P o leads s t -> (signature_degree P leads s <= signature_degree P leads t)%N.
Proof. intros _ [H|[H _]]%lower_tuple; lia. Qed.

Lemma lower_shift P o leads u s t v : cuts P = [] ->
  lower P o leads s t -> lower P o leads (shift u s v) (shift u t v).
Proof.
  intros _. rewrite !lower_tuple. unfold tuple_lower, first_by.
  rewrite !signature_degree_shift, !signature_term_shift.
  intros [H|[-> H]]; [left; lia|right; split; trivial].
  destruct s as [[a i] b], t as [[c j] d]. cbn [shift fst snd] in *.
  destruct H as [H|[-> H]].
  - left. destruct o; auto using precedes_wrap.
  - right. split; trivial.
    destruct H as [H|[-> [H|[-> H]]]]; auto 6 using precedes_prepend, precedes_append.
Qed.

Lemma lower_left P o leads u v s b : cuts P = [] ->
  precedes P u v -> lower P o leads (shift u s b) (shift v s b).
Proof.
  intros Hcuts H. apply lower_tuple. unfold tuple_lower, first_by.
  rewrite !signature_degree_shift, !signature_term_shift.
  destruct (proj1 (N.lt_eq_cases _ _) (precedes_degree P u v Hcuts H)) as [Hless| ->];
    [left; lia|right; split; trivial].
  destruct s as [[a i] c]. cbn [shift fst snd]. destruct o; auto 8 using precedes_append.
Qed.

Lemma lower_right P o leads a s u v : cuts P = [] ->
  precedes P u v -> lower P o leads (shift a s u) (shift a s v).
Proof.
  intros Hcuts H. apply lower_tuple. unfold tuple_lower, first_by.
  rewrite !signature_degree_shift, !signature_term_shift.
  destruct (proj1 (N.lt_eq_cases _ _) (precedes_degree P u v Hcuts H)) as [Hless| ->];
    [left; lia|right; split; trivial].
  destruct s as [[c i] b]. cbn [shift fst snd]. destruct o; auto 10 using precedes_prepend.
Qed.

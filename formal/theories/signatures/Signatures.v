(** The three orders of signatures are compatible well-orders, if there is one block. That holds
    whichever words stand for the generators, so [lm] need not give their leading words. *)

From Sigcert Require Export Order.

Definition shift (u : word) (s : signature) (v : word) : signature :=
  let '(a, i, b) := s in (u ++ a, i, b ++ v).

Lemma shift_shift a u s v b : shift a (shift u s v) b = shift (a ++ u) s (v ++ b).
Proof. destruct s as [[x i] y]; simpl. now rewrite <- !app_assoc. Qed.

Lemma shift_nil s : shift [] s [] = s.
Proof. destruct s as [[a i] b]. cbn. now rewrite app_nil_r. Qed.

Definition allowed_signature (P : problem) (s : signature) : Prop :=
  let '(a, _, b) := s in allowed P a b.

Lemma allowed_shift P a s b :
  allowed_signature P (shift a s b) <-> allowed P a b /\ allowed_signature P s.
Proof. destruct s as [[x i] y]. apply allowed_app. Qed.

Section Orders.
  Variables (P : problem) (o : module_order) (lm : N -> word).
  Local Infix "<<" := (lower P o lm) (at level 70).

  Let by_tuple : signature -> signature -> Prop :=
    first_by (signature_degree P lm) N.lt
      (first_by (signature_term o lm) (precedes P)
         (first_by (fun s => snd (fst s)) N.lt
            (first_by (fun s => fst (fst s)) (precedes P) (fun s t => precedes P (snd s) (snd t))))).

  Let lower_tuple s t : s << t <-> by_tuple s t.
  Proof. now destruct s as [[a i] b], t as [[c j] d]. Qed.

  Lemma lower_transitive r s t : r << s -> s << t -> r << t.
  Proof.
    rewrite !lower_tuple. revert r s t.
    apply first_by_transitive; [exact N.lt_trans|].
    apply first_by_transitive; [apply precedes_transitive|].
    apply first_by_transitive; [exact N.lt_trans|].
    apply first_by_transitive; [|intros r s t]; apply precedes_transitive.
  Qed.

  Lemma lower_well_founded : well_founded (lower P o lm).
  Proof.
    apply (wf_incl _ _ by_tuple); [intros s t; apply lower_tuple|].
    repeat apply first_by_well_founded; auto using N.lt_wf_0, precedes_well_founded.
    apply wf_inverse_image, precedes_well_founded.
  Qed.

  Lemma lower_asymmetric s t : s << t -> ~ t << s.
  Proof.
    intros L M. apply (well_founded_irreflexive _ s lower_well_founded), (lower_transitive _ _ _ L M).
  Qed.

  (** The order as it is defined. Ranks.v has a quicker way to the same result. *)
  Definition compare_signatures (s t : signature) : comparison :=
    let '(a, i, b) := s in let '(c, j, d) := t in
    (signature_degree P lm s ?= signature_degree P lm t)%N
    on_tie compare_words P (signature_term o lm s) (signature_term o lm t)
    on_tie (i ?= j)%N on_tie compare_words P a c on_tie compare_words P b d.

  Lemma compare_signatures_spec s t : CompareSpec (s = t) (s << t) (t << s) (compare_signatures s t).
  Proof.
    destruct s as [[a i] b], t as [[c j] d]. unfold compare_signatures, lower.
    destruct (N.compare_spec (signature_degree P lm (a, i, b)) (signature_degree P lm (c, j, d)));
      [|constructor; auto..].
    destruct (compare_words_spec P (signature_term o lm (a, i, b)) (signature_term o lm (c, j, d)));
      [|constructor; auto..].
    destruct (N.compare_spec i j); [|constructor; auto 6..].
    destruct (compare_words_spec P a c); [|constructor; auto 8..].
    destruct (compare_words_spec P b d); constructor; [congruence|auto 10..].
  Qed.

  Lemma lower_degree s t : s << t -> (signature_degree P lm s <= signature_degree P lm t)%N.
  Proof. intros [H|[H _]]%lower_tuple; lia. Qed.

  Lemma degree_lower s t : (signature_degree P lm s < signature_degree P lm t)%N -> s << t.
  Proof. intros H. apply lower_tuple. now left. Qed.

  Lemma signature_word_shift u s v : signature_word lm (shift u s v) = u ++ signature_word lm s ++ v.
  Proof. destruct s as [[a i] b]. cbn. now rewrite <- !app_assoc. Qed.

  Lemma signature_degree_shift u s v : signature_degree P lm (shift u s v)
    = (degree P u + signature_degree P lm s + degree P v)%N.
  Proof. unfold signature_degree. rewrite signature_word_shift, !degree_app. lia. Qed.

  Lemma signature_term_shift u s v : signature_term o lm (shift u s v)
    = match o with Dopot => [] | _ => u ++ signature_term o lm s ++ v end.
  Proof. destruct s as [[a i] b], o; cbn; now rewrite <- ?app_assoc. Qed.

  Lemma shift_rises u s v : s = shift u s v \/ s << shift u s v.
  Proof.
    pose proof (length_le_degree P u). pose proof (length_le_degree P v).
    destruct u, v; [left; now rewrite shift_nil|right..];
      apply degree_lower; rewrite signature_degree_shift; cbn [length] in *; lia.
  Qed.

  Lemma lower_shift u s t v : s << t -> shift u s v << shift u t v.
  Proof.
    rewrite !lower_tuple. unfold by_tuple, first_by.
    rewrite !signature_degree_shift, !signature_term_shift.
    intros [H|[-> H]]; [left; lia|right; split; trivial].
    destruct s as [[a i] b], t as [[c j] d]. cbn [shift fst snd] in *. destruct H as [H|[-> H]].
    - left. destruct o; auto using precedes_wrap.
    - right. split; trivial.
      destruct H as [H|[-> [H|[-> H]]]]; auto 6 using precedes_prepend, precedes_append.
  Qed.

  Hypothesis one_block : cuts P = [].

  Lemma lower_left u v s b : precedes P u v -> shift u s b << shift v s b.
  Proof.
    intros H. apply lower_tuple. unfold by_tuple, first_by.
    rewrite !signature_degree_shift, !signature_term_shift.
    destruct (proj1 (N.lt_eq_cases _ _) (precedes_degree P u v one_block H)) as [Hless| ->];
      [left; lia|right; split; trivial].
    destruct s as [[a i] c]. cbn [shift fst snd]. destruct o; auto 8 using precedes_append.
  Qed.

  Lemma lower_right a s u v : precedes P u v -> shift a s u << shift a s v.
  Proof.
    intros H. apply lower_tuple. unfold by_tuple, first_by.
    rewrite !signature_degree_shift, !signature_term_shift.
    destruct (proj1 (N.lt_eq_cases _ _) (precedes_degree P u v one_block H)) as [Hless| ->];
      [left; lia|right; split; trivial].
    destruct s as [[c i] b]. cbn [shift fst snd]. destruct o; auto 10 using precedes_prepend.
  Qed.
End Orders.

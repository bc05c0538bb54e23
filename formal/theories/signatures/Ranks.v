(** Signatures with their degrees, so that comparing them does not weigh their words again. *)

From Sigcert Require Export Signatures.

Record ranked := {
  unranked : signature;
  rank : N;  (* its degree *)
  left_degree : N;
  middle : word;  (* what stands for its generator *)
  middle_degree : N }.

Definition with_rank (P : problem) (lm : N -> word) (s : signature) : ranked :=
  let '(a, i, b) := s in
  let l := lm i in let da := degree P a in let dl := degree P l in
  {| unranked := s; rank := da + (dl + degree P b);
     left_degree := da; middle := l; middle_degree := dl |}.

(** u·r·v, where u and v have the degrees du and dv. *)
Definition shift_ranked (u : word) (du : N) (r : ranked) (v : word) (dv : N) : ranked :=
  let '(a, i, b) := unranked r in {|
    unranked := (u ++ a, i, if is_empty v then b else b ++ v);
    rank := du + rank r + dv; left_degree := du + left_degree r;
    middle := middle r; middle_degree := middle_degree r |}.

Definition by_letters : word -> word -> comparison := from_left Nat.compare.

Definition compare_ranked (o : module_order) (s t : ranked) : comparison :=
  let '(a, i, b) := unranked s in let '(c, j, d) := unranked t in
  (rank s ?= rank t)%N on_tie
  match o with
  | Dopot => Eq
  | Dotop => (middle_degree t ?= middle_degree s)%N on_tie by_letters (a ++ b) (c ++ d)
  | Schreyer => by_letters (a ++ middle s ++ b) (c ++ middle t ++ d)
  end
  on_tie (i ?= j)%N on_tie (left_degree s ?= left_degree t)%N
  on_tie by_letters a c on_tie by_letters b d.

Definition is_lower (o : module_order) (s t : ranked) : bool :=
  match compare_ranked o s t with Lt => true | _ => false end.

Section Ranks.
  Variables (P : problem) (o : module_order) (lm : N -> word).
  Local Notation with_rank := (with_rank P lm).

  Lemma unranked_spec s : unranked (with_rank s) = s.
  Proof. now destruct s as [[a i] b]. Qed.

  Lemma rank_spec s : rank (with_rank s) = signature_degree P lm s.
  Proof. destruct s as [[a i] b]. unfold signature_degree, signature_word. now rewrite !degree_app. Qed.

  Lemma shift_ranked_spec u s v :
    shift_ranked u (degree P u) (with_rank s) v (degree P v) = with_rank (shift u s v).
  Proof.
    destruct s as [[a i] b]. unfold shift_ranked. cbn -[degree]. rewrite !degree_app. f_equal; [|lia].
    now destruct v; rewrite ?app_nil_r.
  Qed.

  Hypothesis one_block : cuts P = [].

  Lemma compare_graded u v : compare_words P u v = ((degree P u ?= degree P v)%N on_tie by_letters u v).
  Proof.
    unfold compare_words. rewrite one_block.
    transitivity (compare_blocks P [] u v); [now destruct (wreath P), u, v|].
    assert (Positive : forall x w, (degree P [] < degree P (x :: w))%N).
    { intros. rewrite degree_cons. unfold weight. change (degree P []) with 0%N. lia. }
    revert v. induction u as [|x u IH]; intros [|y v]; cbn [compare_blocks by_letters from_left];
      [easy|..].
    - now rewrite (proj2 (N.compare_lt_iff _ _) (Positive y v)).
    - now rewrite (proj2 (N.compare_gt_iff _ _) (Positive x u)).
    - destruct (Nat.compare_spec x y) as [->| |]; [|easy..]. rewrite IH, !degree_cons.
      destruct (N.compare_spec (degree P u) (degree P v)),
        (N.compare_spec (weight P y + degree P u) (weight P y + degree P v)); easy || lia.
  Qed.

  Lemma compare_ranked_spec s t :
    CompareSpec (s = t) (lower P o lm s t) (lower P o lm t s)
      (compare_ranked o (with_rank s) (with_rank t)).
  Proof.
    replace (compare_ranked _ _ _) with (compare_signatures P o lm s t);
      [apply compare_signatures_spec|].
    destruct s as [[a i] b], t as [[c j] d]. unfold compare_ranked, compare_signatures, signature_degree.
    rewrite !compare_graded.
    cbn [Ranks.with_rank unranked rank left_degree middle middle_degree signature_word].
    rewrite !degree_app. destruct (N.compare_spec (degree P a + (degree P (lm i) + degree P b))
      (degree P c + (degree P (lm j) + degree P d))) as [Tie| |]; [|easy..].
    set (rest := (i ?= j)%N on_tie _ on_tie _ on_tie by_letters b d).
    set (slow := (i ?= j)%N on_tie _). replace slow with rest.
    - destruct o; cbn [signature_term signature_word]; rewrite ?degree_app, ?Tie, ?N.compare_refl;
        try easy.
      destruct (N.compare_spec (degree P a + degree P b) (degree P c + degree P d)),
        (N.compare_spec (degree P (lm j)) (degree P (lm i))); easy || lia.
    - subst rest slow. destruct (N.compare_spec i j) as [->| |]; [|easy..].
      destruct (N.compare_spec (degree P a) (degree P c)); [|easy..].
      replace (degree P b) with (degree P d) by lia. now rewrite N.compare_refl.
  Qed.

  Lemma is_lower_spec s t : is_lower o (with_rank s) (with_rank t) = true <-> lower P o lm s t.
  Proof.
    unfold is_lower. destruct (compare_ranked_spec s t) as [->|L|L]; split; try easy; intros M;
      now destruct (lower_asymmetric _ _ _ _ _ M).
  Qed.
End Ranks.

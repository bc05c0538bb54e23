(** Orders that compare by one thing first, and by another after a tie. *)

From Coq Require Export Wellfounded.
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

(** * Lists, by their first difference *)

Section FirstDifference.
  Context {A : Type} (less : A -> A -> Prop).

  Lemma first_difference_cons x u y v :
    first_difference less (x :: u) (y :: v) <-> less x y \/ x = y /\ first_difference less u v.
  Proof.
    split.
    - intros ([|z start] & p & q & u' & v' & [= -> ->] & [= -> ->] & H); [now left|].
      right. split; trivial. now exists start, p, q, u', v'.
    - intros [H|(-> & start & p & q & u' & v' & -> & -> & H)].
      + now exists [], x, y, u, v.
      + now exists (y :: start), p, q, u', v'.
  Qed.

  Lemma first_difference_nil_l v : ~ first_difference less [] v.
  Proof. now intros ([|] & ? & ? & ? & ? & ? & ?). Qed.

  Lemma first_difference_nil_r u : ~ first_difference less u [].
  Proof. now intros ([|] & ? & ? & ? & ? & ? & ? & ?). Qed.

  Lemma first_difference_transitive : (forall x y z, less x y -> less y z -> less x z) ->
    forall u v w, first_difference less u v -> first_difference less v w -> first_difference less u w.
  Proof.
    intros Hless. induction u as [|x u IH]; intros v w; [now intros H%first_difference_nil_l|].
    destruct v as [|y v]; [now intros H%first_difference_nil_r|].
    destruct w as [|z w]; [now intros _ H%first_difference_nil_r|].
    rewrite !first_difference_cons. intros [H|[-> H]] [H'|[-> H']]; eauto.
  Qed.

  Lemma first_difference_wrap a b u v :
    first_difference less u v -> first_difference less (a ++ u ++ b) (a ++ v ++ b).
  Proof.
    intros (start & x & y & u' & v' & -> & -> & H).
    exists (a ++ start), x, y, (u' ++ b), (v' ++ b). now rewrite <- !app_assoc.
  Qed.

  Lemma first_difference_well_founded n :
    well_founded less -> well_founded (fun u v => length u < n /\ first_difference less u v).
  Proof.
    intros Hless. induction n as [|n IHn]; [now constructor|].
    intros [|x u]; [constructor; now intros v [_ H%first_difference_nil_r]|].
    revert u. induction (Hless x) as [x _ IHx]. intros u. induction (IHn u) as [u _ IHu].
    constructor. intros [|y v] [Hlength H]; [now apply first_difference_nil_l in H|].
    apply first_difference_cons in H as [H|[-> H]]; auto.
    apply IHu. split; trivial. cbn in Hlength. lia.
  Qed.

  Variable compare : A -> A -> comparison.

  Fixpoint from_left (u v : list A) : comparison :=
    match u, v with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: u', y :: v' => compare x y on_tie from_left u' v'
    end.

  Lemma from_left_spec : (forall x y, CompareSpec (x = y) (less x y) (less y x) (compare x y)) ->
    forall u v, length u = length v ->
    CompareSpec (u = v) (first_difference less u v) (first_difference less v u) (from_left u v).
  Proof.
    intros Hcompare. induction u as [|x u IH]; intros [|y v] Hlength; try discriminate;
      [now constructor|].
    injection Hlength as Hlength. cbn.
    destruct (Hcompare x y) as [->| |]; [destruct (IH v Hlength) as [->| |]|..];
      constructor; rewrite ?first_difference_cons; auto.
  Qed.
End FirstDifference.

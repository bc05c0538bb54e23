(** A list as a balanced tree, for look-ups by position. *)

From Coq Require Import List NArith Lia.
Import ListNotations.

Section Table.
  Context {A : Type}.

  Inductive table := Leaf | Node (earlier : table) (position : N) (item : A) (later : table).

  (** Takes as many items as a tree of this depth holds. *)
  Fixpoint fill (depth : nat) (next : N) (items : list A) : table * N * list A :=
    match depth, items with
    | S d, _ :: _ =>
        match fill d next items with
        | (earlier, here, item :: others) =>
            let '(later, next, others) := fill d (N.succ here) others in
            (Node earlier here item later, next, others)
        | all => all
        end
    | _, _ => (Leaf, next, items)
    end.

  Definition table_of (items : list A) : table := fst (fst (fill (length items) 0%N items)).

  (** [wanted] says how what is sought compares with an item. *)
  Fixpoint bisect (wanted : N -> A -> comparison) (t : table) : option A :=
    match t with
    | Leaf => None
    | Node earlier k item later =>
        match wanted k item with
        | Lt => bisect wanted earlier | Eq => Some item | Gt => bisect wanted later
        end
    end.

  (** A case of [bisect], written out because it runs in inner loops. *)
  Fixpoint look_up (t : table) (k : N) : option A :=
    match t with
    | Leaf => None
    | Node earlier here item later =>
        match (k ?= here)%N with Lt => look_up earlier k | Eq => Some item | Gt => look_up later k end
    end.

  Definition item_or (default : A) (t : table) (k : N) : A :=
    match look_up t k with Some item => item | None => default end.

  (** The tree holds the items at the positions from [next] on, and nothing else. *)
  Definition lists (t : table) (next : N) (items : list A) : Prop :=
    forall k, look_up t k = if (k <? next)%N then None else nth_error items (N.to_nat (k - next)).

  Lemma lists_nil next : lists Leaf next [].
  Proof. intros k. destruct (k <? next)%N; [easy|now destruct (N.to_nat (k - next))]. Qed.

  Lemma lists_node earlier later next front item back :
    let here := (next + N.of_nat (length front))%N in
    lists earlier next front -> lists later (N.succ here) back ->
    lists (Node earlier here item later) next (front ++ item :: back).
  Proof.
    intros here Front Back k. specialize (Front k). specialize (Back k). cbn.
    destruct (N.compare_spec k here), (N.ltb_spec k next), (N.ltb_spec k (N.succ here)); try lia.
    - rewrite nth_error_app2 by lia. now replace (_ - _) with 0 by lia.
    - exact Front.
    - now rewrite nth_error_app1 by lia.
    - rewrite nth_error_app2 by lia.
      now replace (_ - _) with (S (N.to_nat (k - N.succ here))) by lia.
  Qed.

  Lemma fill_spec depth : forall next items t last others, fill depth next items = (t, last, others) ->
    exists taken, items = taken ++ others /\ last = (next + N.of_nat (length taken))%N
                  /\ lists t next taken /\ (others = [] \/ depth <= length taken).
  Proof.
    induction depth as [|d IH]; intros next [|x items] t last others; cbn [fill].
    1-3: intros [= <- <- <-]; exists []; cbn; auto using lists_nil, N.add_0_r.
    destruct (fill d next _) as [[earlier here] rest] eqn:E.
    apply IH in E as (front & -> & -> & Front & Deep). destruct rest as [|item rest].
    { intros [= <- <- <-]. exists front. auto. }
    destruct (fill d _ rest) as [[later next'] others'] eqn:E. intros [= <- <- <-].
    apply IH in E as (back & -> & -> & Back & _). exists (front ++ item :: back).
    rewrite <- app_assoc, app_length. cbn [length]. repeat split; [lia|now apply lists_node|].
    right. destruct Deep; [easy|lia].
  Qed.

  Lemma look_up_spec items k : look_up (table_of items) k = nth_error items (N.to_nat k).
  Proof.
    unfold table_of. destruct (fill _ _ _) as [[t last] others] eqn:E.
    apply fill_spec in E as (taken & -> & _ & Lists & All). cbn [fst].
    assert (others = []) as ->.
    { destruct All as [|Long]; [easy|]. rewrite app_length in Long.
      destruct others; [easy|cbn in Long; lia]. }
    rewrite Lists, app_nil_r, N.sub_0_r. now destruct k.
  Qed.

  Lemma item_or_spec default items k : item_or default (table_of items) k = nth (N.to_nat k) items default.
  Proof. unfold item_or. now rewrite look_up_spec, <- nth_default_eq. Qed.

  Definition count (items : list A) : N := fold_left (fun n _ => N.succ n) items 0%N.

  Lemma count_spec items : count items = N.of_nat (length items).
  Proof.
    induction items using rev_ind; [easy|]. unfold count in *. rewrite fold_left_app, app_length. cbn. lia.
  Qed.

  (** Whether each item passes a test that is also told its position. *)
  Fixpoint all_from (test : N -> A -> bool) (first : N) (items : list A) : bool :=
    match items with [] => true | x :: later => test first x && all_from test (N.succ first) later end.

  Lemma all_from_spec test items : forall first i x, all_from test first items = true ->
    nth_error items i = Some x -> test (first + N.of_nat i)%N x = true.
  Proof.
    induction items as [|y items IH]; intros first [|i] x; try easy; intros [Here Later]%andb_prop E.
    - injection E as <-. now rewrite N.add_0_r.
    - rewrite <- (IH _ _ _ Later E). f_equal. lia.
  Qed.

  Fixpoint map_from {B} (change : N -> A -> B) (first : N) (items : list A) : list B :=
    match items with [] => [] | x :: later => change first x :: map_from change (N.succ first) later end.

  Lemma map_from_length {B} (change : N -> A -> B) items : forall first,
    length (map_from change first items) = length items.
  Proof. induction items; cbn; auto. Qed.

  Lemma nth_map_from {B} (change : N -> A -> B) items : forall first i,
    nth_error (map_from change first items) i
    = option_map (change (first + N.of_nat i)%N) (nth_error items i).
  Proof.
    induction items as [|x items IH]; intros first [|i]; trivial; cbn [map_from nth_error].
    - now rewrite N.add_0_r.
    - rewrite IH. do 2 f_equal. lia.
  Qed.

  Lemma map_from_all {B} (Q : B -> Prop) change items : forall first,
    (forall i x, nth_error items i = Some x -> Q (change (first + N.of_nat i)%N x)) ->
    Forall Q (map_from change first items).
  Proof.
    induction items as [|x items IH]; intros first H; constructor.
    - rewrite <- (N.add_0_r first). now apply (H 0).
    - apply IH. intros i y E. replace (N.succ first + _)%N with (first + N.of_nat (S i))%N by lia.
      now apply H.
  Qed.

  Lemma in_map_from {B} (change : N -> A -> B) items : forall first i x,
    nth_error items i = Some x -> In (change (first + N.of_nat i)%N x) (map_from change first items).
  Proof. intros first i x E. apply (nth_error_In _ i). now rewrite nth_map_from, E. Qed.
End Table.
Arguments table : clear implicits.

(** The table with another item at a position that it has. *)
Fixpoint put {A} (k : N) (new : A) (t : table A) : table A :=
  match t with
  | Leaf => Leaf
  | Node earlier here item later =>
      match (k ?= here)%N with
      | Lt => Node (put k new earlier) here item later
      | Eq => Node earlier here new later
      | Gt => Node earlier here item (put k new later)
      end
  end.

Definition ticked (t : table bool) (k : N) : table bool := put k true t.

Lemma ticked_spec t k j : item_or false (ticked t k) j = true -> j = k \/ item_or false t j = true.
Proof.
  unfold ticked, item_or. induction t as [|earlier IHe here seen later IHl]; [easy|]. cbn.
  destruct (N.compare_spec k here); cbn; destruct (N.compare_spec j here); auto. left. congruence.
Qed.

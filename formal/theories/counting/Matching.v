(** An automaton for the texts in which no pattern occurs (Aho and Corasick). Its construction is not
    proved: one pass over the trie of the patterns tests the result. *)

From Sigcert Require Export Index Table.
From Sigcert Require Import Components.

(** The next state for each letter, or none if a pattern ends. Later letters lead to state 0. *)
Definition row := list (option N).
Definition initial : option N := Some 0%N.
Definition trie := index word.

(** * The construction

    A state is a node of the trie. Where the node has no branch it behaves like its fallback, the node
    of its longest proper suffix. *)

Record task := { task_state : N; task_node : trie; fallback : N }.

Fixpoint overlay (t : trie) (back : row) (next : N) (tasks : list task) : row * N * list task :=
  match t with
  | Vacant => (back, next, tasks)
  | Slot _ child others =>
      let '(later, next, tasks) := overlay others (tl back) next tasks in
      match child, hd initial back with
      | Vacant, same => (same :: later, next, tasks)
      | Slot [] _ _, Some f => (Some next :: later, N.succ next, Build_task next child f :: tasks)
      | _, _ => (None :: later, next, tasks)
      end
  end.

(** One depth after another, so that a fallback has its row when it is needed. *)
Fixpoint fill_rows (fuel : nat) (known : table row) (next : N) (tasks : list task) : table row :=
  match fuel, tasks with
  | S fuel, _ :: _ =>
      let '(known, next, deeper) := fold_left (fun '(known, next, deeper) k =>
        let '(own, next, deeper) := overlay (task_node k) (item_or [] known (fallback k)) next deeper in
        (put (task_state k) own known, next, deeper)) tasks (known, next, []) in
      fill_rows fuel known next deeper
  | _, _ => known
  end.

(** Adds the number of nodes below t at which no pattern ends. *)
Fixpoint inner_nodes (t : trie) (n : nat) : nat :=
  match t with
  | Vacant => n
  | Slot _ (Slot [] _ _ as child) others => inner_nodes others (inner_nodes child (S n))
  | Slot _ _ others => inner_nodes others n
  end.

Definition rows_for (t : trie) (states : nat) : table row :=
  fill_rows states (table_of (repeat [] states)) 1 [Build_task 0 t 0].

(** * The test *)

Definition same_target (a b : option N) : bool :=
  match a, b with Some s, Some t => equal s t | None, None => true | _, _ => false end.

Fixpoint same_row (a b : row) : bool :=
  match a, b with
  | s :: a, t :: b => same_target s t && same_row a b
  | [], [] => true
  | _, _ => false
  end.

Lemma same_target_sound a b : same_target a b = true -> a = b.
Proof. destruct a, b; try easy. now intros ->%equal_spec. Qed.

Lemma same_row_sound a : forall b, same_row a b = true -> a = b.
Proof.
  induction a as [|s a IH]; intros [|t b]; try easy. now intros [->%same_target_sound ->%IH]%andb_prop.
Qed.

Lemma nth_tl {A} x (items : list A) default : nth x (tl items) default = nth (S x) items default.
Proof. now destruct items, x. Qed.

Lemma nth_hd {A} (items : list A) default : nth 0 items default = hd default items.
Proof. now destruct items. Qed.

Section Test.
  Variable row_of : N -> row.

  (** [own] accepts what [back] accepts, less the texts that start with a word of t. *)
  Fixpoint refines (t : trie) (own back : row) : bool :=
    match t with
    | Vacant => same_row own back
    | Slot _ child others =>
        match child, hd initial own, hd initial back with
        | Vacant, a, b => same_target a b
        | Slot [] _ _, Some s, Some f => refines child (row_of s) (row_of f)
        | Slot (_ :: _) _ _, None, _ | _, None, None => true
        | _, _, _ => false
        end && refines others (tl own) (tl back)
    end.

  Fixpoint run (state : option N) (text : word) : option N :=
    match state, text with
    | Some s, x :: later => run (nth x (row_of s) initial) later
    | _, _ => state
    end.

  Lemma run_none text : run None text = None.
  Proof. now destruct text. Qed.

  Lemma run_app u v : forall state, run state (u ++ v) = run (run state u) v.
  Proof. induction u; intros [s|]; cbn [app run]; now rewrite ?run_none. Qed.

  Definition opens (t : trie) (text : word) : Prop := exists l b, text = l ++ b /\ filed l t <> [].

  Lemma opens_spec t text :
    opens t text <-> items t <> [] \/ match text with [] => False | x :: u => opens (branch x t) u end.
  Proof.
    split.
    - intros ([|x l] & b & -> & H); [rewrite filed_nil in H; now left|].
      rewrite filed_cons in H. right. now exists l, b.
    - intros [H|H]; [exists [], text; now rewrite filed_nil|]. destruct text as [|x u]; [easy|].
      destruct H as (l & b & -> & H). exists (x :: l), b. now rewrite filed_cons.
  Qed.

  Lemma opens_vacant text : ~ opens Vacant text.
  Proof. intros (l & _ & _ & H). now rewrite filed_vacant in H. Qed.

  Lemma refines_sound text : forall x t own back, refines t own back = true ->
    run (nth x own initial) text = None
    <-> run (nth x back initial) text = None \/ opens (branch x t) text.
  Proof.
    induction text as [text IH] using (induction_ltof1 _ (@length nat)).
    pose proof (opens_vacant text) as Never.
    induction x as [|x Later]; intros [|here child others] own back; cbn [refines branch].
    1, 3: intros ->%same_row_sound; tauto.
    2: intros [_ H%Later]%andb_prop; now rewrite !nth_tl in H.
    intros [H _]%andb_prop. rewrite !nth_hd. destruct child as [|ends first rest].
    { apply same_target_sound in H as ->. tauto. }
    rewrite opens_spec. cbn [items].
    destruct ends, (hd initial own) as [s|], (hd initial back) as [f|]; try discriminate H;
      rewrite ?run_none; try (intuition congruence).
    destruct text as [|y u]; cbn [run]; [intuition congruence|].
    rewrite (IH u (Nat.lt_succ_diag_r _) y _ _ _ H). tauto.
  Qed.

  Definition entry (t : trie) : option N := if items t then initial else None.

  Theorem run_spec t : refines t (row_of 0%N) [] = true -> forall text,
    run (entry t) text = None <-> exists a u, text = a ++ u /\ opens t u.
  Proof.
    intros H text. unfold entry. destruct (items t) eqn:Root.
    2: { rewrite run_none. split; [|easy]. exists [], text.
         rewrite opens_spec, Root. split; [|left]; easy. }
    induction text as [|x text IH].
    { split; [easy|]. intros (a & u & [_ ->]%eq_sym%app_eq_nil & [|]%opens_spec); easy. }
    cbn [run initial]. fold initial. rewrite (refines_sound _ _ _ _ _ H).
    replace (nth x [] initial) with initial by now destruct x. rewrite IH. split.
    - intros [(a & u & -> & ?)|?]; [now exists (x :: a), u|].
      exists [], (x :: text). rewrite opens_spec. auto.
    - intros ([|y a] & u & E & Opens); cbn [app] in E; [|injection E as _ ->; eauto].
      subst u. apply opens_spec in Opens. tauto.
  Qed.
End Test.

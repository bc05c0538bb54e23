(** Sets of words, in which the longest prefix of a word is found in one pass. *)

From Sigcert Require Export Notions.

(** [first] is the child at letter 0; [others] holds the children at 1, 2, ... as its 0, 1, ... *)
Inductive trie := Tip | Fork (final : bool) (first others : trie).

Definition is_final (t : trie) : bool := match t with Tip => false | Fork f _ _ => f end.
Definition first_child (t : trie) : trie := match t with Tip => Tip | Fork _ c _ => c end.
Definition other_children (t : trie) : trie := match t with Tip => Tip | Fork _ _ o => o end.

Fixpoint child (x : nat) (t : trie) : trie :=
  match x with 0 => first_child t | S y => child y (other_children t) end.

Fixpoint with_child (x : nat) (c t : trie) : trie :=
  match x with
  | 0 => Fork (is_final t) c (other_children t)
  | S y => Fork (is_final t) (first_child t) (with_child y c (other_children t))
  end.

Fixpoint trie_has (w : word) (t : trie) : bool :=
  match w with [] => is_final t | x :: u => trie_has u (child x t) end.

Fixpoint trie_add (w : word) (t : trie) : trie :=
  match w with
  | [] => Fork true (first_child t) (other_children t)
  | x :: u => with_child x (trie_add u (child x t)) t
  end.

Definition trie_of (ws : list word) : trie := fold_right trie_add Tip ws.

Fixpoint longest_prefix (t : trie) (w : word) : option word :=
  match t, w with
  | Tip, _ => None
  | _, [] => if is_final t then Some [] else None
  | _, x :: u => match longest_prefix (child x t) u with
                 | Some p => Some (x :: p)
                 | None => if is_final t then Some [] else None
                 end
  end.

Definition is_prefix (p w : word) : Prop := exists rest, w = p ++ rest.

Lemma prefix_nil w : is_prefix [] w.
Proof. now exists w. Qed.

Lemma prefix_cons x p y w : is_prefix (x :: p) (y :: w) <-> x = y /\ is_prefix p w.
Proof. split; [intros [r [= -> ->]]; split|intros [-> [r ->]]]; trivial; now exists r. Qed.

Lemma prefix_transitive u v w : is_prefix u v -> is_prefix v w -> is_prefix u w.
Proof. intros [a ->] [b ->]. exists (a ++ b). now rewrite app_assoc. Qed.

Lemma child_with_child x y c t : child y (with_child x c t) = if x =? y then c else child y t.
Proof. revert y t; induction x; intros [|y] t; simpl; trivial. Qed.

Lemma tip_empty w : trie_has w Tip = false.
Proof. induction w as [|x w IH]; trivial. now induction x. Qed.

Lemma trie_add_spec w v t : trie_has v (trie_add w t) = true <-> w = v \/ trie_has v t = true.
Proof.
  revert v t; induction w as [|x w IH]; intros [|y v] t; simpl.
  - tauto.
  - destruct y; simpl; intuition congruence.
  - destruct x; simpl; intuition congruence.
  - rewrite child_with_child. destruct (Nat.eqb_spec x y) as [->|]; [rewrite IH|];
      intuition congruence.
Qed.

Lemma trie_of_spec ws w : trie_has w (trie_of ws) = true <-> In w ws.
Proof. induction ws; simpl; [now rewrite tip_empty|rewrite trie_add_spec; tauto]. Qed.

Lemma longest_prefix_sound t w p :
  longest_prefix t w = Some p -> trie_has p t = true /\ is_prefix p w.
Proof.
  revert t p; induction w as [|x w IH]; intros [|f c o] p; simpl; try easy.
  2: destruct (longest_prefix _ w) eqn:E; [intros [= <-]; rewrite prefix_cons; now apply IH in E|].
  all: destruct f; intros [= <-]; auto using prefix_nil.
Qed.

Lemma longest_prefix_longest t w q : trie_has q t = true -> is_prefix q w ->
  exists p, longest_prefix t w = Some p /\ is_prefix q p.
Proof.
  intros H [r ->]. revert t H.
  induction q as [|x q IH]; intros [|f c o] H; try now rewrite tip_empty in H.
  - simpl in H; subst. destruct r; simpl; [|destruct (longest_prefix _ r)]; eauto using prefix_nil.
  - simpl. destruct (IH _ H) as (p & -> & Hp). exists (x :: p). now rewrite prefix_cons.
Qed.

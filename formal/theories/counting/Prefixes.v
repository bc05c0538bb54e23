(** The longest prefix of a word that lies in a set, found in one pass. *)

From Sigcert Require Export Index.

Definition is_prefix (p w : word) : Prop := exists rest, w = p ++ rest.

Lemma prefix_nil w : is_prefix [] w.
Proof. now exists w. Qed.

Lemma prefix_cons x p y w : is_prefix (x :: p) (y :: w) <-> x = y /\ is_prefix p w.
Proof. split; [intros [r [= -> ->]]; split|intros [-> [r ->]]]; trivial; now exists r. Qed.

Lemma prefix_transitive u v w : is_prefix u v -> is_prefix v w -> is_prefix u w.
Proof. intros [a ->] [b ->]. exists (a ++ b). now rewrite app_assoc. Qed.

Definition trie := @index word.
Definition trie_of : list word -> trie := index_by (fun w => w).

Fixpoint longest_prefix (t : trie) (w : word) : option word :=
  match t, w with
  | Vacant, _ => None
  | _, [] => hd_error (items t)
  | _, x :: u => match longest_prefix (branch x t) u with None => hd_error (items t) | found => found end
  end.

Lemma longest_prefix_spec w : forall t,
  match longest_prefix t w with
  | Some s => exists p, In s (filed p t) /\ is_prefix p w
                        /\ forall q, is_prefix q w -> filed q t <> [] -> is_prefix q p
  | None => forall q, is_prefix q w -> filed q t = []
  end.
Proof.
  assert (Here : forall (t : trie) w, (forall y q, is_prefix (y :: q) w -> filed (y :: q) t = []) ->
    match hd_error (items t) with
    | Some s => exists p, In s (filed p t) /\ is_prefix p w
                          /\ forall q, is_prefix q w -> filed q t <> [] -> is_prefix q p
    | None => forall q, is_prefix q w -> filed q t = []
    end).
  { clear. intros t w H. rewrite <- filed_nil. destruct (filed [] t) eqn:E; [intros [|]; auto|].
    exists []. rewrite E. split; [now left|]. split; [apply prefix_nil|].
    intros [|y q]; [auto using prefix_nil|now intros ?%H]. }
  induction w as [|x w IH]; intros [|here first others]; cbn [longest_prefix]; auto using filed_vacant.
  { apply Here. now intros y q [rest ?]. }
  set (t := Slot _ _ _). specialize (IH (branch x t)). destruct (longest_prefix _ w) as [s|].
  - destruct IH as (p & ? & ? & Longest). exists (x :: p). rewrite filed_cons, prefix_cons.
    repeat split; trivial. intros [|y q]; [auto using prefix_nil|].
    rewrite filed_cons, !prefix_cons. intros [-> ?]. auto.
  - apply Here. intros y q [-> ?]%prefix_cons. rewrite filed_cons. auto.
Qed.

Lemma longest_prefix_sound ws w p : longest_prefix (trie_of ws) w = Some p -> In p ws /\ is_prefix p w.
Proof.
  intros E. generalize (longest_prefix_spec w (trie_of ws)). rewrite E.
  intros (q & []%index_by_spec & ? & _). now subst.
Qed.

Lemma longest_prefix_longest ws w q : In q ws -> is_prefix q w ->
  exists p, longest_prefix (trie_of ws) w = Some p /\ is_prefix q p.
Proof.
  intros I Prefix. assert (Filed : filed q (trie_of ws) <> []).
  { intros E. apply (@in_nil _ q). rewrite <- E. now apply index_by_spec. }
  generalize (longest_prefix_spec w (trie_of ws)). destruct (longest_prefix _ w) as [s|].
  - intros (p & []%index_by_spec & _ & ?). subst. eauto.
  - now intros E%(fun H => H q Prefix).
Qed.

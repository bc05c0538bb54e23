(** Where words occur in others, and how two occurrences can lie. *)

From Sigcert Require Export Order.

Fixpoint word_eqb (u v : word) : bool :=
  match u, v with
  | [], [] => true
  | x :: u', y :: v' => Nat.eqb x y && word_eqb u' v'
  | _, _ => false
  end.
Lemma word_eqb_spec u v : word_eqb u v = true <-> u = v.
Proof.
  revert v; induction u as [|x u IH]; intros [|y v]; simpl; try easy.
  rewrite andb_true_iff, Nat.eqb_eq, IH. intuition congruence.
Qed.

Definition allowed_b (P : problem) (a b : word) : bool :=
  match kind P with TwoSided => true | LeftSided => word_eqb b [] | RightSided => word_eqb a [] end.
Lemma allowed_b_spec P a b : allowed_b P a b = true <-> allowed P a b.
Proof. unfold allowed_b, allowed. destruct (kind P); [easy|apply word_eqb_spec..]. Qed.

Fixpoint valid_b (P : problem) (w : word) : bool :=
  match w with [] => true | x :: u => if nth_error (weights P) x then valid_b P u else false end.
Lemma valid_b_spec P w : valid_b P w = true <-> valid P w.
Proof.
  unfold valid. induction w as [|x w IH]; [easy|]. rewrite Forall_cons_iff, <- nth_error_Some, <- IH.
  cbn. now destruct (nth_error _ x).
Qed.

(** What follows l in w, if w starts with l. *)
Fixpoint after_prefix (l w : word) : option word :=
  match l, w with
  | [], _ => Some w
  | x :: l', y :: w' => if Nat.eqb x y then after_prefix l' w' else None
  | _, [] => None
  end.

Lemma after_prefix_spec l w b : after_prefix l w = Some b <-> w = l ++ b.
Proof.
  revert w; induction l as [|x l IH]; intros [|y w]; simpl; try (split; congruence).
  destruct (Nat.eqb_spec x y); [rewrite IH|]; split; congruence.
Qed.

(** Each (a, b) where w = a·s and the test finds b at s. *)
Fixpoint scan (test : word -> option word) (w : word) : list (word * word) :=
  match test w with Some b => [([], b)] | None => [] end
  ++ match w with [] => [] | x :: w' => map (fun p => (x :: fst p, snd p)) (scan test w') end.

Lemma scan_spec test w a b : In (a, b) (scan test w) <-> exists s, w = a ++ s /\ test s = Some b.
Proof.
  split.
  - revert a; induction w as [|x w IH]; intros a H; apply in_app_or in H as [H|H]; try easy.
    1, 2: destruct (test _) eqn:E in H; [destruct H as [[= <- <-]|[]]|easy]; simpl; eauto.
    apply in_map_iff in H as ([a' b'] & [= <- ->] & H). apply IH in H as (s & -> & H). now exists s.
  - intros (s & -> & H). induction a as [|x a IH].
    + destruct s; simpl; rewrite H; now left.
    + apply in_or_app; right. apply in_map_iff. now exists (a, b).
Qed.

(** Each way to write w as a·l·b. *)
Definition places (P : problem) (l w : word) : list (word * word) :=
  filter (fun p => allowed_b P (fst p) (snd p)) (scan (after_prefix l) w).
Lemma places_spec P l w a b : In (a, b) (places P l w) <-> allowed P a b /\ w = a ++ l ++ b.
Proof.
  unfold places. rewrite filter_In, allowed_b_spec, scan_spec. setoid_rewrite after_prefix_spec.
  split; [intros [(s & -> & ->) H]|intros [H ->]]; eauto.
Qed.

Lemma divisible_divides P leads l w : divisible P leads l -> divides P l w -> divisible P leads w.
Proof.
  intros (k & Hk & u & v & Huv & ->) (a & b & Hab & ->).
  exists k. split; [exact Hk|]. exists (a ++ u), (v ++ b).
  split; [now apply allowed_app|now rewrite <- !app_assoc].
Qed.

(** Each (a, b) with l = a·s and k = s·b, where none of a, s and b is empty. *)
Definition overlaps (l k : word) : list (word * word) :=
  filter (fun p => match p with (_ :: _, _ :: _) => true | _ => false end)
    (scan (fun s => match s with [] => None | _ => after_prefix s k end) l).

Lemma overlaps_spec l k a b :
  In (a, b) (overlaps l k) <-> exists s, l = a ++ s /\ k = s ++ b /\ a <> [] /\ s <> [] /\ b <> [].
Proof.
  unfold overlaps. rewrite filter_In, scan_spec. split.
  - intros [([|x s] & -> & H) Hab]; [easy|]. apply after_prefix_spec in H.
    exists (x :: s). now destruct a, b.
  - intros (s & -> & H & Ha & Hs & Hb). apply after_prefix_spec in H.
    split; [exists s; now destruct s|now destruct a, b].
Qed.

(** The ambiguities l·b = a·k·d that start with l, each as (b, a, d):
    k lies inside l, or overlaps its end. *)
Definition ambiguities (P : problem) (l k : word) : list (word * word * word) :=
  map (fun p => ([], fst p, snd p)) (places P k l)
  ++ match kind P with TwoSided => map (fun p => (snd p, fst p, [])) (overlaps l k) | _ => [] end.
Lemma ambiguities_sound P l k b a d : In (b, a, d) (ambiguities P l k) ->
  l ++ b = a ++ k ++ d /\ allowed P [] b /\ allowed P a d
  /\ (b = [] \/ d = [] /\ kind P = TwoSided /\ a <> []
                /\ length a < length l /\ length b < length k).
Proof.
  intros [H|H]%in_app_or.
  - apply in_map_iff in H as ([a' d'] & [= <- -> ->] & [H ->]%places_spec).
    rewrite app_nil_r. repeat split; auto. unfold allowed. now destruct (kind P).
  - unfold allowed. destruct (kind P); try easy.
    apply in_map_iff in H as ([a' b'] & [= -> -> <-] & (s & -> & -> & Ha & Hs & Hb)%overlaps_spec).
    rewrite app_nil_r, app_assoc, !app_length. repeat split. right.
    destruct s; [easy|]. simpl. repeat split; trivial; lia.
Qed.

(** The first occurrence is the one that starts an ambiguity, or lies apart before the second. *)
Definition meets_first (P : problem) (a1 l b1 a2 k b2 : word) : Prop :=
  (exists b a d rest, In (b, a, d) (ambiguities P l k) /\ allowed P a1 rest
     /\ b1 = b ++ rest /\ a2 = a1 ++ a /\ b2 = d ++ rest)
  \/ (kind P = TwoSided /\ exists u, b1 = u ++ k ++ b2 /\ a2 = a1 ++ l ++ u).

Lemma meets_inside P a1 b1 a k d : allowed P a1 b1 -> allowed P a d ->
  meets_first P a1 (a ++ k ++ d) b1 (a1 ++ a) k (d ++ b1).
Proof.
  left. exists [], a, d, b1. repeat split; trivial.
  apply in_or_app; left. apply in_map_iff. exists (a, d). now rewrite places_spec.
Qed.

Lemma meets_at_one_start P a l b1 k b2 : allowed P a b1 -> allowed P a b2 -> l ++ b1 = k ++ b2 ->
  meets_first P a l b1 a k b2 \/ meets_first P a k b2 a l b1.
Proof.
  intros H1 H2 (d & [[-> ->]|[-> ->]])%app_eq_app; [left|right];
    rewrite <- (app_nil_r a) at 2; apply (meets_inside P a _ []); trivial;
    unfold allowed in *; destruct (kind P); trivial;
    match goal with H : _ ++ _ = [] |- _ => now apply app_eq_nil in H end.
Qed.

Lemma meets_later P a1 l b1 a k b2 : allowed P a1 b1 -> allowed P (a1 ++ a) b2 ->
  a <> [] -> l ++ b1 = a ++ k ++ b2 -> meets_first P a1 l b1 (a1 ++ a) k b2.
Proof.
  intros H1 H2 Ha E. unfold allowed in H1, H2. destruct (kind P) eqn:Hkind.
  - assert (Hall : forall u v, allowed P u v) by (unfold allowed; now rewrite Hkind).
    apply app_eq_app in E as (s & [[-> E]|[-> ->]]); [|right; eauto].
    destruct s as [|x s]; [right; split; trivial; exists []; now rewrite !app_nil_r|].
    apply app_eq_app in E as (b & [[-> ->]|[-> ->]]); [|now apply meets_inside].
    destruct b as [|y b].
    + generalize (meets_inside P a1 b2 a (x :: s) []). rewrite !app_nil_r. auto.
    + left. exists (y :: b), a, [], b2. repeat split; trivial.
      apply in_or_app; right. rewrite Hkind. apply in_map_iff. exists (a, y :: b).
      split; trivial. apply overlaps_spec. now exists (x :: s).
  - subst. rewrite app_nil_r in E. subst.
    apply (meets_inside P a1 [] a k []); unfold allowed; now rewrite Hkind.
  - now apply app_eq_nil in H2.
Qed.

Lemma two_occurrences P a1 l b1 a2 k b2 :
  allowed P a1 b1 -> allowed P a2 b2 -> a1 ++ l ++ b1 = a2 ++ k ++ b2 ->
  meets_first P a1 l b1 a2 k b2 \/ meets_first P a2 k b2 a1 l b1.
Proof.
  intros H1 H2 ([|x a] & [[-> E]|[-> E]])%app_eq_app.
  1, 2: rewrite app_nil_r in *; now apply meets_at_one_start.
  - right. now apply meets_later.
  - left. now apply meets_later.
Qed.

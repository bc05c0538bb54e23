(** Among n sequences whose span is closed under shifting, a combination that starts with n zeros
    is zero. *)

From Sigcert Require Export Paths.
Local Open Scope Z_scope.

Definition sequence := nat -> Z.

(** The combinations with integer coefficients. *)
Fixpoint spanned (ps : list sequence) (v : sequence) : Prop :=
  match ps with
  | [] => forall i, v i = 0
  | p :: others => exists a, spanned others (fun i => v i - a * p i)
  end.

Lemma spanned_zero ps : forall v, (forall i, v i = 0) -> spanned ps v.
Proof. induction ps as [|p ps IH]; intros v H; [easy|]. exists 0. apply IH. intros i. now rewrite H. Qed.

Lemma spanned_linear a b ps : forall v w u, spanned ps v -> spanned ps w ->
  (forall i, u i = a * v i + b * w i) -> spanned ps u.
Proof.
  induction ps as [|p ps IH]; intros v w u; [intros V W E i; rewrite E, V, W; lia|].
  intros [c V] [d W] E. exists (a * c + b * d). apply (IH _ _ _ V W). intros i. rewrite E. ring.
Qed.

Lemma spanned_same ps v u : spanned ps v -> (forall i, u i = v i) -> spanned ps u.
Proof. intros V E. apply (spanned_linear 1 0 _ _ _ _ V V). intros i. rewrite E. ring. Qed.

Lemma spanned_member ps p : In p ps -> spanned ps p.
Proof.
  induction ps as [|q ps IH]; [easy|]. intros [->|H%IH]; [exists 1; apply spanned_zero; lia|].
  exists 0. apply (spanned_same _ _ _ H). lia.
Qed.

Lemma spanned_sum {A} ps (v : A -> sequence) items :
  (forall x, spanned ps (v x)) -> spanned ps (fun i => sum (fun x => v x i) items).
Proof.
  intros H. induction items as [|x items IH]; [now apply spanned_zero|].
  apply (spanned_linear 1 1 _ _ _ _ (H x) IH). cbn [sum]. lia.
Qed.

Definition shifted (v : sequence) : sequence := fun i => v (S i).

Lemma spanned_shifted qs ps : (forall p, In p ps -> spanned qs (shifted p)) ->
  forall v, spanned ps v -> spanned qs (shifted v).
Proof.
  induction ps as [|p ps IH]; intros H v; [intros V; apply spanned_zero; intros i; apply V|].
  intros [a V%IH]; [|auto using in_cons].
  apply (spanned_linear 1 a _ _ _ _ V (H p (in_eq _ _))). unfold shifted. lia.
Qed.

(** Some combination has its first nonzero term at k. *)
Definition is_pivot (ps : list sequence) (k : nat) : Prop :=
  exists v, spanned ps v /\ v k <> 0 /\ forall i, (i < k)%nat -> v i = 0.

(** At least n of the positions below [top] have the property. *)
Fixpoint are_many (Q : nat -> Prop) (n top : nat) : Prop :=
  match n with O => True | S n => exists k, (k < top)%nat /\ Q k /\ are_many Q n k end.

Lemma are_many_weaken (Q R : nat -> Prop) n : forall top higher, (top <= higher)%nat ->
  (forall k, (k < top)%nat -> Q k -> R k) -> are_many Q n top -> are_many R n higher.
Proof.
  induction n as [|n IH]; [easy|]. intros top higher L H (k & Below & Own & Lower).
  exists k. split; [lia|]. split; [auto|]. revert Lower. apply IH; [easy|]. intros j ?. apply H. lia.
Qed.

(** Gaussian elimination: the last pivot that needs p serves to remove p from the earlier ones. *)
Lemma fewer_pivots p ps n :
  forall top, are_many (is_pivot (p :: ps)) (S n) top -> are_many (is_pivot ps) n top.
Proof.
  induction n as [|n IH]; [easy|]. intros top (k & Below & (v & [a V] & First & Zeros) & Lower).
  destruct (Z.eq_dec a 0) as [->|Needed].
  - exists k. split; [easy|]. split; [|now apply IH].
    exists v. split; [|easy]. apply (spanned_same _ _ _ V). lia.
  - revert Lower. apply are_many_weaken; [lia|]. intros j L (w & [b W] & Own & Earlier).
    exists (fun i => a * w i - b * v i).
    split; [apply (spanned_linear a (- b) _ _ _ _ W V); intros; ring|].
    split; [rewrite Zeros by easy; nia|]. intros i ?. rewrite Zeros, Earlier; lia.
Qed.

Lemma few_pivots ps : forall top, ~ are_many (is_pivot ps) (S (length ps)) top.
Proof.
  induction ps as [|p ps IH]; intros top; [|now intros H%fewer_pivots%IH].
  intros (k & _ & (v & Zero & First & _) & _). apply First, Zero.
Qed.

Theorem zero_for_ever ps u : (forall p, In p ps -> spanned ps (shifted p)) -> spanned ps u ->
  (forall i, (i < length ps)%nat -> u i = 0) -> forall i, u i = 0.
Proof.
  intros Closed U Start m. induction m as [m IH] using lt_wf_ind.
  destruct (le_lt_dec (length ps) m) as [Late|]; [|auto].
  destruct (Z.eq_dec (u m) 0) as [|First]; [easy|].
  assert (All : forall n k, (n <= k)%nat -> is_pivot ps k -> are_many (is_pivot ps) n k).
  { induction n as [|n Fewer]; [easy|]. intros [|k] L (v & V & Own & Zeros); [lia|].
    assert (is_pivot ps k).
    { exists (shifted v). split; [now apply (spanned_shifted ps ps)|]. split; [easy|].
      intros i ?. apply Zeros. lia. }
    exists k. auto with arith. }
  destruct (few_pivots ps (S m)). assert (is_pivot ps m) by now exists u. exists m. auto.
Qed.

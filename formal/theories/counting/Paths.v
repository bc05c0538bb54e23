(** Graphs whose edges carry letters, and the numbers of their paths. *)

From Coq Require Import FinFun.
From Sigcert Require Export Order Table.
Local Open Scope Z_scope.

(** * Sums *)

Fixpoint sum {A} (f : A -> Z) (items : list A) : Z :=
  match items with [] => 0 | x :: later => f x + sum f later end.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Z) (items : list A).

  Lemma sum_le f g items : (forall x, In x items -> f x <= g x) -> sum f items <= sum g items.
  Proof. induction items; cbn; intros H; [easy|]. apply Z.add_le_mono; auto. Qed.

  Lemma sum_same f g items : (forall x, In x items -> f x = g x) -> sum f items = sum g items.
  Proof. induction items; cbn; intros H; f_equal; auto. Qed.

  Lemma sum_zero f items : (forall x, In x items -> f x = 0) -> sum f items = 0.
  Proof. induction items; cbn; intros H; [easy|]. rewrite H, IHitems; auto. Qed.

  Lemma sum_add f g items : sum (fun x => f x + g x) items = sum f items + sum g items.
  Proof. induction items; cbn; lia. Qed.

  Lemma sum_scale c f items : sum (fun x => c * f x) items = c * sum f items.
  Proof. induction items; cbn; lia. Qed.

  Lemma sum_map {B} f (change : B -> A) others :
    sum f (map change others) = sum (fun y => f (change y)) others.
  Proof. induction others; cbn; lia. Qed.

  Lemma sum_positive f items : (forall y, 0 <= f y) -> 0 <= sum f items.
  Proof. intros H. induction items as [|y]; cbn; [|specialize (H y)]; lia. Qed.

  Lemma sum_member f items x : (forall y, 0 <= f y) -> In x items -> f x <= sum f items.
  Proof.
    intros H. induction items as [|y items IH]; [easy|]. pose proof (sum_positive f items H).
    specialize (H y). cbn. intros [<-|?%IH]; lia.
  Qed.

  Fixpoint largest f items : Z :=
    match items with [] => 0 | x :: later => Z.max (f x) (largest f later) end.

  Lemma largest_positive f items : 0 <= largest f items.
  Proof. induction items; cbn; lia. Qed.

  Lemma largest_member f items x : In x items -> f x <= largest f items.
  Proof. induction items as [|y items IH]; [easy|]. cbn. intros [<-|?%IH]; lia. Qed.
End Sums.

(** * Counted properties, with the count as an integer *)

Definition numbers (Q : word -> Prop) (n : Z) : Prop :=
  exists all, NoDup all /\ Z.of_nat (length all) = n /\ forall w, In w all <-> Q w.

Lemma numbers_counted Q n : numbers Q n -> counted Q (Z.to_N n).
Proof. intros (all & ? & ? & ?). exists all. split; [|split]; trivial. lia. Qed.

Lemma numbers_positive Q n : numbers Q n -> 0 <= n.
Proof. intros (all & _ & ? & _). lia. Qed.

Lemma numbers_same (Q R : word -> Prop) n : numbers Q n -> (forall w, Q w <-> R w) -> numbers R n.
Proof. intros (ws & ? & ? & H) E. exists ws. now setoid_rewrite <- E. Qed.

Lemma numbers_le (Q R : word -> Prop) m n :
  numbers Q m -> numbers R n -> (forall w, Q w -> R w) -> m <= n.
Proof.
  intros (us & D & <- & HQ) (vs & _ & <- & HR) H. apply inj_le, (NoDup_incl_length D).
  now intros w ?%HQ%H%HR.
Qed.

Lemma numbers_none (Q : word -> Prop) : (forall w, ~ Q w) -> numbers Q 0.
Proof. exists []. split; [constructor|]. split; firstorder. Qed.

Lemma numbers_union (Q R : word -> Prop) m n : numbers Q m -> numbers R n ->
  (forall w, Q w -> R w -> False) -> numbers (fun w => Q w \/ R w) (m + n).
Proof.
  intros (us & D & <- & HQ) (vs & ? & <- & HR) Apart. exists (us ++ vs). split; [|split].
  - setoid_rewrite <- HQ in Apart. setoid_rewrite <- HR in Apart. clear HQ.
    induction D; cbn in *; trivial. constructor; [rewrite in_app_iff; intros [|]|]; eauto.
  - rewrite app_length. lia.
  - intros w. now rewrite in_app_iff, HQ, HR.
Qed.

Lemma numbers_image (change : word -> word) Q n : Injective change -> numbers Q n ->
  numbers (fun w => exists u, change u = w /\ Q u) n.
Proof.
  intros I (ws & D & <- & H). exists (map change ws). rewrite map_length.
  split; [now apply Injective_map_NoDup|]. split; trivial.
  intros w. rewrite in_map_iff. now setoid_rewrite H.
Qed.

(** Words are counted by their first letters. *)
Lemma numbers_branches {A} (Q : nat -> A -> word -> Prop) (f : nat * A -> Z) branches :
  NoDup (map fst branches) -> (forall x t, In (x, t) branches -> numbers (Q x t) (f (x, t))) ->
  numbers (fun w => match w with [] => False | x :: u => exists t, In (x, t) branches /\ Q x t u end)
    (sum f branches).
Proof.
  induction branches as [|[x t] later IH]; cbn [map sum In fst].
  { intros _ _. apply numbers_none. now intros [|] []. }
  intros [New D]%NoDup_cons_iff H. eapply numbers_same.
  - apply numbers_union; [apply (numbers_image (cons x)); [now intros u v [=]|auto]|auto|].
    now intros w (u & <- & _) (t' & I%(in_map fst) & _).
  - intros [|y u]; [now split; [intros [(? & ? & _)|]|]|]. split.
    + intros [(? & [= <- ->] & ?)|(? & ? & ?)]; eauto.
    + intros (t' & [[= <- <-]|?] & ?); eauto.
Qed.

(** * Graphs *)

(** A letter, and the state to which it leads. States are positions in [rows]. *)
Definition edge := (nat * N)%type.

(** The targets that are present, each with what stands at its position among the labels. *)
Fixpoint beside {A} (labels : list A) (targets : list (option N)) : list (A * N) :=
  match labels, targets with
  | a :: labels, Some t :: targets => (a, t) :: beside labels targets
  | _ :: labels, None :: targets => beside labels targets
  | _, _ => []
  end.

Lemma beside_map {A B} (f : A -> B) labels : forall targets,
  beside (map f labels) targets = map (fun e => (f (fst e), snd e)) (beside labels targets).
Proof. induction labels as [|a labels IH]; intros [|[t|] targets]; cbn; now rewrite ?IH. Qed.

(** [grid] has the rows again, with a place for every letter. Letters are unary, so it is quicker to
    walk beside them than to look one up. *)
Record graph := {
  rows : list (list edge); grid : list (list (option N)); edges : N -> list edge; starts : list N }.

Section Graph.
  Variables (P : problem) (G : graph).

  Definition is_state (s : N) : Prop := (N.to_nat s < length (rows G))%nat.

  Record well_formed : Prop := {
    edges_listed : forall s, edges G s = nth (N.to_nat s) (rows G) [];
    rows_of_grid : rows G = map (beside (alphabet P)) (grid G);
    letters_distinct : forall s, NoDup (map fst (edges G s));
    targets_inside : forall s x t, In (x, t) (edges G s) -> is_state t;
    starts_inside : forall s, In s (starts G) -> is_state s }.

  Fixpoint is_path (s : N) (p : word) : Prop :=
    match p with [] => True | x :: q => exists t, In (x, t) (edges G s) /\ is_path t q end.

  Definition all_states (test : N -> list edge -> bool) : bool := all_from test 0 (rows G).

  Hypothesis formed : well_formed.

  Lemma row_of_state s : is_state s -> nth_error (rows G) (N.to_nat s) = Some (edges G s).
  Proof. rewrite (edges_listed formed). apply nth_error_nth'. Qed.

  Lemma all_states_spec test s : all_states test = true -> is_state s -> test s (edges G s) = true.
  Proof. intros H E%row_of_state. rewrite <- (all_from_spec _ _ _ _ _ H E). f_equal. lia. Qed.

  Lemma numbers_paths (Q : word -> Prop) (has_empty : bool) f s : (has_empty = true <-> Q []) ->
    (forall x t, In (x, t) (edges G s) -> numbers (fun p => is_path t p /\ Q (x :: p)) (f (x, t))) ->
    numbers (fun p => is_path s p /\ Q p) (Z.b2z has_empty + sum f (edges G s)).
  Proof.
    intros Empty H.
    apply (numbers_branches (fun x t p => is_path t p /\ Q (x :: p))) in H; [|apply formed].
    assert (Own : numbers (fun p => p = [] /\ has_empty = true) (Z.b2z has_empty)).
    { destruct has_empty; [|now apply numbers_none]. exists [[]].
      split; [now repeat constructor|]. cbn. intuition. }
    eapply numbers_same; [apply (numbers_union _ _ _ _ Own H); now intros w [-> _]|].
    intros [|x p]; cbn; [tauto|]. firstorder discriminate.
  Qed.
End Graph.

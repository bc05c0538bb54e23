(** The series that counts the paths from each state by degree, times a polynomial. Its coefficients
    obey a recurrence, which gives them one degree after another. *)

From Coq Require Import FMapPositive.
From Sigcert Require Export Paths.
Local Open Scope Z_scope.

(** The coefficient of degree d in the product of a polynomial and a series. *)
Fixpoint times (q : list Z) (h : Z -> Z) (d : Z) : Z :=
  match q with [] => 0 | a :: higher => a * h d + times higher h (d - 1) end.

Definition coefficient_at (q : list Z) (d : Z) : Z := if d <? 0 then 0 else nth (Z.to_nat d) q 0.

Lemma coefficient_at_cons a q d :
  coefficient_at (a :: q) d = a * Z.b2z (d =? 0) + coefficient_at q (d - 1).
Proof.
  unfold coefficient_at.
  destruct (Z.ltb_spec d 0), (Z.eqb_spec d 0), (Z.ltb_spec (d - 1) 0); try lia; cbn [Z.b2z].
  - lia.
  - subst. cbn. lia.
  - replace (Z.to_nat d) with (S (Z.to_nat (d - 1))) by lia. cbn. lia.
Qed.

Lemma coefficient_beyond q d : Z.of_nat (length q) <= d -> coefficient_at q d = 0.
Proof. unfold coefficient_at. destruct (d <? 0); [easy|]. intros. apply nth_overflow. lia. Qed.

Section ByDegree.
  Variables (P : problem) (G : graph).

  Definition weight_of (e : edge) : Z := Z.of_N (weight P (fst e)).
  Definition heaviest (row : list edge) : Z := largest weight_of row.

  Lemma weight_positive e : 1 <= weight_of e.
  Proof. unfold weight_of, weight. lia. Qed.

  (** The same as [map heaviest (rows G)], with no search for a letter. *)
  Definition heaviest_by_row : list Z :=
    map (fun targets => largest (fun e => Zpos (fst e)) (beside (weights P) targets)) (grid G).

  Lemma beside_weights targets : beside (weights P) targets
    = map (fun e => (nth (fst e) (weights P) 1%positive, snd e)) (beside (alphabet P) targets).
  Proof.
    rewrite <- (beside_map (fun x => nth x (weights P) 1%positive)). f_equal. unfold alphabet.
    induction (weights P) as [|w ws IH]; [easy|]. cbn [length seq map]. rewrite <- seq_shift, map_map.
    now f_equal.
  Qed.

  (** * The computation *)

  (** The coefficients of the last degrees, for all states. They are all zero from [quiet] on. *)
  Record progress := { reached : Z; pending : list Z; history : PositiveMap.t (table Z); quiet : Z }.

  Definition beginning (q : list Z) : progress :=
    {| reached := 0; pending := q; history := PositiveMap.empty _; quiet := 0 |}.

  Definition recall (earlier : PositiveMap.t (table Z)) (d : Z) : table Z :=
    if d <? 0 then Leaf
    else match PositiveMap.find (Z.to_pos (d + 1)) earlier with Some t => t | None => Leaf end.

  Definition forget (d : Z) (earlier : PositiveMap.t (table Z)) :=
    if d <? 0 then earlier else PositiveMap.remove (Z.to_pos (d + 1)) earlier.

  (** The coefficients that the edges with one letter draw on. When there are many letters, most of
      these edges have the same target, so its coefficient is kept at hand. *)
  Record source := { coefficients : table Z; usual : N; at_usual : Z }.

  Fixpoint sources_of (now : progress) (ws : list positive) (targets : list (option N)) : list source :=
    match ws with
    | [] => []
    | w :: later =>
        let earlier := recall (history now) (reached now - Zpos w) in
        let t := match targets with Some t :: _ => t | _ => 0%N end in
        Build_source earlier t (item_or 0 earlier t) :: sources_of now later (tl targets)
    end.

  Fixpoint gather (total : Z) (sources : list source) (targets : list (option N)) : Z :=
    match sources, targets with
    | s :: sources, Some t :: targets =>
        let value := if equal t (usual s) then at_usual s else item_or 0 (coefficients s) t in
        gather (total + value) sources targets
    | _ :: sources, None :: targets => gather total sources targets
    | _, _ => total
    end.

  Lemma gather_spec now ws : forall total first targets, gather total (sources_of now ws first) targets
    = total + sum (fun e => item_or 0 (recall (history now) (reached now - Zpos (fst e))) (snd e))
                (beside ws targets).
  Proof.
    induction ws as [|w ws IH]; intros total first [|[t|] targets];
      cbn [sources_of gather beside sum fst snd usual at_usual coefficients]; rewrite ?IH; try lia.
    destruct (equal t _) eqn:E; [apply equal_spec in E as <-|]; lia.
  Qed.

  Definition next_values (now : progress) : list Z :=
    let sources := sources_of now (weights P) (hd [] (grid G)) in
    map (gather (hd 0 (pending now)) sources) (grid G).

  (** Also gives the sum over the starts. No edge is heavier than [memory]. *)
  Definition advance (memory : Z) (now : progress) : Z * progress :=
    let d := reached now in
    let values := next_values now in
    let latest := table_of values in
    (sum (item_or 0 latest) (starts G),
     {| reached := d + 1; pending := tl (pending now);
        history := forget (d - memory) (PositiveMap.add (Z.to_pos (d + 1)) latest (history now));
        quiet := if forallb (Z.eqb 0) values then quiet now else d + 1 |}).

  Fixpoint advance_along (memory : Z) (expected : list Z) (now : progress) : option progress :=
    match expected with
    | [] => Some now
    | n :: later => let (m, next) := advance memory now in
                    if m =? n then advance_along memory later next else None
    end.

  Definition memory_needed : Z := largest (fun w => w) heaviest_by_row.

  (** * What it computes *)

  Fixpoint count_within (fuel : nat) (s : N) (d : Z) : Z :=
    match fuel with
    | O => 0
    | S fuel => Z.b2z (d =? 0) + sum (fun e => count_within fuel (snd e) (d - weight_of e)) (edges G s)
    end.

  Definition paths_of_degree (s : N) (d : Z) : Z := count_within (Z.to_nat (d + 1)) s d.

  Hypothesis formed : well_formed P G.

  Lemma count_within_spec fuel : forall s d, d < Z.of_nat fuel ->
    numbers (fun p => is_path G s p /\ Z.of_N (degree P p) = d) (count_within fuel s d).
  Proof.
    induction fuel as [|fuel IH]; intros s d L; [apply numbers_none; lia|].
    apply (numbers_paths P G formed); [cbn; lia|]. intros x t _. pose proof (weight_positive (x, t)).
    eapply numbers_same; [apply IH; lia|]. intros p. rewrite degree_cons. unfold weight_of.
    cbn [fst snd].
    intuition lia.
  Qed.

  Lemma paths_of_degree_spec s d :
    numbers (fun p => is_path G s p /\ Z.of_N (degree P p) = d) (paths_of_degree s d).
  Proof. apply count_within_spec. lia. Qed.

  Lemma count_within_enough fuel s d : d < Z.of_nat fuel -> count_within fuel s d = paths_of_degree s d.
  Proof.
    intros H%(count_within_spec _ s). pose proof (paths_of_degree_spec s d).
    apply Z.le_antisymm; eapply numbers_le; eauto.
  Qed.

  Lemma paths_recurrence s d : paths_of_degree s d
    = Z.b2z (d =? 0) + sum (fun e => paths_of_degree (snd e) (d - weight_of e)) (edges G s).
  Proof.
    rewrite <- (count_within_enough (S (Z.to_nat d))) by lia. cbn [count_within]. f_equal.
    apply sum_same. intros e _. pose proof (weight_positive e). apply count_within_enough. lia.
  Qed.

  Definition multiplied (q : list Z) (s : N) : Z -> Z := times q (paths_of_degree s).
  Definition at_starts (q : list Z) (d : Z) : Z := sum (fun s => multiplied q s d) (starts G).

  Lemma multiplied_negative q s : forall d, d < 0 -> multiplied q s d = 0.
  Proof.
    unfold multiplied. induction q as [|a q IH]; intros d L; cbn [times]; [easy|].
    rewrite IH, <- (count_within_enough 0) by lia. cbn. lia.
  Qed.

  Lemma multiplied_recurrence q s : forall d, multiplied q s d
    = coefficient_at q d + sum (fun e => multiplied q (snd e) (d - weight_of e)) (edges G s).
  Proof.
    unfold multiplied. induction q as [|a q IH]; intros d; cbn [times].
    - rewrite sum_zero by easy. unfold coefficient_at. now destruct (d <? 0), (Z.to_nat d).
    - rewrite sum_add, sum_scale, coefficient_at_cons, IH, (paths_recurrence s d).
      rewrite (sum_same (fun e => times q _ (d - 1 - _))
                        (fun e => times q (paths_of_degree (snd e)) (d - weight_of e - 1))); [lia|].
      intros e _. f_equal. lia.
  Qed.

  Lemma edge_in_rows s e : In e (edges G s) -> In (edges G s) (rows G).
  Proof.
    rewrite (edges_listed _ _ formed).
    now destruct (nth_in_or_default (N.to_nat s) (rows G) []) as [| ->].
  Qed.

  Lemma heaviest_by_row_spec : heaviest_by_row = map heaviest (rows G).
  Proof.
    rewrite (rows_of_grid _ _ formed), map_map. apply map_ext. intros targets. rewrite beside_weights.
    unfold heaviest. induction (beside _ _) as [|e row IH]; [easy|]. cbn [map largest]. now rewrite IH.
  Qed.

  Lemma memory_suffices s e : In e (edges G s) -> weight_of e <= memory_needed.
  Proof.
    intros I. transitivity (heaviest (edges G s)); [now apply largest_member|].
    apply (largest_member (fun w => w)). rewrite heaviest_by_row_spec. eauto using in_map, edge_in_rows.
  Qed.

  Variable q : list Z.

  Record is_true_to (now : progress) : Prop := {
    reached_positive : 0 <= reached now;
    pending_spec : forall i, nth i (pending now) 0 = nth (Z.to_nat (reached now) + i) q 0;
    history_spec : forall s d, is_state G s -> reached now - memory_needed <= d < reached now ->
      item_or 0 (recall (history now) d) s = multiplied q s d;
    quiet_spec : forall s d, is_state G s -> quiet now <= d < reached now -> multiplied q s d = 0 }.

  Lemma beginning_true : is_true_to (beginning q).
  Proof.
    split; cbn; try easy; [|lia]. intros s d _ [_ L]. unfold recall.
    now rewrite multiplied_negative, (proj2 (Z.ltb_lt _ _) L).
  Qed.

  Lemma next_values_spec now s : is_true_to now -> is_state G s ->
    nth_error (next_values now) (N.to_nat s) = Some (multiplied q s (reached now)).
  Proof.
    intros [Positive Pending History _] Inside. unfold next_values.
    pose proof (row_of_state P G formed s Inside) as Row.
    rewrite (rows_of_grid _ _ formed), nth_error_map in Row. rewrite nth_error_map.
    destruct (nth_error (grid G) _) as [targets|]; [injection Row as Row|easy]. cbn [option_map].
    rewrite gather_spec, beside_weights, sum_map, Row, multiplied_recurrence.
    do 2 f_equal.
    - unfold coefficient_at.
      rewrite (proj2 (Z.ltb_ge _ _) Positive), <- (Nat.add_0_r (Z.to_nat _)), <- Pending.
      now destruct (pending now).
    - apply sum_same. intros [x t] I. pose proof (memory_suffices _ _ I).
      pose proof (weight_positive (x, t)).
      now rewrite <- History by (lia || exact (targets_inside _ _ formed _ _ _ I)).
  Qed.

  Lemma advance_spec now m next : is_true_to now -> advance memory_needed now = (m, next) ->
    m = at_starts q (reached now) /\ reached next = reached now + 1 /\ is_true_to next.
  Proof.
    intros True [= <- <-]. pose proof (fun s => next_values_spec now s True) as Values.
    assert (Latest : forall s, is_state G s ->
              item_or 0 (table_of (next_values now)) s = multiplied q s (reached now)).
    { intros s E%Values. rewrite item_or_spec. now apply nth_error_nth. }
    split; [apply sum_same; intros s I; apply Latest, (starts_inside _ _ formed), I|]. split; [easy|].
    destruct True as [Positive Pending History Quiet].
    split; cbn [reached pending history quiet]; [lia|..].
    - intros i. replace (_ + i)%nat with (Z.to_nat (reached now) + S i)%nat by lia. rewrite <- Pending.
      now destruct (pending now), i.
    - intros s d Inside L. specialize (History s d Inside). unfold recall, forget in *.
      destruct (Z.ltb_spec d 0); [apply History; lia|].
      destruct (Z.ltb_spec (reached now - memory_needed) 0); [|rewrite PositiveMap.gro by lia].
      all: destruct (Z.eq_dec d (reached now)) as [->|]; [rewrite PositiveMap.gss; auto|].
      all: rewrite PositiveMap.gso by lia; apply History; lia.
    - intros s d Inside. destruct (forallb _ _) eqn:Zero; [|lia]. rewrite forallb_forall in Zero.
      destruct (Z.eq_dec d (reached now)) as [->|]; intros L; [|apply Quiet; [easy|lia]].
      symmetry. eapply Z.eqb_eq, Zero, nth_error_In, Values, Inside.
  Qed.

  Lemma advance_along_spec expected : forall now last, is_true_to now ->
    advance_along memory_needed expected now = Some last ->
    is_true_to last /\ reached last = reached now + Z.of_nat (length expected)
    /\ forall i n, nth_error expected i = Some n -> at_starts q (reached now + Z.of_nat i) = n.
  Proof.
    induction expected as [|n later IH]; intros now last True; cbn [advance_along length].
    { intros [= <-]. split; [easy|]. split; [lia|now intros [|]]. }
    destruct (advance _ now) as [m next] eqn:E.
    apply advance_spec in E as (Value & Reached & Next); trivial.
    destruct (Z.eqb_spec m n) as [<-|]; [|easy]. intros (? & ? & Later)%IH; trivial.
    split; [easy|]. split; [lia|]. intros [|i] n; [intros [= <-]; now rewrite Z.add_0_r|].
    intros <-%Later. f_equal. lia.
  Qed.
End ByDegree.

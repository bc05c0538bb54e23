(** Tests that the series of the paths is a given rational function. The series times the denominator
    must be the numerator, and once it has been zero for long enough it stays so. *)

From Sigcert Require Export ByDegree.
From Sigcert Require Import Recurrences.
Local Open Scope Z_scope.

(** Takes up to 2^depth steps, until one gives an answer. Weights are too large for a unary count. *)
Fixpoint persist {A} (step : A -> A + bool) (depth : nat) (now : A) : A + bool :=
  match depth with
  | O => step now
  | S depth => match persist step depth now with
               | inl next => persist step depth next
               | answer => answer
               end
  end.

Lemma persist_spec {A} (step : A -> A + bool) (Kept : A -> Prop) (Goal : Prop) :
  let is_right result :=
    match result with inl next => Kept next | inr answer => answer = true -> Goal end in
  (forall now, Kept now -> is_right (step now)) -> forall depth now, Kept now ->
    is_right (persist step depth now).
Proof.
  intros is_right H. induction depth as [|depth IH]; [exact H|]. intros now Half%IH. cbn [persist].
  destruct (persist step depth now); [now apply IH|easy].
Qed.

Section Rational.
  Variables (P : problem) (G : graph).

  (** The order of a recurrence that the series obeys. *)
  Definition recurrence_order : Z := sum (fun w => w) (heaviest_by_row P G).

  Definition next_zero (memory last : Z) (now : progress) : progress + bool :=
    if (last <=? reached now) || (quiet now + memory <=? reached now) then inr true else
    let (m, next) := advance P G memory now in if m =? 0 then inl next else inr false.

  Definition series_is (numerator denominator : list Z) : bool :=
    let memory := memory_needed P G in
    let expected := numerator ++ repeat 0 (length denominator - length numerator) in
    match advance_along P G memory expected (beginning denominator) with
    | Some now => match persist (next_zero memory (reached now + recurrence_order)) 64 now with
                  | inr answer => answer
                  | inl _ => false
                  end
    | None => false
    end.

  Hypothesis formed : well_formed P G.

  Section Beyond.
    Variables (q : list Z) (first : Z).
    Hypothesis beyond : Z.of_nat (length q) <= first.
    Let value (s : N) : sequence := fun i => multiplied P G q s (first + Z.of_nat i).

    (** What the edges of a row heavier than j will give to the coefficient j degrees ahead. *)
    Definition ahead (row : list edge) (j : nat) : sequence := fun i =>
      sum (fun e => if Z.of_nat j <? weight_of P e
                    then multiplied P G q (snd e) (first + Z.of_nat (i + j) - weight_of P e) else 0) row.

    Let family := flat_map (fun row => map (ahead row) (seq 0 (Z.to_nat (heaviest P row)))) (rows G).

    Lemma family_size : Z.of_nat (length family) = recurrence_order.
    Proof.
      unfold family, recurrence_order. rewrite (heaviest_by_row_spec P G formed), sum_map.
      induction (rows G) as [|row later IH]; [easy|].
      cbn [flat_map sum].
      rewrite app_length, map_length, seq_length. pose proof (largest_positive (weight_of P) row).
      unfold heaviest in *. lia.
    Qed.

    Lemma ahead_spanned row j : In row (rows G) \/ row = [] -> spanned family (ahead row j).
    Proof.
      intros [I| ->]; [|now apply spanned_zero].
      destruct (Z_lt_le_dec (Z.of_nat j) (heaviest P row)) as [L|L].
      - apply spanned_member, in_flat_map. exists row. split; [easy|]. apply in_map, in_seq. lia.
      - apply spanned_zero. intros i. apply sum_zero. intros e ?%(largest_member (weight_of P)).
        unfold heaviest in L. destruct (Z.ltb_spec (Z.of_nat j) (weight_of P e)); lia.
    Qed.

    Lemma value_spanned s : spanned family (value s).
    Proof.
      apply (spanned_same _ (ahead (edges G s) 0)).
      - apply ahead_spanned. rewrite (edges_listed _ _ formed).
        destruct (nth_in_or_default (N.to_nat s) (rows G) []); auto.
      - intros i. unfold value. rewrite multiplied_recurrence, coefficient_beyond by (easy || lia).
        apply sum_same. now rewrite Nat.add_0_r.
    Qed.

    Lemma family_closed p : In p family -> spanned family (shifted p).
    Proof.
      intros (row & I & (j & <- & _)%in_map_iff)%in_flat_map.
      set (arriving e i := if weight_of P e =? Z.of_nat (S j) then value (snd e) i else 0).
      apply (spanned_linear 1 1 _ (ahead row (S j)) (fun i => sum (fun e => arriving e i) row)).
      - auto using ahead_spanned.
      - apply spanned_sum. intros e. unfold arriving.
        destruct (_ =? _); [apply value_spanned|now apply spanned_zero].
      - intros i. unfold shifted, ahead, arriving, value. rewrite !Z.mul_1_l, <- sum_add. apply sum_same.
        intros e _. rewrite <- Nat.add_succ_comm.
        destruct (Z.ltb_spec (Z.of_nat j) (weight_of P e)),
          (Z.ltb_spec (Z.of_nat (S j)) (weight_of P e)),
          (Z.eqb_spec (weight_of P e) (Z.of_nat (S j))); try lia.
        rewrite Z.add_0_l. f_equal. lia.
    Qed.

    Lemma long_enough : (forall d, first <= d < first + recurrence_order -> at_starts P G q d = 0) ->
      forall d, first <= d -> at_starts P G q d = 0.
    Proof.
      intros H d L. replace d with (first + Z.of_nat (Z.to_nat (d - first))) by lia.
      apply (zero_for_ever family (fun i => sum (fun s => value s i) (starts G)) family_closed).
      - apply spanned_sum, value_spanned.
      - intros i ?. apply H. rewrite <- family_size. lia.
    Qed.

    Lemma stays_quiet now : is_true_to P G q now -> first <= reached now ->
      quiet now + memory_needed P G <= reached now ->
      forall d, quiet now <= d -> forall s, is_state G s -> multiplied P G q s d = 0.
    Proof.
      intros True Late Long.
      apply (Zlt_lower_bound_ind (fun d => forall s, _ -> multiplied P G q s d = 0)).
      intros d IH L s Inside. destruct (Z_lt_le_dec d (reached now)); [now apply True|].
      rewrite multiplied_recurrence, coefficient_beyond by (easy || lia). apply sum_zero. intros [x t] I.
      pose proof (memory_suffices P G formed _ _ I). pose proof (weight_positive P (x, t)).
      apply IH; [lia|exact (targets_inside _ _ formed _ _ _ I)].
    Qed.

    Lemma zeros_sound depth now : is_true_to P G q now -> reached now = first ->
      persist (next_zero (memory_needed P G) (first + recurrence_order)) depth now = inr true ->
      forall d, first <= d -> at_starts P G q d = 0.
    Proof.
      intros True Reached Run. set (Goal := forall d, first <= d -> at_starts P G q d = 0).
      set (Kept now := is_true_to P G q now /\ first <= reached now
                       /\ forall d, first <= d < reached now -> at_starts P G q d = 0).
      pose proof (fun H => persist_spec (next_zero (memory_needed P G) (first + recurrence_order))
                             Kept Goal H depth now) as Spec.
      cbv zeta in Spec. rewrite Run in Spec. apply Spec; [|split; [easy|split; intros; lia]|easy].
      clear True Reached Run Spec now. intros now (True & Late & Zeros). unfold next_zero.
      destruct (_ || _) eqn:Done; [apply orb_prop in Done as [L%Z.leb_le|L%Z.leb_le]; intros _|].
      - refine (long_enough _). intros d ?. apply Zeros. lia.
      - intros d ?. destruct (Z_lt_le_dec d (reached now)); [now apply Zeros|].
        apply sum_zero. intros s I%(starts_inside _ _ formed). apply (stays_quiet now); trivial.
        pose proof (largest_positive (fun w => w) (heaviest_by_row P G)). unfold memory_needed in L. lia.
      - destruct (advance _ _ _ now) as [m next] eqn:E.
        apply (advance_spec P G formed q) in E as (Value & Reached & Next); trivial.
        destruct (Z.eqb_spec m 0); [|easy]. split; [easy|]. split; [lia|].
        intros d ?. destruct (Z.eq_dec d (reached now)); [congruence|apply Zeros; lia].
    Qed.
  End Beyond.

  Theorem series_is_sound numerator denominator : series_is numerator denominator = true ->
    forall d, at_starts P G denominator (Z.of_nat d) = nth d numerator 0.
  Proof.
    unfold series_is. generalize 64%nat. intros depth. set (expected := numerator ++ _).
    destruct (advance_along _ _ _ _ _) as [now|] eqn:Run; [|easy].
    apply (advance_along_spec P G formed _ _ _ _ (beginning_true P G formed _)) in Run
      as (True & Reached & Values).
    cbn [reached beginning] in *. destruct (persist _ _ _) as [|answer] eqn:Zeros; [easy|]. intros -> d.
    assert (length numerator <= length expected /\ length denominator <= length expected)%nat
      by (unfold expected; rewrite app_length, repeat_length; lia).
    destruct (le_lt_dec (length expected) d) as [L|L].
    - rewrite nth_overflow by lia.
      apply (zeros_sound denominator (reached now)) with (4 := Zeros); easy || lia.
    - apply Values. rewrite (nth_error_nth' _ 0 L). f_equal. unfold expected.
      destruct (le_lt_dec (length numerator) d); [|now apply app_nth1].
      now rewrite app_nth2, nth_repeat, nth_overflow.
  Qed.

  Lemma at_starts_times q : forall d,
    at_starts P G q d = times q (fun d => sum (fun s => paths_of_degree P G s d) (starts G)) d.
  Proof.
    unfold at_starts, multiplied. induction q as [|a q IH]; intros d; cbn [times]; [now apply sum_zero|].
    now rewrite sum_add, sum_scale, IH.
  Qed.
End Rational.

Lemma times_convolution h : (forall d, d < 0 -> h d = 0) -> (forall d, 0 <= h d) -> forall d q,
  times q h (Z.of_nat d) = convolution q (fun d => Z.to_N (h (Z.of_nat d))) d.
Proof.
  intros Negative Positive.
  assert (Before : forall q d, d < 0 -> times q h d = 0).
  { induction q as [|a q IH]; intros d L; cbn [times]; [|rewrite Negative, IH]; lia. }
  assert (Unfold : forall q d, times q h d = nth 0 q 0 * h d + times (tl q) h (d - 1)) by now intros [|].
  unfold convolution. induction d as [|d IH]; intros q; rewrite Unfold.
  - rewrite Before by easy. cbn [seq map fold_right]. now rewrite Z2N.id.
  - replace (Z.of_nat (S d) - 1) with (Z.of_nat d) by lia.
    rewrite IH, <- (cons_seq (S d)), <- seq_shift. cbn [map fold_right]. rewrite map_map, Z2N.id by easy.
    do 2 f_equal. apply map_ext. intros i. now destruct q, i.
Qed.

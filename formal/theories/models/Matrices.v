(** A matrix for each variable. If the generators vanish at them, so does the ideal. *)

From Sigcert Require Export Vectors Stated Duality Reversal.

(** The numbers below n. *)
Definition lines_below (n : N) : list N := N.peano_rect _ [] cons n.

Lemma lines_below_spec n : NoDup (lines_below n) /\ N.of_nat (length (lines_below n)) = n
  /\ forall i, In i (lines_below n) <-> (i < n)%N.
Proof.
  unfold lines_below. induction n as [|n (Distinct & Size & All)] using N.peano_ind.
  - split; [constructor|]. split; [easy|]. intros i. cbn. lia.
  - rewrite N.peano_rect_succ, NoDup_cons_iff. cbn [length In]. setoid_rewrite All.
    repeat split; trivial; lia.
Qed.

Section Tests.
  Context {Ar : arithmetic}.

  (** No claim speaks of the matrices, so these may be any. Each is its rows divided by [divider]. *)
  Record matrices := {
    line_count : N;
    divider : R;
    rows : nat -> N -> vector;
    is_mirrored : bool  (* words are read from the right *) }.

  Variable m : matrices.

  Definition row (x : nat) (line : N) : vector :=
    filter (fun t => fst (snd t) <? line_count m)%N (rows m x line).

  (** Each letter brings a factor [divider]. *)
  Definition times_letter (v : vector) (x : nat) : vector :=
    vector_sum (map (fun t => stretched (fst t) (snd (snd t)) (row x (fst (snd t)))) v).
  Definition times_word (v : vector) (w : word) : vector := fold_left times_letter w v.

  Definition divider_power (n : nat) : R := Nat.iter n (rmul (divider m)) (whole 1).
  Definition longest (f : rpoly) : nat := list_max (map (fun t => length (snd t)) f).

  (** The terms as they act, with factors that make up for the letters that short words lack. *)
  Definition levelled (f : rpoly) : rpoly :=
    let top := longest f in
    map (fun t => (rmul (fst t) (divider_power (top - length (snd t))),
                   directed (is_mirrored m) (snd t))) f.

  Definition levelled_row (f : rpoly) (line : N) : vector :=
    vector_sum (map (fun t => times_word (unit_vector (fst t) line) (snd t)) f).

  Definition is_model (P : problem) : bool :=
    let lines := lines_below (line_count m) in
    forallb (fun f => let g := levelled (cleared f) in
                      forallb (fun i => is_empty (levelled_row g i)) lines) (generators P).

  (** The terms of some rows of the matrix of a polynomial, up to a factor. *)
  Definition shown_terms (f : stated) (lines : list N) : demand :=
    let g := levelled (cleared f) in
    flat_map (fun i => let v := levelled_row g i in
                       if (i <? line_count m)%N && is_rising v then map fst v else []) lines.
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (m : matrices).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  (** The value of a form at the unit vector of a place, times the matrix of a word. *)
  Fixpoint traced (form : place -> K) (w : word) (p : place) : K :=
    match w with
    | [] => form p
    | x :: later =>
        inv (phi (divider m)) * weighed (fun q => traced form later (moved (snd p) q)) (row m x (fst p))
    end.

  Definition observed (form : place -> K) (line : N) (w : word) : K :=
    traced form (directed (is_mirrored m) w) (line, 0%Z).

  Lemma traced_app form u v : forall p, traced form (u ++ v) p = traced (traced form v) u p.
  Proof. induction u as [|x u IH]; intros p; cbn; [easy|]. f_equal. now apply weighed_agree. Qed.

  Lemma traced_moved form power w : forall p,
    traced form w (moved power p) = traced (fun q => form (moved power q)) w p.
  Proof.
    induction w as [|x w IH]; intros p; cbn [traced]; [easy|]. f_equal. apply weighed_agree. intros q.
    rewrite <- IH. unfold moved. cbn. now rewrite Z.add_assoc.
  Qed.

  Lemma paired_weighed c (h : word -> place -> K) v f :
    paired (fun w => c * weighed (h w) v) f = c * weighed (fun p => paired (fun w => h w p) f) v.
  Proof.
    induction v as [|t v IH]; cbn [weighed]; [rewrite paired_zero; intros; ring|].
    erewrite paired_agree; [rewrite (paired_combination (c * phi (fst t)) (fun w => h w (snd t))), IH|];
      intros; cbn; ring.
  Qed.

  Hypothesis divisible : phi (divider m) <> zero.

  Lemma divider_power_add i j :
    phi (divider_power m (i + j)) = phi (divider_power m i) * phi (divider_power m j).
  Proof.
    unfold divider_power.
    induction i as [|i IH]; simpl; [rewrite phi_whole, of_Z_1|rewrite !phi_mul, IH]; ring.
  Qed.

  Lemma divider_power_nonzero n : phi (divider_power m n) <> zero.
  Proof.
    induction n; simpl; [rewrite phi_whole; apply field_laws|rewrite phi_mul; now apply mul_nonzero].
  Qed.

  Lemma weighed_times form w : forall v,
    weighed form (times_word m v w) = phi (divider_power m (length w)) * weighed (traced form w) v.
  Proof.
    induction w as [|x w IH]; intros v; simpl.
    { rewrite phi_whole, of_Z_1. change (fun p => form p) with form. ring. }
    rewrite IH, phi_mul. unfold times_letter. rewrite weighed_sum. clear IH.
    induction v as [|t v IH]; cbn [map concat weighed]; [ring|].
    rewrite weighed_app, weighed_stretched.
    match goal with |- ?c * (?a + ?b) = _ => transitivity (c * a + c * b); [ring|] end.
    rewrite IH. now field.
  Qed.

  Lemma weighed_unit form c line w : weighed form (times_word m (unit_vector c line) w)
    = phi (divider_power m (length w)) * phi c * traced form w (line, 0%Z).
  Proof. rewrite weighed_times. cbn. ring. Qed.

  Lemma weighed_row form f line : weighed form (levelled_row m (levelled m f) line)
    = phi (divider_power m (longest f)) * paired (observed form line) (embed f).
  Proof.
    unfold levelled_row, levelled. rewrite weighed_sum.
    pose proof (proj1 (list_max_le _ _) (le_n (longest f))) as Short. rewrite Forall_map in Short.
    revert Short. generalize (longest f). intros top.
    induction 1 as [|t f Short _ IH]; cbn [map concat weighed embed paired fst snd]; [ring|].
    rewrite weighed_app, IH, weighed_unit, phi_mul.
    replace (length (directed _ _)) with (length (snd t))
      by (rewrite directed_rev; destruct (is_mirrored m); now rewrite ?rev_length).
    pose proof (divider_power_add (top - length (snd t)) (length (snd t))) as Split.
    rewrite Nat.sub_add in Split by easy. rewrite Split. unfold observed, embed, word. ring.
  Qed.

  Variable P : problem.
  Hypothesis accepted : is_model m P = true.
  Hypothesis readable : met (generator_demands P).

  Lemma generator_vanishes f form line : In f (generators P) -> (line < line_count m)%N ->
    paired (observed form line) (value f) = zero.
  Proof.
    intros Hf Inside%lines_below_spec. pose proof (met_each _ _ readable f Hf) as Denominator.
    apply (proj1 (forallb_forall _ _) accepted) in Hf. apply (proj1 (forallb_forall _ _) Hf) in Inside.
    apply (cancel_factor _ _ Denominator).
    apply (cancel_factor _ _ (divider_power_nonzero (longest (cleared f)))).
    rewrite <- paired_scale, <- cleared_sound, <- weighed_row by easy. now destruct (levelled_row _ _ _).
  Qed.

  Theorem ideal_vanishes form line :
    (line < line_count m)%N -> annihilates (ideal P) (observed form line).
  Proof.
    intros Inside g. apply paired_span. intros ? (a & f & b & Hf & _ & _ & _ & ->).
    rewrite paired_wrap. unfold observed. erewrite paired_agree by (intros w; now rewrite directed_wrap).
    revert line Inside. generalize 0%Z.
    induction (directed _ (if is_mirrored m then b else a)) as [|x u IH]; intros power line Inside.
    - set (later := directed _ (if is_mirrored m then a else b)).
      rewrite <- (generator_vanishes f (fun q => traced form later (moved power q)) line) by easy.
      apply paired_agree. intros w. cbn [app].
      rewrite traced_app. rewrite <- (Z.add_0_r power) at 1. apply (traced_moved _ power _ (line, 0%Z)).
    - cbn [app traced]. rewrite paired_weighed, weighed_zero; [ring|].
      intros t [_ Next%N.ltb_lt]%filter_In. now apply IH.
  Qed.

  Theorem shown_no_member f lines : met [[denominator f]; shown_terms m f lines] -> ~ ideal P (value f).
  Proof.
    intros [Denominator (i & _ & Nonzero)%Forall_inv%Exists_flat_map%Exists_exists]%met_single Member.
    cbv zeta in Nonzero. destruct (_ && _) eqn:E; [|easy].
    apply andb_prop in E as [Inside%N.ltb_lt Rising].
    destruct (rising_nonzero _ Rising Nonzero) as [p []].
    rewrite weighed_row, cleared_sound, paired_scale, (ideal_vanishes _ _ Inside _ Member) by easy. ring.
  Qed.
End Soundness.

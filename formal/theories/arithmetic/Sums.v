(** Polynomials over an arithmetic, and the test that one is a sum of multiples of others. *)

From Sigcert Require Export Arithmetic Index Table.
From Sigcert Require Import Codes.

Section Tests.
  Context {Ar : arithmetic}.

  Definition rpoly := list (R * word).
  Definition rscale (c : R) (f : rpoly) : rpoly := map (fun t => (rmul c (fst t), snd t)) f.
  Definition rwrap (a : word) (f : rpoly) (b : word) : rpoly :=
    map (fun t => (fst t, a ++ snd t ++ b)) f.
  Definition rminus (f g : rpoly) : rpoly := f ++ rscale (whole (-1)) g.
  Definition first_coefficient (g : rpoly) : R := match g with [] => whole 0 | t :: _ => fst t end.

  (** The multiple factor·before·(the source at a position)·after. *)
  Record step := { factor : R; before : word; source : N; after : word }.

  Definition is_ordered (P : problem) (g : rpoly) : bool :=
    forallb (fun t => precedes_b P (snd t) (head g)) (tl g).

  Definition is_headed (P : problem) (g : rpoly) : bool :=
    negb (is_empty g) && is_unit (first_coefficient g) && is_ordered P g.

  Definition is_tidy (P : problem) (g : rpoly) : bool :=
    match g with [] => true | _ => is_headed P g end.

  Definition all_valid {A} (P : problem) (g : list (A * word)) : bool :=
    forallb (fun t => valid_b P (snd t)) g.

  (** * Sums of multiples *)

  (** Each word has its [stride] with it. Only the words in the variables have codes. *)
  Definition encoded (P : problem) (base : Z) (g : rpoly) : option (coded Z) :=
    let add pile t := let (k, s) := encode base (snd t) in pile_on (Coded k s (fst t) Ended) pile in
    if all_valid P g then Some (pile_sum (fold_left add g [])) else None.

  (** Multiplication keeps the order of the codes. *)
  Fixpoint recoded (c : R) (offset per_key per_stride : Z) (g : coded Z) : coded unit :=
    match g with
    | Ended => Ended
    | Coded k s d later =>
        Coded (offset + per_key * k + per_stride * s)%Z tt (rmul c d)
          (recoded c offset per_key per_stride later)
    end.

  Definition coded_multiple (base : Z) (c : R) (a : word) (g : coded Z) (b : word) : coded unit :=
    let (k, s) := encode base a in recoded c k s (s * fst (encode base b))%Z g.

  Fixpoint cancel_out (P : problem) (base : Z) (sources : N -> option (coded Z)) (steps : list step)
      (pile : list (coded unit)) : bool :=
    match steps with
    | [] => all_zero (pile_sum pile)
    | {| factor := c; before := a; source := k; after := b |} :: later =>
        match sources k with
        | Some g => allowed_b P a b && valid_b P a && valid_b P b
                    && cancel_out P base sources later (pile_on (coded_multiple base c a g b) pile)
        | None => false
        end
    end.

  Definition adds_up_encoded P base sources (target : rpoly) (steps : list step) : bool :=
    match encoded P base target with
    | Some f => cancel_out P base sources steps [coded_multiple base (whole (-1)) [] f []]
    | None => false
    end.

  (** Whether the target is the sum of the steps, each of which is allowed. *)
  Definition adds_up (P : problem) (sources : N -> rpoly) : rpoly -> list step -> bool :=
    let base := base_of P in adds_up_encoded P base (fun k => encoded P base (sources k)).

  Definition are_equal (P : problem) (f g : rpoly) : bool := adds_up P (fun _ => []) (rminus f g) [].

  (** The extracted program works out such a value when it is first needed, and keeps it. *)
  CoInductive delayed (A : Type) : Type := Delay (value : A).

  (** The same test. Applied to a list of sources alone, it encodes each of them only once. *)
  Definition adds_up_among (P : problem) (sources : list rpoly) : rpoly -> list step -> bool :=
    let base := base_of P in
    let all := table_of (map (fun g => Delay _ (encoded P base g)) sources) in
    adds_up_encoded P base
      (fun k => match look_up all k with Some (Delay _ g) => g | None => Some Ended end).

  Lemma adds_up_among_spec P sources target steps :
    adds_up_among P sources target steps = adds_up P (item_or [] (table_of sources)) target steps.
  Proof.
    unfold adds_up_among, adds_up, adds_up_encoded. destruct (encoded P _ target) as [f|]; [|easy].
    generalize [coded_multiple (base_of P) (whole (-1)) [] f []].
    induction steps as [|[c a k b] steps IH]; intros pile; [easy|].
    cbn [cancel_out]. unfold item_or at 1.
    rewrite !look_up_spec, nth_error_map. destruct (nth_error _ _); cbn [option_map].
    - destruct (encoded _ _ _); now rewrite ?IH.
    - now rewrite IH.
  Qed.
End Tests.

Section Sums.
  Context {F : field} {Ar : arithmetic} {Im : image}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Definition embed (f : rpoly) : poly := map (fun t => (phi (fst t), snd t)) f.

  Lemma embed_app f g : embed (f ++ g) = embed f ++ embed g.
  Proof. apply map_app. Qed.

  Lemma embed_scale c f : embed (rscale c f) = scale (phi c) (embed f).
  Proof.
    unfold embed, rscale, scale. rewrite !map_map. apply map_ext.
    intros t. cbn [fst snd]. now rewrite phi_mul.
  Qed.

  Lemma embed_minus f g : embed (rminus f g) = minus (embed f) (embed g).
  Proof. unfold rminus. now rewrite embed_app, embed_scale, phi_whole. Qed.

  Lemma embed_wrap a f b : embed (rwrap a f b) = wrap a (embed f) b.
  Proof. unfold embed, rwrap, wrap. now rewrite !map_map. Qed.

  Lemma embed_head f : head (embed f) = head f.
  Proof. now destruct f. Qed.

  Lemma heads_embed G : map head (map embed G) = map head G.
  Proof. rewrite map_map. apply map_ext, embed_head. Qed.

  Lemma occurs_embed g w : occurs w (embed g) -> exists t, In t g /\ snd t = w.
  Proof.
    intros H. apply occurs_in in H. unfold embed in H. rewrite map_map in H.
    apply in_map_iff in H as (t & E & Ht). eauto.
  Qed.

  Lemma is_ordered_sound P g :
    is_ordered P g = true -> phi (first_coefficient g) <> zero -> headed P (embed g).
  Proof.
    destruct g as [|[c l] tail]; cbn; [now rewrite phi_whole|].
    rewrite forallb_forall. intros others first. split; [exact first|].
    apply Forall_map, Forall_forall. intros t member. now apply precedes_b_spec, others.
  Qed.

  Lemma is_headed_sound P g : keeps_units -> is_headed P g = true -> headed P (embed g).
  Proof. intros units [[_ U]%andb_prop O]%andb_prop. auto using is_ordered_sound. Qed.

  Lemma is_tidy_sound P g : keeps_units -> is_tidy P g = true -> tidy P (embed g).
  Proof. intros units test. destruct g; [now left|right]. now apply is_headed_sound. Qed.

  Lemma all_valid_words P g : all_valid P g = true -> Forall (fun t => valid P (snd t)) (embed g).
  Proof.
    intros H. apply Forall_map, Forall_forall.
    now intros t ?%(proj1 (forallb_forall _ _) H)%valid_b_spec.
  Qed.

  Lemma stride_by_code P (g : rpoly) : (forall t, In t g -> valid P (snd t)) ->
    exists of_code, forall t, In t g -> of_code (code (base_of P) (snd t)) = stride (base_of P) (snd t).
  Proof.
    intros Valid. set (has k (t : R * word) := (code (base_of P) (snd t) =? k)%Z).
    exists (fun k => stride (base_of P) (head (filter (has k) g))). intros t Ht. set (k := code _ _).
    assert (H : In t (filter (has k) g)) by (apply filter_In; split; [easy|apply Z.eqb_refl]).
    destruct (filter _ g) as [|u others] eqn:E; [easy|].
    pose proof (in_eq u others) as Hu. rewrite <- E in Hu.
    apply filter_In in Hu as [Hu Same%Z.eqb_eq]. cbn [head]. f_equal. apply (code_injective P); auto.
  Qed.

  Lemma total_recoded form of_code c o p q f : every (fun k s => of_code k = s) f ->
    total form (recoded c o p q f) = phi c * total (fun k => form (o + p * k + q * of_code k)%Z) f.
  Proof. induction f as [|k s d f IH]; cbn; [|intros [<- ->%IH]; rewrite phi_mul]; intros; ring. Qed.

  Lemma coded_multiple_spec P c a g b f w : valid P a -> valid P b -> encoded P (base_of P) g = Some f ->
    total (picks P w) (coded_multiple (base_of P) c a f b) = phi c * coefficient (wrap a (embed g) b) w.
  Proof.
    intros Va Vb. unfold encoded, coded_multiple. destruct (all_valid P g) eqn:Valid; intros [= <-].
    unfold all_valid in Valid. rewrite forallb_forall in Valid. setoid_rewrite valid_b_spec in Valid.
    destruct (stride_by_code P g Valid) as [of_code Strides].
    rewrite !encode_spec, <- fold_left_rev_right. cbn [fst]. set (add := fun t pile => _).
    rewrite (total_recoded _ of_code), total_pile_sum; [f_equal|apply every_pile_sum].
    all: induction g as [|[d u] g IH] using rev_ind; [now constructor|];
      setoid_rewrite in_app_iff in Valid;
      setoid_rewrite in_app_iff in Strides; specialize (Strides (d, u)) as Own; cbn [snd In] in Own;
      rewrite rev_unit; cbn [fold_right]; unfold add at 1; rewrite encode_spec; cbn [fst snd].
    - rewrite total_pile_on, IH, embed_app, wrap_app, coefficient_app by auto.
      cbn [total]. rewrite Own by auto.
      replace (_ + _ + _)%Z with (code (base_of P) (a ++ u ++ b)) by (rewrite !code_app; ring).
      rewrite picks_code; [cbn; destruct (list_eq_dec _ _ _); ring|].
      repeat (apply Forall_app; split); trivial. apply (Valid (d, u)). cbn. auto.
    - apply every_pile_on; cbn [every]; auto.
  Qed.

  Definition multiple_of (sources : N -> rpoly) (s : step) : poly :=
    wrap (before s) (embed (sources (source s))) (after s).

  Definition sum_of (sources : N -> rpoly) (steps : list step) : poly :=
    flat_map (fun s => scale (phi (factor s)) (multiple_of sources s)) steps.

  Lemma cancel_out_spec P sources steps : forall pile,
    cancel_out P (base_of P) (fun k => encoded P (base_of P) (sources k)) steps pile = true ->
    Forall (fun s => allowed P (before s) (after s)) steps
    /\ forall w, coefficient (sum_of sources steps) w + pile_total (picks P w) pile = zero.
  Proof.
    induction steps as [|[c a k b] steps IH]; intros pile; cbn [cancel_out].
    - intros H. split; [easy|]. intros w. rewrite <- total_pile_sum, total_zero by easy. cbn. ring.
    - destruct (encoded _ _ _) as [g|] eqn:E; [|easy].
      rewrite !andb_true_iff, allowed_b_spec, !valid_b_spec. intros [[[Sides Va] Vb] [Later Sum]%IH].
      split; [now constructor|]. intros w. rewrite <- (Sum w), total_pile_on.
      rewrite (coded_multiple_spec _ _ _ _ _ _ _ Va Vb E). unfold sum_of at 1. cbn [flat_map].
      fold (sum_of sources steps). rewrite coefficient_app, coefficient_scale. unfold multiple_of.
      cbn [factor before source after]. ring.
  Qed.

  (** All that later proofs know of the test. *)
  Lemma adds_up_spec P sources target steps : adds_up P sources target steps = true ->
    (forall s, In s steps -> allowed P (before s) (after s))
      /\ same (sum_of sources steps) (embed target).
  Proof.
    unfold adds_up, adds_up_encoded. destruct (encoded _ _ target) as [f|] eqn:E; [|easy].
    intros [Sides Sum]%cancel_out_spec. split; [now apply Forall_forall|].
    intros w. apply difference_zero. rewrite <- (Sum w). cbn [pile_total fold_right].
    rewrite (coded_multiple_spec P _ [] target []), wrap_nil, phi_whole by (constructor || exact E).
    change (of_Z (-1)) with (opp one). ring.
  Qed.

  Lemma adds_up_sound P sources target steps S : adds_up P sources target steps = true ->
    (forall s, In s steps -> allowed P (before s) (after s) -> span S (multiple_of sources s)) ->
    span S (embed target).
  Proof.
    intros [sides sum]%adds_up_spec spanned. apply (span_same _ _ _ sum), span_flat_map. auto.
  Qed.

  Lemma are_equal_sound P f g : are_equal P f g = true -> same (embed f) (embed g).
  Proof.
    intros [_ sum]%adds_up_spec w. apply difference_zero.
    now rewrite <- coefficient_minus, <- embed_minus, <- sum.
  Qed.
End Sums.

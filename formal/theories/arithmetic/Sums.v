(** Polynomials over an arithmetic, and the test that one is a sum of multiples of others. *)

From Sigcert Require Export Arithmetic Index Table.

Section Tests.
  Context {Ar : arithmetic}.

  Definition rpoly := list (R * word).
  Definition rscale (c : R) (f : rpoly) : rpoly := map (fun t => (rmul c (fst t), snd t)) f.
  Definition rwrap (a : word) (f : rpoly) (b : word) : rpoly := map (fun t => (fst t, a ++ snd t ++ b)) f.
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

  (** * A trie with a cell for each word *)

  Inductive tally := Tally (here : R) (children : list (nat * tally)).

  Definition blank_tally : tally := Tally (whole 0) [].

  Fixpoint tally_add (c : R) (w : word) (t : tally) : tally :=
    let (here, children) := t in
    match w with
    | [] => Tally (radd c here) children
    | x :: w' =>
      Tally here ((fix among children :=
        match children with
        | [] => [(x, tally_add c w' blank_tally)]
        | child :: rest => if Nat.eqb x (fst child) then (x, tally_add c w' (snd child)) :: rest
                           else child :: among rest
        end) children)
    end.

  Fixpoint tally_vanishes (t : tally) : bool :=
    let (here, children) := t in
    is_zero here && forallb (fun child => tally_vanishes (snd child)) children.

  Definition tally_multiple (c : R) (a : word) (g : rpoly) (b : word) (t : tally) : tally :=
    fold_left (fun t term => tally_add (rmul c (fst term)) (a ++ snd term ++ b) t) g t.

  Definition tally_step (sources : N -> rpoly) (t : tally) (s : step) : tally :=
    tally_multiple (factor s) (before s) (sources (source s)) (after s) t.

  (** Whether the target is the sum of the steps, each of which is allowed. *)
  Definition adds_up (P : problem) (sources : N -> rpoly) (target : rpoly) (steps : list step) : bool :=
    forallb (fun s => allowed_b P (before s) (after s)) steps
    && tally_vanishes (fold_left (tally_step sources) steps (tally_multiple (whole (-1)) [] target [] blank_tally)).

  Definition are_equal (P : problem) (f g : rpoly) : bool := adds_up P (fun _ => []) (rminus f g) [].

  Fixpoint tally_child (x : nat) (children : list (nat * tally)) : tally :=
    match children with
    | [] => blank_tally
    | child :: rest => if Nat.eqb x (fst child) then snd child else tally_child x rest
    end.

  Fixpoint tally_cell (w : word) (t : tally) : R :=
    let (here, children) := t in
    match w with [] => here | x :: w' => tally_cell w' (tally_child x children) end.

  Lemma tally_cell_blank w : tally_cell w blank_tally = whole 0.
  Proof. induction w; simpl; auto. Qed.

  Lemma tally_cell_add_same c w : forall t, tally_cell w (tally_add c w t) = radd c (tally_cell w t).
  Proof.
    induction w as [|x w IH]; intros [here children]; simpl; [reflexivity|].
    induction children as [|child rest IHrest]; simpl.
    - rewrite Nat.eqb_refl. apply IH.
    - destruct (Nat.eqb x (fst child)) eqn:E; simpl; rewrite ?Nat.eqb_refl, ?E; auto.
  Qed.

  Lemma tally_cell_add_other c u : forall w t, u <> w -> tally_cell w (tally_add c u t) = tally_cell w t.
  Proof.
    induction u as [|x u IH]; intros [|y w] [here children] differ; simpl; try congruence.
    induction children as [|[z child] rest IHrest]; simpl.
    - destruct (Nat.eqb_spec y x); [apply IH; congruence|reflexivity].
    - destruct (Nat.eqb_spec x z); simpl.
      + subst z. destruct (Nat.eqb_spec y x); [apply IH; congruence|reflexivity].
      + destruct (Nat.eqb y z); auto.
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

  Lemma tally_vanishes_cell w : forall t, tally_vanishes t = true -> phi (tally_cell w t) = zero.
  Proof.
    induction w as [|x w IH]; intros [here children] [root below]%andb_prop; [now apply phi_zero|].
    cbn. induction children as [|child rest IHrest]; cbn in *.
    - now rewrite tally_cell_blank, phi_whole.
    - apply andb_prop in below as [first others]. destruct (Nat.eqb x (fst child)); auto.
  Qed.

  Lemma tally_cell_multiple c a g b w : forall t,
    phi (tally_cell w (tally_multiple c a g b t))
    = phi c * coefficient (wrap a (embed g) b) w + phi (tally_cell w t).
  Proof.
    induction g as [|[d u] g IH]; intros t; simpl; [ring|]. rewrite IH.
    destruct (list_eq_dec Nat.eq_dec (a ++ u ++ b) w) as [->|differ].
    - rewrite tally_cell_add_same, phi_add, phi_mul. ring.
    - rewrite tally_cell_add_other by assumption. ring.
  Qed.

  Definition multiple_of (sources : N -> rpoly) (s : step) : poly :=
    wrap (before s) (embed (sources (source s))) (after s).

  Definition sum_of (sources : N -> rpoly) (steps : list step) : poly :=
    flat_map (fun s => scale (phi (factor s)) (multiple_of sources s)) steps.

  Lemma tally_cell_steps sources steps w : forall t,
    phi (tally_cell w (fold_left (tally_step sources) steps t))
    = coefficient (sum_of sources steps) w + phi (tally_cell w t).
  Proof.
    induction steps as [|s steps IH]; intros t; cbn [fold_left sum_of flat_map]; [simpl; ring|].
    rewrite IH, coefficient_app, coefficient_scale. unfold tally_step, sum_of, multiple_of.
    rewrite tally_cell_multiple. ring.
  Qed.

  (** All that later proofs know of the test. *)
  Lemma adds_up_spec P sources target steps : adds_up P sources target steps = true ->
    (forall s, In s steps -> allowed P (before s) (after s)) /\ same (sum_of sources steps) (embed target).
  Proof.
    intros [sides sum]%andb_prop. split.
    - intros s cited. apply allowed_b_spec. exact (proj1 (forallb_forall _ _) sides s cited).
    - intros w. apply difference_zero. rewrite <- (tally_vanishes_cell w _ sum).
      rewrite tally_cell_steps, tally_cell_multiple, tally_cell_blank, wrap_nil, !phi_whole, of_Z_0.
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

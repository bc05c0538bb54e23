(** Integer polynomials, and the test that one is a sum of multiples of others. Everything that runs
    computes with integers, which stand for their images in the field. *)

From Sigcert Require Export Algebra Words.

Definition zpoly := list (Z * word).
Definition zscale (c : Z) (f : zpoly) : zpoly := map (fun t => ((c * fst t)%Z, snd t)) f.
Definition zwrap (a : word) (f : zpoly) (b : word) : zpoly := map (fun t => (fst t, a ++ snd t ++ b)) f.
Definition zminus (f g : zpoly) : zpoly := f ++ zscale (-1) g.
Definition embed {F : field} (f : zpoly) : poly := map (fun t => (of_Z (fst t), snd t)) f.

(** The multiple factor·before·(the source at a position)·after. *)
Record step := { factor : Z; before : word; source : nat; after : word }.

Definition nonzero (P : problem) (n : Z) : bool :=
  negb (n =? 0)%Z && ((characteristic P =? 0)%Z || negb (n mod characteristic P =? 0)%Z).

Fixpoint zcoefficient (f : zpoly) (w : word) : Z :=
  match f with
  | [] => 0
  | (c, u) :: rest => if word_eqb u w then c + zcoefficient rest w else zcoefficient rest w
  end.

Definition is_headed (P : problem) (g : zpoly) : bool :=
  match g with
  | [] => false
  | (c, l) :: tail => nonzero P c && forallb (fun t => precedes_b P (snd t) l) tail
  end.

Definition is_tidy (P : problem) (g : zpoly) : bool :=
  match g with [] => true | _ => is_headed P g end.

(** * A trie with a cell for each word *)

Inductive tally := Tally (here : Z) (children : list (nat * tally)).

Definition blank_tally : tally := Tally 0 [].

Fixpoint tally_add (c : Z) (w : word) (t : tally) : tally :=
  let (here, children) := t in
  match w with
  | [] => Tally (c + here) children
  | x :: w' =>
    Tally here ((fix among children :=
      match children with
      | [] => [(x, tally_add c w' blank_tally)]
      | child :: rest => if Nat.eqb x (fst child) then (x, tally_add c w' (snd child)) :: rest
                         else child :: among rest
      end) children)
  end.

Fixpoint tally_vanishes (P : problem) (t : tally) : bool :=
  let (here, children) := t in
  negb (nonzero P here) && forallb (fun child => tally_vanishes P (snd child)) children.

Definition tally_multiple (c : Z) (a : word) (g : zpoly) (b : word) (t : tally) : tally :=
  fold_left (fun t term => tally_add (c * fst term) (a ++ snd term ++ b) t) g t.

Fixpoint steps_cancel (P : problem) (sources : list zpoly) (steps : list step) (t : tally) : bool :=
  match steps with
  | [] => tally_vanishes P t
  | s :: rest =>
    match nth_error sources (source s) with
    | Some g => allowed_b P (before s) (after s)
                && steps_cancel P sources rest (tally_multiple (factor s) (before s) g (after s) t)
    | None => false
    end
  end.

(** Whether the target is the sum of the steps, each of which exists and is allowed. *)
Definition adds_up (P : problem) (sources : list zpoly) (target : zpoly) (steps : list step) : bool :=
  steps_cancel P sources steps (tally_multiple (-1) [] target [] blank_tally).

Fixpoint tally_child (x : nat) (children : list (nat * tally)) : tally :=
  match children with
  | [] => blank_tally
  | child :: rest => if Nat.eqb x (fst child) then snd child else tally_child x rest
  end.

Fixpoint tally_cell (w : word) (t : tally) : Z :=
  let (here, children) := t in
  match w with [] => here | x :: w' => tally_cell w' (tally_child x children) end.

Lemma tally_cell_blank w : tally_cell w blank_tally = 0%Z.
Proof. induction w; simpl; auto. Qed.

Lemma tally_cell_add_same c w : forall t, tally_cell w (tally_add c w t) = (c + tally_cell w t)%Z.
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

Lemma tally_vanishes_cell P w : forall t,
  tally_vanishes P t = true -> nonzero P (tally_cell w t) = false.
Proof.
  induction w as [|x w IH]; intros [here children]; simpl;
    rewrite andb_true_iff, negb_true_iff; intros [root below]; [exact root|].
  apply IH. induction children as [|child rest IHrest]; simpl in *; [reflexivity|].
  apply andb_true_iff in below as [first others]. destruct (Nat.eqb x (fst child)); auto.
Qed.

Section Sums.
  Context {F : field}.
  Add Field laws : field_laws.

  Lemma of_Z_morphism :
    ring_morph zero one add mul sub opp eq 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Zeq_bool of_Z.
  Proof. exact (gen_phiZ_morph (Eqsth K) (Eq_ext add mul opp) (F_R field_laws)). Qed.

  Lemma of_Z_0 : of_Z 0 = zero.
  Proof. reflexivity. Qed.
  Lemma of_Z_1 : of_Z 1 = one.
  Proof. reflexivity. Qed.
  Lemma of_Z_add m n : of_Z (m + n) = add (of_Z m) (of_Z n).
  Proof. apply (morph_add of_Z_morphism). Qed.
  Lemma of_Z_mul m n : of_Z (m * n) = mul (of_Z m) (of_Z n).
  Proof. apply (morph_mul of_Z_morphism). Qed.
  Lemma of_Z_opp n : of_Z (- n) = opp (of_Z n).
  Proof. apply (morph_opp of_Z_morphism). Qed.

  Lemma embed_app f g : embed (f ++ g) = embed f ++ embed g.
  Proof. apply map_app. Qed.

  Lemma embed_scale c f : embed (zscale c f) = scale (of_Z c) (embed f).
  Proof.
    unfold embed, zscale, scale. rewrite !map_map. apply map_ext.
    intros t. cbn [fst snd]. now rewrite of_Z_mul.
  Qed.

  Lemma embed_minus f g : embed (zminus f g) = minus (embed f) (embed g).
  Proof. unfold zminus. now rewrite embed_app, embed_scale. Qed.

  Lemma embed_wrap a f b : embed (zwrap a f b) = wrap a (embed f) b.
  Proof. unfold embed, zwrap, wrap. now rewrite !map_map. Qed.

  Lemma embed_head f : head (embed f) = head f.
  Proof. now destruct f. Qed.

  Lemma embed_coefficient f w : coefficient (embed f) w = of_Z (zcoefficient f w).
  Proof.
    induction f as [|[c u] f IH]; [reflexivity|]. simpl. rewrite IH.
    destruct (list_eq_dec Nat.eq_dec u w) as [equal|differ].
    - apply word_eqb_spec in equal. now rewrite equal, of_Z_add.
    - rewrite <- word_eqb_spec, not_true_iff_false in differ. rewrite differ. ring.
  Qed.

  Lemma nonzero_spec P n : has_characteristic F (characteristic P) ->
    nonzero P n = true <-> of_Z n <> zero.
  Proof.
    intros char. rewrite (char n). unfold nonzero.
    destruct (Z.eqb_spec n 0) as [->|not_0]; simpl.
    { split; [discriminate|]. intros []. apply Z.divide_0_r. }
    destruct (Z.eqb_spec (characteristic P) 0) as [->|finite]; simpl.
    - split; [|reflexivity]. intros _ divisor. now apply Z.divide_0_l in divisor.
    - now rewrite negb_true_iff, Z.eqb_neq, Z.mod_divide.
  Qed.

  Lemma nonzero_false P n : has_characteristic F (characteristic P) ->
    nonzero P n = false -> of_Z n = zero.
  Proof.
    intros char test. destruct (equal_or_not (of_Z n) zero) as [|differ]; [assumption|].
    apply (nonzero_spec P n char) in differ. congruence.
  Qed.

  Lemma is_headed_sound P g : has_characteristic F (characteristic P) ->
    is_headed P g = true -> headed P (embed g).
  Proof.
    intros char. destruct g as [|[c l] tail]; simpl; [discriminate|].
    rewrite andb_true_iff, forallb_forall. intros [first others]. split.
    - now apply (nonzero_spec P).
    - apply Forall_map, Forall_forall. intros t member. now apply precedes_b_spec, others.
  Qed.

  Lemma is_tidy_sound P g : has_characteristic F (characteristic P) ->
    is_tidy P g = true -> tidy P (embed g).
  Proof. intros char test. destruct g; [now left|right]. now apply is_headed_sound. Qed.

  Lemma tally_cell_multiple c a g b w : forall t,
    of_Z (tally_cell w (tally_multiple c a g b t))
    = (of_Z c * coefficient (wrap a (embed g) b) w + of_Z (tally_cell w t))%K.
  Proof.
    induction g as [|[d u] g IH]; intros t; simpl; [ring|]. rewrite IH.
    destruct (list_eq_dec Nat.eq_dec (a ++ u ++ b) w) as [->|differ].
    - rewrite tally_cell_add_same, of_Z_add, of_Z_mul. ring.
    - rewrite tally_cell_add_other by assumption. ring.
  Qed.

  Lemma steps_cancel_sound P sources S steps : has_characteristic F (characteristic P) ->
    (forall s g, In s steps -> nth_error sources (source s) = Some g -> allowed P (before s) (after s) ->
       span S (wrap (before s) (embed g) (after s))) ->
    forall t, steps_cancel P sources steps t = true ->
    forall f, (forall w, coefficient f w = (- of_Z (tally_cell w t))%K) -> span S f.
  Proof.
    intros char. induction steps as [|s rest IH]; simpl; intros spanned t test f cells.
    - apply span_zero. intros w.
      rewrite cells, (nonzero_false P _ char (tally_vanishes_cell P w t test)). ring.
    - destruct (nth_error sources (source s)) as [g|] eqn:cited; [|discriminate].
      apply andb_true_iff in test as [sides test]. apply allowed_b_spec in sides.
      set (m := wrap (before s) (embed g) (after s)).
      apply (span_linear S (of_Z (factor s)) one m (minus f (scale (of_Z (factor s)) m))).
      + apply spanned; auto.
      + eapply IH; [auto|exact test|]. intros w.
        rewrite tally_cell_multiple, coefficient_minus, coefficient_scale, cells. fold m. ring.
      + intros w. rewrite coefficient_minus, coefficient_scale. ring.
  Qed.

  Lemma adds_up_sound P sources target steps S : has_characteristic F (characteristic P) ->
    adds_up P sources target steps = true ->
    (forall s g, In s steps -> nth_error sources (source s) = Some g -> allowed P (before s) (after s) ->
       span S (wrap (before s) (embed g) (after s))) ->
    span S (embed target).
  Proof.
    intros char test spanned. apply (steps_cancel_sound P sources S steps char spanned _ test).
    intros w. rewrite tally_cell_multiple, tally_cell_blank, wrap_nil, of_Z_0.
    change (of_Z (-1)) with (opp one). ring.
  Qed.
End Sums.

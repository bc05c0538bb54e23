(** Bergman's diamond lemma, whole or up to a degree. *)

From Sigcert Require Export Algebra Words.

Section Diamond.
  Context {F : field} (P : problem) (G : list poly) (top : option N).
  Add Field laws : field_laws.

  Definition lower (w : word) : poly -> Prop := span (multiple P G (fun v => precedes P v w)).
  Definition not_above (w v : word) : Prop := v = w \/ precedes P v w.

  (** Proportional, but for multiples below w. *)
  Definition near (w : word) (f g : poly) : Prop :=
    exists c d, c <> zero /\ d <> zero /\ lower w (minus (scale c f) (scale d g)).

  Definition joined (w : word) : Prop :=
    forall g h a1 b1 a2 b2, In g G -> In h G -> allowed P a1 b1 -> allowed P a2 b2 ->
      a1 ++ head g ++ b1 = w -> a2 ++ head h ++ b2 = w -> near w (wrap a1 g b1) (wrap a2 h b2).

  Definition holds_inside (w : word) : Prop :=
    exists t u v, In t G /\ removelast (tl w) = u ++ head t ++ v.

  Ltac words := simpl; rewrite ?app_nil_r, <- ?app_assoc; simpl; rewrite <- ?app_assoc; auto.

  Lemma multiples_wrap (ok ok' : word -> Prop) a f b :
    allowed P a b -> (forall v, ok v -> ok' (a ++ v ++ b)) ->
    span (multiple P G ok) f -> span (multiple P G ok') (wrap a f b).
  Proof.
    intros Hab Hok. apply span_wrap. intros m (u & g & v & Hg & Huv & Hw & ->).
    apply span_one. exists (a ++ u), g, (v ++ b). repeat split; auto using wrap_wrap.
    - apply allowed_app; auto.
    - apply Hok in Hw. rewrite <- !app_assoc in *. exact Hw.
  Qed.

  Lemma multiples_weaken (ok ok' : word -> Prop) f :
    (forall v, ok v -> ok' v) -> span (multiple P G ok) f -> span (multiple P G ok') f.
  Proof. intro H. apply span_weaken. intros m (a & g & b & ?). exists a, g, b. intuition. Qed.

  Lemma near_symmetric w f g : near w f g -> near w g f.
  Proof.
    intros (c & d & Hc & Hd & H). exists d, c. repeat split; auto.
    apply (span_linear _ (opp one) zero _ _ _ H H). coefficients. ring.
  Qed.

  Lemma near_transitive w f g h : near w f g -> near w g h -> near w f h.
  Proof.
    intros (c & d & Hc & Hd & H) (c' & d' & Hc' & Hd' & H').
    exists (mul c c'), (mul d d'). repeat split; auto using mul_nonzero.
    apply (span_linear _ c' d _ _ _ H H'). coefficients. ring.
  Qed.

  Lemma near_wrap a b w a1 g b1 a2 h b2 : allowed P a b ->
    near w (wrap a1 g b1) (wrap a2 h b2) ->
    near (a ++ w ++ b) (wrap (a ++ a1) g (b1 ++ b)) (wrap (a ++ a2) h (b2 ++ b)).
  Proof.
    intros Hab (c & d & Hc & Hd & H). exists c, d. repeat split; auto.
    rewrite <- !wrap_wrap. unfold minus. rewrite <- !(wrap_scale a), <- wrap_app.
    revert H. apply multiples_wrap; auto using precedes_wrap.
  Qed.

  Lemma two_sided_allowed a b : kind P = TwoSided -> allowed P a b.
  Proof. unfold allowed. now intros ->. Qed.

  Lemma within_part a w b : within top (degree P (a ++ w ++ b)) -> within top (degree P w).
  Proof. rewrite !degree_app. destruct top; simpl; auto. lia. Qed.

  (** Among finitely many multiples, one has the largest first word. *)
  Lemma largest_multiple ok f : span (multiple P G ok) f ->
    (forall w, coefficient f w = zero) \/ exists w, ok w /\ span (multiple P G (not_above w)) f.
  Proof.
    induction 1 as [|f c m h (a & g & b & Hg & Hab & Hok & ->) _ IH E]; auto. right.
    set (v := a ++ head g ++ b) in *.
    assert (Hm : forall w, not_above w v -> multiple P G (not_above w) (wrap a g b))
      by (intros; exists a, g, b; auto).
    destruct IH as [Z|(w & Hw & Hh)]; [|destruct (precedes_total P w v) as [L|L]].
    - exists v. split; auto. eapply span_more; [apply Hm; now left|apply span_zero, Z|exact E].
    - exists v. split; auto. eapply span_more; [apply Hm; now left| |exact E].
      revert Hh. apply multiples_weaken.
      intros u [->|Hu]; right; eauto using precedes_transitive.
    - exists w. split; auto. eapply span_more; [apply Hm|exact Hh|exact E].
      destruct L; [left|right]; auto.
  Qed.

  Hypothesis all_headed : forall g, In g G -> headed P g.

  Lemma multiple_leading a g b : In g G -> leading P (wrap a g b) (a ++ head g ++ b).
  Proof.
    intro Hg. apply all_headed in Hg. rewrite <- head_wrap by now intros ->.
    now apply headed_leading, headed_wrap.
  Qed.

  Lemma lower_occurs w f v : lower w f -> occurs v f -> precedes P v w.
  Proof.
    intros H Hv. destruct (span_occurs _ _ _ H Hv) as (m & (a & g & b & Hg & _ & L & ->) & O).
    apply (multiple_leading a g b Hg) in O. destruct O as [->|O]; eauto using precedes_transitive.
  Qed.

  Lemma lower_coefficient w f v : lower w f -> ~ precedes P v w -> coefficient f v = zero.
  Proof.
    intros H N. destruct (equal_or_not (coefficient f v) zero); auto.
    destruct N. eapply lower_occurs; eauto.
  Qed.

  Lemma apart_near a g u h b : kind P = TwoSided -> In g G -> In h G ->
    near (a ++ head g ++ u ++ head h ++ b)
         (wrap a g (u ++ head h ++ b)) (wrap (a ++ head g ++ u) h b).
  Proof.
    intros Two Hg Hh. pose proof (all_headed _ Hg) as Tg. pose proof (all_headed _ Hh) as Th.
    destruct g as [|[c l] g], h as [|[d k] h]; try contradiction.
    destruct Tg as [Hc Tg], Th as [Hd Th]. rewrite Forall_forall in Tg, Th.
    exists d, c. repeat split; auto. apply apart; intros t Ht; apply span_one.
    - eexists _, _, _. repeat split; auto using two_sided_allowed. simpl.
      generalize (precedes_wrap P (a ++ l ++ u) b _ _ (Th t Ht)). words.
    - eexists _, _, _. repeat split; auto using two_sided_allowed. simpl.
      generalize (precedes_wrap P a (u ++ k ++ b) _ _ (Tg t Ht)). words.
  Qed.

  Hypothesis resolved : forall g h b a d, In g G -> In h G ->
    In (b, a, d) (ambiguities P (head g) (head h)) -> within top (degree P (head g ++ b)) ->
    near (head g ++ b) (wrap [] g b) (wrap a h d) \/ b <> [] /\ holds_inside (head g ++ b).

  (** A third word strictly inside an overlap lies with the first in the word less its last letter,
      and with the second in the word less its first. *)
  Lemma ambiguity_near g h b a d : In g G -> In h G ->
    In (b, a, d) (ambiguities P (head g) (head h)) -> within top (degree P (head g ++ b)) ->
    (forall v, length v < length (head g ++ b) -> within top (degree P v) -> joined v) ->
    near (head g ++ b) (wrap [] g b) (wrap a h d).
  Proof.
    intros Hg Hh A W IH.
    destruct (resolved _ _ _ _ _ Hg Hh A W) as [|(Hb & t & u & v & Ht & Inner)]; auto.
    apply ambiguities_sound in A.
    destruct A as (E & _ & _ & [|(-> & Two & Ha & Short & _)]); [contradiction|].
    pose proof (fun a b => two_sided_allowed a b Two) as Any.
    destruct (exists_last Hb) as (b' & y & ->), a as [|x' a]; [easy|].
    destruct (head g) as [|x l] eqn:Hl; [easy|]. injection E as <- E.
    simpl in Inner. rewrite app_assoc, removelast_last in Inner.
    apply near_transitive with (wrap (x :: u) t (v ++ [y])).
    - replace ((x :: l) ++ b' ++ [y]) with ([] ++ (x :: l ++ b') ++ [y]) in W |- * by words.
      apply (near_wrap [] [y] _ [] g b' (x :: u) t v); auto.
      apply IH; eauto using within_part.
      + simpl. rewrite !app_length. simpl. lia.
      + now rewrite Hl.
      + now rewrite Inner.
    - replace ((x :: l) ++ b' ++ [y]) with ([x] ++ (l ++ b' ++ [y]) ++ []) in W |- *
        by now rewrite app_nil_r.
      rewrite <- (app_nil_r (v ++ [y])).
      apply (near_wrap [x] [] _ u t (v ++ [y]) a h []); auto.
      apply IH; eauto using within_part.
      rewrite (app_assoc l), Inner. words.
  Qed.

  Lemma all_joined w : within top (degree P w) -> joined w.
  Proof.
    induction w as [w IH] using (induction_ltof1 _ (@length nat)). unfold ltof in IH. intro W.
    assert (First : forall g h a1 b1 a2 b2, In g G -> In h G -> a1 ++ head g ++ b1 = w ->
      meets_first P a1 (head g) b1 a2 (head h) b2 -> near w (wrap a1 g b1) (wrap a2 h b2)).
    { intros g h a1 b1 a2 b2 Hg Hh <-
        [(b & a & d & rest & A & Hab & -> & -> & ->)|(Two & u & -> & ->)].
      2: now apply apart_near.
      rewrite (app_assoc (head g)) in *. rewrite <- (app_nil_r a1) at 2.
      apply near_wrap, ambiguity_near; eauto using within_part.
      intros v L. apply IH. rewrite !app_length in *. lia. }
    intros g h a1 b1 a2 b2 Hg Hh A1 A2 E1 E2.
    destruct (two_occurrences P a1 (head g) b1 a2 (head h) b2); auto using near_symmetric.
    congruence.
  Qed.

  (** Of the multiples at a joined word, one is enough. *)
  Lemma one_multiple w f : joined w -> span (multiple P G (not_above w)) f ->
    lower w f \/ exists c a g b, In g G /\ allowed P a b /\ a ++ head g ++ b = w
                                 /\ lower w (minus f (scale c (wrap a g b))).
  Proof.
    intro J. induction 1 as [|f c m h (a & g & b & Hg & Hab & [At|Below] & ->) _ IH E].
    - left. now apply span_zero.
    - right. destruct IH as [L|(c' & a' & g' & b' & Hg' & Hab' & At' & L)].
      + exists c, a, g, b. repeat split; auto.
        apply (span_linear _ one zero _ _ _ L L). coefficients. rewrite E. ring.
      + destruct (J g g' a b a' b') as (p & q & Hp & _ & N); auto.
        exists (c' + c * q / p)%K, a', g', b'. repeat split; auto.
        apply (span_linear _ one (c / p)%K _ _ _ L N). coefficients. rewrite E. now field.
    - assert (M : lower w (wrap a g b)) by (apply span_one; exists a, g, b; auto).
      destruct IH as [L|(c' & a' & g' & b' & Hg' & Hab' & At' & L)].
      + left. apply (span_linear _ c one _ _ _ M L). intro. rewrite E. ring.
      + right. exists c', a', g', b'. repeat split; auto.
        apply (span_linear _ c one _ _ _ M L). coefficients. rewrite E. ring.
  Qed.

  Lemma leading_at w m c f l : leading P m w -> c <> zero -> lower w (minus f (scale c m)) ->
    leading P f l -> l = w.
  Proof.
    intros [Hw Hm] Hc L [Hl Hf].
    assert (E : forall v, ~ precedes P v w -> coefficient f v = (c * coefficient m v)%K).
    { intros v N. apply (lower_coefficient _ _ _ L) in N.
      rewrite coefficient_minus, coefficient_scale in N.
      transitivity (zero + c * coefficient m v)%K; [rewrite <- N|]; ring. }
    destruct (Hf w) as [|Above]; auto.
    - unfold occurs. rewrite E; auto using mul_nonzero, precedes_irreflexive.
    - assert (N : ~ precedes P l w)
        by (intro; apply (precedes_irreflexive P w); eauto using precedes_transitive).
      destruct (Hm l); try easy. intro Z. apply Hl. rewrite E, Z by auto. ring.
  Qed.

  Hypothesis graded : top = None \/ cuts P = [].

  Lemma within_below v w : not_above w v -> within top (degree P w) -> within top (degree P v).
  Proof.
    clear - graded. intros [->|L]; auto. destruct graded as [->|C]; auto.
    apply (precedes_degree _ _ _ C) in L. destruct top; simpl; auto. lia.
  Qed.

  Theorem diamond f : generated P G top f -> accounts P (map head G) f.
  Proof.
    intros H l Hl. destruct (largest_multiple _ _ H) as [Z|(w & W & S)]; [now destruct (proj1 Hl)|].
    induction w as [w IH] using (well_founded_ind (precedes_well_founded P)).
    assert (Lower : lower w f -> divisible P (map head G) l).
    { intro L. destruct (largest_multiple _ _ L) as [Z|(v & V & Sv)]; [now destruct (proj1 Hl)|].
      apply (IH v); auto. apply within_below with w; [now right|auto]. }
    destruct (one_multiple w f (all_joined w W) S) as [|(c & a & g & b & Hg & Hab & <- & L)]; auto.
    destruct (equal_or_not c zero) as [->|Hc].
    - apply Lower. revert L. apply span_same. coefficients. ring.
    - exists (head g). split; [now apply in_map|]. exists a, b. split; auto.
      eapply leading_at; eauto using multiple_leading.
  Qed.
End Diamond.

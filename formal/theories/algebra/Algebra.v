(** Coefficients, spans and leading words. *)

From Sigcert Require Export Order.

Section Algebra.
  Context {F : field}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Lemma coefficient_app f g w : coefficient (f ++ g) w = coefficient f w + coefficient g w.
  Proof. induction f as [|[c u] f IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma coefficient_scale c f w : coefficient (scale c f) w = c * coefficient f w.
  Proof.
    induction f as [|[d u] f IH]; simpl; [ring|].
    rewrite IH. destruct (list_eq_dec _ u w); ring.
  Qed.

  Lemma coefficient_minus f g w : coefficient (minus f g) w = coefficient f w - coefficient g w.
  Proof. unfold minus. rewrite coefficient_app, coefficient_scale. ring. Qed.

  Lemma coefficient_wrap a f b w : coefficient (wrap a f b) (a ++ w ++ b) = coefficient f w.
  Proof.
    induction f as [|[c u] f IH]; simpl; [reflexivity|]. rewrite IH.
    destruct (list_eq_dec _ u w), (list_eq_dec _ _ _) as [E|E]; try congruence.
    apply app_inv_head, app_inv_tail in E. contradiction.
  Qed.

  Lemma not_occurs f w : ~ occurs w f -> coefficient f w = zero.
  Proof. now destruct (equal_or_not (coefficient f w) zero). Qed.

  Lemma occurs_scaled c f w : occurs w (scale c f) -> occurs w f.
  Proof. unfold occurs. rewrite coefficient_scale. intros H E. apply H. rewrite E. ring. Qed.

  Lemma occurs_minus f g w : occurs w (minus f g) -> occurs w f \/ occurs w g.
  Proof.
    unfold occurs. rewrite coefficient_minus.
    destruct (equal_or_not (coefficient f w) zero) as [->|]; [right|now left].
    contradict H. rewrite H. ring.
  Qed.

  Lemma wrap_cases a f b w : (exists u, w = a ++ u ++ b) \/ coefficient (wrap a f b) w = zero.
  Proof.
    induction f as [|[c u] f [IH|IH]]; simpl; auto.
    destruct (list_eq_dec _ _ w); [eauto|]. right. rewrite IH. ring.
  Qed.

  Lemma occurs_wrap a f b w : occurs w (wrap a f b) -> exists u, w = a ++ u ++ b /\ occurs u f.
  Proof.
    intros H. destruct (wrap_cases a f b w) as [[u ->]|]; [|contradiction].
    exists u. unfold occurs in *. now rewrite coefficient_wrap in H.
  Qed.

  Lemma occurs_in f w : occurs w f -> In w (map snd f).
  Proof.
    unfold occurs. induction f as [|[c u] f IH]; simpl; [congruence|].
    destruct (list_eq_dec _ u w); [now left|].
    intros H. right. apply IH. intros E. apply H. rewrite E. ring.
  Qed.

  Lemma wrap_nil f : wrap [] f [] = f.
  Proof. induction f as [|[c u] f IH]; simpl; [|rewrite IH, app_nil_r]; reflexivity. Qed.

  Lemma wrap_wrap a u f v b : wrap a (wrap u f v) b = wrap (a ++ u) f (v ++ b).
  Proof.
    unfold wrap. rewrite map_map. apply map_ext. intros t. simpl. now rewrite <- !app_assoc.
  Qed.

  Lemma wrap_app a f g b : wrap a (f ++ g) b = wrap a f b ++ wrap a g b.
  Proof. apply map_app. Qed.

  Lemma wrap_scale a c f b : wrap a (scale c f) b = scale c (wrap a f b).
  Proof. unfold wrap, scale. now rewrite !map_map. Qed.

  Lemma wrap_same a f g b : same f g -> same (wrap a f b) (wrap a g b).
  Proof.
    intros H w.
    destruct (wrap_cases a f b w) as [[u ->]|Ef]; [now rewrite !coefficient_wrap|].
    destruct (wrap_cases a g b w) as [[u ->]|Eg]; [now rewrite !coefficient_wrap|congruence].
  Qed.

  Lemma mul_nonzero x y : x <> zero -> y <> zero -> x * y <> zero.
  Proof.
    intros Hx Hy E. apply Hy. transitivity (x * y / x); [now field|]. rewrite E. now field.
  Qed.

  Lemma span_same S f g : same f g -> span S f -> span S g.
  Proof.
    intros E Hf. destruct Hf as [f H|f c u v Hu Hv H].
    - apply span_zero. intros w. now rewrite <- E.
    - apply (span_more S g c u v Hu Hv). intros w. now rewrite <- E.
  Qed.

  Lemma span_one (S : poly -> Prop) f : S f -> span S f.
  Proof.
    intros H. apply (span_more S f one f [] H); [now apply span_zero|]. intros w. simpl. ring.
  Qed.

  Lemma span_add_scaled S c f g : span S f -> span S g -> span S (scale c f ++ g).
  Proof.
    intros Hf Hg. induction Hf as [f E|f d u v Hu _ IH E].
    - apply (span_same S g); [|exact Hg].
      intros w. rewrite coefficient_app, coefficient_scale, E. ring.
    - apply (span_more S _ (c * d) u _ Hu IH).
      intros w. rewrite !coefficient_app, !coefficient_scale, E. ring.
  Qed.

  Lemma span_linear S c d f g h : span S f -> span S g ->
    (forall w, coefficient h w = c * coefficient f w + d * coefficient g w) -> span S h.
  Proof.
    intros Hf Hg E. apply (span_same S (scale c f ++ scale d g ++ [])).
    - intros w. now rewrite app_nil_r, coefficient_app, !coefficient_scale.
    - repeat (apply span_add_scaled; [assumption|]). now apply span_zero.
  Qed.

  Lemma span_app S f g : span S f -> span S g -> span S (f ++ g).
  Proof.
    intros Hf Hg. apply (span_linear S one one f g _ Hf Hg).
    intros w. rewrite coefficient_app. ring.
  Qed.

  Lemma span_scale S c f : span S f -> span S (scale c f).
  Proof.
    intros H. apply (span_linear S c zero f f _ H H). intros w. rewrite coefficient_scale. ring.
  Qed.

  Lemma span_unscale S c f : c <> zero -> span S (scale c f) -> span S f.
  Proof.
    intros Hc H. apply (span_linear S (inv c) zero _ _ _ H H).
    intros w. rewrite coefficient_scale. now field.
  Qed.

  Lemma span_flat_map {A} S (c : A -> K) (m : A -> poly) ts :
    (forall t, In t ts -> span S (m t)) -> span S (flat_map (fun t => scale (c t) (m t)) ts).
  Proof. induction ts; simpl; intros H; [now apply span_zero|]. apply span_add_scaled; auto. Qed.

  Lemma span_span (S T : poly -> Prop) f : (forall g, S g -> span T g) -> span S f -> span T f.
  Proof.
    intros H. induction 1 as [f E|f c g h Hg _ IH E]; [now apply span_zero|].
    apply (span_linear T c one g h); auto. intros w. rewrite E. ring.
  Qed.

  Lemma span_weaken (S T : poly -> Prop) f : (forall g, S g -> T g) -> span S f -> span T f.
  Proof. intros H. apply span_span. auto using span_one. Qed.

  Lemma span_wrap (S T : poly -> Prop) a f b :
    (forall g, S g -> span T (wrap a g b)) -> span S f -> span T (wrap a f b).
  Proof.
    intros H. induction 1 as [f E|f c g h Hg _ IH E].
    - apply span_zero. exact (wrap_same a f [] b E).
    - apply (span_same T (wrap a (scale c g ++ h) b)).
      + apply wrap_same. intros w. now rewrite coefficient_app, coefficient_scale.
      + rewrite wrap_app, wrap_scale. auto using span_add_scaled.
  Qed.

  Lemma span_occurs S f w : span S f -> occurs w f -> exists g, S g /\ occurs w g.
  Proof.
    induction 1 as [f E|f c g h Hg _ IH E]; intros H; [now destruct H|].
    destruct (equal_or_not (coefficient g w) zero) as [Z|]; [|now exists g].
    apply IH. intros Z'. apply H. rewrite E, Z, Z'. ring.
  Qed.

  Lemma largest_among P f ws : (forall w, In w ws -> ~ occurs w f) \/
    exists l, occurs l f /\ forall w, In w ws -> occurs w f -> w = l \/ precedes P w l.
  Proof.
    induction ws as [|u ws IH]; [now left|].
    destruct (equal_or_not (coefficient f u) zero) as [Z|O], IH as [H|(l & Hl & H)].
    - left. intros w [<-|]; auto.
    - right. exists l. split; [easy|]. intros w [<-|]; [easy|auto].
    - right. exists u. split; [easy|]. intros w [<-|I] Ow; [auto|]. now destruct (H w I).
    - right. destruct (precedes_total P l u) as [L|L].
      + exists u. split; [easy|]. intros w [<-|I] Ow; [auto|].
        destruct (H w I Ow) as [->|]; eauto using precedes_transitive.
      + exists l. split; [easy|]. intros w [<-|I] Ow; [destruct L|]; auto.
  Qed.

  Lemma zero_or_leading P f : (forall w, coefficient f w = zero) \/ exists l, leading P f l.
  Proof.
    destruct (largest_among P f (map snd f)) as [H|(l & Hl & H)].
    - left. intros w. apply not_occurs. intros O. exact (H w (occurs_in _ _ O) O).
    - right. exists l. split; auto using occurs_in.
  Qed.

  Lemma leading_unique P f u v : leading P f u -> leading P f v -> u = v.
  Proof.
    intros [Ou Hu] [Ov Hv]. destruct (Hu v Ov), (Hv u Ou); auto.
    destruct (precedes_irreflexive P u). eauto using precedes_transitive.
  Qed.

  Lemma headed_leading P g : headed P g -> leading P g (head g).
  Proof.
    destruct g as [|[c l] g]; [easy|]. intros [Hc H]. rewrite Forall_forall in H.
    assert (below : forall w, In w (map snd g) -> precedes P w l).
    { intros w (t & <- & Ht)%in_map_iff. auto. }
    split.
    - unfold occurs. simpl. destruct (list_eq_dec _ l l); [|easy]. rewrite (not_occurs g l).
      + intros E. apply Hc. rewrite <- E. ring.
      + intros O%occurs_in%below. exact (precedes_irreflexive P l O).
    - intros w [E|O]%occurs_in; auto.
  Qed.

  Lemma headed_wrap P a g b : headed P g -> headed P (wrap a g b).
  Proof.
    destruct g as [|[c l] g]; [easy|]. intros [Hc H]. split; [exact Hc|].
    apply Forall_map. revert H. apply Forall_impl. intros t. apply precedes_wrap.
  Qed.

  Lemma head_wrap a (g : poly) b : g <> [] -> head (wrap a g b) = a ++ head g ++ b.
  Proof. now destruct g. Qed.

  Lemma reducible_divisible P G w :
    Forall (headed P) G -> reducible P G w <-> divisible P (map head G) w.
  Proof.
    rewrite Forall_forall. intros H. split.
    - intros (g & l & Hg & Hl & D). exists l. split; [|exact D].
      rewrite (leading_unique P g l (head g)); auto using headed_leading, in_map.
    - intros (l & (g & <- & Hg)%in_map_iff & D). exists g, (head g). auto using headed_leading.
  Qed.

  Lemma generated_wrap P G a f b :
    allowed P a b -> generated P G None f -> generated P G None (wrap a f b).
  Proof.
    intros A. apply span_wrap. intros m (u & g & v & Hg & B & _ & ->). apply span_one.
    exists (a ++ u), g, (v ++ b). rewrite allowed_app, wrap_wrap. simpl. auto.
  Qed.

  (** The product a·g·u·h·b, with the one factor or the other taken term by term. *)
  Lemma two_expansions a g u h b :
    same (flat_map (fun t => scale (fst t) (wrap a g (u ++ snd t ++ b))) h)
         (flat_map (fun t => scale (fst t) (wrap (a ++ snd t ++ u) h b)) g).
  Proof.
    intros w. induction h as [|[d k] h IH]; simpl.
    - induction g; simpl; auto.
    - rewrite coefficient_app, IH. clear IH. induction g as [|[c l] g IH]; simpl; [ring|].
      rewrite !coefficient_app, <- IH, <- !app_assoc. destruct (list_eq_dec _ _ w); ring.
  Qed.

  (** So where two first words lie apart, the two multiples differ by those at the other terms. *)
  Lemma apart S a c l g u d k h b :
    (forall t, In t h -> span S (wrap a ((c, l) :: g) (u ++ snd t ++ b))) ->
    (forall t, In t g -> span S (wrap (a ++ snd t ++ u) ((d, k) :: h) b)) ->
    span S (minus (scale d (wrap a ((c, l) :: g) (u ++ k ++ b)))
                  (scale c (wrap (a ++ l ++ u) ((d, k) :: h) b))).
  Proof.
    intros Hh Hg.
    apply (span_flat_map S fst) in Hh. apply (span_flat_map S fst) in Hg.
    apply (span_linear S one (- one) _ _ _ Hg Hh). intros w.
    pose proof (two_expansions a ((c, l) :: g) u ((d, k) :: h) b w) as E.
    cbn [flat_map fst snd] in E. rewrite !coefficient_app in E. rewrite coefficient_minus.
    assert (move : forall x y x' y', x + y = x' + y' -> x - x' = one * y' + - one * y).
    { intros x y x' y' H. transitivity (x + y - x' - y); [|rewrite H]; ring. }
    exact (move _ _ _ _ E).
  Qed.
End Algebra.

(** Proves an equation between the coefficients of linear combinations, as far as [ring] needs. *)
Ltac coefficients :=
  intro; repeat (rewrite coefficient_minus || rewrite coefficient_scale); cbn [coefficient].

(** From leading words to the ideal and its quotient, as the specification has them. *)

From Sigcert Require Export Algebra Index.

Section Quotient.
  Context {F : field} (P : problem).
  Add Field laws : field_laws.

  Definition in_algebra : poly -> Prop := supported (valid P).

  (** The generators of the problem, each times a nonzero number. *)
  Definition presents (gens : list poly) : Prop :=
    Forall2 (fun g f => exists c, c <> zero /\ same g (scale c (value f))) gens (generators P)
    /\ Forall in_algebra gens.

  Definition homogeneous (g : poly) : Prop := forall t, In t g -> degree P (snd t) = degree P (head g).

  (** The leading word of each member, up to a degree, is divisible. *)
  Definition groebner (gens : list poly) (leads : list word) (top : option N) : Prop :=
    forall f l, generated P gens None f -> leading P f l -> within top (degree P l) -> divisible P leads l.

  (** A member with no divisible word has no term up to the degree. *)
  Definition separates (gens : list poly) (leads : list word) (top : option N) : Prop :=
    forall f w, generated P gens None f -> (forall u, occurs u f -> ~ divisible P leads u) ->
      within top (degree P w) -> ~ occurs w f.

  Definition members (gens G : list poly) : Prop :=
    forall g, In g G -> generated P gens None g /\ headed P g /\ in_algebra g.

  (** * The terms whose words pass a test *)

  Definition part (keep : word -> bool) (f : poly) : poly := filter (fun t => keep (snd t)) f.

  Lemma coefficient_part keep f w :
    coefficient (part keep f) w = if keep w then coefficient f w else zero.
  Proof.
    induction f as [|[c u] f IH]; simpl; [now destruct (keep w)|].
    destruct (keep u) eqn:Ku; simpl; rewrite IH;
      destruct (list_eq_dec _ u w), (keep w) eqn:Kw; try congruence; ring.
  Qed.

  Lemma occurs_part keep f w : occurs w (part keep f) <-> keep w = true /\ occurs w f.
  Proof. unfold occurs. rewrite coefficient_part. destruct (keep w); intuition congruence. Qed.

  Lemma part_whole keep f : (forall w, occurs w f -> keep w = true) -> same (part keep f) f.
  Proof.
    intros H w. rewrite coefficient_part. destruct (keep w) eqn:E; [reflexivity|].
    symmetry. apply not_occurs. intros O%H. congruence.
  Qed.

  (** Taking a part is linear, so it is enough that it kills or keeps each generator whole. *)
  Lemma span_part (S T : poly -> Prop) keep f :
    (forall m, S m -> (forall w, occurs w m -> keep w = false)
                      \/ span T m /\ forall w, occurs w m -> keep w = true) ->
    span S f -> span T (part keep f).
  Proof.
    intros H. induction 1 as [f E|f c g h Hg _ IH E].
    - apply span_zero. intros w. rewrite coefficient_part. now destruct (keep w).
    - apply (span_linear T c one (part keep g) (part keep h)); [|exact IH|].
      + destruct (H g Hg) as [Kill|[Tg Keep]].
        * apply span_zero. intros w. apply not_occurs. intros [Kw O%Kill]%occurs_part. congruence.
        * apply (span_same T g); [|exact Tg]. intros w. symmetry. now apply part_whole.
      + intros w. rewrite !coefficient_part, E. destruct (keep w); ring.
  Qed.

  (** * The two descriptions of the ideal *)

  Lemma related_right {A B} (R : A -> B -> Prop) xs ys x :
    Forall2 R xs ys -> In x xs -> exists y, In y ys /\ R x y.
  Proof. induction 1; simpl; [easy|]. intros [<-|(z & I & Rz)%IHForall2]; eauto. Qed.

  Lemma related_left {A B} (R : A -> B -> Prop) xs ys y :
    Forall2 R xs ys -> In y ys -> exists x, In x xs /\ R x y.
  Proof. induction 1; simpl; [easy|]. intros [<-|(z & I & Rz)%IHForall2]; eauto. Qed.

  Lemma valid_wrap a u b : valid P (a ++ u ++ b) <-> valid P a /\ valid P u /\ valid P b.
  Proof. unfold valid. now rewrite !Forall_app. Qed.

  Lemma in_algebra_wrap a g b :
    valid P a -> valid P b -> in_algebra g -> in_algebra (wrap a g b).
  Proof. intros Va Vb Vg w (u & -> & O)%occurs_wrap. apply valid_wrap. auto. Qed.

  Lemma product_generated gens top m : presents gens -> top = None \/ Forall (tidy P) gens ->
    product P m -> (forall w, occurs w m -> within top (degree P w)) -> generated P gens top m.
  Proof.
    intros [Rel _] Tidy (a & s & b & Hs & _ & _ & A & ->) D.
    destruct (related_left _ _ _ _ Rel Hs) as (g & Hg & c & Hc & E).
    apply (span_unscale _ c _ Hc). rewrite <- wrap_scale.
    apply (span_same _ (wrap a g b)); [now apply wrap_same|].
    destruct Tidy as [->|Tidy]; [apply span_one; now exists a, g, b|]. rewrite Forall_forall in Tidy.
    destruct (Tidy g Hg) as [->|[O _]%headed_leading]; [now apply span_zero|].
    apply span_one. exists a, g, b. repeat split; auto.
    apply D. intros Z. rewrite coefficient_wrap in Z.
    apply O. rewrite E, coefficient_scale, Z. ring.
  Qed.

  Lemma ideal_generated gens f : presents gens -> ideal P f -> generated P gens None f.
  Proof. intros Pr. apply span_span. intros m Hm. now apply product_generated; auto. Qed.

  Lemma generated_ideal gens f : presents gens -> in_algebra f -> generated P gens None f -> ideal P f.
  Proof.
    intros Pr V Hf. apply (span_same _ (part (valid_b P) f)).
    { apply part_whole. intros w O. apply valid_b_spec, V, O. }
    revert Hf. apply span_part. intros m (a & g & b & Hg & A & _ & ->).
    pose proof Pr as (Rel & Vs). rewrite Forall_forall in Vs.
    destruct (valid_b P a && valid_b P b) eqn:E.
    - right. apply andb_true_iff in E as [Va%valid_b_spec Vb%valid_b_spec]. split.
      + destruct (related_right _ _ _ _ Rel Hg) as (s & Hs & c & _ & Eg).
        apply (span_same _ (wrap a (scale c (value s)) b)); [now apply wrap_same|].
        rewrite wrap_scale. apply span_scale, span_one. now exists a, s, b.
      + intros w O. apply valid_b_spec. revert w O. apply in_algebra_wrap; auto.
    - left. intros w (u & -> & _)%occurs_wrap. apply not_true_is_false.
      intros (Va & _ & Vb)%valid_b_spec%valid_wrap.
      apply valid_b_spec in Va, Vb. now rewrite Va, Vb in E.
  Qed.

  Lemma combination_generated gens top f :
    presents gens -> Forall (tidy P) gens -> combination P top f -> generated P gens (Some top) f.
  Proof. intros Pr Tidy. apply span_span. intros m [Hm D]. apply product_generated; auto. Qed.

  (** * What the leading words decide *)

  Lemma irreducible_zero gens leads f : groebner gens leads None -> generated P gens None f ->
    (forall u, occurs u f -> ~ divisible P leads u) -> forall w, coefficient f w = zero.
  Proof.
    intros Gr Hf N. destruct (zero_or_leading P f) as [Z|[l L]]; [exact Z|].
    destruct (N l (proj1 L) (Gr f l Hf L I)).
  Qed.

  Lemma complete_decides gens leads : (forall f, generated P gens None f -> accounts P leads f) ->
    groebner gens leads None /\ separates gens leads None.
  Proof.
    intros H. assert (Gr : groebner gens leads None) by (intros f l Hf L _; exact (H f Hf l L)).
    split; [exact Gr|]. intros f w Hf N _ O. exact (O (irreducible_zero _ _ _ Gr Hf N w)).
  Qed.

  Definition component (d : N) : poly -> poly := part (fun w => (degree P w =? d)%N).

  Lemma component_generated gens top d f : Forall homogeneous gens -> (d <= top)%N ->
    generated P gens None f -> generated P gens (Some top) (component d f).
  Proof.
    rewrite Forall_forall. intros Ho D. apply span_part. intros m (a & g & b & Hg & A & _ & ->).
    assert (E : forall w, occurs w (wrap a g b) -> degree P w = degree P (a ++ head g ++ b)).
    { intros w (u & -> & (t & <- & Ht)%occurs_in%in_map_iff)%occurs_wrap.
      now rewrite !degree_app, (Ho g Hg t Ht). }
    destruct (N.eq_dec (degree P (a ++ head g ++ b)) d) as [<-|Other].
    - right. split; [apply span_one; now exists a, g, b|]. intros w O. now apply N.eqb_eq, E.
    - left. intros w O. apply N.eqb_neq. now rewrite E.
  Qed.

  Lemma homogeneous_decides gens leads top : Forall homogeneous gens ->
    (forall f, generated P gens (Some top) f -> accounts P leads f) ->
    groebner gens leads (Some top) /\ separates gens leads (Some top).
  Proof.
    intros Ho H. split.
    - intros f l Hf [O L] D. apply (H _ (component_generated gens top _ f Ho D Hf)). split.
      + apply occurs_part. now rewrite N.eqb_refl.
      + intros w [_ Ow]%occurs_part. auto.
    - intros f w Hf N D O. pose proof (component_generated gens top _ f Ho D Hf) as C.
      destruct (zero_or_leading P (component (degree P w) f)) as [Z|[l L]].
      + apply O. rewrite <- (Z w). unfold component. now rewrite coefficient_part, N.eqb_refl.
      + apply (N l); [|exact (H _ C l L)]. now destruct L as [[_ Ol]%occurs_part _].
  Qed.

  Lemma accounts_decide gens leads top : (forall f, generated P gens top f -> accounts P leads f) ->
    top = None \/ Forall homogeneous gens -> groebner gens leads top /\ separates gens leads top.
  Proof. intros H [->|Ho]; [|destruct top]; auto using complete_decides, homogeneous_decides. Qed.

  Lemma divisible_leads gens G w :
    presents gens -> members gens G -> valid P w -> divisible P (map head G) w ->
    exists m, ideal P m /\ in_algebra m /\ headed P m /\ head m = w.
  Proof.
    intros Pr M V (l & (g & <- & Hg)%in_map_iff & a & b & A & ->).
    destruct (M g Hg) as (Gen & Hd & Vg). apply valid_wrap in V as (Va & _ & Vb).
    pose proof (in_algebra_wrap a g b Va Vb Vg) as Vm. exists (wrap a g b). repeat split.
    - apply (generated_ideal gens); auto using generated_wrap.
    - exact Vm.
    - now apply headed_wrap.
    - apply head_wrap. now intros ->.
  Qed.

  Lemma normal_avoids gens G top w : presents gens -> members gens G -> groebner gens (map head G) top ->
    within top (degree P w) -> normal P w <-> avoids P (map head G) w.
  Proof.
    intros Pr M Gr D. split; intros [V N]; (split; [exact V|]).
    - intros Dv. destruct (divisible_leads gens G w Pr M V Dv) as (m & I & _ & Hm & <-).
      apply N. exists m. auto using headed_leading.
    - intros (f & I & L). apply N, (Gr f w); auto using ideal_generated.
  Qed.

End Quotient.

(** Each word descends to the form that is remembered for it. *)

From Sigcert Require Import Descent Codes Sums Forms.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image}
    (is_small : R -> bool) (P : problem) (G : list poly).
  Add Field laws : field_laws.
  Notation base := (base_of P).

  Fixpoint meaning (f : form) : poly :=
    match f with Ended => [] | Coded _ x c later => (phi c, fst x) :: meaning later end.

  Definition is_coded (k : Z) (x : word * Z) : Prop :=
    valid P (fst x) /\ k = code base (fst x) /\ snd x = stride base (fst x).

  (** p descends to the sum of the forms. *)
  Definition gives (p : poly) (pile : list form) : Prop :=
    Forall (every is_coded) pile /\ descends P G p (flat_map meaning pile).

  Lemma meaning_coefficient w pile :
    Forall (every is_coded) pile -> coefficient (flat_map meaning pile) w = pile_total (picks P w) pile.
  Proof.
    induction 1 as [|f pile Hf _ IH]; [easy|]. cbn [flat_map]. rewrite coefficient_app, IH. cbn. f_equal.
    induction f as [|k x c f IHf]; [easy|]. destruct Hf as [(Valid & -> & _) Hf].
    cbn [meaning coefficient total].
    rewrite IHf, picks_code by easy. destruct (list_eq_dec _ _ _); ring.
  Qed.

  Lemma meaning_words ok pile :
    words_are ok (flat_map meaning pile) <-> Forall (every (fun _ x => ok (fst x))) pile.
  Proof.
    assert (Each : forall f, words_are ok (meaning f) <-> every (fun _ x => ok (fst x)) f).
    { unfold words_are. induction f; cbn [meaning every]; [easy|]. now rewrite Forall_cons_iff, IHf. }
    unfold words_are at 1. rewrite Forall_flat_map. split; apply Forall_impl; intros f; apply Each.
  Qed.

  Lemma gives_collected p pile pile' : gives p pile ->
    (forall Q, Forall (every Q) pile -> Forall (every Q) pile') ->
    (forall form, pile_total form pile = pile_total form pile') -> gives p pile'.
  Proof.
    intros [Coded H] Words Totals. split; [auto|].
    apply (descends_transitive _ _ _ _ _ H), descends_same.
    - intros w. rewrite !meaning_coefficient; auto.
    - intros ok. rewrite !meaning_words. apply Words.
  Qed.

  Lemma gives_nothing : gives [] [].
  Proof. split; [constructor|apply descends_reflexive]. Qed.

  Lemma gives_pile_on p q f pile : gives p pile -> gives q [f] -> gives (p ++ q) (pile_on f pile).
  Proof.
    intros [Cp Hp] [Cq Hq]. apply (gives_collected _ (pile ++ [f])).
    - split; [now apply Forall_app|]. rewrite flat_map_app. now apply descends_app.
    - intros Q [? ?%Forall_inv]%Forall_app. now apply every_pile_on.
    - intros form. rewrite total_pile_on. unfold pile_total. clear.
      induction pile; cbn; rewrite ?IHpile; ring.
  Qed.

  Lemma gives_sum p pile : gives p pile -> gives p [pruned (pile_sum pile)].
  Proof.
    intros H. apply (gives_collected _ _ _ H).
    - intros Q E%every_pile_sum. repeat constructor. induction (pile_sum pile); [easy|].
      cbn in *. destruct (is_zero _); cbn; tauto.
    - intros form. rewrite <- total_pile_sum. cbn.
      induction (pile_sum pile) as [|k x c f IH]; cbn; [ring|].
      rewrite IH, <- (phi_simplified c). destruct (is_zero _) eqn:E; [rewrite (phi_zero _ E)|cbn]; ring.
  Qed.

  Lemma gives_scaled c p f : gives p [f] -> gives (scale (phi c) p) [scaled c f].
  Proof.
    intros [Coded%Forall_inv H%(descends_scale _ _ (phi c))]. split.
    - repeat constructor. clear H. induction f; cbn in *; tauto.
    - cbn [flat_map] in *. rewrite app_nil_r in *.
      replace (meaning (scaled c f)) with (scale (phi c) (meaning f)); [easy|].
      clear. induction f; cbn; [easy|]. now rewrite phi_mul, <- IHf.
  Qed.

  Lemma gives_single c w : valid P w -> gives [(phi c, w)] [single base c w].
  Proof.
    intros Valid. unfold single. rewrite encode_spec.
    split; [now repeat constructor|apply descends_reflexive].
  Qed.

  Lemma gives_after p q pile : descends P G p q -> gives q pile -> gives p pile.
  Proof. intros H []. split; eauto using descends_transitive. Qed.

  Lemma gives_form_of g : words_are (valid P) (embed g) -> gives (embed g) [form_of base g].
  Proof.
    unfold words_are, embed at 1. rewrite Forall_map. intros Valid. apply gives_sum.
    induction g as [|t g IH] using rev_ind; [apply gives_nothing|].
    apply Forall_app in Valid as [Earlier Last%Forall_inv]. rewrite fold_left_app, embed_app.
    apply gives_pile_on, gives_single; auto.
  Qed.

  Definition is_sound (m : memory) : Prop :=
    Tree.every (fun k f => forall w, valid P w -> code base w = k -> gives [(one, w)] [f]) (forms m).

  Definition yields (p : poly) (r : result) : Prop :=
    forall f m, r = Some (f, m) -> is_sound m /\ gives p [f].

  Lemma yields_then p q r next :
    yields p r -> (forall f m, is_sound m -> gives p [f] -> yields q (next f m)) ->
      yields q (and_then r next).
  Proof. intros H Next. destruct r as [[f m]|]; [|easy]. destruct (H f m eq_refl). now apply Next. Qed.

  Lemma remember_sound w f m :
    valid P w -> gives [(one, w)] [f] -> is_sound m ->
    is_sound (remember is_small w (code base w) f m).
  Proof.
    intros Valid H. apply Tree.every_put. now intros u Vu ->%code_injective.
  Qed.

  Theorem memory_of_sound replacements m :
    Forall (fun r => descends P G [(one, fst r)] (embed (snd r))) replacements ->
    memory_of is_small P replacements = Some m -> is_sound m.
  Proof.
    intros H. unfold memory_of. destruct (forallb _ _) eqn:Valid; intros [= <-].
    induction H as [|r later Hr _ IH]; [easy|].
    apply andb_prop in Valid as [[Vl%valid_b_spec Vr%all_valid_words]%andb_prop Later].
    cbn [fold_right]. rewrite encode_spec. apply remember_sound; eauto using gives_after, gives_form_of.
  Qed.

  (** The code and the stride of a word, less a letter at either end. *)
  Lemma without_first b y v : b <> 0%Z ->
    ((code b (y :: v) - digit y) / b = code b v /\ stride b (y :: v) / b = stride b v)%Z.
  Proof.
    intros Base. split; symmetry; apply Z.div_unique_exact; trivial. unfold code. cbn [fold_right]. ring.
  Qed.

  Lemma without_last b w u x : b <> 0%Z -> w = u ++ [x] ->
    (code b w - stride b w / b * digit x = code b u /\ stride b w / b = stride b u)%Z.
  Proof.
    intros Base ->. rewrite code_app, stride_app. cbn [code stride fold_right].
    rewrite Z.mul_1_r, Z.div_mul by easy. split; ring.
  Qed.

  Hypothesis two_sided : kind P = TwoSided.

  Section Products.
    Variable work_out : word -> Z -> Z -> memory -> result.
    Hypothesis works : forall w m, valid P w -> is_sound m ->
      yields [(one, w)] (work_out w (code base w) (stride base w) m).

    Lemma recall_sound w m : valid P w -> is_sound m ->
      yields [(one, w)] (recall work_out w (code base w) (stride base w) m).
    Proof.
      intros Valid Sound. unfold recall. destruct (Tree.find _ _) eqn:E; [|auto].
      intros ? ? [= <- <-]. split; [easy|]. now apply (Tree.every_find _ _ _ _ Sound E).
    Qed.

    Lemma substitute_sound a b f : valid P a -> valid P b -> every is_coded f ->
      forall p pile m, is_sound m -> gives p pile -> yields (p ++ wrap a (meaning f) b)
        (substitute work_out a b (code base a) (stride base a) (stride base a * code base b)
           (stride base a * stride base b) f pile m).
    Proof.
      intros Va Vb. induction f as [|k [w s] c f IH]; intros Coded p pile m Sound Hp; cbn [substitute].
      { intros ? ? [= <- <-]. rewrite app_nil_r. auto using gives_sum. }
      destruct Coded as [(Vw & -> & Stride) Coded]. cbn [fst snd] in *. subst s.
      replace (_ + _ + _)%Z with (code base (a ++ w ++ b)) by (rewrite !code_app; ring).
      replace (_ * _ * stride base w)%Z with (stride base (a ++ w ++ b)) by (rewrite !stride_app; ring).
      apply (yields_then [(one, a ++ w ++ b)] _ (recall work_out (a ++ w ++ b) _ _ m)).
      { apply recall_sound; trivial. now repeat (apply Forall_app; split). }
      intros g m' Sound' Hg%(gives_scaled c). cbn in Hg.
      replace (phi c * one)%K with (phi c) in Hg by ring.
      generalize (IH Coded _ _ _ Sound' (gives_pile_on _ _ _ _ Hp Hg)). now rewrite <- app_assoc.
    Qed.

    Lemma product_sound a b p f m : valid P a -> valid P b -> is_sound m -> gives p [f] ->
      yields (wrap a p b) (product base work_out a b f m).
    Proof.
      intros Va Vb Sound [Coded%Forall_inv H] g m'. unfold product. rewrite !encode_spec.
      intros [? Hg]%(substitute_sound a b f Va Vb Coded [] [] m Sound gives_nothing). split; [easy|].
      revert Hg. apply gives_after, descends_wrap; [now apply two_sided_allowed|].
      cbn in H. now rewrite app_nil_r in H.
    Qed.

    Lemma from_shorter_sound w m : valid P w -> is_sound m ->
      yields [(one, w)] (from_shorter base work_out w (code base w) (stride base w) m).
    Proof.
      intros Valid Sound.
      assert (Normal : forall m, is_sound m -> yields [(one, w)] (Some (single base (whole 1) w, m))).
      { intros ? ? ? ? [= <- <-]. rewrite <- of_Z_1, <- phi_whole. auto using gives_single. }
      unfold single in Normal. rewrite encode_spec in Normal.
      destruct w as [|y v]; [now apply Normal|]. pose proof Valid as [Vy Vv]%(Forall_app _ [y]).
      pose proof (@app_removelast_last _ (y :: v) y ltac:(easy)) as Split.
      rewrite Split in Valid. apply Forall_app in Valid as [Vu Vx].
      assert (Base : base <> 0%Z) by (apply Forall_inv in Vy; unfold base_of; lia).
      destruct (without_first base y v Base) as [Code Stride].
      destruct (without_last base _ _ _ Base Split) as [Code' Stride'].
      cbv beta iota zeta delta [from_shorter]. rewrite Code, Code', Stride.
      apply (yields_then _ _ _ _ (recall_sound v m Vv Sound)). intros f m1 Sound1 Hf. destruct (negb _).
      - rewrite <- (app_nil_r v). exact (product_sound [y] [] _ _ _ Vy (Forall_nil _) Sound1 Hf).
      - rewrite <- Stride, Stride'.
        apply (yields_then _ _ _ _ (recall_sound _ m1 Vu Sound1)). intros g m2 Sound2 Hg.
        destruct (is_itself _ g); [auto|]. rewrite Split at 1.
        exact (product_sound [] _ _ _ _ (Forall_nil _) Vx Sound2 Hg).
    Qed.
  End Products.

  Lemma work_out_sound depth : forall w m, valid P w -> is_sound m ->
    yields [(one, w)] (work_out is_small base depth w (code base w) (stride base w) m).
  Proof.
    induction depth as [|d IH]; intros w m Valid Sound; [easy|].
    cbn [work_out]. destruct (is_worthwhile m); [|easy].
    apply (yields_then _ _ _ _ (from_shorter_sound _ IH w m Valid Sound)).
    intros f m' Sound' Hf ? ? [= <- <-]. auto using remember_sound.
  Qed.

  Lemma multiple_form_sound a g b m :
    valid P a -> words_are (valid P) (embed g) -> valid P b -> is_sound m ->
    yields (wrap a (embed g) b) (multiple_form is_small base a g b m).
  Proof.
    intros Va Vg Vb Sound. unfold multiple_form.
    pose proof (product_sound _ (work_out_sound deepest)) as Times.
    assert (Empty : valid P []) by constructor. induction b as [|x b IH] using rev_ind.
    - cbn [fold_left]. induction Va as [|y a Hy _ IH]; cbn [fold_right]; [auto using gives_form_of|].
      apply (yields_then _ _ _ _ IH). intros f m' Sound' Hf.
      rewrite <- (wrap_wrap [y] a _ [] [] : _ = wrap (y :: a) _ []).
      apply Times; trivial. now constructor.
    - apply Forall_app in Vb as [Vb Vx]. rewrite fold_left_app. apply (yields_then _ _ _ _ (IH Vb)).
      intros f m' Sound' Hf. rewrite <- (wrap_wrap [] a _ b [x] : _ = wrap a _ _). auto.
  Qed.

  Theorem agree_sound g b a h d m m' : is_sound m -> agree is_small P g b a h d m = Some m' ->
    is_sound m' /\ descends P G (minus (wrap [] (embed g) b) (wrap a (embed h) d)) [].
  Proof.
    intros Sound. unfold agree. destruct (_ && _) eqn:Valid; [|easy].
    rewrite !andb_true_iff, !valid_b_spec in Valid.
    destruct Valid as [[[[Vg%all_valid_words Vh%all_valid_words] Va] Vb] Vd]. set (r := and_then _ _).
    assert (H : yields (minus (wrap [] (embed g) b) (wrap a (embed h) d)) r).
    { apply (yields_then _ _ _ _ (multiple_form_sound [] g b m (Forall_nil _) Vg Vb Sound)).
      intros f m1 Sound1 Hf.
      apply (yields_then _ _ _ _ (multiple_form_sound a h d m1 Va Vh Vd Sound1)).
      intros f' m2 Sound2 Hf'%(gives_scaled (whole (-1))) ? ? [= <- <-]. rewrite phi_whole in Hf'.
      split; [easy|]. exact (gives_sum _ _ (gives_pile_on _ _ _ _ Hf Hf')). }
    destruct r as [[[] m2]|]; intros [= <-]. now destruct (H _ _ eq_refl) as [? []].
  Qed.
End Soundness.

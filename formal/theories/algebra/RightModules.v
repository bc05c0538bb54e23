(** A right module M over an algebra A lies in the quotient of the free algebra on the letters of both.
    The words with one generator of M span A ⊗ M there. A linear form on A that is 1 at 1 maps this
    back to M; if there is none, A and M are zero. *)

From Sigcert Require Export ModuleWords Dimension Functionals.

Section RightModules.
  Context {F : field} (P : problem) (first : nat) (G : list poly).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Hypothesis alike : forall g, In g G -> are_alike first (map snd g) = true.

  Definition product_of (m : poly) : Prop :=
    exists a g b, In g G /\ valid P a /\ valid P b /\ m = wrap a g b.
  Definition passes (test : word -> bool) (f : poly) : Prop := forall t, In t f -> test (snd t) = true.
  Definition relation_of (test : word -> bool) (m : poly) : Prop := product_of m /\ passes test m.

  Let relations := span (relation_of (is_of_module first)).

  (** The map a·m·b ↦ form(a)·m·b, which kills all the other words. *)
  Definition multiplier_for (form : word -> K) (p : word * word) : K :=
    if is_of_module first (snd p) then form (fst p) else zero.
  Definition contracted (form : word -> K) : poly -> poly :=
    map (fun t => let p := parted first (snd t) in (multiplier_for form p * fst t, snd p)).

  Lemma contracted_coefficient form f w : coefficient (contracted form f) w =
    paired (fun u => let p := parted first u in
                     if list_eq_dec Nat.eq_dec (snd p) w then multiplier_for form p else zero) f.
  Proof.
    induction f as [|t f IH]; [reflexivity|]. cbn [contracted map coefficient paired].
    fold (contracted form). rewrite IH. cbn zeta. destruct (list_eq_dec _ _ w); ring.
  Qed.

  Lemma contracted_same form f g : same f g -> same (contracted form f) (contracted form g).
  Proof. intros E w. rewrite !contracted_coefficient. now apply paired_same. Qed.

  Lemma contracted_fixed form f :
    form [] = one -> passes (is_of_module first) f -> contracted form f = f.
  Proof.
    intros One H. rewrite <- (map_id f) at 2. apply map_ext_in. intros [c w] Hw%H. cbn [fst snd] in *.
    pose proof (parted_module first w [] Hw) as E. rewrite app_nil_r in E. rewrite E.
    unfold multiplier_for. cbn [fst snd]. rewrite Hw, One. f_equal. ring.
  Qed.

  (** The words of the product share what comes before the generator, which becomes a number. *)
  Lemma contracted_later form front a g b (kept : bool) : In g G -> valid P a -> valid P b ->
    acting_b first front = true ->
    (forall u, In u (map snd g) ->
       parted first (a ++ u ++ b) = ([], a ++ u ++ b) /\ is_of_module first (a ++ u ++ b) = kept) ->
    relations (contracted form (wrap (front ++ a) g b)).
  Proof.
    intros Hg Va Vb Front H.
    replace (contracted _ _) with (scale (if kept then form front else zero) (wrap a g b)).
    - destruct kept; [|apply span_zero; coefficients; ring]. apply span_scale, span_one.
      split; [now exists a, g, b|]. intros ? (t & <- & Ht)%in_map_iff. now apply H, in_map.
    - unfold contracted, scale, wrap. rewrite !map_map. apply map_ext_in.
      intros t [Parted Kept]%(in_map snd)%H. unfold multiplier_for. cbn [fst snd].
      rewrite <- app_assoc, (parted_app first front), Parted by exact Front. cbn [fst snd].
      now rewrite Kept, app_nil_r.
  Qed.

  (** The relation comes before the generator. *)
  Lemma contracted_earlier form a g b : acting_b first a = true -> passes (acting_b first) g ->
    paired form (wrap a g (fst (parted first b))) = zero -> same (contracted form (wrap a g b)) [].
  Proof.
    intros Ha Hg Z w. destruct (parted first b) as [b' rest] eqn:E. cbn [fst] in Z.
    transitivity (paired form (wrap a g b')
                  * coefficient [(multiplier_for (fun _ => one) (b', rest), rest)] w);
      [clear Z|rewrite Z; cbn; ring].
    induction g as [|t g IH]; [cbn; ring|]. simpl.
    rewrite IH by (intros u Hu; apply Hg; now right). rewrite !parted_app, E by auto using in_eq.
    unfold multiplier_for. simpl. destruct (list_eq_dec _ rest w), (is_of_module first rest); ring.
  Qed.

  (** The map takes f into the relations, if the form kills certain relations of the algebra. *)
  Definition contracts (f : poly) : Prop := exists ps, Forall (relation_of (acting_b first)) ps
    /\ forall form, (forall p, In p ps -> paired form p = zero) -> relations (contracted form f).

  Lemma product_contracts m : product_of m -> contracts m.
  Proof.
    intros (a & g & b & Hg & Va & Vb & ->). pose proof (parted_spec first a) as Ha.
    destruct (parted first a) as [front [|x a']], Ha as (-> & Front & Hx).
    2: { exists []. split; [constructor|]. intros form _. apply Forall_app in Va as [_ Va].
         apply (contracted_later form front _ g b (is_of_module first ((x :: a') ++ head g ++ b)));
           trivial.
         intros u Hu. cbn [app parted is_of_module]. rewrite Hx, !acting_b_app. split; [reflexivity|].
         rewrite (alike_acting first (map snd g) u (head g)); auto. destruct g; [easy|now left]. }
    destruct (are_alike_spec _ _ (alike g Hg)) as [Acting|Module].
    - rewrite app_nil_r in *. exists [wrap front g (fst (parted first b))]. split.
      + pose proof (parted_spec first b) as Hb.
        destruct (parted first b) as [b' rest], Hb as (-> & Hb & _).
        apply Forall_app in Vb as [Vb _]. repeat constructor; [now exists front, g, b'|].
        intros ? (t & <- & Ht)%in_map_iff. cbn [fst snd].
        now rewrite !acting_b_app, Front, Hb, Acting by now apply in_map.
      + intros form Kills. apply span_zero, contracted_earlier; auto using in_eq.
        intros t Ht. now apply Acting, in_map.
    - exists []. split; [constructor|]. intros form _.
      apply (contracted_later form front [] g b (acting_b first b)); trivial; [constructor|].
      intros u Hu%Module. cbn [app]. split; [now apply parted_module|now apply is_of_module_app].
  Qed.

  Lemma member_contracts f : span product_of f -> contracts f.
  Proof.
    induction 1 as [f Z|f c g h (ps & Hps & Hg)%product_contracts _ (qs & Hqs & Hh) E].
    - exists []. split; [constructor|]. intros form _.
      exact (span_zero _ _ (contracted_same form f [] Z)).
    - exists (ps ++ qs). split; [now apply Forall_app|]. intros form Kills.
      apply (span_linear _ c one (contracted form g) (contracted form h));
        [apply Hg|apply Hh|]; auto using in_or_app.
      intros w. rewrite !contracted_coefficient,
        (paired_same _ f (scale c g ++ h)), paired_app, paired_scale;
        [ring|]. intros u. now rewrite coefficient_app, coefficient_scale.
  Qed.

  Lemma zero_algebra w : span (relation_of (acting_b first)) (monomial []) ->
    valid P w -> is_of_module first w = true -> relations (monomial w).
  Proof.
    intros Zero V Hw. replace (monomial w) with (wrap w (monomial []) [])
      by (cbn; now rewrite app_nil_r).
    revert Zero. apply span_wrap. intros p [(a & g & b & Hg & Va & Vb & E) Acting]. apply span_one.
    split.
    - exists (w ++ a), g, (b ++ []). rewrite E, wrap_wrap, app_nil_r. repeat split; trivial.
      now apply Forall_app.
    - intros ? (t & <- & Ht)%in_map_iff. cbn [snd]. rewrite app_nil_r, is_of_module_app; auto.
  Qed.

  Theorem right_module_embeds f : supported (fun w => valid P w /\ is_of_module first w = true) f ->
    span product_of f -> relations f.
  Proof.
    intros Supported (ps & Own & Contracts)%member_contracts. rewrite Forall_forall in Own.
    destruct (spanned_or_separated ps (monomial [])) as [Zero|(form & One & Kills)].
    - apply span_monomials. intros w []%Supported. apply zero_algebra; trivial.
      exact (span_weaken _ _ _ Own Zero).
    - assert (Whole : same (part (is_of_module first) f) f)
        by (apply part_whole; now intros w []%Supported).
      apply (span_same _ (contracted form f)); [|now apply Contracts]. intros w.
      rewrite <- (contracted_same form _ _ Whole), contracted_fixed;
        [apply Whole| |now intros t []%filter_In].
      rewrite <- One. cbn. ring.
  Qed.
End RightModules.

(** What the tests of the basis prove. *)

From Sigcert Require Export Basis.
From Sigcert Require Representations.

Section Notions.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem).

  (** The sources and the basis lie in the ideal. *)
  Record grounded (g : ground) : Prop := {
    presented : presents P (map embed (gens g));
    sources_generated : forall k, is_needed g k = true ->
      generated P (map embed (gens g)) None (embed (sources g k));
    is_sum_spec : forall target steps, is_sum g target steps = adds_up P (sources g) target steps;
    basis_members : members P (map embed (gens g)) (map embed (elements g));
    reducible_spec : forall w, is_reducible g w = true <-> divisible P (leads g) w }.

  (** The basis is as complete as its extent says. *)
  Definition decides (g : ground) : Prop := forall top, extent g = Some top ->
    groebner P (map embed (gens g)) (leads g) top /\ separates P (map embed (gens g)) (leads g) top.

  Lemma is_reduced_sound test leads g w : (forall u, divisible P leads u -> test u = true) ->
    is_reduced test g = true -> occurs w (embed g) -> ~ divisible P leads w.
  Proof.
    intros Finds H (t & Ht & <-)%occurs_embed D%Finds.
    apply (proj1 (forallb_forall _ _) H) in Ht. now rewrite D in Ht.
  Qed.
End Notions.

Section Claims.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem).
  Add Field laws : field_laws.

  Definition monic_value (f : rpoly) : poly := value (over (first_coefficient f) f).

  Lemma monic_value_spec f : headed P (embed f) -> exists c,
    monic_value f = scale c (embed f) /\ headed P (monic_value f) /\ head (monic_value f) = head f
    /\ monic P (monic_value f).
  Proof.
    intros Headed. assert (Lead : phi (first_coefficient f) <> zero)
      by (destruct f as [|[] ?]; [easy|apply Headed]).
    unfold monic_value. rewrite value_over by exact Lead. eexists. split; [reflexivity|].
    destruct f as [|[c l] f]; [easy|]. destruct Headed as [_ Below]. cbn [first_coefficient fst] in *.
    cbn [embed scale map fst snd]. replace (one / phi c * phi c)%K with one by now field.
    set (tail := map _ _). assert (Tail : Forall (fun t => precedes P (snd t) l) tail)
      by now apply Forall_map.
    assert (H : headed P ((one, l) :: tail)) by (split; [apply field_laws|exact Tail]).
    split; [exact H|]. split; [reflexivity|]. exists l. split; [exact (headed_leading P _ H)|].
    cbn. destruct (list_eq_dec _ l l); [|easy]. rewrite not_occurs; [ring|].
    intros (t & <- & Ht)%occurs_in%in_map_iff. rewrite Forall_forall in Tail.
    exact (precedes_irreflexive P _ (Tail t Ht)).
  Qed.

  Lemma monic_reducible G w : Forall (headed P) (map embed G) ->
    reducible P (map monic_value G) w <-> divisible P (map head G) w.
  Proof.
    rewrite Forall_map, Forall_forall. intros H. rewrite reducible_divisible.
    - replace (map head (map monic_value G)) with (map head G); [easy|].
      rewrite map_map. apply map_ext_in. now intros f (c & ?)%H%monic_value_spec.
    - apply Forall_map, Forall_forall. now intros f (c & ?)%H%monic_value_spec.
  Qed.

  Lemma are_interreduced_sound front f back : are_interreduced P (front ++ f :: back) = true ->
    forall w, occurs w (embed f) -> ~ divisible P (map head (front ++ back)) w.
  Proof.
    intros H w. apply (all_from_spec _ _ _ (length front) f) in H.
    2: now rewrite nth_error_app2, Nat.sub_diag.
    revert H. apply is_reduced_sound. intros u (l & (h & <- & Other)%in_map_iff & a & b & Sides & E).
    assert (exists i, i <> length front /\ nth_error (front ++ f :: back) i = Some h) as (i & Differs & At).
    { apply in_app_or in Other as [[i At]%In_nth_error|[i At]%In_nth_error].
      - assert (i < length front) by (apply nth_error_Some; congruence).
        exists i. rewrite nth_error_app1 by easy. split; [lia|easy].
      - exists (S i + length front). rewrite nth_error_app2, Nat.add_sub by lia. split; [lia|easy]. }
    set (usable := fun _ _ _ => _). set (all := map_from _ _ _).
    pose proof (find_place_spec usable snd all u) as H. destruct (find_place _ _ _); [easy|].
    rewrite <- (H a _ b (in_map_from _ _ _ _ _ At) E). apply andb_true_iff.
    rewrite allowed_b_spec, orb_true_iff, !N.ltb_lt. split; [cbn [fst]; lia|easy].
  Qed.

  Variable g : ground.
  Hypothesis given : grounded P g.

  Lemma basis_headed : Forall (headed P) (map embed (elements g)).
  Proof. apply Forall_forall. intros f Hf. now apply given. Qed.

  Lemma monic_values : map value (monic_basis g) = map monic_value (elements g).
  Proof. apply map_map. Qed.

  Lemma basis_in_ideal : Forall (ideal P) (map value (monic_basis g)).
  Proof.
    rewrite monic_values. apply Forall_map, Forall_forall.
    intros f (Member & (c & -> & _)%monic_value_spec & Valid)%(in_map embed)%(basis_members _ _ given).
    now apply span_scale, (generated_ideal P _ _ (presented _ _ given)).
  Qed.

  Lemma basis_reducible w : divisible P (leads g) w -> reducible P (map value (monic_basis g)) w.
  Proof. rewrite monic_values. apply monic_reducible, basis_headed. Qed.

  Lemma basis_claims_hold : are_interreduced P (elements g) = true -> decides P g ->
    Forall (holds P) (basis_claims g).
  Proof.
    intros Reduced Decides. pose proof basis_in_ideal as Ideal. constructor.
    - split; [exact Ideal|]. rewrite monic_values. pose proof basis_headed as Headed.
      intros ? ? ? (front & ? & E & <- & (f & back & -> & <- & <-)%map_eq_cons)%map_eq_app.
      rewrite E, map_app, Forall_app in *. destruct Headed as [Front [Own Back]%Forall_cons_iff].
      destruct (monic_value_spec f Own) as (c & Scaled & _ & _ & Monic). split; [exact Monic|].
      rewrite Scaled, <- map_app. intros w O%occurs_scaled.
      rewrite monic_reducible by now rewrite map_app, Forall_app.
      exact (are_interreduced_sound front f back Reduced w O).
    - unfold decides in Decides. pose proof (presented _ _ given).
      destruct (extent g) as [[top|]|]; repeat constructor; trivial; intros f l Hf Hl; intros;
        apply basis_reducible, (proj1 (Decides _ eq_refl) f); cbn; auto using ideal_generated.
  Qed.
End Claims.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (e : groundwork).
  Let g := ground_of P e.
  Hypothesis accepted : check_groundwork P e g = inr tt.

  Lemma groundwork_parts : generators_hold P = true /\ facts_hold P e g = true /\ basis_holds P e g = true
    /\ cover_holds P e g = true /\ diamond_holds P e g = true.
  Proof.
    revert accepted. unfold check_groundwork.
    now destruct (generators_hold P), (facts_hold P e g), (basis_holds P e g), (cover_holds P e g),
      (diamond_holds P e g).
  Qed.

  Hypothesis demands_met : met (groundwork_demands P e g).

  Theorem ground_sound : grounded P g.
  Proof.
    destruct groundwork_parts
      as (Gens & [Derived Closed]%andb_prop & [[Needed Form]%andb_prop _]%andb_prop & _).
    pose proof demands_met as [Denominators [Scales Leads]%met_app]%met_app.
    pose proof (derived_sound P _ _ _ Derived Closed Scales) as Sources.
    split; [now apply generators_present|exact Sources|apply adds_up_among_spec| |apply divisible_b_spec].
    intros ? (f & <- & Hf)%in_map_iff. rewrite forallb_forall in Needed, Form.
    destruct (andb_prop _ _ (Form f Hf)) as [Ordered Valid]. repeat split.
    - apply in_map_iff in Hf as (k & <- & Hk). auto.
    - exact (is_ordered_sound P f Ordered (met_each _ _ Leads f Hf)).
    - now apply all_valid_sound.
  Qed.

  Hypothesis units : keeps_units.

  Definition accounted (top : option N) : Prop :=
    (top = None \/ allows_bound P g = true)
    /\ forall f, generated P (map embed (gens g)) top f -> accounts P (leads g) f.

  Lemma bound_allowed : allows_bound P g = true -> cuts P = [] /\ Forall (tidy P) (map embed (gens g)).
  Proof.
    intros [One Tidy]%andb_prop. split; [now destruct (cuts P)|]. rewrite forallb_forall in Tidy.
    apply Forall_map, Forall_forall. auto using is_tidy_sound.
  Qed.

  Lemma by_cover claim : pairs e = Some claim -> allows_bound P g = true /\ forall f,
    span (Representations.products P (gens g)
      (inside_bound P (pair_order claim) (gens g) (pair_bound claim))) f ->
    accounts P (leads g) f.
  Proof.
    destruct groundwork_parts as (_ & [Derived _]%andb_prop & _ & H & _). unfold cover_holds in H.
    intros E. rewrite E in H. apply andb_prop in H as [Allowed Covered]. split; [auto|].
    intros f Hf w Hw.
    destruct (covered_sound _ _ _ _ _ units (proj1 (bound_allowed Allowed)) Derived Covered f w Hf Hw)
      as (l & D%divisible_b_spec & Divides).
    exact (divisible_divides _ _ _ _ D Divides).
  Qed.

  Lemma by_pairs top : paired_degree P e (gens g) = Some top -> accounted (Some top).
  Proof.
    unfold paired_degree. destruct (pairs e) as [claim|] eqn:E; [|easy]. apply by_cover in E as [].
    split; eauto using whole_degree_inside.
  Qed.

  Lemma by_diamond top :
    top = None \/ allows_bound P g = true -> resolves P top (gens g) (elements g) = true -> accounted top.
  Proof.
    intros Allowed H. split; [exact Allowed|]. apply resolves_sound; trivial.
    - intros f Hf. now apply ground_sound, in_map.
    - destruct Allowed as [|[]%bound_allowed]; auto.
  Qed.

  Lemma reach_sound top : reach P e (gens g) = Some top -> accounted top.
  Proof.
    destruct groundwork_parts as (_ & _ & _ & _ & H). pose proof by_pairs as Hpairs.
    unfold reach, diamond_holds in *. destruct (resolved e) as [|t|].
    - destruct (paired_degree _ _ _); intros [= <-]. eauto.
    - apply andb_prop in H as [Allowed H]. apply by_diamond in H; [|auto].
      destruct (paired_degree _ _ _); intros [= <-]; [|exact H].
      apply N.max_case; eauto.
    - intros [= <-]. apply orb_prop in H as [H|H]; [|auto using by_diamond].
      split; [now left|]. revert H. apply Action.complete_by_action_sound, ground_sound.
  Qed.

  Lemma extent_cases top : extent g = Some top -> reach P e (gens g) = Some top
    /\ (top = None \/ forallb (is_homogeneous P) (gens g) = true).
  Proof.
    cbn. destruct (reach _ _ _) as [[t|]|]; [destruct (forallb _ _)|..]; intros [= <-]; auto.
  Qed.

  Theorem units_decide : decides P g.
  Proof.
    intros top [[_ Accounts]%reach_sound Homogeneous]%extent_cases.
    now apply accounts_decide, all_homogeneous.
  Qed.

  Lemma degree_claims_hold : Forall (holds P) (degree_claims P e g).
  Proof.
    unfold degree_claims. pose proof reach_sound as Reach. pose proof ground_sound as Given.
    destruct (extent g); [easy|]. destruct (reach _ _ _) as [[top|]|]; [|easy..].
    destruct (Reach _ eq_refl) as [[[=]|[_ Tidy]%bound_allowed] Accounts].
    repeat constructor; [now apply basis_in_ideal|]. intros f l Hf Hl.
    apply basis_reducible, (Accounts f); trivial. apply combination_generated; trivial. apply Given.
  Qed.

  Lemma signature_claims_hold : Forall (holds P) (signature_claims P e g).
  Proof.
    unfold signature_claims. pose proof ground_sound as Given. pose proof (presented _ _ Given).
    destruct (pairs e) as [[o [|bound] positions]|] eqn:E; [easy| |easy].
    destruct (ranks_plainly _ _ _) eqn:Plain; [|easy].
    apply by_cover in E as [[_ Tidy]%bound_allowed Accounts].
    repeat constructor; [now apply basis_in_ideal|]. exists (plain_leads (gens g)).
    split; [eapply plain_leads_lead; eassumption|]. intros f l Hf Hl.
    apply basis_reducible, (Accounts f); trivial. eapply below_inside; eassumption.
  Qed.

  Theorem bound_claims_hold : Forall (holds P) (bound_claims P e g).
  Proof.
    unfold bound_claims. destruct (extent g) as [[|]|];
      rewrite ?Forall_app; auto using degree_claims_hold, signature_claims_hold.
  Qed.
End Soundness.

(** Whatever the check accepts is true. *)

From Sigcert Require Export Answers.

Lemma is_empty_sound {A} (l : list A) : is_empty l = true -> l = [].
Proof. now destruct l. Qed.

Lemma divisible_transitive P leads others w :
  (forall l, In l others -> divisible P leads l) -> divisible P others w -> divisible P leads w.
Proof.
  intros H (l & Hl & a & b & Hab & ->). destruct (H l Hl) as (k & Hk & u & v & Huv & ->).
  exists k. split; [exact Hk|]. exists (a ++ u), (v ++ b).
  split; [now apply allowed_app|now rewrite <- !app_assoc].
Qed.

Section Soundness.
  Context {F : field} (P : problem) (char : has_characteristic F (characteristic P)).

  Lemma heads_embed G : map head (map embed G) = map head G.
  Proof. rewrite map_map. apply map_ext, embed_head. Qed.

  Lemma are_interreduced_sound G : forall earlier,
    Forall (headed P) earlier -> Forall (headed P) (map embed G) ->
    are_interreduced P (map head earlier) G = true ->
    forall front g back, map embed G = front ++ g :: back ->
    forall w, occurs w g -> ~ reducible P (earlier ++ front ++ back) w.
  Proof.
    induction G as [|first later IH]; intros earlier He Hh H front g back E w Hw.
    - now destruct front.
    - cbn [are_interreduced map] in *. apply andb_prop in H as [Hfirst Hlater].
      inversion Hh as [|? ? Hhead Htail]; subst. destruct front as [|f front]; injection E as <- E.
      + subst back. cbn [app]. rewrite reducible_divisible by now apply Forall_app.
        rewrite map_app, heads_embed. eapply is_reduced_sound; eauto.
      + replace (earlier ++ (embed first :: front) ++ back)
          with ((earlier ++ [embed first]) ++ front ++ back) by now rewrite <- app_assoc.
        apply IH with (g := g); trivial.
        * apply Forall_app. auto.
        * rewrite map_app. cbn [map]. now rewrite embed_head.
  Qed.

  Variable e : evidence.
  Let gens := sorted_generators P.
  Let G := map (fun k => nth k (map body (facts e)) []) (basis e).
  Let leads := map head G.
  Hypothesis good_generators : generators_hold P = true.
  Hypothesis good_facts : derived P gens (facts e) = true.
  Hypothesis good_basis : basis_holds P G = true.
  Hypothesis good_cover : cover_holds P gens leads e = true.
  Hypothesis good_diamond : diamond_holds P gens G e = true.

  Let presented : presents P (map embed gens) := generators_present P char good_generators.

  Lemma basis_members : members P (map embed gens) (map embed G).
  Proof.
    intros g Hg. apply in_map_iff in Hg as (z & <- & Hz).
    destruct (andb_prop _ _ good_basis) as [H _].
    destruct (andb_prop _ _ (proj1 (forallb_forall _ _) H z Hz)) as [Hheaded Hvalid].
    repeat split; auto using is_headed_sound, all_valid_sound.
    apply (derived_sound P gens (facts e) char good_facts), in_or_app. right.
    apply in_map_iff in Hz as (k & <- & _).
    destruct (nth_in_or_default k (map body (facts e)) []) as [Hin|E]; [exact Hin|].
    apply (is_headed_sound P _ char) in Hheaded. rewrite E in Hheaded. destruct Hheaded.
  Qed.

  Lemma basis_headed : Forall (headed P) (map embed G).
  Proof. apply Forall_forall. intros g Hg. now apply basis_members. Qed.

  Lemma basis_in_ideal : Forall (ideal P) (map embed G).
  Proof.
    apply Forall_forall. intros g Hg.
    apply (generated_ideal P _ _ presented); now apply basis_members.
  Qed.

  Definition accounted (top : option N) : Prop := (top = None \/ cuts P = []) /\
    forall f, generated P (map embed gens) top f -> accounts P leads f.

  Lemma by_pairs o top positions : pairs e = Some (o, top, positions) -> accounted (Some top).
  Proof.
    intros E. pose proof good_cover as H. unfold cover_holds in H. rewrite E, !andb_true_iff in H.
    destruct H as [[Hcuts Hcovered] Hleads]. apply is_empty_sound in Hcuts. split; [auto|].
    intros f Hf l Hl. apply (divisible_transitive P leads (pair_leads (facts e) positions)).
    - intros k Hk. apply divisible_b_spec. exact (proj1 (forallb_forall _ _) Hleads k Hk).
    - eapply covered_sound; eauto. apply presented.
  Qed.

  Lemma by_diamond top : top = None \/ cuts P = [] -> resolves P top gens G = true -> accounted top.
  Proof.
    intros Hcuts H. split; [exact Hcuts|].
    apply resolves_sound; auto using basis_headed. apply presented.
  Qed.

  Lemma reach_sound top : reach e = Some top -> accounted top.
  Proof.
    pose proof good_diamond as H. pose proof by_pairs as Hpairs. unfold reach, diamond_holds in *.
    destruct (resolved e) as [|t|].
    - destruct (pairs e) as [[[o d] positions]|]; intros [= <-]. eauto.
    - apply andb_prop in H as [Hcuts H]. apply is_empty_sound in Hcuts.
      apply by_diamond in H; [|auto].
      destruct (pairs e) as [[[o d] positions]|]; intros [= <-]; [|exact H].
      apply N.max_case; eauto.
    - intros [= <-]. auto using by_diamond.
  Qed.

  Lemma extent_sound top : extent P gens e = Some top ->
    groebner P (map embed gens) leads top /\ separates P (map embed gens) leads top.
  Proof.
    pose proof reach_sound as H. unfold extent. destruct (reach e) as [[t|]|]; [| |discriminate].
    - destruct (forallb _ _) eqn:Hall; intros [= <-].
      destruct (H _ eq_refl) as [[[=]|Hcuts] Haccounts]. apply homogeneous_decides; trivial.
      apply Forall_map, Forall_forall. intros g Hg.
      apply is_homogeneous_sound. exact (proj1 (forallb_forall _ _) Hall g Hg).
    - intros [= <-]. apply complete_decides, (H _ eq_refl).
  Qed.

  Lemma basis_sound :
    Forall (holds P) (basis_claims (map (over 1 1) G) (reach e) (extent P gens e)).
  Proof.
    assert (E : map value (map (over 1 1) G) = map embed G).
    { rewrite map_map. apply map_ext, value_over_one. }
    assert (Hreducible : forall l, divisible P leads l -> reducible P (map embed G) l).
    { intros l. rewrite reducible_divisible, heads_embed; auto using basis_headed. }
    pose proof basis_in_ideal as Hideal. constructor.
    - cbn [holds]. rewrite E. split; [exact Hideal|]. intros front g back Hsplit. split.
      + exists (head g). apply headed_leading, basis_members. rewrite Hsplit. apply in_elt.
      + apply (are_interreduced_sound G []); auto using basis_headed.
        exact (proj2 (andb_prop _ _ good_basis)).
    - pose proof extent_sound as Hextent. pose proof reach_sound as Hreach.
      destruct (extent P gens e) as [[top|]|]; [| |destruct (reach e) as [[top|]|]];
        repeat apply Forall_cons; try apply Forall_nil; cbn [holds]; rewrite E.
      + split; [exact Hideal|]. intros f l Hf Hl Htop. apply Hreducible.
        apply (proj1 (Hextent _ eq_refl) f); auto using ideal_generated.
      + split; [exact Hideal|]. intros f l Hf Hl. apply Hreducible.
        apply (proj1 (Hextent _ eq_refl) f); cbn; auto using ideal_generated.
      + split; [exact Hideal|]. intros f l Hf Hl. apply Hreducible.
        apply (proj2 (Hreach _ eq_refl) f); auto using combination_generated.
  Qed.
End Soundness.

Theorem verify_sound P e claims : verify P e = inr claims -> Forall (is_true P) claims.
Proof.
  unfold verify. intros H.
  repeat match type of H with (if negb ?test then _ else _) = _ =>
    destruct test eqn:?; cbn [negb] in H; [|discriminate] end.
  apply Forall_forall. intros c Hc F char. revert c Hc. apply Forall_forall.
  assert (E := f_equal (fun r => match r with inr l => l | inl _ => [] end) H). cbv beta iota in E.
  rewrite <- E. clear H E.
  set (gens := sorted_generators P) in *. set (G := map _ (basis e)) in *.
  assert (Hpresents : presents P (map embed gens)) by now apply generators_present.
  assert (Hmembers : members P (map embed gens) (map embed G)) by now apply basis_members.
  assert (Hdecides := extent_sound P char e). fold gens G in Hdecides.
  do 5 specialize (Hdecides ltac:(assumption)).
  assert (Hsources := derived_sound P gens (facts e) char ltac:(assumption)).
  rewrite !Forall_app. split; [now apply basis_sound|]. rewrite <- (heads_embed G) in *.
  repeat split.
  - eapply dimension_sound; eassumption.
  - eapply hilbert_sound; eassumption.
  - apply Forall_flat_map, Forall_forall. intros q Hq.
    eapply query_sound; try eassumption. revert q Hq. now apply forallb_forall.
Qed.

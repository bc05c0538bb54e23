(** The series of the normal words, and the growth of the quotient. *)

From Sigcert Require Export Sizes.
From Sigcert Require Import Depiction Rational Rates.

Inductive growth := NoGrowth | GrowthDegree (k : N) | GrowthExponential.
Record series := { series_numerator : list Z; series_denominator : list Z; growth_of : growth }.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (M : subject) (g : ground) (drawn : drawing).

  Definition growth_claims (rate : growth) : list claim :=
    match rate with
    | NoGrowth => []
    | GrowthDegree k => [PolynomialGrowth M k]
    | GrowthExponential => [ExponentialGrowth M]
    end.

  (** The format allows a positive dimension only in these cases. In both, [keeps_degrees] passes. *)
  Definition is_by_degree : bool := is_empty (cuts P) || forallb (is_homogeneous P) (gens g).

  (** No reduction raises the degree, so the normal words of bounded degree span all such words. *)
  Definition keeps_degrees : bool :=
    forallb (fun f => let top := degree P (head f) in
                      forallb (fun t => degree P (snd t) <=? top)%N f) (elements g).

  Definition has_level (G : graph) (at_state : N -> summary) (k : N) : bool :=
    are_bounds G at_state && forallb (fun s => level (at_state s) <=? k)%N (starts G)
    && existsb (fun s => let js := junctions (at_state s) in
                         equal (count js) k && is_chain G s js) (starts G).

  Definition growth_is (G : graph) (rate : growth) : bool :=
    match rate with
    | NoGrowth => true
    | GrowthDegree k =>
        match survey G with
        | inl at_state =>
            if (0 <? k)%N then is_by_degree && keeps_degrees && has_level G at_state k
            else are_totals G at_state
        | inr _ => false
        end
    | GrowthExponential =>
        match survey G with inr j => existsb (fun s => is_double G s j) (starts G) | inl _ => false end
    end.

  Definition is_trimmed (q : list Z) : bool := negb (last q 1 =? 0)%Z.

  Definition check_series (claimed : option series) : outcome :=
    match claimed with
    | None => conclude [] []
    | Some (Build_series numerator denominator rate) =>
        match extent g, drawn with
        | Some None, Some G =>
            ensure is_trimmed numerator && is_trimmed denominator && (nth 0 denominator 0 =? 1)%Z
                   && series_is P G numerator denominator otherwise BadSeries;
            ensure growth_is G rate otherwise BadGrowth;
            conclude (RationalSeries M numerator denominator :: growth_claims rate) []
        | _, _ => inl BadSeries
        end
    end.
End Tests.

Lemma degree_le_length P : exists c, forall w, (degree P w <= c * N.of_nat (length w))%N.
Proof.
  assert (exists c, forall x, (weight P x <= c)%N) as [c H].
  { unfold weight. induction (weights P) as [|v ws [c IH]]; [exists 1%N; now intros [|]|].
    exists (N.max (Npos v) c). intros [|x]; cbn [nth]; [|specialize (IH x)]; lia. }
  exists c. induction w as [|x w IH]; [apply N.le_0_l|]. rewrite degree_cons. specialize (H x).
  cbn [length]. lia.
Qed.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image}.
  Context (P : problem) (M : subject) (g : ground) (drawn : drawing).
  Hypothesis given : grounded P g.
  Hypothesis faithful : is_drawing P M (leads g) drawn.
  Hypothesis decided : decides P g.
  Hypothesis kept : keeps (words_of P M) (map embed (elements g)).

  Section OnGraph.
    Variable G : graph.
    Hypothesis complete : extent g = Some None.
    Hypothesis built : graph_of P M (leads g) = Some G.
    Let formed := graph_formed _ _ _ _ built.

    Lemma series_sound numerator denominator : nth 0 denominator 0%Z = 1%Z ->
      series_is P G numerator denominator = true -> has_series P M numerator denominator.
    Proof.
      intros One H. split; [exact One|]. eexists. intros d. split.
      2: rewrite <- (series_is_sound P G formed _ _ H), at_starts_times, times_convolution;
        [reflexivity|..].
      - apply (standing_counted P M g given decided None); [easy..|]. now apply words_of_degree.
      - intros e L. apply sum_zero. intros s _. now rewrite <- (count_within_enough P G formed 0).
      - intros e. apply sum_positive. intros s.
        exact (numbers_positive _ _ (paths_of_degree_spec P G formed s e)).
    Qed.

    Lemma growth_from_below (f : nat -> Z) (bound : N -> N) s : In s (starts G) -> outgrows G f s ->
      (forall n, Z.of_N (bound n) = f (N.to_nat n)) -> grows_at_least P M bound.
    Proof.
      intros Start [c Many] Same. destruct (degree_le_length P) as [heavy Light].
      exists (heavy * N.of_nat c + generator_degree P M)%N. intros n.
      specialize (Many (N.to_nat n)). set (longest := c * S (N.to_nat n)) in *.
      apply (sum_member _ _ _ (paths_positive P G formed longest)) in Start.
      destruct (short_words _ _ _ G longest built) as (all & Distinct & Size & All).
      exists (map monomial all). rewrite map_length. split; [specialize (Same n); lia|].
      apply (monomials_independent P _ _ _ _ (presented _ _ given) (proj1 (decided _ complete))
        Distinct).
      apply Forall_forall. intros w [[Word Free] Short]%All. repeat (split; trivial).
      rewrite (degree_in_bound _ _ _ Word), <- (trail_degree _ _ _ _ built _ Word).
      specialize (Light (trail P M w)).
      assert (L : (N.of_nat (length (trail P M w)) <= N.of_nat c * (n + 1))%N) by lia.
      apply (N.mul_le_mono_l _ _ heavy) in L. lia.
    Qed.

    Lemma standing_span (W : word -> Prop) all : (forall w, W w -> words_of P M w) ->
      keeps W (map embed (elements g)) -> (forall w, standing P W (leads g) w -> In w all) ->
      spanning P W (map monomial all).
    Proof.
      intros Words Kept All.
      apply (monomials_spanning P _ _ _ _ (presented _ _ given) (basis_members _ _ given));
        [now intros w []%Words|easy|now rewrite heads_embed].
    Qed.

    Lemma totals_bound at_state : are_totals G at_state = true -> has_polynomial_growth P M 0.
    Proof.
      intros Totals. split; [|now left].
      destruct (graph_depicts _ _ _ _ built (fun _ => True) (fun s => factor (at_state s)))
        as (all & _ & _ & All).
      { intros s I%(starts_inside _ _ formed). now apply (totals_sound P). }
      exists (N.of_nat (length all)). intros n. exists (map monomial all).
      rewrite map_length, N.pow_0_r. split; [lia|]. intros f Supported.
      apply (standing_span (words_of P M)); trivial;
        [intros w ?; now apply All|now intros w []%Supported].
    Qed.

    Lemma degrees_kept n : keeps_degrees P g = true -> keeps (up_to P M n) (map embed (elements g)).
    Proof.
      intros H ? a u b I [Word Low] O. split; [exact (kept _ _ _ _ I Word O)|].
      apply in_map_iff in I as (f & <- & I). apply occurs_embed in O as (t & Term & <-).
      apply (proj1 (forallb_forall _ _) H) in I. apply (proj1 (forallb_forall _ _) I), N.leb_le in Term.
      rewrite embed_head, !degree_app in *. lia.
    Qed.

    Lemma trail_short w : words_of P M w -> (N.of_nat (length (trail P M w)) <= degree P w)%N.
    Proof.
      intros Word. rewrite (length_le_degree P), (trail_degree _ _ _ _ built _ Word). clear.
      destruct M; cbn [degree_in]; [easy|..]; induction w as [|x w IH]; try easy;
        cbn [filter]; destruct (x <? _); rewrite !degree_cons; lia.
    Qed.

    Lemma level_sound at_state k : keeps_degrees P g = true -> has_level G at_state k = true ->
      has_polynomial_growth P M k.
    Proof.
      intros Degrees
        [[Bounds Levels]%andb_prop (s & Start & [Size Chain]%andb_prop)%existsb_exists]%andb_prop. split.
      - clear s Start Size Chain. set (c := sum (fun s => Z.abs (factor (at_state s))) (starts G)).
        assert (0 <= c)%Z by (apply sum_positive; lia). exists (Z.to_N c). intros n.
        destruct (short_words _ _ _ G (N.to_nat n) built) as (all & _ & Size & All).
        exists (map monomial all). split.
        + apply N2Z.inj_le.
          rewrite map_length, nat_N_Z, Size, N2Z.inj_mul, N2Z.inj_pow, Z2N.id, Z.mul_comm by easy.
          unfold c. rewrite <- sum_scale. apply sum_le. intros s I.
          rewrite (bounds_sound P G formed _ Bounds _ _ (starts_inside _ _ formed _ I)), Z.mul_comm.
          apply (proj1 (forallb_forall _ _) Levels), N.leb_le in I.
          replace (Z.of_nat (N.to_nat n) + 1)%Z with (Z.of_N (n + 1)) by lia.
          etransitivity; [apply Z.mul_le_mono_nonneg_l with (m := Z.abs (factor (at_state s)))|].
          * apply Z.pow_nonneg. lia.
          * lia.
          * apply Z.mul_le_mono_nonneg_r, Z.pow_le_mono_r; lia.
        + apply standing_span; [now intros w []|now apply degrees_kept|]. intros w [[Word Low] Free].
          apply All. split; [easy|]. apply trail_short in Word. lia.
      - right. apply (growth_from_below _ _ s Start (chain_sound P G formed _ _ Chain)).
        apply equal_spec in Size as <-. intros n.
        now rewrite N2Z.inj_pow, count_spec, nat_N_Z, N_nat_Z.
    Qed.

    Lemma growth_sound rate : growth_is P g G rate = true -> Forall (holds P) (growth_claims M rate).
    Proof.
      destruct rate as [|k|]; cbn [growth_is]; [constructor|..]; destruct (survey G) as [at_state|j];
        try easy;
        intros H; (constructor; [|constructor]).
      - destruct (N.ltb_spec 0 k); [|replace k with 0%N by lia; exact (totals_bound _ H)].
        apply andb_prop in H as [[_ Degrees]%andb_prop H]. exact (level_sound _ _ Degrees H).
      - apply existsb_exists in H as (s & Start & Double).
        apply (growth_from_below _ _ s Start (double_sound P G formed _ _ Double)).
        intros n. now rewrite N2Z.inj_pow, N_nat_Z.
    Qed.
  End OnGraph.

  Theorem check_series_sound claimed : sound P (check_series P M g drawn claimed).
  Proof.
    destruct claimed as [[numerator denominator rate]|]; [|apply nothing_sound]. cbn [check_series].
    destruct (extent g) as [[|]|] eqn:Complete, drawn as [G|]; try easy.
    pose proof (faithful G eq_refl) as Built.
    apply ensure_sound. intros [[_ One%Z.eqb_eq]%andb_prop Series]%andb_prop. apply ensure_sound.
    intros Growth.
    apply conclude_sound. intros _. constructor; [now apply (series_sound G)|now apply (growth_sound G)].
  Qed.
End Soundness.

(** Linear forms that vanish on the ideal bound the dimension from below. *)

From Sigcert Require Export Functionals Dimension.

Section Duality.
  Context {F : field} (P : problem).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Definition annihilates (S : poly -> Prop) (form : word -> K) : Prop :=
    forall f, S f -> paired form f = zero.

  Lemma paired_agree form other f : (forall w, form w = other w) -> paired form f = paired other f.
  Proof. intros E. induction f as [|t f IH]; cbn; congruence. Qed.

  Lemma cancel_factor c x : c <> zero -> c * x = zero -> x = zero.
  Proof. destruct (equal_or_not x zero); [easy|]. intros Hc E. now destruct (mul_nonzero c x). Qed.

  (** Words are independent if, for each, some form tells it from all the later ones. *)
  Theorem triangular_infinite (W : word -> Prop) (ws : nat -> word) : (forall i, W (ws i)) ->
    (forall i, exists form, annihilates (ideal P) form /\ form (ws i) <> zero
                            /\ forall j, i < j -> form (ws j) = zero) ->
    has_infinite_dimension P W.
  Proof.
    intros Inside Forms n. exists (map monomial (map ws (seq 0 n))). split; [|split].
    - now rewrite !map_length, seq_length.
    - apply monomials_supported, Forall_map, Forall_forall. auto.
    - intros cs. rewrite combine_monomials, !map_length, seq_length. intros <-. generalize 0.
      induction cs as [|c cs IH]; intros i Member; [constructor|]. cbn in Member.
      assert (zero = c) as <-.
      { destruct (Forms i) as (form & Kills & Own & Later). apply Kills in Member. cbn in Member.
        rewrite paired_zero in Member.
        - symmetry. apply (cancel_factor _ _ Own). rewrite <- Member. ring.
        - intros w (j & <- & []%in_seq)%occurs_combine%in_map_iff. auto. }
      constructor; [easy|]. apply (IH (S i)). revert Member. apply span_same.
      intros w. cbn. destruct (list_eq_dec _ _ _); ring.
  Qed.

  (** Each element of B costs at most one of the forms. *)
  Lemma exchange (B : list poly) : forall (S : poly -> Prop) (indices : list N) (forms : N -> word -> K),
    NoDup indices -> (forall i, In i indices -> annihilates S (forms i)) ->
    (forall j, In j indices -> exists f, span (fun g => In g B \/ S g) f
       /\ forall i, In i indices -> paired (forms i) f = zero <-> i <> j) ->
    length indices <= length B.
  Proof.
    induction B as [|b B IH]; intros S indices forms Distinct Kills Dual.
    { destruct indices as [|j others]; [easy|]. destruct (Dual j) as (f & Spanned & Values); [now left|].
      exfalso. apply (Values j); [now left| |easy]. revert Spanned. apply paired_span.
      intros g [[]|]. apply Kills; cbn; auto. }
    set (S' g := b = g \/ S g).
    assert (Moved : forall f, span (fun g => In g (b :: B) \/ S g) f ->
                              span (fun g => In g B \/ S' g) f).
    { intros f. apply span_weaken. unfold S'. cbn. tauto. }
    destruct (Forall_Exists_dec _ (fun i => equal_or_not (paired (forms i) b) zero) indices)
      as [All|Some].
    - rewrite Forall_forall in All. apply le_S, (IH S' indices forms Distinct).
      + intros i Hi g [<-|]; [auto|now apply Kills].
      + intros j (f & ? & ?)%Dual. eauto.
    - apply Exists_exists in Some as (k & Hk & Pivot). destruct (in_split _ _ Hk) as (front & back & ->).
      apply NoDup_remove in Distinct as [Distinct Gone].
      assert (Kept : incl (front ++ back) (front ++ k :: back)) by auto with datatypes.
      rewrite app_length. cbn [length]. rewrite Nat.add_succ_r, <- app_length. apply le_n_S.
      apply (IH S' _ (fun i w => - paired (forms i) b / paired (forms k) b * forms k w + forms i w)
               Distinct).
      + intros i Hi g Hg. rewrite paired_combination. destruct Hg as [<-|Hg]; [now field|].
        rewrite (Kills k Hk g), (Kills i (Kept i Hi) g) by easy. ring.
      + intros j Hj. destruct (Dual j (Kept j Hj)) as (f & Spanned & Values). exists f. split; [auto|].
        intros i Hi. rewrite paired_combination, (proj2 (Values k Hk)) by congruence.
        rewrite <- (Values i (Kept i Hi)). now replace (_ * zero + _) with (paired (forms i) f) by ring.
  Qed.

  Lemma dependent_shorter B : forall cs, length cs = length B ->
    ideal P (flat_map (fun t => scale (fst t) (snd t)) (combine cs B)) ->
    Forall (eq zero) cs
    \/ exists C, length C < length B /\ forall b, In b B -> span (fun g => In g C \/ ideal P g) b.
  Proof.
    induction B as [|b B IH]; intros [|c cs] [=]; [now left|]. cbn [combine flat_map fst snd].
    intros Member.
    destruct (equal_or_not c zero) as [->|Hc].
    - destruct (IH cs) as [|(C & Short & Spans)]; [easy| |auto|].
      { revert Member. apply span_same. intros w. rewrite coefficient_app, coefficient_scale. ring. }
      right. exists (b :: C). split; [cbn; lia|]. intros g [<-|Hg%Spans]; [apply span_one; cbn; auto|].
      revert Hg. apply span_weaken. cbn. tauto.
    - right. exists B. split; [cbn; lia|]. intros g [<-|Hg]; [|apply span_one; auto].
      eapply (span_linear _ (inv c) (- inv c)).
      + apply span_one. right. exact Member.
      + apply (span_flat_map _ fst snd (combine cs B)). intros [d g] Hg%in_combine_r. apply span_one.
        auto.
      + intros w. rewrite coefficient_app, coefficient_scale. now field.
  Qed.

  (** With n forms and n words that are dual to each other, any n elements that span are independent. *)
  Theorem dual_independent (W : word -> Prop) (indices : list N) forms B : NoDup indices ->
    (forall i, In i indices -> annihilates (ideal P) (forms i)) ->
    (forall j, In j indices -> exists w, W w /\ forall i, forms i w = zero <-> i <> j) ->
    length B = length indices -> Forall (supported W) B -> spanning P W B -> independent P W B.
  Proof.
    intros Distinct Kills Dual Size Supported Spanning. split; [exact Supported|]. intros cs Many Member.
    destruct (dependent_shorter B cs Many Member) as [|(C & Short & Spans)]; [easy|].
    enough (length indices <= length C) by lia.
    apply (exchange C (ideal P) indices forms Distinct Kills).
    intros j (w & Inside & Values)%Dual. exists (monomial w). split.
    - eapply span_span; [|apply Spanning; now intros u [<-|[]]%occurs_in].
      intros g [|]; [auto|apply span_one; auto].
    - intros i _. rewrite <- Values. cbn. now replace (one * _ + _) with (forms i w) by ring.
  Qed.
End Duality.

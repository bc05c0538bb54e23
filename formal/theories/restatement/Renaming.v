(** The second problem of a restatement, and why it presents the same quotient or its opposite. *)

From Sigcert Require Export Substitution Reversal Stated ModuleWords.

(** For each new letter its word, and for each old letter the new one that names it. *)
Record renaming := { meanings : list word; names : list nat; backwards : bool }.

Section Renaming.
  (** Of [order], only the variables and their order are used. *)
  Variables (P order : problem) (r : renaming).

  Definition meaning (z : nat) : word := nth z (meanings r) [].
  Definition name (x : nat) : nat := nth x (names r) 0.
  Definition forth (w : word) : word := directed (backwards r) (map name w).
  Definition back (w : word) : word := flat_map meaning (directed (backwards r) w).

  Definition added : list nat :=
    filter (fun z => negb (word_eqb (forth (meaning z)) [z])) (alphabet order).
  Definition definition (z : nat) : stated := [(Whole 1, [z]); (Whole (-1), forth (meaning z))].

  Definition restated : problem := {|
    characteristic := characteristic P; equations := equations P; conditions := conditions P;
    weights := weights order; cuts := cuts order; wreath := wreath order; kind := TwoSided;
    generators := map (mapped forth) (generators P) ++ map definition added |}.

  Definition is_renaming : bool :=
    match kind P with TwoSided => true | _ => false end && forallb (all_valid P) (generators P)
    && forallb (fun x => valid_b order [name x] && word_eqb (meaning (name x)) [x]) (alphabet P)
    && forallb (fun z => valid_b P (meaning z)) (alphabet order).

  (** Generators name generators, and the other letters have none in their words. *)
  Definition keeps_generators (first first' : nat) : bool :=
    negb (backwards r) && forallb (fun x => Bool.eqb (x <? first) (name x <? first')) (alphabet P)
    && forallb (fun z => if z <? first' then acting_b first (meaning z)
                         else match meaning z with [x] => first <=? x | _ => false end) (alphabet order).

  Definition keeps_subject (M M' : subject) : bool :=
    match M, M' with
    | OfAlgebra, OfAlgebra => true
    | OfLeftModule first, OfLeftModule first' | OfRightModule first, OfRightModule first' =>
        keeps_generators first first'
    | _, _ => false
    end.

  (** * Words *)

  Lemma all_letters Q test x :
    forallb test (alphabet Q) = true -> x < length (weights Q) -> test x = true.
  Proof. rewrite forallb_forall. intros H L. apply H, in_seq. lia. Qed.

  Lemma forth_wrap a w b : forth (a ++ w ++ b)
    = forth (if backwards r then b else a) ++ forth w ++ forth (if backwards r then a else b).
  Proof. unfold forth. rewrite !map_app, directed_wrap. now destruct (backwards r). Qed.

  Lemma back_wrap a w b : back (a ++ w ++ b)
    = back (if backwards r then b else a) ++ back w ++ back (if backwards r then a else b).
  Proof. unfold back. now rewrite directed_wrap, !flat_map_app. Qed.

  Lemma back_letter z : back [z] = meaning z.
  Proof. unfold back. destruct (backwards r); apply app_nil_r. Qed.

  Lemma forth_back w : forth (back w) = flat_map (fun z => forth (meaning z)) w.
  Proof.
    induction w as [|z w IH]; [unfold forth, back; now destruct (backwards r)|].
    cbn [flat_map]. rewrite <- IH, <- back_letter. change (z :: w) with ([] ++ [z] ++ w).
    rewrite back_wrap, forth_wrap. unfold forth, back. now destruct (backwards r).
  Qed.

  Hypothesis accepted : is_renaming = true.

  Lemma renaming_parts : kind P = TwoSided /\ (forall f, In f (generators P) -> all_valid P f = true)
    /\ (forall x, x < length (weights P) -> name x < length (weights order) /\ meaning (name x) = [x])
    /\ forall z, z < length (weights order) -> valid P (meaning z).
  Proof.
    revert accepted. unfold is_renaming.
    intros [[[Two Valid]%andb_prop Names]%andb_prop Words]%andb_prop.
    split; [now destruct (kind P)|]. split; [now apply forallb_forall|]. split.
    - now intros x [?%valid_b_spec%Forall_inv ?%word_eqb_spec]%(all_letters _ _ _ Names)%andb_prop.
    - now intros z ?%(all_letters _ _ _ Words)%valid_b_spec.
  Qed.

  Lemma forth_valid w : valid P w -> valid restated (forth w).
  Proof. intros V. apply directed_all, Forall_map. revert V. apply Forall_impl, renaming_parts. Qed.

  Lemma back_valid w : valid restated w -> valid P (back w).
  Proof. intros V. apply Forall_flat_map, directed_all. revert V. apply Forall_impl, renaming_parts. Qed.

  Lemma back_forth w : valid P w -> back (forth w) = w.
  Proof.
    unfold back, forth. rewrite directed_twice. destruct renaming_parts as (_ & _ & Names & _).
    induction 1 as [|x w [_ E]%Names _ IH]; [easy|]. cbn. now rewrite E, IH.
  Qed.

  Lemma generators_kept first first' : keeps_generators first first' = true -> backwards r = false
    /\ (forall u, valid P u -> acting first u -> acting first' (map name u))
    /\ (forall x, valid P [x] -> first <= x -> first' <= name x)
    /\ (forall u, valid restated u -> acting first' u -> acting first (flat_map meaning u))
    /\ forall z, valid restated [z] -> first' <= z -> exists x, meaning z = [x] /\ first <= x.
  Proof.
    intros [[Forward%negb_true_iff Names]%andb_prop Words]%andb_prop. split; [easy|].
    unfold acting, valid. cbn [weights restated]. repeat split.
    - intros u. rewrite Forall_map, !Forall_forall. intros V A x Hx.
      pose proof (eqb_prop _ _ (all_letters _ _ x Names (V x Hx))) as E.
      apply Nat.ltb_lt. rewrite <- E. now apply Nat.ltb_lt, A.
    - intros x E%Forall_inv%(all_letters _ _ _ Names)%eqb_prop. now rewrite <- !Nat.ltb_ge, E.
    - intros u. rewrite Forall_flat_map, !Forall_forall. intros V A z Hz.
      pose proof (all_letters _ _ z Words (V z Hz)) as E. cbv beta in E.
      rewrite (proj2 (Nat.ltb_lt _ _) (A z Hz)) in E. now apply acting_b_spec.
    - intros z E%Forall_inv%(all_letters _ _ _ Words) L%Nat.ltb_ge. rewrite L in E.
      destruct (meaning z) as [|x []]; try easy. apply Nat.leb_le in E. eauto.
  Qed.

  Lemma subject_forth M M' w :
    keeps_subject M M' = true -> words_of P M w -> words_of restated M' (forth w).
  Proof.
    intros Keeps [V Shape]. split; [now apply forth_valid|]. unfold forth.
    destruct M, M'; try easy; apply generators_kept in Keeps as (-> & Acting & Generator & _);
      cbn [directed].
    - destruct Shape as (u & x & -> & A & L). apply Forall_app in V as []. rewrite map_app. cbn. eauto 7.
    - destruct Shape as (x & u & -> & A & L). apply (Forall_app _ [x]) in V as []. cbn. eauto 7.
  Qed.

  Lemma subject_back M M' w :
    keeps_subject M M' = true -> words_of restated M' w -> words_of P M (back w).
  Proof.
    intros Keeps [V Shape]. split; [now apply back_valid|]. unfold back.
    destruct M, M'; try easy; apply generators_kept in Keeps as (-> & _ & _ & Acting & Generator);
      cbn [directed].
    - destruct Shape as (u & z & -> & A & L). apply Forall_app in V as [Vu Vz].
      destruct (Generator z Vz L) as (x & E & ?). rewrite flat_map_app. cbn. rewrite E. cbn. eauto 7.
    - destruct Shape as (z & u & -> & A & L). apply (Forall_app _ [z]) in V as [Vz Vu].
      destruct (Generator z Vz L) as (x & E & ?). cbn. rewrite E. cbn. eauto 7.
  Qed.

  (** * Ideals *)

  Context {F : field}.
  Add Field laws : field_laws.

  Lemma generator_member Q f : kind Q = TwoSided -> In f (generators Q) -> ideal Q (value f).
  Proof.
    intros Two Hf. apply span_one. exists [], f, []. rewrite wrap_nil. unfold valid.
    auto using allowed_nil.
  Qed.

  Lemma ideal_mapped Q Q' h : kind Q' = TwoSided -> (forall w, valid Q w -> valid Q' (h w)) ->
    (forall a w b, h (a ++ w ++ b)
       = h (if backwards r then b else a) ++ h w ++ h (if backwards r then a else b)) ->
    (forall f, In f (generators Q) -> ideal Q' (mapped h (value f))) ->
    forall f, ideal Q f -> ideal Q' (mapped h f).
  Proof.
    intros Two Valid Wrap Generators g. apply span_mapped.
    intros ? (a & f & b & Hf%Generators & Va & Vb & _ & ->).
    replace (mapped h _) with
      (wrap (h (if backwards r then b else a)) (mapped h (value f)) (h (if backwards r then a else b))).
    - apply ideal_wrap; [unfold allowed; now rewrite Two|..|easy]; destruct (backwards r); auto.
    - unfold wrap, mapped. rewrite !map_map. apply map_ext. intros t. cbn. now rewrite Wrap.
  Qed.

  Theorem members_forth f : ideal P f -> ideal restated (mapped forth f).
  Proof.
    apply (ideal_mapped P restated forth eq_refl forth_valid forth_wrap). intros g Hg.
    rewrite <- value_mapped. apply generator_member, in_or_app; auto using in_map.
  Qed.

  Lemma members_back f : ideal restated f -> ideal P (mapped back f).
  Proof.
    destruct renaming_parts as (Two & Valid & _ & Words).
    apply (ideal_mapped restated P back Two back_valid back_wrap).
    intros ? [(g & <- & Hg)%in_map_iff|(z & <- & [[_ Hz]%in_seq _]%filter_In)%in_map_iff]%in_app_or.
    - rewrite value_mapped, mapped_mapped.
      eapply congruent_member; [|exact (generator_member P g Two Hg)].
      apply mapped_congruent. intros w ->%(all_valid_stated P g (Valid g Hg))%back_forth.
      now apply same_congruent.
    - apply span_zero. intros w. cbn [definition value mapped map fst snd coefficient].
      rewrite back_letter, back_forth by auto. cbn. destruct (list_eq_dec _ _ w); ring.
  Qed.

  Lemma letter_congruent z :
    valid restated [z] -> congruent restated [(one, forth (meaning z))] [(one, [z])].
  Proof.
    intros V%Forall_inv. destruct (word_eqb (forth (meaning z)) [z]) eqn:E.
    { apply word_eqb_spec in E as ->. now apply same_congruent. }
    apply congruent_symmetric, (span_same _ (value (definition z))).
    - coefficients. cbn [definition value map fst snd coefficient evaluate].
      change (of_Z (-1)) with (opp one). rewrite of_Z_1. do 2 destruct (list_eq_dec _ _ _); ring.
    - apply generator_member, in_or_app; [easy|]. right. apply in_map, filter_In. rewrite E.
      split; [apply in_seq; cbn in V; lia|easy].
  Qed.

  Lemma word_congruent w : valid restated w -> congruent restated [(one, forth (back w))] [(one, w)].
  Proof.
    induction w as [|z w IH]; rewrite forth_back; [intros _; now apply same_congruent|].
    intros [Vz Vw]%(Forall_app _ [z]). cbn [flat_map]. rewrite <- forth_back.
    assert (Empty : valid restated []) by constructor.
    apply congruent_transitive with [(one, z :: forth (back w))].
    - exact (congruent_wrap restated [] _ _ _ I Empty (forth_valid _ (back_valid _ Vw))
               (letter_congruent z Vz)).
    - pose proof (congruent_wrap restated [z] _ _ [] I Vz Empty (IH Vw)) as H. cbn in H.
      now rewrite !app_nil_r in H.
  Qed.

  Theorem restated_equivalent M M' : keeps_subject M M' = true ->
    same_quotient P restated (words_of P M) (words_of restated M') forth back.
  Proof.
    intros Keeps. split; [exact members_forth|exact members_back|..]; intros w Hw; pose proof (proj1 Hw);
      eauto using subject_forth, subject_back, back_forth, word_congruent.
  Qed.
End Renaming.

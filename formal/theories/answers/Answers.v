(** The answers that a basis gives: on queries, the dimension and the Hilbert counts. *)

From Sigcert Require Export Stated.

Lemma within_b_sound top d : within_b top d = true -> within top d.
Proof. destruct top; cbn; [apply N.leb_le|trivial]. Qed.

Lemma counted_iff (A B : word -> Prop) n : (forall w, A w <-> B w) -> counted A n -> counted B n.
Proof.
  intros E (all & H1 & H2 & H3). exists all. repeat split; trivial; rewrite H3; apply E.
Qed.

Section Answers.
  Context {F : field} (P : problem) (char : has_characteristic F (characteristic P)).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Variables (gens G : list poly) (sources : list zpoly) (x : option (option N)).
  Let leads := map head G.
  Hypothesis presented : presents P gens.
  Hypothesis basis_members : members P gens G.
  Hypothesis sources_generated : forall g, In g sources -> generated P gens None (embed g).
  Hypothesis decides :
    forall top, x = Some top -> groebner P gens leads top /\ separates P gens leads top.

  Lemma dimension_sound d :
    dimension_holds P leads x d = true -> Forall (holds P) (dimension_claims d).
  Proof.
    destruct d; [constructor| |]; destruct x as [[|]|]; try discriminate;
      destruct (decides _ eq_refl) as [Hg _]; intros H; (constructor; [|constructor]).
    - eapply finite_dimension; eauto using total_is_sound.
    - eapply infinite_dimension; eauto using is_infinite_sound.
  Qed.

  Lemma hilbert_sound counts :
    hilbert_holds P leads x counts = true -> Forall (holds P) (hilbert_claims counts).
  Proof.
    destruct counts as [|first later]; [constructor|]. destruct x as [top|]; [|discriminate].
    destruct (decides _ eq_refl) as [Hg _]. intros H. apply andb_prop in H as [Htop H].
    constructor; [|constructor]. intros d n Hd.
    assert (Hin : within top (N.of_nat d)).
    { assert (d < length (first :: later))%nat by (apply nth_error_Some; congruence).
      apply within_b_sound in Htop. destruct top; cbn in *; [lia|trivial]. }
    eapply counted_iff; [|exact (counts_are_sound _ _ _ H _ _ Hd)].
    intros w. split; intros [Hw E]; (split; [|exact E]); rewrite <- E in Hin;
      apply (normal_avoids P gens G top w presented basis_members Hg Hin), Hw.
  Qed.

  Section Query.
    Variable q : query.
    Hypothesis accepted : query_holds P sources leads x q = true.
    Let r := embed (rest q).

    Lemma query_parts : exists c, c <> zero /\ value (remainder_of q) = scale c r
      /\ ideal P (minus (value (asked q)) (scale c r))
      /\ in_algebra P r /\ is_reduced P leads (rest q) = true.
    Proof.
      pose proof accepted as H. unfold query_holds in H. rewrite !andb_true_iff in H.
      destruct H as [[[[[[[Hc Vf] Vr] Ha] Hr] Hsum] Hreduced] _].
      apply (clears_sound P char) in Hc as [Hd E]. apply (is_nonzero P char) in Ha, Hr.
      apply all_valid_sound in Vf, Vr. rewrite E in Vf. fold r in Vr.
      set (d := of_Z (denominator (asked q))) in *.
      exists (of_Z (rest_times q) / (of_Z (asked_times q) * d)). repeat split; trivial.
      - intros Z. apply Hr.
        transitivity (of_Z (rest_times q) / (of_Z (asked_times q) * d) * (of_Z (asked_times q) * d));
          [field; auto|rewrite Z; ring].
      - unfold remainder_of. rewrite value_over; rewrite of_Z_mul; auto using mul_nonzero.
      - apply (generated_ideal P gens _ presented).
        + intros w Hw. destruct (equal_or_not (coefficient r w) zero) as [Z|N]; [|exact (Vr w N)].
          apply Vf. unfold occurs in *. rewrite coefficient_scale. apply mul_nonzero; [exact Hd|].
          intros Y. apply Hw. rewrite coefficient_minus, coefficient_scale, Z, Y. ring.
        + eapply (adds_up_sound _ _ _ _ _ char) in Hsum.
          2: { intros s g _ Hg Hok. apply generated_wrap; [exact Hok|].
               apply sources_generated. eapply nth_error_In, Hg. }
          eapply (span_linear _ (- one / (of_Z (asked_times q) * d)) zero); try exact Hsum.
          intros w. rewrite embed_minus, !embed_scale, E, !coefficient_minus, !coefficient_scale.
          fold r. field. auto.
    Qed.

    Lemma equation_sound : holds P
      ((if forallb (is_decided P x) (rest q) then NormalForm else Congruent) (asked q) (remainder_of q)).
    Proof.
      destruct query_parts as (c & _ & E & Hideal & Hvalid & Hreduced).
      destruct (forallb _ _) eqn:Hall; cbn [holds]; rewrite E; [split|]; trivial.
      intros w Hw. apply occurs_scaled in Hw. destruct (occurs_embed _ _ Hw) as (t & Ht & <-).
      apply (proj1 (forallb_forall _ _) Hall) in Ht. destruct x as [top|]; [|discriminate].
      destruct (decides _ eq_refl) as [Hg _]. apply within_b_sound in Ht.
      apply (normal_avoids P gens G top _ presented basis_members Hg Ht).
      split; [auto|]. eapply is_reduced_sound; eauto.
    Qed.

    Lemma member_sound : rest q = [] -> holds P (Member (asked q)).
    Proof.
      destruct query_parts as (c & _ & _ & Hideal & _). unfold r in Hideal. intros E.
      rewrite E in Hideal. unfold minus in Hideal. cbn in Hideal. now rewrite app_nil_r in Hideal.
    Qed.

    Lemma not_member_sound t : is_decided P x t = true ->
      nonzero P (zcoefficient (rest q) (snd t)) = true -> holds P (NotMember (asked q)).
    Proof.
      destruct query_parts as (c & Hc & _ & Hideal & _ & Hreduced). intros Ht Hn Hmember.
      destruct x as [top|]; [|discriminate]. destruct (decides _ eq_refl) as [_ Hs].
      apply (Hs r (snd t)).
      - apply (ideal_generated P gens _ presented).
        apply (span_linear _ (one / c) (- one / c) _ _ _ Hmember Hideal).
        intros w. rewrite coefficient_minus, coefficient_scale. field. exact Hc.
      - intros u. apply is_reduced_sound, Hreduced.
      - apply within_b_sound, Ht.
      - unfold occurs, r. rewrite embed_coefficient. apply (is_nonzero P char), Hn.
    Qed.

    Lemma query_sound : Forall (holds P) (query_claims P x q).
    Proof.
      pose proof equation_sound as Hequation. unfold query_claims, answer.
      destruct (is_empty (rest q)) eqn:Hempty; [|destruct (existsb _ _) eqn:Hterm].
      - constructor; [|constructor]. apply member_sound. now destruct (rest q).
      - apply existsb_exists in Hterm as (t & _ & Ht). apply andb_prop in Ht as [Hd Hn].
        constructor; [exact (not_member_sound t Hd Hn)|auto].
      - auto.
    Qed.
  End Query.
End Answers.

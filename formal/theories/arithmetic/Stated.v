(** Stated polynomials, and the integer ones that stand for them. *)

From Sigcert Require Export Check Quotient.

Section Stated.
  Context {F : field} (P : problem) (char : has_characteristic F (characteristic P)).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Lemma is_nonzero n : nonzero P n = true -> of_Z n <> zero.
  Proof. apply nonzero_spec, char. Qed.

  Lemma value_over c d g : of_Z d <> zero -> value (over c d g) = scale (of_Z c / of_Z d) (embed g).
  Proof.
    intros Hd. unfold value, over, scale, embed. rewrite !map_map. apply map_ext.
    intros [n w]. cbn [fst snd]. rewrite of_Z_mul. f_equal. field. exact Hd.
  Qed.

  Lemma value_over_one g : value (over 1 1 g) = embed g.
  Proof.
    unfold value, over, embed. rewrite map_map. apply map_ext.
    intros [n w]. cbn [fst snd]. rewrite Z.mul_1_l, of_Z_1. f_equal. field. apply field_laws.
  Qed.

  Lemma clears_sound f : clears P f = true ->
    of_Z (denominator f) <> zero /\ embed (cleared f) = scale (of_Z (denominator f)) (value f).
  Proof.
    unfold clears, cleared. generalize (denominator f) as common. intros common H.
    apply andb_prop in H as [Hc Hall]. apply is_nonzero in Hc. split; [exact Hc|].
    unfold embed, scale, value. rewrite !map_map. apply map_ext_in. intros [[n d] w] Hin.
    rewrite forallb_forall in Hall. apply Hall, Z.eqb_eq in Hin. cbn [fst snd] in *.
    apply (f_equal of_Z) in Hin. rewrite of_Z_mul in *. rewrite <- Hin in *. f_equal.
    field. intros E. apply Hc. rewrite E. ring.
  Qed.

  Lemma occurs_embed g w : occurs w (embed g) -> exists t, In t g /\ snd t = w.
  Proof.
    intros H. apply occurs_in in H. unfold embed in H. rewrite map_map in H.
    apply in_map_iff in H as (t & E & Ht). eauto.
  Qed.

  Lemma occurs_scaled c f w : occurs w (scale c f) -> occurs w f.
  Proof. unfold occurs. rewrite coefficient_scale. intros H E. apply H. rewrite E. ring. Qed.

  Lemma all_valid_sound g : all_valid P g = true -> in_algebra P (embed g).
  Proof.
    intros H w Hw. apply occurs_embed in Hw as (t & Ht & <-).
    apply valid_b_spec. exact (proj1 (forallb_forall _ _) H t Ht).
  Qed.

  Lemma is_reduced_sound leads g w :
    is_reduced P leads g = true -> occurs w (embed g) -> ~ divisible P leads w.
  Proof.
    intros H Hw D. apply occurs_embed in Hw as (t & Ht & <-). apply divisible_b_spec in D.
    apply (proj1 (forallb_forall _ _) H) in Ht. rewrite D in Ht. discriminate.
  Qed.

  Lemma is_homogeneous_sound g : is_homogeneous P g = true -> homogeneous P (embed g).
  Proof.
    intros H t Ht. rewrite embed_head. apply in_map_iff in Ht as (u & <- & Hu).
    apply N.eqb_eq. exact (proj1 (forallb_forall _ _) H u Hu).
  Qed.

  Lemma empty_sum f w : adds_up P [] f [] = true -> coefficient (embed f) w = zero.
  Proof.
    intros H. apply (adds_up_sound _ _ _ _ (fun _ => False) char) in H; [|intros ? ? []].
    destruct H as [f' H|]; [apply H|contradiction].
  Qed.

  Lemma difference_zero (a b : K) : a - b = zero -> a = b.
  Proof. intros H. transitivity (a - b + b); [ring|]. rewrite H. ring. Qed.

  Lemma generators_present : generators_hold P = true -> presents P (map embed (sorted_generators P)).
  Proof.
    unfold generators_hold, presents, sorted_generators.
    induction (generators P) as [|f others IH]; cbn [forallb map]; [repeat split; constructor|].
    intros H. apply andb_prop in H as [H Hothers]. destruct (IH Hothers) as (A & B & C).
    unfold sorts_to in H. rewrite !andb_true_iff in H. destruct H as [[[Hc Hsum] Htidy] Hvalid].
    apply clears_sound in Hc as [Hd E].
    repeat split; constructor; auto using is_tidy_sound, all_valid_sound.
    exists (of_Z (denominator f)). split; [exact Hd|]. intros w. rewrite <- E.
    apply (empty_sum _ w) in Hsum. rewrite embed_minus, coefficient_minus in Hsum.
    apply difference_zero, Hsum.
  Qed.
End Stated.

(** A basis that is complete over Q is complete in every field in which it keeps its leading words and
    stays in the ideal. Dividing an integer member by it needs no other inverse, so the conditions of
    the diamond lemma carry over. How completeness was shown over Q plays no part. *)

From Sigcert Require Import Integers Fields Check.

Local Instance plain_integers : arithmetic := integers 0.
Local Instance integers_in (F : field) : @image F plain_integers := integers_image 0 eq_refl.

Fixpoint integer_coefficient (f : rpoly) (w : word) : Z :=
  match f with
  | [] => 0
  | (c, u) :: later => Z.add (if list_eq_dec Nat.eq_dec u w then c else 0%Z) (integer_coefficient later w)
  end.

(** A combination of two polynomials that has no term in a word. *)
Definition cancelled (w : word) (f m : rpoly) : rpoly :=
  rminus (rscale (integer_coefficient m w) f) (rscale (integer_coefficient f w) m).

Section AnyField.
  Context {F : field} (P : problem).
  Add Field laws : field_laws.

  Lemma embed_coefficient f w : coefficient (embed f) w = of_Z (integer_coefficient f w).
  Proof.
    induction f as [|[c u] f IH]; [easy|]. cbn [integer_coefficient]. rewrite of_Z_add, <- IH.
    cbn [embed map coefficient fst snd]. now destruct (list_eq_dec _ u w).
  Qed.

  Lemma embed_cancelled w f m : embed (cancelled w f m)
    = minus (scale (coefficient (embed m) w) (embed f)) (scale (coefficient (embed f) w) (embed m)).
  Proof. unfold cancelled. now rewrite embed_minus, !embed_scale, !embed_coefficient. Qed.

  Lemma cancelled_below l f m u : leading P (embed f) l -> leading P (embed m) l ->
    occurs u (embed (cancelled l f m)) -> precedes P u l.
  Proof.
    rewrite embed_cancelled. intros [_ Lf] [_ Lm] O.
    assert (u = l \/ precedes P u l) as [->|]; trivial.
    - apply occurs_minus in O as [?%occurs_scaled|?%occurs_scaled]; auto.
    - destruct O. rewrite coefficient_minus, !coefficient_scale. ring.
  Qed.

  Lemma cancelled_member S w f m : span S (embed f) -> span S (embed m) -> span S (embed (cancelled w f m)).
  Proof. intros Hf Hm. rewrite embed_cancelled. unfold minus. auto using span_app, span_scale. Qed.

  Lemma cancelled_back S w f m : occurs w (embed m) ->
    span S (embed (cancelled w f m)) -> span S (embed m) -> span S (embed f).
  Proof.
    rewrite embed_cancelled. intros O Hc Hm.
    apply (span_linear S (one / coefficient (embed m) w)%K
             (coefficient (embed f) w / coefficient (embed m) w)%K _ _ _ Hc Hm).
    coefficients. now field.
  Qed.

  Lemma element_multiple g a f b : grounded P g -> In f (elements g) -> allowed P a b ->
    leading P (embed (rwrap a f b)) (a ++ head f ++ b)
    /\ generated P (map embed (gens g)) None (embed (rwrap a f b)).
  Proof.
    intros Given (Member & Headed & _)%(in_map embed)%(basis_members _ _ Given) Sides.
    rewrite embed_wrap. split; [|now apply generated_wrap].
    rewrite <- (embed_head f), <- head_wrap by now destruct f. now apply headed_leading, headed_wrap.
  Qed.
End AnyField.

Section Transfer.
  Variables (F : field) (P : problem) (g : ground) (top : option N).
  Local Notation embed_Q := (@embed rationals _ _).
  Local Notation embed_F := (@embed F _ _).
  Local Notation member_Q f := (@generated rationals P (map embed_Q (gens g)) None (embed_Q f)).
  Let G := map embed_F (elements g).

  Hypothesis over_Q : @grounded rationals _ _ P g.
  Hypothesis complete : @groebner rationals P (map embed_Q (gens g)) (leads g) top.
  Hypothesis over_F : @grounded F _ _ P g.

  Lemma standard (ok : word -> Prop) f : (forall u w, precedes P u w -> ok w -> ok u) ->
    (forall w, ok w -> within top (degree P w)) ->
    member_Q f -> (forall w, @occurs rationals w (embed_Q f) -> ok w) -> span (multiple P G ok) (embed_F f).
  Proof.
    intros Downward Inside.
    assert (Zero : forall f, (forall w, @coefficient rationals (embed_Q f) w = @zero rationals) ->
                     span (multiple P G ok) (embed_F f)).
    { intros h H. apply span_zero. intros w. specialize (H w).
      rewrite embed_coefficient. rewrite embed_coefficient in H.
      now apply rationals_characteristic, Z.divide_0_l in H as ->. }
    intros Member Words. destruct (@zero_or_leading rationals P (embed_Q f)) as [|[l Lead]]; [auto|].
    pose proof (Words l (proj1 Lead)) as Ok. clear Words. revert f Member Lead.
    induction l as [l IH] using (well_founded_ind (precedes_well_founded P)). intros f Member Lead.
    destruct (complete _ _ Member Lead (Inside l Ok)) as (? & (h & <- & Hh)%in_map_iff & a & b & Sides & E).
    destruct (element_multiple P g a h b over_Q Hh Sides) as [Lead_Q Multiple].
    destruct (element_multiple P g a h b over_F Hh Sides) as [[Stays _] _]. rewrite <- E in *.
    apply (cancelled_back _ l f _ Stays).
    - destruct (@zero_or_leading rationals P (embed_Q (cancelled l f (rwrap a h b)))) as [|[u Next]]; [auto|].
      pose proof (cancelled_below P _ _ _ _ Lead Lead_Q (proj1 Next)) as Lower.
      apply (IH u); eauto. now apply cancelled_member.
    - apply span_one. exists a, (embed_F h), b. rewrite embed_head, embed_wrap, <- E. unfold G.
      auto using in_map.
  Qed.

  Hypothesis by_degree : top = None \/ cuts P = [].

  Lemma within_downward u w : precedes P u w -> within top (degree P w) -> within top (degree P u).
  Proof. intros L. apply (within_below P top by_degree). now right. Qed.

  Lemma multiples_near f h a1 b1 a2 b2 w : In f (elements g) -> In h (elements g) ->
    allowed P a1 b1 -> allowed P a2 b2 -> a1 ++ head f ++ b1 = w -> a2 ++ head h ++ b2 = w ->
    within top (degree P w) -> near P G w (wrap a1 (embed_F f) b1) (wrap a2 (embed_F h) b2).
  Proof.
    intros Hf Hh S1 S2 E1 E2 Within.
    destruct (element_multiple P g _ _ _ over_Q Hf S1), (element_multiple P g _ _ _ over_Q Hh S2).
    destruct (element_multiple P g _ _ _ over_F Hf S1) as [[O1 _] _].
    destruct (element_multiple P g _ _ _ over_F Hh S2) as [[O2 _] _]. rewrite E1, E2 in *.
    rewrite <- !embed_wrap. do 2 eexists. split; [exact O2|]. split; [exact O1|]. rewrite <- embed_cancelled.
    apply standard; eauto using precedes_transitive, within_downward.
    - now apply cancelled_member.
    - intros u. now apply cancelled_below.
  Qed.

  Hypothesis even : top = None \/ forallb (is_homogeneous P) (gens g) = true.

  Lemma generator_standard a f b : In f (gens g) -> allowed P a b ->
    within top (degree P (a ++ head f ++ b)) -> generated P G top (wrap a (embed_F f) b).
  Proof.
    intros Hf Sides Within. rewrite <- embed_wrap.
    apply standard; eauto using within_downward; rewrite embed_wrap.
    - apply span_one. exists a, (embed_Q f), b. repeat split; auto using in_map.
    - destruct even as [->|Even]; [easy|]. intros w (u & -> & (t & Ht & <-)%occurs_embed)%occurs_wrap.
      apply (proj1 (forallb_forall _ _) Even) in Hf. apply (proj1 (forallb_forall _ _) Hf), N.eqb_eq in Ht.
      now rewrite !degree_app, Ht in *.
  Qed.

  Theorem transferred f : generated P (map embed_F (gens g)) top f -> accounts P (leads g) f.
  Proof.
    intros Hf. unfold leads. rewrite <- (@heads_embed F _ _). apply diamond with top; trivial.
    - intros h Hh. now apply over_F.
    - intros ? ? b a d (h & <- & Hh)%in_map_iff (k & <- & Hk)%in_map_iff. rewrite !embed_head.
      intros (E & S1 & S2 & _)%ambiguities_sound Within. left. now apply multiples_near.
    - revert Hf. apply span_span. intros m (a & ? & b & (h & <- & Hh)%in_map_iff & Sides & Within & ->).
      rewrite embed_head in Within. now apply generator_standard.
  Qed.
End Transfer.

Lemma met_over_rationals F ds : @met F _ _ ds -> @met rationals _ _ ds.
Proof.
  apply Forall_impl. intros d. apply Exists_impl. intros n Stays E%rationals_characteristic%Z.divide_0_l.
  apply Stays. now rewrite E.
Qed.

Theorem integers_decisive F P : @decisive F (integers 0) (integers_image 0 eq_refl) P.
Proof.
  intros w Accepted Met top Extent. pose proof (met_over_rationals F _ Met) as Met_Q.
  pose proof (@integers_keep_units rationals 0 eq_refl rationals_characteristic) as Units.
  destruct (@units_decide rationals _ _ P w Accepted Met_Q Units _ Extent) as [Complete _].
  destruct (extent_cases P w top Extent) as [Reach Even].
  destruct (@reach_sound rationals _ _ P w Accepted Met_Q Units _ Reach) as [Allowed _].
  apply accounts_decide; [|now apply all_homogeneous].
  apply transferred; trivial; try now apply ground_sound.
  destruct Allowed as [|[]%(@bound_allowed rationals _ _ P w Units)]; auto.
Qed.

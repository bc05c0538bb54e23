(** Linear forms on polynomials, each given by its values on the words. *)

From Sigcert Require Export Quotient.

Section Functionals.
  Context {F : field}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Fixpoint paired (form : word -> K) (f : poly) : K :=
    match f with [] => zero | t :: later => fst t * form (snd t) + paired form later end.

  Lemma paired_app form f g : paired form (f ++ g) = paired form f + paired form g.
  Proof. induction f as [|t f IH]; cbn; [|rewrite IH]; ring. Qed.

  Lemma paired_scale form c f : paired form (scale c f) = c * paired form f.
  Proof. induction f as [|t f IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma paired_wrap form a f b : paired form (wrap a f b) = paired (fun w => form (a ++ w ++ b)) f.
  Proof. induction f as [|t f IH]; simpl; [|rewrite IH]; reflexivity. Qed.

  Lemma paired_apart form w f :
    paired form f = coefficient f w * form w + paired form (part (fun u => negb (word_eqb u w)) f).
  Proof.
    induction f as [|[c u] f IH]; simpl; [ring|]. rewrite IH.
    destruct (list_eq_dec _ u w) as [E|E].
    - rewrite (proj2 (word_eqb_spec u w) E), E. simpl. ring.
    - rewrite <- word_eqb_spec, not_true_iff_false in E. rewrite E. simpl. ring.
  Qed.

  Lemma paired_zero form f : (forall w, occurs w f -> form w = zero) -> paired form f = zero.
  Proof.
    induction f as [[|[c w] f] IH] using (induction_ltof1 _ (@length (K * word))); [easy|]. intros H.
    rewrite (paired_apart form w), IH.
    - destruct (equal_or_not (coefficient ((c, w) :: f) w) zero) as [->| ->%H]; ring.
    - unfold ltof. simpl. rewrite (proj2 (word_eqb_spec w w) eq_refl). apply le_n_S. clear.
      induction f as [|t f IH]; [easy|]. simpl. destruct (word_eqb (snd t) w); simpl; auto using le_n_S.
    - intros u [_ O]%occurs_part. auto.
  Qed.

  Lemma paired_same form f g : same f g -> paired form f = paired form g.
  Proof.
    intros E. transitivity (paired form (minus f g) + paired form g).
    - unfold minus. rewrite paired_app, paired_scale. ring.
    - rewrite paired_zero; [ring|]. intros w []. rewrite coefficient_minus, E. ring.
  Qed.

  Lemma paired_span form (S : poly -> Prop) f :
    (forall g, S g -> paired form g = zero) -> span S f -> paired form f = zero.
  Proof.
    intros H. induction 1 as [f E|f c g h Hg _ IH E]; [exact (paired_same form f [] E)|].
    rewrite (paired_same form f (scale c g ++ h)), paired_app, paired_scale, IH, (H g Hg); [ring|].
    intros w. now rewrite coefficient_app, coefficient_scale.
  Qed.

  Lemma paired_coefficient w f :
    paired (fun u => if list_eq_dec Nat.eq_dec u w then one else zero) f = coefficient f w.
  Proof.
    induction f as [|[c u] f IH]; simpl; [easy|]. rewrite IH. destruct (list_eq_dec _ u w); ring.
  Qed.

  Lemma paired_combination c form other f :
    paired (fun w => c * form w + other w) f = c * paired form f + paired other f.
  Proof. induction f as [|t f IH]; cbn; [|rewrite IH]; ring. Qed.

  (** The Fredholm alternative: f is a combination of a list, or a form tells it from all of them. *)
  Theorem spanned_or_separated ps : forall f, span (fun p => In p ps) f
    \/ exists form, paired form f = one /\ forall p, In p ps -> paired form p = zero.
  Proof.
    induction ps as [|p ps IH]; intros f.
    { destruct (Forall_Exists_dec _ (fun w => equal_or_not (coefficient f w) zero) (map snd f))
        as [Z|(w & _ & O)%Exists_exists]; [left|right].
      - rewrite Forall_forall in Z. apply span_zero. intros w. apply not_occurs. intros O.
        exact (O (Z w (occurs_in _ _ O))).
      - exists (fun u => inv (coefficient f w)
                      * (if list_eq_dec Nat.eq_dec u w then one else zero) + zero).
        split; [|easy]. rewrite paired_combination, paired_coefficient, paired_zero by easy. now field. }
    assert (Wider : forall g, span (fun q => In q ps) g -> span (fun q => In q (p :: ps)) g)
      by (intros g; apply span_weaken; now right).
    destruct (IH p) as [Spanned|(dual & One & Kills)].
    - destruct (IH f) as [|(form & One & Kills)]; [auto|right]. exists form. split; [exact One|].
      intros q [<-|]; [exact (paired_span _ _ _ Kills Spanned)|auto].
    - destruct (IH (minus f (scale (paired dual f) p))) as [Spanned%Wider|(form & E & Also)];
        [left|right].
      + eapply (span_more _ f (paired dual f) p); [now left|exact Spanned|]. coefficients. ring.
      + exists (fun w => - paired form p * dual w + form w). split.
        * unfold minus in E. rewrite paired_app, !paired_scale in E. rewrite paired_combination.
          etransitivity; [|exact E]. ring.
        * intros q [<-|Hq]; rewrite paired_combination; [rewrite One|rewrite (Kills q), (Also q)];
            trivial; ring.
  Qed.
End Functionals.

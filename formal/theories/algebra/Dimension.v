(** The normal words are a basis of the quotient, and of each part of it that the basis keeps. *)

From Sigcert Require Export Quotient.

Section Dimension.
  Context {F : field} (P : problem).
  Add Field laws : field_laws.

  Definition monomial (w : word) : poly := [(one, w)].

  Lemma span_monomials S f : (forall w, occurs w f -> span S (monomial w)) -> span S f.
  Proof.
    intros H. set (keep w := if equal_or_not (coefficient f w) zero then false else true).
    assert (Keep : forall w, keep w = true <-> occurs w f).
    { intros w. unfold keep, occurs. now destruct (equal_or_not _ _). }
    apply (span_same S (part keep f)); [apply part_whole, Keep|].
    clearbody keep. generalize f. intros g.
    induction g as [|[c u] g IH]; simpl; [now apply span_zero|].
    destruct (keep u) eqn:E; [|exact IH]. apply Keep, H in E.
    apply (span_linear S c one _ _ _ E IH). intros w. simpl. destruct (list_eq_dec _ u w); ring.
  Qed.

  (** Reducing a word with the property gives such words. *)
  Definition keeps (W : word -> Prop) (G : list poly) : Prop :=
    forall g a u b, In g G -> W (a ++ head g ++ b) -> occurs u g -> W (a ++ u ++ b).

  Lemma algebra_kept gens G : members P gens G -> keeps (words_of P OfAlgebra) G.
  Proof.
    intros M g a u b (_ & _ & V)%M [(Va & _ & Vb)%valid_wrap _] O. split; [apply valid_wrap; auto|easy].
  Qed.

  Lemma monomials_span gens G (W : word -> Prop) (S : poly -> Prop) : presents P gens -> members P gens G ->
    (forall w, W w -> valid P w) -> keeps W G ->
    (forall w, W w -> ~ divisible P (map head G) w -> S (monomial w)) -> (forall m, ideal P m -> S m) ->
    forall w, W w -> span S (monomial w).
  Proof.
    intros Pr M Valid Keeps Normal Ideal w.
    induction w as [w IH] using (well_founded_ind (precedes_well_founded P)). intros V.
    destruct (divisible_b P (map head G) w) eqn:D.
    2: { apply span_one, Normal; [exact V|]. rewrite <- divisible_b_spec. congruence. }
    apply divisible_b_spec in D as (l & (g & <- & Hg)%in_map_iff & a & b & A & ->).
    destruct (M g Hg) as (Gen & Hd & Vg). pose proof (Valid _ V) as (Va & _ & Vb)%valid_wrap.
    assert (Im : ideal P (wrap a g b))
      by (apply (generated_ideal P gens); auto using generated_wrap, in_algebra_wrap).
    specialize (fun u => Keeps g a u b Hg V) as Kept.
    destruct g as [|[c l] tail]; [easy|]. destruct Hd as [Hc Below]. rewrite Forall_forall in Below.
    assert (Tail : span S (wrap a tail b)).
    { apply span_monomials. intros ? (u & -> & O)%occurs_wrap.
      assert (L : precedes P u l) by (apply occurs_in, in_map_iff in O as (t & <- & Ht); auto).
      apply IH, Kept; [now apply precedes_wrap|]. unfold occurs. simpl.
      destruct (list_eq_dec _ l u) as [->|_]; [now apply precedes_irreflexive in L|].
      intros Z. apply O. rewrite <- Z. ring. }
    apply (span_linear S (inv c) (opp (inv c)) _ _ _ (span_one S _ (Ideal _ Im)) Tail).
    intros u. simpl. destruct (list_eq_dec _ _ u); now field.
  Qed.

  Lemma combine_monomials cs ws :
    flat_map (fun t => scale (fst t) (snd t)) (combine cs (map monomial ws)) = combine cs ws.
  Proof.
    revert ws. induction cs as [|c cs IH]; intros [|w ws]; simpl; auto.
    rewrite IH. do 2 f_equal. ring.
  Qed.

  Lemma occurs_combine cs ws w : occurs w (combine cs ws) -> In w ws.
  Proof. intros ([c u] & <- & H)%occurs_in%in_map_iff. exact (in_combine_r _ _ _ _ H). Qed.

  Lemma distinct_terms_zero ws : NoDup ws -> forall cs, length cs = length ws ->
    (forall w, coefficient (combine cs ws) w = zero) -> Forall (eq zero) cs.
  Proof.
    induction 1 as [|u ws New _ IH]; intros [|c cs] Len Z; try easy. simpl in Z.
    assert (E : zero = c).
    { rewrite <- (Z u), (not_occurs _ u) by (now intros O%occurs_combine).
      destruct (list_eq_dec _ u u); [ring|easy]. }
    constructor; [exact E|]. apply IH; [now injection Len|].
    intros w. rewrite <- (Z w), <- E. destruct (list_eq_dec _ u w); ring.
  Qed.

  Lemma monomials_supported (W : word -> Prop) ws : Forall W ws -> Forall (supported W) (map monomial ws).
  Proof. rewrite Forall_map. apply Forall_impl. now intros w Hw u [<-|[]]%occurs_in. Qed.

  Lemma monomials_independent gens leads W ws : presents P gens -> groebner P gens leads None ->
    NoDup ws -> Forall (standing P W leads) ws -> independent P W (map monomial ws).
  Proof.
    rewrite Forall_forall. intros Pr Gr ND A. split.
    - apply monomials_supported, Forall_forall, A.
    - intros cs. rewrite map_length, combine_monomials. intros Len Hi.
      apply (distinct_terms_zero ws ND cs Len), (irreducible_zero P gens leads _ Gr).
      + now apply ideal_generated.
      + intros u O%occurs_combine. now apply A.
  Qed.

  Lemma monomials_spanning gens G (W : word -> Prop) ws : presents P gens -> members P gens G ->
    (forall w, W w -> valid P w) -> keeps W G -> (forall w, standing P W (map head G) w -> In w ws) ->
    spanning P W (map monomial ws).
  Proof.
    intros Pr M Valid Keeps All f V. apply span_monomials. intros w O.
    apply (monomials_span gens G W); auto. left. now apply in_map, All.
  Qed.

  Theorem finite_dimension gens G (W : word -> Prop) n : presents P gens -> members P gens G ->
    (forall w, W w -> valid P w) -> keeps W G -> groebner P gens (map head G) None ->
    counted (standing P W (map head G)) n -> has_dimension P W n.
  Proof.
    intros Pr M Valid Keeps Gr (all & ND & Len & All). exists (map monomial all).
    split; [now rewrite map_length|]. split.
    - apply (monomials_independent gens (map head G)); auto. apply Forall_forall, All.
    - apply (monomials_spanning gens G); auto. apply All.
  Qed.

  Theorem infinite_dimension gens leads W : presents P gens -> groebner P gens leads None ->
    (forall n, exists all, NoDup all /\ length all = n /\ Forall (standing P W leads) all) ->
    has_infinite_dimension P W.
  Proof.
    intros Pr Gr H n. destruct (H n) as (all & ND & Len & All). exists (map monomial all).
    split; [now rewrite map_length|]. now apply (monomials_independent gens leads).
  Qed.
End Dimension.

(** The dimension, and the numbers of normal words by degree. *)

From Sigcert Require Export Grounded Dimension Counting.
From Sigcert Require Import Depiction.

Inductive dimension := Unknown | Finite (n : N) | Infinite.

Definition same_dimension (a b : dimension) : bool :=
  match a, b with
  | Finite m, Finite n => equal m n
  | Infinite, Infinite => true
  | _, _ => false
  end.

Definition dimension_claims (M : subject) (d : dimension) : list claim :=
  match d with Unknown => [] | Finite n => [Dimension M n] | Infinite => [InfiniteDimension M] end.

(** What is known of the dimension with no basis. *)
Inductive estimate :=
  | Exactly (d : dimension)
  | AtLeast (n : N)  (* any n words that span are independent *).

Definition is_estimate {F : field} (P : problem) (M : subject) (e : estimate) : Prop :=
  match e with
  | Exactly d => Forall (holds P) (dimension_claims M d)
  | AtLeast n => forall B, N.of_nat (length B) = n -> Forall (supported (words_of P M)) B ->
      spanning P (words_of P M) B -> independent P (words_of P M) B
  end.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (M : subject) (g : ground) (drawn : drawing).

  Definition is_settled_by (d : dimension) (e : estimate) : bool :=
    match e, d with
    | Exactly known, _ => same_dimension known d
    | AtLeast least, Finite n => same_dimension (Finite least) d && total_is drawn n
    | _, _ => false
    end.

  Definition check_dimension (known : list estimate) (d : dimension) : outcome :=
    ensure match d, extent g with
           | Unknown, _ => true
           | Finite n, Some None => total_is drawn n
           | Infinite, Some None => is_infinite drawn
           | _, _ => existsb (is_settled_by d) known
           end otherwise BadDimension;
    conclude (dimension_claims M d) [].

  (** A bound counts the generator of a module, and its degrees do not. *)
  Definition generator_degree : N :=
    match M with
    | OfAlgebra => 0
    | OfLeftModule first | OfRightModule first =>
      fold_right N.max 0%N (map Npos (skipn first (weights P)))
    end.

  Definition check_hilbert (counts : list N) : outcome :=
    match counts, extent g with
    | [], _ => conclude [] []
    | _ :: later, Some top =>
        ensure within_b top (count later + generator_degree) && counts_are P drawn counts
          otherwise BadHilbert;
        conclude [Hilbert M counts] []
    | _, None => inl BadHilbert
    end.
End Tests.

Lemma same_dimension_sound a b : same_dimension a b = true -> a = b.
Proof. destruct a, b; try easy. now intros ->%equal_spec. Qed.

Lemma degree_in_bound P M w : words_of P M w -> (degree P w <= degree_in P M w + generator_degree P M)%N.
Proof.
  assert (Heaviest : forall ws first m, first <= m < length ws ->
            (Npos (nth m ws 1%positive) <= fold_right N.max 0 (map Npos (skipn first ws)))%N).
  { induction ws as [|v ws IH]; intros [|first] [|m]; cbn [length nth skipn map fold_right]; try lia;
      intros L.
    - specialize (IH 0 m). cbn [skipn] in IH. lia.
    - apply IH. lia. }
  destruct M as [|first|first]; cbn [degree_in generator_degree]; [lia|..].
  - intros (V & u & m & -> & Hu & L). apply Forall_app in V as [_ V%Forall_inv].
    rewrite filter_app, filter_acting, !degree_app, degree_cons by exact Hu.
    specialize (Heaviest _ _ _ (conj L V)). unfold weight. change (degree P []) with 0%N. lia.
  - intros (V & m & u & -> & Hu & L). apply Forall_inv in V. specialize (Heaviest _ _ _ (conj L V)).
    cbn [filter]. rewrite (proj2 (Nat.ltb_ge m first) L), filter_acting, degree_cons by exact Hu.
    unfold weight. lia.
Qed.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image}.
  Context (P : problem) (M : subject) (g : ground) (drawn : drawing).
  Hypothesis given : grounded P g.
  Hypothesis faithful : is_drawing P M (leads g) drawn.
  Hypothesis decided : decides P g.
  Hypothesis kept : keeps (words_of P M) (map embed (elements g)).

  Lemma subject_valid w : words_of P M w -> valid P w.
  Proof. now intros []. Qed.

  Lemma settled_sound d e : is_estimate P M e -> is_settled_by drawn d e = true ->
    Forall (holds P) (dimension_claims M d).
  Proof.
    destruct e as [known|least]; cbn [is_settled_by is_estimate]; intros Known.
    { now intros <-%same_dimension_sound. }
    destruct d as [|n|]; try easy.
    intros [[= ->]%same_dimension_sound Total%(total_is_sound _ _ _ _ faithful)]%andb_prop.
    destruct Total as (all & _ & Size & All). repeat constructor. exists (map monomial all).
    assert (Spanning : spanning P (words_of P M) (map monomial all)).
    { apply (monomials_spanning P _ _ _ _ (presented _ _ given) (basis_members _ _ given)
        subject_valid kept).
      rewrite heads_embed. apply All. }
    rewrite map_length. split; [exact Size|]. split; [|exact Spanning].
    apply Known; [now rewrite map_length| |exact Spanning].
    apply monomials_supported, Forall_forall. now intros w []%All.
  Qed.

  Theorem check_dimension_sound known d : Forall (is_estimate P M) known ->
    sound P (check_dimension M g drawn known d).
  Proof.
    rewrite Forall_forall. intros Known. apply ensure_sound. intros H. apply conclude_sound. intros _.
    assert (Otherwise :
      existsb (is_settled_by drawn d) known = true -> Forall (holds P) (dimension_claims M d)).
    { intros (e & He%Known & Settled)%existsb_exists. eauto using settled_sound. }
    destruct d; [constructor|..]; destruct (extent g) as [[|]|] eqn:E; auto;
      destruct (decided _ E) as [Groebner _]; repeat constructor.
    - apply (finite_dimension P _ _ _ _ (presented _ _ given) (basis_members _ _ given)
        subject_valid kept);
        rewrite heads_embed; [exact Groebner|now apply (total_is_sound _ _ _ _ faithful)].
    - apply (infinite_dimension P _ _ _ (presented _ _ given) Groebner).
      now apply (is_infinite_sound _ _ _ _ faithful).
  Qed.

  (** As far as the basis is complete, the normal words are those that it leaves standing. *)
  Lemma standing_counted top d n :
    extent g = Some top -> within top (N.of_nat d + generator_degree P M) ->
    counted (fun w => standing P (words_of P M) (leads g) w /\ degree_in P M w = N.of_nat d) n ->
    normal_count P M d n.
  Proof.
    clear faithful drawn. intros [Groebner _]%decided Within Counted. apply (counted_same _ _ _ Counted).
    unfold leads in *. rewrite <- heads_embed in *. intros w.
    enough (words_of P M w -> degree_in P M w = N.of_nat d ->
            normal P w <-> avoids P (map head (map embed (elements g))) w).
    { pose proof (subject_valid w). unfold standing, avoids in *. tauto. }
    intros Bound%degree_in_bound E.
    apply (normal_avoids P _ _ top w (presented _ _ given) (basis_members _ _ given) Groebner).
    destruct top; cbn in *; lia.
  Qed.

  Theorem check_hilbert_sound counts : sound P (check_hilbert P M g drawn counts).
  Proof.
    destruct counts as [|first later]; [apply nothing_sound|]. cbn [check_hilbert].
    destruct (extent g) as [top|] eqn:E; [|easy]. apply ensure_sound.
    intros [Top%within_b_sound H]%andb_prop.
    apply conclude_sound. repeat constructor. intros d n Hd.
    apply (standing_counted top); [exact E| |exact (counts_are_sound _ _ _ _ faithful _ H _ _ Hd)].
    assert (d < length (first :: later)) by (apply nth_error_Some; congruence).
    rewrite count_spec in Top. destruct top; cbn in *; lia.
  Qed.
End Soundness.

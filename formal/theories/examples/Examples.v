(** The specification can say no: false claims are refuted from the definitions alone,
    without the check. *)

From Coq Require Import List ZArith Field Lia.
From Sigcert Require Import SpecClaims Arithmetic Fields.
Import ListNotations.

Definition x : stated := [(Whole 1, [0])].
Definition twice_x : stated := [(Whole 2, [0])].
Definition x_squared : stated := [(Whole 1, [0; 0])].

(** The ideal (x²) in one variable. The quotient has the basis 1, x. *)
Definition dual_numbers (p : Z) : problem := {|
  characteristic := p; equations := []; conditions := [];
  weights := [1%positive]; cuts := []; wreath := false; kind := TwoSided;
  generators := [x_squared] |}.

Lemma refuted_over_rationals P c : characteristic P = 0%Z -> equations P = [] -> conditions P = [] ->
  ~ @holds rationals P c -> ~ is_true P c.
Proof.
  intros char free open fails H. apply fails, H. unfold suits. rewrite char, free, open.
  auto using rationals_characteristic.
Qed.

Section AnyField.
  Context {F : field} (p : Z).
  Add Field laws : field_laws.
  Let P := dual_numbers p.
  Let one_not_zero := F_1_neq_0 field_laws.

  Lemma term_occurs n w : of_Z n <> zero -> occurs w (value [(Whole n, w)]).
  Proof.
    intros not_0 vanishes. apply not_0. rewrite <- vanishes. cbn [value map coefficient fst snd evaluate].
    destruct (list_eq_dec _ w w); [|easy]. ring.
  Qed.

  Lemma word_occurs w : occurs w (value [(Whole 1, w)]).
  Proof. apply term_occurs, one_not_zero. Qed.

  Lemma square_is_product : product P (value x_squared).
  Proof. exists [], x_squared, []. repeat split; now constructor. Qed.

  Lemma square_is_member : ideal P (value x_squared).
  Proof. apply span_one, square_is_product. Qed.

  Lemma square_leads : leading P (value x_squared) [0; 0].
  Proof. split; [apply word_occurs|]. intros w [<-|[]]%occurs_in. now left. Qed.

  Lemma members_are_long f w : ideal P f -> occurs w f -> 2 <= length w.
  Proof.
    intros member present.
    destruct (span_occurs _ _ _ member present) as (m & (a & g & b & [<-|[]] & _ & _ & _ & ->) & H).
    apply occurs_in in H as [<-|[]]. simpl. rewrite app_length. simpl. lia.
  Qed.

  Lemma multiple_is_no_member n : of_Z n <> zero -> ~ holds P (Member (Plain [(Whole n, [0])])).
  Proof.
    intros not_0 member. pose proof (members_are_long _ _ member (term_occurs n _ not_0)) as long.
    simpl in long. lia.
  Qed.

  Lemma x_is_no_member : ~ holds P (Member (Plain x)).
  Proof. apply multiple_is_no_member, one_not_zero. Qed.

  Lemma not_not_member : ~ holds P (NotMember (Plain x_squared)).
  Proof. intros H. exact (H square_is_member). Qed.

  Lemma not_congruent : ~ holds P (Congruent (Plain x) []).
  Proof. exact x_is_no_member. Qed.

  Lemma not_normal_form : ~ holds P (NormalForm (Plain x_squared) x_squared).
  Proof.
    intros [_ H]. apply (H _ (word_occurs _)). eauto using square_is_member, square_leads.
  Qed.

  Lemma not_interreduced : ~ holds P (Interreduced [x_squared; x_squared]).
  Proof.
    intros [_ H]. destruct (H [] _ _ eq_refl) as [_ irreducible].
    apply (irreducible _ (word_occurs _)). exists (value x_squared), [0; 0].
    split; [now left|]. split; [exact square_leads|]. now exists [], [].
  Qed.

  Lemma not_groebner : ~ holds P (Groebner []).
  Proof. intros [_ H]. destruct (H _ _ square_is_member square_leads) as (g & l & [] & _). Qed.

  Lemma not_groebner_up_to : ~ holds P (GroebnerUpTo 2 []).
  Proof.
    intros [_ H]. now destruct (H _ _ square_is_member square_leads) as (g & l & [] & _).
  Qed.

  Lemma not_bounded : ~ holds P (Bounded 2 []).
  Proof.
    intros [_ H]. destruct (H (value x_squared) [0; 0]) as (g & l & [] & _); [|exact square_leads].
    apply span_one. split; [exact square_is_product|]. now intros w [<-|[]]%occurs_in.
  Qed.

  Lemma not_dimension : ~ holds P (Dimension OfAlgebra 0).
  Proof.
    intros ([|b B] & size & _ & spans); [|discriminate]. apply x_is_no_member.
    eapply span_span; [|apply spans]; [now intros g [[]|]|].
    intros w [<-|[]]%occurs_in. repeat constructor.
  Qed.

  Lemma not_hilbert : ~ holds P (Hilbert OfAlgebra [0%N]).
  Proof.
    intros H. destruct (H 0 _ eq_refl) as ([|w all] & _ & size & listed); [|discriminate].
    apply (listed []). repeat split; try apply Forall_nil. intros (f & member & present & _).
    pose proof (members_are_long _ _ member present) as long. simpl in long. lia.
  Qed.

  Lemma twice_x_vanishes : of_Z 2 = zero -> holds P (Member (Plain twice_x)).
  Proof.
    intros two. apply span_zero. intros w. cbn [expand twice_x value map coefficient fst snd evaluate].
    rewrite two. destruct (list_eq_dec _ _ w); ring.
  Qed.
End AnyField.

Theorem false_claims_are_false : Forall (fun c => ~ is_true (dual_numbers 0) c)
  [Member (Plain x); NotMember (Plain x_squared); Congruent (Plain x) [];
   NormalForm (Plain x_squared) x_squared;
   Interreduced [x_squared; x_squared]; Groebner []; GroebnerUpTo 2 []; Bounded 2 [];
   Dimension OfAlgebra 0; Hilbert OfAlgebra [0%N]].
Proof.
  repeat constructor; apply refuted_over_rationals; trivial.
  - apply x_is_no_member.
  - apply not_not_member.
  - apply not_congruent.
  - apply not_normal_form.
  - apply not_interreduced.
  - apply not_groebner.
  - apply not_groebner_up_to.
  - apply not_bounded.
  - apply not_dimension.
  - apply not_hilbert.
Qed.

Theorem characteristic_matters :
  is_true (dual_numbers 2) (Member (Plain twice_x)) /\ ~ is_true (dual_numbers 0) (Member (Plain twice_x)).
Proof.
  split.
  - intros F [char _]. apply twice_x_vanishes, char, Z.divide_refl.
  - apply refuted_over_rationals, multiple_is_no_member; trivial.
    now intros divisor%rationals_characteristic%Z.divide_0_l.
Qed.

(** The ideal (1) in no variables. The quotient is zero, so nothing in it is independent. *)
Definition zero_ring : problem := {|
  characteristic := 0; equations := []; conditions := [];
  weights := []; cuts := []; wreath := false; kind := TwoSided;
  generators := [[(Whole 1, [])]] |}.

Section ZeroRing.
  Context {F : field}.
  Add Field zero_ring_laws : field_laws.

  Lemma all_are_members f : supported (words_of zero_ring OfAlgebra) f -> ideal zero_ring f.
  Proof.
    intros constant. apply (span_more _ f (coefficient f []) (value [(Whole 1, [])]) []).
    - exists [], [(Whole 1, [])], []. repeat split; now constructor.
    - now apply span_zero.
    - intros [|v w]; simpl; [ring|].
      rewrite (not_occurs f (v :: w)); [ring|]. now intros [H%Forall_inv%Nat.nlt_0_r _]%constant.
  Qed.

  Lemma not_independent f : ~ independent zero_ring (words_of zero_ring OfAlgebra) [f].
  Proof.
    intros [constant%Forall_inv free]. apply (F_1_neq_0 field_laws). symmetry.
    refine (Forall_inv (free [one] eq_refl _)). simpl. rewrite app_nil_r.
    now apply span_scale, all_are_members.
  Qed.
End ZeroRing.

Theorem large_dimensions_are_false :
  ~ is_true zero_ring (Dimension OfAlgebra 1) /\ ~ is_true zero_ring (InfiniteDimension OfAlgebra).
Proof.
  split; apply refuted_over_rationals; trivial; intros H.
  - destruct H as ([|f [|]] & size & free & _); simpl in size; try lia.
    exact (not_independent f free).
  - destruct (H 1) as ([|f [|]] & [=] & free). exact (not_independent f free).
Qed.

(** False claims on a right module with the generator m = 1, over an algebra in x = 0. *)

From Sigcert Require Import Arithmetic Dimension Fields Examples.

Definition related_by (relations : list stated) : problem := {|
  characteristic := 0; equations := []; conditions := [];
  weights := [1; 1]%positive; cuts := []; wreath := false; kind := TwoSided;
  generators := relations |}.

Definition on_m : subject := OfRightModule 1.
Definition m : stated := [(Whole 1, [1])].
Definition mx : stated := [(Whole 1, [1; 0])].
Definition xm : stated := [(Whole 1, [0; 1])].
Definition xm_plus_m : stated := xm ++ m.

Section AnyField.
  Context {F : field}.
  Add Field laws : field_laws.

  Lemma m_is_of_module relations : supported (words_of (related_by relations) on_m) (value m).
  Proof. intros w [<-|[]]%occurs_in. split; [repeat constructor|]. exists 1, []. repeat constructor. Qed.

  Lemma relation_is_member relations f : In f relations -> ideal (related_by relations) (value f).
  Proof.
    intros H. apply span_one. exists [], f, []. rewrite wrap_nil. repeat split; trivial; constructor.
  Qed.

  Lemma xm_is_foreign P a b : ~ words_of P on_m (a ++ [0; 1] ++ b).
  Proof.
    intros (_ & g & u & E & Acting & _). apply (Nat.lt_irrefl 1), (proj1 (Forall_forall _ _) Acting).
    destruct a; injection E as _ <-; [now left|]. apply in_or_app. right. right. now left.
  Qed.

  (** The ideal holds m, but no product of these relations lies in the free module. *)
  Lemma not_embedded : ~ embeds (related_by [xm; xm_plus_m]) on_m.
  Proof.
    intros H. assert (Zero : submodule (related_by [xm; xm_plus_m]) on_m (value m)).
    { apply H; [apply m_is_of_module|].
      apply (span_linear _ one (opp one) (value xm_plus_m) (value xm));
        [apply relation_is_member; cbn; auto..|]. intros w.
        cbn [xm_plus_m xm m app value map coefficient]. ring. }
    destruct (span_occurs _ _ _ Zero (word_occurs [1])) as
      (g & [(a & f & b & Hf & _ & _ & _ & ->) Free] & _).
    eapply (xm_is_foreign _ a b), Free. unfold occurs. rewrite coefficient_wrap.
    destruct Hf as [<-|[<-|[]]]; intros E; apply (F_1_neq_0 field_laws); rewrite <- E; simpl; ring.
  Qed.

  (** With mx = 0 the module has the basis m. *)
  Lemma not_zero_module : ~ holds (related_by [mx]) (Dimension on_m 0).
  Proof.
    intros ([|? B] & Size & _ & Spans); [|discriminate].
    destruct (span_occurs _ _ _ (Spans _ (m_is_of_module _)) (word_occurs [1])) as (f & [[]|Member] & O).
    destruct (span_occurs _ _ _ Member O) as
      (? & (a & g & b & [<-|[]] & _ & _ & _ & ->) & [E|[]]%occurs_in).
    now destruct a as [|? [|]].
  Qed.

  (** With m = 0 the module is zero, though the quotient is not. *)
  Lemma nothing_independent f : ~ independent (related_by [m]) (words_of (related_by [m]) on_m) [f].
  Proof.
    intros [Supported%Forall_inv Free]. apply (F_1_neq_0 field_laws). symmetry.
    refine (Forall_inv (Free [one] eq_refl _)). simpl. rewrite app_nil_r.
    apply span_scale, span_monomials. intros w (V & g & u & -> & _ & Late)%Supported.
    apply Forall_cons_iff in V as [Early V]. replace g with 1 by (cbn in Early; lia).
    apply span_one. exists [], m, u. repeat split; trivial; now constructor.
  Qed.
End AnyField.

Theorem false_module_claims_are_false :
  ~ is_true (related_by [xm; xm_plus_m]) (Embeds on_m)
  /\ ~ is_true (related_by [mx]) (Dimension on_m 0) /\ ~ is_true (related_by [m]) (Dimension on_m 1).
Proof.
  repeat split; apply refuted_over_rationals; trivial.
  - now intros [_ H%not_embedded].
  - apply not_zero_module.
  - intros ([|f [|]] & Size & Free & _); simpl in Size; try lia. exact (nothing_independent f Free).
Qed.

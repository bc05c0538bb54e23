(** False series and growths, refuted from the definitions alone. *)

From Coq Require Import FinFun.
From Sigcert Require Import Duality Fields Examples.

(** The polynomials in one variable. *)
Definition line : problem := {|
  characteristic := 0; equations := []; conditions := [];
  weights := [1%positive]; cuts := []; wreath := false; kind := TwoSided; generators := [] |}.

Section AnyField.
  Context {F : field}.
  Add Field laws : field_laws.

  Lemma series_is_not_zero : ~ has_series (dual_numbers 0) OfAlgebra [] [1%Z].
  Proof.
    intros (_ & h & H). destruct (H 0) as [Count Product]. apply (not_hilbert 0).
    intros [|[|d]] n [= <-]. replace 0%N with (h 0); [exact Count|].
    unfold convolution in Product. cbn [seq map fold_right nth Nat.sub] in Product. lia.
  Qed.

  Lemma zero_does_not_grow f : f 1%N <> 0%N -> ~ grows_at_least zero_ring OfAlgebra f.
  Proof.
    intros Positive [c H]. destruct (H 1%N) as ([|b B] & Size & Supported & Free); [cbn in Size; lia|].
    apply (F_1_neq_0 field_laws). symmetry. refine (Forall_inv (Free (map (fun _ => one) (b :: B)) _ _)).
    { apply map_length. }
    apply span_flat_map. intros [a f'] I%in_combine_r. apply all_are_members.
    rewrite Forall_forall in Supported. now intros w []%(Supported _ I).
  Qed.

  (** The coefficients of 1, x, ..., x^c are c + 1 independent forms. *)
  Lemma line_is_unbounded : ~ has_polynomial_growth line OfAlgebra 0.
  Proof.
    intros [[c H] _]. destruct (H c) as (B & Size & Spans). rewrite N.pow_0_r in Size.
    set (powers := map N.of_nat (seq 0 (S (N.to_nat c)))).
    enough (L : length powers <= length B)
      by (unfold powers in L; rewrite map_length, seq_length in L; lia).
    apply (exchange B (ideal line) powers (fun i w => if (degree line w =? i)%N then one else zero)).
    - apply Injective_map_NoDup, seq_NoDup. intros i j. lia.
    - intros i _ f. apply paired_span. now intros m (a & g & b & [] & _).
    - intros ? (j & <- & Low%in_seq)%in_map_iff. exists [(one, repeat 0 j)].
      assert (Power : valid line (repeat 0 j) /\ degree line (repeat 0 j) = N.of_nat j).
      { clear. induction j as [|j [V D]]; [now repeat constructor|]. cbn [repeat].
        rewrite degree_cons, D.
        split; [now repeat constructor|change (weight line 0) with 1%N; lia]. }
      destruct Power as [V D]. split.
      + apply Spans. intros w [<-|[]]%occurs_in. cbn [snd]. split; [easy|lia].
      + intros i _. cbn [paired fst snd]. rewrite D. destruct (N.eqb_spec (N.of_nat j) i).
        * split; [|congruence]. intros E. destruct (F_1_neq_0 field_laws). rewrite <- E. ring.
        * split; [congruence|intros _; ring].
  Qed.
End AnyField.

Theorem false_series_are_false :
  ~ is_true (dual_numbers 0) (RationalSeries OfAlgebra [] [1%Z])
  /\ ~ is_true line (PolynomialGrowth OfAlgebra 0)
  /\ ~ is_true zero_ring (PolynomialGrowth OfAlgebra 1)
  /\ ~ is_true zero_ring (ExponentialGrowth OfAlgebra).
Proof.
  repeat split; apply refuted_over_rationals; trivial.
  - apply series_is_not_zero.
  - apply line_is_unbounded.
  - intros [_ [[=]|H]]. revert H. now apply zero_does_not_grow.
  - now apply zero_does_not_grow.
Qed.

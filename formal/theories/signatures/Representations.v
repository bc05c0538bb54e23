(** What it means for a polynomial to have a signature. *)

From Sigcert Require Export Sums Signatures.

Section Representations.
  Context {F : field} {Ar : arithmetic} {Im : image}.
  Variables (P : problem) (o : module_order) (lm : N -> word) (gens : list rpoly).
  Hypothesis one_block : cuts P = [].
  Add Field laws : field_laws.
  Local Open Scope K_scope.
  Local Infix "<<" := (lower P o lm) (at level 70).

  Definition product_at (s : signature) : poly :=
    let '(a, i, b) := s in wrap a (embed (nth (N.to_nat i) gens [])) b.

  Definition products (ok : signature -> Prop) (m : poly) : Prop :=
    exists s, allowed_signature P s /\ ok s /\ m = product_at s.

  Definition below (t : signature) : poly -> Prop := span (products (fun s => s << t)).

  Definition at_most (t : signature) : poly -> Prop := span (products (fun s => s = t \/ s << t)).

  (** f is c times the product at t, and lower ones. *)
  Definition represents (t : signature) (c : K) (f : poly) : Prop :=
    below t (minus f (scale c (product_at t))).

  Definition has_signature (t : signature) (f : poly) : Prop :=
    allowed_signature P t /\ exists c, c <> zero /\ represents t c f.

  Definition syzygy (t : signature) : Prop := below t (product_at t).

  Lemma product_shift a s b : product_at (shift a s b) = wrap a (product_at s) b.
  Proof. destruct s as [[x i] y]; simpl. now rewrite wrap_wrap. Qed.

  Lemma below_shift a t b f : allowed P a b -> below t f -> below (shift a t b) (wrap a f b).
  Proof.
    intros ok. apply span_wrap. intros g (s & ? & ? & ->). apply span_one.
    exists (shift a s b). rewrite allowed_shift. auto using lower_shift, eq_sym, product_shift.
  Qed.

  Lemma at_most_shift a t b f : allowed P a b -> at_most t f -> at_most (shift a t b) (wrap a f b).
  Proof.
    intros ok. apply span_wrap. intros g (s & ? & L & ->). apply span_one. exists (shift a s b).
    rewrite allowed_shift, product_shift. destruct L as [->|]; auto using lower_shift.
  Qed.

  Lemma below_at_most t f : below t f -> at_most t f.
  Proof. apply span_weaken. intros g (s & ? & ? & ?). exists s. auto. Qed.

  Lemma at_most_below s t f : at_most s f -> s << t -> below t f.
  Proof.
    intros H L. revert H. apply span_weaken.
    intros g (r & ? & [->|] & ?); eexists; eauto using lower_transitive.
  Qed.

  Lemma syzygy_shift a t b : allowed P a b -> syzygy t -> syzygy (shift a t b).
  Proof. unfold syzygy. rewrite product_shift. apply below_shift. Qed.

  Lemma signature_shift a t b f :
    allowed P a b -> has_signature t f -> has_signature (shift a t b) (wrap a f b).
  Proof.
    intros ok (? & c & ? & Rep). split; [now apply allowed_shift|]. exists c. split; [easy|].
    apply (below_shift a _ b _ ok) in Rep. unfold represents, minus in *.
    now rewrite wrap_app, !wrap_scale, <- product_shift in Rep.
  Qed.

  Lemma represents_at_most s c f : allowed_signature P s -> represents s c f -> at_most s f.
  Proof.
    intros ok Rep%below_at_most. apply (span_linear _ one c _ (product_at s) _ Rep).
    - apply span_one. exists s. auto.
    - coefficients. ring.
  Qed.

  Lemma represents_below s t c f : allowed_signature P s -> s << t -> represents s c f -> below t f.
  Proof. eauto using at_most_below, represents_at_most. Qed.

  Lemma signature_below s t f : has_signature s f -> s << t -> below t f.
  Proof. intros (? & c & _ & ?) ?. eauto using represents_below. Qed.

  Lemma below_syzygy t f : has_signature t f -> below t f -> syzygy t.
  Proof.
    intros (_ & c & ? & Rep) B. apply (span_linear _ (one / c) (- one / c) _ _ _ B Rep).
    coefficients. now field.
  Qed.

  Lemma syzygy_below t c f : syzygy t -> represents t c f -> below t f.
  Proof. intros S Rep. apply (span_linear _ c one _ _ _ S Rep). coefficients. ring. Qed.

  Lemma product_represents t : represents t one (product_at t).
  Proof. apply span_zero. coefficients. ring. Qed.

  Lemma below_represents t f : below t f -> represents t zero f.
  Proof. apply span_same. coefficients. ring. Qed.

  Lemma represents_linear t c d e g h f : represents t d g -> represents t e h ->
    (forall w, coefficient f w = c * coefficient g w + coefficient h w) -> represents t (c * d + e) f.
  Proof. intros G H E. apply (span_linear _ c one _ _ _ G H). coefficients. rewrite E. ring. Qed.

  (** A combination of products has a largest signature. *)
  Lemma largest_signature ok f : span (products ok) f ->
    (forall w, coefficient f w = zero) \/ exists t c, allowed_signature P t /\ ok t /\ represents t c f.
  Proof.
    induction 1 as [|f c g h (s & As & Os & ->) _ IH E]; [now left|right].
    assert (at_s : below s h -> exists t c, allowed_signature P t /\ ok t /\ represents t c f).
    { exists s. eauto 7 using represents_linear, product_represents, below_represents. }
    destruct IH as [Z|(t & d & At & Ot & Rep)]; [now apply at_s, span_zero|].
    destruct (compare_signatures_spec P o lm s t) as [->|L|L].
    - exists t. eauto 6 using represents_linear, product_represents.
    - exists t, (c * zero + d). repeat split; try easy.
      apply (represents_linear _ _ _ _ (product_at s) h); try easy.
      apply below_represents, span_one. now exists s.
    - eauto using represents_below.
  Qed.

  (** Where two leading words lie apart, the larger of two signatures is that of a syzygy. *)
  Lemma apart_syzygy g m h n a u b : kind P = TwoSided ->
    headed P g -> has_signature m g -> headed P h -> has_signature n h ->
    let s := shift a m (u ++ head h ++ b) in let t := shift (a ++ head g ++ u) n b in
    (t << s -> syzygy s) /\ (s << t -> syzygy t).
  Proof.
    intros two Hg Sg Hh Sh s t.
    assert (ok : forall x y, allowed P x y) by (intros; unfold allowed; now rewrite two).
    pose proof (fun x y => signature_shift x _ y _ (ok x y) Sg) as Mg.
    pose proof (fun x y => signature_shift x _ y _ (ok x y) Sh) as Mh.
    destruct g as [|[c l] g], h as [|[d k] h]; try easy.
    destruct Hg as [Nc Tg], Hh as [Nd Th]. rewrite Forall_forall in Tg, Th. cbn [head snd] in s, t.
    assert (D : forall r, s = r \/ s << r -> t = r \/ t << r ->
      below r (minus (scale d (wrap a ((c, l) :: g) (u ++ k ++ b)))
                     (scale c (wrap (a ++ l ++ u) ((d, k) :: h) b)))).
    { intros r Ls Lt. apply apart; intros x I.
      - apply (signature_below _ _ _ (Mg _ _)).
        assert (shift a m (u ++ snd x ++ b) << s) by (apply lower_right, precedes_wrap; auto).
        destruct Ls as [<-|]; eauto using lower_transitive.
      - apply (signature_below _ _ _ (Mh _ _)).
        assert (shift (a ++ snd x ++ u) n b << t) by (apply lower_left, precedes_wrap; auto).
        destruct Lt as [<-|]; eauto using lower_transitive. }
    split; intro L.
    - apply (below_syzygy _ _ (Mg _ _)).
      apply (span_linear _ (one / d) (c / d) _ _ _ (D s (or_introl eq_refl) (or_intror L))
               (signature_below _ _ _ (Mh _ _) L)).
      coefficients. now field.
    - apply (below_syzygy _ _ (Mh _ _)).
      apply (span_linear _ (- one / c) (d / c) _ _ _ (D t (or_intror L) (or_introl eq_refl))
               (signature_below _ _ _ (Mg _ _) L)).
      coefficients. now field.
  Qed.

  Lemma leading_of_sum f e m h u w : leading P f u -> leading P m w ->
    (forall x, coefficient h x = coefficient f x - e * coefficient m x) ->
    u = w \/ leading P h u \/ leading P h w.
  Proof.
    intros [Ou Lu] [Ow Lw] E. unfold leading, occurs in *.
    assert (vanishes : forall g v x, (forall y, coefficient g y <> zero -> y = v \/ precedes P y v) ->
              precedes P v x -> coefficient g x = zero).
    { intros g v x L V. destruct (equal_or_not (coefficient g x) zero) as [|N]; [easy|].
      destruct (precedes_irreflexive P v), (L x N) as [->|]; eauto using precedes_transitive. }
    assert (leads : forall v, coefficient h v <> zero ->
              (forall x, precedes P v x -> coefficient h x = zero) -> leading P h v).
    { intros v O Z. split; [easy|]. intros x N. destruct (precedes_total P x v) as [|[|]]; auto.
      now destruct N; apply Z. }
    destruct (precedes_total P u w) as [L|[|L]]; [right|now left|right; left].
    - destruct (equal_or_not e zero) as [->|N]; [left|right]; apply leads.
      + rewrite E. contradict Ou. rewrite <- Ou at 1. ring.
      + intros x V. rewrite E, (vanishes f u x Lu V). ring.
      + rewrite E, (vanishes f u w Lu L). intro Z. apply (mul_nonzero _ _ N Ow).
        transitivity (- (zero - e * coefficient m w)); [|rewrite Z]; ring.
      + intros x V. rewrite E, (vanishes m w x Lw V), (vanishes f u x Lu);
          [ring|eauto using precedes_transitive].
    - apply leads.
      + rewrite E, (vanishes m w u Lw L). contradict Ou. rewrite <- Ou at 1. ring.
      + intros x V. rewrite E, (vanishes f u x Lu V), (vanishes m w x Lw);
          [ring|eauto using precedes_transitive].
  Qed.
End Representations.

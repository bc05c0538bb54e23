(** The cover criterion, with trivial syzygies implicit: if pairs resolve their ambiguities inside a
    bound, their leading words account for every combination of the products inside it. *)

From Sigcert Require Export Representations.

Section Conditions.
  Context {Ar : arithmetic} (P : problem) (o : module_order) (lm : N -> word).
  Variables (inside : signature -> Prop) (is_pair : rpoly -> signature -> Prop).
  Local Infix "<<" := (lower P o lm) (at level 70).

  (** The larger of the two signatures at a word in which two leading words lie apart. *)
  Definition is_trivial (top : signature) : Prop := kind P = TwoSided /\ exists g m h n a u b,
    is_pair g m /\ g <> [] /\ is_pair h n /\ h <> [] /\
    let s := shift a m (u ++ head h ++ b) in let t := shift (a ++ head g ++ u) n b in
    (top = s /\ t << s \/ top = t /\ s << t).

  Definition is_resolved (t : signature) (w : word) : Prop :=
    is_trivial t
    \/ exists g m a b, is_pair g m /\ t = shift a m b /\ (g = [] \/ precedes P (a ++ head g ++ b) w).

  (** If the larger of two signatures at a word is inside the bound, it has a property. *)
  Definition larger_is (property : signature -> word -> Prop) (s t : signature) (w : word) : Prop :=
    (t << s -> inside s -> property s w) /\ (s << t -> inside t -> property t w).

  Definition resolves_ambiguities : Prop := forall g m h n b a d,
    is_pair g m -> g <> [] -> is_pair h n -> h <> [] -> In (b, a, d) (ambiguities P (head g) (head h)) ->
    larger_is is_resolved (shift [] m b) (shift a n d) (head g ++ b).

  Definition pairs_generators (gens : list rpoly) : Prop := forall i,
    N.to_nat i < length gens -> inside ([], i, []) ->
      exists g m a b, is_pair g m /\ ([], i, []) = shift a m b.
End Conditions.

Section Criterion.
  Context {F : field} {Ar : arithmetic} {Im : image}.
  Variables (P : problem) (o : module_order) (lm : N -> word) (gens : list rpoly).
  Variables (inside : signature -> Prop) (is_pair : rpoly -> signature -> Prop).
  Add Field laws : field_laws.
  Local Infix "<<" := (lower P o lm) (at level 70).
  Local Notation syzygy := (syzygy P o lm gens).
  Local Notation below := (below P o lm gens).

  Hypothesis one_block : cuts P = [].
  Hypothesis inside_lower : forall s t, s << t -> inside t -> inside s.
  Hypothesis pairs_tidy : forall g m, is_pair g m -> tidy P (embed g).
  Hypothesis pairs_genuine : forall g m, is_pair g m -> has_signature P o lm gens m (embed g).
  Hypothesis all_resolved : resolves_ambiguities P o lm inside is_pair.
  Hypothesis all_paired : pairs_generators inside is_pair gens.

  (** A multiple of a pair has this signature and this leading word. *)
  Definition reaches (t : signature) (w : word) : Prop := exists g m a b,
    is_pair g m /\ g <> [] /\ allowed P a b /\ t = shift a m b /\ w = a ++ head g ++ b.

  Definition improvable (t : signature) (w : word) : Prop :=
    syzygy t \/ exists v, precedes P v w /\ reaches t v.

  Local Notation settled := (larger_is P o lm inside improvable).

  Lemma inside_shift a s b : inside (shift a s b) -> inside s.
  Proof. destruct (shift_rises P o lm a s b) as [<-|]; eauto. Qed.

  Lemma pair_headed g m : is_pair g m -> g <> [] -> headed P (embed g).
  Proof. intros [E|]%pairs_tidy N; [now destruct g|easy]. Qed.

  Lemma zero_pair m a b : is_pair [] m -> allowed P a b -> syzygy (shift a m b).
  Proof.
    intros I%pairs_genuine A. apply syzygy_shift; try easy.
    apply (below_syzygy _ _ _ _ _ _ I). now apply span_zero.
  Qed.

  Lemma pairs_apart g m h n a u b : kind P = TwoSided ->
    is_pair g m -> g <> [] -> is_pair h n -> h <> [] ->
    let s := shift a m (u ++ head h ++ b) in let t := shift (a ++ head g ++ u) n b in
    (t << s -> syzygy s) /\ (s << t -> syzygy t).
  Proof.
    intros two Ig Ng Ih Nh. rewrite <- (embed_head g), <- (embed_head h).
    apply apart_syzygy; eauto using pair_headed.
  Qed.

  Lemma resolved_improvable t w :
    allowed_signature P t -> is_resolved P o lm is_pair t w -> improvable t w.
  Proof.
    intros A [(two & g & m & h & n & a & u & b & Ig & Ng & Ih & Nh & H)|(g & m & a & b & I & -> & H)].
    - left. destruct H as [[-> L]|[-> L]]; now apply (pairs_apart g m h n a u b).
    - apply allowed_shift in A as [A _].
      destruct (is_empty_spec g) as [->|N]; [left; now apply zero_pair|right].
      destruct H as [|H]; [easy|]. eexists. split; [exact H|]. now exists g, m, a, b.
  Qed.

  Lemma reaches_shift a t w b : allowed P a b -> reaches t w -> reaches (shift a t b) (a ++ w ++ b).
  Proof.
    intros A (g & m & x & y & I & N & B & -> & ->). exists g, m, (a ++ x), (y ++ b).
    now rewrite allowed_app, shift_shift, <- !app_assoc.
  Qed.

  Lemma settled_shift a s t w b :
    allowed P a b -> settled s t w -> settled (shift a s b) (shift a t b) (a ++ w ++ b).
  Proof.
    intros A. enough (half : forall s t, (t << s -> inside s -> improvable s w) ->
      shift a t b << shift a s b -> inside (shift a s b) -> improvable (shift a s b) (a ++ w ++ b))
      by (intros []; split; now apply half).
    clear s t. intros s t H L D. destruct H as [S|(v & V & Reach)].
    - destruct (compare_signatures_spec P o lm s t) as [->|M|M]; [| |easy];
        destruct (lower_asymmetric _ _ _ _ _ L); auto using lower_shift.
    - exact (inside_shift _ _ _ D).
    - left. now apply syzygy_shift.
    - right. exists (a ++ v ++ b). auto using precedes_wrap, reaches_shift.
  Qed.

  Lemma meeting_settled g m h n a1 b1 a2 b2 :
    is_pair g m -> g <> [] -> is_pair h n -> h <> [] ->
    meets_first P a1 (head g) b1 a2 (head h) b2 ->
    settled (shift a1 m b1) (shift a2 n b2) (a1 ++ head g ++ b1).
  Proof.
    intros Ig Ng Ih Nh [(b & a & d & rest & I & A & -> & -> & ->)|(two & u & -> & ->)].
    - assert (H : settled (shift [] m b) (shift a n d) (head g ++ b)).
      { destruct (all_resolved g m h n b a d Ig Ng Ih Nh I), (ambiguities_sound _ _ _ _ _ _ I)
          as (_ & ? & ? & _).
        destruct (pairs_genuine g m Ig), (pairs_genuine h n Ih).
        split; intros; apply resolved_improvable; rewrite ?allowed_shift; auto. }
      apply (settled_shift a1 _ _ _ rest A) in H.
      now rewrite !shift_shift, app_nil_r, <- app_assoc in H.
    - split; left; now apply (pairs_apart g m h n a1 u b2).
  Qed.

  Lemma reached_twice s t w : reaches s w -> reaches t w -> s << t -> inside t -> improvable t w.
  Proof.
    intros (g & m & a1 & b1 & Ig & Ng & A1 & -> & ->) (h & n & a2 & b2 & Ih & Nh & A2 & -> & E).
    destruct (two_occurrences P _ _ _ _ _ _ A1 A2 E) as [M|M].
    - now apply (meeting_settled g m h n).
    - rewrite E. now apply (meeting_settled h n g m).
  Qed.

  Lemma reaches_polynomial t w : reaches t w -> exists f, has_signature P o lm gens t f /\ leading P f w.
  Proof.
    intros (g & m & a & b & I & N & A & -> & ->). exists (wrap a (embed g) b).
    split; [apply signature_shift; auto|].
    rewrite <- embed_head, <- head_wrap by now destruct g.
    eauto using headed_leading, headed_wrap, pair_headed.
  Qed.

  Lemma syzygy_or_reached t : allowed_signature P t -> inside t -> syzygy t \/ exists w, reaches t w.
  Proof.
    destruct t as [[a i] b]. intros A D.
    destruct (le_lt_dec (length gens) (N.to_nat i)) as [Beyond|I].
    { left. apply span_zero. simpl. now rewrite nth_overflow. }
    replace (a, i, b) with (shift a ([], i, []) b) in * by (simpl; now rewrite app_nil_r).
    destruct (all_paired i I (inside_shift _ _ _ D)) as (g & m & x & y & Ig & E).
    assert (B : allowed P x y) by (apply (allowed_shift P x m y); rewrite <- E; apply allowed_nil).
    apply allowed_shift in A as [A _]. rewrite E. destruct (is_empty_spec g) as [->|].
    - left. apply syzygy_shift; auto using zero_pair.
    - right. eexists. apply reaches_shift; [easy|]. now exists g, m, x, y.
  Qed.

  Definition explained (t : signature) : Prop := forall c f w,
    represents P o lm gens t c f -> leading P f w -> exists s, (s = t \/ s << t) /\ reaches s w.

  Lemma explained_step t : allowed_signature P t -> inside t ->
    (forall f w, below t f -> leading P f w -> exists s, s << t /\ reaches s w) -> explained t.
  Proof.
    intros A D lower_reached.
    assert (by_syzygy : syzygy t -> explained t).
    { intros S c f w Reach L. destruct (lower_reached f w) as (s & ? & ?); eauto using syzygy_below. }
    destruct (syzygy_or_reached t A D) as [|[w Reach]]; [auto|].
    induction w as [w IH] using (well_founded_ind (precedes_well_founded P)).
    destruct (reaches_polynomial t w Reach) as (m & (_ & d & Nd & Rm) & Lm). intros c f u Rf Lf.
    pose (h := minus f (scale (c / d)%K m)).
    assert (B : below t h).
    { apply (span_linear _ one (- (c / d))%K _ _ _ Rf Rm). unfold h. coefficients. now field. }
    destruct (leading_of_sum P f (c / d)%K m h u w Lf Lm) as [->|[L|L]].
    - unfold h. now coefficients.
    - eauto.
    - destruct (lower_reached h u B L) as (s & ? & ?); eauto.
    - destruct (lower_reached h w B L) as (s & Ls & Rs).
      destruct (reached_twice s t w Rs Reach Ls D) as [S|(v & V & Rv)].
      + exact (by_syzygy S c f u Rf Lf).
      + exact (IH v V Rv c f u Rf Lf).
  Qed.

  Lemma all_explained t : allowed_signature P t -> inside t -> explained t.
  Proof.
    induction t as [t IH] using (well_founded_ind (lower_well_founded P o lm)).
    intros A D. apply explained_step; try easy. intros f w B L.
    apply (largest_signature P o lm gens) in B as [Z|(s & c & As & Ls & Reach)];
      [now destruct (proj1 L)|].
    destruct (IH s Ls As (inside_lower _ _ Ls D) c f w Reach L) as (r & [->|] & ?);
      eauto using lower_transitive.
  Qed.

  Theorem pairs_account f w : span (products P gens inside) f -> leading P f w ->
    exists g m, is_pair g m /\ g <> [] /\ divides P (head g) w.
  Proof.
    intros S L. apply (largest_signature P o lm gens) in S as [Z|(t & c & A & D & Reach)];
      [now destruct (proj1 L)|].
    destruct (all_explained t A D c f w Reach L) as (s & _ & g & m & a & b & ? & ? & ? & _ & ?).
    exists g, m. repeat split; try easy. now exists a, b.
  Qed.
End Criterion.

(** If pairs cover their ambiguities, their leading words account for every combination. *)

From Sigcert Require Export Representations.

Definition signature_eqb (s t : signature) : bool :=
  let '(a, i, b) := s in let '(u, j, v) := t in (i =? j) && word_eqb a u && word_eqb b v.

Lemma signature_eqb_sound s t : signature_eqb s t = true -> s = t.
Proof.
  destruct s as [[a i] b], t as [[u j] v]; simpl.
  rewrite !andb_true_iff, Nat.eqb_eq, !word_eqb_spec. now intros [[-> ->] ->].
Qed.

Definition is_lower P o leads (s t : signature) : bool :=
  match compare_signatures P o leads s t with Lt => true | _ => false end.

Lemma is_lower_sound P o leads s t : is_lower P o leads s t = true -> lower P o leads s t.
Proof. unfold is_lower, lower. now destruct compare_signatures. Qed.

Section Test.
  Context {Ar : arithmetic}.
  Variables (P : problem) (o : module_order) (top : N) (leads : list word).
  Variable pairs : list (rpoly * signature).

  (** Whether some multiple a·g·b of a pair has the signature and passes the test. *)
  Definition any_multiple (t : signature) (test : word -> rpoly -> word -> bool) : bool :=
    existsb (fun '(g, m) =>
      (snd (fst m) =? snd (fst t)) &&
      let a := firstn (length (fst (fst t)) - length (fst (fst m))) (fst (fst t)) in
      let b := skipn (length (snd m)) (snd t) in
      signature_eqb (shift a m b) t && allowed_b P a b && test a g b) pairs.

  Definition is_trivial (t : signature) : bool :=
    match kind P with
    | TwoSided => any_multiple t (fun a g b => negb (is_empty g) && existsb (fun '(h, n) =>
        negb (is_empty h) &&
        (existsb (fun '(x, y) => is_lower P o leads (shift x n (y ++ head g ++ b)) t)
                 (places P (head h) a)
         || existsb (fun '(x, y) => is_lower P o leads (shift (a ++ head g ++ x) n y) t)
                    (places P (head h) b))) pairs)
    | _ => false
    end.

  Definition is_outside (t : signature) : bool := (top <? signature_degree P leads t)%N.

  Definition is_resolved (t : signature) (w : word) : bool :=
    any_multiple t (fun a g b => is_empty g || precedes_b P (a ++ head g ++ b) w) || is_trivial t.

  Definition is_settled (s t : signature) (w : word) : bool :=
    is_outside s || is_outside t ||
    match compare_signatures P o leads s t with
    | Eq => true | Lt => is_resolved t w | Gt => is_resolved s w
    end.

  Definition ambiguities_settled : bool :=
    forallb (fun '(g, m) => is_empty g || forallb (fun '(h, n) => is_empty h ||
      forallb (fun '(b, a, d) => is_settled (shift [] m b) (shift a n d) (head g ++ b))
              (ambiguities P (head g) (head h))) pairs) pairs.

  Definition generators_paired (gens : list rpoly) : bool :=
    forallb (fun i => is_empty (nth i gens []) || is_outside ([], i, [])
                      || any_multiple ([], i, []) (fun _ _ _ => true)) (seq 0 (length gens)).

  Lemma any_multiple_sound t test : any_multiple t test = true ->
    exists g m a b, In (g, m) pairs /\ allowed P a b /\ t = shift a m b /\ test a g b = true.
  Proof.
    intros ([g m] & I & H)%existsb_exists. cbv zeta in H. rewrite !andb_true_iff in H.
    destruct H as (_ & (E%signature_eqb_sound & A%allowed_b_spec) & T). eauto 9.
  Qed.
End Test.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (o : module_order) (top : N) (gens : list rpoly).
  Variable pairs : list (rpoly * signature).
  Add Field laws : field_laws.
  Local Notation leads := (map head gens).
  Local Infix "<<" := (lower P o leads) (at level 70).
  Local Notation inside t := (signature_degree P leads t <= top)%N.
  Local Notation syzygy := (syzygy P o gens).
  Local Notation below := (below P o gens).

  Hypothesis one_block : cuts P = [].
  Hypothesis pairs_tidy : forall g m, In (g, m) pairs -> tidy P (embed g).
  Hypothesis pairs_genuine : forall g m, In (g, m) pairs -> has_signature P o gens m (embed g).
  Hypothesis all_settled : ambiguities_settled P o top leads pairs = true.
  Hypothesis all_paired : generators_paired P top leads pairs gens = true.

  (** A multiple of a pair has this signature and this leading word. *)
  Definition reaches (t : signature) (w : word) : Prop := exists g m a b,
    In (g, m) pairs /\ g <> [] /\ allowed P a b /\ t = shift a m b /\ w = a ++ head g ++ b.

  Definition improvable (t : signature) (w : word) : Prop :=
    syzygy t \/ exists v, precedes P v w /\ reaches t v.

  Definition settled (s t : signature) (w : word) : Prop :=
    (t << s -> inside s -> improvable s w) /\ (s << t -> inside t -> improvable t w).

  Lemma pair_headed g m : In (g, m) pairs -> g <> [] -> headed P (embed g).
  Proof. intros [E|]%pairs_tidy N; [now destruct g|easy]. Qed.

  Lemma zero_pair m a b : In ([], m) pairs -> allowed P a b -> syzygy (shift a m b).
  Proof.
    intros I%pairs_genuine A. apply syzygy_shift; try easy.
    apply (below_syzygy _ _ _ _ _ I). now apply span_zero.
  Qed.

  Lemma pairs_apart g m h n a u b : kind P = TwoSided ->
    In (g, m) pairs -> g <> [] -> In (h, n) pairs -> h <> [] ->
    let s := shift a m (u ++ head h ++ b) in let t := shift (a ++ head g ++ u) n b in
    (t << s -> syzygy s) /\ (s << t -> syzygy t).
  Proof.
    intros two Ig Ng Ih Nh. rewrite <- (embed_head g), <- (embed_head h).
    apply apart_syzygy; eauto using pair_headed.
  Qed.

  Lemma is_trivial_sound t : is_trivial P o leads pairs t = true -> syzygy t.
  Proof.
    unfold is_trivial. destruct (kind P) eqn:two; try easy.
    intros (g & m & a & b & Ig & _ & -> & H)%any_multiple_sound.
    destruct (is_empty_spec g) as [|Ng]; [easy|]. apply existsb_exists in H as ([h n] & Ih & H).
    destruct (is_empty_spec h) as [|Nh]; [easy|].
    apply orb_true_iff in H as [H|H];
      apply existsb_exists in H as ([x y] & [_ ->]%places_spec & L%is_lower_sound).
    - now apply (pairs_apart h n g m x y b).
    - now apply (pairs_apart g m h n a x y).
  Qed.

  Lemma is_resolved_sound t w : is_resolved P o leads pairs t w = true -> improvable t w.
  Proof.
    intros [H|H]%orb_true_iff; [|left; now apply is_trivial_sound].
    apply any_multiple_sound in H as (g & m & a & b & I & A & -> & H).
    destruct (is_empty_spec g) as [->|N]; [left; now apply zero_pair|right].
    apply precedes_b_spec in H. eexists. split; [exact H|]. now exists g, m, a, b.
  Qed.

  Lemma lower_asymmetric s t : s << t -> ~ t << s.
  Proof. intros L M. apply (lower_irreflexive P o leads s); eauto using lower_transitive. Qed.

  Lemma is_settled_sound s t w : is_settled P o top leads pairs s t w = true -> settled s t w.
  Proof.
    unfold is_settled, is_outside. rewrite !orb_true_iff, !N.ltb_lt.
    intros [H|H]; [split; intros L%lower_degree ?; try easy; lia|].
    destruct (compare_signatures_spec P o leads s t one_block) as [->|L|L]; split; intros M _;
      auto using is_resolved_sound; now destruct (lower_asymmetric _ _ M).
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
    - destruct (compare_signatures_spec P o leads s t one_block) as [->|M|M]; [| |easy];
        destruct (lower_asymmetric _ _ L); auto using lower_shift.
    - pose proof (degree_shift P leads a s b). lia.
    - left. now apply syzygy_shift.
    - right. exists (a ++ v ++ b). auto using precedes_wrap, reaches_shift.
  Qed.

  Lemma meeting_settled g m h n a1 b1 a2 b2 :
    In (g, m) pairs -> g <> [] -> In (h, n) pairs -> h <> [] ->
    meets_first P a1 (head g) b1 a2 (head h) b2 ->
    settled (shift a1 m b1) (shift a2 n b2) (a1 ++ head g ++ b1).
  Proof.
    intros Ig Ng Ih Nh [(b & a & d & rest & I & A & -> & -> & ->)|(two & u & -> & ->)].
    - pose proof (proj1 (forallb_forall _ _) all_settled _ Ig) as H. cbv beta iota in H.
      destruct (is_empty_spec g); [easy|]. apply (fun H => proj1 (forallb_forall _ _) H _ Ih) in H.
      cbv beta iota in H. destruct (is_empty_spec h); [easy|].
      apply (fun H => proj1 (forallb_forall _ _) H _ I) in H.
      apply is_settled_sound, (settled_shift a1 _ _ _ rest A) in H.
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

  Lemma reaches_polynomial t w : reaches t w -> exists f, has_signature P o gens t f /\ leading P f w.
  Proof.
    intros (g & m & a & b & I & N & A & -> & ->). exists (wrap a (embed g) b).
    split; [apply signature_shift; auto|].
    rewrite <- embed_head, <- head_wrap by now destruct g.
    eauto using headed_leading, headed_wrap, pair_headed.
  Qed.

  Lemma syzygy_or_reached t : allowed_signature P t -> inside t -> syzygy t \/ exists w, reaches t w.
  Proof.
    destruct t as [[a i] b]. intros A D.
    destruct (is_empty_spec (nth i gens [])) as [E|N].
    { left. apply span_zero. simpl. now rewrite E. }
    assert (I : In i (seq 0 (length gens))).
    { apply in_seq. destruct (le_lt_dec (length gens) i); [|lia]. now rewrite nth_overflow in N. }
    apply (proj1 (forallb_forall _ _) all_paired) in I.
    destruct (is_empty_spec (nth i gens [])); [easy|].
    replace (a, i, b) with (shift a ([], i, []) b) in * by (simpl; now rewrite app_nil_r).
    apply orb_true_iff in I as [O%N.ltb_lt|(g & m & x & y & I & B & -> & _)%any_multiple_sound].
    { pose proof (degree_shift P leads a ([], i, []) b). lia. }
    simpl in A. rewrite ?app_nil_r in A. destruct (is_empty_spec g) as [->|].
    - left. apply syzygy_shift; auto using zero_pair.
    - right. eexists. apply reaches_shift; [easy|]. now exists g, m, x, y.
  Qed.

  Definition explained (t : signature) : Prop := forall c f w,
    represents P o gens t c f -> leading P f w -> exists s, (s = t \/ s << t) /\ reaches s w.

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
    induction t as [t IH] using (well_founded_ind (lower_well_founded P o leads one_block)).
    intros A D. apply explained_step; try easy. intros f w B L.
    apply (largest_signature P o gens one_block) in B as [Z|(s & c & As & Ls & Reach)];
      [now destruct (proj1 L)|].
    assert (Ds : inside s) by (apply lower_degree in Ls; [lia|easy]).
    destruct (IH s Ls As Ds c f w Reach L) as (r & [->|] & ?); eauto using lower_transitive.
  Qed.

  Theorem pairs_account f w : generated P (map embed gens) (Some top) f -> leading P f w ->
    exists g m, In (g, m) pairs /\ g <> [] /\ divides P (head g) w.
  Proof.
    intros G L. assert (S : span (products P gens (fun t => inside t)) f).
    { revert G. apply span_weaken. intros ? (a & ? & b & (g & <- & I)%in_map_iff & A & D & ->).
      apply (In_nth _ _ []) in I as (i & _ & <-). exists (a, i, b). repeat split; [easy|].
      rewrite embed_head, <- (map_nth head) in D. exact D. }
    apply (largest_signature P o gens one_block) in S as [Z|(t & c & A & D & Reach)];
      [now destruct (proj1 L)|].
    destruct (all_explained t A D c f w Reach L) as (s & _ & g & m & a & b & ? & ? & ? & _ & ?).
    exists g, m. repeat split; try easy. now exists a, b.
  Qed.
End Soundness.

(** Facts have the signatures that they claim. *)

From Sigcert Require Export Ambiguities.

Definition signed_source := (zpoly * option signature)%type.

Definition step_signature (sources : list signed_source) (s : step) : option signature :=
  match nth_error sources (source s) with
  | Some (_, Some m) => Some (shift (before s) m (after s))
  | _ => None
  end.

(** The first step is at the signature, and the others are below it. *)
Definition starts_at P o leads (sources : list signed_source) (t : signature) (steps : list step) :=
  match steps with
  | [] => false
  | first :: others =>
    nonzero P (factor first)
    && match step_signature sources first with Some s => signature_eqb s t | None => false end
    && forallb (fun other => match step_signature sources other with
                             | Some s => is_lower P o leads s t
                             | None => false
                             end) others
  end.

Fixpoint genuine P o leads (sources : list signed_source) (facts : list entry) : bool :=
  match facts with
  | [] => true
  | f :: rest =>
    match signed f with Some t => starts_at P o leads sources t (steps f) | None => true end
    && genuine P o leads (sources ++ [(body f, signed f)]) rest
  end.

Definition signed_generators (gens : list zpoly) : list signed_source :=
  map (fun i => (nth i gens [], Some ([], i, []))) (seq 0 (length gens)).

Lemma signed_generators_bodies gens : map fst (signed_generators gens) = gens.
Proof.
  unfold signed_generators. rewrite map_map. simpl. induction gens as [|g gens IH]; [easy|].
  cbn [length seq map]. rewrite <- seq_shift, map_map. simpl. now f_equal.
Qed.

(** Moving the first step to the other side keeps track of its factor, which a span would forget. *)
Lemma adds_up_first P sources target s others g : nth_error sources (source s) = Some g ->
  adds_up P sources target (s :: others) = true ->
  allowed P (before s) (after s) /\
  adds_up P sources (zminus target (zscale (factor s) (zwrap (before s) g (after s)))) others = true.
Proof.
  unfold adds_up. cbn [steps_cancel]. intros -> [A%allowed_b_spec H]%andb_true_iff.
  split; [exact A|]. rewrite <- H. f_equal. clear. unfold tally_multiple, zminus.
  rewrite fold_left_app. unfold word. generalize (fold_left
    (fun t term => tally_add (-1 * fst term) ([] ++ snd term ++ []) t) target blank_tally).
  induction g as [|term g IH]; intro t; [reflexivity|]. cbn [zwrap zscale map fold_left fst snd].
  etransitivity; [apply IH|]. do 2 f_equal; [ring|apply app_nil_r].
Qed.

Section Soundness.
  Context {F : field} (P : problem) (o : module_order) (gens : list zpoly).
  Hypothesis char : has_characteristic F (characteristic P).
  Hypothesis one_block : cuts P = [].
  Add Field laws : field_laws.

  Definition truly_signed (sources : list signed_source) : Prop :=
    forall g t, In (g, Some t) sources -> has_signature P o gens t (embed g).

  Lemma generators_truly_signed : truly_signed (signed_generators gens).
  Proof.
    intros g t (i & [= <- <-] & _)%in_map_iff. split; [apply allowed_nil|].
    exists one. split; [apply (F_1_neq_0 field_laws)|].
    rewrite <- (wrap_nil (embed _)). apply (product_represents P o gens ([], i, [])).
  Qed.

  Lemma step_signature_sound sources s t : truly_signed sources -> step_signature sources s = Some t ->
    exists g, nth_error (map fst sources) (source s) = Some g /\
      (allowed P (before s) (after s) -> has_signature P o gens t (wrap (before s) (embed g) (after s))).
  Proof.
    unfold step_signature. intros T. destruct nth_error as [[g [m|]]|] eqn:E; intros [= <-].
    exists g. split; [exact (map_nth_error fst _ _ E)|].
    eauto using signature_shift, nth_error_In.
  Qed.

  Lemma starts_at_sound sources t steps c f : truly_signed sources -> nonzero P c = true ->
    adds_up P (map fst sources) (zscale c f) steps = true ->
    starts_at P o (map head gens) sources t steps = true -> has_signature P o gens t (embed f).
  Proof.
    intros T Nc%(nonzero_spec _ _ char) Sum. destruct steps as [|s others]; [easy|].
    intros [[Ns%(nonzero_spec _ _ char) First]%andb_true_iff Others]%andb_true_iff.
    destruct (step_signature sources s) as [r|] eqn:E; [|easy].
    apply signature_eqb_sound in First as ->.
    apply (step_signature_sound _ _ _ T) in E as (g & E & Sg).
    apply (adds_up_first _ _ _ _ _ _ E) in Sum as [A Sum]. destruct (Sg A) as (At & d & Nd & R).
    eassert (B : below P o gens t _).
    { apply (adds_up_sound _ _ _ _ _ char Sum). intros x h I Eh Ax.
      apply (proj1 (forallb_forall _ _) Others) in I.
      destruct (step_signature sources x) as [r|] eqn:Ex; [|easy].
      apply (step_signature_sound _ _ _ T) in Ex as (h' & Eh' & Sh).
      assert (h' = h) as -> by (unfold zpoly in *; congruence).
      exact (signature_below P o gens one_block _ _ _ (Sh Ax) (is_lower_sound _ _ _ _ _ I)). }
    rewrite embed_minus, !embed_scale, embed_wrap in B.
    split; [easy|]. exists (of_Z (factor s) * d / of_Z c)%K. split.
    - intro Z. apply (mul_nonzero _ _ Ns Nd).
      transitivity (of_Z (factor s) * d / of_Z c * of_Z c)%K; [now field|rewrite Z; ring].
    - apply (span_linear _ (one / of_Z c)%K (of_Z (factor s) / of_Z c)%K _ _ _ B R).
      coefficients. now field.
  Qed.

  Lemma genuine_sound facts : forall sources, truly_signed sources ->
    derived P (map fst sources) facts = true -> genuine P o (map head gens) sources facts = true ->
    forall f t, In f facts -> signed f = Some t -> has_signature P o gens t (embed (body f)).
  Proof.
    induction facts as [|e facts IH]; [easy|]. cbn [derived genuine].
    intros sources T [[N Sum]%andb_true_iff D]%andb_true_iff [S G]%andb_true_iff.
    assert (He : forall t, signed e = Some t -> has_signature P o gens t (embed (body e))).
    { intros t E. rewrite E in S. eauto using starts_at_sound. }
    intros f t [<-|I]; [apply He|]. apply (IH (sources ++ [(body e, signed e)])); try easy.
    - intros g r [|[[= <- ?]|[]]]%in_app_or; auto.
    - now rewrite map_app.
  Qed.
End Soundness.

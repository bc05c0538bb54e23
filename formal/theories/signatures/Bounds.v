(** The bound of a signature basis, and the combinations of the specification that lie inside it. *)

From Sigcert Require Export Tags.
From Sigcert Require Import Quotient Representations.

Inductive cutoff := ThroughDegree (top : N) | BeforeSignature (bound : signature).

Section Tests.
  Context {Ar : arithmetic} (P : problem) (o : module_order) (gens : list rpoly).

  (** The highest degree of a signature inside the bound, the tag's included. *)
  Definition top_rank (c : cutoff) : N :=
    match c with
    | ThroughDegree top => top + tag_degree P
    | BeforeSignature bound => signature_degree P (tagged_leads P gens) bound
    end.

  Definition is_inside (c : cutoff) : ranked -> bool :=
    match c with
    | ThroughDegree _ => let top := top_rank c in fun t => (rank t <=? top)%N
    | BeforeSignature bound =>
        let limit := with_rank P (tagged_leads P gens) bound in fun t => is_lower o t limit
    end.

  (** The highest degree that is wholly inside the bound. *)
  Definition whole_degree (c : cutoff) : option N :=
    match c with
    | ThroughDegree top => Some top
    | BeforeSignature _ =>
        let top := top_rank c in
        if (tag_degree P <? top)%N then Some (top - tag_degree P - 1)%N else None
    end.

  (** Whether the signature ranks as it does without tags. *)
  Definition ranks_plainly (s : signature) : bool :=
    let '(a, i, b) := s in
    allowed_b P a b && negb (is_one_sided P && is_empty (nth (N.to_nat i) gens [])).
End Tests.

Section Inside.
  Context {Ar : arithmetic} (P : problem) (o : module_order) (gens : list rpoly).
  Local Notation lm := (tagged_leads P gens).

  Definition inside_bound (c : cutoff) (t : signature) : Prop :=
    match c with
    | ThroughDegree _ => (signature_degree P lm t <= top_rank P gens c)%N
    | BeforeSignature bound => lower P o lm t bound
    end.

  Lemma inside_lower c s t : lower P o lm s t -> inside_bound c t -> inside_bound c s.
  Proof. destruct c; cbn; [intros ?%lower_degree; lia|apply lower_transitive]. Qed.

  Lemma inside_top c t : inside_bound c t -> (signature_degree P lm t <= top_rank P gens c)%N.
  Proof. destruct c; [easy|apply lower_degree]. Qed.

  Lemma inside_found c t :
    cuts P = [] -> inside_bound c t -> is_inside P o gens c (with_rank P lm t) = true.
  Proof.
    intros One. destruct c; cbn [is_inside]; [now rewrite rank_spec, N.leb_le|now apply is_lower_spec].
  Qed.

  Definition plain_leads (i : N) : word := head (nth (N.to_nat i) gens []).

  Lemma plain_word s : ranks_plainly P gens s = true ->
    signature_word lm s = tagged P (signature_word plain_leads s).
  Proof.
    destruct s as [[a i] b]. intros [Sides%allowed_b_spec H]%andb_prop. cbn [signature_word].
    rewrite tagged_leads_spec; [now apply tagged_wrap|].
    destruct (is_one_sided P); [right; now destruct (nth _ gens [])|now left].
  Qed.

  Lemma nonzero_ranks_plainly a i b :
    allowed P a b -> nth (N.to_nat i) gens [] <> [] -> ranks_plainly P gens (a, i, b) = true.
  Proof. cbn. intros ->%allowed_b_spec. destruct (nth _ gens []); [easy|now rewrite andb_false_r]. Qed.

  Lemma plain_lower s t : ranks_plainly P gens s = true -> ranks_plainly P gens t = true ->
    lower P o plain_leads s t -> lower P o lm s t.
  Proof.
    intros Es%plain_word Et%plain_word. destruct s as [[a i] b], t as [[c j] d].
    unfold lower, signature_degree, signature_term. rewrite Es, Et, !tagged_degree.
    intros [H|[-> H]]; [left; lia|right; split; trivial].
    destruct o; trivial. destruct H as [H|[-> H]]; auto using tagged_precedes.
  Qed.

  Context {F : field} {Im : image}.
  Add Field laws : field_laws.

  Lemma whole_degree_inside c top f : whole_degree P gens c = Some top ->
    generated P (map embed gens) (Some top) f -> span (products P gens (inside_bound c)) f.
  Proof.
    intros Whole. apply span_span.
    intros ? (a & ? & b & (g & <- & Listed)%in_map_iff & Sides & Small & ->).
    destruct (is_empty_spec g) as [->|Nonzero]; [now apply span_zero|].
    apply (In_nth _ _ []) in Listed as (i & _ & E). rewrite <- (Nnat.Nat2N.id i) in E. subst g.
    apply span_one. exists (a, N.of_nat i, b). repeat split; trivial.
    assert (signature_degree P lm (a, N.of_nat i, b) <= top + tag_degree P)%N.
    { unfold signature_degree. rewrite plain_word, tagged_degree by now apply nonzero_ranks_plainly.
      rewrite embed_head in Small. now apply N.add_le_mono_r. }
    destruct c as [|bound]; cbn [whole_degree top_rank] in Whole; [now injection Whole as ->|].
    destruct (N.ltb_spec (tag_degree P) (signature_degree P lm bound)); [|easy].
    injection Whole as <-. apply degree_lower. lia.
  Qed.

  Hypothesis presented : presents P (map embed gens).

  Lemma generator_scaled i :
    exists c, c <> zero /\ same (embed (nth (N.to_nat i) gens [])) (scale c (generator_at P i)).
  Proof.
    unfold generator_at. rewrite <- (map_nth embed). generalize (N.to_nat i).
    destruct presented as [Related _]. clear presented.
    induction Related; intros [|n]; cbn [nth]; trivial; exists one; split; try easy; apply field_laws.
  Qed.

  Lemma plain_leads_lead : Forall (tidy P) (map embed gens) -> are_leading_words P plain_leads.
  Proof.
    intros Tidy i. destruct (generator_scaled i) as (c & Nonzero & E). unfold plain_leads.
    assert (Occurs :
      forall w, occurs w (generator_at P i) <-> occurs w (embed (nth (N.to_nat i) gens []))).
    { intros w. unfold occurs at 2. rewrite E. split; [|apply occurs_scaled].
      rewrite coefficient_scale. now apply mul_nonzero. }
    unfold leading. setoid_rewrite Occurs. rewrite <- embed_head.
    assert (tidy P (embed (nth (N.to_nat i) gens []))) as [->|Headed%headed_leading];
      [|now right|now left].
    rewrite Forall_map, Forall_forall in Tidy.
    destruct (nth_in_or_default (N.to_nat i) gens []) as [| ->]; [auto|now left].
  Qed.

  Lemma below_inside bound f : ranks_plainly P gens bound = true ->
    combination_below P o plain_leads bound f ->
      span (products P gens (inside_bound (BeforeSignature bound))) f.
  Proof.
    intros Plain. apply span_span. intros ? (a & i & b & _ & _ & Sides & Lower & ->).
    destruct (generator_scaled i) as (c & Nonzero & E). apply (span_unscale _ c _ Nonzero).
    rewrite <- wrap_scale. apply (span_same _ _ _ (wrap_same a _ _ b E)).
    destruct (is_empty_spec (nth (N.to_nat i) gens [])) as [->|]; [now apply span_zero|].
    apply span_one. exists (a, i, b). repeat split; trivial.
    apply plain_lower; auto using nonzero_ranks_plainly.
  Qed.
End Inside.

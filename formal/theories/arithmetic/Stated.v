(** Stated polynomials, and those of an arithmetic that stand for them. *)

From Sigcert Require Export Division Congruence.

Section Tests.
  Context {Ar : arithmetic} (P : problem).

  (** A common denominator, and the polynomial times that. *)
  Definition fraction_of (f : stated) : R * rpoly :=
    let (common, cs) := numerators (map fst f) in (common, combine cs (map snd f)).
  Definition denominator (f : stated) : R := fst (fraction_of f).
  Definition cleared (f : stated) : rpoly := snd (fraction_of f).

  (** The polynomial divided by d, as a claim states it. *)
  Definition over (d : R) (g : rpoly) : stated :=
    if is_one d then map (fun t => (spelled (fst t), snd t)) g
    else let below := spelled d in map (fun t => (Ratio (spelled (fst t)) below, snd t)) g.

  Definition is_homogeneous (g : rpoly) : bool :=
    let d := degree P (head g) in forallb (fun t => N.eqb (degree P (snd t)) d) g.

  (** The generators as the steps cite them. *)
  Definition sorted_generators : list rpoly := map (fun f => collected P (cleared f)) (generators P).

  Definition generators_hold : bool :=
    forallb (fun f => let g := collected P (cleared f) in are_equal P g (cleared f) && all_valid P g)
      (generators P).

  Definition generator_demands : list demand := map (fun f => [denominator f]) (generators P).
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Lemma value_over d g : phi d <> zero -> value (over d g) = scale (one / phi d) (embed g).
  Proof.
    intros Hd. unfold value, over, scale, embed.
    destruct (is_one d) eqn:E; rewrite !map_map; apply map_ext; intros [n w]; cbn [fst snd evaluate];
      rewrite !phi_spelled; f_equal; [apply phi_one in E; rewrite E in *|]; now field.
  Qed.

  Lemma cleared_sound f : phi (denominator f) <> zero ->
    embed (cleared f) = scale (phi (denominator f)) (value f).
  Proof.
    unfold denominator, cleared, fraction_of. pose proof (phi_numerators (map fst f)) as H.
    destruct (numerators _) as [common cs]. cbn [fst snd] in *. intros E%H. clear H.
    revert cs E. induction f as [|t f IH]; intros [|c cs] [=]; cbn; [easy|].
    intros. f_equal; [congruence|now apply IH].
  Qed.

  Lemma all_valid_sound g : all_valid P g = true -> in_algebra P (embed g).
  Proof.
    intros H w Hw. apply occurs_embed in Hw as (t & Ht & <-).
    apply valid_b_spec. exact (proj1 (forallb_forall _ _) H t Ht).
  Qed.

  Lemma all_valid_stated f : all_valid P f = true -> in_algebra P (value f).
  Proof.
    intros H w Hw%occurs_in. unfold value in Hw. rewrite map_map in Hw.
    apply in_map_iff in Hw as (t & <- & Ht).
    apply valid_b_spec. exact (proj1 (forallb_forall _ _) H t Ht).
  Qed.

  Lemma is_homogeneous_sound g : is_homogeneous P g = true -> homogeneous P (embed g).
  Proof.
    intros H t Ht. rewrite embed_head. apply in_map_iff in Ht as (u & <- & Hu).
    apply N.eqb_eq. exact (proj1 (forallb_forall _ _) H u Hu).
  Qed.

  Lemma all_homogeneous (top : option N) gens : top = None \/ forallb (is_homogeneous P) gens = true ->
    top = None \/ Forall (homogeneous P) (map embed gens).
  Proof.
    rewrite forallb_forall, Forall_map, Forall_forall. intros [|]; auto using is_homogeneous_sound.
  Qed.

  Lemma generators_present : generators_hold P = true -> met (generator_demands P) ->
    presents P (map embed (sorted_generators P)).
  Proof.
    unfold generators_hold, generator_demands, presents, sorted_generators.
    induction (generators P) as [|f others IH]; cbn [forallb map]; [repeat split; constructor|].
    intros [[Hsum Hvalid]%andb_prop Hothers]%andb_prop [Hd Hmet]%met_single.
    destruct (IH Hothers Hmet). split; constructor; auto using all_valid_sound.
    exists (phi (denominator f)). split; [exact Hd|]. rewrite <- cleared_sound by exact Hd.
    exact (are_equal_sound _ _ _ Hsum).
  Qed.
End Soundness.

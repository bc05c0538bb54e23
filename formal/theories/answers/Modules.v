(** The relations and the basis suit the subject. A left module is a right one, read backwards. *)

From Sigcert Require Export Grounded RightModules Mapped.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (M : subject).

  Definition is_of_one_kind {A} (first : nat) (f : list (A * word)) : bool :=
    all_valid P f && are_alike first (map (turn M) (map snd f)).

  Definition subject_holds (g : ground) : bool :=
    match M, kind P with
    | OfAlgebra, _ => true
    | (OfLeftModule first | OfRightModule first), TwoSided =>
        forallb (is_of_one_kind first) (generators P) && forallb (is_of_one_kind first) (elements g)
    | _, _ => false
    end.

  Definition subject_claims : list claim := match M with OfAlgebra => [] | _ => [Embeds M] end.
End Tests.

Section Turning.
  Context {F : field} (P : problem) (M : subject).

  Definition turned : poly -> poly := mapped (turn M).

  Lemma turned_twice f : turned (turned f) = f.
  Proof. induction f as [|[c w] f IH]; simpl; [|rewrite IH, turn_twice]; reflexivity. Qed.

  Lemma coefficient_turned f w : coefficient (turned f) w = coefficient f (turn M w).
  Proof.
    induction f as [|[c u] f IH]; simpl; [reflexivity|]. rewrite IH.
    destruct (list_eq_dec _ _ w) as [E|E], (list_eq_dec _ u _) as [E'|E']; trivial;
      subst; now rewrite turn_twice in *.
  Qed.

  Lemma span_turned (S T : poly -> Prop) f :
    (forall g, S g -> T (turned g)) -> span S f -> span T (turned f).
  Proof. intros H. apply span_mapped. auto using span_one. Qed.

  Lemma product_turned G m : product_of P G m -> product_of P (map turned G) (turned m).
  Proof.
    intros (a & g & b & Hg & Va & Vb & ->).
    destruct (turn_wrap P M a b Va Vb) as (a' & b' & Va' & Vb' & E).
    exists a', (turned g), b'. repeat split; auto using in_map.
    unfold turned, mapped, wrap. rewrite !map_map. apply map_ext. intros t. cbn [fst snd]. now rewrite E.
  Qed.
End Turning.

Section Module.
  Context {F : field} (P : problem) (M : subject) (first : nat).
  Hypothesis is_module : M = OfLeftModule first \/ M = OfRightModule first.

  Let words_spec w := words_turned P M first w is_module.

  Lemma one_kind_valid {A} (f : list (A * word)) w :
    is_of_one_kind P M first f = true -> In w (map snd f) -> valid P w.
  Proof.
    intros [V _]%andb_prop (t & <- & Ht)%in_map_iff. apply valid_b_spec.
    exact (proj1 (forallb_forall _ _) V t Ht).
  Qed.

  Lemma module_kept {Ar : arithmetic} {Im : image} G : Forall (headed P) (map embed G) ->
    (forall g, In g G -> is_of_one_kind P M first g = true) -> keeps (words_of P M) (map embed G).
  Proof.
    rewrite Forall_forall. intros Headed Kinds e a u b He.
    pose proof (headed_leading P e (Headed e He)) as [Own Top].
    apply in_map_iff in He as (g & <- & Kind%Kinds). rewrite !words_spec.
    intros [(Va & _ & Vb)%valid_wrap H] O.
    assert (Listed : forall w, occurs w (embed g) -> In w (map snd g))
      by (intros w (t & Ht & <-)%occurs_embed; now apply in_map).
    split; [apply valid_wrap; eauto using one_kind_valid|]. revert H.
    destruct (turn_wrap P M a b Va Vb) as (a' & b' & _ & _ & E). rewrite !E.
    apply (alike_replaced first _ _ _ _ _ (proj2 (andb_prop _ _ Kind))); auto using in_map.
    intros Empty. assert (Least : head (embed g) = [])
      by (rewrite <- (turn_twice M (head _)), Empty; now destruct M).
    destruct (Top u O) as [->|Less]; [exact Empty|]. rewrite Least in Less.
    destruct u as [|x u]; [now destruct M|].
    destruct (precedes_irreflexive P []). eauto using precedes_transitive, precedes_nil.
  Qed.

  Hypothesis two_sided : kind P = TwoSided.
  Hypothesis kinds : forall f, In f (generators P) -> is_of_one_kind P M first f = true.

  Lemma module_presented : presents_module P M.
  Proof.
    enough (forall f, In f (generators P) -> Forall (acting first) (map snd f)
            \/ Forall (words_of P M) (map snd f))
      by (destruct is_module; now subst).
    intros f Kind%kinds. rewrite !Forall_forall.
    destruct (are_alike_spec _ _ (proj2 (andb_prop _ _ Kind))) as [H|H]; [left|right]; intros w Hw.
    - now apply (turn_all M), acting_b_spec, H, in_map.
    - apply words_spec. eauto using one_kind_valid, in_map.
  Qed.

  Lemma product_values m : product P m <-> product_of P (map value (generators P)) m.
  Proof.
    unfold product, allowed. rewrite two_sided. split.
    - intros (a & f & b & Hf%(in_map value) & H). exists a, (value f), b. tauto.
    - intros (a & ? & b & (f & <- & Hf)%in_map_iff & H). exists a, f, b. tauto.
  Qed.

  Lemma products_in_algebra m : product P m -> in_algebra P m.
  Proof.
    intros (a & f & b & [V _]%kinds%andb_prop & Va & Vb & _ & ->).
    auto using in_algebra_wrap, all_valid_stated.
  Qed.

  Theorem module_embeds : embeds P M.
  Proof.
    intros f Supported. split; [intros Member|apply span_weaken; now intros m []].
    set (G := map (turned M) (map value (generators P))). rewrite <- (turned_twice M f).
    apply (span_turned M (relation_of P G (is_of_module first))), right_module_embeds.
    - intros m [Product%(product_turned P M) Passes]. unfold G in Product.
      rewrite map_map, (map_ext _ _ (turned_twice M)), map_id in Product.
      apply product_values in Product.
      split; [exact Product|]. intros w O. apply words_spec.
      split; [exact (products_in_algebra _ Product w O)|].
      unfold occurs in O. rewrite coefficient_turned in O.
      apply occurs_in, in_map_iff in O as (t & <- & Ht). auto.
    - intros ? (? & <- & (g & <- & [_ Alike]%kinds%andb_prop)%in_map_iff)%in_map_iff.
      unfold turned, mapped, value. now rewrite !map_map in *.
    - intros w O. unfold occurs in O. rewrite coefficient_turned in O. apply Supported, words_spec in O.
      unfold valid in *. now rewrite turn_all, turn_twice in O.
    - revert Member. apply span_turned. intros m Hm. now apply product_turned, product_values.
  Qed.
End Module.

Theorem subject_sound `{image} P M g : grounded P g -> subject_holds P M g = true ->
  keeps (words_of P M) (map embed (elements g)) /\ Forall (holds P) (subject_claims M).
Proof.
  intros Given. unfold subject_holds. destruct M as [|first|first].
  { split; [|constructor]. exact (algebra_kept P _ _ (basis_members _ _ Given)). }
  all: destruct (kind P) eqn:Two; try discriminate; rewrite andb_true_iff, !forallb_forall;
    intros [Gens Basis].
  all: split; [apply (module_kept P _ first); auto using basis_headed|].
  all: constructor; [|constructor]; split;
    [apply (module_presented P _ first)|apply (module_embeds P _ first)]; auto.
Qed.

(** An expression is congruent to a query, if other queries reduce each product on the way. *)

From Sigcert Require Export Queries Products.

Section Tests.
  Context {Ar : arithmetic} (P : problem).

  (** The second, divided by the first. *)
  Definition fraction := (R * rpoly)%type.

  (** Whether it is a squaring, and the query that reduces its result. *)
  Definition multiplication := (bool * query)%type.

  Definition combined (sign : Z) (x y : fraction) : fraction :=
    (rmul (fst x) (fst y), rscale (fst y) (snd x) ++ rscale (rmul (whole sign) (fst x)) (snd y)).

  Definition multiplied (x y : fraction) : fraction :=
    (rmul (fst x) (fst y), flat_map (fun t => rscale (fst t) (rwrap (snd t) (snd y) [])) (snd x)).

  Definition asks (q : query) (x : fraction) : bool :=
    are_equal P (rscale (denominator (asked q)) (snd x)) (rscale (fst x) (cleared (asked q))).

  Definition asks_product (q : query) (x y : fraction) : bool :=
    all_valid P (snd x) && asks q (multiplied x y).

  (** From the power at the exponent that is reached, to that at n. *)
  Fixpoint raise (todo : list multiplication) (base power : fraction) (reached n : N) :=
    if (n <=? reached)%N then if (reached <=? n)%N then Some (power, todo) else None else
    match todo with
    | (is_squaring, q) :: later =>
        if asks_product q power (if is_squaring : bool then power else base)
        then raise later base (reduced_fraction q) (reached + if is_squaring then reached else 1) n
        else None
    | [] => None
    end.

  Local Notation "'take' ( x , todo ) 'from' result ; next" :=
    (match result with Some (x, todo) => next | None => None end) (at level 200, right associativity).

  (** Its value, and the multiplications that it leaves. *)
  Fixpoint reduce_expression (e : expression) (todo : list multiplication) :=
    match e with
    | Plain f => if all_valid P f then Some (fraction_of f, todo) else None
    | Plus a b =>
        take (x, todo) from reduce_expression a todo; take (y, todo) from reduce_expression b todo;
        Some (combined 1 x y, todo)
    | Minus a b =>
        take (x, todo) from reduce_expression a todo; take (y, todo) from reduce_expression b todo;
        Some (combined (-1) x y, todo)
    | Times a b =>
        take (x, todo) from reduce_expression a todo; take (y, todo) from reduce_expression b todo;
        match todo with
        | (false, q) :: later => if asks_product q x y then Some (reduced_fraction q, later) else None
        | _ => None
        end
    | Power a n => take (x, todo) from reduce_expression a todo; raise todo x x 1 n
    end.

  Definition formula_holds (e : expression) (todo : list multiplication) (last : query) : bool :=
    match kind P, reduce_expression e todo with TwoSided, Some (x, []) => asks last x | _, _ => false end.

  Fixpoint leaf_demands (e : expression) : list demand :=
    match e with
    | Plain f => [[denominator f]]
    | Plus a b | Minus a b | Times a b => leaf_demands b ++ leaf_demands a
    | Power a _ => leaf_demands a
    end.
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (g : ground).
  Add Field laws : field_laws.
  Local Open Scope K_scope.
  Hypothesis given : grounded P g.
  Hypothesis two_sided : kind P = TwoSided.

  Let all_sound := Forall (fun m : multiplication => is_sound_query P g (snd m)).

  Definition stands (x : fraction) (f : poly) : Prop :=
    phi (fst x) <> zero /\ lettered P f /\ congruent P f (scale (one / phi (fst x)) (embed (snd x))).

  Lemma lettered_terms {A} (number : A -> K) f :
    all_valid P f = true -> lettered P (map (fun t => (number (fst t), snd t)) f).
  Proof.
    unfold all_valid. rewrite forallb_forall. intros H. apply Forall_map, Forall_forall.
    intros t Ht. now apply valid_b_spec, H.
  Qed.

  Lemma leaf_stands f : all_valid P f = true -> phi (denominator f) <> zero ->
    stands (fraction_of f) (value f).
  Proof.
    intros V D. repeat split; [exact D|now apply lettered_terms|]. apply same_congruent.
    fold (denominator f) (cleared f). rewrite cleared_sound by exact D. coefficients. now field.
  Qed.

  Lemma combined_stands sign x y f h : stands x f -> stands y h ->
    forall s, lettered P s -> (forall w, coefficient s w = coefficient f w + of_Z sign * coefficient h w) ->
    stands (combined sign x y) s.
  Proof.
    intros (Dx & _ & Cx) (Dy & _ & Cy) s Ls E. unfold stands. cbn [combined fst snd]. rewrite phi_mul.
    repeat split; auto using mul_nonzero.
    apply (congruent_linear P one (of_Z sign) _ _ _ _ _ _ Cx Cy); intros w.
    - rewrite E. ring.
    - rewrite embed_app, !embed_scale, !coefficient_scale, coefficient_app, !coefficient_scale, phi_mul,
        phi_whole.
      now field.
  Qed.

  Lemma embed_multiplied x y : embed (snd (multiplied x y)) = multiply (embed (snd x)) (embed (snd y)).
  Proof.
    cbn [multiplied snd]. induction (snd x) as [|t f IH]; [easy|]. cbn [flat_map].
    now rewrite embed_app, IH, embed_scale, embed_wrap.
  Qed.

  Lemma asks_sound q x f : is_sound_query P g q -> stands x f -> asks P q x = true ->
    congruent P f (value (asked q)).
  Proof.
    intros [_ (_ & (D & _)%met_single)%met_single] (Dx & _ & C) E%(are_equal_sound P).
    apply (congruent_transitive P _ _ _ C), same_congruent. intros w. specialize (E w).
    rewrite !embed_scale, cleared_sound, !coefficient_scale in E by exact D. rewrite coefficient_scale.
    transitivity (phi (denominator (asked q)) * coefficient (embed (snd x)) w
                  / phi (denominator (asked q)) / phi (fst x));
      [|rewrite E]; field; auto.
  Qed.

  Lemma product_stands q x y f h : is_sound_query P g q -> stands x f -> stands y h ->
    asks_product P q x y = true -> stands (reduced_fraction q) (multiply f h).
  Proof.
    intros Q (Dx & Lf & Cx) (Dy & Lh & Cy) [V Asks]%andb_prop.
    pose proof (query_denominator q (proj2 Q)) as D. pose proof (lettered_multiply P f h Lf Lh) as L.
    repeat split; trivial. rewrite <- value_over by exact D.
    apply congruent_transitive with (value (asked q)); [|now apply (query_congruent P g); try apply Q].
    apply (asks_sound q (multiplied x y)); trivial. unfold stands. rewrite embed_multiplied.
    cbn [multiplied fst]. rewrite phi_mul. repeat split; auto using mul_nonzero.
    eapply congruent_transitive; [refine (congruent_multiply P _ _ _ _ two_sided _ Lh Cx Cy)|].
    - now apply lettered_scale, lettered_terms.
    - apply same_congruent. intros w. rewrite multiply_scaled, !coefficient_scale. now field.
  Qed.

  Lemma raise_sound base f n todo : stands base f -> forall power reached x later, all_sound todo ->
    stands power (raised f reached) -> raise P todo base power reached n = Some (x, later) ->
    stands x (raised f n) /\ all_sound later.
  Proof.
    intros Base. induction todo as [|[is_squaring q] todo IH]; intros power reached x later All Power;
      cbn [raise];
      destruct (N.leb_spec n reached), (N.leb_spec reached n); try easy; try lia.
    1, 2: intros [= <- <-]; now replace n with reached by lia.
    destruct (asks_product _ _ _ _) eqn:Asks; [|easy]. apply Forall_cons_iff in All as [Q All].
    apply IH; [exact All|]. rewrite raised_add. revert Asks. apply product_stands; trivial.
    destruct is_squaring; now rewrite ?raised_one.
  Qed.

  Lemma reduce_expression_sound e : forall todo x later, met (leaf_demands e) -> all_sound todo ->
    reduce_expression P e todo = Some (x, later) -> stands x (expand e) /\ all_sound later.
  Proof.
    induction e as [f|a IHa b IHb|a IHa b IHb|a IHa b IHb|a IHa n];
      cbn [reduce_expression leaf_demands expand];
      intros todo z later Met All.
    { destruct (all_valid P f) eqn:V; intros [= <- <-]. apply met_single in Met as [D _].
      auto using leaf_stands. }
    1-3: apply met_app in Met as [Mb Met].
    all: destruct (reduce_expression P a todo) as [[x middle]|] eqn:Ea; [|easy].
    all: apply IHa in Ea as [Sx Middle]; trivial.
    4: apply raise_sound; now rewrite ?raised_one.
    all: destruct (reduce_expression P b middle) as [[y final]|] eqn:Eb; [|easy].
    all: apply IHb in Eb as [Sy Final]; trivial.
    - intros [= <- <-]. split; trivial. apply (combined_stands 1 _ _ _ _ Sx Sy).
      + apply Forall_app. split; [apply Sx|apply Sy].
      + intros w. rewrite coefficient_app, of_Z_1. ring.
    - intros [= <- <-]. split; trivial. apply (combined_stands (-1) _ _ _ _ Sx Sy).
      + apply Forall_app. split; [apply Sx|apply lettered_scale, Sy].
      + intros w. rewrite coefficient_minus. change (of_Z (-1)) with (opp one). ring.
    - destruct final as [|[[|] q] final]; try easy.
      destruct (asks_product P q x y) eqn:Asks; intros [= <- <-].
      apply Forall_cons_iff in Final as [Q Final]. eauto using product_stands.
  Qed.
End Soundness.

Theorem formula_sound `{image} P g e todo last : grounded P g ->
  Forall (fun m => is_sound_query P g (snd m)) todo -> is_sound_query P g last -> met (leaf_demands e) ->
  formula_holds P e todo last = true -> congruent P (expand e) (value (asked last)).
Proof.
  unfold formula_holds. intros Given All Last Met. destruct (kind P) eqn:Two; [|easy..].
  destruct (reduce_expression P e todo) as [[x [|]]|] eqn:E; try easy.
  apply (reduce_expression_sound P g) in E as [Stands _]; trivial. now apply (asks_sound P g).
Qed.

(** Sparse vectors whose entries are polynomials in t and 1/t. *)

From Sigcert Require Export Arithmetic.

(** A line of the vector, and a power of t. *)
Notation place := (N * Z)%type.

Definition moved (power : Z) (p : place) : place := (fst p, power + snd p)%Z.

Definition compare_places (p q : place) : comparison :=
  match (fst p ?= fst q)%N with Eq => (snd p ?= snd q)%Z | other => other end.

Definition place_before (p q : place) : Prop := (fst p < fst q)%N \/ fst p = fst q /\ (snd p < snd q)%Z.

Lemma compare_places_spec p q : CompareSpec (p = q) (place_before p q) (p <> q) (compare_places p q).
Proof.
  destruct p as [i s], q as [j t]. unfold compare_places, place_before. cbn.
  destruct (N.compare_spec i j); [destruct (Z.compare_spec s t)|..]; constructor;
    try congruence; try intros [=]; lia.
Qed.

Section Tests.
  Context {Ar : arithmetic}.

  (** The terms should rise by place. Only the test for a vector that is not zero relies on that. *)
  Definition vector := list (R * place).

  Definition unit_vector (c : R) (line : N) : vector := [(c, (line, 0%Z))].

  (** The vector times c·t^power. *)
  Definition stretched (c : R) (power : Z) (v : vector) : vector :=
    map (fun t => (rmul c (fst t), moved power (snd t))) v.

  Fixpoint vector_add (u : vector) : vector -> vector :=
    fix onto v :=
      match u, v with
      | [], _ => v
      | _, [] => u
      | s :: u', t :: v' =>
          match compare_places (snd s) (snd t) with
          | Lt => s :: vector_add u' v
          | Eq => (radd (fst s) (fst t), snd s) :: vector_add u' v'
          | Gt => t :: onto v'
          end
      end.

  Fixpoint add_neighbours (vs : list vector) : list vector :=
    match vs with u :: v :: later => vector_add u v :: add_neighbours later | _ => vs end.

  Fixpoint add_in_rounds (rounds : nat) (vs : list vector) : vector :=
    match vs, rounds with
    | _ :: _ :: _, S fewer => add_in_rounds fewer (add_neighbours vs)
    | _, _ => concat vs
    end.

  Definition vector_sum (vs : list vector) : vector :=
    flat_map (fun t => let c := simplified (fst t) in if is_zero c then [] else [(c, snd t)])
      (add_in_rounds (length vs) vs).

  Fixpoint is_rising (v : vector) : bool :=
    match v with
    | s :: (t :: _) as later =>
        match compare_places (snd s) (snd t) with Lt => is_rising later | _ => false end
    | _ => true
    end.
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  (** The proofs know a vector only by the values of the linear forms at it. *)
  Fixpoint weighed (form : place -> K) (v : vector) : K :=
    match v with [] => zero | t :: later => phi (fst t) * form (snd t) + weighed form later end.

  Definition coordinate (p q : place) : K := match compare_places p q with Eq => one | _ => zero end.

  Lemma coordinate_own p : coordinate p p = one.
  Proof. unfold coordinate, compare_places. now rewrite N.compare_refl, Z.compare_refl. Qed.

  Lemma coordinate_other p q : p <> q -> coordinate p q = zero.
  Proof. unfold coordinate. now destruct (compare_places_spec p q). Qed.

  Lemma weighed_agree form other v : (forall p, form p = other p) -> weighed form v = weighed other v.
  Proof. intros E. induction v as [|t v IH]; cbn; congruence. Qed.

  Lemma weighed_zero form v : (forall t, In t v -> form (snd t) = zero) -> weighed form v = zero.
  Proof. induction v as [|t v IH]; cbn; intros H; [|rewrite H, IH by auto]; ring. Qed.

  Lemma weighed_app form u v : weighed form (u ++ v) = weighed form u + weighed form v.
  Proof. induction u as [|t u IH]; cbn; [|rewrite IH]; ring. Qed.

  Lemma weighed_stretched form c power v :
    weighed form (stretched c power v) = phi c * weighed (fun p => form (moved power p)) v.
  Proof. induction v as [|t v IH]; simpl; [|rewrite IH, phi_mul]; ring. Qed.

  Lemma weighed_add form u : forall v, weighed form (vector_add u v) = weighed form u + weighed form v.
  Proof.
    induction u as [|s u IH]; [intros []; cbn; ring|]. induction v as [|t v IHv]; [cbn; ring|].
    cbn [vector_add] in *.
    destruct (compare_places_spec (snd s) (snd t)) as [E| |]; cbn [weighed fst snd].
    - rewrite IH, phi_add, E. ring.
    - rewrite IH. cbn. ring.
    - rewrite IHv. cbn. ring.
  Qed.

  Lemma weighed_neighbours form : forall vs,
    weighed form (concat (add_neighbours vs)) = weighed form (concat vs).
  Proof.
    fix IH 1. intros [|u [|v later]]; [reflexivity..|]. cbn [add_neighbours concat].
    rewrite !weighed_app, weighed_add, IH. ring.
  Qed.

  Lemma weighed_sum form vs : weighed form (vector_sum vs) = weighed form (concat vs).
  Proof.
    unfold vector_sum. generalize (length vs). intros n.
    transitivity (weighed form (add_in_rounds n vs)).
    - induction (add_in_rounds n vs) as [|t v IH]; [easy|]. cbn [flat_map weighed].
      rewrite weighed_app, IH, <- (phi_simplified (fst t)).
      destruct (is_zero _) eqn:E; cbn; [rewrite (phi_zero _ E)|]; ring.
    - revert vs. induction n as [|n IH]; intros [|u [|v later]]; trivial.
      cbn [add_in_rounds]. now rewrite IH, weighed_neighbours.
  Qed.

  Lemma rising_later s v : is_rising (s :: v) = true ->
    is_rising v = true /\ forall t, In t v -> place_before (snd s) (snd t).
  Proof.
    revert s. induction v as [|t v IH]; [easy|]. intros s. cbn [is_rising].
    destruct (compare_places_spec (snd s) (snd t)) as [|Before|]; try easy. intros Rising.
    split; [easy|].
    intros u [<-|After%(IH t Rising)]; [easy|]. unfold place_before in *. lia.
  Qed.

  Lemma rising_nonzero v : is_rising v = true -> Exists (fun c => phi c <> zero) (map fst v) ->
    exists p, weighed (coordinate p) v <> zero.
  Proof.
    induction v as [|s v IH]; [easy|]. intros [Rising Later]%rising_later. cbn [map weighed].
    destruct (equal_or_not (phi (fst s)) zero) as [Z|Own].
    - intros [|(p & Hp)%(IH Rising)]%Exists_cons; [easy|]. exists p. contradict Hp. rewrite <- Hp, Z.
      ring.
    - intros _. exists (snd s). rewrite coordinate_own, weighed_zero.
      + contradict Own. rewrite <- Own. ring.
      + intros t Before%Later. apply coordinate_other. intros E. rewrite E in Before.
        unfold place_before in Before. lia.
  Qed.
End Soundness.

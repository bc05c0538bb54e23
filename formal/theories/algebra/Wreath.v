(** A wreath order is a monomial order, and can be computed. *)

From Sigcert Require Export Blocks.

(** * The pieces of a word *)

Lemma pieces_length c w : length (pieces c w) = S (length (letters_from c w)).
Proof.
  induction w as [|x w IH]; [reflexivity|]. cbn [pieces letters_from filter]. fold (letters_from c).
  destruct (c <=? x), (pieces c w); cbn in *; congruence.
Qed.

Lemma pieces_nonempty c w : exists u us, pieces c w = u :: us.
Proof. pose proof (pieces_length c w). destruct (pieces c w); [easy|eauto]. Qed.

Fixpoint interleaved (us : list word) (bs : word) : word :=
  match bs with [] => hd [] us | b :: later => hd [] us ++ b :: interleaved (tl us) later end.

Lemma pieces_interleaved c w : interleaved (pieces c w) (letters_from c w) = w.
Proof.
  induction w as [|x w IH]; [reflexivity|]. cbn [pieces letters_from filter]. fold (letters_from c).
  destruct (c <=? x); [|destruct (letters_from c w)]; cbn in *; congruence.
Qed.

(** The last of the first pieces runs on into the first of the others. *)
Fixpoint glued (us vs : list word) : list word :=
  match us with
  | [] => vs
  | [u] => (u ++ hd [] vs) :: tl vs
  | u :: later => u :: glued later vs
  end.

Lemma pieces_app c u v : pieces c (u ++ v) = glued (pieces c u) (pieces c v).
Proof.
  induction u as [|x u IH]; cbn [app pieces].
  - now destruct (pieces_nonempty c v) as (? & ? & ->).
  - rewrite IH. destruct (pieces_nonempty c u) as (? & [|] & ->), (c <=? x); reflexivity.
Qed.

Section Gluing.
  Variable less : word -> word -> Prop.
  Hypothesis less_wrap : forall a b u v, less u v -> less (a ++ u ++ b) (a ++ v ++ b).

  Lemma glued_after ends : forall us vs, length us = length vs ->
    first_difference less us vs -> first_difference less (glued us ends) (glued vs ends).
  Proof.
    induction us as [|u us IH]; intros [|v vs] Hlength H; try discriminate;
      [now apply first_difference_nil_l in H|].
    specialize (IH vs (eq_add_S _ _ Hlength)). apply first_difference_cons in H.
    destruct us, vs; try discriminate; apply first_difference_cons; [|tauto].
    destruct H as [H|[_ []%first_difference_nil_l]]. left. exact (less_wrap [] _ _ _ H).
  Qed.

  Lemma glued_before starts us vs :
    first_difference less us vs -> first_difference less (glued starts us) (glued starts vs).
  Proof.
    intros H. induction starts as [|a [|b starts] IH]; [exact H| |apply first_difference_cons; auto].
    destruct us as [|u us]; [now apply first_difference_nil_l in H|].
    destruct vs as [|v vs]; [now apply first_difference_nil_r in H|].
    apply first_difference_cons.
    apply first_difference_cons in H as [H%(less_wrap a [])|[-> H]]; [|auto].
    rewrite !app_nil_r in H. now left.
  Qed.
End Gluing.

(** * The order *)

Section Wreath.
  Variable P : problem.

  Lemma wreath_transitive cs : forall u v w,
    wreath_by P cs u v -> wreath_by P cs v w -> wreath_by P cs u w.
  Proof.
    induction cs as [|c cs IH]; [apply (blocks_transitive P [])|].
    apply (first_by_transitive (letters_from c) (graded P)
             (fun u v => first_difference _ (pieces c u) (pieces c v)) (blocks_transitive P [])).
    intros u v w. now apply first_difference_transitive.
  Qed.

  Lemma wreath_well_founded cs : well_founded (wreath_by P cs).
  Proof.
    induction cs as [|c cs IH]; [apply (blocks_well_founded P [])|].
    apply (first_by_well_founded_on_ties (letters_from c) (graded P)
             (fun u v => first_difference _ (pieces c u) (pieces c v)) (blocks_well_founded P [])).
    intros bs. pose proof (first_difference_well_founded _ (2 + length bs) IH) as Short.
    eapply wf_incl; [|exact (wf_inverse_image _ _ _ (pieces c) Short)].
    intros u v [<- H]. rewrite pieces_length. auto.
  Qed.

  Lemma wreath_wrap cs : forall a b u v,
    wreath_by P cs u v -> wreath_by P cs (a ++ u ++ b) (a ++ v ++ b).
  Proof.
    induction cs as [|c cs IH]; [apply (blocks_wrap P [])|]. intros a b u v. cbn [wreath_by].
    rewrite !letters_from_app, !pieces_app. intros [H|[E H]]; [left; now apply blocks_wrap|right].
    split; [now rewrite E|]. apply glued_before, glued_after; trivial. now rewrite !pieces_length, E.
  Qed.

  Lemma wreath_nil cs : forall x u, wreath_by P cs [] (x :: u).
  Proof.
    induction cs as [|c cs IH]; intros x u; [apply (blocks_nil P [])|]. cbn [wreath_by].
    destruct (letters_from c (x :: u)) eqn:E; [right|left; apply blocks_nil]. split; [reflexivity|].
    cbn [pieces letters_from filter] in *. destruct (c <=? x); [easy|]. apply first_difference_cons.
    auto.
  Qed.

  (** Most pieces are empty, and these are not taken apart further. *)
  Fixpoint compare_wreath (cs : list nat) (u v : word) : comparison :=
    match cs, u, v with
    | _, [], [] => Eq
    | [], _, _ => compare_blocks P [] u v
    | c :: rest, _, _ => compare_blocks P [] (letters_from c u) (letters_from c v)
                         on_tie from_left (compare_wreath rest) (pieces c u) (pieces c v)
    end.

  Lemma compare_wreath_spec cs : forall u v,
    CompareSpec (u = v) (wreath_by P cs u v) (wreath_by P cs v u) (compare_wreath cs u v).
  Proof.
    induction cs as [|c cs IH]; intros u v; [destruct u, v; apply (compare_blocks_spec P [])|].
    enough (CompareSpec (u = v) (wreath_by P (c :: cs) u v) (wreath_by P (c :: cs) v u)
              (compare_blocks P [] (letters_from c u) (letters_from c v)
               on_tie from_left (compare_wreath cs) (pieces c u) (pieces c v)))
      by (destruct u, v; trivial; now constructor).
    apply (first_by_spec (letters_from c) (graded P)
             (fun u v => first_difference _ (pieces c u) (pieces c v))); [apply compare_blocks_spec|].
    intros E. destruct (from_left_spec _ _ IH (pieces c u) (pieces c v)) as [Same| |];
      [now rewrite !pieces_length, E|constructor; trivial..].
    now rewrite <- (pieces_interleaved c u), E, Same, pieces_interleaved.
  Qed.
End Wreath.

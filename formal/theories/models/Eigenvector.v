(** If a word w multiplies a row of the matrix of s by a power of t, the words s·w^j are independent. *)

From Sigcert Require Export Matrices ModuleWords.

(** The first generator of the module, which for the algebra comes after all the variables. *)
Definition first_generator (P : problem) (M : subject) : nat :=
  match M with OfAlgebra => length (weights P) | OfLeftModule first | OfRightModule first => first end.

(** Whether a word that is read from the generator on belongs to the subject. *)
Definition starts_subject (P : problem) (M : subject) (w : word) : bool :=
  valid_b P w && match M with OfAlgebra => true | _ => is_of_module (first_generator P M) w end.

Definition is_acting (P : problem) (M : subject) (w : word) : bool :=
  valid_b P w && acting_b (first_generator P M) w.

Lemma starts_subject_sound P M w :
  starts_subject P M w = true -> words_of P M (directed (acts_from_left M) w).
Proof.
  intros [Valid%valid_b_spec Shape]%andb_prop. fold (turn M). destruct M as [|first|first]; [easy|..];
    apply (words_turned P _ first); auto; unfold valid; now rewrite turn_all, turn_twice.
Qed.

Lemma starts_subject_app P M w u :
  starts_subject P M w = true -> is_acting P M u = true -> starts_subject P M (w ++ u) = true.
Proof.
  unfold starts_subject, is_acting.
  intros [Vw%valid_b_spec Shape]%andb_prop [Vu%valid_b_spec Acting]%andb_prop.
  rewrite (proj2 (valid_b_spec P (w ++ u))) by now apply Forall_app.
  destruct M; [easy|..]; now rewrite is_of_module_app.
Qed.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (M : subject) (m : matrices).

  (** Both words are given in the order in which their letters act. *)
  Record eigenvector := { eigen_line : N; eigen_start : word; eigen_word : word; eigen_power : Z }.

  Definition eigen_row (e : eigenvector) : vector :=
    times_word m (unit_vector (whole 1) (eigen_line e)) (eigen_start e).

  Definition is_eigenvector (e : eigenvector) : bool :=
    let v := eigen_row e in
    let w := eigen_word e in
    (eigen_line e <? line_count m)%N && negb (eigen_power e =? 0)%Z
    && starts_subject P M (eigen_start e) && is_acting P M w && is_rising v && negb (is_empty v)
    && is_empty (vector_sum [times_word m v w;
                             stretched (ropp (divider_power m (length w))) (eigen_power e) v]).
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (M : subject) (m : matrices).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Lemma last_nonzero (a : nat -> K) n : a 0 <> zero -> (forall j, n < j -> a j = zero) ->
    exists i, a i <> zero /\ forall j, i < j -> a j = zero.
  Proof.
    intros First. induction n as [|n IH]; intros Beyond; [eauto|].
    destruct (equal_or_not (a (S n)) zero); [|eauto]. apply IH. intros j [|]; auto with arith.
  Qed.

  Lemma far_places (v : vector) p power : power <> 0%Z ->
    exists n, forall j t, n < j -> In t v -> p <> moved (Z.of_nat j * power) (snd t).
  Proof.
    intros Moves. induction v as [|s v [n IH]]; [now exists 0|].
    exists (n + Z.abs_nat (snd p - snd (snd s)))%nat. intros j t Far [->|]; [|apply IH; [lia|easy]].
    intros E%(f_equal snd). cbn in E. nia.
  Qed.

  Variable e : eigenvector.
  Hypothesis accepted : is_eigenvector P M m e = true.
  Hypothesis divisible : phi (divider m) <> zero.

  Let v := eigen_row m e.
  Let repeated (j : nat) : word := concat (repeat (eigen_word e) j).
  Let shifted (form : place -> K) (j : nat) : K :=
    weighed (fun p => form (moved (Z.of_nat j * eigen_power e) p)) v.

  Lemma eigen_once form :
    weighed (traced m form (eigen_word e)) v = weighed (fun p => form (moved (eigen_power e) p)) v.
  Proof.
    destruct (andb_prop _ _ accepted) as [_ Zero]. fold v in Zero.
    apply difference_zero.
    apply (cancel_factor _ _ (divider_power_nonzero m divisible (length (eigen_word e)))).
    destruct (vector_sum _) eqn:E in Zero; [|easy]. apply (f_equal (weighed form)) in E.
    rewrite weighed_sum in E. cbn [concat weighed] in E. rewrite <- E.
    rewrite app_nil_r, weighed_app, weighed_times, weighed_stretched, phi_opp by easy. ring.
  Qed.

  Lemma eigen_repeated j : forall form, weighed (traced m form (repeated j)) v = shifted form j.
  Proof.
    induction j as [|j IH]; intros form; [apply weighed_agree; now intros []|].
    erewrite weighed_agree by apply (traced_app m form (eigen_word e) (repeated j)).
    rewrite eigen_once. erewrite weighed_agree by apply traced_moved. rewrite IH.
    apply weighed_agree. intros p. unfold moved. cbn [fst snd]. do 2 f_equal. lia.
  Qed.

  Hypothesis reads_well : is_mirrored m = acts_from_left M.
  Hypothesis vanishes :
    forall form line, (line < line_count m)%N -> annihilates (ideal P) (observed m form line).

  Theorem eigenvector_sound : met [map fst v] -> has_infinite_dimension P (words_of P M).
  Proof.
    intros Nonzero%Forall_inv. pose proof accepted as H. unfold is_eigenvector in H.
    rewrite !andb_true_iff, negb_true_iff, Z.eqb_neq, N.ltb_lt in H.
    destruct H as [[[[[[Inside Moves] Start] Acting] Rising] _] _].
    destruct (rising_nonzero v Rising Nonzero) as [p Hp], (far_places v p _ Moves) as [n Far].
    (* The last of the words whose row has a term at p. *)
    destruct (last_nonzero (shifted (coordinate p)) n) as (last & Last & Later).
    { contradict Hp. rewrite <- Hp. apply weighed_agree. now intros []. }
    { intros j Hj. apply weighed_zero. auto using coordinate_other. }
    apply (triangular_infinite P _ (fun j => directed (is_mirrored m) (eigen_start e ++ repeated j))).
    - intros j. rewrite reads_well. apply starts_subject_sound. revert Start. generalize (eigen_start e).
      induction j as [|j IH]; intros s Start; [now rewrite app_nil_r|].
      change (repeated (S j)) with (eigen_word e ++ repeated j). rewrite app_assoc.
      now apply IH, starts_subject_app.
    - intros i. set (form q := coordinate p (moved ((Z.of_nat last - Z.of_nat i) * eigen_power e) q)).
      exists (observed m form (eigen_line e)). split; [auto|].
      pose proof (divider_power_nonzero m divisible (length (eigen_start e))) as Factor.
      assert (Value : forall j, i <= j -> shifted (coordinate p) (last + j - i)%nat
        = phi (divider_power m (length (eigen_start e)))
          * observed m form (eigen_line e) (directed (is_mirrored m) (eigen_start e ++ repeated j))).
      { intros j Hj. unfold observed. rewrite directed_twice, traced_app. transitivity (shifted form j).
        - apply weighed_agree. intros q. unfold form, moved. cbn [fst snd]. do 2 f_equal. nia.
        - rewrite <- eigen_repeated. unfold v, eigen_row.
          rewrite weighed_unit, phi_whole, of_Z_1 by easy. ring. }
      split.
      + contradict Last. rewrite <- (Nat.add_sub last i), Value, Last by easy. ring.
      + intros j Hj. apply (cancel_factor _ _ Factor). rewrite <- Value by lia. apply Later. lia.
  Qed.
End Soundness.

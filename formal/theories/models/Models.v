(** All that a model shows. *)

From Sigcert Require Export Reached Premises.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (e : evidence).

  Record model := {
    model_matrices : matrices;
    nonzero_rows : list (N * list N);  (* the position of a query, and some lines of its matrix *)
    eigenvectors : list eigenvector;
    edges : option (nat -> N -> bool)  (* the rows to follow, if the size may be the dimension *) }.

  Definition check_model (asked : N -> stated) (given : model) : offer :=
    let m := model_matrices given in
    let M := subject_of e in
    ensure Bool.eqb (is_mirrored m) (acts_from_left M) && is_model m P otherwise BadModel;
    ensure forallb (is_eigenvector P M m) (eigenvectors given) otherwise BadEigenvector;
    ensure forallb (fun r => negb (is_empty (snd r))) (nonzero_rows given) otherwise BadRefutation;
    offering (map fst (nonzero_rows given))
      (map (fun _ => Exactly Infinite) (eigenvectors given)
       ++ match edges given with
          | Some is_edge => if is_all_reached P M m is_edge then [AtLeast (line_count m)] else []
          | None => []
          end)
      ([divider m] :: generator_demands P
       ++ flat_map (fun r => let f := asked (fst r) in [[denominator f]; shown_terms m f (snd r)])
            (nonzero_rows given)
       ++ flat_map (fun v => [map fst (eigen_row m v)]) (eigenvectors given)).
End Tests.

Theorem check_model_sound `{image} P e given : is_sound_offer P e (check_model P e (asked_at e) given).
Proof.
  apply ensure_offer. intros [Oriented%eqb_prop Model]%andb_prop. apply ensure_offer. intros Eigen.
  apply ensure_offer. intros _. apply offering_sound.
  intros [Divider [Readable [Shown Nonzero]%met_app]%met_app]%met_single.
  apply Forall_flat_map in Shown, Nonzero. rewrite Forall_forall in Shown, Nonzero.
  rewrite forallb_forall in Eigen.
  pose proof (ideal_vanishes _ Divider P Model Readable) as Vanishes. split; [|apply Forall_app; split].
  - apply Forall_map, Forall_forall. intros r Hr%Shown.
    exact (shown_no_member _ Divider P Model Readable _ _ Hr).
  - apply Forall_map, Forall_forall. intros v Hv. repeat constructor. eapply eigenvector_sound; eauto.
    now apply Nonzero.
  - destruct (edges given); [|constructor].
    destruct (is_all_reached _ _ _ _) eqn:All; constructor; trivial.
    eapply reached_sound; eauto.
Qed.

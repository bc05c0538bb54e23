(** Counts the words that avoid some leading words. *)

From Sigcert Require Export Words.
From Sigcert Require Import Depiction ByDegree Rates.

(** The graph is costly, so the tests share it. It is absent if no answer needs it. *)
Definition drawing := option graph.
Definition draw (P : problem) (M : subject) (leads : list word) (is_needed : bool) : drawing :=
  if is_needed then graph_of P M leads else None.
Definition is_drawing (P : problem) (M : subject) (leads : list word) (drawn : drawing) : Prop :=
  forall G, drawn = Some G -> graph_of P M leads = Some G.

Lemma draw_sound P M leads is_needed : is_drawing P M leads (draw P M leads is_needed).
Proof. now destruct is_needed. Qed.

Section Counting.
  Variables (P : problem) (M : subject) (leads : list word) (drawn : drawing).
  Hypothesis faithful : is_drawing P M leads drawn.
  Let stands := standing P (words_of P M) leads.

  Definition on_graph (test : graph -> bool) : bool :=
    match drawn with Some G => test G | None => false end.

  Definition counts_are (counts : list N) : bool := on_graph (fun G =>
    if advance_along P G (memory_needed P G) (map Z.of_N counts) (beginning [1%Z]) then true else false).

  Definition total_is (n : N) : bool := on_graph (fun G =>
    match survey G with
    | inl at_state =>
      are_totals G at_state && (sum (fun s => factor (at_state s)) (starts G) =? Z.of_N n)%Z
    | inr _ => false
    end).

  Definition is_infinite : bool := on_graph (fun G =>
    let first_cycle := match survey G with
                       | inl at_state => fun s => hd_error (junctions (at_state s))
                       | inr double => fun _ => Some double
                       end in
    existsb (fun s => match first_cycle s with Some j => is_chain G s [j] | None => false end)
      (starts G)).

  Lemma on_graph_spec test :
    on_graph test = true -> exists G, graph_of P M leads = Some G /\ test G = true.
  Proof. unfold on_graph. destruct drawn; [eauto|easy]. Qed.

  Lemma words_of_degree G d : graph_of P M leads = Some G ->
    counted (fun w => stands w /\ degree_in P M w = N.of_nat d)
      (Z.to_N (sum (fun s => paths_of_degree P G s (Z.of_nat d)) (starts G))).
  Proof.
    intros Built. eapply numbers_counted, numbers_same.
    - apply (graph_depicts _ _ _ _ Built). intros s _.
      apply paths_of_degree_spec, (graph_formed _ _ _ _ Built).
    - intros w. split; intros [H E]; rewrite (trail_degree _ _ _ _ Built) in * by apply H; split;
        trivial; lia.
  Qed.

  Lemma short_words G n : graph_of P M leads = Some G ->
    numbers (fun w => stands w /\ length (trail P M w) <= n) (sum (paths G n) (starts G)).
  Proof.
    intros Built. apply (graph_depicts _ _ _ _ Built (fun p => length p <= n)).
    intros s _. apply (paths_spec P), (graph_formed _ _ _ _ Built).
  Qed.

  Theorem counts_are_sound counts :
    counts_are counts = true -> forall d n, nth_error counts d = Some n ->
    counted (fun w => standing P (words_of P M) leads w /\ degree_in P M w = N.of_nat d) n.
  Proof.
    intros (G & Built & H)%on_graph_spec d n E%(map_nth_error Z.of_N).
    destruct (advance_along _ _ _ _ _) eqn:Run; [|easy].
    pose proof (graph_formed _ _ _ _ Built) as Formed.
    apply (advance_along_spec P G Formed _ _ _ _ (beginning_true P G Formed _)) in Run
      as (_ & _ & Values).
    rewrite <- (N2Z.id n), <- (Values _ _ E). unfold at_starts.
    erewrite sum_same; [exact (words_of_degree G d Built)|].
    intros s _. unfold multiplied. cbn [times reached beginning]. rewrite Z.add_0_l. lia.
  Qed.

  Theorem total_is_sound n : total_is n = true -> counted (standing P (words_of P M) leads) n.
  Proof.
    intros (G & Built & H)%on_graph_spec. destruct (survey G) as [at_state|]; [|easy].
    apply andb_prop in H as [Totals E%Z.eqb_eq]. pose proof (graph_formed _ _ _ _ Built) as Formed.
    rewrite <- (N2Z.id n), <- E. eapply numbers_counted, numbers_same.
    - apply (graph_depicts _ _ _ _ Built (fun _ => True)). intros s I%(starts_inside _ _ Formed).
      now apply (totals_sound P).
    - intros w. tauto.
  Qed.

  Theorem is_infinite_sound : is_infinite = true ->
    forall n, exists all, NoDup all /\ length all = n /\ Forall (standing P (words_of P M) leads) all.
  Proof.
    intros (G & Built & (s & Start & H)%existsb_exists)%on_graph_spec n.
    pose proof (graph_formed _ _ _ _ Built) as Formed.
    destruct (match survey G with inl _ => _ | inr _ => _ end s) as [j|]; [|easy].
    apply (chain_sound P G Formed) in H as [c H]. specialize (H n). rewrite Z.pow_1_r in H.
    apply (sum_member _ _ _ (paths_positive P G Formed (c * S n))) in Start.
    destruct (short_words G (c * S n) Built) as (all & D & Size & All).
    assert (L : n <= length all) by lia. assert (A : Forall stands all) by (apply Forall_forall, All).
    clear - D L A. induction D as [|w all New D IH]; [exists []; repeat constructor; cbn in *; lia|].
    destruct (Nat.eq_dec (length (w :: all)) n); [exists (w :: all); split; [now constructor|easy]|].
    apply IH; [cbn in *; lia|exact (Forall_inv_tail A)].
  Qed.
End Counting.

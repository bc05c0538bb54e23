(** A graph whose paths are the words of a subject that avoid the leading words. *)

From Sigcert Require Export Paths.
From Sigcert Require Import Avoidance Exploration.

(** * From an automaton to a graph *)

Section Numbering.
  Variables (P : problem) (A : automaton).

  Definition letters (test : nat -> bool) : list nat := filter test (alphabet P).
  Definition mask (test : nat -> bool) : list bool := map test (alphabet P).

  Fixpoint masked (kept : list bool) (targets : row) : row :=
    match kept with
    | [] => []
    | keep :: later => (if keep then hd initial targets else None) :: masked later (tl targets)
    end.

  (** Applied to the mask alone, it builds the alphabet that later calls share. *)
  Definition moves (kept : list bool) : N -> list edge :=
    let xs := alphabet P in fun s => beside xs (masked kept (row_at A s)).

  Lemma letters_spec test x : In x (letters test) <-> x < length (weights P) /\ test x = true.
  Proof. unfold letters, alphabet. rewrite filter_In, in_seq. intuition lia. Qed.

  Lemma moves_by_letter test s : moves (mask test) s
    = flat_map (fun x => match step A x s with Some t => [(x, t)] | None => [] end) (letters test).
  Proof.
    unfold moves, mask, letters, alphabet.
    assert (H : forall i, nth i (row_at A s) initial = step A (0 + i) s) by easy. revert H.
    generalize 0 (row_at A s). induction (length (weights P)) as [|n IH]; intros x targets H; [easy|].
    cbn [seq map masked filter]. rewrite <- nth_hd, H, Nat.add_0_r.
    specialize (IH (S x) (tl targets)).
    destruct (test x); cbn [flat_map beside]; rewrite <- IH; try (now destruct (step A x s));
      intros i; now rewrite nth_tl, H, Nat.add_succ_comm.
  Qed.

  Lemma moves_spec test s x t :
    In (x, t) (moves (mask test) s) <-> In x (letters test) /\ step A x s = Some t.
  Proof.
    rewrite moves_by_letter, in_flat_map. split.
    - intros (y & ? & H). destruct (step A y s) eqn:E; [now destruct H as [[= <- <-]|[]]|easy].
    - intros [? E]. exists x. rewrite E. cbn. auto.
  Qed.

  Lemma moves_distinct test s : NoDup (map fst (moves (mask test) s)).
  Proof.
    rewrite moves_by_letter. assert (D : NoDup (letters test)) by apply NoDup_filter, seq_NoDup.
    induction D as [|x xs New _ IH]; cbn; [constructor|]. destruct (step A x s); trivial.
    constructor; trivial. intros (e & E & (y & ? & H)%in_flat_map)%in_map_iff.
    destruct (step A y s); [destruct H as [<-|[]]|easy]. cbn in E. congruence.
  Qed.

  Lemma state_of_app a u : state_of A (a ++ u) <> None -> state_of A u <> None.
  Proof.
    induction a as [|x a IH]; cbn; [easy|].
    destruct (state_of A (a ++ u)); [intros _; now apply IH|easy].
  Qed.

  Variables (test : nat -> bool) (roots names : list N) (number : N -> N).

  Lemma beside_numbered (xs : list nat) : forall targets,
    beside xs (map (option_map number) targets)
    = map (fun e => (fst e, number (snd e))) (beside xs targets).
  Proof. induction xs as [|x xs IH]; intros [|[t|] targets]; cbn; now rewrite ?IH. Qed.

  Definition numbered_graph : option graph :=
    let kept := mask test in
    let moves_of := moves kept in
    let by_number := table_of names in
    let is_named s := match look_up by_number (number s) with Some t => equal t s | None => false end in
    let grid := map (fun s => map (option_map number) (masked kept (row_at A s))) names in
    let xs := alphabet P in
    let rows := map (beside xs) grid in
    let table := table_of rows in
    if forallb is_named roots
       && forallb (fun s => forallb (fun e => is_named (snd e)) (moves_of s)) names
    then Some {| rows := rows; grid := grid; edges := item_or [] table; starts := map number roots |}
    else None.

  Variable G : graph.
  Hypothesis built : numbered_graph = Some G.
  Let named s := nth_error names (N.to_nat (number s)) = Some s.

  Lemma numbered_parts : starts G = map number roots /\ (forall s, In s roots -> named s)
    /\ (forall s x t, In s names -> In (x, t) (moves (mask test) s) -> named t)
    /\ rows G = map (fun s => map (fun e => (fst e, number (snd e))) (moves (mask test) s)) names
    /\ forall k, edges G k = nth (N.to_nat k) (rows G) [].
  Proof.
    assert (Named : forall s, match look_up (table_of names) (number s) with
                              | Some t => equal t s | None => false end = true -> named s).
    { intros s. unfold named. rewrite look_up_spec. destruct (nth_error _ _); [|easy].
      now intros ->%equal_spec. }
    revert built. unfold numbered_graph. destruct (_ && _) eqn:E; intros [= <-].
    apply andb_prop in E as [Roots Moves]. rewrite forallb_forall in Roots, Moves.
    repeat split; [auto| | |apply item_or_spec].
    2: { cbn [rows]. rewrite map_map. apply map_ext. intros s. apply beside_numbered. }
    intros s x t Hs%Moves Ht. rewrite forallb_forall in Hs.
    exact (Named _ (Hs _ Ht)).
  Qed.

  Lemma numbered_edges k : edges G k = match nth_error names (N.to_nat k) with
    | Some s => map (fun e => (fst e, number (snd e))) (moves (mask test) s) | None => [] end.
  Proof.
    destruct numbered_parts as (_ & _ & _ & Rows & ->). rewrite Rows, <- nth_default_eq.
    unfold nth_default. rewrite nth_error_map. now destruct (nth_error names _).
  Qed.

  Lemma numbered_formed : well_formed P G.
  Proof.
    destruct numbered_parts as (Starts & Roots & Moves & Rows & Edges).
    assert (Inside : forall s, named s -> is_state G (number s)).
    { unfold named, is_state. intros s E. rewrite Rows, map_length. apply nth_error_Some. congruence. }
    assert (Grid : rows G = map (beside (alphabet P)) (grid G)).
    { revert built. unfold numbered_graph. now destruct (_ && _); intros [= <-]. }
    split; trivial; intros k.
    1-2: rewrite numbered_edges; destruct (nth_error names _) eqn:E; try easy.
    - rewrite map_map. apply moves_distinct.
    - constructor.
    - intros x t ([y s] & [= _ <-] & ?)%in_map_iff. eauto using nth_error_In.
    - rewrite Starts. intros (s & <- & ?)%in_map_iff. auto.
  Qed.

  Lemma numbered_paths p u s : In s roots -> state_of A u = Some s ->
    is_path G (number s) p <->
      Forall (fun x => In x (letters test)) p /\ state_of A (rev p ++ u) <> None.
  Proof.
    destruct numbered_parts as (_ & Roots & Moves & _). intros Named%Roots. revert u s Named.
    induction p as [|x p IH]; intros u s Named E; cbn [is_path rev].
    { cbn. rewrite E. now split. }
    rewrite numbered_edges, Named, Forall_cons_iff, <- app_assoc. cbn [app].
    assert (Next : state_of A (x :: u) = step A x s) by (cbn; now rewrite E).
    specialize (fun t H => IH (x :: u) t (Moves s x t (nth_error_In _ _ Named) H)). rewrite Next in IH.
    split.
    - intros (? & ([y t] & [= -> <-] & Move)%in_map_iff & Path).
      pose proof Move as [? ?]%moves_spec. now apply IH in Path.
    - intros [[Hx Hp] H]. pose proof (state_of_app _ _ H) as Alive. rewrite Next in Alive.
      destruct (step A x s) as [t|] eqn:Step; [|easy].
      assert (Move : In (x, t) (moves (mask test) s)) by now apply moves_spec.
      exists (number t). split; [apply in_map_iff; now exists (x, t)|now apply IH].
  Qed.
End Numbering.

(** * The graph of a subject *)

Lemma degree_rev P w : degree P (rev w) = degree P w.
Proof.
  induction w as [|x w IH]; trivial.
  cbn [rev]. rewrite degree_app, IH, !degree_cons. change (degree P []) with 0%N. lia.
Qed.

Lemma filter_acting first u : acting first u -> filter (fun x => x <? first) u = u.
Proof. induction 1 as [|x u L%Nat.ltb_lt _ IH]; [easy|]. cbn [filter]. now rewrite L, IH. Qed.

Section Subject.
  Variables (P : problem) (M : subject) (leads : list word).

  Definition acts (x : nat) : bool :=
    match M with OfAlgebra => true | OfLeftModule first | OfRightModule first => x <? first end.
  Let generates (x : nat) : bool := negb (acts x).
  Let generators := letters P generates.

  (** A module has a start for each of its generators that is not divisible. *)
  Definition roots_of (A : automaton) : list N :=
    match start A, M with
    | None, _ => []
    | Some s, OfAlgebra => [s]
    | Some s, _ => map snd (moves P A (mask P generates) s)
    end.

  Definition graph_of : option graph :=
    match avoiding P M leads, M, kind P with
    | Some A, OfAlgebra, _ | Some A, _, TwoSided =>
        let roots := roots_of A in
        let moves_of := moves P A (mask P acts) in
        let (names, number) := explore (fun s => map snd (moves_of s)) (most_states A) roots in
        numbered_graph P A acts roots names number
    | _, _, _ => None
    end.

  (** A word in the order in which it is read, and that without the generator of a module. *)
  Let read (w : word) : word := rev (oriented P M w).
  Definition trail (w : word) : word := match M with OfAlgebra => read w | _ => tl (read w) end.

  (** To count words by their trails is to count paths from the starts. *)
  Definition depicts (G : graph) : Prop := forall (Q : word -> Prop) f,
    (forall s, In s (starts G) -> numbers (fun p => is_path G s p /\ Q p) (f s)) ->
    numbers (fun w => standing P (words_of P M) leads w /\ Q (trail w)) (sum f (starts G)).

  Let all_act (p : word) := Forall (fun x => In x (letters P acts)) p.

  Lemma all_act_spec p : all_act p <->
    valid P p /\ match M with OfAlgebra => True | OfLeftModule first | OfRightModule first =>
      acting first p end.
  Proof.
    unfold all_act, valid, acting. destruct M eqn:E; rewrite !Forall_forall; setoid_rewrite letters_spec;
      unfold acts; rewrite E; try setoid_rewrite Nat.ltb_lt; firstorder.
  Qed.

  Lemma Forall_rev_iff (Q : nat -> Prop) w : Forall Q (rev w) <-> Forall Q w.
  Proof. rewrite !Forall_forall. now setoid_rewrite <- in_rev. Qed.

  Lemma words_read w : M = OfAlgebra \/ kind P = TwoSided -> words_of P M w <->
    match M with
    | OfAlgebra => all_act (read w)
    | _ => exists m p, read w = m :: p /\ In m generators /\ all_act p
    end.
  Proof.
    intros Fits. destruct M as [|first|first] eqn:E; unfold generators; setoid_rewrite all_act_spec;
      try setoid_rewrite letters_spec; unfold words_of, read, oriented, generates, acts, valid, acting;
      rewrite E.
    { destruct (is_mirrored _ _); now rewrite !Forall_rev_iff. }
    all: destruct Fits as [|Two]; [easy|]; unfold is_mirrored; rewrite Two, ?rev_involutive.
    all: setoid_rewrite negb_true_iff; setoid_rewrite Nat.ltb_ge; split.
    - intros (V & u & m & -> & ? & ?). apply Forall_app in V as [? ?%Forall_inv].
      exists m, (rev u). now rewrite rev_app_distr, !Forall_rev_iff.
    - intros (m & p & R & [] & ? & ?). rewrite <- Forall_rev_iff, R. split; [now constructor|].
      exists (rev p), m. now rewrite <- (rev_involutive w), R, Forall_rev_iff.
    - intros (V & m & u & -> & ? & ?). apply Forall_cons_iff in V. now exists m, u.
    - intros (m & p & -> & [] & ? & ?). split; [now constructor|now exists m, p].
  Qed.

  Lemma numbers_read (Q R : word -> Prop) n :
    numbers Q n -> (forall w, Q (read w) <-> R w) -> numbers R n.
  Proof.
    intros H E. assert (Back : forall p, read (oriented P M (rev p)) = p).
    { intros p. unfold read. now rewrite oriented_twice, rev_involutive. }
    eapply numbers_same; [apply (numbers_image (fun p => oriented P M (rev p))), H|].
    - intros p q Same%(f_equal read). now rewrite !Back in Same.
    - intros w. rewrite <- E. split; [intros (p & <- & ?); now rewrite Back|].
      exists (read w). unfold read at 1. now rewrite rev_involutive, oriented_twice.
  Qed.

  Variable G : graph.
  Hypothesis built : graph_of = Some G.

  Lemma graph_parts : (M = OfAlgebra \/ kind P = TwoSided)
    /\ exists A names number,
         avoiding P M leads = Some A /\ numbered_graph P A acts (roots_of A) names number = Some G.
  Proof.
    revert built. unfold graph_of. destruct (avoiding P M leads) as [A|]; [|easy].
    cbv zeta. destruct (explore _ _ _) as [names number].
    intros H. split; [|exists A, names, number]; destruct M, (kind P); easy || auto.
  Qed.

  Theorem graph_formed : well_formed P G.
  Proof.
    destruct graph_parts as (_ & A & names & number & _ & H). exact (numbered_formed _ _ _ _ _ _ _ H).
  Qed.

  Theorem trail_degree w : words_of P M w -> degree P (trail w) = degree_in P M w.
  Proof.
    destruct graph_parts as [Fits _]. unfold trail, read, oriented. clear built.
    destruct M as [|first|first].
    { destruct (is_mirrored _ _); now rewrite !degree_rev. }
    all: destruct Fits as [|Two]; [easy|]; unfold is_mirrored; rewrite Two; cbn [degree_in].
    - intros (_ & u & m & -> & Acting & L%Nat.ltb_ge).
      rewrite rev_app_distr, filter_app, filter_acting by easy.
      cbn [filter]. rewrite L, app_nil_r. apply degree_rev.
    - intros (_ & m & u & -> & Acting & L%Nat.ltb_ge). cbn [filter].
      now rewrite rev_involutive, L, filter_acting.
  Qed.

  Theorem graph_depicts : depicts G.
  Proof.
    destruct graph_parts as (Fits & A & names & number & Avoids & Built).
    pose proof (numbered_paths _ _ _ _ _ _ _ Built) as Paths.
    destruct (numbered_parts _ _ _ _ _ _ _ Built) as [Starts _]. clear Built.
    assert (Standing : forall w, ~ divisible P leads w <-> state_of A (rev (read w)) <> None).
    { intros w. unfold read. rewrite rev_involutive. symmetry. now apply avoiding_spec. }
    clear Avoids.
    pose proof (fun w => words_read w Fits) as Words.
    intros Q f. rewrite Starts, sum_map. intros H. specialize (fun s I => H _ (in_map number _ s I)).
    unfold standing, trail, roots_of in *. destruct (start A) as [s|] eqn:Start.
    2: { apply numbers_none. intros w [[_ Alive%Standing] _]. rewrite <- (app_nil_r (rev _)) in Alive.
         now apply state_of_app in Alive. }
    assert (Module : (forall t, In t (map snd (moves P A (mask P generates) s)) -> In t (roots_of A)) ->
      numbers (fun w => ((exists m p, read w = m :: p /\ In m generators /\ all_act p)
                         /\ ~ divisible P leads w) /\ Q (tl (read w)))
        (sum (fun t => f (number t)) (map snd (moves P A (mask P generates) s)))).
    { unfold roots_of. rewrite Start, sum_map. intros Roots.
      specialize (fun x t I => Roots t (in_map snd _ (x, t) I)).
      assert (After : forall x, state_of A [x] = step A x s) by (cbn; now rewrite Start).
      eapply numbers_read.
      { apply (numbers_branches (fun _ t p => is_path G (number t) p /\ Q p)); [apply moves_distinct|].
        intros x t I. exact (H t (Roots x t I)). }
      intros w. rewrite Standing.
      destruct (read w) as [|x p]; [now split; [|intros [[(? & ? & ? & _) _] _]]|].
      cbn [rev tl]. split.
      - intros (t & Move & Path & ?). pose proof Move as [? Step]%moves_spec. rewrite <- After in Step.
        apply (Paths p [x] t (Roots _ _ Move) Step) in Path as [? ?]. eauto 7.
      - intros [[(? & ? & [= <- <-] & ? & ?) Alive] ?]. pose proof (state_of_app _ _ _ Alive) as Step.
        destruct (state_of A [x]) as [t|] eqn:E; [|easy]. exists t.
        assert (Move : In (x, t) (moves P A (mask P generates) s))
          by (apply moves_spec; now rewrite <- After).
        now rewrite (Paths p [x] t (Roots _ _ Move) E). }
    unfold roots_of in Module. rewrite Start in Module. destruct M eqn:E in Words, Module, H, Paths |- *.
    2, 3: eapply numbers_same; [now apply Module|]; intros w; now rewrite Words.
    cbn [sum]. rewrite Z.add_0_r. apply (numbers_read _ _ _ (H s (or_introl eq_refl))).
    intros w. now rewrite (Paths _ [] s (or_introl eq_refl) Start), app_nil_r, Words, Standing.
  Qed.
End Subject.

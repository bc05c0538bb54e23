(** If words of a module lead from row 0 to every unit vector, the dimension is at least the size. *)

From Sigcert Require Export Eigenvector Sizes.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (M : subject) (m : matrices).

  (** The search follows only these rows. *)
  Variable is_edge : nat -> N -> bool.

  (** The unit vector that a row is, if it is one. *)
  Definition leads_to (line : N) (x : nat) : list N :=
    match row m x line with
    | [(c, (next, power))] =>
        if (power =? 0)%Z && is_zero (radd c (ropp (divider m))) && is_edge x line then [next] else []
    | _ => []
    end.

  (** The lines that are open, and those that have been seen. *)
  Definition visit (state : list N * table bool) (line : N) : list N * table bool :=
    if item_or false (snd state) line then state else (line :: fst state, ticked (snd state) line).

  (** A line is opened only once, so one round for each line is enough. *)
  Definition explore (letters : list nat) (state : list N * table bool) : list N * table bool :=
    match fst state with
    | [] => state
    | line :: open => fold_left visit (flat_map (leads_to line) letters) (open, snd state)
    end.

  Definition is_all_reached : bool :=
    let lines := lines_below (line_count m) in
    let variables := alphabet P in
    let acting := filter (fun x => is_acting P M [x]) variables in
    let starts := flat_map (leads_to 0) (filter (fun x => starts_subject P M [x]) variables) in
    let first := fold_left visit starts ([], table_of (map (fun _ => false) lines)) in
    forallb (item_or false (snd (fold_left (fun state _ => explore acting state) lines first))) lines.
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem) (M : subject) (m : matrices).
  Variable is_edge : nat -> N -> bool.
  Add Field laws : field_laws.
  Hypothesis divisible : phi (divider m) <> zero.

  Definition is_reached (line : N) : Prop := exists w, starts_subject P M w = true
    /\ forall form, traced m form w (0%N, 0%Z) = form (line, 0%Z).

  Lemma leads_to_sound line x next form : In next (leads_to m is_edge line x) ->
    traced m form [x] (line, 0%Z) = form (next, 0%Z).
  Proof.
    unfold leads_to. cbn [traced fst snd]. destruct (row m x line) as [|[c [j power]] [|]]; try easy.
    destruct (_ && _) eqn:E; [|easy]. intros [->|[]].
    apply andb_prop in E as [[->%Z.eqb_eq Unit%phi_zero]%andb_prop _]. rewrite phi_add, phi_opp in Unit.
    cbn. replace (phi c) with (phi (divider m)); [unfold moved; cbn; now field|].
    symmetry. apply difference_zero. rewrite <- Unit. ring.
  Qed.

  Definition is_sound_state (state : list N * table bool) : Prop :=
    Forall is_reached (fst state)
    /\ forall line, item_or false (snd state) line = true -> is_reached line.

  Lemma visits_sound lines : Forall is_reached lines ->
    forall state, is_sound_state state -> is_sound_state (fold_left visit lines state).
  Proof.
    induction 1 as [|line lines Reached _ IH]; [easy|]. intros state [Open Seen]. apply IH. unfold visit.
    destruct (item_or _ _ _); split; cbn; auto. intros j [->|]%ticked_spec; auto.
  Qed.

  Lemma explore_sound letters state : is_sound_state state ->
    is_sound_state (explore m is_edge (filter (fun x => is_acting P M [x]) letters) state).
  Proof.
    destruct state as [[|line open] seen]; [easy|].
    intros [[(w & Start & Leads) Open]%Forall_cons_iff Seen].
    apply visits_sound; [|now split]. apply Forall_forall.
    intros next (x & [_ Acting]%filter_In & Edge)%in_flat_map. exists (w ++ [x]).
    split; [now apply starts_subject_app|]. intros form. rewrite traced_app, Leads.
    now apply leads_to_sound.
  Qed.

  Lemma all_reached line :
    is_all_reached P M m is_edge = true -> (line < line_count m)%N -> is_reached line.
  Proof.
    unfold is_all_reached. rewrite forallb_forall, <- fold_left_rev_right.
    intros All Ticked%lines_below_spec%All.
    revert Ticked. clear All. set (state := fold_right _ _ _).
    enough (Sound : is_sound_state state) by apply Sound.
    unfold state. clear state. induction (rev _); [|now apply explore_sound]. apply visits_sound.
    - apply Forall_forall. intros next (x & [_ Start]%filter_In & Edge)%in_flat_map. exists [x].
      auto using leads_to_sound.
    - split; [constructor|]. intros j. cbn [snd].
      now rewrite item_or_spec, (map_nth (fun _ => false) _ 0%N).
  Qed.

  Hypothesis reads_well : is_mirrored m = acts_from_left M.
  Hypothesis vanishes :
    forall form line, (line < line_count m)%N -> annihilates (ideal P) (observed m form line).

  Theorem reached_sound :
    is_all_reached P M m is_edge = true -> is_estimate P M (AtLeast (line_count m)).
  Proof.
    intros All B Size. destruct (lines_below_spec (line_count m)) as (Distinct & Count & Lines).
    apply (dual_independent P _ _ (fun i => observed m (coordinate (i, 0%Z)) 0) B Distinct); [..|lia].
    - intros i Inside%Lines. apply vanishes. lia.
    - intros j (w & Start & Leads)%Lines%(all_reached j All).
      exists (directed (acts_from_left M) w). split; [now apply starts_subject_sound|].
      intros i. unfold observed. rewrite reads_well, directed_twice, Leads.
      split; [intros E ->; rewrite coordinate_own in E; now apply field_laws|].
      intros Other. apply coordinate_other. congruence.
  Qed.
End Soundness.

(** How fast the number of paths grows with their length. *)

From Sigcert Require Export Components.
Local Open Scope Z_scope.

Section Tests.
  Variable G : graph.

  (** The factors are the numbers of paths. *)
  Definition are_totals (at_state : N -> summary) : bool :=
    all_states G (fun s row => (0 <? factor (at_state s))
                               && (factor (at_state s) =? 1 + sum (fun e =>
                                 factor (at_state (snd e))) row)).

  (** There are at most factor·(n + 1)^level paths of at most n edges. *)
  Definition is_bound (own : summary) (next : list summary) : bool :=
    let level_with := sum (fun t => if (level t <? level own)%N then 0 else factor t) next in
    let lower := sum (fun t => if (level t <? level own)%N then factor t else 0) next in
    forallb (fun t => (level t <=? level own)%N) next && (0 <? factor own)
    && if (0 <? level own)%N then (level_with <=? factor own) && (lower <? factor own)
       else level_with + lower <? factor own.

  Definition are_bounds (at_state : N -> summary) : bool :=
    all_states G (fun s row => is_bound (at_state s) (map (fun e => at_state (snd e)) row)).

  Fixpoint is_route (s : N) (states : list N) (goal : N) : bool :=
    match states with
    | [] => equal s goal
    | t :: later => existsb (equal t) (targets G s) && is_route t later goal
    end.

  Definition connects (s goal : N) : bool := is_route s (route G s goal) goal.

  (** They stand at two different positions. *)
  Fixpoint has_both (t u : N) (states : list N) : bool :=
    match states with
    | [] => false
    | s :: later => equal t s && existsb (equal u) later
                    || equal u s && existsb (equal t) later || has_both t u later
    end.

  Definition is_cycle (j : junction) : bool :=
    existsb (equal (around j)) (targets G (origin j)) && connects (around j) (origin j).
  Definition is_fork (j : junction) : bool := has_both (around j) (onward j) (targets G (origin j)).

  (** A path from s can go round each of these cycles in turn. *)
  Fixpoint is_chain (s : N) (js : list junction) : bool :=
    match js with
    | [] => true
    | j :: later => connects s (origin j) && is_cycle j
                    && (is_empty later || is_fork j && is_chain (onward j) later)
    end.

  Definition is_double (s : N) (j : junction) : bool :=
    connects s (origin j) && is_fork j && connects (around j) (origin j)
      && connects (onward j) (origin j).
End Tests.

Lemma has_number t states : existsb (equal t) states = true -> In t states.
Proof. now intros (s & ? & ->%equal_spec)%existsb_exists. Qed.

Section Soundness.
  Variables (P : problem) (G : graph).
  Hypothesis formed : well_formed P G.

  Lemma totals_sound at_state s : are_totals G at_state = true -> is_state G s ->
    numbers (fun p => is_path G s p /\ True) (factor (at_state s)).
  Proof.
    intros H. pose proof (fun s I => andb_prop _ _ (all_states_spec P G formed _ s H I)) as Own.
    cbn beta in Own.
    induction s as [s IH] using (induction_ltof1 _ (fun s => Z.to_nat (factor (at_state s)))).
    intros [_ E%Z.eqb_eq]%Own. rewrite E. apply (numbers_paths P G formed _ true); [easy|].
    intros x t I. apply IH; [|exact (targets_inside _ _ formed _ _ _ I)].
    assert (Positive : forall e, In e (edges G s) -> 0 < factor (at_state (snd e))).
    { intros [y u] [?%Z.ltb_lt _]%(targets_inside _ _ formed)%Own. easy. }
    rewrite (sum_same _ (fun e => Z.abs (factor (at_state (snd e))))) in E by (intros e ?%Positive; lia).
    pose proof (sum_member (fun e => Z.abs (factor (at_state (snd e)))) _ _ (fun _ => Z.abs_nonneg _) I).
    unfold ltof. cbn [snd] in *. lia.
  Qed.

  (** The number of paths from s with at most n edges. *)
  Fixpoint paths (n : nat) (s : N) : Z :=
    match n with O => 1 | S n => 1 + sum (paths n) (targets G s) end.

  Lemma paths_spec n : forall s, numbers (fun p => is_path G s p /\ (length p <= n)%nat) (paths n s).
  Proof.
    induction n as [|n IH]; intros s; cbn [paths].
    - replace 1 with (1 + sum (fun _ => 0) (edges G s)) by now rewrite sum_zero.
      apply (numbers_paths P G formed _ true); [easy|]. intros. apply numbers_none. cbn. lia.
    - unfold targets. rewrite sum_map. apply (numbers_paths P G formed _ true); [cbn; lia|].
      intros x t _. apply (numbers_same _ _ _ (IH t)). cbn. intuition lia.
  Qed.

  Lemma paths_positive n s : 0 <= paths n s.
  Proof. exact (numbers_positive _ _ (paths_spec n s)). Qed.

  Lemma paths_rise m n s : (m <= n)%nat -> paths m s <= paths n s.
  Proof. intros L. apply (numbers_le _ _ _ _ (paths_spec m s) (paths_spec n s)). intuition lia. Qed.

  (** * From above *)

  Theorem bounds_sound at_state : are_bounds G at_state = true -> forall n s, is_state G s ->
    paths n s <= factor (at_state s) * (Z.of_nat n + 1) ^ Z.of_N (level (at_state s)).
  Proof.
    intros H. pose proof (fun s I => andb_prop _ _ (all_states_spec P G formed _ s H I)) as Own.
    cbn beta in Own.
    induction n as [|n IH]; intros s [[Levels Positive%Z.ltb_lt]%andb_prop Sums]%Own; cbn [paths].
    { rewrite Z.pow_1_l; lia. }
    rewrite !sum_map in Sums. unfold targets. rewrite sum_map. rewrite forallb_forall in Levels.
    set (k := level (at_state s)) in *. set (b := Z.of_nat n + 1) in *.
    replace (Z.of_nat (S n)) with b by lia.
    set (level_with := sum (fun e => if (_ <? k)%N then 0 else _) _) in Sums.
    set (lower := sum (fun e => if (_ <? k)%N then _ else 0) _) in Sums.
    set (below := b ^ Z.of_N (N.pred k)). assert (0 < below) by (apply Z.pow_pos_nonneg; lia).
    assert (Next :
      sum (fun e => paths n (snd e)) (edges G s) <= b ^ Z.of_N k * level_with + below * lower).
    { unfold level_with, lower. rewrite <- !sum_scale, <- sum_add. apply sum_le. intros [x t] I.
      cbn [snd].
      pose proof (Levels _ (in_map (fun e => at_state (snd e)) _ _ I)) as L%N.leb_le. cbn [snd] in L.
      apply (targets_inside _ _ formed) in I. pose proof (IH t I) as Bound.
      apply Own in I as [[_ ?%Z.ltb_lt]%andb_prop _]. destruct (N.ltb_spec (level (at_state t)) k).
      - assert (b ^ Z.of_N (level (at_state t)) <= below) by (apply Z.pow_le_mono_r; lia). nia.
      - replace k with (level (at_state t)) by lia. lia. }
    clearbody level_with lower. destruct (N.ltb_spec 0 k).
    - assert (Higher : below <= (b + 1) ^ Z.of_N (N.pred k)) by (apply Z.pow_le_mono_l; lia).
      replace (Z.of_N k) with (Z.succ (Z.of_N (N.pred k))) in * by lia. rewrite Z.pow_succ_r in * by lia.
      fold below in Next. apply andb_prop in Sums as [?%Z.leb_le ?%Z.ltb_lt].
      set (above := (b + 1) ^ _) in *. assert (0 < b) by lia. clearbody above below b.
      transitivity (factor (at_state s) * (b + 1) * below);
        [|rewrite Z.mul_assoc; apply Z.mul_le_mono_nonneg_l; nia].
      assert (b * below * level_with <= b * below * factor (at_state s))
        by (apply Z.mul_le_mono_nonneg_l; nia).
      nia.
    - subst below. replace k with 0%N in * by lia. cbn [N.pred Z.of_N] in *. rewrite !Z.pow_0_r in *.
      lia.
  Qed.

  (** * From below *)

  Definition leads_to (s t : N) : Prop := exists c, forall n, paths n t <= paths (c + n) s.

  Lemma paths_edge s t n : In t (targets G s) -> paths n t + 1 <= paths (S n) s.
  Proof. intros I%(sum_member _ _ _ (paths_positive n)). cbn [paths]. lia. Qed.

  Lemma connects_sound s goal : connects G s goal = true -> leads_to s goal.
  Proof.
    unfold connects. generalize (route G s goal). intros states. revert s.
    induction states as [|t later IH]; intros s; [intros ->%equal_spec; now exists O|].
    intros [I%has_number [c H]%IH]%andb_prop. exists (S c). intros n.
    specialize (H n). apply (paths_edge _ _ (c + n)) in I. cbn [Nat.add]. lia.
  Qed.

  Lemma fork_sound j n :
    is_fork G j = true -> paths n (around j) + paths n (onward j) <= paths (S n) (origin j).
  Proof.
    unfold is_fork. cbn [paths]. induction (targets G (origin j)) as [|s later IH]; [easy|].
    cbn [has_both sum].
    pose proof (paths_positive n s). intros [[Here|Here]%orb_prop|?%IH]%orb_prop; [..|lia].
    all: apply andb_prop in Here
      as [<-%equal_spec ?%has_number%(sum_member _ _ _ (paths_positive n))]; lia.
  Qed.

  (** Each time round a cycle adds the paths that leave it. *)
  Lemma rounds s t (leaving : nat -> Z) :
    leads_to t s -> (forall m n, (m <= n)%nat -> leaving m <= leaving n) ->
    (forall n, paths n t + leaving n <= paths (S n) s) ->
    exists c, forall n i, Z.of_nat i * leaving n <= paths (c * i + n) s.
  Proof.
    intros [c Back] Rises Step. exists (S c). intros n. induction i as [|i IH]; [apply paths_positive|].
    replace (S c * S i + n)%nat with (S (c + (S c * i + n))) by lia.
    specialize (Back (S c * i + n)%nat). specialize (Step (c + (S c * i + n))%nat).
    specialize (Rises n (c + (S c * i + n))%nat). lia.
  Qed.

  (** The number of paths from s is at least f n once they may be a fixed multiple of n + 1 long. *)
  Definition outgrows (f : nat -> Z) (s : N) : Prop := exists c, forall n, f n <= paths (c * S n) s.

  Lemma outgrows_earlier f s t : connects G s t = true -> outgrows f t -> outgrows f s.
  Proof.
    intros [a Leads]%connects_sound [c H]. exists (a + c)%nat. intros n. rewrite H, Leads.
    apply paths_rise. lia.
  Qed.

  Theorem chain_sound js : forall s, is_chain G s js = true ->
    outgrows (fun n => Z.of_nat n ^ Z.of_nat (length js)) s.
  Proof.
    induction js as [|j later IH]; intros s; [now exists O|].
    intros [[Reach [Edge%has_number Back%connects_sound]%andb_prop]%andb_prop Later]%andb_prop.
    apply (outgrows_earlier _ _ _ Reach). cbn [length]. rewrite Nat2Z.inj_succ.
    apply orb_prop in Later as [Last|[Fork [b Onward]%IH]%andb_prop].
    - destruct later; [|easy].
      destruct (rounds _ _ (fun _ => 1) Back) as [c H]; [easy|auto using paths_edge|].
      exists c. intros n. rewrite Z.pow_1_r, <- (Z.mul_1_r (Z.of_nat n)), (H c n). apply paths_rise. lia.
    - destruct (rounds _ _ (fun n => paths n (onward j)) Back) as [c H];
        auto using paths_rise, fork_sound.
      exists (c + b)%nat. intros n. rewrite Z.pow_succ_r by lia.
      rewrite (Z.mul_le_mono_nonneg_l _ _ (Z.of_nat n) (Zle_0_nat n) (Onward n)), H. apply paths_rise.
      lia.
  Qed.

  Theorem double_sound s j : is_double G s j = true -> outgrows (fun n => 2 ^ Z.of_nat n) s.
  Proof.
    intros [[[Reach Fork]%andb_prop [a Around]%connects_sound]%andb_prop
      [b Onward]%connects_sound]%andb_prop.
    apply (outgrows_earlier _ _ _ Reach). exists (S (a + b)). induction n as [|n IH].
    { apply (paths_rise 0). lia. }
    set (m := (S (a + b) * S n)%nat) in *. replace (S (a + b) * S (S n))%nat with (S (a + b + m)) by lia.
    rewrite <- (fork_sound j _ Fork), Nat2Z.inj_succ, Z.pow_succ_r by lia.
    specialize (Around m). specialize (Onward m).
    pose proof (paths_rise (a + m) (a + b + m) (around j)).
    pose proof (paths_rise (b + m) (a + b + m) (onward j)).
    lia.
  Qed.
End Soundness.

(** Counts the words that an automaton accepts, by tallying how many of them reach each state. *)

From Coq Require Import Permutation Mergesort Orders FinFun.
From Sigcert Require Export Words Trie.

(** * Counted properties *)

Lemma distinct_app (us vs : list word) :
  NoDup us -> NoDup vs -> (forall w, In w us -> In w vs -> False) -> NoDup (us ++ vs).
Proof.
  induction 1; simpl; trivial. constructor; [rewrite in_app_iff; intros [|]|]; eauto.
Qed.

Lemma counted_union (Q R : word -> Prop) m n : counted Q m -> counted R n ->
  (forall w, Q w -> R w -> False) -> counted (fun w => Q w \/ R w) (m + n).
Proof.
  intros (us & ? & <- & HQ) (vs & ? & <- & HR) D. exists (us ++ vs). split; [|split].
  - apply distinct_app; trivial. intros w. rewrite HQ, HR. apply D.
  - rewrite app_length. lia.
  - intros w. now rewrite in_app_iff, HQ, HR.
Qed.

(** * Tallies *)

Definition tally := list (word * N).

(** A tally is known by the sums that it gives to functions of the state. *)
Definition weigh (f : word -> N) (T : tally) : N :=
  fold_right (fun t sum => snd t * f (fst t) + sum)%N 0%N T.

Definition tally_size : tally -> N := weigh (fun _ => 1%N).

(** [N.eqb] would run bit by bit, and counts can have thousands of bits. *)
Definition same_count (m n : N) : bool := match (m ?= n)%N with Eq => true | _ => false end.

Lemma same_count_eqb m n : same_count m n = (m =? n)%N.
Proof. now rewrite N.eqb_compare. Qed.

Module ByState <: TotalLeBool.
  Definition t := (word * N)%type.
  Fixpoint before (u v : word) : bool :=
    match u, v with
    | [], _ => true
    | _, [] => false
    | x :: u', y :: v' => match x ?= y with Eq => before u' v' | Lt => true | Gt => false end
    end.
  Definition leb (a b : t) : bool := before (fst a) (fst b).
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof.
    destruct a as [u m], b as [v n]. unfold leb; simpl.
    revert v; induction u as [|x u IH]; intros [|y v]; simpl; auto.
    rewrite (Nat.compare_antisym x y). destruct (x ?= y); simpl; auto.
  Qed.
End ByState.
Module StateSort := Sort ByState.

Fixpoint join_neighbours (s : word) (n : N) (T : tally) : tally :=
  match T with
  | [] => [(s, n)]
  | (s', n') :: rest => if word_eqb s s' then join_neighbours s (n + n') rest
                        else (s, n) :: join_neighbours s' n' rest
  end.

Definition compact (T : tally) : tally :=
  match StateSort.sort T with [] => [] | (s, n) :: rest => join_neighbours s n rest end.

Lemma weigh_app f T U : weigh f (T ++ U) = (weigh f T + weigh f U)%N.
Proof. induction T; simpl; lia. Qed.

Lemma weigh_compact f T : weigh f (compact T) = weigh f T.
Proof.
  transitivity (weigh f (StateSort.sort T)).
  - unfold compact. destruct (StateSort.sort T) as [|[s n] U]; trivial.
    revert s n; induction U as [|[s' n'] U IH]; intros; simpl; trivial.
    destruct (word_eqb s s') eqn:E; [apply word_eqb_spec in E as ->|];
      simpl; rewrite IH; simpl; lia.
  - induction (StateSort.Permuted_sort T); simpl; lia.
Qed.

(** * Automata *)

Section Automaton.
  (** The automaton reads from the right, and accepts as long as it has a state. *)
  Variables (P : problem) (start : option word) (step : nat -> word -> option word).

  Fixpoint state_of (w : word) : option word :=
    match w with
    | [] => start
    | x :: u => match state_of u with Some s => step x s | None => None end
    end.

  Definition accepted (w : word) : Prop := valid P w /\ state_of w <> None.
  Definition alphabet : list nat := seq 0 (length (weights P)).

  Lemma accepted_cons x u :
    accepted (x :: u) <-> In x alphabet /\ accepted u /\ state_of (x :: u) <> None.
  Proof.
    unfold accepted, valid, alphabet. rewrite Forall_cons_iff, in_seq. simpl.
    destruct (state_of u); intuition (congruence || lia).
  Qed.

  Definition single (s : option word) (n : N) : tally :=
    match s with Some s => [(s, n)] | None => [] end.

  Definition advance (x : nat) (T : tally) : tally :=
    flat_map (fun t => single (step x (fst t)) (snd t)) T.

  Definition tally_of (ws : list word) : tally := flat_map (fun w => single (state_of w) 1) ws.

  (** T tallies the accepted words with the property Q. *)
  Definition tallies (T : tally) (Q : word -> Prop) : Prop :=
    exists ws, NoDup ws /\ (forall w, In w ws <-> accepted w /\ Q w)
               /\ forall f, weigh f T = weigh f (tally_of ws).

  Lemma tallies_same T (Q R : word -> Prop) :
    tallies T Q -> (forall w, accepted w -> Q w <-> R w) -> tallies T R.
  Proof.
    intros (ws & ? & H & ?) E. exists ws. split; [|split]; trivial.
    intros w. rewrite H. specialize (E w). tauto.
  Qed.

  Lemma tallies_nil (Q : word -> Prop) : (forall w, accepted w -> ~ Q w) -> tallies [] Q.
  Proof. exists []. split; [constructor|]. split; firstorder. Qed.

  Lemma tallies_start : tallies (single start 1) (fun w => w = []).
  Proof.
    destruct start eqn:E; [|apply tallies_nil; now intros w [_ H] ->].
    exists [[]]. split; [now repeat constructor|]. split; [|simpl; now rewrite E].
    intros u. split; [intros [<-|[]]|intros [_ ->]; now left].
    repeat constructor. simpl. congruence.
  Qed.

  Lemma tallies_compact T Q : tallies T Q -> tallies (compact T) Q.
  Proof. unfold tallies. now setoid_rewrite weigh_compact. Qed.

  Lemma tallies_app T U (Q R : word -> Prop) : tallies T Q -> tallies U R ->
    (forall w, Q w -> R w -> False) -> tallies (T ++ U) (fun w => Q w \/ R w).
  Proof.
    intros (us & ? & HQ & HT) (vs & ? & HR & HU) D. exists (us ++ vs). split; [|split].
    - apply distinct_app; trivial. intros w [_ ?]%HQ [_ ?]%HR. eauto.
    - intros w. rewrite in_app_iff, HQ, HR. tauto.
    - intros f. unfold tally_of. now rewrite flat_map_app, !weigh_app, HT, HU.
  Qed.

  Lemma tallies_counted T Q : tallies T Q -> counted (fun w => accepted w /\ Q w) (tally_size T).
  Proof.
    intros (ws & ? & HQ & HT). exists ws. split; [|split]; trivial. unfold tally_size. rewrite HT.
    assert (A : Forall accepted ws) by (apply Forall_forall; now intros w ?%HQ).
    clear - A. induction A as [|w ws [_ A] _ IH]; trivial.
    cbn [tally_of flat_map length]. fold (tally_of ws). rewrite weigh_app, <- IH.
    destruct (state_of w); [|easy]. cbn [single weigh fold_right snd]. lia.
  Qed.

  Lemma weigh_advance f x T :
    weigh f (advance x T)
    = weigh (fun s => match step x s with Some s' => f s' | None => 0%N end) T.
  Proof.
    induction T as [|t T IH]; simpl; trivial. rewrite weigh_app, IH.
    destruct (step x (fst t)); simpl; lia.
  Qed.

  Definition extends (first : nat -> Prop) (Q : word -> Prop) (w : word) : Prop :=
    match w with [] => False | x :: u => first x /\ Q u end.

  Lemma tallies_advance x T Q : In x alphabet -> tallies T Q ->
    tallies (advance x T) (extends (eq x) Q).
  Proof.
    intros Hx (ws & ? & HQ & HT).
    exists (filter (fun w => if state_of w then true else false) (map (cons x) ws)).
    split; [|split].
    - apply NoDup_filter, Injective_map_NoDup; trivial. now intros u v [=].
    - intros w. rewrite filter_In, in_map_iff. split.
      + intros [(u & <- & [? ?]%HQ) ?]. split; [|easy].
        apply accepted_cons. now destruct (state_of (x :: u)).
      + destruct w as [|y u]; intros [A E]; [easy|]. destruct E as [<- ?].
        apply accepted_cons in A.
        split; [exists u; now rewrite HQ|now destruct (state_of (x :: u))].
    - intros f. rewrite weigh_advance, HT, <- weigh_advance. f_equal. clear.
      induction ws as [|u ws IH]; simpl; trivial.
      destruct (state_of u) as [s|] eqn:E; simpl; trivial.
      destruct (step x s) eqn:E'; simpl; rewrite ?E, ?E', IH; trivial.
  Qed.

  Definition advance_by (xs : list nat) (T : tally) : tally := flat_map (fun x => advance x T) xs.

  Lemma tallies_advance_by xs T Q : NoDup xs -> incl xs alphabet -> tallies T Q ->
    tallies (advance_by xs T) (extends (fun x => In x xs) Q).
  Proof.
    induction 1 as [|x xs Hx _ IH]; intros I HT; [apply tallies_nil; intros [|]; simpl; tauto|].
    apply incl_cons_inv in I as [? ?].
    eapply tallies_same; [apply tallies_app; [apply tallies_advance|apply IH|]; eauto|];
      intros [|y u]; simpl; intuition congruence.
  Qed.

  (** ** By degree *)

  (** Tallies that wait for their degree to come. Weights can be too large for a table. *)
  Definition agenda := list (N * tally).

  Definition due (d : N) (A : agenda) : tally :=
    flat_map (fun e => if same_count (fst e) d then snd e else []) A.

  Definition schedule (limit d : N) (T : tally) (xs : list nat) : agenda :=
    flat_map (fun x => let e := (d + weight P x)%N in
                       if (e <? limit)%N then [(e, advance x T)] else []) xs.

  Fixpoint counts_from (limit d : N) (A : agenda) (counts : list N) : bool :=
    match counts with
    | [] => true
    | n :: rest =>
        let T := compact (due d A) in
        same_count (tally_size T) n
        && counts_from limit (d + 1)
             (schedule limit d T alphabet ++ filter (fun e => d <? fst e)%N A) rest
    end.

  Definition accepts_by_degree (counts : list N) : bool :=
    counts_from (N.of_nat (length counts)) 0 [(0%N, single start 1)] counts.

  Lemma due_app e A B : due e (A ++ B) = due e A ++ due e B.
  Proof. apply flat_map_app. Qed.

  Lemma due_later d e A : (d < e)%N -> due e (filter (fun e => d <? fst e)%N A) = due e A.
  Proof.
    intros H. induction A as [|[a T] A IH]; simpl; trivial.
    destruct (N.ltb_spec d a); simpl; rewrite IH; trivial.
    rewrite same_count_eqb. destruct (N.eqb_spec a e); trivial; lia.
  Qed.

  Lemma due_schedule limit d e T xs : (e < limit)%N ->
    due e (schedule limit d T xs) = advance_by (filter (fun x => d + weight P x =? e)%N xs) T.
  Proof.
    intros H. induction xs as [|x xs IH]; simpl; trivial. rewrite due_app, IH.
    destruct (N.ltb_spec (d + weight P x) limit); simpl; rewrite ?same_count_eqb;
      destruct (N.eqb_spec (d + weight P x) e); simpl; rewrite ?app_nil_r; trivial; lia.
  Qed.

  (** The words of degree e that are on the agenda once the degrees below d are done. *)
  Definition waiting (d e : N) (w : word) : Prop :=
    degree P w = e /\ match w with [] => True | _ :: u => (degree P u < d)%N end.

  Lemma degree_of_cons x u : degree P (x :: u) = (weight P x + degree P u)%N.
  Proof. reflexivity. Qed.

  Lemma counts_from_sound limit counts : forall d A, counts_from limit d A counts = true ->
    (forall e, (d <= e < limit)%N -> tallies (due e A) (waiting d e)) ->
    forall i n, nth_error counts i = Some n -> (d + N.of_nat i < limit)%N ->
    counted (fun w => accepted w /\ degree P w = d + N.of_nat i)%N n.
  Proof.
    induction counts as [|m counts IH]; intros d A H HA i n Hi Hlimit; [now destruct i|].
    apply andb_true_iff in H as [E H]. rewrite same_count_eqb in E. apply N.eqb_eq in E as <-.
    assert (HT : tallies (compact (due d A)) (fun w => degree P w = d)).
    { eapply tallies_compact, tallies_same; [apply HA; lia|]. unfold waiting.
      intros [|x u] _; [tauto|]. rewrite degree_of_cons. unfold weight. lia. }
    destruct i as [|i]; [injection Hi as <-; rewrite N.add_0_r; now apply tallies_counted|].
    replace (d + N.of_nat (S i))%N with (d + 1 + N.of_nat i)%N in * by lia.
    apply (IH _ _ H); trivial. intros e He. rewrite due_app, due_schedule, due_later by lia.
    eapply tallies_same; [apply tallies_app; [apply tallies_advance_by, HT|apply HA; lia|]|].
    - apply NoDup_filter, seq_NoDup.
    - apply incl_filter.
    - unfold extends, waiting. intros [|x u]; lia || intuition lia.
    - unfold extends, waiting. intros [|x u]; [tauto|]. intros [Hx _]%accepted_cons.
      rewrite filter_In, N.eqb_eq, degree_of_cons.
      destruct (N.eq_dec (degree P u) d); [intuition (try lia); left|]; intuition lia.
  Qed.

  Theorem accepts_by_degree_sound counts : accepts_by_degree counts = true ->
    forall d n, nth_error counts d = Some n ->
    counted (fun w => accepted w /\ degree P w = N.of_nat d) n.
  Proof.
    intros H d n Hd. apply (counts_from_sound _ _ _ _ H); trivial.
    - intros [|e] _; simpl; unfold waiting.
      + rewrite app_nil_r. apply (tallies_same _ _ _ tallies_start).
        intros [|x u] _; [easy|]. split; [easy|lia].
      + apply tallies_nil. intros [|x u] _; [easy|lia].
    - assert (d < length counts) by (apply nth_error_Some; congruence). lia.
  Qed.

  (** ** In all *)

  Fixpoint total_from (fuel : nat) (T : tally) (n : N) : bool :=
    match T, fuel with
    | [], _ => (n =? 0)%N
    | _, 0 => false
    | _, S fuel => let m := tally_size T in
                   (m <=? n)%N && total_from fuel (compact (advance_by alphabet T)) (n - m)
    end.

  (** The number of states is enough fuel: a longer word repeats a state. *)
  Definition accepts_in_all (fuel : nat) (n : N) : bool := total_from fuel (single start 1) n.

  Lemma none_longer k : tallies [] (fun w => length w = k) ->
    counted (fun w => accepted w /\ k <= length w) 0.
  Proof.
    intros ([|] & _ & [=] & H)%tallies_counted. exists []. split; [constructor|]. split; trivial.
    intros w. split; [easy|]. induction w as [|x u IH]; intros [A L].
    - apply (H []). split; trivial. simpl in *. lia.
    - destruct (Nat.eq_dec (length (x :: u)) k); [now apply (H (x :: u))|].
      apply accepted_cons in A. apply IH. simpl in *. split; [easy|lia].
  Qed.

  Lemma total_from_sound fuel : forall T n k, total_from fuel T n = true ->
    tallies T (fun w => length w = k) -> counted (fun w => accepted w /\ k <= length w) n.
  Proof.
    induction fuel as [|fuel IH]; intros [|t T] n k H HT; try discriminate;
      try (apply N.eqb_eq in H as ->; now apply none_longer).
    apply andb_true_iff in H as [L%N.leb_le H]. apply (IH _ _ (S k)) in H.
    - replace n with (tally_size (t :: T) + (n - tally_size (t :: T)))%N by lia.
      eapply counted_same; [apply (counted_union _ _ _ _ (tallies_counted _ _ HT) H)|];
        intros w; simpl; [lia|].
      destruct (Nat.eq_dec (length w) k); [|intuition (try lia); right]; intuition lia.
    - eapply tallies_compact, tallies_same.
      + apply tallies_advance_by, HT; [apply seq_NoDup|apply incl_refl].
      + intros [|x u]; [easy|]. intros [Hx _]%accepted_cons. simpl. intuition lia.
  Qed.

  Theorem accepts_in_all_sound fuel n : accepts_in_all fuel n = true -> counted accepted n.
  Proof.
    intros H. eapply counted_same; [apply (total_from_sound _ _ _ 0 H)|simpl; intuition lia].
    apply (tallies_same _ _ _ tallies_start). now intros [|].
  Qed.

  (** ** Infinitely many *)

  Inductive search := Loop (loop stem : word) | NoLoop (finished : trie).

  (** Depth first from the state s of w. The path has the state and length of each shorter suffix,
      and [pending] has those states as a set. *)
  Fixpoint find_loop (fuel : nat) (path : list (word * nat)) (pending : trie) (w s : word)
      (finished : trie) : search :=
    match fuel with
    | 0 => NoLoop finished
    | S fuel =>
        if trie_has s finished then NoLoop finished else
        match (if trie_has s pending then find (fun p => word_eqb s (fst p)) path else None) with
        | Some (_, k) => Loop (firstn (length w - k) w) (skipn (length w - k) w)
        | None =>
            let path := (s, length w) :: path in
            let pending := trie_add s pending in
            let visit result x :=
              match result, step x s with
              | NoLoop finished, Some s' => find_loop fuel path pending (x :: w) s' finished
              | _, _ => result
              end in
            match fold_left visit alphabet (NoLoop finished) with
            | NoLoop finished => NoLoop (trie_add s finished)
            | found => found
            end
        end
    end.

  Definition is_loop (loop stem : word) : bool :=
    match loop, state_of stem, state_of (loop ++ stem) with
    | _ :: _, Some s, Some s' => word_eqb s s' && valid_b P (loop ++ stem)
    | _, _, _ => false
    end.

  Definition accepts_infinitely (fuel : nat) : bool :=
    match start with
    | Some s =>
        match find_loop fuel [] Tip [] s Tip with Loop l stem => is_loop l stem | _ => false end
    | None => false
    end.

  Lemma state_of_app a u v : state_of u = state_of v -> state_of (a ++ u) = state_of (a ++ v).
  Proof. intros E. induction a as [|x a IH]; simpl; [|rewrite IH]; trivial. Qed.

  Lemma pump loop : loop <> [] -> valid P loop -> forall n stem,
    accepted stem -> state_of (loop ++ stem) = state_of stem ->
    exists all, NoDup all /\ length all = n
                /\ Forall (fun w => accepted w /\ length stem <= length w) all.
  Proof.
    intros Hloop V. induction n as [|n IH]; intros stem A E; [exists []; repeat constructor|].
    assert (length stem < length (loop ++ stem))
      by (rewrite app_length; destruct loop; [easy|simpl; lia]).
    destruct (IH (loop ++ stem)) as (all & D & <- & Hall).
    - destruct A. split; [now apply Forall_app|congruence].
    - now apply state_of_app.
    - exists (stem :: all). split; [|split]; trivial; constructor; auto.
      + rewrite Forall_forall in Hall. intros I%Hall. lia.
      + revert Hall. apply Forall_impl. intuition lia.
  Qed.

  Theorem accepts_infinitely_sound fuel : accepts_infinitely fuel = true ->
    forall n, exists all, NoDup all /\ length all = n /\ Forall accepted all.
  Proof.
    intros H n. assert (exists loop stem, is_loop loop stem = true) as (loop & stem & L).
    { unfold accepts_infinitely in H. destruct start; [|easy].
      destruct (find_loop _ _ _ _ _); [eauto|easy]. }
    unfold is_loop in L. destruct loop as [|x l]; [easy|].
    destruct (state_of stem) eqn:E; [|easy]. destruct (state_of ((x :: l) ++ stem)) eqn:E'; [|easy].
    apply andb_true_iff in L as [->%word_eqb_spec [V V']%valid_b_spec%Forall_app].
    destruct (pump (x :: l)) with (n := n) (stem := stem) as (all & ? & ? & A);
      trivial; try congruence; [split; [easy|congruence]|].
    exists all. repeat split; trivial. revert A. now apply Forall_impl.
  Qed.
End Automaton.

(** An automaton for the words that avoid some leading words. *)

From Sigcert Require Export Matching.

(** An automaton reads from the right, and accepts as long as it has a state. *)
Record automaton := { start : option N; row_at : N -> row; most_states : nat }.

Definition step (A : automaton) (x : nat) (s : N) : option N := nth x (row_at A s) initial.

Fixpoint state_of (A : automaton) (w : word) : option N :=
  match w with
  | [] => start A
  | x :: u => match state_of A u with Some s => step A x s | None => None end
  end.

Definition is_prefix (p w : word) : Prop := exists rest, w = p ++ rest.

(** * Leading words as patterns

    Letters move up by one, so that 0 can mark the end of a text. A one-sided ideal's patterns carry
    the mark too. For a right ideal or module all words are mirrored, so that reading starts at the
    end that is special. *)

Section Leads.
  Variables (P : problem) (M : subject) (leads : list word).

  Definition is_mirrored : bool :=
    match kind P, M with RightSided, _ | TwoSided, OfRightModule _ => true | _, _ => false end.
  Definition oriented (w : word) : word := if is_mirrored then rev w else w.
  Definition marked (w : word) : word := map S w ++ [0].
  Definition as_pattern (l : word) : word :=
    match kind P with TwoSided => map S l | _ => marked l end.
  Definition lead_patterns : list word :=
    map (fun l => as_pattern (if is_mirrored then rev' l else l)) leads.

  (** [rev] takes quadratic time. *)
  Lemma lead_patterns_spec : lead_patterns = map (fun l => as_pattern (oriented l)) leads.
  Proof. apply map_ext. intros l. unfold oriented. now rewrite rev_alt. Qed.

  Definition avoiding : option automaton :=
    let t := index_by (fun p : word => rev' p) lead_patterns in
    let states := inner_nodes t 1 in
    let known := rows_for t states in
    let row_of := item_or [] known in
    if refines row_of t (row_of 0%N) []
    then Some {| start := run row_of (entry t) [0]; row_at := fun s => tl (row_of s);
                 most_states := states |}
    else None.

  Definition matched (w : word) : Prop :=
    exists a u p, w = a ++ u /\ In p lead_patterns /\ is_prefix p (marked u).

  Lemma matched_inside w : matched w <-> exists a p b, In p lead_patterns /\ marked w = a ++ p ++ b.
  Proof.
    split.
    - intros (a & u & p & -> & I & b & E). exists (map S a), p, b. rewrite <- E. unfold marked.
      now rewrite map_app, app_assoc.
    - intros (a & p & b & I & E). revert w E. induction a as [|y a IH]; intros w E.
      { exists [], w, p. repeat split; trivial. now exists b. }
      destruct w as [|x w]; injection E as _ E.
      + apply eq_sym, app_eq_nil in E as [_ [-> _]%app_eq_nil]. exists [], [], [].
        repeat split; trivial. now exists [0].
      + destruct (IH w E) as (c & u & q & -> & ?). now exists (x :: c), u, q.
  Qed.

  Lemma state_of_spec A w : avoiding = Some A -> state_of A w = None <-> matched w.
  Proof.
    unfold avoiding. set (t := index_by _ _). set (row_of := item_or _ _).
    destruct (refines _ _ _ _) eqn:Tested; [|easy]. intros Built.
    assert (Run : state_of A w = run row_of (entry t) (rev (marked w))).
    { injection Built as <-. induction w as [|x w IH]; [easy|].
      change (marked (x :: w)) with (S x :: marked w). cbn [state_of rev]. rewrite run_app, <- IH.
      destruct (state_of _ w); [|easy]. unfold step. cbn [row_at run]. rewrite nth_tl.
      now destruct (nth _ _ _). }
    assert (Filed : forall l p, In p (filed l t) <-> In p lead_patterns /\ rev p = l).
    { intros l p. rewrite (rev_alt p). apply (index_by_spec (fun p : word => rev' p)). }
    rewrite Run, (run_spec _ _ Tested), matched_inside. split.
    - intros (a & u & E%(f_equal (@rev _)) & l & b & -> & H). specialize (Filed l).
      destruct (filed l t) as [|p]; [easy|]. destruct (proj1 (Filed p) (or_introl eq_refl)) as [I <-].
      exists (rev b), p, (rev a). now rewrite !rev_app_distr, !rev_involutive, <- app_assoc in E.
    - intros (a & p & b & I & ->). exists (rev b), (rev p ++ rev a).
      split; [now rewrite !rev_app_distr, app_assoc|]. exists (rev p), (rev a). split; [easy|].
      intros E. apply (@in_nil _ p). rewrite <- E. now apply Filed.
  Qed.

  Lemma pattern_prefix l u :
    is_prefix (as_pattern l) (marked u) <-> exists b, u = l ++ b /\ (kind P = TwoSided \/ b = []).
  Proof.
    unfold as_pattern, marked. split.
    - intros [r H]. revert u H. induction l as [|x l IH]; intros u H.
      + exists u. destruct (kind P), u; auto; discriminate.
      + destruct u as [|y u]; [now destruct (kind P)|].
        destruct (IH u) as (b & -> & ?); [|exists b]; destruct (kind P); injection H as -> ?; auto.
    - intros (b & -> & [->| ->]).
      + exists (map S b ++ [0]). now rewrite map_app, app_assoc.
      + rewrite app_nil_r. destruct (kind P); [now exists [0]|exists []; now rewrite app_nil_r..].
  Qed.

  Lemma oriented_twice w : oriented (oriented w) = w.
  Proof. unfold oriented. destruct is_mirrored; trivial. apply rev_involutive. Qed.

  Lemma divides_oriented l w : divides P l (oriented w) <->
    exists a b, w = a ++ oriented l ++ b /\ (kind P = TwoSided \/ b = []).
  Proof.
    assert (Sides :
      forall a b, allowed P a b <-> kind P = TwoSided \/ (if is_mirrored then a else b) = []).
    { unfold allowed, is_mirrored. destruct (kind P); intuition congruence. }
    unfold divides, oriented. setoid_rewrite Sides. destruct is_mirrored; [|firstorder].
    split; [intros (a & b & H & E%(f_equal (@rev _)))|intros (a & b & E & H)]; exists (rev b), (rev a).
    - rewrite rev_involutive, !rev_app_distr, <- app_assoc in E. destruct H as [| ->]; auto.
    - rewrite E, !rev_app_distr, rev_involutive, <- app_assoc. destruct H as [| ->]; auto.
  Qed.

  Lemma matched_spec w : matched w <-> divisible P leads (oriented w).
  Proof.
    unfold matched. rewrite lead_patterns_spec. split.
    - intros (a & u & p & -> & (l & <- & Hl)%in_map_iff & (b & -> & H)%pattern_prefix).
      exists l. rewrite divides_oriented. eauto.
    - intros (l & Hl & (a & b & -> & H)%divides_oriented).
      exists a, (oriented l ++ b), (as_pattern (oriented l)).
      rewrite pattern_prefix, in_map_iff. repeat split; eauto.
  Qed.

  Theorem avoiding_spec A w : avoiding = Some A ->
    state_of A (oriented w) <> None <-> ~ divisible P leads w.
  Proof. intros Built. now rewrite (state_of_spec _ _ Built), matched_spec, oriented_twice. Qed.
End Leads.

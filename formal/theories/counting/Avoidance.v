(** An automaton for the words that avoid some leading words. *)

From Sigcert Require Export Words.
From Sigcert Require Import Prefixes.

(** An automaton reads from the right, and accepts as long as it has a state. *)
Record automaton := { start : option word; step : nat -> word -> option word; most_states : nat }.

Fixpoint state_of (A : automaton) (w : word) : option word :=
  match w with
  | [] => start A
  | x :: u => match state_of A u with Some s => step A x s | None => None end
  end.

(** * Patterns

    The state is the longest prefix of the text that ends some pattern. *)

Fixpoint suffixes (w : word) : list word := w :: match w with [] => [] | _ :: u => suffixes u end.

Lemma suffixes_self w : In w (suffixes w).
Proof. destruct w; now left. Qed.

Lemma suffixes_tail x u w : In (x :: u) (suffixes w) -> In u (suffixes w).
Proof.
  induction w; intros [H|H]; try easy; right; [injection H as _ ->|]; auto using suffixes_self.
Qed.

Definition enter (whole ends : trie) (text : word) : option word :=
  match longest_prefix whole text with
  | Some _ => None
  | None => Some (match longest_prefix ends text with Some s => s | None => [] end)
  end.

Section Patterns.
  Variable patterns : list word.
  Let ends := flat_map suffixes patterns.

  Definition stands_for (s text : word) : Prop :=
    is_prefix s text /\ forall q, In q ends -> is_prefix q text -> is_prefix q s.

  Lemma stands_for_cons x s text : stands_for s text -> stands_for (x :: s) (x :: text).
  Proof.
    intros [Hs H]. split; [now apply prefix_cons|].
    intros [|y q] Hq; [auto using prefix_nil|]. rewrite !prefix_cons. intros [-> ?].
    split; trivial. apply H; trivial. apply in_flat_map in Hq as (p & ? & ?).
    apply in_flat_map. eauto using suffixes_tail.
  Qed.

  Lemma enter_spec s text : stands_for s text ->
    match enter (trie_of patterns) (trie_of ends) s with
    | Some s' => stands_for s' text /\ forall p, In p patterns -> ~ is_prefix p text
    | None => exists p, In p patterns /\ is_prefix p text
    end.
  Proof.
    intros [Hs H]. unfold enter. destruct (longest_prefix (trie_of patterns) s) as [p|] eqn:E.
    - apply longest_prefix_sound in E as [? ?]. eauto using prefix_transitive.
    - split; [split|].
      + destruct (longest_prefix (trie_of ends) s) eqn:L; [|apply prefix_nil].
        apply longest_prefix_sound in L as [_ ?]. eauto using prefix_transitive.
      + intros q Hq Hp. destruct (longest_prefix_longest ends s q) as (p & -> & ?); auto.
      + intros p Hp Ht. destruct (longest_prefix_longest patterns s p) as (? & ? & _).
        * exact Hp.
        * apply H; trivial. apply in_flat_map. eauto using suffixes_self.
        * congruence.
  Qed.
End Patterns.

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
  Definition lead_patterns : list word := map (fun l => as_pattern (oriented l)) leads.

  Definition avoiding : automaton :=
    let ends := flat_map suffixes lead_patterns in
    let whole_trie := trie_of lead_patterns in
    let ends_trie := trie_of ends in
    {| start := enter whole_trie ends_trie [0]; step := fun x s => enter whole_trie ends_trie (S x :: s);
       most_states := 2 + length ends |}.

  Definition matched (w : word) : Prop :=
    exists a u p, w = a ++ u /\ In p lead_patterns /\ is_prefix p (marked u).

  Lemma state_of_spec w :
    match state_of avoiding w with
    | Some s => stands_for lead_patterns s (marked w) /\ ~ matched w
    | None => matched w
    end.
  Proof.
    induction w as [|x w IH]; simpl.
    - assert (H : stands_for lead_patterns [0] [0]) by (split; [now exists []|trivial]).
      apply enter_spec in H. destruct (enter _ _ _).
      + split; [easy|]. intros ([|] & u & p & [= <-] & ? & ?). now apply (proj2 H p).
      + destruct H as (p & ?). now exists [], [], p.
    - destruct (state_of avoiding w) as [s|].
      + destruct IH as [H%(stands_for_cons _ (S x))%enter_spec IH].
        destruct (enter _ _ _).
        * split; [easy|]. intros ([|y a] & u & p & E & ? & ?).
          -- simpl in E; subst u. now apply (proj2 H p).
          -- injection E as _ E. apply IH. now exists a, u, p.
        * destruct H as (p & ?). now exists [], (x :: w), p.
      + destruct IH as (a & u & p & -> & ?). now exists (x :: a), u, p.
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
    split.
    - intros (a & u & p & -> & (l & <- & Hl)%in_map_iff & (b & -> & H)%pattern_prefix).
      exists l. rewrite divides_oriented. eauto.
    - intros (l & Hl & (a & b & -> & H)%divides_oriented).
      exists a, (oriented l ++ b), (as_pattern (oriented l)).
      unfold lead_patterns. rewrite pattern_prefix, in_map_iff. repeat split; eauto.
  Qed.

  Theorem avoiding_spec w : state_of avoiding (oriented w) <> None <-> ~ divisible P leads w.
  Proof.
    rewrite <- (oriented_twice w) at 2. rewrite <- matched_spec.
    generalize (state_of_spec (oriented w)). destruct (state_of avoiding _); intuition congruence.
  Qed.
End Leads.

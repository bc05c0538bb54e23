(** Counts the words that avoid some leading words. *)

From Coq Require Import FinFun.
From Sigcert Require Export Words.
From Sigcert Require Import Tallies.

(** * An automaton that avoids patterns

    It reads from the right. Its state is the longest prefix of the text that ends some pattern. *)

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
    - apply longest_prefix_sound in E as [?%trie_of_spec ?]. eauto using prefix_transitive.
    - split; [split|].
      + destruct (longest_prefix (trie_of ends) s) eqn:L; [|apply prefix_nil].
        apply longest_prefix_sound in L as [_ ?]. eauto using prefix_transitive.
      + intros q Hq Hp. destruct (longest_prefix_longest (trie_of ends) s q) as (p & -> & ?); auto.
        now apply trie_of_spec.
      + intros p Hp Ht. destruct (longest_prefix_longest (trie_of patterns) s p) as (? & ? & _).
        * now apply trie_of_spec.
        * apply H; trivial. apply in_flat_map. eauto using suffixes_self.
        * congruence.
  Qed.
End Patterns.

(** * Leading words as patterns

    Letters move up by one, so that 0 can mark the end of a text. A one-sided ideal's patterns carry
    the mark too. For a right ideal all words are mirrored, which makes its divisors suffixes. *)

Section Leads.
  Variables (P : problem) (leads : list word).

  Definition oriented (w : word) : word := match kind P with RightSided => rev w | _ => w end.
  Definition marked (w : word) : word := map S w ++ [0].
  Definition as_pattern (l : word) : word :=
    match kind P with TwoSided => map S l | _ => marked l end.
  Definition lead_patterns : list word := map (fun l => as_pattern (oriented l)) leads.

  (** Passes the automaton, and a bound on its number of states, to a test. *)
  Definition with_automaton (test : option word -> (nat -> word -> option word) -> nat -> bool) :=
    let ends := flat_map suffixes lead_patterns in
    let whole_trie := trie_of lead_patterns in
    let ends_trie := trie_of ends in
    test (enter whole_trie ends_trie [0]) (fun x s => enter whole_trie ends_trie (S x :: s))
      (2 + length ends).

  Let enter_leads := enter (trie_of lead_patterns) (trie_of (flat_map suffixes lead_patterns)).
  Let start := enter_leads [0].
  Let step x s := enter_leads (S x :: s).

  Definition matched (w : word) : Prop :=
    exists a u p, w = a ++ u /\ In p lead_patterns /\ is_prefix p (marked u).

  Lemma state_of_spec w :
    match state_of start step w with
    | Some s => stands_for lead_patterns s (marked w) /\ ~ matched w
    | None => matched w
    end.
  Proof.
    induction w as [|x w IH]; simpl.
    - assert (H : stands_for lead_patterns [0] [0]) by (split; [now exists []|trivial]).
      apply enter_spec in H. unfold start, enter_leads. destruct (enter _ _ _).
      + split; [easy|]. intros ([|] & u & p & [= <-] & ? & ?). now apply (proj2 H p).
      + destruct H as (p & ?). now exists [], [], p.
    - destruct (state_of start step w) as [s|].
      + destruct IH as [H%(stands_for_cons _ (S x))%enter_spec IH].
        unfold step, enter_leads. destruct (enter _ _ _).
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
  Proof. unfold oriented. destruct (kind P); trivial. apply rev_involutive. Qed.

  Lemma divides_oriented l w : divides P l (oriented w) <->
    exists a b, w = a ++ oriented l ++ b /\ (kind P = TwoSided \/ b = []).
  Proof.
    unfold divides, allowed, oriented. destruct (kind P); split.
    1-4: intros (a & b & ?); exists a, b; intuition congruence.
    - intros (a & b & -> & E). exists (rev b), []. split; auto.
      rewrite app_nil_r, <- rev_app_distr, <- (rev_involutive w). now rewrite E.
    - intros (a & b & -> & [[=]| ->]). exists [], (rev a).
      now rewrite app_nil_r, rev_app_distr, rev_involutive.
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

  Lemma valid_oriented w : valid P (oriented w) <-> valid P w.
  Proof.
    unfold oriented, valid. destruct (kind P); try easy.
    rewrite !Forall_forall. now setoid_rewrite <- in_rev.
  Qed.

  Lemma degree_oriented w : degree P (oriented w) = degree P w.
  Proof.
    unfold oriented. destruct (kind P); trivial. induction w as [|x w IH]; trivial.
    cbn [rev]. rewrite degree_app, IH, !degree_of_cons. change (degree P []) with 0%N. lia.
  Qed.

  Lemma accepted_spec w : accepted P start step w <-> avoids P leads (oriented w).
  Proof.
    unfold accepted, avoids. rewrite valid_oriented, <- matched_spec.
    generalize (state_of_spec w). destruct (state_of start step w); intuition congruence.
  Qed.

  Lemma distinct_oriented ws : NoDup ws -> NoDup (map oriented ws).
  Proof.
    apply Injective_map_NoDup. intros u v E. now rewrite <- (oriented_twice u), E, oriented_twice.
  Qed.

  Lemma counted_oriented (Q R : word -> Prop) n :
    counted Q n -> (forall w, Q w <-> R (oriented w)) -> counted R n.
  Proof.
    intros (ws & D & <- & H) E. exists (map oriented ws). rewrite map_length.
    split; [now apply distinct_oriented|]. split; trivial. intros w. rewrite in_map_iff. split.
    - intros (u & <- & ?). now apply E, H.
    - exists (oriented w). now rewrite H, E, oriented_twice.
  Qed.
End Leads.

Definition counts_are (P : problem) (M : subject) (leads : list word) (counts : list N) : bool :=
  match M with
  | OfAlgebra => with_automaton P leads (fun start step _ => accepts_by_degree P start step counts)
  | _ => false
  end.
Definition total_is (P : problem) (M : subject) (leads : list word) (n : N) : bool :=
  match M with
  | OfAlgebra => with_automaton P leads (fun start step states => accepts_in_all P start step states n)
  | _ => false
  end.
Definition is_infinite (P : problem) (M : subject) (leads : list word) : bool :=
  match M with OfAlgebra => with_automaton P leads (accepts_infinitely P) | _ => false end.

Theorem counts_are_sound P M leads counts : counts_are P M leads counts = true ->
  forall d n, nth_error counts d = Some n ->
  counted (fun w => standing P (words_of P M) leads w /\ degree_in P M w = N.of_nat d) n.
Proof.
  destruct M; try easy. intros H d n Hd.
  apply (counted_oriented P _ _ _ (accepts_by_degree_sound _ _ _ _ H _ _ Hd)).
  intros w. cbn [degree_in]. rewrite accepted_spec, degree_oriented. unfold standing, avoids, words_of. tauto.
Qed.

Theorem total_is_sound P M leads n :
  total_is P M leads n = true -> counted (standing P (words_of P M) leads) n.
Proof.
  destruct M; try easy. intros H. apply (counted_oriented P _ _ _ (accepts_in_all_sound _ _ _ _ _ H)).
  intros w. rewrite accepted_spec. unfold standing, avoids, words_of. tauto.
Qed.

Theorem is_infinite_sound P M leads : is_infinite P M leads = true ->
  forall n, exists all, NoDup all /\ length all = n /\ Forall (standing P (words_of P M) leads) all.
Proof.
  destruct M; try easy. intros H n. destruct (accepts_infinitely_sound _ _ _ _ H n) as (all & D & <- & A).
  exists (map (oriented P) all). rewrite map_length, Forall_map.
  split; [now apply distinct_oriented|]. split; trivial.
  revert A. apply Forall_impl. now intros w []%accepted_spec.
Qed.

(** The ambiguities of a word with all the words of an index. *)

From Sigcert Require Export Index.

Section Overlaps.
  Context {A : Type}.
  Notation index := (index A).

  (** Each item whose word starts w, with the rest of w. *)
  Fixpoint prefixes (w : word) (t : index) : list (A * word) :=
    match t with
    | Vacant => []
    | Slot here _ _ =>
        map (fun item => (item, w)) here ++ match w with [] => [] | x :: u => prefixes u (branch x t) end
    end.

  Lemma prefixes_spec item b w : forall t,
    In (item, b) (prefixes w t) <-> exists l, w = l ++ b /\ In item (filed l t).
  Proof.
    induction w as [|x w IH]; intros [|here at_first at_others]; cbn [prefixes].
    1, 3: setoid_rewrite filed_vacant; firstorder.
    all: rewrite in_app_iff, in_map_iff, ?IH; split.
    - intros [(? & [= -> <-] & ?)|[]]. now exists [].
    - intros (l & [-> ->]%eq_sym%app_eq_nil & H). eauto.
    - intros [(? & [= -> <-] & ?)|(l & -> & H)]; [now exists []|now exists (x :: l)].
    - intros ([|y l] & E & H); cbn in E; inversion E; subst; eauto.
  Qed.

  (** What [results] gives for each way to write w as a·s, if it is told s and a backwards. *)
  Fixpoint at_each_cut {B} (results : word -> word -> list B) (passed w : word) : list B :=
    results passed w ++ match w with [] => [] | x :: u => at_each_cut results (x :: passed) u end.

  Lemma at_each_cut_spec {B} results (r : B) w : forall passed,
    In r (at_each_cut results passed w)
    <-> exists a s, w = a ++ s /\ In r (results (rev_append a passed) s).
  Proof.
    induction w as [|x w IH]; intros passed; cbn [at_each_cut]; rewrite in_app_iff, ?IH; split.
    - intros [H|[]]. now exists [], [].
    - intros (a & s & [-> ->]%eq_sym%app_eq_nil & H). auto.
    - intros [H|(a & s & -> & H)]; [now exists [], (x :: w)|]. now exists (x :: a), s.
    - intros ([|y a] & s & E & H); cbn in E; inversion E; subst; eauto.
  Qed.

  Definition inclusions (P : problem) (t : index) (passed s : word) : list (A * (word * word * word)) :=
    filter (fun '(_, (_, a, d)) => allowed_b P a d)
      (map (fun p => (fst p, ([], rev' passed, snd p))) (prefixes s t)).

  Lemma inclusions_complete P key all item a d : In item all -> allowed P a d ->
    In (item, ([], a, d)) (inclusions P (index_by key all) (rev_append a []) (key item ++ d)).
  Proof.
    intros Listed Sides%allowed_b_spec. apply filter_In. split; [|easy].
    apply in_map_iff. exists (item, d).
    rewrite turned_back, prefixes_spec. split; [easy|]. exists (key item). now rewrite index_by_spec.
  Qed.

  (** * The overlaps that have no third word inside *)

  (** The places in the index to which the word so far has led from earlier starts. *)
  Fixpoint advance (x : nat) (rivals : list index) : list index :=
    match rivals with
    | [] => []
    | r :: others =>
        match branch x r with Vacant => advance x others | next => next :: advance x others end
    end.

  Lemma advance_spec x rivals next :
    In next (advance x rivals) -> exists r, In r rivals /\ next = branch x r.
  Proof.
    induction rivals as [|r rivals IH]; [easy|]. cbn [advance In].
    destruct (branch x r) eqn:E; [|intros [<-|H]; [eauto|revert H]]; intros (s & ? & ->)%IH; eauto.
  Qed.

  (** Each item under a word that is not empty, with that word, unless it goes on where the word of a
      rival has ended. The first branch has the letter x. *)
  Fixpoint bare_extensions (x : nat) (rivals : list index) (t : index) : list (A * word) :=
    match t with
    | Vacant => []
    | Slot _ at_first at_others =>
        (if at_first then [] else
         let next := advance x rivals in
         map (fun item => (item, [x])) (items at_first)
         ++ if existsb (fun r => negb (is_empty (items r))) next then []
            else map (fun p => (fst p, x :: snd p)) (bare_extensions 0 next at_first))
        ++ bare_extensions (S x) rivals at_others
    end.

  Lemma bare_extensions_complete item t : forall x rivals y u, In item (filed (y :: u) t) ->
    In (item, x + y :: u) (bare_extensions x rivals t)
    \/ exists r p q third, In r rivals /\ x + y :: u = p ++ q /\ q <> [] /\ In third (filed p r).
  Proof.
    induction t as [|here at_first First at_others Others]; [easy|].
    intros x rivals [|y] u; rewrite filed_cons; cbn [branch bare_extensions];
      rewrite in_app_iff; intros H.
    2: { rewrite <- Nat.add_succ_comm. destruct (Others (S x) rivals y u); rewrite ?filed_cons; auto. }
    assert (Used : forall B (l : list B), (if at_first then [] else l) = l)
      by (destruct at_first; [now rewrite filed_vacant in H|easy]).
    rewrite Nat.add_0_r, Used, in_app_iff, in_map_iff.
    destruct u as [|y u]; [rewrite filed_nil in H; eauto 6|].
    destruct (existsb _ _) eqn:Ends.
    - apply existsb_exists in Ends as (? & (r & Hr & ->)%advance_spec & Ends).
      destruct (items (branch x r)) as [|third more] eqn:E; [easy|]. right.
      exists r, [x], (y :: u), third.
      rewrite filed_cons, filed_nil, E. cbn. now repeat split; auto.
    - destruct (First 0 (advance x rivals) y u H) as [Bare|(? & p & q & third & Hr & E & Third)].
      + left; left; right. apply in_map_iff. now exists (item, y :: u).
      + apply advance_spec in Hr as (r & Hr & ->). right. exists r, (x :: p), q, third.
        cbn in E. now rewrite filed_cons, E.
  Qed.

  (** The overlaps that start in w, after what has been [passed], backwards. *)
  Fixpoint bare_overlaps (t : index) (rivals : list index) (passed w : word) :
    list (A * (word * word * word)) :=
    match w with
    | [] => []
    | x :: u =>
        let here := descend w t in
        (if here then [] else
         let a := rev' passed in map (fun p => (fst p, (snd p, a, []))) (bare_extensions 0 rivals here))
        ++ bare_overlaps t (if here then rivals else here :: rivals) (x :: passed) u
    end.

  Lemma bare_overlaps_complete t item s b : s <> [] -> b <> [] -> In item (filed (s ++ b) t) ->
    forall a rivals passed,
      In (item, (b, rev' (rev_append a passed), [])) (bare_overlaps t rivals passed (a ++ s))
    \/ exists r p q third, b = p ++ q /\ q <> [] /\ In third (filed p r)
                           /\ (In r rivals \/ exists u v, a = u ++ v /\ r = descend (v ++ s) t).
  Proof.
    rewrite filed_app. intros Hs Hb H. induction a as [|x a IH]; intros rivals passed.
    - destruct s as [|x s], b as [|y b]; try easy. cbn [app bare_overlaps].
      destruct (bare_extensions_complete _ _ 0 rivals _ _ H) as [Bare|(r & p & q & third & ?)].
      + left. destruct (descend (x :: s) t); [easy|]. apply in_or_app; left. apply in_map_iff.
        now exists (item, y :: b).
      + right. exists r, p, q, third. tauto.
    - cbn [app bare_overlaps rev_append]. rewrite in_app_iff.
      edestruct IH as [Bare|(r & p & q & third & ? & ? & ? & From)]; [left; right; exact Bare|right].
      exists r, p, q, third. repeat split; trivial.
      destruct From as [From|(u & v & -> & ->)]; [|right; now exists (x :: u), v].
      destruct (descend _ t) eqn:E in From; [auto|].
      destruct From as [<-|]; [right; now exists [], (x :: a)|auto].
  Qed.

  (** The [ambiguities] of l with each item's word, less overlaps with a third word strictly inside. *)
  Definition bare_ambiguities (P : problem) (t : index) (l : word) : list (A * (word * word * word)) :=
    at_each_cut (inclusions P t) [] l
    ++ match kind P, l with TwoSided, x :: u => bare_overlaps t [] [x] u | _, _ => [] end.

  Lemma bare_ambiguities_complete P key all l item b a d :
    In item all -> In (b, a, d) (ambiguities P l (key item)) ->
    In (item, (b, a, d)) (bare_ambiguities P (index_by key all) l)
    \/ b <> [] /\ exists third u v, In third all /\ removelast (tl (l ++ b)) = u ++ key third ++ v.
  Proof.
    unfold bare_ambiguities. rewrite in_app_iff. intros Listed [H|H]%in_app_or.
    - apply in_map_iff in H as ([? ?] & [= <- -> ->] & [Sides ->]%places_spec).
      left; left. apply at_each_cut_spec. eauto using inclusions_complete.
    - destruct (kind P); try easy.
      apply in_map_iff in H as ([? ?] & [= -> -> <-] & (s & -> & E & Ha & Hs & Hb)%overlaps_spec).
      destruct a as [|x a]; [easy|].
      assert (H : In item (filed (s ++ b) (index_by key all))) by now apply index_by_spec.
      destruct (bare_overlaps_complete _ _ _ _ Hs Hb H a [] [x])
        as [Bare|(r & p & q & third & -> & Hq & Third & [[]|(u & v & -> & ->)])].
      + rewrite (turned_back (x :: a) : rev' (rev_append a [x]) = _) in Bare. auto.
      + rewrite <- filed_app in Third. apply index_by_spec in Third as [Third Key].
        right. split; [easy|]. exists third, u, (removelast q). cbn [app tl].
        now rewrite Key, !app_assoc, removelast_app.
  Qed.
End Overlaps.

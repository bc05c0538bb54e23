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

  (** Each item under a word that is not empty, with that word. The first branch has the letter x. *)
  Fixpoint extensions (x : nat) (t : index) : list (A * word) :=
    match t with
    | Vacant => []
    | Slot _ at_first at_others =>
        map (fun item => (item, [x])) (items at_first)
        ++ map (fun p => (fst p, x :: snd p)) (extensions 0 at_first) ++ extensions (S x) at_others
    end.

  Lemma extensions_spec item t : forall x b,
    In (item, b) (extensions x t) <-> exists y u, b = x + y :: u /\ In item (filed (y :: u) t).
  Proof.
    induction t as [|here at_first First at_others Others]; intros x b; cbn [extensions].
    { split; [easy|now intros (y & u & _ & H)]. }
    rewrite !in_app_iff, !in_map_iff, Others. split.
    - intros [(? & [= -> <-] & H)|[([? ?] & [= -> <-] & (y & u & -> & H)%First)|(y & u & -> & H)]].
      + exists 0, []. now rewrite filed_cons, filed_nil, Nat.add_0_r.
      + exists 0, (y :: u). now rewrite Nat.add_0_r.
      + exists (S y), u. rewrite filed_cons in *. now rewrite Nat.add_succ_r.
    - intros ([|y] & u & -> & H); rewrite filed_cons in H; cbn [branch] in H.
      + rewrite Nat.add_0_r. destruct u as [|y u]; [rewrite filed_nil in H; eauto|].
        right; left. exists (item, y :: u). split; [easy|]. apply First. now exists y, u.
      + right; right. exists y, u. now rewrite filed_cons, Nat.add_succ_r.
  Qed.

  (** What [results] gives for each way to write w as a·s, if it is told s and a backwards. *)
  Fixpoint at_each_cut {B} (results : word -> word -> list B) (passed w : word) : list B :=
    results passed w ++ match w with [] => [] | x :: u => at_each_cut results (x :: passed) u end.

  Lemma at_each_cut_spec {B} results (r : B) w : forall passed,
    In r (at_each_cut results passed w) <-> exists a s, w = a ++ s /\ In r (results (rev_append a passed) s).
  Proof.
    induction w as [|x w IH]; intros passed; cbn [at_each_cut]; rewrite in_app_iff, ?IH; split.
    - intros [H|[]]. now exists [], [].
    - intros (a & s & [-> ->]%eq_sym%app_eq_nil & H). auto.
    - intros [H|(a & s & -> & H)]; [now exists [], (x :: w)|]. now exists (x :: a), s.
    - intros ([|y a] & s & E & H); cbn in E; inversion E; subst; eauto.
  Qed.

  (** The [ambiguities] of l with the word of each item. *)
  Definition ambiguities_in (P : problem) (t : index) (l : word) : list (A * (word * word * word)) :=
    at_each_cut (fun passed s =>
      filter (fun '(_, (_, a, d)) => allowed_b P a d)
        (map (fun p => (fst p, ([], rev' passed, snd p))) (prefixes s t))
      ++ match kind P, passed, s with
         | TwoSided, _ :: _, _ :: _ =>
             map (fun p => (fst p, (snd p, rev' passed, []))) (extensions 0 (descend s t))
         | _, _, _ => []
         end) [] l.

  Lemma ambiguities_in_spec P key all l item ambiguity :
    In (item, ambiguity) (ambiguities_in P (index_by key all) l)
    <-> In item all /\ In ambiguity (ambiguities P l (key item)).
  Proof.
    unfold ambiguities_in, ambiguities. rewrite at_each_cut_spec, in_app_iff. split.
    - intros (a & s & -> & H). rewrite turned_back in H. apply in_app_or in H as [H|H].
      + apply filter_In in H as [([? b] & [= -> <-] & H)%in_map_iff Sides%allowed_b_spec].
        apply prefixes_spec in H as (k & -> & [? <-]%index_by_spec).
        split; [easy|left]. apply in_map_iff. exists (a, b). now rewrite places_spec.
      + destruct (kind P), (rev_append a []) eqn:E, s as [|x s]; try easy.
        apply in_map_iff in H as ([? b] & [= -> <-] & (y & u & -> & H)%extensions_spec).
        rewrite <- filed_app in H. apply index_by_spec in H as [? ->].
        split; [easy|right]. apply in_map_iff. exists (a, y :: u).
        split; [easy|]. apply overlaps_spec. exists (x :: s). now destruct a.
    - intros [Listed [H|H]]; [|destruct (kind P); try easy]; apply in_map_iff in H as ([a b] & <- & H).
      + apply places_spec in H as [Sides%allowed_b_spec ->]. exists a, (key item ++ b).
        rewrite turned_back, in_app_iff, filter_In, in_map_iff. split; [easy|left]. split; [|easy].
        exists (item, b). rewrite prefixes_spec. split; [easy|]. exists (key item). now rewrite index_by_spec.
      + apply overlaps_spec in H as (s & -> & E & Ha & Hs & Hb). exists a, s. rewrite turned_back.
        destruct (rev_append a []) eqn:Ea; [now rewrite <- (turned_back a), Ea in Ha|].
        destruct s, b as [|y u]; try easy. split; [easy|]. apply in_or_app; right. apply in_map_iff.
        exists (item, y :: u). rewrite extensions_spec. split; [easy|]. exists y, u.
        now rewrite <- filed_app, index_by_spec.
  Qed.
End Overlaps.

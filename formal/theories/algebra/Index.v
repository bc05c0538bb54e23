(** Items filed under words, in a trie. It finds the items whose words lie in a given word. *)

From Sigcert Require Export Words.

Lemma turned_back (a : word) : rev' (rev_append a []) = a.
Proof. unfold rev'. now rewrite <- !rev_alt, rev_involutive. Qed.

Section Index.
  Context {A : Type}.

  (** [at_first] is the branch at letter 0, and [at_others] has those at 1, 2, ... as its 0, 1, ...
      Letters are unary, so this is the quickest way to a branch. *)
  Inductive index := Vacant | Slot (here : list A) (at_first at_others : index).

  Definition items (t : index) : list A := match t with Vacant => [] | Slot here _ _ => here end.

  Fixpoint branch (x : nat) (t : index) : index :=
    match t with
    | Vacant => Vacant
    | Slot _ at_first at_others => match x with 0 => at_first | S y => branch y at_others end
    end.

  Fixpoint descend (w : word) (t : index) : index :=
    match t, w with Vacant, _ | _, [] => t | _, x :: u => descend u (branch x t) end.

  Definition filed (w : word) (t : index) : list A := items (descend w t).

  Fixpoint with_branch (x : nat) (new t : index) : index :=
    match t, x with
    | Vacant, 0 => Slot [] new Vacant
    | Vacant, S y => Slot [] Vacant (with_branch y new Vacant)
    | Slot here _ at_others, 0 => Slot here new at_others
    | Slot here at_first at_others, S y => Slot here at_first (with_branch y new at_others)
    end.

  Fixpoint file_under (w : word) (item : A) (t : index) : index :=
    match w, t with
    | [], Vacant => Slot [item] Vacant Vacant
    | [], Slot here at_first at_others => Slot (item :: here) at_first at_others
    | x :: u, _ => with_branch x (file_under u item (branch x t)) t
    end.

  (** Items with the same word keep their order. *)
  Definition index_by (key : A -> word) (all : list A) : index :=
    fold_left (fun t item => file_under (key item) item t) (rev' all) Vacant.

  Lemma descend_nil t : descend [] t = t.
  Proof. now destruct t. Qed.

  Lemma descend_cons x w t : descend (x :: w) t = descend w (branch x t).
  Proof. destruct t; [now destruct x, w|easy]. Qed.

  Lemma filed_vacant w : filed w Vacant = [].
  Proof. now destruct w. Qed.

  Lemma filed_nil t : filed [] t = items t.
  Proof. now destruct t. Qed.

  Lemma filed_cons x w t : filed (x :: w) t = filed w (branch x t).
  Proof. unfold filed. now rewrite descend_cons. Qed.

  Lemma filed_app u v : forall t, filed (u ++ v) t = filed v (descend u t).
  Proof. induction u; intros t; cbn [app]; now rewrite ?descend_nil, ?filed_cons, ?descend_cons. Qed.

  Lemma branch_with_branch new x : forall y t,
    branch y (with_branch x new t) = if x =? y then new else branch y t.
  Proof. induction x as [|x IH]; intros [|y] []; cbn; rewrite ?IH; trivial; now destruct y. Qed.

  Lemma filed_under item w : forall v t,
    filed v (file_under w item t) = if word_eqb w v then item :: filed v t else filed v t.
  Proof.
    induction w as [|x w IH]; intros [|y v] t; rewrite ?filed_nil, ?filed_cons;
      cbn [word_eqb file_under].
    - now destruct t.
    - now destruct t, y; try destruct y.
    - now destruct x, t.
    - rewrite branch_with_branch. now destruct (Nat.eqb_spec x y) as [->|]; cbn [andb].
  Qed.

  Lemma index_by_spec key all w item :
    In item (filed w (index_by key all)) <-> In item all /\ key item = w.
  Proof.
    rewrite <- word_eqb_spec, <- (filter_In (fun item => word_eqb (key item) w)).
    enough (filed w (index_by key all) = filter (fun item => word_eqb (key item) w) all) as -> by easy.
    unfold index_by, rev'. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
    induction all as [|x all IH]; cbn [fold_right filter]; [apply filed_vacant|].
    now rewrite filed_under, IH.
  Qed.

  (** * The first place in a word at which a test finds something *)

  Section Search.
    (** The test is given what comes before the items' word, backwards, and what comes after. *)
    Context {B : Type} (test : word -> list A -> word -> option B).

    Fixpoint search_prefixes (passed w : word) (t : index) : option B :=
      match t with
      | Vacant => None
      | Slot here _ _ =>
          match match here with [] => None | _ => test passed here w end, w with
          | None, x :: u => search_prefixes passed u (branch x t)
          | result, _ => result
          end
      end.

    Fixpoint search_from (passed w : word) (t : index) : option B :=
      match search_prefixes passed w t, w with
      | None, x :: u => search_from (x :: passed) u t
      | result, _ => result
      end.

    Lemma search_prefixes_spec passed w : forall t,
      match search_prefixes passed w t with
      | Some result => exists l b, w = l ++ b /\ test passed (filed l t) b = Some result
      | None => forall l b, w = l ++ b -> filed l t = [] \/ test passed (filed l t) b = None
      end.
    Proof.
      induction w as [|x w IH]; intros [|here at_first at_others]; cbn [search_prefixes];
        auto using filed_vacant.
      all: destruct (match here with [] => None | _ => _ end) eqn:E;
        [eexists [], _; split; [reflexivity|now destruct here]|].
      - intros l b [-> ->]%eq_sym%app_eq_nil. destruct here; auto.
      - specialize (IH (branch x (Slot here at_first at_others))). destruct (search_prefixes _ w _).
        + destruct IH as (l & r & -> & H). now exists (x :: l), r.
        + intros [|y l] b; [intros [= <-]; destruct here; auto|]. intros [= <- ->]. now apply IH.
    Qed.

    Lemma search_from_spec t w : forall passed,
      match search_from passed w t with
      | Some result =>
          exists a l b, w = a ++ l ++ b /\ test (rev_append a passed) (filed l t) b = Some result
      | None => forall a l b,
          w = a ++ l ++ b -> filed l t = [] \/ test (rev_append a passed) (filed l t) b = None
      end.
    Proof.
      induction w as [|x w IH]; intros passed; cbn [search_from];
        match goal with |- context [search_prefixes _ ?v _] =>
            pose proof (search_prefixes_spec passed v t) as H end;
        (destruct (search_prefixes _ _ _); [now exists []|]).
      - intros [|y a] l b; [exact (H l b)|easy].
      - specialize (IH (x :: passed)). destruct (search_from _ w t).
        + destruct IH as (a & l & r & -> & T). now exists (x :: a), l, r.
        + intros [|y a] l b; [exact (H l b)|]. intros [= <- ->]. now apply IH.
    Qed.
  End Search.

  (** The leftmost (a, item, b) that is [usable], with w = a·(the item's word)·b. *)
  Definition find_place (usable : word -> A -> word -> bool) (t : index) (w : word) :=
    search_from (fun passed here b =>
      let a := rev' passed in
      option_map (fun item => (a, item, b)) (find (fun item => usable a item b) here)) [] w t.

  Lemma find_place_spec usable key all w :
    match find_place usable (index_by key all) w with
    | Some (a, item, b) => In item all /\ w = a ++ key item ++ b /\ usable a item b = true
    | None => forall a item b, In item all -> w = a ++ key item ++ b -> usable a item b = false
    end.
  Proof.
    unfold find_place. set (test := fun passed => _).
    pose proof (search_from_spec test (index_by key all) w []) as H.
    destruct (search_from _ _ _ _) as [[[a item] b]|]; unfold test in H.
    - destruct H as (a' & l & b' & -> & H). rewrite turned_back in H.
      destruct (find _ _) eqn:E; [injection H as -> -> ->|easy].
      now apply find_some in E as [[? <-]%index_by_spec ?].
    - intros a item b Listed E%H. rewrite turned_back in E.
      pose proof (proj2 (index_by_spec key all _ item) (conj Listed eq_refl)) as Filed.
      destruct E as [E|E]; [now rewrite E in Filed|].
      destruct (find _ _) eqn:F; [easy|]. exact (find_none _ _ F _ Filed).
  Qed.

  (** An item whose word starts w, with the rest of w. *)
  Fixpoint find_prefix (w : word) (t : index) : option (A * word) :=
    match t, w with
    | Slot (item :: _) _ _, _ => Some (item, w)
    | Slot [] _ _, x :: u => find_prefix u (branch x t)
    | _, _ => None
    end.

  Lemma find_prefix_sound key all w item b :
    find_prefix w (index_by key all) = Some (item, b) -> In item all /\ w = key item ++ b.
  Proof.
    enough (H : forall t, find_prefix w t = Some (item, b) -> exists l, w = l ++ b
      /\ In item (filed l t))
      by now intros (l & -> & [? <-]%index_by_spec)%H.
    induction w as [|x w IH]; intros [|[|first here] at_first at_others]; try easy; cbn [find_prefix].
    2: intros (l & -> & H)%IH; now exists (x :: l).
    all: intros [= <- <-]; exists []; cbn; auto.
  Qed.
End Index.
Arguments index : clear implicits.

(** Applied to the leading words alone, it builds what later tests share. *)
Definition divisible_b (P : problem) (leads : list word) : word -> bool :=
  let t := index_by (fun l => l) leads in
  fun w => if find_place (fun a _ b => allowed_b P a b) t w then true else false.

Lemma divisible_b_spec P leads w : divisible_b P leads w = true <-> divisible P leads w.
Proof.
  unfold divisible_b.
  pose proof (find_place_spec (fun a _ b => allowed_b P a b) (fun l => l) leads w) as H.
  destruct (find_place _ _ _) as [[[a l] b]|]; split; try easy.
  - destruct H as (Listed & -> & Sides%allowed_b_spec). exists l. split; [easy|now exists a, b].
  - intros (l & Listed & a & b & Sides%allowed_b_spec & E). now rewrite (H a l b) in Sides.
Qed.

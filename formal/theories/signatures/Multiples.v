(** An index of items by their signatures. It finds those that have a multiple at a signature. *)

From Sigcert Require Export Index Table Signatures.

Fixpoint binary_code (p : positive) : word :=
  match p with xH => [2] | xO q => 0 :: binary_code q | xI q => 1 :: binary_code q end.

Definition generator_code (i : N) : word := binary_code (N.succ_pos i).

Lemma generator_code_inj i j u v : generator_code i ++ u = generator_code j ++ v -> i = j /\ u = v.
Proof.
  enough (H : forall p q, binary_code p ++ u = binary_code q ++ v -> p = q /\ u = v).
  { intros [E ->]%H. now rewrite <- (N.pos_pred_succ i), E, N.pos_pred_succ. }
  induction p as [p IH|p IH|]; intros [q|q|] [= E]; try easy; now apply IH in E as [-> ->].
Qed.

(** The path of a·[i]·b spells i, then a backwards with its letters raised, turns by 0, and spells b. *)
Definition signature_path (s : signature) : word :=
  let '(a, i, b) := s in generator_code i ++ map S (rev' a) ++ 0 :: b.

Lemma signature_path_inj s t : signature_path s = signature_path t -> s = t.
Proof.
  destruct s as [[a i] b], t as [[c j] d]. intros [-> E]%generator_code_inj.
  enough (rev' a = rev' c /\ b = d) as [Left%(f_equal (@rev' _)) ->].
  { unfold rev' at 2 4 in Left. rewrite !turned_back in Left. now subst. }
  revert E. generalize (rev' c). induction (rev' a) as [|x u IH]; intros [|y v] [=]; auto.
  subst. now destruct (IH v) as [-> ->].
Qed.

Section Multiples.
  Context {A : Type}.

  (** The multiple a·item·b is given with a backwards. *)
  Fixpoint along_right (t : index A) (passed b : word) (found : list (word * A * word)) :=
    match t with
    | Vacant => found
    | Slot here _ _ =>
        let found := fold_left (fun found item => (passed, item, b) :: found) here found in
        match b with [] => found | x :: b' => along_right (branch x t) passed b' found end
    end.

  Fixpoint along_left (t : index A) (passed b : word) (found : list (word * A * word)) :=
    match t with
    | Vacant => found
    | Slot _ turned others =>
        let found := along_right turned passed b found in
        match passed with [] => found | x :: earlier => along_left (branch x others) earlier b found end
    end.

  (** Applied to all but the signature, it builds the index. The items with the longest signatures,
      which tend to have the least leading words, come first. *)
  Definition multiples_among {G} (key : A -> signature) (all : list A) (generators : list G)
      : signature -> list (word * A * word) :=
    let t := index_by (fun item => signature_path (key item)) all in
    let roots := table_of (map_from (fun i _ => descend (generator_code i) t) 0 generators) in
    fun '(a, i, b) => along_left (item_or Vacant roots i) (rev' a) b [].

  Lemma along_right_sound m passed b : forall t found, In m (along_right t passed b found) ->
    In m found \/ exists item u v, m = (passed, item, v) /\ b = u ++ v /\ In item (filed u t).
  Proof.
    assert (Here :
      forall here b found, In m (fold_left (fun found item => (passed, item, b) :: found) here found)
              -> In m found \/ exists item : A, m = (passed, item, b) /\ In item here).
    { induction here as [|x here IH]; intros v found; cbn; [auto|].
      intros [[<-|]|(item & ? & ?)]%IH; eauto. }
    induction b as [|x b IH]; intros [|here at_first at_others] found; cbn [along_right]; auto.
    - intros [|(item & -> & ?)]%Here; [auto|right]. now exists item, [], [].
    - intros [[|(item & -> & ?)]%Here|(item & u & v & -> & -> & ?)]%IH; [auto|right..].
      + now exists item, [], (x :: b).
      + now exists item, (x :: u), v.
  Qed.

  Lemma along_left_sound m b passed : forall t found, In m (along_left t passed b found) ->
    In m found \/ exists item near far u v, m = (far, item, v) /\ passed = near ++ far /\ b = u ++ v
                                            /\ In item (filed (map S near ++ 0 :: u) t).
  Proof.
    induction passed as [|x passed IH]; intros [|here turned others] found; cbn [along_left]; auto.
    - intros [|(item & u & v & -> & -> & ?)]%along_right_sound; [auto|right].
      now exists item, [], [], u, v.
    - intros [[|(item & u & v & -> & -> & ?)]%along_right_sound
             |(item & near & far & u & v & -> & -> & -> & ?)]%IH; [auto|right..].
      + now exists item, [], (x :: passed), u, v.
      + now exists item, (x :: near), far, u, v.
  Qed.

  Lemma multiples_sound {G} key all (generators : list G) t passed item v :
    In (passed, item, v) (multiples_among key all generators t) ->
    In item all /\ t = shift (rev' passed) (key item) v.
  Proof.
    destruct t as [[a i] b]. unfold multiples_among. set (t := index_by _ all).
    intros [[]|(? & near & ? & u & ? & [= <- <- <-] & E & -> & Filed)]%along_left_sound.
    rewrite item_or_spec, <- nth_default_eq in Filed. unfold nth_default in Filed.
    rewrite nth_map_from in Filed. destruct (nth_error generators _); cbn [option_map] in Filed;
      [|now rewrite filed_vacant in Filed].
    rewrite N.add_0_l, Nnat.N2Nat.id, <- filed_app, <- (turned_back near) in Filed.
    apply index_by_spec in Filed as [Listed ->%(signature_path_inj _ (_, _, _))]. split; [exact Listed|].
    cbn [shift]. rewrite <- (turned_back a). change (rev_append a []) with (rev' a). rewrite E.
    unfold rev'. now rewrite <- !rev_alt, rev_app_distr.
  Qed.
End Multiples.

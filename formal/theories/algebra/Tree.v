(** Maps that grow, as AVL trees. No proof needs that they are sorted or balanced. *)

From Coq Require Import ZArith Bool List.
Local Open Scope Z_scope.

Section Tree.
  Context {Key Value : Type}.

  Inductive tree := Empty | Entry (lower : tree) (k : Key) (v : Value) (higher : tree) (height : Z).

  Definition height (t : tree) : Z := match t with Empty => 0 | Entry _ _ _ _ h => h end.

  Definition node (l : tree) (k : Key) (v : Value) (r : tree) : tree :=
    Entry l k v r (1 + if height l <? height r then height r else height l).

  Definition rotate_right (l : tree) (k : Key) (v : Value) (r : tree) : tree :=
    match l with Entry ll lk lv lr _ => node ll lk lv (node lr k v r) | Empty => node l k v r end.

  Definition rotate_left (l : tree) (k : Key) (v : Value) (r : tree) : tree :=
    match r with Entry rl rk rv rr _ => node (node l k v rl) rk rv rr | Empty => node l k v r end.

  Definition balance (l : tree) (k : Key) (v : Value) (r : tree) : tree :=
    if height r + 1 <? height l then
      match l with
      | Entry ll lk lv lr _ =>
          rotate_right (if height ll <? height lr then rotate_left ll lk lv lr else l) k v r
      | Empty => node l k v r
      end
    else if height l + 1 <? height r then
      match r with
      | Entry rl rk rv rr _ =>
          rotate_left l k v (if height rr <? height rl then rotate_right rl rk rv rr else r)
      | Empty => node l k v r
      end
    else node l k v r.

  (** [combine] is given the new value and the old one. *)
  Fixpoint insert (compare : Key -> Key -> comparison) (combine : Value -> Value -> Value)
      (k : Key) (v : Value) (t : tree) : tree :=
    match t with
    | Empty => Entry Empty k v Empty 1
    | Entry l k' v' r h =>
        match compare k k' with
        | Eq => Entry l k (combine v v') r h
        | Lt => balance (insert compare combine k v l) k' v' r
        | Gt => balance l k' v' (insert compare combine k v r)
        end
    end.

  Fixpoint take_largest (t : tree) : option (Key * Value * tree) :=
    match t with
    | Empty => None
    | Entry l k v r _ =>
        match take_largest r with
        | None => Some (k, v, l)
        | Some (largest, r') => Some (largest, balance l k v r')
        end
    end.

  Fixpoint map (change : Value -> Value) (t : tree) : tree :=
    match t with
    | Empty => Empty
    | Entry l k v r h => Entry (map change l) k (change v) (map change r) h
    end.

  Fixpoint every (Q : Key -> Value -> Prop) (t : tree) : Prop :=
    match t with Empty => True | Entry l k v r _ => every Q l /\ Q k v /\ every Q r end.

  Fixpoint all (test : Key -> Value -> bool) (t : tree) : bool :=
    match t with Empty => true | Entry l k v r _ => all test l && test k v && all test r end.

  Lemma all_spec test t : all test t = true -> every (fun k v => test k v = true) t.
  Proof. induction t; cbn; rewrite ?andb_true_iff; tauto. Qed.

  Lemma every_balance Q l k v r : every Q l -> Q k v -> every Q r -> every Q (balance l k v r).
  Proof.
    unfold balance.
    destruct (_ <? _); [destruct l as [|? ? ? [] ?]|destruct (_ <? _); [destruct r as [|[] ? ? ? ?]|]];
      try destruct (_ <? _); cbn; tauto.
  Qed.

  Fixpoint entries (t : tree) : list (Key * Value) :=
    match t with Empty => nil | Entry l k v r _ => entries l ++ (k, v) :: entries r end.

  Lemma entries_balance l k v r : entries (balance l k v r) = entries l ++ (k, v) :: entries r.
  Proof.
    unfold balance.
    destruct (_ <? _); [destruct l as [|? ? ? [] ?]|destruct (_ <? _); [destruct r as [|[] ? ? ? ?]|]];
      try destruct (_ <? _); cbn; now repeat (rewrite <- app_assoc; cbn).
  Qed.

  Lemma entries_take_largest t : forall last rest,
    take_largest t = Some (last, rest) -> entries t = entries rest ++ last :: nil.
  Proof.
    induction t as [|l _ k v r IH h]; [easy|]. intros last rest. cbn [take_largest entries].
    destruct (take_largest r) as [[e r']|] eqn:E; intros [= <- <-].
    - now rewrite entries_balance, (IH _ _ eq_refl), <- app_assoc.
    - destruct r as [|? ? ? r' ?]; [easy|]. cbn in E. now destruct (take_largest r') as [[]|].
  Qed.
End Tree.
Arguments tree : clear implicits.

Section Integers.
  Context {Value : Type}.

  Definition put : Z -> Value -> tree Z Value -> tree Z Value := insert Z.compare (fun new _ => new).

  Fixpoint find (k : Z) (t : tree Z Value) : option Value :=
    match t with
    | Empty => None
    | Entry l k' v r _ => match k ?= k' with Lt => find k l | Eq => Some v | Gt => find k r end
    end.

  Lemma every_put (Q : Z -> Value -> Prop) k v t : Q k v -> every Q t -> every Q (put k v t).
  Proof.
    unfold put. intros H. induction t as [|l Left k' v' r Right h]; cbn [insert every]; [easy|].
    intros (? & ? & ?).
    destruct (k ?= k'); [easy|apply every_balance; auto..].
  Qed.

  Lemma every_find Q k v t : every Q t -> find k t = Some v -> Q k v.
  Proof.
    induction t as [|l Left k' v' r Right h]; [easy|]. intros (? & ? & ?). cbn.
    destruct (Z.compare_spec k k'); [congruence|auto..].
  Qed.
End Integers.

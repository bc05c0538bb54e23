(** A list as a balanced tree, for look-ups by position. Only elaboration uses it. *)

From Coq Require Import List NArith.
Import ListNotations.

Section Table.
  Context {A : Type}.

  Inductive table := Leaf | Node (earlier : table) (position : N) (item : A) (later : table).

  (** Takes as many items as a tree of this depth holds. *)
  Fixpoint fill (depth : nat) (next : N) (items : list A) : table * N * list A :=
    match depth, items with
    | S d, _ :: _ =>
        match fill d next items with
        | (earlier, here, item :: others) =>
            let '(later, next, others) := fill d (N.succ here) others in
            (Node earlier here item later, next, others)
        | all => all
        end
    | _, _ => (Leaf, next, items)
    end.

  Definition table_of (items : list A) : table := fst (fst (fill 64 0%N items)).

  (** [wanted] says how what is sought compares with an item. *)
  Fixpoint bisect (wanted : N -> A -> comparison) (t : table) : option A :=
    match t with
    | Leaf => None
    | Node earlier k item later =>
        match wanted k item with
        | Lt => bisect wanted earlier | Eq => Some item | Gt => bisect wanted later
        end
    end.

  Definition look_up (t : table) (k : N) : option A := bisect (fun here _ => N.compare k here) t.
  Definition item_or (default : A) (t : table) (k : N) : A :=
    match look_up t k with Some item => item | None => default end.
End Table.
Arguments table : clear implicits.

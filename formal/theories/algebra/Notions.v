(** The notions that the proofs share. Here words may have any letters, and generators are any list. *)

From Coq Require Export List ZArith Field Setoid Lia Bool.
From Sigcert Require Export SpecClaims.
Export ListNotations.

Declare Scope K_scope.
Delimit Scope K_scope with K.
Bind Scope K_scope with K.
Infix "+" := add : K_scope.
Infix "*" := mul : K_scope.
Infix "-" := sub : K_scope.
Infix "/" := div : K_scope.
Notation "- x" := (opp x) : K_scope.

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

Lemma is_empty_spec {A} (l : list A) : BoolSpec (l = []) (l <> []) (is_empty l).
Proof. now destruct l; constructor. Qed.

(** [N.eqb] would run bit by bit. *)
Definition equal (m n : N) : bool := match (m ?= n)%N with Eq => true | _ => false end.

Lemma equal_spec m n : equal m n = true <-> m = n.
Proof. unfold equal. destruct (N.compare_spec m n); split; easy || lia. Qed.

Definition alphabet (P : problem) : list nat := seq 0 (length (weights P)).

(** The word of the first term. *)
Definition head {A} (g : list (A * word)) : word := match g with [] => [] | t :: _ => snd t end.

(** [None] is no bound. *)
Definition within (top : option N) (d : N) : Prop :=
  match top with None => True | Some t => (d <= t)%N end.

Definition divisible (P : problem) (leads : list word) (w : word) : Prop :=
  exists l, In l leads /\ divides P l w.

Definition avoids (P : problem) (leads : list word) (w : word) : Prop :=
  valid P w /\ ~ divisible P leads w.

(** The words with a property that no leading word divides. *)
Definition standing (P : problem) (W : word -> Prop) (leads : list word) (w : word) : Prop :=
  W w /\ ~ divisible P leads w.

Lemma counted_same (Q R : word -> Prop) n : counted Q n -> (forall w, Q w <-> R w) -> counted R n.
Proof. intros (ws & ? & ? & H) E. exists ws. now setoid_rewrite <- E. Qed.

Section Notions.
  Context {F : field} (P : problem).

  Definition same (f g : poly) : Prop := forall w, coefficient f w = coefficient g w.

  (** The first term is not zero, and its word is above all the others. *)
  Definition headed (g : poly) : Prop :=
    match g with
    | [] => False
    | (c, l) :: tail => c <> zero /\ Forall (fun t => precedes P (snd t) l) tail
    end.

  Definition tidy (g : poly) : Prop := g = [] \/ headed g.

  (** The multiples of a list whose first word has a property. *)
  Definition multiple (G : list poly) (ok : word -> Prop) (m : poly) : Prop :=
    exists a g b, In g G /\ allowed P a b /\ ok (a ++ head g ++ b) /\ m = wrap a g b.

  Definition generated (G : list poly) (top : option N) : poly -> Prop :=
    span (multiple G (fun w => within top (degree P w))).

  Definition accounts (leads : list word) (f : poly) : Prop :=
    forall l, leading P f l -> divisible P leads l.
End Notions.

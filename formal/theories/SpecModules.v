(** Modules. The variables from [first] on are the generators of a module over the algebra in the
    others. *)

From Coq Require Import List NArith.
From Sigcert Require Export Spec.
Import ListNotations.

(** What a dimension, a series or a growth is that of. *)
Inductive subject := OfAlgebra | OfLeftModule (first : nat) | OfRightModule (first : nat).

Definition acting (first : nat) (u : word) : Prop := Forall (fun x => x < first) u.

(** The words that span it. *)
Definition words_of (P : problem) (M : subject) (w : word) : Prop :=
  valid P w /\
  match M with
  | OfAlgebra => True
  | OfLeftModule first => exists u m, w = u ++ [m] /\ acting first u /\ first <= m
  | OfRightModule first => exists m u, w = m :: u /\ acting first u /\ first <= m
  end.

(** The generators of a module have degree 0. *)
Definition degree_in (P : problem) (M : subject) (w : word) : N :=
  match M with
  | OfAlgebra => degree P w
  | OfLeftModule first | OfRightModule first => degree P (filter (fun x => Nat.ltb x first) w)
  end.

(** Each generator of the ideal is a relation of the algebra or a relation of the module. *)
Definition presents_module (P : problem) (M : subject) : Prop :=
  match M with
  | OfAlgebra => False
  | OfLeftModule first | OfRightModule first =>
      kind P = TwoSided /\ forall f, In f (generators P) ->
        Forall (acting first) (map snd f) \/ Forall (words_of P M) (map snd f)
  end.

Section Modules.
  Context {F : field} (P : problem) (M : subject).

  (** The relations of the module: the combinations of those products a·f·b that lie in the free
      module. For a right module these are r·b for a relation r of the module, and m·a·f·b for a
      generator m and a relation f of the algebra. *)
  Definition submodule : poly -> Prop := span (fun m => product P m /\ supported (words_of P M) m).

  (** The words of the module span a copy of the module in the quotient by the ideal. *)
  Definition embeds : Prop := forall f, supported (words_of P M) f -> ideal P f <-> submodule f.

  (** There are n normal words of degree d. *)
  Definition normal_count (d : nat) (n : N) : Prop :=
    counted (fun w => words_of P M w /\ normal P w /\ degree_in P M w = N.of_nat d) n.
End Modules.

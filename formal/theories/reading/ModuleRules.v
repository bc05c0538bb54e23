(** Which variables generate a module. Nothing is proved of this: a claim names its own subject. *)

From Sigcert Require Export Shape.

Definition first_of_module (c : certificate) (rank : N) : nat :=
  N.to_nat (count (file_variables c) - rank).

Definition file_subject (c : certificate) : subject :=
  match file_module c with
  | Some (LeftSided, rank) => OfLeftModule (first_of_module c rank)
  | Some (RightSided, rank) => OfRightModule (first_of_module c rank)
  | _ => OfAlgebra
  end.

Definition module_fault (c : certificate) : option reason :=
  match file_module c, file_side c with
  | None, _ => None
  | Some ((LeftSided | RightSided), rank), TwoSided =>
      require (0 <? rank)%N && (rank <? last (file_blocks c) 0)%N
              && forallb (Z.eqb 1) (skipn (first_of_module c rank) (file_weights c))
        otherwise ModuleShape;
      None
  | _, _ => Some ModuleShape
  end.

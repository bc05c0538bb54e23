(** The sources that a file has, as its derivations cite them. *)

From Sigcert Require Export Shape.

(** A generator or fact, without tags. *)
Record known {Ar : arithmetic} := { number : N; terms : rpoly; sign : option signature }.
Definition unknown {Ar : arithmetic} : known := {| number := 0; terms := []; sign := None |}.

Definition is_less (c : comparison) : bool := match c with Lt => true | _ => false end.
Definition is_same (c : comparison) : bool := match c with Eq => true | _ => false end.

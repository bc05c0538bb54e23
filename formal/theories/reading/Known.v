(** The sources that a file has, as its derivations cite them. *)

From Sigcert Require Export Shape.

(** A generator or fact, without tags. *)
Record known {Ar : arithmetic} := { number : N; terms : rpoly; sign : option signature }.
Definition unknown {Ar : arithmetic} : known := {| number := 0; terms := []; sign := None |}.

Definition signature_from (word_at : N -> word) (m : cited) : signature :=
  let '(a, i, b) := m in (word_at a, i, word_at b).

(** A decoded certificate file, as docs/certificate.cddl has it, and the problem that it states. *)

From Sigcert Require Export Check.

(** The multiple (left word, source, right word), each by its position. *)
Definition cited := (N * N * N)%type.

Record derivation := { scale_of : Z; multiples_of : list cited; multipliers_of : list Z }.

Record stored := {
  signature_of : option cited;
  positions_of : list N;
  coefficients_of : list Z;
  derivation_of : option derivation }.

Inductive bound := AtMost (top : N) | Below (s : cited).
Inductive representations := Recursive | Expanded | Bare.

Record signature_basis := {
  order_of : module_order; bound_of : bound; representations_of : representations;
  pairs_of : list N }.

Record stored_query := {
  polynomial_of : stated; member_of : option bool; multiplier_of : Z; stored_remainder : stored }.

Record certificate := {
  file_characteristic : Z;  (* 0 if the section is absent *)
  file_variables : list (list N);  (* each name as its code points *)
  file_weights : list Z;
  file_blocks : list N;
  file_side : side;
  file_generators : list stated;
  file_words : list word;
  file_facts : list stored;
  file_signature_basis : option signature_basis;
  file_basis : list N;
  file_confluence : confluence;
  file_dimension : dimension;
  file_hilbert : list N;
  file_queries : list stored_query }.

(** Where each block starts, from the sizes of the blocks. *)
Fixpoint starts (first : nat) (sizes : list N) : list nat :=
  match sizes with [] => [] | n :: later => first :: starts (N.to_nat n + first) later end.

Definition problem_of (c : certificate) : problem := {|
  characteristic := file_characteristic c;
  weights := map Z.to_pos (file_weights c);
  cuts := rev (tl (starts 0 (file_blocks c)));
  kind := file_side c;
  generators := file_generators c |}.

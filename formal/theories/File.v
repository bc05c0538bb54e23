(** A decoded certificate file, as docs/certificate.cddl has it, and the problem that it states. *)

From Coq Require Import List ZArith.
From Sigcert Require Export SpecClaims Table.
(* Not imported, so that no name below can come from a proof. *)
From Sigcert Require Basis Sizes Series.
Import ListNotations.

(** A polynomial, as its terms (numerator, denominator, word). *)
Definition written := list (Z * Z * word).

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
  polynomial_of : written; member_of : option bool; multiplier_of : Z; stored_remainder : stored }.

(** The exponents of all parameters for one term after another, and a coefficient for each term. *)
Definition packed := (list N * list Z)%type.

Record stored_scalar := { numerator_of : packed; divisor_of : Z; powers_of : list (N * Z) }.

Record extension := {
  parameters_of : list (list N); root_of : option packed; conditions_of : list packed;
  scalars_of : list stored_scalar }.

Inductive operation := Push (f : written) | Addition | Subtraction | Multiplication | Exponent (n : N).
Record stored_formula := { operations_of : list operation; first_query : N; squarings_of : list bool }.

Record matrix_term := { row_of : N; column_of : N; t_power : Z; entry_fraction : Z * Z }.
Record stored_eigenvector := { line_of : N; start_of : word; word_of : word; eigenvalue_power : Z }.
Record stored_model := {
  size_of : N; matrices_of : list (list matrix_term); model_refutes : list N;
  eigenvector_of : option stored_eigenvector }.

(** A section that is absent is 0, [None], [false] or empty. *)
Record sections := {
  file_characteristic : Z;
  file_extension : option extension;
  file_wreath : bool;
  file_module : option (side * N);
  file_formulas : list stored_formula;
  file_series : option Series.series;
  file_claimed : option (N * option N);
  file_models : list stored_model }.

Record certificate := {
  file_sections :> sections;
  file_variables : list (list N);  (* each name as its code points *)
  file_weights : list Z;
  file_blocks : list N;
  file_side : side;
  file_generators : list written;
  file_words : list word;
  file_facts : list stored;
  file_signature_basis : option signature_basis;
  file_basis : list N;
  file_confluence : Basis.confluence;
  file_dimension : Sizes.dimension;
  file_hilbert : list N;
  file_queries : list stored_query }.

(** Its certificate has the field and the module of the file around it, and its own order. *)
Record stored_restatement := {
  letters_of : list word; is_reversed : bool; restated_refutes : list N; inner : certificate }.

Record document := { main : certificate; restatement_of : option stored_restatement }.

(** The product of the symbols from k on, each to its exponent. *)
Fixpoint symbols_to (k : nat) (exponents : list N) : scalar :=
  match exponents with
  | [] => Whole 1
  | e :: later => Product (Raised (Symbol k) e) (symbols_to (S k) later)
  end.

Fixpoint packed_terms (width : nat) (exponents : list N) (coefficients : list Z) : list (Z * list N) :=
  match coefficients with
  | [] => []
  | n :: later => (n, firstn width exponents) :: packed_terms width (skipn width exponents) later
  end.

Definition unpacked (x : extension) (p : packed) : scalar :=
  fold_right (fun '(n, exponents) => Sum (Product (Whole n) (symbols_to 0 exponents))) (Whole 0)
    (packed_terms (length (parameters_of x)) (fst p) (snd p)).

(** What an integer names: 1 is one, n + 2 is scalar n, and -k is the negative of what k names.
    For example, let scalar 0 have the numerator q + 1, the divisor 3, and condition 0 to the power -2.
    If that condition is q, then -2 names ((q + 1)/-3)/q². *)
Definition scalar_named (x : extension) : Z -> scalar :=
  let conditions := table_of (map (unpacked x) (conditions_of x)) in
  let scalars := table_of (scalars_of x) in
  let with_power s '(k, e) :=
    (if (e <? 0)%Z then Ratio else Product) s (Raised (item_or (Whole 1) conditions k) (Z.abs_N e)) in
  fun n =>
    match (if (Z.abs n <? 2)%Z then None else look_up scalars (Z.abs_N n - 2)) with
    | None => Whole n
    | Some s => fold_left with_power (powers_of s)
                  (Ratio (unpacked x (numerator_of s)) (Whole (Z.sgn n * divisor_of s)))
    end.

Definition stated_of (c : certificate) : written -> stated :=
  let named := match file_extension c with Some x => scalar_named x | None => Whole end in
  map (fun '(n, d, w) => (Ratio (named n) (Whole d), w)).

(** Where each block starts, from the sizes of the blocks. *)
Fixpoint starts (first : nat) (sizes : list N) : list nat :=
  match sizes with [] => [] | n :: later => first :: starts (N.to_nat n + first) later end.

Definition problem_of (c : certificate) : problem := {|
  characteristic := file_characteristic c;
  equations := match file_extension c with
               | Some ({| root_of := Some m |} as x) => [unpacked x m]
               | _ => []
               end;
  conditions := match file_extension c with
                | Some x => map (unpacked x) (conditions_of x)
                | None => []
                end;
  weights := map Z.to_pos (file_weights c);
  cuts := rev (tl (starts 0 (file_blocks c)));
  wreath := file_wreath c;
  kind := file_side c;
  generators := map (stated_of c) (file_generators c) |}.

(** From the section "models" to what [check_model] tests. Nothing is proved of this. *)

From Coq Require Import Orders Mergesort.
From Sigcert Require Export Shape Models.

Definition compare_terms (s t : matrix_term) : comparison :=
  match (row_of s ?= row_of t)%N with
  | Eq => compare_places (column_of s, t_power s) (column_of t, t_power t)
  | other => other
  end.

Definition term_before (s t : matrix_term) : bool :=
  match compare_terms s t with Lt => true | _ => false end.

Module TermOrder <: TotalLeBool.
  Definition t := matrix_term.
  Definition leb (s t : matrix_term) : bool := negb (term_before t s).
  Lemma leb_total s t : leb s t = true \/ leb t s = true.
  Proof.
    unfold leb, term_before, compare_terms, compare_places. cbn.
    rewrite (N.compare_antisym (row_of s)), (N.compare_antisym (column_of s)).
    rewrite (Z.compare_antisym (t_power s)).
    destruct (row_of s ?= _)%N, (column_of s ?= _)%N, (t_power s ?= _)%Z; auto.
  Qed.
End TermOrder.
Module TermSort := Sort TermOrder.

(** The rules that a model and a restatement share. *)
Definition refutes_fault (c : certificate) (positions : list N) : option reason :=
  let total := count (file_queries c) in
  require negb (is_one_sided (problem_of c)) otherwise OneSidedSection;
  require chained N.ltb positions && forallb (fun k => k <? total)%N positions otherwise Refutes;
  None.

Definition model_fault (c : certificate) (s : stored_model) : option reason :=
  let is_line i := (i <? size_of s)%N in
  let is_matrix terms :=
    forallb (fun t => is_line (row_of t) && is_line (column_of t)) terms && chained term_before terms in
  require is_line 0%N && (length (matrices_of s) =? length (file_variables c))
          && forallb is_matrix (matrices_of s)
          && forallb is_line (map line_of (listed (eigenvector_of s)))
    otherwise ModelShape;
  refutes_fault c (model_refutes s).

Definition placed (i j : N) (t : matrix_term) : matrix_term :=
  {| row_of := i; column_of := j; t_power := t_power t; entry_fraction := entry_fraction t |}.
Definition transposed (t : matrix_term) : matrix_term := placed (column_of t) (row_of t) t.

(** The neighbours that are in one row, together. *)
Definition by_rows {A} (line : A -> N) : list A -> list (N * list A) :=
  fold_right (fun t groups =>
    match groups with
    | (i, own) :: later => if equal i (line t) then (i, t :: own) :: later else (line t, [t]) :: groups
    | [] => [(line t, [t])]
    end) [].

Definition at_line {A} (lines : table (N * A)) (i : N) : option A :=
  option_map snd (bisect (fun _ item => (i ?= fst item)%N) lines).

(** A size can be far above what the terms use. All lines that no term uses behave alike, so one of
    them is kept. This gives the new size, and the new number of each line. *)
Definition compacted (s : stored_model) : N * (N -> N) :=
  let terms := concat (matrices_of s) in
  if (size_of s <=? 2 * count terms + 1)%N then (size_of s, fun i => i) else
  let used := map fst (by_rows row_of (TermSort.sort (terms ++ map transposed terms))) in
  let numbers := table_of (map_from (fun k i => (i, k)) 0 used) in
  let idle := count used in
  (N.succ idle, fun i => hd idle (listed (at_line numbers i))).

Section Reading.
  Context {Ar : arithmetic} (c : certificate) (M : subject) (asked : N -> stated).

  (** Each term of each matrix with its number from one long list. *)
  Fixpoint dealt (all : list (list matrix_term)) (numbers : list R) : list (list (R * matrix_term)) :=
    match all with
    | [] => []
    | terms :: later => combine numbers terms :: dealt later (skipn (length terms) numbers)
    end.

  (** Each row, and whether its coefficients are written as 1. *)
  Definition row_table (terms : list (R * matrix_term)) : table (N * (vector * bool)) :=
    let entry '(n, t) := (n, (column_of t, t_power t)) in
    let is_plain '(_, t) := let (n, d) := entry_fraction t in (n =? 1)%Z && (d =? 1)%Z in
    table_of (map (fun '(i, own) => (i, (map entry own, forallb is_plain own)))
                (by_rows (fun t => row_of (snd t)) terms)).

  (** Some of the rows that are not zero, and among them one with a unit if there is one. More rows
      leave fewer characteristics out, unless there is a coefficient 1 or -1. *)
  Fixpoint showing (row_at : N -> vector) (lines : list N) (more : nat) (is_shown : bool) : list N :=
    match lines with
    | [] => []
    | i :: later =>
        let numbers := map fst (row_at i) in
        if is_empty numbers then showing row_at later more is_shown
        else if existsb (fun n => is_one n || is_one (ropp n)) numbers then [i]
        else let is_shown := is_shown || existsb is_unit numbers in
             i :: if is_shown && (more =? 0) then [] else showing row_at later (pred more) is_shown
    end.

  Definition model_of (s : stored_model) : model :=
    let mirror := acts_from_left M in
    let (lines, number) := compacted s in
    let all := map (fun terms =>
      let own := map (fun t => placed (number (row_of t)) (number (column_of t)) t) terms in
      if mirror then TermSort.sort (map transposed own) else own) (matrices_of s) in
    let terms := concat all in
    let (common, numbers) := numerators (map fst (stated_of c (matrix_numbers terms))) in
    let tables := map row_table (dealt all numbers) in
    let find x i := hd ([], false) (listed (at_line (nth x tables Leaf) i)) in
    let m := {| line_count := lines; divider := common; rows := fun x i => fst (find x i);
                is_mirrored := mirror |} in
    let rising := rev' (lines_below lines) in
    (* A row with powers of t can be very long. *)
    let more := if forallb (fun t => t_power t =? 0)%Z terms then 7 else 0 in
    {| model_matrices := m;
       nonzero_rows := map (fun k =>
         (k, showing (levelled_row m (levelled m (cleared (asked k)))) rising more false))
         (model_refutes s);
       eigenvectors := map (fun v => {|
         eigen_line := number (line_of v); eigen_power := eigenvalue_power v;
         eigen_start := directed mirror (start_of v); eigen_word := directed mirror (word_of v) |})
         (listed (eigenvector_of s));
       edges := if present (file_module c) && same_dimension (Finite lines) (file_dimension c)
                then Some (fun x i => snd (find x i)) else None |}.
End Reading.

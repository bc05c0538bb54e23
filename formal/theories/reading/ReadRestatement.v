(** The rules that tie the certificate of a restatement to its file. Nothing is proved of them, since
    the check builds the second problem itself. *)

From Sigcert Require Export ModuleRules ReadModels Restated.
From Sigcert Require Named.

(** The position of the first word that is just this letter. *)
Fixpoint naming (x : nat) (words : list word) : nat :=
  match words with [] => 0 | w :: later => if word_eqb w [x] then 0 else S (naming x later) end.

Definition renaming_of (P : problem) (s : stored_restatement) : renaming := {|
  meanings := letters_of s; names := map (fun x => naming x (letters_of s)) (alphabet P);
  backwards := is_reversed s |}.

(** The order of the terms of a polynomial in a file. *)
Definition compare_spellings : word -> word -> comparison := from_left Nat.compare.

(** The words of [expected] differ, and may be in any order. *)
Definition is_written_as (expected stored : written) : bool :=
  let terms := table_of stored in
  equal (count expected) (count stored) && forallb (fun '(n, d, w) =>
    match bisect (fun _ t => compare_spellings w (snd t)) terms with
    | Some (n', d', _) => (n =? n')%Z && (d =? d')%Z
    | None => false
    end) expected.

Definition pairwise {A B} (test : A -> B -> bool) (xs : list A) (ys : list B) : bool :=
  (length xs =? length ys) && forallb (fun p => test (fst p) (snd p)) (combine xs ys).

Definition restatement_fault (c : certificate) (s : stored_restatement) : option reason :=
  (* Only then are the sizes of its blocks small enough for [problem_of]. *)
  require declares_variables (inner s) otherwise Inside Statement;
  require forallb (Named.is_extension (file_variables (inner s))) (listed (file_extension c))
    otherwise Inside ExtensionShape;
  let P := problem_of c in
  let order := problem_of (inner s) in
  let r := renaming_of P s in
  let rank := match file_module c with Some (_, n) => n | None => 0%N end in
  let first_generator := first_of_module c rank in
  let is_letter w '(z, text) :=
    match w with
    | [] => false
    | [x] => (name r x =? z) && same_name (nth x (file_variables c) []) text
    | _ => acting_b first_generator w
    end in
  let minus_one := if (file_characteristic c =? 2)%Z then 1%Z else (-1)%Z in
  let definition z := [(1, 1, [z]); (minus_one, 1, forth r (meaning r z))]%Z in
  let polynomials := table_of (map polynomial_of (file_queries c)) in
  first refutes_fault c (restated_refutes s);
  require is_renaming P order r
          && pairwise is_letter (letters_of s) (combine (alphabet order) (file_variables (inner s)))
    otherwise RestatedLetters;
  require word_eqb (skipn first_generator (names r))
            (skipn (first_of_module (inner s) rank) (alphabet order))
          && negb (is_reversed s && present (file_module c)) otherwise RestatedModule;
  require negb (is_one_sided order)
          && pairwise is_written_as
               (map (mapped (forth r)) (file_generators c) ++ map definition (added order r))
               (file_generators (inner s)) otherwise RestatedIdeal;
  require pairwise (fun k q =>
            is_written_as (mapped (forth r) (item_or [] polynomials k)) (polynomial_of q)
            && same_answer (member_of q) (Some false))
            (restated_refutes s) (file_queries (inner s)) otherwise RestatedQuery;
  None.

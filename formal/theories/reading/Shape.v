(** The rules of docs/format.md on which no claim depends. They are tested so that this checker and
    sigcert-check reject the same files. Nothing is proved of them. *)

From Coq Require Import Orders Mergesort.
From Sigcert Require Export Check File Integers.

Inductive reason :=
  | Statement | WordTable | OutOfRange | Tag | BlockOrder | Terms | ZeroMultiplier | Circular
  | NotPrime | Residue | Scaled | NotMonic | PairOrder | OutsideBound | Representation
  | StepSignature | StraySteps | BasisOrder
  | OneSidedSection | Refutes | ModelShape
  | RestatedLetters | RestatedModule | RestatedIdeal | RestatedQuery | Inside (why : reason)
  | ModuleShape
  | ExtensionShape | Unnamed | NoPlainUnit
  | FormulaShape | ClaimedShape.

Notation "'require' test 'otherwise' why ; next" := (if test then next else Some why)
  (at level 200, test at level 100, why at level 0, right associativity).
Notation "'first' result ; next" := (match result with None => next | Some why => Some why end)
  (at level 200, result at level 100, right associativity).

Fixpoint first_reason {A} (test : A -> option reason) (items : list A) : option reason :=
  match items with [] => None | x :: others => first test x; first_reason test others end.

Fixpoint chained {A} (related : A -> A -> bool) (items : list A) : bool :=
  match items with
  | x :: (y :: _) as others => related x y && chained related others
  | _ => true
  end.

Definition present {A} (x : option A) : bool := if x then true else false.
Definition listed {A} (x : option A) : list A := match x with Some y => [y] | None => [] end.

Definition leaves (f : stored_formula) : list written :=
  flat_map (fun o => match o with Push leaf => [leaf] | _ => [] end) (operations_of f).

(** The coefficients of a matrix follow the rules of those of a polynomial. *)
Definition matrix_numbers (terms : list matrix_term) : written :=
  map (fun t => (entry_fraction t, [])) terms.

Definition all_written (c : certificate) : list written :=
  file_generators c ++ map polynomial_of (file_queries c) ++ flat_map leaves (file_formulas c)
  ++ map matrix_numbers (flat_map matrices_of (file_models c)).

(** * Names *)
Section Names.
  Local Open Scope N_scope.

  Definition among (ranges : list (N * N)) (x : N) : bool :=
    existsb (fun r => (fst r <=? x) && (x <=? snd r)) ranges.
  Definition is_letter := among
    [(0x41, 0x5A); (0x5F, 0x5F); (0x61, 0x7A); (0xC0, 0xD6); (0xD8, 0xF6); (0xF8, 0x17F);
     (0x391, 0x3F5); (0x410, 0x44F); (0x210A, 0x2113); (0x2119, 0x211D); (0x1D400, 0x1D7CB)].
  Definition is_digit := among [(0x30, 0x39)].
  Definition is_prime_or_subscript := among [(0x27, 0x27); (0x2080, 0x2089)].

  (** Indices such as (1) or [1,2]. [closer] is the bracket that is awaited. *)
  Fixpoint are_indices (closer : option N) (text : list N) : bool :=
    match closer, text with
    | None, [] => true
    | None, x :: y :: more =>
        is_digit y && (equal x 0x28 && are_indices (Some 0x29) more
                       || equal x 0x5B && are_indices (Some 0x5D) more)
    | Some bracket, x :: more =>
        if equal x bracket then are_indices None more
        else (is_digit x || equal x 0x2C) && are_indices closer more
    | _, _ => false
    end.

  Fixpoint ends_name (text : list N) : bool :=
    match text with
    | [] => true
    | x :: more => if is_letter x || is_digit x || is_prime_or_subscript x then ends_name more
                   else are_indices None text
    end.
  Definition is_name (text : list N) : bool :=
    match text with [] => false | x :: more => is_letter x && ends_name more end.

  Definition compare_names : list N -> list N -> comparison := from_left N.compare.
  Definition same_name (s t : list N) : bool := match compare_names s t with Eq => true | _ => false end.
End Names.

Module NameOrder <: TotalLeBool.
  Definition t := list N.
  Definition leb (s t : list N) : bool := match compare_names s t with Gt => false | _ => true end.
  Lemma leb_total s : forall t, leb s t = true \/ leb t s = true.
  Proof.
    unfold leb, compare_names. induction s as [|x s IH]; intros [|y t]; cbn; auto.
    rewrite (N.compare_antisym x). destruct (x ?= y)%N; cbn; auto.
  Qed.
End NameOrder.
Module NameSort := Sort NameOrder.

Definition distinct (names : list (list N)) : bool :=
  chained (fun s t => negb (same_name s t)) (NameSort.sort names).

(** * Numbers *)
Section Numbers.
  Local Open Scope Z_scope.

  Fixpoint power_modulo (p x : Z) (e : positive) : Z :=
    match e with
    | xH => x mod p
    | xO e => let y := power_modulo p x e in y * y mod p
    | xI e => let y := power_modulo p x e in y * y * x mod p
    end.

  (** Whether x^(e/2^k) is -1 for some k > 0, or is 1 for the largest k. *)
  Fixpoint passes_miller_rabin (p x : Z) (e : positive) : bool :=
    match e with
    | xO half => (power_modulo p x half =? p - 1) || passes_miller_rabin p x half
    | _ => power_modulo p x e =? 1
    end.

  (** These bases decide every number below 2^64. *)
  Definition is_small_prime (p : Z) : bool :=
    (1 <? p) && (p <? 2 ^ 62)
    && forallb (fun x => (x =? p) || passes_miller_rabin p x (Z.to_pos (p - 1)))
         [2; 3; 5; 7; 11; 13; 17; 19; 23; 29; 31; 37].

  Fixpoint are_coprime (common : Z) (numbers : list Z) : bool :=
    (common =? 1) ||
    match numbers with
    | [] => false
    | n :: more => are_coprime (common_factor n common) more
    end.
  Definition is_primitive (numbers : list Z) : bool :=
    match numbers with [] => true | lead :: more => (0 <? lead) && are_coprime lead more end.

  Definition are_nonzero {A} (numbers : list Z) (owners : list A) : bool :=
    equal (count numbers) (count owners) && forallb (fun n => negb (n =? 0)) numbers.

  Definition is_residue (p n : Z) : bool := (- p <? n + n) && (n + n <=? p).
  Definition has_residues (p : Z) (f : written) : bool :=
    forallb (fun '(n, d, _) => (d =? 1) && is_residue p n) f.

  Definition residue_fault (p : Z) (outside : reason) (f : stored) : option reason :=
    let derivations := listed (derivation_of f) in
    require forallb (is_residue p) (coefficients_of f) otherwise outside;
    require forallb (fun d => scale_of d =? 1) derivations otherwise Scaled;
    require forallb (fun d => forallb (is_residue p) (multipliers_of d)) derivations otherwise outside;
    None.

  (** The integers that name an element of an extension are bounded as residues are. *)
  Definition numbers_fault (c : certificate) : option reason :=
    let p := file_characteristic c in
    let all := file_facts c ++ map stored_remainder (file_queries c) in
    let monic_fault count outside :=
      require forallb (has_residues count) (all_written c) otherwise outside;
      require forallb (fun q => multiplier_of q =? 1) (file_queries c) otherwise Scaled;
      require forallb (fun f => hd 1 (coefficients_of f) =? 1) (file_facts c) otherwise NotMonic;
      first_reason (residue_fault count outside) all in
    match file_extension c with
    | Some x => monic_fault (2 * Z.of_N (count (scalars_of x)) + 3) Unnamed
    | None =>
        if p =? 0
        then require forallb (fun f => is_primitive (coefficients_of f)) all otherwise NotMonic; None
        else require is_small_prime p otherwise NotPrime; monic_fault p Residue
    end.
End Numbers.

(** * The problem, and its tag *)

Definition declares_variables (c : certificate) : bool :=
  let n := count (file_variables c) in
  (0 <? n)%N && (n <? 65535)%N && forallb is_name (file_variables c) && distinct (file_variables c)
  && are_nonzero (file_weights c) (file_variables c)
  && forallb (N.ltb 0) (file_blocks c) && equal (fold_left N.add (file_blocks c) 0%N) n.

Section Tags.
  Variable P : problem.

  (** The order of the word table, in which the tag is a letter. Its weight is the one that P gives
      any letter beyond the variables. So by [precedes_wrap], tags do not change how words compare. *)
  Definition with_tag : problem := {|
    characteristic := characteristic P; equations := []; conditions := [];
    weights := if is_one_sided P then weights P ++ [1%positive] else weights P;
    cuts := cuts P; wreath := wreath P; kind := TwoSided; generators := [] |}.

  Definition untagged (w : word) : word :=
    match kind P with TwoSided => w | LeftSided => removelast w | RightSided => tl w end.

  Definition is_tagged (w : word) : bool :=
    negb (is_one_sided P) || valid_b P (untagged w) && word_eqb (tagged P (untagged w)) w.
End Tags.

(** * The word table, and what cites it *)
Section Shape.
  Variables (c : certificate) (P : problem) (words : table word).
  Let word_at := item_or [] words.

  Definition stated_fault (keys : table Dividing.key) (f : written) : option reason :=
    let in_table w :=
      let k := Dividing.key_of P w in present (bisect (fun _ => Dividing.compare_keys k) keys) in
    require forallb (fun t => in_table (tagged P (snd t))) f otherwise WordTable;
    None.

  Definition is_cited (word_count source_count : N) (m : cited) : bool :=
    let '(a, s, b) := m in ((a <? word_count) && (s <? source_count) && (b <? word_count))%N.

  Definition stored_fault (word_count generator_count citable : N) (f : stored) : option reason :=
    require chained (fun j k => k <? j)%N (positions_of f) otherwise Terms;
    require are_nonzero (coefficients_of f) (positions_of f) otherwise Terms;
    require (hd 0 (positions_of f) <? word_count)%N otherwise OutOfRange;
    require forallb (is_cited word_count generator_count) (listed (signature_of f))
      otherwise OutOfRange;
    require negb (is_one_sided P) || forallb (fun k => is_tagged P (word_at k)) (positions_of f)
      otherwise Tag;
    first_reason (fun d =>
      require negb (scale_of d =? 0)%Z && are_nonzero (multipliers_of d) (multiples_of d)
        otherwise ZeroMultiplier;
      require forallb (is_cited word_count citable) (multiples_of d) otherwise Circular;
      None) (listed (derivation_of f)).

  Fixpoint facts_fault (test : N -> stored -> option reason) (citable : N) (all : list stored) :=
    match all with
    | [] => None
    | f :: later => first test citable f; facts_fault test (N.succ citable) later
    end.

  Definition shape_fault : option reason :=
    let word_count := count (file_words c) in
    let generator_count := count (file_generators c) in
    let fact_count := count (file_facts c) in
    let claims := listed (file_signature_basis c) in
    let is_bounded := match file_confluence c with UpTo _ => true | _ => negb (is_empty claims) end in
    let T := with_tag P in
    require match file_words c with [] :: _ => true | _ => false end otherwise WordTable;
    require forallb (valid_b T) (file_words c) otherwise OutOfRange;
    let keys := map (Dividing.key_of P) (file_words c) in
    require chained (fun k l => match Dividing.compare_keys k l with Lt => true | _ => false end) keys
      otherwise WordTable;
    require forallb (forallb (fun '(n, _, w) => negb (n =? 0)%Z && valid_b P w)) (all_written c)
      otherwise Statement;
    first first_reason (stated_fault (table_of keys))
      (file_generators c ++ map polynomial_of (file_queries c));
    require forallb (fun k => k <? fact_count)%N (flat_map pairs_of claims ++ file_basis c)
      otherwise OutOfRange;
    first first_reason (fun claim =>
      match bound_of claim with
      | AtMost _ => None
      | Below (a, i, b) =>
          require is_cited word_count generator_count (a, i, b) otherwise OutOfRange;
          require keeps_tag P (word_at a) (word_at b) otherwise Tag; None
      end) claims;
    require negb is_bounded || is_empty (cuts P) otherwise BlockOrder;
    first facts_fault (stored_fault word_count generator_count) generator_count (file_facts c);
    first first_reason (fun q =>
      let f := stored_remainder q in
      require negb (multiplier_of q =? 0)%Z otherwise ZeroMultiplier;
      require negb (present (signature_of f)) && present (derivation_of f) otherwise Representation;
      stored_fault word_count generator_count (generator_count + fact_count) f) (file_queries c);
    numbers_fault c.
End Shape.

(** The rules of docs/format.md on parameters and roots, and the elements that integers name. Nothing is
    proved of this: the problem is stated by [scalar_named], and these elements are only evidence. *)

From Sigcert Require Import Elaborate Scalars Inverses.

Section Named.
  Variable x : extension.
  Let width := length (parameters_of x).

  Definition polynomial_in (p : packed) : polynomial :=
    map (fun t => (fst t, fold_right trimmed_cons [] (snd t))) (packed_terms width (fst p) (snd p)).

  (** * The section *)

  Definition is_packed (p : packed) : bool :=
    negb (is_empty (snd p)) && forallb (fun n => negb (n =? 0)%Z) (snd p)
    && equal (count (fst p)) (count (snd p) * count (parameters_of x))
    && chained (fun s t => match compare_monomials (snd s) (snd t) with Gt => true | _ => false end)
         (polynomial_in p).

  Definition varies (p : packed) : bool := is_packed p && negb (is_constant (polynomial_in p)).
  Definition root_degree (p : packed) : N := hd 0%N (fst p).

  Definition is_root (m : packed) : bool :=
    varies m && forallb (fun t => is_empty (tl (snd t))) (polynomial_in m)
    && forallb (fun p => equal (root_degree p) 0) (conditions_of x)
    && forallb (fun s => root_degree (numerator_of s) <? root_degree m)%N (scalars_of x).

  Definition is_scalar (condition_count : N) (s : stored_scalar) : bool :=
    is_packed (numerator_of s) && (0 <? divisor_of s)%Z && chained N.ltb (map fst (powers_of s))
    && forallb (fun '(k, e) => (k <? condition_count)%N && negb (e =? 0)%Z) (powers_of s).

  (** * Names *)

  (** An exponent for each condition from position [next] on. *)
  Fixpoint all_powers (next : N) (listed : list (N * Z)) : list Z :=
    match listed with
    | [] => []
    | (k, e) :: later => repeat 0%Z (N.to_nat (k - next)) ++ e :: all_powers (N.succ k) later
    end.

  Definition element_named : Z -> element :=
    let elements := whole_element 0 :: whole_element 1 :: map (fun s =>
      {| numerator := polynomial_in (numerator_of s); divisor := Z.to_pos (divisor_of s);
         powers := all_powers 0 (powers_of s) |}) (scalars_of x) in
    let table := table_of (map (fun a => (a, negated a)) elements) in
    fun n => match look_up table (Z.abs_N n) with
             | Some (a, minus_a) => if (n <? 0)%Z then minus_a else a
             | None => whole_element 0
             end.

  Definition names_plain_unit : Z -> bool :=
    let is_plain := is_plain_unit (flat_map polynomial_in (listed (root_of x)))
                      (map polynomial_in (conditions_of x)) in
    let table := table_of (scalars_of x) in
    fun n => (Z.abs n =? 1)%Z
             || existsb (fun s => is_plain (polynomial_in (numerator_of s)))
                  (listed (look_up table (Z.abs_N n - 2))).
End Named.

Definition is_extension (variables : list (list N)) (x : extension) : bool :=
  let names := parameters_of x in
  (0 <? count names)%N && (count names <=? 15)%N && forallb is_name names && distinct names
  && forallb (fun name => negb (existsb (same_name name) variables)) names
  && forallb (varies x) (conditions_of x) && forallb (is_root x) (listed (root_of x))
  && forallb (is_scalar x (count (conditions_of x))) (scalars_of x).

(** * Plain units *)

Section Units.
  Context {Ar : arithmetic} (is_plain : Z -> bool) (P : problem) (e : evidence).

  Definition leads_plainly (f : written) : bool :=
    match f with
    | [] => true
    | t :: others =>
        let larger s t := if precedes_b P (snd s) (snd t) then t else s in
        is_plain (fst (fst (fold_left larger others t)))
    end.

  Definition starts_plainly (f : stored) : bool :=
    negb (present (signature_of f))
    || forallb (fun d => forallb is_plain (firstn 1 (multipliers_of d))) (listed (derivation_of f)).

  (** The query is given both as it is stored and as evidence, which has its words. *)
  Definition differs_plainly (reached : option (option N)) (refuted : list N) (k : N)
      (both : stored_query * query) : bool :=
    let (stored, q) := both in
    match member q, role_at e k, reached with
    | Some false, (Alone | Last _ _ _), Some top =>
        existsb (equal k) refuted
        || existsb (fun '(n, t) => within_b top (degree P (snd t)) && is_plain n)
             (combine (coefficients_of (stored_remainder stored)) (rest q))
    | _, _, _ => true
    end.

  Definition are_plain (c : certificate) (refuted : list N) : bool :=
    let is_bounded :=
      match file_confluence c with UpTo _ => true | _ => present (file_signature_basis c) end in
    (negb is_bounded || forallb leads_plainly (file_generators c))
    && forallb starts_plainly (file_facts c)
    && all_from (fun k q => (claimed_count c <=? k)%N || leads_plainly (polynomial_of q)) 0
         (file_queries c)
    && all_from (differs_plainly (reach P (support e) (sorted_generators P)) refuted) 0
         (combine (file_queries c) (queries e)).
End Units.

Definition has_plain_units {Ar : arithmetic} (c : certificate) (P : problem) (e : evidence)
    (refuted : list N) : bool :=
  let refuted := refuted ++ flat_map model_refutes (file_models c) in
  forallb (fun x => are_plain (names_plain_unit x) P e c refuted) (listed (file_extension c)).

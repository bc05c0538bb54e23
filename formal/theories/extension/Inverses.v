(** The search for the inverse of an element. Nothing is proved of it: [is_unit] tests what it finds. *)

From Sigcert Require Export Fractions.
Local Open Scope Z_scope.

Definition is_constant (p : polynomial) : bool := match p with [(_, [])] => true | _ => false end.

(** For a division that is known to be exact. *)
Definition divided (p d : polynomial) : polynomial := fst (long_division p d).

(** * The norm *)

(** The coefficient of the highest power of the first symbol. *)
Definition first_lead (p : polynomial) : polynomial :=
  map (fun t => (fst t, trimmed_cons 0 (tl (snd t))))
    (filter (fun t => first_degree p <=? hd 0 (snd t))%N p).

(** A polynomial, and what multiplies the first of the sequence to it, modulo the root's. *)
Definition multiple := (polynomial * polynomial)%type.

(** The subresultant sequence, from two members and Collins's factors g and h. The degree falls in each
    round, so the fuel lasts. *)
Fixpoint subresultants (fuel : nat) (earlier later : multiple) (g h : polynomial) : multiple :=
  let (a, u) := earlier in
  let (b, v) := later in
  match fuel, first_degree b with
  | S fuel, Npos _ =>
      let gap := (first_degree a - first_degree b)%N in
      let lead := first_lead b in
      let s := to_the lead (gap + 1) in
      let (q, r) := long_division (times s a) b in
      let known := times g (to_the h gap) in
      subresultants fuel later (divided r known, divided (difference (times s u) (times q v)) known)
        lead (divided (to_the lead gap) (to_the h (gap - 1)))
  | _, _ =>
      let last p := divided (times (to_the b (first_degree a - 1)) p) (to_the h (first_degree a - 1)) in
      (last b, last v)
  end.

(** The resultant of m and p, which has a lower degree in the root, and what multiplies p to it. *)
Definition resultant (m p : polynomial) : multiple :=
  subresultants (N.to_nat (first_degree p)) (m, []) (p, constant 1) (constant 1) (constant 1).

Definition has_root (m p : polynomial) : bool := negb (is_empty m) && (0 <? first_degree p)%N.

Definition primitive_part (p : polynomial) : polynomial := divided p (constant (content 0 p)).

(** * Division by the conditions *)

Definition total_degree (p : polynomial) : N :=
  fold_left (fun d t => N.max d (fold_left N.add (snd t) 0%N)) p 0%N.

(** What is left once p is divided by each condition as often as it can be, and how often that is. *)
Fixpoint undivided (cs : list polynomial) (p : polynomial) : polynomial * list Z :=
  match cs with
  | [] => (p, [])
  | c :: later =>
      let (p, e) := divide_out c (Z.of_N (total_degree p)) (p, 0) in
      let (p, es) := undivided later p in (p, e :: es)
  end.

(** The value at a fixed point. Its coordinates are large, so that few values divide others by chance. *)
Fixpoint monomial_sample (x : Z) (m : monomial) : Z :=
  match m with
  | [] => 1
  | e :: later => match e with N0 => 1 | Npos e => Pos.iter_op Z.mul e x end
                  * monomial_sample (x * x mod 1000003) later
  end.
Definition sample (p : polynomial) : Z :=
  fold_left (fun sum t => sum + fst t * monomial_sample 65537 (snd t)) p 0.

(** Whether n divides x^(2^k) for some k up to the fuel. *)
Fixpoint divides_power (fuel : nat) (n x : Z) : bool :=
  (x mod n =? 0) || match fuel with O => false | S fuel => divides_power fuel n (x * x mod n) end.

(** If the primitive p divides a power of the conditions, so do their values at a point. That spares
    nearly all other polynomials the search below. *)
Definition may_divide (cs : list polynomial) (p : polynomial) : bool :=
  divides_power (N.size_nat (total_degree p)) (sample p) (fold_left Z.mul (map sample cs) 1).

(** The least k for which p divides start·all^k, with the quotient. *)
Fixpoint least_power (fuel : nat) (all p start : polynomial) (k : Z) : option (polynomial * Z) :=
  match exact_quotient start p, fuel with
  | Some q, _ => Some (q, k)
  | None, S fuel => least_power fuel all p (times all start) (k + 1)
  | None, O => None
  end.

(** A q and k such that p·q is the k-th power of the product of the conditions. No factor of p is
    repeated more often than the degree of p, which bounds k. *)
Definition complement (cs : list polynomial) (p : polynomial) : option (polynomial * Z) :=
  if is_constant p then Some (p, 0)
  else if may_divide cs p
  then least_power (N.to_nat (total_degree p)) (fold_left times cs (constant 1)) p (constant 1) 0
  else None.

(** * Inverses *)

(** The root's polynomial m is empty if there is no root. The element is reduced modulo m. *)
Definition inverse (m : polynomial) (cs : list polynomial) (a : element) : option element :=
  let (norm, cofactor) :=
    if has_root m (numerator a) then resultant m (numerator a) else (numerator a, constant 1) in
  if is_empty norm then None else
  let (left_over, counts) := undivided cs norm in
  match complement cs (primitive_part left_over) with
  | None => None
  | Some (q, k) => Some {|
      numerator := scaled (Zpos (divisor a)) (times cofactor q);
      divisor := Z.to_pos (content 0 left_over);
      powers := map Z.opp (add_powers (powers a) (map (Z.add k) counts)) |}
  end.

(** The test of docs/format.md for a plain unit, on the numerator of a scalar. *)
Definition is_plain_unit (m : polynomial) (cs : list polynomial) (p : polynomial) : bool :=
  is_constant p
  || is_constant (fst (undivided cs (if has_root m p then primitive_part (fst (resultant m p)) else p))).

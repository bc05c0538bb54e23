(** What the claims of a certificate mean. Nothing here says how they are checked. *)

From Coq Require Import List ZArith Field.
Import ListNotations.

(** * Words and their order *)

(** The variables are 0, 1, 2, ..., smallest first. The empty word is 1. *)
Definition word := list nat.

Inductive side := TwoSided | LeftSided | RightSided.

(** A polynomial as it is stated: a sum of terms (numerator, denominator, word). *)
Definition stated := list (Z * Z * word).

Record problem := {
  characteristic : Z;
  weights : list positive;  (* one for each variable *)
  cuts : list nat;  (* the first variable of each block but the smallest, largest block first *)
  kind : side;
  generators : list stated }.

Section Words.
  Variable P : problem.

  Definition valid (w : word) : Prop := Forall (fun x => x < length (weights P)) w.
  Definition weight (x : nat) : N := Npos (nth x (weights P) 1%positive).
  Definition degree (w : word) : N := fold_right (fun x d => weight x + d)%N 0%N w.
  Definition degree_from (cut : nat) (w : word) : N := degree (filter (Nat.leb cut) w).

  Definition alphabetical (u v : word) : Prop :=
    exists start x y u' v', u = start ++ x :: u' /\ v = start ++ y :: v' /\ x < y.

  (** By the degree in each block, the largest first, and then from the left. *)
  Fixpoint precedes_by (cs : list nat) (u v : word) : Prop :=
    match cs with
    | c :: rest => (degree_from c u < degree_from c v)%N
                   \/ degree_from c u = degree_from c v /\ precedes_by rest u v
    | [] => (degree u < degree v)%N \/ degree u = degree v /\ alphabetical u v
    end.
  Definition precedes : word -> word -> Prop := precedes_by (cuts P).

  (** The ideal holds a·f·b with f. *)
  Definition allowed (a b : word) : Prop :=
    match kind P with TwoSided => True | LeftSided => b = [] | RightSided => a = [] end.

  Definition divides (l w : word) : Prop := exists a b, allowed a b /\ w = a ++ l ++ b.
End Words.

(** There are exactly n words with a property. *)
Definition counted (property : word -> Prop) (n : N) : Prop :=
  exists all, NoDup all /\ N.of_nat (length all) = n /\ forall w, In w all <-> property w.

(** * Fields *)

Class field := {
  K : Type;
  zero : K; one : K;
  add : K -> K -> K; mul : K -> K -> K; sub : K -> K -> K; opp : K -> K;
  div : K -> K -> K; inv : K -> K;
  field_laws : field_theory zero one add mul sub opp div inv eq;
  equal_or_not : forall x y : K, {x = y} + {x <> y} }.

(** The image of an integer, as the standard library defines it. *)
Definition of_Z {F : field} : Z -> K := gen_phiZ zero one add mul opp.

Definition has_characteristic (F : field) (p : Z) : Prop := forall n, of_Z n = zero <-> (p | n)%Z.

(** * Polynomials and ideals *)

Inductive claim :=
  | Member (f : stated)
  | NotMember (f : stated)
  | Congruent (f r : stated)
  | NormalForm (f r : stated)
  | Interreduced (G : list stated)
  | Groebner (G : list stated)
  | GroebnerUpTo (top : N) (G : list stated)
  | Bounded (top : N) (G : list stated)
  | Dimension (n : N)
  | InfiniteDimension
  | Hilbert (counts : list N).

Section Ideals.
  Context {F : field} (P : problem).

  (** A formal sum of terms. Only its coefficients matter. *)
  Definition poly := list (K * word).

  Fixpoint coefficient (f : poly) (w : word) : K :=
    match f with
    | [] => zero
    | (c, u) :: rest => add (if list_eq_dec Nat.eq_dec u w then c else zero) (coefficient rest w)
    end.

  Definition occurs (w : word) (f : poly) : Prop := coefficient f w <> zero.
  Definition scale (c : K) (f : poly) : poly := map (fun t => (mul c (fst t), snd t)) f.
  Definition minus (f g : poly) : poly := f ++ scale (opp one) g.
  Definition value (f : stated) : poly := map (fun '(n, d, w) => (div (of_Z n) (of_Z d), w)) f.

  (** The product a·f·b. *)
  Definition wrap (a : word) (f : poly) (b : word) : poly :=
    map (fun t => (fst t, a ++ snd t ++ b)) f.

  (** The linear combinations of the polynomials with a property. *)
  Inductive span (S : poly -> Prop) : poly -> Prop :=
    | span_zero f : (forall w, coefficient f w = zero) -> span S f
    | span_more f c g h : S g -> span S h ->
        (forall w, coefficient f w = add (mul c (coefficient g w)) (coefficient h w)) -> span S f.

  Definition product (m : poly) : Prop :=
    exists a f b, In f (generators P) /\ valid P a /\ valid P b /\ allowed P a b
                  /\ m = wrap a (value f) b.
  Definition ideal : poly -> Prop := span product.

  (** The combinations of the products a·f·b of at most a degree. *)
  Definition combination (top : N) : poly -> Prop :=
    span (fun m => product m /\ forall w, occurs w m -> (degree P w <= top)%N).

  (** * Gröbner bases *)

  Definition leading (f : poly) (l : word) : Prop :=
    occurs l f /\ forall w, occurs w f -> w = l \/ precedes P w l.

  Definition reducible (G : list poly) (w : word) : Prop :=
    exists g l, In g G /\ leading g l /\ divides P l w.

  Definition interreduced (G : list poly) : Prop :=
    forall before g after, G = before ++ g :: after ->
      (exists l, leading g l) /\ forall w, occurs w g -> ~ reducible (before ++ after) w.

  (** A word that leads no member of the ideal. *)
  Definition normal (w : word) : Prop := valid P w /\ ~ exists f, ideal f /\ leading f w.

  (** * The quotient as a vector space *)

  Definition in_algebra (f : poly) : Prop := forall w, occurs w f -> valid P w.

  Definition independent (B : list poly) : Prop :=
    Forall in_algebra B /\
    forall cs, length cs = length B ->
      ideal (flat_map (fun t => scale (fst t) (snd t)) (combine cs B)) -> Forall (eq zero) cs.

  Definition spanning (B : list poly) : Prop :=
    forall f, in_algebra f -> span (fun g => In g B \/ ideal g) f.

  (** * The claims *)

  Definition holds (c : claim) : Prop :=
    match c with
    | Member f => ideal (value f)
    | NotMember f => ~ ideal (value f)
    | Congruent f r => ideal (minus (value f) (value r))
    | NormalForm f r => ideal (minus (value f) (value r)) /\ forall w, occurs w (value r) -> normal w
    | Interreduced G => Forall ideal (map value G) /\ interreduced (map value G)
    | Groebner G => Forall ideal (map value G)
        /\ forall f l, ideal f -> leading f l -> reducible (map value G) l
    | GroebnerUpTo top G => Forall ideal (map value G)
        /\ forall f l, ideal f -> leading f l -> (degree P l <= top)%N -> reducible (map value G) l
    | Bounded top G => Forall ideal (map value G)
        /\ forall f l, combination top f -> leading f l -> reducible (map value G) l
    | Dimension n => exists B, N.of_nat (length B) = n /\ independent B /\ spanning B
    | InfiniteDimension => forall n, exists B, length B = n /\ independent B
    | Hilbert counts => forall d n, nth_error counts d = Some n ->
        counted (fun w => normal w /\ degree P w = N.of_nat d) n
    end.
End Ideals.

(** A claim is true if it holds over every field of the problem's characteristic. *)
Definition is_true (P : problem) (c : claim) : Prop :=
  forall F : field, has_characteristic F (characteristic P) -> holds P c.

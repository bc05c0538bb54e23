(** The mathematics that a certificate speaks of. Nothing here says how it is checked.
    The other files named Spec* extend this one, and SpecClaims.v lists the claims. *)

From Coq Require Import List ZArith Field.
Import ListNotations.

(** * Words and their order *)

(** The variables are 0, 1, 2, ..., smallest first. The empty word is 1. *)
Definition word := list nat.

Inductive side := TwoSided | LeftSided | RightSided.

(** A coefficient as it is stated. The symbols are the parameters, and the root if there is one. *)
Inductive scalar :=
  | Whole (n : Z) | Symbol (k : nat)
  | Sum (a b : scalar) | Product (a b : scalar) | Ratio (a b : scalar) | Raised (a : scalar) (n : N).

(** A polynomial as it is stated: a sum of terms. *)
Definition stated := list (scalar * word).

Record problem := {
  characteristic : Z;
  equations : list scalar;  (* these are zero *)
  conditions : list scalar;  (* these are not *)
  weights : list positive;  (* one for each variable *)
  cuts : list nat;  (* the first variable of each block but the smallest, largest block first *)
  wreath : bool;  (* the blocks are the levels of a wreath order *)
  kind : side;
  generators : list stated }.

Section Words.
  Variable P : problem.

  Definition valid (w : word) : Prop := Forall (fun x => x < length (weights P)) w.
  Definition weight (x : nat) : N := Npos (nth x (weights P) 1%positive).
  Definition degree (w : word) : N := fold_right (fun x d => weight x + d)%N 0%N w.
  Definition letters_from (cut : nat) : word -> word := filter (Nat.leb cut).
  Definition degree_from (cut : nat) (w : word) : N := degree (letters_from cut w).

  (** Where the lists first differ, u has the lesser item. *)
  Definition first_difference {A} (less : A -> A -> Prop) (u v : list A) : Prop :=
    exists start x y u' v', u = start ++ x :: u' /\ v = start ++ y :: v' /\ less x y.
  Definition alphabetical : word -> word -> Prop := first_difference lt.

  (** A block order: by the degree in each block, the largest first, and then from the left. *)
  Fixpoint precedes_by (cs : list nat) (u v : word) : Prop :=
    match cs with
    | c :: rest => (degree_from c u < degree_from c v)%N
                   \/ degree_from c u = degree_from c v /\ precedes_by rest u v
    | [] => (degree u < degree v)%N \/ degree u = degree v /\ alphabetical u v
    end.
  Definition graded : word -> word -> Prop := precedes_by [].

  (** The words u₀, …, uₖ in w = u₀·b₁·u₁ … bₖ·uₖ, where b₁…bₖ are the letters from the cut on. *)
  Fixpoint pieces (cut : nat) (w : word) : list word :=
    match w with
    | [] => [[]]
    | x :: w' => let us := pieces cut w' in if cut <=? x then [] :: us else (x :: hd [] us) :: tl us
    end.

  (** A wreath order: by b₁…bₖ, and then by u₀, u₁, … in turn, with one block fewer. *)
  Fixpoint wreath_by (cs : list nat) (u v : word) : Prop :=
    match cs with
    | c :: rest => graded (letters_from c u) (letters_from c v)
                   \/ letters_from c u = letters_from c v
                      /\ first_difference (wreath_by rest) (pieces c u) (pieces c v)
    | [] => graded u v
    end.

  Definition precedes : word -> word -> Prop :=
    if wreath P then wreath_by (cuts P) else precedes_by (cuts P).

  (** The ideal holds a·f·b with f. *)
  Definition allowed (a b : word) : Prop :=
    match kind P with TwoSided => True | LeftSided => b = [] | RightSided => a = [] end.

  Definition divides (l w : word) : Prop := exists a b, allowed a b /\ w = a ++ l ++ b.
End Words.

(** There are exactly n words with a property. *)
Definition counted (property : word -> Prop) (n : N) : Prop :=
  exists all, NoDup all /\ N.of_nat (length all) = n /\ forall w, In w all <-> property w.

(** * Fields *)

(** A field, with a value for each symbol. *)
Class field := {
  K : Type;
  zero : K; one : K;
  add : K -> K -> K; mul : K -> K -> K; sub : K -> K -> K; opp : K -> K;
  div : K -> K -> K; inv : K -> K;
  field_laws : field_theory zero one add mul sub opp div inv eq;
  equal_or_not : forall x y : K, {x = y} + {x <> y};
  symbol : nat -> K }.

(** The image of an integer, as the standard library defines it. *)
Definition of_Z {F : field} : Z -> K := gen_phiZ zero one add mul opp.

Definition has_characteristic (F : field) (p : Z) : Prop := forall n, of_Z n = zero <-> (p | n)%Z.

Fixpoint evaluate {F : field} (s : scalar) : K :=
  match s with
  | Whole n => of_Z n
  | Symbol k => symbol k
  | Sum a b => add (evaluate a) (evaluate b)
  | Product a b => mul (evaluate a) (evaluate b)
  | Ratio a b => div (evaluate a) (evaluate b)
  | Raised a n => N.iter n (mul (evaluate a)) one
  end.

(** The fields and values that a problem is about. *)
Definition suits (F : field) (P : problem) : Prop :=
  has_characteristic F (characteristic P)
  /\ Forall (fun s => evaluate s = zero) (equations P)
  /\ Forall (fun s => evaluate s <> zero) (conditions P).

(** * Polynomials and ideals *)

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
  Definition value (f : stated) : poly := map (fun t => (evaluate (fst t), snd t)) f.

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

  Definition monic (f : poly) : Prop := exists l, leading f l /\ coefficient f l = one.

  Definition interreduced (G : list poly) : Prop :=
    forall before g after, G = before ++ g :: after ->
      monic g /\ forall w, occurs w g -> ~ reducible (before ++ after) w.

  (** A word that leads no member of the ideal. *)
  Definition normal (w : word) : Prop := valid P w /\ ~ exists f, ideal f /\ leading f w.

  (** * The subspace of the quotient that the words with a property span *)

  Variable W : word -> Prop.

  Definition supported (f : poly) : Prop := forall w, occurs w f -> W w.

  Definition independent (B : list poly) : Prop :=
    Forall supported B /\
    forall cs, length cs = length B ->
      ideal (flat_map (fun t => scale (fst t) (snd t)) (combine cs B)) -> Forall (eq zero) cs.

  Definition spanning (B : list poly) : Prop :=
    forall f, supported f -> span (fun g => In g B \/ ideal g) f.

  Definition has_dimension (n : N) : Prop :=
    exists B, N.of_nat (length B) = n /\ independent B /\ spanning B.

  Definition has_infinite_dimension : Prop := forall n, exists B, length B = n /\ independent B.
End Ideals.

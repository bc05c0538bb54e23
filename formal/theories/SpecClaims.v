(** The claims that a verdict can make, and when each is true. *)

From Coq Require Import List ZArith.
From Sigcert Require Export Spec SpecModules SpecSeries SpecFormulas SpecSignatures.

Inductive claim :=
  | Member (f : expression)
  | NotMember (f : expression)
  | Congruent (f : expression) (r : stated)
  | NormalForm (f : expression) (r : stated)
  | Interreduced (G : list stated)
  | Groebner (G : list stated)
  | GroebnerUpTo (top : N) (G : list stated)
  | Bounded (top : N) (G : list stated)
  | BoundedBelow (o : module_order) (bound : signature) (G : list stated)
  | Embeds (M : subject)
  | Dimension (M : subject) (n : N)
  | InfiniteDimension (M : subject)
  | Hilbert (M : subject) (counts : list N)
  | RationalSeries (M : subject) (numerator denominator : list Z)
  | PolynomialGrowth (M : subject) (k : N)
  | ExponentialGrowth (M : subject).

Definition holds {F : field} (P : problem) (c : claim) : Prop :=
  match c with
  | Member f => ideal P (expand f)
  | NotMember f => ~ ideal P (expand f)
  | Congruent f r => ideal P (minus (expand f) (value r))
  | NormalForm f r =>
      ideal P (minus (expand f) (value r)) /\ forall w, occurs w (value r) -> normal P w
  | Interreduced G => Forall (ideal P) (map value G) /\ interreduced P (map value G)
  | Groebner G => Forall (ideal P) (map value G)
      /\ forall f l, ideal P f -> leading P f l -> reducible P (map value G) l
  | GroebnerUpTo top G => Forall (ideal P) (map value G)
      /\ forall f l, ideal P f -> leading P f l -> (degree P l <= top)%N -> reducible P (map value G) l
  | Bounded top G => Forall (ideal P) (map value G)
      /\ forall f l, combination P top f -> leading P f l -> reducible P (map value G) l
  | BoundedBelow o bound G => Forall (ideal P) (map value G)
      /\ exists lm, are_leading_words P lm
         /\ forall f l, combination_below P o lm bound f -> leading P f l -> reducible P (map value G) l
  | Embeds M => presents_module P M /\ embeds P M
  | Dimension M n => has_dimension P (words_of P M) n
  | InfiniteDimension M => has_infinite_dimension P (words_of P M)
  | Hilbert M counts => forall d n, nth_error counts d = Some n -> normal_count P M d n
  | RationalSeries M numerator denominator => has_series P M numerator denominator
  | PolynomialGrowth M k => has_polynomial_growth P M k
  | ExponentialGrowth M => has_exponential_growth P M
  end.

(** A claim is true if it holds in every field and at all values that the problem is about. *)
Definition is_true (P : problem) (c : claim) : Prop := forall F, suits F P -> holds P c.

(** It holds in every field in which none of these integers is zero. *)
Definition is_true_outside (divisors : list Z) (P : problem) (c : claim) : Prop :=
  forall F : field, Forall (fun n => of_Z n <> zero) divisors -> holds P c.

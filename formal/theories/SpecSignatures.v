(** Signatures. The signature a·[i]·b names the product a·fᵢ·b, where fᵢ is generator i, from 0. *)

From Coq Require Import List NArith.
From Sigcert Require Export Spec.
Import ListNotations.

Definition signature := (word * N * word)%type.

Inductive module_order := Dopot | Dotop | Schreyer.

Section Orders.
  (** [lm i] is the leading word of fᵢ. *)
  Variables (P : problem) (o : module_order) (lm : N -> word).

  Definition signature_word (s : signature) : word := let '(a, i, b) := s in a ++ lm i ++ b.
  Definition signature_degree (s : signature) : N := degree P (signature_word s).

  (** What an order looks at after the degree. Dopot looks at no word. *)
  Definition signature_term (s : signature) : word :=
    let '(a, _, b) := s in match o with Dopot => [] | Dotop => a ++ b | Schreyer => signature_word s end.

  (** By the degree, then by that word, and then by i, a and b. *)
  Definition lower (s t : signature) : Prop :=
    let '(a, i, b) := s in let '(c, j, d) := t in
    (signature_degree s < signature_degree t)%N \/ signature_degree s = signature_degree t /\
    (precedes P (signature_term s) (signature_term t) \/ signature_term s = signature_term t /\
    ((i < j)%N \/ i = j /\ (precedes P a c \/ a = c /\ precedes P b d))).
End Orders.

Section Products.
  Context {F : field} (P : problem).

  Definition generator_at (i : N) : poly := value (nth (N.to_nat i) (generators P) []).

  (** This determines lm. The leading word of zero is 1. *)
  Definition are_leading_words (lm : N -> word) : Prop := forall i,
    leading P (generator_at i) (lm i) \/ lm i = [] /\ forall w, ~ occurs w (generator_at i).

  (** The combinations of the products a·fᵢ·b whose signatures are below a bound. *)
  Definition combination_below (o : module_order) (lm : N -> word) (bound : signature) : poly -> Prop :=
    span (fun m => exists a i b, valid P a /\ valid P b /\ allowed P a b
                                 /\ lower P o lm (a, i, b) bound /\ m = wrap a (generator_at i) b).
End Products.

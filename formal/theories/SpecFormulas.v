(** Expressions that are asked about without being multiplied out. *)

From Coq Require Import List NArith.
From Sigcert Require Export Spec.
Import ListNotations.

Inductive expression :=
  | Plain (f : stated)
  | Plus (a b : expression) | Minus (a b : expression) | Times (a b : expression)
  | Power (a : expression) (n : N).

Section Formulas.
  Context {F : field}.

  Definition multiply (f g : poly) : poly := flat_map (fun t => scale (fst t) (wrap (snd t) g [])) f.

  Fixpoint expand (e : expression) : poly :=
    match e with
    | Plain f => value f
    | Plus a b => expand a ++ expand b
    | Minus a b => minus (expand a) (expand b)
    | Times a b => multiply (expand a) (expand b)
    | Power a n => N.iter n (multiply (expand a)) [(one, [])]
    end.
End Formulas.

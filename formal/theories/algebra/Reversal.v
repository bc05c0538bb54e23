(** Words that may be read from the right. *)

From Sigcert Require Export Notions.

Definition directed (backwards : bool) (w : word) : word := if backwards then rev' w else w.

Lemma directed_rev backwards w : directed backwards w = if backwards then rev w else w.
Proof. unfold directed, rev'. now rewrite <- rev_alt. Qed.

Lemma directed_twice backwards w : directed backwards (directed backwards w) = w.
Proof. rewrite !directed_rev. destruct backwards; [apply rev_involutive|easy]. Qed.

Lemma directed_all (Q : nat -> Prop) backwards w : Forall Q w -> Forall Q (directed backwards w).
Proof. rewrite directed_rev. destruct backwards; auto using Forall_rev. Qed.

Lemma directed_wrap (backwards : bool) a w b : directed backwards (a ++ w ++ b)
  = directed backwards (if backwards then b else a) ++ directed backwards w
    ++ directed backwards (if backwards then a else b).
Proof. rewrite !directed_rev. destruct backwards; [now rewrite !rev_app_distr, app_assoc|easy]. Qed.

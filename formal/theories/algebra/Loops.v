(** Loops whose end needs no proof. *)

(** At least 2^depth rounds, or until one gives [inr]. *)
Fixpoint rounds {A} (depth : nat) (next : A -> A + A) (state : A) : A + A :=
  match depth with
  | O => next state
  | S d =>
      match next state with
      | inl second =>
          match rounds d next second with inl later => rounds d next later | done => done end
      | done => done
      end
  end.

Definition ample_depth : nat := 62.

Definition reached {A} (result : A + A) : A := match result with inl state | inr state => state end.

Definition loop {A} (next : A -> A + A) (state : A) : A := reached (rounds ample_depth next state).

Lemma loop_keeps {A} (Q : A -> Prop) next state :
  (forall s, Q s -> Q (reached (next s))) -> Q state -> Q (loop next state).
Proof.
  intros Step. unfold loop. revert state. induction ample_depth as [|d IH]; intros s H%Step; [easy|].
  cbn. destruct (next s) as [second|]; [|easy]. apply (IH second) in H.
  destruct (rounds d next second); auto.
Qed.

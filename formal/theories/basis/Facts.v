(** Facts lie in the ideal. *)

From Sigcert Require Export Sums.

Inductive module_order := Dopot | Dotop | Schreyer.

(** The signature a·[i]·b, as (a, i, b). *)
Definition signature := (word * nat * word)%type.

(** times·body is the sum of the steps, which cite the generators and then the facts before. *)
Record entry := { body : zpoly; signed : option signature; times : Z; steps : list step }.

Fixpoint derived (P : problem) (sources : list zpoly) (facts : list entry) : bool :=
  match facts with
  | [] => true
  | f :: rest => nonzero P (times f) && adds_up P sources (zscale (times f) (body f)) (steps f)
                 && derived P (sources ++ [body f]) rest
  end.

Lemma derived_generated {F : field} P G facts : has_characteristic F (characteristic P) ->
  forall sources, derived P sources facts = true ->
  (forall g, In g sources -> generated P G None (embed g)) ->
  forall g, In g (sources ++ map body facts) -> generated P G None (embed g).
Proof.
  intros char. induction facts as [|f rest IH]; simpl; intros sources test known.
  { now rewrite app_nil_r. }
  rewrite !andb_true_iff in test. destruct test as [[scaled sum] others].
  change (body f :: map body rest) with ([body f] ++ map body rest). rewrite app_assoc.
  apply (IH _ others). intros g member. apply in_app_or in member as [old|[<-|[]]]; [auto|].
  apply (span_unscale _ (of_Z (times f))); [now apply (nonzero_spec P)|].
  rewrite <- embed_scale. apply (adds_up_sound P _ _ _ _ char sum).
  intros s g _ cited sides. apply generated_wrap; [assumption|].
  eapply known, nth_error_In, cited.
Qed.

Theorem derived_sound {F : field} P gens facts : has_characteristic F (characteristic P) ->
  derived P gens facts = true ->
  forall g, In g (gens ++ map body facts) -> generated P (map embed gens) None (embed g).
Proof.
  intros char test. apply (derived_generated P _ facts char gens test).
  intros g member. apply span_one. exists [], (embed g), [].
  repeat split; [now apply in_map|apply allowed_nil|now rewrite wrap_nil].
Qed.

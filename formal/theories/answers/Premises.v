(** What a model or a restatement offers to the check: premises, and the demands that these need. *)

From Sigcert Require Export Check.

Section Offers.
  Context {Ar : arithmetic}.

  Definition offer := (fault + premises * list demand)%type.

  Definition offering (positions : list N) (known : list estimate) (ds : list demand) : offer :=
    inr ({| refuted := positions; estimates := known |}, ds).

  (** The first fault, or else all that is offered. *)
  Fixpoint pooled (offers : list offer) : offer :=
    match offers with
    | [] => offering [] [] []
    | inl why :: _ => inl why
    | inr (a, ds) :: later =>
        match pooled later with
        | inl why => inl why
        | inr (b, es) => offering (refuted a ++ refuted b) (estimates a ++ estimates b) (ds ++ es)
        end
    end.

  Definition asked_at (e : evidence) : N -> stated := item_or [] (table_of (map asked (queries e))).

  Context {F : field} {Im : image} (P : problem) (e : evidence).

  Definition is_sound_offer (o : offer) : Prop :=
    forall known ds, o = inr (known, ds) -> met ds -> granted P e known.

  Lemma offering_sound positions known ds :
    (met ds -> Forall (fun k => ~ ideal P (value (asked_at e k))) positions
               /\ Forall (is_estimate P (subject_of e)) known) ->
    is_sound_offer (offering positions known ds).
  Proof.
    intros H ? ? [= <- <-] [Refuted Known]%H. split; [|exact Known]. rewrite Forall_forall in Refuted.
    intros k q Hk%Refuted E%(map_nth_error asked). unfold asked_at in Hk.
    now rewrite item_or_spec, (nth_error_nth _ _ _ E) in Hk.
  Qed.

  Lemma ensure_offer (test : bool) why o :
    (test = true -> is_sound_offer o) -> is_sound_offer (ensure test otherwise why; o).
  Proof. destruct test; [auto|easy]. Qed.

  Lemma pooled_sound offers : Forall is_sound_offer offers -> is_sound_offer (pooled offers).
  Proof.
    induction 1 as [|[why|[a ds]] offers Here _ IH]; cbn; [now apply offering_sound|easy|].
    destruct (pooled offers) as [|[b es]]; [easy|]. intros ? ? [= <- <-] [Mds Mes]%met_app.
    destruct (Here _ _ eq_refl Mds), (IH _ _ eq_refl Mes). split; [|now apply Forall_app].
    intros k q [|]%in_app_or; eauto.
  Qed.
End Offers.

(** An index of items by every proper prefix of their words. If the items rise in some measure, a
    search for overlaps can stop at the first one that is too large. *)

From Sigcert Require Export Index.

Section Starts.
  Context {A : Type} (key : A -> word) (measure : A -> N).

  (** Under each prefix is the item, with the rest of its word. *)
  Fixpoint file_along (w : word) (item : A) (t : index (A * word)) : index (A * word) :=
    match w with
    | [] => t
    | x :: u => file_under [] (item, w) (with_branch x (file_along u item (branch x t)) t)
    end.

  Definition starts_of (all : list A) : index (A * word) :=
    fold_right (fun item => file_along (key item) item) Vacant all.

  Fixpoint rise_from (least : N) (all : list A) : bool :=
    match all with
    | [] => true
    | item :: later => (least <=? measure item)%N && rise_from (measure item) later
    end.

  Fixpoint all_up_to (most : N) (test : A -> word -> bool) (found : list (A * word)) : bool :=
    match found with
    | [] => true
    | (item, b) :: later => (most <? measure item)%N || test item b && all_up_to most test later
    end.

  Lemma filed_along item w : forall s t, filed s (file_along w item t)
    = match after_prefix s w with Some (x :: b) => (item, x :: b) :: filed s t | _ => filed s t end.
  Proof.
    induction w as [|x w IH]; intros [|y s] t; cbn [file_along after_prefix]; trivial;
      rewrite filed_under; cbn [word_eqb].
    - rewrite !filed_nil. now destruct x, t.
    - rewrite !filed_cons, branch_with_branch, Nat.eqb_sym. now destruct (Nat.eqb_spec y x) as [->|].
  Qed.

  Lemma rise_from_sound item all : forall least, rise_from least all = true -> In item all ->
    (least <= measure item)%N.
  Proof.
    induction all as [|first all IH]; [easy|].
    intros least [Here%N.leb_le Later]%andb_prop [<-|Listed]; [easy|].
    specialize (IH _ Later Listed). lia.
  Qed.

  Lemma all_up_to_sound most test s item b all :
    (measure item <= most)%N -> key item = s ++ b -> b <> [] ->
    forall least, rise_from least all = true -> all_up_to most test (filed s (starts_of all)) = true ->
    In item all -> test item b = true.
  Proof.
    intros Small Key%after_prefix_spec Proper. induction all as [|first all IH]; [easy|].
    intros least [_ Rise]%andb_prop. cbn [starts_of fold_right]. rewrite filed_along.
    intros H [->|Listed].
    - rewrite Key in H. destruct b; [easy|].
      apply orb_prop in H as [?%N.ltb_lt|[]%andb_prop]; [lia|easy].
    - pose proof (rise_from_sound _ _ _ Rise Listed).
      destruct (after_prefix s (key first)) as [[|]|]; eauto.
      apply orb_prop in H as [?%N.ltb_lt|[]%andb_prop]; [lia|eauto].
  Qed.
End Starts.

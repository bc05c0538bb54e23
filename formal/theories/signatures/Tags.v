(** The format ranks the signatures of a one-sided ideal as if each word of a generator had one more
    letter, the tag. The tests rank them in the same way. The claims know of no tag. *)

From Sigcert Require Export Sums Ranks.

Section Tags.
  Variable P : problem.

  Definition is_one_sided : bool := match kind P with TwoSided => false | _ => true end.

  Definition tag_degree : N := if is_one_sided then 1 else 0.

  Definition tagged (w : word) : word :=
    match kind P with
    | TwoSided => w
    | LeftSided => w ++ [length (weights P)]
    | RightSided => length (weights P) :: w
    end.

  (** Whether a·f·b is tagged if f is. *)
  Definition keeps_tag (a b : word) : bool :=
    negb is_one_sided || allowed_b P a b && valid_b P a && valid_b P b.

  (** A lemma may have any other signature too, though no product in the ideal has it. *)
  Definition is_proper (s : signature) : bool := let '(a, _, b) := s in keeps_tag a b.

  (** A generator that is zero has no word to tag. Applied to the generators alone, it builds a table. *)
  Definition tagged_leads {Ar : arithmetic} (gens : list rpoly) : N -> word :=
    item_or [] (table_of (map (fun g => if is_empty g then [] else tagged (head g)) gens)).

  Lemma tagged_degree w : degree P (tagged w) = (degree P w + tag_degree)%N.
  Proof.
    unfold tagged, tag_degree, is_one_sided.
    destruct (kind P); rewrite ?degree_app, ?degree_cons; unfold weight; rewrite ?nth_overflow by easy;
      change (degree P []) with 0%N; lia.
  Qed.

  Lemma tagged_precedes u v : precedes P u v -> precedes P (tagged u) (tagged v).
  Proof.
    unfold tagged. destruct (kind P); [easy|apply precedes_append|apply (precedes_prepend P [_])].
  Qed.

  Lemma tagged_wrap a l b : allowed P a b -> a ++ tagged l ++ b = tagged (a ++ l ++ b).
  Proof.
    unfold allowed, tagged. destruct (kind P); [easy|intros ->..]; now rewrite ?app_nil_r, ?app_assoc.
  Qed.

  Lemma proper_divisor u s v : is_proper (shift u s v) = true -> is_proper s = true.
  Proof.
    destruct s as [[a i] b]. cbn. unfold keeps_tag.
    rewrite !orb_true_iff, !andb_true_iff, !allowed_b_spec, !valid_b_spec, allowed_app.
    unfold valid. rewrite !Forall_app. tauto.
  Qed.

  Lemma tagged_leads_spec {Ar : arithmetic} (gens : list rpoly) i : let g := nth (N.to_nat i) gens [] in
    is_one_sided = false \/ g <> [] -> tagged_leads gens i = tagged (head g).
  Proof.
    intros g. unfold tagged_leads. rewrite item_or_spec.
    rewrite (map_nth (fun g : rpoly => if is_empty g then [] else tagged (head g)) gens []). fold g.
    destruct g; [|easy]. unfold tagged, is_one_sided. intros [|]; [now destruct (kind P)|easy].
  Qed.
End Tags.

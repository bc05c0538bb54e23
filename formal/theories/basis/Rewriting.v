(** Reduction by a basis whose elements say that a word equals another, or zero. *)

From Sigcert Require Export Descent Sums Loops.

(** A word, and the word that it equals. [None] is zero. *)
Definition equation := (word * option word)%type.

(** The equations of a basis, under their first words backwards. *)
Definition rules := index equation.
Definition rules_of (equations : list equation) : rules := index_by (fun e => rev' (fst e)) equations.

(** A word in two parts: the first is normal, and is held backwards. *)
Definition position := option (word * word).
Definition word_at_position (p : position) : option word :=
  option_map (fun p => rev_append (fst p) (snd p)) p.

Fixpoint rewrite_once (t : rules) (passed w : word) : position + position :=
  match w with
  | [] => inr (Some (passed, []))
  | x :: u =>
      match find_prefix (x :: passed) t with
      | None => rewrite_once t (x :: passed) u
      | Some ((_, None), _) => inr None
      | Some ((_, Some other), earlier) => inl (Some (earlier, other ++ u))
      end
  end.

Definition rewritten (t : rules) (w : word) : option word :=
  word_at_position
    (loop (fun p => match p with Some (passed, w) => rewrite_once t passed w | None => inr p end)
      (Some ([], w))).

Lemma rule_found equations passed e earlier :
  find_prefix passed (rules_of equations) = Some (e, earlier) ->
  In e equations /\ rev passed = rev earlier ++ fst e.
Proof.
  intros [Listed ->]%find_prefix_sound. unfold rev'.
  now rewrite <- rev_alt, rev_app_distr, rev_involutive.
Qed.

Section Tests.
  Context {Ar : arithmetic}.

  (** A constant is left out, since rewriting looks for a word only where a letter ends it. *)
  Definition as_equation (g : rpoly) : option equation :=
    match g with
    | [(_, u)] => if is_empty u then None else Some (u, None)
    | [(c, u); (d, v)] => if is_zero (radd c d) then Some (u, Some v) else None
    | _ => None
    end.

  (** Polynomials that are zero say nothing. *)
  Fixpoint as_equations (G : list rpoly) : option (list equation) :=
    match G with
    | [] => Some []
    | [] :: later => as_equations later
    | g :: later =>
        match as_equation g with Some e => option_map (cons e) (as_equations later) | None => None end
    end.

  Definition rewrites_to_zero (P : problem) (t : rules) (f : rpoly) : bool :=
    are_equal P (flat_map
      (fun term => match rewritten t (snd term) with Some v => [(fst term, v)] | None => [] end) f) [].
End Tests.

Section Soundness.
  Context {F : field} {Ar : arithmetic} {Im : image} (P : problem).
  Add Field laws : field_laws.

  Definition term_of (c : K) (w : option word) : poly :=
    match w with Some v => [(c, v)] | None => [] end.
  Definition states (g : poly) (e : equation) : Prop :=
    exists c, g = (c, fst e) :: term_of (- c) (snd e).

  Lemma as_equation_sound g e : as_equation g = Some e -> states (embed g) e.
  Proof.
    destruct g as [|[c u] [|[d v] []]]; try easy; cbn;
      [destruct (is_empty u)|destruct (is_zero _) eqn:E];
      intros [= <-]; exists (phi c); [easy|].
    apply phi_zero in E. rewrite phi_add in E. cbn. do 3 f_equal.
    apply difference_zero. rewrite <- E. ring.
  Qed.

  Lemma as_equations_sound G : forall equations, as_equations G = Some equations ->
    (forall e, In e equations -> exists g, In g G /\ states (embed g) e)
    /\ forall g, In g G -> g = [] \/ exists e, In e equations /\ states (embed g) e.
  Proof.
    induction G as [|g G IH]; intros equations; [now intros [= <-]|].
    cbn [as_equations]. destruct g as [|t g].
    - intros [Each All]%IH. split; [intros e (g & ? & ?)%Each|intros g [<-|]]; cbn; eauto.
    - destruct (as_equation _) as [e|] eqn:E; [apply as_equation_sound in E|easy].
      destruct (as_equations G); intros [= <-]. destruct (IH _ eq_refl) as [Each All].
      split; [intros ? [<-|(? & ? & ?)%Each]|intros ? [<-|[|(? & ? & ?)]%All]]; cbn [In]; eauto.
  Qed.

  Variables (basis : list rpoly) (equations : list equation).
  Hypothesis two_sided : kind P = TwoSided.
  Hypothesis all_headed : forall g, In g basis -> headed P (embed g).
  Hypothesis stated : as_equations basis = Some equations.
  Notation descends := (descends P (map embed basis)).

  Lemma equation_descends e : In e equations -> descends [(one, fst e)] (term_of one (snd e)).
  Proof.
    intros (g & Hg & c & E)%(proj1 (as_equations_sound _ _ stated)).
    apply (descends_lead _ _ c _ (term_of (- c) (snd e))); rewrite <- ?E; auto using in_map.
    - destruct (snd e); cbn [term_of]; coefficients; [destruct (list_eq_dec _ _ _)|]; ring.
    - now destruct (snd e).
  Qed.

  Lemma rewrite_once_sound w : forall passed, descends [(one, rev_append passed w)]
    (term_of one (word_at_position (reached (rewrite_once (rules_of equations) passed w)))).
  Proof.
    induction w as [|x w IH]; intros passed; [apply descends_reflexive|]. cbn [rewrite_once].
    destruct (find_prefix _ _) as [[[l other] earlier]|] eqn:E; [|apply (IH (x :: passed))].
    apply rule_found in E as [Rule%equation_descends E].
    apply (descends_wrap _ _ (rev earlier) _ _ w (two_sided_allowed _ _ _ two_sided)) in Rule.
    change (rev_append passed (x :: w)) with (rev_append (x :: passed) w).
    rewrite rev_append_rev, E, <- app_assoc. destruct other; cbn; now rewrite ?rev_append_rev.
  Qed.

  Lemma rewritten_sound w : descends [(one, w)] (term_of one (rewritten (rules_of equations) w)).
  Proof.
    unfold rewritten. apply (loop_keeps (fun p => descends _ (term_of one (word_at_position p))));
      [|apply descends_reflexive].
    intros [[passed u]|] H; [|easy]. apply (descends_transitive _ _ _ _ _ H), rewrite_once_sound.
  Qed.

  Theorem rewrites_to_zero_sound f :
    rewrites_to_zero P (rules_of equations) f = true -> descends (embed f) [].
  Proof.
    intros E%are_equal_sound. revert E. apply descends_to_zero.
    induction f as [|[c w] f IH]; [apply descends_reflexive|]. cbn [flat_map fst snd]. rewrite embed_app.
    apply (descends_app _ _ [(phi c, w)]); [|exact IH].
    pose proof (descends_term _ _ (phi c) _ _ (rewritten_sound w)) as H.
    destruct (rewritten _ w); [|easy]. cbn in *. now replace (phi c * one)%K with (phi c) in H by ring.
  Qed.
End Soundness.

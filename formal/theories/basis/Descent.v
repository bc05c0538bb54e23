(** One polynomial descends to another if they differ by multiples of the basis, and neither these
    nor the second go above the words of the first. Each way to reduce is proved in these terms. *)

From Sigcert Require Export Diamond.

Section Descent.
  Context {F : field} (P : problem) (G : list poly).
  Add Field laws : field_laws.

  Definition downward (ok : word -> Prop) : Prop := forall u v, precedes P u v -> ok v -> ok u.
  Definition words_are (ok : word -> Prop) : poly -> Prop := Forall (fun t => ok (snd t)).

  Definition descends (f g : poly) : Prop := forall ok, downward ok -> words_are ok f ->
    words_are ok g /\ span (multiple P G ok) (minus f g).

  Lemma words_are_scale ok c f : words_are ok (scale c f) <-> words_are ok f.
  Proof. apply Forall_map. Qed.

  Lemma words_are_wrap ok a f b : words_are ok (wrap a f b) <-> words_are (fun w => ok (a ++ w ++ b)) f.
  Proof. apply Forall_map. Qed.

  Lemma descends_same f g : same f g -> (forall ok, words_are ok f -> words_are ok g) -> descends f g.
  Proof. intros E H ok _ Hf. split; [auto|]. apply span_zero. coefficients. rewrite E. ring. Qed.

  Lemma descends_reflexive f : descends f f.
  Proof. now apply descends_same. Qed.

  Lemma descends_transitive f g h : descends f g -> descends g h -> descends f h.
  Proof.
    intros First Second ok Down Hf. destruct (First ok Down Hf) as [Hg A], (Second ok Down Hg) as [Hh B].
    split; [easy|]. apply (span_linear _ one one _ _ _ A B). coefficients. ring.
  Qed.

  Lemma descends_app f f' g g' : descends f f' -> descends g g' -> descends (f ++ g) (f' ++ g').
  Proof.
    intros First Second ok Down [[? A]%(First ok Down) [? B]%(Second ok Down)]%Forall_app.
    split; [now apply Forall_app|]. apply (span_linear _ one one _ _ _ A B).
    coefficients. rewrite !coefficient_app. ring.
  Qed.

  Lemma descends_scale c f g : descends f g -> descends (scale c f) (scale c g).
  Proof.
    intros H ok Down [? A]%words_are_scale%(H ok Down). split; [now apply words_are_scale|].
    apply (span_linear _ c zero _ _ _ A A). coefficients. ring.
  Qed.

  Lemma descends_wrap a f g b : allowed P a b -> descends f g -> descends (wrap a f b) (wrap a g b).
  Proof.
    intros Sides H ok Down [? A]%words_are_wrap%H; [|intros u v L; now apply Down, precedes_wrap].
    split; [now apply words_are_wrap|]. unfold minus. rewrite <- wrap_scale, <- wrap_app.
    revert A. now apply multiples_wrap.
  Qed.

  (** A word stands for its term with the coefficient one. *)
  Lemma descends_term c w f : descends [(one, w)] f -> descends [(c, w)] (scale c f).
  Proof. intros H%(descends_scale c). cbn in H. now replace (c * one)%K with c in H by ring. Qed.

  Lemma descends_lead c l tail f : In ((c, l) :: tail) G -> headed P ((c, l) :: tail) ->
    same (scale (- c) f) tail -> map snd f = map snd tail -> descends [(one, l)] f.
  Proof.
    intros Listed [Lead Below] E Words ok Down Hl%Forall_inv. split.
    - apply (Forall_map snd ok). rewrite Words. apply Forall_map. revert Below. apply Forall_impl. eauto.
    - apply (span_unscale _ c _ Lead), (span_same _ (wrap [] ((c, l) :: tail) [])).
      + rewrite wrap_nil. coefficients. rewrite <- E, coefficient_scale.
        destruct (list_eq_dec _ _ _); ring.
      + apply span_one. exists [], ((c, l) :: tail), []. cbn [app head snd]. rewrite app_nil_r.
        auto using allowed_nil.
  Qed.

  Lemma descends_to_zero f g : descends f g -> same g [] -> descends f [].
  Proof. intros H E. apply (descends_transitive _ _ _ H), descends_same; [easy|constructor]. Qed.

  Lemma descends_span ok f : descends f [] -> downward ok -> words_are ok f -> span (multiple P G ok) f.
  Proof. intros H Down [_ S]%(H ok Down). unfold minus in S. now rewrite app_nil_r in S. Qed.
End Descent.

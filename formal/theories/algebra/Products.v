(** Products and powers of polynomials. *)

From Sigcert Require Export Congruence.

Section Products.
  Context {F : field} (P : problem).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Definition raised (f : poly) (n : N) : poly := N.iter n (multiply f) [(one, [])].

  Lemma multiply_app f g h : multiply (f ++ g) h = multiply f h ++ multiply g h.
  Proof. apply flat_map_app. Qed.

  Lemma multiply_term c w g h : multiply (scale c (wrap w g [])) h = scale c (wrap w (multiply g h) []).
  Proof.
    induction g as [|[d u] g IH]; [easy|]. unfold multiply, scale, wrap in *. cbn [map flat_map fst snd].
    rewrite IH, !map_app, !map_map. f_equal. apply map_ext. intros t. cbn.
    rewrite !app_nil_r, <- app_assoc. f_equal. ring.
  Qed.

  Lemma multiply_associative f g h : multiply (multiply f g) h = multiply f (multiply g h).
  Proof.
    induction f as [|t f IH]; [easy|].
    change (multiply (t :: f) g) with (scale (fst t) (wrap (snd t) g []) ++ multiply f g).
    now rewrite multiply_app, IH, multiply_term.
  Qed.

  Lemma raised_succ f n : raised f (N.succ n) = multiply f (raised f n).
  Proof. apply N.iter_succ. Qed.

  Lemma raised_one f : raised f 1 = f.
  Proof.
    cbn. induction f as [|[c w] f IH]; [easy|]. cbn. rewrite app_nil_r.
    f_equal; [f_equal; ring|exact IH].
  Qed.

  Lemma raised_add f m n : raised f (m + n) = multiply (raised f m) (raised f n).
  Proof.
    induction m as [|m IH] using N.peano_ind.
    - cbn [N.add raised N.iter multiply flat_map fst snd]. rewrite app_nil_r, wrap_nil.
      induction (raised f n) as [|[c w] g IH]; [easy|]. cbn. f_equal; [f_equal; ring|exact IH].
    - now rewrite N.add_succ_l, !raised_succ, IH, multiply_associative.
  Qed.

  Lemma multiply_scaled c d f g : same (multiply (scale c f) (scale d g)) (scale (c * d) (multiply f g)).
  Proof.
    intros w. rewrite coefficient_scale. induction f as [|t f IH]; [simpl; ring|].
    unfold multiply in *. cbn [scale map flat_map fst snd]. fold (scale c f).
    rewrite !coefficient_app, IH, wrap_scale, !coefficient_scale. ring.
  Qed.

  (** Every term has a word in the variables, even one that cancels. *)
  Definition lettered (f : poly) : Prop := Forall (fun t => valid P (snd t)) f.

  Lemma lettered_scale c f : lettered f -> lettered (scale c f).
  Proof. intros H. now apply Forall_map. Qed.

  Lemma lettered_multiply f g : lettered f -> lettered g -> lettered (multiply f g).
  Proof.
    intros Hf Hg. apply Forall_flat_map. revert Hf. apply Forall_impl. intros t Vt.
    apply lettered_scale, Forall_map. revert Hg. apply Forall_impl. intros u Vu.
    apply valid_wrap. repeat split; trivial. constructor.
  Qed.

  Lemma congruent_sum (m m' : word -> poly) f :
    lettered f -> (forall w, valid P w -> congruent P (m w) (m' w)) ->
    congruent P (flat_map (fun t => scale (fst t) (m (snd t))) f)
                (flat_map (fun t => scale (fst t) (m' (snd t))) f).
  Proof.
    intros Hf H. induction Hf as [|t f Vt _ IH]; [now apply same_congruent|]. cbn [flat_map].
    apply (congruent_linear P (fst t) one _ _ _ _ _ _ (H _ Vt) IH);
      intros w; rewrite coefficient_app, coefficient_scale; ring.
  Qed.

  Lemma multiply_from_right f g :
    same (multiply f g) (flat_map (fun t => scale (fst t) (wrap [] f (snd t))) g).
  Proof.
    intros w. pose proof (two_expansions [] f [] g [] w) as E. cbn [app] in E. unfold multiply.
    etransitivity; [|etransitivity; [symmetry; exact E|]];
      f_equal; apply flat_map_ext; intros t; now rewrite app_nil_r.
  Qed.

  Theorem congruent_multiply f f' g g' : kind P = TwoSided -> lettered f' -> lettered g ->
    congruent P f f' -> congruent P g g' -> congruent P (multiply f g) (multiply f' g').
  Proof.
    intros Two Lf Lg Hf Hg. assert (Any : forall a b, allowed P a b) by (unfold allowed; now rewrite Two).
    assert (Empty : valid P []) by constructor.
    apply congruent_transitive with (multiply f' g).
    - eapply congruent_same; [intros w; symmetry; apply multiply_from_right..|].
      apply (congruent_sum (wrap [] f) (wrap [] f')); auto using congruent_wrap.
    - apply (congruent_sum (fun w => wrap w g []) (fun w => wrap w g' [])); auto using congruent_wrap.
  Qed.
End Products.

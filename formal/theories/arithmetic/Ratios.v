(** The fractions of an arithmetic, whose denominators are units. In these every basis is monic. *)

From Sigcert Require Export Sums.

Section Fractions.
  Context {Ar : arithmetic}.

  Definition never_vanishes (d : R) : Prop :=
    forall (F : field) (Im : image), keeps_units -> phi d <> zero.

  Inductive fraction := Integral (n : R) | Over (n d : R) (_ : never_vanishes d).

  Lemma unit_never_vanishes d : is_unit d = true -> never_vanishes d.
  Proof. intros Unit F Im Keeps. auto. Qed.

  Lemma product_never_vanishes d e : never_vanishes d -> never_vanishes e -> never_vanishes (rmul d e).
  Proof. intros Hd He F Im Keeps. rewrite phi_mul. auto using mul_nonzero. Qed.

  Definition divided (n d : R) : option fraction :=
    if is_one d then Some (Integral n) else
    match Sumbool.sumbool_of_bool (is_unit d) with
    | left Unit => Some (Over n d (unit_never_vanishes d Unit))
    | right _ => None
    end.

  Definition are_same (a b : R) : bool := is_zero (radd a (ropp b)).

  Definition lowest_terms (x : fraction) : fraction :=
    match x with
    | Integral n => Integral (simplified n)
    | Over n d _ =>
        let (s, q) := cofactors n d in
        match divided q s with Some y => if are_same (rmul s n) (rmul q d) then y else x | None => x end
    end.

  Definition add_fractions (x y : fraction) : fraction :=
    match x, y with
    | Integral m, Integral n => Integral (radd m n)
    | Integral m, Over n d H | Over n d H, Integral m => Over (radd (rmul m d) n) d H
    | Over m d Hd, Over n e He =>
        if are_same d e then Over (radd m n) d Hd
        else lowest_terms
          (Over (radd (rmul m e) (rmul n d)) (rmul d e) (product_never_vanishes d e Hd He))
    end.

  Definition multiply_fractions (x y : fraction) : fraction :=
    match x, y with
    | Integral m, Integral n => Integral (rmul m n)
    | Integral m, Over n d H | Over n d H, Integral m => Over (rmul m n) d H
    | Over m d Hd, Over n e He => Over (rmul m n) (rmul d e) (product_never_vanishes d e Hd He)
    end.

  Lemma simplified_never_vanishes d : never_vanishes d -> never_vanishes (simplified d).
  Proof. intros Hd F Im Keeps. rewrite phi_simplified. auto. Qed.

  (** Each part is written shortly, but nothing is cancelled, which would take long. *)
  Definition short_product (x y : fraction) : fraction :=
    match multiply_fractions x y with
    | Integral n => Integral (simplified n)
    | Over n d H => Over (simplified n) (simplified d) (simplified_never_vanishes d H)
    end.

  Definition numerator (x : fraction) : R := match x with Integral n | Over n _ _ => n end.

  (** Nothing divides by these, and they read no scalars. *)
  Definition fractions : arithmetic := {|
    R := fraction; whole n := Integral (whole n); radd := add_fractions; rmul := multiply_fractions;
    ropp := multiply_fractions (Integral (whole (-1)));
    is_zero x := is_zero (numerator x);
    is_unit _ := false;
    simplified := lowest_terms;
    cofactors c u := (u, c);
    numerators _ := (Integral (whole 0), []);
    spelled x :=
      match x with Integral n => spelled n | Over n d _ => Ratio (spelled n) (spelled d) end |}.

  Definition lifted : rpoly -> @rpoly fractions := map (fun t => (Integral (fst t), snd t)).

  Context {F : field} {Im : image} (units : keeps_units).
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Definition worth (x : fraction) : K :=
    match x with Integral n => phi n | Over n d _ => phi n / phi d end.

  Lemma are_same_sound a b : are_same a b = true -> phi a = phi b.
  Proof.
    intros H%phi_zero. rewrite phi_add, phi_opp in H. apply difference_zero. rewrite <- H. ring.
  Qed.

  Lemma divided_sound n d x : divided n d = Some x -> phi d <> zero /\ worth x = phi n / phi d.
  Proof.
    unfold divided.
    destruct (is_one d) eqn:One; [|destruct (Sumbool.sumbool_of_bool _)]; intros [= <-]; [|auto].
    rewrite (phi_one d One). split; [|cbn; field]; apply field_laws.
  Qed.

  Lemma lowest_terms_sound x : worth (lowest_terms x) = worth x.
  Proof.
    destruct x as [n|n d H]; [apply phi_simplified|]. cbn. destruct (cofactors n d) as [s q].
    destruct (divided q s) eqn:D; [|easy]. destruct (are_same _ _) eqn:E; [|easy].
    apply divided_sound in D as [Hs ->]. apply are_same_sound in E. rewrite !phi_mul in E.
    transitivity (phi q * phi d / (phi s * phi d)); [|rewrite <- E]; field; auto.
  Qed.

  Lemma add_fractions_sound x y : worth (add_fractions x y) = worth x + worth y.
  Proof.
    destruct x as [m|m d Hd], y as [n|n e He]; cbn [add_fractions]; [..|destruct (are_same d e) eqn:E];
      rewrite ?lowest_terms_sound; cbn [worth];
        rewrite phi_add, ?phi_mul, ?(are_same_sound _ _ E); field; auto.
  Qed.

  Lemma multiply_fractions_sound x y : worth (multiply_fractions x y) = worth x * worth y.
  Proof. destruct x, y; cbn; rewrite !phi_mul; field; auto. Qed.

  Definition fractions_image : @image F fractions.
  Proof.
    refine (@Build_image F fractions worth phi_whole add_fractions_sound multiply_fractions_sound _ _
              lowest_terms_sound _ _).
    - intros x. cbn [ropp fractions]. rewrite multiply_fractions_sound. cbn [worth]. rewrite phi_whole.
      change (of_Z (-1)) with (opp one). ring.
    - intros [n|n d H] E%(@phi_zero _ _ Im); cbn in *; rewrite E; field; auto.
    - intros ss []. apply (@phi_whole _ _ Im).
    - intros []; cbn; now rewrite !phi_spelled.
  Defined.

  Lemma embed_lifted f : @embed _ _ fractions_image (lifted f) = embed f.
  Proof. apply map_map. Qed.

  Lemma short_product_sound x y : worth (short_product x y) = worth x * worth y.
  Proof.
    rewrite <- multiply_fractions_sound.
    unfold short_product. destruct (multiply_fractions x y); cbn; now rewrite !phi_simplified.
  Qed.
End Fractions.

(** The numbers that the check computes with, and their images in a field. Every test is written
    once, for any such numbers. *)

From Sigcert Require Export Algebra.

Class arithmetic := {
  R : Type;
  whole : Z -> R;
  radd : R -> R -> R;
  rmul : R -> R -> R;
  ropp : R -> R;
  is_zero : R -> bool;
  is_unit : R -> bool;
  (** The same number, written shortly. *)
  simplified : R -> R;
  (** For c and a unit u, a unit s and a q with s·c = q·u. Only searches use it. *)
  cofactors : R -> R -> R * R;
  (** A common denominator, and each scalar times that. It is zero if a scalar cannot be read. *)
  numerators : list scalar -> R * list R;
  spelled : R -> scalar }.

Class image {F : field} {Ar : arithmetic} := {
  phi : R -> K;
  phi_whole n : phi (whole n) = of_Z n;
  phi_add a b : phi (radd a b) = (phi a + phi b)%K;
  phi_mul a b : phi (rmul a b) = (phi a * phi b)%K;
  phi_opp a : phi (ropp a) = (- phi a)%K;
  phi_zero a : is_zero a = true -> phi a = zero;
  phi_simplified a : phi (simplified a) = phi a;
  phi_numerators ss : phi (fst (numerators ss)) <> zero ->
    map phi (snd (numerators ss)) = map (fun s => phi (fst (numerators ss)) * evaluate s)%K ss;
  phi_spelled a : evaluate (spelled a) = phi a }.

(** An image need not keep the units: 2 is one over Q, and vanishes in characteristic 2. *)
Definition keeps_units `{image} : Prop := forall a, is_unit a = true -> phi a <> zero.

(** Some numbers, of which one must not vanish. A test that needs this lists it, and does not ask
    [is_unit]. So its result holds wherever its demands are met. *)
Definition demand {Ar : arithmetic} := list R.

Definition met `{image} (demands : list demand) : Prop := Forall (Exists (fun a => phi a <> zero)) demands.

Definition is_one {Ar : arithmetic} (a : R) : bool := is_zero (radd a (whole (-1))).

Section Images.
  Context {F : field}.
  Add Field laws : field_laws.

  Lemma of_Z_morphism :
    ring_morph zero one add mul sub opp eq 0%Z 1%Z Z.add Z.mul Z.sub Z.opp Zeq_bool of_Z.
  Proof. exact (gen_phiZ_morph (Eqsth K) (Eq_ext add mul opp) (F_R field_laws)). Qed.

  Lemma of_Z_1 : of_Z 1 = one.
  Proof. reflexivity. Qed.
  Lemma of_Z_add m n : of_Z (m + n) = add (of_Z m) (of_Z n).
  Proof. apply (morph_add of_Z_morphism). Qed.
  Lemma of_Z_mul m n : of_Z (m * n) = mul (of_Z m) (of_Z n).
  Proof. apply (morph_mul of_Z_morphism). Qed.
  Lemma of_Z_opp n : of_Z (- n) = opp (of_Z n).
  Proof. apply (morph_opp of_Z_morphism). Qed.

  Lemma difference_zero (a b : K) : (a - b)%K = zero -> a = b.
  Proof. intros H. transitivity (a - b + b)%K; [ring|]. rewrite H. ring. Qed.

  Context {Ar : arithmetic} {Im : image}.

  Lemma phi_one a : is_one a = true -> phi a = one.
  Proof.
    intros H%phi_zero. rewrite phi_add, phi_whole in H. apply difference_zero.
    rewrite <- H. change (of_Z (-1)) with (opp one). ring.
  Qed.

  Lemma met_app ds es : met (ds ++ es) <-> met ds /\ met es.
  Proof. apply Forall_app. Qed.

  Lemma met_single a ds : met ([a] :: ds) <-> phi a <> zero /\ met ds.
  Proof. unfold met. rewrite Forall_cons_iff, Exists_cons, Exists_nil. tauto. Qed.

  Lemma met_flat_map {A} (demands : A -> list demand) items :
    met (flat_map demands items) <-> forall x, In x items -> met (demands x).
  Proof. unfold met. now rewrite Forall_flat_map, Forall_forall. Qed.

  Lemma met_each {A} (number : A -> R) items :
    met (map (fun x => [number x]) items) -> forall x, In x items -> phi (number x) <> zero.
  Proof. induction items as [|y items IH]; [easy|]. intros [Here Later]%met_single x [<-|]; auto. Qed.

  Lemma units_meet ds : keeps_units -> forallb (existsb is_unit) ds = true -> met ds.
  Proof.
    intros units H. apply Forall_forall. intros d Hd. rewrite forallb_forall in H.
    apply H, existsb_exists in Hd as (a & Ha & U). apply Exists_exists. eauto.
  Qed.
End Images.

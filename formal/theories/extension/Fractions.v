(** The elements of the ring of an extension: polynomials, over an integer and times powers of the
    conditions. Sums and products are not reduced modulo the root's polynomial; [reduced] does that. *)

From Sigcert Require Export LongDivision.
Local Open Scope Z_scope.

(** An exponent for each condition. Those that are missing are 0. *)
Record element := { numerator : polynomial; divisor : positive; powers : list Z }.

Definition integral (p : polynomial) : element := {| numerator := p; divisor := 1; powers := [] |}.

Fixpoint add_powers (es fs : list Z) : list Z :=
  match es, fs with [], _ => fs | _, [] => es | e :: es', f :: fs' => e + f :: add_powers es' fs' end.

Definition product_of (a b : element) : element := {|
  numerator := times (numerator a) (numerator b); divisor := divisor a * divisor b;
  powers := add_powers (powers a) (powers b) |}.

Definition negated (a : element) : element :=
  {| numerator := scaled (-1) (numerator a); divisor := divisor a; powers := powers a |}.

(** Small s and t with d·s = e·t. Nothing is proved of [common_factor], so its result is tested. *)
Definition complements (d e : positive) : positive * positive :=
  if Zpos d =? Zpos e then (1, 1)%positive else
  let g := common_factor (Zpos d) (Zpos e) in
  let (s, t) := (Z.to_pos (Zpos e / g), Z.to_pos (Zpos d / g)) in
  if Zpos (d * s) =? Zpos (e * t) then (s, t) else (e, d).

(** The lower of each two exponents, and each numerator times the powers that it has beyond these. *)
Fixpoint aligned (cs : list polynomial) (es fs : list Z) (p q : polynomial) :=
  match cs, es, fs with
  | [], _, _ | _, [], [] => ([], p, q)
  | c :: later, _, _ =>
      let (e, f) := (hd 0 es, hd 0 fs) in
      let '(common, p, q) := aligned later (tl es) (tl fs) p q in
      match e ?= f with
      | Eq => (e :: common, p, q)
      | Lt => (e :: common, p, times (to_the c (Z.to_N (f - e))) q)
      | Gt => (f :: common, times (to_the c (Z.to_N (e - f))) p, q)
      end
  end.

Definition sum_of (cs : list polynomial) (a b : element) : element :=
  match numerator a, numerator b with
  | [], _ => b
  | _, [] => a
  | p, q =>
      let '(common, p, q) := aligned cs (powers a) (powers b) p q in
      let (s, t) := complements (divisor a) (divisor b) in
      {| numerator := add_multiple (Zpos s) [] p (scaled (Zpos t) q); divisor := divisor a * s;
         powers := common |}
  end.

(** With a lower degree in the root than m. The scale makes each step of the division exact. *)
Definition reduced (m : polynomial) (a : element) : element :=
  match m with
  | [] => a
  | (lead, _) :: _ =>
      if (first_degree (numerator a) <? first_degree m)%N then a else
      let steps := N.succ_pos (first_degree (numerator a) - first_degree m) in
      let s := Z.to_pos (Pos.iter_op Z.mul steps (Z.abs lead)) in
      {| numerator := snd (long_division (scaled (Zpos s) (numerator a)) m); divisor := divisor a * s;
         powers := powers a |}
  end.

(** Divides by c while that is exact and the exponent, which each division raises, is below a limit. *)
Definition divide_out (c : polynomial) (limit : Z) : polynomial * Z -> polynomial * Z :=
  loop (fun state => match (if snd state <? limit then exact_quotient (fst state) c else None) with
                     | Some q => inl (q, snd state + 1)
                     | None => inr state
                     end).

Fixpoint cancel_conditions (cs : list polynomial) (p : polynomial) (es : list Z) : polynomial * list Z :=
  match cs, es with
  | c :: later, e :: es =>
      let (p, e) := divide_out c 0 (p, e) in
      let (p, es) := cancel_conditions later p es in (p, e :: es)
  | _, _ => (p, [])
  end.

Definition cancel_content (a : element) : element :=
  let g := content (Zpos (divisor a)) (numerator a) in
  let d := Z.to_pos (Zpos (divisor a) / g) in
  let divides := (1 <? g) && (Zpos d * g =? Zpos (divisor a)) in
  match (if divides then exact_quotient (numerator a) (constant g) else None) with
  | Some p => {| numerator := p; divisor := d; powers := powers a |}
  | None => a
  end.

Definition cancelled (cs : list polynomial) (a : element) : element :=
  if is_empty (numerator a) then integral [] else
  let (p, es) := cancel_conditions cs (numerator a) (powers a) in
  cancel_content {| numerator := p; divisor := divisor a; powers := es |}.

Section Values.
  Context {F : field}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Definition signed_power (x : K) (e : Z) : K := power x (Z.to_N e) / power x (Z.to_N (- e)).

  Lemma signed_power_N x e : signed_power x (Z.of_N e) = power x e.
  Proof. unfold signed_power. destruct e; cbn -[power]; rewrite power_0; field; apply field_laws. Qed.

  Lemma signed_power_0 x : signed_power x 0 = one.
  Proof. apply (signed_power_N x 0). Qed.

  Lemma signed_power_add x e f : x <> zero ->
    signed_power x (e + f) = signed_power x e * signed_power x f.
  Proof.
    intros H. unfold signed_power. field_simplify_eq; auto using power_nonzero.
    rewrite <- !power_add. f_equal. lia.
  Qed.

  Fixpoint powers_value (cs : list polynomial) (es : list Z) : K :=
    match cs with
    | [] => one
    | c :: later => signed_power (value_of c) (hd 0%Z es) * powers_value later (tl es)
    end.

  Definition nonzero (cs : list polynomial) : Prop := Forall (fun c => value_of c <> zero) cs.

  Lemma powers_value_nil cs : powers_value cs [] = one.
  Proof. induction cs as [|c cs IH]; cbn; rewrite ?IH, ?signed_power_0; ring. Qed.

  Lemma add_powers_value cs : nonzero cs -> forall es fs,
    powers_value cs (add_powers es fs) = powers_value cs es * powers_value cs fs.
  Proof.
    induction 1 as [|c cs Hc _ IH]; intros es fs; [cbn; ring|].
    destruct es, fs; cbn [add_powers]; rewrite ?powers_value_nil; try ring.
    cbn. rewrite IH, signed_power_add by exact Hc. ring.
  Qed.

  Lemma powers_value_opp cs es : nonzero cs ->
    powers_value cs (map Z.opp es) * powers_value cs es = one.
  Proof.
    intros H. revert es. induction H as [|c cs Hc _ IH]; intros [|e es];
      rewrite ?powers_value_nil; try (cbn; ring).
    cbn. transitivity (signed_power (value_of c) (- e + e)
                       * (powers_value cs (map Z.opp es) * powers_value cs es)).
    - rewrite signed_power_add by exact Hc. ring.
    - rewrite IH, Z.add_opp_diag_l, signed_power_0. ring.
  Qed.

  Lemma aligned_value cs : nonzero cs -> forall es fs p q common p' q',
    aligned cs es fs p q = (common, p', q') ->
    value_of p * powers_value cs es = value_of p' * powers_value cs common
    /\ value_of q * powers_value cs fs = value_of q' * powers_value cs common.
  Proof.
    induction 1 as [|c cs Hc _ IH]; intros es fs p q common p' q'; [now intros [= <- <- <-]|].
    assert (Split : forall e f, (e < f)%Z ->
      signed_power (value_of c) f = signed_power (value_of c) e * power (value_of c) (Z.to_N (f - e))).
    { intros e f L. rewrite <- signed_power_N, <- signed_power_add by exact Hc. f_equal. lia. }
    cbn [aligned powers_value]. destruct (aligned cs _ _ p q) as [[later u] v] eqn:E.
    apply IH in E as [Ep Eq].
    set (general := match (hd 0 es ?= hd 0 fs)%Z with Eq => _ | _ => _ end). intros E.
    assert (Cases : es = [] /\ fs = [] /\ ([], p, q) = (common, p', q') \/ general = (common, p', q'))
      by (destruct es, fs; auto).
    clear E. destruct Cases as [(-> & -> & [= <- <- <-])|E]; [easy|]. revert E. unfold general.
    destruct (Z.compare_spec (hd 0%Z es) (hd 0%Z fs)) as [->| ->%Split| ->%Split]; intros [= <- <- <-];
      cbn [hd tl]; rewrite ?times_value, ?to_the_value; split; ring [Ep Eq].
  Qed.

  Lemma divide_out_value c limit state : value_of c <> zero ->
    let total s := value_of (fst s) * signed_power (value_of c) (snd s) in
    total (divide_out c limit state) = total state.
  Proof.
    intros Hc. cbv zeta. unfold divide_out. apply loop_keeps; [|reflexivity]. intros s <-.
    destruct (_ <? _)%Z; [|easy]. destruct (exact_quotient _ _) eqn:E; [|easy].
    rewrite (exact_quotient_value _ _ _ E). cbn [reached fst snd].
    rewrite signed_power_add, (signed_power_N _ 1) by exact Hc. cbn. ring.
  Qed.

  Lemma cancel_conditions_value cs : nonzero cs -> forall p es,
    value_of (fst (cancel_conditions cs p es)) * powers_value cs (snd (cancel_conditions cs p es))
    = value_of p * powers_value cs es.
  Proof.
    induction 1 as [|c cs Hc _ IH]; intros p [|e es]; try easy. cbn [cancel_conditions].
    pose proof (divide_out_value c 0 (p, e) Hc) as Here. destruct (divide_out _ _ _) as [q f].
    specialize (IH q es). destruct (cancel_conditions _ _ _) as [r fs]. cbn in *.
    transitivity (value_of q * signed_power (value_of c) f * powers_value cs es);
      [ring [IH]|ring [Here]].
  Qed.

  Hypothesis characteristic_0 : has_characteristic F 0.
  Variable cs : list polynomial.
  Hypothesis conditions_hold : nonzero cs.

  Lemma positive_nonzero d : of_Z (Zpos d) <> zero.
  Proof. now intros H%characteristic_0%Z.divide_0_l. Qed.
  Local Hint Resolve positive_nonzero : core.

  Definition element_value (a : element) : K :=
    value_of (numerator a) * powers_value cs (powers a) / of_Z (Zpos (divisor a)).

  Lemma integral_value p : element_value (integral p) = value_of p.
  Proof. unfold element_value. cbn. rewrite powers_value_nil. field. apply field_laws. Qed.

  Lemma zero_value a : numerator a = [] -> element_value a = zero.
  Proof. unfold element_value. intros ->. cbn [value_of]. now field. Qed.

  Lemma product_value a b : element_value (product_of a b) = element_value a * element_value b.
  Proof.
    unfold element_value. cbn [product_of numerator divisor powers].
    rewrite times_value, add_powers_value, Pos2Z.inj_mul, of_Z_mul by trivial. now field.
  Qed.

  Lemma negated_value a : element_value (negated a) = - element_value a.
  Proof.
    unfold element_value. cbn [negated numerator divisor powers]. rewrite scaled_value.
    change (of_Z (-1)) with (opp one). now field.
  Qed.

  Lemma complements_spec d e : (d * fst (complements d e) = e * snd (complements d e))%positive.
  Proof.
    unfold complements. destruct (Z.eqb_spec (Zpos d) (Zpos e)); [cbn; lia|].
    destruct (Z.eqb _ _) eqn:E; cbn [fst snd]; [apply Z.eqb_eq in E; congruence|lia].
  Qed.

  Lemma sum_value a b : element_value (sum_of cs a b) = element_value a + element_value b.
  Proof.
    unfold sum_of. destruct (numerator a) eqn:Ea; [rewrite (zero_value a Ea); ring|].
    destruct (numerator b) eqn:Eb; [rewrite (zero_value b Eb); ring|]. rewrite <- Ea, <- Eb.
    destruct (aligned _ _ _ _ _) as [[common u] v] eqn:E. apply aligned_value in E as [Eu Ev]; trivial.
    pose proof (complements_spec (divisor a) (divisor b)) as Same. destruct (complements _ _) as [s t].
    unfold element_value. cbn [numerator divisor powers fst snd] in *.
    rewrite Eu, Ev, add_multiple_value, scaled_value.
    transitivity (of_Z (Zpos s) * value_of u * powers_value cs common / of_Z (Zpos (divisor a * s))
                  + of_Z (Zpos t) * value_of v * powers_value cs common / of_Z (Zpos (divisor b * t))).
    - rewrite Same. cbn [monomial_value]. now field.
    - rewrite !Pos2Z.inj_mul, !of_Z_mul. now field.
  Qed.

  Lemma reduced_value m a : value_of m = zero -> element_value (reduced m a) = element_value a.
  Proof.
    intros Root. unfold reduced. destruct m as [|[lead top] tail]; [easy|]. destruct (_ <? _)%N; [easy|].
    set (s := Z.to_pos _). clearbody s.
    pose proof (long_division_value (scaled (Zpos s) (numerator a)) ((lead, top) :: tail)) as H.
    destruct (long_division _ _) as [q r]. rewrite Root, scaled_value in H. unfold element_value.
    cbn [numerator divisor powers fst snd] in *.
    replace (value_of r) with (of_Z (Zpos s) * value_of (numerator a)) by (rewrite H; ring).
    rewrite Pos2Z.inj_mul, of_Z_mul. now field.
  Qed.

  Lemma cancel_content_value a : element_value (cancel_content a) = element_value a.
  Proof.
    unfold cancel_content. generalize (content (Zpos (divisor a)) (numerator a)). intros g.
    destruct (_ && _) eqn:Divides; [|easy]. destruct (exact_quotient _ _) eqn:E; [|easy].
    apply andb_prop in Divides as [Large Divides%Z.eqb_eq]. destruct g; try easy.
    unfold element_value. cbn [numerator divisor powers]. rewrite <- Divides at 2.
    rewrite (exact_quotient_value _ _ _ E), constant_value, of_Z_mul. now field.
  Qed.

  Lemma cancelled_value a : element_value (cancelled cs a) = element_value a.
  Proof.
    unfold cancelled. destruct (is_empty_spec (numerator a)); [now rewrite !zero_value|].
    pose proof (cancel_conditions_value cs conditions_hold (numerator a) (powers a)) as Same.
    destruct (cancel_conditions _ _ _) as [q es]. rewrite cancel_content_value.
    unfold element_value. now rewrite <- Same.
  Qed.
End Values.

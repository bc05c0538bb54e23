(** From scalars to the elements of the ring and back. *)

From Sigcert Require Export Fractions.

Definition whole_element (n : Z) : element := integral (constant n).

(** Only a constant times powers of the conditions is inverted. *)
Definition reciprocal (a : element) : option element :=
  match numerator a with
  | [(Zpos d, [])] => Some (Build_element (constant (Zpos (divisor a))) d (map Z.opp (powers a)))
  | [(Zneg d, [])] => Some (Build_element (constant (Zneg (divisor a))) d (map Z.opp (powers a)))
  | _ => None
  end.

(** The exponents that raise the first condition that passes a test to the power n. *)
Fixpoint condition_power (test : polynomial -> bool) (n : N) (cs : list polynomial) :=
  match cs with
  | [] => None
  | c :: later =>
      if test c then Some [Z.of_N n] else option_map (cons 0%Z) (condition_power test n later)
  end.

Definition raised_condition (cs : list polynomial) (n : N) (a : element) : option element :=
  option_map (Build_element (constant 1) 1)
    (condition_power (fun c => is_empty (numerator (sum_of cs a (negated (integral c))))) n cs).

Local Notation "'take' x 'from' result ; next" := (match result with Some x => next | None => None end)
  (at level 200, x name, right associativity).

(** It reads powers of symbols and of conditions only, which are all that a file can state. *)
Fixpoint element_of (cs : list polynomial) (s : scalar) : option element :=
  match s with
  | Whole n => Some (whole_element n)
  | Symbol _ => None
  | Sum a b => take x from element_of cs a; take y from element_of cs b; Some (sum_of cs x y)
  | Product a b => take x from element_of cs a; take y from element_of cs b; Some (product_of x y)
  | Ratio a b =>
      take x from element_of cs a; take y from element_of cs b; option_map (product_of x) (reciprocal y)
  | Raised (Symbol k) n => Some (integral (symbol_power k n))
  | Raised a n => take x from element_of cs a; raised_condition cs n x
  end.

Fixpoint elements_of (cs : list polynomial) (ss : list scalar) : option (list element) :=
  match ss with
  | [] => Some []
  | s :: later => take x from element_of cs s; option_map (cons x) (elements_of cs later)
  end.

Fixpoint spell_term (c : Z) (first : nat) (m : monomial) : scalar :=
  match m with
  | [] => Whole c
  | e :: later => let others := spell_term c (S first) later in
                  if (0 <? e)%N then Product (Raised (Symbol first) e) others else others
  end.

Fixpoint spell_polynomial (p : polynomial) : scalar :=
  match p with
  | [] => Whole 0
  | t :: later => Sum (spell_term (fst t) 0 (snd t)) (spell_polynomial later)
  end.

(** The conditions are given as scalars, so that all that is spelled shares them. *)
Fixpoint spell_powers (s : scalar) (conditions : list scalar) (es : list Z) : scalar :=
  match conditions, es with
  | c :: later, e :: es =>
      spell_powers match e with
                   | Z0 => s
                   | Zpos n => Product s (Raised c (Npos n))
                   | Zneg n => Ratio s (Raised c (Npos n))
                   end later es
  | _, _ => s
  end.

Definition spell (conditions : list scalar) (a : element) : scalar :=
  spell_powers (Ratio (spell_polynomial (numerator a)) (Whole (Zpos (divisor a)))) conditions (powers a).

Section Values.
  Context {F : field}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  Lemma spell_term_value c m : forall first,
    evaluate (spell_term c first m) = of_Z c * monomial_value first m.
  Proof. induction m as [|[|e] m IH]; intros first; cbn; rewrite ?IH; ring. Qed.

  Lemma spell_polynomial_value p : evaluate (spell_polynomial p) = value_of p.
  Proof. induction p as [|t p IH]; [easy|]. cbn. now rewrite IH, spell_term_value. Qed.

  Lemma spell_powers_value cs : nonzero cs -> forall s es,
    evaluate (spell_powers s (map spell_polynomial cs) es) = evaluate s * powers_value cs es.
  Proof.
    induction 1 as [|c cs Hc _ IH]; intros s [|e es]; rewrite ?powers_value_nil; try (cbn; ring).
    cbn [map spell_powers powers_value hd tl]. rewrite IH. unfold signed_power.
    destruct e as [|n|n]; cbn [evaluate Z.to_N Z.opp]; rewrite ?spell_polynomial_value, ?power_0;
      try fold (power (value_of c) (Npos n)); field; auto using power_nonzero; apply field_laws.
  Qed.

  Lemma condition_power_value test n x cs : (forall c, test c = true -> value_of c = x) ->
    forall es, condition_power test n cs = Some es -> powers_value cs es = power x n.
  Proof.
    intros Test. induction cs as [|c cs IH]; [easy|]. cbn [condition_power]. destruct (test c) eqn:E.
    - intros ? [= <-]. cbn. rewrite powers_value_nil, signed_power_N, (Test c E). ring.
    - destruct (condition_power _ _ _); intros ? [= <-]. cbn. rewrite IH, signed_power_0 by easy. ring.
  Qed.

  Hypothesis characteristic_0 : has_characteristic F 0.
  Variable cs : list polynomial.
  Hypothesis conditions_hold : nonzero cs.
  Let positive_nonzero := positive_nonzero characteristic_0.

  Lemma spell_value a : evaluate (spell (map spell_polynomial cs) a) = element_value cs a.
  Proof.
    unfold spell, element_value. rewrite spell_powers_value by trivial. cbn [evaluate].
    rewrite spell_polynomial_value. now field.
  Qed.

  Lemma whole_value n : element_value cs (whole_element n) = of_Z n.
  Proof. unfold whole_element. now rewrite integral_value, constant_value. Qed.

  Lemma reciprocal_value a b : reciprocal a = Some b -> element_value cs b * element_value cs a = one.
  Proof.
    unfold reciprocal, element_value. destruct (numerator a) as [|[[|d|] [|]] [|]]; intros [= <-].
    all: cbn [numerator divisor powers]; rewrite constant_value; cbn [value_of monomial_value fst snd].
    all: rewrite <- ?Pos2Z.opp_pos, ?of_Z_opp.
    all: etransitivity; [|exact (powers_value_opp cs (powers a) conditions_hold)]; now field.
  Qed.

  Lemma raised_condition_value n a b :
    raised_condition cs n a = Some b -> element_value cs b = power (element_value cs a) n.
  Proof.
    unfold raised_condition. destruct (condition_power _ _ _) eqn:E; intros [= <-].
    apply (condition_power_value _ _ (element_value cs a)) in E as <-.
    - unfold element_value. cbn. field. apply field_laws.
    - intros c. destruct (is_empty_spec (numerator (sum_of cs a (negated (integral c))))) as [H|];
        [|easy].
      apply (zero_value characteristic_0 cs) in H.
      rewrite sum_value, negated_value, integral_value in H by trivial.
      symmetry. apply difference_zero. rewrite <- H. ring.
  Qed.

  Lemma element_of_value s : forall x, element_of cs s = Some x -> element_value cs x = evaluate s.
  Proof.
    induction s as [n|k|a IHa b IHb|a IHa b IHb|a IHa b IHb|a IHa n]; intros z;
      cbn [element_of evaluate].
    3-5: destruct (element_of cs a) as [x|], (element_of cs b) as [y|]; try easy;
      rewrite <- (IHa x), <- (IHb y) by easy.
    - intros [= <-]. apply whole_value.
    - easy.
    - intros [= <-]. now apply sum_value.
    - intros [= <-]. now apply product_value.
    - destruct (reciprocal y) as [r|] eqn:E; intros [= <-]. apply reciprocal_value in E.
      rewrite product_value by trivial. field [E]. intros Zero. apply (F_1_neq_0 field_laws).
      rewrite <- E, Zero. ring.
    - assert (General : (take x from element_of cs a; raised_condition cs n x) = Some z ->
                        element_value cs z = power (evaluate a) n).
      { destruct (element_of cs a) as [x|]; [|easy]. rewrite <- (IHa x) by easy.
        apply raised_condition_value. }
      destruct a; try exact General. intros [= <-]. rewrite integral_value. apply symbol_power_value.
  Qed.

  Lemma elements_of_value ss : forall xs, elements_of cs ss = Some xs ->
    map (element_value cs) xs = map evaluate ss.
  Proof.
    induction ss as [|s ss IH]; intros xs; cbn; [now intros [= <-]|].
    destruct (element_of cs s) eqn:E; [|easy]. destruct (elements_of cs ss); intros [= <-].
    cbn. f_equal; auto using element_of_value.
  Qed.
End Values.

(** Division with remainder. Nothing is proved of it: what it finds is tested by [adds_up]. *)

From Sigcert Require Export Sums.
From Sigcert Require Import Loops.
From Sigcert Require Tree.

(** multiplier·dividend = the sum of the steps + remainder, whose words fall. *)
Record division {Ar : arithmetic} := { multiplier : R; quotient : list step; remainder : rpoly }.

(** The [degree], by a loop, which is several times quicker on a long word. *)
Fixpoint degree_after (P : problem) (d : N) (w : word) : N :=
  match w with [] => d | x :: u => degree_after P (d + weight P x) u end.

Lemma degree_after_spec P w : forall d, degree_after P d w = (d + degree P w)%N.
Proof.
  induction w as [|x w IH]; intros d; [apply eq_sym, N.add_0_r|].
  cbn [degree_after]. now rewrite IH, <- N.add_assoc.
Qed.

Module Dividing.
  Local Open Scope Z_scope.

  (** * Words with their degrees, so that comparing does not count them again *)

  Definition key := (list Z * word)%type.

  (** All that a wreath order compares, in turn, and then [later]. No such list starts another. *)
  Fixpoint wreath_key (P : problem) (cs : list nat) (w : word) (later : list Z) : list Z :=
    let graded_key u later := Z.of_N (degree P u) :: map Z.of_nat u ++ later in
    match w, cs with
    | [], _ => -1 :: later
    | _, [] => graded_key w later
    | _, c :: rest => graded_key (letters_from c w) (fold_right (wreath_key P rest) later (pieces c w))
    end.

  Definition degrees (P : problem) (w : word) : list Z :=
    if wreath P then wreath_key P (cuts P) w [] else
    map (fun cut => Z.of_N (degree_from P cut w)) (cuts P) ++ [Z.of_N (degree_after P 0 w)].

  Definition key_of (P : problem) (w : word) : key := (degrees P w, w).

  Fixpoint pointwise (op : Z -> Z -> Z) (ds es : list Z) : list Z :=
    match ds, es with d :: ds', e :: es' => op d e :: pointwise op ds' es' | _, _ => [] end.

  (** The order of [compare_words]. *)
  Definition compare_keys (k l : key) : comparison :=
    match from_left Z.compare (fst k) (fst l) with
    | Eq => from_left Nat.compare (snd k) (snd l)
    | other => other
    end.

  Section Generic.
  Context {Ar : arithmetic}.

  (** The terms still to divide. *)
  Definition terms := Tree.tree key R.
  Definition add_term (k : key) (c : R) (t : terms) : terms := Tree.insert compare_keys radd k c t.

  Definition terms_of (P : problem) (f : rpoly) : terms :=
    fold_left (fun t '(c, w) => add_term (key_of P w) c t) f Tree.Empty.

  (** Each later term has its degrees less those of the leading word. *)
  Record reducer := { position : N; lead : R; lead_word : word; later_terms : list (R * key) }.

  (** A source that is not headed is left out, since dividing by it might never end. *)
  Definition as_reducer (P : problem) (i : N) (g : rpoly) : list reducer :=
    if is_headed P g then
      let top := degrees P (head g) in
      let relative := fun '(d, w) => (d, (pointwise Z.sub (degrees P w) top, w)) in
      [{| position := i; lead := first_coefficient g; lead_word := head g;
          later_terms := map relative (tl g) |}]
    else [].

  Definition index_of (P : problem) (sources : list rpoly) : index reducer :=
    index_by lead_word (concat (map_from (as_reducer P) 0 sources)).

  (** * Division *)

  (** Scaling applies to all that came before. That is put off to the end, and done in one pass. *)
  Inductive event := Scaled (s : R) | Subtracted (s : step) | Kept (c : R) (w : word).

  Definition divide_largest (P : problem) (reducers : index reducer) (usable : N -> word -> word -> bool)
      (state : terms * list event) : terms * list event + terms * list event :=
    let (pending, history) := state in
    match Tree.take_largest pending with
    | None => inr state
    | Some ((ds, w), sum, rest) =>
      let c := simplified sum in
      if is_zero c then inl (rest, history) else
      match find_place (fun a r b => allowed_b P a b && usable (position r) a b) reducers w with
      | None => inl (rest, Kept c w :: history)
      | Some (a, r, b) =>
        let (s, q) := cofactors c (lead r) in
        let (rest, history) :=
          if is_one s then (rest, history)
          else (Tree.map (fun d => simplified (rmul s d)) rest, Scaled s :: history) in
        let minus_q := ropp q in
        let subtract := fun t '(d, (es, u)) =>
          let v := a ++ u ++ b in
          add_term (if wreath P then degrees P v else pointwise Z.add ds es, v) (rmul minus_q d) t in
        inl (fold_left subtract (later_terms r) rest,
             Subtracted {| factor := q; before := a; source := position r; after := b |} :: history)
      end
    end.

  (** The history has the latest event first. *)
  Fixpoint settle (history : list event) (m : R) (steps : list step) (kept : rpoly) :=
    match history with
    | [] => {| multiplier := m; quotient := steps; remainder := kept |}
    | Scaled s :: earlier => settle earlier (simplified (rmul s m)) steps kept
    | Subtracted (Build_step q a i b) :: earlier =>
      settle earlier m (Build_step (simplified (rmul m q)) a i b :: steps) kept
    | Kept c w :: earlier => settle earlier m steps ((simplified (rmul m c), w) :: kept)
    end.

  Definition divide_by (P : problem) (reducers : index reducer) usable (f : rpoly) : division :=
    settle (snd (loop (divide_largest P reducers usable) (terms_of P f, []))) (whole 1) [] [].
  End Generic.
End Dividing.

(** Applied to the sources alone, it builds what later divisions share. A source is used as
    a·source·b only where [usable] says so; empty ones never. *)
Definition divide {Ar : arithmetic} (P : problem) (sources : list rpoly) :
  (N -> word -> word -> bool) -> rpoly -> division :=
  Dividing.divide_by P (Dividing.index_of P sources).

(** With like terms collected, and the words falling. *)
Definition collected {Ar : arithmetic} (P : problem) (f : rpoly) : rpoly :=
  remainder (divide P [] (fun _ _ _ => false) f).

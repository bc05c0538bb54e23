(** Division of a polynomial with short words, in an order with one block. Each word is an integer
    that compares as the word does, so that multiples are merged as sorted lists, which is several
    times quicker than the tree of Division.v. Nothing is proved of it. *)

From Sigcert Require Export Division.
From Sigcert Require Import Codes Loops.
Local Open Scope Z_scope.

Section ShortDivision.
  Context {Ar : arithmetic} (P : problem).

  (** A word has one digit for each unit of its degree: x + 1 for the letter x, and then zeros. Its key
      is the negative of that number, so that the largest word comes first. *)
  Definition radix : Z := base_of P + 1.

  (** Up to this degree a key has about two machine words at most. *)
  Definition short_degree : N := Z.to_N (120 / Z.log2_up radix).

  (** The key of each letter, and what the key of a word is multiplied by when the letter follows. *)
  Definition letter_keys : list (Z * Z) :=
    map_from (fun x w => let zeros := radix ^ Z.of_N (N.min (Npos w - 1) short_degree) in
                         (- (Z.of_N x + 1) * zeros, radix * zeros)) 0 (weights P).

  Section Keyed.
    Variable letters : list (Z * Z).

    Fixpoint key_after (k s : Z) (w : word) : Z * Z :=
      match w with
      | [] => (k, s)
      | x :: u => let (j, t) := nth x letters (0, 1) in key_after (k * t + j) (s * t) u
      end.

    Definition keyed (g : rpoly) : coded (Z * word) :=
      fold_right (fun '(c, w) later => let (k, s) := key_after 0 1 w in Coded k (s, w) c later) Ended g.

    (** The word a·u·b of a term is ((a, b), u) until it is the largest. *)
    Definition pending := coded (word * word * word).

    Definition keyed_multiple (c : R) (a : word) (g : coded (Z * word)) (b : word) : pending :=
      let (offset, per_key) := key_after 0 1 b in
      let per_stride := fst (key_after 0 1 a) * per_key in
      let sides := (a, b) in
      (fix multiplied g :=
         match g with
         | Ended => Ended
         | Coded k (s, u) d later =>
             Coded (offset + per_key * k + per_stride * s) (sides, u) (rmul c d) (multiplied later)
         end) g.

    Fixpoint rescaled (s : R) (f : pending) : pending :=
      match f with
      | Ended => Ended
      | Coded k w c later => Coded k w (simplified (rmul s c)) (rescaled s later)
      end.

    (** The one of two sums that starts with the larger word. *)
    Definition foremost (f g : pending) : pending :=
      match f, g with
      | Ended, _ => g
      | Coded j _ _ _, Coded k _ _ _ => if k <? j then g else f
      | _, _ => f
      end.

    (** Takes the terms with a key off the front of each sum, and adds them up. *)
    Fixpoint take_off (k : Z) (pile : list pending) : R * list pending :=
      match pile with
      | [] => (whole 0, [])
      | f :: larger =>
          let (sum, rest) := take_off k larger in
          match f with
          | Coded j _ c later => if j =? k then (radd c sum, later :: rest) else (sum, f :: rest)
          | Ended => (sum, f :: rest)
          end
      end.

    Record short_reducer := { at_source : N; leading_term : R * word; keyed_tail : coded (Z * word) }.

    Definition divide_foremost (reducers : index short_reducer) (usable : N -> word -> word -> bool)
        (state : list pending * list Dividing.event) :=
      let (pile, history) := state in
      match fold_left foremost pile Ended with
      | Ended => inr state
      | Coded k (left_part, right_part, u) _ _ =>
          let (sum, rest) := take_off k pile in
          let c := simplified sum in
          if is_zero c then inl (rest, history) else
          let w := left_part ++ u ++ right_part in
          match find_place (fun a r b => allowed_b P a b && usable (at_source r) a b) reducers w with
          | None => inl (rest, Dividing.Kept c w :: history)
          | Some (a, r, b) =>
              let (s, q) := cofactors c (fst (leading_term r)) in
              let (rest, history) :=
                if is_one s then (rest, history)
                else (map (rescaled s) rest, Dividing.Scaled s :: history) in
              inl (pile_on (keyed_multiple (ropp q) a (keyed_tail r) b) rest,
                   Dividing.Subtracted {| factor := q; before := a; source := at_source r; after := b |}
                   :: history)
          end
      end.
  End Keyed.

  (** As [divide], but there is one block, and the words of each source and of the dividend fall. *)
  Definition divide_sorted (sources : list rpoly) : (N -> word -> word -> bool) -> rpoly -> division :=
    let letters := letter_keys in
    let most := short_degree in
    let is_short (g : rpoly) := (degree P (head g) <=? most)%N in
    let as_reducer i g :=
      match g with
      | t :: tail =>
          if is_short g
          then [{| at_source := i; leading_term := t; keyed_tail := keyed letters tail |}] else []
      | [] => []
      end in
    let reducers := index_by (fun r => snd (leading_term r)) (concat (map_from as_reducer 0 sources)) in
    let divide_long := Delay _ (divide P sources) in
    fun usable f =>
      if is_short f then
        let start := keyed_multiple letters (whole 1) [] (keyed letters f) [] in
        let history := snd (loop (divide_foremost letters reducers usable) ([start], [])) in
        Dividing.settle history (whole 1) [] []
      else let 'Delay _ divide_long := divide_long in divide_long usable f.
End ShortDivision.

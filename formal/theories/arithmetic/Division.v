(** Division with remainder. Nothing is proved of it: what it finds is tested by [adds_up]. *)

From Sigcert Require Export Sums.

(** multiplier·dividend = the sum of the steps + remainder, whose words fall. *)
Record division {Ar : arithmetic} := { multiplier : R; quotient : list step; remainder : rpoly }.

Module Dividing.
  Local Open Scope Z_scope.

  (** * Loops *)

  (** Up to 2^depth rounds, until one gives [inr]. *)
  Fixpoint rounds {A} (depth : nat) (next : A -> A + A) (state : A) : A + A :=
    match depth with
    | O => next state
    | S d => match rounds d next state with inl later => rounds d next later | done => done end
    end.

  Definition ample_depth : nat := 62.

  Definition loop {A} (next : A -> A + A) (state : A) : A :=
    match rounds ample_depth next state with inl last | inr last => last end.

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
    map (fun cut => Z.of_N (degree_from P cut w)) (cuts P) ++ [Z.of_N (degree P w)].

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

  (** * The terms still to divide, in an AVL tree *)

  Inductive terms := NoTerms | Terms (lower : terms) (k : key) (c : R) (higher : terms) (height : Z).

  Definition height (t : terms) : Z := match t with NoTerms => 0 | Terms _ _ _ _ h => h end.

  Definition node (l : terms) (k : key) (c : R) (r : terms) : terms :=
    Terms l k c r (1 + if height l <? height r then height r else height l).

  Definition rotate_right (l : terms) (k : key) (c : R) (r : terms) : terms :=
    match l with Terms ll lk lc lr _ => node ll lk lc (node lr k c r) | NoTerms => node l k c r end.

  Definition rotate_left (l : terms) (k : key) (c : R) (r : terms) : terms :=
    match r with Terms rl rk rc rr _ => node (node l k c rl) rk rc rr | NoTerms => node l k c r end.

  Definition balance (l : terms) (k : key) (c : R) (r : terms) : terms :=
    if height r + 1 <? height l then
      match l with
      | Terms ll lk lc lr _ =>
        rotate_right (if height ll <? height lr then rotate_left ll lk lc lr else l) k c r
      | NoTerms => node l k c r
      end
    else if height l + 1 <? height r then
      match r with
      | Terms rl rk rc rr _ =>
        rotate_left l k c (if height rr <? height rl then rotate_right rl rk rc rr else r)
      | NoTerms => node l k c r
      end
    else node l k c r.

  Fixpoint add_term (k : key) (c : R) (t : terms) : terms :=
    match t with
    | NoTerms => Terms NoTerms k c NoTerms 1
    | Terms l k' c' r h =>
      match compare_keys k k' with
      | Eq => Terms l k' (radd c c') r h
      | Lt => balance (add_term k c l) k' c' r
      | Gt => balance l k' c' (add_term k c r)
      end
    end.

  Fixpoint take_largest (t : terms) : option (key * R * terms) :=
    match t with
    | NoTerms => None
    | Terms l k c r _ =>
      match take_largest r with
      | None => Some (k, c, l)
      | Some (largest, r') => Some (largest, balance l k c r')
      end
    end.

  Fixpoint map_terms (change : R -> R) (t : terms) : terms :=
    match t with
    | NoTerms => NoTerms
    | Terms l k c r h => Terms (map_terms change l) k (change c) (map_terms change r) h
    end.

  Definition terms_of (P : problem) (f : rpoly) : terms :=
    fold_left (fun t '(c, w) => add_term (degrees P w, w) c t) f NoTerms.

  (** * The sources, in a trie of their leading words *)

  (** Each later term has its degrees less those of the leading word. *)
  Record reducer := { position : N; lead : R; later_terms : list (R * key) }.

  Inductive index := Index (here : list reducer) (children : list (nat * index)).

  Fixpoint enter (r : reducer) (w : word) (t : index) : index :=
    let (here, children) := t in
    match w with
    | [] => Index (here ++ [r]) children
    | x :: w' =>
      Index here ((fix among children :=
        match children with
        | [] => [(x, enter r w' (Index [] []))]
        | (y, child) :: rest => if Nat.eqb x y then (y, enter r w' child) :: rest
                                else (y, child) :: among rest
        end) children)
    end.

  (** A source that is not headed is left out, since dividing by it might never end. *)
  Definition enter_source (P : problem) (i : N) (g : rpoly) (t : index) : index :=
    match g with
    | (c, l) :: tail =>
      if is_headed P g then
        let top := degrees P l in
        let relative := fun '(d, w) => (d, (pointwise Z.sub (degrees P w) top, w)) in
        enter {| position := i; lead := c; later_terms := map relative tail |} l t
      else t
    | [] => t
    end.

  Definition index_of (P : problem) (sources : list rpoly) : index :=
    snd (fold_left (fun '(i, t) g => (N.succ i, enter_source P i g t)) sources (0%N, Index [] [])).

  Fixpoint child_at (x : nat) (children : list (nat * index)) : option index :=
    match children with
    | [] => None
    | (y, child) :: rest => if Nat.eqb x y then Some child else child_at x rest
    end.

  Section Search.
    Variables (P : problem) (usable : N -> word -> word -> bool).

    (** A reducer whose leading word starts w. The letters before w are [passed], backwards. *)
    Fixpoint reducer_at (passed w : word) (t : index) : option (word * reducer * word) :=
      let (here, children) := t in
      let found :=
        match here with
        | [] => None
        | _ => let a := rev' passed in
               if allowed_b P a w
               then option_map (fun r => (a, r, w)) (find (fun r => usable (position r) a w) here)
               else None
        end in
      match found, w with
      | None, x :: w' =>
        match child_at x children with Some child => reducer_at passed w' child | None => None end
      | _, _ => found
      end.

    Fixpoint leftmost_reducer (passed w : word) (t : index) : option (word * reducer * word) :=
      match reducer_at passed w t, w with
      | None, x :: w' => leftmost_reducer (x :: passed) w' t
      | found, _ => found
      end.
  End Search.

  (** * Division *)

  (** Scaling applies to all that came before. That is put off to the end, and done in one pass. *)
  Inductive event := Scaled (s : R) | Subtracted (s : step) | Kept (c : R) (w : word).

  Definition divide_largest (P : problem) (reducers : index) (usable : N -> word -> word -> bool)
      (state : terms * list event) : terms * list event + terms * list event :=
    let (pending, history) := state in
    match take_largest pending with
    | None => inr state
    | Some ((ds, w), sum, rest) =>
      let c := simplified sum in
      if is_zero c then inl (rest, history) else
      match leftmost_reducer P usable [] w reducers with
      | None => inl (rest, Kept c w :: history)
      | Some (a, r, b) =>
        let (s, q) := cofactors c (lead r) in
        let (rest, history) :=
          if is_one s then (rest, history)
          else (map_terms (fun d => simplified (rmul s d)) rest, Scaled s :: history) in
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

  Definition divide_by (P : problem) (reducers : index) usable (f : rpoly) : division :=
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

(** Reduction by normal forms that are built a letter at a time, and remembered. The form of y·u·x
    comes from that of u·x or of y·u, unless both are normal. This is only a shortcut: it gives up
    where it would take too much memory, or numbers grow large. *)

From Sigcert Require Import Codes Sums.
From Sigcert Require Tree.

Section Tests.
  Context {Ar : arithmetic} (is_small : R -> bool).
  Local Open Scope Z_scope.

  (** Each term has its word, and the [stride] of that. *)
  Definition form := coded (word * Z).

  Fixpoint scaled (c : R) (f : form) : form :=
    match f with Ended => Ended | Coded k x d later => Coded k x (rmul c d) (scaled c later) end.

  Fixpoint pruned (f : form) : form :=
    match f with
    | Ended => Ended
    | Coded k x c later =>
        let c := simplified c in if is_zero c then pruned later else Coded k x c (pruned later)
    end.

  (** The forms by the codes of their words, how many there are, and their letters and terms. *)
  Record memory := { forms : Tree.tree Z form; form_count : Z; bulk : Z }.

  Definition free_bulk : Z := 2 ^ 20.
  Definition most_bulk : Z := 2 ^ 26.
  Definition most_bulk_per_form : Z := 160.
  Definition deepest : nat := 400.

  Fixpoint add_terms (f : form) (n : Z) : Z :=
    match f with
    | Ended => n
    | Coded _ _ c later => if is_small c then add_terms later (n + 1) else most_bulk
    end.

  Definition is_worthwhile (m : memory) : bool :=
    bulk m <? Z.min most_bulk (free_bulk + most_bulk_per_form * form_count m).

  Definition result := option (form * memory).
  Definition and_then (r : result) (next : form -> memory -> result) : result :=
    match r with Some (f, m) => next f m | None => None end.

  Section Based.
    Variable base : Z.

    Definition single (c : R) (w : word) : form := let (k, s) := encode base w in Coded k (w, s) c Ended.

    Definition form_of (g : rpoly) : form :=
      pruned (pile_sum (fold_left (fun pile t => pile_on (single (fst t) (snd t)) pile) g [])).

    Definition remember (w : word) (k : Z) (f : form) (m : memory) : memory :=
      {| forms := Tree.put k f (forms m); form_count := form_count m + 1;
         bulk := add_terms f (bulk m + Z.of_N (count w)) |}.

    Section Products.
      (** This finds the form of a word that is not remembered. It is told the code and the stride,
          which come from those of other words far more quickly than from the letters. *)
      Variable work_out : word -> Z -> Z -> memory -> result.

      Definition recall (w : word) (k s : Z) (m : memory) : result :=
        match Tree.find k (forms m) with
        | Some f => Some (f, m)
        | None => work_out w k s m
        end.

      Fixpoint substitute (a b : word) (offset per_key per_stride sides : Z) (f : form)
          (pile : list form) (m : memory) : result :=
        match f with
        | Ended => Some (pruned (pile_sum pile), m)
        | Coded k (w, s) c later =>
            let key := offset + per_key * k + per_stride * s in
            match match Tree.find key (forms m) with
                  | Some g => Some (g, m)
                  | None => work_out (a ++ w ++ b) key (sides * s) m
                  end with
            | Some (g, m) =>
                substitute a b offset per_key per_stride sides later (pile_on (scaled c g) pile) m
            | None => None
            end
        end.

      (** The form of a·f·b. *)
      Definition product (a b : word) (f : form) (m : memory) : result :=
        let (k, s) := encode base a in let (j, t) := encode base b in
        substitute a b k s (s * j) (s * t) f [] m.

      Definition is_itself (k : Z) (f : form) : bool :=
        match f with Coded j _ _ Ended => j =? k | _ => false end.

      (** The leading words are remembered from the start, so w is none. *)
      Definition from_shorter (w : word) (k s : Z) (m : memory) : result :=
        let normal m := Some (Coded k (w, s) (whole 1) Ended, m) in
        match w with
        | [] => normal m
        | y :: v =>
            let t := s / base in
            let of_v := (k - digit y) / base in
            and_then (recall v of_v t m) (fun f m =>
            if negb (is_itself of_v f) then product [y] [] f m else
            let x := last w y in
            let of_u := k - t * digit x in
            and_then (recall (removelast w) of_u t m) (fun f m =>
            if is_itself of_u f then normal m else product [] [x] f m))
        end.
    End Products.

    Fixpoint work_out (depth : nat) (w : word) (k s : Z) (m : memory) : result :=
      match depth with
      | S d => if is_worthwhile m
               then and_then (from_shorter (work_out d) w k s m) (fun f m => Some (f, remember w k f m))
               else None
      | O => None
      end.

    Definition multiple_form (a : word) (g : rpoly) (b : word) (m : memory) : result :=
      let times := product (work_out deepest) in
      fold_left (fun r x => and_then r (times [] [x])) b
        (fold_right (fun y r => and_then r (times [y] [])) (times [] [] (form_of g) m) a).
  End Based.

  (** Whether g·b and a·h·d have the same form. *)
  Definition agree (P : problem) (g : rpoly) (b a : word) (h : rpoly) (d : word) (m : memory) :
    option memory :=
    if all_valid P g && all_valid P h && valid_b P a && valid_b P b && valid_b P d then
      let base := base_of P in
      match and_then (multiple_form base [] g b m) (fun f m =>
            and_then (multiple_form base a h d m) (fun f' m =>
              Some (pruned (pile_sum (pile_on (scaled (whole (-1)) f') [f])), m))) with
      | Some (Ended, m) => Some m
      | _ => None
      end
    else None.

  (** It starts from what each leading word is to be replaced by. *)
  Definition memory_of (P : problem) (replacements : list (word * rpoly)) : option memory :=
    if forallb (fun r => valid_b P (fst r) && all_valid P (snd r)) replacements then
      let base := base_of P in
      Some (fold_right (fun r => remember (fst r) (fst (encode base (fst r))) (form_of base (snd r)))
              {| forms := Tree.Empty; form_count := 0; bulk := 0 |} replacements)
    else None.
End Tests.

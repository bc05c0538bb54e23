(** Which queries belong to a formula or to a claimed basis. Nothing is proved of this. *)

From Sigcert Require Export Shape.

Fixpoint parsed (read : written -> stated) (operations : list operation) (stack : list expression) :=
  match operations, stack with
  | [], [e] => Some e
  | Push f :: later, _ => parsed read later (Plain (read f) :: stack)
  | Addition :: later, b :: a :: below => parsed read later (Plus a b :: below)
  | Subtraction :: later, b :: a :: below => parsed read later (Minus a b :: below)
  | Multiplication :: later, b :: a :: below => parsed read later (Times a b :: below)
  | Exponent n :: later, a :: below => parsed read later (Power a n :: below)
  | _, _ => None
  end.

Definition last_query (f : stored_formula) : N := first_query f + count (squarings_of f).

Definition claimed_count (c : certificate) : N := match file_claimed c with Some (n, _) => n | None => 0 end.

Definition roles_fault (c : certificate) : option reason :=
  let formulas := file_formulas c in
  let total := count (file_queries c) in
  require chained (fun f g => last_query f <? first_query g)%N formulas
          && forallb (fun f => (last_query f <? total)%N
                               && present (parsed (fun _ => []) (operations_of f) [])) formulas
    otherwise FormulaShape;
  require (claimed_count c <=? total)%N && forallb (fun f => claimed_count c <=? first_query f)%N formulas
    otherwise ClaimedShape;
  None.

Definition role_in (read : written -> stated) (formulas : table stored_formula) (k : N) : role :=
  let place _ f := if (k <? first_query f)%N then Lt else if (last_query f <? k)%N then Gt else Eq in
  match bisect place formulas with
  | None => Alone
  | Some f =>
      match (if equal k (last_query f) then parsed read (operations_of f) [] else None) with
      | Some e => Last e (N.to_nat (first_query f)) (squarings_of f)
      | None => Intermediate
      end
  end.

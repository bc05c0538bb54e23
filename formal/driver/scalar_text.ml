(* The text of a scalar, in which symbol k has the name [symbols.(k)]. *)

open Spec

(* A number times powers of texts. Each text is a name, or a sum in brackets. *)
type product = { number : Q.t; factors : (string * Z.t) list }

let rec to_int total = function Datatypes.O -> total | Datatypes.S n -> to_int (total + 1) n
let to_int = to_int 0

(* Whether it is written with a minus sign, and what follows the sign. *)
let signed { number; factors } =
  let power (text, e) = if Z.equal (Z.abs e) Z.one then text else text ^ "^" ^ Z.to_string (Z.abs e) in
  let powers sign = List.map power (List.filter (fun (_, e) -> Z.sign e = sign) factors) in
  let size = Q.to_string (Q.abs number) in
  let above = if size = "1" && powers 1 <> [] then powers 1 else size :: powers 1 in
  (Q.sign number < 0, String.concat "/" (String.concat "*" above :: powers (-1)))

let sum_text terms =
  let term position (is_negative, text) =
    let plus, minus = if position = 0 then ("", "-") else (" + ", " - ") in
    (if is_negative then minus else plus) ^ text
  in
  if terms = [] then "0" else String.concat "" (List.mapi term terms)

let single text e = { number = Q.one; factors = [ (text, e) ] }

let rec product symbols = function
  | Whole n -> { number = Q.of_bigint n; factors = [] }
  | Symbol k ->
      let k = to_int k in
      single (if k < Array.length symbols then symbols.(k) else Printf.sprintf "#%d" k) Z.one
  | Product (a, b) ->
      let a = product symbols a and b = product symbols b in
      { number = Q.mul a.number b.number; factors = a.factors @ b.factors }
  | Ratio (a, b) ->
      let a = product symbols a and b = product symbols b in
      let inverted = List.map (fun (text, e) -> (text, Z.neg e)) b.factors in
      { number = Q.div a.number b.number; factors = a.factors @ inverted }
  | Raised (a, n) -> (
      match product symbols a with
      | { number; factors } when Q.equal number Q.one ->
          { number; factors = List.map (fun (text, e) -> (text, Z.mul e n)) factors }
      | base -> single ("(" ^ sum_text [ signed base ] ^ ")") n)
  | Sum _ as sum -> (
      match summands symbols sum with
      | [] -> { number = Q.zero; factors = [] }
      | [ only ] -> only
      | first :: _ as all ->
          let sign = if Q.sign first.number < 0 then Q.minus_one else Q.one in
          let term p = signed { p with number = Q.mul sign p.number } in
          { number = sign; factors = [ ("(" ^ sum_text (List.map term all) ^ ")", Z.one) ] })

and summands symbols = function
  | Sum (a, b) -> summands symbols a @ summands symbols b
  | Whole n when Z.sign n = 0 -> []
  | other -> [ product symbols other ]

let as_factor symbols scalar = signed (product symbols scalar)
let as_sum symbols scalar = sum_text (List.map signed (summands symbols scalar))

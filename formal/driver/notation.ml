(* The text of numbers, words, polynomials and expressions. *)

open Spec
open SpecFormulas

let sprintf = Printf.sprintf
let to_int = Scalar_text.to_int
let numbers list = "[" ^ String.concat ", " (List.map Z.to_string list) ^ "]"

let spelled add points =
  let buffer = Buffer.create 8 in
  List.iter (fun point -> add buffer (Uchar.of_int (Z.to_int point))) points;
  Buffer.contents buffer

let utf_8 = spelled Buffer.add_utf_8_uchar

let escaped =
  spelled (fun buffer x ->
      if Uchar.to_int x < 128 then Buffer.add_utf_8_uchar buffer x
      else Printf.bprintf buffer "\\u{%x}" (Uchar.to_int x))

let word_text names word =
  let add runs x =
    match runs with (y, n) :: earlier when x = y -> (y, n + 1) :: earlier | _ -> (x, 1) :: runs
  in
  let power (x, n) = if n = 1 then names.(x) else sprintf "%s^%d" names.(x) n in
  String.concat "*" (List.rev_map power (List.fold_left add [] (List.map to_int word)))

(* Generators are printed as f1, f2, ..., so their numbers count from 1 here too. *)
let signature_text names ((left, i), right) =
  let parts = [ word_text names left; sprintf "[%s]" (Z.to_string (Z.succ i)); word_text names right ] in
  String.concat "*" (List.filter (( <> ) "") parts)

let order_name : SpecSignatures.module_order -> string = function
  | Dopot -> "dopot" | Dotop -> "dotop" | Schreyer -> "schreyer"

let polynomial_text problem symbols names polynomial =
  let larger_first (_, u) (_, v) =
    match Order.compare_words problem u v with Datatypes.Gt -> -1 | Eq -> 0 | Lt -> 1
  in
  let term (scalar, word) =
    let is_negative, size = Scalar_text.as_factor symbols scalar in
    let factor = if size = "1" then "" else size ^ "*" in
    (is_negative, if word = [] then size else factor ^ word_text names word)
  in
  Scalar_text.sum_text (List.map term (List.stable_sort larger_first polynomial))

(* A polynomial in t, from its coefficients. *)
let series_text coefficients =
  let term degree n =
    let size = Z.to_string (Z.abs n) and power = if degree = 1 then "t" else sprintf "t^%d" degree in
    (Z.sign n < 0, if degree = 0 then size else if size = "1" then power else size ^ "*" ^ power)
  in
  Scalar_text.sum_text
    (List.concat (List.mapi (fun degree n -> if Z.sign n = 0 then [] else [ term degree n ]) coefficients))

let expression_text problem symbols names expression =
  let buffer = Buffer.create 64 in
  let add = Buffer.add_string buffer in
  let rec whole = function
    | Plain f -> add (polynomial_text problem symbols names f)
    | Plus (a, b) -> whole a; add " + "; summand b
    | Minus (a, b) -> whole a; add " - "; summand b
    | Times (a, b) -> summand a; add "*"; summand b
    | Power (a, n) -> bracketed a; add ("^" ^ Z.to_string n)
  and bracketed e = add "("; whole e; add ")"
  and summand = function
    | Plain [ (scalar, _) ] as e when not (fst (Scalar_text.as_factor symbols scalar)) -> whole e
    | (Times _ | Power _) as e -> whole e
    | e -> bracketed e
  in
  whole expression;
  Buffer.contents buffer

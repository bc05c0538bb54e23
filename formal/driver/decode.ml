(* From bytes to the record of theories/File.v. Each read has its own [let], since OCaml leaves the
   order of evaluation open otherwise. *)

open Cbor
open File

let index = below_power 32

(* Letters are unary, so each is built once and shared. *)
let letters =
  let all = Array.make 65536 Datatypes.O in
  for i = 1 to Array.length all - 1 do all.(i) <- Datatypes.S all.(i - 1) done;
  all

let letter r = Z.to_int (below_power 16 r)
let word_of = List.map (Array.get letters)

let keys r count = require r (map r = count) (Printf.sprintf "expected a map with %d keys" count)

let word r = word_of (list letter r)

let fraction r =
  let numerator = whole r in
  let denominator = whole r in
  require r (Z.sign denominator > 0) "expected a positive denominator";
  require r (Z.equal (Z.gcd numerator denominator) Z.one) "a fraction is not in lowest terms";
  (numerator, denominator)

let polynomial r =
  let previous = ref None in
  let term r =
    tuple r 3 "a term: word, numerator, denominator";
    let word = list letter r in
    let coefficient = fraction r in
    require r (!previous < Some word) "terms are unsorted or repeated";
    previous := Some word;
    (coefficient, word_of word)
  in
  list term r

let word_table r =
  let previous = ref [] in
  let entry r =
    let fresh = array r - 1 in
    require r (fresh >= 0) "expected a prefix length";
    let shared = unsigned r in
    require r (Z.leq shared (Z.of_int (List.length !previous))) "expected a prefix of the word before";
    let ending = word_of (repeat fresh letter r) in
    let rec joined shared before =
      match (before, ending) with
      | x :: later, _ when shared > 0 -> x :: joined (shared - 1) later
      | x :: _, y :: _ when x == y -> fail r "a shared prefix is cut short"
      | _ -> ending
    in
    previous := joined (Z.to_int shared) !previous;
    !previous
  in
  list entry r

let multiple r =
  tuple r 3 "a multiple: left, source, right";
  let left = index r in
  let source = index r in
  let right = index r in
  ((left, source), right)

let derivation r =
  tuple r 3 "a derivation: scale, steps, multipliers";
  let scale_of = whole r in
  let multiples_of = list multiple r in
  let multipliers_of = list whole r in
  { scale_of; multiples_of; multipliers_of }

let positions r =
  let previous = ref None in
  let position r =
    let gap = index r in
    let here = match !previous with None -> gap | Some last -> Z.sub last gap in
    require r (Z.sign here >= 0) "expected a gap within the word table";
    previous := Some here;
    here
  in
  list position r

let fact r =
  tuple r 4 "a fact: signature, words, coefficients, derivation";
  let signature_of = optional multiple r in
  let positions_of = positions r in
  let coefficients_of = list whole r in
  let derivation_of = optional derivation r in
  { signature_of; positions_of; coefficients_of; derivation_of }

let signature_basis r =
  let orders = SpecSignatures.[ ("dopot", Dopot); ("dotop", Dotop); ("schreyer", Schreyer) ] in
  let kinds = [ ("recursive", Recursive); ("expanded", Expanded); ("none", Bare) ] in
  let bound r = if next_major r = 4 then Below (multiple r) else AtMost (unsigned r) in
  keys r 4;
  let order_of = field "module_order" (named orders) r in
  let bound_of = field "bound" bound r in
  let representations_of = field "representations" (named kinds) r in
  let pairs_of = field "pairs" (list index) r in
  { order_of; bound_of; representations_of; pairs_of }

let confluence r =
  if next_major r = 3 then named [ ("complete", Basis.Complete) ] r
  else match optional unsigned r with Some top -> Basis.UpTo top | None -> Basis.Unclaimed

let dimension r =
  if next_major r = 3 then named [ ("infinite", Sizes.Infinite) ] r
  else match optional natural r with Some n -> Sizes.Finite n | None -> Sizes.Unknown

let query r =
  keys r 4;
  let polynomial_of = field "polynomial" polynomial r in
  let member_of = field "member" (optional boolean) r in
  let multiplier_of = field "multiplier" whole r in
  let stored_remainder = field "remainder" fact r in
  { polynomial_of; member_of; multiplier_of; stored_remainder }

let side = named Spec.[ ("two-sided", TwoSided); ("left", LeftSided); ("right", RightSided) ]

(* The keys from "problem" on. *)
let certificate file_sections r =
  field "problem" (fun r -> keys r 5) r;
  let file_variables = field "variables" (list code_points) r in
  let file_weights = field "weights" (list index) r in
  let file_blocks = field "blocks" (list index) r in
  let file_side = field "side" side r in
  let file_generators = field "generators" (list polynomial) r in
  let file_words = field "words" word_table r in
  let file_facts = field "facts" (list fact) r in
  let file_signature_basis = field "signature_basis" (optional signature_basis) r in
  let file_basis = field "basis" (list index) r in
  let file_confluence = field "confluence" confluence r in
  let file_dimension = field "dimension" dimension r in
  let file_hilbert = field "hilbert" (list natural) r in
  let file_queries = field "queries" (list query) r in
  { file_sections; file_variables; file_weights; file_blocks; file_side; file_generators;
    file_words; file_facts; file_signature_basis; file_basis; file_confluence; file_dimension;
    file_hilbert; file_queries }

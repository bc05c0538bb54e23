(* The sections of a file, and the file as a whole. *)

open Cbor
open File
open Decode

let nonempty item r =
  let items = list item r in
  require r (items <> []) "an empty section";
  items

let admit_exponent exponent =
  if Z.gt (Z.abs exponent) (Z.of_int 32767) then raise (Over_limit "an exponent is over the limit of 32,767");
  exponent

let packed r =
  tuple r 2 "a polynomial in the parameters: exponents, coefficients";
  let exponents = list (fun r -> admit_exponent (unsigned r)) r in
  let coefficients = list whole r in
  (exponents, coefficients)

let scalar r =
  let power r =
    tuple r 2 "a power: condition, exponent";
    let condition = index r in
    require r (next_major r <= 1) "expected an exponent";
    (condition, admit_exponent (whole r))
  in
  tuple r 3 "a scalar: numerator, divisor, powers";
  let numerator_of = packed r in
  let divisor_of = natural r in
  let powers_of = list power r in
  { numerator_of; divisor_of; powers_of }

let extension r =
  keys r 4;
  let parameters_of = field "parameters" (list code_points) r in
  let root_of = field "root" (optional packed) r in
  let conditions_of = field "conditions" (list packed) r in
  let scalars_of = field "scalars" (list scalar) r in
  { parameters_of; root_of; conditions_of; scalars_of }

let formula r =
  let operation r =
    match next_major r with
    | 4 -> Push (polynomial r)
    | 3 -> named [ ("+", Addition); ("-", Subtraction); ("*", Multiplication) ] r
    | _ -> Exponent (unsigned r)
  in
  tuple r 3 "a formula: expression, first query, squarings";
  let operations_of = list operation r in
  let first_query = index r in
  let squarings_of = list boolean r in
  { operations_of; first_query; squarings_of }

let series r =
  let open Series in
  let growth r =
    if next_major r = 3 then named [ ("exponential", GrowthExponential) ] r
    else match optional index r with Some degree -> GrowthDegree degree | None -> NoGrowth
  in
  tuple r 3 "a series: numerator, denominator, growth";
  let series_numerator = list whole r in
  let series_denominator = list whole r in
  let growth_of = growth r in
  { series_numerator; series_denominator; growth_of }

let power_of_t r =
  let power = whole r in
  require r (Z.fits_int32 power) "expected a power of t that fits 32 bits";
  power

let model r =
  let term r =
    tuple r 5 "a term of a matrix: row, column, power, numerator, denominator";
    let row_of = index r in
    let column_of = index r in
    let t_power = power_of_t r in
    let entry_fraction = fraction r in
    { row_of; column_of; t_power; entry_fraction }
  in
  let eigenvector r =
    tuple r 4 "an eigenvector: line, start, word, power";
    let line_of = index r in
    let start_of = word r in
    let word_of = word r in
    let eigenvalue_power = power_of_t r in
    { line_of; start_of; word_of; eigenvalue_power }
  in
  keys r 4;
  let size_of = field "size" index r in
  let matrices_of = field "matrices" (list (list term)) r in
  let model_refutes = field "refutes" (list index) r in
  let eigenvector_of = field "infinite" (optional eigenvector) r in
  { size_of; matrices_of; model_refutes; eigenvector_of }

let no_sections =
  { file_characteristic = Z.zero; file_extension = None; file_wreath = false; file_module = None;
    file_formulas = []; file_series = None; file_claimed = None; file_models = [] }

let restatement { file_characteristic; file_extension; file_module; _ } r =
  keys r 5;
  let letters_of = field "letters" (list word) r in
  let is_reversed = field "reversed" boolean r in
  let restated_refutes = field "refutes" (list index) r in
  let file_wreath = field "wreath" boolean r in
  field "certificate" (fun r -> keys r 9) r;
  let own = { no_sections with file_characteristic; file_extension; file_module; file_wreath } in
  let inner = certificate own r in
  { letters_of; is_reversed; restated_refutes; inner }

let pair what first second r =
  tuple r 2 what;
  let one = first r in
  (one, second r)

(* In the order of the file, each with the version that brought it. *)
let section_versions =
  [ ("characteristic", 2); ("extension", 2); ("order", 2); ("module", 2); ("formulas", 2);
    ("series", 2); ("claimed", 2); ("models", 3); ("restatement", 3) ]

let section name (known, restated) r =
  let adding known = (known, restated) in
  match name with
  | "characteristic" ->
      let p = unsigned r in
      require r (Z.sign p > 0) "an empty section";
      adding { known with file_characteristic = p }
  | "extension" -> adding { known with file_extension = Some (extension r) }
  | "order" -> adding { known with file_wreath = named [ ("wreath", true) ] r }
  | "module" -> adding { known with file_module = Some (pair "a module: side, rank" side index r) }
  | "formulas" -> adding { known with file_formulas = nonempty formula r }
  | "series" -> adding { known with file_series = Some (series r) }
  | "claimed" ->
      let claimed = pair "a claimed basis: count, degree" index (optional unsigned) r in
      adding { known with file_claimed = Some claimed }
  | "models" -> adding { known with file_models = nonempty model r }
  | _ -> (known, Some (restatement known r))

let sections version r =
  let rec read count allowed needed found =
    if count = 0 then (
      require r (needed >= version) "a lower version would do";
      require r (needed <= version) "expected no section of a later version";
      found)
    else
      let name = text r in
      if not (List.mem_assoc name section_versions) then
        fail r (Printf.sprintf "the section %S is unknown" (String.sub name 0 (min 40 (String.length name))));
      let rec after = function
        | [] -> fail r "a section is repeated or out of order"
        | (own, since) :: later -> if own = name then (since, later) else after later
      in
      let since, later = after allowed in
      read (count - 1) later since (section name found r)
  in
  read (map r) section_versions 1 (no_sections, None)

let document bytes =
  let r = { bytes; at = 0 } in
  require r (skip 0xD9 r && skip 0xD9 r && skip 0xF7 r) "this is not a certificate";
  let key_count = map r in
  require r (key_count > 0) "this is not a certificate";
  let version = field "sigcert" unsigned r in
  require r (Z.leq version (Z.of_int 3)) ("version " ^ Z.to_string version ^ " is newer than this program");
  let version = Z.to_int version in
  require r (version > 0) "this is not a certificate";
  require r (key_count = if version > 1 then 11 else 10) "a key is missing or unknown";
  let known, restatement_of =
    if version > 1 then field "sections" (sections version) r else (no_sections, None)
  in
  let main = certificate known r in
  require r (left r = 0) "bytes follow the certificate";
  { main; restatement_of }

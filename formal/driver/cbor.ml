(* Reads the one encoding that docs/format.md allows for each value. *)

exception Malformed of string
exception Over_limit of string

type reader = { bytes : string; mutable at : int }

let fail r what = raise (Malformed (Printf.sprintf "at byte %d: %s" r.at what))
let require r holds what = if not holds then fail r what
let left r = String.length r.bytes - r.at

let peek r =
  require r (left r > 0) "the file is truncated";
  Char.code r.bytes.[r.at]

let next_major r = peek r lsr 5

let take r length =
  require r (Z.leq length (Z.of_int (left r))) "the file is truncated";
  let taken = String.sub r.bytes r.at (Z.to_int length) in
  r.at <- r.at + String.length taken;
  taken

let big_endian bytes =
  let length = String.length bytes in
  Z.of_bits (String.init length (fun i -> bytes.[length - 1 - i]))

(* The argument of a header of this major type. *)
let header r major expected =
  if next_major r <> major then fail r ("expected " ^ expected);
  let info = peek r land 31 in
  require r (info < 28) "an indefinite length or a reserved header";
  r.at <- r.at + 1;
  if info < 24 then Z.of_int info
  else
    let width = 1 lsl (info - 24) in
    let value = big_endian (take r (Z.of_int width)) in
    let least = if width = 1 then 24 else 1 lsl (4 * width) in
    require r (Z.geq value (Z.of_int least)) "a header is longer than it need be";
    value

let unsigned r = header r 0 "an unsigned integer"

let below_power bits r =
  let value = unsigned r in
  require r (Z.numbits value <= bits) "an integer is out of range";
  value

let whole r =
  match next_major r with
  | 0 -> unsigned r
  | 1 -> Z.lognot (header r 1 "an integer")
  | _ ->
      let tag = header r 6 "an integer" in
      let is_negative = Z.equal tag (Z.of_int 3) in
      require r (is_negative || Z.equal tag (Z.of_int 2)) "expected an integer";
      let digits = take r (header r 2 "the bytes of an integer") in
      require r (String.length digits > 8 && digits.[0] <> '\000') "an integer is longer than it need be";
      if is_negative then Z.lognot (big_endian digits) else big_endian digits

let natural r =
  let value = whole r in
  require r (Z.sign value >= 0) "expected a natural number";
  value

let text r = take r (header r 3 "text")

let code_points r =
  let bytes = text r in
  let check holds = require r holds "text is not UTF-8" in
  let rec from i points =
    if i = String.length bytes then List.rev points
    else
      let lead = Char.code bytes.[i] in
      check (lead < 0x80 || (0xC0 <= lead && lead < 0xF8));
      let more, mask, least =
        if lead < 0x80 then (0, 0x7F, 0)
        else if lead < 0xE0 then (1, 0x1F, 0x80)
        else if lead < 0xF0 then (2, 0x0F, 0x800)
        else (3, 0x07, 0x10000)
      in
      check (i + more < String.length bytes);
      let point = ref (lead land mask) in
      for j = i + 1 to i + more do
        check (Char.code bytes.[j] lsr 6 = 2);
        point := (!point lsl 6) lor (Char.code bytes.[j] land 0x3F)
      done;
      check (!point >= least && Uchar.is_valid !point);
      from (i + more + 1) (Z.of_int !point :: points)
  in
  from 0 []

let length major expected r =
  let count = header r major expected in
  require r (Z.leq count (Z.of_int (left r))) "the file is truncated";
  Z.to_int count

let array = length 4 "an array"
let map = length 5 "a map"
let tuple r count what = if array r <> count then fail r ("expected " ^ what)

let repeat count item r =
  let rec more count items = if count = 0 then List.rev items else more (count - 1) (item r :: items) in
  more count []

let list item r = repeat (array r) item r

let skip byte r = peek r = byte && (r.at <- r.at + 1; true)
let optional item r = if skip 0xF6 r then None else Some (item r)
let boolean r = skip 0xF5 r || if skip 0xF4 r then false else fail r "expected true or false"

let named choices r =
  match List.assoc_opt (text r) choices with
  | Some value -> value
  | None -> fail r ("expected " ^ String.concat " or " (List.map fst choices))

let field key item r =
  require r (text r = key) ("expected the key " ^ key);
  item r

(* The program sigcert-formal. Each file is checked in a process of its own, which gets the large
   stack that the extracted code needs, and whose death is no verdict. *)

type outcome = Verified | Rejected | Malformed | Undecided

let exit_code = function Verified -> 0 | Rejected -> 1 | Malformed -> 2 | Undecided -> 3

(* Apart from the codes with which the shell and the OCaml runtime fail. *)
let worker_code outcome = 40 + exit_code outcome
let worst_first = [ Rejected; Malformed; Undecided; Verified ]

let usage =
  "Usage: sigcert-formal [--full] CERT...\n\n\
   Checks certificates with a function that is proved sound in Coq. - is the standard input.\n\n\
  \  --full  Print bases, normal forms and divisors, however long they are\n\n\
   Exit code: 0 verified, 1 rejected, 2 unreadable or malformed, 3 out of memory or over a\n\
   limit. For several files it is the first of 1, 2, 3, 0 that occurs.\n"

let print path heading lines =
  let is_plain = String.for_all (fun x -> x >= ' ' && x <> '\127') path in
  Printf.printf "%s: %s\n" (if is_plain then path else String.escaped path) heading;
  List.iter (Printf.printf "  %s\n") lines;
  flush stdout

(* A verdict that nobody could read is none. The buffer is dropped, or leaving would write it again. *)
let print_or_leave code path heading lines =
  try print path heading lines
  with Sys_error why ->
    prerr_endline ("sigcert-formal: cannot write the verdict: " ^ why);
    Unix._exit code

let contents path =
  let channel = if path = "-" then stdin else open_in_bin path in
  let buffer = Buffer.create 65536 in
  (try while true do Buffer.add_channel buffer channel 65536 done with End_of_file -> ());
  Buffer.contents buffer

let judge ~full path =
  let rejected why = (Rejected, "rejected", [ why ]) in
  let undecided why = (Undecided, "not checked", [ why ]) in
  try
    let document = Sections.document (contents path) in
    let file = document.main in
    let restated = List.map (fun (r : File.stored_restatement) -> r.inner)
        (Option.to_list document.restatement_of) in
    let has_pairs (c : File.certificate) = Option.is_some c.file_signature_basis in
    let note = if List.exists has_pairs (file :: restated) then [ Report.pairs_note ] else [] in
    let variables = file.file_variables in
    let parameters =
      match file.file_sections.file_extension with Some x -> x.parameters_of | None -> []
    in
    match Certificate.check document with
    | Verified (problem, claims, bounds, divisors) ->
        ( Verified,
          "verified exactly over " ^ Report.field_text problem parameters variables,
          Report.statement ~full problem parameters variables claims bounds divisors @ note )
    | IllFormed why -> rejected (Faults.reason why)
    | Unproved part -> rejected (Faults.fault part)
  with
  | Cbor.Malformed why -> (Malformed, "unreadable or malformed", [ why ])
  | Sys_error why -> (Malformed, "unreadable or malformed", [ String.escaped why ])
  | Cbor.Over_limit why -> undecided why
  | Stack_overflow -> undecided "the stack is too small"
  | Out_of_memory -> undecided "there is too little memory"

let work ~full path =
  (* Each minor collection scans the whole stack, so they should be few. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 4 lsl 20; space_overhead = 200 };
  let outcome, heading, lines = judge ~full path in
  print_or_leave (worker_code Malformed) path heading lines;
  exit (worker_code outcome)

let in_worker ~full path =
  let script = {|ulimit -s 4194304 2>/dev/null || ulimit -s "$(ulimit -H -s)"; exec "$@"|} in
  let mode = if full then "--full-worker" else "--worker" in
  let command = [| "sh"; "-c"; script; "sh"; Sys.executable_name; mode; path |] in
  let no_verdict why = print_or_leave (exit_code Malformed) path "not checked" [ why ]; Undecided in
  match Unix.(waitpid [] (create_process "/bin/sh" command stdin stdout stderr)) with
  | exception Unix.Unix_error (error, _, _) ->
      no_verdict ("cannot run the check: " ^ Unix.error_message error)
  | _, status -> (
      match List.find_opt (fun o -> status = Unix.WEXITED (worker_code o)) worst_first with
      | Some outcome -> outcome
      | None -> no_verdict "the system ended the check, most likely for want of memory")

let () =
  match List.tl (Array.to_list Sys.argv) with
  | [ "--worker"; path ] -> work ~full:false path
  | [ "--full-worker"; path ] -> work ~full:true path
  | [ ("-h" | "--help") ] -> print_string usage
  | arguments ->
      let options, paths = List.partition (fun a -> String.length a > 1 && a.[0] = '-') arguments in
      if paths = [] || List.exists (( <> ) "--full") options then (prerr_string usage; exit 2);
      let outcomes = List.map (in_worker ~full:(options <> [])) paths in
      exit (exit_code (List.find (fun outcome -> List.mem outcome outcomes) worst_first))

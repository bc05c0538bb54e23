(** Writes the check as OCaml, into the current directory. Integers become those of Zarith. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Sigcert Require Import Certificate.

Extraction Blacklist List String Bool Int Option.
Separate Extraction check compare_words.

(** The cover criterion, with trivial syzygies implicit. *)

From Sigcert Require Export Signatures.
From Sigcert Require Import Genuine.

Section Tests.
  Context {Ar : arithmetic} (P : problem) (o : module_order) (gens : list rpoly) (facts : list entry).

  (** The signed sources at these positions. *)
  Definition signed_pairs (pairs : list N) : list (rpoly * signature) :=
    let sources := sources_of gens facts in
    let signatures := table_of (signatures_of gens facts) in
    flat_map (fun k => match item_or None signatures k with
                       | Some t => [(item_or [] sources k, t)]
                       | None => []
                       end) pairs.

  (** The facts that claim a signature have it, those at these positions cover every ambiguity up to
      the degree, and their leading words are [accounted] for. *)
  Definition covered (top : N) (pairs : list N) (accounted : word -> bool) : bool :=
    let leads := map head gens in
    let chosen := signed_pairs pairs in
    genuine P o gens facts
    && forallb (fun '(g, _) => is_empty g || is_headed P g && accounted (head g)) chosen
    && generators_paired P top leads chosen gens
    && ambiguities_settled P o top leads chosen.
End Tests.

Theorem covered_sound `{image} P o top gens facts pairs accounted : keeps_units -> cuts P = [] ->
  derived P gens facts = true -> covered P o gens facts top pairs accounted = true ->
  forall f w, generated P (map embed gens) (Some top) f -> leading P f w ->
  exists l, accounted l = true /\ divides P l w.
Proof.
  intros units one_block D [[[G T]%andb_prop Paired]%andb_prop Settled]%andb_prop f w I L.
  rewrite forallb_forall in T.
  destruct (pairs_account P o top gens (signed_pairs gens facts pairs) one_block) with (f := f) (w := w)
    as (g & m & Ig%T & N & Divides); try easy.
  - intros [|t g] m Ig%T; [now left|right]. apply andb_prop in Ig. now apply is_headed_sound.
  - intros g m (k & _ & Ig)%in_flat_map. destruct (item_or None _ k) eqn:E; [|easy].
    destruct Ig as [[= <- <-]|[]]. now apply genuine_sound.
  - exists (head g). destruct g; [easy|]. now apply andb_prop in Ig.
Qed.

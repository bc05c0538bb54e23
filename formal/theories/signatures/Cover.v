(** The cover criterion, with trivial syzygies implicit. *)

From Sigcert Require Export Signatures.
From Sigcert Require Import Genuine.

(** The signed facts at these positions. *)
Definition signed_pairs (facts : list entry) (pairs : list nat) : list (zpoly * signature) :=
  flat_map (fun k => match nth_error facts k with
                     | Some {| body := g; signed := Some t |} => [(g, t)]
                     | _ => []
                     end) pairs.

(** The facts that claim a signature have it, and those at these positions cover every ambiguity up
    to the degree. *)
Definition covered (P : problem) (o : module_order) (top : N) (gens : list zpoly) (facts : list entry)
  (pairs : list nat) : bool :=
  let leads := map head gens in
  let chosen := signed_pairs facts pairs in
  genuine P o leads (signed_generators gens) facts
  && forallb (fun pair => is_tidy P (fst pair)) chosen
  && generators_paired P top leads chosen gens
  && ambiguities_settled P o top leads chosen.

(** The leading words of the pairs that are not zero. *)
Definition pair_leads (facts : list entry) (pairs : list nat) : list word :=
  flat_map (fun k => match option_map body (nth_error facts k) with Some (t :: _) => [snd t] | _ => [] end) pairs.

Lemma in_signed_pairs facts pairs g t : In (g, t) (signed_pairs facts pairs) ->
  exists k f, In k pairs /\ nth_error facts k = Some f /\ body f = g /\ signed f = Some t.
Proof.
  intros (k & I & H)%in_flat_map. destruct (nth_error facts k) as [[? [?|] ? ?]|] eqn:E; try easy.
  destruct H as [[= -> ->]|[]]. eauto 6.
Qed.

Theorem covered_sound {F : field} P o top gens facts pairs : has_characteristic F (characteristic P) ->
  cuts P = [] -> Forall (tidy P) (map embed gens) -> derived P gens facts = true ->
  covered P o top gens facts pairs = true ->
  forall f, generated P (map embed gens) (Some top) f -> accounts P (pair_leads facts pairs) f.
Proof.
  intros char one_block _ D [[[G T]%andb_true_iff Paired]%andb_true_iff Settled]%andb_true_iff f I w L.
  destruct (pairs_account P o top gens (signed_pairs facts pairs) one_block) with (f := f) (w := w)
    as (g & m & (k & e & Ik & E & <- & _)%in_signed_pairs & N & Divides); try easy.
  - intros g m Ig. apply (is_tidy_sound _ _ char), (proj1 (forallb_forall _ _) T _ Ig).
  - intros g m (k & e & _ & E%nth_error_In & <- & S)%in_signed_pairs.
    apply (genuine_sound P o gens char one_block facts (signed_generators gens));
      auto using generators_truly_signed.
    now rewrite signed_generators_bodies.
  - exists (head (body e)). split; [|easy]. apply in_flat_map. exists k. rewrite E. simpl.
    destruct (body e); simpl; tauto.
Qed.

(** Completeness by the action. The letters act on the finitely many normal words, by a table. If the
    generators act as zero, the normal words are independent, however the table was found. *)

From Sigcert Require Import Rewriting Functionals Overlaps.
From Sigcert Require Tree.
Local Open Scope Z_scope.

(** A normal word, backwards, and the number of its product with each letter. The empty word has
    the number 1, and a number that has no row stands for zero. *)
Record row := { backwards : word; products : list Z }.
Definition action := Tree.tree Z row.

Definition times_letter (rows : action) (i : Z) (x : nat) : Z :=
  match Tree.find i rows with Some r => nth x (products r) 0 | None => i end.
Definition times_word (rows : action) : word -> Z -> Z := fold_left (times_letter rows).

(** * Finding the table. Nothing is proved of this. *)

Module Filling.
  (** A word that has no row yet, backwards, with the numbers of its prefixes, longest first. *)
  Definition waiting := (word * list Z)%type.
  Record state := { rows : action; due : list waiting; longer : list waiting; last_number : Z }.

  (** The row so far is [found], backwards. In an order that goes by length, no later entry is needed. *)
  Definition fill_entry (t : rules) (w : word) (trail : list Z) '(found, s) (x : nat) : list Z * state :=
    match find_prefix (x :: w) t with
    | None =>
        let j := last_number s + 1 in
        (j :: found,
         {| rows := rows s; due := due s; longer := (x :: w, j :: trail) :: longer s;
            last_number := j |})
    | Some ((_, None), _) => (0 :: found, s)
    | Some ((l, Some other), _) =>
        let follow i y := if i =? hd 0 trail then nth y (rev' found) 0 else times_letter (rows s) i y in
        (fold_left follow other (nth (length (tl l)) trail 0) :: found, s)
    end.

  Definition fill_row (t : rules) (letters : word) (most : Z) (s : state) : state + state :=
    match due s, longer s with
    | [], [] => inr s
    | [], next => inl {| rows := rows s; due := rev' next; longer := []; last_number := last_number s |}
    | (w, trail) :: others, _ =>
        if most <? last_number s then inr s else
        let (found, s) := fold_left (fill_entry t w trail) letters ([], s) in
        inl {| rows := Tree.put (hd 0 trail) {| backwards := w; products := rev' found |} (rows s);
               due := others; longer := longer s; last_number := last_number s |}
    end.

  Definition action_within (t : rules) (letters : word) (most : Z) : action :=
    let s := loop (fill_row t letters most)
               {| rows := Tree.Empty; due := [([], [1])]; longer := []; last_number := 1 |} in
    if is_empty (due s) then rows s else Tree.Empty.

  Definition letter_count (w : word) : Z := Z.of_N (count w).

  (** Costs are in looks into the table. *)
  Definition entry_cost : Z := 8.
  Definition overlap_letter_cost : Z := 8.
  Definition sample_size : N := 64.
  Definition most_entries : Z := 2 ^ 24.

  (** With more normal words than this, a sample shows the overlaps to be the cheaper test. *)
  Definition most_words (P : problem) (letters : word) (relations basis : list equation) : Z :=
    let leads := map fst basis in
    let t := index_by (fun l => l) leads in
    let gap := (count leads / sample_size + 1)%N in
    let sample := concat (map_from (fun k l => if (k mod gap <=? 0)%N then [l] else []) 0 leads) in
    let sampled :=
      fold_left (fun n l =>
        fold_left (fun n '(k, (_, a, _)) => n + letter_count a + letter_count k)
          (bare_ambiguities P t l) n) sample 0 in
    let for_each_word :=
      fold_left (fun n '(u, v) =>
        n + letter_count u + match v with Some v => letter_count v | None => 0 end)
        relations (entry_cost * letter_count letters) in
    Z.min (sampled * Z.of_N gap * overlap_letter_cost / for_each_word)
      (most_entries / letter_count letters).
End Filling.

(** * The test *)

Definition has_word (rows : action) (i : Z) (w : word) : bool :=
  match Tree.find i rows with Some r => word_eqb (backwards r) w | None => false end.

Definition keeps_equation (rows : action) (i : Z) (e : equation) : bool :=
  match snd e with
  | Some v => times_word rows (fst e) i =? times_word rows v i
  | None => if Tree.find (times_word rows (fst e) i) rows then false else true
  end.

Definition is_action (t : rules) (letters : word) (relations : list equation) (rows : action) : bool :=
  has_word rows 1 []
  && Tree.all (fun i r =>
       forallb (fun x =>
         let w := x :: backwards r in
         if find_prefix w t then true else has_word rows (nth x (products r) 0) w) letters
       && forallb (keeps_equation rows i) relations) rows.

(** [false] says nothing: the basis may be incomplete, or its overlaps may be the cheaper test. *)
Definition is_complete_by_action {Ar : arithmetic} (P : problem) (gens basis : list rpoly) : bool :=
  match kind P, as_equations gens, as_equations basis with
  | TwoSided, Some relations, Some equations =>
      let letters := alphabet P in
      let t := rules_of equations in
      let most := Filling.most_words P letters relations equations in
      forallb (all_valid P) gens && is_action t letters relations (Filling.action_within t letters most)
  | _, _, _ => false
  end.

Section Soundness.
  Context {F : field} (P : problem) (rows : action) (equations relations : list equation).
  Add Field laws : field_laws.
  Hypothesis two_sided : kind P = TwoSided.
  Hypothesis accepted :
    is_action (rules_of equations) (alphabet P) relations rows = true.

  (** The word that number i becomes by w. A letter that is no variable is kept, and starts anew. *)
  Fixpoint acted (i : Z) (w : word) : option word :=
    let own := option_map (fun r => rev (backwards r)) (Tree.find i rows) in
    match w with
    | [] => own
    | x :: u => if valid_b P [x] then acted (times_letter rows i x) u
                else match own, acted 1 u with Some p, Some q => Some (p ++ x :: q) | _, _ => None end
    end.

  Lemma acted_valid u b : valid P u -> forall i, acted i (u ++ b) = acted (times_word rows u i) b.
  Proof.
    induction 1 as [|x u Hx _ IH]; intros i; [easy|]. cbn [app acted].
    now rewrite (proj2 (valid_b_spec P [x])), IH by now constructor.
  Qed.

  Lemma acted_zero i w : Tree.find i rows = None -> acted i w = None.
  Proof.
    intros E. induction w; cbn [acted]; unfold times_letter; rewrite E; [|destruct (valid_b _ _)]; easy.
  Qed.

  Lemma row_accepted i r : Tree.find i rows = Some r ->
    (forall x, valid P [x] -> find_prefix (x :: backwards r) (rules_of equations) = None ->
               has_word rows (times_letter rows i x) (x :: backwards r) = true)
    /\ forall e, In e relations -> keeps_equation rows i e = true.
  Proof.
    intros E. pose proof accepted as [_ All%Tree.all_spec]%andb_prop.
    pose proof (Tree.every_find _ _ _ _ All E) as [Letters Relations]%andb_prop.
    rewrite forallb_forall in Letters, Relations. split; [|easy]. intros x Hx%Forall_inv Normal.
    specialize (Letters x). cbv zeta in Letters. unfold times_letter.
    rewrite E, Normal in *. apply Letters, in_seq. lia.
  Qed.

  Lemma acted_normal w : forall i p, has_word rows i p = true ->
    ~ divisible P (map fst equations) (rev p ++ w) -> acted i w = Some (rev p ++ w).
  Proof.
    pose proof accepted as [Start _]%andb_prop.
    pose proof (fun a b => two_sided_allowed P a b two_sided) as Any.
    induction w as [|x w IH]; intros i p Has Normal; unfold has_word in Has; cbn [acted];
      (destruct (Tree.find i rows) as [r|] eqn:E; [apply word_eqb_spec in Has as <-|easy]);
        cbn [option_map].
    - now rewrite app_nil_r.
    - change (x :: w) with ([x] ++ w) in *. rewrite app_assoc in *. destruct (valid_b P [x]) eqn:Valid.
      + apply (IH _ (x :: backwards r)); [|easy]. apply (row_accepted _ _ E); [now apply valid_b_spec|].
        destruct (find_prefix _ _) as [[e earlier]|] eqn:Found; [|easy].
        apply rule_found in Found as [Rule Found].
        destruct Normal. exists (fst e). split; [now apply in_map|]. exists (rev earlier), w.
        now rewrite app_assoc, <- Found.
      + rewrite (IH 1 [] Start); [now rewrite <- app_assoc|]. contradict Normal.
        apply (divisible_divides _ _ _ _ Normal). exists (rev (backwards r) ++ [x]), [].
        now rewrite app_nil_r.
  Qed.

  Lemma acted_equation u other b :
    In (u, other) relations -> valid P u -> (forall v, other = Some v -> valid P v) ->
    forall a i, acted i (a ++ u ++ b)
                = match other with Some v => acted i (a ++ v ++ b) | None => None end.
  Proof.
    intros Listed Vu Vv. induction a as [|x a IH]; intros i; cbn [app acted].
    - destruct (Tree.find i rows) as [r|] eqn:E; [|destruct other; now rewrite !acted_zero].
      apply (row_accepted _ _ E) in Listed. unfold keeps_equation in Listed. cbn [fst snd] in Listed.
      destruct other as [v|]; rewrite !acted_valid by auto; [now apply Z.eqb_eq in Listed as ->|].
      apply acted_zero. now destruct (Tree.find (times_word _ _ _) _).
    - rewrite !IH. destruct other; [easy|]. now destruct (valid_b _ _), (Tree.find i rows).
  Qed.

  Variables gens G : list poly.
  Hypothesis related : forall g, In g gens ->
    g = [] \/ words_are (valid P) g /\ exists e, In e relations /\ states g e.
  Hypothesis in_ideal : members P gens G.
  Hypothesis leads_listed : forall e, In e equations -> In (fst e) (map head G).

  (** The coefficient of l in what the empty word becomes. *)
  Definition reaches (l w : word) : K :=
    match acted 1 w with Some u => if word_eqb u l then one else zero | None => zero end.

  Lemma reaches_ideal l f : generated P gens None f -> paired (reaches l) f = zero.
  Proof.
    apply paired_span.
    intros ? (a & g & b & [->|(Valid & [u other] & Listed & c & ->)]%related & _ & _ & ->); [easy|].
    apply Forall_cons_iff in Valid as [Vu Vv]. cbn [wrap map paired fst snd] in *. unfold reaches at 1.
    rewrite (acted_equation u other); trivial; [|intros v ->; exact (Forall_inv Vv)].
    destruct other; cbn [term_of map paired fst snd]; unfold reaches; ring.
  Qed.

  Lemma reaches_normal l w :
    ~ divisible P (map head G) w -> reaches l w = if word_eqb w l then one else zero.
  Proof.
    intros Normal. pose proof accepted as [Start _]%andb_prop. unfold reaches.
    rewrite (acted_normal w 1 []); trivial.
    contradict Normal. destruct Normal as (? & (e & <- & He)%in_map_iff & D). exists (fst e). auto.
  Qed.

  Lemma leading_vanishes l f w : generated P gens None f -> leading P f w ->
    (forall u, precedes P u w -> reaches l u = zero) -> reaches l w = zero.
  Proof.
    intros Member%(reaches_ideal l) [Occurs Top] Below.
    rewrite (paired_apart _ w), paired_zero in Member.
    - transitivity ((coefficient f w * reaches l w + zero) / coefficient f w)%K;
        [|rewrite Member]; now field.
    - intros u [Differs [->|]%Top]%occurs_part; [|auto].
      now rewrite (proj2 (word_eqb_spec w w)) in Differs.
  Qed.

  Theorem action_accounts f : generated P gens None f -> accounts P (map head G) f.
  Proof.
    intros Member l Leading. pose proof (divisible_b_spec P (map head G)) as Decide.
    destruct (divisible_b P (map head G) l) eqn:Normal; [now apply Decide|].
    destruct (F_1_neq_0 field_laws).
    rewrite <- (leading_vanishes l f l Member Leading).
    { rewrite reaches_normal, (proj2 (word_eqb_spec l l)); trivial. rewrite <- Decide. congruence. }
    intros u. induction u as [u IH] using (well_founded_ind (precedes_well_founded P)). intros Below.
    destruct (divisible_b P (map head G) u) eqn:D.
    - apply Decide in D as (? & (g & <- & (Hg & Headed & _)%in_ideal)%in_map_iff & a & b & Sides & ->).
      apply (leading_vanishes l (wrap a g b)); eauto using generated_wrap, precedes_transitive.
      rewrite <- head_wrap by now intros ->. now apply headed_leading, headed_wrap.
    - rewrite reaches_normal by (rewrite <- Decide; congruence). destruct (word_eqb u l) eqn:E; [|easy].
      apply word_eqb_spec in E as ->. now apply precedes_irreflexive in Below.
  Qed.
End Soundness.

Theorem complete_by_action_sound `{image} P gens basis : members P (map embed gens) (map embed basis) ->
  is_complete_by_action P gens basis = true ->
  forall f, generated P (map embed gens) None f -> accounts P (map head basis) f.
Proof.
  intros Members. unfold is_complete_by_action. destruct (kind P) eqn:Two; try easy.
  destruct (as_equations gens) as [relations|] eqn:Gens, (as_equations basis) as [equations|] eqn:Basis;
    try easy.
  intros [Valid Accepted]%andb_prop. rewrite <- heads_embed.
  apply (action_accounts P _ _ _ Two Accepted); trivial.
  - intros ? (g & <- & Hg)%in_map_iff.
    destruct (proj2 (as_equations_sound _ _ Gens) g Hg) as [->|]; [now left|].
    right. split; [|easy]. apply all_valid_words. exact (proj1 (forallb_forall _ _) Valid g Hg).
  - intros e (g & Hg & c & E)%(proj1 (as_equations_sound _ _ Basis)).
    apply (in_map embed), (in_map head) in Hg. now rewrite E in Hg.
Qed.

(** The words of an algebra and those of a module over it. *)

From Sigcert Require Export Reversal.

(** * In a right module *)

Section Words.
  Variable first : nat.

  Definition acting_b : word -> bool := forallb (fun x => x <? first).
  Definition is_of_module (w : word) : bool :=
    match w with [] => false | m :: u => negb (m <? first) && acting_b u end.

  Definition are_alike (ws : list word) : bool := forallb acting_b ws || forallb is_of_module ws.

  Lemma acting_b_spec u : acting_b u = true <-> acting first u.
  Proof.
    unfold acting_b, acting. rewrite forallb_forall, Forall_forall. now setoid_rewrite Nat.ltb_lt.
  Qed.

  Lemma acting_b_app u v : acting_b (u ++ v) = acting_b u && acting_b v.
  Proof. apply forallb_app. Qed.

  Lemma is_of_module_spec w :
    is_of_module w = true <-> exists m u, w = m :: u /\ acting first u /\ first <= m.
  Proof.
    destruct w as [|m u]; [split; [easy|now intros (? & ? & ? & _)]|]. cbn [is_of_module].
    rewrite andb_true_iff, negb_true_iff, Nat.ltb_ge, acting_b_spec.
    split; [exists m, u; tauto|now intros (? & ? & [= <- <-] & ?)].
  Qed.

  Lemma is_of_module_app w b : is_of_module w = true -> is_of_module (w ++ b) = acting_b b.
  Proof.
    destruct w as [|m u]; [easy|]. cbn [is_of_module app]. rewrite acting_b_app, andb_assoc.
    now intros ->.
  Qed.

  Lemma module_not_acting w : is_of_module w = true -> acting_b w = false.
  Proof.
    destruct w as [|m u]; [easy|]. cbn [is_of_module acting_b forallb]. now destruct (m <? first).
  Qed.

  Lemma are_alike_spec ws : are_alike ws = true ->
    (forall u, In u ws -> acting_b u = true) \/ (forall u, In u ws -> is_of_module u = true).
  Proof. unfold are_alike. now rewrite orb_true_iff, !forallb_forall. Qed.

  Lemma alike_acting ws u v : are_alike ws = true -> In u ws -> In v ws -> acting_b u = acting_b v.
  Proof. intros [H|H]%are_alike_spec Hu Hv; [now rewrite !H|now rewrite !module_not_acting by auto]. Qed.

  (** A word of the module stays one when a factor gives way to one like it, unless that is put
      before the generator. *)
  Lemma alike_replaced ws a l u b : are_alike ws = true -> In l ws -> In u ws -> (l = [] -> u = []) ->
    is_of_module (a ++ l ++ b) = true -> is_of_module (a ++ u ++ b) = true.
  Proof.
    intros Alike Hl Hu Empty. destruct a as [|m a]; cbn [app is_of_module].
    2: now rewrite !acting_b_app, (alike_acting ws l u).
    destruct (are_alike_spec _ Alike) as [H|H]; [|now rewrite !is_of_module_app by auto].
    destruct l as [|x l]; [now rewrite Empty|]. apply H, andb_prop in Hl as [Hx _].
    cbn [app is_of_module]. now rewrite Hx.
  Qed.

  (** What comes before the first generator of the module, and the rest. *)
  Fixpoint parted (w : word) : word * word :=
    match w with
    | [] => ([], [])
    | x :: w' => if x <? first then (x :: fst (parted w'), snd (parted w')) else ([], w)
    end.

  Lemma parted_app a w : acting_b a = true -> parted (a ++ w) = (a ++ fst (parted w), snd (parted w)).
  Proof.
    induction a as [|x a IH]; [now destruct (parted w) eqn:E|]. intros [Hx Ha]%andb_prop.
    cbn [app parted]. now rewrite Hx, IH.
  Qed.

  Lemma parted_module w b : is_of_module w = true -> parted (w ++ b) = ([], w ++ b).
  Proof. destruct w as [|m u]; [easy|]. cbn [is_of_module app parted]. now destruct (m <? first). Qed.

  Lemma parted_spec w : let (a, b) := parted w in
    w = a ++ b /\ acting_b a = true /\ match b with [] => True | m :: _ => m <? first = false end.
  Proof.
    induction w as [|x w IH]; [easy|]. cbn [parted]. destruct (x <? first) eqn:E; [|easy].
    destruct (parted w) as [a b], IH as (-> & Ha & Hb). repeat split; trivial. now apply andb_true_intro.
  Qed.
End Words.

(** * On either side *)

Definition acts_from_left (M : subject) : bool := match M with OfLeftModule _ => true | _ => false end.

(** With the generator of the module in front. *)
Definition turn (M : subject) : word -> word := directed (acts_from_left M).

Lemma turn_twice M w : turn M (turn M w) = w.
Proof. apply directed_twice. Qed.

Lemma turn_all M (Q : nat -> Prop) w : Forall Q (turn M w) <-> Forall Q w.
Proof. split; [rewrite <- (turn_twice M w) at 2|]; apply directed_all. Qed.

Lemma turn_wrap P M a b : valid P a -> valid P b ->
  exists a' b', valid P a' /\ valid P b' /\ forall u, turn M (a ++ u ++ b) = a' ++ turn M u ++ b'.
Proof.
  intros Va Vb. do 2 eexists. repeat split; [..|intros u; apply directed_wrap];
    apply directed_all; now destruct (acts_from_left M).
Qed.

Lemma words_turned P M first w : M = OfLeftModule first \/ M = OfRightModule first ->
  words_of P M w <-> valid P w /\ is_of_module first (turn M w) = true.
Proof.
  unfold turn. rewrite is_of_module_spec, directed_rev. intros [-> | ->]; [|easy].
  apply and_iff_compat_l. cbn [acts_from_left]. split.
  - intros (u & m & -> & Hu%Forall_rev & Hm). exists m, (rev u). now rewrite rev_unit.
  - intros (m & u & E & Hu%Forall_rev & Hm). exists (rev u), m. now rewrite <- (rev_involutive w), E.
Qed.

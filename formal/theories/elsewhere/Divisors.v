(** From the demands over Q to a short list of integers: where none of these vanishes, all the demands
    are met. *)

From Sigcert Require Export Integers.
Local Open Scope Z_scope.

Definition is_sign (n : Z) : bool := Z.abs n =? 1.

Fixpoint content (common : Z) (numbers : list Z) : Z :=
  match numbers with
  | n :: later => if is_sign common then common else content (common_factor common n) later
  | [] => common
  end.

(** n without the primes of m. Squaring takes high powers out in few rounds. *)
Fixpoint stripped (rounds : nat) (m n : Z) : Z :=
  match rounds with
  | O => n
  | S later =>
      let c := common_factor n m in
      if (1 <? c) && (c * (m / c) =? m) && (c * (n / c) =? n) then stripped later (c * c) (n / c) else n
  end.

Definition without (m n : Z) : Z := stripped 64 m n.

(** Its primes among so many numbers from p on, and what is left. Nothing is proved of this. *)
Fixpoint split_off (trials : nat) (p n : Z) : list Z :=
  match trials with
  | S later =>
      if n <? p * p then (if is_sign n then [] else [n])
      else if n mod p =? 0 then p :: split_off later (p + 1) (without p n) else split_off later (p + 1) n
  | O => if is_sign n then [] else [n]
  end.

(** A longer product would make each gcd slow, so from there on numbers are listed as they come. *)
Definition longest_product : Z := Z.shiftl 1 2048.

(** The list so far, and a product of numbers in it. *)
Definition absorb (state : list Z * Z) (d : list Z) : list Z * Z :=
  let (listed, product) := state in
  let n := content 0 d in
  if is_sign n then state else if longest_product <? product then (n :: listed, product) else
  let remaining := without product n in
  if is_sign remaining then state else
  let fresh := split_off (64 * 64) 2 (Z.abs remaining) in
  let more := fold_right Z.mul 1 fresh in
  if is_sign (without more remaining) then (fresh ++ listed, more * product)
  else (remaining :: listed, product).

Definition divisors_of (ds : list (list Z)) : list Z := fst (fold_left absorb ds ([], 1)).

Section Soundness.
  Context {F : field}.
  Add Field laws : field_laws.
  Local Notation stays n := (of_Z n <> zero).

  Lemma product_stays m n : stays (m * n) <-> stays m /\ stays n.
  Proof.
    rewrite of_Z_mul. split; [|now intros []; apply mul_nonzero].
    intros H. split; contradict H; rewrite H; ring.
  Qed.

  Lemma abs_vanishes n : of_Z (Z.abs n) = zero <-> of_Z n = zero.
  Proof.
    destruct (Z.abs_eq_or_opp n) as [-> | ->]; [easy|]. split; intros H; [rewrite <- (Z.opp_involutive n)|];
      rewrite of_Z_opp, H; ring.
  Qed.

  Lemma sign_stays n : is_sign n = true -> stays n.
  Proof. intros E%Z.eqb_eq. rewrite <- abs_vanishes, E. apply field_laws. Qed.

  Lemma common_factor_vanishes m n : of_Z m = zero -> of_Z n = zero -> of_Z (common_factor m n) = zero.
  Proof.
    intros Hm Hn. apply (Loops.loop_keeps (fun p => of_Z (fst p) = zero /\ of_Z (snd p) = zero)).
    - intros [a b] [Ha Hb]. destruct (Z.eqb_spec b 0); cbn [Loops.reached fst snd] in *; split; trivial.
      rewrite Z.mod_eq, <- Z.add_opp_r, of_Z_add, of_Z_opp, of_Z_mul, Ha, Hb by easy. ring.
    - now split; apply abs_vanishes.
  Qed.

  Lemma content_stays numbers : forall common, stays (content common numbers) ->
    stays common \/ Exists (fun n => stays n) numbers.
  Proof.
    induction numbers as [|n later IH]; intros common; cbn [content]; [auto|].
    destruct (is_sign common); [auto|]. intros [H|H]%IH; [|auto].
    destruct (equal_or_not (of_Z common) zero), (equal_or_not (of_Z n) zero); auto.
    destruct H. now apply common_factor_vanishes.
  Qed.

  Lemma stripped_stays rounds : forall m n, stays m -> stays (stripped rounds m n) -> stays n.
  Proof.
    induction rounds as [|rounds IH]; intros m n Hm; cbn [stripped]; [easy|]. set (c := common_factor n m).
    destruct (_ && _) eqn:Divides; [|easy].
    apply andb_prop in Divides as [[_ Em%Z.eqb_eq]%andb_prop En%Z.eqb_eq].
    rewrite <- Em in Hm. apply product_stays in Hm as [Hc _].
    intros H%IH; [rewrite <- En|]; now apply product_stays.
  Qed.

  Lemma all_stay numbers : Forall (fun n => stays n) numbers -> stays (fold_right Z.mul 1 numbers).
  Proof. induction 1; [apply field_laws|now apply product_stays]. Qed.

  Let all_listed (state : list Z * Z) : Prop := Forall (fun n => stays n) (fst state).

  Lemma absorb_sound state d : all_listed (absorb state d) ->
    all_listed state /\ (stays (snd state) -> stays (snd (absorb state d)) /\ stays (content 0 d)).
  Proof.
    destruct state as [listed product]. unfold absorb, all_listed.
    assert (Without : forall m n, stays m -> stays (without m n) -> stays n) by apply stripped_stays.
    destruct (is_sign (content 0 d)) eqn:Sign; [auto using sign_stays|].
    destruct (_ <? _); [now intros []%Forall_cons_iff|].
    destruct (is_sign (without product _)) eqn:Known; [eauto using sign_stays|].
    generalize (split_off (64 * 64) 2 (Z.abs (without product (content 0 d)))). intros fresh.
    destruct (is_sign (without (fold_right _ _ _) _)) eqn:Split; cbn [fst snd].
    - intros [Fresh%all_stay Listed]%Forall_app. rewrite product_stays. eauto 7 using sign_stays.
    - intros []%Forall_cons_iff. eauto.
  Qed.

  Theorem divisors_meet ds : Forall (fun n => stays n) (divisors_of ds) ->
    Forall (Exists (fun n => stays n)) ds.
  Proof.
    enough (H : forall state, all_listed (fold_left absorb ds state) ->
                  all_listed state /\ (stays (snd state) -> Forall (Exists (fun n => stays n)) ds)).
    { intros Listed. apply (H ([], 1) Listed), field_laws. }
    induction ds as [|d ds IH]; [now intros|]. intros state [[Listed Step]%absorb_sound Later]%IH.
    split; [exact Listed|]. intros [Product [Zero|Own]%content_stays]%Step; [easy|auto].
  Qed.
End Soundness.

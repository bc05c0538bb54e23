(** Words as integers, and sums of terms as lists that rise by these. Products and comparisons of
    words then take a few operations, however long the words are. *)

From Sigcert Require Export Arithmetic Words.
Local Open Scope Z_scope.

(** * The code of a word *)

Definition base_of (P : problem) : Z := Z.of_nat (length (weights P)).

Section Codes.
  Variable base : Z.

  (** The digits are 1 to [base], and the first letter is the lowest. *)
  Definition digit (x : nat) : Z := Z.of_nat (S x).
  Definition code (w : word) : Z := fold_right (fun x k => digit x + base * k) 0 w.

  (** What the code of a word is multiplied by when w is put before it. *)
  Definition stride (w : word) : Z := fold_right (fun _ s => base * s) 1 w.

  Definition machine_limit : Z := 2 ^ 45.

  (** Arithmetic on large integers is slow, so the digits are gathered in runs that stay small. *)
  Fixpoint encode_after (k s : Z) (w : word) : Z * Z :=
    match w with
    | [] => (k, s)
    | x :: u => if s <? machine_limit then encode_after (k + s * digit x) (s * base) u
                else let (k', s') := encode_after (digit x) base u in (k + s * k', s * s')
    end.
  Definition encode : word -> Z * Z := encode_after 0 1.

  Lemma encode_spec w : encode w = (code w, stride w).
  Proof.
    enough (H : forall k s, encode_after k s w = (k + s * code w, s * stride w))
      by (unfold encode; rewrite H; f_equal; ring).
    unfold code, stride. induction w as [|x w IH]; intros k s; cbn [encode_after fold_right];
      [|destruct (s <? machine_limit); rewrite IH]; f_equal; ring.
  Qed.

  Lemma code_app u v : code (u ++ v) = code u + stride u * code v.
  Proof. unfold code, stride. induction u as [|x u IH]; cbn [app fold_right]; [|rewrite IH]; ring. Qed.

  Lemma stride_app u v : stride (u ++ v) = stride u * stride v.
  Proof. unfold stride. induction u as [|x u IH]; cbn [app fold_right]; [|rewrite IH]; ring. Qed.
End Codes.

Lemma code_injective P u v : valid P u -> valid P v -> code (base_of P) u = code (base_of P) v -> u = v.
Proof.
  assert (Sign : forall w, 0 <= code (base_of P) w).
  { unfold code, digit, base_of. induction w; cbn [fold_right]; nia. }
  assert (Cons : forall x w, code (base_of P) (x :: w) = Z.of_nat (S x) + base_of P * code (base_of P) w)
    by reflexivity.
  intros Vu. revert v. induction Vu as [|x u Hx _ IH]; intros v [|y w Hy Vw]; trivial; rewrite !Cons.
  - specialize (Sign w). change (code _ []) with 0. unfold base_of in *. nia.
  - specialize (Sign u). change (code _ []) with 0. unfold base_of in *. nia.
  - intros E. destruct (Z.div_mod_unique (base_of P) (code (base_of P) u) (code (base_of P) w)
                          (Z.of_nat x) (Z.of_nat y)); [unfold base_of in *; lia..|].
    f_equal; [lia|auto].
Qed.

(** * Sums *)

Section Merging.
  Context {Ar : arithmetic} {X : Type}.

  (** A term has a code, a number, and what else its user wants to know of its word. *)
  Inductive coded := Ended | Coded (key : Z) (about : X) (amount : R) (later : coded).

  Fixpoint merge (f g : coded) : coded :=
    match f with
    | Ended => g
    | Coded j x c f' => (fix with_f g :=
        match g with
        | Ended => f
        | Coded k y d g' =>
            match j ?= k with
            | Eq => Coded j x (radd c d) (merge f' g')
            | Lt => Coded j x c (merge f' g)
            | Gt => Coded k y d (with_f g')
            end
        end) g
    end.

  (** Partial sums of 1, 2, 4, ... summands, so that each term takes part in few merges. *)
  Fixpoint pile_on (f : coded) (pile : list coded) : list coded :=
    match pile with
    | [] => [f]
    | Ended :: larger => f :: larger
    | g :: larger => Ended :: pile_on (merge f g) larger
    end.

  Definition pile_sum (pile : list coded) : coded := fold_left merge pile Ended.

  Fixpoint all_zero (f : coded) : bool :=
    match f with Ended => true | Coded _ _ c later => is_zero c && all_zero later end.

  Fixpoint every (Q : Z -> X -> Prop) (f : coded) : Prop :=
    match f with Ended => True | Coded k x _ later => Q k x /\ every Q later end.

  Lemma every_merge Q f : forall g, every Q f -> every Q g -> every Q (merge f g).
  Proof.
    induction f as [|j x c f IHf]; [easy|]. induction g as [|k y d g IHg]; [easy|].
    intros Hf Hg. pose proof Hf as []. pose proof Hg as []. cbn [merge].
    destruct (j ?= k); split; auto.
  Qed.

  Lemma every_pile_on Q pile : forall f,
    every Q f -> Forall (every Q) pile -> Forall (every Q) (pile_on f pile).
  Proof.
    induction pile as [|g pile IH]; intros f Hf H; [now constructor|].
    apply Forall_cons_iff in H as [Hg H].
    destruct g; constructor; cbn [every]; auto using every_merge.
  Qed.

  Lemma every_pile_sum Q pile : Forall (every Q) pile -> every Q (pile_sum pile).
  Proof.
    unfold pile_sum. intros H. generalize (I : every Q Ended). generalize Ended.
    induction H; cbn [fold_left]; auto using every_merge.
  Qed.

  Context {F : field} {Im : image}.
  Add Field laws : field_laws.
  Local Open Scope K_scope.

  (** The value of a linear form, which is given on the codes. *)
  Fixpoint total (form : Z -> K) (f : coded) : K :=
    match f with Ended => zero | Coded k _ c later => phi c * form k + total form later end.

  Definition pile_total (form : Z -> K) : list coded -> K :=
    fold_right (fun f s => total form f + s) zero.

  Lemma total_merge form f : forall g, total form (merge f g) = total form f + total form g.
  Proof.
    induction f as [|j x c f IHf]; [intros; cbn; ring|]. induction g as [|k y d g IHg]; [cbn; ring|].
    cbn [merge] in *. destruct (Z.compare_spec j k) as [->| |]; cbn [total] in *;
      rewrite ?IHf, ?IHg, ?phi_add; cbn [total]; ring.
  Qed.

  Lemma total_pile_on form pile :
    forall f, pile_total form (pile_on f pile) = total form f + pile_total form pile.
  Proof.
    unfold pile_total. induction pile as [|[] pile IH]; intros f; cbn [pile_on fold_right];
      rewrite ?IH, ?total_merge; cbn [total]; ring.
  Qed.

  Lemma total_pile_sum form pile : total form (pile_sum pile) = pile_total form pile.
  Proof.
    enough (H : forall f, total form (fold_left merge pile f) = total form f + pile_total form pile)
      by (unfold pile_sum; rewrite H; cbn; ring).
    unfold pile_total. induction pile as [|g pile IH]; intros f; cbn; rewrite ?IH, ?total_merge; ring.
  Qed.

  Lemma total_zero form f : all_zero f = true -> total form f = zero.
  Proof.
    induction f as [|k x c f IH]; [easy|]. intros [Z%phi_zero L%IH]%andb_prop. cbn. rewrite Z, L. ring.
  Qed.
End Merging.
Arguments coded {Ar} X.

(** The form that gives the coefficient of w. *)
Definition picks {F : field} (P : problem) (w : word) (k : Z) : K :=
  if valid_b P w && (k =? code (base_of P) w) then one else zero.

Lemma picks_code {F : field} P w u : valid P u ->
  picks P w (code (base_of P) u) = if list_eq_dec Nat.eq_dec u w then one else zero.
Proof.
  intros Vu. unfold picks. destruct (list_eq_dec _ u w) as [<-|Differ].
  - apply valid_b_spec in Vu. now rewrite Vu, Z.eqb_refl.
  - destruct (_ && _) eqn:E; [|easy]. apply andb_prop in E as [Vw%valid_b_spec E%Z.eqb_eq].
    destruct Differ. now apply (code_injective P).
Qed.

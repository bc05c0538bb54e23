(** The two kinds of order differ. With the levels x < y, the polynomial xy − yx² is monic in the
    wreath order, and not in the block order. *)

From Sigcert Require Import Arithmetic Fields Examples.

Definition doubling : stated := [(Whole 1, [0; 1]); (Whole (-1), [1; 0; 0])].

Definition two_levels (is_wreath : bool) : problem := {|
  characteristic := 0; equations := []; conditions := [];
  weights := [1; 1]%positive; cuts := [1]; wreath := is_wreath; kind := TwoSided;
  generators := [doubling] |}.

Lemma wreath_ranks : precedes (two_levels true) [1; 0; 0] [0; 1].
Proof. right. split; [reflexivity|]. exists [], [], [0], [[0; 0]], [[]]. repeat split. now left. Qed.

Lemma blocks_rank : ~ precedes (two_levels false) [1; 0; 0] [0; 1].
Proof. now intros [|[_ [|[]]]]. Qed.

Lemma monic_in_wreath_order {F : field} : holds (two_levels true) (Interreduced [doubling]).
Proof.
  assert (One : coefficient (value doubling) [0; 1] = one).
  { simpl. now rewrite !(Radd_0_l (F_R field_laws)), (Radd_comm (F_R field_laws)),
      (Radd_0_l (F_R field_laws)). }
  split.
  - constructor; [|constructor]. apply span_one. exists [], doubling, []. repeat split; now constructor.
  - intros [|? [|]] g after E; try discriminate. injection E as <- <-.
    split; [|now intros w _ (? & ? & [] & _)].
    exists [0; 1]. repeat split; [|intros w [<-|[<-|[]]]%occurs_in; auto using wreath_ranks|exact One].
    intros Zero. apply (F_1_neq_0 field_laws). now rewrite <- One.
Qed.

Lemma not_monic_in_block_order : ~ @holds rationals (two_levels false) (Interreduced [doubling]).
Proof.
  intros [_ H]. destruct (H [] _ [] eq_refl) as [(l & [[<-|[<-|[]]]%occurs_in Largest] & One) _];
    [|easy].
  destruct (Largest [1; 0; 0]) as [|[]%blocks_rank]; easy.
Qed.

Theorem order_matters :
  is_true (two_levels true) (Interreduced [doubling])
  /\ ~ is_true (two_levels false) (Interreduced [doubling]).
Proof.
  split; [intros F _; apply monic_in_wreath_order|].
  now apply refuted_over_rationals, not_monic_in_block_order.
Qed.

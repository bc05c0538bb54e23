(** What a part of the check returns: claims, with the numbers that they need not to vanish. *)

From Sigcert Require Export Arithmetic.

(** The part of the evidence that does not hold. *)
Inductive fault :=
  | BadGenerators | BadFacts | BadBasis | BadCover | BadDiamond
  | BadModule | BadDimension | BadHilbert | BadSeries | BadGrowth
  | BadQuery | BadFormula | BadClaimed
  | BadModel | BadEigenvector | BadRefutation | BadRestatement | BadInside (part : fault)
  | MayVanish.

Notation "'ensure' test 'otherwise' why ; next" := (if test then next else inl why)
  (at level 200, test at level 100, why at level 0, right associativity).

Section Findings.
  Context {Ar : arithmetic}.

  Record findings := { found : list claim; demands : list demand }.
  Definition outcome := (fault + findings)%type.

  Definition conclude (claims : list claim) (ds : list demand) : outcome :=
    inr {| found := claims; demands := ds |}.

  (** The first fault, or else all the findings. *)
  Fixpoint all_of (parts : list outcome) : outcome :=
    match parts with
    | [] => conclude [] []
    | inl why :: _ => inl why
    | inr a :: later =>
        match all_of later with
        | inl why => inl why
        | inr b => conclude (found a ++ found b) (demands a ++ demands b)
        end
    end.

  Context {F : field} {Im : image} (P : problem).

  Definition sound (o : outcome) : Prop :=
    forall r, o = inr r -> met (demands r) -> Forall (holds P) (found r).

  Lemma conclude_sound claims ds : (met ds -> Forall (holds P) claims) -> sound (conclude claims ds).
  Proof. now intros H r [= <-]. Qed.

  Lemma nothing_sound : sound (conclude [] []).
  Proof. now apply conclude_sound. Qed.

  Lemma ensure_sound (test : bool) why o : (test = true -> sound o) -> sound (ensure test otherwise why; o).
  Proof. destruct test; [auto|easy]. Qed.

  Lemma all_of_sound parts : Forall sound parts -> sound (all_of parts).
  Proof.
    induction 1 as [|[why|a] parts Ha _ IH]; cbn; [apply nothing_sound|easy|].
    destruct (all_of parts) as [|b]; [easy|].
    apply conclude_sound. intros [Ma Mb]%met_app. apply Forall_app. auto.
  Qed.

  Lemma first_demands claims ds parts r :
    all_of (conclude claims ds :: parts) = inr r -> met (demands r) -> met ds.
  Proof. cbn. destruct (all_of parts); intros [= <-]. now intros []%met_app. Qed.

  (** Later parts may rely on the demands that all of them share. *)
  Lemma demanding_sound ds parts :
    (met ds -> Forall sound parts) -> sound (all_of (conclude [] ds :: parts)).
  Proof.
    intros H r. cbn. destruct (all_of parts) as [|b] eqn:E; intros [= <-] [Mds Mb]%met_app.
    exact (all_of_sound _ (H Mds) _ E Mb).
  Qed.
End Findings.

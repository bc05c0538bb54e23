(** The function that the program runs, and the theorem about it. *)

From Sigcert Require Export Examine.
From Sigcert Require Import Divisors Transfer.
From Sigcert Require Extension.

(** Over Q there are divisors, outside which the [claims] hold too. The [bounds] need not. *)
Inductive verdict :=
  | Verified (P : problem) (claims bounds : list claim) (divisors : option (list Z))
  | IllFormed (why : reason)
  | Unproved (part : fault).

Definition check_in (Ar : arithmetic) (named : Z -> R) (listed : list demand -> option (list Z))
    (d : document) : verdict :=
  match examine named d with
  | Broken why => IllFormed why
  | Failed part => Unproved part
  | Passed r bounds =>
      if forallb (existsb is_unit) (demands r)
      then Verified (problem_of (main d)) (found r) bounds (listed (demands r))
      else Unproved MayVanish
  end.

Definition check (d : document) : verdict :=
  let c := main d in
  let p := file_characteristic c in
  if declares_variables c then
    match file_extension c with
    | None =>
        check_in (integers p) (fun n => n)
          (fun ds => if (p =? 0)%Z then Some (divisors_of ds) else None) d
    | Some x =>
        if (p =? 0)%Z && Named.is_extension (file_variables c) x
        then check_in (Extension.extension_of (problem_of c)) (Named.element_named x) (fun _ => None) d
        else IllFormed ExtensionShape
    end
  else IllFormed Statement.

Lemma check_in_parts Ar named listed d P claims bounds divisors :
  check_in Ar named listed d = Verified P claims bounds divisors ->
  exists r, examine named d = Passed r bounds /\ forallb (existsb is_unit) (demands r) = true
            /\ P = problem_of (main d) /\ claims = found r /\ divisors = listed (demands r).
Proof.
  unfold check_in. destruct (examine _ _); try easy. destruct (forallb _ _) eqn:Units; [|easy].
  intros [= <- <- <- <-]. eauto 7.
Qed.

Lemma check_in_sound `{image} named listed d P claims bounds divisors : keeps_units ->
  check_in Ar named listed d = Verified P claims bounds divisors -> Forall (holds P) (claims ++ bounds).
Proof.
  intros Units (r & Accepted & Met%(units_meet _ Units) & -> & -> & _)%check_in_parts.
  apply Forall_app. eauto 6 using examine_sound, examine_bounds_sound, units_decisive.
Qed.

Lemma check_has_image d P claims bounds divisors : check d = Verified P claims bounds divisors ->
  exists Ar named listed, check_in Ar named listed d = Verified P claims bounds divisors
    /\ forall F, suits F (problem_of (main d)) -> exists Im, @keeps_units F Ar Im.
Proof.
  unfold check. destruct (declares_variables _); [|easy]. destruct (file_extension _).
  - destruct (Z.eqb_spec (file_characteristic (main d)) 0) as [Zero|]; [|easy].
    destruct (Named.is_extension _ _); [|easy]. intros H. do 3 eexists. split; [exact H|].
    intros F Suits. apply Extension.extension_has_image; [rewrite <- Zero|]; apply Suits.
  - intros H. do 3 eexists. split; [exact H|]. intros F [char _]. eexists.
    exact (integers_keep_units _ (characteristic_vanishes _ _ char) char).
Qed.

Theorem check_sound d P claims bounds divisors : check d = Verified P claims bounds divisors ->
  P = problem_of (main d) /\ Forall (is_true P) (claims ++ bounds).
Proof.
  intros (Ar & named & listed & H & Image)%check_has_image.
  pose proof H as (? & _ & _ & -> & _)%check_in_parts. split; [reflexivity|].
  apply Forall_forall. intros c Hc F [Im Units]%Image. revert c Hc. apply Forall_forall.
  revert H. now apply check_in_sound.
Qed.

Theorem check_sound_elsewhere d P claims bounds divisors :
  check d = Verified P claims bounds (Some divisors) -> Forall (is_true_outside divisors P) claims.
Proof.
  unfold check. destruct (declares_variables _); [|easy]. destruct (file_extension _).
  { destruct (_ && _); [|easy]. now intros (r & _ & _ & _ & _ & [=])%check_in_parts. }
  intros (r & Accepted & _ & -> & -> & Listed)%check_in_parts. revert r Accepted Listed.
  destruct (Z.eqb_spec (file_characteristic (main d)) 0) as [->|]; [|easy]. intros r Accepted [= ->].
  apply Forall_forall. intros c Hc F Met%divisors_meet. revert c Hc. apply Forall_forall.
  eapply (examine_sound (Im := integers_image 0 eq_refl)); eauto using integers_decisive.
Qed.

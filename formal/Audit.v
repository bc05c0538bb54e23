(** Each of these must print that it is closed: no axiom, and no check of the kernel switched off. *)

From Sigcert Require Certificate.

(** The theorems again, by full names, so that no file can have given their words another meaning. *)
Definition sound : forall d P claims bounds divisors,
  Certificate.check d = Certificate.Verified P claims bounds divisors ->
  P = File.problem_of (File.main d) /\ List.Forall (SpecClaims.is_true P) (List.app claims bounds)
  := Certificate.check_sound.

Definition sound_elsewhere : forall d P claims bounds divisors,
  Certificate.check d = Certificate.Verified P claims bounds (Some divisors) ->
  List.Forall (SpecClaims.is_true_outside divisors P) claims
  := Certificate.check_sound_elsewhere.

Print Assumptions sound.
Print Assumptions sound_elsewhere.

From Sigcert Require Import Fields Examples Characteristics WreathExample.
From Sigcert Require Import ModuleExamples SignatureExample SeriesExamples RootExamples ProductExamples.

Print Assumptions divisors_matter.
Print Assumptions rationals_exist.
Print Assumptions prime_fields_exist.
Print Assumptions false_claims_are_false.
Print Assumptions large_dimensions_are_false.
Print Assumptions characteristic_matters.
Print Assumptions values_exist.
Print Assumptions conditions_matter.
Print Assumptions every_root_matters.
Print Assumptions order_matters.
Print Assumptions bound_matters.
Print Assumptions false_module_claims_are_false.
Print Assumptions false_series_are_false.
Print Assumptions false_formulas_are_false.
Print Assumptions side_matters.
Print Assumptions weights_matter.
Print Assumptions module_orders_differ.

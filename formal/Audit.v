(** Each of these must print that it is closed: no axiom, and no check of the kernel switched off. *)

From Sigcert Require Import Certificate Fields Examples Characteristics.
From Sigcert Require Import WreathExample ModuleExamples SignatureExample SeriesExamples RootExamples.

Print Assumptions check_sound.
Print Assumptions check_sound_elsewhere.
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

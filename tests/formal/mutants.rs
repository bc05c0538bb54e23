//! The two checkers on changed certificates of small random problems.

use crate::agreement::{assert_agreement, outcome};
use crate::*;
use proptest::prelude::*;
use sigcert::format::ModuleOrder::Dopot;
use sigcert::strategies::{mutated_certificates, mutated_documents};
use sigcert_tests::draft::Draft;

#[test]
fn mutants_over_the_rationals_get_the_same_verdict() {
    let mutants = mutated_certificates().prop_map(|it| vec![it.into()]);
    assert_agreement(2000, mutants, &["weights", "blocks", "left", "right"]);
}

#[test]
fn mutants_over_every_field_get_the_same_verdict() {
    let mutants = mutated_documents().prop_map(|it| vec![it]);
    assert_agreement(3000, mutants, &["weights", "blocks", "left", "right", "GF(p)"]);
}

/// What the comparison would make of a proved checker that accepted the draft.
fn outcome_if_verified(draft: &Draft) -> Result<String, String> {
    let document = draft.build().into();
    outcome(&document, &bytes_of(&document), &Answer { code: VERIFIED, details: String::new() })
}

#[test]
fn a_reducible_basis_element_or_remainder_is_not_excused() {
    let start = Draft::new("x,y\n0\nx, y + x").bounded(Dopot, 1).pair("[1]", "x", "[1]");
    let reduced_pair = start.clone().pair("[2]", "y", "[2] - [3]");
    let reducible_pair = start.pair("[2]", "y + x", "[2]");
    for (pairs, alone) in [(reduced_pair, "accepted"), (reducible_pair, "left out: Reducible")] {
        let facts = pairs.fact("y", "[2] - [1]").fact("y + x", "[2]").fact("y*x", "y*[1]");
        let sound = facts.basis(&[0, 2]);
        assert_eq!(outcome_if_verified(&sound), Ok(alone.into()));
        let reducible_tail = sound.clone().basis(&[0, 3]);
        let reducible_lead = sound.clone().basis(&[0, 2, 4]);
        let reducible_remainder = sound.query("x", None, "x", "");
        for draft in [reducible_tail, reducible_lead, reducible_remainder] {
            let bytes = bytes_of(&draft.build().into());
            assert_eq!(rust_answer(&bytes).1, Some(Condition::Reducible));
            assert!(outcome_if_verified(&draft).is_err());
            assert_eq!(formal_answers(&[bytes])[0].code, REJECTED);
        }
    }
}

//! The two checkers on changed certificates of small random problems.

use crate::left_out::excuse;
use crate::*;
use proptest::prelude::*;
use sigcert::format::{ModuleOrder::Dopot, Side};
use sigcert::strategies::{mutated_certificates, mutated_documents};
use sigcert_tests::draft::Draft;
use sigcert_tests::seeded;
use std::cell::RefCell;
use std::collections::BTreeMap;

/// Keeps the command line short, however many cases are asked for.
const FILES_PER_RUN: usize = 500;

/// The kinds of problem that the mutants must reach.
fn kinds(document: &Document) -> impl Iterator<Item = &'static str> {
    let problem = &document.certificate.problem;
    let kinds = [
        ("all", true),
        ("weights", problem.weights.iter().any(|&weight| weight > 1)),
        ("blocks", problem.blocks.len() > 1),
        ("left", problem.side == Side::Left),
        ("right", problem.side == Side::Right),
        ("GF(p)", document.characteristic.prime().is_some()),
    ];
    kinds.into_iter().filter_map(|(kind, holds)| holds.then_some(kind))
}

/// The name under which a mutant is counted, or how the checkers differ on it.
fn outcome(document: &Document, bytes: &[u8], formal: &Answer) -> Result<String, String> {
    if !is_covered(document) {
        let is_declined = formal.code == NOT_CHECKED && formal.details.contains("not covered");
        return is_declined.then(|| "not covered".into()).ok_or_else(|| format!("{formal:?}"));
    }
    match (rust_answer(bytes), formal.code) {
        ((VERIFIED, _), VERIFIED) => Ok("accepted".into()),
        ((REJECTED, _), REJECTED) => Ok("rejected".into()),
        ((MALFORMED, _), MALFORMED) => Ok("malformed".into()),
        ((_, Some(condition)), VERIFIED) if excuse(document) == Some(condition) => {
            Ok(format!("left out: {condition:?}"))
        }
        (rust, _) => Err(format!("{rust:?} in Rust, but {formal:?}")),
    }
}

#[track_caller]
fn assert_agreement(count: u32, strategy: impl Strategy<Value = Document>, wanted: &[&str]) {
    let mutants = RefCell::new(Vec::new());
    proptest!(seeded(count), |(mutant in strategy)| mutants.borrow_mut().push(mutant));
    let mut tally = BTreeMap::<&str, BTreeMap<String, usize>>::new();
    let mut differences = Vec::new();
    for batch in mutants.into_inner().chunks(FILES_PER_RUN) {
        let files: Vec<_> = batch.iter().map(bytes_of).collect();
        for ((mutant, bytes), formal) in batch.iter().zip(&files).zip(formal_answers(&files)) {
            match outcome(mutant, bytes, &formal) {
                Ok(outcome) => kinds(mutant).for_each(|kind| {
                    *tally.entry(kind).or_default().entry(outcome.clone()).or_default() += 1;
                }),
                Err(difference) => differences.push(format!("{difference}, in {}", kept(bytes))),
            }
        }
    }
    tally.iter().for_each(|(kind, counts)| println!("{kind}: {counts:?}"));
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    for outcome in ["accepted", "rejected"] {
        assert!(tally["all"][outcome] >= 200, "few are {outcome}");
        for kind in wanted {
            assert!(tally[kind][outcome] >= 10, "few are {outcome} with {kind}");
        }
    }
}

/// The path of a copy that outlives the test.
fn kept(bytes: &[u8]) -> String {
    let file = tempfile::NamedTempFile::with_suffix_in(".cert", env!("CARGO_TARGET_TMPDIR"));
    let (_, path) = file.unwrap().keep().unwrap();
    std::fs::write(&path, bytes).unwrap();
    path.display().to_string()
}

#[test]
fn mutants_over_the_rationals_get_the_same_verdict() {
    let mutants = mutated_certificates().prop_map(Document::from);
    assert_agreement(2000, mutants, &["weights", "blocks", "left", "right"]);
}

#[test]
fn mutants_over_every_field_get_the_same_verdict() {
    assert_agreement(3000, mutated_documents(), &["weights", "blocks", "left", "right", "GF(p)"]);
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

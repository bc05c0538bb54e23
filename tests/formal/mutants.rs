//! The two checkers on changed certificates of small random problems.

use crate::*;
use proptest::prelude::*;
use sigcert::format::Side;
use sigcert::strategies::{mutated_certificates, mutated_documents};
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
        ((_, Some(condition)), VERIFIED) if LEFT_OUT.contains(&condition) => {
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

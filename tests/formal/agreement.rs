//! Compares the two checkers on many documents.

use crate::left_out::excuse;
use crate::*;
use proptest::prelude::*;
use sigcert::format::Side;
use sigcert_tests::seeded;
use std::cell::RefCell;
use std::collections::BTreeMap;

/// Keeps the command line short, however many cases are asked for.
const FILES_PER_RUN: usize = 500;

/// The kinds of document that the mutants must reach.
fn kinds(document: &Document) -> impl Iterator<Item = &'static str> {
    let Document { certificate, extension, structure, series, models, .. } = document;
    let problem = &certificate.problem;
    let kinds = [
        ("all", true),
        ("weights", problem.weights.iter().any(|&weight| weight > 1)),
        ("blocks", problem.blocks.len() > 1),
        ("left", problem.side == Side::Left),
        ("right", problem.side == Side::Right),
        ("GF(p)", document.characteristic.prime().is_some()),
        ("extension", extension.is_some()),
        ("conditions", extension.as_ref().is_some_and(|it| !it.conditions.is_empty())),
        ("root", extension.as_ref().is_some_and(|it| it.root.is_some())),
        ("wreath", structure.wreath),
        ("module", structure.module.is_some()),
        ("formulas", !document.formulas.is_empty()),
        ("series", series.is_some()),
        ("growth", series.as_ref().is_some_and(|it| it.growth.is_some())),
        ("claimed", document.claimed.is_some()),
        ("models", !models.is_empty()),
        ("eigenvector", models.iter().any(|it| it.infinite.is_some())),
        ("restatement", document.restatement.is_some()),
    ];
    kinds.into_iter().filter_map(|(kind, holds)| holds.then_some(kind))
}

/// The name under which a mutant is counted, or how the checkers differ on it.
pub fn outcome(document: &Document, bytes: &[u8], formal: &Answer) -> Result<String, String> {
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

/// Each of the cases is a list of documents.
#[track_caller]
pub fn assert_agreement(cases: u32, lists: impl Strategy<Value = Vec<Document>>, wanted: &[&str]) {
    let mutants = RefCell::new(Vec::new());
    proptest!(seeded(cases), |(list in lists)| mutants.borrow_mut().extend(list));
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

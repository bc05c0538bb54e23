//! A small problem over any field, its true document, and mutations of that, against the oracle.
#![no_main]

use sigcert::checker::Failure;
use sigcert::format::Document;
use sigcert::strategies::{DecidedCase, DecidedMutation, DocumentCase, DocumentMutation};
use sigcert_tests::{check_both_ways, confirm::confirm_document};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((seed, mutations)) = bytes.split_first_chunk() else { return };
    let mut document = true_document(u32::from_le_bytes(*seed));
    for outcome in check_both_ways(&document) {
        // Instrumented code is slow enough to reach the limit on work.
        assert!(matches!(outcome, Ok(_) | Err(Failure::Limit(_))), "{outcome:?}");
    }
    for &bytes in mutations.as_chunks().0.iter().take(6) {
        mutate(&mut document, bytes);
        let [replayed, recomputed] = check_both_ways(&document);
        if let Ok(verdict) = replayed.or(recomputed) {
            confirm_document(&document, &verdict);
        }
    }
});

/// Every other one has a model or a restatement.
fn true_document(seed: u32) -> Document {
    match seed.is_multiple_of(2) {
        true => DocumentCase::from_seed(seed).document().unwrap(),
        false => DecidedCase::from_seed(seed).document().unwrap(),
    }
}

fn mutate(document: &mut Document, bytes: [u8; 5]) {
    let [choice, rest @ ..] = bytes;
    match document.version() >= 3 && choice % 2 == 1 {
        true => DecidedMutation::from_bytes(rest).apply(document),
        false => DocumentMutation::from_bytes(bytes).apply(document),
    }
}

//! A small problem over any field, its true document, and mutations of that, against the oracle.
#![no_main]

use sigcert::strategies::{DocumentCase, DocumentMutation};
use sigcert_tests::{check_both_ways, confirm::confirm_document};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((seed, mutations)) = bytes.split_first_chunk() else { return };
    let mut document = DocumentCase::from_seed(u32::from_le_bytes(*seed)).document().unwrap();
    assert!(check_both_ways(&document).iter().all(Result::is_ok));
    for &bytes in mutations.as_chunks().0.iter().take(6) {
        DocumentMutation::from_bytes(bytes).apply(&mut document);
        let [replayed, recomputed] = check_both_ways(&document);
        if let Ok(verdict) = replayed.or(recomputed) {
            confirm_document(&document, &verdict);
        }
    }
});

//! A small problem, its true certificate, and mutations of that, against the oracle.
#![no_main]

use sigcert::strategies::{Case, Mutation};
use sigcert_tests::{check, confirm::confirm, recompute};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((seed, mutations)) = bytes.split_first_chunk() else { return };
    let mut certificate = Case::from_seed(u32::from_le_bytes(*seed)).certificate().unwrap();
    check(&certificate).unwrap();
    for &bytes in mutations.as_chunks().0.iter().take(6) {
        Mutation::from_bytes(bytes).apply(&mut certificate);
        if let Ok(verdict) = check(&certificate).or_else(|_| recompute(&certificate)) {
            confirm(&certificate, &verdict);
        }
    }
});

//! Any bytes: what decodes has that one encoding, and what the checker accepts is true.
//!
//! Random bytes seldom reach a section, so name the folders of `tests/golden` after the corpus.
#![no_main]

use sigcert::checker::{Options, check_document, document_statement};
use sigcert::format::{Limits, decode, decode_document, encode_document};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut limits = Limits::for_size(bytes.len());
    limits.work = 20_000_000;
    limits.memory = 1 << 26;
    let Ok(document) = decode_document(bytes, &limits) else { return };
    let mut written = Vec::new();
    encode_document(&document, &mut written).unwrap();
    assert_eq!(written, bytes);
    assert_eq!(decode(bytes, &limits).is_ok(), document.version() == 1);
    let mut options = Options::new(limits);
    options.recompute = bytes.len().is_multiple_of(2);
    options.modular = bytes.len().is_multiple_of(7);
    if let Ok(verdict) = check_document(&document, &options) {
        let statement = document_statement(&document, &verdict);
        assert!(statement.chars().all(|c| c == '\n' || !c.is_control()));
        sigcert_tests::confirm::confirm_document(&document, &verdict);
    }
});

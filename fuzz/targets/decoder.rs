//! Any bytes: what decodes has that one encoding, and what the checker accepts is true.
#![no_main]

use sigcert::checker::{Options, check, statement};
use sigcert::format::{Limits, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut limits = Limits::for_size(bytes.len());
    (limits.work, limits.memory) = (2_000_000, 1 << 22);
    let Ok(certificate) = decode(bytes, &limits) else { return };
    assert_eq!(sigcert_tests::bytes_of(&certificate), bytes);
    let mut options = Options::new(limits);
    options.recompute = bytes.len().is_multiple_of(2);
    options.modular = bytes.len().is_multiple_of(7);
    if let Ok(verdict) = check(&certificate, &options) {
        assert!(statement(&certificate, &verdict).chars().all(|c| c == '\n' || !c.is_control()));
        sigcert_tests::confirm::confirm(&certificate, &verdict);
    }
});

//! What the tests and the fuzz targets share: an oracle that works from the definitions alone,
//! certificates written by hand, and a way to run the programs.

pub mod algebra;
pub mod confirm;
pub mod draft;
pub mod elimination;
pub mod field;
pub mod models;
pub mod normal_words;
pub mod points;
pub mod programs;
pub mod restatement;
pub mod series;
#[cfg(feature = "producer")]
pub mod tables;

use sigcert_checker::{Failure, Options, Verdict};
use sigcert_format::{Certificate, Document, Limits};

pub fn bytes_of(certificate: &Certificate) -> Vec<u8> {
    let mut bytes = Vec::new();
    sigcert_format::encode(certificate, &mut bytes).unwrap();
    bytes
}

/// The exact check within the default limits of a small file.
pub fn check(certificate: &Certificate) -> Result<Verdict, Failure> {
    sigcert_checker::check(certificate, &Options::new(Limits::for_size(1000)))
}

/// Asserts that the fast and the plain machinery prove the same, or fail in the same condition.
#[track_caller]
pub fn assert_machineries_agree(certificate: &Certificate) {
    assert_machineries_agree_on(&certificate.clone().into());
}

#[track_caller]
pub fn assert_machineries_agree_on(document: &Document) {
    for recompute in [false, true] {
        let [fast, plain] = [false, true].map(|reference| {
            let mut options = Options::new(Limits::for_size(1000));
            options.recompute = recompute;
            options.reference = reference;
            match sigcert_checker::check_document(document, &options) {
                Ok(verdict) => Ok((verdict.extent, verdict.degree)),
                // They may meet the faults of one pair in another order.
                Err(Failure::Rejected(condition, _)) => Err(Ok(condition)),
                Err(other) => Err(Err(other)),
            }
        });
        assert_eq!(fast, plain);
    }
}

pub fn recompute(certificate: &Certificate) -> Result<Verdict, Failure> {
    let mut options = Options::new(Limits::for_size(1000));
    options.recompute = true;
    sigcert_checker::check(certificate, &options)
}

pub fn check_modular(certificate: &Certificate) -> Result<Verdict, Failure> {
    let mut options = Options::new(Limits::for_size(1000));
    options.modular = true;
    sigcert_checker::check(certificate, &options)
}

/// The outcomes of replaying a document's reductions, and of finding them anew.
pub fn check_both_ways(document: &Document) -> [Result<Verdict, Failure>; 2] {
    [false, true].map(|recompute| {
        let mut options = Options::new(Limits::for_size(1000));
        options.recompute = recompute;
        sigcert_checker::check_document(document, &options)
    })
}

/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` give a longer run or another one.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let mut config =
        proptest::test_runner::Config { failure_persistence: None, ..Default::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if std::env::var_os("PROPTEST_RNG_SEED").is_none() {
        config.rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    }
    config
}

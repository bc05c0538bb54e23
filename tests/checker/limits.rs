//! Small files that would cost much get no verdict, and get it soon.

use crate::samples::*;
use num_bigint::BigInt;
use sigcert_checker::{Failure, Options, check};
use sigcert_format::{
    Certificate, Confluence, DecodeFault, Limit, Limits, ModuleOrder::Dopot, decode,
};
use sigcert_tests::bytes_of;
use sigcert_tests::draft::Draft;
use sigcert_tests::programs::Scratch;
use std::sync::atomic::AtomicBool;

fn with(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::NONE;
    change(&mut limits);
    limits
}

fn limit_met(certificate: &Certificate, limits: Limits) -> Option<Limit> {
    match check(certificate, &Options::new(limits)) {
        Err(Failure::Limit(limit)) => Some(limit),
        result => result.map(|_| None).unwrap(),
    }
}

/// A complete basis by which reducing the last generator takes about 2^`length` terms.
pub fn many_words(length: usize) -> Draft {
    let draft = Draft::new(&format!("x,y,z\n0\nz - y - x, z^{length}")).fact("z - y - x", "[1]");
    draft.basis(&[0]).with(complete)
}

/// The same for the bits of a coefficient.
fn long_coefficients() -> Draft {
    let factor = BigInt::from(3).pow(500);
    let rule = format!("y*x - {factor}*x*y");
    Draft::new(&format!("x,y\n0\n{rule}, y^60*x^60")).fact(&rule, "[1]").basis(&[0]).with(complete)
}

/// The same for the length of a word.
fn long_words() -> Draft {
    let draft = Draft::new("x,\ny\n0\ny - x^300, y^300").fact("y - x^300", "[1]");
    draft.basis(&[0]).with(complete)
}

#[test]
fn the_verdict_names_limits_that_admit_the_check() {
    let certificate = Draft::new("x,\ny\n0\ny - x^300, y^3 - y*x^600").fact("y - x^300", "[1]");
    let certificate = certificate.basis(&[0]).with(complete).build();
    let verdict = check(&certificate, &Options::new(Limits::NONE)).unwrap();
    assert_eq!(verdict.word_length, 900);
    assert_eq!(limit_met(&certificate, with(|limits| limits.word_length = 900)), None);
    let short = with(|limits| limits.word_length = 899);
    assert_eq!(limit_met(&certificate, short), Some(Limit::WordLength));
    assert!(verdict.work > 0 && verdict.memory > 0);
    assert_eq!(limit_met(&certificate, with(|limits| limits.work = 1)), Some(Limit::Work));

    let long = BigInt::from(1) << 1000;
    let holders = [
        Draft::new(&format!("x\n0\n{long}*x")),
        Draft::new(&format!("x\n0\n1/{long}*x")),
        Draft::new("x\n0\nx").fact("x", &format!("{long}: {long}*[1]")),
        Draft::new("x\n0\nx").query(&format!("{long}"), None, "1", &format!("{long}: ")),
    ];
    for certificate in holders.map(|draft| draft.build()) {
        let bits = sigcert_tests::check(&certificate).unwrap().coefficient_bits;
        let limits = with(|limits| limits.coefficient_bits = bits);
        assert!((1001..1100).contains(&bits));
        assert_eq!(limit_met(&decode(&bytes_of(&certificate), &limits).unwrap(), limits), None);
    }
}

#[test]
fn the_defaults_are_the_documented_ones() {
    let limits = Limits::for_size(1000);
    assert_eq!((limits.word_length, limits.coefficient_bits), (65_536, 1_048_576));
    assert_eq!((limits.memory, limits.work), ((1 << 29) + 512_000, 5_000_000_000));
    assert_eq!(Limits::NONE.admit(Limit::WordLength, 1 << 24), Ok(()));
    assert_eq!(Limits::NONE.admit(Limit::WordLength, (1 << 24) + 1), Err(Limit::WordLength));
    assert_eq!(Limits::NONE.admit(Limit::Memory, u64::MAX), Ok(()));
}

#[test]
fn the_decoder_meets_its_limits_before_it_allocates() {
    let fault = |certificate: &Certificate, limits| {
        decode(&bytes_of(certificate), &limits).err().map(|error| error.fault)
    };
    let mut long = square().build();
    long.facts[1].coefficients = [BigInt::from(1) << 799, 1.into()].into_iter().collect();
    assert_eq!(fault(&long, with(|limits| limits.coefficient_bits = 800)), None);
    assert_eq!(
        fault(&long, with(|limits| limits.coefficient_bits = 799)),
        Some(Limit::CoefficientBits.into())
    );
    assert_eq!(fault(&long, with(|limits| limits.word_length = 3)), None);
    assert_eq!(fault(&long, with(|limits| limits.word_length = 2)), Some(Limit::WordLength.into()));

    // One long integer widens a list of short ones, and a long word is cheap to repeat.
    let memory = Some(DecodeFault::Limit(Limit::Memory));
    long.facts[1].coefficients =
        (0..1000).map(|i| BigInt::from(1) << if i == 999 { 48_000 } else { 0 }).collect();
    assert_eq!(fault(&long, with(|limits| limits.memory = 8_000_000)), memory);
    assert_eq!(fault(&long, with(|limits| limits.memory = 8_100_000)), None);
    let mut repeated = square().build();
    (0..1000).for_each(|_| repeated.words.push(&[0; 1000]));
    assert_eq!(fault(&repeated, with(|limits| limits.memory = 2_000_000)), memory);
    assert_eq!(fault(&repeated, with(|limits| limits.memory = 2_100_000)), None);
}

#[test]
fn growth_of_each_kind_meets_its_own_limit() {
    let table = [
        (many_words(40), with(|limits| limits.memory = 1 << 20), Limit::Memory),
        (many_words(40), with(|limits| limits.work = 1 << 22), Limit::Work),
        (
            long_coefficients(),
            with(|limits| limits.coefficient_bits = 20_000),
            Limit::CoefficientBits,
        ),
        (long_words(), with(|limits| limits.word_length = 500), Limit::WordLength),
    ];
    for (draft, limits, limit) in table {
        assert_eq!(limit_met(&draft.build(), limits), Some(limit));
    }
}

#[test]
fn a_huge_bound_or_weight_overflows_nothing() {
    let problem = "x,y\n0\nweights: 4294967295,4294967295\ny*x - x*y";
    let draft =
        Draft::new(problem).bounded(Dopot, u64::MAX).pair("[1]", "y*x - x*y", "[1]").basis(&[0]);
    let draft = draft.hilbert(&[1, 0, 0]).with(|c| c.confluence = Confluence::UpTo(u64::MAX));
    assert!(sigcert_tests::check(&draft.build()).is_ok());
    let left =
        Draft::new("x\n0\nside: left\nx").bounded(Dopot, u64::MAX).pair("[1]", "x*TAG", "[1]");
    assert!(sigcert_tests::check(&left.basis(&[0]).build()).is_ok());
}

#[test]
fn a_cancelled_check_gives_no_verdict() {
    let (mut options, flag) = (Options::new(Limits::NONE), AtomicBool::new(true));
    options.cancel = Some(&flag);
    assert_eq!(check(&square().build(), &options), Err(Limit::Work.into()));
}

#[track_caller]
fn assert_only_the_first_gets_no_verdict(command: &str, first: &Draft, cause: &str) {
    let scratch = Scratch::default();
    scratch.write("hostile.cert", bytes_of(&first.build()));
    scratch.write("true.cert", bytes_of(&square().build()));
    let run = scratch.run(&format!("{command} hostile.cert true.cert"));
    run.expect(3, &["hostile.cert: no verdict", cause, "true.cert: verified"]);
}

/// Only Linux enforces a limit on the address space.
#[cfg(target_os = "linux")]
const CONFINED_CHECK: &str = "ulimit -v 250000; sigcert-check";
#[cfg(not(target_os = "linux"))]
const CONFINED_CHECK: &str = "sigcert-check";

#[test]
fn a_file_that_meets_a_limit_does_not_keep_the_next_from_its_verdict() {
    for (draft, flags, cause) in [
        (many_words(60), "--max-memory 30000000", "raise --max-memory"),
        (many_words(60), "--max-work 30000000", "raise --max-work"),
        (long_coefficients(), "--max-work 30000000", "raise --max-work"),
        (long_words(), "--max-word-length 1000", "raise --max-word-length"),
        (long_name(), "--full --max-memory 30000000", "raise --max-memory"),
    ] {
        assert_only_the_first_gets_no_verdict(&format!("{CONFINED_CHECK} {flags}"), &draft, cause);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_meets_the_systems_limit_does_not_keep_the_next_from_its_verdict() {
    let command = format!("{CONFINED_CHECK} --no-limits");
    assert_only_the_first_gets_no_verdict(&command, &many_words(60), "for want of memory");
}

/// A generator whose text has hundreds of megabytes.
fn long_name() -> Draft {
    // The Thue–Morse word has no long power in it to be written as one.
    let letters = (0..30_000u32).map(|place| ["x", "y"][place.count_ones() as usize % 2]);
    let draft = Draft::new(&format!("x,y\n0\n{}", Vec::from_iter(letters).join("*")));
    draft.with(|claims| claims.problem.variables[0] = "x".repeat(40_000))
}

#[test]
fn a_statement_that_would_be_huge_says_what_it_leaves_out() {
    let scratch = Scratch::default();
    let run = scratch.write("a.cert", bytes_of(&long_name().build())).run("sigcert-check a.cert");
    assert!(run.expect(0, &["f1 = (too long to print without --full)"]).out.len() < 100_000);
}

#[test]
#[cfg(feature = "producer")]
fn an_export_that_would_be_huge_is_refused() {
    let scratch = Scratch::default();
    scratch.write("a.cert", bytes_of(&long_name().build()));
    scratch.run("sigcert show a.cert").expect(0, &["Order"]);
    for command in ["show a.cert --json", "show a.cert --format json"] {
        scratch.run(&format!("sigcert {command}")).expect(1, &["limits, on memory"]);
    }
    // Answers may be far larger than the file, and then the command's own limit holds.
    scratch.run("sigcert query a.cert y --json --memory-limit 32M").expect(1, &["memory limit"]);
}

#[test]
fn a_reason_is_short_however_long_its_words() {
    let word = format!("{}x", "x*y*".repeat(1000));
    let draft = Draft::new("x,y\n0\nx").fact(&word, "[1]");
    let draft = draft.with(|claims| claims.problem.variables[0] = "x".repeat(40_000));
    assert!(sigcert_tests::check(&draft.build()).unwrap_err().to_string().len() < 400);
}

#[test]
#[cfg(target_os = "linux")]
fn thousands_of_variables_take_little_memory() {
    let mut certificate = Draft::new("x\n0\n").with(complete).build();
    let letters = 20_000;
    certificate.problem.variables = (0..letters).map(|i| format!("x{i}")).collect();
    certificate.problem.weights = vec![1; letters.into()];
    certificate.problem.blocks = vec![letters.into()];
    for letter in 0..letters {
        let square = vec![letter, letter];
        certificate.words.push(&square);
        certificate.problem.generators.push([(square, BigInt::from(1).into())].into());
        let mut fact = Draft::new("x\n0\nx").fact("x", "[1]").build().facts.remove(0);
        fact.words = vec![u32::from(letter) + 1];
        fact.derivation.as_mut().unwrap().steps[0].source = letter.into();
        certificate.facts.push(fact);
        certificate.basis.push(letter.into());
    }
    certificate.dimension = sigcert_format::Dimension::Infinite;
    certificate.hilbert = [1u64, 20_000, 20_000 * 19_999].map(Into::into).into();
    let scratch = Scratch::default();
    scratch.write("a.cert", bytes_of(&certificate));
    scratch.run("sigcert-check a.cert --max-memory 100000000").expect(0, &[]);
}

#[test]
fn each_limit_has_a_flag() {
    let scratch = Scratch::default();
    scratch.write(
        "a.cert",
        bytes_of(&Draft::by_oracle("x\n0\nx^3 - 100000000000000000000000", Dopot, 3).build()),
    );
    for flag in ["--max-word-length", "--max-coefficient-bits", "--max-memory", "--max-work"] {
        scratch
            .run(&format!("sigcert-check a.cert {flag} 2"))
            .expect(3, &[&format!("raise {flag}")]);
        scratch.run(&format!("sigcert-check a.cert {flag} 1000000000")).expect(0, &[]);
    }
}

#[test]
fn a_limit_met_inside_one_sum_does_not_upset_the_next() {
    let zero = "x^60*[1]*x^60 - x^60*[1]*x^60";
    let (scratch, draft) =
        (Scratch::default(), Draft::new("x\n0\nx").fact("0", zero).fact("0", zero));
    scratch.write("a.cert", bytes_of(&draft.build()));
    scratch.run("sigcert-check a.cert --threads 1").expect(0, &[]);
    scratch.run("sigcert-check a.cert --threads 1 --max-word-length 100").expect(3, &[]);
}

#[test]
#[cfg(target_os = "linux")]
fn sums_stay_right_when_a_thread_forgets_its_words() {
    let product = |i: usize| format!("x^{}*[1]*y^{}", i % 7, i % 5);
    let value = |i: usize| format!("x^{0}*y^{1} - x^{0}*y^{2}", i % 7 + 1, i % 5 + 1, i % 5);
    let draft =
        (0..200).fold(Draft::new("x,y\n0\nx*y - x"), |draft, i| draft.fact(&value(i), &product(i)));
    let scratch = Scratch::default();
    let line = "sigcert-check a.cert --threads 16 --max-memory 1000000";
    scratch.write("a.cert", bytes_of(&draft.build())).run(line).expect(0, &[]);
    let wrong = draft.fact(&value(1), &product(2)).build();
    scratch.write("a.cert", bytes_of(&wrong)).run(line).expect(1, &["fact 200"]);
}

#[test]
fn clearing_denominators_counts_a_long_integer_for_each_term() {
    let terms: Vec<_> = (1..=100).map(|power| format!("x^{power}")).collect();
    let draft = Draft::new(&format!("x\n0\n{} + 1/{}", terms.join(" + "), BigInt::from(1) << 7999));
    let form = |memory| {
        sigcert_format::integer_form(
            &draft.claims.problem.generators[0],
            &with(|limits| limits.memory = memory),
        )
    };
    assert_eq!((form(100_999).err(), form(101_000).err()), (Some(Limit::Memory), None));
}

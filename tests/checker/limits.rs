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
fn a_limit_admits_what_is_exactly_at_it() {
    let certificate = Draft::by_oracle("x,y\n0\nx*y*x - x*y - y", Dopot, 7).bare().build();
    let verdict = check(&certificate, &Options::new(Limits::NONE)).unwrap();
    let longest = certificate.words.iter().map(<[_]>::len).max().unwrap() as u64;
    let exact = [(Limit::Work, verdict.work), (Limit::WordLength, longest)];
    for (limit, amount) in exact {
        let set = |amount| {
            with(|limits| match limit {
                Limit::Work => limits.work = amount,

                _ => limits.word_length = amount,
            })
        };
        assert_eq!(limit_met(&certificate, set(amount)), None);
        assert_eq!(limit_met(&certificate, set(amount - 1)), Some(limit));
    }
    assert_eq!(limit_met(&certificate, with(|limits| limits.memory = 2 * verdict.memory)), None);
    assert_eq!(
        limit_met(&certificate, with(|limits| limits.memory = verdict.memory / 8)),
        Some(Limit::Memory)
    );
}

#[test]
fn the_defaults_are_the_documented_ones() {
    let limits = Limits::for_size(1000);
    assert_eq!((limits.word_length, limits.coefficient_bits), (65_536, 1_048_576));
    assert_eq!((limits.memory, limits.work), ((1 << 27) + 256_000, 5_000_000_000));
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
        (
            commuting().with(|c| c.hilbert = vec![1u8.into(); 50_000]),
            with(|limits| limits.work = 1 << 20),
            Limit::Work,
        ),
    ];
    for (draft, limits, limit) in table {
        assert_eq!(limit_met(&draft.build(), limits), Some(limit));
    }
}

#[test]
fn a_huge_bound_or_weight_costs_nothing_and_overflows_nothing() {
    let problem = "x,y\n0\nweights: 4294967295,4294967295\ny*x - x*y";
    let draft =
        Draft::new(problem).bounded(Dopot, u64::MAX).pair("[1]", "y*x - x*y", "[1]").basis(&[0]);
    let draft = draft.hilbert(&[1, 0, 0]).with(|c| c.confluence = Confluence::UpTo(u64::MAX));
    assert!(sigcert_tests::check(&draft.build()).unwrap().work < 100_000);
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

#[test]
#[cfg(feature = "producer")]
fn a_kilobyte_or_so_ends_with_exit_3_in_a_gigabyte_of_address_space() {
    let scratch = Scratch::default();
    for draft in [many_words(60), long_coefficients(), long_words()] {
        let bytes = bytes_of(&draft.build());
        assert!(bytes.len() < 1600);
        let run = scratch
            .write("hostile.cert", bytes)
            .run("ulimit -v 1000000; sigcert-check --threads 2 hostile.cert");
        run.expect(3, &["no verdict", "raise --max-"]);
    }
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
        scratch.run(&format!("sigcert-check a.cert {flag} 1000000")).expect(0, &[]);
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
fn the_keys_of_a_block_order_count_as_memory() {
    let memory = |separator: &str| {
        let names: Vec<_> = (0..200).map(|i| format!("v{i}")).collect();
        let problem = format!("{},x,y,z\n0\nz - y - x, z^9 - y*z^8 - x*z^8", names.join(separator));
        let draft = Draft::new(&problem).fact("z - y - x", "[1]").basis(&[0]).with(complete);
        sigcert_tests::check(&draft.build()).unwrap().memory
    };
    assert!(memory(",\n") > 3 * memory(","));
}

#[test]
fn sums_stay_right_when_a_thread_forgets_its_words() {
    let product = |i: usize| format!("x^{}*[1]*y^{}", i % 7, i % 5);
    let value = |i: usize| format!("x^{0}*y^{1} - x^{0}*y^{2}", i % 7 + 1, i % 5 + 1, i % 5);
    let draft =
        (0..200).fold(Draft::new("x,y\n0\nx*y - x"), |draft, i| draft.fact(&value(i), &product(i)));
    let small = with(|limits| limits.memory = 2500);
    assert_eq!(limit_met(&draft.build(), small), None);
    let wrong = check(&draft.fact(&value(1), &product(2)).build(), &Options::new(small));
    assert!(matches!(wrong, Err(Failure::Rejected(_, place)) if place.starts_with("fact 200")));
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

//! Proofs over GF(p).

use crate::*;
use proptest::prelude::*;
use sigcert::checker::{self, check_document};
use sigcert::format::{Characteristic, Document, Limits, Representations};
use sigcert::strategies::{Case, cases};
use sigcert_tests::programs::Scratch;

const LARGEST: u64 = (1 << 62) - 57;
/// Its dimension is 28, but 36 in characteristic 2.
const ALGEBRA: &str =
    "a^2, b^2, c^2, d^2, ba + db + ad, ca + bc + ab, da + cd + ac, cb + dc + bd, cad + bac + dab";

fn proved(case: &Case, prime: u64) -> Document {
    let mut options = up_to(case.degree, Some(case.module_order));
    options.field = Characteristic::new(prime).into();
    options.representations = case.representations;
    options.no_pairs = case.bound.is_none();
    options.queries.clone_from(&case.queries);
    sigcert::prove_document(&case.problem, &[], &options).unwrap().certificate
}

/// With one block, and integer coefficients, which every field has.
fn integral_cases() -> impl Strategy<Value = Case> {
    cases().prop_map(|mut case| {
        case.problem.blocks = vec![case.problem.variables.len() as u32];
        let polynomials = case.problem.generators.iter_mut().chain(&mut case.queries);
        for value in polynomials.flat_map(|polynomial| polynomial.values_mut()) {
            *value = value.numer().clone().into();
        }
        case
    })
}

#[test]
fn every_result_passes_the_plain_machinery_and_survives_conversion() {
    let primes = prop::sample::select(vec![2, 3, 5, 32_003, LARGEST]);
    proptest!(seeded(300), |(case in integral_cases(), prime in primes)| {
        let document = proved(&case, prime);
        let mut options = checker::Options::new(Limits::NONE);
        options.reference = true;
        for recompute in [false, true] {
            options.recompute = recompute;
            prop_assert_eq!(check_document(&document, &options).unwrap().characteristic.number(), prime);
        }
        let mut options = Options::default();
        options.representations = Representations::Expanded;
        let expanded = sigcert::convert_document(&document, Limits::NONE, &options).unwrap().certificate;
        prop_assert_eq!(sigcert::basis(&expanded.certificate), sigcert::basis(&document.certificate));
        let field = sigcert::Field::of(&expanded).unwrap();
        for query in expanded.certificate.queries.iter().filter(|query| query.member == Some(true)) {
            prop_assert!(sigcert::derivation_in(&expanded.certificate, &field, query).is_ok());
        }
        let resumed = sigcert::resume_document(&document, Limits::NONE, &[], &up_to(case.degree + 1, None));
        prop_assert_eq!(resumed.unwrap().certificate.characteristic.number(), prime);
    });
}

#[test]
fn modulo_a_large_prime_the_result_is_that_over_q() {
    proptest!(seeded(200), |(case in integral_cases())| {
        let [rational, modular] = [0, LARGEST].map(|prime| proved(&case, prime).certificate);
        let polynomials = |certificate: &Certificate| {
            let forms = certificate.queries.iter().map(|query| sigcert::normal_form(certificate, query));
            let all = sigcert::basis(certificate).into_iter().chain(forms);
            all.map(|f| Characteristic::new(LARGEST).reduced_polynomial(f)).collect::<Vec<_>>()
        };
        prop_assert_eq!(polynomials(&modular), polynomials(&rational));
        prop_assert_eq!((modular.dimension, modular.hilbert), (rational.dimension, rational.hilbert));
    });
}

#[test]
fn the_characteristic_comes_from_the_file_or_the_flag() {
    for (line, flag, field, size, dimension) in [
        ("2", "", 2, 11, 36),
        ("GF(2)", "", 2, 11, 36),
        ("0", "--characteristic 2", 2, 11, 36),
        ("2", "--characteristic 0", 0, 14, 28),
    ] {
        let scratch = Scratch::default();
        scratch.write("a.ms", format!("d,c,b,a\n{line}\n{ALGEBRA}"));
        let found = scratch.run(&format!("sigcert prove a.ms {flag} --json")).expect(0, &[]).json();
        let found = ["characteristic", "basis_size", "dimension"].map(|key| found[key].as_u64());
        assert_eq!(found, [field, size, dimension].map(Some));
        scratch
            .run(&format!("sigcert plain a.ms {flag} | sigcert-check a.cert --problem -"))
            .expect(0, &[]);
        scratch
            .run("sigcert show a.cert --format problem | sigcert-check a.cert --basis -")
            .expect(0, &[]);
    }
}

#[test]
fn a_problem_is_read_with_reduced_coefficients() {
    let sigcert::Presentation { problem: read, .. } =
        sigcert::Presentation::parse("x,y\n3\n3x + y = 1/2, y + y", &Default::default()).unwrap();
    assert_eq!(read, problem("x,y\ny + 1, -y"));
}

#[test]
fn queries_and_formulas_are_answered_in_the_field() {
    let scratch = Scratch::default();
    scratch.write("a.ms", "x,y\nGF(7)\nxy = yx, x^2 = 3, 8y^2 + 7x^5 = 1/2");
    let texts = ["Field:       GF(7)", "f3 = y^2 + 3", "verified exactly over GF(7)"];
    scratch.run("sigcert prove a.ms").expect(0, &texts);
    // The algebra is two copies of GF(49).
    let line = "sigcert query a.cert '(x + y)^49 - x - y' 'x^3/2' '7x' -o b.cert";
    scratch.run(line).expect(0, &["^49 - x - y: a member", "it reduces to -2*x", "7x: a member"]);
    scratch.run("sigcert-check b.cert --reference").expect(0, &["GF(7)<x, y>"]);
    scratch.run("sigcert query a.cert x/7").expect(2, &["vanishes in GF(7)"]);
    scratch
        .run("sigcert prove a.ms --characteristic 5 --resume a.cert")
        .expect(2, &["another problem"]);
}

#[test]
fn what_has_no_meaning_in_the_field_is_refused() {
    for (file, flags, cause) in [
        ("x\n6\nx", "", "6, which is not a prime"),
        ("x\nGF(4)\nx", "", "4, which is not a prime"),
        ("x\n4611686018427388039\nx", "", "not a prime below 2^62"),
        ("x\nx", "--characteristic 1", "0 or a prime"),
        ("x\n5\nx/5*5", "", "vanishes in GF(5)"),
        ("x\n5\n10^-1*x", "", "vanishes in GF(5)"),
        ("x\n0.5x", "--characteristic 2", "vanishes in GF(2)"),
        ("x\n5\nx", "--primes 7", "no vote"),
    ] {
        Scratch::default()
            .write("a.ms", file)
            .run(&format!("sigcert prove a.ms {flags}"))
            .expect(2, &[cause]);
    }
    let mut options = Options::default();
    options.field = Characteristic::new(5).into();
    assert!(sigcert::prove(&problem("x\nx"), &options).is_err());
}

//! A result over Q against runs over GF(p), for primes outside its list and inside.

use crate::*;
use num_bigint::BigUint;
use num_integer::Integer;
use proptest::prelude::*;
use serde_json::{Value, json};
use sigcert::checker::{self, Extent, Verdict};
use sigcert::format::{Characteristic, Dimension, Document, Limits, Polynomial};
use sigcert::strategies::{DocumentCase, cases, decided_cases, structure_cases};
use sigcert_tests::programs::Scratch;
use std::cell::Cell;

const PRIMES: [u64; 5] = [2, 3, 5, 7, 11];

fn checked(document: &Document) -> Verdict {
    checker::check_document(document, &checker::Options::new(Limits::NONE)).unwrap()
}

fn is_avoided(prime: u64, inverted: &[BigUint]) -> bool {
    inverted.iter().any(|number| number.is_multiple_of(&prime.into()))
}

/// What a run over GF(p) says of the same problem and queries.
fn run_modulo(prime: u64, rational: &Document, degree: u64) -> Option<(Document, Verdict)> {
    let field = Characteristic::new(prime);
    let reduced = |polynomial: &Polynomial| field.reduced_polynomial(polynomial.clone());
    let Certificate { problem, queries, .. } = &rational.certificate;
    let generators = problem.generators.iter().map(reduced).collect::<Option<_>>()?;
    let mut options = up_to(degree, None);
    options.no_pairs = true;
    options.field = field.into();
    options.structure = rational.structure;
    options.queries = queries.iter().map(|it| reduced(&it.polynomial)).collect::<Option<_>>()?;
    let problem = Problem { generators, ..problem.clone() };
    let proof = sigcert::prove_document(&problem, &[], &options).unwrap();
    Some((proof.certificate, proof.verdict.unwrap()))
}

/// The first claim over Q that has no meaning over GF(p), or that a run there contradicts.
fn difference(prime: u64, rational: &Document, verdict: &Verdict) -> Option<&'static str> {
    let field = Characteristic::new(prime);
    let own = &rational.certificate;
    let degree = |word: &Vec<u16>| -> u64 {
        word.iter().map(|&letter| u64::from(own.problem.weights[usize::from(letter)])).sum()
    };
    let top_degree = |polynomial: &Polynomial| polynomial.keys().map(degree).max().unwrap_or(0);
    let top = match verdict.extent {
        Extent::Complete => u64::MAX,
        Extent::UpToDegree(top) => top,
        Extent::Partial => 0,
    };
    let Some((modular, other)) = run_modulo(prime, rational, verdict.degree.unwrap_or(0).max(7))
    else {
        return Some("denominators");
    };
    let modular = &modular.certificate;
    let both = || own.queries.iter().zip(&modular.queries);
    if both().any(|(a, b)| a.member.zip(b.member).is_some_and(|(a, b)| a != b)) {
        return Some("answers");
    }
    let dimensions = [&own.dimension, &modular.dimension];
    if !dimensions.contains(&&Dimension::Unknown) && dimensions[0] != dimensions[1] {
        return Some("dimension");
    }
    if own.hilbert.iter().zip(&modular.hilbert).any(|(a, b)| a != b) {
        return Some("counts");
    }
    let top = match (verdict.extent, other.extent) {
        (Extent::Partial, _) | (_, Extent::Partial) => return None,
        (_, Extent::UpToDegree(other)) => top.min(other),
        (_, Extent::Complete) => top,
    };
    let within = |polynomials: Vec<Polynomial>| {
        let kept = polynomials.into_iter().filter(|it| top_degree(it) <= top);
        Vec::from_iter(kept.map(|it| field.reduced_polynomial(it)))
    };
    if within(sigcert::basis(own)) != within(sigcert::basis(modular)) {
        return Some("basis");
    }
    let form =
        |certificate, query| field.reduced_polynomial(sigcert::normal_form(certificate, query));
    let mut decided = both().filter(|(query, _)| top_degree(&query.polynomial) <= top);
    decided.any(|(a, b)| form(own, a) != form(modular, b)).then_some("normal forms")
}

/// Outside the list nothing differs. Inside, some cases must, or the comparison would show nothing.
fn agrees_outside_the_list(count: u32, documents: impl Strategy<Value = Document>) {
    let (outside, differing) = (Cell::new(0), Cell::new(0));
    let has_one_block = |it: &Document| it.certificate.problem.blocks.len() == 1;
    proptest!(seeded(count), |(document in documents.prop_filter("a bound", has_one_block))| {
        let verdict = checked(&document);
        let Some(inverted) = checker::inverted(&document, &verdict) else { return Ok(()) };
        for prime in PRIMES {
            let difference = difference(prime, &document, &verdict);
            if is_avoided(prime, &inverted) {
                differing.set(differing.get() + u32::from(difference.is_some()));
            } else {
                prop_assert_eq!(difference, None, "modulo {}", prime);
                outside.set(outside.get() + 1);
            }
        }
    });
    assert!(outside.get() > count / 4 && differing.get() > count / 50, "{outside:?} {differing:?}");
}

fn is_rational(case: &DocumentCase) -> bool {
    case.characteristic == Characteristic::ZERO && case.field.parameters().is_empty()
}

#[test]
fn a_basis_and_its_answers_hold_modulo_every_prime_outside_the_list() {
    agrees_outside_the_list(200, cases().prop_map(|case| case.certificate().unwrap().into()));
}

#[test]
fn so_do_those_of_modules() {
    let cases = structure_cases().prop_filter("over Q", is_rational);
    agrees_outside_the_list(100, cases.prop_map(|case| case.document().unwrap()));
}

#[test]
fn so_does_what_models_and_restatements_prove() {
    let cases = decided_cases().prop_filter("over Q", |case| is_rational(&case.base));
    agrees_outside_the_list(100, cases.prop_map(|case| case.document().unwrap()));
}

fn summary(problem: &str, command: &str) -> Value {
    let scratch = Scratch::default();
    let line = format!("sigcert {command} a.ms -o a.cert --json");
    let made = scratch.write("a.ms", problem).run(&line).expect(0, &[]).json();
    for line in ["sigcert show a.cert --json", "sigcert-check a.cert --json"] {
        assert_eq!(scratch.run(line).json().get("inverted"), Some(&made["inverted"]), "{line}");
    }
    made
}

#[test]
fn inside_the_list_the_answers_differ() {
    let algebra = "d,c,b,a\na^2, b^2, c^2, d^2, ba + db + ad, ca + bc + ab, da + cd + ac, \
                   cb + dc + bd, cad + bac + dab";
    for (problem, command, prime, key) in [
        (algebra, "prove", 2, "/dimension"),
        ("x,y\nx + y, x - 2y", "prove --query x", 3, "/queries/0/member"),
        ("x\nx - 1", "prove --query 'x + 4'", 5, "/queries/0/member"),
        ("x\nx^3", "prove --degree 1 --query 'x^3 + 7x'", 7, "/queries/0/member"),
    ] {
        let rational = summary(problem, command);
        assert_eq!(rational["inverted"], json!([prime]), "{problem}");
        let modulo = |prime| summary(problem, &format!("{command} --characteristic {prime}"));
        assert_ne!(modulo(prime).pointer(key), rational.pointer(key), "{problem}");
        assert_eq!(modulo(11).pointer(key), rational.pointer(key), "{problem}");
        assert_eq!(modulo(11)["inverted"], Value::Null);
    }
}

/// Element n has the denominator F(n), and modulo a prime of F(n) the ideal holds yⁿx − xyⁿ.
#[test]
fn the_unlucky_primes_of_the_fibonacci_ideal_are_those_of_the_fibonacci_numbers() {
    let proved = |degree| sigcert::prove(&example("fibonacci"), &up_to(degree, None)).unwrap();
    let fibonacci = |n| (1..n).fold((1u64, 1), |(a, b), _| (b, a + b)).0;
    for degree in [5, 9, 15] {
        let Proof { certificate, verdict, .. } = proved(degree);
        let elements = certificate.basis.len();
        let first_multiple = |prime| (1..=elements).find(|&n| fibonacci(n) % prime == 0);
        let is_prime = |&number: &u64| Characteristic::new(number).is_valid();
        let primes = (2..=fibonacci(elements)).filter(is_prime);
        let unlucky = Vec::from_iter(primes.filter_map(|it| Some((it, first_multiple(it)?))));
        let inverted = checker::inverted(&certificate.into(), &verdict.unwrap());
        assert_eq!(inverted, Some(unlucky.iter().map(|it| it.0.into()).collect()));
        assert!(elements as u64 >= (degree - 1) / 2);
        for (prime, n) in unlucky {
            let flags = format!("--characteristic {prime} --query 'y^{n}*x - x*y^{n}'");
            let modular = summary("x,y\nxyx - xy - y", &format!("prove --degree 40 {flags}"));
            assert_eq!(modular["queries"][0]["member"], true, "{prime}");
        }
    }
}

#[test]
fn groups_and_monoids_hold_over_z_by_every_method() {
    let braids = "monoid <a, b | aba = bab>";
    for (problem, command, method) in [
        ("group <a, b | a^2, b^3, (ab)^5>", "prove --query 'ab = ba'", "basis"),
        ("group <a, b | a^60, b^2, (ab)^2>", "prove", "basis"),
        ("group <a, b | a^2, b^3, (ab)^5>\nsubgroup: a", "decide", "basis"),
        (braids, "prove --degree 8 --query 'abab = babb'", "derivation"),
        (braids, "decide", "restatement"),
        ("group <a, b, c, d | [a,b][c,d]>", "decide --query '[a,b] = 1'", "model"),
    ] {
        let found = summary(problem, command);
        assert_eq!(found["inverted"], json!([]), "{problem}");
        assert!(found["methods"].as_array().unwrap().contains(&method.into()), "{found}");
    }
}

#[test]
fn a_model_without_fractions_is_preferred() {
    let line = "sigcert decide examples/reverse-order.ms --query 'm = y x' --json";
    let found = Scratch::default().run(line).expect(0, &[]).json();
    assert_eq!((&found["methods"], &found["inverted"]), (&json!(["model"]), &json!([])));
}

#[test]
fn a_denominator_of_a_solution_counts_though_it_cancels_in_the_query() {
    for (equation, inverted) in [("x^2 = x*?", json!([])), ("y = 3x*?", json!([3]))] {
        let scratch = Scratch::default();
        let line = format!("sigcert solve a.ms '{equation}' --json");
        let found = scratch.write("a.ms", "x,y\ny = x^2").run(&line).expect(0, &[]).json();
        assert_eq!(found["inverted"], inverted, "{equation}");
    }
}

#[test]
fn a_shorter_derivation_keeps_the_denominator_of_a_solution() {
    let scratch = Scratch::default();
    let solve = |flags: &str| {
        let line = format!("sigcert solve a.ms 'x^17 = 3x*?' --json --derivations {flags}");
        let found = scratch.write("a.ms", "x\nx^2 = x, x^9 = x").run(&line).expect(0, &[]).json();
        assert_eq!(found["inverted"], json!([3]));
        found["derivations"][0]["representation"].as_array().unwrap().len()
    };
    assert!(solve("--short") < solve(""));
}

#[test]
fn no_solution_is_not_said_to_hold_anywhere_else() {
    let scratch = Scratch::default();
    scratch.write("a.ms", "x,y,z\nx = y + 5z");
    let solve = |flags: &str| scratch.run(&format!("sigcert solve a.ms 'x = ?' --using y {flags}"));
    assert!(!solve("").expect(3, &["Solution:    none"]).out.contains("Holds"));
    assert_eq!(solve("--json").json().get("inverted"), Some(&Value::Null));
}

#[test]
fn a_collapse_that_no_claim_needs_is_kept_and_is_stated_over_q() {
    let scratch = Scratch::default();
    scratch.write("a.ms", "x,y\nx*y, y*x - 5, x^2 - y");
    let run = scratch.run("sigcert prove a.ms --query 'x y' --witness-only --short");
    run.expect(0, &["1 = 0 follows", "every characteristic; 1 = 0 is proved only over Q\n"]);
    scratch.run("sigcert prove a.ms").expect(0, &["in every characteristic but 5\n"]);
}

#[test]
fn a_basis_file_that_is_not_monic_gets_a_note() {
    let scratch = Scratch::default();
    scratch
        .write("a.ms", "x\n0\nx")
        .write("b.ms", "x\n0\n2*x")
        .run("sigcert prove a.ms")
        .expect(0, &[]);
    scratch.run("sigcert-check a.cert --basis b.ms").expect(0, &["their monic multiples"]);
    assert!(!scratch.run("sigcert-check a.cert --basis a.ms").expect(0, &[]).out.contains("Note"));
}

#[test]
fn the_summary_says_only_what_an_exact_check_has_shown() {
    let scratch = Scratch::default();
    let prove = |flags| scratch.run(&format!("sigcert prove examples/fibonacci.ms {flags}"));
    let line =
        "Holds:       in every characteristic but 2 and 3; the pairs are proved only over Q\n";
    prove("--degree 9").expect(0, &[line]);
    prove("--degree 9 --representations none").expect(0, &["in all but finitely many"]);
    for flags in ["--degree 9 --check modular", "--degree 9 --check none"] {
        assert!(!prove(flags).expect(4, &[]).out.contains("Holds"));
        let json = scratch.run(&format!("sigcert prove examples/fibonacci.ms {flags} --json"));
        assert_eq!(json.json().get("inverted"), Some(&Value::Null));
    }
}

#[test]
fn who_asks_for_integers_is_told_what_to_do() {
    let help = |text: &str| sigcert::Algebra::parse(text, &Default::default()).unwrap_err().help;
    for line in ["Z", "ZZ;", " ℤ # the integers", "ring: Z", "F.<x> = FreeAlgebra(ZZ)"] {
        assert!(help(&format!("x\n{line}\nx^2")).contains("whether it holds over Z"), "{line}");
    }
    assert!(!help("x\nx*Z").contains("over Z"));
    assert_eq!(problem("x, Z\nZ").generators.len(), 1);
}

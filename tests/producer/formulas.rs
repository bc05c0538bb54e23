//! Queries that are too large to multiply out, and the one check of a query on a certificate.

use crate::*;
use proptest::prelude::*;
use sigcert::format::{Document, Expression, Limits, Operation, answers};
use sigcert::strategies::{Case, Mutation};
use sigcert::{Error, Presentation, normal_form, parse_polynomial};
use sigcert_tests::programs::Scratch;

const HECKE: &str = "x,y,s\nx*y*x = y*x*y\nx^2 = 2x + 3\ny^2 = 2y + 3\ns = x + y\n";

/// A tree of operations as an expression, and as text with every bracket.
fn expressions(problem: Problem) -> impl Strategy<Value = (Expression, String)> {
    let leaves = prop::sample::select(vec!["x", "y - 2/3", "x*y + 1/2*s", "-3", "0"]);
    let leaf = leaves.prop_map(move |text| {
        (Presentation::from(problem.clone()).parse_query(text).unwrap(), text.into())
    });
    leaf.prop_recursive(2, 6, 2, |inner| {
        (inner.clone(), inner, 0..6u64).prop_map(|((a, a_text), (b, b_text), kind)| {
            let (operation, symbol) = match kind {
                0 => (Operation::Sum, "+"),
                1 => (Operation::Difference, "-"),
                2 => (Operation::Product, "*"),
                _ => {
                    let power = [a, vec![Operation::Power(kind - 2)]].concat();
                    return (power, format!("({a_text})^{}", kind - 2));
                }
            };
            ([a, b, vec![operation]].concat(), format!("({a_text}) {symbol} ({b_text})"))
        })
    })
}

#[test]
fn a_formula_and_its_text_have_the_normal_form_of_the_expansion() {
    let problem = problem(HECKE);
    let given = Document::from(sigcert::prove(&problem, &Options::default()).unwrap().certificate);
    proptest!(seeded(60), |((expression, text) in expressions(problem.clone()))| {
        let leaf = |leaf: &_| sigcert::polynomial_text(&problem, leaf);
        let printed = sigcert::format::expression_text(&expression, leaf);
        prop_assert_eq!(parse_polynomial(&problem, &printed), parse_polynomial(&problem, &text));
        let options = asking(&problem, &[&text], Options::default());
        let proof = sigcert::query_document(&given, Limits::NONE, &[expression], &options).unwrap();
        let Document { certificate, formulas, .. } = &proof.certificate;
        let forms = answers(&certificate.queries, formulas).map(|(_, query)| normal_form(certificate, query));
        let forms: Vec<_> = forms.collect();
        prop_assert!(forms.len() == 2 && forms[0] == forms[1]);
    });
}

#[test]
fn large_queries_are_read_as_written() {
    let problem = problem(HECKE);
    for (text, read) in [
        ("(x+y)^100", "(y + x)^100"),
        ("-(x+y)^50 = 2 - x y^2", "(-1)*(y + x)^50 - (-x*y^2 + 2)"),
        ("[x, (x+s)^99]/2", "(x*(s + x)^99 - (s + x)^99*x)*1/2"),
        ("xy^1000000 + (x+y)^0", "x*y^1000000 + 1"),
    ] {
        let leaf = |leaf: &_| sigcert::polynomial_text(&problem, leaf);
        let expression = Presentation::from(problem.clone()).parse_query(text).unwrap();
        assert_eq!(sigcert::format::expression_text(&expression, leaf), read);
    }
    let nested = format!("{}(x+y)^100{}", "[".repeat(60), ",x]".repeat(60));
    for (text, message) in [
        ("(x+y)^100 + z", "z"),
        ("1/(x+y)^100", "only a number can be inverted"),
        ("2^99999999999", "over the limit"),
        (&nested, "over the limit"),
    ] {
        assert!(
            Presentation::from(problem.clone())
                .parse_query(text)
                .unwrap_err()
                .message
                .contains(message),
            "{text}"
        );
    }
}

#[test]
fn every_command_keeps_a_formula() {
    let scratch = Scratch::default();
    scratch.write("h.ms", HECKE);
    let asked = |line: &str| {
        let json = scratch.run(&format!("sigcert {line} --json")).expect(0, &[]).json();
        let answer =
            |query: &serde_json::Value| format!("{} {}", query["polynomial"], query["member"]);
        json["queries"].as_array().unwrap().iter().map(answer).collect::<Vec<_>>()
    };
    let first = [r#""(y + x)^100 - s^100" true"#, r#""x" false"#];
    assert_eq!(
        asked("prove h.ms --degree 8 --query '(x+y)^100 = s^100' --query x -o a")[0],
        first[0]
    );
    assert_eq!(asked("prove --resume a -o b"), first);
    assert_eq!(asked("show b"), first);
    assert_eq!(asked("convert a --to none -o c")[0], first[0]);
    assert_eq!(asked("query b '(x+y)^100 = s^100' -o c"), [first[1], first[0]]);
    assert_eq!(asked("query c '(x+y)^99'"), [r#""(y + x)^99" false"#]);
    scratch.run("sigcert-check --reference c").expect(0, &["Query (y + x)^100 - s^100: a member"]);
    scratch.run("sigcert show c --derivations").expect(1, &["too large to multiply out"]);
    assert_eq!(asked("query c '(x+y)^100 = s^100' --witness-only -o w"), [first[0]]);
    scratch.run("sigcert-check w").expect(0, &["Basis: size 0", "s^100: a member"]);
    scratch
        .run("sigcert prove h.ms --side left --query '(x+y)^100'")
        .expect(2, &["over the limit"]);
    scratch.run("sigcert prove h.ms --query '(x+y)^5' -o small").expect(0, &[]);
    assert!(sigcert::format::decode(&scratch.read("small"), &Limits::NONE).is_ok());
}

#[test]
fn powers_have_their_known_values() {
    let scratch = Scratch::default();
    scratch.write("c.ms", "x\nx^2 = 1");
    let value = num_bigint::BigInt::from(1) << 199;
    let line = "sigcert prove c.ms --query 'x^1000000000001' --query 'x (x+1)^5000 / 2^4999'";
    scratch.run(line).expect(
        0,
        &[
            "x^1000000000001: not a member; it reduces to x\n",
            "not a member; it reduces to x + 1\n",
        ],
    );
    scratch
        .run("sigcert query c.cert 'x^99999 (x+1)^200'")
        .expect(0, &[&format!("to {value}*x + {value}")]);
}

#[test]
fn a_query_refuses_a_certificate_exactly_if_the_checker_does() {
    proptest!(seeded(150), |(seed: u32, mutation: [u8; 4])| {
        let mut certificate = Case::from_seed(seed).certificate().unwrap();
        Mutation::from_bytes(mutation).apply(&mut certificate);
        let mut options = Options::default();
        options.threads = 1;
        options.queries.push([(vec![0; 4], num_traits::One::one())].into());
        let checked = sigcert_tests::check(&certificate);
        match sigcert::query(&certificate, Limits::for_size(1000), &options) {
            Ok(proof) => prop_assert!(checked.is_ok() && sigcert_tests::check(&proof.certificate).is_ok()),
            Err(error) => prop_assert!(checked.is_err() && matches!(error, Error::Given(_) | Error::Problem(_)), "{error}"),
        }
    });
}

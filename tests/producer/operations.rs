//! The library's present interface: an algebra, a given document, and the results of a run.

use crate::*;
use sigcert::format::{Confluence, Dimension, Limits, Polynomial};
use sigcert::{Algebra, BigInt, Check, Error, Given, Presentation, Verified};

fn algebra(text: &str) -> Algebra {
    Algebra::parse(text, &Default::default()).unwrap()
}

fn with_check(check: Check) -> Options {
    let mut options = Options::default();
    options.check = check;
    options
}

#[test]
fn an_algebra_adds_and_multiplies_over_each_field() {
    for (field, scalar, sum, difference, product) in [
        ("0", "1/2", "y + x", "-y + x + 1", "x*y + 1/2*y - 1/2*x - 1/4"),
        ("2", "1", "y + x", "y + x", "x*y + y + x + 1"),
        ("5", "2", "y + x", "-y + x - 1", "x*y + 2*y - 2*x + 1"),
        ("parameters: q", "q", "y + x", "-y + x + 2*q", "x*y + q*y - q*x - q^2"),
        ("root: i^2 + 1 = 0", "i", "y + x", "-y + x + 2*i", "x*y + i*y - i*x + 1"),
    ] {
        let free = algebra(&format!("x, y\n{field}\n"));
        let [a, b] = [format!("x + {scalar}"), format!("y - {scalar}")]
            .map(|text| free.parse_polynomial(&text).unwrap());
        let found = [Algebra::sum, Algebra::difference, Algebra::product]
            .map(|operation| free.notation().polynomial(&operation(&free, &a, &b).unwrap()));
        assert_eq!(found, [sum, difference, product], "over {field}");
    }
}

#[test]
fn an_algebra_refuses_what_is_not_its_own() {
    let plane = algebra("x, y\nparameters: q\ny*x = q*x*y");
    let term =
        |letter, number: i32| Polynomial::from([(vec![letter], BigInt::from(number).into())]);
    for (foreign, reason) in [(term(2, 1), "undeclared letter"), (term(0, 99), "names no element")]
    {
        let refusal = plane.product(&foreign, &term(0, 1)).unwrap_err().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
    for weights in [&[1][..], &[1, 2, 3], &[0, 1]] {
        assert!(matches!(plane.with_weights(weights), Err(Error::Problem(_))));
    }
    assert!(matches!(Algebra::new(Problem::default().into()), Err(Error::Problem(_))));
}

#[test]
fn a_changed_presentation_is_worked_out_anew() {
    let mut changed: Presentation = algebra("x\n7*x^2 - x").presentation().clone();
    changed.field = sigcert::format::Characteristic::new(7).into();
    let modular = Algebra::new(changed).unwrap();
    assert_eq!(modular.notation().plain(), "x\n7\n-x\n");
    let module = algebra("x, y\nright module: m\nm*x").with_weights(&[2, 3]).unwrap();
    assert_eq!(module.problem().weights, [2, 3, 1]);
}

#[test]
fn only_the_exact_check_makes_a_result_verified() {
    let group = algebra("group <a, b | a^2, b^2, (ab)^3>");
    for (check, is_tested, is_verified) in
        [(Check::Exact, true, true), (Check::Modular, true, false), (Check::None, false, false)]
    {
        let findings = group.compute(&[], &with_check(check)).unwrap().certificate;
        assert_eq!(findings.export(Export::Summary, &mut Vec::new()).is_ok(), is_tested);
        let summary = serde_json::to_value(findings.summary()).unwrap();
        assert_eq!(summary["dimension"].as_u64(), is_tested.then_some(6));
        assert_eq!(findings.verified().is_ok(), is_verified);
        assert!(group.prove(&[], &with_check(check)).unwrap().verdict.unwrap().prime.is_none());
    }
}

#[test]
fn the_document_is_finished_whatever_the_final_test() {
    let plane = algebra("x, y\nparameters: q\nq*y*x = x*y");
    let [tested, untested] = [Check::Exact, Check::None].map(|check| {
        let mut options = with_check(check);
        options.series = true;
        plane.compute(&[], &options).unwrap().certificate.document().clone()
    });
    assert_eq!(tested, untested);
    assert_eq!(tested.series.unwrap().text(), "(1)/(1 - 2*t + t^2)");
    assert_eq!(tested.extension.unwrap().conditions.len(), 1);
}

#[test]
fn the_derivations_are_those_of_the_members() {
    let cyclic = algebra("x\nx^2 = 1");
    let asked = ["x", "x^3 = x", "x^1000000 = 1"].map(|text| cyclic.parse_query(text).unwrap());
    let findings = cyclic.compute(&asked, &Options::default()).unwrap().certificate;
    let [Ok((member, terms)), Err(Error::TooLarge(_))] =
        &findings.derivations().collect::<Vec<_>>()[..]
    else {
        panic!("one member is multiplied out, and the other is a formula");
    };
    assert_eq!(cyclic.notation().polynomial(member), "x^3 - x");
    assert_eq!(*terms, findings.derivation(1).unwrap());
    assert!(["x*[1]", "[1]*x"].contains(&&*cyclic.notation().derivation(terms)));
}

#[test]
fn each_operation_on_a_false_document_refuses_it() {
    let cyclic = algebra("x\nx^3 = 1").prove(&[], &Options::default()).unwrap().certificate;
    let mut false_one = cyclic.document().clone();
    false_one.certificate.dimension = Dimension::Finite(4u8.into());
    let given = Given::new(&false_one, Limits::NONE).unwrap();
    let asked = [given.algebra().parse_query("x^6 = 1").unwrap()];
    for options in [Check::Exact, Check::None].map(with_check) {
        let results = [
            given.resume(&asked, &options),
            given.query(&asked, &options),
            given.convert(&options),
        ];
        assert!(results.iter().all(|result| matches!(result, Err(Error::Given(_)))));
    }
}

/// One is computed from the basis and the other is proved, by the same evaluator and the same rule.
#[test]
fn an_evaluated_query_and_a_proved_one_agree() {
    let braid = "x, y\nparameters: q\nx*y*x = q*y*x*y";
    for (text, options, query, member) in [
        (
            "x, y\n5\ny*x = x*y, x^3 = 1, y^2 = 2",
            Options::default(),
            "(x + y)^100 - y",
            Some(false),
        ),
        ("x\nroot: i^2 + 1 = 0\nx^2 = i", Options::default(), "x^1000000 = 1", Some(true)),
        (
            "x, y\n2\ny*x = x*y, x^2 = 1, y^2 = 1",
            Options::default(),
            "(x + y)^100 - y",
            Some(false),
        ),
        (braid, up_to(4, None), "x^9 + x*y", Some(false)),
        (braid, up_to(4, None), "x^9", None),
    ] {
        let result: Verified = algebra(text).prove(&[], &options).unwrap().certificate;
        let is_complete = result.document().certificate.confluence == Confluence::Complete;
        assert_eq!(is_complete, options.bound.is_none());
        let question = result.algebra().parse_query(query).unwrap();
        let remainder = result.evaluate(&question).unwrap();
        assert_eq!(result.contains(&remainder).unwrap(), member, "{query}");
        let proved = result.query(&[question], &Options::default()).unwrap().certificate;
        let answer = &proved.answers()[0];
        assert_eq!(answer.member, member, "{query}");
        assert_eq!(result.algebra().adopt(proved.algebra(), &answer.remainder).unwrap(), remainder);
    }
}

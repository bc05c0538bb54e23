//! Presentations with known answers, proved with no bound.

use crate::*;
use serde_json::json as value;
use sigcert::format::{Limits, Side};
use sigcert_tests::bytes_of;

fn answers(name: &str, queries: &[&str]) -> serde_json::Value {
    let problem = example(name);
    json(&sigcert::prove(&problem, &asking(&problem, queries, Options::default())).unwrap())
}

#[test]
fn the_algebras_of_the_gbnp_manual() {
    let genes = ["TAGCTAGCTAGCT = CTGACTGACT", "TAGCTAGCTAGCT = CTGCTACTGACT"];
    for (name, size, dimension, queries, members) in [
        ("weyl-e6", 50, value!(51840), &[][..], &[][..]),
        ("bmw-a3", 89, value!(105), &[], &[]),
        ("sl2-e2", 8, value!(5), &["f^2", "f^4 e^4"], &[true, true]),
        ("cola-gene", 6, value!("infinite"), &genes, &[true, false]),
        ("serre-trivial", 6, value!(1), &["a = 1", "b = 1", "c = 1"], &[true; 3]),
        ("exp-growth", 2, value!("infinite"), &[], &[]),
    ] {
        let found = answers(name, queries);
        assert_eq!(
            (&found["complete"], &found["basis_size"], &found["dimension"]),
            (&value!(true), &value!(size), &dimension),
            "{name}"
        );
        let answered = found["queries"]
            .as_array()
            .unwrap()
            .iter()
            .map(|query| query["member"].as_bool().unwrap());
        assert_eq!(answered.collect::<Vec<_>>(), members, "{name}");
    }
}

#[test]
fn tapas_has_the_series_of_a_polynomial_ring_in_four_variables() {
    let found = answers("tapas", &[]);
    assert_eq!((&found["basis_size"], &found["dimension"]), (&value!(8), &value!("infinite")));
    let expected: Vec<_> = (1..=21).map(|n| n * (n + 1) * (n + 2) / 6).collect();
    assert_eq!(found["hilbert"], value!(expected));
}

#[test]
fn the_moore_penrose_inverse_is_unique_with_a_tiny_proof() {
    let problem = example("moore-penrose");
    let mut options = asking(&problem, &["x = y"], Options::default());
    options.witness_only = true;
    let certificate = sigcert::prove(&problem, &options).unwrap().certificate;
    assert_eq!(certificate.queries[0].member, Some(true));
    assert!(certificate.basis.is_empty() && bytes_of(&certificate).len() < 1500);
    assert!(sigcert::derivation(&certificate, &certificate.queries[0]).unwrap().len() < 40);
}

#[test]
fn a_block_order_eliminates() {
    let found = answers("elimination", &["t^4"]);
    let basis: Vec<_> =
        found["basis"].as_array().unwrap().iter().map(|g| g.as_str().unwrap()).collect();
    assert!(basis.contains(&"x^2 - y") && basis.contains(&"x*y - z"));
    assert_eq!(basis.iter().filter(|g| g.contains('t')).collect::<Vec<_>>(), [&"t - x"]);
    assert_eq!(found["queries"][0]["normal_form"], "x*z");
    let refusal = sigcert::prove(&example("elimination"), &up_to(3, None)).unwrap_err();
    assert!(refusal.to_string().contains("cover criterion"));
}

#[test]
fn a_small_elimination_keeps_its_coefficients_short() {
    let problem = problem("x,\ny\n0\nx^2 y = yx/2 + 2y, y^2 x + x^3 = 5/3 xy");
    let certificate = sigcert::prove(&problem, &Options::default()).unwrap().certificate;
    assert_eq!(basis_texts(&certificate)[0], "x^5 - 1/2*x^4 - 2*x^3");
    assert!(bytes_of(&certificate).len() < 50_000);
}

#[test]
fn one_sided_ideals_differ_from_each_other_and_show_no_tag() {
    let mut problem = problem("x,y\nx y - 1, y - x");
    let mut on = |side| {
        problem.side = side;
        let proof = sigcert::prove(
            &problem,
            &asking(&problem, &["x (y - x)", "(y - x) y"], Options::default()),
        )
        .unwrap();
        let members: Vec<_> =
            proof.certificate.queries.iter().map(|query| query.member.unwrap()).collect();
        (basis_texts(&proof.certificate).join(", "), members)
    };
    assert_eq!(on(Side::Left), ("y - x, x^2 - 1".into(), vec![true, false]));
    assert_eq!(on(Side::Right), ("y - x, x*y - 1".into(), vec![false, true]));
    assert_eq!(on(Side::TwoSided), ("y - x, x^2 - 1".into(), vec![true, true]));
}

#[test]
fn the_extent_is_said_plainly() {
    let extent = |text, degree| {
        json(&sigcert::prove(&problem(text), &up_to(degree, None)).unwrap())["extent"].clone()
    };
    assert_eq!(extent("x,y,z\n[x,y], [x,z], [y,z]", 2), "complete");
    assert_eq!(extent("x,y\ny^2 - x y", 6), "complete up to degree 6");
    assert_eq!(extent("x,y\nx y x - x y - y", 6), "partial");
}

#[test]
fn a_query_beyond_the_bound_is_not_decided_until_the_run_goes_on() {
    let problem = example("fibonacci");
    let member = "x y^3 x + 1/2 y^3 x - 3/2 x y^3 - y^3";
    let short =
        sigcert::prove(&problem, &asking(&problem, &[member, "x"], up_to(5, None))).unwrap();
    assert!(
        exported(&short, Export::Summary).contains("not decided")
            && exported(&short, Export::Summary).contains("--resume")
    );
    let long = sigcert::resume(&short.certificate, Limits::NONE, &up_to(7, None)).unwrap();
    assert_eq!(
        long.certificate.queries.iter().map(|query| query.member).collect::<Vec<_>>(),
        [Some(true), None]
    );
}

#[test]
fn a_run_with_an_infinite_basis_ends_once_its_queries_are_decided() {
    for (text, query, member) in [
        ("x,y\nx y x - x y - y", "x y^2 x + y^2 x - 2 x y^2 - y^2", true),
        ("x,y\ny^2 - x y", "y x^5 y", false),
    ] {
        let problem = problem(text);
        let proof =
            sigcert::prove(&problem, &asking(&problem, &[query], Options::default())).unwrap();
        assert_eq!((proof.certificate.queries[0].member, proof.stopped), (Some(member), None));
    }
}

#[test]
fn answers_that_are_already_known_do_not_end_a_resumed_run() {
    for (given, options, extent) in [
        (example("bmw-a3"), Options::default(), "complete"),
        (problem("g1,e1\ne1^2 - g1 e1"), up_to(9, None), "complete up to degree 9"),
    ] {
        let mut first = asking(&given, &["0"], Options::default());
        first.witness_only = true;
        let witness = sigcert::prove(&given, &first).unwrap().certificate;
        assert_eq!(
            json(&sigcert::resume(&witness, Limits::NONE, &options).unwrap())["extent"],
            extent
        );
    }
}

#[test]
fn a_degree_reached_without_pairs_has_the_same_basis() {
    let (problem, mut options) =
        (problem("x,y,z\nyxy = zyz, xyx = zxy, zxz = yzx"), up_to(8, None));
    let with_pairs = json(&sigcert::prove(&problem, &options).unwrap());
    options.no_pairs = true;
    let without = json(&sigcert::prove(&problem, &options).unwrap());
    assert!(["basis", "extent", "hilbert"].iter().all(|key| with_pairs[key] == without[key]));
    assert_eq!(
        (&without["pair_count"], &without["extent"]),
        (&value!(0), &value!("complete up to degree 8"))
    );
}

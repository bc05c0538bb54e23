//! Many queries, each of which needs a small part of a basis.

use sigcert::format::Expression;
use sigcert::{Algebra, Options, Verified};

fn parsed(algebra: &Algebra, texts: &[impl AsRef<str>]) -> Vec<Expression> {
    texts.iter().map(|text| algebra.parse_query(text.as_ref()).unwrap()).collect()
}

fn proved(text: &str, queries: &[&str]) -> Verified {
    let algebra = Algebra::parse(text, &Default::default()).unwrap();
    algebra.prove(&parsed(&algebra, queries), &Options::default()).unwrap().certificate
}

fn asked(result: &Verified, queries: &[impl AsRef<str>]) -> Verified {
    result.query(&parsed(result.algebra(), queries), &Options::default()).unwrap().certificate
}

fn remainders(result: &Verified) -> Vec<String> {
    let notation = result.algebra().notation();
    result.answers().iter().map(|answer| notation.polynomial(&answer.remainder)).collect()
}

#[test]
fn each_product_in_a_formula_is_reduced_by_the_elements_that_it_needs() {
    for field in ["", "GF(7)\n", "parameters: q\n"] {
        let relations =
            "x[i]^3 = 1 for i in 1..20\nx[j]*x[i] = x[i]*x[j] for i, j in 1..20 if i < j";
        let result = proved(&format!("x[1..20]\n{field}{relations}"), &[]);
        let powers = (1..20).map(|i| format!("(x[20]*x[{i}])^1000000001"));
        let expected: Vec<_> = (1..20).map(|i| format!("x[{i}]^2*x[20]^2")).collect();
        assert_eq!(remainders(&asked(&result, &Vec::from_iter(powers))), expected);
    }
}

#[test]
fn a_query_of_a_one_sided_ideal_finds_its_elements() {
    let result = proved("x, y, z\nside: left\nz = y, x*y = 2x, y^9 = 0, z^9 = x^9", &[]);
    assert_eq!(remainders(&asked(&result, &["x*z", "z*x"])), ["2*x", "z*x"]);
}

#[test]
fn an_answer_that_is_asked_for_again_moves_once_for_each_time() {
    let result = proved("x, y\ny^2 = x", &["y", "y^2", "y", "y^4", "y"]);
    let again = asked(&result, &["y^6", "y", "y^2", "y", "y^2"]);
    assert_eq!(remainders(&again), ["x^2", "y", "x^3", "y", "x", "y", "x"]);
}

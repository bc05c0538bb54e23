//! What the proved checker says of the files that `sigcert` writes.

use crate::*;
use sigcert_tests::programs::console_steps;

#[test]
fn every_certificate_of_the_manual_is_verified() {
    for page in ["docs/gallery.md", "docs/deciding.md"] {
        let scratch = Scratch::default();
        console_steps(page).iter().for_each(|(command, _)| drop(scratch.run(command)));
        let names = Vec::from_iter(scratch.files().into_iter().filter(|it| it.ends_with(".cert")));
        assert!(names.len() >= 3, "{page} has {names:?}");
        let files = Vec::from_iter(names.iter().map(|name| scratch.read(name)));
        for (name, answer) in names.iter().zip(formal_answers(&files)) {
            assert_eq!(answer.code, VERIFIED, "{name} of {page}: {answer:?}");
        }
    }
}

#[track_caller]
fn says(problem: &str, command: &str, lines: &[&str]) {
    let scratch = Scratch::default();
    scratch.write("p.ms", problem).run(&format!("sigcert {command} p.ms -o c")).expect(0, &[]);
    let answer = &formal_answers(&[scratch.read("c")])[0];
    assert_eq!(answer.code, VERIFIED, "{answer:?}");
    lines.iter().for_each(|line| assert!(answer.details.contains(line), "no {line:?}: {answer:?}"));
}

#[test]
fn the_basis_is_monic() {
    says("x, y\n3*y = 2*x", "prove", &["g1 = y - 2/3*x", "divides none of [3]"]);
}

#[test]
fn a_formula_is_stated_as_it_was_asked() {
    let query = "prove --query '(x - y)^100*x - (x + y)^99'";
    let line = "Query (-y + x)^100*x - (y + x)^99: not a member";
    says("x, y\nx^2 = 2*x, y*x = x*y, y^2 = 1", query, &[line]);
}

#[test]
fn the_values_of_the_parameters_are_stated() {
    let problem = "x, K\nparameters: q\nq*K*x = x*K";
    says(problem, "prove", &["Holds: for all q in K' with q ≠ 0", "g1 = K*x - 1/q*x*K"]);
}

#[test]
fn the_series_and_the_growth_are_stated() {
    let lines = ["(1)/(1 - 2*t + t^2)", "Growth of the quotient: Gelfand-Kirillov dimension 2"];
    says("x, y\ny*x = x*y", "prove --series", &lines);
}

#[test]
fn a_dimension_is_said_to_be_that_of_the_module() {
    let lines = ["Dimension of the module: 3", "That generator counts in the degree of a bound"];
    says("x\nright module: m\nx^6 = 1, m*x^3 = m", "prove", &lines);
}

#[test]
fn a_claimed_basis_is_told_from_the_reduced_one() {
    let golden = std::fs::read(root().join("tests/golden/v2/claimed.cert")).unwrap();
    let details = &formal_answers(&[golden])[0].details;
    for line in ["g2 = b^2 - 1", "Claimed polynomials: size 3, complete", "h2 = 2*b^2 - 2*a^2"] {
        assert!(details.contains(line), "no {line:?}: {details}");
    }
}

#[test]
fn a_verdict_that_cannot_be_written_is_an_error() {
    let mut command = formal_checker();
    command.arg(root().join("tests/golden/v2/claimed.cert"));
    let output = command.stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
    assert_eq!(output.status.code(), Some(MALFORMED));
    assert!(String::from_utf8(output.stderr).unwrap().starts_with("sigcert-formal: cannot write"));
}

#[test]
fn an_integer_past_the_default_limit_of_the_fast_checker_is_read() {
    says("x, y\ny = 2^600000*x, y^2 = x", "prove", &["Dimension of the quotient: 2"]);
}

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
    let query = "prove --query '(x - 2)^100*x - (x + 1)^99'";
    says("x\nx^2 = 2*x", query, &["Query (x - 2)^100*x - (x + 1)^99: not a member"]);
}

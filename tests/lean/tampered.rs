//! Lean rejects a file in which a statement or a number has been changed.

use crate::{check, export, lean};

/// Each change is made at the last place where its text stands.
#[track_caller]
fn rejects(file: &str, changes: &[(&str, &str)]) {
    assert_eq!(check(file), 1);
    for (old, new) in changes {
        let (before, after) = file.rsplit_once(old).unwrap_or_else(|| panic!("{old}\n{file}"));
        lean(&[before, new, after].concat()).expect(1, &["error"]);
    }
}

const PLANE: &str = "x, y\nx*y = 3*y*x, x^2 = y^2";
const GROUP: &str = "group <a, b | a^2, b^3, (ab)^7, [a,b]^4>";

#[test]
fn steps() {
    let changes = [("x * y = 3 * y * x)", "x * y = 5 * y * x)"), ("x ^ 3 = 0 :=", "x ^ 2 = 0 :=")];
    rejects(&export(PLANE, "prove --query x^3"), &changes);
    let changes = [("(h1 : a * a = 1)", "(h1 : a * a = a)"), ("a = a_inv :=", "a = 1 :=")];
    rejects(&export(GROUP, "prove --query 'a = a^-1'"), &changes);
}

#[test]
fn the_evaluator_of_polynomials() {
    let changes = [
        ("x ^ 50 = 0 :=", "x ^ 2 = 0 :="),
        ("3 * y * x)", "5 * y * x)"),
        ("(.number 3)", "(.number 5)"),
        (".term (-3)", ".term (-4)"),
        ("(.step 1 ", "(.step 2 "),
        ("2 * r = 0", "3 * r = 0"),
    ];
    rejects(&export(PLANE, "prove --query x^50"), &changes);
}

#[test]
fn the_evaluator_of_words() {
    let changes = [("b * b * b = 1)", "b * b = 1)"), (".step 0 ", ".step 1 "), (".back", "")];
    rejects(&export(GROUP, "prove --query '(a*b*a*b^-1*a*b)^84 = 1'"), &changes);
}

#[test]
fn a_counterexample() {
    let file = export("group <a, b | b^-1*a*b = a^2>", "decide --query 'a^30*b = b*a^30'");
    let changes =
        [("(h1 : b_inv * a * b = a * a)", "(h1 : b_inv * a * b = a)"), ("b = b * a", "b = a * a")];
    rejects(&file, &changes);
}

//! `solve` finds the unknown of an equation, and proves it as an ordinary query.

use serde_json::json;
use sigcert::{Algebra, Options};
use sigcert_tests::programs::Scratch;

const INVERSE: &str = "adjoints: a, x\na x a = a, x a x = x, (a x)' = a x, (x a)' = x a";

/// The solution as text, once its certificate is seen to be about the equation.
fn solution(text: &str, equation: &str, using: Option<&str>) -> Option<String> {
    let algebra = Algebra::parse(text, &Default::default()).unwrap();
    let letters = using.map(|list| algebra.parse_letters(list).unwrap());
    let read = algebra.read_equation(equation).unwrap().value;
    let found = algebra.solve(&read, letters.as_deref(), &Options::default()).unwrap().certificate;
    let own = found.result.algebra();
    let Some(polynomial) = &found.polynomial else {
        assert_eq!(found.result.answers(), []);
        return None;
    };
    let text = own.notation().polynomial(polynomial);
    let put_in = own.parse_polynomial(&equation.replace('?', &format!("({text})"))).unwrap();
    let proved = &found.result.document().certificate.queries[0];
    assert_eq!(proved.member, Some(true));
    assert!(proved.polynomial.keys().eq(put_in.keys()), "{equation}");
    assert_eq!(found.result.contains(&proved.polynomial).unwrap(), Some(true));
    assert!(found.result.document().version() < 3);
    Some(text)
}

#[test]
fn each_form_is_solved_in_the_letters_allowed() {
    let units = "a, b, x, y\n(1 - a*b)*x = 1, x*(1 - a*b) = 1, (1 - b*a)*y = 1, y*(1 - b*a) = 1";
    let rows = [
        (units, "y = ?", None, "b*x*a + 1"),
        (units, "? = x", Some("a, b, y"), "a*y*b + 1"),
        (INVERSE, "a' = x*?", Some("a,a'"), "a*a'"),
        (INVERSE, "a' = ?*x", Some("a,a'"), "a'*a"),
        (INVERSE, "a = a a' ?", None, "x'"),
        ("group <a, b, c | ab = c>", "b = ?", Some("a,c"), "a^-1*c"),
        ("x, y\n2*x*y = 3*y, y^2 = x", "x = ?", None, "y^2"),
        ("x, y\nx^2 = 0", "3*? = x*y + 1", None, "1/3*x*y + 1/3"),
        ("x, y\nx^3 = 0", "1 = (1 - x/2)*?", None, "1/4*x^2 + 1/2*x + 1"),
        ("x, y\nx^3 = 0", "? - ?*x = 1", None, "x^2 + x + 1"),
        ("x\n5\nx^2 = 2", "1 = x*?", None, "-2*x"),
        ("x\n2\nx^2 = x + 1", "1 = ?*x", None, "x + 1"),
        ("x\nparameters: q\nx^2 = q", "1 = x*?", None, "1/q*x"),
        ("x, y\ny = x^2", "-y = ? + 1", None, "-x^2 - 1"),
        ("x\nx = 7", "x = ?", Some(""), "7"),
    ];
    for (text, equation, using, expected) in rows {
        assert_eq!(solution(text, equation, using).as_deref(), Some(expected), "{equation}");
    }
}

#[test]
fn a_sum_before_the_unknown_is_no_factor_of_it() {
    assert_eq!(solution("a, b, c\nc = a + b*a", "c = a + b*?", None).as_deref(), Some("a"));
}

#[test]
fn a_denominator_of_the_solution_is_a_condition_even_where_it_cancels() {
    let scratch = Scratch::default();
    scratch.write("p.ms", "x, y\nparameters: q\nx*y = y*x");
    for (equation, conditions) in [
        ("x = (q - 1)*x*?", json!(["q - 1"])),
        ("x*y = (q - 1)*y*?", json!(["q - 1"])),
        ("x*y = q*?", json!(["q"])),
        ("x*y = ?/(q - 3)", json!(["q - 3"])),
        ("(q - 1)*x*y = y*?", json!([])),
    ] {
        let run = scratch.run(&format!("sigcert solve p.ms '{equation}' --json -o p.cert"));
        assert_eq!(run.expect(0, &[]).json()["conditions"], conditions, "{equation}");
    }
}

#[test]
fn the_unknown_of_a_quiver_is_no_number_and_has_any_ends() {
    let text = "vertices: 1, 2, 3\narrows: a: 1 -> 2, b: 2 -> 3, c: 1 -> 3\na*b = c";
    let algebra = Algebra::parse(text, &Default::default()).unwrap();
    for (equation, expected) in [("c = ?", "a*b"), ("c = a*?", "b"), ("c = ?*b", "a")] {
        assert_eq!(algebra.read_equation(equation).unwrap().notes, [""; 0]);
        assert_eq!(solution(text, equation, None).as_deref(), Some(expected));
    }
    assert!(algebra.read_equation("1 = a*?").is_err());
}

#[test]
fn no_solution_is_reported_as_none_with_code_3() {
    assert_eq!(solution("x, y\nx*y = y*x, x^2 = 0", "x = y*?", None), None);
    let scratch = Scratch::default();
    let run =
        scratch.write("p.ms", "x, y\nx*y = y*x").run("sigcert solve p.ms 'x = ?' --json -o p.cert");
    let run = run.expect(3, &[]).json();
    assert_eq!([&run["solution"], &run["stopped"]], [&json!(null), &json!(false)]);
    scratch.run("sigcert solve p.ms 'x = ?'").expect(3, &["does not prove that there is none"]);
    scratch.write("q.ms", "x, a, b\nparameters: q\nx = a + (q - 1)*b");
    scratch.run("sigcert solve q.ms 'x = ?' --using a").expect(3, &["perhaps at special values"]);
    let endless = format!("sigcert solve examples/braid-monoid.ms 'a = b*?' {}", crate::AMPLE_TIME);
    scratch.run(&endless).expect(3, &["none was found before the stop"]);
}

#[test]
fn other_equations_are_refused_with_their_cause() {
    let scratch = Scratch::default();
    scratch.write("p.ms", INVERSE).write("m.ms", "a\nright module: m\nm*a = m");
    for (arguments, cause) in [
        ("p.ms 'x = a'", "the unknown ? is missing"),
        ("p.ms 'a*?'", "this is no equation"),
        ("p.ms 'x = a*?*a'", "at the same end"),
        ("p.ms 'x = a*? + ?*a'", "at the same end"),
        ("p.ms 'x = ?*?'", "must stand once"),
        ("p.ms 'x = ?^-1'", "the unknown can have no exponent"),
        ("p.ms 'x + ? = ?'", "the unknown cancels"),
        ("p.ms 'x = ?' --using a,a*a", "this is not a letter"),
        ("p.ms 'x = ?' --using c", "--using: "),
        ("m.ms 'a = ?'", "only an algebra has equations"),
    ] {
        let run = scratch.run(&format!("sigcert solve {arguments}")).expect(2, &[]);
        assert!(run.err.contains(cause), "{arguments}: {}", run.err);
    }
    assert_eq!(scratch.files().iter().filter(|name| name.ends_with(".cert")).count(), 0);
}

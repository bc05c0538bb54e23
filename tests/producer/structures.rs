//! Modules, wreath orders and series, from a problem file to the checker's statement.

use sigcert::format::{Limits, decode_document};
use sigcert_tests::check_both_ways;
use sigcert_tests::confirm::confirm_document;
use sigcert_tests::programs::Scratch;

const DIHEDRAL: &str = "a^4 = 1, b^2 = 1, (a*b)^2 = 1";

const HEISENBERG: &str = "c, C,\nb, B,\na, A\norder: wreath\n\
    a*A = 1, A*a = 1, b*B = 1, B*b = 1, c*C = 1, C*c = 1, b*a = a*b*c, c*a = a*c, c*b = b*c";

/// Proves `p.ms` into `a.cert`, which the oracle must confirm and the checker describe so.
#[track_caller]
fn proved(problem: &str, flags: &str, says: &[&str]) -> Scratch {
    let scratch = Scratch::default();
    scratch.write("p.ms", problem);
    scratch.run(&format!("sigcert prove p.ms {flags} -o a.cert")).expect(0, &[]);
    scratch.run("sigcert-check a.cert").expect(0, says);
    let document = decode_document(&scratch.read("a.cert"), &Limits::NONE).unwrap();
    let [verdict, _] = check_both_ways(&document).map(Result::unwrap);
    assert!(confirm_document(&document, &verdict));
    scratch
}

fn cosets() -> String {
    format!("a, b\nright module: m\n{DIHEDRAL}, m*b = m")
}

#[test]
fn the_cosets_of_a_reflection_span_a_module_on_either_side() {
    let dimension = "Dimension of the quotient: 4\n";
    proved(&cosets(), "", &["the right module with the generators m", dimension]);
    proved(&format!("a, b\nleft module: m\n{DIHEDRAL}, b*m = m"), "", &["left module", dimension]);
    proved(&cosets(), "--characteristic 2", &["GF(2)", dimension]);
    proved(&cosets(), "--weights 3,1", &["weights [3, 1, 1]", dimension]);
    proved(&cosets(), "--largest-first", &["b < a < m", dimension]);
}

#[test]
fn a_module_may_have_several_generators_or_be_free_or_zero() {
    for (relations, dimension) in [
        ("m*b = m, n*a = n, n*b = -n", 5),
        ("m*a = n, n*a = -m, m*b = m", 2),
        ("0", 16),
        ("m*a = 2m, n = m*b", 0),
        ("a = 2", 0),
    ] {
        let problem = format!("a, b\nright module: m, n\n{DIHEDRAL}, {relations}");
        proved(&problem, "--series", &[&format!("Dimension of the quotient: {dimension}\n")]);
    }
}

#[test]
fn a_module_may_have_parameters_or_a_root() {
    let hecke = "s, t\nparameters: q\nright module: m\n\
        (s - q)(s + 1), (t - q)(t + 1), s*t*s = t*s*t, m*s = q*m";
    proved(hecke, "--series", &["Q(q)", "Dimension of the quotient: 3\n", "1 + t + t^2"]);
    let induced = format!("a, b\nroot: i^2 + 1 = 0\nleft module: m\n{DIHEDRAL}, a*m = i*m");
    proved(&induced, "", &["Dimension of the quotient: 2\n"]);
}

#[test]
fn what_belongs_neither_to_the_algebra_nor_to_the_module_is_refused() {
    let scratch = Scratch::default();
    for relation in ["b*m = m", "m*b = 1", "m^2", "m*a = a*m"] {
        scratch.write("p.ms", format!("a, b\nright module: m\n{DIHEDRAL}, {relation}"));
        scratch.run("sigcert prove p.ms").expect(2, &["belongs neither"]);
    }
    scratch.write("p.ms", cosets());
    scratch.run("sigcert prove p.ms --query 'a*m'").expect(2, &["belongs neither"]);
    scratch.run("sigcert prove p.ms --side left").expect(2, &["side"]);
    assert_eq!(scratch.files(), ["p.ms"]);
}

#[test]
fn a_module_answers_queries_and_lists_its_words() {
    let says = ["Query m*a^2*b - m*a^2: a member", "Query m*a - m: not a member"];
    let scratch = proved(&cosets(), "--query 'm*a^2*b = m*a^2' --query 'm*a = m'", &says);
    scratch
        .run("sigcert query a.cert 'm*b^3 = m' --derivations --witness-only -o w")
        .expect(0, &[]);
    scratch.run("sigcert-check w").expect(0, &["right module", "Query m*b^3 - m: a member"]);
    let found = scratch.run("sigcert query a.cert --json 'm*(a*b)^100001*b'").expect(0, &[]).json();
    assert_eq!(found["queries"][0]["normal_form"], "m*a");
    let words =
        |scratch: Scratch| scratch.run("sigcert show a.cert --normal-words").expect(0, &[]).out;
    assert_eq!(words(scratch), "m\nm*a\nm*a^2\nm*a*b\n");
    let left = proved("x, y\nleft module: m, n\nx^2, y^2, y*x, x*n, y*n", "", &[]);
    assert_eq!(words(left), "m\nn\nx*m\ny*m\nx*y*m\n");
}

#[test]
fn a_bounded_module_is_converted_and_resumed() {
    let problem = "x, y\nright module: m\ny*x = x*y, m*y^2 = m*x^2, x^4";
    for flags in ["--degree 3", "--degree 3 --no-pairs", "--degree 3 --representations none"] {
        let scratch =
            proved(problem, flags, &["complete up to degree 3", "[1, 2, 2], to degree 2"]);
        scratch.run("sigcert convert a.cert --to expanded -o b").expect(0, &[]);
        scratch.run("sigcert prove --resume b --series -o c && sigcert-check c").expect(
            0,
            &["right module", "Dimension of the quotient: 8\n", "1 + 2*t + 2*t^2 + 2*t^3 + t^4"],
        );
        scratch.write("q.ms", problem.replace("right module: m", "").replace("x, y", "x, y, m"));
        scratch.run("sigcert prove q.ms --resume b").expect(2, &["another problem"]);
    }
    proved(problem, "--below '[2]*x'", &["right module", "below"]);
    proved(problem, "--degree 0", &["complete up to degree 0"]);
}

#[test]
fn any_order_keeps_the_module_and_the_levels() {
    let coxeter = "a, b, c\nleft module: m, n\n\
        a^2 = 1, b^2 = 1, c^2 = 1, (a*b)^5 = 1, (b*c)^3 = 1, (a*c)^2 = 1, a*m = m, b*m = m, n = c*m";
    proved(coxeter, "--any-order", &["generators m, n", "Dimension of the quotient: 12\n"]);
    proved(HEISENBERG, "--any-order", &["wreath order", "size 18, complete"]);
}

#[test]
fn the_heisenberg_group_has_18_rules_under_a_wreath_order() {
    let says = ["wreath order", "size 18, complete", ": a member"];
    let scratch = proved(HEISENBERG, "--series --query 'b^2*a^3 = a^3*b^2*c^6'", &says);
    // Its normal words grow as n³, and the group as n⁴.
    assert!(!scratch.run("sigcert-check a.cert").expect(0, &["Series"]).out.contains("Growth"));
    let found = scratch.run("sigcert query a.cert --json 'B*A*b*a'").expect(0, &[]).json();
    assert_eq!(found["queries"][0]["normal_form"], "c");
    scratch.run("sigcert prove p.ms --degree 4").expect(2, &["bound"]);
}

#[test]
fn a_wreath_order_goes_with_modules_sides_and_fields() {
    let cosets =
        HEISENBERG.replace("wreath\n", "wreath\nright module: m\nm*a^2 = m, m*b^2 = m, c^2 = 1, ");
    proved(&cosets, "--characteristic 3", &["wreath order", "Dimension of the quotient: 8\n"]);
    let plane = "x,\ny\nparameters: q\norder: wreath\nx*y = q*y*x^2, x^3";
    proved(plane, "--series", &["Q(q)", "g2 = x*y - q*y*x^2"]);
    proved("x,\ny\nside: left\norder: wreath\nx*y = y*x^2", "--series", &["g1 = x*y - y*x^2"]);
}

#[test]
fn the_plain_problem_is_compared_with_its_module_and_its_order() {
    for (problem, line, part) in
        [(&*cosets(), "s/right/left/", "module"), (HEISENBERG, "/wreath/d", "order")]
    {
        let scratch = proved(problem, "", &[]);
        scratch
            .run("sigcert plain p.ms > plain.ms; sigcert show a.cert --format problem > b.ms")
            .expect(0, &[]);
        scratch.run("sigcert-check a.cert --problem plain.ms --basis b.ms").expect(0, &[]);
        scratch.run("sigcert prove plain.ms -o b && cmp a.cert b").expect(0, &[]);
        scratch
            .run(&format!("sed '{line}' plain.ms > q.ms; sigcert-check a.cert --problem q.ms"))
            .expect(1, &[&format!("in its {part}")]);
    }
    let scratch = proved("x\nright module: m\nx^3, m*x^2 = m*x", "", &[]);
    scratch.write("b.ms", "x\n0\nright module: m\nm*x, x^3");
    scratch.run("sigcert-check a.cert --basis b.ms").expect(0, &[]);
    scratch.write("b.ms", "x,m\n0\nm*x, x^3");
    scratch.run("sigcert-check a.cert --basis b.ms").expect(1, &["in its module"]);
}

#[test]
fn exports_say_what_they_are_about() {
    for (problem, word) in [(&*cosets(), "module"), (HEISENBERG, "wreath")] {
        let scratch = proved(problem, "", &[]);
        for format in ["summary", "json"] {
            let shown =
                scratch.run(&format!("sigcert show a.cert --format {format}")).expect(0, &[]);
            assert!(shown.out.to_lowercase().contains(word), "{}", shown.out);
        }
    }
}

#[test]
fn known_algebras_have_their_series_in_lowest_terms_and_their_growth() {
    for (problem, series, growth) in [
        ("x, y\ny*x = x*y", "(1)/(1 - 2*t + t^2)", "dimension 2"),
        ("x, y\nweights: 2, 3\ny*x = x*y", "(1)/(1 - t^2 - t^3 + t^5)", "dimension 2"),
        (
            "e, f, h\n[e,f] = h, [h,e] = 2e, [h,f] = -2f",
            "(1)/(1 - 3*t + 3*t^2 - t^3)",
            "dimension 3",
        ),
        ("x, y\ny^2", "(1 + t)/(1 - t - t^2)", "exponential"),
        ("a, b\na^2 = 1, b^2 = 1", "(1 + t)/(1 - t)", "dimension 1"),
        ("a, b\na^2 = 1, b^2 = 1, a*b*a = b*a*b", "1 + 2*t + 2*t^2 + t^3", "dimension 0"),
        ("x, y\nside: left\ny", "(1 - t)/(1 - 2*t)", "exponential"),
        ("x, d\nleft module: m\n[d, x] = 1, d*m", "(1)/(1 - t)", "dimension 1"),
        ("x\nx, x - 1", "0", "dimension 0"),
    ] {
        proved(problem, "--series", &[&format!("by degree: {series}\n"), growth]);
    }
}

#[test]
fn a_series_is_kept_by_later_commands_and_needs_a_complete_basis() {
    let says = ["(1 + t)/(1 - t - t^2)", "exponential"];
    for field in ["0", "7", "parameters: q"] {
        let scratch = proved(&format!("x, y\n{field}\ny^2"), "--series", &says);
        for line in ["query a.cert x*y", "convert a.cert --to none", "prove --resume a.cert"] {
            scratch.run(&format!("sigcert {line} -o b")).expect(0, &[]);
            scratch.run("sigcert-check b").expect(0, &says);
        }
    }
    let scratch = Scratch::default();
    scratch
        .run("sigcert prove examples/fibonacci.ms --degree 5 --series")
        .expect(0, &["no series"]);
}

//! Files with two readings are refused with both, and their neighbours with one keep it.

use crate::*;
use proptest::prelude::*;
use sigcert::format::{Polynomial, Side};
use sigcert::{parse_polynomial, parse_problem, plain_problem};

#[track_caller]
fn refused(causes: &[&str], texts: &[&str]) {
    for text in texts {
        let read = parse_problem(text, &Default::default()).map(|read| plain_problem(&read));
        let error = read.expect_err(text).to_string();
        assert!(causes.iter().all(|cause| error.contains(cause)), "{text}\n{error}");
    }
}

/// Each text with its relations, as they are printed.
#[track_caller]
fn read_as(cases: &[(&str, &str)]) {
    for (text, meant) in cases {
        let read = problem(text);
        let texts: Vec<_> =
            read.generators.iter().map(|f| sigcert::polynomial_text(&read, f)).collect();
        assert_eq!(texts.join(", "), *meant, "{text}");
    }
}

#[test]
fn a_word_among_the_variables() {
    refused(
        &["a variable that no relation uses", "a word about the variables"],
        &[
            "generators a, b\na^2 = 1\nb^2 = 1",
            "vars a b\n0\na^2",
            "Variables a,b\nab",
            "gens a\na^2",
            "let a; b\nab",
            "Erzeuger a, b\nab",
            "R a, b\nab",
            "a and b\nab",
            "a, b over Q\nab",
        ],
    );
    refused(&["expected the name of a variable, not variables:"], &["variables: a, b\nab"]);
    read_as(&[
        ("gen a\ngen a", "gen*a"),
        ("var, a\na", "a"),
        ("alpha x y\nxy", "x*y"),
        ("x, y z\nx", "x"),
    ]);
}

#[test]
fn relations_that_pass_for_variables() {
    refused(
        &["more variables, or relations"],
        &[
            "a,b,\naa, bb, abab",
            "a,b,\naa\nbb",
            "a,b,\naa,\nbb,\nab - ba",
            "a,b; aa, bb",
            "a,b,\naa, bc",
        ],
    );
    read_as(&[
        ("a,b,\nab - ba", "-b*a + a*b"),
        ("a,b,\nab\n0\nab", "ab"),
        ("a,\nt\nt - a", "t - a"),
    ]);
}

#[test]
fn labels_and_bullets() {
    refused(
        &["a label, or part of a relation"],
        &[
            "x,y\n1. x^2 = 1\n2. y^2 = 1",
            "x,y\n1.x^2, 2.y^2",
            "x,y\n2. -x + y",
            "x,y\n(2) y^2 = 1",
            "x,y\n(2) - y",
            "x,y\n[1] x^2",
            "x,y\n(R1) x^2",
            "x,y\n(2.1) x^2 = 1",
            "i,j\n(i) j^2 = -1",
            "i,j\n(ii) j^2 = -1",
            "a,b\n(a) -b + 1",
            "a,b\n(1a) b = 1",
            "x,y\nx^2 = 1 (1)\ny^2 = x (2)",
            "x,y\nx^2 = y [2]",
            "a,b\na^2 = 1  (a)",
            "x,y\nx^2 = 1, (1)",
            "x,y\n0\n(1)\nx^2",
            "x,y\n1 x^2 = 1\n2 y^2 = 1",
            "x,y\n3.1\tx^2 = 1\n3.2\t-y^2 = 1",
        ],
    );
    refused(
        &["label"],
        &["x,y\n1) x^2", "x,y\na) x^2", "x,y\n1: x^2", "x,y\nR1: x^2", "x,y\nx\nR2: y"],
    );
    refused(&["a bullet, or a minus sign"], &["x,y\n- x^2 = 1\n- y^2 = 1"]);
    read_as(&[
        ("x,y\n(2)*x + (-1)*y", "-y + 2*x"),
        ("x,y\n(2)x + (3)y", "3*y + 2*x"),
        ("x,y\n(1/2) x = y*(2)", "-2*y + 1/2*x"),
        ("x,y\n(xy) x = x (yy)", "-x*y^2 + x*y*x"),
        ("x,y\n(x)", "x"),
        ("x,y\nx^(2)\n1.5 y", "x^2, 3/2*y"),
        ("x,y\n1 - x\n2 y", "-x + 1, 2*y"),
        ("x,y\n0.1 x\n0.2 y", "1/10*x, 1/5*y"),
        ("x,y\n-x = 1\n-y = 1", "-x - 1, -y - 1"),
    ]);
}

#[test]
fn a_star_for_the_adjoint() {
    refused(
        &["an adjoint, or a product"],
        &[
            "a,b\na a* - a* a",
            "a,b\naa*-1",
            "a,b\na* a = 1",
            "a,b\n(ab)* + b",
            "a,b\na = a*",
            "a,b\n[a*, b]",
            "a,b\na a * - 1",
            "a,b\na^2* - b",
            "a,b\na - a*\nb^2",
            "a,b\na∗ a",
        ],
    );
    refused(&["adjoint"], &["a,b\na^* a", "a,b\na^{*} a", "a,b\na† a"]);
    assert!(parse_polynomial(&problem("a"), "a a* - 1").unwrap_err().message.contains("adjoint"));
    read_as(&[
        ("a,b\na * -b + 2*-a + 3* b", "-a*b + 3*b - 2*a"),
        ("a,b\na· b", "a*b"),
        ("a,b\na*b*\na", "a*b*a"),
        ("a,b\na*\n  b", "a*b"),
        ("a,b\na*\nb,\nb", "a*b, b"),
    ]);
}

#[test]
fn a_comma_in_a_number() {
    refused(
        &["one number", "the end of"],
        &[
            "x,y\nx^2 = 1,5 y",
            "x,y\nx - 1,5*y",
            "x,y\n1,5 x = 2,5 y",
            "x,y\nx = 1,000,000",
            "x,y\nx = 1.000,5",
            "x,y\nx = 1,000.5 y",
            "x,y\nx/2,5; y",
        ],
    );
    read_as(&[
        ("x,y\nx - 1, 5 y", "x - 1, 5*y"),
        ("x,y\nx^2,5y", "x^2, 5*y"),
        ("x,y\nx=1,5y=x", "x - 1, 5*y - x"),
        ("x,y\nx-0.5,2y", "x - 1/2, 2*y"),
    ]);
}

#[test]
fn a_power_of_ten_near_a_variable() {
    refused(
        &["the number", "*10^", "the variable"],
        &[
            "e_1,e_2\n[e_1,e_2] = 2e1",
            "e1,e2\ne1 = 2e3",
            "e₁\n2e1",
            "e(1)\n2E1",
            "e,f\nf = 2e2",
            "E,F\nF = 2e-3",
            "e,f\nf = 1e-3",
            "e,f\nf - 2e-3 f",
            "e,f\n1.5e-3",
        ],
    );
    read_as(&[
        ("e1,e2\ne2 = 2e1", "e2 - 2*e1"),
        ("e\ne^2-2e-3", "e^2 - 2*e - 3"),
        ("e_1\n2e-1 e_1", "1/5*e_1"),
        ("eps\n2e1 eps", "20*eps"),
    ]);
}

#[test]
fn a_list_in_brackets() {
    refused(
        &["a list of the relations", "their commutator"],
        &[
            "x,y\n[x*y - y*x, x^2 + y^3 - x*y]",
            "x,y\n[x - 1, y - 1]",
            "x,y\n[x, y^2 - 1]",
            "x,y\n[[x,y], x^2]",
        ],
    );
    refused(&["a list of relations"], &["x,y\n[x, y, y]", "x,y\n{x^2, y}", "x,y\n(x, y)"]);
    read_as(&[
        ("x,y\n[x^2, y]", "-y*x^2 + x^2*y"),
        ("x,y\n[x^2, y^2] = 0", "-y^2*x^2 + x^2*y^2"),
        ("x,y\n[x - 1, y - 1]\nx^2", "-y*x + x*y, x^2"),
    ]);
}

#[test]
fn a_minus_that_starts_a_line() {
    refused(
        &["a new relation, or the rest of"],
        &[
            "x,y\nx^2 - 1, y^2 - 1\n-xyx + yxy",
            "x,y\nx,y\n- xy",
            "x,y\nx\n-y,xy",
            "x,y\nx,\ny^2 - 1\n-xy + 1",
            "x,y\nx^2 - 1\n-y;",
        ],
    );
    read_as(&[("x,y\nx, y\n  -1", "x, y - 1"), ("x,y\ny^2-1\n-x,\nx", "y^2 - x - 1, x")]);
}

#[test]
fn a_title_and_a_stray_setting_are_named() {
    refused(
        &["line 1, column 1", "a title: the variables are on line 3"],
        &[
            "Weyl algebra\n\nx, d\n[d, x] = 1",
            "Example 2.1: S_3!\n=====\na,b\n0\na^2",
            "generators\n\na,b\nab",
        ],
    );
    refused(&["has no meaning here"], &["\u{1b}[1m# bold\nx,y\nxy"]);
    refused(&["z is not declared"], &["x,y\nz\nz^2"]);
    refused(&["line 3", "the weights: line comes after a relation"], &["x,y\nxy\nweights: 1,2"]);
    refused(&["line 4", "the side: line comes after a relation"], &["x,y\nx,\ny\nSide: left"]);
    refused(&["a colon is missing after weights"], &["x,y\nweights = 1,2\nxy"]);
}

#[test]
fn the_summary_echoes_the_relations_and_warns_of_unused_variables() {
    let summary = |text: &str| {
        exported(&sigcert::prove(&problem(text), &Options::default()).unwrap(), Export::Summary)
    };
    let text = summary("x,y,z\nx = 1, x^2 = 1, x^3 = 1, x^4 = 1, x^5 = 1, x^6 = 1, x^7 = 1, x = 1");
    for part in
        ["8 generators", "f1 = x - 1\n", "f6 = x^6 - 1\n", "and 2 more", "the variables y, z\n"]
    {
        assert!(text.contains(part), "{text}");
    }
    assert!(!text.contains("x^7"));
    let text = summary("x,y\n(x + y)^8");
    let echo = text.lines().nth(1).unwrap().trim();
    assert!(echo.starts_with("f1 = y^8 + y^7*x + ") && echo.ends_with(" ..."), "{text}");
    assert!(echo.len() < 220 && !text.contains("Warning"));
}

const AWKWARD_NAMES: [&str; 24] = [
    "a",
    "b",
    "aa",
    "ab",
    "e",
    "E",
    "e1",
    "e_1",
    "Q",
    "QQ",
    "weights",
    "side",
    "left",
    "generators",
    "let",
    "i",
    "ii",
    "x(1)",
    "x",
    "u[1,2]",
    "u[1,]",
    "a'",
    "σ₁",
    "_",
];

fn awkward_problems() -> impl Strategy<Value = Problem> {
    let names = prop::sample::subsequence(AWKWARD_NAMES.to_vec(), 1..7).prop_shuffle();
    names.prop_flat_map(|names| {
        let count = names.len();
        let term = (prop::collection::vec(0..count as u16, 0..4), -3i32..4, 1i32..4);
        let generators = prop::collection::vec(prop::collection::vec(term, 0..4), 0..4);
        let weights = prop_oneof![Just(vec![1; count]), prop::collection::vec(1u32..4, count)];
        let ends_block = prop::collection::vec(any::<bool>(), count);
        let side = prop::sample::select(vec![Side::TwoSided, Side::Left, Side::Right]);
        (generators, weights, ends_block, side).prop_map(
            move |(generators, weights, ends_block, side)| {
                let polynomial = |terms: Vec<(Vec<u16>, i32, i32)>| -> Polynomial {
                    let fraction = |top: i32, bottom: i32| {
                        num_rational::BigRational::new(top.into(), bottom.into())
                    };
                    let terms = terms.into_iter().filter(|term| term.1 != 0);
                    terms.map(|(word, top, bottom)| (word, fraction(top, bottom))).collect()
                };
                Problem {
                    variables: names.iter().map(|name| name.to_string()).collect(),
                    weights,
                    blocks: ends_block
                        .split_inclusive(|&ends| ends)
                        .map(|it| it.len() as u32)
                        .collect(),
                    side,
                    generators: generators.into_iter().map(polynomial).collect(),
                }
            },
        )
    })
}

#[test]
fn a_printed_problem_reads_back_in_both_readers() {
    proptest!(seeded(2000), |(given in awkward_problems())| {
        let text = plain_problem(&given);
        prop_assert_eq!(&problem(&text), &given);
        let file = sigcert::format::parse_problem(&text).unwrap();
        prop_assert_eq!(file.problem, given);
        prop_assert!(file.notes.iter().all(|note| note.contains("block")), "{:?}", file.notes);
    });
}

#[test]
fn a_printed_basis_reads_back_in_both_readers() {
    proptest!(seeded(60), |(mut given in awkward_problems())| {
        // Linear relations have a finite basis.
        for generator in &mut given.generators {
            generator.retain(|word, _| word.len() < 2);
        }
        given.weights.fill(1);
        let proof = sigcert::prove(&given, &Options::default()).unwrap();
        let text = exported(&proof, Export::Problem);
        given.generators = sigcert::basis(&proof.certificate);
        prop_assert_eq!(&problem(&text), &given);
        prop_assert_eq!(sigcert::format::parse_problem(&text).unwrap().problem, given);
    });
}

#[test]
fn the_plain_reader_notes_whatever_the_other_finds_ambiguous() {
    let gap = || prop::sample::select(vec!["", "", "", " ", " ", "\n", "\n  ", "\r\n"]);
    let term = prop::sample::select(vec!["x", "1", "5*y", "x^2", "x*y", "x* y", "x*\ny", "2* x"]);
    let joint = prop::sample::select(vec!["-", "-", "+", ",", ",\n- "]);
    let parts = prop::collection::vec((gap(), joint, gap(), term), 1..5);
    proptest!(seeded(3000), |(first in prop::sample::select(vec!["x", "- x"]), parts in parts)| {
        let rest: String = parts.into_iter().flat_map(<[&str; 4]>::from).collect();
        let text = format!("x,y\n0\n{first}{rest}");
        let file = sigcert::format::parse_problem(&text).unwrap();
        match parse_problem(&text, &Default::default()) {
            Ok(read) => prop_assert_eq!(read, file.problem),
            Err(error) => prop_assert!(!file.notes.is_empty(), "{text}\n{error}"),
        }
    });
}

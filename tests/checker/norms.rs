//! Over a root z with the parameters q and t, where a unit is told by its norm.

use crate::extensions::{assert_reason, checked, linear, over, proved, rejected, saved, whole};
use crate::samples::*;
use proptest::collection::vec;
use proptest::prelude::*;
use sigcert_checker::Condition::{self, *};
use sigcert_format::{
    Confluence, Extension, IntegerPolynomial, Limits, ModuleOrder::Dopot, Scalar,
    parse_problem_within,
};
use sigcert_tests::draft::Draft;
use sigcert_tests::seeded;

fn polynomial(text: &str) -> IntegerPolynomial {
    let file = parse_problem_within(&format!("x\n0\nparameters: z, q, t\n({text})"), &Limits::NONE);
    file.unwrap().extension.unwrap().conditions.remove(0)
}

fn ring(root: &str, conditions: &[&str], scalars: &[&str]) -> Extension {
    let names = ["z", "q", "t"].map(String::from).into();
    let mut extension = Extension::new(names, Some(polynomial(root)));
    extension.conditions = conditions.iter().map(|text| polynomial(text)).collect();
    extension.scalars = scalars.iter().map(|text| whole(polynomial(text))).collect();
    extension
}

/// A root, an element, conditions, and whether they make it a unit.
const UNITS: [(&str, &str, &[&str], bool); 22] = [
    ("z^2 + 1", "z + 1", &[], true),
    ("z^2 + 1", "q", &["q"], true),
    ("z^2 + 1", "q", &["t"], false),
    ("z^2 + 1", "z*q", &["q"], true),
    ("z^2 + 1", "z*q", &[], false),
    ("z^2 + 1", "q - z", &["q^2 + 1"], true),
    ("z^2 + 1", "q - z", &["q", "q - 1", "q + 1", "q^2 - 1"], false),
    ("z^2 + 1", "q*t - z*t", &["t", "q^2 + 1"], true),
    ("z^2 + 1", "q*t - z*t", &["q^2 + 1"], false),
    ("z^2 + 1", "q + z*t", &["q^2 + t^2"], true),
    ("z^2 + 1", "q + z*t", &["q", "t"], false),
    ("2*z^3 - 3", "q - z", &["2*q^3 - 3"], true),
    ("-2*z^3 + 3", "q - z^2", &["4*q^3 - 9"], true),
    ("2*z^3 - 3", "q - z", &["q^3 - 3"], false),
    // The element lies in a smaller field, and its norm is a square.
    ("z^4 + 1", "q - z^2", &["q^2 + 1"], true),
    // The polynomial factors, and each of its roots counts.
    ("z^2 - 1", "q - z", &["q - 1", "q + 1"], true),
    ("z^2 - 1", "q - z", &["q - 1"], false),
    ("z^2 - 1", "z*q - q", &["q"], false),
    ("z^2 - 1", "z - 1", &["q"], false),
    ("z^2 - z", "z*q - z + 1", &["q - 1"], false),
    // Here the root is 0, and only the constant term counts.
    ("z^3", "z*q + 1", &[], true),
    ("z^3", "z + z^2*q", &["q"], false),
];

/// The claim needs scalar 2 to be a unit.
#[track_caller]
fn needs_a_unit(draft: &Draft, condition: Condition, place: &str) {
    for (root, element, conditions, is_unit) in UNITS {
        let found = checked(&over(ring(root, conditions, &[element]), draft), false);
        assert_eq!(found.is_ok(), is_unit, "{element} at {root} with {conditions:?}: {found:?}");
        if !is_unit {
            assert_reason(found, condition, place);
        }
    }
}

fn non_member() -> Draft {
    let finished = Draft::new("x\n0\nx^2").fact("x^2", "[1]").basis(&[0]).with(complete);
    finished.query("2*x", Some(false), "2*x", "")
}

#[test]
fn whatever_must_not_vanish_has_a_norm_that_the_conditions_cover() {
    needs_a_unit(&non_member(), MayVanish, "answer 1");
    let pairs = Draft::new("x\n0\nx, x").bounded(Dopot, 1).pair("[1]", "x", "[1]").basis(&[0]);
    needs_a_unit(&pairs.pair("[2]", "0", "2*[2] - 2*[1]"), MayVanish, "first multiplier");
    let bare = Draft::new("x,y\n0\ny, y + 2*x").bounded(Dopot, 1).pair("[1]", "y", "[1]");
    needs_a_unit(&bare.pair("[2]", "x", "[2] - [1]").basis(&[1, 0]).bare(), Remainder, "[2]");
    let bounded = Draft::new("x\n0\n2*x^2 + x").with(|it| it.confluence = Confluence::UpTo(1));
    needs_a_unit(&bounded, MayVanish, "leading coefficient");
}

#[test]
fn an_identity_holds_modulo_the_root_in_every_term() {
    // (zq + zt + z)² is −(q + t + 1)²/2 where 2z² = −1.
    let draft = Draft::new("x\n0\n2*x").query("3*x", Some(true), "0", "-2*[1]");
    let claiming = |root, square| {
        let mut extension = ring(root, &[], &["z*q + z*t + z", square]);
        extension.scalars[1].divisor = 2u8.into();
        extension
    };
    let square = "-q^2 - 2*q*t - t^2 - 2*q - 2*t - 1";
    let said = proved(claiming("2*z^2 + 1", square), &draft);
    assert!(said.contains("Q(z)(q, t)<x>"), "{said}");
    assert!(
        said.contains("for every root z of 2*z^2 + 1 and for all q, t, in any field"),
        "{said}"
    );
    rejected(claiming("z^2 + 1", square), &draft, Identity, "query 1");
    rejected(claiming("2*z^3 + z", square), &draft, Identity, "query 1");
    let other = "-q^2 - 2*q*t - t^2 - 2*q - 2*t + 1";
    rejected(claiming("2*z^2 + 1", other), &draft, Identity, "query 1");
}

#[test]
fn the_root_stays_apart_from_parameters_and_conditions() {
    proved(ring("z^2 + 1", &["q"], &["z*q^5"]), &linear());
    for (root, conditions, scalar, reason) in [
        ("z^2 + q", &[][..], "z", "a root needs"),
        ("z^2*t + 1", &[], "z", "a root needs"),
        ("q^2 + 1", &[], "q", "a root needs"),
        ("z^2 + 1", &["q", "q - z"], "z", "a root needs"),
        ("z^2 - 1", &["z - 1"], "z", "a root needs"),
        ("z^2 + 1", &[], "z^2*q", "number 2"),
    ] {
        rejected(ring(root, conditions, &[scalar]), &linear(), Statement, reason);
    }
}

#[test]
fn the_plain_syntax_takes_both_lines_and_no_root_in_a_divisor() {
    let read = |text: &str| parse_problem_within(&format!("x\n0\n{text}"), &Limits::for_size(0));
    let (root, parameters) = ("root: z^2 + 1 = 0", "parameters: q, t");
    let relation = "(z*q + 1)/(q^2 + t)*x - z";
    let file = read(&format!("{root}\n{parameters}\n{relation}")).unwrap();
    assert_eq!(file, read(&format!("{parameters}\n{root}\n{relation}")).unwrap());
    assert_eq!(file.extension.unwrap().root, Some(polynomial("z^2 + 1")));
    let many = |count| Vec::from_iter((0..count).map(|it| format!("q{it}"))).join(", ");
    read(&format!("{root}\nparameters: {}\nx", many(14))).unwrap();
    for (text, reason) in [
        (format!("{root}\nparameters: {}\nx", many(15)), "limit of 15"),
        (format!("{root}\n{parameters}\n1/(q - z)*x"), "without the root"),
        (format!("{root}\n{parameters}\nz^-1*x"), "without the root"),
        (format!("{parameters}\nroot: z^2 + q = 0\nx"), "one name only"),
        (format!("{parameters}\nroot: q^2 + 1 = 0\nx"), "declared twice"),
        (format!("{parameters}\n{root}\nparameters: s\nx"), "not declared"),
        (format!("{root}\n{parameters}\nroot: w^2 + 2 = 0\nx"), "not declared"),
    ] {
        let message = read(&text).unwrap_err().message;
        assert!(message.contains(reason), "{text}: {message}");
    }
}

#[test]
fn a_file_is_compared_at_every_root() {
    let mut extension = ring("z^2 - 1", &["q"], &[]);
    extension.scalars.push(Scalar::new(polynomial("z"), 1u8.into(), vec![(0, -1)]));
    let scratch = saved(&over(extension, &linear()));
    let header = "root: z^2 - 1 = 0\nparameters: q, t";
    for (flag, header, relation, code, says) in [
        ("problem", header, "x - z^3*t/(q*t)", 0, "over Q(z)(q, t)"),
        ("problem", header, "x - 1/q", 1, "its generators"),
        ("problem", "parameters: z, q, t", "x - z/q", 1, "parameters or root"),
        ("problem", "root: z^2 - 1 = 0\nparameters: q", "x - z/q", 1, "parameters or root"),
        ("basis", header, "(q + z)*x - (z*q + 1)/q", 0, "with q ≠ 0"),
        ("basis", header, "(q + z)*x - (z*q - 1)/q", 1, "polynomial 1"),
        ("basis", header, "(z*q + q)*x - (z + 1)", 1, "polynomial 1"),
        ("basis", header, "t*(z^2*q - q)*x + 7*(z^2 - 1)", 1, "polynomial 1"),
    ] {
        scratch.write("a.ms", format!("x\n0\n{header}\n{relation}"));
        scratch.run(&format!("sigcert-check a.cert --{flag} a.ms")).expect(code, &[says]);
    }
}

/// From the coefficients of the powers of z or q, the lowest first.
fn in_one_name(name: usize, coefficients: &[i64]) -> Vec<([u16; 3], num_bigint::BigInt)> {
    let term = |(&value, exponent): (&i64, u16)| {
        (std::array::from_fn(|at| if at == name { exponent } else { 0 }), value.into())
    };
    let terms: Vec<_> = coefficients.iter().zip(0..).filter(|it| *it.0 != 0).map(term).collect();
    terms.into_iter().rev().collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    /// With known roots, g(z) − q vanishes just where q is one of the values of g at them.
    #[test]
    fn a_unit_needs_a_condition_for_each_root(
        roots in vec((-4..5i64, prop_oneof![-3..0i64, 1..4i64]), 2..7),
        mut inner in vec(-3..4i64, 6),
        dropped in any::<prop::sample::Index>(),
    ) {
        inner.truncate(roots.len());
        let root = roots.iter().fold(vec![1], |product: Vec<i64>, (above, below)| {
            let at = |place: usize| product.get(place).copied().unwrap_or(0);
            let term = |place: usize| place.checked_sub(1).map_or(0, at) * below - at(place) * above;
            (0..=product.len()).map(term).collect()
        });
        let value = |&(above, below): &(i64, i64)| {
            let root = num_rational::Rational64::new(above, below);
            inner.iter().rev().fold(num_rational::Rational64::ZERO, |high, &low| high * root + low)
        };
        let mut values = Vec::from_iter(std::collections::BTreeSet::from_iter(roots.iter().map(value)));
        let mut element = in_one_name(0, &inner);
        element.push(([0, 1, 0], (-1).into()));
        element.sort_by_key(|term| std::cmp::Reverse(term.0));
        let excluding = |values: &[num_rational::Rational64]| {
            let mut extension = ring("z", &[], &[]);
            extension.root = Some(IntegerPolynomial::new(in_one_name(0, &root)));
            extension.scalars.push(whole(IntegerPolynomial::new(element.clone())));
            let conditions = values.iter().map(|it| in_one_name(1, &[-it.numer(), *it.denom()]));
            extension.conditions = conditions.map(IntegerPolynomial::new).collect();
            extension
        };
        proved(excluding(&values), &non_member());
        values.remove(dropped.index(values.len()));
        rejected(excluding(&values), &non_member(), MayVanish, "answer 1");
    }
}

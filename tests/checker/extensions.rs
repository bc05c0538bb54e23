//! Over parameters and roots. In the drafts a number from 2 on names a scalar of the ring.

use crate::samples::*;
use num_bigint::BigInt;
use num_traits::Zero;
use proptest::collection::vec;
use proptest::prelude::*;
use sigcert_checker::Condition::{self, *};
use sigcert_checker::{Failure, Options, check_document, document_statement};
use sigcert_format::{
    Characteristic, Confluence, Document, Extension, Formula, IntegerPolynomial, Limit, Limits,
    ModuleOrder::Dopot, Operation, Scalar, encode_document, parse_problem_within,
};
use sigcert_tests::draft::Draft;
use sigcert_tests::programs::Scratch;
use sigcert_tests::seeded;
use std::collections::BTreeMap;

/// An integer, or a polynomial in q.
fn polynomial(text: &str) -> IntegerPolynomial {
    if let Ok(constant) = text.parse() {
        return IntegerPolynomial::new([([0], constant)]);
    }
    let file = parse_problem_within(&format!("x\n0\nparameters: q\n({text})"), &Limits::NONE);
    file.unwrap().extension.unwrap().conditions.remove(0)
}

pub fn whole(numerator: IntegerPolynomial) -> Scalar {
    Scalar::new(numerator, 1u8.into(), Vec::new())
}

pub fn ring(conditions: &[&str], scalars: &[&str]) -> Extension {
    let mut extension = Extension::new(vec!["q".into()], None);
    extension.conditions = conditions.iter().map(|text| polynomial(text)).collect();
    extension.scalars = scalars.iter().map(|text| whole(polynomial(text))).collect();
    extension
}

pub fn with_root(root: &str, scalars: &[&str]) -> Extension {
    let mut extension = ring(&[], scalars);
    extension.root = Some(polynomial(root));
    extension
}

pub fn over(extension: Extension, draft: &Draft) -> Document {
    let mut document = Document::from(draft.build());
    document.extension = Some(extension);
    document
}

/// The statement or the failure, on which the fast and the plain machinery must agree.
pub fn checked(document: &Document, recompute: bool) -> Result<String, Failure> {
    let [fast, plain] = [false, true].map(|reference| {
        let mut options = Options::new(Limits::NONE);
        (options.reference, options.recompute) = (reference, recompute);
        check_document(document, &options).map(|verdict| document_statement(document, &verdict))
    });
    assert_eq!(fast, plain);
    fast
}

#[track_caller]
pub fn proved(extension: Extension, draft: &Draft) -> String {
    checked(&over(extension, draft), false).unwrap()
}

#[track_caller]
pub fn assert_reason(found: Result<String, Failure>, condition: Condition, place: &str) {
    match found {
        Err(Failure::Rejected(found, text)) if found == condition && text.contains(place) => {}
        other => panic!("expected {condition:?} at {place:?}, found {other:?}"),
    }
}

#[track_caller]
pub fn rejected(extension: Extension, draft: &Draft, condition: Condition, place: &str) {
    assert_reason(checked(&over(extension, draft), false), condition, place);
}

/// The claim needs scalar 2, here q - 1, to be a unit.
#[track_caller]
fn needs_a_unit(draft: &Draft, recompute: bool, condition: Condition, place: &str) {
    let scalars = &["q - 1"];
    for enough in [ring(&["q", "q - 1"], scalars), with_root("2*q^2 + 1", scalars)] {
        checked(&over(enough, draft), recompute).unwrap();
    }
    for lacking in [
        ring(&[], scalars),
        ring(&["q", "q + 1"], scalars),
        ring(&["q - 1"], &["q^2 - 1"]),
        with_root("q^2 - 1", scalars),
        with_root("q^2 - 2*q + 1", scalars),
        with_root("2*q^2 - q - 1", scalars),
    ] {
        assert_reason(checked(&over(lacking, draft), recompute), condition, place);
    }
}

pub fn linear() -> Draft {
    Draft::new("x\n0\nx - 2").fact("x - 2", "[1]").basis(&[0]).with(complete)
}

pub fn saved(document: &Document) -> Scratch {
    let mut bytes = Vec::new();
    encode_document(document, &mut bytes).unwrap();
    let scratch = Scratch::default();
    scratch.write("a.cert", bytes);
    scratch
}

type Terms = BTreeMap<Vec<u16>, BigInt>;

fn add_product(sum: &mut Terms, a: &Terms, b: &Terms) {
    for ((left, c), (right, d)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
        *sum.entry(left.iter().zip(right).map(|(m, n)| m + n).collect()).or_default() += c * d;
    }
}

fn scalar(terms: &Terms) -> Scalar {
    let nonzero = terms.clone().into_iter().rev().filter(|term| !term.1.is_zero());
    whole(IntegerPolynomial::new(nonzero))
}

#[test]
fn an_identity_at_many_values_is_no_identity() {
    let mut impostor = Terms::from([(vec![0], 1.into())]);
    for value in -50..=50 {
        let factor = Terms::from([(vec![1], 1.into()), (vec![0], value.into())]);
        let before = std::mem::take(&mut impostor);
        add_product(&mut impostor, &before, &factor);
    }
    *impostor.entry(vec![1]).or_default() += 1;
    let draft = Draft::new("x\n0\nx - 2").fact("x - 3", "[1]");
    let mut extension = ring(&[], &["q", "q"]);
    assert!(proved(extension.clone(), &draft).contains("for all q, in any field"));
    extension.scalars[1] = scalar(&impostor);
    rejected(extension, &draft, Identity, "fact 0");
    // These agree where q is the radix of the digits.
    rejected(ring(&[], &["q", "281474976710656"]), &draft, Identity, "fact 0");
}

#[test]
fn a_claim_must_hold_modulo_the_whole_polynomial() {
    let problem = "x\n0\nx - 2, 3*x^2 + 1";
    let basis = Draft::new(problem).fact("x - 2", "[1]").basis(&[0]).with(complete);
    let member = Draft::new(problem).query("4", Some(true), "0", "3*x*[1] + 5*[1] - [2]");
    let said = proved(with_root("2*q^2 + 1", &["q", "2"]), &basis);
    assert!(said.contains("for every root q of 2*q^2 + 1"), "{said}");
    for root in ["2*q^3 + q", "4*q^4 + 4*q^2 + 1", "q^2 + 1"] {
        rejected(with_root(root, &["q", "2"]), &basis, Unresolved, "generator 2");
    }
    let scalars = &["q", "2", "q^2", "2*q"];
    proved(with_root("q^3", &["q", "2", "2*q^2 + 1", "2*q"]), &member);
    rejected(with_root("q^3 + q", scalars), &member, Identity, "query 1");
}

#[test]
fn a_first_multiplier_is_a_unit() {
    let draft = Draft::new("x\n0\nx, x").bounded(Dopot, 1).pair("[1]", "x", "[1]").basis(&[0]);
    let pair = draft.clone().pair("[2]", "0", "2*[2] - 2*[1]");
    needs_a_unit(&pair, false, MayVanish, "first multiplier of the pair");
    let lemma = draft.pair("[2]", "0", "[2] - [1]").lemma("[2]", "0", "2*[2] - 2*[1]");
    needs_a_unit(&lemma, false, MayVanish, "first multiplier of the lemma");
}

#[test]
fn a_recomputed_pair_differs_from_its_remainder_by_a_unit() {
    let draft = Draft::new("x,y\n0\ny, y + 2*x").bounded(Dopot, 1).pair("[1]", "y", "[1]");
    let draft = draft.pair("[2]", "x", "[2] - [1]").basis(&[1, 0]);
    needs_a_unit(&draft, true, Remainder, "[2]");
    needs_a_unit(&draft.bare(), false, Remainder, "[2]");
}

/// Where the leading coefficient vanishes, the generator falls inside the bound.
#[test]
fn under_a_bound_a_generator_leads_with_a_unit() {
    let draft = Draft::new("x\n0\n2*x^2 + x");
    proved(ring(&[], &["q - 1"]), &draft);
    let by_overlaps = draft.clone().with(|claims| claims.confluence = Confluence::UpTo(1));
    for bounded in [by_overlaps, draft.bounded(Dopot, 1)] {
        needs_a_unit(&bounded, false, MayVanish, "leading coefficient of generator 1");
    }
}

#[test]
fn a_non_member_has_a_unit_in_a_decided_degree() {
    let outside = |draft: &Draft, asked| draft.clone().query(asked, Some(false), asked, "");
    let cube = Draft::new("x\n0\nx^3");
    let finished = cube.clone().fact("x^3", "[1]").basis(&[0]).with(complete);
    let truncated = cube.with(|claims| claims.confluence = Confluence::UpTo(1));
    needs_a_unit(&outside(&finished, "2*x^2 + 2*x"), false, MayVanish, "answer 1");
    needs_a_unit(&outside(&truncated, "x^3 + 2*x"), false, MayVanish, "answer 1");
    needs_a_unit(&outside(&truncated, "x^2 + 2*x"), false, MayVanish, "answer 1");
    proved(ring(&[], &["q - 1"]), &outside(&finished, "x^2 + 2*x"));
    proved(ring(&[], &["q - 1"]), &outside(&truncated, "2*x^2 + x"));
}

#[test]
fn facts_are_monic_scales_are_one_and_numbers_name_scalars() {
    let field = || ring(&["q"], &["q"]);
    let x = || Draft::new("x\n0\nx");
    let asked = x().query("2*x", Some(true), "0", "-2*[1]");
    proved(field(), &asked.clone().fact("x", "[1]"));
    rejected(field(), &x().fact("2*x", "2*[1]"), NotMonic, "fact 0");
    rejected(field(), &x().fact("-x", "-[1]"), NotMonic, "fact 0");
    rejected(field(), &x().fact("x", "2: 2*[1]"), Scaled, "fact 0");
    rejected(field(), &x().query("2*x", None, "x", "2:"), Scaled, "query 1");
    let multiplied = asked.with(|claims| claims.queries[0].multiplier = 2.into());
    rejected(field(), &multiplied, Scaled, "query 1");
    for number in ["3", "-3", "281474976710658", "79228162514264337593543950338"] {
        let term = format!("{number}*x");
        rejected(field(), &Draft::new(&format!("x\n0\n{term}")), Unnamed, "generator 1");
        rejected(field(), &x().fact("x", &format!("{number}*[1]")), Unnamed, "fact 0");
        rejected(field(), &x().fact(&format!("{term} + x^2"), "[1]"), Unnamed, "fact 0");
        rejected(field(), &x().query(&term, None, "x", ""), Unnamed, "query 1");
        rejected(field(), &x().query("x", None, &term, ""), Unnamed, "query 1");
    }
    rejected(field(), &Draft::new("x\n0\n1/2*x"), Unnamed, "generator 1");
}

#[test]
fn a_malformed_extension_is_rejected() {
    fn raw(terms: &[(&[u16], i32)]) -> IntegerPolynomial {
        IntegerPolynomial::new(terms.iter().map(|term| (term.0, term.1.into())))
    }
    let good = ring(&["q", "q + 1"], &["q"]);
    proved(good.clone(), &linear());
    type Change = fn(&mut Extension);
    let changes: [(Change, &str); 21] = [
        (|it| it.parameters.clear(), "between 1 and 15"),
        (|it| it.parameters = (0..16).map(|n| format!("q{n}")).collect(), "between 1 and 15"),
        (|it| it.parameters.push("q".into()), "declared twice"),
        (|it| it.parameters[0] = "x".into(), "declared twice"),
        (|it| it.parameters[0] = "".into(), "no name"),
        (|it| it.parameters[0] = "1".into(), "no name"),
        (|it| it.parameters[0] = "q\nverified".into(), "no name"),
        (|it| it.root = Some(polynomial("q^2 + 1")), "a root needs"),
        (|it| *it = with_root("1", &["1"]), "a root needs"),
        (|it| *it = with_root("q^2 + 1", &["q^2"]), "number 2"),
        (|it| it.conditions[1] = polynomial("2"), "condition 2"),
        (|it| it.conditions[1] = raw(&[]), "condition 2"),
        (|it| it.conditions[1] = raw(&[(&[1], 0)]), "condition 2"),
        (|it| it.conditions[1] = raw(&[(&[1], 1), (&[1], -1)]), "condition 2"),
        (|it| it.scalars[0].numerator = raw(&[(&[0], 1), (&[1], 1)]), "number 2"),
        (|it| it.scalars[0].numerator = raw(&[(&[1, 1], 1)]), "number 2"),
        (|it| it.scalars[0].numerator = raw(&[]), "number 2"),
        (|it| it.scalars[0].divisor = 0u8.into(), "number 2"),
        (|it| it.scalars[0].powers = vec![(2, 1)], "number 2"),
        (|it| it.scalars[0].powers = vec![(0, 0)], "number 2"),
        (|it| it.scalars[0].powers = vec![(0, 1), (0, -1)], "number 2"),
    ];
    for (change, reason) in changes {
        let mut extension = good.clone();
        change(&mut extension);
        rejected(extension, &linear(), Statement, reason);
    }
    let mut two_names = with_root("q", &[]);
    two_names.parameters.push("t".into());
    two_names.root = Some(raw(&[(&[1, 1], 1)]));
    rejected(two_names, &linear(), Statement, "a root needs");
    let mut with_prime = over(good, &linear());
    with_prime.characteristic = Characteristic::new(5);
    assert_reason(checked(&with_prime, false), Statement, "characteristic 0");
}

#[test]
fn an_exponent_over_the_limit_gives_no_verdict() {
    let power = |exponent| {
        let draft = Draft::new(&format!("x\n0\nx - 2, x^{exponent} - 3"));
        let draft = draft.fact("x - 2", "[1]").basis(&[0]).with(complete);
        over(ring(&[], &["q^4681", "q^32767"]), &draft)
    };
    checked(&power(7), false).unwrap();
    assert_eq!(checked(&power(8), false), Err(Limit::Exponent.into()));
    let mut stored = power(7);
    stored.extension.as_mut().unwrap().scalars[1].numerator.exponents[0] += 1;
    for document in [power(8), stored] {
        saved(&document).run("sigcert-check a.cert").expect(3, &["limit of 32767"]);
    }
}

#[test]
fn a_formula_is_evaluated_in_the_ring() {
    let square = |leaf: &str, value: &str| {
        let draft = Draft::new("x\n0\nx^2 - 1").fact("x^2 - 1", "[1]").basis(&[0]).with(complete);
        let draft = draft.query("3*x^2", Some(false), "3", "-3*[1]");
        let draft = draft.query("3", Some(false), "3", "");
        let mut document = over(ring(&["q"], &["q", value]), &draft);
        let expression = vec![Operation::Polynomial(draft.polynomial(leaf)), Operation::Power(2)];
        document.formulas.push(Formula::new(expression, 0, vec![true]));
        checked(&document, false)
    };
    let said = square("2*x", "q^2").unwrap();
    assert!(said.ends_with("Query (q*x)^2: not a member; its normal form is q^2"), "{said}");
    assert_reason(square("2*x", "q"), FormulaValue, "formula 1, query 1");
    assert_reason(square("4*x", "q^2"), Unnamed, "formula 1");
}

#[test]
fn the_plain_syntax_refuses_what_it_could_misread() {
    let read = |text: &str| parse_problem_within(&format!("x\n{text}"), &Limits::for_size(0));
    read("0\nparameters: q, t\n2/3*q^-1/(q*t - 1)^2*x - t").unwrap();
    for (text, reason) in [
        ("5\nparameters: q\nx", "characteristic 0"),
        ("0\nparameters: x\nx", "declared twice"),
        ("0\nparameters: q x", "new line"),
        ("0\nparameters: q\nq/x", "expected a divisor"),
        ("0\nparameters: q\nq/0", "division by zero"),
        ("0\nparameters: q\n1/(q - q)", "division by zero"),
        ("0\nparameters: q\n(q + 1", "expected )"),
        ("0\nparameters: q\nq^2^3", "expected +"),
        ("0\nparameters: q\nq^32768", "over the limit"),
        ("0\nroot: q^2 - 1\nx", "expected ="),
        ("0\nroot: q^2 + 1 = 0, x", "new line"),
        ("0\nroot: q^2 - 1 = 0\n1/(q - 1)*x", "only a number"),
    ] {
        let message = read(text).unwrap_err().message;
        assert!(message.contains(reason), "{text}: {message}");
    }
}

#[test]
fn one_long_coefficient_counts_for_each_term_of_its_polynomial() {
    let mut limits = Limits::NONE;
    limits.memory = 1 << 20;
    let powers: String = (1..1000).map(|exponent| format!(" + q^{exponent}")).collect();
    let read = |constant: &str| {
        parse_problem_within(&format!("x\n0\nparameters: q\n({constant}{powers})"), &limits)
    };
    read("9").unwrap();
    assert!(read(&"9".repeat(10_000)).unwrap_err().message.contains("--max-memory"));
}

#[test]
fn a_file_is_compared_by_value() {
    let mut extension = ring(&["q + 1"], &["q"]);
    extension.scalars[0] = Scalar::new(polynomial("q"), 2u8.into(), vec![(0, -1)]);
    let said = proved(extension.clone(), &linear());
    assert!(said.contains("f1 = x - 1/2*q/(q + 1)\n") && said.contains("q + 1 ≠ 0"), "{said}");
    let scratch = saved(&over(extension, &linear()));
    for (flag, file, code, says) in [
        ("problem", "parameters: q\nx - 1/2*q/(q + 1)", 0, "over Q(q)"),
        ("problem", "parameters: q\nx - (q^2 - q)/(2*q^2 - 2)", 0, "over Q(q)"),
        ("problem", "parameters: q\nx + 1/2*q/(q + 1)", 1, "its generators"),
        ("problem", "parameters: q\nx - 1/2/q*(q + 1)", 1, "its generators"),
        ("problem", "parameters: q\nx - 2", 1, "its generators"),
        ("problem", "parameters: q\n(2*q + 2)*x - q", 0, "may depend on the parameters"),
        ("problem", "parameters: t\nx - 1/2*t/(t + 1)", 1, "parameters or root"),
        ("problem", "root: q^2 + 1 = 0\nx - q", 1, "parameters or root"),
        ("problem", "x - 2", 1, "parameters or root"),
        ("basis", "parameters: q\n(2*q + 2)*x - q", 0, "over Q(q)"),
        ("basis", "parameters: q\n(2*q + 2)*x + q", 1, "polynomial 1"),
    ] {
        scratch.write("a.ms", format!("x\n0\n{file}"));
        scratch.run(&format!("sigcert-check a.cert --{flag} a.ms")).expect(code, &[says]);
    }
}

#[test]
fn a_basis_file_may_be_scaled_only_by_what_vanishes_at_no_root() {
    let scratch = saved(&over(with_root("q^2 - 1", &["q"]), &linear()));
    for (flag, file, code, says) in [
        ("problem", "q^2 - 1 = 0\nx - q^3", 0, "every root"),
        ("problem", "q^2 - 1 = 0\nx - 1", 1, "its generators"),
        ("problem", "q^2 + 1 = 0\nx - q", 1, "parameters or root"),
        ("basis", "q^2 - 1 = 0\nq*x - 1", 0, "every root"),
        ("basis", "q^2 - 1 = 0\n(q + 1)*x - (q + 1)", 1, "polynomial 1"),
        ("basis", "q^2 - 1 = 0\n(q^2 - 1)*x + 7*(q^2 - 1)", 1, "polynomial 1"),
    ] {
        scratch.write("a.ms", format!("x\n0\nroot: {file}"));
        scratch.run(&format!("sigcert-check a.cert --{flag} a.ms")).expect(code, &[says]);
    }
}

/// Integers of several digits, many of which are at the edge of a carry.
fn long_integer() -> impl Strategy<Value = BigInt> {
    let digit = prop_oneof![Just(1i64 << 47), Just(-1 << 47), -1..2i64, -1i64 << 47..1 << 47];
    let join = |digits: Vec<i64>| digits.iter().fold(BigInt::ZERO, |high, low| (high << 48) + low);
    vec(digit, 1..6).prop_map(join).prop_filter("zero", |value| !value.is_zero())
}

proptest! {
    #![proptest_config(seeded(100))]

    /// The factors are dense, so that the fast machinery adds their products up in a grid.
    #[test]
    fn sums_of_products_equal_those_of_long_integers(
        factors in vec((0..2u16, vec(([0..3u16, 0..3u16], long_integer()), 8..16)), 4),
        strides in [1..4u16, 1..4u16],
        least in 0..16_000u16,
        first in 0..7usize,
        second in 7..15usize,
        spoiled in any::<prop::sample::Index>(),
    ) {
        let factors = factors.into_iter().map(|(shift, terms)| {
            let spread = |(steps, value): ([u16; 2], BigInt)| {
                let mut exponents = vec![0; 15];
                exponents[first] = least + steps[0] * strides[0];
                exponents[second] = shift + steps[1] * strides[1];
                (exponents, value)
            };
            terms.into_iter().map(spread).collect()
        });
        let factors: Vec<Terms> = factors.collect();
        let mut sum = Terms::new();
        factors.chunks(2).for_each(|pair| add_product(&mut sum, &pair[0], &pair[1]));
        let draft = Draft::new("x\n0\n2*x, 4*x").query("6*x", Some(true), "0", "-3*[1] - 5*[2]");
        let claiming = |sum: &Terms| {
            let mut extension = Extension::new((0..15).map(|n| format!("q{n}")).collect(), None);
            extension.scalars = factors.iter().chain([sum]).map(scalar).collect();
            extension
        };
        proved(claiming(&sum), &draft);
        let position = spoiled.index(sum.len());
        *sum.values_mut().nth(position).unwrap() += BigInt::from(1) << (48 * (position % 8));
        rejected(claiming(&sum), &draft, Identity, "query 1");
    }
}

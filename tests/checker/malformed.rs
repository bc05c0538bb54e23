//! Certificates that decode, but are not well formed.

use crate::samples::*;
use num_rational::BigRational;
use sigcert_checker::Condition::{self, *};
use sigcert_format::{Bound, Certificate, Confluence, ModuleOrder::Dopot, Multiple};
use sigcert_tests::draft::Draft;

type Spoil = fn(&mut Certificate);

fn integers(values: &[i32]) -> sigcert_format::Integers {
    values.iter().map(|&value| value.into()).collect()
}

fn derivation(certificate: &mut Certificate) -> &mut sigcert_format::Derivation {
    certificate.facts[1].derivation.as_mut().unwrap()
}

fn claim(certificate: &mut Certificate) -> &mut sigcert_format::SignatureBasis {
    certificate.signature_basis.as_mut().unwrap()
}

fn respell(certificate: &mut Certificate, change: fn(&mut Vec<Vec<u16>>)) {
    let mut words = certificate.words.iter().map(Vec::from).collect();
    change(&mut words);
    certificate.words = Default::default();
    words.iter().for_each(|word| certificate.words.push(word));
}

fn add_term(certificate: &mut Certificate, word: &[u16], numerator: i32, denominator: i32) {
    let value = BigRational::new_raw(numerator.into(), denominator.into());
    certificate.problem.generators[0].insert(word.into(), value);
}

/// The table of `square` is 1, x, y, x*y, y^2, x^2*y, y*x*y.
const WORDS: u32 = 7;

#[rustfmt::skip]
const TABLE: &[(Condition, &str, Spoil)] = &[
    (Statement, "one positive weight", |c| c.problem.weights[0] = 0),
    (Statement, "one positive weight", |c| c.problem.weights.push(1)),
    (Statement, "between 1 and 65,534", |c| c.problem.variables.clear()),
    (Statement, "between 1 and 65,534", |c| c.problem.variables.resize(65_535, "x".into())),
    (Statement, "declared twice", |c| c.problem.variables[1] = "x".into()),
    (Statement, "not a variable name", |c| c.problem.variables[0].clear()),
    (Statement, "not a variable name", |c| c.problem.variables[0] = "x - y".into()),
    (Statement, "\"x\\n\\u{1b}[2J\" is not", |c| c.problem.variables[0] = "x\n\x1b[2J".into()),
    (Statement, "blocks", |c| c.problem.blocks = vec![1]),
    (Statement, "blocks", |c| c.problem.blocks = vec![0, 2]),
    (Statement, "blocks", |c| c.problem.blocks = vec![u32::MAX, 3]),
    (Statement, "generator 1", |c| add_term(c, &[2], 1, 1)),
    (Statement, "generator 1", |c| add_term(c, &[0], 0, 1)),
    (Statement, "generator 1", |c| add_term(c, &[0], 1, 0)),
    (Statement, "generator 1", |c| add_term(c, &[0], 1, -1)),
    (WordTable, "word 0", |c| respell(c, Vec::clear)),
    (WordTable, "word 0", |c| respell(c, |words| drop(words.remove(0)))),
    (WordTable, "word 2", |c| respell(c, |words| words.swap(1, 2))),
    (WordTable, "word 1", |c| respell(c, |words| words[1].clear())),
    (WordTable, "word 6", |c| respell(c, |words| words[6] = words[5].clone())),
    (WordTable, "y*x", |c| add_term(c, &[1, 0], 1, 1)),
    (WordTable, "y^3", |c| add_term(c, &[1, 1, 1], 1, 1)),
    (WordTable, "word 2", |c| c.problem.weights = vec![u32::MAX, u32::MAX - 1]),
    (OutOfRange, "word 6", |c| respell(c, |words| words[6][0] = 2)),
    (OutOfRange, "fact 1", |c| c.facts[1].words[0] = WORDS),
    (OutOfRange, "fact 1", |c| derivation(c).steps[2].left = WORDS),
    (OutOfRange, "fact 1", |c| derivation(c).steps[2].right = WORDS),
    (OutOfRange, "fact 1", |c| c.facts[1].signature = Some(Multiple { left: WORDS, source: 0, right: 0 })),
    (OutOfRange, "fact 1", |c| c.facts[1].signature = Some(Multiple { left: 0, source: 0, right: WORDS })),
    (OutOfRange, "fact 1", |c| c.facts[1].signature = Some(Multiple { left: 0, source: 1, right: 0 })),
    (OutOfRange, "the bound", |c| claim(c).bound = Bound::Below(Multiple { left: 0, source: 1, right: 0 })),
    (OutOfRange, "the list of pairs", |c| claim(c).pairs.push(2)),
    (OutOfRange, "basis elements", |c| c.basis.push(2)),
    (Terms, "fact 1", |c| c.facts[1].words.reverse()),
    (Terms, "fact 1", |c| c.facts[1].words = vec![6, 6]),
    (Terms, "fact 1", |c| c.facts[1].coefficients = integers(&[1, 0])),
    (Terms, "fact 1", |c| c.facts[1].coefficients = integers(&[1])),
    (Terms, "fact 1", |c| c.facts[1].coefficients = integers(&[1, -1, 1])),
    (NotMonic, "fact 1", |c| c.facts[1].coefficients = integers(&[-1, 1])),
    (NotMonic, "fact 1", |c| c.facts[1].coefficients = integers(&[2, -2])),
    (NotMonic, "fact 1", |c| c.facts[1].coefficients = integers(&[6, -4])),
    (ZeroMultiplier, "fact 1", |c| derivation(c).scale = 0.into()),
    (ZeroMultiplier, "fact 1", |c| derivation(c).multipliers = integers(&[0, 1, 1])),
    (ZeroMultiplier, "fact 1", |c| derivation(c).multipliers = integers(&[-1, 1])),
    (Circular, "fact 1", |c| derivation(c).steps[2].source = 2),
    (Circular, "fact 0", |c| c.facts[0].derivation.as_mut().unwrap().steps[0].source = 2),
    (Circular, "fact 1", |c| derivation(c).steps[0].source = u32::MAX),
    (Representation, "y*[1]", |c| c.facts[1].derivation = None),
    (Representation, "[1]", |c| claim(c).representations = sigcert_format::Representations::None),
    (Representation, "y*[1]", |c| claim(c).representations = sigcert_format::Representations::Expanded),
    (Representation, "[1]", |c| c.signature_basis = None),
    (PairOrder, "the list of pairs", |c| claim(c).pairs.reverse()),
    (PairOrder, "the list of pairs", |c| claim(c).pairs.push(1)),
    (PairOrder, "fact 1, with leading word y*x*y", |c| c.facts[1].signature = None),
    (BasisOrder, "the basis", |c| c.basis.reverse()),
    (BasisOrder, "the basis", |c| c.basis.push(1)),
];

#[test]
fn each_flaw_of_form_is_named() {
    for (condition, place, spoil) in TABLE {
        let mut certificate = square().build();
        assert_eq!(certificate.words.count(), WORDS as usize);
        spoil(&mut certificate);
        rejects_built(&certificate, *condition, place);
    }
}

#[test]
fn a_fact_cannot_prove_itself_or_go_without_proof() {
    rejects(Draft::new(SQUARE).fact("1", "[2]"), Circular, "fact 0");
    rejects(Draft::new(SQUARE).fact("1", "[3]").fact("1", "[2]"), Circular, "fact 0");
    rejects(Draft::new(SQUARE).fact("1", "0: "), ZeroMultiplier, "fact 0");
    rejects(Draft::new(SQUARE).fact("1", ""), Identity, "fact 0");
    let mut unproved = square().bare().fact("1", "");
    unproved.facts[2].derivation = None;
    rejects(unproved, Representation, "fact 2");
    rejects(Draft::new(SQUARE).fact("0", "").basis(&[0]), BasisOrder, "the basis");
}

#[test]
fn a_one_sided_ideal_cannot_be_multiplied_on_its_other_side() {
    rejects(left_ideal().fact("y*TAG*x - TAG*x", "[1]*x"), Tag, "fact 3");
    rejects(left_ideal().fact("TAG*x^2*TAG", "TAG*[2]"), Tag, "fact 3");
    rejects(left_ideal().fact("x^2", "[2]"), Tag, "fact 3");
    for (side, bound) in
        [("left", "TAG*[1]"), ("left", "[1]*x"), ("right", "[1]*TAG"), ("right", "x*[1]")]
    {
        rejects(
            Draft::new(&format!("x\n0\nside: {side}\nx")).bounded(Dopot, 0).below(bound),
            Tag,
            "the bound",
        );
    }
    rejects(left_ideal().fact("y*x*TAG - x*TAG", "[1]*x"), Identity, "fact 3");
}

#[test]
fn a_bound_is_refused_under_a_block_order() {
    let problem = "x,\ny\n0\ny - x^2";
    rejects(Draft::new(problem).bounded(Dopot, 0), BlockOrder, "the bound");
    rejects(
        Draft::new(problem).with(|c| c.confluence = Confluence::UpTo(0)),
        BlockOrder,
        "the bound",
    );
}

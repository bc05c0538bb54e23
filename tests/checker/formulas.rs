//! Formulas, true and false, and the encoding of version 2.

use crate::samples::*;
use sigcert_checker::{Condition::*, *};
use sigcert_format::DecodeFault::{self, *};
use sigcert_format::Operation::{Difference, Power, Product, Sum};
use sigcert_format::{
    Document, Formula, Limits, Operation, decode, decode_document, encode_document, parse_problem,
};
use sigcert_tests::draft::Draft;

pub fn leaf(text: &str) -> Operation {
    let mut file = parse_problem(&format!("x,y\n0\n{text}")).unwrap();
    Operation::Polynomial(file.problem.generators.remove(0))
}

pub fn with_formula(draft: Draft, expression: &[Operation], squarings: &[bool]) -> Document {
    let mut document = Document::from(draft.build());
    document.formulas.push(Formula::new(expression.to_vec(), 0, squarings.to_vec()));
    document
}

pub fn involution() -> Draft {
    Draft::new("x,y\n0\nx^2 - 1").fact("x^2 - 1", "[1]").basis(&[0]).with(complete)
}

/// (x + 1)^3 = 4x + 4, by a squaring and a multiplication.
pub fn cube() -> Document {
    let draft = involution()
        .query("x^2 + 2*x + 1", Some(false), "x + 1", "2:-[2]")
        .query("2*x^2 + 4*x + 2", Some(false), "x + 1", "4:-2*[2]")
        .query("4*x + 4", Some(false), "x + 1", "4:");
    with_formula(draft, &[leaf("x + 1"), Power(3)], &[true, false])
}

/// (x/2)·y − (y + 1) + y, whose product has a denominator.
fn mixed() -> Document {
    let draft = involution().query("1/2*x*y", Some(false), "x*y", "").query(
        "1/2*x*y - 1",
        Some(false),
        "x*y - 2",
        "",
    );
    let expression = [leaf("1/2*x"), leaf("y"), Product, leaf("y + 1"), Difference, leaf("y"), Sum];
    with_formula(draft, &expression, &[false])
}

fn changed(mut document: Document, change: impl FnOnce(&mut Formula)) -> Document {
    change(&mut document.formulas[0]);
    document
}

fn modes() -> [Options<'static>; 3] {
    let mut modes = [Options::new(Limits::for_size(1000)); 3];
    modes[1].reference = true;
    modes[2].modular = true;
    modes
}

fn bytes_of(document: &Document) -> Vec<u8> {
    let mut bytes = Vec::new();
    encode_document(document, &mut bytes).unwrap();
    bytes
}

#[test]
fn two_formulas_stand_side_by_side_and_a_first_power_takes_no_step() {
    let draft = involution().query("y", Some(false), "y", "").query("x", Some(false), "x", "");
    let mut document = with_formula(draft, &[leaf("y"), Power(1)], &[]);
    document.formulas.push(Formula::new(vec![leaf("x")], 1, Vec::new()));
    let verdict = check_document(&document, &modes()[0]).unwrap();
    let text = document_statement(&document, &verdict);
    assert!(text.contains("Query y^1: not a member") && text.contains("Query x: not"), "{text}");
}

#[test]
fn the_statement_has_the_expression_and_not_its_steps() {
    for (document, line) in [
        (cube(), "Query (x + 1)^3: not a member; its normal form is 4*x + 4"),
        (mixed(), "Query 1/2*x*y - (y + 1) + y: not a member; its normal form is 1/2*x*y - 1"),
    ] {
        for options in modes() {
            let text = document_statement(&document, &check_document(&document, &options).unwrap());
            let queries: Vec<_> = text.lines().filter(|line| line.starts_with("Query")).collect();
            assert_eq!(queries, [line]);
        }
    }
}

#[test]
fn brackets_keep_the_meaning() {
    let text = |expression: &[Operation]| {
        let problem = involution().claims.problem;
        sigcert_format::expression_text(expression, |leaf| problem.polynomial_text(leaf.clone()))
    };
    assert_eq!(text(&[leaf("x*y"), Power(2), Power(3)]), "((x*y)^2)^3");
    assert_eq!(text(&[leaf("x"), Power(2), leaf("-x"), Power(2), Product]), "x^2*(-x)^2");
    assert_eq!(text(&[leaf("1/2"), Power(2), leaf("2*x"), Power(2), Sum]), "(1/2)^2 + (2*x)^2");
    assert_eq!(text(&[leaf("x"), leaf("y"), leaf("1"), Difference, Difference]), "x - (y - 1)");
    assert_eq!(text(&[leaf("x"), leaf("y"), Sum, leaf("-y"), Product]), "(x + y)*(-y)");
}

#[test]
#[rustfmt::skip]
fn each_false_formula_has_its_reason() {
    let mut twice = cube();
    twice.formulas.push(twice.formulas[0].clone());
    let mut false_step = cube();
    false_step.certificate.queries[0].remainder.derivation.as_mut().unwrap().steps[0].left = 1;
    let mut false_answer = cube();
    false_answer.certificate.queries[2].member = Some(true);
    let undeclared = Operation::Polynomial([(vec![2], num_traits::One::one())].into());
    // y is 1 modulo this left ideal, and yet y·x is not x.
    let one_sided = left_ideal()
        .query("y", Some(false), "TAG", "-[4]")
        .query("x", Some(false), "x*TAG", "")
        .query("x", Some(false), "x*TAG", "");
    let y_x = [leaf("y"), leaf("1"), Product, leaf("x"), Product];
    let table = [
        (with_formula(one_sided, &y_x, &[false, false]), OneSidedFormula, "formula 1"),
        (changed(cube(), |f| f.first_query = 1), FormulaQueries, "formula 1"),
        (changed(cube(), |f| f.first_query = u32::MAX), FormulaQueries, "formula 1"),
        (twice, FormulaQueries, "formula 2"),
        (changed(cube(), |f| f.expression.clear()), Expression, "formula 1"),
        (changed(cube(), |f| f.expression.push(Sum)), Expression, "formula 1"),
        (changed(cube(), |f| f.expression.insert(0, leaf("y"))), Expression, "formula 1"),
        (changed(cube(), |f| f.expression[1] = Power(0)), Expression, "formula 1"),
        (changed(cube(), |f| f.expression[0] = undeclared), Expression, "formula 1"),
        (changed(cube(), |f| f.expression[1] = Power(2)), Multiplications, "formula 1"),
        (changed(cube(), |f| f.expression[1] = Power(4)), Multiplications, "formula 1"),
        (changed(cube(), |f| f.squarings[1] = true), Multiplications, "formula 1"),
        (changed(mixed(), |f| f.squarings[0] = true), Multiplications, "formula 1"),
        (changed(cube(), |f| f.expression[0] = leaf("x - 1")), FormulaValue, "formula 1, query 1"),
        (changed(cube(), |f| f.expression[0] = leaf("-x - 1")), FormulaValue, "formula 1, query 2"),
        (changed(cube(), |f| f.expression.extend([leaf("1"), Sum])), FormulaValue, "formula 1, query 3"),
        (changed(mixed(), |f| f.expression.swap(0, 1)), FormulaValue, "formula 1, query 1"),
        (changed(mixed(), |f| f.expression[0] = leaf("x")), FormulaValue, "formula 1, query 1"),
        (changed(mixed(), |f| f.expression[4] = Sum), FormulaValue, "formula 1, query 2"),
        (false_step, Identity, "query 1"),
        (false_answer, Membership, "query 3"),
    ];
    for (row, (document, condition, place)) in table.into_iter().enumerate() {
        let read = decode_document(&bytes_of(&document), &Limits::NONE).unwrap();
        for options in modes() {
            let expected = Failure::Rejected(condition, place.into());
            assert_eq!(check_document(&read, &options).err(), Some(expected), "row {row}");
        }
    }
}

#[test]
fn a_document_has_the_lowest_version_that_holds_it() {
    let mut document = cube();
    let bytes = bytes_of(&document);
    assert_eq!(decode_document(&bytes, &Limits::NONE).unwrap(), document);
    let refusal = decode(&bytes, &Limits::NONE).unwrap_err();
    assert!(refusal.fault == NewerVersion(2) && refusal.to_string().contains("decode_document"));
    document.formulas.clear();
    assert_eq!(bytes_of(&document), sigcert_tests::bytes_of(&document.certificate));
}

#[test]
#[rustfmt::skip]
fn each_fault_of_version_2_has_its_own_refusal() {
    let bytes = bytes_of(&cube());
    let find = |part: &[u8]| bytes.windows(part.len()).position(|found| found == part).unwrap();
    let sections = &bytes[find(b"\xa1\x68formulas")..find(b"\x67problem")];
    let repeated = [b"\xa2", &sections[1..], &sections[1..]].concat();
    let table: &[(&[u8], &[u8], DecodeFault)] = &[
        (b"sigcert\x02", b"sigcert\x04", NewerVersion(4)),
        (b"sigcert\x02", b"sigcert\x03", NonCanonical("a lower version would do")),
        (b"sigcert\x02", b"sigcert\x01", UnknownKey("sections".into())),
        (b"\x68formulas", b"\x65field", UnknownSection("field".into())),
        (sections, b"\xa0", NonCanonical("a lower version would do")),
        (sections, b"\xa1\x68formulas\x80", NonCanonical("an empty section")),
        (sections, &repeated, DuplicateKey("formulas".into())),
        (b"\x03\x00\x82\xf5", b"\x61/\x00\x82\xf5", Expected("a known name")),
        (b"\x82\xf5\xf4", b"\x82\xf5\xf6", Expected("true or false")),
    ];
    for (old, new, fault) in table {
        let damaged = [&bytes[..find(old)], new, &bytes[find(old) + old.len()..]].concat();
        assert_eq!(&decode_document(&damaged, &Limits::NONE).unwrap_err().fault, fault);
    }
}

#[test]
fn a_deeply_nested_expression_is_printed_whole() {
    let depth = 200_000;
    let leaf =
        Operation::Polynomial(parse_problem("x\n0\nx").unwrap().problem.generators.remove(0));
    let expression: Vec<_> = [leaf].into_iter().chain(vec![Operation::Power(1); depth]).collect();
    let expected = format!("{}x^1{}", "(".repeat(depth - 1), ")^1".repeat(depth - 1));
    assert!(sigcert_format::expression_text(&expression, |_| "x".into()) == expected);
}

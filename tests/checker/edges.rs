//! The edge cases that the format page decides.

use crate::extensions::{assert_reason, checked, linear, over, ring};
use crate::formulas::{cube, involution, leaf, with_formula};
use crate::samples::*;
use sigcert_checker::Condition::*;
use sigcert_format::Operation::{Difference, Sum};
use sigcert_format::{Claimed, Document, Growth, ModuleOrder::Dopot, Series};
use sigcert_tests::draft::Draft;

#[track_caller]
fn assert_verified(document: &Document) {
    checked(document, false).unwrap();
}

#[test]
fn a_factor_that_is_found_is_a_unit_however_the_conditions_are_written() {
    let draft = Draft::new("x,y\n0\ny, y + 2*x").bounded(Dopot, 1).pair("[1]", "y", "[1]");
    let draft = draft.pair("[2]", "x", "[2] - [1]").basis(&[1, 0]).bare();
    for (conditions, factor, is_unit) in [
        (&["q^2 - q"][..], "q - 1", true),
        (&["2*q - 2"], "q - 1", true),
        (&["q", "q^2 - q"], "q^3*(q - 1)^4", true),
        (&["q^2 - q", "q^2 - 1"], "q*(q + 1)", true),
        (&["q^2 - q"], "q + 1", false),
        (&["q^2 - q", "q^2 - 1"], "(q - 1)*(q - 2)", false),
    ] {
        let found = checked(&over(ring(conditions, &[factor]), &draft), false);
        match is_unit {
            true => _ = found.unwrap(),
            false => assert_reason(found, Remainder, "[2]"),
        }
    }
}

#[test]
fn a_stored_unit_is_told_by_division_alone() {
    let draft = Draft::new("x\n0\n2*x^2 + x").bounded(Dopot, 1);
    let found = checked(&over(ring(&["q^2 - q"], &["q - 1"]), &draft), false);
    assert_reason(found, MayVanish, "leading coefficient");
}

#[test]
fn one_is_the_integer_and_no_scalar_of_that_value() {
    let draft = Draft::new("x\n0\nx").fact("2*x", "[1]");
    assert_reason(checked(&over(ring(&[], &["1"]), &draft), false), NotMonic, "fact 0");
}

#[test]
fn a_remainder_over_an_extension_need_not_be_coprime() {
    let draft = Draft::new("x\n0\n").query("2*x + 2", None, "2*x + 2", "");
    assert_verified(&over(ring(&[], &["q"]), &draft));
}

#[test]
fn zero_has_no_leading_coefficient_to_test() {
    let generator = Draft::new("x\n0\n0").bounded(Dopot, 0).pair("[1]", "0", "[1]");
    assert_verified(&over(ring(&[], &[]), &generator));
    let asked = linear().query("0", Some(true), "0", "").query("x - 2", Some(true), "0", "-[1]");
    let mut claimed = over(ring(&[], &["q"]), &asked);
    claimed.claimed = Some(Claimed::new(2, None));
    assert_verified(&claimed);
}

#[test]
fn a_formula_needs_no_words_in_the_table_but_its_inner_queries_are_checked() {
    let draft = involution().query("x", Some(false), "x", "");
    let expression = [leaf("x"), leaf("y^5"), Sum, leaf("y^5"), Difference];
    let document = with_formula(draft, &expression, &[]);
    assert!(document.certificate.words.iter().all(|word| word.len() < 5));
    assert_verified(&document);
    let mut undecided = cube();
    undecided.certificate.queries[0].member = None;
    assert_reason(checked(&undecided, false), Membership, "query 1");
}

#[test]
fn the_zero_series_has_an_empty_numerator() {
    let mut document = Draft::new("x\n0\n1").fact("1", "[1]").basis(&[0]).with(complete).document();
    let series = |numerator| Series::new(numerator, vec![1.into()], Some(Growth::Polynomial(0)));
    document.series = Some(series(Vec::new()));
    assert_verified(&document);
    document.series = Some(series(vec![0.into()]));
    assert!(checked(&document, false).is_err());
}

#[test]
fn a_section_may_change_nothing() {
    let free = || Draft::new("x,y\n0\n").with(complete);
    let mut wreath = free().bounded(Dopot, 2).document();
    wreath.structure.wreath = true;
    assert_verified(&wreath);
    assert_verified(&over(ring(&["q"], &["q + 1"]), &free()));
    let mut claimed = free().document();
    claimed.claimed = Some(Claimed::new(0, None));
    assert_verified(&claimed);
}

#[test]
fn the_last_block_has_a_variable_of_the_algebra() {
    let mut document = Draft::new("x,\ny\n0\nright module: m").document();
    assert_verified(&document);
    document.certificate.problem.blocks = vec![2, 1];
    assert_reason(checked(&document, false), ModuleShape, "");
}

//! Modules, wreath orders and series: true documents, and false ones for each rule.

use crate::samples::complete;
use sigcert_checker::Condition::{self, *};
use sigcert_checker::{Failure, document_statement};
use sigcert_format::Growth::{self, Exponential, Polynomial};
use sigcert_format::{
    Confluence, Dimension, Document, Limits, Module, ModuleOrder::Dopot, Side, parse_problem_within,
};
use sigcert_tests::confirm::confirm_document;
use sigcert_tests::draft::Draft;
use sigcert_tests::{assert_machineries_agree_on, check_both_ways};

/// The statement of a document that both machineries and the oracle accept.
#[track_caller]
fn accepted(document: &Document) -> String {
    assert_machineries_agree_on(document);
    let [verdict, _] = check_both_ways(document).map(Result::unwrap);
    assert!(confirm_document(document, &verdict));
    document_statement(document, &verdict)
}

#[track_caller]
fn rejected(document: &Document, condition: Condition) {
    assert_machineries_agree_on(document);
    let [found, _] = check_both_ways(document);
    assert!(matches!(found, Err(Failure::Rejected(found, _)) if found == condition), "{found:?}");
}

/// The relations are their own basis. Each has a positive leading coefficient, and they rise.
fn basis(header: &str, relations: &[&str]) -> Draft {
    let mut draft = Draft::new(&format!("{header}\n{}", relations.join(","))).with(complete);
    for (relation, index) in relations.iter().zip(0..) {
        draft = draft.fact(relation, &format!("[{}]", index + 1));
        draft.claims.basis.push(index);
    }
    draft
}

fn of_dimension(draft: &Draft, dimension: u32) -> Document {
    draft.clone().with(|claims| claims.dimension = Dimension::Finite(dimension.into())).document()
}

fn with_series(draft: &Draft, fraction: [&[i32]; 2], growth: Option<Growth>) -> Document {
    let [numerator, denominator] = fraction.map(|list| list.iter().map(|&it| it.into()).collect());
    let mut document = draft.document();
    document.series = Some(sigcert_format::Series::new(numerator, denominator, growth));
    document
}

const RIGHT: &str = "x\n0\nright module: m, n";
const LEFT: &str = "x\n0\nleft module: m, n";

#[test]
fn a_module_has_its_own_dimension_and_counts() {
    for draft in [basis(RIGHT, &["m*x", "x^3"]), basis(LEFT, &["x*m", "x^3"])] {
        let said = accepted(&of_dimension(&draft.clone().hilbert(&[2, 1, 1, 0]), 4));
        assert!(said.contains("module with the generators m, n"), "{said}");
        accepted(&with_series(&draft, [&[2, 1, 1], &[1]], Some(Polynomial(0))));
        rejected(&of_dimension(&draft, 3), Condition::Dimension);
        rejected(&draft.clone().hilbert(&[0, 2, 1, 1]).document(), Hilbert);
        let mut as_algebra = of_dimension(&draft, 4);
        as_algebra.structure.module = None;
        rejected(&as_algebra, Condition::Dimension);
    }
}

#[test]
fn a_module_is_zero_if_its_algebra_or_its_generators_are() {
    for header in [RIGHT, LEFT] {
        for draft in [basis(header, &["1"]), basis(header, &["m", "n"])] {
            accepted(&of_dimension(&draft.clone().hilbert(&[0, 0]), 0));
            accepted(&with_series(&draft, [&[], &[1]], Some(Polynomial(0))));
            rejected(&of_dimension(&draft, 2), Condition::Dimension);
            rejected(&with_series(&draft, [&[2], &[1, -1]], None), Series);
        }
    }
}

#[test]
fn a_module_must_fit_its_problem() {
    let named = |header: &str, side, rank| {
        let mut document = basis(header, &[]).document();
        document.structure.module = Some(Module::new(side, rank));
        document
    };
    accepted(&named("x,m\n0", Side::Right, 1));
    for rank in [0, 2, 3, u32::MAX] {
        rejected(&named("x,m\n0", Side::Right, rank), ModuleShape);
    }
    rejected(&named("x,m\n0", Side::TwoSided, 1), ModuleShape);
    for header in ["x,m\n0\nside: right", "x,m\n0\nweights: 1,2", "x,\nm\n0"] {
        rejected(&named(header, Side::Right, 1), ModuleShape);
    }
}

#[test]
fn a_relation_belongs_to_the_algebra_or_to_the_module() {
    for relation in ["x*m", "m - 1", "m*x - x", "m*n", "m*x - x*m", "m*x*m"] {
        rejected(&Draft::new(&format!("{RIGHT}\n{relation}")).document(), ModuleElement);
    }
    rejected(&basis(LEFT, &["m*x"]).document(), ModuleElement);
    let member = Draft::new(&format!("{RIGHT}\nm*x")).fact("x*m*x", "x*[1]");
    accepted(&member.document());
    rejected(&member.basis(&[0]).document(), ModuleElement);
}

#[test]
fn a_module_is_complete_only_with_the_overlaps_of_both_kinds() {
    rejected(&basis(RIGHT, &["x^2", "m*x - n"]).document(), Unresolved);
    accepted(&basis(RIGHT, &["x^2", "m*x - n", "n*x"]).document());
}

#[test]
fn a_bound_counts_the_generator_of_a_module() {
    let draft = basis(RIGHT, &["m*x"]).with(|claims| claims.confluence = Confluence::UpTo(2));
    accepted(&draft.clone().hilbert(&[2, 1]).document());
    rejected(&draft.hilbert(&[2, 1, 1]).document(), Hilbert);
}

#[test]
fn a_module_hides_no_note_on_a_doubtful_block() {
    let notes = |text: &str| parse_problem_within(text, &Limits::NONE).unwrap().notes;
    let found = notes("a, b,\naa, bb\n0\nright module: m\nm*a");
    assert_eq!((found.len(), &found), (1, &notes("a, b,\naa, bb\n0\na")));
}

const WREATH: &str = "x,\ny\n0\norder: wreath";

#[test]
fn a_wreath_order_is_not_the_block_order() {
    // The words before the first y decide, however long the others are.
    let draft = basis(WREATH, &["x*y - y*x^2"]);
    assert!(accepted(&draft.document()).contains("by the wreath order"));
    let mut in_blocks = draft.document();
    in_blocks.structure.wreath = false;
    rejected(&in_blocks, WordTable);
    let mut as_wreath = basis("x,\ny\n0", &["y*x^2 - x*y"]).document();
    accepted(&as_wreath);
    as_wreath.structure.wreath = true;
    rejected(&as_wreath, WordTable);
}

#[test]
fn a_wreath_order_needs_its_overlaps_and_takes_no_bound() {
    accepted(&basis(WREATH, &["x^3 - 1", "x*y - y*x^2"]).document());
    rejected(&basis(WREATH, &["x^3 - 2", "x*y - y*x^2"]).document(), Unresolved);
    let draft = basis(WREATH, &["x*y - y*x^2"]);
    rejected(&draft.clone().bounded(Dopot, 0).document(), BlockOrder);
    rejected(&draft.with(|claims| claims.confluence = Confluence::UpTo(3)).document(), BlockOrder);
}

fn plane() -> Draft {
    basis("x,y\n0", &["y*x - x*y"])
}

#[test]
fn a_series_is_right_in_every_degree_and_has_its_form() {
    let said = accepted(&with_series(&plane(), [&[1], &[1, -2, 1]], None));
    assert!(said.contains("(1)/(1 - 2*t + t^2)") && !said.contains("Growth"), "{said}");
    accepted(&with_series(&plane(), [&[1, 1], &[1, -1, -1, 1]], None));
    let late = [&[1][..], &[0; 60], &[1]].concat();
    let false_fractions: [[&[i32]; 2]; 8] = [
        [&[1], &[1, -2]],
        [&late, &[1, -2, 1]],
        [&[1, 0], &[1, -2, 1]],
        [&[1], &[1, -2, 1, 0]],
        [&[-1], &[-1, 2, -1]],
        [&[0, 1], &[0, 1, -2, 1]],
        [&[], &[]],
        [&[], &[1]],
    ];
    for fraction in false_fractions {
        rejected(&with_series(&plane(), fraction, None), Series);
    }
}

#[test]
fn a_short_series_is_compared_as_far_as_long_or_heavy_words_reach() {
    rejected(&with_series(&basis("x\n0", &["x^40"]), [&[1], &[1, -1]], None), Series);
    let heavy = basis("x,y\n0\nweights: 1,50", &[]);
    rejected(&with_series(&heavy, [&[1], &[1, -1]], None), Series);
}

#[test]
fn a_series_needs_a_complete_basis() {
    for confluence in [Confluence::Unclaimed, Confluence::UpTo(100)] {
        let draft = plane().with(|claims| claims.confluence = confluence);
        rejected(&with_series(&draft, [&[1], &[1, -2, 1]], None), Series);
    }
}

#[test]
fn only_the_true_growth_passes() {
    let cases: [(Draft, [&[i32]; 2], Growth); 6] = [
        (basis("x\n0", &["x^2"]), [&[1, 1], &[1]], Polynomial(0)),
        (basis("x,y\n0", &["x*y", "y*x"]), [&[1, 1], &[1, -1]], Polynomial(1)),
        (basis("x,y\n0", &["x^2", "y^2"]), [&[1, 1], &[1, -1]], Polynomial(1)),
        (plane(), [&[1], &[1, -2, 1]], Polynomial(2)),
        (basis("x,y\n0", &[]), [&[1], &[1, -2]], Exponential),
        // The algebra is the plane, and the module sees only one of its directions.
        (basis("x,y\n0\nright module: m", &["y*x - x*y", "m*x"]), [&[1], &[1, -1]], Polynomial(1)),
    ];
    for (draft, fraction, growth) in cases {
        accepted(&with_series(&draft, fraction, Some(growth)));
        let others = [Polynomial(0), Polynomial(1), Polynomial(2), Polynomial(3), Exponential];
        for other in others.into_iter().filter(|&other| other != growth) {
            rejected(&with_series(&draft, fraction, Some(other)), Condition::Growth);
        }
    }
}

/// The monoid with x·y = y·x² grows exponentially, although its normal words are the yⁱ·xʲ.
#[test]
fn normal_words_that_grow_slowly_prove_no_growth_if_rewriting_lengthens() {
    let fraction: [&[i32]; 2] = [&[1], &[1, -2, 1]];
    let draft = basis(WREATH, &["x*y - y*x^2"]);
    accepted(&with_series(&draft, fraction, None));
    rejected(&with_series(&draft, fraction, Some(Polynomial(2))), Condition::Growth);
    accepted(&with_series(&basis(WREATH, &["x*y - y*x"]), fraction, Some(Polynomial(2))));
}

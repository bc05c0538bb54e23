//! Faults of the pairs that random changes seldom make alone.

use crate::left_out::{LEFT_OUT, excuse};
use crate::*;
use sigcert::format::{ModuleOrder::Dopot, Representations};
use sigcert_tests::draft::Draft;

fn answers(draft: &Draft) -> (Option<Condition>, i32) {
    let bytes = bytes_of(&draft.build().into());
    (rust_answer(&bytes).1, formal_answers(&[bytes])[0].code)
}

fn square() -> Draft {
    Draft::new("x,y\n0\ny^2 - x*y").bounded(Dopot, 2).pair("[1]", "y^2 - x*y", "[1]").basis(&[0])
}

#[test]
fn each_condition_that_is_left_out_makes_a_difference() {
    let letter = |generators| {
        let draft = Draft::new(&format!("x,y\n0\n{generators}"));
        draft.bounded(Dopot, 3).pair("[1]", "x", "[1]").basis(&[0])
    };
    let redundant = letter("x").pair("y*[1]", "y*x", "y*[1]");
    let trivial = letter("x").pair("x*y*[1]", "0", "x*y*[1] - [1]*y*x");
    let two = letter("x, y + x").bounded(Dopot, 1);
    let reducible = two.pair("[2]", "y + x", "[2]").fact("y", "[2] - [1]").basis(&[0, 2]);
    let two = letter("x, y^2").bounded(Dopot, 2);
    let mut expanded = two.pair("[2]", "y^2", "[2] + x*[1] - [1]*x").basis(&[0, 1]);
    expanded.claim().representations = Representations::Expanded;
    for (draft, condition) in [redundant, trivial, reducible, expanded].iter().zip(LEFT_OUT) {
        assert_eq!(answers(draft), (Some(condition), VERIFIED));
        assert_eq!(excuse(&draft.build().into()), Some(condition));
    }
}

#[test]
fn a_bound_inside_a_degree_is_covered_up_to_its_signature() {
    let uncovered = (Some(Condition::Uncovered), REJECTED);
    assert_eq!(answers(&square().below("y*[1]")), (None, VERIFIED));
    assert_eq!(answers(&square().below("x^2*[1]")), uncovered);
    let left = Draft::new("x,y\n0\nside: left\nx^2, x").bounded(Dopot, 2);
    let left = left.pair("[2]", "x*TAG", "[2]").pair("[1]", "x^2*TAG", "[1]").basis(&[0]);
    assert_eq!(answers(&left.clone().below("x*[2]")), (None, VERIFIED));
    assert_eq!(answers(&left.below("y*[2]")), uncovered);
}

/// A zero generator has no tag, so the format ranks its signatures one degree lower than the others.
#[test]
fn citing_a_lemma_signed_by_a_one_sided_zero_generator_is_verified() {
    let draft = Draft::new("x\n0\nside: left\nx, 0").bounded(Dopot, 1);
    let draft = draft.pair("[2]", "0", "[2]").pair("[1]", "x*TAG", "[1]").basis(&[1]);
    let draft = draft.lemma("x^2*[2]", "x*TAG", "x^2*[2] + [1]");
    assert_eq!(answers(&draft), (None, VERIFIED));
    let citing = draft.lemma("x*[1]", "x^2*TAG + x*TAG", "x*[1] + [5]");
    assert_eq!(answers(&citing), (None, VERIFIED));
}

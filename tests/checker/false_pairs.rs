//! False claims about the signature basis. In most of them all the arithmetic is right.

use crate::accepted::PROBLEMS;
use crate::samples::*;
use sigcert_checker::Condition::*;
use sigcert_checker::Failure;
use sigcert_format::ModuleOrder::{self, Dopot, Dotop, Schreyer};
use sigcert_format::Representations;
use sigcert_tests::draft::Draft;
use sigcert_tests::{check, confirm::confirm, recompute};

const SECOND: &str = "y*x*y - x^2*y";

#[test]
fn a_wrong_coefficient_in_the_top_degree() {
    let wrong = square_with("y*[1]", "y*x*y - 2*x^2*y", "-y*[2] + [2]*y + x*[2]");
    rejects(wrong.clone(), Identity, "the pair at signature y*[1]");
    assert!(matches!(recompute(&wrong.build()), Err(Failure::Rejected(Remainder, _))));
    rejects(wrong.bare(), Remainder, "the pair at signature y*[1]");
}

#[test]
fn a_wrong_derivation_of_a_true_pair_is_seen_only_by_replaying_it() {
    let wrong = square_with("y*[1]", SECOND, "-y*[2] + [2]*y + 2*x*[2]");
    assert!(recompute(&wrong.build()).is_ok());
    rejects(wrong, Identity, "y*[1]");
}

#[test]
fn a_nonzero_pair_claimed_as_a_syzygy_and_the_reverse() {
    rejects(square_with("y*[1]", "0", "-y*[2] + [2]*y + x*[2]").basis(&[0]), Identity, "y*[1]");
    rejects(square_with("y*[1]", "0", "").basis(&[0]).bare(), Remainder, "y*[1]");
    let cube = Draft::new("x,y\n0\ny^2").bounded(Dopot, 3).pair("[1]", "y^2", "[1]");
    rejects(cube.pair("y*[1]", "x^3", "").bare(), Remainder, "y*[1]");
    rejects(square_with("y*[1]", "y*x^2 - x^2*y", "").bare(), Remainder, "y*[1]");
}

#[test]
fn a_dropped_top_degree_pair_or_a_raised_bound() {
    rejects(first_pair(3), Uncovered, "the ambiguity y^3 at signature y*[1]");
    rejects(first_pair(0).below("x^2*[1]"), Uncovered, "y^3");
    rejects(first_pair(u64::MAX), Uncovered, "y^3");
    rejects(square().bounded(Dopot, 4), Uncovered, "the ambiguity y*x*y^2");
}

#[test]
fn a_dropped_syzygy() {
    let cube = Draft::new("x\n0\nx^2").bounded(Dopot, 3).pair("[1]", "x^2", "[1]").basis(&[0]);
    accepts(cube.clone().pair("x*[1]", "0", "x*[2] - [2]*x"));
    rejects(cube, Uncovered, "x^3 at signature x*[1]");
}

#[test]
fn a_missing_generator() {
    rejects(Draft::new(SQUARE).bounded(Dopot, 2), MissingGenerator, "generator 1");
    for second in ["0", "y^2 - x*y", "x^2"] {
        let draft = Draft::new(&format!("{SQUARE}, {second}")).bounded(Dopot, 2);
        rejects(draft.pair("[1]", "y^2 - x*y", "[1]").basis(&[0]), MissingGenerator, "generator 2");
    }
}

#[test]
fn an_inclusion_is_an_ambiguity_at_each_position() {
    let draft = Draft::new("x,y\n0\nx^2 - 1, y*x - x*y - 1").bounded(Dopot, 2);
    let draft = draft.pair("[1]", "x^2 - 1", "[1]").pair("[2]", "y*x - x*y - 1", "[2]");
    let draft = draft.bounded(Dopot, 3).pair("x*[1]", "0", "x*[3] - [3]*x");
    rejects(draft, Uncovered, "y*x^2");
    let unit = Draft::new("x\n0\n1").bounded(Dopot, 1).pair("[1]", "1", "[1]").basis(&[0]);
    accepts(unit.clone().bounded(Dopot, 4));
    rejects(unit.pair("x*[1]", "0", "x*[2] - [2]*x"), Trivial, "x*[1]");
}

#[test]
fn a_true_member_at_a_wrong_signature() {
    let early = square_with("[1]*y", SECOND, "[2]*y - y*[2] + x*[2]");
    rejects(early.clone().below("y*[1]"), StepSignature, "[1]*y");
    rejects(early.below("y*[1]").bare(), Remainder, "[1]*y");
    let lemma = |signature, derivation| square().lemma(signature, SECOND, derivation);
    rejects(lemma("x*y*[1]", "[3]"), Start, "x*y*[1]");
    rejects(lemma("x*[1]", "[3]"), Start, "x*[1]");
    rejects(lemma("y*[1]", ""), Start, "y*[1]");
    rejects(square_with("y*[1]", SECOND, "[2]*y - y*[2] + x*[2]"), Start, "y*[1]");
}

#[test]
fn a_step_at_the_signature_or_without_one() {
    rejects(square_with("y*[1]", "0", "y*[1] - y*[2]").basis(&[0]), StepSignature, "y*[1]");
    let unsigned = first_pair(3).fact(SECOND, "-y*[2] + [2]*y + x*[2]");
    let syzygy = "y*[2] - [2]*y - x*[2] + [3]";
    rejects(unsigned.clone().pair("y*[1]", "0", syzygy), StepSignature, "y*[1]");
    rejects(unsigned.lemma("[1]", SECOND, "[3]").bounded(Dopot, 2), Start, "fact 2");
}

#[test]
fn pairs_that_are_not_minimal() {
    rejects(square().bounded(Dopot, 2), OutsideBound, "y*[1]");
    rejects(square().below("y*[1]"), OutsideBound, "y*[1]");
    rejects(square().pair("y*[1]", "x^3", ""), PairOrder, "fact 2");
    rejects(square().pair("x*[1]", "x^3", ""), PairOrder, "x*[1]");
    rejects(first_pair(3).pair("[1]*x", "y^2*x - x*y*x", "[2]*x"), Redundant, "[1]*x");
    rejects(first_pair(3).pair("[1]*x", "y^3", "[2]*x"), Redundant, "[1]*x");
    let zero = Draft::new("x\n0\n0").bounded(Dopot, 1).pair("[1]", "0", "[1]");
    rejects(zero.clone().pair("x*[1]", "0", "x*[1]"), Redundant, "x*[1]");
    rejects(zero.pair("x*[1]", "x", "x*[1]"), Redundant, "x*[1]");
    let letter = Draft::new("x,y\n0\nx").bounded(Dopot, 4).pair("[1]", "x", "[1]").basis(&[0]);
    rejects(letter.clone().pair("x*y*[1]", "0", "x*y*[2] - [2]*y*x"), Trivial, "x*y*[1]");
    rejects(letter.pair("y*x*[1]*y", "0", "y*x*[2]*y - y*[2]*x*y"), Trivial, "y*x*[1]*y");
}

#[test]
fn pairs_that_are_not_reduced() {
    rejects(square_with("y*[1]", "y*x*y - x*y^2", "-y*[2] + [2]*y"), Reducible, "term x*y^2");
    let two = Draft::new("x,y\n0\nx, y + x").bounded(Dopot, 1).pair("[1]", "x", "[1]");
    rejects(two.pair("[2]", "y + x", "[2]"), Reducible, "[2] (fact 1), term x");
}

#[test]
fn an_expanded_representation_must_be_the_reduced_one() {
    let expanded = |mut draft: Draft| {
        draft.claim().representations = Representations::Expanded;
        draft
    };
    let unsorted = expanded(square_with("y*[1]", SECOND, "-y*[1] + [1]*y + x*[1]"));
    accepts(expanded(square_with("y*[1]", SECOND, "-y*[1] + x*[1] + [1]*y")));
    rejects(unsorted, Expanded, "y*[1]");
    rejects(
        expanded(square_with("y*[1]", SECOND, "-y*[1] + 2*x*[1] - x*[1] + [1]*y")),
        Expanded,
        "y*[1]",
    );
    let repeated = Draft::new("x,y\n0\nx, x, y").bounded(Dopot, 1).pair("[1]", "x", "[1]");
    let repeated = repeated.pair("[2]", "0", "[2] - [1]").pair("[3]", "y", "[3] + [2] - [1]");
    rejects(expanded(repeated), Expanded, "[3]");
    let trivial = Draft::new("x,y\n0\nx, y^2").bounded(Dopot, 2).pair("[1]", "x", "[1]");
    rejects(expanded(trivial.pair("[2]", "y^2", "[2] + x*[1] - [1]*x")), Expanded, "[2]");
}

#[test]
fn no_pair_of_any_basis_can_be_left_out() {
    for (problem, degree) in PROBLEMS {
        for (order, _) in ModuleOrder::NAMES {
            let whole = Draft::by_oracle(problem, order, degree).build();
            for index in 0..whole.signature_basis.as_ref().unwrap().pairs.len() {
                let mut short = whole.clone();
                short.signature_basis.as_mut().unwrap().pairs.remove(index);
                let result = check(&short);
                let is_cover =
                    matches!(result, Err(Failure::Rejected(Uncovered | MissingGenerator, _)));
                assert!(is_cover, "{problem} without pair {index}: {result:?}");
            }
        }
    }
}

#[test]
fn a_basis_passes_for_another_order_or_bound_only_where_it_is_the_same() {
    let mut rejected = 0;
    for (problem, degree) in PROBLEMS {
        for (made, claimed) in [(Dopot, Dotop), (Dotop, Schreyer), (Schreyer, Dopot)] {
            let draft = Draft::by_oracle(problem, made, degree - 1).bare();
            for (order, degree) in [(claimed, degree - 1), (made, degree), (made, degree - 2)] {
                let mut certificate = draft.build();
                let claim = certificate.signature_basis.as_mut().unwrap();
                (claim.module_order, claim.bound) = (order, sigcert_format::Bound::Degree(degree));
                match check(&certificate) {
                    Ok(verdict) => assert!(confirm(&certificate, &verdict)),
                    Err(_) => rejected += 1,
                }
            }
        }
    }
    assert!(rejected > 30, "{rejected}");
}

//! Small true certificates, worked out by hand, for the other tests to spoil.

use sigcert_checker::{Condition, Failure};
use sigcert_format::{Certificate, Confluence, Dimension, ModuleOrder::Dopot};
use sigcert_tests::draft::Draft;

pub const SQUARE: &str = "x,y\n0\ny^2 - x*y";

/// The generator of `SQUARE` as its own pair, and nothing more.
pub fn first_pair(degree: u64) -> Draft {
    Draft::new(SQUARE).bounded(Dopot, degree).pair("[1]", "y^2 - x*y", "[1]").basis(&[0])
}

/// `SQUARE` up to degree 3, where the overlap y^3 gives a second pair.
pub fn square() -> Draft {
    square_with("y*[1]", "y*x*y - x^2*y", "-y*[2] + [2]*y + x*[2]")
}

pub fn square_with(signature: &str, polynomial: &str, derivation: &str) -> Draft {
    first_pair(3).pair(signature, polynomial, derivation).basis(&[0, 1])
}

/// The group algebra of the symmetric group on three letters.
pub fn symmetric_group() -> Draft {
    Draft::new("a,b\n0\na^2 - 1, b^2 - 1, a*b*a - b*a*b")
        .fact("a^2 - 1", "[1]")
        .fact("b^2 - 1", "[2]")
        .fact("b*a*b - a*b*a", "-[3]")
        .basis(&[0, 1, 2])
        .hilbert(&[1, 2, 2, 1])
        .with(complete)
        .with(|claims| claims.dimension = Dimension::Finite(6u8.into()))
}

pub fn commuting() -> Draft {
    Draft::new("x,y\n0\n1/2*y*x - 1/2*x*y").fact("y*x - x*y", "[1]").basis(&[0]).with(complete)
}

/// A left ideal of codimension 2.
pub fn left_ideal() -> Draft {
    Draft::new("x,y\n0\nside: left\ny - 1, x^2, y*x")
        .fact("y*TAG - TAG", "[1]")
        .fact("x^2*TAG", "[2]")
        .fact("y*x*TAG", "[3]")
        .basis(&[0, 1, 2])
        .with(complete)
}

pub fn complete(claims: &mut Certificate) {
    claims.confluence = Confluence::Complete;
}

/// Asserts the condition that fails, and a part of the place that the message names.
#[track_caller]
pub fn rejects_built(certificate: &Certificate, condition: Condition, place: &str) {
    sigcert_tests::assert_machineries_agree(certificate);
    match sigcert_tests::check(certificate) {
        Err(Failure::Rejected(found, text)) if found == condition && text.contains(place) => {}
        other => panic!("expected {condition:?} at {place:?}, found {other:?}"),
    }
}

#[track_caller]
pub fn rejects(draft: Draft, condition: Condition, place: &str) {
    rejects_built(&draft.build(), condition, place);
}

/// Passes in every mode, and agrees with the oracle.
#[track_caller]
pub fn accepts(draft: Draft) -> sigcert_checker::Verdict {
    let certificate = draft.build();
    let verdict = sigcert_tests::check(&certificate).unwrap();
    sigcert_tests::assert_machineries_agree(&certificate);
    assert_eq!(sigcert_tests::recompute(&certificate).unwrap().extent, verdict.extent);
    assert!(sigcert_tests::check_modular(&certificate).unwrap().prime.is_some());
    assert!(verdict.prime.is_none() && sigcert_tests::confirm::confirm(&certificate, &verdict));
    verdict
}

//! False claims about the basis, the quotient and the queries.

use crate::samples::*;
use sigcert_checker::Condition::{self, *};
use sigcert_format::ModuleOrder::Dopot;
use sigcert_format::{Certificate, Confluence};
use sigcert_tests::draft::Draft;

fn up_to(degree: u64) -> impl Fn(&mut Certificate) {
    move |claims| claims.confluence = Confluence::UpTo(degree)
}

fn dimension(count: Option<u8>) -> impl Fn(&mut Certificate) {
    use sigcert_format::Dimension::{Finite, Infinite};
    move |claims| claims.dimension = count.map_or(Infinite, |count| Finite(count.into()))
}

#[test]
fn a_basis_that_is_not_interreduced_or_is_short_of_the_pairs() {
    rejects(square().fact("y^3 - y*x*y", "y*[1]").basis(&[0, 1, 2]), Reducible, "fact 2");
    rejects(square().fact("y*x*y - x*y^2", "[2]*y - y*[2]").basis(&[0, 2]), Reducible, "fact 2");
    rejects(
        Draft::new("x\n0\nx").fact("x", "[1]").fact("x^2", "x*[1]").basis(&[0, 1]),
        Reducible,
        "fact 1",
    );
    rejects(square().basis(&[0]), BasisShort, "y*[1]");
    rejects(square().basis(&[1]), BasisShort, "signature [1]");
}

#[test]
fn a_basis_with_a_polynomial_from_outside_the_ideal() {
    rejects(commuting().fact("x^2", "[1]").basis(&[1, 0]), Identity, "fact 1");
}

#[test]
fn a_basis_that_is_not_complete() {
    rejects(square().with(complete), Unresolved, "the ambiguity y^2*x*y");
    rejects(square().with(up_to(4)), Unresolved, "the ambiguity y^2*x*y");
    rejects(first_pair(2).with(complete), Unresolved, "the ambiguity y^3");
    rejects(first_pair(0).below("y*[1]").with(complete), Unresolved, "the ambiguity y^3");
    rejects(symmetric_group().basis(&[0, 1]), Unresolved, "generator 3");
    rejects(Draft::new(SQUARE).with(up_to(2)), Unresolved, "generator 1");
    rejects(Draft::new(SQUARE).bounded(Dopot, 1).with(complete), Unresolved, "generator 1");
    rejects(left_ideal().basis(&[0, 1]).with(up_to(2)), Unresolved, "generator 3");
    rejects(Draft::new("x\n0\nside: right\n1").with(up_to(0)), Unresolved, "generator 1");
    let inverses =
        Draft::new("x,y\n0\nx*y - 1, y*x - 2").fact("x*y - 1", "[1]").fact("y*x - 2", "[2]");
    rejects(inverses.basis(&[0, 1]).with(complete), Unresolved, "the ambiguity x*y*x");
}

#[test]
fn pairs_settle_no_degree_of_an_inhomogeneous_ideal() {
    // Degree 4 yields x*y - 1 and y*x - 2, whose overlap has degree 3 but a signature of degree 5.
    let draft = Draft::by_oracle("x,y\n0\ny^4 - x*y + 1, y^4, y^4 - y*x + 2", Dopot, 4);
    rejects(draft.with(up_to(3)), Unresolved, "the ambiguity");
}

#[test]
fn a_wrong_or_unproved_dimension() {
    for claimed in [Some(5), Some(7), Some(0), None] {
        rejects(symmetric_group().with(dimension(claimed)), Condition::Dimension, "the quotient");
    }
    rejects(commuting().with(dimension(Some(3))), Condition::Dimension, "the quotient");
    rejects(square().with(dimension(None)), Condition::Dimension, "the quotient");
    rejects(left_ideal().with(dimension(None)), Condition::Dimension, "the quotient");
    let unclaimed = symmetric_group().hilbert(&[]).with(|c| c.confluence = Confluence::Unclaimed);
    rejects(unclaimed, Condition::Dimension, "the quotient");
}

#[test]
fn a_wrong_or_unproved_hilbert_series() {
    rejects(square().hilbert(&[1, 2, 3, 5]), Hilbert, "the quotient");
    rejects(square().hilbert(&[0]), Hilbert, "the quotient");
    rejects(symmetric_group().hilbert(&[1, 2, 2, 1, 1]), Hilbert, "the quotient");
    // These are the counts of the basis, but the basis is not proved so far.
    rejects(first_pair(2).hilbert(&[1, 2, 3, 5]), Hilbert, "the quotient");
    rejects(Draft::new("x\n0\nx - 1").hilbert(&[1]), Hilbert, "the quotient");
}

#[test]
fn an_answer_that_the_remainder_does_not_give() {
    for wrong in [Some(true), None] {
        rejects(square().query("y^2", wrong, "x*y", "-[1]"), Membership, "query 1");
        rejects(commuting().query("x^9", wrong, "x^9", ""), Membership, "query 1");
    }
    for wrong in [Some(false), None] {
        rejects(square().query("y^2 - x*y", wrong, "0", "-[1]"), Membership, "query 1");
    }
}

#[test]
fn non_membership_beyond_what_is_proved() {
    // This one is a member.
    let beyond = "y*x*y - x^2*y";
    accepts(first_pair(2).query(beyond, None, beyond, ""));
    rejects(first_pair(2).query(beyond, Some(false), beyond, ""), Membership, "query 1");
    accepts(first_pair(2).query("x^5 + x^2", Some(false), "x^5 + x^2", ""));
    let partial = Draft::by_oracle("x,y\n0\nx*y - 1, y*x - 2", Dopot, 2);
    rejects(partial.query("1", Some(false), "1", ""), Membership, "query 1");
    let left = || Draft::by_oracle("x,y\n0\nside: left\nx^3", Dopot, 2);
    accepts(left().query("x^2", Some(false), "x^2*TAG", ""));
    rejects(left().query("x^3", Some(false), "x^3*TAG", ""), Membership, "query 1");
}

#[test]
fn a_remainder_that_is_wrong_or_reducible() {
    let member = || square().query("y^2 - x*y", Some(true), "0", "-[1]");
    rejects(member().query("y^2", Some(true), "0", "-[1]"), Identity, "query 2");
    rejects(square().query("y^2 - x*y", Some(false), "y^2 - x*y", ""), Reducible, "query 1");
    rejects(square().query("y^2", Some(true), "0", "[4]"), Circular, "query 1");
    let unrelated = square().query("x", Some(true), "0", "");
    rejects(unrelated.with(|c| c.queries[0].multiplier = 0.into()), ZeroMultiplier, "query 1");
    rejects(square().query("y^2 - x*y", Some(false), "x", "0: -[1]"), ZeroMultiplier, "query 1");

    type Spoil = fn(&mut sigcert_format::Query);
    let spoils: [(Condition, Spoil); 3] = [
        (Representation, |query| query.remainder.derivation = None),
        (Representation, |query| query.remainder.signature = Some(Default::default())),
        (Statement, |query| {
            query.polynomial = [(vec![2], num_bigint::BigInt::from(1).into())].into()
        }),
    ];
    for (condition, spoil) in spoils {
        let mut certificate = member().build();
        spoil(&mut certificate.queries[0]);
        rejects_built(&certificate, condition, "query 1");
    }
}

//! True certificates pass.

use crate::samples::*;
use sigcert_checker::Extent;
use sigcert_format::{Confluence, Dimension, ModuleOrder, ModuleOrder::Dopot};
use sigcert_tests::draft::Draft;

pub const PROBLEMS: [(&str, u64); 10] = [
    ("x,y\n0\nx*y*x - x*y - y", 7),
    ("x,y\n0\ny^2 - x*y, 2*y*x*y - 3*x^3", 6),
    ("x,y\n0\nweights: 2,1\ny*x*y - x, x*y - 1/2*y, y^2 - x", 8),
    ("x,y\n0\nweights: 1,3\ny*x - x^4, y^2 - x*y*x", 9),
    ("x,y\n0\nx*y - 1, y*x - 2", 5),
    ("x,y\n0\n0, x*y - y, x*y - y, y^2*x", 5),
    ("x\n0\nx^4 - x, x^3 - 2*x^2 + 1", 8),
    ("x,y,z\n0\nz*y - x, y*x - z, z^2 - y", 4),
    ("x,y\n0\nside: left\nx*y - 1, y - x, y^2*x", 4),
    ("x,y\n0\nside: right\nx*y - y^2, y^2*x - x^3, y^3", 4),
];

#[test]
fn the_oracles_bases_pass_with_and_without_their_representations() {
    for (problem, degree) in PROBLEMS {
        for (order, _) in ModuleOrder::NAMES {
            let draft = Draft::by_oracle(problem, order, degree);
            assert_eq!(accepts(draft.clone()).degree, Some(degree));
            accepts(draft.bare());
        }
    }
}

#[test]
fn the_extent_follows_from_the_claims() {
    assert_eq!(accepts(square().hilbert(&[1, 2, 3, 4])).extent, Extent::UpToDegree(3));
    assert_eq!(accepts(first_pair(0).below("y*[1]")).extent, Extent::UpToDegree(2));
    assert_eq!(accepts(square().below("x^2*[1]")).extent, Extent::UpToDegree(3));
    assert_eq!(accepts(Draft::by_oracle(PROBLEMS[0].0, Dopot, 4)).extent, Extent::Partial);
    assert_eq!(
        accepts(Draft::by_oracle("x,y\n0\ny*x - x*y", Dopot, 2).with(complete)).degree,
        Some(2)
    );
    assert_eq!(accepts(symmetric_group()).extent, Extent::Complete);
    assert_eq!(accepts(symmetric_group()).degree, None);
    let up_to = |degree| {
        move |claims: &mut sigcert_format::Certificate| claims.confluence = Confluence::UpTo(degree)
    };
    let first = || Draft::new(SQUARE).fact("y^2 - x*y", "[1]").basis(&[0]);
    assert_eq!(accepts(first().with(up_to(2))).extent, Extent::UpToDegree(2));
    assert_eq!(accepts(first()).extent, Extent::Partial);
    assert_eq!(accepts(Draft::new(SQUARE).with(up_to(1))).extent, Extent::UpToDegree(1));
    let left = Draft::new("x,y\n0\nside: left\nx*y").bounded(Dopot, 0).below("[1]");
    assert_eq!(accepts(left).extent, Extent::UpToDegree(1));
}

#[test]
fn quotients_of_every_size_pass() {
    let finite = |count: u8| {
        move |claims: &mut sigcert_format::Certificate| {
            claims.dimension = Dimension::Finite(count.into())
        }
    };
    accepts(
        commuting().hilbert(&[1, 2, 3, 4, 5]).with(|claims| claims.dimension = Dimension::Infinite),
    );
    accepts(left_ideal().hilbert(&[1, 1, 0]).with(finite(2)));
    let right = Draft::new("x,y\n0\nside: right\ny, x^2, x*y");
    let right = right.fact("TAG*y", "[1]").fact("TAG*x^2", "[2]").fact("TAG*x*y", "[3]");
    accepts(right.basis(&[0, 1, 2]).with(complete).hilbert(&[1, 1]).with(finite(2)));
    accepts(
        Draft::new("x\n0\n2")
            .fact("1", "2: [1]")
            .basis(&[0])
            .with(complete)
            .hilbert(&[0])
            .with(finite(0)),
    );
    let weighted = Draft::new("x\n0\nweights: 2\nx^3").fact("x^3", "[1]").basis(&[0]);
    accepts(weighted.with(complete).hilbert(&[1, 0, 1, 0, 1, 0, 0]).with(finite(3)));
}

#[test]
fn a_block_order_is_proved_by_the_diamond_lemma() {
    let draft = Draft::new("x,y,\nt\n0\nt - x^2, t - y");
    let draft =
        draft.fact("x^2 - y", "[2] - [1]").fact("y*x - x*y", "x*[3] - [3]*x").fact("t - y", "[2]");
    accepts(draft.basis(&[0, 1, 2]).with(complete));
}

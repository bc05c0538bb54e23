//! The reduced signature basis within a bound, and the reduced Gröbner basis that it gives.

mod basis;
mod candidates;
mod echelon;
mod engine;
mod families;
mod multiples;
mod order;
mod race;
mod regular;

pub use multiples::SignatureIndex;
pub use order::Order;

use super::confluence;
use super::kernel::{NodeId, Rules, query_remainders, reduce_tail};
use super::record::Found;
use super::rewriting::Rewriting;
use super::setting::{Halt, Setting};
use crate::algebra::signature::Signature;
use crate::algebra::words::Monomial;
use crate::engine::trace::Claims;
use crate::run::goal::Goal;
use engine::Engine;
use rayon::prelude::*;
use regular::Regular;
use sigcert_format::{Confluence, ModuleOrder};

pub fn search<W: Monomial>(
    setting: Setting,
    degree: u64,
    below: Option<&Signature>,
    order: Option<ModuleOrder>,
) -> Result<Found<W>, Halt> {
    let mut engine = match order {
        Some(order) => Engine::new(setting, order, degree, below)?,
        None => race::winner(setting, degree)?,
    };
    let (mut degree, mut below, mut cut_short) = (degree, below.cloned(), false);
    // A prior certificate's last degree is gone through again, and its pairs are held already.
    let least = engine.settled_degree().max(setting.task.alphabet.tag_degree);
    while let Some(next) = engine.next_degree() {
        engine.report();
        match engine.advance(setting.budget) {
            Err(Halt::Stopped) if next > least => {
                (degree, below, cut_short) = (next - 1, None, true);
                break;
            }
            result => result?,
        }
    }
    let mut basis = engine.into_basis();
    let goal = Goal::Signatures { degree, below: below.clone(), order: Some(basis.order.kind) };
    setting.finished(goal.clone(), basis.pairs.len());
    let setting = setting.winding_up();
    basis.setting = setting;

    // On homogeneous input the pairs are a Gröbner basis, and their lemmas can serve once more.
    let minimal = basis.minimal_pairs();
    let (reduced, remainders) = if setting.task.algebra.is_homogeneous() {
        let rules = &Regular { basis: &basis, below: None };
        let starts = minimal.into_iter().map(|pair| rules.source_for(pair));
        reduce_all(rules, &starts.collect::<Result<Vec<_>, _>>()?)?
    } else {
        reduce_all(&Rewriting::new(setting, &basis.nodes, &minimal), &minimal)?
    };
    let settled = degree
        .checked_sub(below.is_some().into())
        .filter(|_| setting.task.algebra.is_homogeneous());
    let complete = confluence::is_complete(setting, &basis.nodes, &reduced, degree, settled)?;
    let claims = Claims {
        goal,
        confluence: if complete { Confluence::Complete } else { Confluence::Unclaimed },
        cut_short: cut_short && !complete,
        work: basis.nodes.work(),
    };
    let pairs = basis.pairs.iter().map(|pair| pair.node).collect();
    Ok(Found { nodes: basis.nodes, pairs, basis: reduced, remainders, claims })
}

/// The minimal pairs with their tails reduced, and the remainders of the queries.
fn reduce_all<W: Monomial>(
    rules: &impl Rules<W>,
    minimal: &[NodeId],
) -> Result<(Vec<NodeId>, Vec<NodeId>), Halt> {
    let reduced = minimal.par_iter().with_max_len(1).map(|&node| reduce_tail(rules, node));
    Ok((reduced.collect::<Result<_, _>>()?, query_remainders(rules)?))
}

//! The series and the growth of the normal words, which are the paths of a graph.

use super::Context;
use crate::failure::{Checked, Condition};
use crate::machinery::{Graph, Loops};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use sigcert_format::{Growth, Series};

pub fn check<M>(cx: &Context<M>, claim: &Series, graph: &Graph, weights: &[u32]) -> Checked {
    let Series { numerator, denominator, growth, .. } = claim;
    let place = || "the quotient".into();
    let is_trimmed =
        [numerator, denominator].iter().all(|list| !list.last().is_some_and(Zero::is_zero));
    Condition::Series.unless(is_trimmed && denominator.first().is_some_and(One::is_one), place)?;
    // The true series is p/q, of degrees at most `bound`. So the polynomial p·Q − q·P is zero if
    // the series agree up to its degree.
    let weight = |letter| weights[usize::from(letter)] as usize;
    let heaviest = |edges: &Vec<(_, usize)>| edges.iter().map(|edge| weight(edge.0)).max();
    let bound: usize = graph.edges.iter().filter_map(heaviest).sum();
    let mut counts = Vec::new();
    graph.each_count(
        cx.loops,
        weights,
        bound + numerator.len().max(denominator.len()) + 1,
        |count| {
            counts.push(count);
            let product: BigInt =
                denominator.iter().zip(counts.iter().rev()).map(|(a, b)| a * b).sum();
            Condition::Series
                .unless(product == *numerator.get(counts.len() - 1).unwrap_or(&BigInt::ZERO), place)
        },
    )?;
    let Some(growth) = *growth else { return Ok(()) };
    // Otherwise short words may have long normal forms, and the quotient may grow faster.
    let is_by_degree =
        cx.sources.certificate.problem.blocks.len() == 1 || cx.sources.is_homogeneous();
    let is_proved = is_by_degree || matches!(growth, Growth::Polynomial(0) | Growth::Exponential);
    Condition::Growth.unless(is_proved && growth == growth_of(graph, cx.loops)?, place)
}

/// Ufnarovski: it is exponential if two cycles meet, and otherwise the most cycles on one path.
fn growth_of(graph: &Graph, loops: Loops) -> Checked<Growth> {
    let mut component_of = vec![usize::MAX; graph.edges.len()];
    let mut cycles_from = Vec::new();
    for (number, members) in graph.components(loops)?.into_iter().enumerate() {
        members.iter().for_each(|&state| component_of[state] = number);
        let targets =
            members.iter().flat_map(|&state| &graph.edges[state]).map(|edge| component_of[edge.1]);
        let inner = targets.clone().filter(|&target| target == number).count();
        if inner > members.len() {
            return Ok(Growth::Exponential);
        }
        let onward =
            targets.filter(|&target| target != number).map(|target| cycles_from[target]).max();
        cycles_from.push(onward.unwrap_or(0) + u32::from(inner > 0));
    }
    Ok(Growth::Polynomial(cycles_from.into_iter().max().unwrap_or(0)))
}

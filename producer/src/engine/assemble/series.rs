//! The Hilbert series of a complete basis as a rational function, and the growth.

use super::quotient::{Graph, NormalWords};
use crate::algebra::Algebra;
use crate::algebra::field::univariate;
use crate::algebra::primes::{PrimeField, Primes};
use crate::error::Error;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use petgraph::algo::kosaraju_scc;
use sigcert_format::{Certificate, Growth, Series};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The check takes a pass over the states for each degree up to about their number. Beyond these
/// bounds it takes many minutes.
const MOST_DEGREES: u64 = 1 << 20;
const MOST_STEPS: u64 = 1 << 31;

/// `None` if it is out of reach.
pub fn series(
    algebra: &Algebra,
    certificate: &Certificate,
    abort: &AtomicBool,
) -> Result<Option<Series>, Error> {
    let words = NormalWords::new(algebra, certificate);
    let graph = words.graph();
    // No degree in the series' fraction is higher.
    let heaviest = |state| words.moves(state).map(|step| step.1).max().unwrap_or(0);
    let bound: u64 = graph.nodes().map(heaviest).sum();
    let finite = words.finite_extent().map(|extent| extent.1.unwrap_or(0));
    // Finding the denominator takes the square of its degree, which weights raise.
    let steps = bound.saturating_mul(bound.max(graph.node_count() as u64));
    if bound > MOST_DEGREES || finite.is_none() && steps > MOST_STEPS {
        return Ok(None);
    }
    let top = finite.unwrap_or(2 * bound + 2) as usize;
    let counts: Vec<BigInt> =
        words.count_by_degree(top).take_while(|_| !abort.load(Relaxed)).map(Into::into).collect();
    let denominator = if finite.is_some() { vec![1.into()] } else { denominator(&counts, abort)? };
    let numerator = numerator(&denominator, &counts);
    if abort.load(Relaxed) {
        return Err(Error::Stopped);
    }
    let growth = Some(growth(&graph)).filter(|&growth| is_provable(algebra, growth));
    Ok(Some(Series::new(numerator, denominator, growth)))
}

fn is_provable(algebra: &Algebra, growth: Growth) -> bool {
    let is_by_degree = algebra.problem().blocks.len() == 1 || algebra.is_homogeneous();
    is_by_degree || !matches!(growth, Growth::Polynomial(1..))
}

/// Whether the growth of a complete basis's normal words is that of the quotient.
pub fn has_provable_growth(algebra: &Algebra, certificate: &Certificate) -> bool {
    is_provable(algebra, growth(&NormalWords::new(algebra, certificate).graph()))
}

/// A checked series from elsewhere may have a common factor.
pub fn in_lowest_terms(series: &Series) -> Series {
    let Series { numerator: top, denominator: bottom, growth, .. } = series;
    let field = PrimeField { prime: Primes::new(Some(0), &[]).draw(62) };
    let images =
        [top, bottom].map(|it| Vec::from_iter(it.iter().map(|value| residue(field, value))));
    if univariate::are_coprime(field, images) {
        return series.clone();
    }
    let mut counts = Vec::<BigInt>::new();
    for degree in 0..2 * top.len().max(bottom.len()) + 2 {
        let known: BigInt = counts.iter().rev().zip(&bottom[1..]).map(|(a, b)| a * b).sum();
        counts.push(top.get(degree).cloned().unwrap_or_default() - known);
    }
    let least = denominator(&counts, &AtomicBool::new(false));
    least.map_or_else(|_| series.clone(), |it| Series::new(numerator(&it, &counts), it, *growth))
}

fn residue(field: PrimeField, value: &BigInt) -> u64 {
    value.mod_floor(&field.prime.into()).to_u64().unwrap_or(0)
}

fn numerator(denominator: &[BigInt], counts: &[BigInt]) -> Vec<BigInt> {
    let mut numerator = product(denominator, counts);
    while numerator.pop_if(|last| last.is_zero()).is_some() {}
    numerator
}

fn growth(graph: &Graph) -> Growth {
    // For each state that is done, the most cycles on a path from it.
    let mut cycles = BTreeMap::new();
    for component in kosaraju_scc(graph) {
        let edges = || component.iter().flat_map(|&state| graph.edges(state));
        let inner: usize =
            edges().filter(|edge| !cycles.contains_key(&edge.1)).map(|edge| edge.2).sum();
        if inner > component.len() {
            return Growth::Exponential;
        }
        let most = edges().filter_map(|edge| cycles.get(&edge.1)).max().unwrap_or(&0)
            + u32::from(inner > 0);
        cycles.extend(component.iter().map(|&state| (state, most)));
    }
    Growth::Polynomial(cycles.into_values().max().unwrap_or(0))
}

/// As many terms of the product as there are counts.
fn product(denominator: &[BigInt], counts: &[BigInt]) -> Vec<BigInt> {
    let term = |end: usize| counts[..=end].iter().rev().zip(denominator).map(|(a, b)| a * b).sum();
    (0..counts.len()).map(term).collect()
}

/// The least one, which has whole coefficients. The counts are twice as many as its degree can be.
fn denominator(counts: &[BigInt], abort: &AtomicBool) -> Result<Vec<BigInt>, Error> {
    let mut primes = Primes::new(Some(0), &[]);
    let mut lifted: Vec<BigInt> = Vec::new();
    let mut modulus = BigInt::from(1);
    while !abort.load(Relaxed) {
        let field = PrimeField { prime: primes.draw(62) };
        let residue = |value: &BigInt| residue(field, value);
        let found = shortest_recurrence(field, &counts.iter().map(residue).collect::<Vec<_>>());
        // Modulo an unlucky prime it is shorter.
        if found.len() < lifted.len() {
            continue;
        } else if found.len() > lifted.len() {
            lifted = vec![BigInt::ZERO; found.len()];
            modulus = 1.into();
        }
        let inverse = field.inverse(residue(&modulus));
        for (value, &wanted) in lifted.iter_mut().zip(&found) {
            let gap = field.add(wanted, residue(&-&*value));
            *value += &modulus * field.least(field.multiply(gap, inverse));
        }
        modulus *= field.prime;
        if product(&lifted, counts)[lifted.len() - 1..].iter().all(Zero::is_zero) {
            lifted.truncate(lifted.iter().rposition(|it| !it.is_zero()).unwrap_or(0) + 1);
            return Ok(lifted);
        }
    }
    Err(Error::Stopped)
}

/// Berlekamp and Massey. It has one coefficient more than the length of the recurrence.
fn shortest_recurrence(field: PrimeField, values: &[u64]) -> Vec<u64> {
    let mut current = vec![1];
    // The one before the last change of length, over its error then; and the steps since.
    let mut earlier = vec![1];
    let mut shift = 1;
    for end in 0..values.len() {
        let products =
            values[..=end].iter().rev().zip(&current).map(|(&a, &b)| field.multiply(a, b));
        let error = products.fold(0, |sum, product| field.add(sum, product));
        if error != 0 {
            let length = current.len() - 1;
            let grows = 2 * length <= end;
            let inverse = field.inverse(error);
            let scaled =
                grows.then(|| current.iter().map(|&it| field.multiply(it, inverse)).collect());
            current.resize(if grows { end + 2 - length } else { length + 1 }, 0);
            let factor = field.factor(field.prime - error);
            for (sum, &value) in current.iter_mut().skip(shift).zip(&earlier) {
                *sum = field.multiply_add(*sum, factor, value);
            }
            if let Some(scaled) = scaled {
                earlier = scaled;
                shift = 0;
            }
        }
        shift += 1;
    }
    current
}

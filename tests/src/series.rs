//! Judges a series and a growth by Ufnarovski's graph, whose vertices are the last letters of words.

use crate::algebra::Algebra;
use crate::field::Field;
use crate::normal_words::NormalWords;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use sigcert_format::{Growth, Series, Word};
use std::collections::{BTreeMap, BTreeSet};

const MOST_VERTICES: usize = 300;
const MOST_DEGREES: usize = 500;

/// For each vertex, where each letter leads, and its weight.
type Graph = BTreeMap<Word, Vec<(Word, u64)>>;

/// Panics if a claim is false. `None` if it is too large to judge.
pub fn confirm(series: &Series, words: &NormalWords, algebra: &Algebra<impl Field>) -> Option<()> {
    let Series { numerator, denominator, growth, .. } = series;
    assert!(denominator[0].is_one());
    let graph = graph(words)?;
    // The counts obey a recurrence with a state for each prefix of a leading word.
    let prefixes = 1 + words.leads.iter().map(Vec::len).sum::<usize>();
    let heaviest = *words.weights.iter().max()? as usize;
    let degrees = prefixes * heaviest + numerator.len() + denominator.len() + 1;
    (degrees <= MOST_DEGREES).then_some(())?;
    assert_eq!(expansion(series, degrees), counts(&graph, &words.starts, degrees));

    let Some(growth) = *growth else { return Some(()) };
    assert_eq!(growth == Growth::Exponential, has_two_ways_back(&graph));
    if let Growth::Polynomial(dimension) = growth {
        let pole = zeros_at_one(denominator).saturating_sub(zeros_at_one(numerator));
        assert_eq!(dimension, pole);
        assert!(dimension == 0 || algebra.problem.blocks.len() == 1 || algebra.is_homogeneous());
    }
    Some(())
}

fn graph(words: &NormalWords) -> Option<Graph> {
    let kept = words.leads.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1);
    let ending =
        |(word, weight): (Word, u64)| (word[word.len().saturating_sub(kept)..].to_vec(), weight);
    let mut graph = Graph::new();
    let mut open = words.starts.clone();
    while let Some(vertex) = open.pop() {
        (graph.len() <= MOST_VERTICES).then_some(())?;
        graph.entry(vertex).or_insert_with_key(|vertex| {
            let edges: Vec<_> = words.longer(vertex).into_iter().map(ending).collect();
            open.extend(edges.iter().map(|edge| edge.0.clone()));
            edges
        });
    }
    Some(graph)
}

fn counts(graph: &Graph, starts: &[Word], degrees: usize) -> Vec<BigInt> {
    let mut counts = vec![BigInt::ZERO; degrees];
    let mut paths: BTreeMap<_, _> =
        starts.iter().map(|start| ((0, start), BigInt::one())).collect();
    while let Some(((degree, vertex), count)) = paths.pop_first()
        && degree < degrees
    {
        for (next, weight) in &graph[vertex] {
            *paths.entry((degree + *weight as usize, next)).or_default() += &count;
        }
        counts[degree] += count;
    }
    counts
}

fn expansion(series: &Series, degrees: usize) -> Vec<BigInt> {
    let mut terms = Vec::new();
    for degree in 0..degrees {
        let earlier = series.denominator[1..].iter().zip(terms.iter().rev());
        let earlier: BigInt = earlier.map(|(a, b)| a * b).sum();
        terms.push(series.numerator.get(degree).unwrap_or(&BigInt::ZERO) - earlier);
    }
    terms
}

/// Whether two edges out of some vertex both lie on cycles.
fn has_two_ways_back(graph: &Graph) -> bool {
    let reaches = |from: &Word, to: &Word| {
        let mut seen = BTreeSet::from([from]);
        let mut open = vec![from];
        while let Some(vertex) = open.pop() {
            open.extend(graph[vertex].iter().map(|edge| &edge.0).filter(|&next| seen.insert(next)));
        }
        seen.contains(to)
    };
    graph
        .iter()
        .any(|(vertex, edges)| edges.iter().filter(|edge| reaches(&edge.0, vertex)).count() > 1)
}

/// How often 1 − t divides a polynomial. For zero it is the largest number.
fn zeros_at_one(polynomial: &[BigInt]) -> u32 {
    let mut quotient = polynomial.to_vec();
    for zeros in 0..polynomial.len() as u32 {
        for degree in 1..quotient.len() {
            quotient[degree] = &quotient[degree] + &quotient[degree - 1];
        }
        if !quotient.pop().unwrap().is_zero() {
            return zeros;
        }
    }
    u32::MAX
}

//! A quotient of a path algebra, counted by the length and by the ends of its paths.
//!
//! A normal word is a path of arrows, or a vertex, or 1. The vertices and 1 span the paths of
//! length 0, although a vertex has degree 1.

use crate::algebra::Algebra;
use crate::algebra::conventions::marks::binomial;
use crate::algebra::terms::basis_facts;
use crate::engine::assemble::NormalWords;
use foldhash::{HashMap, HashSet};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use petgraph::algo::kosaraju_scc;
use sigcert_format::{Certificate, Confluence, Dimension, Letter, Series};
use std::collections::BTreeMap;

/// The table takes a count for each vertex and each state of the automaton.
const MOST_COUNTS: usize = 1 << 22;

pub struct Paths {
    /// As far as the certificate counts by degree. Empty unless the order compares lengths first.
    pub by_length: Vec<BigUint>,
    pub series: Option<Series>,
    pub vertices: Vec<String>,
    /// That of v·A·w, in row v and column w.
    pub dimensions: Option<Vec<Vec<Dimension>>>,
}

/// The positions of the vertices on the left and on the right of each arrow.
type Ends = HashMap<Letter, [usize; 2]>;
/// The number of paths that end at each vertex, where there are any. `None` is infinitely many.
type Counts = BTreeMap<usize, Option<BigUint>>;

impl Paths {
    /// `None` unless the problem is that of a quiver, and the checked basis is complete.
    pub fn of(
        algebra: &Algebra,
        certificate: &Certificate,
        series: Option<&Series>,
    ) -> Option<Self> {
        let problem = algebra.problem();
        let vertices = &algebra.conventions().quiver.as_ref()?.vertices;
        let is_of_algebra = algebra.structure().module.is_none() && problem.tag().is_none();
        let is_complete = certificate.confluence == Confluence::Complete;
        let ends = (is_of_algebra && is_complete).then(|| arrows(algebra))??;

        // For each vertex that is not normal, whether it is zero.
        let mut reduced = HashMap::default();
        for fact in basis_facts(certificate) {
            let mut words = fact.words.iter().map(|&id| certificate.words.get(id));
            let lead = words.next().filter(|lead| !lead.is_empty())?;
            if let [vertex] = lead
                && !ends.contains_key(vertex)
            {
                words.flatten().all(|letter| !ends.contains_key(letter)).then_some(())?;
                reduced.insert(*vertex, fact.words.len() == 1);
            }
        }
        let normal = vertices.len() - reduced.len();
        let is_by_length = problem.blocks.len() == 1 && problem.weights.iter().all(|&it| it == 1);
        let is_nonzero = Vec::from_iter(vertices.iter().map(|it| reduced.get(it) != Some(&true)));
        Some(Self {
            by_length: if is_by_length { by_length(certificate, normal) } else { Vec::new() },
            series: series.filter(|_| is_by_length).map(|series| series_by_length(series, normal)),
            vertices: vertices.iter().map(|&vertex| algebra.notation().word(&[vertex])).collect(),
            dimensions: dimensions(&NormalWords::new(algebra, certificate), &ends, &is_nonzero),
        })
    }
}

/// `None` unless the relations make each letter a vertex or an arrow.
fn arrows(algebra: &Algebra) -> Option<Ends> {
    let (problem, field, conventions) = (algebra.problem(), algebra.field(), algebra.conventions());
    let quiver = conventions.quiver.as_ref()?;
    let stated: HashSet<_> = problem.generators.iter().collect();
    quiver.relations(field).all(|relation| stated.contains(&relation)).then_some(())?;
    let positions: HashMap<_, _> = quiver.vertices.iter().copied().zip(0..).collect();
    let with_ends = |arrow: Letter| {
        let [left, right] = quiver.ends(arrow, &conventions.marks.adjoints)?;
        let fixes = |word| stated.contains(&binomial(field, word, vec![arrow]));
        let ends = [*positions.get(&left)?, *positions.get(&right)?];
        (fixes(vec![left, arrow]) && fixes(vec![arrow, right])).then_some((arrow, ends))
    };
    let letters = 0..problem.variables.len() as Letter;
    letters.filter(|letter| !positions.contains_key(letter)).map(with_ends).collect()
}

/// So many vertices are normal words, and move from degree 1 to length 0.
fn by_length(certificate: &Certificate, vertices: usize) -> Vec<BigUint> {
    let mut counts = certificate.hilbert.clone();
    counts.iter_mut().take(1).for_each(|count| *count += vertices);
    counts.iter_mut().skip(1).take(1).for_each(|count| *count -= vertices);
    counts.pop_if(|last| last.is_zero());
    counts
}

/// The series plus that number times 1 − t.
fn series_by_length(series: &Series, vertices: usize) -> Series {
    let Series { mut numerator, denominator, growth, .. } = series.clone();
    numerator.resize(numerator.len().max(denominator.len() + 1), BigInt::ZERO);
    for (degree, value) in denominator.iter().enumerate() {
        numerator[degree] += value * vertices;
        numerator[degree + 1] -= value * vertices;
    }
    while numerator.pop_if(|last| last.is_zero()).is_some() {}
    Series::new(numerator, denominator, growth)
}

fn dimensions(
    words: &NormalWords,
    ends: &Ends,
    is_nonzero: &[bool],
) -> Option<Vec<Vec<Dimension>>> {
    let graph = words.graph();
    if graph.node_count() * is_nonzero.len() > MOST_COUNTS {
        return None;
    }
    let arrows = |state| words.moves(state).filter_map(|(x, _, next)| Some((ends.get(&x)?, next)));
    // For each state that is done, the nonempty ways to go on from it.
    let mut onward = HashMap::<u32, Counts>::default();
    let go_on = |counts: &mut Counts, right: usize, further: Option<&Counts>| {
        add(counts, right, &Some(1u8.into()));
        further.into_iter().flatten().for_each(|(&vertex, count)| add(counts, vertex, count));
    };
    for component in kosaraju_scc(&graph) {
        let mut counts = Counts::new();
        let mut has_cycle = false;
        for (&[_, right], next) in component.iter().flat_map(|&state| arrows(state)) {
            has_cycle |= !onward.contains_key(&next);
            go_on(&mut counts, right, onward.get(&next));
        }
        if has_cycle {
            counts.values_mut().for_each(|count| *count = None);
        }
        onward.extend(component.iter().map(|&state| (state, counts.clone())));
    }
    let alone = |(vertex, &is_nonzero)| Counts::from([(vertex, Some(u8::from(is_nonzero).into()))]);
    let mut rows: Vec<_> = is_nonzero.iter().enumerate().map(alone).collect();
    for (&[left, right], next) in words.starts().flat_map(arrows) {
        go_on(&mut rows[left], right, onward.get(&next));
    }
    let cell = |row: &Counts, column| match row.get(&column) {
        Some(None) => Dimension::Infinite,
        count => Dimension::Finite(count.cloned().flatten().unwrap_or_default()),
    };
    Some(rows.iter().map(|row| (0..rows.len()).map(|column| cell(row, column)).collect()).collect())
}

fn add(counts: &mut Counts, vertex: usize, more: &Option<BigUint>) {
    let count = counts.entry(vertex).or_insert(Some(BigUint::ZERO));
    *count = count.take().zip(more.as_ref()).map(|(count, more)| count + more);
}

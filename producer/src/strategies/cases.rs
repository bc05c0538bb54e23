//! Small random problems, and what to prove about them.

use crate::algebra::Algebra;
use crate::algebra::evaluation::plain;
use crate::algebra::presentation::Presentation;
use crate::algebra::signature::Signature;
use crate::engine::operations::prove;
use crate::engine::request::{Bound, Check, Request};
use crate::error::Error;
use crate::run::resources::Resources;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use sigcert_format::{
    Certificate, Document, Letter, ModuleOrder, Polynomial, Problem, Representations, Side, Word,
};

/// A problem and a request that is quick to meet, even by plain elimination.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Case {
    pub problem: Problem,
    /// With none, the basis is completed without signatures as far as `degree`.
    pub bound: Option<Bound>,
    pub degree: u64,
    pub module_order: ModuleOrder,
    pub representations: Representations,
    pub queries: Vec<Polynomial>,
    pub witness_only: bool,
}

impl Case {
    /// One of [`cases`], for a fuzzer or a loop that does not run under proptest.
    pub fn from_seed(seed: u32) -> Self {
        drawn(cases(), seed)
    }

    /// The producer's certificate, which has not been shown to the checker.
    pub fn certificate(&self) -> Result<Certificate, Error> {
        Ok(self.document(self.problem.clone().into(), false)?.certificate)
    }

    /// The presentation is of this case's problem.
    pub(super) fn document(
        &self,
        presentation: Presentation,
        series: bool,
    ) -> Result<Document, Error> {
        let request = Request {
            bound: self.bound.clone(),
            reach: Some(self.degree),
            module_order: Some(self.module_order),
            representations: self.representations,
            witness_only: self.witness_only,
            series,
            check: Check::None,
            seed: Some(1),
            resources: Resources { threads: 1, ..Resources::default() },
            ..Request::default()
        };
        let questions: Vec<_> = self.queries.iter().cloned().map(plain).collect();
        Ok(prove(&Algebra::new(presentation)?, &questions, &request)?.certificate)
    }
}

pub(super) fn drawn<S: Strategy>(strategy: S, seed: u32) -> S::Value {
    let mut runner =
        TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed.into()), ..Config::default() });
    strategy.new_tree(&mut runner).expect("the strategy rejects nothing").current()
}

fn words(letters: usize, longest: usize) -> impl Strategy<Value = Word> {
    prop::collection::vec(0..letters as Letter, 0..=longest)
}

fn polynomials(letters: usize) -> impl Strategy<Value = Polynomial> {
    let fractions =
        [(1, 1), (1, 1), (-1, 1), (-1, 1), (2, 1), (-3, 1), (1, 2), (-5, 3), (1i64 << 50, 7)];
    let coefficient =
        select(fractions.to_vec()).prop_map(|(n, d)| BigRational::new(n.into(), d.into()));
    let word = prop_oneof![
        1 => words(letters, 3),
        2 => prop::collection::vec(0..letters as Letter, 2..=3)
    ];
    let terms = |sizes| prop::collection::vec((word.clone(), coefficient.clone()), sizes);
    prop_oneof![1 => terms(0..=1), 6 => terms(2..=3)].prop_map(Polynomial::from_iter)
}

/// Problems in up to three variables: homogeneous or not, weighted, with block orders, one-sided,
/// with zero and repeated generators, and unit ideals.
pub fn problems() -> impl Strategy<Value = Problem> {
    select(vec![1usize, 2, 2, 2, 2, 3]).prop_flat_map(|letters| {
        let weights =
            prop_oneof![3 => Just(vec![1; letters]), 1 => prop::collection::vec(1..=3u32, letters)];
        let side =
            prop_oneof![8 => Just(Side::TwoSided), 1 => Just(Side::Left), 1 => Just(Side::Right)];
        let generators = prop::collection::vec(polynomials(letters), 1..=3);
        let traits = [0.35, 0.1, 0.12].map(prop::bool::weighted);
        (weights, side, generators, traits).prop_map(
            move |(weights, side, mut generators, traits)| {
                let [homogeneous, repeated, in_blocks] = traits;
                let degree =
                    |word: &Word| word.iter().map(|&x| weights[usize::from(x)]).sum::<u32>();
                for generator in generators.iter_mut().filter(|_| homogeneous) {
                    let top = generator.keys().map(degree).max();
                    generator.retain(|word, _| Some(degree(word)) == top);
                }
                generators.extend(repeated.then(|| generators[0].clone()));
                let variables =
                    ["x", "y", "z"][..letters].iter().map(|name| name.to_string()).collect();
                let blocks = if in_blocks && letters > 1 {
                    vec![letters as u32 - 1, 1]
                } else {
                    vec![letters as u32]
                };
                Problem { variables, weights, blocks, side, generators }
            },
        )
    })
}

/// Problems with each kind of bound, module order and representation, and with queries.
pub fn cases() -> impl Strategy<Value = Case> {
    problems().prop_flat_map(|problem| {
        let letters = problem.variables.len();
        let degree = [0..=9u64, 2..=6, 2..=4][letters - 1].clone();
        let margin = || words(letters, if letters < 3 { 2 } else { 1 });
        let below = (margin(), 0..problem.generators.len(), margin());
        let orders = select(ModuleOrder::NAMES.map(|entry| entry.0).to_vec());
        let kinds = select(Representations::NAMES.map(|entry| entry.0).to_vec());
        let queries = prop::collection::vec((polynomials(letters), any::<bool>()), 0..=2);
        let request = (0..6u8, degree, below, orders, kinds, queries, prop::bool::weighted(0.15));
        request.prop_map(
            move |(kind, degree, below, module_order, representations, queries, witness)| {
                let (problem, (left, generator, right)) = (problem.clone(), below);
                // A generator times a word is a member, which a random polynomial seldom is.
                let shifted =
                    |(word, c): (&Word, &BigRational)| ([&left[..], word].concat(), c.clone());
                let member: Polynomial =
                    problem.generators[generator].iter().map(shifted).collect();
                let query = |(random, is_member)| if is_member { member.clone() } else { random };
                let queries: Vec<_> = queries.into_iter().map(query).collect();
                let bound = match kind {
                    _ if problem.blocks.len() > 1 => None,
                    0 | 1 => None,
                    2 if problem.weights.iter().all(|&weight| weight == 1) => {
                        let left = if problem.side == Side::Right { Word::new() } else { left };
                        let right = if problem.side == Side::Left { Word::new() } else { right };
                        Some(Bound::Below(Signature { left, generator, right }))
                    }
                    _ => Some(Bound::Degree(degree)),
                };
                let witness_only = witness && !queries.is_empty();
                Case {
                    problem,
                    bound,
                    degree,
                    module_order,
                    representations,
                    queries,
                    witness_only,
                }
            },
        )
    })
}

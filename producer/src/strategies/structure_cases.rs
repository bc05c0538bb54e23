//! Small random modules and wreath orders, with their series.

use super::document_cases::{DocumentCase, document_cases};
use crate::engine::request::Bound;
use fastrand::Rng;
use proptest::prelude::*;
use proptest::sample::select;
use sigcert_format::{Letter, Module, Polynomial, Side, Word};

/// The generators of a module are letters too, so plain elimination reaches no further.
const MODULE_DEGREE: u64 = 4;

/// All of [`document_cases`] with their series, and many as modules or under a wreath order.
pub fn structure_cases() -> impl Strategy<Value = DocumentCase> {
    let module = prop::option::of((select(vec![Side::Left, Side::Right]), 1..=2u32));
    (document_cases(), prop::bool::weighted(0.4), module, any::<u64>()).prop_map(
        |(mut case, wreath, module, seed)| {
            let random = &mut Rng::with_seed(seed);
            case.series = true;
            if wreath {
                into_levels(&mut case, random);
            }
            if let Some((side, rank)) = module {
                into_module(&mut case, Module::new(side, rank), random);
            }
            case
        },
    )
}

fn into_levels(structured: &mut DocumentCase, random: &mut Rng) {
    structured.structure.wreath = true;
    let case = &mut structured.case;
    let mut left = case.problem.variables.len() as u32;
    case.problem.blocks.clear();
    while left > 0 {
        let size = random.u32(1..left.max(2));
        case.problem.blocks.push(size);
        left -= size;
    }
    case.bound.take_if(|_| case.problem.blocks.len() > 1);
}

/// About half of the relations and queries become the module's.
fn into_module(structured: &mut DocumentCase, module: Module, random: &mut Rng) {
    structured.structure.module = Some(module);
    let case = &mut structured.case;
    let problem = &mut case.problem;
    problem.side = Side::TwoSided;
    problem.variables.extend((1..=module.rank).map(|number| format!("m{number}")));
    problem.weights.resize(problem.variables.len(), 1);
    problem.blocks.last_mut().into_iter().for_each(|last| *last += module.rank);
    let generators = structured.structure.generators(problem);
    let placed = |word: &Word, generator: Letter| match module.side {
        Side::Left => [word, &[generator][..]].concat(),
        _ => [&[generator][..], word].concat(),
    };
    for polynomial in problem.generators.iter_mut().chain(&mut case.queries) {
        if random.bool() {
            let terms = std::mem::take(polynomial).into_iter();
            let terms = terms.map(|(word, c)| (placed(&word, random.u16(generators.clone())), c));
            *polynomial = Polynomial::from_iter(terms);
        }
    }
    if let Some(bound) = &mut case.bound {
        case.degree = case.degree.min(MODULE_DEGREE);
        *bound = Bound::Degree(case.degree);
    }
}

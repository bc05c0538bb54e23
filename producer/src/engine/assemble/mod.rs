//! From a lifted trace to a certificate, and changes to a certificate that keep its claims.

mod action;
mod carry;
mod claims;
mod expand;
mod first_steps;
mod quotient;
mod residues;
mod series;
mod tidy;

pub use action::action_on_normal_words;
pub use carry::Carrier;
pub use claims::{state_answers, state_membership, state_quotient};
pub use expand::{Expansion, Representation, Syzygy};
pub use first_steps::start_at_signatures;
pub use quotient::NormalWords;
pub use residues::from_search;
pub use series::{has_provable_growth, in_lowest_terms, series};
pub use tidy::{adopt_queries, append, order_words, tidy};

use crate::algebra::Algebra;
use crate::engine::task::Task;
use crate::engine::trace::{Entry, Lifted, Trace};
use crate::error::Error;
use crate::run::goal::Goal;
use num_bigint::BigInt;
use rayon::prelude::*;
use sigcert_format::{
    Bound, Certificate, Derivation, Fact, Query, Representations, SignatureBasis,
};
use std::sync::atomic::AtomicBool;

pub fn assemble(
    task: &Task,
    trace: Trace,
    lifted: Vec<Lifted>,
    representations: Representations,
    abort: &AtomicBool,
) -> Result<Certificate, Error> {
    let Trace { words, entries, pairs, basis, remainders, below, claims } = trace;
    let mut certificate = Certificate {
        problem: task.algebra.problem().clone(),
        words,
        confluence: claims.confluence,
        ..Certificate::default()
    };
    let prior_claim = task.prior.and_then(|prior| append(&mut certificate, prior));

    // Inputs keep their numbers as sources, and the entries that are derived follow them.
    let mut query_of = vec![None; entries.len()];
    remainders
        .iter()
        .enumerate()
        .for_each(|(query, &entry)| query_of[entry as usize] = Some(query));
    let mut next = task.query_input(0);
    let number = |(entry, query): (&Entry, &Option<usize>)| {
        let source = entry.input.unwrap_or(next);
        next += usize::from(entry.input.is_none() && query.is_none());
        source as u32
    };
    let source_of: Vec<_> = entries.iter().zip(&query_of).map(number).collect();
    let derived = entries
        .into_par_iter()
        .zip(lifted)
        .zip(query_of)
        .filter(|((entry, _), _)| entry.input.is_none());
    let facts: Vec<_> = derived
        .map(|((entry, lifted), query)| (query, fact(entry, lifted, &source_of, query.is_some())))
        .collect();
    certificate.queries = vec![Query::default(); remainders.len()];
    for (query, (multiplier, fact)) in facts {
        match query {
            None => certificate.facts.push(fact),
            Some(query) => {
                let polynomial = task.queries[query].clone();
                certificate.queries[query] =
                    Query { polynomial, member: None, multiplier, remainder: fact };
            }
        }
    }
    let facts_of = |entries: &[u32]| {
        entries
            .iter()
            .map(|&entry| source_of[entry as usize] - task.generator_count() as u32)
            .collect()
    };
    certificate.basis = facts_of(&basis);
    certificate.signature_basis = match claims.goal {
        Goal::Signatures { degree, order: Some(module_order), .. } => {
            let bound = below
                .map_or_else(|| Bound::Degree(degree - task.alphabet.tag_degree), Bound::Below);
            Some(SignatureBasis {
                module_order,
                bound,
                representations: Representations::Recursive,
                pairs: facts_of(&pairs),
            })
        }
        Goal::Queries => prior_claim,
        _ => None,
    };
    state_answers(task.algebra, &mut certificate, task.witness_only);
    if matches!(claims.goal, Goal::Signatures { .. })
        && representations != Representations::Recursive
    {
        represent(task.algebra, &mut certificate, representations, abort)?;
    } else if task.prior.is_some() || task.witness_only {
        tidy(&mut certificate, &task.alphabet);
    }
    Ok(certificate)
}

/// Changes the derivations of the pairs, which must be there unless none are wanted.
pub fn represent(
    algebra: &Algebra,
    certificate: &mut Certificate,
    kind: Representations,
    abort: &AtomicBool,
) -> Result<(), Error> {
    if kind == Representations::Expanded {
        expand::expand_pairs(algebra, certificate, abort)?;
    }
    if let Some(claim) = &mut certificate.signature_basis {
        claim.representations = kind;
        for &pair in claim.pairs.iter().filter(|_| kind == Representations::None) {
            certificate.facts[pair as usize].derivation = None;
        }
    }
    tidy(certificate, algebra.alphabet());
    Ok(())
}

/// The fact for an entry. A query's remainder starts from the query, whose multiplier is kept apart.
fn fact(entry: Entry, lifted: Lifted, source_of: &[u32], is_remainder: bool) -> (BigInt, Fact) {
    let Entry { signature, words, rows: mut steps, .. } = entry;
    let mut multipliers = lifted.multipliers;
    let mut first = BigInt::ZERO;
    if is_remainder {
        first = multipliers.values().next().unwrap_or(1.into());
        multipliers = multipliers.values().skip(1).collect();
        steps.remove(0);
    }
    steps.iter_mut().for_each(|step| step.source = source_of[step.source as usize]);
    let derivation = Some(Derivation { scale: lifted.scale, steps, multipliers });
    (first, Fact { signature, words, coefficients: lifted.coefficients, derivation })
}

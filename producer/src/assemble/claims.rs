//! States what follows from a certificate's basis: membership, dimension and Hilbert series.

use super::quotient::NormalWords;
use crate::task::Task;
use sigcert_format::{Bound, Certificate, Confluence, Dimension, Query};

/// How far the Hilbert series of an infinite quotient with a complete basis is given.
const INFINITE_SERIES_DEGREE: u64 = 20;
/// How far any Hilbert series is given. Large weights or bounds would make it mostly zeros.
const LONGEST_SERIES_DEGREE: u64 = 10_000;

pub fn state_membership(task: &Task, certificate: &Certificate, queries: &mut [Query]) {
    let exact_to = exact_degree(task, certificate);
    let degree_of = |id| task.alphabet.degree(certificate.words.get(id)) - task.alphabet.tag_degree;
    for query in queries {
        let lowest = query.remainder.words.last().map(|&id| degree_of(id));
        query.member =
            if lowest.is_none() { Some(true) } else { (lowest <= exact_to).then_some(false) };
    }
}

pub fn state_answers(task: &Task, certificate: &mut Certificate) {
    let mut queries = std::mem::take(&mut certificate.queries);
    state_membership(task, certificate, &mut queries);
    certificate.queries = queries;
    let complete = certificate.confluence == Confluence::Complete;
    if task.witness_only {
        let needs_basis = certificate.queries.iter().any(|query| query.member == Some(false));
        if !needs_basis {
            (certificate.basis, certificate.confluence) = Default::default();
        }
        if !needs_basis || complete {
            certificate.signature_basis = None;
        }
    } else {
        state_quotient(task, certificate);
    }
}

pub fn state_quotient(task: &Task, certificate: &mut Certificate) {
    if let Some(exact_to) = exact_degree(task, certificate) {
        let complete = certificate.confluence == Confluence::Complete;
        let words = NormalWords::new(certificate, task.structure);
        let (dimension, top) = match complete.then(|| words.finite_extent()) {
            None => {
                (Dimension::Unknown, exact_to.checked_sub(task.structure.module.is_some().into()))
            }
            Some(None) => (Dimension::Infinite, Some(INFINITE_SERIES_DEGREE)),
            Some(Some((count, top))) => (Dimension::Finite(count), top),
        };
        let hilbert = top.map_or_else(Vec::new, |top| {
            words.count_by_degree(top.min(LONGEST_SERIES_DEGREE) as usize).collect()
        });
        (certificate.dimension, certificate.hilbert) = (dimension, hilbert);
    }
}

/// The degree up to which the basis is a Gröbner basis.
fn exact_degree(task: &Task, certificate: &Certificate) -> Option<u64> {
    let by_pairs = certificate.signature_basis.as_ref().and_then(|claim| match claim.bound {
        Bound::Degree(degree) => Some(degree),
        Bound::Below(bound) => {
            let parts = [
                certificate.words.get(bound.left),
                task.lead(bound.source as usize),
                certificate.words.get(bound.right),
            ];
            task.alphabet.degree(&parts.concat()).checked_sub(1 + task.alphabet.tag_degree)
        }
    });
    match certificate.confluence {
        Confluence::Complete => Some(u64::MAX),
        _ if !task.homogeneous => None,
        Confluence::UpTo(degree) => by_pairs.max(Some(degree)),
        Confluence::Unclaimed => by_pairs,
    }
}

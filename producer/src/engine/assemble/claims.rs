//! States what follows from a certificate's basis: membership, dimension and Hilbert series.

use super::quotient::NormalWords;
use crate::algebra::Algebra;
use crate::algebra::stopping::is_aborted;
use sigcert_checker::Extent;
use sigcert_format::{Bound, Certificate, Confluence, Dimension, Multiple, Query};

/// How far the Hilbert series of an infinite quotient with a complete basis is given.
const INFINITE_SERIES_DEGREE: u64 = 20;
/// How far any Hilbert series is given. Large weights or bounds would make it mostly zeros.
const LONGEST_SERIES_DEGREE: u64 = 10_000;

/// Of queries whose words are the certificate's.
pub fn state_membership(algebra: &Algebra, certificate: &Certificate, queries: &mut [Query]) {
    let extent = extent(algebra, certificate);
    let word = |&id| algebra.problem().untagged(certificate.words.get(id));
    for query in queries {
        query.member = algebra.membership(query.remainder.words.iter().map(word), extent);
    }
}

/// The answers to its own queries; and then either the counts, or no more than those answers need.
pub fn state_answers(algebra: &Algebra, certificate: &mut Certificate, witness_only: bool) {
    let mut queries = std::mem::take(&mut certificate.queries);
    state_membership(algebra, certificate, &mut queries);
    certificate.queries = queries;
    if !witness_only {
        return state_quotient(algebra, certificate);
    }
    let needs_basis = certificate.queries.iter().any(|query| query.member == Some(false));
    if !needs_basis || certificate.confluence == Confluence::Complete {
        certificate.signature_basis = None;
    }
    if !needs_basis {
        certificate.basis.clear();
        certificate.confluence = Confluence::Unclaimed;
    }
}

pub fn state_quotient(algebra: &Algebra, certificate: &mut Certificate) {
    let exact_to = match extent(algebra, certificate) {
        Extent::Partial => return,
        Extent::UpToDegree(degree) => Some(degree),
        Extent::Complete => None,
    };
    let words = NormalWords::new(algebra, certificate);
    let (dimension, top) = match exact_to {
        Some(degree) => {
            (Dimension::Unknown, degree.checked_sub(algebra.structure().module.is_some().into()))
        }
        None => match words.finite_extent() {
            None => (Dimension::Infinite, Some(INFINITE_SERIES_DEGREE)),
            Some((count, top)) => (Dimension::Finite(count), top),
        },
    };
    certificate.dimension = dimension;
    certificate.hilbert = top.map_or_else(Vec::new, |top| {
        // The first of the counts are a true claim too.
        let counts = words.count_by_degree(top.min(LONGEST_SERIES_DEGREE) as usize);
        counts.take_while(|_| !is_aborted()).collect()
    });
}

/// How far the basis is a Gröbner basis.
fn extent(algebra: &Algebra, certificate: &Certificate) -> Extent {
    let by_pairs = certificate.signature_basis.as_ref().and_then(|claim| match claim.bound {
        Bound::Degree(degree) => Some(degree),
        Bound::Below(bound) => last_whole_degree(algebra, certificate, bound),
    });
    let degree = match certificate.confluence {
        Confluence::Complete => return Extent::Complete,
        Confluence::UpTo(degree) => by_pairs.max(Some(degree)),
        Confluence::Unclaimed => by_pairs,
    };
    degree.filter(|_| algebra.is_homogeneous()).map_or(Extent::Partial, Extent::UpToDegree)
}

/// The highest degree whose signatures are all below the bound. A zero generator has no tag.
fn last_whole_degree(algebra: &Algebra, certificate: &Certificate, bound: Multiple) -> Option<u64> {
    let alphabet = algebra.alphabet();
    let words = algebra.problem().generators[bound.source as usize].keys();
    let of_generator = words.map(|word| alphabet.degree(word) + alphabet.tag_degree).max();
    let [left, right] =
        [bound.left, bound.right].map(|id| alphabet.degree(certificate.words.get(id)));
    (left + of_generator.unwrap_or(0) + right).checked_sub(1 + alphabet.tag_degree)
}

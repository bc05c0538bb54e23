//! The basis is as complete as it claims: by the pairs, or by the diamond lemma.

use super::Context;
use super::basis::Basis;
use crate::Extent;
use crate::definitions::{Occurrence, Product};
use crate::failure::{Checked, Condition::Unresolved};
use crate::machinery::{Machinery, WordIndex};
use sigcert_format::{Confluence, Letter};

/// Gives the extent, and the degree up to which combinations of the generators are accounted for.
/// The pairs, if any, account for them up to `by_pairs`.
pub fn check<M: Machinery>(
    cx: &Context<M>,
    basis: &Basis<M>,
    by_pairs: Option<u64>,
) -> Checked<(Extent, Option<u64>)> {
    let sources = cx.sources;
    let homogeneous = sources.generators().all(|generator| {
        let degree = sources.lead_degree(generator);
        sources[generator].words.iter().all(|&id| sources.degree(id) == degree)
    });

    // Up to a degree to which it is already a Gröbner basis, it reduces every member to zero.
    let settled = by_pairs.filter(|_| homogeneous);
    let resolve_up_to = |top: u64| {
        check_diamond(cx, basis, |word| {
            let degree = sources.order.degree(word).saturating_sub(sources.tag_degree());
            settled < Some(degree) && degree <= top
        })
    };
    let degree = match sources.certificate.confluence {
        Confluence::Unclaimed => by_pairs,
        Confluence::UpTo(degree) => {
            resolve_up_to(degree)?;
            by_pairs.max(Some(degree))
        }
        Confluence::Complete => {
            resolve_up_to(u64::MAX)?;
            return Ok((Extent::Complete, by_pairs));
        }
    };
    Ok((degree.filter(|_| homogeneous).map_or(Extent::Partial, Extent::UpToDegree), degree))
}

/// The generators and the overlaps reduce to zero. An interreduced basis has no inclusions.
fn check_diamond<M: Machinery>(
    cx: &Context<M>,
    basis: &Basis<M>,
    is_due: impl Fn(&[Letter]) -> bool + Sync,
) -> Checked {
    let sources = cx.sources;
    let first_reducer = |word: &[Letter]| basis.leads.first_inside(word);
    cx.loops.for_all(sources.generators().end, |generator| {
        let resolved = !is_due(sources.lead(generator))
            || cx.machinery.reduces_to(Product::of(generator), first_reducer, None)?;
        Unresolved.unless(resolved, || sources.text(generator))
    })?;
    cx.loops.for_all(basis.list.len(), |index| {
        let lead = sources.lead(basis.list[index]);
        basis.leads.each_overlap(lead, |start, others| {
            cx.loops.each(others, |&source| {
                let word = [&lead[..start], sources.lead(source)].concat();
                if !is_due(&word) || is_split(basis, &word)? {
                    return Ok(());
                }
                // The first leading word in it is the first element's, which cancels it.
                let second = Occurrence { source, start, end: word.len() }.in_word(&word);
                let resolved = cx.machinery.reduces_to(second, first_reducer, None)?;
                Unresolved
                    .unless(resolved, || format!("the ambiguity {}", sources.word_text(&word)))
            })
        })
    })
}

/// A third leading word inside an overlap splits it into two on shorter words.
fn is_split<M: Machinery>(basis: &Basis<M>, overlap: &[Letter]) -> Checked<bool> {
    basis.leads.any_inside(overlap, |at| Ok(at.start > 0 && at.end < overlap.len()))
}

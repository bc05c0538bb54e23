//! The basis is as complete as it claims: by the pairs, by the diamond lemma, or by its action.

use super::Context;
use super::basis::Basis;
use crate::Extent;
use crate::definitions::Product;
use crate::failure::{Checked, Condition::Unresolved};
use crate::machinery::{Machinery, WordIndex};
use sigcert_format::Confluence;

/// Gives the extent, and the degree up to which combinations of the generators are accounted for.
/// The pairs, if any, account for them up to `by_pairs`.
pub fn check<M: Machinery>(
    cx: &Context<M>,
    basis: &Basis<M>,
    by_pairs: Option<u64>,
) -> Checked<(Extent, Option<u64>)> {
    let sources = cx.sources;
    let homogeneous = sources.is_homogeneous();

    // Up to a degree to which it is already a Gröbner basis, it reduces every member to zero.
    let settled = by_pairs.filter(|_| homogeneous);
    let resolve_up_to = |top: u64| {
        check_diamond(cx, basis, |tagged_degree| {
            let degree = tagged_degree.saturating_sub(sources.tag_degree());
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
            if !cx.machinery.is_complete_by_action(&basis.list, &basis.leads)? {
                resolve_up_to(u64::MAX)?;
            }
            return Ok((Extent::Complete, by_pairs));
        }
    };
    Ok((degree.filter(|_| homogeneous).map_or(Extent::Partial, Extent::UpToDegree), degree))
}

/// The generators and the overlaps reduce to zero. An interreduced basis has no inclusions, and an
/// overlap with a third leading word inside splits into two on shorter words.
fn check_diamond<M: Machinery>(
    cx: &Context<M>,
    basis: &Basis<M>,
    is_due: impl Fn(u64) -> bool + Sync,
) -> Checked {
    let sources = cx.sources;
    let mut products: Vec<_> = sources.generators().map(Product::of).collect();
    let degree = |at: &Product| sources.order.degree(at.left) + sources.lead_degree(at.source);
    products.retain(|generator| is_due(degree(generator)));
    for &first in &basis.list {
        let lead = sources.lead(first);
        basis.leads.each_bare_overlap(lead, |start, source| {
            // The first element cancels this product's leading word, which leaves the S-polynomial.
            let second = Product { left: &lead[..start], source, right: &[] };
            products.extend(is_due(degree(&second)).then_some(second));
        })?;
    }
    match cx.machinery.find_nonzero(&basis.list, &basis.leads, &products)? {
        None => Ok(()),
        Some(Product { left: [], source, .. }) => Err(Unresolved.at(sources.text(source))),
        Some(overlap) => {
            let word = sources.word_text(&sources.leading_word(overlap));
            Err(Unresolved.at(format!("the ambiguity {word}")))
        }
    }
}

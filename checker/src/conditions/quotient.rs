//! The dimension and the Hilbert series count the normal words, as far as the basis is complete.

use super::Context;
use super::basis::Basis;
use crate::Extent;
use crate::failure::{Checked, Condition};
use crate::machinery::{Language, Machinery, WordIndex};
use sigcert_format::{Certificate, Dimension, Side};

pub fn check<M: Machinery>(cx: &Context<M>, basis: &Basis<M>, extent: Extent) -> Checked {
    let Certificate { problem, dimension, hilbert, .. } = cx.sources.certificate;
    let place = || "the quotient".into();

    // Reading a left ideal's words backwards puts the tag first, as a right ideal has it.
    let backwards = |&element: &usize| {
        (element, cx.sources.lead(element).iter().rev().copied().collect::<Vec<_>>())
    };
    let mirrored = (problem.side == Side::Left)
        .then(|| cx.machinery.index_words(basis.list.iter().map(backwards)))
        .transpose()?;
    let leads = mirrored.as_ref().unwrap_or(&basis.leads);
    let words = Language { after: problem.tag(), weights: &problem.weights };

    if *dimension != Dimension::Unknown {
        Condition::Dimension.unless(extent == Extent::Complete, place)?;
        Condition::Dimension.unless(*dimension == leads.count_avoiding(words)?, place)?;
    }
    let within_extent = match extent {
        Extent::Complete => true,
        Extent::UpToDegree(top) => hilbert.len() as u64 <= top.saturating_add(1),
        Extent::Partial => hilbert.is_empty(),
    };
    Condition::Hilbert.unless(within_extent, place)?;
    let counts = leads.count_avoiding_by_degree(words, hilbert.len())?;
    Condition::Hilbert.unless(*hilbert == counts, place)
}

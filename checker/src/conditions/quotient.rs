//! The dimension and the Hilbert series count the normal words, as far as the basis is complete.
//! Where it is not, a model or a restatement may give the dimension.

use super::basis::Basis;
use super::{Context, models, series};
use crate::Extent;
use crate::failure::{Checked, Condition};
use crate::machinery::{Language, Machinery, WordIndex};
use sigcert_format::{Certificate, Dimension, Series, Side, View};

pub fn check<M: Machinery>(
    cx: &Context<M>,
    series: Option<&Series>,
    basis: &Basis<M>,
    extent: Extent,
) -> Checked {
    let Certificate { problem, dimension, hilbert, .. } = cx.sources.certificate;
    let structure = cx.sources.view.structure();
    let place = || "the quotient".into();
    // Reading the words of a left ideal or module backwards puts its own letter first.
    let backwards = |&element: &usize| {
        (element, cx.sources.lead(element).iter().rev().copied().collect::<Vec<_>>())
    };
    let mirrored = (structure.module.map_or(problem.side, |module| module.side) == Side::Left)
        .then(|| cx.machinery.index_words(basis.list.iter().map(backwards)))
        .transpose()?;
    let leads = mirrored.as_ref().unwrap_or(&basis.leads);
    let generators = structure.generators(problem);
    let weights = &problem.weights[..generators.start.into()];
    let after: Vec<_> = generators.chain(problem.tag()).collect();
    let words = Language { after: &after, weights };
    let is_proved = match extent {
        _ if *dimension == Dimension::Unknown => true,
        Extent::Complete => *dimension == leads.count_avoiding(words)?,
        _ if is_proved_by_sections(cx.sources.view, dimension) => true,
        // The normal words of any members span the module.
        _ => is_lower_bound(cx, dimension)? && *dimension == leads.count_avoiding(words)?,
    };
    Condition::Dimension.unless(is_proved, place)?;
    // A module's generator counts in a bound, and not in these degrees.
    let listed = hilbert.len() as u64 + u64::from(structure.module.is_some());
    let within_extent = match extent {
        Extent::Complete => true,
        Extent::UpToDegree(top) => listed <= top.saturating_add(1),
        Extent::Partial => hilbert.is_empty(),
    };
    Condition::Hilbert.unless(within_extent, place)?;
    let counts = leads.count_avoiding_by_degree(words, hilbert.len())?;
    Condition::Hilbert.unless(*hilbert == counts, place)?;
    let Some(claim) = series else { return Ok(()) };
    Condition::Series.unless(extent == Extent::Complete, place)?;
    series::check(cx, claim, &leads.graph(words)?, weights)
}

fn is_lower_bound<M>(cx: &Context<M>, dimension: &Dimension) -> Checked<bool> {
    let view = cx.sources.view;
    let of_size = view.models.iter().filter(|it| *dimension == Dimension::Finite(it.size.into()));
    models::any(of_size, |model| models::is_reached(view, model, cx.loops))
}

fn is_proved_by_sections(view: View, dimension: &Dimension) -> bool {
    let has_eigenvector = view.models.iter().any(|model| model.infinite.is_some());
    has_eigenvector && *dimension == Dimension::Infinite
        || view.restatement.is_some_and(|it| it.certificate.dimension == *dimension)
}

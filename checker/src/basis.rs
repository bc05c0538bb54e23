//! The basis is interreduced, and as complete as it claims: by the pairs or by the diamond lemma.

use crate::Extent;
use crate::automaton::{Automaton, Occurrence};
use crate::context::{Context, for_all_sums};
use crate::failure::{Checked, Condition::*};
use crate::pairs::Pairs;
use crate::reduction::reduces_to;
use sigcert_format::{Bound, Confluence, Letter, WordId};

pub struct Basis {
    pub extent: Extent,
    pub degree: Option<u64>,
    /// Whether a leading word of the basis divides each word of the table.
    pub reducible: Vec<bool>,
}

pub fn check(cx: &Context, pairs: Option<&Pairs>) -> Checked<Basis> {
    use rayon::prelude::*;
    let sources: Vec<_> =
        cx.certificate.basis.iter().map(|&fact| cx.source_of_fact(fact)).collect();
    let first_words: Vec<_> =
        sources.iter().map(|&source| cx.sources[source].words.first()).collect();
    let rising = !first_words.contains(&None) && first_words.is_sorted_by(|a, b| a < b);
    BasisOrder.unless(rising, || "the basis".into())?;
    let leads = Automaton::new(cx, sources.iter().map(|&source| (source, cx.lead(source))))?;
    let is_reducible = |id: WordId| leads.occurrences(cx.word(id)).next().is_some();
    let reducible: Vec<_> =
        (0..cx.degrees.len() as WordId).into_par_iter().map(is_reducible).collect();
    for &source in &sources {
        let alone = leads.occurrences(cx.lead(source)).all(|at| at.source == source);
        let tail_reduced = cx.sources[source].words[1..].iter().all(|&id| !reducible[id as usize]);
        Reducible
            .unless(alone && tail_reduced, || format!("the basis, {}", cx.source_text(source)))?;
    }

    // With the pairs' leading words, the basis has those of all combinations within the bound.
    let mut degree = None;
    if let Some(pairs) = pairs {
        for &pair in pairs.sources.iter().filter(|&&pair| !pairs.is_zero(pair)) {
            BasisShort
                .unless(reducible[cx.sources[pair].lead as usize], || cx.source_text(pair))?;
        }
        degree = match pairs.claim.bound {
            Bound::Degree(degree) => Some(degree),
            Bound::Below(bound) => {
                cx.signature(&[], bound, &[]).degree.checked_sub(1 + cx.tag_degree())
            }
        };
    }
    let degree_of = |&id: &WordId| cx.degrees[id as usize];
    let generators = &cx.sources[..cx.source_of_fact(0)];
    let homogeneous =
        generators.iter().all(|f| f.words.iter().all(|id| degree_of(id) == degree_of(&f.lead)));

    // Up to a degree to which it is already a Gröbner basis, it reduces every member to zero.
    let settled = degree.filter(|_| homogeneous);
    let confluent_to = match cx.certificate.confluence {
        Confluence::Unclaimed => None,
        Confluence::UpTo(degree) => Some(degree),
        Confluence::Complete => Some(u64::MAX),
    };
    if let Some(top) = confluent_to {
        let is_due = |word: &[Letter]| {
            let degree = cx.order.degree(word).saturating_sub(cx.tag_degree());
            settled < Some(degree) && degree <= top
        };
        check_diamond(cx, &sources, &leads, is_due)?;
    }
    let complete = cx.certificate.confluence == Confluence::Complete;
    let degree = degree.max(confluent_to.filter(|_| !complete));
    let bounded = degree.filter(|_| homogeneous).map_or(Extent::Partial, Extent::UpToDegree);
    Ok(Basis { extent: if complete { Extent::Complete } else { bounded }, degree, reducible })
}

/// The generators and the overlaps reduce to zero. An interreduced basis has no inclusions.
fn check_diamond(
    cx: &Context,
    sources: &[usize],
    leads: &Automaton,
    is_due: impl Fn(&[Letter]) -> bool + Sync,
) -> Checked {
    let any_reducer = |word: &[Letter]| Ok(leads.occurrences(word).next());
    for_all_sums(cx.source_of_fact(0), |columns, generator| {
        let resolved = !is_due(cx.lead(generator))
            || reduces_to(cx, columns, (&[], generator, &[]), any_reducer, None)?;
        Unresolved.unless(resolved, || cx.source_text(generator))
    })?;
    for_all_sums(sources.len(), |columns, index| {
        let (source, lead) = (sources[index], cx.lead(sources[index]));
        for (start, others) in leads.overlaps(lead) {
            for &other in others {
                let overlap = [&lead[..start], cx.lead(other)].concat();
                cx.spend(50 + 5 * overlap.len() as u64)?;
                // A third leading word inside splits the overlap into two on shorter words.
                if !is_due(&overlap) || leads.occurrences(&overlap).nth(2).is_some() {
                    continue;
                }
                let second = Occurrence { source: other, start, end: overlap.len() };
                let reducer = |word: &[Letter]| {
                    if word == overlap { Ok(Some(second)) } else { any_reducer(word) }
                };
                let resolved =
                    reduces_to(cx, columns, (&[], source, &overlap[lead.len()..]), reducer, None)?;
                let place =
                    || format!("the ambiguity {}", cx.certificate.problem.word_text(&overlap));
                Unresolved.unless(resolved, place)?;
            }
        }
        Ok(())
    })
}

//! The zero pairs at trivial signatures, which complete the stored pairs to the paper's basis.

use super::{divided, over_given_generators};
use crate::algebra::Algebra;
use crate::algebra::signature::{Signature, Term};
use crate::algebra::words::Monomial;
use crate::engine::assemble::{Expansion, Syzygy};
use crate::error::Error;
use sigcert_format::{Bound, Certificate, Letter, Representations, Word};
use std::collections::BTreeMap;
use std::sync::atomic::AtomicBool;

/// There are exponentially many words to put between two pairs.
const MOST_CANDIDATES: usize = 2_000_000;

/// A zero pair that a certificate leaves implicit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrivialSyzygy {
    /// No proper divisor of it is a syzygy's signature.
    pub signature: Signature,
    /// The monic, reduced syzygy, if the certificate's representations are expanded.
    pub representation: Option<Vec<Term>>,
}

/// The minimal trivial syzygies within the bound, by rising signature.
pub fn trivial_syzygies(
    algebra: &Algebra,
    certificate: &Certificate,
) -> Result<Vec<TrivialSyzygy>, Error> {
    let no_pairs =
        || Error::Options("the certificate has no signature pairs; prove with a bound".into());
    let claim = certificate.signature_basis.as_ref().ok_or_else(no_pairs)?;
    let (mut expansion, never) =
        (Expansion::new(algebra, certificate, claim), AtomicBool::new(false));
    let expanded = claim.representations == Representations::Expanded;
    if expanded {
        expansion.expand_all(claim, &never)?;
    }
    let (task, words) = (&expansion.task, &certificate.words);
    let (top_degree, below) = match claim.bound {
        Bound::Degree(degree) => (degree, None),
        Bound::Below(bound) => {
            let key =
                expansion.key(words.get(bound.left), bound.source as usize, words.get(bound.right));
            (key.degree, Some(key))
        }
    };
    // A word of a one-sided ideal has one tag, so no two leading words lie apart in it.
    let nonzero = claim.pairs.iter().filter(|&&pair| {
        certificate.problem.tag().is_none() && !certificate.facts[pair as usize].words.is_empty()
    });
    let sources: Vec<_> = nonzero.map(|&pair| task.generator_count() + pair as usize).collect();
    let (mut minimal, mut candidates) = (BTreeMap::new(), 0);
    for (&first, &second) in
        sources.iter().flat_map(|first| sources.iter().map(move |second| (first, second)))
    {
        let mut gaps = vec![Word::new()];
        while let Some(gap) = gaps.pop() {
            let word = [task.lead(first), &gap, task.lead(second)].concat();
            let mut sides = [(first, 0), (second, task.lead(first).len() + gap.len())]
                .map(|at| (expansion.key_at(&word, at), at));
            sides.sort();
            let [(lower_key, lower), (key, own)] = sides;
            if key.degree > top_degree {
                continue;
            }
            candidates += 1;
            if candidates > MOST_CANDIDATES {
                return Err(Error::TooLarge(format!(
                    "there are over {MOST_CANDIDATES} trivial syzygies to sift; use a lower bound"
                )));
            }
            gaps.extend(
                (0..task.alphabet.size() as Letter).map(|letter| [&gap[..], &[letter]].concat()),
            );
            let (left, generator, right) = (
                key.left.letters(&task.alphabet),
                key.generator as usize,
                key.right.letters(&task.alphabet),
            );
            let divisors = [
                left.split_first().map(|(_, rest)| (rest, &right[..])),
                right.split_last().map(|(_, rest)| (&left[..], rest)),
            ];
            let is_minimal = divisors
                .iter()
                .flatten()
                .all(|(left, right)| expansion.syzygy_at(left, generator, right).is_none());
            if is_minimal && lower_key < key && below.as_ref().is_none_or(|bound| key < *bound) {
                minimal.insert(
                    key,
                    (Signature { left, generator, right }, Syzygy::Trivial { word, own, lower }),
                );
            }
        }
    }
    let describe = |(signature, syzygy): (Signature, Syzygy)| {
        let monic = || {
            let terms = expansion.reduce(expansion.element_of(&syzygy)?, 0, &never)?;
            let terms = over_given_generators(algebra, terms)?;
            let lead = terms[0].1.clone();
            divided(algebra.field(), terms, &lead)
        };
        let representation = expanded.then(monic).transpose()?;
        Ok(TrivialSyzygy { signature, representation })
    };
    minimal.into_values().map(describe).collect()
}

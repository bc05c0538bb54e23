//! Where else a result over Q holds: wherever all that its proof divides by has an inverse.
//! docs/soundness.md has the argument. Nothing here can change a verdict.

mod arithmetic;
mod contents;
mod divisors;
mod factors;

use crate::limits::Meter;
use crate::{Extent, Options, Verdict};
use arithmetic::Arithmetic;
use num_bigint::{BigInt, BigUint};
use sigcert_format::{
    Certificate, Characteristic, Dimension, Document, Fact, Integers, Limits, View,
};
use std::borrow::Cow;

/// The effort that any document is allowed, in the units of [`Arithmetic`].
const BASIC_EFFORT: u64 = 20_000_000;
/// The check itself spends many times this on each digit of a document.
const EFFORT_PER_DIGIT: u64 = 4;

/// The characteristics to which the claims of a document over Q carry over.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Characteristics {
    /// Those that divide none of these, which rise and are pairwise coprime.
    Avoiding(Vec<BigUint>),
    /// All but finitely many, which are not known.
    AlmostAll(Unlisted),
}

/// Why the exceptions are not known.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlisted {
    /// The pairs have no derivations, or the check has skipped them.
    UnreadDerivations,
    TooCostly,
}

impl Characteristics {
    /// `None` unless the check was exact and over Q, and some claim carries over. `verdict` must be
    /// the one for this document.
    pub fn of(view: View, verdict: &Verdict) -> Option<Self> {
        let is_rational =
            verdict.characteristic == Characteristic::ZERO && view.extension.is_none();
        if !is_rational || verdict.prime.is_some() || !has_claim(view.certificate, verdict) {
            return None;
        }
        if verdict.skipped_derivations > 0 {
            return Some(Self::AlmostAll(Unlisted::UnreadDerivations));
        }
        let meter = &Meter::new(&Options::new(Limits::NONE));
        let arithmetic = &Arithmetic::new(meter, BASIC_EFFORT + EFFORT_PER_DIGIT * digits(view));
        let divisors = divisors::of(view, verdict.extent, arithmetic);
        let factors = divisors.and_then(|divisors| Ok(factors::of(divisors, arithmetic)?));
        Some(factors.map_or_else(Self::AlmostAll, Self::Avoiding))
    }

    /// The numbers to avoid, if they are known.
    pub fn inverted(self) -> Option<Vec<BigUint>> {
        match self {
            Self::Avoiding(numbers) => Some(numbers),
            Self::AlmostAll(_) => None,
        }
    }
}

/// Rising, pairwise coprime integers whose inverses are all that a proof over Q needs. The basis,
/// the counts of the quotient and the answers hold over Z with these inverted, and in every
/// characteristic that divides none of them. Nothing is said of the signature pairs.
///
/// It is `None` over any other field, after a modular check, if derivations are missing or were
/// skipped, past a fixed bound on the effort, and if the document has none of those claims.
/// `verdict` must be the one for this document.
pub fn inverted(document: &Document, verdict: &Verdict) -> Option<Vec<BigUint>> {
    Characteristics::of(View::of(document), verdict)?.inverted()
}

/// Rising, pairwise coprime integers above 1 that have just the primes of the nonzero numbers. Each
/// prime below 4096 is one by itself. There is no bound on the effort.
#[doc(hidden)]
pub fn coprime_factors(numbers: impl IntoIterator<Item = BigInt>) -> Vec<BigUint> {
    let meter = &Meter::new(&Options::new(Limits::NONE));
    let numbers = numbers.into_iter().map(Cow::Owned).collect();
    factors::of(numbers, &Arithmetic::new(meter, u64::MAX)).unwrap_or_default()
}

/// Counts, a series and a confirmed basis come only with a basis that is not partial.
fn has_claim(certificate: &Certificate, verdict: &Verdict) -> bool {
    verdict.extent != Extent::Partial
        || !certificate.basis.is_empty()
        || certificate.dimension != Dimension::Unknown
        || !certificate.queries.is_empty()
}

/// A measure of a document's size.
fn digits(view: View) -> u64 {
    let certificate = view.certificate;
    let of_list = |list: &Integers| (list.count() * list.width()) as u64;
    let of_fact = |fact: &Fact| {
        let multipliers = fact.derivation.as_ref().map_or(0, |it| of_list(&it.multipliers));
        of_list(&fact.coefficients) + multipliers
    };
    let remainders = certificate.queries.iter().map(|query| &query.remainder);
    let own: u64 = certificate.facts.iter().chain(remainders).map(of_fact).sum();
    own + view.restated().map_or(0, digits)
}

//! A query that is a member, with the derivation that is to be bettered.

use super::arithmetic::Arithmetic;
use super::denominators::Denominators;
use super::lemmas::cited;
use super::relations::{MOST_BULK, Relations};
use super::sum::{Product, Sum};
use super::work::Work;
use super::writing::Writing;
use crate::algebra::signature::Signature;
use crate::error::Error;
use sigcert_format::{Certificate, Derivation, Query};

/// Writing out one step.
const WORK_PER_STEP: usize = 6;

pub struct Member<'a> {
    /// Among the certificate's queries.
    pub position: usize,
    pub query: &'a Query,
    pub derivation: &'a Derivation,
    /// What takes the sum of the derivation's steps to the query.
    pub factor: u64,
    /// The terms of the derivation when it is written out, or `usize::MAX` if it cannot be. A term
    /// that vanishes modulo the prime is not counted, so a sum with fewer is shorter in any case.
    pub length: usize,
    /// Those terms, unless they have too much bulk.
    pub sum: Option<Sum>,
}

impl<'a> Member<'a> {
    /// `None` if the work runs out before the length is known.
    pub fn measure(
        relations: &Relations,
        certificate: &'a Certificate,
        position: usize,
        work: &mut Work,
    ) -> Option<Self> {
        let image = &relations.image;
        let query = &certificate.queries[position];
        let derivation = query.remainder.derivation.as_ref().filter(|_| !work.is_spent())?;
        let factor = image.negative(image.reciprocal(&query.multiplier));
        let unwritten = Self { position, query, derivation, factor, length: usize::MAX, sum: None };
        let mut writing = Writing::new(image, certificate, derivation, &factor).ok()?;
        work.spend(WORK_PER_STEP * derivation.steps.len());
        loop {
            match writing.advance() {
                Ok(None) => break,
                Ok(Some(_)) if work.is_spent() => return None,
                Ok(Some(steps)) => work.spend(WORK_PER_STEP * (steps + 1)),
                Err(Error::Stopped) => return None,
                Err(_) => return Some(unwritten),
            }
        }
        let length = writing.count();
        Some(Self { length, sum: sum_of(relations, writing.into_terms(), work), ..unwritten })
    }

    /// There are none if the written-out derivation has none. Otherwise they are those of its facts.
    pub fn denominators(
        &self,
        relations: &Relations,
        certificate: &Certificate,
        work: &mut Work,
    ) -> Denominators {
        let none = Denominators::default();
        if self.sum.as_ref().is_some_and(|sum| none.allow_residues(&relations.image, sum)) {
            return none;
        }
        let facts = cited(certificate, &[self.derivation], work);
        let derivations =
            facts.iter().filter_map(|&fact| certificate.facts[fact].derivation.as_ref());
        let derivations = Vec::from_iter(derivations.chain([self.derivation]));
        Denominators::of(relations.image.field, &derivations, &self.query.multiplier)
    }
}

fn sum_of(
    relations: &Relations,
    terms: impl Iterator<Item = (Signature, u64)>,
    work: &mut Work,
) -> Option<Sum> {
    let mut sum = Sum::new();
    let mut bulk = 0;
    for (Signature { left, generator, right }, value) in terms {
        let product = Product { generator, left, right };
        let own = relations.bulk(&product);
        work.spend(own);
        bulk += own;
        if bulk > MOST_BULK {
            return None;
        }
        sum.insert(product, value);
    }
    Some(sum)
}

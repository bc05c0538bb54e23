//! Carries proofs from another presentation back into the problem's own letters. A member then has an
//! ordinary derivation, which rests on nothing but the problem's generators.

use super::tidy::cited;
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::Coefficient;
use crate::algebra::restated::Substitution;
use crate::algebra::terms::{self, common_denominator, over_scale, query_multiple};
use crate::error::Error;
use foldhash::HashMap;
use sigcert_format::{
    Certificate, Derivation, Fact, Letter, Multiple, Polynomial, Query, Word, WordId,
};
use std::collections::BTreeSet;

/// A sum of multiples, by source, left word and right word.
type Steps = Combination<(u32, Word, Word)>;

/// The other presentation has the problem's generators first. The substitution takes these to
/// themselves, and its further generators to zero.
pub struct Carrier<'a> {
    algebra: &'a Algebra,
    substitution: Substitution,
    /// It gains facts and words, and then needs `order_words`.
    pub certificate: &'a mut Certificate,
    /// For each fact that has been carried, the source that its image is a multiple of, and the
    /// factor. The image may be zero.
    carried: HashMap<usize, Option<(u32, Coefficient)>>,
}

impl<'a> Carrier<'a> {
    pub fn new(
        algebra: &'a Algebra,
        substitution: Substitution,
        certificate: &'a mut Certificate,
    ) -> Self {
        Self { algebra, substitution, certificate, carried: HashMap::default() }
    }

    /// The image of a query's remainder.
    pub fn remainder(&self, other: &Certificate, query: &Query) -> Result<Combination, Error> {
        self.substitution.apply(self.algebra.field(), terms::remainder(other, query))
    }

    /// The query that says that `polynomial` is congruent to `remainder`. Their difference must be
    /// the image of that in the other query. Its `member` is left open.
    pub fn query(
        &mut self,
        other: &Certificate,
        query: &Query,
        polynomial: Polynomial,
        remainder: Combination,
    ) -> Result<Query, Error> {
        let field = self.algebra.field();
        self.carry_cited(other, &query.remainder)?;
        // Only over Q is a remainder scaled as a fact is.
        let (mut fact, factor) = self.fact(remainder, field.is_rational())?;
        let inverse = field.invert(&factor)?;
        let of_steps = field.multiply(&inverse, &over_scale(1.into(), &query_multiple(query)))?;
        let steps = self.steps(other, derivation_of(&query.remainder)?, &of_steps)?;
        let own =
            field.multiply(&inverse, &over_scale(1.into(), &common_denominator(&polynomial)))?;
        let (scale, multipliers) =
            field.cleared(&Vec::from_iter([own].into_iter().chain(steps.values().cloned())));
        let mut multipliers = multipliers.values();
        let multiplier = multipliers.next().unwrap_or_default();
        let steps = self.multiples(&steps);
        fact.derivation = Some(Derivation { scale, steps, multipliers: multipliers.collect() });
        Ok(Query { polynomial, member: None, multiplier, remainder: fact })
    }

    fn carry_cited(&mut self, other: &Certificate, citing: &Fact) -> Result<(), Error> {
        let generators = other.problem.generators.len();
        let mut waiting = Vec::from_iter(cited(citing, generators));
        let mut needed = BTreeSet::new();
        while let Some(fact) = waiting.pop() {
            if !self.carried.contains_key(&fact) && needed.insert(fact) {
                waiting.extend(cited(&other.facts[fact], generators));
            }
        }
        for fact in needed {
            let image = self.carry(other, &other.facts[fact])?;
            self.carried.insert(fact, image);
        }
        Ok(())
    }

    /// What it cites has been carried.
    fn carry(
        &mut self,
        other: &Certificate,
        fact: &Fact,
    ) -> Result<Option<(u32, Coefficient)>, Error> {
        let field = self.algebra.field();
        let words = fact.words.iter().map(|&id| other.words.get(id));
        let terms = words.zip(fact.coefficients.values().map(Coefficient::numbered));
        let image = self.substitution.apply(field, terms)?;
        if image.is_empty() {
            return Ok(None);
        }
        let derivation = derivation_of(fact)?;
        let (mut own, factor) = self.fact(image, true)?;
        let over_both = over_scale(1.into(), &derivation.scale);
        let steps =
            self.steps(other, derivation, &field.multiply(&field.invert(&factor)?, &over_both)?)?;
        let (scale, multipliers) = field.cleared(&Vec::from_iter(steps.values().cloned()));
        own.derivation = Some(Derivation { scale, steps: self.multiples(&steps), multipliers });
        let source = self.algebra.problem().generators.len() + self.certificate.facts.len();
        self.certificate.facts.push(own);
        Ok(Some((source as u32, factor)))
    }

    /// A fact with no derivation, and what multiplies it to the polynomial.
    fn fact(
        &mut self,
        polynomial: Combination,
        is_scaled: bool,
    ) -> Result<(Fact, Coefficient), Error> {
        let field = self.algebra.field();
        let polynomial = polynomial.into_numbers();
        let (words, mut values): (Vec<_>, Vec<_>) =
            terms::sorted(self.algebra.alphabet(), &polynomial).into_iter().unzip();
        let mut lead = Coefficient::one();
        if is_scaled && let Some((first, rest)) = values.split_first_mut() {
            std::mem::swap(first, &mut lead);
            let inverse = field.invert(&lead)?;
            for value in rest {
                *value = field.multiply(value, &inverse)?;
            }
        }
        let (scale, coefficients) = field.cleared(&values);
        let words = words.into_iter().map(|word| self.word_id(word)).collect();
        let factor = field.multiply(&lead, &over_scale(1.into(), &scale))?;
        Ok((Fact { words, coefficients, ..Fact::default() }, factor))
    }

    /// The image of the sum in a derivation, times a factor.
    fn steps(
        &self,
        other: &Certificate,
        derivation: &Derivation,
        factor: &Coefficient,
    ) -> Result<Steps, Error> {
        let field = self.algebra.field();
        let mut sum = Steps::zero();
        for (step, multiplier) in derivation.steps.iter().zip(derivation.multipliers.values()) {
            let Some((source, of_source)) = self.image_of(other, step.source) else { continue };
            let multiplier = field.multiply(factor, &Coefficient::numbered(multiplier))?;
            let multiplier = field.multiply(&multiplier, &of_source)?;
            let mut sides = [step.left, step.right];
            if self.substitution.reversed {
                sides.reverse();
            }
            let [lefts, rights] =
                sides.map(|id| self.substitution.word(field, other.words.get(id)));
            let rights = rights?;
            for (left, a) in lefts? {
                for (right, b) in rights.iter() {
                    let value = field.multiply(&field.multiply(&multiplier, &a)?, b)?;
                    sum.add_term(field, (source, left.clone(), right.clone()), value)?;
                }
            }
        }
        Ok(sum)
    }

    fn image_of(&self, other: &Certificate, source: u32) -> Option<(u32, Coefficient)> {
        let is_own = (source as usize) < self.algebra.problem().generators.len();
        match (source as usize).checked_sub(other.problem.generators.len()) {
            Some(fact) => self.carried[&fact].clone(),
            None => is_own.then(|| (source, Coefficient::one())),
        }
    }

    fn multiples(&mut self, steps: &Steps) -> Vec<Multiple> {
        let multiple = |(source, left, right): &(u32, Word, Word)| Multiple {
            left: self.word_id(left),
            source: *source,
            right: self.word_id(right),
        };
        steps.keys().map(multiple).collect()
    }

    fn word_id(&mut self, word: &[Letter]) -> WordId {
        self.certificate.words.push(word);
        self.certificate.words.count() as WordId - 1
    }
}

fn derivation_of(fact: &Fact) -> Result<&Derivation, Error> {
    let reason = "the pairs of the restatement have no derivations, so no answer can cite them";
    fact.derivation.as_ref().ok_or_else(|| Error::Options(reason.into()))
}

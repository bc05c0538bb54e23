//! The polynomials that a checked certificate's integers stand for, and their text.

use super::powers::Spelling;
use crate::definitions::WordOrder;
use crate::{Extent, Verdict};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{
    Certificate, Extension, Fact, IntegerPolynomial, Letter, Limits, Polynomial, Problem, Query,
    integer_form, sum_text,
};
use std::cmp::Reverse;

/// Largest word first.
pub type Terms<'a> = Vec<(&'a [Letter], BigRational)>;

pub fn stated<'a>(order: &WordOrder, polynomial: &'a Polynomial) -> Terms<'a> {
    let mut terms: Terms = polynomial.iter().map(|(word, c)| (&word[..], c.clone())).collect();
    terms.sort_by(|a, b| Reverse(order.key(a.0)).cmp(&Reverse(order.key(b.0))));
    terms
}

/// What a person wrote is likely to have had powers of words in it.
pub fn stated_text(
    order: &WordOrder,
    problem: &Problem,
    extension: Option<&Extension>,
    polynomial: &Polynomial,
) -> String {
    let spelling = Spelling { problem, inverted: None };
    let coefficient = |number: BigRational| match extension {
        Some(extension) => extension.coefficient(number),
        None => number.into(),
    };
    let terms = stated(order, polynomial).into_iter();
    sum_text(terms.map(|(word, number)| (coefficient(number), spelling.word(word))))
}

fn scaled<'a>(certificate: &'a Certificate, fact: &Fact, factor: BigRational) -> Terms<'a> {
    let words =
        fact.words.iter().map(|&id| certificate.problem.untagged(certificate.words.get(id)));
    let times_factor =
        |value| if factor.is_one() { BigRational::from(value) } else { &factor * value };
    words.zip(fact.coefficients.values().map(times_factor)).collect()
}

pub fn monic<'a>(certificate: &'a Certificate, fact: &Fact) -> Terms<'a> {
    let lead = fact.coefficients.values().next().unwrap_or_else(BigInt::one);
    scaled(certificate, fact, BigRational::new_raw(BigInt::one(), lead))
}

/// What the query itself is equal to modulo the ideal.
pub fn remainder<'a>(certificate: &'a Certificate, query: &Query) -> Terms<'a> {
    let form = integer_form(&query.polynomial, &Limits::NONE);
    let denominator = form.map_or_else(|_| BigInt::one(), |form| form.0);
    let derivation = query.remainder.derivation.as_ref();
    let scale = derivation.map_or_else(BigInt::one, |derivation| derivation.scale.clone());
    scaled(certificate, &query.remainder, BigRational::new(scale, denominator * &query.multiplier))
}

/// Whether a fact or remainder lies in the degrees in which the basis is a Gröbner basis.
pub fn is_within(
    extent: Extent,
    certificate: &Certificate,
    order: &WordOrder,
    fact: &Fact,
) -> bool {
    let lead = certificate.words.get(fact.words.first().copied().unwrap_or(0));
    match extent {
        Extent::Complete => true,
        Extent::UpToDegree(top) => order.degree(certificate.problem.untagged(lead)) <= top,
        Extent::Partial => false,
    }
}

/// How many of the last elements of a basis that is complete up to a degree lie above that degree.
/// They are proved only to be members. `verdict` must be the one for this certificate.
pub fn further_members(certificate: &Certificate, verdict: &Verdict) -> usize {
    let Extent::UpToDegree(_) = verdict.extent else { return 0 };
    // Only degrees are needed.
    let order = WordOrder::new(&certificate.problem, Default::default());
    let elements = certificate.basis.iter().map(|&fact| &certificate.facts[fact as usize]);
    elements.filter(|fact| !is_within(verdict.extent, certificate, &order, fact)).count()
}

/// A little more than the bytes in a word's text. That can be far more than the word takes in a file.
pub fn word_size(problem: &Problem, word: &[Letter]) -> usize {
    let runs = word.chunk_by(|a, b| a == b);
    let names = runs.filter_map(|run| problem.variables.get(usize::from(run[0])));
    names.map(|name| name.len() + "^2*".len()).sum::<usize>() + " + ".len()
}

/// Three bits make about a decimal digit.
fn number_size(bits: u64) -> usize {
    bits as usize / 3
}

pub fn stated_size(problem: &Problem, scalars: &ScalarSizes, polynomial: &Polynomial) -> usize {
    let size = |c: &BigRational| number_size(c.numer().bits() + c.denom().bits());
    let own: usize = polynomial.iter().map(|(word, c)| word_size(problem, word) + size(c)).sum();
    own.saturating_add(scalars.of(polynomial.values().map(|value| value.numer().clone())))
}

pub fn text_size(extension: &Extension, polynomial: &IntegerPolynomial) -> usize {
    let names: usize = extension.parameters.iter().map(|name| name.len() + "^2*".len()).sum();
    polynomial.coefficients.values().map(|value| names + number_size(value.bits())).sum()
}

/// A file holds a scalar or a condition once, but a text at every use.
pub struct ScalarSizes(Vec<usize>);

impl ScalarSizes {
    pub fn new(extension: Option<&Extension>) -> Self {
        let mut sizes = vec![0; Extension::FIRST_NUMBER];
        let Some(extension) = extension else { return Self(sizes) };
        let conditions: Vec<_> =
            extension.conditions.iter().map(|it| text_size(extension, it)).collect();
        for scalar in &extension.scalars {
            let powers: usize = scalar.powers.iter().map(|it| conditions[it.0 as usize]).sum();
            let divisor = number_size(scalar.divisor.bits());
            sizes.push(text_size(extension, &scalar.numerator) + divisor + powers);
        }
        Self(sizes)
    }

    pub fn of(&self, numbers: impl Iterator<Item = BigInt>) -> usize {
        let size = |number: BigInt| self.0.get(usize::try_from(number.magnitude()).ok()?);
        numbers.filter_map(size).fold(0, |sum, &size| sum.saturating_add(size))
    }
}

/// Whether a fact's text has about `room` bytes at most, where each coefficient is multiplied by a
/// fraction of so many bits. The room is reduced by that.
pub fn fits(certificate: &Certificate, fact: &Fact, factor_bits: u64, room: &mut usize) -> bool {
    fact.words.iter().zip(fact.coefficients.values()).all(|(&id, value)| {
        let size = word_size(&certificate.problem, certificate.words.get(id))
            + number_size(value.bits() + factor_bits);
        room.checked_sub(size).map(|left| *room = left).is_some()
    })
}

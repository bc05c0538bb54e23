//! The polynomials that a certificate's integers stand for.
//!
//! Only over Q is there anything to divide by. In any other field, leading coefficients, scales and
//! common denominators are 1, so the quotients here leave every number as it is.

use crate::algebra::combination::Combination;
use crate::algebra::field::Coefficient;
use crate::algebra::words::{Alphabet, Monomial, Spelled};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use sigcert_format::{Certificate, Fact, Letter, Limits, Polynomial, Query, integer_form};
use std::cmp::Reverse;

/// Largest word first.
pub type Terms<'a> = Vec<(&'a [Letter], Coefficient)>;

pub fn sorted<'a>(alphabet: &Alphabet, polynomial: &'a Polynomial) -> Terms<'a> {
    let terms = polynomial.iter().map(|(word, c)| (&word[..], Coefficient::numbered(c.clone())));
    let mut terms: Terms = terms.collect();
    terms.sort_by_cached_key(|term| Reverse(Spelled::new(alphabet, term.0)));
    terms
}

pub fn combination(terms: Terms) -> Combination {
    terms.into_iter().map(|(word, coefficient)| (word.to_vec(), coefficient)).collect()
}

pub fn basis_facts(certificate: &Certificate) -> impl Iterator<Item = &Fact> {
    certificate.basis.iter().map(|&fact| &certificate.facts[fact as usize])
}

/// Whether a fact says that 1 = 0.
pub fn is_constant(certificate: &Certificate, fact: &Fact) -> bool {
    let is_empty = |&word: &_| certificate.problem.untagged(certificate.words.get(word)).is_empty();
    fact.words.first().is_some_and(is_empty)
}

/// The basis, monic and by rising leading word.
pub fn basis(certificate: &Certificate) -> Vec<Polynomial> {
    let element = |fact| combination(monic(certificate, fact)).into_numbers();
    basis_facts(certificate).map(element).collect()
}

pub fn monic<'a>(certificate: &'a Certificate, fact: &Fact) -> Terms<'a> {
    let lead = fact.coefficients.values().next().unwrap_or_else(BigInt::one);
    let over_lead = |value: BigInt| {
        // The library's gcd is slow on big integers even when they are short.
        let rest = &value % &lead;
        let common = match rest.to_i128().zip(lead.to_i128()) {
            Some((rest, lead)) => rest.gcd(&lead).into(),
            None => rest.gcd(&lead),
        };
        Coefficient::numbered(BigRational::new_raw(value / &common, &lead / common))
    };
    integer_terms(certificate, fact).map(|(word, value)| (word, over_lead(value))).collect()
}

/// What a query equals modulo the ideal.
pub fn remainder<'a>(certificate: &'a Certificate, query: &Query) -> Terms<'a> {
    let scale =
        query.remainder.derivation.as_ref().map_or_else(BigInt::one, |own| own.scale.clone());
    let factor = BigRational::new(scale, query_multiple(query));
    let terms = integer_terms(certificate, &query.remainder);
    terms.map(|(word, value)| (word, Coefficient::numbered(&factor * value))).collect()
}

/// A derivation cites a generator or a query as this many times what the user gave.
pub fn common_denominator(polynomial: &Polynomial) -> BigInt {
    integer_form(polynomial, &Limits::NONE).map_or_else(|_| 1.into(), |form| form.0)
}

/// How many times the query its derivation holds.
pub fn query_multiple(query: &Query) -> BigInt {
    common_denominator(&query.polynomial) * &query.multiplier
}

/// A multiplier of a derivation, over the derivation's scale.
pub fn over_scale(multiplier: BigInt, scale: &BigInt) -> Coefficient {
    Coefficient::numbered(BigRational::new(multiplier, scale.clone()))
}

fn integer_terms<'a>(
    certificate: &'a Certificate,
    fact: &Fact,
) -> impl Iterator<Item = (&'a [Letter], BigInt)> {
    let untagged = |&id| certificate.problem.untagged(certificate.words.get(id));
    fact.words.iter().map(untagged).zip(fact.coefficients.values())
}

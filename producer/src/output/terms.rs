//! The polynomials that a certificate's integers stand for.

use crate::listings::common_denominator;
pub use crate::words::Terms;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use sigcert_format::{Certificate, Fact, Letter, Polynomial, Query};

/// The basis of a certificate that has passed its check, monic and by rising leading word.
pub fn basis(certificate: &Certificate) -> Vec<Polynomial> {
    basis_facts(certificate).map(|fact| polynomial(monic(certificate, fact))).collect()
}

/// The remainder of a query of a certificate that has passed its check, modulo its basis.
pub fn normal_form(certificate: &Certificate, query: &Query) -> Polynomial {
    polynomial(remainder(certificate, query))
}

fn polynomial(terms: Terms) -> Polynomial {
    terms.into_iter().map(|(word, coefficient)| (word.to_vec(), coefficient)).collect()
}

pub fn basis_facts(certificate: &Certificate) -> impl Iterator<Item = &Fact> {
    certificate.basis.iter().map(|&fact| &certificate.facts[fact as usize])
}

fn integer_terms<'a>(
    certificate: &'a Certificate,
    fact: &Fact,
) -> impl Iterator<Item = (&'a [Letter], BigInt)> {
    let untagged = |&id| certificate.problem.untagged(certificate.words.get(id));
    fact.words.iter().map(untagged).zip(fact.coefficients.values())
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
        BigRational::new_raw(value / &common, &lead / common)
    };
    integer_terms(certificate, fact).map(|(word, value)| (word, over_lead(value))).collect()
}

pub fn remainder<'a>(certificate: &'a Certificate, query: &Query) -> Terms<'a> {
    let scale =
        query.remainder.derivation.as_ref().map_or_else(BigInt::one, |own| own.scale.clone());
    let factor = (common_denominator(&query.polynomial) * &query.multiplier).recip() * scale;
    integer_terms(certificate, &query.remainder).map(|(word, c)| (word, &factor * c)).collect()
}

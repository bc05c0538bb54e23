//! The fields that documents are drawn over, and how numbers are written in each.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use proptest::sample::select;
use sigcert_format::{Certificate, Characteristic, Document, Fact, Integers, Polynomial};

/// Q; primes at which terms often cancel; a usual one; and the largest, whose residues take two digits.
pub(super) const CHARACTERISTICS: [u64; 6] = [0, 2, 3, 7, 32_003, (1 << 62) - 57];

pub(super) fn fields() -> impl Strategy<Value = Characteristic> {
    select(CHARACTERISTICS.to_vec()).prop_map(Characteristic::new)
}

/// The number as the field writes it. A denominator that vanishes there is left out.
fn fraction_in(field: Characteristic, value: &BigRational) -> BigRational {
    field.reduced(value.clone()).unwrap_or_else(|| integer_in(field, value.numer()).into())
}

pub(super) fn polynomial_in(field: Characteristic, polynomial: &Polynomial) -> Polynomial {
    let terms = polynomial.iter().map(|(word, value)| (word.clone(), fraction_in(field, value)));
    terms.filter(|(_, value)| !value.is_zero()).collect()
}

/// Writes the numbers of a document as its field does.
pub(super) fn rewrite_numbers(document: &mut Document) {
    let field = document.characteristic;
    rewrite_certificate(field, &mut document.certificate);
    if let Some(restatement) = &mut document.restatement {
        rewrite_certificate(field, &mut restatement.certificate);
    }
    for terms in document.models.iter_mut().flat_map(|model| &mut model.matrices) {
        terms.iter_mut().for_each(|term| term.coefficient = fraction_in(field, &term.coefficient));
        terms.retain(|term| !term.coefficient.is_zero());
    }
}

fn rewrite_certificate(field: Characteristic, certificate: &mut Certificate) {
    for generator in &mut certificate.problem.generators {
        *generator = polynomial_in(field, generator);
    }
    for fact in &mut certificate.facts {
        rewrite_fact(field, fact);
    }
    for query in &mut certificate.queries {
        query.polynomial = polynomial_in(field, &query.polynomial);
        query.multiplier = integer_in(field, &query.multiplier);
        rewrite_fact(field, &mut query.remainder);
    }
}

fn integer_in(field: Characteristic, value: &BigInt) -> BigInt {
    field.reduced(value.clone().into()).expect("an integer has no denominator").to_integer()
}

fn rewrite_fact(field: Characteristic, fact: &mut Fact) {
    rewrite_terms(field, &mut fact.words, &mut fact.coefficients);
    if let Some(derivation) = &mut fact.derivation {
        derivation.scale = integer_in(field, &derivation.scale);
        rewrite_terms(field, &mut derivation.steps, &mut derivation.multipliers);
    }
}

/// An item goes when its number vanishes.
fn rewrite_terms<T>(field: Characteristic, items: &mut Vec<T>, numbers: &mut Integers) {
    let terms = items.drain(..).zip(numbers.values().map(|value| integer_in(field, &value)));
    let (kept, values): (Vec<_>, Vec<_>) = terms.filter(|(_, value)| !value.is_zero()).unzip();
    *items = kept;
    *numbers = values.into_iter().collect();
}

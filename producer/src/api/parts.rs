//! An algebra and its polynomials taken apart into letters and integers, for a front end that hands
//! them to another program.

use crate::algebra::Algebra;
use crate::algebra::field::Coefficient;
use crate::error::Error;
use num_bigint::BigInt;
use num_rational::BigRational;
use sigcert_format::{IntegerPolynomial, Letter, Polynomial, Word};

/// A polynomial in the parameters: the exponents and the coefficient of each term.
pub type IntegerTerms = Vec<(Vec<u16>, BigInt)>;

/// A numerator over a denominator, times powers of polynomials in the parameters.
pub type ScalarParts = (BigInt, BigInt, Vec<(IntegerTerms, i16)>);

fn integer_terms(polynomial: &IntegerPolynomial) -> IntegerTerms {
    polynomial.terms().map(|(exponents, value)| (exponents.to_vec(), value)).collect()
}

/// Of the element that a number of one of the algebra's polynomials stands for.
pub fn scalar_parts(algebra: &Algebra, number: &BigRational) -> Result<ScalarParts, Error> {
    let element = Coefficient::numbered(number.clone());
    let Some(alone) = algebra.field().spelled(&element) else {
        return Ok((number.numer().clone(), number.denom().clone(), Vec::new()));
    };
    let too_large = || Error::TooLarge("a coefficient is too large to write out".into());
    let scalar = alone.scalars.first().ok_or_else(too_large)?;
    let power = |&(position, exponent): &(u32, i16)| {
        (integer_terms(&alone.conditions[position as usize]), exponent)
    };
    let mut factors = Vec::from_iter(scalar.powers.iter().map(power));
    let mut numerator = BigInt::from(if element.is_negative() { -1 } else { 1 });
    match scalar.numerator.is_constant() {
        true => scalar.numerator.terms().for_each(|term| numerator *= term.1),
        false => factors.insert(0, (integer_terms(&scalar.numerator), 1)),
    }
    Ok((numerator, scalar.divisor.clone().into(), factors))
}

/// Leading term first.
pub fn sorted_terms(algebra: &Algebra, polynomial: &Polynomial) -> Vec<(Word, BigRational)> {
    let terms = algebra.notation().sorted(polynomial).into_iter();
    terms.map(|(word, value)| (word.to_vec(), value.into_number())).collect()
}

/// The polynomial of the root, if there is one.
pub fn root_terms(algebra: &Algebra) -> Option<IntegerTerms> {
    algebra.field().extension()?.root.as_ref().map(integer_terms)
}

/// The adjoint of a letter, if it has one.
pub fn adjoint_letter(algebra: &Algebra, letter: Letter) -> Option<Letter> {
    algebra.conventions().marks.adjoints.letter(letter)
}

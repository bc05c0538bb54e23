//! Coefficients with parameters or a root. They stay products of polynomials as they are written,
//! and are multiplied out only where they are added up.

use super::cursor::{Cursor, Parsed, over};
use super::terms::{self, Powers, Sum, Term};
use crate::{DIGIT_BITS, Extension, IntegerPolynomial, Polynomial, Scalar, integer_form};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

/// The polynomials in the parameters that terms have powers of. None is constant, and the first
/// are the parameters themselves.
pub struct Factors {
    parameters: usize,
    list: Vec<IntegerPolynomial>,
}

impl Factors {
    pub fn new(parameters: usize) -> Self {
        let parameter = |own| {
            let exponents = Vec::from_iter((0..parameters).map(|other| u16::from(other == own)));
            IntegerPolynomial::new([(exponents, BigInt::one())])
        };
        Self { parameters, list: (0..parameters).map(parameter).collect() }
    }

    pub fn get(&self, position: usize) -> &IntegerPolynomial {
        &self.list[position]
    }

    /// The sum of the coefficients of some terms, as one term with no word, unless it is zero. Its
    /// numerator is a number times one factor at most.
    pub fn add_up(&mut self, cursor: &mut Cursor, terms: &[Term]) -> Parsed<Option<Term>> {
        let mut powers = Powers::new();
        for (&factor, &exponent) in terms.iter().flat_map(|term| &term.powers) {
            if exponent < powers.get(&factor).copied().unwrap_or(0) {
                powers.insert(factor, exponent);
            }
        }
        let denominator = powers.iter().map(|(&factor, exponent)| (factor, -exponent)).collect();
        let denominator = [Term { powers: denominator, ..Term::one() }];
        let numerator = terms::product(cursor, terms.to_vec(), &denominator)?;
        let numerator = self.multiplied_out(cursor, numerator)?;
        let number = match &numerator[..] {
            [] => return Ok(None),
            [only] if only.powers.is_empty() => only.number.clone(),
            _ => {
                powers.insert(self.list.len(), 1);
                BigRational::new_raw(BigInt::one(), self.push(cursor, numerator)?)
            }
        };
        Ok(Some(Term { number, powers, ..Term::one() }))
    }

    /// Coefficients with no negative exponents, as a sum in powers of the parameters alone.
    pub fn multiplied_out(&self, cursor: &mut Cursor, sum: Sum) -> Parsed<Sum> {
        let mut all = Sum::new();
        for term in sum {
            all.extend(self.expansion(cursor, term)?);
        }
        terms::collected(cursor, all)
    }

    fn expansion(&self, cursor: &mut Cursor, term: Term) -> Parsed<Sum> {
        let mut result = vec![Term { number: term.number, ..Term::one() }];
        for (factor, exponent) in term.powers {
            let as_term = |(exponents, value): (&[u16], BigInt)| {
                let powers = exponents.iter().map(|&exponent| i64::from(exponent)).enumerate();
                let powers = powers.filter(|power| power.1 > 0).collect();
                Term { number: value.into(), powers, ..Term::one() }
            };
            let base = Vec::from_iter(self.list[factor].terms().map(as_term));
            let power = terms::power(cursor, base, exponent as u32)?;
            result = terms::product(cursor, result, &power)?;
        }
        Ok(result)
    }

    /// Lists a multiple of a sum that has whole coefficients, and gives the multiplier.
    fn push(&mut self, cursor: &mut Cursor, sum: Sum) -> Parsed<BigInt> {
        let by_exponents = |term: Term| {
            let exponent = |parameter| term.powers.get(&parameter).map_or(0, |&it| it as u16);
            ((0..self.parameters).map(exponent).collect(), term.number)
        };
        let polynomial: Polynomial = sum.into_iter().map(by_exponents).collect();
        let (multiplier, values) = integer_form(&polynomial, cursor.limits).map_err(over)?;
        // A list of integers gives each the room of the longest.
        let widest = values.iter().map(BigInt::bits).max().unwrap_or(0);
        cursor.allocate(list_bytes(values.len(), widest.div_ceil(DIGIT_BITS as u64) as usize))?;
        self.list.push(IntegerPolynomial::new(polynomial.keys().zip(values).rev()));
        Ok(multiplier)
    }

    /// Puts a term's coefficient in the table of scalars, and gives the number that names it.
    pub fn name(&self, cursor: &mut Cursor, term: &Term, table: &mut Extension) -> Parsed<BigInt> {
        let mut powers = Vec::new();
        for (&factor, &exponent) in &term.powers {
            let factor = &self.list[factor];
            let values = &factor.coefficients;
            let exponents = size_of_val(&factor.exponents[..]) as u64;
            cursor.allocate(list_bytes(values.count(), values.width()) + exponents)?;
            let position = u32::try_from(table.conditions.len()).map_err(|_| "too many factors")?;
            powers.push((position, exponent as i16));
            table.conditions.push(factor.clone());
        }
        let name = BigInt::from(Extension::FIRST_NUMBER + table.scalars.len());
        let (numerator, divisor) = term.number.abs().into_raw();
        let numerator = IntegerPolynomial::new([(vec![0; self.parameters], numerator)]);
        table.scalars.push(Scalar::new(numerator, divisor.into_parts().1, powers));
        Ok(if term.number.is_negative() { -name } else { name })
    }
}

fn list_bytes(integers: usize, digits_each: usize) -> u64 {
    (integers as u64).saturating_mul((digits_each * size_of::<i64>()) as u64)
}

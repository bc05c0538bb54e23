//! Arithmetic modulo the polynomial of a root, and the search for its factors.

use super::gcd::gcd;
use super::polynomial::{ONE, Polynomial, over, power, residue};
use super::products::{quotient, sum_of_products};
use super::univariate::{self, Image, factors, monic, trimmed};
use super::{Computed, Fault};
use crate::algebra::primes::{PrimeField, Primes};
use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

/// Finding a prime with a root takes about the cube of the degree, and here a second.
pub const MOST_ROOT_DEGREE: u16 = 128;
/// Factors are sought modulo the best of so many primes, among the subsets of so many of its own.
const PRIMES_TO_FACTOR: usize = 3;
const MOST_MODULAR_FACTORS: usize = 16;

/// Primitive, of positive degree, in parameter 0 alone.
pub struct Root(pub Polynomial);

/// `a·rest + b·other`, where either may be zero.
fn combined(
    a: &Polynomial,
    rest: &Polynomial,
    b: &Polynomial,
    other: &Polynomial,
) -> Computed<Polynomial> {
    let pairs: Vec<_> = [(a, rest), (b, other)].into_iter().filter(|it| !it.1.is_zero()).collect();
    sum_of_products(&pairs)
}

/// The terms by which to multiply the two so that their leading terms cancel, if the second's is no higher.
fn cancelling(rest: &Polynomial, divisor: &Polynomial) -> Option<[Polynomial; 2]> {
    let ((monomial, value), (lead, by)) = rest.0.first().zip(divisor.0.first())?;
    Some([Polynomial::term(ONE, by.clone()), Polynomial::term(over(monomial, lead)?, -value)])
}

impl Root {
    /// The remainder, as a numerator and a positive divisor.
    pub fn reduced(&self, mut rest: Polynomial) -> Computed<(Polynomial, UBig)> {
        let mut divisor = UBig::ONE;
        let (lead, by) = &self.0.0[0];
        let scale = Polynomial::term(ONE, by.clone());
        // All terms with the highest power of the root go at once, so each degree scales only once.
        while let Some(top) = rest.0.first().map(|term| term.0[0]).filter(|&top| top >= lead[0]) {
            let highest = rest.0.iter().take_while(|term| term.0[0] == top);
            let lowered = highest.filter_map(|term| Some((over(&term.0, lead)?, -&term.1)));
            divisor *= by.unsigned_abs();
            rest = combined(&scale, &rest, &Polynomial(lowered.collect()), &self.0)?;
        }
        Ok((rest, divisor))
    }

    /// For a nonzero remainder in the root alone: another, and their product, a nonzero integer.
    pub fn inverse(&self, of: &Polynomial) -> Computed<(Polynomial, IBig)> {
        // In each row, the first is the second times `of`.
        let mut upper = [self.0.clone(), Polynomial::default()];
        let mut lower = [of.clone(), Polynomial::term(ONE, 1)];
        while !lower[0].is_constant() {
            while let Some([a, b]) = cancelling(&upper[0], &lower[0]) {
                for side in 0..2 {
                    upper[side] = combined(&a, &upper[side], &b, &lower[side])?;
                }
            }
            let common =
                upper.iter().fold(UBig::ZERO, |common, it| it.clone().cancel_number(common));
            upper.iter_mut().for_each(|part| _ = part.cancel_number(common.clone()));
            std::mem::swap(&mut upper, &mut lower);
        }
        let [number, inverse] = lower;
        let number =
            number.0.into_iter().next().ok_or(Fault::Factor(upper[0].clone().primitive()))?;
        Ok((inverse, number.1))
    }

    fn image(&self, field: PrimeField) -> Image {
        monic(field, &trimmed(self.0.image(field, &[], 0)))
    }

    /// One of its roots modulo a large prime.
    pub fn modulo(&self, field: PrimeField) -> Option<u64> {
        let linear = factors(field, self.image(field), 1).into_iter().find(|it| it.len() == 2)?;
        Some((field.prime - linear[0]) % field.prime)
    }

    /// A proper factor, by Zassenhaus' method. One with very long coefficients may be missed.
    pub fn find_factor(&self) -> Computed<Option<Polynomial>> {
        let repeated = gcd(&self.0, &self.0.derivative(0))?;
        if !repeated.is_constant() {
            let square_free = Self(quotient(&self.0, &repeated).unwrap_or(repeated));
            return Ok(square_free.find_factor()?.or(Some(square_free.0)));
        }
        let mut primes = Primes::new(Some(0), &[]);
        let factored = |_| {
            let field = PrimeField { prime: primes.draw(62) };
            (field, factors(field, self.image(field), MOST_ROOT_DEGREE.into()))
        };
        let best = (0..PRIMES_TO_FACTOR).map(factored).min_by_key(|found| found.1.len());
        let Some((field, parts)) = best else { return Ok(None) };
        let mut subsets: Vec<u32> = (1..1 << parts.len().min(MOST_MODULAR_FACTORS)).collect();
        subsets.sort_by_key(|subset| subset.count_ones());
        Ok(subsets.into_iter().find_map(|subset| {
            let chosen =
                parts.iter().zip(0..MOST_MODULAR_FACTORS).filter(|it| subset >> it.1 & 1 == 1);
            self.factor_from(field, chosen.map(|it| it.0))
        }))
    }

    fn factor_from<'a>(
        &self,
        field: PrimeField,
        parts: impl Iterator<Item = &'a Image>,
    ) -> Option<Polynomial> {
        let lead = vec![residue(field, &self.0.0[0].1)];
        let image = parts.fold(lead, |image, part| univariate::multiply(field, &image, part));
        let term = |(value, degree)| (power(0, degree), field.least(value).into());
        let guess = Polynomial::collect(image.into_iter().zip(0..).map(term).collect()).primitive();
        let cofactor = (!guess.is_constant()).then(|| quotient(&self.0, &guess))??;
        (!cofactor.is_constant()).then_some(guess)
    }
}

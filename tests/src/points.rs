//! Values for a document's parameters and root, at which its claims are claims over Q or GF(p).

use crate::field::{Field, Rationals, Residues};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use sigcert_format::{Extension, IntegerPolynomial, Polynomial, Scalar};

/// Where small polynomials vanish, and so where a missing condition shows.
const SMALL_VALUES: [i8; 5] = [0, 1, -1, 2, -2];
const MOST_SMALL_POINTS: usize = 25;
const LARGE_PRIME: u64 = 1_000_000_000_000_000_003;
/// A prime this large is unlikely to divide a number that is a unit in characteristic 0.
const LEAST_PRIME: u64 = 1 << 36;

/// A field in which a document's numbers name the values of its scalars.
pub struct Point<F: Field> {
    base: F,
    /// By their numbers, from 0.
    named: Vec<F::Scalar>,
}

impl<F: Field> Point<F> {
    /// `None` if a condition or a divisor vanishes there, or the root's polynomial does not.
    fn new(base: F, extension: &Extension, values: &[BigInt]) -> Option<Self> {
        let at = |polynomial| base.integer(value_at(polynomial, values));
        let conditions: Vec<_> = extension.conditions.iter().map(at).collect();
        if conditions.iter().any(|value| base.is_zero(value))
            || extension.root.as_ref().is_some_and(|root| !base.is_zero(&at(root)))
        {
            return None;
        }
        let mut named = vec![base.integer(BigInt::ZERO), base.one()];
        for Scalar { numerator, divisor, powers, .. } in &extension.scalars {
            let divisor =
                Some(base.integer(divisor.clone().into())).filter(|d| !base.is_zero(d))?;
            let mut value = base.quotient(&at(numerator), &divisor);
            for &(condition, exponent) in powers {
                let condition = &conditions[condition as usize];
                let factor = if exponent < 0 { base.inverse(condition) } else { condition.clone() };
                (0..exponent.unsigned_abs()).for_each(|_| value = base.product(&value, &factor));
            }
            named.push(value);
        }
        Some(Self { base, named })
    }
}

impl Point<Rationals> {
    pub fn specialised(&self, polynomial: &Polynomial) -> Polynomial {
        let term = |(word, name): (&Vec<_>, &BigRational)| (word.clone(), self.fraction(name));
        polynomial.iter().map(term).filter(|(_, value)| !value.is_zero()).collect()
    }
}

impl<F: Field> Field for Point<F> {
    type Scalar = F::Scalar;

    fn integer(&self, value: BigInt) -> F::Scalar {
        self.base.integer(value)
    }

    fn named(&self, number: BigInt) -> F::Scalar {
        let value = &self.named[number.magnitude().to_usize().unwrap()];
        if number.is_negative() { self.negative(value) } else { value.clone() }
    }

    fn sum(&self, a: &F::Scalar, b: &F::Scalar) -> F::Scalar {
        self.base.sum(a, b)
    }

    fn product(&self, a: &F::Scalar, b: &F::Scalar) -> F::Scalar {
        self.base.product(a, b)
    }

    fn inverse(&self, a: &F::Scalar) -> F::Scalar {
        self.base.inverse(a)
    }
}

fn value_at(polynomial: &IntegerPolynomial, values: &[BigInt]) -> BigInt {
    let term = |(exponents, coefficient): (&[u16], BigInt)| {
        let powers = values.iter().zip(exponents).map(|(value, &power)| value.pow(power.into()));
        coefficient * powers.product::<BigInt>()
    };
    polynomial.terms().map(term).sum()
}

/// Those with small integer values at which the document claims to hold.
pub fn small_points(extension: &Extension) -> impl Iterator<Item = Point<Rationals>> {
    let (count, base) = (extension.parameters.len() as u32, SMALL_VALUES.len());
    (0..base.saturating_pow(count).min(MOST_SMALL_POINTS)).filter_map(move |index| {
        let value = |place| SMALL_VALUES[index / base.pow(place % 2) % base].into();
        Point::new(Rationals, extension, &(0..count).map(value).collect::<Vec<_>>())
    })
}

/// Arbitrary values of the parameters, and a root, modulo a large prime. With both, also values at
/// which the parameters are small or are tied to the root, since a missing norm shows there.
pub fn modular_points(extension: &Extension) -> Vec<Point<Residues>> {
    let value =
        |place| BigInt::from(0x9e37_79b9_7f4a_7c15_u64).pow(place + 1) % LARGE_PRIME + place;
    let general: Vec<_> =
        (0..extension.parameters.len() as u32).map(|it| value(it * it + it)).collect();
    let Some(root) = &extension.root else {
        return Vec::from_iter(Point::new(Residues::new(LARGE_PRIME), extension, &general));
    };
    let at = |(prime, root): (u64, u64), parameters: &[BigInt]| {
        let values: Vec<_> = [root.into()].into_iter().chain(parameters.iter().cloned()).collect();
        Point::new(Residues::new(prime), extension, &values)
    };
    let found = modular_roots(root).find_map(|root| Some((root, at(root, &general[1..])?)));
    let Some((root, first)) = found else { return Vec::new() };
    let z = BigInt::from(root.1);
    let tied = [z.clone(), -&z, &z * &z, -&z * &z, &z + 1, 2 - &z, -2 * &z, 2 * &z];
    let special = SMALL_VALUES.map(BigInt::from).into_iter().chain(tied);
    let others = general.len() - 1;
    let special = special.filter(|_| others > 0).filter_map(|it| at(root, &vec![it; others]));
    [first].into_iter().chain(special).collect()
}

/// Primes, each with a root. Any integer is one modulo the primes that divide the value there.
fn modular_roots(root: &IntegerPolynomial) -> impl Iterator<Item = (u64, u64)> {
    let start = 3_u64.pow(27 / u32::from(root.degree()));
    (start..start + 500).filter_map(|value| {
        let mut rest = value_at(root, &[value.into()]).magnitude().to_u64().filter(|&it| it > 0)?;
        for small in 2..100 {
            while rest.is_multiple_of(small) {
                rest /= small;
            }
        }
        Residues::if_prime(rest).filter(|_| rest >= LEAST_PRIME).map(|_| (rest, value))
    })
}

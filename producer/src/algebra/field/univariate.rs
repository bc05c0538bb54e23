//! Polynomials in one variable modulo a large prime, as their coefficients from degree 0.

use crate::algebra::primes::PrimeField;

/// The last coefficient is not zero.
pub type Image = Vec<u64>;

pub fn trimmed(mut image: Image) -> Image {
    image.truncate(image.iter().rposition(|&value| value != 0).map_or(0, |last| last + 1));
    image
}

fn add_multiple(field: PrimeField, sums: &mut [u64], factor: u64, values: &[u64]) {
    let factor = field.factor(factor);
    sums.iter_mut().zip(values).for_each(|(sum, &it)| *sum = field.multiply_add(*sum, factor, it));
}

pub fn multiply(field: PrimeField, a: &[u64], b: &[u64]) -> Image {
    let mut product = vec![0; a.len() + b.len()];
    for (shift, &factor) in a.iter().enumerate() {
        add_multiple(field, &mut product[shift..], factor, b);
    }
    trimmed(product)
}

pub fn monic(field: PrimeField, image: &[u64]) -> Image {
    multiply(field, &[field.inverse(image.last().copied().unwrap_or(0))], image)
}

/// The quotient and the remainder by a monic divisor.
pub fn divide(field: PrimeField, mut rest: Image, divisor: &[u64]) -> (Image, Image) {
    let mut quotient = vec![0; (rest.len() + 1).saturating_sub(divisor.len())];
    for (shift, factor) in quotient.iter_mut().enumerate().rev() {
        *factor = rest[shift + divisor.len() - 1];
        if *factor != 0 {
            add_multiple(field, &mut rest[shift..], field.prime - *factor, divisor);
        }
    }
    (quotient, trimmed(rest))
}

pub fn gcd(field: PrimeField, mut a: Image, mut b: Image) -> Image {
    while !b.is_empty() {
        let divisor = monic(field, &b);
        b = divide(field, a, &divisor).1;
        a = divisor;
    }
    monic(field, &a)
}

/// Whether two images show that their polynomials have no common factor. Their last coefficients
/// may have vanished, and then they do not.
pub fn are_coprime(field: PrimeField, [a, b]: [Vec<u64>; 2]) -> bool {
    a.last() != Some(&0) && b.last() != Some(&0) && gcd(field, a, b).len() == 1
}

fn power(field: PrimeField, base: &[u64], exponent: u64, modulus: &[u64]) -> Image {
    let times = |a: &[u64], b: &[u64]| divide(field, multiply(field, a, b), modulus).1;
    (0..=exponent.ilog2()).rev().fold(vec![1], |power, bit| {
        let square = times(&power, &power);
        if exponent >> bit & 1 == 1 { times(&square, base) } else { square }
    })
}

/// The common factor of a polynomial with `other − x^degree`.
fn common_with(field: PrimeField, whole: &[u64], mut other: Image, degree: usize) -> Image {
    other.resize(other.len().max(degree + 1), 0);
    other[degree] = field.add(other[degree], field.prime - 1);
    gcd(field, whole.to_vec(), trimmed(other))
}

/// The distinct irreducible factors up to a degree, of a monic polynomial that is square-free
/// unless that degree is 1.
pub fn factors(field: PrimeField, mut rest: Image, top_degree: usize) -> Vec<Image> {
    let mut factors = Vec::new();
    let mut random = fastrand::Rng::with_seed(field.prime);
    let mut frobenius = vec![0, 1];
    for degree in 1..=top_degree {
        if rest.len() <= 2 * degree {
            factors.extend((rest.len() > 1).then_some(rest));
            break;
        }
        frobenius = power(field, &frobenius, field.prime, &rest);
        let of_degree = common_with(field, &rest, frobenius.clone(), 1);
        rest = divide(field, rest, &of_degree).0;
        let mut open = vec![of_degree];
        while let Some(part) = open.pop() {
            if part.len() > degree + 1 {
                open.extend(split(field, part, degree, &mut random));
            } else if part.len() > 1 {
                factors.push(part);
            }
        }
    }
    factors
}

/// Cantor and Zassenhaus: the norm of a random element is a square modulo half of the factors.
fn split(field: PrimeField, whole: Image, degree: usize, random: &mut fastrand::Rng) -> [Image; 2] {
    let mut conjugate = trimmed((1..whole.len()).map(|_| random.u64(..field.prime)).collect());
    let mut norm = conjugate.clone();
    for _ in 1..degree {
        conjugate = power(field, &conjugate, field.prime, &whole);
        norm = divide(field, multiply(field, &norm, &conjugate), &whole).1;
    }
    let part = common_with(field, &whole, power(field, &norm, field.prime / 2, &whole), 0);
    [divide(field, whole, &part).0, part]
}

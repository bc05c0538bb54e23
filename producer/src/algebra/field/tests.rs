//! Products, quotients and gcds of polynomials against the schoolbook product.

use super::gcd::gcd;
use super::polynomial::{ONE, Polynomial, power, times};
use super::products::{product, quotient, sum_of_products};
use dashu_int::IBig;
use fastrand::Rng;

/// Dense or sparse, with strides and offsets, and with numbers about the size of a machine word.
fn drawn(random: &mut Rng, parameters: usize, stride: u16) -> Polynomial {
    let bits = [2, 2, 30, 59, 61, 62, 63, 64, 130][random.usize(..9)];
    let (offset, width) = (random.u16(..3), random.u16(1..6));
    let term = |_| {
        let mut monomial = ONE;
        monomial[..parameters].fill_with(|| offset + stride * random.u16(..=width));
        let size = (IBig::ONE << bits) - random.u8(1..4);
        (monomial, if random.bool() { size } else { -size })
    };
    let terms: std::collections::BTreeMap<_, _> = (0..width * 3).map(term).collect();
    Polynomial::collect(terms.into_iter().collect())
}

fn triples(count: u64) -> impl Iterator<Item = [Polynomial; 3]> {
    (0..count).map(|seed| {
        let random = &mut Rng::with_seed(seed);
        let (parameters, stride) = (random.usize(1..=3), random.u16(1..=3));
        [(); 3].map(|()| drawn(random, parameters, stride))
    })
}

fn schoolbook(pairs: &[(&Polynomial, &Polynomial)]) -> Polynomial {
    let mut terms = Vec::new();
    for (a, b) in pairs {
        for (monomial, value) in &a.0 {
            terms.extend(b.0.iter().map(|term| (times(monomial, &term.0), value * &term.1)));
        }
    }
    Polynomial::collect(terms)
}

#[test]
fn sums_of_products_are_the_schoolbook_ones() {
    for [a, b, c] in triples(500) {
        assert_eq!(product(&a, &b).unwrap(), schoolbook(&[(&a, &b)]));
        let pairs = [(&a, &b), (&c, &c), (&b, &c)];
        assert_eq!(sum_of_products(&pairs).unwrap(), schoolbook(&pairs));
        assert!(sum_of_products(&[(&a, &b), (&b, &a.clone().negated())]).unwrap().is_zero());
    }
}

#[test]
fn a_quotient_is_given_just_if_it_is_exact() {
    let one = Polynomial::term(ONE, 1);
    for [a, b, c] in triples(500) {
        assert_eq!(quotient(&schoolbook(&[(&a, &b)]), &b).as_ref(), Some(&a));
        // A polynomial of several terms divides no monomial.
        let monomial = Polynomial::term(c.0[0].0, 1);
        if b.0.len() > 1 {
            assert_eq!(quotient(&schoolbook(&[(&a, &b), (&monomial, &one)]), &b), None);
        }
    }
}

#[test]
fn a_gcd_is_the_factor_that_coprime_polynomials_were_multiplied_by() {
    let (one, first) = (Polynomial::term(ONE, 1), Polynomial::term(power(0, 1), 1));
    for [a, common, _] in triples(60) {
        let coprime = schoolbook(&[(&a, &first), (&one, &one)]);
        let [left, right] = [&a, &coprime].map(|it| schoolbook(&[(it, &common)]));
        assert_eq!(gcd(&left, &right).unwrap(), common.primitive());
    }
}

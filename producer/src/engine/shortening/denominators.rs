//! What a new derivation may divide by. A new denominator would make it hold in fewer
//! characteristics, or at fewer values of the parameters, than the old one.

use super::arithmetic::Image;
use super::sum::Sum;
use crate::algebra::field::{Coefficient, Field};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use sigcert_format::Derivation;
use std::collections::BTreeSet;

/// The prime factors of some numbers, and the conditions of the field. By default there are no numbers.
#[derive(Default)]
pub struct Denominators(BTreeSet<BigInt>);

impl Denominators {
    /// What these derivations divide by, with the multiplier of their query.
    pub fn of(field: &Field, derivations: &[&Derivation], multiplier: &BigInt) -> Self {
        let scales = derivations.iter().map(|it| &it.scale).chain([multiplier]).map(Signed::abs);
        // Only where a multiplier names a scalar can it have a denominator of its own.
        let named = derivations.iter().filter(|_| field.renumbers());
        let names = BTreeSet::from_iter(named.flat_map(|it| it.multipliers.values()));
        let divisors =
            names.into_iter().filter_map(|name| field.divisor_of(&Coefficient::numbered(name)));
        Self(scales.chain(divisors).filter(|number| !number.is_one()).collect())
    }

    pub fn allow(&self, field: &Field, value: &Coefficient) -> bool {
        field.divisor_of(value).is_some_and(|divisor| self.allow_divisor(divisor))
    }

    /// Whether the residue is that of a short fraction which is allowed. GF(p) allows all.
    pub fn allow_residue(&self, image: &Image, residue: u64) -> bool {
        let is_allowed =
            |(_, divisor): (i64, i64)| divisor == 1 || self.allow_divisor(divisor.into());
        image.field.is_own_image() || image.fraction(residue).is_some_and(is_allowed)
    }

    pub fn allow_residues(&self, image: &Image, sum: &Sum) -> bool {
        sum.values().all(|&residue| self.allow_residue(image, residue))
    }

    fn allow_divisor(&self, mut divisor: BigInt) -> bool {
        for scale in &self.0 {
            if divisor.is_one() {
                break;
            }
            let mut common = (scale % &divisor).gcd(&divisor);
            while !common.is_one() {
                divisor /= &common;
                common = common.gcd(&divisor);
            }
        }
        divisor.is_one()
    }
}

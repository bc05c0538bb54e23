//! From the residues of a list of fractions that starts with 1 to its least integer multiple.
//!
//! The common denominator is carried along, so only a fraction that brings a new factor needs a
//! reconstruction. It is also kept from one attempt to the next, so no factor is found twice.

use super::group::Shares;
use super::rational::{self, MARGIN};
use super::remainders::{Location, Remainders, Residues};
use crate::algebra::digits::{digits_of, integer_of};
use crate::engine::replay::LANES;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// So many integers are combined in one pass, since the table of a full group is larger than a
/// core's cache. More would be wasted on short lists.
const TILE: usize = 4;

pub struct Fractions {
    /// The list modulo each batch.
    pub residues: Vec<Vec<Residues>>,
    /// A common denominator of the last `cleared` fractions.
    denominator: UBig,
    cleared: usize,
    /// The denominator modulo each batch that an attempt has seen.
    denominator_residues: Vec<Residues>,
}

impl Fractions {
    pub fn new() -> Self {
        Self {
            residues: Vec::new(),
            denominator: UBig::ONE,
            cleared: 0,
            denominator_residues: Vec::new(),
        }
    }

    /// Hands the digits of each integer in turn to `keep`, with its index. Gives `None`, perhaps
    /// after some of them, if the list needs more primes or `abort` is set.
    #[inline(always)]
    pub fn lift(
        &mut self,
        remainders: &Remainders,
        abort: &AtomicBool,
        keep: impl FnMut(usize, &[i64]),
    ) -> Option<()> {
        let factors = self.clear_denominators(remainders, abort)?;
        let outcome = self.integers(remainders, &factors, abort, keep);
        if outcome.is_none() {
            // Either a numerator has outgrown the modulus, or a factor was believed by chance.
            // Starting afresh keeps such a factor out of the certificate.
            *self = Self { residues: std::mem::take(&mut self.residues), ..Self::new() };
        }
        outcome
    }

    /// Completes the denominator. Gives what takes a fraction's residues to its numerator's y_i.
    #[inline(always)]
    fn clear_denominators(
        &mut self,
        remainders: &Remainders,
        abort: &AtomicBool,
    ) -> Option<Vec<Residues>> {
        let batches = &remainders.batches;
        let digits = digits_of(&self.denominator);
        for batch in &batches[self.denominator_residues.len()..] {
            self.denominator_residues.push(batch.moduli.residue(&digits));
        }
        let mut factors = remainders.weights.clone();
        for (number, factor) in factors.iter_mut().enumerate() {
            *factor = batches[number].moduli.multiply(factor, &self.denominator_residues[number]);
        }
        let mut shares = vec![[[0; LANES]]; batches.len()];
        // The last fractions are the longest, so they bring most of the denominator at once.
        for index in (0..self.residues[0].len() - self.cleared).rev() {
            let location = self.locate(remainders, &factors, index, &mut shares, 0);
            if !location.is_small {
                if abort.load(Relaxed) {
                    return None;
                }
                let more = self.new_factor(remainders, &shares, location.quotient)?;
                let digits = digits_of(&more);
                for (number, batch) in batches.iter().enumerate() {
                    let residue = batch.moduli.residue(&digits);
                    for product in [&mut factors[number], &mut self.denominator_residues[number]] {
                        *product = batch.moduli.multiply(product, &residue);
                    }
                }
                self.denominator *= more;
            }
            self.cleared += 1;
        }
        Some(factors)
    }

    #[inline(always)]
    fn new_factor(
        &self,
        remainders: &Remainders,
        shares: &[Shares<1>],
        quotient: i64,
    ) -> Option<UBig> {
        // The denominator is the first of the integers, so it too must leave the margin. That ends
        // a hopeless search early.
        let modulus = remainders.modulus();
        let room = modulus.bit_len().checked_sub(self.denominator.bit_len() + MARGIN)?;
        let mut digits = [Vec::new()];
        remainders.combine(shares, [quotient], &mut digits);
        rational::denominator(integer_of(&digits[0]), modulus, room)
    }

    #[inline(always)]
    fn integers(
        &self,
        remainders: &Remainders,
        factors: &[Residues],
        abort: &AtomicBool,
        mut keep: impl FnMut(usize, &[i64]),
    ) -> Option<()> {
        let count = self.residues[0].len();
        let mut shares = vec![[[0; LANES]; TILE]; factors.len()];
        let mut quotients = [0; TILE];
        let mut digits = [const { Vec::new() }; TILE];
        for start in (0..count).step_by(TILE) {
            if abort.load(Relaxed) {
                return None;
            }
            let members = TILE.min(count - start);
            for (member, quotient) in quotients.iter_mut().enumerate().take(members) {
                let location =
                    self.locate(remainders, factors, start + member, &mut shares, member);
                if !location.is_small {
                    return None;
                }
                *quotient = location.quotient;
            }
            remainders.combine(&shares, quotients, &mut digits);
            (0..members).for_each(|member| keep(start + member, &digits[member]));
        }
        Some(())
    }

    /// Locates a fraction times the denominator, and leaves its y_i as one member of `shares`.
    #[inline(always)]
    fn locate<const MEMBERS: usize>(
        &self,
        remainders: &Remainders,
        factors: &[Residues],
        index: usize,
        shares: &mut [Shares<MEMBERS>],
        member: usize,
    ) -> Location {
        remainders.locate(
            #[inline(always)]
            |batch| {
                let moduli = &remainders.batches[batch].moduli;
                let share = moduli.multiply(&self.residues[batch][index], &factors[batch]);
                shares[batch][member] = share;
                share
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::primes::Primes;
    use crate::engine::lift::draw_batch;
    use crate::engine::lift::group::Batch;
    use crate::engine::replay::{Kernel, Moduli};
    use num_bigint::BigInt;
    use sigcert_format::{from_digits, to_digits};

    /// Adds `step` batches at a time, some with a lane left out. Gives the number that sufficed.
    fn batches_to_lift(integers: &[BigInt], step: usize) -> usize {
        let mut primes = Primes::new(Some(1), &[]);
        let mut remainders = Remainders::default();
        let mut fractions = Fractions::new();
        let digits: Vec<_> = integers.iter().map(to_digits).collect();
        for round in 1..100 {
            let batch = |number: usize| Batch {
                moduli: Moduli::new(draw_batch(&mut primes)),
                used: std::array::from_fn(|lane| lane != number % 11),
            };
            let batches: Vec<_> = (0..step).map(batch).collect();
            for Batch { moduli, .. } in &batches {
                let inverse = moduli.inverse(&moduli.residue(&digits[0]));
                let fraction = |digits: &Vec<_>| moduli.multiply(&moduli.residue(digits), &inverse);
                fractions.residues.push(digits.iter().map(fraction).collect());
            }
            remainders.extend(&batches, Kernel::best());
            let mut lifted = Vec::new();
            let keep = |_, digits: &[i64]| lifted.push(from_digits(digits));
            if fractions.lift(&remainders, &false.into(), keep).is_some() {
                assert_eq!(lifted, integers);
                return round * step;
            }
        }
        panic!("the fractions were not lifted");
    }

    #[test]
    fn lifts_from_any_number_of_groups_with_lanes_left_out() {
        for count in [1, 64, 65, 128, 129, 2 * 128 + 1, 4 * 128 + 9] {
            let power = |base: i32, share: u32| BigInt::from(base).pow(share * count as u32);
            let integers = [power(3, 20), -power(7, 20), BigInt::ZERO, 1.into(), power(5, 30)];
            assert_eq!(batches_to_lift(&integers, count), count);
            assert!(batches_to_lift(&integers, count.div_ceil(7)) <= count);
        }
    }

    #[test]
    fn a_denominator_of_many_factors_takes_few_more_primes_than_its_length() {
        let factors = [3, 5, 7, 11, 13, 17, 19, 23].map(|base| BigInt::from(base).pow(300));
        let denominator: BigInt = factors.iter().product();
        let mut integers = vec![denominator.clone()];
        integers.extend(factors.iter().map(|factor| -&denominator / factor));
        // A batch with a lane left out has over 210 bits.
        assert!(batches_to_lift(&integers, 1) <= denominator.bits() as usize / 210 + 1);
    }
}

//! Chinese remaindering of a whole column of fractions to coprime integers.
//!
//! With M the product of the primes and y_i = x·(M/p_i)^(−1) mod p_i, the integer x is
//! Σ y_i·M/p_i − q·M, and x/M is the distance of Σ y_i/p_i from the nearest integer q. So a few
//! word operations tell whether x is small, and only a new factor of the denominator costs more.

use super::rational;
use crate::primes::Field;
use crate::replay::{LANES, Lanes, Moduli};
use num_bigint::BigInt;
use sigcert_format::{DIGIT_BITS, Integers, from_digits, to_digits};

/// An integer is believed once it is this many bits shorter than the modulus.
const MARGIN: u32 = 40;
/// The bits after the point in Σ y_i/p_i.
const POINT: u32 = 93;

type Residues = Lanes<LANES>;

pub struct Remainders {
    batches: Vec<Moduli<LANES>>,
    modulus: BigInt,
    modulus_digits: Vec<i64>,
    /// For each digit of M, that digit of each M/p_i.
    cofactor_digits: Vec<Vec<u64>>,
    /// (M/p_i)^(−1) modulo p_i; 0 in a lane that is not used.
    inverses: Vec<Residues>,
    /// 2^POINT/p_i.
    reciprocals: Vec<u64>,
}

impl Remainders {
    /// Uses the lanes that are marked. The primes are above 2^30.
    pub fn new(batches: &[(Moduli<LANES>, [bool; LANES])]) -> Self {
        let lanes =
            || batches.iter().flat_map(|(moduli, used)| moduli.primes.into_iter().zip(*used));
        let modulus: BigInt = lanes().filter(|lane| lane.1).map(|lane| lane.0).product();
        let modulus_digits = to_digits(&modulus);
        let (mut cofactor_digits, mut inverses) =
            (vec![Vec::new(); modulus_digits.len()], Vec::new());
        for (prime, used) in lanes() {
            let digits = if used { to_digits(&(&modulus / prime)) } else { Vec::new() };
            let field = Field { prime: prime.into() };
            inverses.push(field.inverse(field.residue(&digits)) as u32);
            for (place, row) in cofactor_digits.iter_mut().enumerate() {
                row.push(digits.get(place).map_or(0, |&digit| digit as u64));
            }
        }
        Self {
            batches: batches.iter().map(|batch| batch.0).collect(),
            modulus,
            modulus_digits,
            cofactor_digits,
            inverses: inverses.as_chunks().0.to_vec(),
            reciprocals: lanes()
                .map(|lane| ((1u128 << POINT) / u128::from(lane.0)) as u64)
                .collect(),
        }
    }

    /// The least integer multiple of a column that starts with 1, given for each batch; or `None`
    /// if that needs more primes.
    #[inline(always)]
    pub fn lift(&self, columns: &[&[Residues]]) -> Option<Integers> {
        let count = columns.first()?.len();
        let (mut factors, mut shares) = (self.inverses.clone(), self.inverses.clone());
        let (mut sums, mut digits) = (Vec::new(), Vec::new());
        // The last entries are the longest, so a column that cannot be lifted fails at once.
        for index in (0..count).rev() {
            let (nearest, is_small) = self.locate(columns, index, &factors, &mut shares);
            if !is_small {
                self.combine(&shares, nearest, &mut sums, &mut digits);
                let more = to_digits(&rational::denominator(
                    from_digits(&digits),
                    &self.modulus,
                    MARGIN.into(),
                )?);
                for (factor, moduli) in factors.iter_mut().zip(&self.batches) {
                    *factor = moduli.multiply(factor, &moduli.residue(&more));
                }
            }
        }
        let mut integers = Integers::default();
        for index in 0..count {
            let (nearest, is_small) = self.locate(columns, index, &factors, &mut shares);
            if !is_small {
                return None;
            }
            self.combine(&shares, nearest, &mut sums, &mut digits);
            integers.push(&digits);
        }
        integers.shrink_to_fit();
        Some(integers)
    }

    /// Sets `shares` to the y_i of an entry times the denominator so far. Gives q, and whether the
    /// integer is small enough to believe.
    #[inline(always)]
    fn locate(
        &self,
        columns: &[&[Residues]],
        index: usize,
        factors: &[Residues],
        shares: &mut [Residues],
    ) -> (i128, bool) {
        for (batch, share) in shares.iter_mut().enumerate() {
            *share = self.batches[batch].multiply(&columns[batch][index], &factors[batch]);
        }
        let sum = dot(shares.as_flattened(), &self.reciprocals);
        let nearest = (sum + (1 << (POINT - 1))) >> POINT;
        (nearest, (sum - (nearest << POINT)).unsigned_abs() < 1 << (POINT - MARGIN))
    }

    /// Sets `digits` to those of Σ y_i·M/p_i − q·M.
    #[inline(always)]
    fn combine(
        &self,
        shares: &[Residues],
        nearest: i128,
        sums: &mut Vec<i128>,
        digits: &mut Vec<i64>,
    ) {
        sums.clear();
        for (cofactors, &digit) in self.cofactor_digits.iter().zip(&self.modulus_digits) {
            sums.push(
                dot(shares.as_flattened(), cofactors)
                    - i128::from(nearest as i64) * i128::from(digit),
            );
        }
        for sign in [1, -1] {
            digits.clear();
            let mut carry = 0;
            for &sum in sums.iter() {
                carry += if sign == 1 { sum } else { -sum };
                digits.push(sign * (carry & ((1 << DIGIT_BITS) - 1)) as i64);
                carry >>= DIGIT_BITS;
            }
            if carry == 0 {
                return;
            }
        }
    }
}

#[inline(always)]
fn dot(shares: &[u32], weights: &[u64]) -> i128 {
    let product = |(&share, &weight): (&u32, &u64)| u128::from(share).wrapping_mul(weight.into());
    shares.iter().zip(weights).map(product).fold(0, u128::wrapping_add) as i128
}

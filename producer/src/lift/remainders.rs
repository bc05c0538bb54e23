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
/// A product of a share and half a digit has 55 bits, so this many batches add up in a word.
const BATCHES_PER_SUM: usize = 512 / LANES;
const HALF_BITS: usize = DIGIT_BITS / 2;
/// So many digits are summed side by side.
const BLOCK: usize = 4;

type Residues = Lanes<LANES>;

pub struct Remainders {
    batches: Vec<Moduli<LANES>>,
    modulus: BigInt,
    modulus_digits: Vec<i64>,
    /// For each block of digits of M, the halves of those digits of each M/p_i.
    cofactors: Vec<Vec<[[u32; 2 * BLOCK]; LANES]>>,
    /// (M/p_i)^(−1) modulo p_i; 0 in a lane that is not used.
    inverses: Vec<Residues>,
    /// The upper and lower words of 2^94/p_i.
    reciprocals: Vec<[Residues; 2]>,
}

impl Remainders {
    /// Uses the lanes that are marked. The primes are above 2^30.
    pub fn new(batches: &[(Moduli<LANES>, [bool; LANES])]) -> Self {
        let lanes =
            || batches.iter().flat_map(|(moduli, used)| moduli.primes.into_iter().zip(*used));
        let modulus: BigInt = lanes().filter(|lane| lane.1).map(|lane| lane.0).product();
        let modulus_digits = to_digits(&modulus);
        let blocks = modulus_digits.len().div_ceil(BLOCK);
        let mut cofactors = vec![vec![[[0; 2 * BLOCK]; LANES]; batches.len()]; blocks];
        let mut inverses = Vec::new();
        for (lane, (prime, used)) in lanes().enumerate() {
            let digits = if used { to_digits(&(&modulus / prime)) } else { Vec::new() };
            let field = Field { prime: prime.into() };
            inverses.push(field.inverse(field.residue(&digits)) as u32);
            for (place, digit) in digits.into_iter().enumerate() {
                let halves = &mut cofactors[place / BLOCK][lane / LANES][lane % LANES];
                halves[place % BLOCK] = (digit % (1 << HALF_BITS)) as u32;
                halves[BLOCK + place % BLOCK] = (digit >> HALF_BITS) as u32;
            }
        }
        let reciprocal = |moduli: &Moduli<LANES>| {
            [32, 0]
                .map(|shift| moduli.primes.map(|p| (((1 << 94) / u128::from(p)) >> shift) as u32))
        };
        Self {
            reciprocals: batches.iter().map(|batch| reciprocal(&batch.0)).collect(),
            batches: batches.iter().map(|batch| batch.0).collect(),
            modulus,
            modulus_digits,
            cofactors,
            inverses: inverses.as_chunks().0.to_vec(),
        }
    }

    /// The least integer multiple of a column that starts with 1, given for each batch; or `None`
    /// if that needs more primes.
    #[inline(always)]
    pub fn lift(&self, columns: &[&[Residues]]) -> Option<Integers> {
        let count = columns.first()?.len();
        let (mut factors, mut shares) = (self.inverses.clone(), self.inverses.clone());
        let mut digits = vec![0; self.cofactors.len() * BLOCK];
        // The last entries are the longest, so a column that cannot be lifted fails at once.
        for index in (0..count).rev() {
            let (nearest, is_small) = self.locate(columns, index, &factors, &mut shares);
            if !is_small {
                self.combine(&shares, nearest, &mut digits);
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
            self.combine(&shares, nearest, &mut digits);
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
    ) -> (i64, bool) {
        // Σ y_i/p_i, as its fraction to 64 bits and as a whole to 32 bits after the point.
        let (mut fraction, mut whole) = ([0u64; LANES], [0u64; LANES]);
        for (batch, share) in shares.iter_mut().enumerate() {
            let y = self.batches[batch].multiply(&columns[batch][index], &factors[batch]);
            let [upper, lower] = &self.reciprocals[batch];
            for lane in 0..LANES {
                let high = u64::from(y[lane]) * u64::from(upper[lane]);
                let low = u64::from(y[lane]) * u64::from(lower[lane]);
                fraction[lane] = fraction[lane].wrapping_add(high << 2).wrapping_add(low >> 30);
                whole[lane] = whole[lane].wrapping_add(high >> 30);
            }
            *share = y;
        }
        let [fraction, whole] =
            [fraction, whole].map(|sums| sums.into_iter().fold(0, u64::wrapping_add));
        (((whole + (1 << 31)) >> 32) as i64, (fraction as i64).unsigned_abs() < 1 << (64 - MARGIN))
    }

    /// Sets `digits` to those of Σ y_i·M/p_i − q·M, each with the sign of the whole.
    #[inline(always)]
    fn combine(&self, shares: &[Residues], nearest: i64, digits: &mut [i64]) {
        const MASK: i64 = (1 << DIGIT_BITS) - 1;
        let mut carry = 0i128;
        for (block, cofactors) in self.cofactors.iter().enumerate() {
            let mut sums = [0i128; BLOCK];
            for (shares, cofactors) in
                shares.chunks(BATCHES_PER_SUM).zip(cofactors.chunks(BATCHES_PER_SUM))
            {
                let halves = dot(shares, cofactors);
                for (place, sum) in sums.iter_mut().enumerate() {
                    *sum += i128::from(halves[place])
                        + (i128::from(halves[BLOCK + place]) << HALF_BITS);
                }
            }
            for (place, sum) in (block * BLOCK..).zip(sums) {
                let of_modulus = self.modulus_digits.get(place).copied().unwrap_or(0);
                carry += sum - i128::from(nearest) * i128::from(of_modulus);
                digits[place] = carry as i64 & MASK;
                carry >>= DIGIT_BITS;
            }
        }
        // A negative integer is now in two's complement, and `sign` is −1. No branch can guess it.
        let sign = carry as i64;
        let mut carry = -sign;
        for digit in digits {
            let size = ((*digit ^ sign) & MASK) + carry;
            (*digit, carry) = (((size & MASK) ^ sign) - sign, size >> DIGIT_BITS);
        }
    }
}

#[inline(always)]
fn dot(shares: &[Residues], cofactors: &[[[u32; 2 * BLOCK]; LANES]]) -> [u64; 2 * BLOCK] {
    let mut sums = [0u64; 2 * BLOCK];
    for (shares, rows) in shares.iter().zip(cofactors) {
        for (&share, halves) in shares.iter().zip(rows) {
            sums = std::array::from_fn(|i| {
                sums[i].wrapping_add(u64::from(share) * u64::from(halves[i]))
            });
        }
        // Storing the sums side by side is what leads the compiler to keep them in one register.
        sums = std::hint::black_box(sums);
    }
    sums
}

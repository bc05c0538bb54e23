//! The sum Σ y_i·M/p_i over one group of primes with product M, from a table of the M/p_i.

use crate::primes::Field;
use crate::replay::{LANES, Lanes, Moduli};
use num_bigint::{BigInt, Sign};
use sigcert_format::{DIGIT_BITS, to_digits};

/// A product of a share and half a digit has 55 bits, so this many batches add up in a word. The
/// table grows with the square of it.
pub const BATCHES_PER_GROUP: usize = 512 / LANES;
const MASK: i64 = (1 << DIGIT_BITS) - 1;
const HALF_BITS: usize = DIGIT_BITS / 2;
/// So many digits are summed side by side.
const BLOCK: usize = 4;

/// Primes, and which of them are used.
pub type Batch = (Moduli<LANES>, [bool; LANES]);

pub struct Group {
    pub modulus: BigInt,
    modulus_digits: Vec<i64>,
    /// For each block of digits of M, the halves of those digits of each M/p_i.
    cofactors: Vec<Vec<[[u32; 2 * BLOCK]; LANES]>>,
    /// M/p_i modulo p_i; 0 in a lane that is not used.
    pub own_residues: Vec<u64>,
}

impl Group {
    pub fn new(batches: &[Batch]) -> Self {
        let lanes =
            || batches.iter().flat_map(|(moduli, used)| moduli.primes.into_iter().zip(*used));
        let modulus: BigInt = lanes().filter(|lane| lane.1).map(|lane| lane.0).product();
        let modulus_digits = to_digits(&modulus);
        let blocks = modulus_digits.len().div_ceil(BLOCK);
        let mut cofactors = vec![vec![[[0; 2 * BLOCK]; LANES]; batches.len()]; blocks];
        let mut own_residues = Vec::new();
        for (lane, (prime, used)) in lanes().enumerate() {
            let digits = if used { to_digits(&(&modulus / prime)) } else { Vec::new() };
            own_residues.push(Field { prime: prime.into() }.residue(&digits));
            for (place, digit) in digits.into_iter().enumerate() {
                let halves = &mut cofactors[place / BLOCK][lane / LANES][lane % LANES];
                halves[place % BLOCK] = (digit % (1 << HALF_BITS)) as u32;
                halves[BLOCK + place % BLOCK] = (digit >> HALF_BITS) as u32;
            }
        }
        Self { modulus, modulus_digits, cofactors, own_residues }
    }

    pub fn digit_count(&self) -> usize {
        self.cofactors.len() * BLOCK
    }

    /// Sets `digits` to the low ones of Σ y_i·M/p_i − q·M, and gives what lies above them.
    #[inline(always)]
    fn add_up(&self, shares: &[Lanes<LANES>], nearest: i64, digits: &mut [i64]) -> i64 {
        let mut carry = 0i128;
        for (block, cofactors) in self.cofactors.iter().enumerate() {
            let halves = dot(shares, cofactors);
            for (index, place) in (block * BLOCK..).take(BLOCK).enumerate() {
                let of_modulus = self.modulus_digits.get(place).copied().unwrap_or(0);
                carry += i128::from(halves[index])
                    + (i128::from(halves[BLOCK + index]) << HALF_BITS)
                    - i128::from(nearest) * i128::from(of_modulus);
                digits[place] = carry as i64 & MASK;
                carry >>= DIGIT_BITS;
            }
        }
        carry as i64
    }

    /// Sets `digits` to those of Σ y_i·M/p_i − q·M, which is smaller than M, each with its sign.
    #[inline(always)]
    pub fn combine(&self, shares: &[Lanes<LANES>], nearest: i64, digits: &mut [i64]) {
        // A negative integer comes in two's complement, and `sign` is −1. No branch can guess it.
        let sign = self.add_up(shares, nearest, digits);
        let mut carry = -sign;
        for digit in digits {
            let size = ((*digit ^ sign) & MASK) + carry;
            (*digit, carry) = (((size & MASK) ^ sign) - sign, size >> DIGIT_BITS);
        }
    }

    /// Σ y_i·M/p_i.
    #[inline(always)]
    pub fn sum(&self, shares: &[Lanes<LANES>]) -> BigInt {
        let mut digits = vec![0; self.digit_count() + 1];
        digits[self.digit_count()] = self.add_up(shares, 0, &mut digits);
        let mut bytes = Vec::with_capacity(digits.len() * DIGIT_BITS / 8);
        for digit in digits {
            bytes.extend_from_slice(&digit.to_le_bytes()[..DIGIT_BITS / 8]);
        }
        BigInt::from_bytes_le(Sign::Plus, &bytes)
    }
}

#[inline(always)]
fn dot(shares: &[Lanes<LANES>], cofactors: &[[[u32; 2 * BLOCK]; LANES]]) -> [u64; 2 * BLOCK] {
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

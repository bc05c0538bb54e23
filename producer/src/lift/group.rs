//! The sum Σ y_i·M/p_i over one group of primes with product M, from a table of the M/p_i.

use super::digits::digits_of;
use crate::replay::{LANES, Lanes, Moduli};
use dashu_int::UBig;
use sigcert_format::DIGIT_BITS;
use std::array::from_fn;

/// A product of a share and half a digit has 55 bits, so this many batches add up in a word. The
/// table grows with the square of it.
pub const BATCHES_PER_GROUP: usize = 512 / LANES;
const MASK: i64 = (1 << DIGIT_BITS) - 1;
const HALF_BITS: usize = DIGIT_BITS / 2;
/// The halves of so many digits fill the widest vector register.
const BLOCK: usize = 4;

/// The low halves of a block of digits, and then the high halves.
type Halves<T> = [T; 2 * BLOCK];
/// The y_i of `TILE` integers in one batch. Each pass through the table serves them all.
pub type Shares<const TILE: usize> = [Lanes<LANES>; TILE];

#[derive(Clone, Copy)]
pub struct Batch {
    pub moduli: Moduli<LANES>,
    /// A prime that took another course is left out.
    pub used: [bool; LANES],
}

impl Batch {
    fn used_primes(&self) -> impl Iterator<Item = u32> {
        (0..LANES).filter(|&lane| self.used[lane]).map(|lane| self.moduli.primes[lane])
    }
}

pub struct Group {
    pub modulus: UBig,
    /// Padded to whole blocks, with room for a sum of as many multiples as there are primes.
    modulus_digits: Vec<i64>,
    /// For each block of digits and each batch, those digits of each M/p_i.
    cofactors: Vec<[Halves<u32>; LANES]>,
    /// M/p_i modulo p_i; 0 in a lane that is not used.
    pub own_residues: Vec<Lanes<LANES>>,
}

impl Group {
    #[inline(always)]
    pub fn new(batches: &[Batch]) -> Self {
        let modulus: UBig = batches.iter().flat_map(Batch::used_primes).map(UBig::from).product();
        let mut modulus_digits = digits_of(&modulus);
        let blocks = (modulus_digits.len() + 1).div_ceil(BLOCK);
        modulus_digits.resize(blocks * BLOCK, 0);
        let mut cofactors = vec![[[0; 2 * BLOCK]; LANES]; blocks * batches.len()];
        let mut own_residues = vec![[0; LANES]; batches.len()];
        for (number, Batch { moduli, used }) in batches.iter().enumerate() {
            for lane in (0..LANES).filter(|&lane| used[lane]) {
                let digits = digits_of(&(&modulus / moduli.primes[lane]));
                own_residues[number][lane] = moduli.residue(&digits)[lane];
                for (place, digit) in digits.into_iter().enumerate() {
                    let halves = &mut cofactors[place / BLOCK * batches.len() + number][lane];
                    halves[place % BLOCK] = (digit % (1 << HALF_BITS)) as u32;
                    halves[BLOCK + place % BLOCK] = (digit >> HALF_BITS) as u32;
                }
            }
        }
        Self { modulus, modulus_digits, cofactors, own_residues }
    }

    /// Sets each list of digits to Σ y_i·M/p_i − q·M for its own y_i and q. Each digit has the sign
    /// of the whole.
    #[inline(always)]
    pub fn combine<const TILE: usize>(
        &self,
        shares: &[Shares<TILE>],
        quotients: [i64; TILE],
        digits: &mut [Vec<i64>; TILE],
    ) {
        digits.iter_mut().for_each(|digits| digits.resize(self.modulus_digits.len(), 0));
        let mut carries = [0i128; TILE];
        let blocks = self.modulus_digits.as_chunks::<BLOCK>().0.iter();
        for (block, (of_modulus, cofactors)) in
            blocks.zip(self.cofactors.chunks(shares.len())).enumerate()
        {
            let sums = dot(shares, cofactors);
            for (member, carry) in carries.iter_mut().enumerate() {
                let digits = &mut digits[member][block * BLOCK..][..BLOCK];
                for place in 0..BLOCK {
                    *carry += i128::from(sums[member][place]);
                    *carry += i128::from(sums[member][BLOCK + place]) << HALF_BITS;
                    // q is at most the number of primes, so this has under 58 bits.
                    *carry -= i128::from(quotients[member] * of_modulus[place]);
                    digits[place] = *carry as i64 & MASK;
                    *carry >>= DIGIT_BITS;
                }
            }
        }
        for (digits, sign) in digits.iter_mut().zip(carries) {
            spread_sign(digits, sign as i64);
        }
    }
}

/// A negative integer comes in two's complement, with a `sign` of −1. No branch could guess it.
#[inline(always)]
fn spread_sign(digits: &mut [i64], sign: i64) {
    let mut carry = -sign;
    for digit in digits {
        let size = ((*digit ^ sign) & MASK) + carry;
        *digit = ((size & MASK) ^ sign) - sign;
        carry = size >> DIGIT_BITS;
    }
}

#[inline(always)]
fn dot<const TILE: usize>(
    shares: &[Shares<TILE>],
    cofactors: &[[Halves<u32>; LANES]],
) -> [Halves<u64>; TILE] {
    let mut sums = [[0u64; 2 * BLOCK]; TILE];
    for (shares, rows) in shares.iter().zip(cofactors) {
        for (sums, shares) in sums.iter_mut().zip(shares) {
            let mut own = *sums;
            for (&share, halves) in shares.iter().zip(rows) {
                own = from_fn(|i| own[i].wrapping_add(u64::from(share) * u64::from(halves[i])));
            }
            *sums = own;
        }
        // Storing the sums side by side is what leads the compiler to use vector registers.
        std::hint::black_box(&mut sums);
    }
    sums
}

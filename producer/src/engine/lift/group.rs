//! The sum Σ y_i·M/p_i over one group of primes with product M, from a table of the M/p_i.

use crate::algebra::digits::digits_of;
use crate::engine::replay::{Kernel, LANES, Lanes, Moduli, ROW};
use dashu_int::UBig;
use sigcert_format::DIGIT_BITS;

/// The table grows with the square of this, and here takes 5 MB. Up to that size a pass through it
/// is faster than multiplying the sums of two halves.
pub const BATCHES_PER_GROUP: usize = 1024 / LANES;
/// A product of a share and half a digit has 55 bits, so this many batches add up in a word.
const BATCHES_PER_SUM: usize = 512 / LANES;
const MASK: i64 = (1 << DIGIT_BITS) - 1;
const HALF_BITS: usize = DIGIT_BITS / 2;
/// The halves of so many digits make a row.
const BLOCK: usize = ROW / 2;

/// The low halves of a block of digits, and then the high halves.
type Halves = [u32; ROW];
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
    kernel: Kernel,
    pub modulus: UBig,
    /// Padded to whole blocks, with room for a sum of as many multiples as there are primes.
    modulus_digits: Vec<i64>,
    /// For each block of digits and each batch, those digits of each M/p_i.
    cofactors: Vec<[Halves; LANES]>,
    /// M/p_i modulo p_i; 0 in a lane that is not used.
    pub own_residues: Vec<Lanes<LANES>>,
}

impl Group {
    #[inline(always)]
    pub fn new(batches: &[Batch], kernel: Kernel) -> Self {
        let modulus: UBig = batches.iter().flat_map(Batch::used_primes).map(UBig::from).product();
        let mut modulus_digits = digits_of(&modulus);
        let blocks = (modulus_digits.len() + 1).div_ceil(BLOCK);
        modulus_digits.resize(blocks * BLOCK, 0);
        let mut cofactors = vec![[[0; ROW]; LANES]; blocks * batches.len()];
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
        Self { kernel, modulus, modulus_digits, cofactors, own_residues }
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
            let mut totals = [[0i128; BLOCK]; TILE];
            let parts = shares.chunks(BATCHES_PER_SUM).zip(cofactors.chunks(BATCHES_PER_SUM));
            for (shares, cofactors) in parts {
                let sums = self.kernel.dot(shares, cofactors);
                for (totals, sums) in totals.iter_mut().zip(&sums) {
                    add_halves(totals, sums);
                }
            }
            for (member, carry) in carries.iter_mut().enumerate() {
                let digits = &mut digits[member][block * BLOCK..][..BLOCK];
                for place in 0..BLOCK {
                    *carry += totals[member][place];
                    // q is at most the number of primes, so this has at most 58 bits.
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

#[inline(always)]
fn add_halves(totals: &mut [i128; BLOCK], halves: &[u64; ROW]) {
    for (place, total) in totals.iter_mut().enumerate() {
        *total += i128::from(halves[place]) + (i128::from(halves[BLOCK + place]) << HALF_BITS);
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

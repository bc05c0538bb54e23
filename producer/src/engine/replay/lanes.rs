//! Montgomery arithmetic modulo several 31-bit primes at once, one to a lane.
//!
//! These are plain loops over arrays. The compiler turns them into whatever vector instructions the
//! calling function may use.

use sigcert_format::DIGIT_BITS;
use std::array::from_fn;

/// Half a digit fits a lane.
const HALF_BITS: usize = DIGIT_BITS / 2;

/// A residue times 2^32, in each lane.
pub type Lanes<const N: usize> = [u32; N];
/// A sum of products of residues, below the prime times 2^32, in each lane.
pub type Sums<const N: usize> = [u64; N];

#[derive(Clone, Copy)]
pub struct Moduli<const N: usize> {
    pub primes: [u32; N],
    /// −1/p modulo 2^32.
    inverses: [u32; N],
    pub one: Lanes<N>,
    /// 2^48 as a residue.
    radix: Lanes<N>,
    /// What takes the low and the high half of a digit to a residue, in a sum of products.
    half_weights: [[u32; N]; 2],
}

impl<const N: usize> Moduli<N> {
    /// The primes are odd and below 2^31.
    pub fn new(primes: [u32; N]) -> Self {
        // Each Newton step doubles the number of correct bits.
        let newton =
            |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let power_of_two = |bits: usize| primes.map(|p| ((1u128 << bits) % u128::from(p)) as u32);
        let inverses = primes.map(|p| newton(p).wrapping_neg());
        Self {
            primes,
            inverses,
            one: power_of_two(32),
            radix: power_of_two(32 + DIGIT_BITS),
            half_weights: [64, 64 + HALF_BITS].map(power_of_two),
        }
    }

    #[inline(always)]
    pub fn multiply_add(&self, sums: &mut Sums<N>, a: &Lanes<N>, b: &Lanes<N>) {
        *sums = from_fn(|i| {
            let sum = sums[i].wrapping_add(u64::from(a[i]).wrapping_mul(b[i].into()));
            // AVX2 has no unsigned minimum of this width, but can choose by a sign.
            let less = sum.wrapping_sub(u64::from(self.primes[i]) << 32);
            if (less as i64) < 0 { sum } else { less }
        });
    }

    /// Divides by 2^32, which takes a sum of products back to a residue.
    #[inline(always)]
    pub fn reduce(&self, sums: &Sums<N>) -> Lanes<N> {
        from_fn(|i| {
            let multiple = u64::from((sums[i] as u32).wrapping_mul(self.inverses[i]));
            let high =
                (sums[i].wrapping_add(multiple.wrapping_mul(self.primes[i].into())) >> 32) as u32;
            high.min(high.wrapping_sub(self.primes[i]))
        })
    }

    #[inline(always)]
    pub fn multiply(&self, a: &Lanes<N>, b: &Lanes<N>) -> Lanes<N> {
        self.reduce(&from_fn(|i| u64::from(a[i]).wrapping_mul(b[i].into())))
    }

    #[inline(always)]
    pub fn negate(&self, a: &Lanes<N>) -> Lanes<N> {
        from_fn(|i| if a[i] == 0 { 0 } else { self.primes[i].wrapping_sub(a[i]) })
    }

    /// By Fermat's little theorem, so 0 gives 0.
    #[inline(always)]
    pub fn inverse(&self, a: &Lanes<N>) -> Lanes<N> {
        if *a == self.one || *a == self.negate(&self.one) {
            return *a;
        }
        let mut power = self.one;
        let mut square = *a;
        for bit in 0..31 {
            let product = self.multiply(&power, &square);
            power = from_fn(|i| {
                if self.primes[i].wrapping_sub(2) >> bit & 1 == 1 { product[i] } else { power[i] }
            });
            square = self.multiply(&square, &square);
        }
        power
    }

    /// The residue without its factor 2^32.
    #[inline(always)]
    pub fn plain(&self, a: &Lanes<N>) -> [u32; N] {
        self.reduce(&a.map(u64::from))
    }

    /// The digits all have the sign of their integer.
    #[inline(always)]
    pub fn residue(&self, digits: &[i64]) -> Lanes<N> {
        let mut residue = [0; N];
        for size in digits.iter().rev().map(|digit| digit.unsigned_abs()) {
            let low = (size % (1 << HALF_BITS)) as u32;
            let high = (size >> HALF_BITS) as u32;
            // The three products stay below the prime times 2^31 + 2^25.
            let [low_weight, high_weight] = &self.half_weights;
            residue = self.reduce(&from_fn(|i| {
                u64::from(residue[i]) * u64::from(self.radix[i])
                    + u64::from(low) * u64::from(low_weight[i])
                    + u64::from(high) * u64::from(high_weight[i])
            }));
        }
        if digits.iter().any(|&digit| digit < 0) { self.negate(&residue) } else { residue }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::primes::PrimeField;

    #[test]
    fn residues_are_those_of_long_division() {
        let moduli = Moduli::new([3, 65_537, (1 << 31) - 1]);
        let largest = (1 << DIGIT_BITS) - 1;
        for digits in [&[][..], &[0, 0], &[-7, 0], &[largest; 9], &[0, -largest, -1]] {
            let divided = |prime: u32| PrimeField { prime: prime.into() }.residue(digits) as u32;
            assert_eq!(moduli.plain(&moduli.residue(digits)), moduli.primes.map(divided));
        }
    }
}

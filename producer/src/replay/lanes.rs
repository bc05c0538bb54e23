//! Montgomery arithmetic modulo several 31-bit primes at once, one to a lane.
//!
//! These are plain loops over arrays. The compiler turns them into whatever vector instructions the
//! calling function may use.

use crate::primes::Field;
use std::array::from_fn;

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
    /// 2^64 modulo p.
    shift: [u32; N],
}

impl<const N: usize> Moduli<N> {
    /// The primes are odd and below 2^31.
    pub fn new(primes: [u32; N]) -> Self {
        // Each Newton step doubles the number of correct bits.
        let newton =
            |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let power_of_two = |bits: u32| primes.map(|p| ((1u128 << bits) % u128::from(p)) as u32);
        let inverses = primes.map(|p| newton(p).wrapping_neg());
        Self { primes, inverses, one: power_of_two(32), shift: power_of_two(64) }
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
        let (mut power, mut square) = (self.one, *a);
        for bit in 0..31 {
            let product = self.multiply(&power, &square);
            power = from_fn(|i| {
                if self.primes[i].wrapping_sub(2) >> bit & 1 == 1 { product[i] } else { power[i] }
            });
            square = self.multiply(&square, &square);
        }
        power
    }

    #[inline(always)]
    pub fn residue(&self, digits: &[i64]) -> Lanes<N> {
        let plain = self.primes.map(|prime| Field { prime: prime.into() }.residue(digits) as u32);
        self.multiply(&plain, &self.shift)
    }
}

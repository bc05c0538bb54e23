//! Rational reconstruction by the largest quotient, which needs no bound on the numerator.
//!
//! A fraction n/d ≡ x modulo M with |n·d| far below M shows in Euclid's algorithm on M and x as a
//! large quotient. The steps that shorten two numbers by k bits depend on their leading 2k bits
//! alone, so they are found by recursion, and the cost goes by the length of d more than of M.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// An integer or a fraction is believed once it is this many bits shorter than the modulus. Chance
/// does that once in 10^12 tries, and the final test would notice.
pub const MARGIN: usize = 40;
/// The leading bits that are kept beyond those that decide the steps. They exceed the margin, so
/// that a large quotient among leading parts is one among the whole numbers.
const GUARD_BITS: usize = 64;
/// Two rounds in machine words gain about so many bits, which is cheaper than a recursion.
const LEAST_RECURSION: usize = 128;
/// In 128 leading bits, remainders above this keep the cofactors within an `i64`, and are right to
/// a part in a hundred.
const LEAST_WORD_REMAINDER: u128 = 1 << 68;

/// Each row says how one remainder is made of the two numbers. The determinant is ±1.
type Steps = [[IBig; 2]; 2];

/// The denominator of a fraction ≡ `residue` that is short enough to believe, if it has one of at
/// most about `most_bits` bits.
pub fn denominator(residue: IBig, modulus: &UBig, most_bits: usize) -> Option<UBig> {
    let mut euclid = Euclid::new([modulus.clone(), residue.unsigned_abs()]);
    euclid.shorten(most_bits);
    let is_found = euclid.has_large_quotient() && !euclid.remainders[1].is_zero();
    let [_, [_, cofactor]] = euclid.steps;
    is_found.then(|| cofactor.unsigned_abs())
}

struct Euclid {
    /// The larger comes first.
    remainders: [UBig; 2],
    steps: Steps,
}

impl Euclid {
    fn new(remainders: [UBig; 2]) -> Self {
        Self { remainders, steps: [[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]] }
    }

    fn has_large_quotient(&self) -> bool {
        self.remainders[0].bit_len() > self.remainders[1].bit_len() + MARGIN
    }

    /// Goes on until the smaller remainder has lost `bits` bits, or the next quotient is large.
    fn shorten(&mut self, bits: usize) {
        let start = self.remainders[0].bit_len();
        while !self.has_large_quotient() && !self.remainders[1].is_zero() {
            let lost = start.saturating_sub(self.remainders[1].bit_len());
            if lost >= bits {
                return;
            }
            // Strides that double find a short denominator early, and a long one in few rounds.
            let stride = lost.min(bits - lost);
            let steps = match stride {
                ..LEAST_RECURSION => self.steps_in_words(),
                _ => self.steps_by_recursion(stride),
            };
            let is_stuck = steps[0][1].is_zero();
            self.apply(if is_stuck { self.one_step() } else { steps });
        }
    }

    fn leading(&self, bits: usize) -> [UBig; 2] {
        let shift = self.remainders[0].bit_len().saturating_sub(bits);
        self.remainders.each_ref().map(|remainder| remainder >> shift)
    }

    fn steps_by_recursion(&self, stride: usize) -> Steps {
        let mut leading = Self::new(self.leading(2 * stride + GUARD_BITS));
        leading.shorten(stride);
        leading.steps
    }

    /// Lehmer's shortcut. It stops short of any quotient that may be large.
    fn steps_in_words(&self) -> Steps {
        let [mut larger, mut smaller] =
            self.leading(u128::BITS as usize).map(|part| u128::try_from(part).unwrap_or(0));
        let mut rows = [[1i64, 0], [0, 1]];
        while smaller >= LEAST_WORD_REMAINDER.max(larger >> (MARGIN - 1)) {
            let quotient = larger / smaller;
            let remainder = larger - quotient * smaller;
            if remainder < LEAST_WORD_REMAINDER {
                break;
            }
            let next = [0, 1].map(|side| rows[0][side] - quotient as i64 * rows[1][side]);
            rows = [rows[1], next];
            [larger, smaller] = [smaller, remainder];
        }
        rows.map(|row| row.map(IBig::from))
    }

    fn one_step(&self) -> Steps {
        let quotient = &self.remainders[0] / &self.remainders[1];
        [[IBig::ZERO, IBig::ONE], [IBig::ONE, -IBig::from(quotient)]]
    }

    /// Steps from leading bits may overshoot by a little, which signs and order make up for.
    fn apply(&mut self, steps: Steps) {
        let [larger, smaller] = &self.remainders;
        let [first, second] = steps.map(|[a, b]| {
            let (sign, remainder) = (&a * larger + &b * smaller).into_parts();
            let cofactor = |side: usize| &a * &self.steps[0][side] + &b * &self.steps[1][side];
            (remainder, [cofactor(0) * sign, cofactor(1) * sign])
        });
        let [larger, smaller] = if first.0 < second.0 { [second, first] } else { [first, second] };
        self.remainders = [larger.0, smaller.0];
        self.steps = [larger.1, smaller.1];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use dashu_int::ops::ExtendedGcd;

    /// Reconstructs 3^threes/7^sevens modulo 11^elevens.
    fn finds(threes: usize, sevens: usize, elevens: usize, most_bits: usize) -> bool {
        let power = |base: u8, exponent| UBig::from(base).pow(exponent);
        let modulus = power(11, elevens);
        let (_, inverse, _) = power(7, sevens).gcd_ext(&modulus);
        let residue = inverse * power(3, threes) % modulus.as_ibig();
        let found = denominator(residue, &modulus, most_bits);
        found.inspect(|found| assert_eq!(*found, power(7, sevens))).is_some()
    }

    #[test]
    fn finds_fractions_of_any_balance_and_length_that_leave_the_margin() {
        let mut random = fastrand::Rng::with_seed(3);
        for longest in [30, 300, 3000].repeat(60) {
            let threes = random.usize(0..longest);
            let sevens = random.usize(1..longest);
            let bits = threes as f64 * 3f64.log2() + sevens as f64 * 7f64.log2();
            let elevens = |spare: f64| ((bits + spare) / 11f64.log2()).ceil() as usize;
            assert!(finds(threes, sevens, elevens(43.0), usize::MAX), "3^{threes}/7^{sevens}");
            assert!(!finds(threes, sevens, elevens(30.0), usize::MAX), "3^{threes}/7^{sevens}");
        }
    }

    #[test]
    fn looks_no_further_than_it_is_asked_to() {
        // 7^1000 has 2808 bits.
        assert!(finds(500, 1000, 2000, 2810));
        assert!(!finds(500, 1000, 2000, 2600));
    }
}

//! A word as one machine integer: the bit 1, then the letters.
//!
//! A letter of weight w is followed by w − 1 empty places. The number of bits then grows with the
//! degree, and integers compare as their words do.

use super::{Alphabet, Monomial};
use ethnum::U256;
use sigcert_format::Letter;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Packed<T>(T);

macro_rules! packed_word {
    ($integer:ty, $low_bits:expr) => {
        impl Monomial for Packed<$integer> {
            fn holds(alphabet: &Alphabet, degree: u64) -> bool {
                let bits = degree.saturating_mul(alphabet.letter_bits.into());
                alphabet.blocks == 1 && bits < <$integer>::BITS.into()
            }

            #[inline]
            fn new(alphabet: &Alphabet, letters: &[Letter]) -> Self {
                let bits = alphabet.letter_bits;
                Self(letters.iter().fold(<$integer>::from(1u8), |packed, &letter| {
                    let padding = (alphabet.weight(letter) as u32 - 1) * bits;
                    (packed << bits | <$integer>::from(letter)) << padding
                }))
            }

            #[inline]
            fn spell(&self, alphabet: &Alphabet, letters: &mut Vec<Letter>) {
                let bits = alphabet.letter_bits;
                let mask = ((1u32 << bits) - 1) as Letter;
                let letter_at = |end: u32| $low_bits(self.0 >> (end - bits)) as Letter & mask;
                let mut end = self.length_in_bits();
                letters.clear();
                if alphabet.unweighted {
                    // A wide integer is slow to shift, so it is shifted once for many letters.
                    while end > 0 {
                        let count = end.min(64) / bits;
                        end -= count * bits;
                        let window = $low_bits(self.0 >> end);
                        let at = |i: u32| (window >> ((count - 1 - i) * bits)) as Letter & mask;
                        letters.extend((0..count).map(at));
                    }
                    return;
                }
                while end > 0 {
                    let letter = letter_at(end);
                    letters.push(letter);
                    end -= alphabet.weight(letter) as u32 * bits;
                }
            }

            #[inline(always)]
            fn between(&self, left: &Self, right: &Self) -> Self {
                // A word is its letters plus a marker, so (u − 1)·2^|v| + v is the product u·v.
                let one = <$integer>::from(1u8);
                let join = |u: $integer, v: &Self| {
                    u.wrapping_sub(one).wrapping_shl(v.length_in_bits()).wrapping_add(v.0)
                };
                Self(join(join(left.0, self), right))
            }

            #[inline(always)]
            fn around(
                &self,
                alphabet: &Alphabet,
                letters: &[Letter],
                start: usize,
                end: usize,
            ) -> (Self, Self) {
                let bits_from =
                    |at: usize| alphabet.degree(&letters[at..]) as u32 * alphabet.letter_bits;
                let one = <$integer>::from(1u8);
                let marker = one << bits_from(end);
                (Self(self.0 >> bits_from(start)), Self(self.0 & (marker - one) | marker))
            }
        }

        impl Packed<$integer> {
            #[inline(always)]
            fn length_in_bits(&self) -> u32 {
                (<$integer>::BITS - 1).wrapping_sub(self.0.leading_zeros())
            }
        }
    };
}

packed_word!(u64, |packed: u64| packed);
packed_word!(u128, |packed: u128| packed as u64);
packed_word!(U256, U256::as_u64);

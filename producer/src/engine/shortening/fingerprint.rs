//! Stands for a word in a few bytes, so that a product of words is found without spelling it.
//!
//! Two words may share a fingerprint, though hardly ever. So whatever is found by them is multiplied
//! out exactly before it is used.

use sigcert_format::Letter;

const MODULUS: u64 = (1 << 61) - 1;
const BASE: u64 = 0x0d6e_8feb_8665_9fd9;

/// The letters as the digits of a number, the lowest first.
#[derive(Clone, Copy)]
pub struct Fingerprint {
    pub value: u64,
    /// The base, raised to the length of the word.
    shift: u64,
}

impl Fingerprint {
    pub const EMPTY: Self = Self { value: 0, shift: 1 };

    pub fn of_letter(letter: Letter) -> Self {
        Self { value: u64::from(letter) + 1, shift: BASE }
    }

    pub fn of(word: &[Letter]) -> Self {
        word.iter().fold(Self::EMPTY, |start, &letter| start.then(Self::of_letter(letter)))
    }

    /// That of the product.
    #[inline]
    pub fn then(self, end: Self) -> Self {
        Self { value: self.before(end.value), shift: product(self.shift, end.shift) }
    }

    /// The value of the product, from that of its end.
    #[inline]
    pub fn before(self, end: u64) -> u64 {
        reduced(self.value + product(self.shift, end))
    }
}

#[inline]
fn product(a: u64, b: u64) -> u64 {
    let full = u128::from(a) * u128::from(b);
    reduced((full as u64 & MODULUS) + (full >> MODULUS.count_ones()) as u64)
}

#[inline]
fn reduced(number: u64) -> u64 {
    number.min(number.wrapping_sub(MODULUS))
}

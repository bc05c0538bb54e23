//! Lists of integers of any size, with no allocation per integer.
//!
//! An integer is a slice of digits, least significant first. Each digit carries the integer's sign.

use num_bigint::{BigInt, Sign};

/// Digits are below 2^48 in size, so that 2^30 products of two digits add up within an `i128`.
pub const DIGIT_BITS: usize = 48;
const DIGIT_BYTES: usize = DIGIT_BITS / 8;

/// A list of integers, all padded to the digit count of the longest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Integers {
    width: usize,
    digits: Vec<i64>,
}

impl Integers {
    /// Gives back spare capacity.
    pub fn shrink_to_fit(&mut self) {
        self.digits.shrink_to_fit();
    }

    /// Appends the integer Σ `digits[i]`·2^(48 i), whatever the digits' signs and sizes.
    #[inline]
    pub fn push(&mut self, digits: &[i64]) {
        let used = digits.iter().rposition(|&digit| digit != 0).map_or(0, |last| last + 1);
        let digits = &digits[..used];
        let sign = digits.last().map_or(0, |digit| digit.signum());
        if digits.iter().any(|d| d.unsigned_abs() >> DIGIT_BITS != 0 || d.signum() == -sign) {
            return self.push(&to_digits(&from_digits(digits)));
        }
        if used.max(1) > self.width {
            self.widen(used.max(1));
        }
        self.digits.extend((0..self.width).map(|i| digits.get(i).map_or(0, |&digit| digit)));
    }

    fn widen(&mut self, width: usize) {
        let count = self.count();
        let old = self.width;
        self.digits.resize(count * width, 0);
        for index in (0..count).rev() {
            self.digits.copy_within(index * old..(index + 1) * old, index * width);
            self.digits[index * width + old..(index + 1) * width].fill(0);
        }
        self.width = width;
    }

    /// The number of integers.
    pub fn count(&self) -> usize {
        self.iter().len()
    }

    /// Whether one of the integers is zero.
    pub fn has_zero(&self) -> bool {
        self.iter().any(|digits| digits.iter().all(|&digit| digit == 0))
    }

    /// The number of digits that each integer has.
    #[inline]
    pub fn width(&self) -> usize {
        self.width.max(1)
    }

    /// The digits of each integer.
    #[inline]
    pub fn iter(&self) -> std::slice::ChunksExact<'_, i64> {
        self.digits.chunks_exact(self.width())
    }

    /// The integers.
    pub fn values(&self) -> impl Iterator<Item = BigInt> {
        self.iter().map(from_digits)
    }
}

impl FromIterator<BigInt> for Integers {
    fn from_iter<I: IntoIterator<Item = BigInt>>(values: I) -> Self {
        let mut list = Self::default();
        values.into_iter().for_each(|value| list.push(&to_digits(&value)));
        list
    }
}

/// The digits of an integer.
pub fn to_digits(value: &BigInt) -> Vec<i64> {
    let (sign, bytes) = value.to_bytes_be();
    digits_of_bytes(&bytes).map(|digit| if sign == Sign::Minus { -digit } else { digit }).collect()
}

/// The integer Σ `digits[i]`·2^(48 i).
pub fn from_digits<D: Copy + Into<BigInt>>(digits: &[D]) -> BigInt {
    match digits {
        [] => BigInt::ZERO,
        [digit] => (*digit).into(),
        _ => {
            let (low, high) = digits.split_at(digits.len() / 2);
            (from_digits(high) << (DIGIT_BITS * low.len())) + from_digits(low)
        }
    }
}

pub(crate) fn digits_of_bytes(big_endian: &[u8]) -> impl Iterator<Item = i64> {
    let digit = |chunk: &[u8]| chunk.iter().fold(0, |sum, &byte| sum << 8 | i64::from(byte));
    big_endian.rchunks(DIGIT_BYTES).map(digit)
}

//! Between the certificate's digits and the long integers that lifting and the fields compute with.

use dashu_int::{IBig, Sign, UBig};
use sigcert_format::DIGIT_BITS;

const DIGIT_BYTES: usize = DIGIT_BITS / 8;

pub fn digits_of(size: &UBig) -> Vec<i64> {
    let bytes = size.to_le_bytes();
    let (whole, rest) = bytes.as_chunks::<DIGIT_BYTES>();
    let digit = |bytes: &[u8]| {
        let mut word = [0; 8];
        word[..bytes.len()].copy_from_slice(bytes);
        i64::from_le_bytes(word)
    };
    let last = (!rest.is_empty()).then(|| digit(rest));
    whole.iter().map(|bytes| digit(bytes)).chain(last).collect()
}

pub fn signed_digits_of(integer: IBig) -> Vec<i64> {
    let (sign, size) = integer.into_parts();
    let mut digits = digits_of(&size);
    if sign == Sign::Negative {
        digits.iter_mut().for_each(|digit| *digit = -*digit);
    }
    digits
}

/// The digits all have the sign of the integer.
pub fn integer_of(digits: &[i64]) -> IBig {
    let mut bytes = Vec::with_capacity(digits.len() * DIGIT_BYTES);
    for digit in digits {
        bytes.extend_from_slice(&digit.unsigned_abs().to_le_bytes()[..DIGIT_BYTES]);
    }
    let is_negative = digits.iter().any(|&digit| digit < 0);
    IBig::from_parts(Sign::from(is_negative), UBig::from_le_bytes(&bytes))
}

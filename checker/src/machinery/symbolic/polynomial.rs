//! Integer polynomials in the parameters. The radix 2^48 counts as one more parameter, so that a
//! term is one digit, and products need no long integers.

use super::grid;
use crate::limits::Meter;
use num_bigint::BigInt;
use sigcert_format::{DIGIT_BITS, IntegerPolynomial, Limit, MOST_PARAMETERS, to_digits};
use std::collections::BTreeMap;

/// The field of the root, if there is one. It comes first, so keys rise with the power of the root.
pub const ROOT: usize = 0;
/// The field of a key that counts the digit's place. It comes after those of the parameters.
pub const PLACE: usize = MOST_PARAMETERS;
/// The highest bit of each field. It is clear in a factor, so no sum spills into the next field.
const GUARD_BITS: u128 = u128::MAX / 0xffff * 0x8000;
/// A product of two digits has 96 bits, so this many add up within an `i128`.
const MOST_LOAD: usize = 1 << 30;
/// Loose products are added up once there are so many more of them.
const LOOSE_PRODUCTS: usize = 1 << 16;

/// Sixteen exponents of 16 bits. Keys compare lexicographically.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(u128, u128);

impl Key {
    /// The key of a parameter, or of the radix, to some power.
    #[inline]
    pub fn power(field: usize, exponent: u16) -> Self {
        let bits = u128::from(exponent) << (112 - 16 * (field % 8));
        if field < 8 { Self(bits, 0) } else { Self(0, bits) }
    }

    #[inline]
    pub fn exponent(self, field: usize) -> u16 {
        (if field < 8 { self.0 } else { self.1 } >> (112 - 16 * (field % 8))) as u16
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }

    /// A key that has an exponent wherever one of the two has.
    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }

    /// `None` unless the other divides it.
    pub fn over(self, other: Self) -> Option<Self> {
        Some(Self(self.0.checked_sub(other.0)?, self.1.checked_sub(other.1)?))
            .filter(Self::is_small)
    }

    pub fn is_small(&self) -> bool {
        (self.0 | self.1) & GUARD_BITS == 0
    }

    fn without_place(self) -> Self {
        Self(self.0, self.1 >> 16 << 16)
    }
}

/// Rising small keys, each with a nonzero digit from −2^47 up to 2^47. So zero has no terms.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Polynomial(pub Vec<(Key, i64)>);

/// The same with whole coefficients, none of them zero.
pub type Terms = BTreeMap<Key, BigInt>;

/// Two factors, and the sign of their product.
pub type Pair<'a> = (i64, &'a Polynomial, &'a Polynomial);

impl Polynomial {
    pub fn one() -> Self {
        Self(vec![(Key::default(), 1)])
    }

    pub fn stored(meter: &Meter, stored: &IntegerPolynomial) -> Result<Self, Limit> {
        let key = |exponents: &[u16]| {
            let powers = exponents.iter().enumerate().map(|(field, &it)| Key::power(field, it));
            powers.fold(Key::default(), Key::times)
        };
        Self::of_digits(meter, stored.monomials().map(key).zip(stored.coefficients.iter()).rev())
    }

    pub fn of_terms(meter: &Meter, terms: &Terms) -> Result<Self, Limit> {
        Self::of_digits(meter, terms.iter().map(|(&key, value)| (key, to_digits(value))))
    }

    pub fn constant(meter: &Meter, value: &BigInt) -> Result<Self, Limit> {
        Self::of_digits(meter, [(Key::default(), to_digits(value))])
    }

    fn of_digits(
        meter: &Meter,
        rising: impl IntoIterator<Item = (Key, impl AsRef<[i64]>)>,
    ) -> Result<Self, Limit> {
        let mut cells = Vec::new();
        for (key, digits) in rising {
            meter.poll()?;
            for (place, &digit) in digits.as_ref().iter().enumerate().filter(|it| *it.1 != 0) {
                let place = i16::try_from(place).map_err(|_| Limit::CoefficientBits)?;
                cells.push((key.times(Key::power(PLACE, place as u16)), digit.into()));
            }
        }
        Self::carried(meter, &cells)
    }

    /// A single digit at a high place becomes a long integer, so this can take far more room.
    pub fn terms(&self, meter: &Meter) -> Result<Terms, Limit> {
        let value = |digits: &[(Key, i64)]| {
            meter.poll()?;
            let worth = |&(key, digit): &(Key, i64)| {
                BigInt::from(digit) << (DIGIT_BITS * usize::from(key.exponent(PLACE)))
            };
            Ok((digits[0].0.without_place(), digits.iter().map(worth).sum()))
        };
        self.0.chunk_by(|a, b| a.0.without_place() == b.0.without_place()).map(value).collect()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.0.last().is_none_or(|last| last.0.without_place() == Key::default())
    }

    /// Whether the first parameter, which is the root if there is one, occurs in it.
    pub fn has_root(&self) -> bool {
        self.0.last().is_some_and(|last| last.0.exponent(ROOT) > 0)
    }

    /// A sum of products. Without `may_use_grid`, it is taken in the plainest way.
    pub fn sum(meter: &Meter, pairs: &[Pair], may_use_grid: bool) -> Result<Self, Limit> {
        let load: usize = pairs.iter().map(|(_, a, b)| a.0.len().min(b.0.len())).sum();
        if load > MOST_LOAD {
            return Err(Limit::Work);
        } else if may_use_grid && let Some(cells) = grid::sum(meter, pairs)? {
            return Self::carried(meter, &cells);
        }
        let mut cells = Vec::new();
        let mut settled = 0;
        for (sign, a, b) in pairs {
            for &(key, digit) in &a.0 {
                let factor = i128::from(sign * digit);
                cells.extend(
                    b.0.iter().map(|term| (key.times(term.0), factor * i128::from(term.1))),
                );
                if cells.len() > 2 * settled + LOOSE_PRODUCTS {
                    meter.poll()?;
                    settled = add_up(&mut cells);
                }
            }
        }
        add_up(&mut cells);
        Self::carried(meter, &cells)
    }

    /// From cells with strictly rising keys.
    fn carried(meter: &Meter, cells: &[(Key, i128)]) -> Result<Self, Limit> {
        meter.poll()?;
        let mut terms = Vec::with_capacity(cells.len());
        let mut cells = cells.iter().peekable();
        let mut top_place = 0;
        while let Some(&(mut key, mut rest)) = cells.next() {
            while rest != 0 {
                if !key.is_small() {
                    let is_long = key.without_place().is_small();
                    return Err(if is_long { Limit::CoefficientBits } else { Limit::Exponent });
                }
                top_place = top_place.max(key.exponent(PLACE));
                let high = (rest + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
                let digit = (rest - (high << DIGIT_BITS)) as i64;
                terms.extend((digit != 0).then_some((key, digit)));
                key = key.times(Key::power(PLACE, 1));
                rest = high + cells.next_if(|cell| cell.0 == key).map_or(0, |cell| cell.1);
            }
        }
        // The decoder counts whole bytes, and the verdict names a limit that admits the file.
        meter.admit_integer((DIGIT_BITS * (usize::from(top_place) + 1)) as u64)?;
        Ok(Self(terms))
    }
}

/// Sorts the cells and joins those with equal keys. Gives how many are left.
fn add_up(cells: &mut Vec<(Key, i128)>) -> usize {
    cells.sort_unstable_by_key(|cell| cell.0);
    cells.dedup_by(|later, kept| {
        let is_equal = later.0 == kept.0;
        if is_equal {
            kept.1 += later.1;
        }
        is_equal
    });
    cells.len()
}

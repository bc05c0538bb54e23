//! Multiplies out products and powers, within limits that are tested before the work is done.

use crate::algebra::combination::Combination;
use crate::algebra::field::{Coefficient, Field, Size};
use crate::error::Error;

const LONGEST_WORD: usize = 65_536;
/// What a text may spend beyond its own length. A unit is about one product of short terms.
const SPARE_PRODUCTS: u64 = 1_000_000;
/// So many products of terms in the parameters count as one.
const TERMS_PER_UNIT: u64 = 8;

/// Why something was not multiplied out.
#[derive(Debug, thiserror::Error)]
pub enum Excess {
    #[error("multiplied out, this is over the limit of {SPARE_PRODUCTS} products of terms")]
    Products,
    #[error("a word here is over the limit of {LONGEST_WORD} letters")]
    Letters,
    #[error(transparent)]
    Field(#[from] Error),
}

pub struct Budget<'a> {
    pub field: &'a Field,
    left: u64,
    /// The machine words that the text's own digits could fill.
    written: u64,
}

/// What a copy costs.
pub fn weight(polynomial: &Combination) -> u64 {
    let of_term = |(word, value): (&Vec<_>, &Coefficient)| {
        let bits = value.number().numer().bits() + value.number().denom().bits();
        1 + word.len() as u64 / 32 + bits / 512
    };
    polynomial.iter().map(of_term).sum()
}

impl<'a> Budget<'a> {
    /// That of a text with so many bytes.
    pub fn new(field: &'a Field, length: usize) -> Self {
        let length = length as u64;
        Self { field, left: SPARE_PRODUCTS + 4 * length, written: length / 8 }
    }

    /// That of a text which has so many terms.
    pub fn for_terms(field: &'a Field, terms: usize) -> Self {
        const BYTES_OF_A_TERM: usize = 16;
        Self::new(field, BYTES_OF_A_TERM * terms)
    }

    pub fn spend(&mut self, cost: u64) -> Result<(), Excess> {
        self.left = self.left.checked_sub(cost).ok_or(Excess::Products)?;
        Ok(())
    }

    pub fn add(&mut self, mut sum: Combination, more: Combination) -> Result<Combination, Excess> {
        for (word, coefficient) in more {
            // The field keeps each sum on the way, and these can grow.
            let kept = sum.get(&word).map_or(0, |old| self.field.size(old).terms);
            self.spend(kept / TERMS_PER_UNIT)?;
            sum.add_term(self.field, word, coefficient)?;
        }
        Ok(sum)
    }

    pub fn multiply(&mut self, a: Combination, b: &Combination) -> Result<Combination, Excess> {
        let (a_letters, a_size) = self.extent(&a);
        let (b_letters, b_size) = self.extent(b);
        if a_letters + b_letters > LONGEST_WORD {
            return Err(Excess::Letters);
        }
        // A single term on the right is appended in place.
        let copied = if b.len() == 1 { b_letters } else { a_letters + b_letters };
        let words = a_size.words + b_size.words;
        // Fractions take gcds, which are far slower. Those of numbers written out in full are free.
        let is_whole = a.values().chain(b.values()).all(|value| value.number().is_integer());
        let grown = if is_whole { 0 } else { words.saturating_sub(self.written) };
        let gcds = grown.saturating_mul(grown) / 8;
        let arithmetic = a_size.words.saturating_mul(b_size.words) / 64 + words / 8 + gcds;
        let cost =
            (a.len() as u64 * b.len() as u64).saturating_mul(1 + copied as u64 / 32 + arithmetic);
        self.spend(cost.saturating_mul(1 + a_size.terms * b_size.terms / TERMS_PER_UNIT))?;
        Ok(a.times(self.field, b)?)
    }

    /// By squaring, so that a power that is too large meets the limit after little work.
    pub fn power(&mut self, base: &Combination, exponent: u64) -> Result<Combination, Excess> {
        let mut power = Combination::one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(power.clone(), &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(power, base)?;
            }
        }
        Ok(power)
    }

    /// The most letters in a word, and the most that a coefficient takes.
    fn extent(&self, polynomial: &Combination) -> (usize, Size) {
        let letters = polynomial.keys().map(Vec::len).max().unwrap_or(0);
        let larger =
            |a: Size, b: Size| Size { terms: a.terms.max(b.terms), words: a.words.max(b.words) };
        let sizes = polynomial.values().map(|value| self.field.size(value));
        (letters, sizes.fold(Size::default(), larger))
    }
}

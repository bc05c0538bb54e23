//! Multiplies out products and powers, within limits that are tested before the work is done.

use super::error::{Fault, Parsed};
use crate::field::Field;
use num_rational::BigRational;
use num_traits::{One, Zero};
use sigcert_format::{Polynomial, Word};

const LONGEST_WORD: usize = 65_536;
/// What a file may spend beyond its own length. A unit is about one product of short terms.
const SPARE_PRODUCTS: u64 = 1_000_000;

/// So many products of terms in the parameters count as one.
pub const TERMS_PER_UNIT: u64 = 8;

pub struct Budget {
    pub field: Field,
    left: u64,
    /// The machine words that the file's own digits could fill.
    written: u64,
}

pub fn constant(value: BigRational) -> Polynomial {
    Some((Word::new(), value)).filter(|term| !term.1.is_zero()).into_iter().collect()
}

/// The most letters in a word; and the most terms and machine words in a coefficient.
fn extent(field: &Field, polynomial: &Polynomial) -> (usize, u64, u64) {
    let letters = polynomial.keys().map(Vec::len).max().unwrap_or(0);
    let sizes = polynomial.values().map(|value| field.size(value));
    let (terms, words) = sizes.fold((0, 0), |most, size| (size.0.max(most.0), size.1.max(most.1)));
    (letters, terms, words)
}

impl Budget {
    pub fn for_text(text: &str, field: &Field) -> Self {
        let length = text.len() as u64;
        Self { field: field.clone(), left: SPARE_PRODUCTS + 4 * length, written: length / 8 }
    }

    pub fn spend(&mut self, cost: u64, at: usize) -> Parsed<()> {
        self.left = self.left.checked_sub(cost).ok_or_else(|| {
            let message = format!(
                "multiplied out, this is over the limit of {SPARE_PRODUCTS} products of terms"
            );
            let help =
                "use a lower power, or name a factor by a new variable and a relation s = x + y";
            Fault::new(at, message, help)
        })?;
        Ok(())
    }

    pub fn multiply(&mut self, a: Polynomial, b: &Polynomial, at: usize) -> Parsed<Polynomial> {
        let (a_letters, a_terms, a_size) = extent(&self.field, &a);
        let (b_letters, b_terms, b_size) = extent(&self.field, b);
        if a_letters + b_letters > LONGEST_WORD {
            let message = format!("a word here is over the limit of {LONGEST_WORD} letters");
            return Err(Fault::new(at, message, "use a variable for a long word that recurs"));
        }
        // A single term on the right is appended in place, so a long product is not quadratic.
        let copied = if b.len() == 1 { b_letters } else { a_letters + b_letters };
        // Fractions take gcds, which are far slower. Those of numbers written out in full are free.
        let is_whole = a.values().chain(b.values()).all(BigRational::is_integer);
        let grown = if is_whole { 0 } else { (a_size + b_size).saturating_sub(self.written) };
        let gcds = grown.saturating_mul(grown) / 8;
        let arithmetic = a_size.saturating_mul(b_size) / 64 + (a_size + b_size) / 8 + gcds;
        let cost =
            (a.len() as u64 * b.len() as u64).saturating_mul(1 + copied as u64 / 32 + arithmetic);
        self.spend(cost.saturating_mul(1 + a_terms * b_terms / TERMS_PER_UNIT), at)?;
        let mut product = Polynomial::new();
        for (mut word, c) in a {
            for (index, (right, d)) in b.iter().enumerate() {
                let mut word =
                    if index + 1 == b.len() { std::mem::take(&mut word) } else { word.clone() };
                word.extend_from_slice(right);
                let value = self.field.product(&c, d).map_err(Fault::of(at))?;
                self.field.add_term(&mut product, word, value).map_err(Fault::of(at))?;
            }
        }
        Ok(product)
    }

    /// By squaring, so that a power that is too large meets the limit after little work.
    pub fn power(&mut self, base: &Polynomial, exponent: u64, at: usize) -> Parsed<Polynomial> {
        let mut power = constant(BigRational::one());
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(power.clone(), &power, at)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(power, base, at)?;
            }
        }
        Ok(power)
    }
}

/// One product, within the limits that a short text has; or else the limit that it is over.
pub fn product_within_limits(
    field: &Field,
    a: Polynomial,
    b: &Polynomial,
) -> Result<Polynomial, String> {
    Budget::for_text("", field).multiply(a, b, 0).map_err(|fault| fault.message)
}

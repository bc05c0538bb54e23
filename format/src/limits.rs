//! What reading and checking a stranger's file may cost.

use crate::MOST_EXPONENT;

/// Bounds on the cost of one certificate. Passing one gives no verdict, never a wrong one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Letters in one word.
    pub word_length: u64,
    /// Bits in one integer.
    pub coefficient_bits: u64,
    /// Bytes of memory, for all threads together.
    pub memory: u64,
    /// Units of work, for all threads together. A unit is two nanoseconds of processor time.
    pub work: u64,
}

/// The limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Limit {
    #[error("a word is longer than the limit; raise --max-word-length")]
    WordLength,
    #[error("a coefficient is longer than the limit; raise --max-coefficient-bits")]
    CoefficientBits,
    #[error("more memory is needed than the limit allows; raise --max-memory")]
    Memory,
    #[error("more work is needed than the limit allows; raise --max-work")]
    Work,
    #[error("an exponent of a parameter or condition is over the limit of {MOST_EXPONENT}")]
    Exponent,
}

impl Limits {
    /// No limits, for files that you made yourself.
    pub const NONE: Self =
        Self { word_length: !0, coefficient_bits: !0, memory: !0, work: u64::MAX };

    /// The default limits for a file of this many bytes.
    pub fn for_size(bytes: usize) -> Self {
        let scaled = |base: u64, rate: u64| rate.saturating_mul(bytes as u64).saturating_add(base);
        let memory = scaled(1 << 29, 512);
        let work = scaled(4_000_000_000, 1_000_000);
        Self { word_length: 1 << 16, coefficient_bits: 1 << 20, memory, work }
    }

    /// Whether `amount` is within one of the limits.
    #[inline]
    pub fn admit(&self, limit: Limit, amount: u64) -> Result<(), Limit> {
        let most = match limit {
            // With weights below 2^32, this ceiling keeps every sum of degrees far below 2^64.
            Limit::WordLength => self.word_length.min(1 << 24),
            Limit::CoefficientBits => self.coefficient_bits,
            Limit::Memory => self.memory,
            Limit::Work => self.work,
            Limit::Exponent => MOST_EXPONENT.into(),
        };
        if amount <= most { Ok(()) } else { Err(limit) }
    }
}

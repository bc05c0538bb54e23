//! The statement that a certificate is about.

use crate::{Letter, Limit, Limits, Word, name_length};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::{BTreeMap, BTreeSet};

/// The nonzero coefficient of each word. The map's order is not a monomial order.
pub type Polynomial = BTreeMap<Word, BigRational>;

/// The kind of ideal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    /// Sums of `a·f·b`.
    #[default]
    TwoSided,
    /// Sums of `a·f`.
    Left,
    /// Sums of `f·b`.
    Right,
}

impl Side {
    /// Each value with its name in files and on the command line.
    pub const NAMES: [(Self, &str); 3] =
        [(Self::TwoSided, "two-sided"), (Self::Left, "left"), (Self::Right, "right")];
}

/// An ideal of a free algebra, with a monomial order. The field is Q, unless a document or a file
/// around it gives a [`Characteristic`](crate::Characteristic).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    /// The names of the variables, smallest first.
    pub variables: Vec<String>,
    /// The degree of each variable.
    pub weights: Vec<u32>,
    /// The number of variables in each block, smallest first. A degree order has one block.
    pub blocks: Vec<u32>,
    /// The kind of ideal.
    pub side: Side,
    /// The generators as given, zero and repeated ones included.
    pub generators: Vec<Polynomial>,
}

/// Why a [`Problem`] has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum ProblemError {
    #[error("there must be between 1 and 65,534 variables")]
    VariableCount,
    #[error("\"{}\" is not a variable name", .0.escape_default())]
    Name(String),
    #[error("the variable {0} is declared twice")]
    RepeatedName(String),
    #[error("there must be one positive weight for each variable")]
    Weights,
    #[error("the blocks must be nonempty and hold each variable once")]
    Blocks,
    #[error("generator {0} has an undeclared letter, a zero term or a bad denominator")]
    Generator(usize),
}

impl Problem {
    /// Checks what the types leave open.
    pub fn validate(&self) -> Result<(), ProblemError> {
        let count = self.variables.len();
        if count == 0 || count >= Letter::MAX.into() {
            return Err(ProblemError::VariableCount);
        }
        let mut seen = BTreeSet::new();
        for name in &self.variables {
            if name.is_empty() || name_length(name) != name.len() {
                return Err(ProblemError::Name(name.clone()));
            } else if !seen.insert(name) {
                return Err(ProblemError::RepeatedName(name.clone()));
            }
        }
        if self.weights.len() != count || self.weights.contains(&0) {
            return Err(ProblemError::Weights);
        }
        let in_blocks: u64 = self.blocks.iter().map(|&size| u64::from(size)).sum();
        if in_blocks != count as u64 || self.blocks.contains(&0) {
            return Err(ProblemError::Blocks);
        }
        let bad = self.generators.iter().position(|generator| !self.admits(generator));
        bad.map_or(Ok(()), |index| Err(ProblemError::Generator(index + 1)))
    }

    /// Whether a polynomial is well formed and uses this problem's variables alone.
    pub fn admits(&self, polynomial: &Polynomial) -> bool {
        let declared = |word: &Word| word.iter().all(|&x| usize::from(x) < self.variables.len());
        polynomial.iter().all(|(word, c)| declared(word) && !c.is_zero() && c.denom().is_positive())
    }

    /// The extra letter, of weight 1, that turns a one-sided ideal into a two-sided one.
    pub fn tag(&self) -> Option<Letter> {
        (self.side != Side::TwoSided).then_some(self.variables.len() as Letter)
    }

    /// A word with the tag, if there is one, on the side that may not be multiplied.
    pub fn tagged(&self, word: &[Letter]) -> Word {
        let tag = self.tag();
        match self.side {
            Side::Right => [tag.as_slice(), word].concat(),
            _ => [word, tag.as_slice()].concat(),
        }
    }

    /// A word without the tag at its start or end.
    pub fn untagged<'w>(&self, word: &'w [Letter]) -> &'w [Letter] {
        let tag = self.tag();
        let word = word.strip_prefix(tag.as_slice()).unwrap_or(word);
        word.strip_suffix(tag.as_slice()).unwrap_or(word)
    }
}

/// The least common denominator of a polynomial, and its coefficients times that.
pub fn integer_form(of: &Polynomial, limits: &Limits) -> Result<(BigInt, Vec<BigInt>), Limit> {
    let mut common = BigInt::one();
    for denominator in of.values().map(BigRational::denom) {
        common *= denominator / (&common % denominator).gcd(denominator);
        limits.admit(Limit::CoefficientBits, common.bits())?;
        limits.admit(Limit::Memory, common.bits() / 8 * of.len() as u64)?;
    }
    let numerators = of.values().map(|c| c.numer() * (&common / c.denom())).collect();
    Ok((common, numerators))
}

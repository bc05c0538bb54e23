//! Coefficients beyond Q: rational functions of parameters, polynomials in a root, or both.

use crate::{Integers, Problem, name_length};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

/// Enough for one parameter for each pair of six variables. A root counts as one.
pub const MOST_PARAMETERS: usize = 15;
/// The highest power of a parameter or of a condition. Two such exponents add up within 16 bits.
pub const MOST_EXPONENT: u16 = i16::MAX as u16;

/// The ring of a document's coefficients, and a table of the elements that it uses.
///
/// Each number that would be a coefficient, multiplier or scale over Q names an element instead:
/// 1 is one, `n + 2` is `scalars[n]`, and a negative number is minus what its size names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extension {
    /// The names of the parameters. If there is a root, the first is its name.
    pub parameters: Vec<String>,
    /// The polynomial of the root, if there is one. No other parameter occurs in it.
    pub root: Option<IntegerPolynomial>,
    /// The polynomials that may be divided by. The claims hold wherever none of them vanishes.
    /// The root does not occur in them.
    pub conditions: Vec<IntegerPolynomial>,
    /// The elements that the numbers from 2 on name.
    pub scalars: Vec<Scalar>,
}

/// A polynomial in the parameters, with its terms in falling lexicographic order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct IntegerPolynomial {
    /// For each term in turn, the exponent of each parameter.
    pub exponents: Vec<u16>,
    /// One nonzero integer for each term.
    pub coefficients: Integers,
}

/// `numerator / divisor`, times powers of the conditions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scalar {
    /// Not zero. With a root, its degree is below that of the root's polynomial.
    pub numerator: IntegerPolynomial,
    /// Not zero.
    pub divisor: BigUint,
    /// Positions among the conditions, rising, each with an exponent that is not zero.
    pub powers: Vec<(u32, i16)>,
}

/// Why an [`Extension`] has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum ExtensionError {
    #[error("there must be between 1 and {MOST_PARAMETERS} parameters")]
    ParameterCount,
    #[error("\"{}\" is no name, or is declared twice", .0.escape_default())]
    Name(String),
    #[error(
        "a root needs a polynomial of positive degree in its name alone, and no condition on it"
    )]
    Root,
    #[error("condition {0} is constant, or is not well formed")]
    Condition(usize),
    #[error("the scalar with the number {0} is zero, or is not well formed")]
    Scalar(usize),
}

impl IntegerPolynomial {
    /// From terms that are in order already.
    pub fn new<E: AsRef<[u16]>>(terms: impl IntoIterator<Item = (E, BigInt)>) -> Self {
        let mut exponents = Vec::new();
        let mut take = |(own, coefficient): (E, BigInt)| {
            exponents.extend_from_slice(own.as_ref());
            coefficient
        };
        let coefficients = terms.into_iter().map(&mut take).collect();
        Self { exponents, coefficients }
    }

    /// The exponents of each term.
    pub fn monomials(&self) -> std::slice::ChunksExact<'_, u16> {
        let width = self.exponents.len().checked_div(self.coefficients.count());
        self.exponents.chunks_exact(width.unwrap_or(1).max(1))
    }

    /// The exponents and the coefficient of each term.
    pub fn terms(&self) -> impl Iterator<Item = (&[u16], BigInt)> {
        self.monomials().zip(self.coefficients.values())
    }

    /// Whether no parameter occurs in it.
    pub fn is_constant(&self) -> bool {
        self.exponents.iter().all(|&exponent| exponent == 0)
    }

    /// The highest exponent of the first parameter.
    pub fn degree(&self) -> u16 {
        self.exponents.first().copied().unwrap_or(0)
    }

    fn is_nonzero_in(&self, parameters: usize) -> bool {
        let terms = self.coefficients.count();
        terms > 0
            && !self.coefficients.has_zero()
            && self.exponents.len() == terms * parameters
            && self.exponents.iter().all(|&exponent| exponent <= MOST_EXPONENT)
            && self.monomials().is_sorted_by(|a, b| a > b)
    }
}

impl Scalar {
    /// A scalar with these fields.
    pub fn new(numerator: IntegerPolynomial, divisor: BigUint, powers: Vec<(u32, i16)>) -> Self {
        Self { numerator, divisor, powers }
    }
}

impl Extension {
    /// The number that names the first of the scalars.
    pub const FIRST_NUMBER: usize = 2;

    /// With no conditions and no scalars yet.
    pub fn new(parameters: Vec<String>, root: Option<IntegerPolynomial>) -> Self {
        Self { parameters, root, ..Self::default() }
    }

    /// The name of the root, if there is one, and the names of the other parameters.
    #[doc(hidden)]
    pub fn names(&self) -> (Option<&str>, &[String]) {
        match self.parameters.split_first().filter(|_| self.root.is_some()) {
            Some((root, others)) => (Some(root), others),
            None => (None, &self.parameters),
        }
    }

    /// The scalar that a number names, whatever its sign. `None` for ±1, and outside the table.
    pub fn scalar(&self, number: &BigInt) -> Option<&Scalar> {
        let number = usize::try_from(number.magnitude()).ok()?;
        self.scalars.get(number.checked_sub(Self::FIRST_NUMBER)?)
    }

    /// Checks what the types leave open, for a problem with these coefficients.
    pub fn validate(&self, problem: &Problem) -> Result<(), ExtensionError> {
        let count = self.parameters.len();
        if !(1..=MOST_PARAMETERS).contains(&count) {
            return Err(ExtensionError::ParameterCount);
        }
        for (index, name) in self.parameters.iter().enumerate() {
            let is_taken =
                self.parameters[..index].contains(name) || problem.variables.contains(name);
            if name.is_empty() || name_length(name) != name.len() || is_taken {
                return Err(ExtensionError::Name(name.clone()));
            }
        }
        let varies = |it: &IntegerPolynomial| it.is_nonzero_in(count) && !it.is_constant();
        let is_root = |root: &IntegerPolynomial| {
            varies(root)
                && root.monomials().all(|exponents| exponents[1..].iter().all(|&it| it == 0))
                && self.conditions.iter().all(|condition| condition.degree() == 0)
        };
        if !self.root.as_ref().is_none_or(is_root) {
            return Err(ExtensionError::Root);
        }
        if let Some(index) = self.conditions.iter().position(|condition| !varies(condition)) {
            return Err(ExtensionError::Condition(index + 1));
        }
        let bad = self.scalars.iter().position(|scalar| !self.admits(scalar));
        bad.map_or(Ok(()), |index| Err(ExtensionError::Scalar(index + Self::FIRST_NUMBER)))
    }

    fn admits(&self, Scalar { numerator, divisor, powers }: &Scalar) -> bool {
        let is_power = |&(condition, exponent): &(u32, i16)| {
            (condition as usize) < self.conditions.len()
                && (1..=MOST_EXPONENT).contains(&exponent.unsigned_abs())
        };
        numerator.is_nonzero_in(self.parameters.len())
            && self.root.as_ref().is_none_or(|root| numerator.degree() < root.degree())
            && !divisor.is_zero()
            && powers.iter().all(is_power)
            && powers.is_sorted_by(|a, b| a.0 < b.0)
    }
}

//! The tree of an expression. Polynomials, words and whole numbers all have this one shape.

use super::clause::Clause;
use crate::input::tokens::Token;

/// The tokens that a part of the tree was read from. There is at least one.
pub type Span<'t> = &'t [Token];

pub struct Sum<'t> {
    pub terms: Vec<Term<'t>>,
    pub span: Span<'t>,
}

/// A product. It is flat, as only the names can tell `x(i)^2` from `x(y)^2`.
pub struct Term<'t> {
    pub is_subtracted: bool,
    pub factors: Vec<Factor<'t>>,
}

pub struct Factor<'t> {
    /// The `*`, `/` or `%` before it.
    pub operator: Option<&'t Token>,
    pub is_negated: bool,
    pub atom: Atom<'t>,
    pub suffixes: Vec<Suffix<'t>>,
    /// Whether it follows the factor before it with no space.
    pub is_attached: bool,
}

pub struct Atom<'t> {
    pub shape: Shape<'t>,
    pub span: Span<'t>,
}

pub enum Shape<'t> {
    /// With the power of ten in `1.5e-3`.
    Number(&'t str, Option<i64>),
    Name(&'t str),
    /// With the opening bracket, which may also be the bar of `|i - j|`.
    Brackets(char, Vec<Entry<'t>>),
}

pub struct Entry<'t> {
    pub sum: Sum<'t>,
    pub clause: Clause<'t>,
}

pub enum Suffix<'t> {
    Adjoint(&'t Token),
    Power(Box<Power<'t>>),
}

pub struct Power<'t> {
    pub caret: &'t Token,
    pub is_negated: bool,
    pub exponent: Atom<'t>,
}

impl Sum<'_> {
    pub fn at(&self) -> usize {
        self.span[0].at
    }
}

impl Factor<'_> {
    /// Where it starts, with its operator.
    pub fn at(&self) -> usize {
        self.operator.map_or(self.atom.at(), |operator| operator.at)
    }

    pub fn follows(&self, operator: &str) -> bool {
        self.operator.is_some_and(|own| own.is(operator))
    }
}

impl<'t> Atom<'t> {
    pub fn at(&self) -> usize {
        self.span[0].at
    }

    /// The tokens between its brackets.
    pub fn inside(&self) -> &'t [Token] {
        self.span.get(1..self.span.len() - 1).unwrap_or_default()
    }
}

//! Signatures in a form whose derived order is the module order.

use super::nodes::Row;
use crate::algebra::words::Monomial;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key<W> {
    pub degree: u64,
    /// What the order looks at before the generator; the empty word if nothing.
    pub word: W,
    pub generator: u32,
    pub left: W,
    pub right: W,
}

impl<W: Monomial> Key<W> {
    pub fn row(&self) -> Row<W> {
        Row { left: self.left.clone(), source: self.generator, right: self.right.clone() }
    }
}

//! Queries that are reduced while they are multiplied out.

use crate::{Polynomial, Query};
use num_traits::One;
use std::collections::VecDeque;
use std::ops::Range;

/// Operations in postfix order: each takes its operands from a stack, and leaves its result there.
pub type Expression = Vec<Operation>;

/// A part of an [`Expression`]. Of two operands, the earlier is on the left.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// It has no operand.
    Polynomial(Polynomial),
    /// Of two operands.
    Sum,
    /// Of two operands.
    Difference,
    /// Of two operands.
    Product,
    /// Of one operand. The exponent is positive.
    Power(u64),
}

impl Operation {
    pub(crate) const NAMES: [(Self, &str); 3] =
        [(Self::Sum, "+"), (Self::Difference, "-"), (Self::Product, "*")];
}

/// The claim that an expression has the remainder and the answer of the last of its queries.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formula {
    /// What is asked about.
    pub expression: Expression,
    /// Its queries start at this position: one for each multiplication, and one for the answer.
    pub first_query: u32,
    /// For each multiplication, whether it squares a power.
    pub squarings: Vec<bool>,
}

impl Formula {
    /// A formula with these fields.
    pub fn new(expression: Expression, first_query: u32, squarings: Vec<bool>) -> Self {
        Self { expression, first_query, squarings }
    }

    /// The positions of its queries.
    pub fn queries(&self) -> Range<usize> {
        let first = self.first_query as usize;
        first..first.saturating_add(self.squarings.len() + 1)
    }
}

/// The queries that give answers, each with its formula if it has one. Those that only reduce a
/// product inside a formula are left out.
pub fn answers<'a>(
    queries: &'a [Query],
    formulas: &'a [Formula],
) -> impl Iterator<Item = (Option<&'a Formula>, &'a Query)> {
    answering_positions(queries.len(), formulas).map(|(formula, index)| (formula, &queries[index]))
}

/// The same by their positions among so many queries.
pub(crate) fn answering_positions(
    count: usize,
    formulas: &[Formula],
) -> impl Iterator<Item = (Option<&Formula>, usize)> {
    let mut formulas = formulas.iter().peekable();
    (0..count).filter_map(move |index| match formulas.peek() {
        Some(formula) if formula.queries().end == index + 1 => Some((formulas.next(), index)),
        Some(formula) if formula.queries().contains(&index) => None,
        _ => Some((None, index)),
    })
}

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Variable,
}

fn binding(polynomial: &Polynomial, text: &str) -> Binding {
    match polynomial.first_key_value() {
        Some(_) if polynomial.len() > 1 || text.starts_with('-') => Binding::Sum,
        Some((word, value)) if word.len() == 1 && value.is_one() && !text.contains('^') => {
            Binding::Variable
        }
        _ => Binding::Product,
    }
}

/// A well-formed expression as text, such as `x*(y + x)^100 - 1`. `leaf` writes its polynomials.
pub fn expression_text(
    expression: &[Operation],
    mut leaf: impl FnMut(&Polynomial) -> String,
) -> String {
    let mut stack: Vec<(Text, Binding)> = Vec::new();
    for operation in expression {
        let mut operand = |least| match stack.pop() {
            Some((text, binding)) if binding < least => {
                joined(joined(Text::new(), "(", text), ")", Text::new())
            }
            other => other.map(|operand| operand.0).unwrap_or_default(),
        };
        let mut infix = |symbol: &str, binding| {
            let right = operand(Binding::Product);
            (joined(operand(binding), symbol, right), binding)
        };
        let result = match operation {
            Operation::Polynomial(polynomial) => {
                let text = leaf(polynomial);
                let binding = binding(polynomial, &text);
                (text.into_bytes().into(), binding)
            }
            Operation::Sum => infix(" + ", Binding::Sum),
            Operation::Difference => infix(" - ", Binding::Sum),
            Operation::Product => infix("*", Binding::Product),
            Operation::Power(exponent) => (
                joined(operand(Binding::Variable), &format!("^{exponent}"), Text::new()),
                Binding::Product,
            ),
        };
        stack.push(result);
    }
    let whole = stack.pop().map(|whole| whole.0).unwrap_or_default();
    String::from_utf8_lossy(&Vec::from(whole)).into_owned()
}

/// It grows at both ends, so that deep nesting does not copy it over and over.
type Text = VecDeque<u8>;

fn joined(mut left: Text, symbol: &str, mut right: Text) -> Text {
    left.extend(symbol.bytes());
    if left.len() >= right.len() {
        left.extend(right);
        return left;
    }
    left.into_iter().rev().for_each(|byte| right.push_front(byte));
    right
}

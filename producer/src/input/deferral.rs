//! The values that the grammar computes with. In a query that is too large to multiply out,
//! products and powers are left as they were written.

use super::error::{Fault, Parsed};
use crate::algebra::budget::{Budget, weight};
use crate::algebra::combination::Combination;
use crate::algebra::evaluation::plain;
use crate::algebra::field::Field;
use sigcert_format::{Expression, Operation, Polynomial};

/// Up to here, reducing the power of a term at once costs less than a pass for each squaring.
const SHORT_POWER: u64 = 16;

#[derive(Clone)]
pub enum Value {
    Expanded(Combination),
    /// With what a copy costs.
    Deferred(Expression, u64),
}
use Value::{Deferred, Expanded};

impl Value {
    pub fn into_expression(self) -> Expression {
        match self {
            Expanded(polynomial) => plain(polynomial.into_numbers()),
            Deferred(expression, _) => expression,
        }
    }

    pub fn into_polynomial(self, field: &Field) -> Parsed<Polynomial> {
        match self {
            Expanded(polynomial) => field.admit(polynomial.into_numbers()).map_err(Fault::of(0)),
            Deferred(..) => Err(Fault::new(0, "this is not multiplied out", "expand it")),
        }
    }

    fn joined(self, right: Self, operation: Operation) -> Self {
        let size = self.size() + right.size() + 1;
        let mut expression = self.into_expression();
        expression.extend(right.into_expression());
        expression.push(operation);
        Deferred(expression, size)
    }

    fn raised(self, exponent: u64) -> Self {
        let size = self.size() + 1;
        let mut expression = self.into_expression();
        expression.push(Operation::Power(exponent));
        Deferred(expression, size)
    }

    pub fn negated(self) -> Self {
        match self {
            Expanded(polynomial) => Expanded(-polynomial),
            deferred => Expanded(-Combination::one()).joined(deferred, Operation::Product),
        }
    }

    /// What a copy costs. Nested commutators double an expression at each level.
    fn size(&self) -> u64 {
        match self {
            Expanded(polynomial) => weight(polynomial),
            Deferred(_, size) => *size,
        }
    }
}

pub struct Arithmetic<'f> {
    budget: Budget<'f>,
    defers: bool,
}

impl<'f> Arithmetic<'f> {
    /// All its values are expanded.
    pub fn expanding(text: &str, field: &'f Field) -> Self {
        Self { budget: Budget::new(field, text.len()), defers: false }
    }

    /// It multiplies out single terms alone.
    pub fn deferring(text: &str, field: &'f Field) -> Self {
        Self { budget: Budget::new(field, text.len()), defers: true }
    }

    pub fn field(&self) -> &'f Field {
        self.budget.field
    }

    pub fn add(&mut self, sum: Value, more: Value, negated: bool, at: usize) -> Parsed<Value> {
        Ok(match (sum, more) {
            (Expanded(sum), Expanded(more)) => {
                let more = if negated { -more } else { more };
                Expanded(self.budget.add(sum, more).map_err(Fault::of(at))?)
            }
            (Expanded(zero), more) if zero.is_empty() && negated => more.negated(),
            (Expanded(zero), more) if zero.is_empty() => more,
            (sum, more) if negated => sum.joined(more, Operation::Difference),
            (sum, more) => sum.joined(more, Operation::Sum),
        })
    }

    /// Pays for a polynomial that was made from another, as a short text can ask for many.
    pub fn copy(&mut self, polynomial: Polynomial, at: usize) -> Parsed<Value> {
        let copy = Expanded(Combination::numbered(polynomial));
        self.budget.spend(copy.size()).map_err(Fault::of(at))?;
        Ok(copy)
    }

    pub fn difference(&mut self, a: Polynomial, b: &Polynomial, at: usize) -> Parsed<Polynomial> {
        let b = self.copy(b.clone(), at)?;
        let difference = self.add(Expanded(Combination::numbered(a)), b, true, at)?;
        difference.into_polynomial(self.field())
    }

    pub fn multiply(&mut self, a: Value, b: Value, at: usize) -> Parsed<Value> {
        let product = match (a, b) {
            (Expanded(a), Expanded(b)) if !self.defers || a.len().max(b.len()) <= 1 => {
                self.budget.multiply(a, &b).map(Expanded)
            }
            (a, b) => self.budget.spend(b.size()).map(|()| a.joined(b, Operation::Product)),
        };
        product.map_err(Fault::of(at))
    }

    pub fn power(&mut self, base: Value, exponent: u64, at: usize) -> Parsed<Value> {
        let is_cheap = |base: &Combination| {
            base.keys().all(Vec::is_empty) || base.len() == 1 && exponent <= SHORT_POWER
        };
        match base {
            Expanded(base) if !self.defers || is_cheap(&base) => {
                self.budget.power(&base, exponent).map(Expanded).map_err(Fault::of(at))
            }
            _ if exponent == 0 => Ok(Expanded(Combination::one())),
            base => Ok(base.raised(exponent)),
        }
    }
}

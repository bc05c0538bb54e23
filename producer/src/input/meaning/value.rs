//! The values that expressions have. In a query that is too large to multiply out, products and
//! powers are left as they were written.

use super::kind::{Kind, Kinds};
use crate::algebra::budget::{Budget, weight};
use crate::algebra::combination::Combination;
use crate::algebra::evaluation::plain;
use crate::algebra::field::{Coefficient, Field};
use crate::input::error::{Fault, Parsed};
use sigcert_format::{Expression, Operation, Polynomial};

/// Up to here, reducing the power of a term at once costs less than a pass for each squaring.
const SHORT_POWER: u64 = 16;

#[derive(Clone)]
pub enum Value {
    Expanded(Combination),
    Deferred(Box<Formula>),
}
use Value::{Deferred, Expanded};

#[derive(Clone)]
pub struct Formula {
    expression: Expression,
    /// What a copy costs. Nested commutators double an expression at each level.
    size: u64,
    kind: Kind,
}

impl Value {
    pub fn constant(value: Coefficient) -> Self {
        Expanded(Combination::constant(value))
    }

    pub fn into_expression(self) -> Expression {
        match self {
            Expanded(polynomial) => plain(polynomial.into_numbers()),
            Deferred(formula) => formula.expression,
        }
    }

    pub fn into_expanded(self, at: usize) -> Parsed<Combination> {
        match self {
            Expanded(polynomial) => Ok(polynomial),
            Deferred(_) => Err(Fault::new(at, "this is not multiplied out", "expand it")),
        }
    }

    pub fn into_polynomial(self, field: &Field, at: usize) -> Parsed<Polynomial> {
        field.admit(self.into_expanded(at)?.into_numbers()).map_err(Fault::of(at))
    }

    fn size(&self) -> u64 {
        match self {
            Expanded(polynomial) => weight(polynomial),
            Deferred(formula) => formula.size,
        }
    }
}

pub struct Arithmetic<'a> {
    pub budget: Budget<'a>,
    kinds: Kinds<'a>,
    /// Only single terms are multiplied out.
    pub defers: bool,
}

impl<'a> Arithmetic<'a> {
    /// For a text of so many bytes.
    pub fn new(kinds: Kinds<'a>, length: usize) -> Self {
        Self { budget: Budget::new(&kinds.presentation.field, length), kinds, defers: false }
    }

    pub fn kind(&self, value: &Value) -> Kind {
        match value {
            Expanded(polynomial) => self.kinds.of(polynomial),
            Deferred(formula) => formula.kind.clone(),
        }
    }

    fn joined(&self, left: Value, right: Value, operation: Operation) -> Value {
        let (a, b) = (self.kind(&left), self.kind(&right));
        let kind = match operation {
            Operation::Product => self.kinds.product(a, b),
            Operation::Difference => self.kinds.sum(a, self.kinds.product(Kind::Scalar, b)),
            _ => self.kinds.sum(a, b),
        };
        let size = left.size() + right.size() + 1;
        let mut expression = left.into_expression();
        expression.extend(right.into_expression());
        expression.push(operation);
        Deferred(Box::new(Formula { expression, size, kind }))
    }

    fn raised(&self, base: Value, exponent: u64) -> Value {
        let kind = self.kinds.power(self.kind(&base), exponent);
        let size = base.size() + 1;
        let mut expression = base.into_expression();
        expression.push(Operation::Power(exponent));
        Deferred(Box::new(Formula { expression, size, kind }))
    }

    pub fn negated(&self, value: Value) -> Value {
        match value {
            Expanded(polynomial) => Expanded(-polynomial),
            deferred => self.joined(Expanded(-Combination::one()), deferred, Operation::Product),
        }
    }

    pub fn add(&mut self, sum: Value, more: Value, negated: bool, at: usize) -> Parsed<Value> {
        Ok(match (sum, more) {
            (Expanded(sum), Expanded(more)) => {
                let more = if negated { -more } else { more };
                Expanded(self.budget.add(sum, more).map_err(Fault::of(at))?)
            }
            (Expanded(zero), more) if zero.is_empty() && negated => self.negated(more),
            (Expanded(zero), more) if zero.is_empty() => more,
            (sum, more) if negated => self.joined(sum, more, Operation::Difference),
            (sum, more) => self.joined(sum, more, Operation::Sum),
        })
    }

    /// Pays for a polynomial that was made from another, as a short text can ask for many.
    pub fn copy(&mut self, polynomial: Combination, at: usize) -> Parsed<Value> {
        self.budget.spend(weight(&polynomial)).map_err(Fault::of(at))?;
        Ok(Expanded(polynomial))
    }

    pub fn multiply(&mut self, a: Value, b: Value, at: usize) -> Parsed<Value> {
        let product = match (a, b) {
            (Expanded(a), Expanded(b)) if !self.defers || a.len().max(b.len()) <= 1 => {
                self.budget.multiply(a, &b).map(Expanded)
            }
            (a, b) => self.budget.spend(b.size()).map(|()| self.joined(a, b, Operation::Product)),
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
            base => Ok(self.raised(base, exponent)),
        }
    }
}

//! The values that the grammar computes with. In a query that is too large to multiply out,
//! products and powers are left as they were written.

use super::error::{Fault, Parsed};
use super::expansion::{Budget, TERMS_PER_UNIT, constant};
use crate::field::Field;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Expression, Operation, Polynomial};

#[derive(Clone)]
pub enum Value {
    Expanded(Polynomial),
    Deferred(Expression),
}
use Value::{Deferred, Expanded};

impl Value {
    pub fn into_expression(self) -> Expression {
        match self {
            Expanded(polynomial) => vec![Operation::Polynomial(polynomial)],
            Deferred(expression) => expression,
        }
    }

    pub fn into_polynomial(self, field: &Field) -> Parsed<Polynomial> {
        match self {
            Expanded(polynomial) => field.admitted(&polynomial).map_err(Fault::of(0)),
            Deferred(_) => Err(Fault::new(0, "this is not multiplied out", "expand it")),
        }
    }

    fn joined(self, right: Self, operation: Operation) -> Self {
        let mut expression = self.into_expression();
        expression.extend(right.into_expression());
        expression.push(operation);
        Deferred(expression)
    }

    pub fn negated(self) -> Self {
        match self {
            Expanded(terms) => Expanded(terms.into_iter().map(|(word, c)| (word, -c)).collect()),
            deferred => {
                Expanded(constant(-BigRational::one())).joined(deferred, Operation::Product)
            }
        }
    }

    /// What a copy costs. Nested commutators double an expression at each level.
    fn size(&self) -> u64 {
        let size = |operation: &Operation| match operation {
            Operation::Polynomial(leaf) => weight(leaf),
            _ => 1,
        };
        match self {
            Expanded(polynomial) => weight(polynomial),
            Deferred(expression) => expression.iter().map(size).sum(),
        }
    }
}

fn weight(polynomial: &Polynomial) -> u64 {
    let bits = |c: &BigRational| c.numer().bits() + c.denom().bits();
    polynomial.iter().map(|(word, c)| 1 + word.len() as u64 / 32 + bits(c) / 512).sum()
}

pub struct Arithmetic {
    budget: Budget,
    defers: bool,
}

impl Arithmetic {
    /// All its values are expanded.
    pub fn expanding(text: &str, field: &Field) -> Self {
        Self { budget: Budget::for_text(text, field), defers: false }
    }

    /// It multiplies out single terms alone.
    pub fn deferring(text: &str, field: &Field) -> Self {
        Self { budget: Budget::for_text(text, field), defers: true }
    }

    pub fn field(&self) -> &Field {
        &self.budget.field
    }

    pub fn add(&mut self, sum: Value, more: Value, negated: bool, at: usize) -> Parsed<Value> {
        Ok(match (sum, more) {
            (Expanded(mut sum), Expanded(more)) => {
                for (word, coefficient) in more {
                    // The field keeps each sum on the way, and these can grow.
                    let kept = sum.get(&word).map_or(0, |old| self.field().size(old).0);
                    self.budget.spend(kept / TERMS_PER_UNIT, at)?;
                    let coefficient = if negated { -coefficient } else { coefficient };
                    self.field().add_term(&mut sum, word, coefficient).map_err(Fault::of(at))?;
                }
                Expanded(sum)
            }
            (Expanded(zero), more) if zero.is_empty() && negated => more.negated(),
            (Expanded(zero), more) if zero.is_empty() => more,
            (sum, more) if negated => sum.joined(more, Operation::Difference),
            (sum, more) => sum.joined(more, Operation::Sum),
        })
    }

    /// Pays for a polynomial that was made from another, as a short text can ask for many.
    pub fn copy(&mut self, polynomial: Polynomial, at: usize) -> Parsed<Value> {
        self.budget.spend(weight(&polynomial), at).map(|()| Expanded(polynomial))
    }

    pub fn difference(&mut self, a: Polynomial, b: &Polynomial, at: usize) -> Parsed<Polynomial> {
        let b = self.copy(b.clone(), at)?;
        let difference = self.add(Expanded(a), b, true, at)?;
        difference.into_polynomial(self.field())
    }

    pub fn multiply(&mut self, a: Value, b: Value, at: usize) -> Parsed<Value> {
        match (a, b) {
            (Expanded(a), Expanded(b)) if !self.defers || a.len().max(b.len()) <= 1 => {
                self.budget.multiply(a, &b, at).map(Expanded)
            }
            (a, b) => self.budget.spend(b.size(), at).map(|()| a.joined(b, Operation::Product)),
        }
    }

    pub fn power(&mut self, base: Value, exponent: u64, at: usize) -> Parsed<Value> {
        let is_number = |base: &Polynomial| base.keys().all(Vec::is_empty);
        match base {
            Expanded(base) if !self.defers || is_number(&base) => {
                self.budget.power(&base, exponent, at).map(Expanded)
            }
            Expanded(base) if base.len() == 1 && exponent <= SHORT_POWER => {
                self.budget.power(&base, exponent, at).map(Expanded)
            }
            _ if exponent == 0 => Ok(Expanded(constant(BigRational::one()))),
            base => {
                let mut expression = base.into_expression();
                expression.push(Operation::Power(exponent));
                Ok(Deferred(expression))
            }
        }
    }
}

/// Up to here, reducing the power of a term at once costs less than a pass for each squaring.
const SHORT_POWER: u64 = 16;

//! Evaluates an expression modulo an ideal, reducing after each multiplication.

use crate::budget::{Budget, Excess};
use crate::combination::Combination;
use crate::error::Error;
use crate::field::Field;
use sigcert_format::{Expression, Operation, Polynomial, Problem, Side};

/// What becomes of the products in an expression.
pub trait Reduction {
    /// Something that equals the product modulo the ideal.
    fn reduce(&mut self, product: Combination, is_square: bool) -> Result<Combination, Error>;

    /// Whether to square `power`, which is `base` to this exponent, and not to go on one factor at a time.
    fn squares(&self, _power: &Combination, _base: &Combination, _exponent: u64) -> bool {
        true
    }

    /// The error for a product that is not made.
    fn refusal(&self, excess: Excess) -> Error {
        Error::TooLarge(excess.to_string())
    }
}

/// The expression that is this polynomial.
pub fn plain(polynomial: Polynomial) -> Expression {
    vec![Operation::Polynomial(polynomial)]
}

pub fn as_plain(expression: &Expression) -> Option<&Polynomial> {
    if let [Operation::Polynomial(polynomial)] = &expression[..] { Some(polynomial) } else { None }
}

/// Says what is wrong with an expression that cannot be asked.
pub fn validate(problem: &Problem, expression: &Expression) -> Result<(), &'static str> {
    let ill_formed = "is not a well-formed expression";
    let mut depth = 0usize;
    for operation in expression {
        let operands = match operation {
            Operation::Polynomial(leaf) if problem.admits(leaf) => 0,
            Operation::Polynomial(_) => {
                return Err("has an undeclared letter, a zero term or a bad denominator");
            }
            Operation::Power(1..) => 1,
            Operation::Sum | Operation::Difference | Operation::Product => 2,
            _ => return Err(ill_formed),
        };
        depth = depth.checked_sub(operands).ok_or(ill_formed)? + 1;
    }
    if depth != 1 {
        return Err(ill_formed);
    } else if problem.side != Side::TwoSided && as_plain(expression).is_none() {
        return Err("must be multiplied out, as the ideal is one-sided");
    }
    Ok(())
}

/// The value of a valid expression. Its last sum is not reduced.
pub fn evaluate(
    field: &Field,
    expression: &Expression,
    reduction: &mut impl Reduction,
) -> Result<Combination, Error> {
    let mut evaluation = Evaluation { field, reduction };
    let mut stack = Vec::new();
    for operation in expression {
        let mut operand = || stack.pop().unwrap_or_default();
        let value = match operation {
            Operation::Polynomial(leaf) => Combination::numbered(field.admit(leaf.clone())?),
            &Operation::Power(exponent) => evaluation.power(&operand(), exponent)?,
            of_two => {
                let right = operand();
                let left = operand();
                match of_two {
                    Operation::Product => evaluation.multiply(left, &right, false)?,
                    Operation::Difference => left.plus(field, -right)?,
                    _ => left.plus(field, right)?,
                }
            }
        };
        stack.push(value);
    }
    Ok(stack.pop().unwrap_or_default())
}

struct Evaluation<'a, R> {
    field: &'a Field,
    reduction: &'a mut R,
}

impl<R: Reduction> Evaluation<'_, R> {
    /// Goes through the leading parts of the exponent's binary digits.
    fn power(&mut self, base: &Combination, exponent: u64) -> Result<Combination, Error> {
        let mut power = base.clone();
        let mut reached = 1u64;
        for target in (0..exponent.ilog2()).rev().map(|dropped| exponent >> dropped) {
            if self.reduction.squares(&power, base, reached) {
                power = self.multiply(power.clone(), &power, true)?;
                reached *= 2;
            }
            while reached < target {
                power = self.multiply(power, base, false)?;
                reached += 1;
            }
        }
        Ok(power)
    }

    /// Each product is within the limits that a short text has.
    fn multiply(
        &mut self,
        left: Combination,
        right: &Combination,
        is_square: bool,
    ) -> Result<Combination, Error> {
        let product = Budget::new(self.field, 0).multiply(left, right);
        let product = product.map_err(|excess| self.reduction.refusal(excess))?;
        self.reduction.reduce(product, is_square)
    }
}

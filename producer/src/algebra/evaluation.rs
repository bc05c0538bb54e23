//! Evaluates an expression modulo an ideal, reducing after each multiplication.

use crate::algebra::budget::{Budget, Excess};
use crate::algebra::combination::Combination;
use crate::algebra::field::Field;
use crate::algebra::{Algebra, MALFORMED};
use crate::error::Error;
use sigcert_format::{Expression, Formula, Operation, Polynomial, Problem, Query, Side, answers};
use std::fmt::Display;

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

/// The polynomials, unless one of the expressions is more than that.
pub fn all_plain(expressions: &[Expression]) -> Option<Vec<Polynomial>> {
    expressions.iter().map(|expression| as_plain(expression).cloned()).collect()
}

/// What a document was asked, each with the query that has the answer.
pub fn questions_in<'a>(
    queries: &'a [Query],
    formulas: &'a [Formula],
) -> impl Iterator<Item = (Expression, &'a Query)> {
    answers(queries, formulas).map(|(formula, query)| {
        let question = formula.map(|formula| formula.expression.clone());
        (question.unwrap_or_else(|| plain(query.polynomial.clone())), query)
    })
}

impl Algebra {
    /// A caller's questions as the field writes them, unless one of them cannot be asked.
    pub(crate) fn admit(&self, questions: &[Expression]) -> Result<Vec<Expression>, Error> {
        let admit = |(question, number)| self.admit_one(question, format_args!("query {number}"));
        questions.iter().zip(1..).map(admit).collect()
    }

    /// `name` is what a refusal calls it.
    pub(crate) fn admit_one(
        &self,
        question: &Expression,
        name: impl Display,
    ) -> Result<Expression, Error> {
        let mut question = question.clone();
        for operation in &mut question {
            if let Operation::Polynomial(leaf) = operation {
                *leaf = self.field().admit(std::mem::take(leaf))?;
            }
        }
        validate(self.problem(), &question)
            .map_err(|reason| Error::Options(format!("{name} {reason}")))?;
        Ok(question)
    }

    /// The value of an admitted expression. Its last sum is not reduced.
    pub(crate) fn evaluate(
        &self,
        expression: &Expression,
        reduction: &mut impl Reduction,
    ) -> Result<Combination, Error> {
        let field = self.field();
        let mut evaluation = Evaluation { field, reduction };
        let mut stack = Vec::new();
        for operation in expression {
            let mut operand = || stack.pop().unwrap_or_default();
            let value = match operation {
                Operation::Polynomial(leaf) => Combination::numbered(leaf.clone()),
                &Operation::Power(exponent) => evaluation.power(&operand(), exponent)?,
                of_two => {
                    let right = operand();
                    let left = operand();
                    match of_two {
                        Operation::Product => evaluation.multiply(left, &right, false)?,
                        Operation::Difference => left.minus(field, right)?,
                        _ => left.plus(field, right)?,
                    }
                }
            };
            stack.push(value);
        }
        Ok(stack.pop().unwrap_or_default())
    }
}

/// Says what is wrong with an expression that cannot be asked.
fn validate(problem: &Problem, expression: &Expression) -> Result<(), &'static str> {
    let ill_formed = "is not a well-formed expression";
    let mut depth = 0usize;
    for operation in expression {
        let operands = match operation {
            Operation::Polynomial(leaf) if problem.admits(leaf) => 0,
            Operation::Polynomial(_) => return Err(MALFORMED),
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

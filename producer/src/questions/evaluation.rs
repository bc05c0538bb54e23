//! Evaluates an expression, reducing after each multiplication.

use super::answering::Answer;
use super::as_plain;
use super::reducer::Reducer;
use crate::error::Error;
use crate::input::product_within_limits;
use sigcert_format::{Expression, Operation, Polynomial, Problem, Side};

/// The square of more terms than this is over the limit on one product.
const MOST_TERMS_TO_SQUARE: usize = 500;
/// Each is a query in the certificate. A power that needs more has long remainders too.
const MOST_MULTIPLICATIONS: usize = 10_000;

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

/// The expression must be valid.
pub fn evaluate(expression: &Expression, reducer: &mut Reducer) -> Result<Answer, Error> {
    let answer = Answer { question: expression.clone(), squarings: vec![], queries: vec![] };
    let mut evaluation = Evaluation { reducer, answer };
    let mut stack: Vec<Polynomial> = Vec::new();
    for operation in expression {
        let mut operand = || stack.pop().unwrap_or_default();
        let value = match operation {
            Operation::Polynomial(leaf) => leaf.clone(),
            &Operation::Power(exponent) => evaluation.power(&operand(), exponent)?,
            Operation::Product => {
                let right = operand();
                evaluation.multiply(operand(), &right, false)?
            }
            sum_or_difference => {
                let right = operand();
                let mut sum = operand();
                let negated = *sum_or_difference == Operation::Difference;
                for (word, coefficient) in right {
                    evaluation.reducer.options.field.add_term(
                        &mut sum,
                        word,
                        if negated { -coefficient } else { coefficient },
                    )?;
                }
                sum
            }
        };
        stack.push(value);
    }
    evaluation.answer.queries.extend(evaluation.reducer.reduce(&stack)?);
    Ok(evaluation.answer)
}

struct Evaluation<'a, 'r> {
    reducer: &'a mut Reducer<'r>,
    answer: Answer,
}

impl Evaluation<'_, '_> {
    /// Goes through the leading parts of the exponent's binary digits. It doubles by squaring where
    /// that takes fewer products of terms than one factor at a time does.
    fn power(&mut self, base: &Polynomial, exponent: u64) -> Result<Polynomial, Error> {
        let mut power = base.clone();
        let mut reached = 1u64;
        for target in (0..exponent.ilog2()).rev().map(|dropped| exponent >> dropped) {
            let is_cheaper = power.len() as u64 <= reached.saturating_mul(base.len() as u64);
            if is_cheaper && power.len() <= MOST_TERMS_TO_SQUARE {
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

    fn multiply(
        &mut self,
        left: Polynomial,
        right: &Polynomial,
        is_squaring: bool,
    ) -> Result<Polynomial, Error> {
        let too_large = |reason: &str| {
            Error::TooLarge(format!("a query is too large, even with its parts reduced: {reason}"))
        };
        if self.answer.squarings.len() == MOST_MULTIPLICATIONS {
            return Err(too_large(&format!(
                "it takes over {MOST_MULTIPLICATIONS} multiplications"
            )));
        }
        let product = product_within_limits(&self.reducer.options.field, left, right)
            .map_err(|reason| too_large(&reason))?;
        let query = self.reducer.reduce(&[product])?.remove(0);
        let remainder = self.reducer.remainder(&query);
        self.answer.queries.push(query);
        self.answer.squarings.push(is_squaring);
        Ok(remainder)
    }
}

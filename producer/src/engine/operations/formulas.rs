//! Proves the value of an expression, with a query for each product in it.

use super::reducer::Reduces;
use crate::algebra::Algebra;
use crate::algebra::budget::Excess;
use crate::algebra::combination::Combination;
use crate::algebra::evaluation::Reduction;
use crate::error::Error;
use sigcert_format::{Expression, Query};
use std::fmt::Display;

/// The square of more terms than this is over the limit on one product.
const MOST_TERMS_TO_SQUARE: usize = 500;
/// Each is a query in the certificate. A power that needs more has long remainders too.
const MOST_MULTIPLICATIONS: usize = 10_000;

/// A question with its proof. The last query has the answer.
pub struct Answer {
    pub question: Expression,
    pub squarings: Vec<bool>,
    pub queries: Vec<Query>,
}

/// The expression must be valid.
pub fn evaluate(
    algebra: &Algebra,
    expression: &Expression,
    reducer: &mut dyn Reduces,
) -> Result<Answer, Error> {
    let answer = Answer { question: expression.clone(), squarings: vec![], queries: vec![] };
    let mut proving = Proving { reducer, answer };
    let value = algebra.evaluate(expression, &mut proving)?;
    proving.answer.queries.extend(proving.reducer.reduce(vec![value.into_numbers()])?);
    Ok(proving.answer)
}

struct Proving<'a> {
    reducer: &'a mut dyn Reduces,
    answer: Answer,
}

impl Reduction for Proving<'_> {
    fn reduce(&mut self, product: Combination, is_square: bool) -> Result<Combination, Error> {
        if self.answer.squarings.len() == MOST_MULTIPLICATIONS {
            return Err(too_large(format!("it takes over {MOST_MULTIPLICATIONS} multiplications")));
        }
        let query = self.reducer.reduce(vec![product.into_numbers()])?.remove(0);
        let remainder = self.reducer.remainder(&query);
        self.answer.queries.push(query);
        self.answer.squarings.push(is_square);
        Ok(remainder)
    }

    /// The certificate holds every product, so the way with fewer products of terms is taken.
    fn squares(&self, power: &Combination, base: &Combination, exponent: u64) -> bool {
        let is_cheaper = power.len() as u64 <= exponent.saturating_mul(base.len() as u64);
        is_cheaper && power.len() <= MOST_TERMS_TO_SQUARE
    }

    fn refusal(&self, excess: Excess) -> Error {
        too_large(excess)
    }
}

fn too_large(reason: impl Display) -> Error {
    Error::TooLarge(format!("a query is too large, even with its parts reduced: {reason}"))
}

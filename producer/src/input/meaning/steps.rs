//! The value of an expression that a program gives in postfix steps, and not as text.

use super::Reader;
use super::value::Value;
use crate::algebra::combination::Combination;
use crate::algebra::field::Coefficient;
use crate::input::error::{Fault, Parsed};
use num_rational::BigRational;
use sigcert_format::{Polynomial, Word};

/// Steps have no place in a text.
const NOWHERE: usize = 0;
/// A term takes about so many bytes as text.
const BYTES_OF_A_STEP: usize = 16;

/// Each takes its operands from a stack, and puts its value there.
#[derive(Clone, Debug)]
pub enum Step {
    /// A product of letters.
    Word(Word),
    /// The parameter at this position. A root has the position 0.
    Parameter(usize),
    /// A fraction, also over GF(p).
    Number(BigRational),
    /// One of the algebra itself.
    Polynomial(Polynomial),
    /// Of so many values.
    Sum(usize),
    /// Of so many values, with the earliest on the left.
    Product(usize),
    /// With an exponent that is not negative.
    Power(u64),
    /// Of a scalar, or of a term whose letters are invertible.
    Inverse,
    /// Of a scalar.
    Reciprocal,
    /// With the scalars conjugated.
    Adjoint,
    /// Leaves a value as it is, if it is in the algebra or in the module.
    Unmixed,
}

impl Step {
    /// About the bytes that it would take as text, which decide how much it may cost.
    pub(crate) fn length(&self) -> usize {
        let of_number = |it: &BigRational| (it.numer().bits() + it.denom().bits()) as usize / 3;
        let of_term = |(word, value): (&Word, _)| BYTES_OF_A_STEP + word.len() + of_number(value);
        match self {
            Self::Word(word) => BYTES_OF_A_STEP + word.len(),
            Self::Number(number) => BYTES_OF_A_STEP + of_number(number),
            Self::Polynomial(polynomial) => polynomial.iter().map(of_term).sum(),
            _ => 1,
        }
    }
}

impl Reader<'_> {
    /// The one value that the steps leave.
    pub fn follow(&mut self, steps: &[Step]) -> Parsed<Value> {
        let mut stack = Vec::new();
        for step in steps {
            let value = self.take_step(step, &mut stack)?;
            stack.push(value);
        }
        stack.pop().filter(|_| stack.is_empty()).ok_or_else(ill_formed)
    }

    /// By halves, since a field with parameters keeps each sum on the way.
    fn sum_of(&mut self, mut values: Vec<Value>) -> Parsed<Value> {
        if values.len() < 2 {
            return Ok(values.pop().unwrap_or(Value::Expanded(Combination::zero())));
        }
        let later = values.split_off(values.len() / 2);
        let (left, right) = (self.sum_of(values)?, self.sum_of(later)?);
        self.arithmetic.add(left, right, false, NOWHERE)
    }

    fn take_step(&mut self, step: &Step, stack: &mut Vec<Value>) -> Parsed<Value> {
        let problem = &self.presentation.problem;
        let field = self.field();
        let is_declared = |&letter| usize::from(letter) < problem.variables.len();
        match *step {
            Step::Word(ref word) if word.iter().all(is_declared) => {
                Ok(Value::Expanded(Combination::term(word.clone(), Coefficient::one())))
            }
            Step::Polynomial(ref own) if problem.admits(own) => {
                let own = field.admit(own.clone()).map_err(Fault::of(NOWHERE))?;
                Ok(Value::Expanded(Combination::numbered(own)))
            }
            Step::Word(_) | Step::Polynomial(_) => Err(ill_formed()),
            Step::Parameter(position) => {
                field.generator(position).map(Value::constant).map_err(Fault::of(NOWHERE))
            }
            Step::Number(ref number) => self.constant(number.clone(), NOWHERE),
            Step::Sum(count) => self.sum_of(last(stack, count)?.collect()),
            Step::Product(count) => {
                let mut factors = last(stack, count)?;
                let first = factors.next().unwrap_or(Value::Expanded(Combination::one()));
                factors
                    .try_fold(first, |left, right| self.arithmetic.multiply(left, right, NOWHERE))
            }
            Step::Power(exponent) => self.arithmetic.power(top(stack)?, exponent, NOWHERE),
            Step::Inverse => self.inverse(&top(stack)?, NOWHERE),
            Step::Reciprocal => self.reciprocal(&top(stack)?, NOWHERE),
            Step::Adjoint => self.adjoint(top(stack)?, NOWHERE),
            Step::Unmixed => top(stack).and_then(|it| self.refuse_mixed(&it, NOWHERE).map(|()| it)),
        }
    }
}

fn top(stack: &mut Vec<Value>) -> Parsed<Value> {
    stack.pop().ok_or_else(ill_formed)
}

fn last(stack: &mut Vec<Value>, count: usize) -> Parsed<std::vec::Drain<'_, Value>> {
    let start = stack.len().checked_sub(count).ok_or_else(ill_formed)?;
    Ok(stack.drain(start..))
}

fn ill_formed() -> Fault {
    Fault::new(NOWHERE, "the steps are no expression in this algebra", "correct them")
}

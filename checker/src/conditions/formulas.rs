//! Each formula equals the last of its queries modulo the ideal, given that the queries are true.

use crate::failure::{Checked, Condition::*};
use crate::machinery::{Loops, Values};
use sigcert_format::{Certificate, Formula, Operation, Side};

pub fn check(
    certificate: &Certificate,
    formulas: &[Formula],
    values: &impl Values,
    loops: Loops,
) -> Checked {
    loops.for_all(formulas.len(), |index| {
        let formula = &formulas[index];
        let place = || format!("formula {}", index + 1);
        OneSidedFormula.unless(certificate.problem.side == Side::TwoSided, place)?;
        let own = formula.queries();
        let is_apart = index == 0 || formulas[index - 1].queries().end <= own.start;
        FormulaQueries.unless(is_apart && own.end <= certificate.queries.len(), place)?;
        Evaluation { certificate, formula, values, place: place(), done: 0 }.check()
    })
}

struct Evaluation<'a, V> {
    certificate: &'a Certificate,
    formula: &'a Formula,
    values: &'a V,
    place: String,
    /// The number of multiplications so far.
    done: usize,
}

impl<V: Values> Evaluation<'_, V> {
    fn check(mut self) -> Checked {
        let mut stack = Vec::new();
        for operation in &self.formula.expression {
            let value = self.apply(operation, &mut stack)?;
            stack.push(value);
        }
        let [whole] = &stack[..] else { return Err(Expression.at(self.place)) };
        Multiplications.unless(self.done == self.formula.squarings.len(), || self.place.clone())?;
        self.reduced(whole).map(|_| ())
    }

    fn apply(&mut self, operation: &Operation, stack: &mut Vec<V::Value>) -> Checked<V::Value> {
        let ill_formed = || Expression.at(self.place.clone());
        let mut operand = || stack.pop().ok_or_else(ill_formed);
        match operation {
            Operation::Polynomial(leaf) if self.certificate.problem.admits(leaf) => {
                self.values.stated(leaf)
            }
            Operation::Sum => {
                let right = operand()?;
                self.values.sum(&operand()?, 1, &right)
            }
            Operation::Difference => {
                let right = operand()?;
                self.values.sum(&operand()?, -1, &right)
            }
            Operation::Product => {
                let right = operand()?;
                let left = operand()?;
                Multiplications.unless(!self.is_squaring()?, || self.place.clone())?;
                self.multiply(&left, &right)
            }
            Operation::Power(1) => operand(),
            &Operation::Power(exponent @ 2..) => {
                let base = operand()?;
                self.power(&base, exponent)
            }
            _ => Err(ill_formed()),
        }
    }

    fn power(&mut self, base: &V::Value, exponent: u64) -> Checked<V::Value> {
        let mut power = base.clone();
        let mut reached = 1;
        while reached < exponent {
            let (factor, gain) = if self.is_squaring()? { (&power, reached) } else { (base, 1) };
            Multiplications.unless(gain <= exponent - reached, || self.place.clone())?;
            power = self.multiply(&power, factor)?;
            reached += gain;
        }
        Ok(power)
    }

    /// Of the next multiplication, which the formula must list.
    fn is_squaring(&self) -> Checked<bool> {
        let listed = self.formula.squarings.get(self.done).copied();
        listed.ok_or_else(|| Multiplications.at(self.place.clone()))
    }

    fn multiply(&mut self, left: &V::Value, right: &V::Value) -> Checked<V::Value> {
        let remainder = self.reduced(&self.values.product(left, right)?)?;
        self.done += 1;
        Ok(remainder)
    }

    /// The remainder of the next query, which must ask about this very value.
    fn reduced(&self, value: &V::Value) -> Checked<V::Value> {
        let index = self.formula.queries().start + self.done;
        let query = &self.certificate.queries[index];
        let place = || format!("{}, query {}", self.place, index + 1);
        let difference = self.values.sum(value, -1, &self.values.stated(&query.polynomial)?)?;
        FormulaValue.unless(V::is_zero(&difference), place)?;
        self.values.remainder(self.certificate, query)
    }
}

//! Random nonzero solutions of a sparse linear system modulo a prime, with no fill-in.
//!
//! Most unknowns follow from a few parameters, one row at a time. The parameters are guessed, and
//! a row that the guess violates becomes a dense constraint on the next guess.

use super::cocycles::System;
use super::plan::{Plan, Substitution};
use crate::algebra::primes::PrimeField;
use std::collections::VecDeque;

/// Bounds the memory of the constraints, and the time that adding one takes.
const MOST_DENSE_ENTRIES: usize = 1 << 20;
/// Each free parameter exceeds the last by at most this: small to read, yet few sums agree.
const SPREAD: u64 = 16;
const TERM_STEPS: u64 = 4;

pub enum Attempt {
    Solved(Vec<u64>),
    Failed,
    /// Only 0 is a solution, or the system is too large.
    Hopeless,
}

pub struct Solver {
    system: System,
    field: PrimeField,
    parameters: Vec<usize>,
    substitutions: Vec<Substitution>,
    unused_rows: VecDeque<usize>,
    /// For each parameter, the constraint that has its pivot there, in reduced echelon form.
    constraints: Vec<Option<Vec<u64>>>,
    rank: usize,
    random: fastrand::Rng,
}

impl Solver {
    pub fn new(Plan { system, field, parameters, substitutions, .. }: Plan) -> Self {
        let mut is_used = vec![false; system.rows()];
        substitutions.iter().for_each(|substitution| is_used[substitution.row] = true);
        Self {
            unused_rows: (0..system.rows()).filter(|&row| !is_used[row]).collect(),
            constraints: vec![None; parameters.len()],
            rank: 0,
            random: fastrand::Rng::with_seed(system.terms.len() as u64),
            system,
            field,
            parameters,
            substitutions,
        }
    }

    /// At least the dimension of the solutions.
    pub fn freedom(&self) -> usize {
        self.parameters.len() - self.rank
    }

    pub fn attempt(&mut self, steps: &mut u64) -> Attempt {
        if self.freedom() == 0 || self.rank * self.parameters.len() > MOST_DENSE_ENTRIES {
            return Attempt::Hopeless;
        }
        let values = self.guess(steps);
        // The rows that held last time are likely to hold again, so they come last.
        for _ in 0..self.unused_rows.len() {
            let row = self.unused_rows[0];
            self.unused_rows.rotate_left(1);
            if self.evaluate(row, &values, steps) != 0 {
                let constraint = self.in_parameters(row, steps);
                self.constrain(constraint, steps);
                return Attempt::Failed;
            }
        }
        Attempt::Solved(values)
    }

    fn guess(&mut self, steps: &mut u64) -> Vec<u64> {
        let mut values = vec![0; self.system.is_zero.len()];
        *steps += 200 + (values.len() + 2 * self.rank * self.freedom()) as u64;
        let free = self.free_values();
        let factors: Vec<_> = free.iter().map(|&(at, x)| (at, self.field.factor(x))).collect();
        for &(place, value) in &free {
            values[self.parameters[place]] = value;
        }
        for (&unknown, constraint) in self.parameters.iter().zip(&self.constraints) {
            let Some(row) = constraint else { continue };
            let add = |sum, &(at, x): &(usize, _)| self.field.multiply_add(sum, x, row[at]);
            values[unknown] = negative(self.field, factors.iter().fold(0, add));
        }
        *steps += 20 * self.parameters.len() as u64;
        for &Substitution { unknown, row, reciprocal } in &self.substitutions {
            let others = self.evaluate(row, &values, steps);
            values[unknown] = times(self.field, reciprocal, negative(self.field, others));
        }
        values
    }

    /// Small values for the parameters that have no constraint, not all 0.
    fn free_values(&mut self) -> Vec<(usize, u64)> {
        let places = (0..self.parameters.len()).filter(|&at| self.constraints[at].is_none());
        let rise = |value: &mut u64, place| {
            *value = (*value + self.random.u64(1..=SPREAD)) % self.field.prime;
            Some((place, *value))
        };
        let mut free: Vec<_> = places.scan(0, rise).collect();
        if free.iter().all(|&(_, value)| value == 0) {
            free[0].1 = 1;
        }
        free
    }

    fn evaluate(&self, row: usize, values: &[u64], steps: &mut u64) -> u64 {
        let terms = self.system.row(row);
        *steps += TERM_STEPS * (2 + terms.len() as u64);
        terms.iter().fold(0, |sum, term| {
            let value = values[term.unknown as usize];
            self.field.add(sum, times(self.field, term.residue(self.field), value))
        })
    }

    /// Substitutes, from the last unknown to the first, until only parameters are left.
    fn in_parameters(&self, row: usize, steps: &mut u64) -> Vec<u64> {
        let field = self.field;
        let mut weights = vec![0; self.system.is_zero.len()];
        *steps += (weights.len() + 2 * self.substitutions.len()) as u64;
        let mut add_row = |weights: &mut [u64], row, multiple| {
            for term in self.system.row(row) {
                *steps += 2 * TERM_STEPS;
                let weight = &mut weights[term.unknown as usize];
                *weight = field.add(*weight, times(field, term.residue(field), multiple));
            }
        };
        add_row(&mut weights, row, 1);
        for &Substitution { unknown, row, reciprocal } in self.substitutions.iter().rev() {
            let weight = weights[unknown];
            if weight != 0 {
                add_row(&mut weights, row, times(field, reciprocal, negative(field, weight)));
            }
        }
        self.parameters.iter().map(|&unknown| weights[unknown]).collect()
    }

    fn constrain(&mut self, mut new: Vec<u64>, steps: &mut u64) {
        let field = self.field;
        *steps += 300 + 10 * new.len() as u64;
        for (pivot, old) in self.constraints.iter().enumerate() {
            old.iter().for_each(|old| eliminate(field, &mut new, pivot, old, steps));
        }
        let Some(pivot) = new.iter().rposition(|&entry| entry != 0) else { return };
        let scale = field.factor(field.inverse(new[pivot]));
        new.iter_mut().for_each(|entry| *entry = field.multiply_add(0, scale, *entry));
        for old in self.constraints.iter_mut().flatten() {
            eliminate(field, old, pivot, &new, steps);
        }
        self.constraints[pivot] = Some(new);
        self.rank += 1;
    }
}

/// Clears an entry of `row` by a row that has 1 there and ends there.
fn eliminate(field: PrimeField, row: &mut [u64], pivot: usize, by: &[u64], steps: &mut u64) {
    if row[pivot] != 0 {
        let factor = field.factor(negative(field, row[pivot]));
        for (entry, &other) in row.iter_mut().zip(&by[..=pivot]) {
            *entry = field.multiply_add(*entry, factor, other);
        }
        *steps += 20 + 2 * pivot as u64;
    }
}

fn negative(field: PrimeField, value: u64) -> u64 {
    if value == 0 { 0 } else { field.prime - value }
}

/// Most coefficients are ±1, which need no division.
fn times(field: PrimeField, coefficient: u64, value: u64) -> u64 {
    match coefficient {
        1 => value,
        _ if coefficient == field.prime - 1 => negative(field, value),
        _ => field.multiply(coefficient, value),
    }
}

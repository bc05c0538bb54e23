//! Finds the exact multipliers for the multiples that the search has chosen, by solving one linear
//! equation for each word.

use super::arithmetic::Arithmetic;
use super::relations::integers;
use super::sum::{Product, Sum};
use super::work::Work;
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::stopping::go_on;
use crate::error::Error;
use sigcert_format::{Polynomial, Word};
use std::collections::{BTreeMap, BTreeSet};

/// A product and a sum of two short numbers.
const WORK_PER_OPERATION: u64 = 12;
/// The unknown whose value is 1.
const CONSTANT: usize = usize::MAX;

/// By unknown. Its value is zero.
type Equation = Combination<usize>;

pub type ExactSum = Vec<(Product, Coefficient)>;

/// The query with its denominators cleared, as a sum of these multiples. `None` if it is no such sum,
/// or if the work runs out.
pub fn solve(
    algebra: &Algebra,
    query: &Polynomial,
    sum: &Sum,
    work: &mut Work,
) -> Result<Option<ExactSum>, Error> {
    let field = algebra.field();
    let mut system = System::new(field, equations(algebra, query, sum, work)?, sum.len());
    let mut solved = Vec::new();
    while let Some(equation) = system.take_shortest() {
        go_on()?;
        let Some(unknown) = system.pivot(&equation).filter(|_| !work.is_spent()) else {
            return Ok(None);
        };
        let value = solved_for(field, equation, unknown)?;
        system.substitute(unknown, &value, work)?;
        solved.push((unknown, value));
    }
    let mut values = Combination::term(CONSTANT, Coefficient::one());
    for (unknown, value) in solved.into_iter().rev() {
        for (other, factor) in value {
            let Some(known) = values.get(&other) else { continue };
            values.add_term(field, unknown, product(field, known, &factor, work)?)?;
        }
    }
    let term = |(unknown, product): (usize, &Product)| {
        Some((product.clone(), values.get(&unknown)?.clone()))
    };
    Ok(Some(sum.keys().enumerate().filter_map(term).collect()))
}

fn equations(
    algebra: &Algebra,
    query: &Polynomial,
    sum: &Sum,
    work: &mut Work,
) -> Result<Vec<Equation>, Error> {
    let field = algebra.field();
    let problem = algebra.problem();
    let terms = |polynomial: &Polynomial| {
        let words = polynomial.keys().map(|word| problem.tagged(word));
        Vec::from_iter(words.zip(field.numbers(&integers(polynomial))))
    };
    let mut generators = BTreeMap::new();
    let mut by_word = BTreeMap::<Word, Equation>::new();
    for (word, value) in terms(query) {
        by_word.entry(word).or_default().add_term(field, CONSTANT, field.negate(value))?;
    }
    for (unknown, product) in sum.keys().enumerate() {
        let generator = product.generator;
        for (word, value) in
            generators.entry(generator).or_insert_with(|| terms(&problem.generators[generator]))
        {
            work.spend(WORK_PER_OPERATION as usize);
            by_word.entry(product.around(word)).or_default().add_term(
                field,
                unknown,
                value.clone(),
            )?;
        }
    }
    Ok(by_word.into_values().collect())
}

/// What the unknown equals, in terms of the others.
fn solved_for(field: &Field, equation: Equation, unknown: usize) -> Result<Equation, Error> {
    let factor = field.negate(field.invert(&equation[&unknown])?);
    let others = equation.into_iter().filter(|term| term.0 != unknown);
    others.map(|(other, value)| Ok((other, field.multiply(&value, &factor)?))).collect()
}

fn product(
    field: &Field,
    a: &Coefficient,
    b: &Coefficient,
    work: &mut Work,
) -> Result<Coefficient, Error> {
    let [of_a, of_b] = [a, b].map(|it| field.size(it)).map(|size| size.terms * size.words);
    work.spend(WORK_PER_OPERATION.saturating_add(of_a.saturating_mul(of_b)) as usize);
    field.multiply(a, b)
}

/// The equations that are left. The shortest is solved first, which keeps the others short.
struct System<'a> {
    field: &'a Field,
    equations: Vec<Equation>,
    /// The length and the position of each that is not 0 = 0.
    by_length: BTreeSet<(usize, usize)>,
    /// For each unknown, the equations that have had it.
    users: Vec<Vec<usize>>,
}

impl<'a> System<'a> {
    fn new(field: &'a Field, equations: Vec<Equation>, unknowns: usize) -> Self {
        let mut users = vec![Vec::new(); unknowns];
        for (position, equation) in equations.iter().enumerate() {
            unknowns_of(equation).for_each(|unknown| users[unknown].push(position));
        }
        let by_length =
            equations.iter().map(|it| it.len()).zip(0..).filter(|it| it.0 > 0).collect();
        Self { field, equations, by_length, users }
    }

    fn take_shortest(&mut self) -> Option<Equation> {
        let (_, position) = self.by_length.pop_first()?;
        Some(std::mem::take(&mut self.equations[position]))
    }

    /// One that takes no division, if there is one, and that few equations have.
    fn pivot(&self, equation: &Equation) -> Option<usize> {
        let is_sign = |value: &Coefficient| value.is_one() || (-value.clone()).is_one();
        unknowns_of(equation).min_by_key(|it| (!is_sign(&equation[it]), self.users[*it].len()))
    }

    fn substitute(
        &mut self,
        unknown: usize,
        value: &Equation,
        work: &mut Work,
    ) -> Result<(), Error> {
        for position in std::mem::take(&mut self.users[unknown]) {
            let equation = &mut self.equations[position];
            let Some(factor) = equation.get(&unknown).cloned() else { continue };
            self.by_length.remove(&(equation.len(), position));
            equation.add_term(self.field, unknown, self.field.negate(factor.clone()))?;
            for (&other, coefficient) in value.iter() {
                if other != CONSTANT && !equation.contains_key(&other) {
                    self.users[other].push(position);
                }
                equation.add_term(
                    self.field,
                    other,
                    product(self.field, &factor, coefficient, work)?,
                )?;
            }
            self.by_length.extend((!equation.is_empty()).then_some((equation.len(), position)));
        }
        Ok(())
    }
}

fn unknowns_of(equation: &Equation) -> impl Iterator<Item = usize> {
    equation.keys().copied().filter(|&unknown| unknown != CONSTANT)
}

//! Over GF(p), p is prime and every number is written as its least residue. So what is nonzero as an
//! integer is nonzero in the field, and the other conditions read as they do over Q.

use crate::failure::{Checked, Condition::*};
use crate::machinery::Loops;
use num_traits::{One, ToPrimitive};
use sigcert_format::{
    Certificate, Characteristic, DIGIT_BITS, Fact, Formula, Integers, Operation, Polynomial,
};

pub fn check(
    certificate: &Certificate,
    formulas: &[Formula],
    characteristic: Characteristic,
    loops: Loops,
) -> Checked {
    let Some(prime) = characteristic.prime() else { return Ok(()) };
    NotPrime.unless(characteristic.is_valid(), || format!("the characteristic {prime}"))?;
    let Certificate { problem, facts, queries, .. } = certificate;
    let field = Residues(prime.into());
    for (generator, number) in problem.generators.iter().zip(1..) {
        Residue.unless(field.writes(generator), || format!("generator {number}"))?;
    }
    loops.for_all(facts.len(), |index| {
        let place = || format!("fact {index}");
        field.check_fact(&facts[index], place)?;
        NotMonic.unless(facts[index].coefficients.values().take(1).all(|lead| lead.is_one()), place)
    })?;
    for (query, number) in queries.iter().zip(1..) {
        let place = || format!("query {number}");
        Residue.unless(field.writes(&query.polynomial), place)?;
        Scaled.unless(query.multiplier.is_one(), place)?;
        field.check_fact(&query.remainder, place)?;
    }
    for (formula, number) in formulas.iter().zip(1..) {
        for operation in &formula.expression {
            if let Operation::Polynomial(leaf) = operation {
                Residue.unless(field.writes(leaf), || format!("formula {number}"))?;
            }
        }
    }
    Ok(())
}

/// The least residues of a prime.
struct Residues(i128);

impl Residues {
    fn contains(&self, value: i128) -> bool {
        -self.0 < 2 * value && 2 * value <= self.0
    }

    fn writes(&self, polynomial: &Polynomial) -> bool {
        polynomial.values().all(|value| {
            value.is_integer() && value.numer().to_i64().is_some_and(|n| self.contains(n.into()))
        })
    }

    fn lists(&self, list: &Integers) -> bool {
        let append = |high: i128, &digit: &i64| (high << DIGIT_BITS) + i128::from(digit);
        list.width() <= 2
            && list.iter().all(|digits| self.contains(digits.iter().rev().fold(0, append)))
    }

    fn check_fact(&self, fact: &Fact, place: impl Fn() -> String + Copy) -> Checked {
        Residue.unless(self.lists(&fact.coefficients), place)?;
        let Some(derivation) = &fact.derivation else { return Ok(()) };
        Scaled.unless(derivation.scale.is_one(), place)?;
        Residue.unless(self.lists(&derivation.multipliers), place)
    }
}

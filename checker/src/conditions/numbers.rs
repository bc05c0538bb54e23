//! Over GF(p), p is prime and every number is written as its least residue. Over an extension,
//! every number names an element. In both, facts are monic and scales are 1.

use crate::failure::Checked;
use crate::failure::Condition::{self, *};
use crate::machinery::Loops;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use sigcert_format::{
    Certificate, DIGIT_BITS, Extension, Fact, Integers, Operation, Polynomial, View,
};

pub fn check(view: View, loops: Loops) -> Checked {
    let Certificate { problem, facts, queries, .. } = view.certificate;
    let Some(numbers) = Numbers::of(view)? else { return Ok(()) };
    for (generator, number) in problem.generators.iter().zip(1..) {
        numbers.check_stated(generator, || format!("generator {number}"))?;
    }
    loops.for_all(facts.len(), |index| {
        let place = || format!("fact {index}");
        numbers.check_fact(&facts[index], place)?;
        NotMonic.unless(facts[index].coefficients.values().take(1).all(|lead| lead.is_one()), place)
    })?;
    for (query, number) in queries.iter().zip(1..) {
        let place = || format!("query {number}");
        numbers.check_stated(&query.polynomial, place)?;
        Scaled.unless(query.multiplier.is_one(), place)?;
        numbers.check_fact(&query.remainder, place)?;
    }
    for (formula, number) in view.formulas.iter().zip(1..) {
        for operation in &formula.expression {
            if let Operation::Polynomial(leaf) = operation {
                numbers.check_stated(leaf, || format!("formula {number}"))?;
            }
        }
    }
    for (model, number) in view.models.iter().zip(1..) {
        let coefficients = model.matrices.iter().flatten().map(|term| &term.coefficient);
        numbers.check_fractions(coefficients, || format!("model {number}"))?;
    }
    Ok(())
}

/// The integers above −count/2 and at most count/2.
struct Numbers {
    count: i128,
    outside: Condition,
}

impl Numbers {
    /// `None` over Q.
    fn of(view: View) -> Checked<Option<Self>> {
        let View { certificate, characteristic, extension, .. } = view;
        match (characteristic.prime(), extension) {
            (None, None) => Ok(None),
            (Some(prime), None) => {
                let place = || format!("the characteristic {prime}");
                NotPrime.unless(characteristic.is_valid(), place)?;
                Ok(Some(Self { count: prime.into(), outside: Residue }))
            }
            (None, Some(extension)) => {
                let validity = extension.validate(&certificate.problem);
                validity.map_err(|error| Statement.at(error.to_string()))?;
                let sizes = u32::try_from(Extension::FIRST_NUMBER + extension.scalars.len());
                let sizes = sizes.map_err(|_| OutOfRange.at("the scalars".into()))?;
                Ok(Some(Self { count: 2 * i128::from(sizes) - 1, outside: Unnamed }))
            }
            (Some(_), Some(_)) => {
                Err(Statement.at("parameters and roots need the characteristic 0".into()))
            }
        }
    }

    fn contain(&self, value: i128) -> bool {
        -self.count < 2 * value && 2 * value <= self.count
    }

    fn check_stated(&self, polynomial: &Polynomial, place: impl FnOnce() -> String) -> Checked {
        self.check_fractions(polynomial.values(), place)
    }

    fn check_fractions<'v>(
        &self,
        mut values: impl Iterator<Item = &'v BigRational>,
        place: impl FnOnce() -> String,
    ) -> Checked {
        let are_inside = values.all(|value| {
            value.is_integer() && value.numer().to_i64().is_some_and(|n| self.contain(n.into()))
        });
        self.outside.unless(are_inside, place)
    }

    fn check_list(&self, list: &Integers, place: impl FnOnce() -> String) -> Checked {
        let append = |high: i128, &digit: &i64| (high << DIGIT_BITS) + i128::from(digit);
        let is_inside = |digits: &[i64]| self.contain(digits.iter().rev().fold(0, append));
        self.outside.unless(list.width() <= 2 && list.iter().all(is_inside), place)
    }

    fn check_fact(&self, fact: &Fact, place: impl Fn() -> String + Copy) -> Checked {
        self.check_list(&fact.coefficients, place)?;
        let Some(derivation) = &fact.derivation else { return Ok(()) };
        Scaled.unless(derivation.scale.is_one(), place)?;
        self.check_list(&derivation.multipliers, place)
    }
}

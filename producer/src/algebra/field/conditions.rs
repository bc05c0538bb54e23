//! The conditions of the document that a field was read from.

use super::factors::Powers;
use super::ring::Element;
use super::table::Table;
use super::{Coefficient, Field, Kind};
use crate::algebra::digits::digits_of;
use crate::error::Error;
use num_bigint::BigInt;
use sigcert_format::from_digits;

impl Field {
    /// An element that has each of the conditions in its denominator.
    pub(crate) fn over_conditions(&self) -> Result<Coefficient, Error> {
        let Kind::Extension(table) = &self.0 else { return Ok(Coefficient::one()) };
        let powers = condition_factors(table).into_keys().map(|factor| (factor, -1)).collect();
        let position = table.edit().number(Element { powers, ..Element::one() });
        position.map(Coefficient::at_position).map_err(|fault| table.error(fault))
    }

    /// The whole number in an element's denominator. `None` if that also has a factor which may
    /// vanish where the conditions do not.
    pub(crate) fn divisor_of(&self, element: &Coefficient) -> Option<BigInt> {
        let Kind::Extension(table) = &self.0 else { return Some(element.number().denom().clone()) };
        let Element { powers, divisor, .. } = table.size_of(element.position());
        let allowed = condition_factors(table);
        let powers = table.ring.factors.product([powers]);
        let is_defined = powers.iter().all(|(factor, &it)| it > 0 || allowed.contains_key(factor));
        is_defined.then(|| from_digits(&digits_of(divisor)))
    }
}

fn condition_factors(table: &Table) -> Powers {
    let editor = table.edit();
    let conditions = &editor.index.divisors[..table.origin.conditions.len()];
    conditions.iter().flat_map(|it| table.ring.factors.product([&it.powers])).collect()
}

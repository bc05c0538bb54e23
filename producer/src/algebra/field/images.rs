//! A field modulo a prime, where the search computes, and the way back from there.

use super::{Field, Kind, Table};
use crate::algebra::primes::{PrimeField, Primes};
use sigcert_format::Integers;

/// How the exact numbers of a result follow from a search modulo a prime.
pub enum Recovery<'a> {
    /// More primes vote on the search, and its numbers are lifted from theirs.
    Lifting,
    /// The prime is the field's own, so the search keeps its residues.
    Residues,
    /// The search's arithmetic is done again with the elements of this table.
    Replay(&'a Table),
}

impl Field {
    pub(crate) fn recovery(&self) -> Recovery<'_> {
        match &self.0 {
            Kind::Rational => Recovery::Lifting,
            Kind::Prime(_) => Recovery::Residues,
            Kind::Extension(table) => Recovery::Replay(table),
        }
    }

    pub(crate) fn has_vote(&self) -> bool {
        matches!(self.recovery(), Recovery::Lifting)
    }

    /// Whether the residues of a search are the result. No number then grows, and none is lifted.
    pub(crate) fn is_own_image(&self) -> bool {
        matches!(self.0, Kind::Prime(_))
    }

    /// A prime to search with, and the values of the parameters modulo it.
    pub(crate) fn draw_point(&self, primes: &mut Primes) -> (u64, Vec<u64>) {
        match &self.0 {
            Kind::Rational => (primes.draw(62), Vec::new()),
            Kind::Prime(characteristic) => (characteristic.number(), Vec::new()),
            Kind::Extension(table) => loop {
                let prime = primes.draw(62);
                if let Some(point) = table.ring.point(PrimeField { prime }) {
                    return (prime, point);
                }
            },
        }
    }

    pub(crate) fn residues(&self, list: &Integers, field: PrimeField, point: &[u64]) -> Vec<u64> {
        let residue = |digits: &[i64]| match &self.0 {
            Kind::Extension(table) => table.ring.value_at(&table.get(digits[0]), field, point),
            _ => field.residue(digits),
        };
        list.iter().map(residue).collect()
    }
}

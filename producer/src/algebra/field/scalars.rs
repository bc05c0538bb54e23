//! Gives a document its own table of scalars, and the conditions that its proof needs.

use super::coefficient::position_of;
use super::factors::Powers;
use super::ring::Element;
use super::table::Table;
use super::{Coefficient, Computed, Field, Kind};
use crate::algebra::digits::digits_of;
use crate::algebra::words::{Alphabet, Monomial, Spelled};
use crate::error::Error;
use rayon::prelude::*;
use sigcert_format::{
    Certificate, Confluence, Document, Extension, Formula, Integers, Operation, Polynomial,
    Representations, Scalar, View, from_digits,
};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// Multiplying out the factors that are no conditions may take so many products for one scalar.
const MOST_PRODUCTS: usize = 1 << 30;

impl Field {
    /// Whether [`write_scalars`](Self::write_scalars) changes the numbers of a document.
    pub(crate) fn renumbers(&self) -> bool {
        matches!(self.0, Kind::Extension(_))
    }

    /// Makes a document whose numbers are this field's say so itself. Its conditions also keep the
    /// elements in `nonzero` from vanishing, and the denominators of those in `defined`.
    pub(crate) fn write_scalars(
        &self,
        document: &mut Document,
        nonzero: &[Coefficient],
        defined: &[Coefficient],
    ) -> Result<(), Error> {
        document.characteristic = self.characteristic();
        let Kind::Extension(table) = &self.0 else { return Ok(()) };
        write(table, document, nonzero, defined).map_err(|fault| table.error(fault))
    }
}

/// Replaces each number, in an order that starts with the generators.
fn renumber(document: &mut Document, mut new: impl FnMut(i64) -> i64) {
    let Document { certificate, formulas, models, restatement, .. } = document;
    renumber_certificate(certificate, formulas, &mut new);
    for term in models.iter_mut().flat_map(|model| &mut model.matrices).flatten() {
        let position = new(position_of(&term.coefficient));
        term.coefficient = Coefficient::at_position(position).into_number();
    }
    if let Some(restatement) = restatement {
        renumber_certificate(&mut restatement.certificate, &mut [], &mut new);
    }
}

fn renumber_certificate(
    certificate: &mut Certificate,
    formulas: &mut [Formula],
    new: &mut impl FnMut(i64) -> i64,
) {
    let asked = certificate.queries.iter_mut().map(|query| &mut query.polynomial);
    let leaves = formulas.iter_mut().flat_map(|it| &mut it.expression).filter_map(|it| match it {
        Operation::Polynomial(leaf) => Some(leaf),
        _ => None,
    });
    let stated = certificate.problem.generators.iter_mut().chain(asked).chain(leaves);
    for value in stated.flat_map(Polynomial::values_mut) {
        *value = Coefficient::at_position(new(position_of(value))).into_number();
    }
    let remainders = certificate.queries.iter_mut().map(|query| &mut query.remainder);
    for fact in certificate.facts.iter_mut().chain(remainders) {
        let multipliers = fact.derivation.as_mut().map(|derivation| &mut derivation.multipliers);
        for list in [&mut fact.coefficients].into_iter().chain(multipliers) {
            std::mem::take(list).iter().for_each(|digits| list.push(&[new(digits[0])]));
        }
    }
}

/// The numbers that must name something that vanishes nowhere.
fn needed_units(table: &Table, view: View) -> Vec<i64> {
    let certificate = view.certificate;
    let alphabet = Alphabet::new(&certificate.problem, view.structure());
    let lead = |stated: &Polynomial| {
        let term = stated.iter().max_by_key(|term| Spelled::new(&alphabet, term.0))?;
        Some(position_of(term.1))
    };
    let first = |list: &Integers| list.iter().next().map(|digits| digits[0]);
    let signed = certificate.facts.iter().filter(|fact| fact.signature.is_some());
    let mut units: Vec<_> =
        signed.filter_map(|it| first(&it.derivation.as_ref()?.multipliers)).collect();
    if certificate.signature_basis.is_some()
        || matches!(certificate.confluence, Confluence::UpTo(_))
    {
        let problem = &certificate.problem;
        units.extend(problem.generators.iter().filter_map(lead));
    }
    let claimed = certificate.queries.iter().take(view.claimed.map_or(0, |it| it.count as usize));
    units.extend(claimed.filter_map(|query| lead(&query.polynomial)));
    let degree = |&id| alphabet.degree(certificate.words.get(id));
    let answered = view.answers().filter(|it| it.refuter.is_none()).map(|it| it.query);
    for remainder in answered.filter(|it| it.member == Some(false)).map(|it| &it.remainder) {
        let is_decided = |id| {
            certificate.confluence == Confluence::Complete
                || Some(degree(id)) == remainder.words.last().map(degree)
        };
        let terms = remainder.words.iter().zip(remainder.coefficients.iter());
        let numbers = terms.filter(|term| is_decided(term.0)).map(|term| term.1[0]);
        units.extend(numbers.min_by_key(|&number| {
            let Element { core, powers, .. } = table.size_of(number);
            (
                core.0.len(),
                core.parameters().count() + powers.values().filter(|&&it| it > 0).count(),
            )
        }));
    }
    units.extend(view.restated().into_iter().flat_map(|restated| needed_units(table, restated)));
    units
}

fn write(
    table: &Table,
    document: &mut Document,
    nonzero: &[Coefficient],
    defined: &[Coefficient],
) -> Computed<()> {
    let ring = &table.ring;
    let editor = table.edit();
    let mut units = BTreeMap::new();
    let mut norms = Vec::new();
    // With a root alone, all that is not zero is a unit.
    let has_parameters = !table.origin.names().1.is_empty();
    let needed = needed_units(table, View::of(document));
    for number in needed
        .into_iter()
        .chain(nonzero.iter().map(Coefficient::position))
        .filter(|_| has_parameters)
    {
        let unit = ring.factored(table.size_of(number).clone())?;
        // The checker takes the norm of the core, so no power of the unit may cancel in it.
        if ring.root_in(&unit).is_some() && !units.contains_key(&number.abs()) {
            let [_, norm] = ring.rationalised(&unit.core.clone().into())?;
            norms.push(norm);
        }
        units.insert(number.abs(), unit);
    }
    let mut used = Vec::new();
    let mut new_numbers = foldhash::HashMap::from_iter([(1, 1)]);
    renumber(document, |number| {
        let mut append = || {
            used.push(units.get(&number.abs()).unwrap_or(table.size_of(number)));
            (Extension::FIRST_NUMBER + used.len() - 1) as i64
        };
        number.signum() * *new_numbers.entry(number.abs()).or_insert_with(&mut append)
    });
    // The checker divides as the search did, if it must find the derivations of the pairs.
    let claim = document.certificate.signature_basis.as_ref();
    let is_bare = claim.is_some_and(|claim| claim.representations == Representations::None);
    let divisors =
        units.values().chain(&norms).chain(editor.index.divisors.iter().filter(|_| is_bare));
    let powers = |element: &Element| ring.factors.product([&element.powers]);
    let defined = defined.iter().map(|value| table.size_of(value.position()));
    let denominators =
        used.iter().copied().chain(defined).flat_map(powers).filter(|power| power.1 < 0);
    let conditions: BTreeSet<_> =
        divisors.flat_map(powers).chain(denominators).map(|it| it.0).collect();
    let mut conditions = Vec::from_iter(conditions);
    conditions.sort_by_cached_key(|&factor| {
        let polynomial = ring.factors.get(factor);
        (polynomial.0.len(), polynomial.degrees().into_iter().max(), Reverse(polynomial))
    });
    let positions: BTreeMap<_, _> = conditions.iter().copied().zip(0u32..).collect();
    let scalar = |element: &&Element| {
        let (kept, others): (Powers, Powers) =
            powers(element).into_iter().partition(|power| positions.contains_key(&power.0));
        let core = ring.expanded(element.core.clone(), others.into_iter(), MOST_PRODUCTS)?;
        stored(table, &Element { core, divisor: element.divisor.clone(), powers: kept }, &positions)
    };
    let mut extension = Extension::new(table.origin.parameters.clone(), table.origin.root.clone());
    extension.scalars = used.par_iter().map(scalar).collect::<Computed<_>>()?;
    let condition = |&factor: &usize| ring.factors.get(factor).to_stored(ring.factors.parameters);
    extension.conditions = conditions.iter().map(condition).collect();
    document.extension = Some(extension);
    Ok(())
}

/// Each of its factors has a position among the conditions.
pub fn stored(
    table: &Table,
    element: &Element,
    positions: &BTreeMap<usize, u32>,
) -> Computed<Scalar> {
    let power = |(factor, &exponent): (&usize, &i64)| {
        Ok((positions[factor], i16::try_from(exponent).map_err(|_| super::Fault::Exponent)?))
    };
    let mut powers = element.powers.iter().map(power).collect::<Computed<Vec<_>>>()?;
    powers.sort_unstable();
    let divisor = from_digits(&digits_of(&element.divisor)).into_parts().1;
    Ok(Scalar::new(element.core.to_stored(table.origin.parameters.len()), divisor, powers))
}

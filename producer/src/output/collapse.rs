//! Says that 1 = 0, which makes every query a member, and what in the problem is likely to cause it.

use crate::algebra::Algebra;
use crate::algebra::budget::Budget;
use crate::algebra::combination::Combination;
use crate::algebra::conventions::{Conventions, Object};
use crate::algebra::terms::is_constant;
use sigcert_format::{Dimension, Polynomial, View};

/// The warning for a certificate that has passed its check, if it needs one.
pub fn warning(algebra: &Algebra, view: View) -> Option<String> {
    let certificate = view.certificate;
    let problem = &certificate.problem;

    let holds_one = certificate.facts.iter().any(|fact| is_constant(certificate, fact))
        || problem.generators.iter().any(is_scalar);
    let is_zero = certificate.dimension == Dimension::Finite(0u8.into());
    let fact = match (holds_one || is_zero && view.module.is_none(), is_zero) {
        (true, _) => "1 = 0 follows from the relations, so every polynomial is a member",
        (_, true) => "the module is 0, so each of its elements is a member",
        _ => return None,
    };
    let cause = scalar_relation(algebra)
        .or_else(|| bare_relator(algebra))
        .or_else(|| adjoints(algebra))
        .or_else(|| special_values(view));
    Some(cause.map_or(fact.into(), |cause| format!("{fact}. Likely cause: {cause}")))
}

fn is_scalar(relation: &Polynomial) -> bool {
    relation.len() == 1 && relation.keys().all(Vec::is_empty)
}

/// The first parameter that a relation has in a coefficient, among those at these positions.
fn used<'a>(
    algebra: &'a Algebra,
    relations: &[Polynomial],
    mut positions: impl Iterator<Item = usize>,
) -> Option<&'a str> {
    let field = algebra.field();
    let is_used = |&position: &usize| {
        relations.iter().flat_map(Polynomial::values).any(|value| field.has_in(value, position))
    };
    positions.find(is_used).map(|position| field.parameters()[position].as_str())
}

fn free_positions(algebra: &Algebra) -> impl Iterator<Item = usize> {
    usize::from(algebra.field().root().is_some())..algebra.field().parameters().len()
}

fn scalar_relation(algebra: &Algebra) -> Option<String> {
    let relations = &algebra.problem().generators;
    let index = relations.iter().position(is_scalar)?;
    let found = format!("relation {} is a scalar that is not 0", index + 1);
    Some(match used(algebra, &relations[index..=index], free_positions(algebra)) {
        Some(name) => format!(
            "{found}. The parameter {name} stands for an indeterminate; to make it satisfy an \
             equation, declare it by root: with an irreducible polynomial, as in root: {name}^2 + {name} + 1 = 0"
        ),
        None => found,
    })
}

fn bare_relator(algebra: &Algebra) -> Option<String> {
    let conventions = algebra.conventions();
    let is_unit = |it: &Polynomial| {
        it.len() == 1 && it.keys().all(|word| conventions.marks.inverses.word(word).is_some())
    };
    let number = algebra.problem().generators.iter().position(is_unit)? + 1;
    let found = format!("relation {number} says that an invertible word is 0");
    Some(match conventions.object {
        Object::Algebra => format!("{found}. For a relator, write = 1 after it, or use group <…>"),
        _ => found,
    })
}

/// A relation that is its own adjoint, up to its sign, is never to blame.
fn adjoints(algebra: &Algebra) -> Option<String> {
    let Conventions { marks, conjugation, .. } = algebra.conventions();
    let relations = &algebra.problem().generators;
    let budget =
        &mut Budget::for_terms(algebra.field(), relations.iter().map(Polynomial::len).sum());
    let mut has_clash = false;
    let is_changed = |relation: &&Polynomial| {
        let own = Combination::numbered((*relation).clone());
        let Ok(adjoint) = conjugation.adjoint(&own, &marks.adjoints, budget) else { return false };
        let is_own = |other: Combination| other.equals(algebra.field(), own.clone());
        let has_same_words = adjoint.keys().eq(own.keys());
        let is_changed = !is_own(-adjoint.clone()) && !is_own(adjoint);
        has_clash |= is_changed && has_same_words;
        is_changed
    };
    let changed: Vec<_> = relations.iter().filter(is_changed).cloned().collect();
    let added = "the adjoint of each relation is added";
    let Some(name) = used(algebra, &changed, conjugation.taken_as_real()) else {
        return has_clash
            .then(|| format!("{added}, and one has the same words with other coefficients"));
    };
    let imaginary = match algebra.field().root() {
        Some(_) => String::new(),
        None => format!(". If it is the imaginary unit, declare it by root: {name}^2 + 1 = 0"),
    };
    Some(format!(
        "{added}, with {name} taken to be real. If it lies on the unit circle, add conjugates: \
         {name} -> 1/{name}{imaginary}"
    ))
}

/// With no conditions, 1 = 0 holds at all values.
fn special_values(view: View) -> Option<String> {
    let cause = "a parameter stands for an indeterminate, and the relations may hold only at special \
                 values, where one of the conditions fails. Put in such a value, or declare it by root:";
    view.extension.filter(|extension| !extension.conditions.is_empty()).map(|_| cause.into())
}

//! Says that 1 = 0, which makes every query a member, and what in the problem is likely to cause it.

use crate::algebra::Algebra;
use crate::algebra::conventions::Object;
use sigcert_format::{Certificate, Dimension, Polynomial};

/// The warning for a certificate that has passed its check, if it needs one.
pub fn warning(algebra: &Algebra, certificate: &Certificate) -> Option<String> {
    let problem = &certificate.problem;
    let is_constant = |&word: &_| problem.untagged(certificate.words.get(word)).is_empty();
    let holds_one =
        certificate.facts.iter().any(|fact| fact.words.first().is_some_and(is_constant))
            || problem.generators.iter().any(is_scalar);
    let is_zero = certificate.dimension == Dimension::Finite(0u8.into());
    let fact = match (holds_one, is_zero) {
        (true, _) => "1 = 0 follows from the relations, so every polynomial is a member",
        (_, true) => "the module is 0, so each of its elements is a member",
        _ => return None,
    };
    let cause = scalar_relation(algebra)
        .or_else(|| bare_relator(algebra))
        .or_else(|| parameter(algebra))
        .or_else(|| added_adjoints(algebra));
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

fn parameter(algebra: &Algebra) -> Option<String> {
    let relations = &algebra.problem().generators;
    let conventions = algebra.conventions();
    let has_adjoints = !conventions.marks.adjoints.is_empty();
    let real = conventions.conjugation.taken_as_real().filter(|_| has_adjoints);
    if let Some(name) = used(algebra, relations, real) {
        return Some(format!(
            "the adjoint of each relation is added, with {name} taken to be real. If it lies on the \
             unit circle, add conjugates: {name} -> 1/{name}. If it is the imaginary unit, declare \
             it by root: {name}^2 + 1 = 0"
        ));
    }
    let name = used(algebra, relations, free_positions(algebra))?;
    Some(format!(
        "the parameter {name} stands for an indeterminate, and the relations may hold only for \
         special values. Put in a number, or declare it by root:"
    ))
}

fn added_adjoints(algebra: &Algebra) -> Option<String> {
    let cause = "the adjoint of each relation is added, and may contradict it";
    (!algebra.conventions().marks.adjoints.is_empty()).then(|| cause.into())
}

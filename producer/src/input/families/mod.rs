//! Families: `let`, ranges, `for` and `sum`. They are written out as tokens, which keep their places.

pub mod clause;
mod declarations;
mod formula;
mod scope;
mod substitution;

pub use declarations::declare;
pub use scope::Scope;

use super::error::Parsed;
use super::names::Names;
use super::tokens::Token;
use substitution::Substitution;

/// The members of a family of relations. A relation with no `for` is its only member.
pub fn members(relation: &[Token], names: &Names, scope: &mut Scope) -> Parsed<Vec<Vec<Token>>> {
    let (template, clause) = clause::split(relation)?;
    clause.refuse_declared(names)?;
    scope.each(&clause, template, |scope| Substitution::new(names, scope).apply(template))
}

/// The one polynomial of a query, with its sums and indices written out.
pub fn single(query: &[Token], names: &Names, scope: &mut Scope) -> Parsed<Vec<Token>> {
    clause::refuse(query)?;
    Substitution::new(names, scope).apply(query)
}

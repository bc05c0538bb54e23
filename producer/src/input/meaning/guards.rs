//! What a relation, a query and a claimed polynomial must all pass once they have a meaning.

use super::Reader;
use super::kind::Kind;
use super::scope::refuse_declared;
use super::value::Value;
use crate::algebra::conventions::Object;
use crate::algebra::conventions::quiver::{Direction, Route};
use crate::algebra::field::Coefficient;
use crate::algebra::presentation::MIXED;
use crate::input::ambiguity::stars::Between;
use crate::input::error::{Fault, Parsed};
use crate::input::syntax::clause::Clause;
use crate::input::syntax::tree::{Factor, Shape};
use crate::input::tokens::{Token, UNKNOWN, spelled};
use sigcert_format::Word;
use std::collections::BTreeSet;

/// What the polynomials of a text show of the direction in which their writer composes paths.
#[derive(Default)]
pub struct Directions {
    has_forward: bool,
    first_backward: Option<(usize, Direction)>,
}

/// What looks like a slip in a polynomial, whichever way its paths compose.
fn doubt(terms: &BTreeSet<Route>) -> Option<&'static str> {
    match Vec::from_iter(terms.iter().copied())[..] {
        [] | [_] => None,
        ref all if all.iter().any(|it| it.is_broken() && !it.has_vertex()) => {
            Some("a term here is no path, and so is 0")
        }
        [a, b] if a.ends_apart_from(b) => {
            Some("the two terms here have different ends, so this says that each is 0")
        }
        _ => None,
    }
}

impl Reader<'_> {
    pub(super) fn refuse_declared(&self, clause: &Clause) -> Parsed<()> {
        clause.loops.iter().try_for_each(|it| refuse_declared(it.name, it.at, &self.names))
    }

    pub(super) fn refuse_mixed(&self, value: &Value, at: usize) -> Parsed<()> {
        if self.presentation.structure.module.is_some()
            && self.arithmetic.kind(value) == Kind::Mixed
        {
            return Err(Fault::new(at, format!("this {MIXED}"), "put a generator in each term"));
        }
        Ok(())
    }

    pub(super) fn refuse_empty_word(&self, side: &Value, at: usize) -> Parsed<()> {
        if self.conventions.object == Object::Semigroup && self.arithmetic.kind(side) == Kind::One {
            return Err(Fault::new(
                at,
                "a semigroup has no empty word",
                "to have 1, write monoid <…>",
            ));
        }
        Ok(())
    }

    /// In `1/2q` and `p/m w` a scalar follows a divisor, and may be meant as a part of it.
    pub(super) fn judge_after_divisor(
        &mut self,
        divisor: &Factor,
        next: &Factor,
        value: &Value,
    ) -> Parsed<()> {
        let is_extended = !self.field().parameters().is_empty();
        let has_coefficient = matches!(value, Value::Expanded(it) if it.len() == 1 && !it.values().all(Coefficient::is_one));
        let is_scalar =
            self.arithmetic.kind(value) == Kind::Scalar || self.scope.is_numeric(next.atom.span);
        let is_fraction = matches!(divisor.atom.shape, Shape::Number(..)) && !next.is_attached;
        if next.is_attached && is_extended && has_coefficient {
            let help = "write 1/(2q) for a divisor, or 1/2*q for a factor";
            return Err(Fault::ambiguous(
                next.at(),
                "this",
                "part of the divisor",
                "a factor",
                help,
            ));
        } else if is_scalar && !is_fraction {
            let (factor, divisor) = (spelled(next.atom.span), spelled(divisor.atom.span));
            let text =
                || format!("{factor} is a factor here, and no part of the divisor {divisor}");
            self.scope.notes.add(next.at(), "divisor", text);
        }
        Ok(())
    }

    /// `[a, b] = 0` is the usual way to say that two operators commute, but not two words of a group.
    pub(super) fn judge_unit(&mut self, left: &Value, right: &Value, at: usize) {
        let kinds = [left, right].map(|side| self.arithmetic.kind(side));
        if self.commutes_as_group && kinds.contains(&Kind::Zero) && kinds.contains(&Kind::Word) {
            let text = "this asks whether a word of the group is 0; to ask whether it is trivial, write = 1";
            self.scope.notes.add(at, "unit", || text.into());
        }
    }

    /// `aa*a` may hold an adjoint. A text that marks one in another way is taken at its word.
    pub(super) fn judge_stars(&mut self, relation: &[Token], knows_the_mark: bool) -> Parsed<()> {
        if !self.conventions.marks.adjoints.moves_a_letter() {
            return Ok(());
        }
        match Between::find(relation, &self.names) {
            Some(star) if star.is_mixed && !knows_the_mark => return Err(star.fault()),
            Some(star) if star.is_mixed || !knows_the_mark => star.note(&mut self.scope.notes),
            _ => {}
        }
        Ok(())
    }

    /// In `a*b = 1` the 1 may be the vertex. Beside an idempotent it cannot be.
    pub(super) fn judge_paths(&mut self, value: &Value, at: usize) -> Parsed<()> {
        let Some(quiver) = &self.conventions.quiver else { return Ok(()) };
        let kind = || self.arithmetic.kind(value);
        let variables = &self.presentation.problem.variables;
        let route = |word: &Word| {
            let route = quiver.route(word, &self.conventions.marks.adjoints);
            // A term with the unknown of an equation may end anywhere.
            let has_unknown = word.iter().any(|&it| variables[usize::from(it)] == UNKNOWN);
            (!has_unknown || route.is_broken()).then_some(route)
        };
        let routes = match value {
            Value::Expanded(terms) => terms.keys().filter_map(route).collect(),
            Value::Deferred(_) => kind().routes().unwrap_or_default(),
        };
        let has_number = routes.contains(&Route::EMPTY) && kind() != Kind::ModuleElement;
        if quiver.has_vertex_one && has_number && !routes.iter().any(|route| route.has_vertex()) {
            let help = "write e1 for the vertex 1, and the sum of the vertices for the identity";
            return Err(Fault::ambiguous(at, "the number here", "a vertex", "a scalar", help));
        }
        if let Some(doubt) = doubt(&routes) {
            self.scope.notes.add(at, "paths", || doubt.into());
        }
        match Direction::of(&routes) {
            Direction::Unclear => {}
            Direction::Forward => self.directions.has_forward = true,
            backward => _ = self.directions.first_backward.get_or_insert((at, backward)),
        }
        Ok(())
    }

    /// Refuses a text that makes sense only if paths compose the other way, unless it is known
    /// that they do not. Says whether that is known.
    pub fn judge_direction(&mut self) -> Parsed<bool> {
        let Some(quiver) = &self.conventions.quiver else { return Ok(false) };
        let is_known = quiver.is_direction_known || self.directions.has_forward;
        let Some((at, direction)) = self.directions.first_backward else { return Ok(is_known) };
        let found = match direction {
            Direction::BackwardEnds => "the terms here have different ends",
            _ => "a product here is no path, and so is 0",
        };
        if is_known {
            self.scope.notes.add(at, "paths", || {
                format!("{found}; composed the other way, that would not be so")
            });
            return Ok(true);
        }
        let usual = format!("from left to right, in which case {found}");
        let help = "say which in the problem file. With composition: left to right, a*b is a and \
                    then b. With composition: right to left, it is b and then a. A certificate \
                    does not keep that line";
        Err(Fault::ambiguous(at, "the composition of paths", "from right to left", &usual, help))
    }
}

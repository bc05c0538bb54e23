//! What a relation, a query and a claimed polynomial must all pass once they have a meaning.

use super::Reader;
use super::kind::Kind;
use super::scope::refuse_declared;
use super::value::Value;
use crate::algebra::conventions::Object;
use crate::algebra::conventions::quiver::{Direction, Route};
use crate::algebra::presentation::MIXED;
use crate::input::ambiguity::stars::Between;
use crate::input::error::{Fault, Parsed};
use crate::input::syntax::clause::Clause;
use crate::input::tokens::Token;

/// What the polynomials of a text show of the direction in which their writer composes paths.
#[derive(Default)]
pub struct Directions {
    has_forward: bool,
    first_backward: Option<(usize, Direction)>,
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

    /// `aa*a` may hold an adjoint. A text that marks one in another way is taken at its word.
    pub(super) fn judge_stars(&mut self, relation: &[Token], knows_the_mark: bool) -> Parsed<()> {
        if !self.conventions.marks.adjoints.moves_a_letter() {
            return Ok(());
        }
        match Between::find(relation, &self.names) {
            Some(star) if star.is_mixed && !knows_the_mark => return Err(star.fault()),
            Some(star) => star.note(&mut self.scope.notes),
            None => {}
        }
        Ok(())
    }

    /// In `a*b = 1` the 1 may be the vertex. Beside an idempotent it cannot be.
    pub(super) fn judge_paths(&mut self, value: &Value, at: usize) -> Parsed<()> {
        let Some(quiver) = &self.conventions.quiver else { return Ok(()) };
        let kind = self.arithmetic.kind(value);
        let routes = match value {
            Value::Expanded(terms) => quiver.routes(terms, &self.conventions.marks.adjoints),
            Value::Deferred(_) => kind.routes().unwrap_or_default(),
        };
        let has_number = routes.contains(&Route::EMPTY) && kind != Kind::ModuleElement;
        if quiver.has_vertex_one && has_number && !routes.iter().any(|route| route.has_vertex()) {
            let help = "write e1 for the vertex 1, and the sum of the vertices for the identity";
            return Err(Fault::ambiguous(at, "the number here", "a vertex", "a scalar", help));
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

//! The names that take arguments. A declared name comes before any of them.

use super::Reader;
use super::named::{Brackets, DELTAS, Following, with_index};
use super::numbers;
use super::scope::each;
use super::value::Value;
use crate::input::dialects::gap;
use crate::input::error::{Fault, Parsed};
use crate::input::syntax::tree::Entry;
use crate::input::tokens::Token;

impl Reader<'_> {
    /// The value of a function of whole numbers, if `function` is one.
    pub(super) fn function(
        &self,
        function: &str,
        arguments: &[i64],
        at: usize,
    ) -> Parsed<Option<i64>> {
        match arguments {
            [i, j] if DELTAS.contains(&function) => Ok(Some((i == j).into())),
            _ if numbers::is_function(function) => {
                numbers::apply(function, arguments, at).map(Some)
            }
            _ => gap::element(function, arguments, self.field(), at),
        }
    }

    /// `sum(… for …)`, `prod(… for …)`, `Comm(a, b)`, or a function of whole numbers.
    pub(super) fn call(
        &mut self,
        name: &str,
        token: &Token,
        following: &mut Following,
    ) -> Parsed<Option<Value>> {
        let Some(Brackets { open: '(', entries, atom, .. }) = following.brackets() else {
            return Ok(None);
        };
        let at = token.at;
        let is_series = name == "sum" || name == "prod";
        let value = match entries {
            [only] if is_series && !only.clause.loops.is_empty() => {
                self.series(name == "sum", only, at)?
            }
            _ if self.names.is_word(name) => return Ok(None),
            _ if is_series => {
                let help = format!("write {name}(x[i] for i in 1..n)");
                return Err(Fault::new(at, format!("this {name} has no range"), help));
            }
            [_, _, ..] if name == "Comm" && self.conventions.marks.is_group => {
                self.bracketed('[', entries, atom)?
            }
            _ if DELTAS.contains(&name) || !self.scope.is_numeric(atom.inside()) => {
                return Ok(None);
            }
            _ => {
                let arguments = self.scope.indices(entries)?;
                let is_member = self.names.is_word(&with_index(name, '(', &arguments));
                let value = if is_member { None } else { self.function(name, &arguments, at)? };
                let Some(value) = value else { return Ok(None) };
                self.whole(value, at)?
            }
        };
        following.take();
        Ok(Some(value))
    }

    /// A sum, or a product from left to right.
    fn series(&mut self, is_sum: bool, Entry { sum, clause }: &Entry, at: usize) -> Parsed<Value> {
        self.refuse_declared(clause)?;
        let mut total = None;
        each(self, clause, sum.span.len(), |this| {
            let next = this.sum(sum)?;
            total = Some(match total.take() {
                None => next,
                Some(total) if is_sum => this.arithmetic.add(total, next, false, at)?,
                Some(total) => this.arithmetic.multiply(total, next, at)?,
            });
            Ok(())
        })?;
        total.map_or_else(|| self.whole(u8::from(!is_sum), at), Ok)
    }
}

//! Brackets that stand as a factor: a group of terms, a commutator or an anticommutator.

use super::Reader;
use super::kind::Kind;
use super::value::Value;
use crate::input::error::{Fault, Parsed};
use crate::input::syntax::tree::{Atom, Entry};

impl Reader<'_> {
    pub(super) fn bracketed(
        &mut self,
        open: char,
        entries: &[Entry],
        atom: &Atom,
    ) -> Parsed<Value> {
        let at = atom.at();
        if let Some(first) = entries.iter().find_map(|entry| entry.clause.loops.first()) {
            let help =
                "write sum(... for ...) or prod(... for ...), or put the for after the relation";
            return Err(Fault::new(first.at, "this for stands in brackets", help));
        }
        let after = |entry: &Entry| entry.sum.span[entry.sum.span.len() - 1].end;
        match (open, entries) {
            ('(', [only]) => self.sum(&only.sum),
            ('(', [first, ..]) => {
                let help = "write numbers as 1.5 and 1000, and a commutator as [x, y]";
                Err(Fault::new(after(first), "a comma inside ( and )", help))
            }
            ('|', _) if self.scope.is_numeric(atom.inside()) => {
                self.whole(self.scope.atom(atom)?, at)
            }
            ('|', _) => Err(Fault::new(
                at,
                "only a whole number has an absolute value",
                "write |a|^2 as a'*a",
            )),
            ('[', [_, _, ..]) if self.commutes_as_group => {
                self.expanded(|it| it.commutator(entries, at))
            }
            ('[', [_, _, ..]) => self.commutator(entries, at),
            ('{', [first, second]) => {
                let (first, second) = (self.sum(&first.sum)?, self.sum(&second.sum)?);
                let [product, reversed] = self.both_products(first, second, at)?;
                self.arithmetic.add(product, reversed, false, at)
            }
            (_, [only]) if open == '[' => {
                let help = "a commutator has two entries or more, as in [x, y]. Group with ( and )";
                Err(Fault::new(after(only), "expected a comma", help))
            }
            _ => {
                let help = "braces hold two entries: {x, y} is x*y + y*x. Group with ( and )";
                let message =
                    if entries.len() == 1 { "expected a comma" } else { "too many entries" };
                Err(Fault::new(at, message, help))
            }
        }
    }

    /// `[a, b, c]` is `[[a, b], c]`.
    fn commutator(&mut self, entries: &[Entry], at: usize) -> Parsed<Value> {
        let mut value = self.commuted(&entries[0])?;
        for entry in &entries[1..] {
            let next = self.commuted(entry)?;
            let [product, reversed] = self.both_products(value, next, at)?;
            value = match self.commutes_as_group {
                true => self.arithmetic.multiply(self.inverse(&reversed, at)?, product, at)?,
                false => self.arithmetic.add(product, reversed, true, at)?,
            };
        }
        Ok(value)
    }

    /// In a group's commutator a coefficient would cancel, so `[a, 2b]` would pass for `[a, b]`.
    fn commuted(&mut self, entry: &Entry) -> Parsed<Value> {
        let value = self.sum(&entry.sum)?;
        if self.commutes_as_group && !matches!(self.arithmetic.kind(&value), Kind::Word | Kind::One)
        {
            let help =
                "write x*y - y*x in full, an inverse as b^-1, and an Engel word as [a, b, b]";
            return Err(Fault::new(
                entry.sum.at(),
                "in a group, [x, y] is the commutator of two words",
                help,
            ));
        }
        Ok(value)
    }

    fn both_products(&mut self, a: Value, b: Value, at: usize) -> Parsed<[Value; 2]> {
        let reversed = self.arithmetic.multiply(b.clone(), a.clone(), at)?;
        Ok([self.arithmetic.multiply(a, b, at)?, reversed])
    }

    /// Only a word that is multiplied out can be inverted.
    pub(super) fn expanded<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let defers = std::mem::take(&mut self.arithmetic.defers);
        let value = read(self);
        self.arithmetic.defers = defers;
        value
    }
}

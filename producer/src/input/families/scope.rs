//! The names that stand for numbers, the loops over them, and the limits of an expansion.

use super::clause::{Clause, Loop};
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::names::Names;
use crate::input::tokens::Token;
use std::ops::RangeInclusive;

/// In force at one place. This also bounds the nesting of loops.
pub const MOST_NAMES: usize = 64;
const MOST_VALUES: u64 = 1_000_000;
const MOST_SYMBOLS: u64 = 5_000_000;

#[derive(Clone, Debug)]
struct Binding {
    name: String,
    at: usize,
    value: i64,
}

#[derive(Clone, Debug, Default)]
pub struct Scope {
    bindings: Vec<Binding>,
    values_tried: u64,
    symbols_written: u64,
}

impl Scope {
    pub fn value(&self, name: &str) -> Option<i64> {
        self.bindings.iter().find(|binding| binding.name == name).map(|binding| binding.value)
    }

    pub fn bind(&mut self, name: &str, at: usize, value: i64) -> Parsed<()> {
        if self.value(name).is_some() {
            let message = format!("{} has a value already", shortened(name));
            return Err(Fault::new(at, message, "choose another name"));
        } else if self.bindings.len() == MOST_NAMES {
            let message = format!("the names of let and for are over the limit of {MOST_NAMES}");
            return Err(Fault::new(at, message, "use fewer"));
        }
        self.bindings.push(Binding { name: name.into(), at, value });
        Ok(())
    }

    /// A scope for a text with limits of its own, in which these names have values.
    pub fn with_constants(constants: &[(String, i64)]) -> Self {
        let bind =
            |(name, value): &(String, i64)| Binding { name: name.clone(), at: 0, value: *value };
        Self { bindings: constants.iter().map(bind).collect(), ..Self::default() }
    }

    pub fn into_constants(self) -> Vec<(String, i64)> {
        self.bindings.into_iter().map(|binding| (binding.name, binding.value)).collect()
    }

    pub fn refuse_declared(&self, names: &Names) -> Parsed<()> {
        self.bindings.iter().try_for_each(|it| refuse_declared(&it.name, it.at, names))
    }

    /// The result of `write` for each choice of values. All choices are counted before the first
    /// is written, so that too many are refused at once.
    pub fn each<T>(
        &mut self,
        clause: &Clause,
        template: &[Token],
        mut write: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let Some(outermost) = clause.loops.first() else { return Ok(vec![write(self)?]) };
        let outer = self.bindings.len();
        for it in &clause.loops {
            self.bind(&it.name, it.at, 0)?;
        }
        let mut unused = self.bindings.split_off(outer);
        unused.reverse();
        let mut choices = Vec::new();
        self.choose(&clause.loops, &mut unused, outer, &mut choices)?;
        let count = choices.len() / clause.loops.len();
        self.count_symbols(count.saturating_mul(template.len()), outermost.at)?;
        self.bindings.extend(unused.into_iter().rev());
        let written = choices.chunks(clause.loops.len()).map(|values| {
            for (binding, &value) in self.bindings[outer..].iter_mut().zip(values) {
                binding.value = value;
            }
            write(self).map_err(|fault| self.with_values(fault, outer))
        });
        let written = written.collect();
        self.bindings.truncate(outer);
        written
    }

    /// Appends the values of each choice. `unused` has the bindings of `loops`, the first on top.
    fn choose(
        &mut self,
        loops: &[Loop],
        unused: &mut Vec<Binding>,
        outer: usize,
        choices: &mut Vec<i64>,
    ) -> Parsed<()> {
        let [this, inner @ ..] = loops else {
            choices.extend(self.bindings[outer..].iter().map(|binding| binding.value));
            return Ok(());
        };
        let (first, last) = (this.first.number(self)?, this.last.number(self)?);
        let range = self.range(first, last, this.at)?;
        let place = self.bindings.len();
        self.bindings.extend(unused.pop());
        for value in range {
            self.bindings[place].value = value;
            let holds = this.condition.as_ref().map_or(Ok(true), |condition| condition.holds(self));
            if holds.map_err(|fault| self.with_values(fault, outer))? {
                self.choose(inner, unused, outer, choices)?;
            }
        }
        unused.extend(self.bindings.pop());
        Ok(())
    }

    pub fn range(&mut self, first: i64, last: i64, at: usize) -> Parsed<RangeInclusive<i64>> {
        let length = if first <= last { last.abs_diff(first).saturating_add(1) } else { 0 };
        self.values_tried = self.values_tried.saturating_add(length);
        if self.values_tried > MOST_VALUES {
            return Err(too_large(at, MOST_VALUES, "values of ranges"));
        }
        Ok(first..=last)
    }

    pub fn count_symbols(&mut self, count: usize, at: usize) -> Parsed<()> {
        self.symbols_written = self.symbols_written.saturating_add(count as u64);
        if self.symbols_written > MOST_SYMBOLS {
            return Err(too_large(at, MOST_SYMBOLS, "symbols"));
        }
        Ok(())
    }

    fn with_values(&self, fault: Fault, outer: usize) -> Fault {
        let shown = |it: &Binding| format!("{} = {}", shortened(&it.name), it.value);
        let values: Vec<_> = self.bindings[outer..].iter().map(shown).collect();
        Fault { message: format!("{}, for {}", fault.message, values.join(", ")), ..fault }
    }
}

pub fn refuse_declared(name: &str, at: usize, names: &Names) -> Parsed<()> {
    if !names.is_word(name) {
        return Ok(());
    }
    let (number, declared) = ("this whole number", "what is declared under that name");
    Err(Fault::ambiguous(at, &shortened(name), number, declared, "choose another name here"))
}

fn too_large(at: usize, limit: u64, unit: &str) -> Fault {
    let message = format!("the expansion is over the limit of {limit} {unit}");
    Fault::new(at, message, "use smaller ranges")
}

//! The names that stand for numbers, the loops over them, and the limits of an expansion.

use super::names::Names;
use crate::input::error::{Fault, Notes, Parsed, shortened};
use crate::input::syntax::clause::{Clause, Loop, MOST_NAMES, Range};
use crate::input::tokens::{Token, spelled};
use std::collections::{BTreeMap, BTreeSet};

const MOST_VALUES: u64 = 1_000_000;
const MOST_SYMBOLS: u64 = 5_000_000;

#[derive(Clone, Debug)]
struct Binding {
    name: String,
    at: usize,
    value: i64,
}

/// What is in force at a place in a text, and what has been spent and noted on the way there.
#[derive(Default)]
pub struct Scope {
    bindings: Vec<Binding>,
    /// The numbers whose names end in an index, such as `m[1,2]`. There may be many.
    members: BTreeMap<String, Binding>,
    /// The names that `let` gave to anything but a whole number, without their indices.
    pub others: BTreeSet<String>,
    values_tried: u64,
    symbols_written: u64,
    pub notes: Notes,
}

impl AsMut<Self> for Scope {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

/// Calls `visit` for each choice of values, for a template of `size` tokens. All choices are counted
/// before the first is visited, so that too many are refused at once.
pub fn each<C: AsMut<Scope>>(
    context: &mut C,
    clause: &Clause,
    size: usize,
    mut visit: impl FnMut(&mut C) -> Parsed<()>,
) -> Parsed<()> {
    let Some(outermost) = clause.loops.first() else { return visit(context) };
    let scope = context.as_mut();
    let outer = scope.bindings.len();
    for it in &clause.loops {
        scope.bind(it.name, it.at, 0)?;
    }
    let mut unused = scope.bindings.split_off(outer);
    unused.reverse();
    let mut choices = Vec::new();
    scope.choose(&clause.loops, &mut unused, outer, &mut choices)?;
    let count = choices.len() / clause.loops.len();
    scope.count_symbols(count.saturating_mul(size), outermost.at)?;
    scope.bindings.extend(unused.into_iter().rev());
    let visited = choices.chunks(clause.loops.len()).try_for_each(|values| {
        for (binding, &value) in context.as_mut().bindings[outer..].iter_mut().zip(values) {
            binding.value = value;
        }
        visit(context).map_err(|fault| context.as_mut().with_values(fault, outer))
    });
    context.as_mut().bindings.truncate(outer);
    visited
}

impl Scope {
    /// A scope for a text with limits of its own, in which these names have values.
    pub fn with_numbers(numbers: &[(String, i64)]) -> Self {
        let mut scope = Self::default();
        numbers.iter().for_each(|(name, value)| {
            scope.insert(Binding { name: name.clone(), at: 0, value: *value })
        });
        scope
    }

    fn all(&self) -> impl Iterator<Item = &Binding> {
        self.bindings.iter().chain(self.members.values())
    }

    pub fn numbers(&self) -> Vec<(String, i64)> {
        self.all().map(|binding| (binding.name.clone(), binding.value)).collect()
    }

    pub fn value(&self, name: &str) -> Option<i64> {
        let binding = self.bindings.iter().find(|binding| binding.name == name);
        binding.or_else(|| self.members.get(name)).map(|binding| binding.value)
    }

    /// Whether this name with an index stands for numbers, and for nothing else.
    pub fn is_family(&self, stem: &str) -> bool {
        let has_members = || {
            let start = format!("{stem}[");
            self.members
                .range(start.clone()..)
                .next()
                .is_some_and(|(name, _)| name.starts_with(&start))
        };
        !self.members.is_empty() && has_members() && !self.others.contains(stem)
    }

    /// Gives a name of `let` its value.
    pub fn define(&mut self, name: &str, at: usize, value: i64) -> Parsed<()> {
        match name.ends_with(']') && self.value(name).is_none() {
            true => self.insert(Binding { name: name.into(), at, value }),
            false => self.bind(name, at, value)?,
        }
        Ok(())
    }

    fn insert(&mut self, binding: Binding) {
        match binding.name.ends_with(']') {
            true => _ = self.members.insert(binding.name.clone(), binding),
            false => self.bindings.push(binding),
        }
    }

    fn bind(&mut self, name: &str, at: usize, value: i64) -> Parsed<()> {
        if self.value(name).is_some() {
            return Err(has_a_value(name, at));
        } else if self.bindings.len() == MOST_NAMES {
            let message = format!("the names of let and for are over the limit of {MOST_NAMES}");
            return Err(Fault::new(at, message, "use fewer"));
        }
        self.bindings.push(Binding { name: name.into(), at, value });
        Ok(())
    }

    pub fn refuse_declared(&self, names: &Names) -> Parsed<()> {
        self.all().try_for_each(|it| refuse_declared(&it.name, it.at, names))
    }

    pub fn undefined(&self, name: &str, at: usize) -> Fault {
        let is_defined = self.others.contains(name);
        let name = shortened(name);
        if is_defined {
            let help = "define it by whole numbers, and by names that earlier lines gave to those";
            return Fault::new(at, format!("{name} has no value as a whole number"), help);
        }
        if name.ends_with(']') {
            return Fault::new(at, format!("{name} has no value"), "give it one with let");
        }
        let help = format!(
            "end this relation with for {name} in 1..4, or start the file with let {name} = 4. \
             A certificate does not keep the names of let"
        );
        Fault::new(at, format!("{name} has no value"), help)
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
        let range = self.range(&this.range)?;
        let place = self.bindings.len();
        self.bindings.extend(unused.pop());
        for value in range {
            self.bindings[place].value = value;
            let holds = this.condition.as_ref().map_or(Ok(true), |condition| self.holds(condition));
            if holds.map_err(|fault| self.with_values(fault, outer))? {
                self.choose(inner, unused, outer, choices)?;
            }
        }
        unused.extend(self.bindings.pop());
        Ok(())
    }

    pub fn range(&mut self, range: &Range) -> Parsed<impl Iterator<Item = i64> + use<>> {
        let at = range.first.at();
        let (first, last) = (self.number(&range.first)?, self.number(&range.last)?);
        let step = range.step.as_ref().map_or(Ok(1), |step| self.number(step))?;
        if step == 0 {
            return Err(Fault::new(at, "the step of this range is 0", "write by -1 to count down"));
        } else if first > last && range.step.is_none() {
            self.judge_empty(range, first.abs_diff(last))?;
        }
        let is_empty = first != last && (first < last) != (step > 0);
        let steps = first.abs_diff(last) / step.unsigned_abs();
        let length = if is_empty { 0 } else { steps.saturating_add(1) };
        self.values_tried = self.values_tried.saturating_add(length);
        if self.values_tried > MOST_VALUES {
            return Err(too_large(at, MOST_VALUES, "values of ranges"));
        }
        Ok(std::iter::successors(Some(first), move |it| it.checked_add(step)).take(length as usize))
    }

    /// A range with no step that ends `gap` below its start is empty. Its form tells whether it was
    /// meant to be, as `i+1..n` is at the last `i`, or to count down, as `n..1` was.
    fn judge_empty(&mut self, Range { first, last, .. }: &Range, gap: u64) -> Parsed<()> {
        let is_fixed = |tokens: &[Token]| tokens.iter().all(|token| token.name().is_none());
        let is_low = is_fixed(last.span) && self.number(last)? <= 1;
        let climbs = first.terms[1..].iter().any(|term| !term.is_subtracted);
        let text = format!("{}..{}", spelled(first.span), spelled(last.span));
        let (counts_down, may_count_down) = match (is_fixed(first.span), is_fixed(last.span)) {
            _ if climbs => (false, false),
            (true, true) => (gap > 1, text != "1..0"),
            (true, false) => (false, false),
            (false, true) => (is_low, true),
            (false, false) => (false, gap > 1),
        };
        if counts_down {
            let help =
                format!("write {text} by -1 to count down, or {text} by 1 to let it be empty");
            return Err(Fault::ambiguous(first.at(), &text, "empty", "counting down", &help));
        } else if may_count_down {
            let note = || {
                format!("{text} is empty where it ends below its start; {text} by -1 counts down")
            };
            self.notes.add(first.at(), "range", note);
        }
        Ok(())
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

pub fn has_a_value(name: &str, at: usize) -> Fault {
    Fault::new(at, format!("{} has a value already", shortened(name)), "choose another name")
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

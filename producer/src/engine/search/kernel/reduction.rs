//! Reduces one polynomial modulo the prime, and writes down where each product went.

use super::columns::Column;
use super::key::Key;
use super::nodes::{NodeId, Nodes, Row};
use super::remainder::Remainder;
use super::workspace::{Buffers, IRREDUCIBLE, Reducer, UNCLASSIFIED, Workspace};
use crate::algebra::words::{Match, Monomial};
use crate::engine::search::setting::{Halt, Setting};
use sigcert_format::Letter;
use std::ops::Range;

/// A reduction sprawls if it has met this many words, with fewer than so many products for each.
const SPRAWLING_WORDS: usize = 1 << 20;
const SPRAWLING_PRODUCTS_PER_WORD: usize = 32;
/// So many letters of a long word cost about a unit of work.
const LETTERS_PER_UNIT: u64 = 8;

/// Says which words are reducible, and by what.
pub trait Rules<W: Ord>: Sync {
    fn setting(&self) -> Setting<'_>;

    fn nodes(&self) -> &Nodes<W>;

    /// Only rules of lower signature may be used.
    fn below(&self) -> Option<&Key<W>>;

    /// Whether a reducer's signature is low enough.
    #[inline(always)]
    fn allows(&self, reducer: &Reducer<W>) -> bool {
        self.below().is_none_or(|below| reducer.signature.as_ref() < Some(below))
    }

    /// Whether the row for a word depends on `below`, and must be asked for each time.
    #[inline(always)]
    fn rows_vary(&self) -> bool {
        false
    }

    /// The workspaces keep this answer, so it must not depend on `below`.
    fn find(&self, word: &W, letters: &[Letter]) -> Option<Reducer<W>>;

    /// A row whose leading word is the word in which `find` found this match.
    fn row(
        &self,
        space: &mut Workspace<W>,
        word: &W,
        letters: &[Letter],
        found: Match,
    ) -> Result<Row<W>, Halt>;
}

pub struct Reduction<'a, W: Ord, R> {
    rules: &'a R,
    setting: Setting<'a>,
    space: &'a mut Workspace<W>,
    base: u32,
    buffers: Buffers<W>,
    /// Its values are filled in at the end.
    result: Remainder<W>,
    /// Irreducible words queue up too, so that the first nonzero one can end the work.
    zero_test: bool,
    may_sprawl: bool,
    /// The letters of the words looked up, if they count against the budget.
    letters: Option<u64>,
}

impl<W: Ord, R> Drop for Reduction<'_, W, R> {
    fn drop(&mut self) {
        let mut buffers = std::mem::take(&mut self.buffers);
        buffers
            .taken
            .drain(..)
            .for_each(|(column, before)| self.space.cells[column as usize].slot = before);
        self.space.buffers.push(buffers);
        self.space.base = self.base;
    }
}

impl<'a, W: Monomial, R: Rules<W>> Reduction<'a, W, R> {
    fn new(rules: &'a R, space: &'a mut Workspace<W>, result: Remainder<W>) -> Self {
        let mut buffers = space.buffers.pop().unwrap_or_default();
        buffers.values.clear();
        buffers.values.resize(result.program.width, 0);
        buffers.spare.clear();
        buffers.queue.clear();
        Self {
            rules,
            setting: rules.setting(),
            base: space.base,
            space,
            buffers,
            result,
            zero_test: false,
            may_sprawl: true,
            letters: rules.setting().counts_letters.then_some(0),
        }
    }

    /// Reduces every term of a row.
    pub fn of_row(
        rules: &'a R,
        space: &'a mut Workspace<W>,
        start: Row<W>,
    ) -> Result<Remainder<W>, Halt> {
        Self::of_difference(rules, space, start, None, false).finish()
    }

    /// Reduces every term of a row but the first.
    pub fn of_tail(
        rules: &'a R,
        space: &'a mut Workspace<W>,
        start: Row<W>,
    ) -> Result<Remainder<W>, Halt> {
        let mut reduction = Self::new(rules, space, Remainder::default());
        let lead = reduction.add_once(1, start, true);
        reduction.result.terms.extend(lead.map(|lead| (lead, 0, 0)));
        reduction.finish()
    }

    /// Starts from a row, less a second one with the same leading word if there is one.
    pub fn of_difference(
        rules: &'a R,
        space: &'a mut Workspace<W>,
        start: Row<W>,
        second: Option<Row<W>>,
        zero_test: bool,
    ) -> Self {
        let mut reduction = Self::new(rules, space, Remainder::default());
        reduction.zero_test = zero_test;
        reduction.add_once(1, start, second.is_some());
        if let Some(second) = second {
            reduction.add_once(reduction.setting.field.prime - 1, second, false);
        }
        reduction
    }

    /// Goes on with a remainder, of which only the words that pass `affected` can be reducible.
    pub fn resume(
        rules: &'a R,
        space: &'a mut Workspace<W>,
        mut remainder: Remainder<W>,
        affected: impl Fn(&W) -> bool,
    ) -> Result<Remainder<W>, Halt> {
        let terms = std::mem::take(&mut remainder.terms);
        let placed = space.place(&terms, |term| term.0.clone());
        let mut reduction = Self::new(rules, space, remainder);
        reduction.result.terms.reserve(terms.len());
        for ((word, slot, value), index) in terms.into_iter().zip(placed.clone()) {
            let column = reduction.space.row_columns[index];
            reduction.buffers.values[slot as usize] = value;
            reduction.take(column, slot);
            if affected(&word) {
                reduction.classify(column, slot);
            } else {
                reduction.result.terms.push((word, slot, 0));
            }
        }
        reduction.space.row_columns.truncate(placed.start);
        reduction.finish()
    }

    /// Adds a row that is not worth remembering. With `keep_lead`, its leading word is given slot 0
    /// and is returned, and the rules are not asked about it.
    fn add_once(&mut self, multiplier: u64, row: Row<W>, keep_lead: bool) -> Option<W> {
        let placed = self.space.place_row(&row, self.rules.nodes().get(row.source));
        let lead = self.space.row_columns.get(placed.start).copied().filter(|_| keep_lead);
        if let Some(column) = lead {
            self.buffers.values.push(0);
            self.take(column, 0);
        }
        self.add(multiplier, row, placed.clone());
        self.space.row_columns.truncate(placed.start);
        lead.map(|column| self.space.columns.words[column as usize].clone())
    }

    fn add(&mut self, multiplier: u64, row: Row<W>, placed: Range<usize>) {
        let (field, source) = (self.setting.field, self.rules.nodes().get(row.source));
        let (base, cells) = (self.base, &self.space.cells);
        // The cells are fetched first and without a branch, so that the waits for memory overlap.
        let mut slots = std::mem::take(&mut self.buffers.row_slots);
        slots.clear();
        let columns = self.space.row_columns[placed.clone()].iter();
        slots.extend(columns.map(|&column| cells[column as usize].slot.wrapping_sub(base)));
        for (slot, index) in slots.iter_mut().zip(placed) {
            if *slot as usize >= self.buffers.values.len() {
                *slot = self.bring_in(self.space.row_columns[index]);
            }
        }
        let (factor, values) = (field.factor(multiplier), &mut self.buffers.values[..]);
        for (&slot, &value) in slots.iter().zip(&source.values) {
            values[slot as usize] = field.multiply_add(values[slot as usize], factor, value);
        }
        self.space.products += slots.len();
        self.result.program.width = values.len();
        self.result.program.extend(slots.iter().copied());
        if self.setting.task.algebra.field().is_own_image() {
            self.result.multipliers.push(multiplier);
        }
        self.result.rows.push(row);
        self.buffers.row_slots = slots;
    }

    #[inline(always)]
    fn take(&mut self, column: Column, slot: u32) {
        let before =
            std::mem::replace(&mut self.space.cells[column as usize].slot, self.base + slot);
        self.buffers.taken.push((column, before));
    }

    fn bring_in(&mut self, column: Column) -> u32 {
        let slot = self.buffers.spare.pop().unwrap_or_else(|| {
            self.buffers.values.push(0);
            self.buffers.values.len() as u32 - 1
        });
        self.take(column, slot);
        self.classify(column, slot);
        self.result.words += 1;
        slot
    }

    #[inline(always)]
    fn classify(&mut self, column: Column, slot: u32) {
        let Workspace { columns, cells, reducers, letters, .. } = &mut *self.space;
        let (word, reducer) =
            (&columns.words[column as usize], &mut cells[column as usize].reducer);
        if *reducer == UNCLASSIFIED {
            word.spell(&self.setting.task.alphabet, letters);
            self.letters = self.letters.map(|count| count + letters.len() as u64);
            *reducer = self.rules.find(word, letters).map_or(IRREDUCIBLE, |found| {
                reducers.push(found);
                reducers.len() as u32 - 1
            });
        }
        if *reducer == IRREDUCIBLE && !self.zero_test {
            self.result.terms.push((word.clone(), slot, 0));
        } else {
            self.buffers.queue.push((word.clone(), column));
            self.space.prefetch_row(column);
        }
    }

    /// Cancels the reducible words, largest first. Gives false if a zero test meets another word.
    fn eliminate(&mut self, budget: u64) -> Result<bool, Halt> {
        while let Some((word, column)) = self.buffers.queue.pop() {
            self.buffers.queue.peek().iter().for_each(|next| self.space.prefetch_row(next.1));
            let cell = self.space.cells[column as usize];
            let slot = cell.slot - self.base;
            let value = self.buffers.values[slot as usize];
            if value == 0 {
                continue;
            }
            let Some(reducer) = self.space.reducers.get(cell.reducer as usize) else {
                return Ok(false);
            };
            if !self.rules.allows(reducer) {
                self.result.terms.push((word, slot, 0));
                continue;
            }
            self.setting.poll()?;
            let on_letters = self.letters.map_or(0, |count| count / LETTERS_PER_UNIT);
            if self.result.work() + on_letters > budget || self.must_end_for_sprawl() {
                return Err(Halt::OverBudget);
            }
            let (row, placed) = match &reducer.row {
                Some(known) if !self.rules.rows_vary() => known.clone(),
                _ => self.ask_for_row(&word, cell.reducer as usize)?,
            };
            self.space.cells[column as usize].row_start = placed.start as u32;
            self.add(self.setting.field.prime - value, row, placed);
            self.buffers.spare.push(slot);
        }
        Ok(true)
    }

    fn must_end_for_sprawl(&self) -> bool {
        let Remainder { words, program, .. } = &self.result;
        *words > SPRAWLING_WORDS
            && !self.may_sprawl
            && program.length() < SPRAWLING_PRODUCTS_PER_WORD * words
    }

    fn ask_for_row(&mut self, word: &W, reducer: usize) -> Result<(Row<W>, Range<usize>), Halt> {
        let (mut letters, at) =
            (std::mem::take(&mut self.space.letters), self.space.reducers[reducer].at);
        word.spell(&self.setting.task.alphabet, &mut letters);
        self.space.base = self.base + self.buffers.values.len() as u32;
        let row = self.rules.row(self.space, word, &letters, at)?;
        self.space.letters = letters;
        if let Some(known) = self.space.reducers[reducer].row.clone().filter(|it| it.0 == row) {
            return Ok(known);
        }
        let placed = self.space.place_row(&row, self.rules.nodes().get(row.source));
        Ok(self.space.reducers[reducer].row.insert((row, placed)).clone())
    }

    /// Whether a zero test ends in zero. Its work is taken from the budget.
    pub fn vanishes(mut self, budget: &mut u64) -> Result<bool, Halt> {
        let vanishes = self.eliminate(*budget);
        *budget = budget.saturating_sub(self.result.work());
        vanishes
    }

    pub fn finish(self) -> Result<Remainder<W>, Halt> {
        let budget = self.setting.budget;
        self.finish_within(budget)
    }

    /// `None` if its words would take much memory and save little time.
    pub fn finish_unless_sprawling(mut self) -> Result<Option<Remainder<W>>, Halt> {
        self.may_sprawl = false;
        match self.eliminate(self.setting.budget) {
            Err(Halt::OverBudget) if self.must_end_for_sprawl() => {
                self.rules.nodes().count_work(self.result.work());
                Ok(None)
            }
            Err(halt) => Err(halt),
            Ok(_) => self.finish().map(Some),
        }
    }

    pub fn finish_within(mut self, budget: u64) -> Result<Remainder<W>, Halt> {
        self.eliminate(budget)?;
        let mut result = std::mem::take(&mut self.result);
        result.terms.retain_mut(|term| {
            term.2 = self.buffers.values[term.1 as usize];
            term.2 != 0
        });
        // The words come in long falling runs, which the stable sort merges.
        result.terms.sort_by(|a, b| b.0.cmp(&a.0));
        Ok(result)
    }
}

/// The node with its tail reduced, which is the node itself if that changes nothing.
pub fn reduce_tail<W: Monomial>(rules: &impl Rules<W>, node: NodeId) -> Result<NodeId, Halt> {
    let (setting, nodes) = (rules.setting(), rules.nodes());
    let remainder = Reduction::of_tail(rules, &mut nodes.workspace(), Row::whole(setting, node))?;
    nodes.count_work(remainder.work());
    Ok(if remainder.unchanged().is_some() { node } else { remainder.store(setting, nodes, None) })
}

/// The remainder of each query of the task.
pub fn query_remainders<W: Monomial>(rules: &impl Rules<W>) -> Result<Vec<NodeId>, Halt> {
    let (setting, nodes) = (rules.setting(), rules.nodes());
    let reduce = |query| {
        let remainder =
            Reduction::of_row(rules, &mut nodes.workspace(), Row::whole(setting, query))?;
        Ok(remainder.store(setting, nodes, None))
    };
    nodes.queries(setting)?.into_iter().map(reduce).collect()
}

//! Reduces one polynomial modulo the prime, and writes down where each product went.

use super::automaton::Match;
use super::nodes::{Node, NodeId, Nodes, Row, make_monic};
use super::{Halt, Setting};
use crate::trace::Program;
use crate::words::Monomial;
use foldhash::HashMap;
use sigcert_format::Letter;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

/// What a new word and a step cost, against a product's 1.
const WORD_WORK: u64 = 4;
const ROW_WORK: u64 = 8;

/// Says which words are reducible, and by what.
pub trait Rules<W>: Sync {
    fn setting(&self) -> Setting<'_>;

    fn nodes(&self) -> &Nodes<W>;

    fn find(&self, word: &W, letters: &[Letter]) -> Option<Match>;

    /// A row whose leading word is the word in which `find` found this match.
    fn row(&self, word: &W, letters: &[Letter], found: Match) -> Result<Row<W>, Halt>;
}

/// A remainder that is not yet monic, and that later rules may reduce further.
pub struct Remainder<W> {
    /// The word, slot and value of each term, largest first.
    terms: Vec<(W, u32, u64)>,
    rows: Vec<Row<W>>,
    slots: Vec<u32>,
    width: usize,
}

struct Reducible<W> {
    word: W,
    slot: u32,
    by: Option<Match>,
}

pub struct Reduction<'a, W, R> {
    rules: &'a R,
    setting: Setting<'a>,
    slot_of: HashMap<W, u32>,
    values: Vec<u64>,
    reducible: BinaryHeap<Reducible<W>>,
    /// Its values are filled in at the end.
    result: Remainder<W>,
    letters: Vec<Letter>,
    /// Irreducible words queue up too, so that the first nonzero one can end the work.
    zero_test: bool,
}

impl<'a, W: Monomial, R: Rules<W>> Reduction<'a, W, R> {
    fn new(rules: &'a R, result: Remainder<W>, expected_words: usize) -> Self {
        let capacity = expected_words + 28;
        Self {
            rules,
            setting: rules.setting(),
            slot_of: HashMap::with_capacity_and_hasher(capacity, Default::default()),
            values: vec![0; result.width],
            reducible: BinaryHeap::new(),
            result,
            letters: Vec::new(),
            zero_test: false,
        }
    }

    fn empty(rules: &'a R, start: &Row<W>) -> Self {
        let nothing =
            Remainder { terms: Vec::new(), rows: Vec::new(), slots: Vec::new(), width: 0 };
        Self::new(rules, nothing, 2 * rules.nodes().get(start.source).words.len())
    }

    /// Reduces every term of a row.
    pub fn of_row(rules: &'a R, start: Row<W>) -> Result<Remainder<W>, Halt> {
        let mut reduction = Self::empty(rules, &start);
        reduction.add(1, start);
        reduction.finish()
    }

    /// Reduces every term of a row but the first.
    pub fn of_tail(rules: &'a R, start: Row<W>) -> Result<Remainder<W>, Halt> {
        let mut reduction = Self::empty(rules, &start);
        if let Some(lead) = reduction.reserve_lead(&start) {
            reduction.result.terms.push((lead, 0, 0));
        }
        reduction.add(1, start);
        reduction.finish()
    }

    /// Starts from a row, less a second one with the same leading word if there is one.
    pub fn of_difference(
        rules: &'a R,
        start: Row<W>,
        second: Option<Row<W>>,
        zero_test: bool,
    ) -> Self {
        let mut reduction = Self { zero_test, ..Self::empty(rules, &start) };
        if second.is_some() {
            reduction.reserve_lead(&start);
        }
        reduction.add(1, start);
        second
            .into_iter()
            .for_each(|second| reduction.add(reduction.setting.field.prime - 1, second));
        reduction
    }

    /// Goes on with a remainder, of which only the words that pass `affected` can be reducible.
    pub fn resume(
        rules: &'a R,
        mut remainder: Remainder<W>,
        affected: impl Fn(&W) -> bool,
    ) -> Result<Remainder<W>, Halt> {
        let terms = std::mem::take(&mut remainder.terms);
        let mut reduction = Self::new(rules, remainder, terms.len());
        for (word, slot, value) in terms {
            reduction.values[slot as usize] = value;
            reduction.slot_of.insert(word.clone(), slot);
            if affected(&word) {
                reduction.classify(word, slot);
            } else {
                reduction.result.terms.push((word, slot, 0));
            }
        }
        reduction.finish()
    }

    /// Gives a row's leading word slot 0, without asking the rules about it.
    fn reserve_lead(&mut self, row: &Row<W>) -> Option<W> {
        let lead = self.rules.nodes().get(row.source).words.first()?.between(&row.left, &row.right);
        self.slot_of.insert(lead.clone(), 0);
        self.values.push(0);
        Some(lead)
    }

    fn add(&mut self, multiplier: u64, row: Row<W>) {
        let (field, source) = (self.setting.field, self.rules.nodes().get(row.source));
        let factor = field.factor(multiplier);
        self.result.slots.reserve(source.words.len());
        for (word, &value) in source.words.iter().zip(&source.values) {
            let slot = match self.slot_of.entry(word.between(&row.left, &row.right)) {
                Entry::Occupied(entry) => *entry.get(),
                Entry::Vacant(entry) => {
                    let (word, slot) = (entry.key().clone(), self.values.len() as u32);
                    entry.insert(slot);
                    self.values.push(0);
                    self.classify(word, slot);
                    slot
                }
            };
            let sum = &mut self.values[slot as usize];
            *sum = field.multiply_add(*sum, factor, value);
            self.result.slots.push(slot);
        }
        self.result.rows.push(row);
    }

    #[inline(never)]
    fn classify(&mut self, word: W, slot: u32) {
        word.spell(&self.setting.task.alphabet, &mut self.letters);
        match self.rules.find(&word, &self.letters) {
            None if !self.zero_test => self.result.terms.push((word, slot, 0)),
            by => self.reducible.push(Reducible { word, slot, by }),
        }
    }

    /// Cancels the reducible words, largest first. Gives false if a zero test meets another word.
    fn eliminate(&mut self, budget: u64) -> Result<bool, Halt> {
        while let Some(Reducible { word, slot, by }) = self.reducible.pop() {
            let value = self.values[slot as usize];
            if value == 0 {
                continue;
            }
            let Some(found) = by else { return Ok(false) };
            self.setting.poll()?;
            if self.work() > budget {
                return Err(Halt::OverBudget);
            }
            word.spell(&self.setting.task.alphabet, &mut self.letters);
            let row = self.rules.row(&word, &self.letters, found)?;
            self.add(self.setting.field.prime - value, row);
        }
        Ok(true)
    }

    fn work(&self) -> u64 {
        work(self.result.slots.len(), self.values.len(), self.result.rows.len())
    }

    /// Whether a zero test ends in zero. Its work is taken from the budget.
    pub fn vanishes(mut self, budget: &mut u64) -> Result<bool, Halt> {
        let vanishes = self.eliminate(*budget);
        *budget = budget.saturating_sub(self.work());
        vanishes
    }

    pub fn finish(mut self) -> Result<Remainder<W>, Halt> {
        self.eliminate(self.setting.budget)?;
        self.result.terms.retain_mut(|term| {
            term.2 = self.values[term.1 as usize];
            term.2 != 0
        });
        self.result.terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        self.result.width = self.values.len();
        Ok(self.result)
    }
}

fn work(products: usize, words: usize, rows: usize) -> u64 {
    products as u64 + WORD_WORK * words as u64 + ROW_WORK * rows as u64
}

impl<W: Monomial> Remainder<W> {
    pub fn lead(&self) -> Option<&W> {
        self.terms.first().map(|term| &term.0)
    }

    pub fn contains(&self, word: &W) -> bool {
        self.terms.binary_search_by(|term| word.cmp(&term.0)).is_ok()
    }

    pub fn work(&self) -> u64 {
        work(self.slots.len(), self.width, self.rows.len())
    }

    /// The start row, if no step changed it.
    pub fn unchanged(&self) -> Option<&Row<W>> {
        self.rows.first().filter(|_| self.rows.len() == 1)
    }

    pub fn store(
        mut self,
        setting: Setting,
        nodes: &Nodes<W>,
        signature: Option<Row<W>>,
    ) -> NodeId {
        let mut values: Vec<_> = self.terms.iter().map(|term| term.2).collect();
        make_monic(setting, &mut values);
        let outputs = self.terms.iter().map(|term| term.1);
        let program = Program::new(self.slots, outputs, self.width);
        let mut words: Vec<_> = self.terms.into_iter().map(|term| term.0).collect();
        words.shrink_to_fit();
        self.rows.shrink_to_fit();
        nodes.add(Node { words, values, signature, input: None, rows: self.rows, program })
    }
}

impl<W: Ord> Ord for Reducible<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.word.cmp(&other.word)
    }
}

impl<W: Ord> PartialOrd for Reducible<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Ord> PartialEq for Reducible<W> {
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word
    }
}

impl<W: Ord> Eq for Reducible<W> {}

/// The node with its tail reduced, which is the node itself if that changes nothing.
pub fn reduce_tail<W: Monomial>(rules: &impl Rules<W>, node: NodeId) -> Result<NodeId, Halt> {
    let remainder = Reduction::of_tail(rules, Row::whole(rules.setting(), node))?;
    rules.nodes().count_work(remainder.work());
    Ok(if remainder.unchanged().is_some() {
        node
    } else {
        remainder.store(rules.setting(), rules.nodes(), None)
    })
}

/// The remainder of each query of the task.
pub fn query_remainders<W: Monomial>(rules: &impl Rules<W>) -> Result<Vec<NodeId>, Halt> {
    let (setting, nodes) = (rules.setting(), rules.nodes());
    let reduce = |query| {
        Ok(Reduction::of_row(rules, Row::whole(setting, query))?.store(setting, nodes, None))
    };
    nodes.queries(setting)?.into_iter().map(reduce).collect()
}

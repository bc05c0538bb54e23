//! Works off the items by level, in rounds between which the rules are interreduced.
//!
//! A rule is adopted only when the level has reached its degree, so that short rules are made
//! first. An item's level is its degree, unless the engine looks ahead: then it is tried as soon as
//! its rules are there, since a long overlap often leaves a short rule that collapses everything.
//!
//! Within a level, sparse rules are adopted first. A dense one would fill in the tails of all others,
//! and most dense remainders vanish once the sparse rules are there.

use super::agenda::{Agenda, Turn};
use super::interreduction::interreduce;
use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{NodeId, Nodes, Reduction, Remainder, Row, Rules, Workspace};
use crate::engine::search::rewriting::{Item, Rewriting};
use crate::engine::search::setting::{Halt, Setting};
use crate::engine::search::sieve::{Aim, End, Sieve, Sifted, vanishes_by_merging};
use foldhash::HashSet;
use rayon::iter::Either;
use rayon::prelude::*;
use sigcert_format::{Letter, Word};

/// So many items are sifted together, and so many reduced side by side by the kernel. They are
/// fixed, so that threads do not change the result.
const SIFTED_BATCH: usize = 1024;
const REDUCED_BATCH: usize = 32;
/// A round goes on past a rule that simplifies others until it has done this many times the work of
/// building the automaton, which then stays a small share of the whole.
const ROUND_PER_REBUILD: u64 = 8;

/// So many small jobs outweigh handing them to another thread.
const ITEMS_PER_TASK: usize = 64;
/// What handling an item costs, against a product's 1.
const ITEM_WORK: u64 = 10;
/// Under a wreath order, a member that is too long is tried again when the level has risen by one
/// part in so many. Its length says little, as a single new rule can make it short.
const PARTS_PER_RETRY: u64 = 8;

pub struct Engine<'a, W> {
    pub rewriting: Rewriting<'a, W>,
    sieve: Sieve,
    agenda: Agenda,
    /// The rules from this number on have not had their overlaps queued.
    first_new: u32,
    /// The kernel's work on the remainders that became rules.
    pub recorded_work: u64,
    /// The highest level that has been worked on, and what that was when the latest rule was made.
    top_level: u64,
    top_level_at_last_rule: u64,
}

/// An item that the kernel is to reduce, and the letters to put at its ends afterwards.
struct Order {
    item: Item,
    factors: Vec<(End, Letter)>,
}

/// What one round has done so far.
struct Round {
    turn: Turn,
    /// The leading words that the sieve has promised.
    promised: HashSet<Word>,
    /// Items to be looked at again once the new rules are in the automaton.
    again: Vec<Item>,
    /// Whether a new rule may make older ones, or the waiting items, simpler.
    simplifies: bool,
}

impl<'a, W: Monomial> Engine<'a, W> {
    /// The basis resolves the items up to the degree `resolved`.
    pub fn new(
        setting: Setting<'a>,
        nodes: &'a Nodes<W>,
        basis: &[NodeId],
        resolved: Option<u64>,
    ) -> Result<Self, Halt> {
        let rewriting = Rewriting::new(setting, nodes, basis);
        let sieve = Sieve::new(&rewriting);
        let mut engine = Self {
            rewriting,
            sieve,
            agenda: Agenda::default(),
            first_new: 0,
            recorded_work: 0,
            top_level: 0,
            top_level_at_last_rule: 0,
        };
        for generator in nodes.inputs(setting, 0..setting.task.generator_count())? {
            engine.queue(Item::Member(generator));
        }
        engine.queue_overlaps()?;
        engine.agenda.retain(|item| Some(engine.rewriting.degree(item)) > resolved);
        Ok(engine)
    }

    /// Every item of a lower degree is resolved. `None` if all are.
    pub fn next_level(&self) -> Option<u64> {
        self.agenda.next_turn().map(|turn| turn.level)
    }

    /// The number of items that are not yet resolved.
    pub fn waiting(&self) -> usize {
        self.agenda.count()
    }

    /// Whether the highest level so far has brought no rule, so that the basis may be complete.
    pub fn is_only_confirming(&self) -> bool {
        self.top_level > self.top_level_at_last_rule
    }

    /// In a homogeneous ideal no remainder is shorter than its item. Under a block order, and in
    /// a table, a long item can cost more than all shorter ones together. Under a wreath order it
    /// can too, but the basis is seldom found without long items, so the sieve limits their cost.
    pub fn looks_ahead(&self) -> bool {
        let task = self.rewriting.setting.task;
        let suits_order = task.alphabet.blocks == 1 || task.alphabet.is_wreath();
        self.sieve.is_cheap() && !task.algebra.is_homogeneous() && suits_order
    }

    fn aim(&self, turn: Turn) -> Aim {
        // Where no lower rule can turn up, the dense ones are needed anyway.
        let is_homogeneous = self.rewriting.setting.task.algebra.is_homogeneous();
        let most_terms = if is_homogeneous { usize::MAX } else { turn.most_terms };
        Aim { level: turn.level, most_terms, looks_ahead: self.looks_ahead() }
    }

    fn queue(&mut self, item: Item) {
        let degree = self.rewriting.degree(item);
        let level = match item {
            _ if !self.looks_ahead() => degree,
            // Inverses can move half of a word to the other side.
            Item::Member(_) => degree / 2,
            Item::Overlap(overlap) => {
                let degree = |rule: u32| self.rewriting.rules[rule as usize].degree;
                degree(overlap.first).max(degree(overlap.second))
            }
        };
        self.queue_at(level, item);
    }

    /// Has a member looked at before anything else.
    pub fn queue_first(&mut self, member: NodeId) {
        let level = self.next_level().unwrap_or(0);
        self.agenda.push_front(Turn::first_of(level), Item::Member(member));
    }

    fn queue_at(&mut self, level: u64, item: Item) {
        self.agenda.push(Turn::first_of(level), item);
    }

    /// Queues an item that the sieve found to be of a higher level than the present one.
    fn put_off(&mut self, item: Item, own_level: u64, level: u64) {
        let is_member = matches!(item, Item::Member(_));
        let is_retried = is_member && self.rewriting.setting.task.alphabet.is_wreath();
        let retry = level + level / PARTS_PER_RETRY + 1;
        self.queue_at(if is_retried { own_level.min(retry) } else { own_level }, item);
    }

    fn queue_overlaps(&mut self) -> Result<(), Halt> {
        let firsts: Vec<_> = self.rewriting.in_use().map(|(number, _)| number).collect();
        for firsts in firsts.chunks(SIFTED_BATCH) {
            let overlaps = firsts.par_iter().with_min_len(ITEMS_PER_TASK).flat_map_iter(|&first| {
                let from = if first < self.first_new { self.first_new } else { 0 };
                self.rewriting.overlaps(first, from, u64::MAX)
            });
            for overlap in overlaps.collect::<Vec<_>>() {
                self.queue(Item::Overlap(overlap));
            }
            self.rewriting.setting.poll()?;
        }
        self.first_new = self.rewriting.rules.len() as u32;
        Ok(())
    }

    /// Works on the first turn until it is done, the rules should be interreduced, or the work
    /// has reached a limit.
    pub fn round(&mut self, work_limit: u64) -> Result<(), Halt> {
        let Some((turn, mut items)) = self.agenda.take_next() else { return Ok(()) };
        self.top_level = self.top_level.max(turn.level);
        self.sieve.begin_round(&items);
        let mut round =
            Round { turn, promised: HashSet::default(), again: Vec::new(), simplifies: false };
        let worth_rebuilding = self.work() + ROUND_PER_REBUILD * self.rewriting.leads.size();
        let goes_on = |engine: &Self, round: &Round| {
            engine.work()
                < if round.simplifies { worth_rebuilding.min(work_limit) } else { work_limit }
        };
        while !items.is_empty() && goes_on(self, &round) {
            self.rewriting.setting.poll()?;
            let size = if self.sieve.is_cheap() { SIFTED_BATCH } else { REDUCED_BATCH };
            let batch = items.drain(..items.len().min(size)).collect();
            for orders in self.sift(batch, &mut round)?.chunks(REDUCED_BATCH) {
                self.reduce_and_adopt(orders, &mut round)?;
            }
        }
        self.sieve.end_round();
        items.extend(round.again);
        self.agenda.extend(turn, items);
        self.settle()
    }

    fn work(&self) -> u64 {
        self.rewriting.nodes().work()
    }

    /// The items that may leave a rule at this level.
    fn sift(&mut self, items: Vec<Item>, round: &mut Round) -> Result<Vec<Order>, Halt> {
        let aim = self.aim(round.turn);
        self.rewriting.nodes().count_work(ITEM_WORK * items.len() as u64);
        let needed = items.into_par_iter().with_min_len(ITEMS_PER_TASK);
        let mut items: Vec<_> = needed.filter(|&item| self.rewriting.is_needed(item)).collect();
        if !aim.looks_ahead {
            let is_early = |item: &mut Item| self.rewriting.degree(*item) > aim.level;
            for item in items.extract_if(.., is_early).collect::<Vec<_>>() {
                self.queue_at(self.rewriting.degree(item), item);
            }
        }
        let sifted = self.sieve.sift(&self.rewriting, &items, aim)?;
        let mut orders = Vec::new();
        for (item, sifted) in items.into_iter().zip(sifted) {
            match sifted {
                Sifted::Zero => {}
                Sifted::Later(level) => self.put_off(item, level, aim.level),
                Sifted::Dense(terms) => self.agenda.push(round.turn.allowing(terms), item),
                Sifted::Repeated => round.again.push(item),
                Sifted::Open => match self.rewriting.degree(item) {
                    degree if degree > aim.level => self.queue_at(degree, item),
                    _ => orders.push(Order { item, factors: Vec::new() }),
                },
                Sifted::Short { lead, factors } => {
                    let is_new = round.promised.insert(lead);
                    // A shortened rule follows from the item, but need not resolve it.
                    if !is_new || !factors.is_empty() {
                        round.again.push(item);
                    }
                    orders.extend(is_new.then_some(Order { item, factors }));
                }
            }
        }
        Ok(orders)
    }

    fn reduce_and_adopt(&mut self, orders: &[Order], round: &mut Round) -> Result<(), Halt> {
        // What a reduction to zero has recorded is dropped at once, as it can be most of the memory.
        let reduce = |order| {
            let remainder = self.reduce(order)?;
            Ok(if remainder.lead().is_some() {
                Either::Left(remainder)
            } else {
                Either::Right(remainder.work())
            })
        };
        let outcomes: Vec<_> =
            orders.par_iter().with_max_len(1).map(reduce).collect::<Result<_, Halt>>()?;
        let wasted = outcomes.iter().filter_map(|outcome| outcome.as_ref().right()).sum();
        self.sieve.note_waste(&self.rewriting, wasted);
        let mut remainders: Vec<_> = outcomes.into_iter().filter_map(Either::left).collect();
        remainders.sort_by(|a, b| a.lead().cmp(&b.lead()));
        remainders.into_iter().try_for_each(|remainder| self.adopt(remainder, round))
    }

    fn reduce(&self, order: &Order) -> Result<Remainder<W>, Halt> {
        let rewriting = &self.rewriting;
        let setting = rewriting.setting;
        let alphabet = &setting.task.alphabet;
        let nodes = rewriting.nodes();
        let space = &mut nodes.workspace();
        let mut remainder = self.remainder(order.item, space)?;
        for &(end, letter) in &order.factors {
            nodes.count_work(remainder.work());
            let node = remainder.store(setting, nodes, None);
            if !W::holds(alphabet, rewriting.degree(Item::Member(node)) + alphabet.weight(letter)) {
                return Err(Halt::WordTooLong);
            }
            let mut row = Row::whole(setting, node);
            *(if end == End::Left { &mut row.left } else { &mut row.right }) =
                W::new(alphabet, &[letter]);
            remainder = Reduction::of_row(rewriting, space, row)?;
        }
        nodes.count_work(remainder.work());
        Ok(remainder)
    }

    fn remainder(&self, item: Item, space: &mut Workspace<W>) -> Result<Remainder<W>, Halt> {
        let rewriting = &self.rewriting;
        let (first, second) = rewriting.rows(item)?;
        space.drop_if_seldom_reused();
        let reduction = Reduction::of_difference(rewriting, space, first, second, false);
        if let Some(remainder) = reduction.finish_unless_sprawling()? {
            return Ok(remainder);
        }
        space.drop_if_seldom_reused();
        if vanishes_by_merging(rewriting, item)? {
            return Ok(Remainder::default());
        }
        let (first, second) = rewriting.rows(item)?;
        Reduction::of_difference(rewriting, space, first, second, false).finish()
    }

    /// Makes a rule of a remainder, unless the rules added beside it reduce it to zero.
    fn adopt(&mut self, mut remainder: Remainder<W>, round: &mut Round) -> Result<(), Halt> {
        let rewriting = &self.rewriting;
        let nodes = rewriting.nodes();
        if remainder.terms.iter().any(|term| rewriting.is_fresh(&term.0)) {
            let work_before = remainder.work();
            let is_fresh = |word: &W| rewriting.is_fresh(word);
            remainder = Reduction::resume(rewriting, &mut nodes.workspace(), remainder, is_fresh)?;
            nodes.count_work(remainder.work() - work_before);
        }
        if remainder.lead().is_none() {
            self.sieve.note_waste(rewriting, remainder.work());
            return Ok(());
        }
        // Under a block order a reduction can raise the degree. Such a remainder waits its turn:
        // used at once, it starts chains in which the coefficients grow exponentially.
        let alphabet = &rewriting.setting.task.alphabet;
        let may_be_highest = if alphabet.blocks > 1 { remainder.terms.len() } else { 1 };
        let terms = remainder.terms[..may_be_highest].iter();
        let mut degrees = terms.map(|term| alphabet.degree(&term.0.letters(alphabet)));
        let lead_degree = degrees.next().unwrap_or(0);
        let aim = self.aim(round.turn);
        let level = aim.level_of(alphabet, lead_degree, degrees.max().unwrap_or(0));
        self.recorded_work += remainder.work();
        let node = remainder.store(rewriting.setting, nodes, None);
        if level > aim.level {
            self.queue_at(level, Item::Member(node));
        } else {
            round.simplifies |= alphabet.blocks > 1 || level < aim.level || aim.looks_ahead;
            self.top_level_at_last_rule = self.top_level;
            self.rewriting.add(node);
        }
        Ok(())
    }

    /// Takes the new rules into the automaton, the sieve and the queue.
    fn settle(&mut self) -> Result<(), Halt> {
        let new_rules = &self.rewriting.rules[self.first_new as usize..];
        let Some(least_degree) = new_rules.iter().map(|rule| rule.degree).min() else {
            return Ok(());
        };
        let retired = interreduce(&mut self.rewriting, self.first_new)?;
        self.sieve.update(&self.rewriting, least_degree);
        for node in retired {
            let item = Item::Member(node);
            let level = if self.looks_ahead() { least_degree } else { self.rewriting.degree(item) };
            self.agenda.push_front(Turn::first_of(level), item);
        }
        self.queue_overlaps()
    }
}

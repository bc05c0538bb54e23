//! The items that wait, in the order in which they are due.

use crate::engine::search::rewriting::Item;
use std::collections::{BTreeMap, VecDeque};

/// A level starts with the rules of so many terms, and each later turn allows this many times more.
const FEWEST_TERMS: usize = 2;
const TERMS_GROWTH: usize = 4;

/// When an item is due. Within a level, sparse rules come before dense ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn {
    pub level: u64,
    pub most_terms: usize,
}

impl Turn {
    pub fn first_of(level: u64) -> Self {
        Self { level, most_terms: FEWEST_TERMS }
    }

    /// The first turn from this one on that allows so many terms.
    pub fn allowing(mut self, terms: usize) -> Self {
        while self.most_terms < terms {
            self.most_terms = self.most_terms.saturating_mul(TERMS_GROWTH);
        }
        self
    }
}

/// No turn is without an item.
#[derive(Default)]
pub struct Agenda(BTreeMap<Turn, VecDeque<Item>>);

impl Agenda {
    pub fn next_turn(&self) -> Option<Turn> {
        self.0.keys().next().copied()
    }

    pub fn count(&self) -> usize {
        self.0.values().map(VecDeque::len).sum()
    }

    pub fn take_next(&mut self) -> Option<(Turn, VecDeque<Item>)> {
        self.0.pop_first()
    }

    pub fn push(&mut self, turn: Turn, item: Item) {
        self.0.entry(turn).or_default().push_back(item);
    }

    pub fn push_front(&mut self, turn: Turn, item: Item) {
        self.0.entry(turn).or_default().push_front(item);
    }

    pub fn extend(&mut self, turn: Turn, items: VecDeque<Item>) {
        if !items.is_empty() {
            self.0.entry(turn).or_default().extend(items);
        }
    }

    pub fn retain(&mut self, keep: impl Fn(Item) -> bool) {
        self.0.retain(|_, items| {
            items.retain(|&item| keep(item));
            !items.is_empty()
        });
    }
}

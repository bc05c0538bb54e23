//! What a search did, free of its prime: enough to redo the arithmetic modulo any other.

use crate::task::Goal;
use sigcert_format::{Confluence, Multiple, WordId, WordTable};

/// Where the products of one reduction go. A word has a slot until a row cancels it.
#[derive(Default)]
pub struct Program {
    /// The slot of each term of each row in turn, and then of each term of the result.
    pub slots: Slots,
    pub width: usize,
}

/// Slots are most of a trace, so they take two bytes where that is enough.
pub enum Slots {
    Narrow(Vec<u16>),
    Wide(Vec<u32>),
}

impl Default for Slots {
    fn default() -> Self {
        Self::Narrow(Vec::new())
    }
}

impl Program {
    /// Appends slots, which are below the width.
    #[inline]
    pub fn extend(&mut self, more: impl Iterator<Item = u32>) {
        match &mut self.slots {
            Slots::Narrow(slots) if self.width <= 1 << 16 => {
                slots.extend(more.map(|slot| slot as u16))
            }
            Slots::Narrow(slots) => {
                self.slots =
                    Slots::Wide(slots.iter().map(|&slot| slot.into()).chain(more).collect());
            }
            Slots::Wide(slots) => slots.extend(more),
        }
    }

    pub fn finish(&mut self, outputs: impl Iterator<Item = u32>) {
        self.extend(outputs);
        match &mut self.slots {
            Slots::Narrow(slots) => slots.shrink_to_fit(),
            Slots::Wide(slots) => slots.shrink_to_fit(),
        }
    }

    pub fn length(&self) -> usize {
        match &self.slots {
            Slots::Narrow(slots) => slots.len(),
            Slots::Wide(slots) => slots.len(),
        }
    }
}

/// One polynomial of a trace.
pub struct Entry {
    /// The task's input that this is, if it is not derived.
    pub input: Option<usize>,
    pub signature: Option<Multiple>,
    pub words: Vec<WordId>,
    /// The start, then the rows that each cancel their leading word. Sources are earlier entries.
    pub rows: Vec<Multiple>,
    pub program: Program,
}

/// What a search claims for its result.
pub struct Claims {
    /// The goal that was reached, with nothing left to choose.
    pub goal: Goal,
    pub confluence: Confluence,
    /// Whether a stop made that less than was asked.
    pub cut_short: bool,
    pub work: u64,
}

pub struct Trace {
    /// Rising in the monomial order.
    pub words: WordTable,
    pub entries: Vec<Entry>,
    pub pairs: Vec<u32>,
    pub basis: Vec<u32>,
    /// One for each query.
    pub remainders: Vec<u32>,
    /// The signature that bounds the pairs, if one does.
    pub below: Option<Multiple>,
    pub claims: Claims,
}

/// The nodes that the roots need, each after its sources, in an order fixed by the graph alone.
pub fn post_order<I: Iterator<Item = usize>>(
    count: usize,
    roots: impl Iterator<Item = usize>,
    sources: impl Fn(usize) -> I,
) -> Vec<usize> {
    let (mut seen, mut order, mut path) = (vec![false; count], Vec::new(), Vec::new());
    for root in roots {
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, sources(root)));
        }
        while let Some((node, rest)) = path.last_mut() {
            if let Some(source) = rest.find(|&source| !seen[source]) {
                seen[source] = true;
                path.push((source, sources(source)));
            } else {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}

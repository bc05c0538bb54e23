//! What a search did, free of its prime: enough to redo the arithmetic modulo any other.

use crate::run::goal::Goal;
use num_bigint::BigInt;
use sigcert_format::{Confluence, Integers, Multiple, WordId, WordTable};

/// Where the products of one reduction go. A word has a slot until a row cancels it.
#[derive(Default)]
pub struct Program {
    /// The slot of each term of each row in turn, and then of each term of the result.
    pub slots: Slots,
    pub width: usize,
    /// For a *chain*, whether each row has the multiplier −1 or 1. A chain and its sources are
    /// differences of two words, so it needs no arithmetic, and has no slots.
    pub negated: Vec<bool>,
}

/// Slots are most of a trace, so they take no more bytes than they need.
pub enum Slots {
    Two(Vec<[u8; 2]>),
    Three(Vec<[u8; 3]>),
    Four(Vec<[u8; 4]>),
}

/// Evaluates an expression on the list of slots, whichever its type.
macro_rules! with_slots {
    ($slots:expr, $list:ident => $body:expr) => {
        match $slots {
            $crate::engine::trace::Slots::Two($list) => $body,
            $crate::engine::trace::Slots::Three($list) => $body,
            $crate::engine::trace::Slots::Four($list) => $body,
        }
    };
}
pub(crate) use with_slots;

impl Default for Slots {
    fn default() -> Self {
        Self::Two(Vec::new())
    }
}

#[inline(always)]
pub fn slot_number<const BYTES: usize>(slot: &[u8; BYTES]) -> u32 {
    let mut bytes = [0; 4];
    bytes[..BYTES].copy_from_slice(slot);
    u32::from_le_bytes(bytes)
}

#[inline(always)]
fn slot_bytes<const BYTES: usize>(number: u32) -> [u8; BYTES] {
    std::array::from_fn(|index| number.to_le_bytes()[index])
}

impl Program {
    pub fn is_chain(&self) -> bool {
        !self.negated.is_empty()
    }

    /// Appends slots, which are below the width.
    #[inline]
    pub fn extend(&mut self, more: impl Iterator<Item = u32>) {
        if let (Slots::Two(slots), true) = (&self.slots, self.width > 1 << 16) {
            self.slots = Slots::Three(slots.iter().map(slot_number).map(slot_bytes).collect());
        }
        if let (Slots::Three(slots), true) = (&self.slots, self.width > 1 << 24) {
            self.slots = Slots::Four(slots.iter().map(slot_number).map(slot_bytes).collect());
        }
        with_slots!(&mut self.slots, slots => append(slots, more));
    }

    pub fn finish(&mut self, outputs: impl Iterator<Item = u32>) {
        self.extend(outputs);
        with_slots!(&mut self.slots, slots => slots.shrink_to_fit());
    }

    pub fn length(&self) -> usize {
        with_slots!(&self.slots, slots => slots.len())
    }
}

#[inline(always)]
fn append<const BYTES: usize>(slots: &mut Vec<[u8; BYTES]>, more: impl Iterator<Item = u32>) {
    slots.extend(more.map(slot_bytes));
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
    pub residues: Option<Box<Residues>>,
}

impl Entry {
    pub fn word_ids(&mut self) -> impl Iterator<Item = &mut WordId> {
        let multiples = self.rows.iter_mut().chain(&mut self.signature);
        multiples.flat_map(|at| [&mut at.left, &mut at.right]).chain(&mut self.words)
    }
}

/// The numbers of a reduction, which are kept where the search's prime is the field's.
#[derive(Default)]
pub struct Residues {
    /// The monic result.
    pub values: Vec<u64>,
    /// One for each row.
    pub multipliers: Vec<u64>,
    /// The leading coefficient of the rows' sum, or 1 if that is zero.
    pub lead: u64,
}

/// An entry over the integers.
#[derive(Default)]
pub struct Lifted {
    pub coefficients: Integers,
    /// One for each row.
    pub multipliers: Integers,
    /// The sum of the rows is this many times the entry.
    pub scale: BigInt,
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slots_keep_their_numbers_as_the_program_widens() {
        let (numbers, mut program) =
            ([0, 0xffff, 0x1_0000, 0xff_ffff, 0x100_0000], Program::default());
        for number in numbers {
            program.width = number as usize + 1;
            program.extend([number].into_iter());
        }
        assert_eq!(
            with_slots!(&program.slots, slots => slots.iter().map(slot_number).collect::<Vec<_>>()),
            numbers
        );
    }
}

//! Most members that a completion meets reduce to zero, and so need no derivation. The sieve finds
//! that out far faster than the kernel, since it records nothing. It may always give up.

mod chain;
mod merge;
mod span;
mod table;
mod trial;

pub use merge::vanishes_by_merging;

use super::kernel::Rules;
use super::rewriting::{Item, Rewriting};
use super::setting::Halt;
use crate::algebra::words::{Alphabet, Monomial};
use chain::Chains;
use rayon::prelude::*;
use sigcert_format::{Letter, Word};
use span::Span;
use std::collections::VecDeque;
use table::Table;
use trial::{Sample, kernel_ends_within};

/// The kernel's work on members that came to nothing, from which a table is worth filling.
const WASTE_FOR_A_TABLE: u64 = 200_000;
/// An item that takes the table this much work is tried with the kernel too, which must do it for a
/// fraction of that, since later items will use what the table has gained.
const DEAR_ITEM: u64 = 1_000_000;
const KERNEL_HANDICAP: u64 = 8;
const LOSSES_TO_GIVE_UP: u32 = 3;
/// A table that passes this size, or twice the size at its last trial, must earn its memory. It is
/// given up if the kernel could do the round with so many times the table's work on it so far.
const LARGE_TABLE_BYTES: usize = 320 << 20;
const LARGE_TABLE_HANDICAP: u64 = 8;
/// So many short reductions outweigh handing them to another thread.
const CHAINS_PER_TASK: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Left,
    Right,
}

/// Which rules are wanted.
#[derive(Clone, Copy)]
pub struct Aim {
    /// Their highest level.
    pub level: u64,
    pub most_terms: usize,
    /// Whether items above the level are tried too. Their remainders are then multiplied by
    /// inverses of letters where that shortens them.
    pub looks_ahead: bool,
}

impl Aim {
    /// The level of a rule, by the degree of its leading word and the highest in its tail.
    pub fn level_of(self, alphabet: &Alphabet, lead: u64, tail: u64) -> u64 {
        // A long tail lengthens each word that the rule rewrites, and a long lead does no such harm.
        let counts_half = self.looks_ahead && alphabet.is_wreath();
        tail.max(if counts_half { lead.div_ceil(2) } else { lead })
    }
}

/// What the sieve found of an item.
pub enum Sifted {
    Zero,
    /// It may leave a new rule, or the sieve does not know.
    Open,
    /// It leaves a combination of what earlier items of the round left.
    Repeated,
    /// It is not worth reducing before this higher level.
    Later(u64),
    /// It leaves a rule with this many terms, which is more than are wanted.
    Dense(usize),
    /// It leaves a rule, after these letters are put at its ends in turn.
    Short {
        lead: Word,
        factors: Vec<(End, Letter)>,
    },
}

enum Tabling {
    /// The kernel has wasted this much work so far.
    NotYet(u64),
    On {
        table: Box<Table>,
        /// The number of dear items in a row that the kernel did for less.
        losses: u32,
        /// The size from which it is due for a trial.
        trial_bytes: usize,
    },
    /// The normal forms were too long or too many, so that the kernel is the better.
    GivenUp,
}

pub struct Sieve {
    /// Present while every rule turns a word into one word at most.
    chains: Option<Chains>,
    tabling: Tabling,
    round: Round,
}

/// What the sieve keeps for one round.
#[derive(Default)]
struct Round {
    span: Span,
    sample: Sample,
    table_work: u64,
}

impl Sieve {
    pub fn new(rewriting: &Rewriting<impl Monomial>) -> Self {
        Self {
            chains: Chains::new(rewriting),
            tabling: Tabling::NotYet(0),
            round: Round::default(),
        }
    }

    /// The rules have changed, but not for words below this degree.
    pub fn update(&mut self, rewriting: &Rewriting<impl Monomial>, least_degree: u64) {
        self.chains = Chains::new(rewriting);
        if let Tabling::On { table, .. } = &mut self.tabling {
            table.forget(rewriting, least_degree);
        }
    }

    pub fn begin_round(&mut self, items: &VecDeque<Item>) {
        self.round.sample = Sample::of(items);
    }

    pub fn end_round(&mut self) {
        self.round = Round::default();
    }

    /// Whether an item costs about its length, however high its degree.
    pub fn is_cheap(&self) -> bool {
        self.chains.is_some()
    }

    /// The kernel did this much work on an item that reduced to zero.
    pub fn note_waste(&mut self, rewriting: &Rewriting<impl Monomial>, work: u64) {
        if let Tabling::NotYet(waste) = &mut self.tabling {
            *waste += work;
            if *waste > WASTE_FOR_A_TABLE {
                let table = Box::new(Table::new(rewriting));
                self.tabling = Tabling::On { table, losses: 0, trial_bytes: LARGE_TABLE_BYTES };
            }
        }
    }

    pub fn sift<W: Monomial>(
        &mut self,
        rewriting: &Rewriting<W>,
        items: &[Item],
        aim: Aim,
    ) -> Result<Vec<Sifted>, Halt> {
        if let Some(chains) = &self.chains {
            let shares = items.par_chunks(CHAINS_PER_TASK);
            let sifted = shares.map(|share| chains.sift(rewriting, share, aim));
            return Ok(sifted.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect());
        }
        items.iter().map(|&item| self.by_table(rewriting, item, aim)).collect()
    }

    fn by_table<W: Monomial>(
        &mut self,
        rewriting: &Rewriting<W>,
        item: Item,
        aim: Aim,
    ) -> Result<Sifted, Halt> {
        let Tabling::On { table, losses, trial_bytes } = &mut self.tabling else {
            return Ok(Sifted::Open);
        };
        let work_before = rewriting.nodes().work();
        let remainder = table.remainder(rewriting, item);
        rewriting.setting.poll()?;
        let work = rewriting.nodes().work() - work_before;
        if work > DEAR_ITEM {
            let has_lost = kernel_ends_within(rewriting, [item], work / KERNEL_HANDICAP)?;
            *losses = if has_lost { *losses + 1 } else { 0 };
        }
        self.round.table_work += work;
        let mut pays = *losses < LOSSES_TO_GIVE_UP;
        if pays && table.bytes() > *trial_bytes {
            *trial_bytes = 2 * table.bytes();
            let budget = LARGE_TABLE_HANDICAP * self.round.table_work;
            pays = !self.round.sample.suggests_kernel_ends_within(rewriting, budget)?;
        }
        let Some(remainder) = remainder.filter(|_| pays) else {
            self.tabling = Tabling::GivenUp;
            return Ok(Sifted::Open);
        };
        Ok(if remainder.is_empty() {
            Sifted::Zero
        } else if remainder.len() > aim.most_terms {
            Sifted::Dense(remainder.len())
        } else if self.round.span.insert(rewriting, remainder) {
            Sifted::Open
        } else {
            Sifted::Repeated
        })
    }
}

//! Most members that a completion meets reduce to zero, and so need no derivation. The sieve finds
//! that out far faster than the kernel, since it records nothing. It may always give up.

mod chain;
mod span;
mod table;

use super::kernel::{Reduction, Rules};
use super::rewriting::{Item, Rewriting};
use super::setting::Halt;
use crate::algebra::words::Monomial;
use chain::Chains;
use rayon::prelude::*;
use sigcert_format::{Letter, Word};
use span::Span;
use table::Table;

/// The kernel's work on members that came to nothing, from which a table is worth filling.
const WASTE_FOR_A_TABLE: u64 = 200_000;
/// An item that takes the table this much work is tried with the kernel too, which must do it for a
/// fraction of that, since later items will use what the table has gained.
const DEAR_ITEM: u64 = 1_000_000;
const KERNEL_HANDICAP: u64 = 8;
const LOSSES_TO_GIVE_UP: u32 = 3;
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
    /// Their highest degree.
    pub level: u64,
    /// Whether to multiply remainders by inverses of letters where that shortens them.
    pub shorten: bool,
}

/// What the sieve found of an item.
pub enum Sifted {
    Zero,
    /// It may leave a new rule, or the sieve does not know.
    Open,
    /// It leaves a combination of what earlier items of the round left.
    Repeated,
    /// It leaves a rule of this degree, which is above the level.
    Later(u64),
    /// It leaves a rule, after these letters are put at its ends in turn.
    Short {
        lead: Word,
        factors: Vec<(End, Letter)>,
    },
}

enum Tabling {
    /// The kernel has wasted this much work so far.
    NotYet(u64),
    /// With the number of dear items in a row that the kernel did for less.
    On { table: Box<Table>, losses: u32 },
    /// The normal forms were too long, so that the kernel is the faster.
    GivenUp,
}

pub struct Sieve {
    /// Present while every rule turns a word into one word at most.
    chains: Option<Chains>,
    tabling: Tabling,
    span: Span,
}

impl Sieve {
    pub fn new(rewriting: &Rewriting<impl Monomial>) -> Self {
        Self { chains: Chains::new(rewriting), tabling: Tabling::NotYet(0), span: Span::default() }
    }

    /// The rules have changed, but not for words below this degree.
    pub fn update(&mut self, rewriting: &Rewriting<impl Monomial>, least_degree: u64) {
        self.chains = Chains::new(rewriting);
        if let Tabling::On { table, .. } = &mut self.tabling {
            table.forget(rewriting, least_degree);
        }
    }

    pub fn end_round(&mut self) {
        self.span = Span::default();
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
                self.tabling = Tabling::On { table: Box::new(Table::new(rewriting)), losses: 0 };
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
        items.iter().map(|&item| self.by_table(rewriting, item)).collect()
    }

    fn by_table<W: Monomial>(
        &mut self,
        rewriting: &Rewriting<W>,
        item: Item,
    ) -> Result<Sifted, Halt> {
        let Tabling::On { table, losses } = &mut self.tabling else { return Ok(Sifted::Open) };
        let work_before = rewriting.nodes().work();
        let remainder = table.remainder(rewriting, item);
        rewriting.setting.poll()?;
        let work = rewriting.nodes().work() - work_before;
        if work > DEAR_ITEM {
            let has_lost = kernel_ends_within(rewriting, item, work / KERNEL_HANDICAP)?;
            *losses = if has_lost { *losses + 1 } else { 0 };
        }
        let Some(remainder) = remainder.filter(|_| *losses < LOSSES_TO_GIVE_UP) else {
            self.tabling = Tabling::GivenUp;
            return Ok(Sifted::Open);
        };
        Ok(if remainder.is_empty() {
            Sifted::Zero
        } else if self.span.insert(rewriting, remainder) {
            Sifted::Open
        } else {
            Sifted::Repeated
        })
    }
}

fn kernel_ends_within<W: Monomial>(
    rewriting: &Rewriting<W>,
    item: Item,
    budget: u64,
) -> Result<bool, Halt> {
    let Ok((first, second)) = rewriting.rows(item) else { return Ok(false) };
    let space = &mut rewriting.nodes().workspace();
    rewriting.nodes().count_work(budget);
    match Reduction::of_difference(rewriting, space, first, second, false).finish_within(budget) {
        Err(Halt::OverBudget) => Ok(false),
        result => result.map(|_| true),
    }
}

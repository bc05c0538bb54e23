//! Tries the kernel on items that the table could do, to see whether the table pays.

use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{Reduction, Rules};
use crate::engine::search::rewriting::{Item, Rewriting};
use crate::engine::search::setting::Halt;
use std::collections::VecDeque;

const SAMPLE_SIZE: usize = 256;

/// Items spread evenly over those of a round.
#[derive(Default)]
pub struct Sample {
    items: Vec<Item>,
    /// Each stands for so many.
    spacing: usize,
}

impl Sample {
    pub fn of(items: &VecDeque<Item>) -> Self {
        let spacing = items.len() / SAMPLE_SIZE + 1;
        Self { items: items.iter().copied().step_by(spacing).collect(), spacing }
    }

    /// Whether the kernel can be expected to do the whole round with this much work.
    pub fn suggests_kernel_ends_within<W: Monomial>(
        &self,
        rewriting: &Rewriting<W>,
        budget: u64,
    ) -> Result<bool, Halt> {
        let needed = self.items.iter().copied().filter(|&item| rewriting.is_needed(item));
        kernel_ends_within(rewriting, needed, budget / self.spacing.max(1) as u64)
    }
}

pub fn kernel_ends_within<W: Monomial>(
    rewriting: &Rewriting<W>,
    items: impl IntoIterator<Item = Item>,
    mut budget: u64,
) -> Result<bool, Halt> {
    rewriting.nodes().count_work(budget);
    for item in items {
        let Ok((first, second)) = rewriting.rows(item) else { return Ok(false) };
        let space = &mut rewriting.nodes().workspace();
        space.drop_if_seldom_reused();
        let reduction = Reduction::of_difference(rewriting, space, first, second, false);
        match reduction.finish_within(budget) {
            Err(Halt::OverBudget) => return Ok(false),
            result => budget = budget.saturating_sub(result?.work()),
        }
    }
    Ok(true)
}

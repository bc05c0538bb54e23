//! Loops that use the threads, and end when the check must.

use crate::failure::Checked;
use crate::limits::Meter;
use rayon::prelude::*;
use sigcert_format::{Letter, WordId, WordTable};

/// Enough shares to keep the threads level, and few enough that handing them out costs nothing.
const SHARES: usize = 4096;

#[derive(Clone, Copy)]
pub struct Loops<'a> {
    meter: &'a Meter<'a>,
}

impl<'a> Loops<'a> {
    pub fn new(meter: &'a Meter) -> Self {
        Self { meter }
    }

    /// Checks the items in turn.
    #[inline]
    pub fn each<T>(
        self,
        items: impl IntoIterator<Item = T>,
        mut check: impl FnMut(T) -> Checked,
    ) -> Checked {
        items.into_iter().try_for_each(|item| {
            self.meter.poll()?;
            check(item)
        })
    }

    /// Checks `0..count` in parallel, and reports the first that fails.
    pub fn for_all(self, count: usize, check: impl Fn(usize) -> Checked + Sync) -> Checked {
        let share = count / SHARES + 1;
        // The last items are the largest, so the threads finish together if they start from the end.
        let starts = (0..count).step_by(share).rev().par_bridge();
        let failures = starts.filter_map(|start| {
            let failure = self.each(start..count.min(start + share), &check).err()?;
            Some((start, failure))
        });
        failures.min_by_key(|found| found.0).map_or(Ok(()), |found| Err(found.1))
    }

    pub fn for_all_words(
        self,
        words: &WordTable,
        check: impl Fn(WordId, &[Letter]) -> Checked + Sync,
    ) -> Checked {
        self.for_all(words.count(), |id| {
            let word = words.get(id as WordId);
            self.meter.admit_word(word.len())?;
            check(id as WordId, word)
        })
    }

    /// The results of a test of `0..count`, in parallel.
    pub fn map_all(
        self,
        count: usize,
        test: impl Fn(usize) -> Checked<bool> + Sync,
    ) -> Checked<Vec<bool>> {
        let mut results = vec![false; count];
        results.par_iter_mut().enumerate().try_for_each(|(index, result)| {
            self.meter.poll()?;
            test(index).map(|passes| *result = passes)
        })?;
        Ok(results)
    }
}

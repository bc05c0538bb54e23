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
        first_error(count, |index| {
            self.meter.poll().map_err(Into::into).and_then(|()| check(index))
        })
    }

    /// The first item that does not pass a test.
    pub fn first_failing<T: Copy + Send + Sync>(
        self,
        items: &[T],
        test: impl Fn(T) -> Checked<bool> + Sync,
    ) -> Checked<Option<T>> {
        let found = first_error(items.len(), |index| {
            self.meter.poll().map_err(|limit| Err(limit.into()))?;
            test(items[index]).map_err(Err)?.then_some(()).ok_or(Ok(items[index]))
        });
        found.err().transpose()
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

fn first_error<E: Send>(
    count: usize,
    check: impl Fn(usize) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let share = count / SHARES + 1;
    // The last items are the largest, so the threads finish together if they start from the end.
    let starts = (0..count).step_by(share).rev().par_bridge();
    let errors = starts.filter_map(|start| {
        let error = (start..count.min(start + share)).try_for_each(&check).err()?;
        Some((start, error))
    });
    errors.min_by_key(|found| found.0).map_or(Ok(()), |found| Err(found.1))
}

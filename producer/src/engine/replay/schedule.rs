//! Shares out among the threads a list of jobs, each of which may wait for earlier ones.

use crate::engine::trace::Trace;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

pub struct Schedule {
    /// The entries to replay, each after its sources.
    order: Vec<usize>,
    entries: usize,
}

/// What each job gave, once it has ended; `None` if it ended early.
pub struct Results<T>(Vec<OnceLock<Option<T>>>);

impl<T> Results<T> {
    pub fn wait_for(&self, job: usize) -> Option<&T> {
        self.0[job].wait().as_ref()
    }
}

/// A job that a thread has taken. However that ends, by a panic too, nobody is left waiting for it.
struct Taken<'a, T> {
    result: &'a OnceLock<Option<T>>,
    failed: &'a AtomicBool,
}

impl<T> Drop for Taken<'_, T> {
    fn drop(&mut self) {
        if self.result.get_or_init(|| None).is_none() {
            self.failed.store(true, Relaxed);
        }
    }
}

impl Schedule {
    /// The wanted entries and their sources, by their depth in the trace, which keeps each far from
    /// its sources.
    pub fn new(trace: &Trace, wanted: &[bool]) -> Self {
        let sources =
            |entry: usize| trace.entries[entry].rows.iter().map(|row| row.source as usize);
        let entries = trace.entries.len();
        let mut needed = wanted.to_vec();
        for entry in (0..entries).rev() {
            if needed[entry] {
                sources(entry).for_each(|source| needed[source] = true);
            }
        }
        let mut order: Vec<_> = (0..entries).filter(|&entry| needed[entry]).collect();
        let mut depth = vec![0u32; entries];
        for &entry in &order {
            depth[entry] = sources(entry).map(|source| depth[source] + 1).max().unwrap_or(0);
        }
        order.sort_by_key(|&entry| depth[entry]);
        Self { order, entries }
    }

    /// The result for each entry that is scheduled; or `None` if a job gave up or `abort` was set.
    /// Each thread has its own scratch. A job's panic goes on in the caller.
    ///
    /// A job waits for a source only where it uses it, so even a chain of entries, each citing the
    /// last, is shared out. It cannot wait for ever, since its sources were taken before it.
    pub fn run<T: Send + Sync, Scratch: Default>(
        &self,
        abort: &AtomicBool,
        job: impl Fn(usize, &Results<T>, &mut Scratch) -> Option<T> + Sync,
    ) -> Option<Vec<Option<T>>> {
        let results = Results((0..self.entries).map(|_| OnceLock::new()).collect());
        let next = AtomicUsize::new(0);
        let failed = AtomicBool::new(false);
        rayon::broadcast(|_| {
            let mut scratch = Scratch::default();
            while !failed.load(Relaxed)
                && let Some(&entry) = self.order.get(next.fetch_add(1, Relaxed))
            {
                let taken = Taken { result: &results.0[entry], failed: &failed };
                if !abort.load(Relaxed) {
                    let _ = taken.result.set(job(entry, &results, &mut scratch));
                }
            }
        });
        let results = results.0.into_iter().map(|result| result.into_inner().flatten());
        (!failed.into_inner()).then(|| results.collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::panic::{AssertUnwindSafe, catch_unwind};
    use std::sync::Barrier;

    const THREADS: usize = 4;

    /// A chain of jobs that each add 1. The first starts once every other thread holds a later one.
    fn run_chain(first: impl Fn() -> Option<usize> + Sync) -> Option<Vec<Option<usize>>> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(THREADS).build().unwrap();
        let schedule = Schedule { order: (0..50).collect(), entries: 50 };
        let all_busy = Barrier::new(THREADS);
        let job = |job: usize, results: &Results<usize>, (): &mut ()| {
            if job < THREADS {
                all_busy.wait();
            }
            if job == 0 { first() } else { Some(results.wait_for(job - 1)? + 1) }
        };
        pool.install(|| schedule.run(&false.into(), job))
    }

    #[test]
    fn a_chain_is_finished_or_given_up_as_a_whole() {
        assert_eq!(run_chain(|| Some(0)), Some((0..50).map(Some).collect()));
        assert_eq!(run_chain(|| None), None);
    }

    #[test]
    fn a_panic_reaches_the_caller_and_leaves_no_thread_waiting() {
        let outcome = catch_unwind(AssertUnwindSafe(|| run_chain(|| panic!("a fault"))));
        assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"a fault"));
    }
}

//! Redoes a trace's arithmetic modulo further primes, several to a vector register.

#[cfg(any(test, feature = "kernel-timing"))]
pub mod comparison;
mod kernel;
mod lanes;

pub use kernel::{Image, Kernel};
pub use lanes::{Lanes, Moduli};

use crate::task::Task;
use crate::trace::Trace;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// The number of primes in a batch.
pub const LANES: usize = 8;

/// A trace modulo a batch of primes.
pub struct Replay<const N: usize> {
    pub moduli: Moduli<N>,
    /// Empty for the entries that were not wanted.
    pub images: Vec<Image<N>>,
    /// Whether each prime took the same course as the prime of the search.
    pub agrees: [bool; N],
}

/// Replays the wanted entries and their sources. Gives `None` if `abort` is set meanwhile.
pub fn replay<const N: usize>(
    task: &Task,
    trace: &Trace,
    kernel: Kernel,
    primes: [u32; N],
    wanted: &[bool],
    abort: &AtomicBool,
) -> Option<Replay<N>> {
    let moduli = Moduli::new(primes);
    let images: Vec<OnceLock<Image<N>>> = trace.entries.iter().map(|_| OnceLock::new()).collect();
    let (order, taken) = (schedule(trace, wanted), AtomicUsize::new(0));
    // A thread waits for a source only at the row that uses it, so even a chain of entries, each
    // citing the last, is shared out. It cannot wait for ever: what is taken is finished.
    rayon::broadcast(|_| {
        let mut sums = Vec::new();
        while !abort.load(Relaxed)
            && let Some(&number) = order.get(taken.fetch_add(1, Relaxed))
        {
            let (entry, terms_of) =
                (&trace.entries[number], |source| &images[source as usize].wait().terms[..]);
            let _ = images[number].set(match entry.input {
                Some(input) => input_image(task, &moduli, input),
                None => kernel.replay(&moduli, entry, &mut sums, terms_of),
            });
        }
    });
    let nothing = || Image { terms: Vec::new(), multipliers: Vec::new(), departures: [0; N] };
    let images: Vec<_> =
        images.into_iter().map(|image| image.into_inner().unwrap_or_else(nothing)).collect();
    let agrees = std::array::from_fn(|lane| images.iter().all(|image| image.departures[lane] == 0));
    (taken.into_inner() >= order.len()).then_some(Replay { moduli, images, agrees })
}

/// The entries to replay, by their depth in the trace, which keeps each far from its sources.
fn schedule(trace: &Trace, wanted: &[bool]) -> Vec<usize> {
    let mut needed = wanted.to_vec();
    for (number, entry) in trace.entries.iter().enumerate().rev() {
        if needed[number] {
            entry.rows.iter().for_each(|row| needed[row.source as usize] = true);
        }
    }
    let (mut levels, mut level_of) = (Vec::<Vec<usize>>::new(), vec![0u32; needed.len()]);
    for (number, entry) in trace.entries.iter().enumerate().filter(|&(number, _)| needed[number]) {
        let level =
            entry.rows.iter().map(|row| level_of[row.source as usize] + 1).max().unwrap_or(0);
        level_of[number] = level;
        levels.resize_with(levels.len().max(level as usize + 1), Vec::new);
        levels[level as usize].push(number);
    }
    levels.concat()
}

fn input_image<const N: usize>(task: &Task, moduli: &Moduli<N>, input: usize) -> Image<N> {
    let coefficients = &task.input(input).1.coefficients;
    let mut terms: Vec<_> = coefficients.iter().map(|digits| moduli.residue(digits)).collect();
    let lead = terms.first().copied().unwrap_or(moduli.one);
    let inverse = moduli.inverse(&lead);
    terms.iter_mut().for_each(|term| *term = moduli.multiply(term, &inverse));
    Image { terms, multipliers: Vec::new(), departures: lead.map(|value| u32::from(value == 0)) }
}

//! Redoes a trace's arithmetic modulo further primes, several to a vector register.

mod dot;
mod exact;
mod kernel;
mod lanes;
mod schedule;

pub use dot::ROW;
pub use exact::replay_exactly;
pub use kernel::{Image, Kernel};
pub use lanes::{Lanes, Moduli};
pub use schedule::Schedule;

use crate::engine::task::Task;
use crate::engine::trace::Trace;
use std::sync::atomic::AtomicBool;

/// The number of primes in a batch. Their sums fill a cache line, and the widest vector register.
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
    replay_scheduled(task, trace, kernel, primes, &Schedule::new(trace, wanted), abort)
}

/// The same, by a schedule that may serve many batches.
pub fn replay_scheduled<const N: usize>(
    task: &Task,
    trace: &Trace,
    kernel: Kernel,
    primes: [u32; N],
    schedule: &Schedule,
    abort: &AtomicBool,
) -> Option<Replay<N>> {
    let moduli = Moduli::new(primes);
    let images = schedule.run::<Image<N>, _>(abort, |number, images, sums| {
        let entry = &trace.entries[number];
        let terms_of = |source| images.wait_for(source as usize).map(|image| &image.terms[..]);
        match entry.input {
            Some(input) => Some(input_image(task, &moduli, input)),
            None if entry.program.is_chain() => Some(chain_image(&moduli, &entry.program.negated)),
            None => kernel.replay(&moduli, entry, sums, terms_of),
        }
    })?;
    let nothing = || Image { terms: Vec::new(), multipliers: Vec::new(), departures: [0; N] };
    let images: Vec<_> = images.into_iter().map(|image| image.unwrap_or_else(nothing)).collect();
    let mut agrees = [true; N];
    for image in &images {
        agrees = std::array::from_fn(|lane| agrees[lane] && image.departures[lane] == 0);
    }
    Some(Replay { moduli, images, agrees })
}

fn input_image<const N: usize>(task: &Task, moduli: &Moduli<N>, input: usize) -> Image<N> {
    let coefficients = &task.input(input).1.coefficients;
    let mut terms: Vec<_> = coefficients.iter().map(|digits| moduli.residue(digits)).collect();
    let lead = terms.first().copied().unwrap_or(moduli.one);
    let inverse = moduli.inverse(&lead);
    terms.iter_mut().for_each(|term| *term = moduli.multiply(term, &inverse));
    Image { terms, multipliers: Vec::new(), departures: lead.map(|value| u32::from(value == 0)) }
}

/// As in a reduction, the first multiplier is 1, and the last value leads the sum.
fn chain_image<const N: usize>(moduli: &Moduli<N>, negated: &[bool]) -> Image<N> {
    let units = [moduli.one, moduli.negate(&moduli.one)];
    let signs = negated.iter().chain([&false]);
    let multipliers = signs.map(|&own| units[usize::from(own != negated[0])]).collect();
    Image { terms: units.into(), multipliers, departures: [0; N] }
}

//! The one place where limits are enforced. Memory and work are measured, never estimated.

use crate::Options;
use cpu_time::ProcessTime;
use sigcert_format::{Certificate, DIGIT_BITS, Limit, Limits, View};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{OnceLock, mpsc};
use std::time::{Duration, Instant};

/// A thread can fill about 10 MB in this time, and a sample takes about a thousandth of it.
const SAMPLING_PERIOD: Duration = Duration::from_millis(5);
/// The program's own code and stacks become resident as it runs, whatever the file.
const UNCOUNTED_BYTES: u64 = 4 << 20;
/// Starting threads and loading code take up to this long, whatever the file. So that a small limit
/// still admits a small check, this time counts at a discount.
const START_UP: Duration = Duration::from_millis(10);
const START_UP_DISCOUNT: u32 = 100;
const NANOSECONDS_PER_UNIT: u128 = 2;

/// What a watched piece of work cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Usage {
    /// Processor time, in the units of [`Limits`].
    pub work: u64,
    /// The most resident bytes that the process had.
    pub memory: u64,
}

/// Runs `work` while another thread measures the processor time that the process uses and the
/// resident memory that it gains. If either passes its limit, `on_excess` is called, and is to end
/// the work. The other threads of the process count too.
pub fn watch<T>(
    limits: &Limits,
    on_excess: impl Fn(Limit) + Sync,
    work: impl FnOnce() -> T,
) -> Result<(T, Usage), Limit> {
    let gauge = Gauge::start();
    let sample = || gauge.admit(limits).unwrap_or_else(&on_excess);
    let result = std::thread::scope(|scope| {
        let (_working, done) = mpsc::channel::<()>();
        let watcher = move || {
            while done.recv_timeout(SAMPLING_PERIOD) == Err(mpsc::RecvTimeoutError::Timeout) {
                sample();
            }
        };
        std::thread::Builder::new().spawn_scoped(scope, watcher).map_err(|_| Limit::Memory)?;
        Ok::<_, Limit>(work())
    })?;
    sample();
    Ok((result, Usage { work: gauge.work(), memory: gauge.peak.load(Relaxed) }))
}

struct Gauge {
    clock: Instant,
    processor: Option<ProcessTime>,
    threads: u32,
    resident_at_start: u64,
    peak: AtomicU64,
}

impl Gauge {
    fn start() -> Self {
        Self {
            threads: rayon::current_num_threads() as u32,
            resident_at_start: resident_bytes(),
            peak: 0.into(),
            clock: Instant::now(),
            processor: ProcessTime::try_now().ok(),
        }
    }

    /// The pool cannot have used more than the time on the clock, however busy the process is.
    fn work(&self) -> u64 {
        let most = self.clock.elapsed() * self.threads;
        let used = self.processor.and_then(|start| start.try_elapsed().ok()).unwrap_or(most);
        let used = used.min(most);
        let counted = used.min(START_UP) / START_UP_DISCOUNT + used.saturating_sub(START_UP);
        (counted.as_nanos() / NANOSECONDS_PER_UNIT) as u64
    }

    fn admit(&self, limits: &Limits) -> Result<(), Limit> {
        let resident = resident_bytes();
        self.peak.fetch_max(resident, Relaxed);
        let gained = resident.saturating_sub(self.resident_at_start + UNCOUNTED_BYTES);
        limits.admit(Limit::Memory, gained)?;
        limits.admit(Limit::Work, self.work())
    }
}

fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64)
}

/// Tells the loops of a check that it must end.
pub struct Meter<'a> {
    pub limits: Limits,
    cancel: Option<&'a AtomicBool>,
    exceeded: OnceLock<Limit>,
    longest_word: AtomicU64,
    longest_integer: AtomicU64,
}

impl<'a> Meter<'a> {
    pub fn new(options: &Options<'a>) -> Self {
        Self {
            limits: options.limits,
            cancel: options.cancel,
            exceeded: OnceLock::new(),
            longest_word: 0.into(),
            longest_integer: 0.into(),
        }
    }

    pub fn stop(&self, limit: Limit) {
        self.exceeded.get_or_init(|| limit);
    }

    #[inline]
    pub fn poll(&self) -> Result<(), Limit> {
        if self.cancel.is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Limit::Work);
        }
        self.exceeded.get().map_or(Ok(()), |&limit| Err(limit))
    }

    /// Asks ahead of a single allocation that could be too large to notice in time.
    pub fn admit_allocation(&self, bytes: usize) -> Result<(), Limit> {
        self.limits.admit(Limit::Memory, bytes as u64)
    }

    pub fn admit_word(&self, letters: usize) -> Result<(), Limit> {
        raise(&self.longest_word, letters as u64);
        self.limits.admit(Limit::WordLength, letters as u64)
    }

    pub fn admit_integer(&self, bits: u64) -> Result<(), Limit> {
        raise(&self.longest_integer, bits);
        self.limits.admit(Limit::CoefficientBits, bits)
    }

    pub fn longest_word(&self) -> u64 {
        self.longest_word.load(Relaxed)
    }

    pub fn longest_integer(&self) -> u64 {
        self.longest_integer.load(Relaxed)
    }
}

/// Reads first, since threads that write to one place slow each other down.
fn raise(record: &AtomicU64, value: u64) {
    if value > record.load(Relaxed) {
        record.fetch_max(value, Relaxed);
    }
}

/// A bound on the bits of each integer that the decoder meets, which counts them in whole bytes.
pub fn longest_stored_integer(view: View) -> u64 {
    let Certificate { problem, facts, dimension, hilbert, queries, .. } = view.certificate;
    let terms = view.models.iter().flat_map(|model| model.matrices.iter().flatten());
    let facts = || facts.iter().chain(queries.iter().map(|query| &query.remainder));
    let derivations = || facts().flat_map(|fact| &fact.derivation);
    let lists = facts().map(|fact| &fact.coefficients);
    let lists = lists.chain(derivations().map(|derivation| &derivation.multipliers));
    let stated = problem.generators.iter().chain(queries.iter().map(|query| &query.polynomial));
    let singles = stated
        .flat_map(|polynomial| polynomial.values())
        .chain(terms.map(|term| &term.coefficient))
        .flat_map(|fraction| [fraction.numer(), fraction.denom()])
        .chain(derivations().map(|derivation| &derivation.scale))
        .chain(queries.iter().map(|query| &query.multiplier));
    let dimension = match dimension {
        sigcert_format::Dimension::Finite(count) => Some(count),
        _ => None,
    };
    let bits = lists
        .map(|list| (list.width() * DIGIT_BITS) as u64)
        .chain(singles.map(|integer| integer.bits()))
        .chain(hilbert.iter().chain(dimension).map(|count| count.bits()))
        .chain(view.restated().map(longest_stored_integer));
    bits.max().unwrap_or(0).next_multiple_of(8)
}

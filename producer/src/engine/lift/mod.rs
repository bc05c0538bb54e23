//! From residues to integers: replays a trace modulo more primes until every entry lifts.

mod entry;
mod fractions;
mod group;
mod long_multipliers;
mod rational;
mod remainders;

use crate::algebra::primes::Primes;
use crate::engine::replay::{Kernel, LANES, Replay, Schedule, replay_scheduled};
use crate::engine::task::Task;
use crate::engine::trace::{Lifted, Trace};
use crate::run::control::Control;
use crate::run::progress::Stage;
use entry::{Lead, Lifting};
use group::Batch;
use long_multipliers::Watched;
use rayon::prelude::*;
use remainders::Remainders;

/// Between attempts the primes grow by one part in so many. A smaller part wastes fewer replays,
/// and a larger one fewer attempts.
const GROWTH: usize = 4;
/// Entries differ widely in cost, and so many shares of them keep the threads level.
const SHARES: usize = 1024;

/// Why a trace was not lifted.
pub enum Unlifted {
    Aborted,
    /// Most primes of a batch took another course, so the prime of the search was unlucky.
    Outvoted,
}

pub struct Lifter<'a> {
    task: &'a Task<'a>,
    trace: &'a Trace,
    control: &'a Control,
    kernel: Kernel,
    remainders: Remainders,
    /// The batches since the last attempt.
    fresh: Vec<Batch>,
    entries: Vec<Lifting>,
    /// The leading integer of each entry, once that is known and multipliers need it.
    leads: Vec<Option<Lead>>,
}

pub fn draw_batch(primes: &mut Primes) -> [u32; LANES] {
    std::array::from_fn(|_| primes.draw(31) as u32)
}

impl<'a> Lifter<'a> {
    /// Starts from at least `least_batches` batches, of which the first is given.
    pub fn new(
        task: &'a Task,
        trace: &'a Trace,
        first: Replay<LANES>,
        least_batches: usize,
        primes: &mut Primes,
        control: &'a Control,
    ) -> Result<Self, Unlifted> {
        let mut lifter = Self {
            task,
            trace,
            control,
            kernel: Kernel::best(),
            remainders: Remainders::default(),
            fresh: Vec::new(),
            entries: trace
                .entries
                .par_iter()
                .map(|entry| Lifting::new(task, trace, entry))
                .collect(),
            leads: trace.entries.iter().map(|_| None).collect(),
        };
        lifter.absorb(first)?;
        if least_batches > 1 {
            lifter.replay(least_batches - 1, primes)?;
        }
        lifter.attempt_terms();
        Ok(lifter)
    }

    /// Lifts until it is known whether the multipliers will be far longer than the terms.
    pub fn finds_long_multipliers(&mut self, primes: &mut Primes) -> Result<bool, Unlifted> {
        let mut watched = Watched::of(self.trace);
        while !watched.any_found(&self.entries) {
            if !self.advance(primes)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Lifts every entry.
    pub fn finish(mut self, primes: &mut Primes) -> Result<Vec<Lifted>, Unlifted> {
        while self.is_open() && self.advance(primes)? {}
        Ok(self.entries.into_iter().map(Lifting::finish).collect())
    }

    fn is_open(&self) -> bool {
        self.entries.iter().any(Lifting::is_open)
    }

    /// Ends one attempt, and starts the next if there is anything left to lift.
    fn advance(&mut self, primes: &mut Primes) -> Result<bool, Unlifted> {
        self.attempt_multipliers();
        if !self.is_open() {
            return Ok(false);
        }
        self.replay(1 + self.remainders.batches.len() / GROWTH, primes)?;
        self.attempt_terms();
        Ok(true)
    }

    /// Replays the open entries modulo so many more batches.
    fn replay(&mut self, batches: usize, primes: &mut Primes) -> Result<(), Unlifted> {
        let Self { task, trace, control, kernel, .. } = *self;
        control.enter(Stage::Replay);
        let open: Vec<_> = self.entries.iter().map(Lifting::is_open).collect();
        let schedule = Schedule::new(trace, &open);
        for _ in 0..batches {
            let batch = draw_batch(primes);
            let replay = replay_scheduled(task, trace, kernel, batch, &schedule, &control.abort);
            control.update(|progress| progress.primes = primes.count());
            self.absorb(replay.ok_or(Unlifted::Aborted)?)?;
        }
        Ok(())
    }

    fn absorb(&mut self, replay: Replay<LANES>) -> Result<(), Unlifted> {
        if 2 * replay.agrees.iter().filter(|&&agrees| agrees).count() <= LANES {
            return Err(Unlifted::Outvoted);
        }
        self.fresh.push(Batch { moduli: replay.moduli, used: replay.agrees });
        self.entries.iter_mut().zip(replay.images).for_each(|(entry, image)| entry.absorb(image));
        Ok(())
    }

    /// Lifts the terms that the primes so far suffice for, and frees their residues.
    fn attempt_terms(&mut self) {
        self.control.enter(Stage::Lift);
        self.remainders.extend(&std::mem::take(&mut self.fresh), self.kernel);
        let abort = &self.control.abort;
        let share = self.entries.len() / SHARES + 1;
        self.entries.par_iter_mut().with_max_len(share).for_each(|entry| {
            self.kernel.run(
                #[inline(always)]
                || entry.lift_terms(&self.remainders, abort),
            );
        });
    }

    /// The same for the multipliers.
    fn attempt_multipliers(&mut self) {
        self.control.enter(Stage::Lift);
        self.update_leads();
        let abort = &self.control.abort;
        let share = self.entries.len() / SHARES + 1;
        self.entries.par_iter_mut().enumerate().with_max_len(share).for_each(|(number, entry)| {
            let rows = &self.trace.entries[number].rows;
            let sources = rows.iter().map(|row| row.source as usize).chain([number]);
            let leads = sources.map(|source| self.leads[source].as_ref());
            self.kernel.run(
                #[inline(always)]
                || entry.lift_multipliers(leads, &self.remainders, abort),
            );
        });
    }

    /// Brings the leads that open multipliers need up to the present batches, and drops the rest.
    fn update_leads(&mut self) {
        let mut needed = vec![false; self.entries.len()];
        for (number, entry) in self.trace.entries.iter().enumerate() {
            if self.entries[number].is_open() {
                needed[number] = true;
                entry.rows.iter().for_each(|row| needed[row.source as usize] = true);
            }
        }
        self.leads.par_iter_mut().enumerate().for_each(|(number, lead)| {
            let coefficients = match self.trace.entries[number].input {
                Some(input) => Some(&self.task.input(input).1.coefficients),
                None => self.entries[number].coefficients(),
            };
            match coefficients.filter(|_| needed[number]) {
                Some(coefficients) => self.kernel.run(
                    #[inline(always)]
                    || lead.get_or_insert_default().extend(coefficients, &self.remainders.batches),
                ),
                None => *lead = None,
            }
        });
    }
}

//! From residues to integers: replays a trace modulo more primes until every entry lifts.

mod group;
mod rational;
mod remainders;

use crate::control::{Control, Stage};
use crate::primes::Primes;
use crate::replay::{Kernel, LANES, Lanes, Replay, replay};
use crate::task::Task;
use crate::trace::{Entry, Trace};
use group::Batch;
use rayon::prelude::*;
use remainders::Remainders;
use sigcert_format::Integers;
use std::sync::atomic::Ordering::Relaxed;

/// An entry over the integers.
#[derive(Default)]
pub struct Lifted {
    pub coefficients: Integers,
    /// One for each row, and then the scale unless the entry is zero.
    pub multipliers: Integers,
}

/// Why a trace was not lifted.
pub enum Unlifted {
    Aborted,
    /// Most primes of a batch took another course, so the prime of the search was unlucky.
    Outvoted,
}

/// A list of fractions, by its residues in each batch until it is known.
enum Column {
    Residues(Vec<Vec<Lanes<LANES>>>),
    Known(Integers),
}

struct Lifting<'a> {
    task: &'a Task<'a>,
    trace: &'a Trace,
    control: &'a Control,
    kernel: Kernel,
    batches: Vec<Batch>,
    terms: Vec<Column>,
    multipliers: Vec<Column>,
}

pub fn draw_batch(primes: &mut Primes) -> [u32; LANES] {
    std::array::from_fn(|_| primes.draw(31) as u32)
}

/// Lifts every entry, from at least `least_batches` batches, of which the first is given.
pub fn lift(
    task: &Task,
    trace: &Trace,
    first: Replay<LANES>,
    least_batches: usize,
    primes: &mut Primes,
    control: &Control,
) -> Result<Vec<Lifted>, Unlifted> {
    let column = |entry: &Entry| match entry.input {
        Some(_) => Column::Known(Integers::default()),
        None => Column::Residues(Vec::new()),
    };
    let [terms, multipliers] = [(); 2].map(|()| trace.entries.iter().map(column).collect());
    let mut lifting = Lifting {
        task,
        trace,
        control,
        kernel: Kernel::best(),
        batches: Vec::new(),
        terms,
        multipliers,
    };
    lifting.absorb(first)?;
    let mut next_attempt = least_batches;
    loop {
        if lifting.batches.len() >= next_attempt {
            control.enter(Stage::Lift);
            lifting.attempt();
            // Failed attempts then cost a fixed share of the last one.
            next_attempt += 1 + next_attempt / 4;
        }
        let is_open = |column: &Column| matches!(column, Column::Residues(_));
        let open: Vec<_> = lifting
            .terms
            .iter()
            .zip(&lifting.multipliers)
            .map(|(a, b)| is_open(a) || is_open(b))
            .collect();
        if !open.contains(&true) {
            let lifted = |(a, b): (Column, Column)| Lifted {
                coefficients: a.into_known(),
                multipliers: b.into_known(),
            };
            return Ok(lifting.terms.into_iter().zip(lifting.multipliers).map(lifted).collect());
        }
        control.enter(Stage::Replay);
        let batch = replay(task, trace, lifting.kernel, draw_batch(primes), &open, &control.abort);
        control.update(|progress| progress.primes = primes.count());
        lifting.absorb(batch.ok_or(Unlifted::Aborted)?)?;
    }
}

impl Column {
    fn into_known(self) -> Integers {
        if let Self::Known(integers) = self { integers } else { Integers::default() }
    }
}

impl Lifting<'_> {
    fn absorb(&mut self, batch: Replay<LANES>) -> Result<(), Unlifted> {
        if 2 * batch.agrees.iter().filter(|&&agrees| agrees).count() <= LANES {
            return Err(Unlifted::Outvoted);
        }
        self.batches.push((batch.moduli, batch.agrees));
        for (number, image) in batch.images.into_iter().enumerate() {
            for (column, residues) in [
                (&mut self.terms[number], image.terms),
                (&mut self.multipliers[number], image.multipliers),
            ] {
                if let Column::Residues(batches) = column {
                    batches.reserve_exact(1);
                    batches.push(residues);
                }
            }
        }
        Ok(())
    }

    /// Lifts the columns that the primes so far suffice for, and frees their residues.
    fn attempt(&mut self) {
        let (remainders, kernel, abort) =
            (Remainders::new(&self.batches), self.kernel, &self.control.abort);
        let lift = |batches: &[Vec<Lanes<LANES>>]| {
            let columns: Vec<_> = batches.iter().map(Vec::as_slice).collect();
            (!abort.load(Relaxed))
                .then(|| {
                    kernel.run(
                        #[inline(always)]
                        || remainders.lift(&columns),
                    )
                })
                .flatten()
        };
        let chunk = self.terms.len() / 256 + 1;
        self.terms.par_iter_mut().with_max_len(chunk).for_each(|column| {
            if let Column::Residues(batches) = column
                && let Some(integers) = lift(batches)
            {
                *column = Column::Known(integers);
            }
        });
        // The trace's multipliers are for monic polynomials, and the certificate's for integer ones.
        let mut multipliers = std::mem::take(&mut self.multipliers);
        let inverse_leads = self.inverse_leads(&multipliers);
        multipliers.par_iter_mut().enumerate().with_max_len(chunk).for_each(|(number, column)| {
            let Column::Residues(batches) = column else { return };
            let sources = self.trace.entries[number]
                .rows
                .iter()
                .map(|row| row.source as usize)
                .chain([number]);
            let divisors =
                sources.map(|source| inverse_leads[source].as_deref()).collect::<Option<Vec<_>>>();
            let Some(divisors) = divisors else { return };
            let rescaled = (0..batches.len()).map(|batch| {
                let moduli = &self.batches[batch].0;
                kernel.run(
                    #[inline(always)]
                    || {
                        let start = divisors[0]
                            .get(batch)
                            .map_or(moduli.one, |inverse| moduli.inverse(inverse));
                        let mut column = batches[batch].clone();
                        for (value, divisor) in column.iter_mut().zip(&divisors) {
                            *value = moduli.multiply(
                                &moduli.multiply(value, &start),
                                divisor.get(batch).unwrap_or(&moduli.one),
                            );
                        }
                        column
                    },
                )
            });
            if let Some(integers) = lift(&rescaled.collect::<Vec<_>>()) {
                *column = Column::Known(integers);
            }
        });
        self.multipliers = multipliers;
    }

    /// For the known entries that open multipliers need, the inverse of the leading integer in each
    /// batch. The list is empty where that integer is 1.
    fn inverse_leads(&self, multipliers: &[Column]) -> Vec<Option<Vec<Lanes<LANES>>>> {
        let mut needed = vec![false; multipliers.len()];
        for (number, entry) in self.trace.entries.iter().enumerate() {
            if matches!(multipliers[number], Column::Residues(_)) {
                needed[number] = true;
                entry.rows.iter().for_each(|row| needed[row.source as usize] = true);
            }
        }
        let inverse_lead = |(number, needed): (usize, bool)| {
            let coefficients = match (self.trace.entries[number].input, &self.terms[number]) {
                (Some(input), _) if needed => &self.task.input(input).1.coefficients,
                (None, Column::Known(coefficients)) if needed => coefficients,
                _ => return None,
            };
            let is_one =
                |digits: &[i64]| digits[0] == 1 && digits[1..].iter().all(|&digit| digit == 0);
            let Some(lead) = coefficients.iter().next().filter(|lead| !is_one(lead)) else {
                return Some(Vec::new());
            };
            let invert = |(moduli, _): &Batch| {
                self.kernel.run(
                    #[inline(always)]
                    || moduli.inverse(&moduli.residue(lead)),
                )
            };
            Some(self.batches.iter().map(invert).collect())
        };
        needed.into_par_iter().enumerate().map(inverse_lead).collect()
    }
}

//! Redoes a trace's arithmetic once, exactly, over parameters and roots.

use crate::algebra::field::{Computed, Element, Table};
use crate::engine::task::Task;
use crate::engine::trace::{Entry, Lifted, Trace, slot_number, with_slots};
use crate::error::Error;
use rayon::prelude::*;
use sigcert_format::Integers;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// An entry before it is made monic. Each multiplier is for a monic source.
struct Sum {
    terms: Vec<Element>,
    multipliers: Vec<Element>,
}

struct Replay<'a> {
    table: &'a Table,
    abort: &'a AtomicBool,
    /// The monic polynomial of each entry that is done.
    terms: Vec<Vec<Element>>,
    /// For an input, which the certificate cites as it is: the inverse of its leading coefficient.
    input_factors: Vec<Option<Element>>,
}

/// Each entry with the scale 1. Facts are monic, and a remainder is what its query equals. `None`
/// if the point of the search was unlucky.
pub fn replay_exactly(
    task: &Task,
    table: &Table,
    trace: &Trace,
    abort: &AtomicBool,
) -> Result<Option<Vec<Lifted>>, Error> {
    let count = trace.entries.len();
    let mut replay =
        Replay { table, abort, terms: vec![Vec::new(); count], input_factors: vec![None; count] };
    let lifted = replay.all(task, trace).map_err(|fault| table.error(fault))?;
    if abort.load(Relaxed) { Err(Error::Stopped) } else { Ok(lifted) }
}

/// The entries by their depth in the trace. Those of one depth do not cite each other.
fn waves(trace: &Trace) -> Vec<Vec<usize>> {
    let mut depths = Vec::new();
    let mut waves = Vec::<Vec<usize>>::new();
    for (number, entry) in trace.entries.iter().enumerate() {
        let depth = entry.rows.iter().map(|row| depths[row.source as usize] + 1).max().unwrap_or(0);
        depths.push(depth);
        waves.resize(waves.len().max(depth + 1), Vec::new());
        waves[depth].push(number);
    }
    waves
}

impl Replay<'_> {
    /// Threads only read the ring, so that the result does not depend on them.
    fn all(&mut self, task: &Task, trace: &Trace) -> Computed<Option<Vec<Lifted>>> {
        let table = self.table;
        let mut editor = table.edit();
        let mut lifted: Vec<_> = trace.entries.iter().map(|_| Lifted::default()).collect();
        let mut is_remainder = vec![false; lifted.len()];
        trace.remainders.iter().for_each(|&entry| is_remainder[entry as usize] = true);
        for wave in waves(trace) {
            let sums =
                wave.par_iter().with_max_len(1).map(|&it| self.sum(task, &trace.entries[it]));
            let Some(sums) = sums.collect::<Computed<Option<Vec<_>>>>()? else { return Ok(None) };
            for (number, sum) in wave.into_iter().zip(sums) {
                let entry = &trace.entries[number];
                // Nothing is divided by the leading coefficient of a query, or of its remainder.
                let is_asked = is_remainder[number] || entry.input >= Some(task.query_input(0));
                let inverse =
                    sum.terms.first().filter(|_| !is_asked).map(|lead| editor.inverse(lead));
                let inverse = inverse.transpose()?;
                let Sum { terms, multipliers } = self.scaled(sum, entry, inverse.as_ref())?;
                let lowest = terms.into_iter().map(|term| table.ring.in_lowest_terms(term));
                self.terms[number] = lowest.collect::<Computed<_>>()?;
                if entry.input.is_some() {
                    self.input_factors[number] = inverse;
                    continue;
                }
                let mut numbers = |elements: Vec<Element>| {
                    let mut list = Integers::default();
                    elements
                        .into_iter()
                        .try_for_each(|it| editor.number(it).map(|it| list.push(&[it])))?;
                    Ok(list)
                };
                let coefficients = numbers(self.terms[number].clone())?;
                lifted[number] =
                    Lifted { coefficients, multipliers: numbers(multipliers)?, scale: 1.into() };
            }
        }
        Ok(Some(lifted))
    }

    fn scaled(&self, sum: Sum, entry: &Entry, factor: Option<&Element>) -> Computed<Sum> {
        let times = |element: Element, factor: Option<&Element>| match factor {
            Some(factor) if *factor != Element::one() => self.table.ring.dot(&[(&element, factor)]),
            _ => Ok(element),
        };
        let terms = sum.terms.into_par_iter().map(|term| times(term, factor));
        let multipliers =
            sum.multipliers.into_par_iter().zip(&entry.rows).map(|(multiplier, row)| {
                times(times(multiplier, factor)?, self.input_factors[row.source as usize].as_ref())
            });
        Ok(Sum {
            terms: terms.collect::<Computed<_>>()?,
            multipliers: multipliers.collect::<Computed<_>>()?,
        })
    }

    /// `None` if something vanishes that did not at the point, or if the run is aborted.
    fn sum(&self, task: &Task, entry: &Entry) -> Computed<Option<Sum>> {
        if let Some(input) = entry.input {
            let numbers = task.input(input).1.coefficients.iter();
            let terms = numbers.map(|digits| self.table.get(digits[0]).into_owned()).collect();
            return Ok(Some(Sum { terms, multipliers: Vec::new() }));
        }
        if entry.program.is_chain() {
            let unit = |&is_negative: &bool| match is_negative {
                true => Element::one().negated(),
                false => Element::one(),
            };
            let units = |signs: &[bool]| signs.iter().map(unit).collect();
            let multipliers = units(&entry.program.negated);
            return Ok(Some(Sum { terms: units(&[false, true]), multipliers }));
        }
        let ring = &self.table.ring;
        let slots: Vec<_> =
            with_slots!(&entry.program.slots, it => it.iter().map(slot_number).collect());
        let mut slots = slots.into_iter().map(|slot| slot as usize);
        // A cell is added up only when it is needed. Until then it lists a row and a term.
        let mut cells = vec![Vec::<(usize, &Element)>::new(); entry.program.width];
        let mut multipliers = Vec::with_capacity(entry.rows.len());
        let value = |cell: &[(usize, &Element)], multipliers: &[Element]| {
            let live = cell.iter().take_while(|_| !self.abort.load(Relaxed));
            ring.dot(&live.map(|&(row, term)| (&multipliers[row], term)).collect::<Vec<_>>())
        };
        for (number, row) in entry.rows.iter().enumerate() {
            let mut terms = self.terms[row.source as usize].iter().zip(&mut slots);
            multipliers.push(match (number > 0).then(|| terms.next()).flatten() {
                Some((_, slot)) => {
                    value(&std::mem::take(&mut cells[slot]), &multipliers)?.negated()
                }
                None => Element::one(),
            });
            terms.for_each(|(term, slot)| cells[slot].push((number, term)));
        }
        let outputs: Vec<_> = slots.map(|slot| std::mem::take(&mut cells[slot])).collect();
        let terms = outputs.par_iter().with_max_len(1).map(|cell| value(cell, &multipliers));
        let terms = terms.collect::<Computed<Vec<_>>>()?;
        if self.abort.load(Relaxed) {
            return Ok(None);
        }
        // The other cells vanished at the point. The final test finds out if that was by chance.
        for cell in cells.iter().filter(|_| ring.root.is_some()) {
            let left = value(cell, &multipliers)?;
            ring.blame_root(&left)
                .or_else(|it| if self.abort.load(Relaxed) { Ok(()) } else { Err(it) })?;
        }
        let is_lucky = !terms.iter().chain(&multipliers).any(Element::is_zero);
        Ok(is_lucky.then_some(Sum { terms, multipliers }))
    }
}

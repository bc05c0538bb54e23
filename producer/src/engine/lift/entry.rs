//! The lifting of one entry: first its terms, and then its multipliers.

use super::fractions::Fractions;
use super::group::Batch;
use super::remainders::{Remainders, Residues};
use crate::engine::replay::{Image, LANES};
use crate::engine::task::Task;
use crate::engine::trace::{Entry, Lifted, Trace};
use sigcert_format::{Integers, from_digits};
use std::sync::atomic::AtomicBool;

pub struct Lifting {
    lifted: Lifted,
    rows: usize,
    /// `None` once they are lifted.
    terms: Option<Fractions>,
    /// One for each row, and then the scale unless the entry is zero. `None` once they are lifted.
    multipliers: Option<Fractions>,
    /// The replay's multipliers are for monic polynomials, and the certificate's for integer ones.
    /// So many batches are converted.
    converted: usize,
}

/// A leading integer and its inverse in each batch. There are none if it is 1.
#[derive(Default)]
pub struct Lead {
    residues: Vec<Residues>,
    inverses: Vec<Residues>,
}

impl Lead {
    #[inline(always)]
    pub fn extend(&mut self, coefficients: &Integers, batches: &[Batch]) {
        let is_one = |digits: &[i64]| digits[0] == 1 && digits[1..].iter().all(|&digit| digit == 0);
        let Some(lead) = coefficients.iter().next().filter(|lead| !is_one(lead)) else { return };
        for Batch { moduli, .. } in &batches[self.residues.len()..] {
            let residue = moduli.residue(lead);
            self.residues.push(residue);
            self.inverses.push(moduli.inverse(&residue));
        }
    }
}

/// The integers of a chain, unless an input that it cites has a leading integer other than ±1.
fn evident(task: &Task, trace: &Trace, entry: &Entry) -> Option<Lifted> {
    entry.program.is_chain().then_some(())?;
    let mut lifted = Lifted { scale: 1.into(), ..Lifted::default() };
    for (row, &is_negative) in entry.rows.iter().zip(&entry.program.negated) {
        let lead = match trace.entries[row.source as usize].input {
            Some(input) => task.input(input).1.coefficients.iter().next()?,
            None => &[1],
        };
        let &[unit @ (1 | -1)] = lead else { return None };
        lifted.multipliers.push(&[if is_negative { -unit } else { unit }]);
    }
    [1, -1].iter().for_each(|&unit| lifted.coefficients.push(&[unit]));
    Some(lifted)
}

impl Lifting {
    pub fn new(task: &Task, trace: &Trace, entry: &Entry) -> Self {
        let rows = entry.rows.len();
        if let Some(lifted) = evident(task, trace, entry) {
            return Self { lifted, rows, terms: None, multipliers: None, converted: 0 };
        }
        let open = || entry.input.is_none().then(Fractions::new);
        let lifted = Lifted {
            coefficients: Integers::default(),
            multipliers: Integers::default(),
            scale: 1.into(),
        };
        Self { lifted, rows, terms: open(), multipliers: open(), converted: 0 }
    }

    /// The multipliers wait for the terms, so they are the last to be lifted.
    pub fn is_open(&self) -> bool {
        self.multipliers.is_some()
    }

    pub fn coefficients(&self) -> Option<&Integers> {
        self.terms.is_none().then_some(&self.lifted.coefficients)
    }

    pub fn finish(self) -> Lifted {
        self.lifted
    }

    pub fn absorb(&mut self, image: Image<LANES>) {
        if let Some(terms) = &mut self.terms {
            terms.residues.push(image.terms);
        }
        if let Some(multipliers) = &mut self.multipliers {
            multipliers.residues.push(image.multipliers);
        }
    }

    #[inline(always)]
    pub fn lift_terms(&mut self, remainders: &Remainders, abort: &AtomicBool) {
        let Some(terms) = &mut self.terms else { return };
        let mut coefficients = Integers::default();
        if terms.lift(remainders, abort, |_, digits| coefficients.push(digits)).is_some() {
            coefficients.shrink_to_fit();
            self.lifted.coefficients = coefficients;
            self.terms = None;
        }
    }

    /// `leads` has those of the rows' sources and then the entry's own, where they are known.
    #[inline(always)]
    pub fn lift_multipliers<'a>(
        &mut self,
        leads: impl Iterator<Item = Option<&'a Lead>>,
        remainders: &Remainders,
        abort: &AtomicBool,
    ) {
        let Some(fractions) = &mut self.multipliers else { return };
        let Some(leads) = leads.collect::<Option<Vec<_>>>() else { return };
        for (batch, values) in fractions.residues.iter_mut().enumerate().skip(self.converted) {
            let moduli = &remainders.batches[batch].moduli;
            // This keeps the first multiplier at 1.
            let first_lead = leads[0].residues.get(batch).unwrap_or(&moduli.one);
            for (value, lead) in values.iter_mut().zip(&leads) {
                let inverse = lead.inverses.get(batch).unwrap_or(&moduli.one);
                *value = moduli.multiply(&moduli.multiply(value, first_lead), inverse);
            }
        }
        self.converted = fractions.residues.len();

        let mut multipliers = Integers::default();
        let keep = |index: usize, digits: &[i64]| {
            if index < self.rows {
                multipliers.push(digits);
            } else {
                self.lifted.scale = from_digits(digits);
            }
        };
        if fractions.lift(remainders, abort, keep).is_some() {
            multipliers.shrink_to_fit();
            self.lifted.multipliers = multipliers;
            self.multipliers = None;
        }
    }
}

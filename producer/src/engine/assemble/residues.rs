//! Over GF(p) the search's own residues are the result, with no vote and no lifting.

use crate::algebra::primes::PrimeField;
use crate::engine::task::Task;
use crate::engine::trace::{Entry, Lifted, Residues, Trace};
use rayon::prelude::*;
use sigcert_format::{DIGIT_BITS, Integers};

/// Each entry with the scale 1. Facts are monic, and a remainder is what its query equals.
pub fn from_search(task: &Task, trace: &mut Trace, field: PrimeField) -> Vec<Lifted> {
    // The search made its inputs monic, but the certificate cites them as they are.
    let lead = |entry: &Entry| {
        let first = entry.input.and_then(|input| task.input(input).1.coefficients.iter().next());
        first.map_or(1, |digits| field.residue(digits))
    };
    let leads: Vec<_> = trace.entries.iter().map(lead).collect();
    let inverses: Vec<_> = leads.iter().map(|&lead| field.inverse(lead)).collect();
    let mut is_remainder = vec![false; leads.len()];
    trace.remainders.iter().for_each(|&entry| is_remainder[entry as usize] = true);

    let convert = |(entry, is_remainder): (&mut Entry, bool)| {
        let residues = entry.residues.take().unwrap_or_default();
        let Residues { values, multipliers, lead } = *residues;
        let Some(start) = entry.rows.first() else { return Lifted::default() };
        // The rows sum to `lead` times the monic values.
        let sum_factor =
            if is_remainder { leads[start.source as usize] } else { field.inverse(lead) };
        let value_factor = field.factor(field.multiply(sum_factor, lead));
        let sum_factor = field.factor(sum_factor);
        let multipliers = multipliers.into_iter().zip(&entry.rows).map(|(multiplier, row)| {
            let multiplier = field.multiply_add(0, sum_factor, multiplier);
            match inverses[row.source as usize] {
                1 => multiplier,
                inverse => field.multiply(multiplier, inverse),
            }
        });
        let values = values.into_iter().map(|value| field.multiply_add(0, value_factor, value));
        Lifted {
            coefficients: least_residues(values, field),
            multipliers: least_residues(multipliers, field),
            scale: 1.into(),
        }
    };
    trace.entries.par_iter_mut().zip(is_remainder).map(convert).collect()
}

fn least_residues(values: impl Iterator<Item = u64>, field: PrimeField) -> Integers {
    let mut list = Integers::default();
    for value in values {
        let least = field.least(value);
        list.push(&[least % (1 << DIGIT_BITS), least / (1 << DIGIT_BITS)]);
    }
    list.shrink_to_fit();
    list
}

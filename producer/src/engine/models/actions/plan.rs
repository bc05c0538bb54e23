//! An order in which the unknowns of a sparse system follow from a few parameters.
//!
//! A row with one unknown left determines it. When there is none, an unknown becomes a parameter,
//! if possible one that leaves such a row.

use super::cocycles::System;
use crate::algebra::primes::PrimeField;
use std::collections::VecDeque;
use std::ops::Range;

const INDEXING_STEPS: u64 = 8;
const UNKNOWN_STEPS: u64 = 50;
const OCCURRENCE_STEPS: u64 = 15;

/// The unknown is minus the sum of the other terms of the row, times `reciprocal`.
pub struct Substitution {
    pub unknown: usize,
    pub row: usize,
    pub reciprocal: u64,
}

/// A link in the list of the rows that have an unknown.
struct Occurrence {
    row: u32,
    previous: Option<u32>,
}

pub struct Plan {
    pub system: System,
    pub field: PrimeField,
    pub parameters: Vec<usize>,
    pub substitutions: Vec<Substitution>,
    occurrences: Vec<Occurrence>,
    last_occurrences: Vec<Option<u32>>,
    /// How many unknowns each row has left, and the rows that came down to one and to two.
    open: Vec<usize>,
    nearly_solved: [VecDeque<usize>; 2],
    is_known: Vec<bool>,
    unvisited: Range<usize>,
}

impl Plan {
    pub fn new(system: System, field: PrimeField, steps: &mut u64) -> Self {
        let unknowns = system.is_zero.len();
        *steps += 1000 + INDEXING_STEPS * (system.terms.len() + unknowns) as u64;
        let mut occurrences = Vec::with_capacity(system.terms.len());
        let mut last_occurrences = vec![None; unknowns];
        let mut open = vec![0; system.rows()];
        for (row, count) in open.iter_mut().enumerate() {
            for term in system.row(row).iter().filter(|term| term.residue(field) != 0) {
                let last = &mut last_occurrences[term.unknown as usize];
                let previous = last.replace(occurrences.len() as u32);
                occurrences.push(Occurrence { row: row as u32, previous });
                *count += 1;
            }
        }
        let rows_with = |count| (0..open.len()).filter(|&row| open[row] == count).collect();
        Self {
            parameters: Vec::new(),
            substitutions: Vec::new(),
            nearly_solved: [rows_with(1), rows_with(2)],
            is_known: system.is_zero.clone(),
            unvisited: 0..unknowns,
            system,
            field,
            occurrences,
            last_occurrences,
            open,
        }
    }

    /// Places one more unknown. None when all are placed.
    pub fn extend(&mut self, steps: &mut u64) -> Option<()> {
        let unknown = self.choose(steps)?;
        self.is_known[unknown] = true;
        let mut link = self.last_occurrences[unknown];
        while let Some(occurrence) = link.map(|link| &self.occurrences[link as usize]) {
            *steps += OCCURRENCE_STEPS;
            let row = occurrence.row as usize;
            self.open[row] -= 1;
            if let count @ (1 | 2) = self.open[row] {
                self.nearly_solved[count - 1].push_back(row);
            }
            link = occurrence.previous;
        }
        Some(())
    }

    fn choose(&mut self, steps: &mut u64) -> Option<usize> {
        *steps += UNKNOWN_STEPS;
        let mut rows =
            std::iter::from_fn(|| self.nearly_solved.iter_mut().find_map(VecDeque::pop_front));
        let Some(row) = rows.find(|&row| self.open[row] > 0) else {
            let unknown = self.unvisited.find(|&unknown| !self.is_known[unknown])?;
            self.parameters.push(unknown);
            return Some(unknown);
        };
        let mut terms = self.system.row(row).iter();
        let term = terms
            .find(|term| !self.is_known[term.unknown as usize] && term.residue(self.field) != 0)?;
        let unknown = term.unknown as usize;
        if self.open[row] == 1 {
            let reciprocal = self.field.inverse(term.residue(self.field));
            self.substitutions.push(Substitution { unknown, row, reciprocal });
        } else {
            self.parameters.push(unknown);
        }
        Some(unknown)
    }
}

//! Shares the work among the sizes, and between models with and without transposes.

use super::{Aim, System};

/// The shares of the work for the sizes from 1 on. Size 1 has few models, so it needs little.
const SHARES: [u64; 6] = [2, 10, 20, 12, 4, 2];
/// The work that a size n waits for, over n⁴.
const DELAY: u64 = 1_000;
/// The work before a model may ignore the adjoints.
const TRANSPOSED_WORK: u64 = 30_000_000;

#[derive(Clone, Copy)]
pub struct Kind {
    pub size: usize,
    /// Whether each adjoint is the transpose.
    pub is_transposed: bool,
}

/// The work spent on each size, without and with transposes.
#[derive(Clone, Copy, Default)]
pub struct Schedule {
    spent: [[u64; SHARES.len()]; 2],
}

impl Schedule {
    pub fn total(&self) -> u64 {
        self.spent.as_flattened().iter().sum()
    }

    pub fn charge(&mut self, kind: Kind, work: u64) {
        self.spent[usize::from(kind.is_transposed)][kind.size - 1] += work;
    }

    pub fn next_kind(&self, system: &System, aim: Aim) -> Kind {
        let [free, transposed] = self.spent.map(|spent| spent.iter().sum::<u64>());
        let is_transposed = system.adjoint.is_some()
            && match aim {
                Aim::Refute(_) => transposed <= TRANSPOSED_WORK + 2 * free,
                Aim::Infinite => transposed <= free,
            };
        let spent = &self.spent[usize::from(is_transposed)];
        let whole: u64 = SHARES.iter().sum();
        let due = |&size: &usize| {
            spent[size - 1] / SHARES[size - 1] * whole + DELAY * (size as u64).pow(4)
        };
        Kind { size: (1..=SHARES.len()).min_by_key(due).unwrap_or(1), is_transposed }
    }
}

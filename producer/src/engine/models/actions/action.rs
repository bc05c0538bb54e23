//! A finite action whose edges carry exponents of t, and the cycles along which they rise.

use super::Equation;
use super::table::Table;
use sigcert_format::{Letter, Word};
use std::sync::Arc;

/// The shortest cycle is sought through this many of the points that have one.
const CYCLE_STARTS: usize = 4;

#[derive(Clone, Copy)]
pub struct Edge {
    pub target: u32,
    pub exponent: i32,
}

/// A right action. Every point is reachable from point 0.
pub struct Action {
    pub points: usize,
    table: Arc<Table>,
    /// One for each cell of the table.
    exponents: Vec<i32>,
}

pub struct Cycle {
    pub point: u32,
    /// Leads from point 0 to `point`.
    pub path: Word,
    pub word: Word,
    pub power: i64,
}

/// The end of a walk, which extends an earlier one by a letter.
struct Visit {
    point: u32,
    power: i64,
    previous: usize,
    letter: Letter,
}

impl Action {
    pub(super) fn new(table: Arc<Table>, exponents: Option<Vec<i32>>) -> Self {
        let exponents = exponents.unwrap_or_else(|| vec![0; table.cells()]);
        Self { points: table.points, table, exponents }
    }

    pub fn without_exponents(&self) -> Self {
        Self::new(self.table.clone(), None)
    }

    /// None if the point goes to zero.
    pub fn edge(&self, point: u32, letter: Letter) -> Option<Edge> {
        let target = self.table.target(point, letter)?;
        Some(Edge { target, exponent: self.exponents[self.table.cell(point, letter)] })
    }

    pub fn trace(&self, point: u32, word: &[Letter]) -> Option<(u32, i64)> {
        word.iter().try_fold((point, 0), |(point, power), &letter| {
            let edge = self.edge(point, letter)?;
            Some((edge.target, power + i64::from(edge.exponent)))
        })
    }

    pub(super) fn satisfies(&self, point: u32, (left, right): &Equation) -> bool {
        self.trace(point, left) == right.as_ref().and_then(|right| self.trace(point, right))
    }

    pub(super) fn has_exponents(&self) -> bool {
        self.exponents.iter().any(|&exponent| exponent != 0)
    }

    /// A short cycle whose exponents do not add up to 0.
    pub fn rising_cycle(&self) -> Option<Cycle> {
        if !self.has_exponents() {
            return None;
        }
        let cycles = (0..self.points as u32)
            .filter_map(|point| Some((point, self.shortest_walk(point, point, true)?)));
        let (point, (word, power)) =
            cycles.take(CYCLE_STARTS).min_by_key(|(_, (word, _))| word.len())?;
        let (path, _) = self.shortest_walk(0, point, false)?;
        Some(Cycle { point, path, word, power })
    }

    /// Two walks to each point suffice: if their powers differ, so do those of their extensions.
    fn shortest_walk(&self, start: u32, end: u32, must_rise: bool) -> Option<(Word, i64)> {
        let mut visits = vec![Visit { point: start, power: 0, previous: 0, letter: 0 }];
        let mut powers = vec![[None; 2]; self.points];
        powers[start as usize][0] = Some(0);
        let mut previous = 0;
        while let Some(&Visit { point, power, .. }) = visits.get(previous) {
            if point == end && (power != 0 || !must_rise) {
                return Some((spell(&visits, previous), power));
            }
            for letter in self.table.alphabet() {
                let Some(edge) = self.edge(point, letter) else { continue };
                let power = power + i64::from(edge.exponent);
                let known = &mut powers[edge.target as usize];
                if known[1].is_none() && known[0] != Some(power) {
                    *known = [Some(power), known[0]];
                    visits.push(Visit { point: edge.target, power, previous, letter });
                }
            }
            previous += 1;
        }
        None
    }
}

fn spell(visits: &[Visit], mut last: usize) -> Word {
    let mut word = Word::new();
    while last != 0 {
        word.push(visits[last].letter);
        last = visits[last].previous;
    }
    word.reverse();
    word
}

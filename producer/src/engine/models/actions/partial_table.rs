//! An action with edges missing, which deduces edges from equations and can take them back.

use super::presentation::{Column, Rule};
use super::table::ZERO;

/// The target of a missing edge.
pub const UNSET: u32 = ZERO - 1;

const EDGE_STEPS: u64 = 2;
const SCAN_STEPS: u64 = 8;

/// The edges contradict an equation.
pub struct Conflict;

pub struct PartialTable {
    pub points: u32,
    inverses: Vec<Option<Column>>,
    targets: Vec<u32>,
    /// The edges in the order in which they were set.
    pub trail: Vec<(u32, Column)>,
    pub steps: u64,
}

impl PartialTable {
    pub fn new(inverses: Vec<Option<Column>>) -> Self {
        let targets = vec![UNSET; inverses.len()];
        Self { points: 1, inverses, targets, trail: Vec::new(), steps: 0 }
    }

    pub fn reserve(&mut self, points: u32) {
        self.targets.resize(points as usize * self.inverses.len(), UNSET);
    }

    fn cell(&self, point: u32, column: Column) -> usize {
        point as usize * self.inverses.len() + column as usize
    }

    pub fn get(&self, point: u32, column: Column) -> u32 {
        self.targets[self.cell(point, column)]
    }

    fn set(&mut self, point: u32, column: Column, target: u32) {
        let cell = self.cell(point, column);
        self.targets[cell] = target;
        self.trail.push((point, column));
    }

    /// Sets a missing edge, and its inverse.
    pub fn join(&mut self, point: u32, column: Column, target: u32) -> Result<(), Conflict> {
        self.steps += EDGE_STEPS;
        if let Some(inverse) = self.inverses[column as usize] {
            if target == ZERO || self.get(target, inverse) != UNSET {
                return Err(Conflict);
            }
            if (target, inverse) != (point, column) {
                self.set(target, inverse, point);
            }
        }
        self.set(point, column, target);
        self.steps += SCAN_STEPS;
        Ok(())
    }

    pub fn undo(&mut self, edges: usize, points: u32) {
        for (point, column) in self.trail.drain(edges..) {
            self.targets[point as usize * self.inverses.len() + column as usize] = UNSET;
        }
        self.points = points;
    }

    /// Where the known edges lead, and the rest of the word.
    #[inline]
    fn follow<'a>(&mut self, mut point: u32, word: &'a [Column]) -> (u32, &'a [Column]) {
        let mut rest = word;
        let mut is_zero = false;
        while let [column, tail @ ..] = rest {
            let target = self.get(point, *column);
            if target >= UNSET {
                is_zero = target == ZERO;
                break;
            }
            (point, rest) = (target, tail);
        }
        self.steps += SCAN_STEPS + EDGE_STEPS * (word.len() - rest.len()) as u64;
        if is_zero { (ZERO, &[]) } else { (point, rest) }
    }

    /// Makes `word` lead from `start` to `end`, if only one edge of the way is missing.
    #[inline]
    pub fn close(&mut self, start: u32, word: &[Column], mut end: u32) -> Result<(), Conflict> {
        let (point, rest) = self.follow(start, word);
        let Some((&gap, tail)) = rest.split_first() else {
            return if point == end { Ok(()) } else { Err(Conflict) };
        };
        for &column in tail.iter().rev() {
            self.steps += EDGE_STEPS;
            let Some(inverse) = self.inverses[column as usize] else { return Ok(()) };
            if end != ZERO {
                end = self.get(end, inverse);
            }
            if end == UNSET {
                return Ok(());
            }
        }
        self.join(point, gap, end)
    }

    pub fn impose(&mut self, point: u32, (left, right): &Rule) -> Result<(), Conflict> {
        let Some(right) = right else { return self.close(point, left, ZERO) };
        if let (end, []) = self.follow(point, right) {
            self.close(point, left, end)
        } else if let (end, []) = self.follow(point, left) {
            self.close(point, right, end)
        } else {
            Ok(())
        }
    }
}

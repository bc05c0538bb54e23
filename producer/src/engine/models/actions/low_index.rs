//! Sims' backtrack search for all actions on few points, with a rising bound on their number.
//!
//! A scout is the same search with random choices, random bounds and frequent restarts. It finds
//! actions that are plentiful but too large to be reached in order, as for long power relators.

use super::generators::generating_columns;
use super::partial_table::{Conflict, PartialTable, UNSET};
use super::presentation::{Column, Presentation};
use super::table::{Table, ZERO};
use std::cmp::Ordering;
use std::sync::Arc;

/// Bounds the columns times the square of the points: the cost of one test for conjugates.
const MOST_COMPARISONS: usize = 1 << 21;
/// The bound on the points rises by one and by this part of itself, as each round starts afresh.
const GROWTH_DIVISOR: u32 = 12;
/// A scout's bound lies in one of these octaves.
const SCOUTED_OCTAVES: std::ops::Range<u32> = 3..8;
/// How many choices a scout makes for each point of its bound before it starts afresh.
const PATIENCE: u32 = 40;
const NODE_STEPS: u64 = 25;
const COMPARISON_STEPS: u64 = 5;

/// A missing edge whose targets are tried in turn: the old points, a new one, and zero.
struct Choice {
    point: u32,
    /// Among the generators.
    place: usize,
    /// The turn starts here and wraps around.
    first: u32,
    tried: u32,
    edges: usize,
    points: u32,
}

/// How far the consequences of the last choice have been drawn.
#[derive(Default)]
struct Cursor {
    edge: usize,
    rotation: usize,
    rule: usize,
    point: u32,
    edges_before_sweep: usize,
}

struct Scout {
    random: fastrand::Rng,
    choices_left: u32,
}

pub struct LowIndex {
    presentation: Arc<Presentation>,
    scout: Option<Scout>,
    generators: Vec<Column>,
    table: PartialTable,
    choices: Vec<Choice>,
    cursor: Cursor,
    /// This round finds the actions with more than `done` points and at most `bound`.
    done: u32,
    bound: u32,
    was_cut_short: bool,
    /// Room for a renumbering: the new number of each point, and the points in their new order.
    numbers: Vec<u32>,
    order: Vec<u32>,
}

impl LowIndex {
    pub fn new(presentation: Arc<Presentation>) -> Self {
        Self {
            generators: generating_columns(&presentation),
            table: PartialTable::new(presentation.inverses.clone()),
            presentation,
            scout: None,
            choices: Vec::new(),
            cursor: Cursor::default(),
            done: 0,
            bound: 1,
            was_cut_short: false,
            numbers: vec![UNSET],
            order: Vec::new(),
        }
    }

    pub fn scout(presentation: Arc<Presentation>) -> Self {
        let scout = Scout { random: fastrand::Rng::with_seed(0), choices_left: 0 };
        Self { scout: Some(scout), ..Self::new(presentation) }
    }

    pub fn is_finished(&self) -> bool {
        self.done >= self.bound
    }

    pub fn next(&mut self, steps: &mut u64, limit: u64) -> Option<Table> {
        let allowed = limit.saturating_sub(*steps);
        let mut found = None;
        while found.is_none() && self.table.steps < allowed && !self.is_finished() {
            match self.deduce(allowed) {
                Ok(false) => break,
                Ok(true) if self.scout.is_some() || self.is_first_of_conjugates() => {
                    found = self.branch()
                }
                Ok(true) | Err(Conflict) => {}
            }
            if self.scout.as_ref().is_some_and(|scout| found.is_some() || scout.choices_left == 0) {
                self.choices.clear();
            }
            self.try_next_target();
        }
        *steps += std::mem::take(&mut self.table.steps);
        found
    }

    /// Whether all consequences are drawn before the steps run out.
    fn deduce(&mut self, allowed: u64) -> Result<bool, Conflict> {
        while self.scan_new_edges(allowed)? && self.sweep(allowed)? {
            if self.cursor.edges_before_sweep == self.table.trail.len() {
                return Ok(true);
            }
            self.cursor = Cursor { edge: self.cursor.edge, ..Cursor::default() };
        }
        Ok(false)
    }

    /// Felsch's deductions: each relator is scanned through each new edge.
    fn scan_new_edges(&mut self, allowed: u64) -> Result<bool, Conflict> {
        let Self { presentation, table, cursor, .. } = self;
        while let Some(&(point, column)) = table.trail.get(cursor.edge) {
            for &(from, to) in &presentation.rotations[column as usize][cursor.rotation..] {
                if table.steps >= allowed {
                    return Ok(false);
                }
                table.close(point, &presentation.doubled[from..to], point)?;
                cursor.rotation += 1;
            }
            (cursor.edge, cursor.rotation) = (cursor.edge + 1, 0);
        }
        Ok(true)
    }

    fn sweep(&mut self, allowed: u64) -> Result<bool, Conflict> {
        let Self { presentation, table, cursor, .. } = self;
        let Presentation { swept, at_start, .. } = &**presentation;
        if (cursor.point, cursor.rule) == (0, 0) {
            cursor.edges_before_sweep = table.trail.len();
        }
        let points = if swept.is_empty() { 1 } else { table.points };
        while cursor.point < points {
            let here_only = if cursor.point == 0 { &at_start[..] } else { &[] };
            for rule in here_only.iter().chain(swept).skip(cursor.rule) {
                if table.steps >= allowed {
                    return Ok(false);
                }
                table.impose(cursor.point, rule)?;
                cursor.rule += 1;
            }
            (cursor.point, cursor.rule) = (cursor.point + 1, 0);
        }
        Ok(true)
    }

    fn is_first_of_conjugates(&mut self) -> bool {
        !self.presentation.is_homogeneous
            || (1..self.table.points).all(|root| {
                let is_smaller = self.compare_from(root) == Some(Ordering::Less);
                self.order.drain(..).for_each(|point| self.numbers[point as usize] = UNSET);
                !is_smaller
            })
    }

    /// Compares the table as numbered from `root` with the table as it is, up to a missing edge.
    fn compare_from(&mut self, root: u32) -> Option<Ordering> {
        self.numbers[root as usize] = 0;
        self.order.push(root);
        self.table.steps += COMPARISON_STEPS;
        for row in 0..self.table.points {
            let point = *self.order.get(row as usize)?;
            for &column in &self.generators {
                self.table.steps += COMPARISON_STEPS;
                let (old, target) = (self.table.get(row, column), self.table.get(point, column));
                if old == UNSET || target == UNSET {
                    return None;
                }
                let new = &mut self.numbers[target as usize];
                if *new == UNSET {
                    *new = self.order.len() as u32;
                    self.order.push(target);
                }
                if *new != old {
                    return Some((*new).cmp(&old));
                }
            }
        }
        Some(Ordering::Equal)
    }

    /// Opens a choice at the first missing edge. If there is none, gives the action, if it is new.
    fn branch(&mut self) -> Option<Table> {
        let (edges, points) = (self.table.trail.len(), self.table.points);
        let (first_point, mut first_place) =
            self.choices.last().map_or((0, 0), |last| (last.point, last.place));
        for point in first_point..points {
            for place in std::mem::take(&mut first_place)..self.generators.len() {
                self.table.steps += 1;
                if self.table.get(point, self.generators[place]) == UNSET {
                    let first = self.first_target();
                    self.choices.push(Choice { point, place, first, tried: 0, edges, points });
                    return None;
                }
            }
        }
        (points > self.done).then(|| self.complete_table())
    }

    /// A scout uses up its points first, as it would otherwise close a small action by chance.
    fn first_target(&mut self) -> u32 {
        let Some(scout) = &mut self.scout else { return 0 };
        let points = self.table.points;
        scout.choices_left = scout.choices_left.saturating_sub(1);
        if points < self.bound { points } else { scout.random.u32(..points) }
    }

    fn complete_table(&self) -> Table {
        let columns = &self.presentation.column_of_letter;
        let row = |point| columns.iter().map(move |&column| self.table.get(point, column));
        let targets = (0..self.table.points).flat_map(row).collect();
        Table { points: self.table.points as usize, letters: columns.len(), targets }
    }

    fn try_next_target(&mut self) {
        while let Some(choice) = self.choices.last_mut() {
            self.table.steps += NODE_STEPS;
            self.table.undo(choice.edges, choice.points);
            self.cursor = Cursor { edge: choice.edges, ..Cursor::default() };
            while choice.tried <= choice.points + 1 {
                let turn = (choice.first + choice.tried) % (choice.points + 2);
                let target = if turn > choice.points { ZERO } else { turn };
                choice.tried += 1;
                if target == self.bound {
                    self.was_cut_short = true;
                } else if self
                    .table
                    .join(choice.point, self.generators[choice.place], target)
                    .is_ok()
                {
                    self.table.points += u32::from(target == choice.points);
                    return;
                }
            }
            self.choices.pop();
        }
        self.start_round();
    }

    fn start_round(&mut self) {
        let most = (MOST_COMPARISONS / self.presentation.inverses.len().max(1)).isqrt() as u32;
        if let Some(scout) = &mut self.scout {
            let least = 1 << scout.random.u32(SCOUTED_OCTAVES);
            self.bound = most.min(scout.random.u32(least..2 * least));
            scout.choices_left = self.bound * PATIENCE.max(self.generators.len() as u32);
        } else {
            self.done = self.bound;
            if std::mem::take(&mut self.was_cut_short) {
                self.bound = most.min(self.bound + 1 + self.bound / GROWTH_DIVISOR);
            }
        }
        self.table.steps += NODE_STEPS + u64::from(self.bound) * self.generators.len() as u64;
        self.table.undo(0, 1);
        self.table.reserve(self.bound);
        self.numbers.resize(self.bound as usize, UNSET);
        self.cursor = Cursor::default();
    }
}

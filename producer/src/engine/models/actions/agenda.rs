//! Which larger actions to derive from those found, and how they share the work with the search.
//!
//! Tasks wait in lanes, one for each power of two of their size. Each lane gets the same work, so
//! that a flood of small actions does not keep the large ones waiting.

use super::Equations;
use super::cocycles::LARGE_FIELD;
use super::job::Job;
use super::table::Table;
use crate::algebra::primes::{PrimeField, is_prime};
use foldhash::HashSet;
use std::collections::BTreeMap;
use std::sync::Arc;

const MOST_POINTS: usize = 1 << 13;
/// Finding a directed cycle is quadratic in the points, unless they are all connected.
const MOST_MONOID_POINTS: usize = 1 << 7;
/// A derived action has at most this many cells, so that building it is brief.
const MOST_CELLS: usize = 1 << 17;
const LANES: usize = MOST_POINTS.ilog2() as usize + 1;
/// A full lane drops its last tasks.
const LANE_BYTES: usize = 2 << 20;
const TASK_BYTES: usize = 256;
/// When there are more, they are forgotten, and an action may come again.
const MOST_FINGERPRINTS: usize = 400_000;
/// The search gets as much work as this many lanes.
const SEARCH_SHARE: u64 = 6;
/// A lane starts as if it had worked this much for each point, so that small actions come first.
const HANDICAP_STEPS: u64 = 20_000;
/// Covers are sought for each prime up to this, and for larger ones if the cover is small.
const USUAL_SHEETS: usize = 13;
const SMALL_COVER: usize = 255;
/// How many orbits on pairs are tried for one action.
const MOST_PAIRS: usize = 8;
const TASK_STEPS: u64 = 200;

enum Goal {
    Exponents,
    Covers(u64),
    /// The orbit of point 0 together with a point of another action.
    Pairs(Arc<Table>, u32),
    /// The same, and then with each later point: longer and longer tuples, up to the core.
    Tuples(Arc<Table>, u32),
}

pub struct Task {
    table: Arc<Table>,
    /// How many derivations lead here from an action of the search.
    generation: u32,
    goal: Goal,
}

impl Task {
    pub fn found(table: Table) -> Self {
        Self { table: Arc::new(table), generation: 0, goal: Goal::Exponents }
    }

    pub fn derived(table: Arc<Table>, generation: u32) -> Self {
        Self { table, generation, goal: Goal::Exponents }
    }

    /// The least size of a new action that this gives.
    fn points(&self) -> usize {
        match self.goal {
            Goal::Exponents => self.table.points,
            Goal::Covers(prime) => self.table.points * prime as usize,
            Goal::Pairs(..) | Goal::Tuples(..) => self.table.points * 2,
        }
    }

    fn bytes(&self) -> usize {
        let other = match &self.goal {
            Goal::Pairs(other, _) | Goal::Tuples(other, _) => other.targets.capacity(),
            Goal::Exponents | Goal::Covers(_) => 0,
        };
        TASK_BYTES + size_of::<u32>() * (self.table.targets.capacity() + other)
    }
}

#[derive(Default)]
struct Lane {
    /// By generation, size and age.
    tasks: BTreeMap<(u32, usize, u64), Task>,
    bytes: usize,
    steps: u64,
}

pub struct Agenda {
    lanes: [Lane; LANES],
    pub search_steps: u64,
    /// The lane that pays for the present work, or None for the search.
    payer: Option<usize>,
    filed: u64,
    fingerprints: HashSet<u64>,
    /// The action that the search found last, to be paired with the next.
    previous: Option<Arc<Table>>,
    most_points: usize,
    is_group: bool,
    has_module: bool,
}

impl Agenda {
    pub fn new(equations: &Equations, is_group: bool) -> Self {
        let most_points = if is_group { MOST_POINTS } else { MOST_MONOID_POINTS };
        let lane = |level| Lane { steps: HANDICAP_STEPS << level, ..Lane::default() };
        Self {
            lanes: std::array::from_fn(lane),
            search_steps: 0,
            payer: None,
            filed: 0,
            fingerprints: HashSet::default(),
            previous: None,
            most_points: most_points.min(MOST_CELLS / equations.letters.max(1)),
            is_group,
            has_module: equations.at_start.is_some(),
        }
    }

    pub fn charge(&mut self, steps: u64) {
        let account = self.payer.map_or(&mut self.search_steps, |lane| &mut self.lanes[lane].steps);
        *account = account.saturating_add(steps);
    }

    pub fn file(&mut self, task: Task) {
        if task.points() > self.most_points {
            return;
        }
        let lane = &mut self.lanes[task.points().ilog2() as usize];
        self.filed += 1;
        lane.bytes += task.bytes();
        lane.tasks.insert((task.generation, task.points(), self.filed), task);
        while lane.bytes > LANE_BYTES
            && let Some((_, dropped)) = lane.tasks.pop_last()
        {
            lane.bytes -= dropped.bytes();
        }
    }

    /// The next task, or None if it is the turn of the search.
    pub fn take(&mut self, search_goes_on: bool) -> Option<Task> {
        let due = if search_goes_on { self.search_steps / SEARCH_SHARE } else { u64::MAX };
        let waiting = (0..LANES).filter(|&lane| !self.lanes[lane].tasks.is_empty());
        let neediest = waiting.min_by_key(|&lane| self.lanes[lane].steps);
        self.payer = neediest.filter(|&lane| self.lanes[lane].steps < due);
        let lane = &mut self.lanes[self.payer?];
        let (_, task) = lane.tasks.pop_first()?;
        lane.bytes -= task.bytes();
        Some(task)
    }

    /// Does what is brief, and gives a job for what is not.
    pub fn start(&mut self, task: Task, steps: &mut u64) -> Option<Job> {
        let filed = self.filed;
        let job = self.dispatch(task, steps);
        *steps += TASK_STEPS * (1 + self.filed - filed);
        job
    }

    fn dispatch(&mut self, task: Task, steps: &mut u64) -> Option<Job> {
        let Task { table, generation, goal } = task;
        match goal {
            Goal::Exponents if self.is_new(&table, steps) => {
                self.plan_derivations(&table, generation);
                return Some(Job::new(table, generation, LARGE_FIELD, steps));
            }
            Goal::Exponents => {}
            Goal::Covers(prime) => {
                return Some(Job::new(table, generation, PrimeField { prime }, steps));
            }
            Goal::Pairs(other, point) => {
                let pairs = table.pairs(&other, point, self.most_points, steps)?;
                self.file(Task::derived(Arc::new(pairs), generation));
            }
            Goal::Tuples(base, point) => {
                let longer = Arc::new(table.pairs(&base, point, self.most_points, steps)?);
                if longer.points > table.points {
                    self.file(Task::derived(longer.clone(), generation));
                }
                if point as usize + 1 < base.points {
                    self.file(Task {
                        table: longer,
                        generation,
                        goal: Goal::Tuples(base, point + 1),
                    });
                }
            }
        }
        None
    }

    fn is_new(&mut self, table: &Table, steps: &mut u64) -> bool {
        if self.fingerprints.len() >= MOST_FINGERPRINTS {
            self.fingerprints.clear();
        }
        let any_root_serves = self.is_group && !self.has_module;
        let root = if any_root_serves { table.distinguished_point(steps) } else { 0 };
        self.fingerprints.insert(table.fingerprint(root, steps))
    }

    fn plan_derivations(&mut self, table: &Arc<Table>, generation: u32) {
        let most_sheets = USUAL_SHEETS.max(SMALL_COVER / table.points) as u64;
        let primes = (2..=most_sheets).filter(|&sheets| is_prime(sheets));
        let mut goals: Vec<_> = primes.map(Goal::Covers).collect();
        let was_found = generation == 0;
        if was_found {
            goals.extend(self.previous.replace(table.clone()).map(|other| Goal::Pairs(other, 0)));
        }
        // The equations of a module need not hold at another point.
        if !self.has_module && table.points > 1 {
            goals.push(Goal::Tuples(table.clone(), 1));
            let spacing = table.points.div_ceil(MOST_PAIRS);
            let others = (2..table.points as u32).step_by(spacing).filter(|_| was_found);
            goals.extend(others.map(|point| Goal::Pairs(table.clone(), point)));
        }
        for goal in goals {
            self.file(Task { table: table.clone(), generation: generation + 1, goal });
        }
    }
}

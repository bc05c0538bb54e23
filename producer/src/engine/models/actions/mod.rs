//! An endless stream of finite actions of a monoid, with exponents of t on their edges.
//!
//! A low-index search finds the small actions, and larger ones are derived from those. A cocycle
//! then gives each its exponents. Nothing is given out before it is verified in exact integers.

mod action;
mod agenda;
mod cocycles;
mod generators;
mod job;
mod low_index;
mod partial_table;
mod plan;
mod presentation;
mod solver;
mod table;
#[cfg(test)]
mod tests;

pub use action::Action;
use agenda::{Agenda, Task};
use job::{Job, Progress};
use low_index::LowIndex;
use sigcert_format::{Letter, Word};
use std::sync::Arc;

/// u = v, or u = 0.
pub type Equation = (Word, Option<Word>);

pub struct Equations {
    pub letters: usize,
    pub everywhere: Vec<Equation>,
    /// These hold at point 0 only: the generators of a subgroup, or the relations of a cyclic
    /// right module. None if there is no module.
    pub at_start: Option<Vec<Equation>>,
}

impl Equations {
    fn at_start(&self) -> &[Equation] {
        self.at_start.as_deref().unwrap_or_default()
    }

    fn has_zero(&self) -> bool {
        self.everywhere.iter().chain(self.at_start()).any(|(_, right)| right.is_none())
    }

    fn words(&self) -> impl Iterator<Item = &Word> {
        let all = self.everywhere.iter().chain(self.at_start());
        all.flat_map(|(left, right)| std::iter::once(left).chain(right))
    }

    /// Numbers each equation at each point where it must hold, so that a pass can be resumed.
    fn instance(&self, number: usize, points: usize) -> Option<(u32, &Equation)> {
        let Some(number) = number.checked_sub(self.at_start().len()) else {
            return Some((0, &self.at_start()[number]));
        };
        let point = number.checked_div(self.everywhere.len()).filter(|&point| point < points)?;
        Some((point as u32, &self.everywhere[number % self.everywhere.len()]))
    }
}

/// Work is counted in steps of 1 to 2 ns, and reported in units of this many.
const STEPS_PER_UNIT: u64 = 6;
/// How many steps the search takes before the agenda is asked again.
const SEARCH_TURN: u64 = 200_000;
/// The scout's actions are large, so it waits this many turns, and then takes one in three.
const SCOUT_DELAY: u64 = 100;
const SCOUT_PERIOD: u64 = 3;

pub struct Actions {
    equations: Equations,
    search: LowIndex,
    scout: LowIndex,
    agenda: Agenda,
    job: Option<Job>,
    steps: u64,
}

impl Actions {
    pub fn new(mut equations: Equations) -> Self {
        let used = equations.words().flatten().max().map_or(0, |&last| usize::from(last) + 1);
        equations.letters = equations.letters.clamp(used, usize::from(Letter::MAX) + 1);
        let presentation = Arc::new(presentation::Presentation::new(&equations));
        let mut agenda = Agenda::new(&equations, presentation.is_group());
        let mut steps = 0;
        // With many letters the search takes long to find even the trivial action.
        let trivial = Task::found(table::Table::trivial(equations.letters));
        let job = if equations.has_zero() { None } else { agenda.start(trivial, &mut steps) };
        let search = LowIndex::new(presentation.clone());
        let scout = LowIndex::scout(presentation);
        Self { equations, search, scout, agenda, job, steps }
    }

    /// The work so far, in units of about 10 ns.
    pub fn work(&self) -> u64 {
        self.steps / STEPS_PER_UNIT
    }

    /// Goes on until it has the next action, or the work reaches `limit`. When no action is left,
    /// as for a small finite group, the work jumps to `limit`.
    pub fn next(&mut self, limit: u64) -> Option<Action> {
        let limit = limit.saturating_mul(STEPS_PER_UNIT);
        while self.steps < limit {
            let before = self.steps;
            let mut action = None;
            if self.job.is_some() {
                action = self.go_on();
            } else if let Some(task) = self.next_task(limit) {
                self.job = self.agenda.start(task, &mut self.steps);
            }
            self.agenda.charge(self.steps - before);
            if action.is_some() {
                return action;
            }
        }
        None
    }

    fn go_on(&mut self) -> Option<Action> {
        let progress = self.job.as_mut()?.advance(&self.equations, &mut self.steps);
        match progress {
            Progress::Busy => {}
            Progress::Derived(task) => self.agenda.file(task),
            Progress::Finished(action) => {
                self.job = None;
                return action;
            }
        }
        None
    }

    fn next_task(&mut self, limit: u64) -> Option<Task> {
        if !self.search.is_finished() {
            return self.agenda.take(true).or_else(|| self.search());
        }
        let task = self.agenda.take(false);
        if task.is_none() {
            self.steps = limit;
        }
        task
    }

    fn search(&mut self) -> Option<Task> {
        let until = self.steps.saturating_add(SEARCH_TURN);
        let turn = self.agenda.search_steps / SEARCH_TURN;
        let scouts = turn >= SCOUT_DELAY && turn.is_multiple_of(SCOUT_PERIOD);
        let search = if scouts { &mut self.scout } else { &mut self.search };
        let task = Task::found(search.next(&mut self.steps, until)?);
        if scouts {
            self.agenda.file(task);
            return None;
        }
        Some(task)
    }
}

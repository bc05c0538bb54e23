//! The linear algebra for one action, in short stages: its exponents, or its cyclic covers.

use super::agenda::Task;
use super::cocycles::{LARGE_FIELD, SystemBuilder, integers};
use super::plan::Plan;
use super::solver::{Attempt, Solver};
use super::table::Table;
use super::{Action, Equation, Equations};
use crate::algebra::primes::PrimeField;
use std::sync::Arc;

/// How many random covers are drawn for one action and one prime.
const MOST_COVERS: usize = 8;
/// How many steps a pass over the equations takes between two pauses.
const TURN: u64 = 100_000;
const ROW_STEPS: (u64, u64) = (40, 6);
const VERIFICATION_STEPS: (u64, u64) = (10, 3);
const CELL_STEPS: u64 = 8;

pub enum Progress {
    Busy,
    Derived(Task),
    Finished(Option<Action>),
}

enum Stage {
    Building(SystemBuilder),
    Planning(Plan),
    Solving(Solver),
    Verifying(Action),
}

pub struct Job {
    table: Arc<Table>,
    generation: u32,
    /// The large field for exponents, and a small one for covers.
    field: PrimeField,
    stage: Option<Stage>,
    /// How many equations this stage has passed, or how many covers it has drawn.
    done: usize,
}

impl Job {
    pub fn new(table: Arc<Table>, generation: u32, field: PrimeField, steps: &mut u64) -> Self {
        *steps += 500 + CELL_STEPS * table.cells() as u64;
        let stage = Some(Stage::Building(SystemBuilder::new(&table)));
        Self { table, generation, field, stage, done: 0 }
    }

    pub fn advance(&mut self, equations: &Equations, steps: &mut u64) -> Progress {
        match self.stage.take() {
            Some(Stage::Building(builder)) => self.build(builder, equations, steps),
            Some(Stage::Planning(plan)) => self.plan(plan, steps),
            Some(Stage::Solving(solver)) => self.solve(solver, steps),
            Some(Stage::Verifying(action)) => self.verify(action, equations, steps),
            None => Progress::Finished(None),
        }
    }

    fn enter(&mut self, stage: Stage) -> Progress {
        self.done = 0;
        self.stay(stage)
    }

    fn stay(&mut self, stage: Stage) -> Progress {
        self.stage = Some(stage);
        Progress::Busy
    }

    fn wants_exponents(&self) -> bool {
        self.field.prime == LARGE_FIELD.prime
    }

    fn build(&mut self, mut rows: SystemBuilder, all: &Equations, steps: &mut u64) -> Progress {
        let pause = steps.saturating_add(TURN);
        while *steps < pause {
            if rows.is_too_large() {
                return self.conclude(None);
            }
            let Some((point, equation)) = all.instance(self.done, self.table.points) else {
                return self.enter(Stage::Planning(Plan::new(rows.system, self.field, steps)));
            };
            rows.add(&self.table, point, equation);
            *steps += cost(equation, ROW_STEPS);
            self.done += 1;
        }
        self.stay(Stage::Building(rows))
    }

    fn plan(&mut self, mut plan: Plan, steps: &mut u64) -> Progress {
        let pause = steps.saturating_add(TURN);
        while *steps < pause {
            if plan.extend(steps).is_none() {
                return self.enter(Stage::Solving(Solver::new(plan)));
            }
        }
        self.stay(Stage::Planning(plan))
    }

    fn solve(&mut self, mut solver: Solver, steps: &mut u64) -> Progress {
        match solver.attempt(steps) {
            Attempt::Failed => self.stay(Stage::Solving(solver)),
            Attempt::Hopeless => self.conclude(None),
            Attempt::Solved(residues) if self.wants_exponents() => {
                *steps += 3 * CELL_STEPS * residues.len() as u64;
                self.conclude(integers(&residues))
            }
            Attempt::Solved(shifts) => {
                self.done += 1;
                if solver.freedom() > 1 && self.done < MOST_COVERS {
                    self.stage = Some(Stage::Solving(solver));
                }
                let cover = self.table.cover(&shifts, self.field.prime, steps);
                let task = cover.map(|cover| Task::derived(Arc::new(cover), self.generation));
                task.map_or(Progress::Busy, Progress::Derived)
            }
        }
    }

    fn conclude(&mut self, exponents: Option<Vec<i32>>) -> Progress {
        if !self.wants_exponents() {
            return Progress::Finished(None);
        }
        self.enter(Stage::Verifying(Action::new(self.table.clone(), exponents)))
    }

    fn verify(&mut self, action: Action, all: &Equations, steps: &mut u64) -> Progress {
        let pause = steps.saturating_add(TURN);
        while *steps < pause {
            let Some((point, equation)) = all.instance(self.done, action.points) else {
                return Progress::Finished(Some(action));
            };
            *steps += cost(equation, VERIFICATION_STEPS);
            self.done += 1;
            if !action.satisfies(point, equation) {
                // Exponents can hold modulo the prime only. The bare action is still of use.
                let retry = action.has_exponents();
                return if retry { self.conclude(None) } else { Progress::Finished(None) };
            }
        }
        self.stay(Stage::Verifying(action))
    }
}

fn cost((left, right): &Equation, (per_equation, per_letter): (u64, u64)) -> u64 {
    per_equation + per_letter * (left.len() + right.as_ref().map_or(0, Vec::len)) as u64
}

//! Searches for another presentation in which the basis is finite.
//!
//! Each candidate gets a short completion, and is judged by whether that is closing: by how many
//! overlaps are left. The best candidates are changed a little, and now and then all get more work.
//! The prime and the choices are fixed, so the search is the same on every run.

mod moves;

pub use moves::Moves;

use crate::algebra::Algebra;
use crate::algebra::primes::Primes;
use crate::algebra::restated::{Layout, Restated};
use crate::engine::search::{Role, Setting, Trial, trial};
use crate::engine::task::Task;
use crate::run::control::Control;
use foldhash::HashSet;
use moves::Mover;
use sigcert_format::{Polynomial, Word};

/// The work of a trial in the first stage, and the number of trials in it.
const FIRST_BUDGET: u64 = 20_000;
const FIRST_TRIALS: u64 = 50;
/// So many candidates are kept to be changed, and are tried again in the next stage.
const KEPT: usize = 8;
/// What setting up a trial costs, and what it costs more for each term of the problem.
const TRIAL_WORK: u64 = 2_000;
const TERM_WORK: u64 = 100;
/// A trial's unit of work takes about so many of the units in which `decide` shares its time,
/// and more under a wreath order, whose words are compared slowly.
const UNIT: u64 = 3;
const UNIT_UNDER_WREATH: u64 = 8;
/// So many changes are tried for a candidate that has not been seen.
const DRAWS: usize = 32;

pub struct Restating<'a> {
    algebra: &'a Algebra,
    queries: &'a [Polynomial],
    control: &'a Control,
    prime: u64,
    point: Vec<u64>,
    mover: Mover<'a>,
    setting_up: u64,
    work: u64,
    budget: u64,
    /// Those of this stage, and how many of them are left.
    trials: u64,
    trials_left: u64,
    /// What this stage is still to start from.
    due: Vec<Layout>,
    /// The best of this stage, best first.
    best: Vec<Candidate>,
    seen: HashSet<Layout>,
}

/// A presentation whose basis is finite, modulo a large prime.
pub struct Closing {
    pub layout: Layout,
    /// Their normal forms may be exponentially long in it.
    pub has_dear_queries: bool,
}

struct Candidate {
    layout: Layout,
    waiting: usize,
    /// Some of its latest leading words, in the algebra's letters.
    late: Vec<Word>,
}

impl<'a> Restating<'a> {
    pub fn new(
        algebra: &'a Algebra,
        queries: &'a [Polynomial],
        control: &'a Control,
        moves: Moves,
    ) -> Self {
        let (prime, point) = algebra.field().draw_point(&mut Primes::new(Some(0), &[]));
        let polynomials = algebra.problem().generators.iter().chain(queries);
        let terms = polynomials.map(|it| it.len() as u64 + 1).sum::<u64>();
        let setting_up = TRIAL_WORK + TERM_WORK * terms;
        let mover = Mover::new(algebra, moves);
        Self {
            algebra,
            queries,
            control,
            prime,
            point,
            setting_up,
            work: 0,
            budget: FIRST_BUDGET.max(setting_up),
            trials: FIRST_TRIALS,
            trials_left: FIRST_TRIALS,
            due: mover.first(),
            mover,
            best: Vec::new(),
            seen: HashSet::default(),
        }
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// Tries one more candidate, and gives it if its basis is finite.
    pub fn try_next(&mut self) -> Option<Closing> {
        let layout = self.draw();
        let restated = Restated::new(self.algebra, &layout);
        let queries = Vec::from_iter(self.queries.iter().map(|it| restated.polynomial(it)));
        let task = Task::new(&restated.algebra, &queries, None);
        let setting =
            Setting::new(&task, self.prime, self.control, Role::Voter { budget: self.budget });
        let Trial { is_complete, has_dear_queries, work, waiting, late } =
            trial(setting.at(&self.point));
        let unit = if layout.wreath { UNIT_UNDER_WREATH } else { UNIT };
        self.work += unit * (self.setting_up + work);
        if is_complete {
            return Some(Closing { layout, has_dear_queries });
        }
        let late = late.iter().map(|word| restated.word_back(word)).collect();
        // A later one goes before its equals, to get across level ground.
        let place = self.best.partition_point(|other| other.waiting < waiting);
        self.best.insert(place, Candidate { layout, waiting, late });
        self.best.truncate(KEPT);
        None
    }

    fn draw(&mut self) -> Layout {
        loop {
            if let Some(layout) = self.due.pop() {
                self.seen.insert(layout.clone());
                return layout;
            }
            match self.trials_left.checked_sub(1).zip(self.changed()) {
                Some((left, layout)) => (self.trials_left, self.due) = (left, vec![layout]),
                None => self.begin_stage(),
            }
        }
    }

    /// `None` if there seems to be no new candidate.
    fn changed(&mut self) -> Option<Layout> {
        (0..DRAWS).find_map(|_| {
            let parent = self.mover.choose(&self.best);
            let layout = self.mover.change(parent.map(|it| (&it.layout, &it.late[..])));
            (!self.seen.contains(&layout)).then_some(layout)
        })
    }

    fn begin_stage(&mut self) {
        self.budget = self.budget.saturating_mul(2);
        self.trials += self.trials / 4;
        self.trials_left = self.trials;
        self.seen.clear();
        self.due = self.best.drain(..).rev().map(|it| it.layout).collect();
    }
}

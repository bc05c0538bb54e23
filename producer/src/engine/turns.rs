//! Shares the work of `decide` between the search in the user's order, the search for another
//! presentation and the search for models. Only counted work decides, so results are reproducible.

use crate::algebra::Algebra;
use crate::algebra::restated::Layout;
use crate::engine::models::ModelSearch;
use crate::engine::restating::{Closing, Moves, Restating};
use crate::engine::task::Others;
use crate::run::control::Control;
use sigcert_format::{Model, Polynomial};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The user's order has this much work to itself, since its basis says the most.
const WORK_ALONE: u64 = 500_000;
/// The other methods then get this many times its work, until they have had a tenth of a second.
const EARLY_FACTOR: u64 = 16;
const HEAD_START: u64 = 8_000_000;
/// And they get this many times its work throughout. Their units are the smaller ones.
const FACTOR: u64 = 2;
/// The method with the better answer has this much work before the other starts. For the dimension
/// that is another presentation, whose basis answers later queries too. For queries about adjoints
/// it is a model, which the user can quote.
const FIRST: u64 = 6_000_000;
/// After that, the models get this many times the work of the presentations.
const MODELS_PER_PRESENTATIONS: u64 = 2;
/// A presentation in which the queries are dear waits so long, about half a second, for a better answer.
const BEFORE_DEAR_QUERIES: u64 = 50_000_000;
/// A method keeps its turn for a few milliseconds.
const TURN: u64 = 300_000;
/// What setting the methods up costs for each letter of the problem.
const LETTER_WORK: u64 = 100;

/// What is to be found.
#[derive(Clone, Copy)]
pub enum Aim<'a> {
    Dimension,
    /// There is at least one.
    Queries(&'a [Polynomial]),
    /// A complete basis, in any presentation.
    Basis,
}

impl<'a> Aim<'a> {
    pub fn queries(self) -> &'a [Polynomial] {
        if let Self::Queries(queries) = self { queries } else { &[] }
    }
}

pub struct Turns<'a> {
    algebra: &'a Algebra,
    control: &'a Control,
    aim: Aim<'a>,
    setting_up: u64,
    state: Mutex<State<'a>>,
}

#[derive(Default)]
struct State<'a> {
    /// That of the search in the user's order.
    own_work: u64,
    /// They are set up when their first turn comes.
    methods: Option<Methods<'a>>,
}

struct Methods<'a> {
    restating: Restating<'a>,
    models: Option<ModelSearch<'a>>,
    closing: Option<Closing>,
}

impl<'a> Turns<'a> {
    pub fn new(algebra: &'a Algebra, control: &'a Control, aim: Aim<'a>) -> Self {
        let polynomials = algebra.problem().generators.iter().chain(aim.queries());
        let letters = polynomials.flat_map(Polynomial::keys).map(|word| word.len() as u64 + 1);
        let setting_up = LETTER_WORK * letters.sum::<u64>();
        Self { algebra, control, aim, setting_up, state: Mutex::default() }
    }

    /// Those found so far.
    pub fn models(&self) -> Vec<Model> {
        let state = self.state();
        let search = state.methods.as_ref().and_then(|methods| methods.models.as_ref());
        search.map(|search| search.found().to_vec()).unwrap_or_default()
    }

    /// A presentation whose basis is finite, modulo a large prime.
    pub fn closing(&self) -> Option<Layout> {
        Some(self.state().methods.as_ref()?.accepted()?.layout.clone())
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn set_up(&self) -> Methods<'a> {
        let wants_models = !matches!(self.aim, Aim::Basis);
        Methods {
            restating: Restating::new(self.algebra, self.aim.queries(), self.control, Moves::All),
            models: wants_models.then(|| ModelSearch::new(self.algebra, self.aim.queries())),
            closing: None,
        }
    }
}

impl Others for Turns<'_> {
    fn take_turn(&self, work: u64) {
        let state = &mut *self.state();
        state.own_work = state.own_work.saturating_add(work);
        let shared = state.own_work.saturating_sub(WORK_ALONE);
        let allowance = shared
            .saturating_mul(EARLY_FACTOR)
            .min(HEAD_START)
            .saturating_add(shared.saturating_mul(FACTOR));
        let Some(allowance @ 1..) = allowance.checked_sub(self.setting_up) else { return };
        let methods = state.methods.get_or_insert_with(|| self.set_up());
        while methods.work() < allowance
            && !methods.are_done()
            && !self.control.stop_search.load(Relaxed)
        {
            methods.take_turn(self.aim);
        }
    }

    fn have_answered(&self, query: usize) -> bool {
        let state = self.state();
        let search = state.methods.as_ref().and_then(|methods| methods.models.as_ref());
        search.is_some_and(|search| search.has_refuted(query))
    }

    fn are_done(&self) -> bool {
        self.state().methods.as_ref().is_some_and(Methods::are_done)
    }
}

impl Methods<'_> {
    fn work(&self) -> u64 {
        self.restating.work() + self.models.as_ref().map_or(0, ModelSearch::work)
    }

    fn accepted(&self) -> Option<&Closing> {
        let is_needless = self.models.as_ref().is_some_and(ModelSearch::is_done);
        let is_due = |it: &&Closing| !it.has_dear_queries || self.work() >= BEFORE_DEAR_QUERIES;
        self.closing.as_ref().filter(is_due).filter(|_| !is_needless)
    }

    fn are_done(&self) -> bool {
        self.accepted().is_some() || self.models.as_ref().is_some_and(ModelSearch::is_done)
    }

    fn take_turn(&mut self, aim: Aim) {
        let restating = self.restating.work();
        let due = |models: &ModelSearch| match aim {
            Aim::Dimension => restating.saturating_sub(FIRST) * MODELS_PER_PRESENTATIONS,
            _ if models.wants_transposes() => FIRST + restating * MODELS_PER_PRESENTATIONS,
            _ => restating * MODELS_PER_PRESENTATIONS,
        };
        match self.models.as_mut().filter(|models| models.work() < due(models)) {
            Some(models) => models.work_for(TURN),
            None => {
                let found = self.restating.try_next();
                let is_better = |it: &Closing| self.closing.is_none() || !it.has_dear_queries;
                self.closing = found.filter(is_better).or(self.closing.take());
            }
        }
    }
}

//! Drives the engine a round at a time, and keeps the best basis to certify so far.

use super::engine::Engine;
use crate::algebra::words::Monomial;
use crate::engine::search::kernel::{
    NodeId, Nodes, Reduction, Remainder, Row, Rules, query_remainders,
};
use crate::engine::search::record::Found;
use crate::engine::search::rewriting::Rewriting;
use crate::engine::search::setting::{Halt, Setting};
use crate::engine::task::{self, Task};
use crate::engine::trace::Claims;
use crate::run::goal::Goal;
use sigcert_format::{Bound, Confluence};

/// Once the queries are decided, this much more work may go into finishing the basis.
const WORK_AFTER_ANSWERS: u64 = 30_000_000;
/// Where only the answers are wanted, this much.
const WORK_AFTER_ANSWERS_BY_TURNS: u64 = 500_000;
/// The first solution of an equation may be a long one, which the next few rules shorten.
const LEAST_WORK_ON_SOLUTIONS: u64 = 200_000;
/// By an early basis a query can have exponentially many terms. So trying the queries may take this
/// much work, and a share of what the search has done.
const LEAST_WORK_ON_QUERIES: u64 = 100_000;
const SEARCH_PER_QUERIES: u64 = 2;

pub struct Run<'a, W> {
    engine: Engine<'a, W>,
    top_degree: u64,
    /// The highest level that has been worked on.
    reached: u64,
    latest: Option<Snapshot>,
    /// Set once the queries are decided: the work at which the run ends.
    last_work: Option<u64>,
    on_queries: WorkOnQueries,
    /// The latest basis is that of a module alone, and resolves nothing of the algebra.
    is_module_alone: bool,
}

/// What trying the queries has cost. It is no part of the run's own work.
#[derive(Clone, Copy, Default)]
pub struct WorkOnQueries {
    pub work: u64,
    /// Whether some attempt has used up its budget.
    pub has_run_out: bool,
}

/// An interreduced basis that resolves everything up to a degree.
struct Snapshot {
    basis: Vec<NodeId>,
    /// `None` when nothing is left to resolve.
    degree: Option<u64>,
}

pub enum Step {
    Working,
    Finished(u64),
    /// The basis is complete, or is all that was asked for.
    Ended,
}

/// A search's result, but for the nodes that its run has borrowed.
pub struct Ending {
    basis: Vec<NodeId>,
    remainders: Vec<NodeId>,
    claims: Claims,
}

impl Ending {
    pub fn with_nodes<W>(self, nodes: Nodes<W>) -> Found<W> {
        let Self { basis, remainders, claims } = self;
        Found { nodes, pairs: Vec::new(), basis, remainders, claims }
    }
}

impl<'a, W: Monomial> Run<'a, W> {
    pub fn new(setting: Setting<'a>, nodes: &'a Nodes<W>, top_degree: u64) -> Result<Self, Halt> {
        let task = setting.task;
        let basis = nodes.prior_facts(setting, task.prior.map_or(&[], |prior| &prior.basis))?;
        let resolved = resolved_before(task);
        let engine = Engine::new(setting, nodes, &basis, resolved)?;
        let reached = resolved.unwrap_or(task.alphabet.tag_degree);
        Ok(Self {
            engine,
            top_degree,
            reached,
            latest: None,
            last_work: None,
            on_queries: Default::default(),
            is_module_alone: false,
        })
    }

    pub fn work(&self) -> u64 {
        self.engine.rewriting.nodes().work()
    }

    /// The part of the work that a certificate will hold.
    pub fn recorded_work(&self) -> u64 {
        self.engine.recorded_work
    }

    pub fn work_on_queries(&self) -> WorkOnQueries {
        self.on_queries
    }

    pub fn looks_ahead(&self) -> bool {
        self.engine.looks_ahead()
    }

    pub fn is_only_confirming(&self) -> bool {
        self.engine.is_only_confirming()
    }

    pub fn rewriting(&self) -> &Rewriting<'a, W> {
        &self.engine.rewriting
    }

    /// The level that it has reached, once it has a result for a stop to save, and as long as it has
    /// something left to do that was asked for.
    pub fn open_level(&self) -> Option<u64> {
        let is_open = self.last_work.is_none() && self.engine.next_level().is_some();
        (is_open && self.latest.is_some()).then_some(self.reached)
    }

    /// Takes in members of the ideal that another method has found.
    pub fn take_in(&mut self, members: &[NodeId]) {
        for &member in members.iter().rev() {
            if !self.engine.rewriting.nodes().get(member).words.is_empty() {
                self.engine.queue_first(member);
            }
        }
    }

    /// Ends with the complete basis, which another method has found.
    pub fn end_with(&mut self, basis: Vec<NodeId>) -> Result<Step, Halt> {
        let rewriting = &self.engine.rewriting;
        let is_too_long = |&element: &NodeId| rewriting.nodes().get(element).words.is_empty();
        if !rewriting.setting.task.queries.is_empty() && basis.iter().any(is_too_long) {
            return Err(Halt::WordTooLong);
        }
        self.latest = Some(Snapshot { basis, degree: None });
        Ok(Step::Ended)
    }

    /// Ends with rules that leave a basis of the module normal.
    pub fn end_with_module(&mut self, rules: Vec<NodeId>) -> Result<Step, Halt> {
        self.is_module_alone = true;
        self.end_with(rules)
    }

    pub fn report(&self, degree: u64) {
        let size = self.latest.as_ref().map_or(0, |latest| latest.basis.len());
        self.engine.rewriting.setting.finished(Goal::Completion { degree }, size);
    }

    /// Whether the largest rule has a coefficient that is no short fraction.
    pub fn has_long_coefficients(&self) -> bool {
        let rewriting = &self.engine.rewriting;
        let largest = self.latest.as_ref().and_then(|latest| latest.basis.last());
        let values = largest.map_or(&[][..], |&node| &rewriting.nodes().get(node).values);
        !values.iter().all(|&value| rewriting.setting.field.is_short_fraction(value))
    }

    /// Whether it only goes on a little, in case that finishes the basis.
    pub fn has_answers(&self) -> bool {
        self.last_work.is_some()
    }

    pub fn waiting(&self) -> usize {
        self.engine.waiting()
    }

    pub fn step(&mut self) -> Result<Step, Halt> {
        self.step_within(u64::MAX)
    }

    /// A round is broken off once the work has reached the limit.
    pub fn step_within(&mut self, work_limit: u64) -> Result<Step, Halt> {
        let setting = self.engine.rewriting.setting;
        let Some(level) = self.engine.next_level() else {
            self.latest = Some(Snapshot { basis: self.engine.rewriting.basis(), degree: None });
            return Ok(Step::Ended);
        };
        let is_at_top = self.reached > self.top_degree && self.latest.is_some();
        if is_at_top || self.last_work.is_some_and(|last| self.work() >= last) {
            return Ok(Step::Ended);
        } else if self.work() > setting.budget {
            return Err(Halt::OverBudget);
        } else if level > self.reached {
            return self.begin(level);
        }
        let last_work = self.last_work.unwrap_or(setting.budget.saturating_add(1));
        match self.engine.round(last_work.min(work_limit)) {
            // The queries have their answers, so the run has done what was asked.
            Err(Halt::Stopped) if self.last_work.is_some() => Ok(Step::Ended),
            result => result.map(|()| Step::Working),
        }
    }

    fn begin(&mut self, level: u64) -> Result<Step, Halt> {
        let finished = (level - 1).min(self.top_degree).max(self.reached);
        self.reached = level;
        if self.last_work.is_some() {
            return Ok(Step::Working);
        }
        self.latest =
            Some(Snapshot { basis: self.engine.rewriting.basis(), degree: Some(finished) });
        let task = self.engine.rewriting.setting.task;
        let may_end = match task.ending {
            task::Ending::Goal => false,
            task::Ending::Answers => true,
            task::Ending::RemaindersBelow(_) => self.work() >= LEAST_WORK_ON_SOLUTIONS,
        };
        if may_end && self.decides_queries(finished)? {
            let more = match task.others {
                _ if task.witness_only => 0,
                Some(_) => WORK_AFTER_ANSWERS_BY_TURNS,
                None => WORK_AFTER_ANSWERS,
            };
            self.last_work = Some(self.work() + more);
        }
        Ok(Step::Finished(finished))
    }

    /// Whether the rules so far reduce all queries within so much work.
    pub fn reduces_queries_within(&mut self, mut budget: u64) -> Result<bool, Halt> {
        for query in self.open_queries()? {
            let Some(remainder) = self.remainder_within(query, budget)? else { return Ok(false) };
            budget = budget.saturating_sub(remainder.work());
        }
        Ok(true)
    }

    /// Those that no other method has answered.
    fn open_queries(&self) -> Result<Vec<NodeId>, Halt> {
        let setting = self.engine.rewriting.setting;
        let is_open =
            move |position| !setting.task.others.is_some_and(|it| it.have_answered(position));
        let queries = self.engine.rewriting.nodes().queries(setting)?.into_iter().enumerate();
        Ok(queries.filter(move |query| is_open(query.0)).map(|query| query.1).collect())
    }

    /// `None` if it takes more work than that.
    fn remainder_within(
        &mut self,
        query: NodeId,
        budget: u64,
    ) -> Result<Option<Remainder<W>>, Halt> {
        let rewriting = &self.engine.rewriting;
        let space = &mut rewriting.nodes().workspace();
        let start = Row::whole(rewriting.setting, query);
        match Reduction::of_difference(rewriting, space, start, None, false).finish_within(budget) {
            Err(Halt::OverBudget) => {
                self.on_queries =
                    WorkOnQueries { work: self.on_queries.work + budget, has_run_out: true };
                Ok(None)
            }
            result => {
                result.inspect(|remainder| self.on_queries.work += remainder.work()).map(Some)
            }
        }
    }

    fn decides_queries(&mut self, finished: u64) -> Result<bool, Halt> {
        let setting = self.engine.rewriting.setting;
        let alphabet = &setting.task.alphabet;
        let is_exact = setting.task.algebra.is_homogeneous() && alphabet.blocks == 1;
        let budget = LEAST_WORK_ON_QUERIES + self.work() / SEARCH_PER_QUERIES;
        for query in self.open_queries()? {
            let Some(remainder) = self.remainder_within(query, budget)? else { return Ok(false) };
            let mut words = remainder.terms.iter().map(|term| term.0.letters(alphabet));
            let is_decided = match setting.task.ending {
                task::Ending::RemaindersBelow(end) => words.flatten().all(|letter| letter < end),
                _ => {
                    words.next_back().is_none_or(|it| is_exact && alphabet.degree(&it) <= finished)
                }
            };
            if !is_decided {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn into_result(self, cut_short: bool) -> Result<Ending, Halt> {
        let rewriting = &self.engine.rewriting;
        let setting = rewriting.setting;
        let alphabet = &setting.task.alphabet;
        let Snapshot { basis, degree } = self.latest.ok_or(Halt::Stopped)?;
        let remainders = match setting.task.queries {
            [] => Vec::new(),
            _ => {
                query_remainders(&Rewriting::new(setting.winding_up(), rewriting.nodes(), &basis))?
            }
        };
        let confluence = match degree {
            _ if self.is_module_alone => Confluence::Unclaimed,
            None => Confluence::Complete,
            Some(degree) if alphabet.blocks == 1 => Confluence::UpTo(degree - alphabet.tag_degree),
            Some(_) => Confluence::Unclaimed,
        };
        let goal = Goal::Completion { degree: degree.unwrap_or(u64::MAX) };
        let claims = Claims { goal, confluence, cut_short, work: rewriting.nodes().work() };
        Ok(Ending { basis, remainders, claims })
    }
}

/// The degree up to which the prior certificate shows that its basis resolves everything.
fn resolved_before(task: &Task) -> Option<u64> {
    let prior = task.prior?;
    let by_pairs = prior.signature_basis.as_ref().filter(|_| task.algebra.is_homogeneous());
    let degree = match (prior.confluence, by_pairs.map(|claim| claim.bound)) {
        (Confluence::Complete, _) => u64::MAX,
        (Confluence::UpTo(degree), _) | (_, Some(Bound::Degree(degree))) => degree,
        _ => return None,
    };
    Some(degree.saturating_add(task.alphabet.tag_degree))
}

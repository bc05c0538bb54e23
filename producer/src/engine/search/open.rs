//! A run with no bound, in which the completion, the signatures and an enumeration take turns.
//!
//! Only the completion is likely to end, but where the basis is infinite the signatures often get
//! further. The method that reaches a degree with less counted work leads, and the other gets a share.
//! For a finite monoid or group an enumeration may end sooner than either, and decides its own share.

use super::completion::{Run, Step};
use super::enumeration::{Cosets, Enumeration, Outcome};
use super::kernel::{Nodes, Rules};
use super::record::Found;
use super::setting::{Halt, Setting};
use super::signature;
use crate::algebra::words::Monomial;
use crate::engine::task::Ending;
use sigcert_format::Confluence;

/// The method that lags may do one part in so many of the other's work. The completion gets more,
/// since it may end the run.
const PARTS_FOR_SIGNATURES: u64 = 8;
const PARTS_FOR_COMPLETION: u64 = 4;
/// Most complete bases take less than this, and never meet the signatures.
const LEAST_WORK_FOR_A_RIVAL: u64 = 2_000_000;
/// Each search by signatures starts afresh, and goes so far that it costs about this many times the
/// last. So all earlier ones together cost less than the last.
const GROWTH_PER_ATTEMPT: f64 = 2.5;
/// Work that is recorded, as all of the signatures' is, costs about this many times the sieve's: it
/// is replayed and lifted too, and waits more for memory.
const RECORDED_UNIT: u64 = 5;
/// The checker repeats all of a completion's reductions, and with long coefficients that has been
/// seen to cost tens of times the search. Pairs it only replays.
const LONG_COEFFICIENT_PENALTY: u64 = 32;

/// Where other methods wait for their turn, a step adds about one part in so many to the work.
const PARTS_PER_STEP: u64 = 4;
const LEAST_STEP: u64 = 100_000;
/// A normal form can be exponentially long, where a small model would do. So if the queries take more
/// work than this by a complete basis, or run out of work before, that counts as so much more.
const DEAR_QUERIES: u64 = 50_000;
const WORK_FOR_DEAR_QUERIES: u64 = 1_000_000;

/// With a `degree` the completion ends there, and only a table can go further.
pub fn search<W: Monomial>(setting: Setting, degree: u64) -> Result<Found<W>, Halt> {
    let nodes = Nodes::new();
    let mut run = Run::new(setting, &nodes, degree)?;
    let has_rival = degree == u64::MAX && may_use_signatures(setting);
    let mut rival = Rival::new(setting);
    let mut enumeration = Enumeration::new(setting, &nodes)?;
    let mut cosets = Cosets::new(setting, &nodes)?;
    // The cost of each degree that the completion has finished.
    let mut costs = Vec::new();
    let mut penalty = 1;
    // The work for which other methods have had their share.
    let mut shared = 0;
    let cut_short = loop {
        share(&run, &rival, &mut shared)?;
        let reached = costs.last().map_or(0, |&(degree, _)| degree);
        // Looking ahead costs more for each degree, and is still the way to end soon.
        // And while the basis may be complete, signatures would only take up memory.
        let keeps_turn = run.looks_ahead() || run.is_only_confirming();
        let step =
            match rival.turn(cost(&run), penalty, &costs).filter(|_| has_rival && !keeps_turn) {
                Some(budget) => rival.attempt(budget, reached),
                None => step_beside(&mut run, enumeration.as_mut(), cosets.as_mut()),
            };
        match step {
            Ok(Step::Finished(degree)) => {
                if !setting.task.algebra.field().is_own_image() && run.has_long_coefficients() {
                    penalty = LONG_COEFFICIENT_PENALTY;
                }
                costs.push((degree, cost(&run) * penalty));
                if degree >= rival.degree() {
                    run.report(degree);
                }
            }
            Ok(Step::Working) => {}
            Ok(Step::Ended) => {
                // Whatever else ends this attempt is met again, where it is dealt with.
                if setting.task.others.is_some()
                    && run.reduces_queries_within(DEAR_QUERIES) == Ok(false)
                {
                    share(&run, &rival, &mut shared)?;
                }
                break false;
            }
            Err(Halt::Stopped) => break true,
            Err(halt) => return Err(halt),
        }
    };
    let is_ahead = cut_short && costs.last().is_none_or(|&(degree, _)| degree <= rival.degree());
    match rival.latest {
        Some(found) if found.claims.confluence == Confluence::Complete => Ok(found),
        Some(mut found) if is_ahead => {
            found.claims.cut_short = true;
            Ok(found)
        }
        _ => Ok(run.into_result(cut_short)?.with_nodes(nodes)),
    }
}

/// Lets other methods do their share of the work that has been done since they last did.
fn share<W: Monomial>(run: &Run<W>, rival: &Rival<W>, shared: &mut u64) -> Result<(), Halt> {
    let others = run.rewriting().setting.task.others.filter(|_| !run.has_answers());
    let Some(others) = others else { return Ok(()) };
    let on_queries = run.work_on_queries();
    let for_dear = if on_queries.has_run_out { WORK_FOR_DEAR_QUERIES } else { 0 };
    let work = cost(run) + rival.spent + on_queries.work + for_dear;
    others.take_turn(work - std::mem::replace(shared, work));
    if others.are_done() { Err(Halt::Stopped) } else { Ok(()) }
}

/// Signatures prove nothing under a block order, and only the completion ends at the answers.
fn may_use_signatures(setting: Setting) -> bool {
    let task = setting.task;
    task.alphabet.blocks == 1 && task.may_keep_pairs && task.ending == Ending::Goal
}

/// The turns of the enumerations, and then a step of the completion, which may be a long one.
fn step_beside<W: Monomial>(
    run: &mut Run<W>,
    enumeration: Option<&mut Enumeration>,
    cosets: Option<&mut Cosets>,
) -> Result<Step, Halt> {
    if let (Some(enumeration), Some(level)) = (enumeration, run.open_level()) {
        match enumeration.turn(run.rewriting(), level)? {
            Outcome::Members(members) => run.take_in(&members),
            Outcome::Basis(basis) => return run.end_with(basis),
        }
    }
    if let Some(cosets) = cosets.filter(|_| run.open_level().is_some())
        && let Some(rules) = cosets.turn(run.rewriting().nodes())?
    {
        return run.end_with_module(rules);
    }
    match run.rewriting().setting.task.others {
        Some(_) => run.step_within(run.work() + run.work() / PARTS_PER_STEP + LEAST_STEP),
        None => run.step(),
    }
}

fn cost<W: Monomial>(run: &Run<W>) -> u64 {
    run.work() + (RECORDED_UNIT - 1) * run.recorded_work()
}

/// The searches by signatures.
struct Rival<'a, W> {
    setting: Setting<'a>,
    latest: Option<Found<W>>,
    /// The degree and the work of each that was finished.
    costs: Vec<(u64, u64)>,
    spent: u64,
    next_degree: u64,
    expected_work: u64,
}

impl<'a, W: Monomial> Rival<'a, W> {
    fn new(setting: Setting<'a>) -> Self {
        let next_degree = setting.task.prior_degree().saturating_add(1).max(2);
        Self { setting, latest: None, costs: Vec::new(), spent: 0, next_degree, expected_work: 0 }
    }

    fn degree(&self) -> u64 {
        self.costs.last().map_or(0, |&(degree, _)| degree)
    }

    /// Whether it was the cheaper at the highest degree that both have finished.
    fn leads(&self, others: &[(u64, u64)]) -> bool {
        let cheaper = |&(degree, work): &(u64, u64)| {
            others.iter().find(|other| other.0 >= degree).map(|other| work < other.1)
        };
        self.costs.iter().rev().find_map(cheaper).unwrap_or(false)
    }

    /// The work that it may do now, unless it is the completion's turn.
    fn turn(&self, others_work: u64, penalty: u64, others: &[(u64, u64)]) -> Option<u64> {
        // Where the pairs are finitely many, the degrees run out.
        if self.next_degree <= self.degree() {
            return None;
        } else if self.leads(others) {
            return (others_work >= self.spent / PARTS_FOR_COMPLETION).then_some(u64::MAX);
        }
        let allowance = (others_work * penalty / PARTS_FOR_SIGNATURES).saturating_sub(self.spent);
        let is_due = others_work > LEAST_WORK_FOR_A_RIVAL && allowance > self.expected_work;
        // An attempt that is given up is lost, so it may overrun.
        is_due.then_some(allowance.saturating_mul(2))
    }

    /// Reports a milestone if it gets beyond the degree that the completion has `reached`.
    fn attempt(&mut self, budget: u64, reached: u64) -> Result<Step, Halt> {
        let task = self.setting.task;
        if !W::holds(&task.alphabet, self.next_degree) {
            return Err(Halt::WordTooLong);
        }
        let order = task.prior.and_then(|prior| Some(prior.signature_basis.as_ref()?.module_order));
        let found = match signature::search(
            self.setting.on_trial(budget / RECORDED_UNIT),
            self.next_degree,
            None,
            order,
        ) {
            Err(Halt::OverBudget) => {
                self.spent += budget;
                self.expected_work = budget;
                return Ok(Step::Working);
            }
            result => result?,
        };
        let degree = found.claims.goal.degree();
        let is_complete = found.claims.confluence == Confluence::Complete;
        let cut_short = found.claims.cut_short;
        if degree > self.degree() {
            if degree > reached {
                self.setting.finished(found.claims.goal.clone(), found.pairs.len());
            }
            self.plan(degree, found.claims.work * RECORDED_UNIT);
            self.latest = Some(found);
        }
        match (cut_short, is_complete && self.degree() == degree) {
            (_, true) => Ok(Step::Ended),
            (true, _) => Err(Halt::Stopped),
            _ => Ok(Step::Working),
        }
    }

    /// Picks the next degree by how the work has grown.
    fn plan(&mut self, degree: u64, work: u64) {
        let (earlier_degree, earlier_work) = self.costs.last().copied().unwrap_or((0, 0));
        let growth = (work + 1) as f64 / (earlier_work + 1) as f64;
        let per_degree = growth.max(1.0).ln() / (degree - earlier_degree) as f64;
        let degrees =
            ((GROWTH_PER_ATTEMPT.ln() / per_degree).round() as u64).clamp(1, degree / 4 + 1);
        self.next_degree = degree.saturating_add(degrees);
        self.expected_work = (work as f64 * (per_degree * degrees as f64).exp()) as u64;
        self.spent += work;
        self.costs.push((degree, work));
    }
}

//! Short completions, by which orders and presentations are judged.

use super::run::{Run, Step};
use crate::algebra::words::Monomial;
use crate::engine::search::kernel::Nodes;
use crate::engine::search::setting::{Halt, Setting};
use sigcert_format::Word;

/// So many of the latest leading words are reported.
const REPORTED: usize = 8;
/// Queries that take more work than this are dear.
const WORK_ON_QUERIES: u64 = 50_000;

/// How far a completion got.
#[derive(Default)]
pub struct Probe {
    /// Whether it reached its degree, or was complete before.
    pub ended: bool,
    /// The last degree finished, and the work by then.
    pub degree: u64,
    pub work: u64,
}

/// Whether a completion is closing.
pub struct Trial {
    pub is_complete: bool,
    /// The basis is complete, but the queries take much work to reduce.
    pub has_dear_queries: bool,
    pub work: u64,
    /// The overlaps and members that are still to be reduced. A completion that is closing has few.
    pub waiting: usize,
    /// The latest leading words.
    pub late: Vec<Word>,
}

impl Trial {
    /// One that tells nothing, and ranks last.
    pub fn failed(work: u64) -> Self {
        Self {
            is_complete: false,
            has_dear_queries: false,
            work,
            waiting: usize::MAX,
            late: Vec::new(),
        }
    }
}

fn start<'a, W: Monomial>(
    setting: Setting<'a>,
    nodes: &'a Nodes<W>,
    top_degree: u64,
) -> Option<Run<'a, W>> {
    W::holds(&setting.task.alphabet, setting.task.top_degree()).then_some(())?;
    Run::new(setting, nodes, top_degree).ok()
}

/// `None` if the words do not fit this form, or the prime is unfit.
pub fn probe<W: Monomial>(setting: Setting, top_degree: u64) -> Option<Probe> {
    let nodes = Nodes::<W>::new();
    let mut run = start(setting, &nodes, top_degree)?;
    let mut probe = Probe::default();
    loop {
        match run.step() {
            Ok(Step::Finished(degree)) => probe = Probe { ended: false, degree, work: run.work() },
            Ok(Step::Working) => {}
            Ok(Step::Ended) => return Some(Probe { ended: true, work: run.work(), ..probe }),
            Err(Halt::WordTooLong) => return None,
            Err(_) => return Some(probe),
        }
    }
}

/// Runs to the end of the budget. The error is the work that was lost, if the words do not fit this
/// form or the prime is unfit.
pub fn trial<W: Monomial>(setting: Setting) -> Result<Trial, u64> {
    let nodes = Nodes::<W>::new();
    let mut run = start(setting, &nodes, u64::MAX).ok_or(0u64)?;
    let is_complete = loop {
        match run.step() {
            Ok(Step::Finished(_) | Step::Working) => {}
            Ok(Step::Ended) => break true,
            Err(Halt::OverBudget) if run.work() > setting.budget => break false,
            Err(Halt::WordTooLong) => return Err(run.work()),
            // One reduction has used up the budget, and its work is not counted.
            Err(_) => return Ok(Trial::failed(run.work() + setting.budget)),
        }
    };
    let latest = run.rewriting().rules.iter().rev().filter(|rule| !rule.retired).take(REPORTED);
    let late = latest.map(|rule| rule.lead.clone()).collect();
    let has_dear_queries = match is_complete.then(|| run.reduces_queries_within(WORK_ON_QUERIES)) {
        Some(Err(Halt::WordTooLong)) => return Err(run.work()),
        reduced => reduced.is_some_and(|it| it != Ok(true)),
    };
    let work = run.work() + if has_dear_queries { WORK_ON_QUERIES } else { 0 };
    Ok(Trial { is_complete, has_dear_queries, work, waiting: run.waiting(), late })
}

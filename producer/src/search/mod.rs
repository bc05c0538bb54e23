//! The basis modulo one prime. All the work on words happens here, and is recorded as a trace.

mod automaton;
mod columns;
mod completion;
mod confluence;
mod nodes;
mod record;
mod reduction;
mod remainder;
mod rewriting;
mod signature;
mod workspace;

pub use automaton::Automaton;
pub use signature::{Key, Order, SignatureIndex};

use crate::control::Control;
use crate::primes::Field;
use crate::task::{Goal, Task};
use crate::trace::{Claims, Trace};
use crate::words::{Monomial, Packed, Spelled};
use nodes::{NodeId, Nodes};
use rewriting::Rewriting;
use sigcert_format::Confluence;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Why a search gave no trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// A limit or an interrupt ended it.
    Stopped,
    /// It needed more work than it was allowed.
    OverBudget,
    /// A word does not fit the form chosen for words.
    WordTooLong,
    /// The prime divides a leading coefficient or a denominator of an input.
    BadPrime,
}

/// What every part of one search works with.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub task: &'a Task<'a>,
    pub field: Field,
    pub control: &'a Control,
    /// The flag that ends the current part.
    halt: &'a AtomicBool,
    /// The work that the search may do.
    budget: u64,
}

impl<'a> Setting<'a> {
    pub fn new(task: &'a Task, prime: u64, control: &'a Control, budget: u64) -> Self {
        Self { task, field: Field { prime }, control, halt: &control.stop_search, budget }
    }

    /// The same, for the work that goes on after a stop.
    fn winding_up(self) -> Self {
        Self { halt: &self.control.abort, ..self }
    }

    #[inline]
    fn poll(&self) -> Result<(), Halt> {
        if self.halt.load(Relaxed) { Err(Halt::Stopped) } else { Ok(()) }
    }

    /// Reports that a degree is finished. A search on a budget only votes, and reports nothing.
    fn finished(&self, degree: u64, pairs: usize, work: u64) {
        if self.budget == u64::MAX {
            self.control.finished(degree, work);
            let shown = degree.saturating_sub(self.task.alphabet.tag_degree);
            self.control.update(|progress| (progress.degree, progress.pairs) = (shown, pairs));
        }
    }
}

/// The result of a search, before it is recorded.
struct Found<W> {
    nodes: Nodes<W>,
    pairs: Vec<NodeId>,
    basis: Vec<NodeId>,
    remainders: Vec<NodeId>,
    claims: Claims,
}

/// Searches with the narrowest form of words that is wide enough.
pub fn search(setting: Setting, goal: &Goal) -> Result<Trace, Halt> {
    let forms =
        [search_as::<Packed<u64>>, search_as::<Packed<u128>>, search_as::<Packed<ethnum::U256>>];
    let mut results = forms.iter().map(|search| search(setting, goal));
    let result = results.find(|result| !matches!(result, Err(Halt::WordTooLong)));
    result.unwrap_or_else(|| search_as::<Spelled>(setting, goal))
}

fn search_as<W: Monomial>(setting: Setting, goal: &Goal) -> Result<Trace, Halt> {
    let bound = if let Goal::Signatures { degree, .. } = goal { *degree } else { 0 };
    if !W::holds(&setting.task.alphabet, bound.max(setting.task.top_degree())) {
        return Err(Halt::WordTooLong);
    }
    let found: Found<W> = match goal {
        Goal::Signatures { degree, below, order } => {
            signature::search(setting, *degree, below.as_ref(), *order)?
        }
        Goal::Completion { degree } => completion::search(setting, *degree)?,
        Goal::Queries => answer_queries(setting.winding_up())?,
    };
    Ok(record::record(setting.task, found))
}

fn answer_queries<W: Monomial>(setting: Setting) -> Result<Found<W>, Halt> {
    let (nodes, prior) = (Nodes::new(), setting.task.prior);
    let basis = nodes.prior_facts(setting, prior.map_or(&[], |prior| &prior.basis))?;
    let remainders = reduction::query_remainders(&Rewriting::new(setting, &nodes, &basis))?;
    let confluence = prior.map_or(Confluence::Unclaimed, |prior| prior.confluence);
    let claims = Claims { goal: Goal::Queries, confluence, cut_short: false, work: 0 };
    Ok(Found { nodes, pairs: Vec::new(), basis, remainders, claims })
}

//! The basis modulo one prime. All the work on words happens here, and is recorded as a trace.

mod completion;
mod confluence;
mod enumeration;
mod kernel;
mod numbering;
mod open;
mod record;
mod rewriting;
mod setting;
mod sieve;
mod signature;

pub use completion::{Probe, Trial};
pub use kernel::Key;
pub use setting::{Halt, Role, Setting};
pub use signature::{Order, SignatureIndex};

use crate::algebra::words::{Monomial, Packed, Spelled};
use crate::engine::trace::{Claims, Trace};
use crate::run::goal::Goal;
use kernel::Nodes;
use record::Found;
use rewriting::Rewriting;
use sigcert_format::Confluence;

/// Searches with the narrowest form of words that is wide enough.
pub fn search(setting: Setting, goal: &Goal) -> Result<Trace, Halt> {
    let forms =
        [search_as::<Packed<u64>>, search_as::<Packed<u128>>, search_as::<Packed<ethnum::U256>>];
    let mut results = forms.iter().map(|search| search(setting, goal));
    let result = results.find(|result| !matches!(result, Err(Halt::WordTooLong)));
    result.unwrap_or_else(|| search_as::<Spelled>(setting, goal))
}

/// Runs the completion up to a degree or to the end of the budget, for its cost alone.
pub fn probe(setting: Setting, degree: u64) -> Probe {
    let narrow = completion::probe::<Packed<u128>>(setting, degree);
    narrow.or_else(|| completion::probe::<Spelled>(setting, degree)).unwrap_or_default()
}

/// Runs the completion to the end of the budget, to see whether it is closing.
pub fn trial(setting: Setting) -> Trial {
    let setting = setting.counting_letters();
    completion::trial::<Packed<u128>>(setting).unwrap_or_else(|lost| {
        let trial = completion::trial::<Spelled>(setting).unwrap_or_else(Trial::failed);
        Trial { work: trial.work + lost, ..trial }
    })
}

/// Whether a complete basis is wanted, by whichever method.
fn is_open(setting: Setting, degree: u64) -> bool {
    setting.role == Role::Scout && (degree == u64::MAX || setting.task.may_pass_degree)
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
        Goal::Completion { degree } if is_open(setting, *degree) => open::search(setting, *degree)?,
        Goal::Completion { degree } => completion::search(setting, *degree)?,
        Goal::Queries => answer_queries(setting.winding_up())?,
    };
    setting.winding_up().poll()?;
    Ok(record::record(setting.task, found))
}

fn answer_queries<W: Monomial>(setting: Setting) -> Result<Found<W>, Halt> {
    let (nodes, prior) = (Nodes::new(), setting.task.prior);
    let basis = nodes.prior_facts(setting, prior.map_or(&[], |prior| &prior.basis))?;
    let remainders = kernel::query_remainders(&Rewriting::new(setting, &nodes, &basis))?;
    let confluence = prior.map_or(Confluence::Unclaimed, |prior| prior.confluence);
    let claims = Claims { goal: Goal::Queries, confluence, cut_short: false, work: 0 };
    Ok(Found { nodes, pairs: Vec::new(), basis, remainders, claims })
}

//! Buchberger's procedure with interreduction.
//!
//! Without signatures a short member is used at once, however long its derivation was.

mod agenda;
mod engine;
mod interreduction;
mod run;

pub use run::{Run, Step};

use super::kernel::Nodes;
use super::record::Found;
use super::setting::{Halt, Setting};
use crate::algebra::words::Monomial;

pub fn search<W: Monomial>(setting: Setting, top_degree: u64) -> Result<Found<W>, Halt> {
    let nodes = Nodes::new();
    let mut run = Run::new(setting, &nodes, top_degree)?;
    let cut_short = loop {
        match run.step() {
            Ok(Step::Finished(degree)) => run.report(degree),
            Ok(Step::Working) => {}
            Ok(Step::Ended) => break false,
            Err(Halt::Stopped) => break true,
            Err(halt) => return Err(halt),
        }
    };
    Ok(run.into_result(cut_short)?.with_nodes(nodes))
}

/// How far a completion got.
#[derive(Default)]
pub struct Probe {
    /// Whether it reached its degree, or was complete before.
    pub ended: bool,
    /// The last degree finished, and the work by then.
    pub degree: u64,
    pub work: u64,
}

/// `None` if the words do not fit this form, or the prime is unfit.
pub fn probe<W: Monomial>(setting: Setting, top_degree: u64) -> Option<Probe> {
    W::holds(&setting.task.alphabet, setting.task.top_degree()).then_some(())?;
    let nodes = Nodes::<W>::new();
    let mut run = Run::new(setting, &nodes, top_degree).ok()?;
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

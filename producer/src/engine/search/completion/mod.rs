//! Buchberger's procedure with interreduction.
//!
//! Without signatures a short member is used at once, however long its derivation was.

mod agenda;
mod engine;
mod interreduction;
mod run;
mod trial;

pub use run::{Run, Step};
pub use trial::{Probe, Trial, probe, trial};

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

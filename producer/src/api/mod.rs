//! What a caller sees of the engine and the output: options, operations, results and saving.

mod defaults;
#[allow(missing_docs)]
mod destination;
mod findings;
pub mod front_end;
mod lean;
mod memory;
mod options;
mod parts;
mod quantities;
mod runs;
mod solution;
mod verified;

pub use findings::Findings;
pub use options::Options;
pub use solution::Solution;
pub use verified::{Answer, Verified};

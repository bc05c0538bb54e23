//! The operations, a file for each. Each takes an algebra or a given document, and gives a finished
//! document.

mod answering;
mod confirm;
mod convert;
mod decide;
mod formulas;
mod grounds;
mod prove;
mod query;
mod reach;
mod reducer;
mod restoring;
mod resume;
mod shorten;
mod solve;
mod through;

pub use confirm::{Confirmation, confirm};
pub use convert::convert;
pub use decide::decide;
pub use prove::prove;
pub use query::query;
pub use resume::resume;
pub use shorten::{then_shorten, then_shorten_defining};
pub use solve::solve;

use crate::engine::job::Given;
use crate::engine::request::Request;

/// A given document keeps its series, unless only a witness is wanted.
fn keeping_series(given: &Given, request: &Request) -> Request {
    let series = request.series || given.view.series.is_some() && !request.witness_only;
    Request { series, ..request.clone() }
}

//! The one reduction that is recorded. The strategies above it say only which row cancels a word.

mod columns;
mod key;
mod nodes;
mod reduction;
mod remainder;
mod workspace;

pub use columns::Columns;
pub use key::Key;
pub use nodes::{Chain, Node, NodeId, Nodes, Row};
pub use reduction::{Reduction, Rules, query_remainders, reduce_tail};
pub use remainder::Remainder;
pub use workspace::{Reducer, Workspace};

//! What the command line and the Python package share beyond the operations: their defaults, how
//! they save, and parts of a summary. It is not part of the promised interface.

pub use crate::api::defaults::{DEFAULT_MEMORY_LIMIT, MOST_THREADS, default_memory_limit};
pub use crate::api::destination::{Destination, SaveError, Saved, descriptor, is_standard, shown};
pub use crate::api::memory::address_space;
pub use crate::output::{Typed, field_text, validity};

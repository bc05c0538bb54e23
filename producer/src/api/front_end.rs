//! What the command line and the Python package share beyond the operations: their defaults, and
//! how they save. It is not part of the promised interface.

pub use crate::api::defaults::{
    DEFAULT_MEMORY_LIMIT, MOST_THREADS, address_space, default_memory_limit,
};
pub use crate::api::destination::{Destination, SaveError, Saved, descriptor, is_standard, shown};

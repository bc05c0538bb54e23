//! What the command line and the Python package need beyond the operations: their defaults and
//! limits, how they save, and parts of summaries and polynomials. It is not part of the promised
//! interface.

pub use crate::algebra::evaluation::questions_in;
pub use crate::algebra::stopping::{heed_on_this_thread, is_aborted};
pub use crate::api::defaults::*;
pub use crate::api::destination::{Destination, SaveError, Saved, descriptor, is_standard, shown};
pub use crate::api::memory::{fit_allocator_to_address_space, unmapped};
pub use crate::api::parts::*;
pub use crate::api::quantities::{duration, size};
pub use crate::input::Step;
pub use crate::output::{Typed, field_text, formula, validity};
pub use crate::run::hints::release_freed_memory;
pub use crate::run::resources::resident;

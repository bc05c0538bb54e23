//! Text that the grammar would accept, but that its writer may have meant otherwise.
//!
//! Each file knows one habit of writing. None chooses a reading: it refuses and gives both, or adds
//! a note.

pub mod labels;
pub mod numbers;
pub mod powers;
pub mod stars;

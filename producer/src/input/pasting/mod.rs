//! Text that comes from a paper or from another system.

pub mod declarations;
pub mod latex;
pub mod lists;

//! Text that comes from a paper or from another system. Each dialect is known by its own marks.

pub mod declarations;
pub mod gap;
pub mod gbnp;
pub mod integers;
pub mod latex;
pub mod sage;
pub mod singular;

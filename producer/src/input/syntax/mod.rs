//! From tokens to trees. docs/syntax.md has the grammar. Nothing here says what a name stands for.

pub mod clause;
pub mod condition;
pub mod expression;
pub mod layout;
pub mod outline;
pub mod settings;
pub mod tree;

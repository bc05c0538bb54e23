//! What the numbers in a certificate stand for: words in their order, polynomials and signatures.

mod order;
mod signature;
mod sources;

pub use order::{WordKey, WordOrder};
pub use signature::Signature;
pub use sources::{Occurrence, Product, Sources};

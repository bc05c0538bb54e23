//! What a referee reads: the statement that was proved, and how it compares with the paper's.

mod characteristics;
mod compare;
mod polynomials;
mod powers;
mod presentation;
mod statement;

pub use compare::{Mismatch, compare_basis, compare_problem, match_basis, match_problem};
pub use polynomials::further_members;
pub use statement::{document_statement, full_document_statement, full_statement, statement};

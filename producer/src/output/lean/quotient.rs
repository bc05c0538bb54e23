//! A small quotient as a model of its own relations. It refutes what a complete basis does.

use crate::algebra::Algebra;
use crate::error::Error;
use crate::output::listings::{Matrix, matrices};
use sigcert_checker::Extent;
use sigcert_format::{Confluence, Dimension, MatrixTerm, Model, Polynomial, Side, View};

/// Lean multiplies out each relation in each row.
pub const MOST_DIMENSION: u32 = 200;

/// Whether the [`action`] is not zero at this non-member.
pub fn refutes(algebra: &Algebra, view: View, polynomial: &Polynomial) -> bool {
    let certificate = view.certificate;
    let is_small =
        matches!(&certificate.dimension, Dimension::Finite(it) if *it <= MOST_DIMENSION.into());
    // An algebra need not act faithfully on its module.
    let is_of_module = || {
        let mut letters = polynomial.keys().flatten();
        letters.any(|&letter| usize::from(letter) >= algebra.variables().len())
            && !algebra.presentation().is_mixed(polynomial)
    };
    is_small
        && certificate.confluence == Confluence::Complete
        && view.extension.is_none()
        && (view.module.is_none() || is_of_module())
}

/// The matrices of the variables on the normal words. A generator of a module, or the tag of a
/// one-sided ideal, gets the matrix whose only line is its vector.
pub fn action(algebra: &Algebra, view: View) -> Result<Model, Error> {
    let found = matrices(algebra, view.certificate, Extent::Complete)?;
    let has_vectors = view.module.is_some() || algebra.problem().side != Side::TwoSided;
    let terms = |matrix: &Matrix| {
        Vec::from_iter(matrix.entries.iter().map(|entry| {
            let value = found.coefficients[entry.coefficient].clone();
            MatrixTerm::new(entry.row as u32, entry.column as u32, 0, value)
        }))
    };
    let all = found.matrices.iter().chain(found.vectors.iter().filter(|_| has_vectors));
    Ok(Model::new(found.basis.len() as u32, all.map(terms).collect()))
}

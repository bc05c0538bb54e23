//! Takes what a caller asks into the field that it is asked over.

use crate::error::Error;
use crate::options::Options;
use sigcert_format::{Characteristic, Expression, Operation, Polynomial, Problem};

pub fn polynomial(characteristic: Characteristic, given: &Polynomial) -> Result<Polynomial, Error> {
    let vanishing = || Error::Options(format!("a denominator is zero in {characteristic}"));
    characteristic.reduced_polynomial(given.clone()).ok_or_else(vanishing)
}

pub fn problem(characteristic: Characteristic, given: &Problem) -> Result<Problem, Error> {
    let mut problem = given.clone();
    for generator in &mut problem.generators {
        *generator = polynomial(characteristic, generator)?;
    }
    Ok(problem)
}

/// The questions, and the options with their queries.
pub fn asked(
    characteristic: Characteristic,
    questions: &[Expression],
    options: &Options,
) -> Result<(Vec<Expression>, Options), Error> {
    let mut questions = questions.to_vec();
    let mut options = Options { characteristic, ..options.clone() };
    let leaves = questions.iter_mut().flatten().filter_map(|operation| match operation {
        Operation::Polynomial(leaf) => Some(leaf),
        _ => None,
    });
    for leaf in leaves.chain(&mut options.queries) {
        *leaf = polynomial(characteristic, leaf)?;
    }
    Ok((questions, options))
}

//! Takes what a caller asks into the field that it is asked over.

use crate::error::Error;
use crate::field::Field;
use crate::options::Options;
use sigcert_format::{Document, Expression, Operation, Problem};

pub fn problem(field: &Field, given: &Problem) -> Result<Problem, Error> {
    let mut problem = given.clone();
    for generator in &mut problem.generators {
        *generator = field.admit(std::mem::take(generator))?;
    }
    Ok(problem)
}

/// The options for a given document, which keeps its series. The numbers in the questions must mean something in it.
pub fn of_given(
    given: &Document,
    questions: &[Expression],
    options: &Options,
) -> Result<Options, Error> {
    let is_asked = !questions.is_empty() || !options.queries.is_empty();
    let field = match options.field.extension() {
        own @ Some(_) if own == given.extension.as_ref() => Ok(options.field.clone()),
        own if is_asked && own != given.extension.as_ref() => {
            let reason = "the questions are over another field than the document; use Field::of";
            Err(Error::Options(reason.into()))
        }
        _ => Field::of(given),
    }?;
    let series = options.series || given.series.is_some() && !options.witness_only;
    Ok(Options { field, structure: given.structure, series, ..options.clone() })
}

/// The questions, and the options with their queries.
pub fn asked(
    questions: &[Expression],
    mut options: Options,
) -> Result<(Vec<Expression>, Options), Error> {
    let mut questions = questions.to_vec();
    let leaves = questions.iter_mut().flatten().filter_map(|operation| match operation {
        Operation::Polynomial(leaf) => Some(leaf),
        _ => None,
    });
    for leaf in leaves.chain(&mut options.queries) {
        *leaf = options.field.admit(std::mem::take(leaf))?;
    }
    Ok((questions, options))
}

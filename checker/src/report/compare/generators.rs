//! Whether a file has the generators of a certificate, in any order and up to scalars.

use super::scalars::{Coefficients, Factor};
use super::{Mismatch, algebra, quoted, varying_note};
use crate::Options;
use crate::definitions::WordOrder;
use crate::limits::Meter;
use crate::report::polynomials::{self, ScalarSizes, Terms};
use sigcert_format::{
    Document, Extension, Letter, Limit, Limits, Polynomial, Problem, ProblemFile,
};
use std::collections::HashMap;

/// A generator of more bytes than this is named by its number alone.
const MOST_BYTES_TO_QUOTE: usize = 1 << 20;

/// Gives notes on what was left uncompared or read in doubt.
#[doc(hidden)]
pub fn match_problem(document: &Document, file: &ProblemFile) -> Result<Vec<String>, Mismatch> {
    let mut notes = algebra::compare(document, file, "problem")?;
    let meter = &Meter::new(&Options::new(Limits::NONE));
    let coefficients = Coefficients::new(document, file, meter)?;
    let problem = &document.certificate.problem;
    let found: Vec<_> = problem.generators.iter().map(terms).collect();
    let given = file.problem.generators.iter().map(|it| coefficients.nonzero(terms(it)));
    let given = given.collect::<Result<Vec<_>, _>>()?;

    let forward = partners(&found, &given, |found, given| coefficients.factor(found, given))?;
    let is_same_list = forward.are_in_place && found.len() == given.len();
    let backward = match is_same_list {
        true => forward,
        false => partners(&given, &found, |given, found| coefficients.factor(found, given))?,
    };
    let order = WordOrder::new(problem, document.structure);
    let named = |problem: &Problem, extension: &Option<Extension>, index: usize| {
        (index + 1, text(&order, problem, extension.as_ref(), &problem.generators[index]))
    };
    let lacked = forward.first_alone.map(|index| named(problem, &document.extension, index));
    let lacked = lacked.map(|(number, text)| format!("\nthe file lacks f{number} = {text}"));
    let extra = backward.first_alone.map(|index| named(&file.problem, &file.extension, index));
    let extra = extra.map(|(number, text)| {
        format!("\nthe certificate lacks the file's generator {number}, {text}")
    });
    if lacked.is_some() || extra.is_some() {
        return Err(Mismatch::Differs(format!(
            "the statement differs from the problem file in its generators:{}{}",
            lacked.unwrap_or_default(),
            extra.unwrap_or_default()
        )));
    }
    if !is_same_list && document.certificate.signature_basis.is_some() {
        let note = "the problem file lists the generators otherwise. The pairs and their \
                    signatures depend on the listing, and are those of f1, f2, … above. No other \
                    claim depends on it.";
        notes.push(note.into());
    }
    let factor = forward.factor.max(backward.factor);
    if factor == Factor::Rescaling {
        let note = "the problem file's generators were matched up to factors other than 1 and -1. \
                    What is said of Z and of other characteristics is about f1, f2, … above, and \
                    holds for the file's only where those factors are invertible.";
        notes.push(note.into());
    }
    notes.extend(varying_note(factor, "problem"));
    Ok(notes)
}

fn terms(polynomial: &Polynomial) -> Terms<'_> {
    polynomial.iter().map(|(word, value)| (&word[..], value.clone())).collect()
}

/// How the nonzero polynomials of one list are found in another.
#[derive(Clone, Copy)]
struct Partners {
    first_alone: Option<usize>,
    /// Each polynomial, zero or not, has a partner at its own position.
    are_in_place: bool,
    factor: Factor,
}

fn partners<'a>(
    list: &[Terms<'a>],
    others: &[Terms<'a>],
    factor: impl Fn(&Terms, &Terms) -> Result<Option<Factor>, Limit>,
) -> Result<Partners, Limit> {
    let words = |terms: &Terms<'a>| Vec::from_iter(terms.iter().map(|term| term.0));
    let mut by_words = HashMap::<Vec<&[Letter]>, Vec<usize>>::new();
    for (index, other) in others.iter().enumerate() {
        by_words.entry(words(other)).or_default().push(index);
    }
    let mut result = Partners { first_alone: None, are_in_place: true, factor: Factor::Constant };
    'list: for (index, own) in list.iter().enumerate() {
        if own.is_empty() {
            result.are_in_place &= others.get(index).is_some_and(Vec::is_empty);
            continue;
        }
        let same_place = (index < others.len()).then_some(&index);
        for &other in same_place.into_iter().chain(by_words.get(&words(own)).into_iter().flatten())
        {
            if let Some(factor) = factor(own, &others[other])? {
                result.are_in_place &= other == index;
                result.factor = result.factor.max(factor);
                continue 'list;
            }
        }
        return Ok(Partners { first_alone: Some(index), are_in_place: false, ..result });
    }
    Ok(result)
}

pub fn text(
    order: &WordOrder,
    problem: &Problem,
    extension: Option<&Extension>,
    of: &Polynomial,
) -> String {
    match polynomials::stated_size(problem, &ScalarSizes::new(extension), of) {
        ..MOST_BYTES_TO_QUOTE => quoted(polynomials::stated_text(order, problem, extension, of)),
        _ => "(too long to print)".into(),
    }
}

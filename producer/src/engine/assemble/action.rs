//! The model that a finished table of a module stands for.

use super::quotient::NormalWords;
use crate::algebra::Algebra;
use crate::algebra::model::{Matrices, is_of_left_module};
use crate::algebra::stopping::go_on;
use crate::error::Error;
use foldhash::HashMap;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Certificate, Letter, MatrixTerm, Model, Word};

/// The action of the letters on a module's normal words, if each product is one of these or is
/// taken to one by an element of the basis, and the relations hold. The words are then independent.
pub fn action_on_normal_words(
    algebra: &Algebra,
    certificate: &Certificate,
) -> Result<Option<Model>, Error> {
    let Some(model) = table(algebra, certificate) else { return go_on().map(|()| None) };
    let matrices = Matrices::new(algebra, &model);
    for relation in &algebra.problem().generators {
        if matrices.nonzero_coefficient(relation)?.is_some() {
            return Ok(None);
        }
    }
    Ok(Some(model))
}

fn table(algebra: &Algebra, certificate: &Certificate) -> Option<Model> {
    let generators = algebra.structure().generators(algebra.problem());
    let normal = NormalWords::new(algebra, certificate);
    let size = u32::try_from(normal.finite_extent()?.0).ok()?;
    // Each product that is not normal needs an element of its own.
    let products = u64::from(size) * u64::from(generators.start) + generators.len() as u64;
    (size > 0 && products == u64::from(size) + certificate.basis.len() as u64).then_some(())?;
    let words = normal.list(u64::MAX, usize::MAX);
    let mut points = HashMap::from_iter(words.iter().map(Word::as_slice).zip(0..));
    for &element in &certificate.basis {
        let [lead, tail] = certificate.facts[element as usize].words[..] else { return None };
        points.insert(certificate.words.get(lead), *points.get(certificate.words.get(tail))?);
    }
    let is_left = is_of_left_module(algebra);
    let term = |from: u32, word: &[Letter], letter: Letter| {
        let product = if is_left { [&[letter], word] } else { [word, &[letter]] };
        let to = *points.get(&product.concat()[..])?;
        let (row, column) = if is_left { (to, from) } else { (from, to) };
        Some(MatrixTerm::new(row, column, 0, BigRational::one()))
    };
    let matrix = |letter| {
        let of_word = |(word, from): (&Word, u32)| term(from, word, letter);
        let mut terms = match generators.contains(&letter) {
            true => vec![term(0, &[], letter)?],
            false => words.iter().zip(0..).map(of_word).collect::<Option<_>>()?,
        };
        terms.sort_by_key(MatrixTerm::place);
        Some(terms)
    };
    Some(Model::new(size, (0..generators.end).map(matrix).collect::<Option<_>>()?))
}

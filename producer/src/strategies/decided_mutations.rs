//! Changes to the models and the restatement of a document, and to the claims that rest on them.

use super::mutations::{Mutation, pick};
use super::table::{Change, mutation_from_table};
use fastrand::Rng;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{
    Dimension, Document, Eigenvector, Letter, MatrixTerm, Model, Polynomial, Restatement, Word,
};

const CHANGES: &[(&str, Change)] = &[
    ("change a term of a matrix", change_term),
    ("add a term to a matrix", add_term),
    ("drop a term of a matrix", drop_term),
    ("transpose the matrices", transpose),
    ("change the size or the list of the matrices", change_matrices),
    ("refute another query by a model", refute_by_model),
    ("claim an eigenvector", claim_eigenvector),
    ("change an eigenvector", change_eigenvector),
    ("drop the models or the restatement", drop_section),
    ("claim another dimension", claim_dimension),
    ("change a restated letter", change_letter),
    ("swap two restated letters", swap_letters),
    ("read the restatement in another way", change_reading),
    ("change a relation on one side only", change_relation),
    ("refute another query by the restatement", refute_by_restatement),
    ("change the restated certificate", change_certificate),
];

mutation_from_table!(DecidedMutation, CHANGES);

fn any_matrix<'a>(document: &'a mut Document, random: &mut Rng) -> Option<&'a mut Vec<MatrixTerm>> {
    pick(&mut pick(&mut document.models, random)?.matrices, random)
}

fn any_word(letters: usize, random: &mut Rng) -> Word {
    (0..random.u8(..3)).map(|_| random.usize(..letters.max(1)) as Letter).collect()
}

fn change_term(document: &mut Document, random: &mut Rng) -> Option<()> {
    let terms = any_matrix(document, random)?;
    let term = pick(terms, random)?;
    match random.u8(..4) {
        0 => term.row ^= 1,
        1 => term.column ^= 1,
        2 => term.power = term.power.saturating_add(1),
        _ => term.coefficient += BigRational::from_integer(random.choice([-2, -1, 1])?.into()),
    }
    terms.sort_by_key(MatrixTerm::place);
    Some(())
}

fn add_term(document: &mut Document, random: &mut Rng) -> Option<()> {
    let model = pick(&mut document.models, random)?;
    let [row, column] = [(); 2].map(|()| random.u32(..model.size.max(1)));
    let terms = pick(&mut model.matrices, random)?;
    terms.push(MatrixTerm::new(row, column, random.i32(-1..=1), BigRational::one()));
    terms.sort_by_key(MatrixTerm::place);
    Some(())
}

fn drop_term(document: &mut Document, random: &mut Rng) -> Option<()> {
    let terms = any_matrix(document, random)?;
    terms.remove(random.choice(0..terms.len())?);
    Some(())
}

/// They are then a model of the opposite algebra.
fn transpose(document: &mut Document, random: &mut Rng) -> Option<()> {
    for terms in &mut pick(&mut document.models, random)?.matrices {
        terms.iter_mut().for_each(|term| std::mem::swap(&mut term.row, &mut term.column));
        terms.sort_by_key(MatrixTerm::place);
    }
    Some(())
}

fn change_matrices(document: &mut Document, random: &mut Rng) -> Option<()> {
    let Model { size, matrices, .. } = pick(&mut document.models, random)?;
    match random.u8(..4) {
        0 => *size = size.saturating_add(1),
        1 => *size = size.saturating_sub(1),
        2 => matrices.reverse(),
        _ => matrices.truncate(matrices.len().checked_sub(1)?),
    }
    Some(())
}

/// Says of a query that is not known to be outside the ideal that it is, and gives its position.
fn deny_membership(document: &mut Document, random: &mut Rng) -> Option<u32> {
    let queries = document.certificate.queries.iter_mut().zip(0..);
    let open = Vec::from_iter(queries.filter(|(query, _)| query.member != Some(false)));
    let (query, position) = random.choice(open)?;
    query.member = Some(false);
    Some(position)
}

fn refute_by_model(document: &mut Document, random: &mut Rng) -> Option<()> {
    let model = random.choice(0..document.models.len())?;
    let position = deny_membership(document, random)?;
    document.models[model].refutes.push(position);
    document.models[model].refutes.sort_unstable();
    Some(())
}

fn claim_eigenvector(document: &mut Document, random: &mut Rng) -> Option<()> {
    let letters = document.certificate.problem.variables.len();
    let model = pick(&mut document.models, random)?;
    let [start, word] = [(); 2].map(|()| any_word(letters, random));
    let line = random.u32(..model.size.max(1));
    model.infinite = Some(Eigenvector::new(line, start, word, random.i32(-1..=1)));
    document.certificate.dimension = Dimension::Infinite;
    Some(())
}

fn change_eigenvector(document: &mut Document, random: &mut Rng) -> Option<()> {
    let letters = document.certificate.problem.variables.len();
    let claim = pick(&mut document.models, random)?.infinite.as_mut()?;
    match random.u8(..4) {
        0 => claim.line ^= 1,
        1 => claim.start.extend(any_word(letters, random)),
        2 => claim.word.extend(any_word(letters, random)),
        _ => claim.power = claim.power.saturating_neg(),
    }
    Some(())
}

fn drop_section(document: &mut Document, random: &mut Rng) -> Option<()> {
    match random.bool() {
        true => document.models.pop().map(|_| ()),
        false => document.restatement.take().map(|_| ()),
    }
}

/// Half of the time the restatement claims it too.
fn claim_dimension(document: &mut Document, random: &mut Rng) -> Option<()> {
    let dimension = match random.bool() {
        true => Dimension::Infinite,
        false => Dimension::Finite(random.u8(..4).into()),
    };
    if let Some(restatement) = document.restatement.as_mut().filter(|_| random.bool()) {
        restatement.certificate.dimension = dimension.clone();
    }
    document.certificate.dimension = dimension;
    Some(())
}

fn change_letter(document: &mut Document, random: &mut Rng) -> Option<()> {
    let letters = document.certificate.problem.variables.len();
    let word = pick(&mut document.restatement.as_mut()?.letters, random)?;
    match random.u8(..3) {
        0 => *word = any_word(letters, random),
        1 => word.push(random.usize(..=letters) as Letter),
        _ => word.reverse(),
    }
    Some(())
}

/// Their names go along, so that only the relations can give it away.
fn swap_letters(document: &mut Document, random: &mut Rng) -> Option<()> {
    let Restatement { letters, certificate, .. } = document.restatement.as_deref_mut()?;
    let names = &mut certificate.problem.variables;
    let second = random.choice(1..letters.len().min(names.len()))?;
    let first = random.usize(..second);
    letters.swap(first, second);
    names.swap(first, second);
    Some(())
}

fn change_reading(document: &mut Document, random: &mut Rng) -> Option<()> {
    let Restatement { reversed, wreath, .. } = document.restatement.as_deref_mut()?;
    *random.choice([reversed, wreath])? ^= true;
    Some(())
}

/// The file's own ideal grows or shrinks, and its sections stay as they are.
fn change_relation(document: &mut Document, random: &mut Rng) -> Option<()> {
    let certificate = &mut document.certificate;
    let relation = pick(&mut certificate.problem.generators, random)?;
    *relation = match random.choice(&certificate.queries).filter(|_| random.bool()) {
        Some(query) => query.polynomial.clone(),
        None => Polynomial::new(),
    };
    Some(())
}

fn refute_by_restatement(document: &mut Document, random: &mut Rng) -> Option<()> {
    let changed = random.choice(0..document.restatement.as_ref()?.refutes.len())?;
    let position = deny_membership(document, random)?;
    let refutes = &mut document.restatement.as_mut()?.refutes;
    let before = std::mem::replace(&mut refutes[changed], position);
    refutes.sort_unstable();
    if let Some(query) = document.certificate.queries.get_mut(before as usize) {
        query.member = None;
    }
    Some(())
}

/// The file takes over whatever dimension that then claims.
fn change_certificate(document: &mut Document, random: &mut Rng) -> Option<()> {
    let Restatement { certificate, refutes, .. } = document.restatement.as_deref_mut()?;
    Mutation::from_bytes(random.u32(..).to_le_bytes()).apply(certificate);
    for position in refutes.split_off(certificate.queries.len().min(refutes.len())) {
        if let Some(query) = document.certificate.queries.get_mut(position as usize) {
            query.member = None;
        }
    }
    document.certificate.dimension = certificate.dimension.clone();
    Some(())
}

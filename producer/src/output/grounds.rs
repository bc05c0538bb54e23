//! What a document's answers rest on, for the summary and the JSON.

use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::Coefficient;
use crate::algebra::restated::Restated;
use serde::Serialize;
use serde::ser::Serializer;
use sigcert_format::{Confluence, Dimension, Letter, Model, Restatement, View};

/// A way in which a document proves an answer or the dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// A Gröbner basis in the problem's own order, complete or complete up to a degree.
    Basis,
    /// A member is a sum of multiples of the generators. Members can also bound a dimension from above.
    Derivation,
    /// A Gröbner basis of another presentation.
    Restatement,
    /// Matrices at which the relations vanish.
    Model,
}

impl std::fmt::Display for Method {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(match self {
            Self::Basis => "a Gröbner basis in the given order",
            Self::Derivation => "a derivation from the relations",
            Self::Restatement => "a Gröbner basis of another presentation",
            Self::Model => "a model",
        })
    }
}

pub fn methods(view: View) -> Vec<Method> {
    let is_complete = view.certificate.confluence == Confluence::Complete;
    let has =
        |member| view.answers().any(|it| it.query.member == Some(member) && it.refuter.is_none());
    let by_restatement =
        |it: &Restatement| !it.refutes.is_empty() || it.certificate.dimension != Dimension::Unknown;
    let by_model = |it: &Model| !it.refutes.is_empty() || it.infinite.is_some();
    let used = [
        (Method::Basis, is_complete || has(false)),
        (Method::Derivation, !is_complete && has(true) || view.has_dimension_by_model()),
        (Method::Restatement, view.restatement.is_some_and(by_restatement)),
        (Method::Model, view.models.iter().any(by_model) || view.has_dimension_by_model()),
    ];
    used.into_iter().filter(|entry| entry.1).map(|entry| entry.0).collect()
}

/// Whether the matrix of each adjoint is the transpose. `None` if the algebra has no adjoints.
pub fn has_transposes(algebra: &Algebra, model: &Model) -> Option<bool> {
    let adjoints = &algebra.conventions().marks.adjoints;
    let matrix = |letter: Letter, is_transposed: bool| {
        let terms = model.matrices[usize::from(letter)].iter().map(|term| {
            let place =
                if is_transposed { (term.column, term.row, term.power) } else { term.place() };
            (place, Coefficient::numbered(term.coefficient.clone()))
        });
        Combination::from_iter(terms)
    };
    let mut pairs =
        (0..model.matrices.len() as Letter).filter_map(|it| Some((it, adjoints.letter(it)?)));
    let are_transposes = |(a, b)| matrix(a, true).equals(algebra.field(), matrix(b, false));
    (!adjoints.is_empty()).then(|| pairs.all(are_transposes))
}

/// Pairs that are written as a JSON object, in their order.
#[derive(Clone, Debug)]
struct Keyed<T>(Vec<(String, T)>);

impl<T: Serialize> Serialize for Keyed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct ModelRecord {
    size: u32,
    matrices: Option<Keyed<Vec<Vec<String>>>>,
    indeterminate: Option<String>,
    adjoint_is_transpose: Option<bool>,
    refutes: Vec<usize>,
    infinite: bool,
    eigenvector: Option<EigenvectorRecord>,
}

#[derive(Clone, Debug, Serialize)]
struct EigenvectorRecord {
    line: u64,
    start: String,
    word: String,
    power: i32,
}

#[derive(Clone, Debug, Serialize)]
pub struct RestatementRecord {
    variables: Vec<String>,
    added: Keyed<String>,
    reversed: bool,
    order: String,
    weights: Vec<u32>,
    basis_size: usize,
    complete: bool,
}

/// The matrices are left out of any model that would bring their entries to over `most_entries`.
pub fn model_records(algebra: &Algebra, view: View, mut most_entries: u64) -> Vec<ModelRecord> {
    let notation = algebra.notation();
    // Queries inside formulas are not listed, and so do not count.
    let insides = view.formulas.iter().map(|formula| formula.queries());
    let number = |&position: &u32| {
        let position = position as usize;
        let is_inside = insides.clone().any(|own| (own.start..own.end - 1).contains(&position));
        let before = insides.clone().filter(|own| own.start <= position).map(|own| own.len() - 1);
        (!is_inside).then(|| position + 1 - before.sum::<usize>())
    };
    let record = |model: &Model| {
        let entries = u64::from(model.size).pow(2).saturating_mul(model.matrices.len() as u64);
        let fits = most_entries.checked_sub(entries).map(|left| most_entries = left).is_some();
        let named = notation.variables().into_iter().enumerate();
        let matrices = named.map(|(variable, name)| (name, model.rows(variable, view.extension)));
        ModelRecord {
            size: model.size,
            matrices: fits.then(|| Keyed(matrices.collect())),
            indeterminate: model.has_indeterminate().then(|| Model::indeterminate(view.extension)),
            adjoint_is_transpose: has_transposes(algebra, model),
            refutes: model.refutes.iter().filter_map(number).collect(),
            infinite: model.infinite.is_some(),
            eigenvector: model.infinite.as_ref().map(|claim| EigenvectorRecord {
                line: u64::from(claim.line) + 1,
                start: notation.word(&claim.start),
                word: notation.word(&claim.word),
                power: claim.power,
            }),
        }
    };
    view.models.iter().map(record).collect()
}

impl RestatementRecord {
    pub fn of(algebra: &Algebra, restatement: &Restatement) -> Self {
        let restated = Restated::of(algebra, restatement);
        let notation = restated.notation(algebra);
        let certificate = &restatement.certificate;
        let added =
            restatement.added().map(|(name, word)| (name.clone(), algebra.notation().word(word)));
        Self {
            variables: notation.variables(),
            added: Keyed(added.collect()),
            reversed: restatement.reversed,
            order: notation.order(),
            weights: certificate.problem.weights.clone(),
            basis_size: certificate.basis.len(),
            complete: certificate.confluence == Confluence::Complete,
        }
    }
}

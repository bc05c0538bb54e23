//! The structures behind the JSON. docs/commands.md gives the meaning of each key.

use super::grounds::{Method, ModelRecord, RestatementRecord, methods, model_records};
use super::paths::Paths;
use super::size::Presented;
use super::summary::extent_text;
use super::{collapse, size};
use crate::algebra::Algebra;
use crate::algebra::notation::Notation;
use crate::algebra::signature::Term;
use crate::algebra::terms::remainder;
use crate::engine::assemble::in_lowest_terms;
use serde::{Serialize, Serializer, ser};
use serde_json::value::RawValue;
use sigcert_checker::{Characteristics, Extent, Verdict};
use sigcert_format::{
    Bound, Certificate, Dimension, Growth, Letter, ModuleOrder, Representations, Series, Side,
    View, answers, expression_text,
};

/// The entries of the models' matrices that a summary lists, and that the whole JSON does.
const ENTRIES_IN_SUMMARY: u64 = 100_000;
const MOST_ENTRIES: u64 = 4_000_000;

/// What [`Export::SummaryJson`](crate::Export::SummaryJson) writes. It is meant for `serde_json`,
/// to which it gives integers of any length exactly.
#[derive(Clone, Debug, Serialize)]
pub struct Summary {
    variables: Vec<String>,
    characteristic: u64,
    parameters: Vec<String>,
    root: Option<String>,
    conditions: Option<Vec<String>>,
    inverted: Option<Vec<Amount>>,
    generators: Vec<String>,
    weights: Vec<u32>,
    blocks: Vec<u32>,
    side: &'static str,
    order: String,
    wreath: bool,
    module: Option<ModuleRecord>,
    module_order: Option<&'static str>,
    representations: Option<&'static str>,
    degree: Option<u64>,
    below: Option<SignatureRecord>,
    pair_count: usize,
    basis_size: Option<usize>,
    complete: Option<bool>,
    extent: Option<String>,
    dimension: Option<Amount>,
    presented: Option<PresentedRecord>,
    size: Option<Amount>,
    index: Option<Amount>,
    collapse: Option<String>,
    hilbert: Vec<Amount>,
    series: Option<SeriesRecord>,
    growth: Option<Amount>,
    paths: Option<PathsRecord>,
    queries: Vec<QueryRecord>,
    methods: Vec<Method>,
    models: Vec<ModelRecord>,
    restatement: Option<RestatementRecord>,
}

#[derive(Clone, Debug)]
enum Amount {
    Digits(String),
    Word(&'static str),
}

#[derive(Clone, Debug, Serialize)]
struct ModuleRecord {
    side: &'static str,
    generators: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
struct SeriesRecord {
    numerator: Vec<Amount>,
    denominator: Vec<Amount>,
}

#[derive(Clone, Debug, Serialize)]
struct PresentedRecord {
    kind: &'static str,
    order: Option<Amount>,
}

#[derive(Clone, Debug, Serialize)]
struct PathsRecord {
    by_length: Vec<Amount>,
    series: Option<SeriesRecord>,
    vertices: Vec<String>,
    dimensions: Option<Vec<Vec<Amount>>>,
}

#[derive(Clone, Debug, Serialize)]
struct QueryRecord {
    polynomial: String,
    member: Option<bool>,
    normal_form: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
struct SignatureRecord {
    left: String,
    generator: usize,
    right: String,
}

#[derive(Clone, Debug, Serialize)]
struct TermRecord {
    coefficient: String,
    #[serde(flatten)]
    multiple: SignatureRecord,
}

/// A pair, a syzygy or a member, as the JSON of `sigcert show` lists it.
#[derive(Clone, Debug, Serialize)]
pub struct Record {
    #[serde(skip_serializing_if = "Option::is_none")]
    signature: Option<SignatureRecord>,
    polynomial: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    representation: Option<Vec<TermRecord>>,
}

impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Word(word) => word.serialize(serializer),
            Self::Digits(digits) => RawValue::from_string(digits.clone())
                .map_err(ser::Error::custom)?
                .serialize(serializer),
        }
    }
}

fn amount(count: &Dimension) -> Option<Amount> {
    match count {
        Dimension::Unknown => None,
        Dimension::Finite(count) => Some(Amount::Digits(count.to_string())),
        Dimension::Infinite => Some(Amount::Word("infinite")),
    }
}

fn amounts(numbers: &[impl ToString]) -> Vec<Amount> {
    numbers.iter().map(|number| Amount::Digits(number.to_string())).collect()
}

impl SeriesRecord {
    fn of(series: &Series) -> Self {
        Self { numerator: amounts(&series.numerator), denominator: amounts(&series.denominator) }
    }
}

impl PathsRecord {
    fn of(Paths { by_length, series, vertices, dimensions }: Paths) -> Self {
        let row = |row: &Vec<_>| row.iter().filter_map(amount).collect();
        Self {
            by_length: amounts(&by_length),
            series: series.as_ref().map(SeriesRecord::of),
            vertices,
            dimensions: dimensions.map(|rows| rows.iter().map(row).collect()),
        }
    }
}

impl Notation<'_> {
    fn multiple(&self, left: &[Letter], generator: usize, right: &[Letter]) -> SignatureRecord {
        SignatureRecord { left: self.word(left), generator: generator + 1, right: self.word(right) }
    }

    fn term_records(&self, terms: &[Term]) -> Vec<TermRecord> {
        let record = |term: &Term| TermRecord {
            coefficient: self.field.text(&term.coefficient),
            multiple: self.multiple(&term.left, term.generator, &term.right),
        };
        terms.iter().map(record).collect()
    }

    /// What serialises as the list of terms that `sigcert show --json` has.
    pub fn representation(&self, terms: &[Term]) -> impl Serialize + use<> {
        self.term_records(terms)
    }

    /// The record of a polynomial's text, with its signature and representation if it has them.
    pub fn record(
        &self,
        signature: Option<(&[Letter], usize, &[Letter])>,
        polynomial: String,
        representation: Option<&[Term]>,
    ) -> Record {
        Record {
            signature: signature
                .map(|(left, generator, right)| self.multiple(left, generator, right)),
            polynomial,
            representation: representation.map(|terms| self.term_records(terms)),
        }
    }
}

impl Summary {
    /// With no verdict every key is there, but none states a result.
    pub(crate) fn of(algebra: &Algebra, view: View, verdict: Option<&Verdict>) -> Self {
        let View {
            certificate,
            characteristic,
            extension,
            wreath,
            module,
            formulas,
            series,
            claimed: _,
            // Their records number the queries, and so take the whole view.
            models: _,
            restatement,
        } = view;
        let Certificate { problem, words, .. } = certificate;
        let field = algebra.field();
        let notation = algebra.notation();
        let claim = certificate.signature_basis.as_ref();
        let (degree, below) = match claim.map(|claim| claim.bound) {
            Some(Bound::Degree(degree)) => (Some(degree), None),
            Some(Bound::Below(at)) => (
                None,
                Some(notation.multiple(
                    words.get(at.left),
                    at.source as usize,
                    words.get(at.right),
                )),
            ),
            None => (verdict.and_then(|verdict| verdict.degree), None),
        };
        let text = |polynomial: &_| notation.polynomial(polynomial);
        let queries = answers(&certificate.queries, formulas).map(|(formula, query)| QueryRecord {
            polynomial: formula.map_or_else(
                || text(&query.polynomial),
                |it| expression_text(&it.expression, text),
            ),
            member: verdict.and(query.member),
            normal_form: verdict.map(|_| notation.terms(remainder(certificate, query))),
        });
        let series = verdict.and(series).map(in_lowest_terms);
        let series = series.as_ref();
        let presented = verdict.and_then(|_| Presented::of(algebra, view));
        let conditions =
            extension.iter().flat_map(|it| it.conditions.iter().map(|own| it.text(own)));
        let inverted = verdict.and_then(|verdict| Characteristics::of(view, verdict)?.inverted());
        Self {
            variables: notation.variables(),
            characteristic: characteristic.number(),
            parameters: field.parameters().to_vec(),
            root: field.root(),
            conditions: verdict.map(|_| conditions.collect()),
            inverted: inverted.as_deref().map(amounts),
            generators: problem.generators.iter().map(text).collect(),
            weights: problem.weights.clone(),
            blocks: problem.blocks.clone(),
            side: Side::NAMES[problem.side as usize].1,
            order: notation.order(),
            wreath,
            module: module.map(|module| ModuleRecord {
                side: Side::NAMES[module.side as usize].1,
                generators: problem.variables[algebra.variables().len()..].to_vec(),
            }),
            module_order: claim.map(|claim| ModuleOrder::NAMES[claim.module_order as usize].1),
            representations: claim
                .map(|claim| Representations::NAMES[claim.representations as usize].1),
            degree,
            below,
            pair_count: claim.map_or(0, |claim| claim.pairs.len()),
            basis_size: verdict.map(|_| certificate.basis.len()),
            complete: verdict.map(|verdict| verdict.extent == Extent::Complete),
            extent: verdict.map(|verdict| extent_text(verdict.extent)),
            dimension: verdict.and_then(|_| amount(&certificate.dimension)),
            presented: presented
                .as_ref()
                .map(|it| PresentedRecord { kind: it.noun, order: amount(&it.order) }),
            size: presented.as_ref().and_then(Presented::size).and_then(amount),
            index: verdict.and_then(|_| amount(&size::index(algebra, &certificate.dimension))),
            collapse: verdict.and_then(|_| collapse::warning(algebra, view)),
            hilbert: verdict.map(|_| amounts(&certificate.hilbert)).unwrap_or_default(),
            series: series.map(SeriesRecord::of),
            growth: series.and_then(|series| series.growth).map(|growth| match growth {
                Growth::Polynomial(degree) => Amount::Digits(degree.to_string()),
                _ => Amount::Word("exponential"),
            }),
            paths: verdict
                .and_then(|_| Paths::of(algebra, certificate, series))
                .map(PathsRecord::of),
            queries: queries.collect(),
            methods: verdict.map(|_| methods(view)).unwrap_or_default(),
            models: verdict
                .map(|_| model_records(algebra, view, ENTRIES_IN_SUMMARY))
                .unwrap_or_default(),
            restatement: verdict.and(restatement).map(|it| RestatementRecord::of(algebra, it)),
        }
    }

    /// The same, of a checked document, with the matrices of large models too.
    pub(crate) fn with_large_models(self, algebra: &Algebra, view: View) -> Self {
        Self { models: model_records(algebra, view, MOST_ENTRIES), ..self }
    }
}

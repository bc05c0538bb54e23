//! Random documents with formulas or with a claimed basis, and changes to those sections.

use crate::rust_answer;
use num_rational::BigRational;
use num_traits::One;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use sigcert::format::{Claimed, Document, Expression, Limits, Operation, Polynomial, Side};
use sigcert::strategies::documents;
use sigcert::{Given, Options};

fn one_thread() -> Options {
    let mut options = Options::default();
    options.threads = 1;
    options
}

/// Postfix operations, with the choice of a leaf where there is none.
fn shapes() -> impl Strategy<Value = Vec<Result<Operation, Index>>> {
    any::<Index>().prop_map(|leaf| vec![Err(leaf)]).prop_recursive(2, 4, 2, |inner| {
        (inner.clone(), inner, operations()).prop_map(|(a, b, operation)| {
            let b = if matches!(operation, Operation::Power(_)) { Vec::new() } else { b };
            [a, b, vec![Ok(operation)]].concat()
        })
    })
}

fn operations() -> impl Strategy<Value = Operation> {
    use Operation::*;
    select(vec![Sum, Difference, Product, Product, Power(1), Power(2), Power(3)])
}

/// The leaves are the problem's letters, and terms of its relations.
fn expression(document: &Document, shape: &[Result<Operation, Index>]) -> Expression {
    let problem = &document.certificate.problem;
    let letters = (0..problem.variables.len() as u16).map(|it| (vec![it], BigRational::one()));
    let terms = Vec::from_iter(letters.chain(
        problem.generators.iter().flatten().map(|(word, value)| (word.clone(), value.clone())),
    ));
    let leaf =
        |choice: Index| Operation::Polynomial(Polynomial::from([choice.get(&terms).clone()]));
    shape.iter().map(|part| part.clone().unwrap_or_else(leaf)).collect()
}

pub fn documents_with_formulas() -> impl Strategy<Value = Document> {
    let asked = (documents(), prop::collection::vec(shapes(), 1..=2));
    asked.prop_filter_map("a formula", |(document, shapes)| {
        (document.certificate.problem.side == Side::TwoSided).then_some(())?;
        let questions = Vec::from_iter(shapes.iter().map(|it| expression(&document, it)));
        let proof = Given::new(&document, Limits::NONE).ok()?.query(&questions, &one_thread());
        let document = proof.unwrap().certificate.document().clone();
        (!document.formulas.is_empty()).then_some(document)
    })
}

/// The claimed polynomials are the relations, or else these and the basis, as far as that is accepted.
pub fn confirmed_documents() -> impl Strategy<Value = Document> {
    (documents(), prop::option::of(0..5u64)).prop_filter_map("a claim", |(mut document, degree)| {
        document.certificate.queries.clear();
        let certificate = &document.certificate;
        let members =
            [certificate.problem.generators.clone(), sigcert::basis(certificate)].concat();
        let questions =
            Vec::from_iter(members.into_iter().map(|it| vec![Operation::Polynomial(it)]));
        let proof = Given::new(&document, Limits::NONE).ok()?.query(&questions, &one_thread());
        let mut document = proof.ok()?.certificate.document().clone();
        document.claimed = Some(Claimed::new(document.certificate.queries.len() as u32, degree));
        rust_answer(&crate::bytes_of(&document)).1.is_none().then_some(document)
    })
}

#[derive(Clone, Debug)]
pub enum Change {
    Operation(Index, Operation),
    SwapOperations(Index, Index),
    DropOperation(Index),
    FlipSquaring(Index),
    Squarings(usize),
    FirstQuery(u32),
    DropFormula,
    Count(Index),
    Degree(Option<u64>),
    SwapQueries(Index, Index),
}

pub fn formula_changes() -> impl Strategy<Value = Change> {
    let operation = prop_oneof![4 => operations(), 1 => Just(Operation::Power(0))];
    prop_oneof![
        3 => (any::<Index>(), operation).prop_map(|(at, it)| Change::Operation(at, it)),
        3 => any::<[Index; 2]>().prop_map(|[a, b]| Change::SwapOperations(a, b)),
        1 => any::<Index>().prop_map(Change::DropOperation),
        2 => any::<Index>().prop_map(Change::FlipSquaring),
        1 => (0..4usize).prop_map(Change::Squarings),
        1 => (0..5u32).prop_map(Change::FirstQuery),
        1 => Just(Change::DropFormula),
        1 => any::<Index>().prop_map(Change::Count),
        1 => any::<[Index; 2]>().prop_map(|[a, b]| Change::SwapQueries(a, b)),
    ]
}

pub fn claim_changes() -> impl Strategy<Value = Change> {
    prop_oneof![
        any::<Index>().prop_map(Change::Count),
        prop::option::of(0..7u64).prop_map(Change::Degree),
        any::<[Index; 2]>().prop_map(|[a, b]| Change::SwapQueries(a, b)),
    ]
}

fn swap<T>(items: &mut [T], a: &Index, b: &Index) {
    if !items.is_empty() {
        items.swap(a.index(items.len()), b.index(items.len()));
    }
}

impl Change {
    pub fn apply(&self, document: &mut Document) {
        let Document { certificate, formulas, claimed, .. } = document;
        match (self, formulas.first_mut()) {
            (Self::Count(at), _) => {
                let count = at.index(certificate.queries.len() + 2) as u32;
                *claimed = Some(Claimed::new(count, claimed.and_then(|it| it.degree)));
            }
            (Self::Degree(degree), _) => claimed.iter_mut().for_each(|it| it.degree = *degree),
            (Self::SwapQueries(a, b), _) => swap(&mut certificate.queries, a, b),
            (_, None) => {}
            (Self::DropFormula, _) => drop(formulas.remove(0)),
            (Self::FirstQuery(first), Some(formula)) => formula.first_query = *first,
            (Self::Squarings(count), Some(formula)) => formula.squarings.resize(*count, false),
            (Self::FlipSquaring(at), Some(formula)) if !formula.squarings.is_empty() => {
                *at.get_mut(&mut formula.squarings) ^= true;
            }
            (Self::SwapOperations(a, b), Some(formula)) => swap(&mut formula.expression, a, b),
            (Self::Operation(at, operation), Some(formula)) => {
                *at.get_mut(&mut formula.expression) = operation.clone();
            }
            (Self::DropOperation(at), Some(formula)) if formula.expression.len() > 1 => {
                formula.expression.remove(at.index(formula.expression.len()));
            }
            (Self::FlipSquaring(_) | Self::DropOperation(_), _) => {}
        }
    }
}

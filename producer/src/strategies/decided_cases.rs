//! Small random problems whose answers rest on a model or on a restatement.

use super::cases::{Case, drawn};
use super::document_cases::DocumentCase;
use super::planted::plant_model;
use super::structure_cases::structure_cases;
use crate::algebra::Algebra;
use crate::algebra::evaluation::plain;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::presentation::Presentation;
use crate::algebra::restated::{Layout, Restated, Variable};
use crate::engine::assemble::order_words;
use crate::engine::job::{Given, Job};
use crate::engine::operations::query;
use crate::engine::request::{Bound, Check, Request};
use crate::error::Error;
use crate::run::resources::Resources;
use fastrand::Rng;
use proptest::prelude::*;
use sigcert_format::{
    Certificate, Document, Letter, Limits, Model, Polynomial, Problem, Representations, Side, Word,
};

/// Plain elimination reaches a lower degree in more letters. This is the sum of the two.
const DEGREE_AND_LETTERS: u64 = 7;
const LEAST_DEGREE: u64 = 3;
/// Letters are added only up to so many.
const MOST_LETTERS: usize = 4;

/// A [`DocumentCase`] with a model, a restatement or both.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DecidedCase {
    /// The problem and the queries. Its ideal is two-sided.
    pub base: DocumentCase,
    model: Option<Model>,
    layout: Option<Layout>,
    /// With no restatement, whether the document has the basis that `base` asks for.
    has_basis: bool,
}

impl DecidedCase {
    /// One of [`decided_cases`], for a fuzzer or a loop that does not run under proptest.
    pub fn from_seed(seed: u32) -> Self {
        drawn(decided_cases(), seed)
    }

    fn draw(mut base: DocumentCase, random: &mut Rng) -> Result<Self, Error> {
        base.case.problem.side = Side::TwoSided;
        let (has_model, is_restated) =
            [(true, false), (false, true), (true, true)][random.usize(..3)];
        let model = has_model.then(|| plant_model(&mut base, random)).transpose()?;
        if let Some(bound) = &mut base.case.bound {
            *bound = Bound::Degree(base.case.degree);
        }
        let algebra = Algebra::new(base.presentation())?;
        let layout = is_restated.then(|| any_layout(&algebra, random));
        Ok(Self { base, model, layout, has_basis: random.bool() })
    }

    /// The producer's document, whose answers have not been shown to the checker.
    pub fn document(&self) -> Result<Document, Error> {
        let source = Algebra::new(self.base.presentation())?;
        let (mut draft, field) = self.draft(&source)?;
        for mut model in self.model.iter().cloned() {
            for term in model.matrices.iter_mut().flatten() {
                let own = Coefficient::numbered(term.coefficient.clone());
                term.coefficient = field.adopt(source.field(), own)?.into_number();
            }
            draft.models.push(model);
        }
        let problem = draft.certificate.problem.clone();
        let algebra = Algebra::new(Presentation { field, problem, ..self.base.presentation() })?;
        let request = &Request {
            check: Check::None,
            seed: Some(1),
            resources: Resources { threads: 1, ..Resources::default() },
            ..Request::default()
        };
        let unasked = Job::run(&algebra, request, |job| job.conclude(draft))?.certificate;
        let given = Given::new(&unasked, Limits::NONE)?;
        let question = |asked| given.algebra().adopt(&source, asked).map(plain);
        let questions = self.base.case.queries.iter().map(question);
        Ok(query(&given, &questions.collect::<Result<Vec<_>, _>>()?, request)?.certificate)
    }

    /// A document with no model and no queries, and the field that its numbers are those of.
    fn draft(&self, source: &Algebra) -> Result<(Document, Field), Error> {
        let mut case = Case { queries: Vec::new(), witness_only: false, ..self.base.case.clone() };
        let Some(layout) = &self.layout else {
            let own = case.document(self.base.presentation(), false)?;
            let field = Field::of(&own)?;
            let kept = if self.has_basis {
                own.certificate
            } else {
                bare(source, own.certificate.problem)
            };
            return Ok((kept.into(), field));
        };
        let restated = Restated::new(source, layout);
        let Problem { variables, blocks, .. } = restated.algebra.problem();
        case.degree = DEGREE_AND_LETTERS.saturating_sub(variables.len() as u64).max(LEAST_DEGREE);
        case.bound = case.bound.filter(|_| blocks.len() == 1).and(Some(Bound::Degree(case.degree)));
        // A member's derivation is carried back through those of the pairs.
        if case.representations == Representations::None {
            case.representations = Representations::Recursive;
        }
        let other = case.document(restated.algebra.presentation().clone(), false)?;
        // With parameters that document has numbered the coefficients anew.
        let back = |relation: &Polynomial| {
            relation.iter().map(|(word, value)| (restated.word_back(word), value.clone())).collect()
        };
        let own = other.certificate.problem.generators.iter().take(case.problem.generators.len());
        let problem = Problem { generators: own.map(back).collect(), ..case.problem };
        let field = Field::of(&other)?;
        let mut draft = Document::from(bare(source, problem));
        draft.restatement = Some(restated.section(other.certificate).into());
        Ok((draft, field))
    }
}

fn bare(source: &Algebra, problem: Problem) -> Certificate {
    let mut certificate = Certificate { problem, ..Certificate::default() };
    certificate.words.push(&[]);
    order_words(&mut certificate, source.alphabet());
    certificate
}

fn any_layout(algebra: &Algebra, random: &mut Rng) -> Layout {
    let mut variables = Layout::of(algebra).variables;
    let letters = variables.len() as Letter;
    let room = MOST_LETTERS.saturating_sub(algebra.problem().variables.len());
    for _ in 0..random.usize(..=room) {
        let word = Word::from_iter((0..random.u8(2..=3)).map(|_| random.u16(..letters)));
        variables.push(Variable { word, weight: random.u32(1..=2), starts_block: false });
    }
    random.shuffle(&mut variables);
    variables.iter_mut().for_each(|variable| variable.starts_block = random.u8(..8) == 0);
    let reversed = algebra.structure().module.is_none() && random.bool();
    Layout { variables, wreath: random.bool(), reversed }
}

/// Problems and modules over every field, whose documents have format version 3.
pub fn decided_cases() -> impl Strategy<Value = DecidedCase> {
    (structure_cases(), any::<u64>()).prop_map(|(base, seed)| {
        DecidedCase::draw(base, &mut Rng::with_seed(seed)).expect("small cases are well formed")
    })
}

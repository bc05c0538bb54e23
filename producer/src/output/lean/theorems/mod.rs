//! Which theorem each answer gets, and which kind of proof.

use super::Refusal;
use super::evaluated::{self, Coding};
use super::formula::Formula;
use super::integral::Scalars;
use super::lemmas::Assumption;
use super::library::Part;
use super::models::Models;
use super::names::Names;
use super::paths::{Paths, Sides};
use super::statement::{Equation, Hypothesis, Statement, Structure, equation};
use super::steps::{chains, combinations};
use super::sums::Sums;
use crate::algebra::Algebra;
use crate::algebra::conventions::marks::{ADJOINT, pairs};
use crate::error::Error;
use num_bigint::BigUint;
use num_traits::One;
use sigcert_format::monoid::{Monoid, Question};
use sigcert_format::{Answered, Derivation, Polynomial, Query, Refuter, View, Word};
use std::collections::BTreeSet;

/// Each row is written out, even an empty one.
const MOST_ROWS: usize = 100_000;

pub struct Theorems<'a> {
    algebra: &'a Algebra,
    view: View<'a>,
    names: &'a Names,
    scalars: &'a Scalars<'a>,
    monoid: Option<Monoid<'a>>,
    /// What an equation between words is stated in.
    of_words: Structure,
    paths: Paths<'a>,
    sums: Sums<'a>,
    models: Models<'a>,
    /// The lemmas that theorems take from the evaluators.
    path_roots: Vec<usize>,
    sum_roots: Vec<usize>,
    pub library: BTreeSet<Part>,
    pub texts: Vec<String>,
}

fn refuse<T>(reason: &str) -> Result<T, Refusal> {
    Err(Refusal::Because(reason.into()))
}

impl<'a> Theorems<'a> {
    pub fn new(
        algebra: &'a Algebra,
        view: View<'a>,
        names: &'a Names,
        scalars: &'a Scalars,
    ) -> Self {
        let monoid = Monoid::of(view);
        // Identities of operators often equate words too, but are meant for a ring.
        let is_monoid = monoid.as_ref().is_some_and(Monoid::is_evident)
            && pairs(algebra.problem(), ADJOINT).is_empty();
        Self {
            algebra,
            view,
            names,
            scalars,
            monoid,
            of_words: if is_monoid { Structure::Monoid } else { Structure::Ring },
            paths: Paths::new(view),
            sums: Sums::new(view, scalars),
            models: Models::new(view, scalars),
            path_roots: Vec::new(),
            sum_roots: Vec::new(),
            library: BTreeSet::new(),
            texts: Vec::new(),
        }
    }

    pub fn add(&mut self, answer: Answered, number: usize) -> Result<(), Refusal> {
        let name = format!("query_{number}");
        let Answered { formula, query, refuter } = answer;
        if formula.is_some_and(|formula| formula.expression.len() > 1) {
            return refuse("it is too large to multiply out, and is proved as a formula");
        }
        let Some(own) = &query.remainder.derivation else { return refuse("it has no derivation") };
        let text = match (query.member, refuter) {
            _ if self.is_lone_word(answer) => self.trivial_word(&name, query, own)?,
            (Some(true), _) => self.member(&name, query, own)?,
            (Some(false), Some(Refuter::Model(position))) => {
                self.refuted(&name, query, position)?
            }
            (Some(false), _) => {
                return refuse(
                    "it is no member by a basis, and only a model gives a counterexample",
                );
            }
            (None, _) => return refuse("it is not decided"),
        };
        self.texts.push(text);
        Ok(())
    }

    /// What the evaluators work on.
    pub fn data(&self) -> Result<String, Error> {
        let coding = Coding::new(self.algebra.problem().variables.len());
        let mut data = String::new();
        if !self.path_roots.is_empty() {
            let assumptions = self.paths.lemmas.assumptions.iter().copied();
            let hypotheses = self.word_hypotheses(assumptions).unwrap_or_default();
            data += &evaluated::path_data(coding, &self.paths, &self.path_roots, &hypotheses)?;
        }
        if !self.sum_roots.is_empty() {
            let assumptions = self.sums.lemmas.assumptions.iter().copied();
            let hypotheses = self.hypotheses(assumptions)?;
            data += &evaluated::sum_data(
                coding,
                &self.sums,
                &self.sum_roots,
                self.scalars.parameters,
                &hypotheses,
            )?;
        }
        Ok(data + &self.models.data)
    }

    fn is_lone_word(&self, answer: Answered) -> bool {
        let meaning = self.monoid.as_ref().and_then(|monoid| monoid.meaning(answer));
        meaning.is_some_and(|meaning| meaning.question == Question::LoneWord)
    }

    fn trivial_word(
        &mut self,
        name: &str,
        query: &Query,
        own: &Derivation,
    ) -> Result<String, Refusal> {
        let word = query.polynomial.keys().next().cloned().unwrap_or_default();
        match self.by_path(name, [word, Word::new()], own)? {
            Some(text) => Ok(text),
            None => refuse("its proof does not rewrite the word to 1"),
        }
    }

    fn member(&mut self, name: &str, query: &Query, own: &Derivation) -> Result<String, Refusal> {
        if let Some(goal) = self.paths.sides(&query.polynomial)
            && let Some(text) = self.by_path(name, goal, own)?
        {
            return Ok(text);
        }
        let root = self.sums.prove(query, own)?;
        let short = combinations::short_cone(&self.sums, self.scalars, root);
        let claim = &self.sums.lemmas.list[root].claim;
        let statement = Statement {
            has_parameters: self.scalars.parameters > 0,
            more_letters: short
                .iter()
                .flat_map(|it| combinations::letters(&self.sums, it))
                .collect(),
            divisor: claim.divisor.magnitude().clone(),
            hypotheses: self.hypotheses(self.sums.lemmas.assumptions_of(root))?,
            ..self.statement(Structure::Ring, equation(self.algebra, &claim.poly))
        };
        let proof = match &short {
            Some(cone) => {
                combinations::proof(&statement, self.algebra, self.scalars, &self.sums, cone)
            }
            None => evaluated::of_sum(&statement, &self.sums, root),
        };
        self.library.insert(if short.is_some() { Part::Expand } else { Part::Polynomials });
        self.sum_roots.extend(short.is_none().then_some(root));
        Ok(format!("{} :={proof}", statement.implication(name)))
    }

    fn by_path(
        &mut self,
        name: &str,
        goal: Sides,
        own: &Derivation,
    ) -> Result<Option<String>, Error> {
        let conclusion = self.of_words.equation(&goal);
        let Some(root) = self.paths.prove(goal, own)? else { return Ok(None) };
        let Some(hypotheses) = self.word_hypotheses(self.paths.lemmas.assumptions_of(root)) else {
            return Ok(None);
        };
        let statement = Statement { hypotheses, ..self.statement(self.of_words, conclusion) };
        let short = chains::short_cone(&self.paths, root);
        let proof = match &short {
            Some(cone) => chains::proof(&statement, &self.paths, cone),
            None => evaluated::of_path(&statement, &self.paths, root),
        };
        self.library.insert(if short.is_some() { Part::Rewrite } else { Part::Paths });
        self.path_roots.extend(short.is_none().then_some(root));
        Ok(Some(format!("{} :={proof}", statement.implication(name))))
    }

    fn refuted(&mut self, name: &str, query: &Query, position: usize) -> Result<String, Refusal> {
        if self.view.extension.is_some_and(|extension| extension.root.is_some()) {
            return refuse("its model is over a field with a root");
        }
        let model = &self.view.models[position];
        if model.size as usize * model.matrices.len() > MOST_ROWS {
            return refuse(&format!("the matrices of its model have over {MOST_ROWS} rows in all"));
        }
        let statement = match self.about_monoids(&query.polynomial) {
            Some(statement) => statement,
            None => self.about_rings(&query.polynomial)?,
        };
        let proof = self.models.refute(&statement, position);
        self.library.insert(Part::Models);
        let point = self.models.point_text(&statement);
        let at = if point.is_empty() { point } else { format!(", at {point}") };
        let denial = statement.denial(name, self.models.is_torsion_free(&statement));
        Ok(format!("-- The counterexample is model {}{at}.\n{denial} :={proof}", position + 1))
    }

    /// That all the relations imply a query, if it and they equate words.
    fn about_monoids(&self, query: &Polynomial) -> Option<Statement<'a>> {
        let conclusion = Structure::Monoid.equation(&self.paths.sides(query)?);
        let hypotheses = self.word_hypotheses(self.relations())?;
        let statement = Statement { hypotheses, ..self.statement(Structure::Monoid, conclusion) };
        (self.of_words == Structure::Monoid).then_some(statement)
    }

    /// That all the relations imply a query, with all that the field could give.
    fn about_rings(&self, query: &Polynomial) -> Result<Statement<'a>, Error> {
        let modulus = self.scalars.modulus.iter().map(|_| Assumption::Modulus);
        let conditions = (0..self.scalars.conditions.len()).map(Assumption::Condition);
        Ok(Statement {
            has_parameters: self.scalars.parameters > 0,
            hypotheses: self.hypotheses(modulus.chain(conditions).chain(self.relations()))?,
            ..self.statement(
                Structure::Ring,
                equation(self.algebra, &self.scalars.stated(query)?.poly),
            )
        })
    }

    fn statement(&self, structure: Structure, conclusion: Equation) -> Statement<'a> {
        Statement {
            names: self.names,
            structure,
            has_parameters: false,
            more_letters: BTreeSet::new(),
            divisor: BigUint::one(),
            hypotheses: Vec::new(),
            conclusion,
        }
    }

    fn relations(&self) -> impl Iterator<Item = Assumption> + use<'a> {
        let generators = self.algebra.problem().generators.iter().enumerate();
        generators.filter(|it| !it.1.is_empty()).map(|it| Assumption::Relation(it.0))
    }

    fn hypotheses(
        &self,
        assumptions: impl IntoIterator<Item = Assumption>,
    ) -> Result<Vec<(Assumption, Hypothesis)>, Error> {
        let hypothesis = |assumption| {
            let zero = match assumption {
                Assumption::Modulus => self.scalars.modulus.clone().unwrap_or_default(),
                Assumption::Relation(position) => {
                    self.scalars.stated(&self.algebra.problem().generators[position])?.poly
                }
                Assumption::Condition(position) => {
                    let condition = Formula::scalar(&self.scalars.conditions[position]);
                    return Ok((assumption, Hypothesis::Cancels(condition)));
                }
            };
            Ok((assumption, Hypothesis::Equal(equation(self.algebra, &zero))))
        };
        assumptions.into_iter().map(hypothesis).collect()
    }

    /// `None` unless each is a relation that equates two words.
    fn word_hypotheses(
        &self,
        assumptions: impl IntoIterator<Item = Assumption>,
    ) -> Option<Vec<(Assumption, Hypothesis)>> {
        let hypothesis = |assumption| {
            let Assumption::Relation(position) = assumption else { return None };
            let sides = self.paths.sides(&self.algebra.problem().generators[position])?;
            Some((assumption, Hypothesis::Equal(self.of_words.equation(&sides))))
        };
        assumptions.into_iter().map(hypothesis).collect()
    }
}

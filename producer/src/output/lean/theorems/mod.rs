//! Which theorem each answer gets.

mod denials;
mod members;

use super::Refusal;
use super::evaluated::{self, Coding};
use super::formula::Formula;
use super::integral::Scalars;
use super::lemmas::Assumption;
use super::library::Part;
use super::models::Models;
use super::names::Names;
use super::paths::Paths;
use super::statement::{Equation, Hypothesis, Statement, Structure, equation};
use super::sums::Sums;
use crate::algebra::Algebra;
use crate::algebra::conventions::marks::{ADJOINT, binomial, pairs};
use crate::error::Error;
use num_bigint::BigUint;
use num_traits::One;
use sigcert_format::monoid::Monoid;
use sigcert_format::{Answered, Confluence, Query, View, Word};
use std::collections::BTreeSet;

pub struct Theorems<'a> {
    algebra: &'a Algebra,
    view: View<'a>,
    names: &'a Names,
    scalars: &'a Scalars<'a>,
    is_group: bool,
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
            is_group: monoid.as_ref().is_some_and(Monoid::is_group),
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
        let text = match (self.lone_word(query), query.member) {
            (Some(word), _) => self.about_word(&name, word, query)?,
            (None, Some(true)) => self.member(&name, query)?,
            (None, Some(false)) => self.refuted(&name, &query.polynomial, refuter)?,
            (None, None) => return refuse("it is not decided"),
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

    /// The word of a query that asks whether a word of a group is trivial.
    fn lone_word<'q>(&self, query: &'q Query) -> Option<&'q Word> {
        let (word, value) = query.polynomial.first_key_value()?;
        let is_of_group = word.iter().all(|&it| usize::from(it) < self.algebra.variables().len());
        let is_lone = query.polynomial.len() == 1 && value.is_one() && !word.is_empty();
        (self.is_group && is_of_group && is_lone).then_some(word)
    }

    /// That the word is 1, or need not be. That it is not 0 goes without saying.
    fn about_word(&mut self, name: &str, word: &Word, query: &Query) -> Result<String, Refusal> {
        let equation = &binomial(self.algebra.field(), word.clone(), Word::new());
        let mut answers = self.view.answers().filter(|answer| answer.query.member.is_some());
        match answers.find(|answer| answer.query.polynomial == *equation) {
            Some(same) if same.query.member == Some(true) => self.member(name, same.query),
            Some(same) => self.refuted(name, equation, same.refuter),
            None if query.remainder.words == [0] => {
                let text = self.by_path(name, [word.clone(), Word::new()], query)?;
                text.map_or_else(|| refuse("ask it as an equation, with = 1"), Ok)
            }
            None if self.view.certificate.confluence == Confluence::Complete => {
                self.refuted(name, equation, None)
            }
            None => refuse("the certificate does not answer the equation that the word is 1"),
        }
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

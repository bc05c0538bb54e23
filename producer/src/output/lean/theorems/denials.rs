//! The theorem that the relations do not imply a non-member.

use super::{Theorems, refuse};
use crate::error::Error;
use crate::output::lean::lemmas::Assumption;
use crate::output::lean::library::Part;
use crate::output::lean::statement::{Statement, Structure, equation};
use crate::output::lean::{Refusal, quotient};
use sigcert_format::{Polynomial, Refuter};

/// Each row is written out, even an empty one.
const MOST_ROWS: usize = 100_000;

impl<'a> Theorems<'a> {
    pub(super) fn refuted(
        &mut self,
        name: &str,
        query: &Polynomial,
        refuter: Option<Refuter>,
    ) -> Result<String, Refusal> {
        let (model, description) = self.counterexample(query, refuter)?;
        let statement = match self.about_monoids(query) {
            Some(statement) => statement,
            None => self.about_rings(query)?,
        };
        let proof = self.models.refute(&statement, &model);
        self.library.insert(Part::Models);
        let point = self.models.point_text(&statement);
        let at = if point.is_empty() { point } else { format!(", at {point}") };
        let denial = statement.denial(name, self.models.is_torsion_free(&statement));
        Ok(format!("-- The counterexample is {description}{at}.\n{denial} :={proof}"))
    }

    /// The name in Lean of a model that refutes the query, and what that model is.
    fn counterexample(
        &mut self,
        query: &Polynomial,
        refuter: Option<Refuter>,
    ) -> Result<(String, String), Refusal> {
        let Some(Refuter::Model(position)) = refuter else {
            if !quotient::refutes(self.algebra, self.view, query) {
                return refuse(&format!(
                    "a Gröbner basis shows that it does not follow, but Lean needs a model, or a \
                     quotient over Q or GF(p) of dimension at most {}",
                    quotient::MOST_DIMENSION
                ));
            }
            let name = "quotient";
            if !self.models.has(name) {
                self.models.define(name, &quotient::action(self.algebra, self.view)?);
            }
            return Ok((name.into(), "the action on the normal words".into()));
        };
        let model = &self.view.models[position];
        if self.view.extension.is_some_and(|extension| extension.root.is_some()) {
            return refuse("its model is over a field with a root");
        } else if model.size as usize * model.matrices.len() > MOST_ROWS {
            return refuse(&format!("the matrices of its model have over {MOST_ROWS} rows in all"));
        }
        let name = format!("model{}", position + 1);
        if !self.models.has(&name) {
            self.models.define(&name, model);
        }
        Ok((name, format!("model {}", position + 1)))
    }

    /// That all the relations imply a query, if it and they equate words.
    fn about_monoids(&self, query: &Polynomial) -> Option<Statement<'a>> {
        if self.of_words != Structure::Monoid {
            return None;
        }
        let conclusion = Structure::Monoid.equation(&self.paths.sides(query)?);
        let hypotheses = self.word_hypotheses(self.relations())?;
        Some(Statement { hypotheses, ..self.statement(Structure::Monoid, conclusion) })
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

    fn relations(&self) -> impl Iterator<Item = Assumption> + use<'a> {
        let generators = self.algebra.problem().generators.iter().enumerate();
        generators.filter(|it| !it.1.is_empty()).map(|it| Assumption::Relation(it.0))
    }
}

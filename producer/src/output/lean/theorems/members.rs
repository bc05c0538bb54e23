//! The theorem of a member, and which kind of proof it gets.

use super::{Theorems, refuse};
use crate::error::Error;
use crate::output::lean::library::Part;
use crate::output::lean::paths::Sides;
use crate::output::lean::statement::{Statement, Structure, equation};
use crate::output::lean::steps::{chains, combinations};
use crate::output::lean::{Refusal, evaluated};
use sigcert_format::Query;

impl Theorems<'_> {
    pub(super) fn member(&mut self, name: &str, query: &Query) -> Result<String, Refusal> {
        if let Some(goal) = self.paths.sides(&query.polynomial)
            && let Some(text) = self.by_path(name, goal, query)?
        {
            return Ok(text);
        }
        let Some(own) = &query.remainder.derivation else { return refuse("it has no derivation") };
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

    /// `None` unless the query's derivation is a path between these words.
    pub(super) fn by_path(
        &mut self,
        name: &str,
        goal: Sides,
        query: &Query,
    ) -> Result<Option<String>, Error> {
        let Some(own) = &query.remainder.derivation else { return Ok(None) };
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
}

//! Short proofs, as steps for a person to read.

pub mod chains;
pub mod combinations;

use super::formula::{Binding, Formula};
use super::lemmas::{Citing, Lemmas, Reason};
use super::statement::Statement;
use crate::algebra::plain::joined;
use std::collections::BTreeSet;

/// Beyond these a proof is no longer read, and Lean's tactics get slow.
const MOST_STEPS: usize = 60;
const LONGEST_WORD: usize = 40;

/// The lemmas of one proof, the last of which is its conclusion.
struct Outline<'a, Claim, Step> {
    statement: &'a Statement<'a>,
    lemmas: &'a Lemmas<Claim, Step>,
    derived: Vec<usize>,
}

/// The factors around a cited equation.
struct Context {
    left: Formula,
    right: Formula,
}

impl Context {
    fn is_empty(&self) -> bool {
        self.left.is_one() && self.right.is_one()
    }

    fn around(&self, middle: Formula) -> Formula {
        let factors = |side: &Formula| match side {
            Formula::Product(factors) => factors.clone(),
            one if one.is_one() => Vec::new(),
            other => vec![other.clone()],
        };
        match self.is_empty() {
            true => middle,
            false => {
                Formula::Product([factors(&self.left), vec![middle], factors(&self.right)].concat())
            }
        }
    }
}

impl<'a, Claim, Step: Citing> Outline<'a, Claim, Step> {
    fn new(
        statement: &'a Statement,
        lemmas: &'a Lemmas<Claim, Step>,
        cone: &BTreeSet<usize>,
    ) -> Self {
        let is_derived = |lemma: &usize| matches!(lemmas.list[*lemma].reason, Reason::Steps(_));
        Self { statement, lemmas, derived: cone.iter().copied().filter(is_derived).collect() }
    }

    fn name(&self, lemma: usize) -> String {
        match self.lemmas.list[lemma].reason {
            Reason::Assumed(assumption) => self.statement.name_of(assumption),
            Reason::Steps(_) => {
                let number = self.derived.partition_point(|&earlier| earlier <= lemma);
                self.statement.names.fresh(&format!("fact{number}"))
            }
        }
    }

    /// A proof that a lemma's sides are equal within a context.
    fn cite(&self, lemma: usize, is_back: bool, context: &Context) -> String {
        let cited = self.name(lemma) + if is_back { ".symm" } else { "" };
        if context.is_empty() {
            return cited;
        }
        let text = |side: &Formula| {
            (!side.is_one()).then(|| side.text(self.statement.names, Binding::Product))
        };
        let parts = [text(&context.left), Some("·".into()), text(&context.right)];
        format!("congrArg ({}) {cited}", joined(parts.into_iter().flatten(), " * "))
    }

    fn text(
        &self,
        claim: impl Fn(usize) -> String,
        proof: impl Fn(usize) -> Vec<String>,
    ) -> String {
        let mut lines = Vec::new();
        for &lemma in &self.derived {
            if Some(&lemma) == self.derived.last() {
                lines.extend(proof(lemma));
            } else {
                lines.push(format!("have {} : {} := by", self.name(lemma), claim(lemma)));
                lines.extend(proof(lemma).into_iter().map(|line| format!("  {line}")));
            }
        }
        format!(" by\n  {}", lines.join("\n  "))
    }
}

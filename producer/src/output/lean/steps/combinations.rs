//! A short sum, as the multiples of earlier equations that each lemma is the sum of.

use super::{Context, LONGEST_WORD, MOST_STEPS, Outline};
use crate::algebra::Algebra;
use crate::output::lean::formula::Formula;
use crate::output::lean::integral::{Denominator, Scalars};
use crate::output::lean::lemmas::Assumption;
use crate::output::lean::library::balanced;
use crate::output::lean::poly::Poly;
use crate::output::lean::statement::{Equation, Statement, equation};
use crate::output::lean::sums::{Summand, Sums, Vanishing};
use num_traits::One;
use sigcert_format::Letter;
use std::collections::BTreeSet;

/// In all the identities of a proof, when they are multiplied out.
const MOST_SYMBOLS: u64 = 1500;
/// A parameter counts as so many symbols, since it has to be moved past the others.
const PARAMETER_SYMBOLS: u64 = 3;

/// The lemmas of a proof, if that is short.
pub fn short_cone(sums: &Sums, scalars: &Scalars, root: usize) -> Option<BTreeSet<usize>> {
    let cone = sums.lemmas.cone(&[root], MOST_STEPS)?;
    let mut left_over = MOST_SYMBOLS;
    let mut count = |scalar: &Poly, poly: &Poly, context: usize| {
        let longest = poly.words().map(Vec::len).max().unwrap_or(0) + context;
        let degree = scalar.degree_in_parameters() + poly.degree_in_parameters();
        let in_a_term = 1 + longest as u64 + PARAMETER_SYMBOLS * degree;
        let terms = (scalar.0.len() * poly.0.len()) as u64;
        left_over = left_over.checked_sub(terms.checked_mul(in_a_term)?)?;
        (longest <= LONGEST_WORD).then_some(())
    };
    for lemma in cone.iter().map(|&lemma| &sums.lemmas.list[lemma]) {
        for Summand { scalar, left, lemma, right } in lemma.steps() {
            count(scalar, &sums.lemmas.list[*lemma].claim.poly, left.len() + right.len())?;
        }
        count(&scalars.product(&lemma.claim.scale).ok()?, &lemma.claim.poly, 0)?;
    }
    Some(cone)
}

/// The letters around the steps of these lemmas.
pub fn letters(sums: &Sums, cone: &BTreeSet<usize>) -> BTreeSet<Letter> {
    let steps = cone.iter().flat_map(|&lemma| sums.lemmas.list[lemma].steps());
    steps.flat_map(|step| step.left.iter().chain(&step.right)).copied().collect()
}

pub fn proof(
    statement: &Statement,
    algebra: &Algebra,
    scalars: &Scalars,
    sums: &Sums,
    cone: &BTreeSet<usize>,
) -> String {
    let writer = Writer { outline: Outline::new(statement, &sums.lemmas, cone), algebra, scalars };
    let claim = |lemma| statement.equation_text(&writer.sides(lemma));
    writer.outline.text(claim, |lemma| writer.lines(lemma))
}

struct Writer<'a> {
    outline: Outline<'a, Vanishing, Summand>,
    algebra: &'a Algebra,
    scalars: &'a Scalars<'a>,
}

impl Writer<'_> {
    fn sides(&self, lemma: usize) -> Equation {
        equation(self.algebra, &self.outline.lemmas.list[lemma].claim.poly)
    }

    fn lines(&self, position: usize) -> Vec<String> {
        let statement = self.outline.statement;
        let lemma = &self.outline.lemmas.list[position];
        let goal = self.sides(position);
        let multiples = Vec::from_iter(lemma.steps().iter().map(|step| self.multiple(step)));
        if let [(sides, reason)] = &multiples[..]
            && *sides == goal
        {
            return vec![format!("exact {reason}")];
        }
        let mut lines = Vec::new();
        let mut names = Vec::new();
        for ((sides, reason), number) in multiples.iter().zip(1..) {
            let name = statement.names.fresh(&format!("step{number}"));
            lines.push(format!("have {name} : {} := {reason}", statement.equation_text(sides)));
            names.push(name);
        }
        lines.push("apply Sigcert.of_difference".into());
        lines.extend(self.cancellations(&lemma.claim));
        let nothing = format!("(Sigcert.nothing {})", statement.carrier());
        let sum = balanced("Sigcert.both", &names, " ").unwrap_or(nothing);
        lines.push(format!("apply Sigcert.of_sum {sum}"));
        let in_steps = multiples.into_iter().flat_map(|multiple| multiple.0);
        let formulas = in_steps.chain(goal).chain(self.factors(&lemma.claim.scale));
        lines.push(format!("multiply_out [{}]", self.moves(formulas).join(", ")));
        lines
    }

    /// The equation of a step, and its proof.
    fn multiple(&self, step: &Summand) -> (Equation, String) {
        let (is_back, size) = step.scalar.clone().sign_and_size();
        let left = Formula::product([Formula::scalar(&size), Formula::word(&step.left)]);
        let context = Context { left, right: Formula::word(&step.right) };
        let mut sides = self.sides(step.lemma).map(|side| context.around(side));
        sides.rotate_left(is_back.into());
        (sides, self.outline.cite(step.lemma, is_back, &context))
    }

    /// Tactics that multiply the goal by the scale.
    fn cancellations(&self, claim: &Vanishing) -> Vec<String> {
        let statement = self.outline.statement;
        let name = |condition| statement.name_of(Assumption::Condition(condition));
        let mut lines =
            Vec::from_iter(claim.scale.factors().map(|it| format!("apply {}", name(it))));
        let number = &claim.scale.number;
        if let Some(cancel) = statement.cancel().filter(|_| !number.is_one()) {
            // The theorem's divisor is a multiple of the lemma's.
            let exponent = claim.exponent();
            lines.push(format!(
                "apply Sigcert.cancel_divisor {cancel} {number} {exponent} (by decide +kernel)"
            ));
        }
        lines
    }

    fn factors(&self, scale: &Denominator) -> impl Iterator<Item = Formula> {
        let conditions = scale.factors().map(|it| Formula::scalar(&self.scalars.conditions[it]));
        conditions.chain([Formula::Number(scale.number.magnitude().clone())])
    }

    /// Rules that move each parameter left, past the letters, the numbers and later parameters.
    fn moves(&self, formulas: impl Iterator<Item = Formula>) -> Vec<String> {
        let statement = self.outline.statement;
        let mut numbers = BTreeSet::new();
        let mut letters = BTreeSet::new();
        for formula in formulas {
            formula.note_numbers(&mut numbers);
            formula.note_letters(&mut letters);
        }
        let numbers = numbers.into_iter().filter(|number| number.bits() > 1).map(Formula::Number);
        let mut passed = Vec::from_iter(letters.into_iter().map(Formula::Letter).chain(numbers));
        let mut rules = Vec::new();
        for parameter in (0..statement.parameters().len()).rev() {
            let central = statement.central(parameter);
            let factors = passed.iter().map(|factor| statement.text_of(factor));
            rules.extend(factors.map(|factor| format!("Sigcert.moves_left {central} {factor}")));
            passed.push(Formula::Parameter(parameter));
        }
        rules
    }
}

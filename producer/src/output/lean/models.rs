//! Refutations, as data for the evaluator `Models` of the library.

use super::formula::{Formula, digit};
use super::integral::{Fraction, Scalars};
use super::lemmas::Assumption;
use super::library::table;
use super::poly::Poly;
use super::statement::{Hypothesis, Statement, Structure};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Zero};
use sigcert_format::{MatrixTerm, View};
use std::collections::BTreeSet;

/// The models of a document that has no root, with numbers for the parameters.
pub struct Models<'a> {
    view: View<'a>,
    scalars: &'a Scalars<'a>,
    /// A value for each parameter, at which no condition vanishes.
    point: Vec<BigInt>,
    written: BTreeSet<usize>,
    pub data: String,
}

impl<'a> Models<'a> {
    pub fn new(view: View<'a>, scalars: &'a Scalars<'a>) -> Self {
        let mut conditions = scalars.conditions.clone();
        let mut point = Vec::new();
        for parameter in 0..scalars.parameters {
            let mut value = BigInt::from(2);
            while conditions.iter().any(|it| it.at(parameter, &value).0.is_empty()) {
                value += 1;
            }
            conditions.iter_mut().for_each(|it| *it = it.at(parameter, &value));
            point.push(value);
        }
        Self { view, scalars, point, written: BTreeSet::new(), data: String::new() }
    }

    /// The proof of the statement's denial, by the model at this position.
    pub fn refute(&mut self, statement: &Statement, position: usize) -> String {
        let name = format!("model{}", position + 1);
        let model = format!("Sigcert.Models.{name}");
        let [claim, carrier, x, q, free, central, holds, fails] =
            ["claim", "R", "x", "q", "free", "central", "holds", "fails"]
                .map(|it| statement.names.fresh(it));
        let mut arguments = Vec::new();
        if statement.has_power_laws() {
            arguments.push("Lean.Grind.Semiring.pow_zero Lean.Grind.Semiring.pow_succ".into());
        }
        let parameters = 0..statement.parameters().len();
        arguments.extend(parameters.clone().map(|at| format!("({q} {at})")));
        arguments.extend(statement.letters().into_iter().map(|it| format!("({x} {})", digit(it))));
        arguments.extend(parameters.map(|at| format!("({central} {at})")));
        for (assumption, hypothesis) in &statement.hypotheses {
            let proof = format!("({holds} {model}_{})", statement.name_of(*assumption));
            arguments.push(match hypothesis {
                Hypothesis::Equal(_) => proof,
                Hypothesis::Cancels(_) => format!("(Sigcert.Models.cancel_of_inverse {proof})"),
            });
        }
        if self.written.insert(position) {
            self.write(&name, position, statement);
        }
        let [left, right] = statement.conclusion.each_ref().map(Formula::data);
        let torsion = match self.is_torsion_free(statement) {
            true => format!("\n  have := {free} inferInstance"),
            false => String::new(),
        };
        format!(
            " by\n  intro {claim}\n  have ⟨{carrier}, _, {x}, {q}, {free}, {central}, {holds}, {fails}⟩ := {model}.ring\
             {torsion}\n  apply {fails} {left} {right} (by decide +kernel)\n  exact {claim} {carrier} {}",
            arguments.join("\n    ")
        )
    }

    pub fn is_torsion_free(&self, statement: &Statement) -> bool {
        statement.structure == Structure::Ring && self.view.characteristic.prime().is_none()
    }

    /// Such as `q = 2, t = 3`.
    pub fn point_text(&self, statement: &Statement) -> String {
        let values = statement.parameters().iter().zip(&self.point);
        Vec::from_iter(values.map(|(name, value)| format!("{name} = {value}"))).join(", ")
    }

    fn write(&mut self, name: &str, position: usize, statement: &Statement) {
        let model = &self.view.models[position];
        let field =
            self.view.characteristic.prime().map_or("Rat".into(), |prime| format!("(Fin {prime})"));
        let matrices = model.matrices.iter().zip(0..);
        let matrices =
            matrices.map(|(terms, letter)| (digit(letter), self.matrix(terms, model.size)));
        // The inverses of the conditions follow the parameters.
        let inverses = self.scalars.conditions.iter().map(|it| self.at_point(it).recip());
        let values = self.point.iter().cloned().map(BigRational::from).chain(inverses);
        let mut text = format!(
            "def Models.{name} : Models.Model {field} where\n  size := {}\n  parameters := [{}]\n  matrices := {}\n\n",
            model.size,
            Vec::from_iter(values.map(|value| value.to_string())).join(", "),
            table(matrices.collect())
        );
        for (assumption, hypothesis) in &statement.hypotheses {
            let [left, right] = match (hypothesis, assumption) {
                (Hypothesis::Cancels(scalar), Assumption::Condition(at)) => {
                    let inverse = Formula::Parameter(self.point.len() + at);
                    [
                        Formula::Product(vec![inverse, scalar.clone()]).data(),
                        Formula::number(1).data(),
                    ]
                }
                _ => [0, 1].map(|side| hypothesis.formulas()[side].data()),
            };
            let label = statement.name_of(*assumption);
            text += &format!(
                "theorem Models.{name}_{label} : {name}.equates {left} {right} := by decide +kernel\n"
            );
        }
        self.data += &(text + "\n");
    }

    fn matrix(&self, terms: &[MatrixTerm], size: u32) -> String {
        let mut rows = vec![Vec::new(); size as usize];
        for term in terms {
            let diagonal = i64::from(term.column) - i64::from(term.row);
            let place = diagonal + i64::from(term.power) * i64::from(size);
            rows[term.row as usize].push(format!("({place}, {})", self.value(&term.coefficient)));
        }
        let rows = rows.into_iter().map(|row| format!("[{}]", row.join(", ")));
        format!("\n    {}", table(rows.enumerate().collect()))
    }

    fn value(&self, number: &BigRational) -> BigRational {
        if let Some(prime) = self.view.characteristic.prime() {
            return number.numer().mod_floor(&prime.into()).into();
        }
        let Fraction { numerator, denominator } = self.scalars.fraction(number);
        let powers = denominator.conditions.iter();
        let powers = powers
            .map(|(&at, &power)| Pow::pow(self.at_point(&self.scalars.conditions[at]), power));
        let below = powers.fold(BigRational::one(), |product, power| product * power);
        self.at_point(&numerator) / (below * denominator.number)
    }

    fn at_point(&self, scalar: &Poly) -> BigRational {
        let values = self.point.iter().enumerate();
        let number =
            values.fold(scalar.clone(), |rest, (parameter, value)| rest.at(parameter, value));
        number.as_number().cloned().unwrap_or_else(BigInt::zero).into()
    }
}

//! Refutations, as data for the evaluator `Models` of the library.

use super::formula::{Formula, digit};
use super::integral::{Fraction, Scalars};

use super::library::table;
use super::poly::Poly;
use super::statement::{Equation, Hypothesis, Statement, Structure};
use crate::algebra::plain::joined;
use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Zero};
use sigcert_format::{MatrixTerm, Model, View};
use std::collections::BTreeSet;

/// The models of a document that has no root, with numbers for the parameters.
pub struct Models<'a> {
    view: View<'a>,
    scalars: &'a Scalars<'a>,
    /// A value for each parameter, at which no condition vanishes.
    point: Vec<BigInt>,
    defined: BTreeSet<String>,
    equations: HashMap<String, usize>,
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
        Self {
            view,
            scalars,
            point,
            defined: BTreeSet::new(),
            equations: HashMap::default(),
            data: String::new(),
        }
    }

    /// The proof of the statement's denial, by a model that is defined.
    pub fn refute(&mut self, statement: &Statement, model: &str) -> String {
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
        // The conditions are stated in their order, and their inverses follow the parameters.
        let mut inverse = self.point.len();
        for (_, hypothesis) in &statement.hypotheses {
            arguments.push(match hypothesis {
                Hypothesis::Equal(sides) => format!("({holds} {})", self.proved(model, sides)),
                Hypothesis::Cancels(condition) => {
                    let product =
                        Formula::Product(vec![Formula::Parameter(inverse), condition.clone()]);
                    inverse += 1;
                    let is_one = self.proved(model, &[product, Formula::number(1)]);
                    format!("(Sigcert.Models.cancel_of_inverse ({holds} {is_one}))")
                }
            });
        }
        let [left, right] = statement.conclusion.each_ref().map(Formula::data);
        let mut lines = vec![
            format!("intro {claim}"),
            format!(
                "have ⟨{carrier}, _, {x}, {q}, {free}, {central}, {holds}, {fails}⟩ := Sigcert.{model}.ring"
            ),
        ];
        lines.extend(
            self.is_torsion_free(statement).then(|| format!("have := {free} inferInstance")),
        );
        lines.push(format!("apply {fails} {left} {right} (by decide +kernel)"));
        lines.push(format!("exact {claim} {carrier} {}", arguments.join("\n    ")));
        format!(" by\n  {}", lines.join("\n  "))
    }

    pub fn is_torsion_free(&self, statement: &Statement) -> bool {
        statement.structure == Structure::Ring && self.view.characteristic.prime().is_none()
    }

    /// Such as `q = 2, t = 3`.
    pub fn point_text(&self, statement: &Statement) -> String {
        let values = statement.parameters().iter().zip(&self.point);
        joined(values.map(|(name, value)| format!("{name} = {value}")), ", ")
    }

    pub fn has(&self, name: &str) -> bool {
        self.defined.contains(name)
    }

    pub fn define(&mut self, name: &str, model: &Model) {
        self.defined.insert(name.into());
        let prime = self.view.characteristic.prime();
        let field = prime.map_or("Rat".into(), |prime| format!("(Fin {prime})"));
        let matrices = model.matrices.iter().zip(0..);
        let matrices =
            matrices.map(|(terms, letter)| (digit(letter), self.matrix(terms, model.size)));
        let inverses = self.scalars.conditions.iter().map(|it| self.at_point(it).recip());
        let values = self.point.iter().cloned().map(BigRational::from).chain(inverses);
        let lines = [
            format!("noncomputable def {name} : Models.Model {field} where"),
            format!("size := {}", model.size),
            format!("parameters := [{}]", joined(values, ", ")),
            format!("matrices := {}\n\n", table(matrices.collect())),
        ];
        self.data += &lines.join("\n  ");
    }

    /// The name of the theorem that an equation holds in a model. Queries share it.
    fn proved(&mut self, model: &str, [left, right]: &Equation) -> String {
        let next = self.equations.len();
        let claim = format!("{model}.equates {} {}", left.data(), right.data());
        let number = self.equations.entry(claim).or_insert_with_key(|claim| {
            self.data += &format!("theorem equation{next} : {claim} := by decide +kernel\n\n");
            next
        });
        format!("Sigcert.equation{number}")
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

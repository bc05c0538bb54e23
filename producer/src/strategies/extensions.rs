//! The extensions of Q that documents are drawn over, and the elements that problems use.

use super::cases::Case;
use crate::algebra::Algebra;
use crate::algebra::field::Field;
use num_rational::BigRational;
use num_traits::{One, Signed};
use proptest::prelude::*;
use proptest::sample::select;

/// The settings of a problem file, with what `A` and `B` stand for in `ELEMENTS`.
const SETTINGS: [(&str, [&str; 2]); 10] = [
    ("parameters: q", ["q", "q"]),
    ("parameters: q", ["q", "(-q)"]),
    ("parameters: q, t", ["q", "t"]),
    ("parameters: q, t", ["t", "q"]),
    ("root: w^2 + 1 = 0", ["w", "w"]),
    ("root: w^2 + w + 1 = 0", ["w", "w^2"]),
    ("root: 2w^3 - 3 = 0", ["w", "w^2"]),
    ("root: w^2 + 1 = 0\nparameters: q", ["(q - w)", "q"]),
    ("root: w^2 + w + 1 = 0\nparameters: q, t", ["(w*q)", "t"]),
    ("root: 2w^3 - 3 = 0\nparameters: q", ["w", "(q + w)"]),
];

/// They vanish, or have poles, at the small values that an oracle tries.
const ELEMENTS: [&str; 10] =
    ["A", "B", "-A", "A + 1", "B - 1", "1/A", "A*B - 2", "(A - 2)/(B + 1)", "A/2 + B", "-3"];

/// How to turn a case over Q into one over an extension.
#[derive(Clone, Debug)]
pub(super) struct Extending {
    setting: (&'static str, [&'static str; 2]),
    elements: [&'static str; 5],
}

pub(super) fn extendings() -> impl Strategy<Value = Extending> {
    (select(SETTINGS.to_vec()), prop::array::uniform5(select(ELEMENTS.to_vec())))
        .prop_map(|(setting, elements)| Extending { setting, elements })
}

impl Extending {
    /// Equal fractions become equal elements, so a query that repeats a generator is still a member.
    pub fn apply(&self, case: &mut Case) -> Field {
        let (line, [a, b]) = self.setting;
        let algebra = Algebra::parse(format!("x\n{line}\nx"), &Default::default())
            .expect("the settings are well formed");
        let field = algebra.field().clone();
        let elements = self.elements.map(|text| {
            let text = text.replace('A', a).replace('B', b);
            let constant = algebra.parse_polynomial(&text).expect("the elements are well formed");
            constant[&Vec::new()].clone()
        });
        let mut seen: Vec<BigRational> = Vec::new();
        let polynomials = case.problem.generators.iter_mut().chain(&mut case.queries);
        for value in polynomials.flat_map(|polynomial| polynomial.values_mut()) {
            if !value.abs().is_one() {
                let known = seen.iter().position(|earlier| earlier == value);
                let position = known.unwrap_or(seen.len());
                seen.extend(known.is_none().then(|| value.clone()));
                *value = elements[position % elements.len()].clone();
            }
        }
        field
    }
}

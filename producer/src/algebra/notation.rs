//! Polynomials and derivations as text, over any field.

use crate::algebra::conventions::marks::{ADJOINT, INVERSE, Marks, unmarked};
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::signature::Term;
use crate::algebra::terms::{Terms, sorted};
use crate::algebra::words::Alphabet;
use sigcert_format::{self as format, Letter, Polynomial, Problem, Structure, sum_text};

/// Writes in a valid problem's variables, and a field's parameters.
#[derive(Clone, Copy, Debug)]
pub struct Notation<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) field: &'a Field,
    pub(crate) structure: Structure,
    pub(crate) parameters: &'a [String],
    spelling: Spelling,
}

/// How marked names are written. The default is as the plain syntax has them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spelling {
    /// `a__inv` is written `a^-1`.
    shows_inverses: bool,
    /// `s'[1]` is written `s[1]'`.
    shows_adjoints: bool,
}

impl Spelling {
    pub fn of(marks: &Marks) -> Self {
        Self {
            shows_inverses: !marks.inverses.is_empty(),
            shows_adjoints: !marks.adjoints.is_empty(),
        }
    }
}

impl<'a> Notation<'a> {
    pub(crate) fn new(
        problem: &'a Problem,
        field: &'a Field,
        structure: Structure,
        spelling: Spelling,
    ) -> Self {
        Self { problem, field, structure, parameters: field.parameters(), spelling }
    }

    /// The same with the names of the plain syntax, such as `a__inv` for `a^-1`.
    pub fn with_plain_names(self) -> Self {
        Self { spelling: Spelling::default(), ..self }
    }

    /// The same for other names of the variables and the parameters.
    pub(crate) fn renamed(self, problem: &'a Problem, parameters: &'a [String]) -> Self {
        Self { problem, parameters, ..self.with_plain_names() }
    }

    /// The name that a letter is written with, and whether the letter is the inverse of that.
    pub(crate) fn base(&self, name: &str) -> (String, bool) {
        let inverted = unmarked(name, INVERSE).filter(|_| self.spelling.shows_inverses);
        let base = inverted.as_deref().unwrap_or(name);
        let unprimed = unmarked(base, ADJOINT).filter(|_| self.spelling.shows_adjoints);
        (unprimed.map_or_else(|| base.into(), |name| name + ADJOINT), inverted.is_some())
    }

    pub(crate) fn power(&self, name: &str, exponent: usize) -> String {
        match self.base(name) {
            (base, true) => format!("{base}^-{exponent}"),
            (base, false) if exponent == 1 => base,
            (base, false) => format!("{base}^{exponent}"),
        }
    }

    /// The variables, smallest first, such as `a` and `a^-1`.
    pub fn variables(&self) -> Vec<String> {
        self.problem.variables.iter().map(|name| self.power(name, 1)).collect()
    }

    /// A signature such as `x*[1]*y`. The generator counts from 0 here and from 1 in the text.
    pub fn signature(&self, left: &[Letter], generator: usize, right: &[Letter]) -> String {
        let parts = [self.word(left), format!("[{}]", generator + 1), self.word(right)];
        parts.into_iter().filter(|part| part != "1").collect::<Vec<_>>().join("*")
    }

    fn coefficient(&self, value: Coefficient) -> format::Coefficient {
        self.field.factors_in(self.parameters, value)
    }

    /// A word such as `x*y^2`, or `1`.
    pub fn word(&self, word: &[Letter]) -> String {
        if self.spelling == Spelling::default() {
            return self.problem.word_text(word);
        }
        let power = |run: &[Letter]| {
            Some(self.power(self.problem.variables.get(usize::from(run[0]))?, run.len()))
        };
        let factors: Vec<_> = word.chunk_by(Letter::eq).filter_map(power).collect();
        if factors.is_empty() { "1".into() } else { factors.join("*") }
    }

    pub(crate) fn terms<'w>(
        &self,
        terms: impl IntoIterator<Item = (&'w [Letter], Coefficient)>,
    ) -> String {
        sum_text(terms.into_iter().map(|(word, value)| (self.coefficient(value), self.word(word))))
    }

    /// Leading term first.
    pub fn polynomial(&self, polynomial: &Polynomial) -> String {
        self.terms(self.sorted(polynomial))
    }

    pub(crate) fn sorted<'p>(&self, polynomial: &'p Polynomial) -> Terms<'p> {
        sorted(&Alphabet::new(self.problem, self.structure), polynomial)
    }

    /// The order of the variables, such as `x < y << z`.
    pub fn order(&self) -> String {
        let blocks = self.problem.blocks.clone();
        self.structure.order_text(&Problem {
            variables: self.variables(),
            blocks,
            ..Problem::default()
        })
    }

    /// A sum such as `x*[1] - 1/2*[2]*y`, where `[i]` is generator `i`, counted from 1.
    pub fn derivation(&self, terms: &[Term]) -> String {
        sum_text(terms.iter().map(|Term { coefficient, left, generator, right }| {
            let multiple = self.signature(left, *generator, right);
            (self.coefficient(Coefficient::numbered(coefficient.clone())), multiple)
        }))
    }
}

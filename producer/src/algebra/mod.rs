//! What the algebra is, and how to compute in it: the layer that all others rest on.

pub mod budget;
pub mod combination;
pub mod conventions;
pub mod digits;
pub mod equation;
pub mod evaluation;
pub mod field;
pub mod model;
pub mod notation;
pub mod plain;
pub mod presentation;
pub mod primes;
pub mod restated;
pub mod signature;
pub mod stopping;
pub mod terms;
pub mod words;

use crate::error::Error;
use combination::Combination;
use conventions::Conventions;
use field::Field;
use notation::{Notation, Spelling};
use presentation::Presentation;
use sigcert_checker::Extent;
use sigcert_format::{Document, Letter, Polynomial, Problem, Structure};
use std::fmt;
use std::sync::{Arc, OnceLock};
use words::Alphabet;

/// A free algebra over a field, with its order and its relations, and the notation for its elements.
///
/// It is valid and cannot be changed, and its clones share all that has been worked out about it.
/// The numbers in a [`Polynomial`] stand for elements of its [`field`](Self::field).
///
/// ```
/// let plane = sigcert::Algebra::parse("x, y\nparameters: q\ny*x = q*x*y", &Default::default())?;
/// let [left, right] = [plane.parse_polynomial("x + q")?, plane.parse_polynomial("x - q")?];
/// let product = plane.product(&left, &right)?;
/// assert_eq!(plane.notation().polynomial(&product), "x^2 - q^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Algebra(Arc<Parts>);

/// Each of the others takes a pass over the presentation, and is worked out when it is first needed.
struct Parts {
    presentation: Presentation,
    alphabet: OnceLock<Alphabet>,
    is_homogeneous: OnceLock<bool>,
    conventions: OnceLock<Conventions>,
}

impl fmt::Debug for Algebra {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_tuple("Algebra").field(self.presentation()).finish()
    }
}

impl Algebra {
    /// Refuses a presentation that has no meaning. Over GF(p) its coefficients are reduced.
    pub fn new(mut presentation: Presentation) -> Result<Self, Error> {
        presentation.validate()?;
        for relation in &mut presentation.problem.generators {
            *relation = presentation.field.admit(std::mem::take(relation))?;
        }
        Ok(Self::unvalidated(presentation))
    }

    /// What a document is about. The document's numbers keep their meaning in it.
    ///
    /// A document does not keep the notation of its problem file, so that is worked out from the
    /// names and the relations, as far as they show it.
    pub fn of(document: &Document) -> Result<Self, Error> {
        Self::of_run(document, None)
    }

    /// The same for a document that was made from `source`, whose notation it keeps.
    pub(crate) fn of_run(document: &Document, source: Option<&Self>) -> Result<Self, Error> {
        let written = source.and_then(|source| source.presentation().written.clone());
        let presentation = Presentation { written, ..Presentation::stated_in(document)? };
        presentation.validate()?;
        Ok(Self::unvalidated(presentation))
    }

    /// For a presentation that is known to be valid, or that will be checked before it is used.
    pub(crate) fn unvalidated(presentation: Presentation) -> Self {
        Self(Arc::new(Parts {
            presentation,
            alphabet: OnceLock::new(),
            is_homogeneous: OnceLock::new(),
            conventions: OnceLock::new(),
        }))
    }

    /// The same with these degrees for the variables, smallest first. A module's generators keep theirs.
    pub fn with_weights(&self, weights: &[u32]) -> Result<Self, Error> {
        let mut changed = self.presentation().clone();
        changed.problem.weights.splice(..self.variables().len(), weights.iter().copied());
        Self::new(changed)
    }

    /// Its parts. To change one, give a changed clone to [`new`](Self::new).
    pub fn presentation(&self) -> &Presentation {
        &self.0.presentation
    }

    /// The letters, their order and the relations.
    pub fn problem(&self) -> &Problem {
        &self.presentation().problem
    }

    /// What the coefficients are in.
    pub fn field(&self) -> &Field {
        &self.presentation().field
    }

    /// A wreath order or a module.
    pub fn structure(&self) -> Structure {
        self.presentation().structure
    }

    /// The names of the letters that are not the generators of a module.
    pub fn variables(&self) -> &[String] {
        &self.problem().variables[..self.structure().generators(self.problem()).start.into()]
    }

    /// What prints its polynomials.
    pub fn notation(&self) -> Notation<'_> {
        let Presentation { problem, field, structure, .. } = self.presentation();
        Notation::new(problem, field, *structure, Spelling::of(&self.conventions().marks))
    }

    /// Where the text that it was read from has a second reading, which was not taken.
    pub fn notes(&self) -> &[String] {
        &self.conventions().notes
    }

    /// The sum `a + b`. The relations are not applied.
    pub fn sum(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, Error> {
        Ok(self.element(a)?.plus(self.field(), self.element(b)?)?.into_numbers())
    }

    /// The difference `a - b`. The relations are not applied.
    pub fn difference(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, Error> {
        Ok(self.element(a)?.minus(self.field(), self.element(b)?)?.into_numbers())
    }

    /// The product `a*b`. The relations are not applied, and nothing limits its size.
    pub fn product(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, Error> {
        Ok(self.element(a)?.times(self.field(), &self.element(b)?)?.into_numbers())
    }

    /// A polynomial of another algebra with the same variables and field, as one of this.
    pub fn adopt(&self, other: &Self, polynomial: &Polynomial) -> Result<Polynomial, Error> {
        self.presentation().adopt(other.presentation(), polynomial)
    }

    /// A caller's polynomial, to compute with.
    pub(crate) fn element(&self, polynomial: &Polynomial) -> Result<Combination, Error> {
        if !self.problem().admits(polynomial) {
            return Err(Error::Options(format!("the polynomial {MALFORMED}")));
        }
        self.field().admit(polynomial.clone()).map(Combination::numbered)
    }

    /// Whether a polynomial lies in the ideal, by the words of its remainder modulo a basis of this
    /// extent. A homogeneous ideal holds each homogeneous part of its members, the lowest included.
    pub(crate) fn membership<'w>(
        &self,
        remainder: impl Iterator<Item = &'w [Letter]>,
        extent: Extent,
    ) -> Option<bool> {
        match (remainder.map(|word| self.alphabet().degree(word)).min(), extent) {
            (None, _) => Some(true),
            (Some(_), Extent::Complete) => Some(false),
            (Some(lowest), Extent::UpToDegree(top)) => (lowest <= top).then_some(false),
            (Some(_), Extent::Partial) => None,
        }
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.0.alphabet.get_or_init(|| Alphabet::new(self.problem(), self.structure()))
    }

    /// Whether the words of each relation have one degree.
    pub(crate) fn is_homogeneous(&self) -> bool {
        let has_one_degree = |relation: &Polynomial| {
            let mut degrees = relation.keys().map(|word| self.alphabet().degree(word));
            degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
        };
        *self.0.is_homogeneous.get_or_init(|| self.problem().generators.iter().all(has_one_degree))
    }

    pub(crate) fn conventions(&self) -> &Conventions {
        self.0.conventions.get_or_init(|| self.presentation().conventions())
    }

    /// The free algebra with the same letters, order and field.
    pub(crate) fn without_relations(&self) -> Self {
        let Problem { variables, weights, blocks, side, generators: _ } = self.problem();
        let free = Problem {
            variables: variables.clone(),
            weights: weights.clone(),
            blocks: blocks.clone(),
            side: *side,
            generators: Vec::new(),
        };
        Self::unvalidated(self.presentation().with_problem(free))
    }

    /// With the letters at these positions, smallest first. The weights go with their variables.
    pub(crate) fn permuted(&self, order: &[Letter]) -> Self {
        let problem = self.problem();
        let mut position = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&old, new)| position[usize::from(old)] = new);
        let rename = |generator: &Polynomial| {
            let word =
                |word: &[Letter]| word.iter().map(|&old| position[usize::from(old)]).collect();
            generator.iter().map(|(old, coefficient)| (word(old), coefficient.clone())).collect()
        };
        let permuted = Problem {
            variables: order
                .iter()
                .map(|&old| problem.variables[usize::from(old)].clone())
                .collect(),
            weights: order.iter().map(|&old| problem.weights[usize::from(old)]).collect(),
            blocks: problem.blocks.clone(),
            side: problem.side,
            generators: problem.generators.iter().map(rename).collect(),
        };
        Self::unvalidated(self.presentation().with_problem(permuted))
    }

    /// The same in the notation of a file, or else in that which its relations show. The file must
    /// have the same relations, but its variables may have another order and other weights.
    #[doc(hidden)]
    pub fn with_notation_of(&self, file: Option<&Self>) -> Result<Self, Error> {
        let Some(file) = file else {
            let unwritten = Presentation { written: None, ..self.presentation().clone() };
            return Ok(Self::unvalidated(unwritten));
        };
        let theirs = &file.problem().variables;
        let letters: foldhash::HashMap<_, _> = theirs.iter().zip(0..=Letter::MAX).collect();
        let order = self.problem().variables.iter().map(|name| letters.get(name).copied());
        let order = order.collect::<Option<Vec<_>>>().filter(|order| order.len() == theirs.len());
        let is_same = |order: Vec<Letter>| {
            let file = file.permuted(&order);
            let adopted = file.problem().generators.iter().map(|it| self.adopt(&file, it).ok());
            let printed = |relation: &Polynomial| self.notation().polynomial(relation);
            let own = self.problem().generators.iter().map(|it| Some(printed(it)));
            adopted.map(|it| it.as_ref().map(printed)).eq(own)
        };
        match order.is_some_and(is_same) {
            true => Ok(self.written_as(file)),
            false => Err(Error::Options("the notation is that of another problem".into())),
        }
    }

    /// The same, written as `other` is. The two state one problem.
    pub(crate) fn written_as(&self, other: &Self) -> Self {
        let written = other.presentation().written.clone();
        Self::unvalidated(Presentation { written, ..self.presentation().clone() })
    }
}

/// What is wrong with a polynomial that a problem does not admit.
pub const MALFORMED: &str = "has an undeclared letter, a zero term or a bad denominator";

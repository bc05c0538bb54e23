//! A problem with all that is needed to read it.

use crate::combination::Combination;
use crate::error::Error;
use crate::field::Field;
use crate::input::Scope;
use crate::options::Options;
use crate::output::Notation;
use sigcert_format::{Document, Polynomial, Problem, Side, Structure, Word};

/// What a problem file says, or what a document is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Presentation {
    /// The variables and the relations.
    pub problem: Problem,
    /// What their coefficients are in.
    pub field: Field,
    /// A wreath order or a module.
    pub structure: Structure,
    /// The file's `let` names, which queries may use.
    pub(crate) scope: Scope,
}

impl From<Problem> for Presentation {
    fn from(problem: Problem) -> Self {
        Self {
            problem,
            field: Field::default(),
            structure: Structure::default(),
            scope: Scope::default(),
        }
    }
}

impl Presentation {
    /// The document's numbers keep their meaning in its field.
    pub fn of(document: &Document) -> Result<Self, Error> {
        let problem = document.certificate.problem.clone();
        let presentation =
            Self { field: Field::of(document)?, structure: document.structure, ..problem.into() };
        crate::prove::validate(&presentation.problem, &presentation.options(Options::default()))?;
        Ok(presentation)
    }

    /// The options, with this field and structure.
    pub fn options(&self, options: Options) -> Options {
        Options { field: self.field.clone(), structure: self.structure, ..options }
    }

    /// A polynomial of another presentation with the same variables and field, over this one's field.
    pub fn adopt(&self, other: &Self, polynomial: &Polynomial) -> Result<Polynomial, Error> {
        let declared = |it: &Self| (it.field.to_string(), it.field.root());
        if self.problem.variables != other.problem.variables || declared(self) != declared(other) {
            return Err(Error::Options("the polynomial is of another algebra".into()));
        }
        let adopted =
            |(word, value)| Ok((word, self.field.adopt(&other.field, value)?.into_number()));
        Combination::numbered(polynomial.clone()).into_iter().map(adopted).collect()
    }

    /// What prints polynomials in its variables.
    pub fn notation(&self) -> Notation<'_> {
        Notation::new(&self.problem, &self.field, self.structure)
    }
}

pub(crate) const MIXED: &str = "belongs neither to the algebra nor to the module: each term needs one \
    generator of the module, first in a right module and last in a left one";

/// Whether some word has a generator of the module, and not every word has one in its place.
pub(crate) fn is_mixed(problem: &Problem, structure: Structure, polynomial: &Polynomial) -> bool {
    let Some(module) = structure.module else { return false };
    let first = structure.generators(problem).start;
    let count = |word: &Word| word.iter().filter(|&&letter| letter >= first).count();
    let is_in_place = |word: &Word| {
        let end = if module.side == Side::Right { word.first() } else { word.last() };
        count(word) == 1 && end >= Some(&first)
    };
    polynomial.keys().any(|word| count(word) > 0) && !polynomial.keys().all(is_in_place)
}

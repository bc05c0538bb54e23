//! What a problem file declares beyond its plain problem: the notation that its queries are read
//! in and its results are printed in. No certificate holds it, and no proof rests on it.

mod conjugation;
mod guess;
pub mod marks;
pub mod quiver;

pub use conjugation::{Conjugation, Unconjugated};

use crate::algebra::combination::Combination;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::presentation::Presentation;
use foldhash::HashMap;
use marks::Marks;
use quiver::Quiver;
use sigcert_format::{Letter, Side};

/// What the relations present.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Object {
    #[default]
    Algebra,
    Semigroup,
    Monoid,
    Group,
}

/// How sure it is that the problem has adjoints.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Evidence {
    #[default]
    Declared,
    /// It has letters with primes, and repeats the relations that are their own adjoints.
    Strong,
    /// It shows one of the two. That does not give a prime on a lone letter a meaning.
    Weak,
}

#[derive(Clone, Debug, Default)]
pub struct Conventions {
    pub object: Object,
    /// A relation of a monoid or a semigroup names its zero.
    pub has_zero: bool,
    pub marks: Marks,
    pub adjoints: Evidence,
    pub conjugation: Conjugation,
    pub quiver: Option<Quiver>,
    /// The names that `let` gave to whole numbers.
    pub numbers: Vec<(String, i64)>,
    /// Those that it gave to anything else.
    pub definitions: Vec<(String, Combination)>,
    /// Where the file has a second reading.
    pub notes: Vec<String>,
}

/// A file's conventions, with the letters and the field that they are written in.
#[derive(Debug)]
pub struct Written {
    variables: Vec<String>,
    field: Field,
    conventions: Conventions,
}

impl Written {
    pub fn new(presentation: &Presentation, conventions: Conventions) -> Self {
        let variables = presentation.problem.variables.clone();
        Self { variables, field: presentation.field.clone(), conventions }
    }

    /// The presentation may have the variables in another order, and another table of scalars. If
    /// a caller has changed more than that, only the whole numbers still have a meaning.
    pub fn carried_to(&self, presentation: &Presentation) -> Conventions {
        self.translated(presentation).unwrap_or_else(|| Conventions {
            numbers: self.conventions.numbers.clone(),
            ..Conventions::guessed(presentation)
        })
    }

    fn translated(
        &self,
        Presentation { problem, field, .. }: &Presentation,
    ) -> Option<Conventions> {
        if problem.variables.len() != self.variables.len() || !field.is_like(&self.field) {
            return None;
        }
        let letters: HashMap<_, _> = problem.variables.iter().zip(0..=Letter::MAX).collect();
        let letters = self.variables.iter().map(|name| letters.get(name).copied());
        let letters: Vec<_> = letters.collect::<Option<_>>()?;
        let letter = |old: Letter| letters[usize::from(old)];
        let scalar = |old: &Coefficient| field.adopt(&self.field, old.clone()).ok();
        let definition = |(name, value): &(String, Combination)| {
            let terms = value.iter().map(|(word, coefficient)| {
                Some((word.iter().copied().map(letter).collect(), scalar(coefficient)?))
            });
            Some((name.clone(), terms.collect::<Option<_>>()?))
        };
        let old = &self.conventions;
        Some(Conventions {
            marks: old.marks.renamed(&letter),
            conjugation: old.conjugation.translated(scalar)?,
            quiver: old.quiver.as_ref().map(|quiver| quiver.renamed(&letter)),
            definitions: old.definitions.iter().map(definition).collect::<Option<_>>()?,
            numbers: old.numbers.clone(),
            notes: old.notes.clone(),
            ..*old
        })
    }
}

impl Conventions {
    /// The generator of the module, if the module is that of the right cosets of a subgroup.
    pub fn subgroup(&self, presentation: &Presentation) -> Option<Letter> {
        let Presentation { problem, structure, .. } = presentation;
        let generators = structure.generators(problem);
        let is_of_cosets = structure.module?.side == Side::Right
            && generators.len() == 1
            && self.marks.is_group
            && self.marks.inverses.len() == usize::from(generators.start)
            && presentation.equates_words(false);
        is_of_cosets.then_some(generators.start)
    }
}

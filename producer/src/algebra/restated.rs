//! Another presentation of an algebra, and the way there and back.

use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::conventions::marks::binomial;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::notation::{Notation, Spelling};
use crate::algebra::presentation::Presentation;
use crate::error::Error;
use sigcert_format::{Certificate, Letter, Polynomial, Problem, Restatement, Word};

/// A variable of another presentation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    /// What it names: a variable of the algebra, or a longer word.
    pub word: Word,
    pub weight: u32,
    /// It is the smallest of a new block. The first variable is that in any case.
    pub starts_block: bool,
}

/// How an algebra is presented anew.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    /// Smallest first, without the generators of a module.
    pub variables: Vec<Variable>,
    pub wreath: bool,
    pub reversed: bool,
}

pub struct Restated {
    /// It shares the field of the algebra that it restates.
    pub algebra: Algebra,
    /// What each of its variables names.
    words: Vec<Word>,
    there: Translation,
}

struct Translation {
    letters: Vec<Letter>,
    reversed: bool,
}

/// What each letter of another presentation is in an algebra.
pub struct Substitution {
    pub images: Vec<Combination>,
    pub reversed: bool,
}

impl Layout {
    /// The algebra's own.
    pub fn of(algebra: &Algebra) -> Self {
        let Problem { weights, blocks, .. } = algebra.problem();
        let starts = blocks.iter().flat_map(|&size| (0..size).map(|index| index == 0));
        let own = (0..algebra.variables().len() as Letter).zip(weights).zip(starts);
        let variable = |((letter, &weight), is_first)| Variable {
            word: vec![letter],
            weight,
            starts_block: is_first && letter > 0,
        };
        Self {
            variables: own.map(variable).collect(),
            wreath: algebra.structure().wreath,
            reversed: false,
        }
    }
}

impl Translation {
    fn new(algebra: &Algebra, words: &[Word], reversed: bool) -> Self {
        let mut letters = vec![0; algebra.problem().variables.len()];
        for (word, letter) in words.iter().zip(0..) {
            if let &[own] = &word[..] {
                letters[usize::from(own)] = letter;
            }
        }
        Self { letters, reversed }
    }

    fn word(&self, word: &[Letter]) -> Word {
        let letters = word.iter().map(|&own| self.letters[usize::from(own)]);
        if self.reversed { letters.rev().collect() } else { letters.collect() }
    }

    fn polynomial(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.iter().map(|(word, value)| (self.word(word), value.clone())).collect()
    }
}

impl Restated {
    /// The layout names each variable once, and has room for its added letters.
    pub fn new(algebra: &Algebra, layout: &Layout) -> Self {
        let problem = algebra.problem();
        let of_module = algebra.structure().generators(problem);
        let of_module =
            of_module.map(|letter| Variable { word: vec![letter], weight: 1, starts_block: false });
        let variables = Vec::from_iter(layout.variables.iter().cloned().chain(of_module));
        let words = Vec::from_iter(variables.iter().map(|it| it.word.clone()));
        let there = Translation::new(algebra, &words, layout.reversed);

        let added = words.iter().zip(0..).filter(|(word, _)| word.len() > 1);
        let definitions =
            added.map(|(word, letter)| binomial(algebra.field(), vec![letter], there.word(word)));
        let relations = problem.generators.iter().map(|it| there.polynomial(it));
        let mut fresh = fresh_names(algebra);
        let name = |word: &Word| match word[..] {
            [own] => problem.variables[usize::from(own)].clone(),
            _ => fresh.next().unwrap_or_default(),
        };
        let blocks = variables.chunk_by(|_, next| !next.starts_block);
        let restated = Problem {
            variables: words.iter().map(name).collect(),
            weights: variables.iter().map(|it| it.weight).collect(),
            blocks: blocks.map(|block| block.len() as u32).collect(),
            side: problem.side,
            generators: relations.chain(definitions).collect(),
        };
        let wreath = layout.wreath && restated.blocks.len() > 1;
        Self { algebra: beside(algebra, restated, wreath), words, there }
    }

    /// That of a checked document about the algebra.
    pub fn of(algebra: &Algebra, restatement: &Restatement) -> Self {
        let Restatement { letters, reversed, wreath, certificate, .. } = restatement;
        Self {
            algebra: beside(algebra, certificate.problem.clone(), *wreath),
            words: letters.clone(),
            there: Translation::new(algebra, letters, *reversed),
        }
    }

    /// It writes inverses and adjoints as the algebra does.
    pub fn notation(&self, algebra: &Algebra) -> Notation<'_> {
        let Presentation { problem, field, structure, .. } = self.algebra.presentation();
        Notation::new(problem, field, *structure, Spelling::of(&algebra.conventions().marks))
    }

    /// The section that holds a certificate of this presentation.
    pub fn section(&self, certificate: Certificate) -> Restatement {
        let wreath = self.algebra.structure().wreath;
        Restatement::new(self.words.clone(), self.there.reversed, wreath, certificate)
    }

    /// A polynomial of the algebra, as one of this presentation.
    pub fn polynomial(&self, polynomial: &Polynomial) -> Polynomial {
        self.there.polynomial(polynomial)
    }

    /// A word of this presentation, as one of the algebra.
    pub fn word_back(&self, word: &[Letter]) -> Word {
        let parts = word.iter().map(|&letter| &self.words[usize::from(letter)]);
        let parts = if self.there.reversed { Vec::from_iter(parts.rev()) } else { parts.collect() };
        parts.into_iter().flatten().copied().collect()
    }

    pub fn way_back(&self) -> Substitution {
        let image = |word: &Word| Combination::term(word.clone(), Coefficient::one());
        Substitution {
            images: self.words.iter().map(image).collect(),
            reversed: self.there.reversed,
        }
    }
}

/// Another problem with the field and the module of an algebra.
pub fn beside(algebra: &Algebra, problem: Problem, wreath: bool) -> Algebra {
    let mut presentation = Presentation::from(problem);
    presentation.field = algebra.field().clone();
    presentation.structure = algebra.structure();
    presentation.structure.wreath = wreath;
    Algebra::unvalidated(presentation)
}

/// Names that are neither variables nor parameters.
pub fn fresh_names(algebra: &Algebra) -> impl Iterator<Item = String> {
    let names = (1u64..).map(|number| format!("z{number}"));
    names.filter(|name| {
        !algebra.problem().variables.contains(name) && !algebra.field().parameters().contains(name)
    })
}

impl Substitution {
    pub fn word(&self, field: &Field, word: &[Letter]) -> Result<Combination, Error> {
        let mut letters = word.iter();
        let mut next = || if self.reversed { letters.next_back() } else { letters.next() };
        let mut product = Combination::one();
        while let Some(&letter) = next() {
            product = product.times(field, &self.images[usize::from(letter)])?;
        }
        Ok(product)
    }

    pub fn apply<W: AsRef<[Letter]>>(
        &self,
        field: &Field,
        terms: impl IntoIterator<Item = (W, Coefficient)>,
    ) -> Result<Combination, Error> {
        let mut sum = Combination::zero();
        for (word, value) in terms {
            for (image, factor) in self.word(field, word.as_ref())? {
                sum.add_term(field, image, field.multiply(&value, &factor)?)?;
            }
        }
        Ok(sum)
    }
}

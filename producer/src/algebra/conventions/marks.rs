//! The letters that are the inverses and the adjoints of others.

use crate::algebra::field::{Coefficient, Field};
use foldhash::HashMap;
use sigcert_format::{Letter, Polynomial, Problem, Structure, Word};

pub use sigcert_format::names::{INVERSE, marked, stem_and_indices};

pub const ADJOINT: &str = "'";

pub fn unmarked(name: &str, mark: &str) -> Option<String> {
    let (stem, indices) = stem_and_indices(name);
    Some([stem.strip_suffix(mark)?, indices].concat())
}

/// The letters without the mark whose name also occurs with it, each with that other letter.
pub fn pairs(problem: &Problem, mark: &str) -> Vec<[Letter; 2]> {
    if !problem.variables.iter().any(|name| name.contains(mark)) {
        return Vec::new();
    }
    let named = || problem.variables.iter().map(String::as_str).zip(0..=Letter::MAX);
    let letters: HashMap<_, _> = named().collect();
    let pair = |(name, letter)| Some([*letters.get(&*unmarked(name, mark)?)?, letter]);
    named().filter_map(pair).collect()
}

/// The relation `left = right`.
pub fn binomial(field: &Field, left: Word, right: Word) -> Polynomial {
    let terms = [(left, Coefficient::one()), (right, field.negate(Coefficient::one()))];
    terms.into_iter().map(|(word, value)| (word, value.into_number())).collect()
}

/// The letters that have a partner. That of a word is theirs, in reverse.
#[derive(Clone, Debug, Default)]
pub struct Involution(HashMap<Letter, Letter>);

impl Involution {
    fn swapping(pairs: &[[Letter; 2]]) -> Self {
        Self(pairs.iter().flat_map(|&[a, b]| [(a, b), (b, a)]).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn letter(&self, letter: Letter) -> Option<Letter> {
        self.0.get(&letter).copied()
    }

    pub fn word(&self, word: &[Letter]) -> Option<Word> {
        word.iter().rev().map(|&letter| self.letter(letter)).collect()
    }

    /// The number of letters that have a partner.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether each letter is the partner of its partner, which a name such as `a''` can spoil.
    pub fn is_sound(&self) -> bool {
        self.0.iter().all(|(&a, &b)| self.letter(b) == Some(a))
    }

    pub fn moves_a_letter(&self) -> bool {
        self.0.iter().any(|(a, b)| a != b)
    }

    fn renamed(&self, new: &impl Fn(Letter) -> Letter) -> Self {
        Self(self.0.iter().map(|(&a, &b)| (new(a), new(b))).collect())
    }
}

/// What a problem's polynomials may be written with.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub inverses: Involution,
    pub adjoints: Involution,
    /// `[a, b]` is the commutator of a group.
    pub is_group: bool,
}

impl Marks {
    /// Each `a__inv` is the inverse of `a`.
    pub fn with_inverses(problem: &Problem, is_group: bool) -> Self {
        let inverses = Involution::swapping(&pairs(problem, INVERSE));
        Self { inverses, adjoints: Involution::default(), is_group }
    }

    /// Each `a'` is the adjoint of `a`, and the algebra's other letters are their own.
    pub fn with_adjoints(mut self, problem: &Problem, structure: Structure) -> Self {
        self.adjoints = Involution::swapping(&pairs(problem, ADJOINT));
        for letter in 0..structure.generators(problem).start {
            let of_inverse = || {
                let adjoint = self.adjoints.letter(self.inverses.letter(letter)?)?;
                self.inverses.letter(adjoint)
            };
            let adjoint = of_inverse().unwrap_or(letter);
            self.adjoints.0.entry(letter).or_insert(adjoint);
        }
        self
    }

    pub fn renamed(&self, new: &impl Fn(Letter) -> Letter) -> Self {
        Self { inverses: self.inverses.renamed(new), adjoints: self.adjoints.renamed(new), ..*self }
    }

    /// Two for each inverse. A group has a⁻¹a first and any other algebra aa⁻¹, which is how
    /// a certificate tells them apart.
    pub fn inverse_relations(&self, problem: &Problem, field: &Field) -> Vec<Polynomial> {
        let products = |[letter, inverse]: [Letter; 2]| match self.is_group {
            true => [vec![inverse, letter], vec![letter, inverse]],
            false => [vec![letter, inverse], vec![inverse, letter]],
        };
        let products = pairs(problem, INVERSE).into_iter().flat_map(products);
        products.map(|product| binomial(field, product, Word::new())).collect()
    }
}

//! Inverses and adjoints in a plain problem. A certificate does not record them, so they are
//! recognised from the names together with the relations that their declaration adds.

use crate::algebra::field::{Coefficient, Field};
use foldhash::HashMap;
use sigcert_format::{Letter, Polynomial, Problem, Structure, Word};

pub const INVERSE: &str = "__inv";
pub const ADJOINT: &str = "'";

/// A name and its indices, such as `u` and `[1,2]`.
fn stem_and_indices(name: &str) -> (&str, &str) {
    name.split_at(name.find(['[', '(']).unwrap_or(name.len()))
}

/// The plain syntax allows nothing after an index, so the mark goes before it.
pub fn marked(name: &str, mark: &str) -> String {
    let (stem, indices) = stem_and_indices(name);
    [stem, mark, indices].concat()
}

pub fn unmarked(name: &str, mark: &str) -> Option<String> {
    let (stem, indices) = stem_and_indices(name);
    Some([stem.strip_suffix(mark)?, indices].concat())
}

/// The letters without the mark whose name also occurs with it, each with that other letter.
fn pairs(problem: &Problem, mark: &str) -> Vec<[Letter; 2]> {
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

    pub fn polynomial(&self, polynomial: &Polynomial) -> Option<Polynomial> {
        polynomial.iter().map(|(word, value)| Some((self.word(word)?, value.clone()))).collect()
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

    /// The inverses, if the last relations are theirs.
    pub fn recognise_inverses(problem: &Problem, field: &Field) -> Self {
        let pairs = pairs(problem, INVERSE);
        let start = problem.generators.len().saturating_sub(2 * pairs.len());
        let last = &problem.generators[start..];
        let marks = Self::with_inverses(problem, false);
        // The order of the variables may have been changed since.
        let places: HashMap<&Polynomial, usize> = last.iter().zip(0..).collect();
        let place = |a, b| places.get(&binomial(field, vec![a, b], Word::new()));
        let inverse_is_first = |&[a, b]: &[Letter; 2]| Some(place(b, a)? < place(a, b)?);
        let named_so = problem.variables.iter().filter(|name| unmarked(name, INVERSE).is_some());
        let is_involution = marks.inverses.0.len() == 2 * named_so.count();
        match pairs.iter().map(inverse_is_first).collect::<Option<Vec<_>>>() {
            Some(firsts) if is_involution => {
                Self { is_group: !firsts.is_empty() && !firsts.contains(&false), ..marks }
            }
            _ => Self::default(),
        }
    }

    /// The inverses; and the adjoints, if the algebra's other relations are followed by theirs.
    /// That the relations merely allow an adjoint does not show that one was meant.
    pub fn recognise(problem: &Problem, field: &Field, structure: Structure) -> Self {
        let without = Self::recognise_inverses(problem, field);
        let with = without.clone().with_adjoints(problem, structure);
        let adjoints = &with.adjoints;
        let stated = &problem.generators[..problem.generators.len() - with.inverses.0.len()];
        let of_algebra: Vec<_> =
            stated.iter().filter_map(|it| Some((it, adjoints.polynomial(it)?))).collect();
        let (first, second) = of_algebra.split_at(of_algebra.len() / 2);
        let is_doubled = first.iter().map(|it| &it.1).eq(second.iter().map(|it| it.0));
        let has_evidence = !first.is_empty() || adjoints.0.iter().any(|(a, b)| a != b);
        let is_involution = adjoints.0.iter().all(|(&a, &b)| adjoints.letter(b) == Some(a));
        if is_doubled && has_evidence && is_involution { with } else { without }
    }
}

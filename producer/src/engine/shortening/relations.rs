//! The generators modulo a prime, and where their words occur in another.

use super::arithmetic::{Arithmetic, Image};
use super::fingerprint::Fingerprint;
use super::sum::{Product, Residues, Sum};
use super::work::LETTERS_PER_UNIT;
use crate::algebra::Algebra;
use crate::algebra::words::Automaton;
use sigcert_format::{Integers, Letter, Limits, Polynomial, Problem, Side, Word, integer_form};
use std::collections::BTreeMap;
use std::ops::Range;

/// The search holds no sum of more [bulk](Relations::bulk). That is about 100,000 short multiples.
pub const MOST_BULK: usize = 2_500_000;
const BULK_OF_MULTIPLE: usize = 8;
const BULK_OF_TERM: usize = 5;

pub struct Term {
    pub generator: usize,
    pub word: Word,
    pub fingerprint: Fingerprint,
    pub value: u64,
}

pub struct Relations<'a> {
    pub image: Image<'a>,
    problem: &'a Problem,
    /// Those of each generator stand together.
    pub terms: Vec<Term>,
    places: Vec<Range<usize>>,
    automaton: Automaton,
    /// For each pattern of the automaton, the terms that have it as their word.
    with_word: Vec<Vec<usize>>,
    /// The side of a module, and its generators.
    module: Option<(Side, Range<Letter>)>,
}

impl<'a> Relations<'a> {
    pub fn new(algebra: &'a Algebra) -> Self {
        let image = Image::new(algebra.field());
        let problem = algebra.problem();
        let mut terms = Vec::new();
        let mut places = Vec::new();
        let mut by_word = BTreeMap::<Word, Vec<usize>>::new();
        for (generator, polynomial) in problem.generators.iter().enumerate() {
            let first = terms.len();
            for (word, value) in residues(&image, problem, polynomial) {
                by_word.entry(word.clone()).or_default().push(terms.len());
                terms.push(Term { generator, fingerprint: Fingerprint::of(&word), word, value });
            }
            places.push(first..terms.len());
        }
        let letters_with_tag = problem.variables.len() + 1;
        let automaton =
            Automaton::new(letters_with_tag, (0..).zip(by_word.keys().map(|it| &it[..])));
        let with_word = by_word.into_values().collect();
        let structure = algebra.structure();
        let module = structure.module.map(|module| (module.side, structure.generators(problem)));
        Self { image, problem, terms, places, automaton, with_word, module }
    }

    /// A generator or a query as a derivation cites it.
    pub fn residues(&self, polynomial: &Polynomial) -> Residues {
        residues(&self.image, self.problem, polynomial)
    }

    pub fn first_term(&self, generator: usize) -> usize {
        self.places[generator].start
    }

    pub fn of(&self, generator: usize) -> &[Term] {
        &self.terms[self.places[generator].clone()]
    }

    /// Whether a generator has at most two terms, so that a multiple of it leads from one word to
    /// another, or to zero.
    pub fn is_binomial(&self, generator: usize) -> bool {
        self.places[generator].len() <= 2
    }

    /// The work that it takes to copy a multiple, and to spell its words. Its memory is in step with that.
    pub fn bulk(&self, product: &Product) -> usize {
        let around = product.left.len() + product.right.len();
        let of_term = |term: &Term| BULK_OF_TERM + (around + term.word.len()) / LETTERS_PER_UNIT;
        BULK_OF_MULTIPLE + self.of(product.generator).iter().map(of_term).sum::<usize>()
    }

    pub fn bulk_of_sum(&self, sum: &Sum) -> usize {
        sum.keys().map(|product| self.bulk(product)).sum()
    }

    pub fn are_binomial(&self) -> bool {
        self.places.iter().all(|place| place.len() <= 2)
    }

    /// Visits each term whose word occurs in this one, with the place of that, while `visit` says so.
    pub fn each_occurrence(
        &self,
        word: &[Letter],
        mut visit: impl FnMut(usize, Range<usize>) -> bool,
    ) {
        self.automaton.find_map(word, |found| {
            let place = found.start as usize..found.end as usize;
            let mut terms = self.with_word[found.rule as usize].iter();
            let goes_on = self.is_beyond_module_generator(word, &place)
                || terms.all(|&term| visit(term, place.clone()));
            (!goes_on).then_some(())
        });
    }

    /// The empty word occurs there too, but the algebra acts on a module from one side only.
    fn is_beyond_module_generator(&self, word: &[Letter], place: &Range<usize>) -> bool {
        let Some((side, generators)) = &self.module else { return false };
        let (is_at_edge, letter) = match side {
            Side::Right => (place.end == 0, word.first()),
            _ => (place.start == word.len(), word.last()),
        };
        is_at_edge && letter.is_some_and(|letter| generators.contains(letter))
    }
}

/// The coefficients of a polynomial with its denominators cleared, in the order of its words.
pub fn integers(polynomial: &Polynomial) -> Integers {
    integer_form(polynomial, &Limits::NONE).into_iter().flat_map(|form| form.1).collect()
}

fn residues(image: &Image, problem: &Problem, polynomial: &Polynomial) -> Residues {
    let words = polynomial.keys().map(|word| problem.tagged(word));
    words.zip(image.numbers(&integers(polynomial))).filter(|term| term.1 != 0).collect()
}

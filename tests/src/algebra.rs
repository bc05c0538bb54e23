//! The free algebra in the plainest form: maps from words to nonzero scalars.

use crate::field::{Field, Rationals};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Letter, Polynomial, Problem, Structure, Word};
use std::collections::BTreeMap;

/// Plain division can take exponentially many steps, so the oracle declines one with more than this.
const MOST_STEPS: usize = 20_000;

/// The degree in each block, the largest block first, or what a wreath order compares; and the word.
/// Keys compare as words do.
pub type Key = (Vec<u64>, Word);
pub type Element<F = Rationals> = BTreeMap<Key, <F as Field>::Scalar>;

/// The step `factor·left·divisor·right` of a division.
pub struct Quotient<F: Field> {
    pub factor: F::Scalar,
    pub left: Word,
    pub divisor: usize,
    pub right: Word,
}

pub struct Algebra<F: Field = Rationals> {
    pub field: F,
    pub problem: Problem,
    pub structure: Structure,
    /// With the tag, if the ideal is one-sided.
    pub generators: Vec<Element<F>>,
}

/// The leading word; for zero, the empty word.
pub fn lead<S>(element: &BTreeMap<Key, S>) -> &[Letter] {
    element.keys().next_back().map_or(&[], |key| &key.1)
}

pub fn common_denominator<'a>(values: impl IntoIterator<Item = &'a BigRational>) -> BigRational {
    values.into_iter().fold(BigInt::one(), |common, value| common.lcm(value.denom())).into()
}

pub fn position(part: &[Letter], word: &[Letter]) -> Option<usize> {
    (0..=word.len()).find(|&start| word[start..].starts_with(part))
}

impl Algebra {
    pub fn new(problem: &Problem) -> Self {
        Self::over(Rationals, problem)
    }
}

impl<F: Field> Algebra<F> {
    pub fn over(field: F, problem: &Problem) -> Self {
        Self::structured(field, problem, Structure::default())
    }

    pub fn structured(field: F, problem: &Problem, structure: Structure) -> Self {
        let mut algebra =
            Self { field, problem: problem.clone(), structure, generators: Vec::new() };
        algebra.generators = problem.generators.iter().map(|f| algebra.stated(f)).collect();
        algebra
    }

    pub fn tag_degree(&self) -> u64 {
        self.problem.tag().is_some().into()
    }

    fn weight(&self, letter: Letter) -> u64 {
        self.problem.weights.get(usize::from(letter)).map_or(1, |&weight| weight.into())
    }

    pub fn degree(&self, word: &[Letter]) -> u64 {
        word.iter().map(|&letter| self.weight(letter)).sum()
    }

    /// The part in the last of the blocks, and then each piece around it under the other blocks.
    fn wreath_ranks(&self, word: &[Letter], blocks: &[u32]) -> Vec<u64> {
        let Some((_, lower)) = blocks.split_last() else { return Vec::new() };
        let is_high = |letter: &Letter| u32::from(*letter) >= lower.iter().sum();
        let high: Word = word.iter().copied().filter(is_high).collect();
        let mut ranks = vec![self.degree(&high)];
        ranks.extend(high.into_iter().map(u64::from));
        ranks.extend(word.split(is_high).flat_map(|piece| self.wreath_ranks(piece, lower)));
        ranks
    }

    pub fn key(&self, word: &[Letter]) -> Key {
        if self.structure.wreath {
            return (self.wreath_ranks(word, &self.problem.blocks), word.to_vec());
        }
        let (mut degrees, mut end) = (Vec::new(), u32::MAX);
        let mut start = self.problem.variables.len() as u32;
        for size in self.problem.blocks.iter().rev() {
            start -= size;
            let in_block = word.iter().filter(|&&letter| (start..end).contains(&letter.into()));
            degrees.push(in_block.map(|&letter| self.weight(letter)).sum());
            end = start;
        }
        (degrees, word.to_vec())
    }

    /// The sum of terms whose words already have the tag.
    pub fn element(&self, terms: impl Iterator<Item = (Word, F::Scalar)>) -> Element<F> {
        let mut sum = BTreeMap::new();
        terms.for_each(|(word, value)| self.field.add_term(&mut sum, self.key(&word), value));
        sum
    }

    pub fn stated(&self, polynomial: &Polynomial) -> Element<F> {
        let term = |(word, value): (&Word, &BigRational)| {
            (self.problem.tagged(word), self.field.fraction(value))
        };
        self.element(polynomial.iter().map(term))
    }

    pub fn is_homogeneous(&self) -> bool {
        let has_one_degree =
            |f: &Element<F>| f.keys().all(|key| self.degree(&key.1) == self.degree(lead(f)));
        self.generators.iter().all(has_one_degree)
    }

    pub fn monic(&self, element: &Element<F>) -> Element<F> {
        let Some(first) = element.values().next_back() else { return BTreeMap::new() };
        let factor = self.field.inverse(first);
        element
            .iter()
            .map(|(key, value)| (key.clone(), self.field.product(value, &factor)))
            .collect()
    }

    pub fn add_multiple(
        &self,
        sum: &mut Element<F>,
        factor: &F::Scalar,
        (left, element, right): (&[Letter], &Element<F>, &[Letter]),
    ) {
        for ((_, word), value) in element {
            let key = self.key(&[left, word, right].concat());
            self.field.add_term(sum, key, self.field.product(factor, value));
        }
    }

    /// The remainder, and the multiples that were taken away, unless they are too many.
    /// No divisor is zero.
    pub fn divide(
        &self,
        mut rest: Element<F>,
        divisors: &[Element<F>],
    ) -> Option<(Element<F>, Vec<Quotient<F>>)> {
        let (mut remainder, mut quotients) = (BTreeMap::new(), Vec::new());
        while let Some(((_, word), value)) = rest.last_key_value() {
            let inside = |(index, g)| Some((index, position(lead(g), word)?));
            let Some((divisor, start)) = divisors.iter().enumerate().find_map(inside) else {
                remainder.extend(rest.pop_last());
                continue;
            };
            (quotients.len() < MOST_STEPS).then_some(())?;
            let g = &divisors[divisor];
            let factor = self.field.quotient(value, g.values().next_back().unwrap());
            let (left, right) = (word[..start].to_vec(), word[start + lead(g).len()..].to_vec());
            self.add_multiple(&mut rest, &self.field.negative(&factor), (&left, g, &right));
            quotients.push(Quotient { factor, left, divisor, right });
        }
        Some((remainder, quotients))
    }

    /// The words, without a tag, of at most this degree and with only such prefixes as `keep`
    /// accepts; or `None` if there are more than `most`.
    pub fn words(
        &self,
        degree: u64,
        most: usize,
        keep: impl Fn(&[Letter]) -> bool,
    ) -> Option<Vec<Word>> {
        let (mut words, mut open) = (Vec::new(), vec![Word::new()]);
        while let Some(word) = open.pop() {
            if self.degree(&word) <= degree && keep(&word) {
                let letters = 0..self.problem.variables.len() as Letter;
                open.extend(letters.map(|letter| [&word[..], &[letter]].concat()));
                words.push(word);
            }
            if words.len() > most {
                return None;
            }
        }
        Some(words)
    }
}

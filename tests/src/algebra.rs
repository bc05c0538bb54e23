//! The free algebra in the plainest form: maps from words to fractions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use sigcert_format::{Letter, Polynomial, Problem, Word};
use std::collections::BTreeMap;

/// The degree in each block, the largest block first, and the word. Keys compare as words do.
pub type Key = (Vec<u64>, Word);
pub type Element = BTreeMap<Key, BigRational>;

/// The step `factor·left·divisor·right` of a division.
pub struct Quotient {
    pub factor: BigRational,
    pub left: Word,
    pub divisor: usize,
    pub right: Word,
}

pub struct Algebra {
    pub problem: Problem,
    /// With the tag, if the ideal is one-sided.
    pub generators: Vec<Element>,
}

pub fn add_term<K: Ord>(sum: &mut BTreeMap<K, BigRational>, key: K, value: BigRational) {
    let value = sum.remove(&key).map_or_else(|| value.clone(), |old| old + &value);
    sum.extend((!value.is_zero()).then_some((key, value)));
}

/// The leading word; for zero, the empty word.
pub fn lead(element: &Element) -> &[Letter] {
    element.keys().next_back().map_or(&[], |key| &key.1)
}

pub fn monic(element: &Element) -> Element {
    let first = element.values().next_back();
    element.iter().map(|(key, value)| (key.clone(), value / first.unwrap())).collect()
}

pub fn common_denominator<'a>(values: impl IntoIterator<Item = &'a BigRational>) -> BigRational {
    values.into_iter().fold(BigInt::one(), |common, value| common.lcm(value.denom())).into()
}

pub fn position(part: &[Letter], word: &[Letter]) -> Option<usize> {
    (0..=word.len()).find(|&start| word[start..].starts_with(part))
}

impl Algebra {
    pub fn new(problem: &Problem) -> Self {
        let mut algebra = Self { problem: problem.clone(), generators: Vec::new() };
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

    pub fn key(&self, word: &[Letter]) -> Key {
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

    pub fn stated(&self, polynomial: &Polynomial) -> Element {
        let term = |(word, value): (&Word, &BigRational)| {
            (self.key(&self.problem.tagged(word)), value.clone())
        };
        polynomial.iter().map(term).collect()
    }

    pub fn add_multiple(
        &self,
        sum: &mut Element,
        factor: &BigRational,
        (left, element, right): (&[Letter], &Element, &[Letter]),
    ) {
        for ((_, word), value) in element {
            add_term(sum, self.key(&[left, word, right].concat()), factor * value);
        }
    }

    /// The remainder, and the multiples that were taken away. No divisor is zero.
    pub fn divide(&self, mut rest: Element, divisors: &[Element]) -> (Element, Vec<Quotient>) {
        let (mut remainder, mut quotients) = (Element::new(), Vec::new());
        while let Some(((_, word), value)) = rest.last_key_value() {
            let inside = |(index, g)| Some((index, position(lead(g), word)?));
            let Some((divisor, start)) = divisors.iter().enumerate().find_map(inside) else {
                remainder.extend(rest.pop_last());
                continue;
            };
            let g = &divisors[divisor];
            let factor = value / g.values().next_back().unwrap();
            let (left, right) = (word[..start].to_vec(), word[start + lead(g).len()..].to_vec());
            self.add_multiple(&mut rest, &-&factor, (&left, g, &right));
            quotients.push(Quotient { factor, left, divisor, right });
        }
        (remainder, quotients)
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

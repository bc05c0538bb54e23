//! Words with their powers written as powers, such as `(a*b)^7`.

use sigcert_format::{Letter, Problem};
use std::collections::HashMap;

/// Each letter of a word is compared with this many others at most.
const LONGEST_BASE: usize = 256;

pub struct Spelling<'a> {
    pub problem: &'a Problem,
    /// The letter that each is written as a negative power of.
    pub inverted: Option<&'a HashMap<Letter, Letter>>,
}

impl Spelling<'_> {
    pub fn word(&self, mut word: &[Letter]) -> String {
        let mut factors = Vec::new();
        while !word.is_empty() {
            let (base, exponent) = first_power(word);
            factors.push(match base {
                &[letter] => self.power(letter, exponent),
                _ => format!("({})^{exponent}", self.word(base)),
            });
            word = &word[base.len() * exponent..];
        }
        if factors.is_empty() { "1".into() } else { factors.join("*") }
    }

    fn power(&self, letter: Letter, exponent: usize) -> String {
        let name = |letter: Letter| &self.problem.variables[usize::from(letter)];
        match self.inverted.and_then(|inverted| inverted.get(&letter)) {
            Some(&generator) => format!("{}^-{exponent}", name(generator)),
            None if exponent == 1 => name(letter).clone(),
            None => format!("{}^{exponent}", name(letter)),
        }
    }
}

/// The longest power that starts a word, with its shortest base; or else the first letter.
fn first_power(word: &[Letter]) -> (&[Letter], usize) {
    let mut best = (&word[..1], 1);
    for length in 1..=LONGEST_BASE.min(word.len() / 2) {
        let base = &word[..length];
        let exponent = word.chunks(length).take_while(|part| part.iter().eq(base)).count();
        if exponent > 1 && length * exponent > best.0.len() * best.1 {
            best = (base, exponent);
        }
    }
    best
}

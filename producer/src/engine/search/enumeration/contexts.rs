//! The words that stand to the right of a citation, each kept once, as a letter before a shorter one.

use crate::algebra::words::{Edges, NONE};
use sigcert_format::{Letter, Word};

pub struct Contexts {
    parts: Vec<(Letter, Context)>,
    longer: Edges,
}

pub type Context = u32;
pub const NO_CONTEXT: Context = 0;
/// A context is extended by few of so many letters.
const MOST_DENSE_LETTERS: usize = 32;

impl Contexts {
    pub fn new(letters: usize) -> Self {
        let mut longer = Edges::new(letters, MOST_DENSE_LETTERS);
        longer.grow(1);
        Self { parts: vec![(0, NO_CONTEXT)], longer }
    }

    pub fn prepend(&mut self, letter: Letter, rest: Context) -> Context {
        let known = self.longer.get(rest, letter.into());
        if known != NONE {
            return known;
        }
        let context = self.parts.len() as Context;
        self.parts.push((letter, rest));
        self.longer.grow(self.parts.len());
        self.longer.set(rest, letter.into(), context);
        context
    }

    pub fn letters(&self, mut context: Context) -> impl Iterator<Item = Letter> {
        std::iter::from_fn(move || {
            let (letter, rest) = (context != NO_CONTEXT).then(|| self.parts[context as usize])?;
            context = rest;
            Some(letter)
        })
    }

    pub fn join(&mut self, first: Context, second: Context, scratch: &mut Word) -> Context {
        if second == NO_CONTEXT {
            return first;
        }
        scratch.clear();
        scratch.extend(self.letters(first));
        scratch.iter().rev().fold(second, |rest, &letter| self.prepend(letter, rest))
    }
}

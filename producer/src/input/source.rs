//! A text as the reader sees it, and the way back to the places that its writer sees.

use super::dialects::gap;
use super::error::{Fault, InputError, Notes};
use std::borrow::Cow;

pub struct Source<'a> {
    original: &'a str,
    /// Without GAP's breaks, which may stand inside a name or a number.
    pub text: Cow<'a, str>,
    /// Where in that text each break was.
    breaks: Vec<usize>,
}

impl<'a> Source<'a> {
    pub fn new(original: &'a str) -> Self {
        let (text, breaks) = gap::unbroken(original);
        Self { original, text, breaks }
    }

    fn original_place(&self, at: usize) -> usize {
        at + gap::BREAK.len() * self.breaks.partition_point(|&place| place <= at)
    }

    pub fn error(&self, fault: Fault) -> InputError {
        Fault { at: self.original_place(fault.at), ..fault }.in_text(self.original)
    }

    /// Each with its line.
    pub fn notes(&self, notes: Notes) -> Vec<String> {
        let line = |at| self.original[..self.original_place(at)].matches('\n').count() + 1;
        notes.into_sorted().map(|(at, text)| format!("line {}: {text}", line(at))).collect()
    }
}

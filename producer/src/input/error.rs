//! Errors that show the line, point at the place and suggest the fix.

use crate::algebra::budget::Excess;
use std::fmt;

/// So many characters are shown on each side of the place.
const CONTEXT: usize = 40;

/// Why and where text could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputError {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
    /// How to put it right.
    pub help: String,
    before: String,
    after: String,
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { line, column, message, help, before, after } = self;
        let indent = " ".repeat(before.chars().count());
        writeln!(out, "line {line}, column {column}: {message}")?;
        write!(out, "  {before}{after}\n  {indent}^\nhelp: {help}")
    }
}

impl std::error::Error for InputError {}

/// An error at a byte offset.
pub struct Fault {
    pub at: usize,
    pub message: String,
    pub help: String,
}

pub type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub fn new(at: usize, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { at, message: message.into(), help: help.into() }
    }

    /// For what goes wrong in the arithmetic.
    pub fn of<E: Into<Excess>>(at: usize) -> impl Fn(E) -> Self {
        move |error| {
            let excess = error.into();
            let help = match excess {
                Excess::Products => {
                    "use a lower power, or name a factor by a new variable and a relation s = x + y"
                }
                Excess::Letters => "use a variable for a long word that recurs",
                Excess::Field(_) => "use a smaller or another coefficient",
            };
            Self::new(at, excess.to_string(), help)
        }
    }

    /// The refusal of `what`, with both of its readings.
    pub fn ambiguous(at: usize, what: &str, one: &str, other: &str, help: &str) -> Self {
        Self::new(at, format!("ambiguous: {what} may be {one}, or {other}"), help)
    }

    pub fn in_text(self, text: &str) -> InputError {
        let (before, after) = text.split_at(self.at);
        let line = before.matches('\n').count() + 1;
        let before: Vec<_> = before.rsplit('\n').next().unwrap_or_default().chars().collect();
        let mut shown: String =
            before[before.len().saturating_sub(CONTEXT)..].iter().copied().map(harmless).collect();
        if before.len() > CONTEXT {
            shown.insert_str(0, "...");
        }
        let after = after.chars().take_while(|&c| c != '\n').take(CONTEXT).map(harmless).collect();
        let Self { message, help, .. } = self;
        InputError { line, column: before.len() + 1, message, help, before: shown, after }
    }
}

/// Places where the text has a second reading, which is not taken.
#[derive(Default)]
pub struct Notes(Vec<(usize, &'static str, String)>);

impl Notes {
    /// Only the first of each `topic` is kept, as a habit shows many times.
    pub fn add(&mut self, at: usize, topic: &'static str, text: impl FnOnce() -> String) {
        if self.0.iter().all(|note| note.1 != topic) {
            self.0.push((at, topic, text()));
        }
    }

    /// In the order of the text.
    pub fn into_sorted(mut self) -> impl Iterator<Item = (usize, String)> {
        self.0.sort_by_key(|note| note.0);
        self.0.into_iter().map(|(at, _, text)| (at, text))
    }
}

/// A terminal acts on control characters and on those that steer the direction of text.
pub fn harmless(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        _ if c.escape_debug().len() > 2 || c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// The start of a token, for a message.
pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}

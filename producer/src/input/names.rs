//! Finds the declared variables in a run of letters such as `xyx`.

use super::error::{Fault, Parsed, shortened};
use crate::algebra::marks::{ADJOINT, Marks};
use foldhash::HashMap;
use sigcert_format::{Letter, Word};
use std::borrow::Cow;
use std::collections::BTreeSet;

pub struct Names<'a> {
    variables: Vec<&'a str>,
    letters: HashMap<Cow<'a, str>, Letter>,
    pub marks: Marks,
    lengths: BTreeSet<usize>,
    /// The first variable that is `e` but for case and marks, and the first that adds an index.
    like_e: Vec<&'a str>,
}

/// A name without case and marks.
fn bare(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

impl<'a> Names<'a> {
    pub fn new(variables: &'a [String]) -> Self {
        Self::with_parameters(variables, &[])
    }

    pub fn count(&self) -> usize {
        self.variables.len()
    }

    /// The parameters count as the last variables.
    pub fn with_parameters(variables: &'a [String], parameters: &'a [String]) -> Self {
        let variables: Vec<_> = variables.iter().chain(parameters).map(String::as_str).collect();
        let letters = variables.iter().copied().map(Cow::from).zip(0..=Letter::MAX).collect();
        let lengths = variables.iter().map(|name| name.len()).collect();
        let plain_e = variables.iter().find(|name| bare(name) == "e");
        let indexed_e =
            variables.iter().find(|name| bare(name).trim_end_matches(char::is_numeric) == "e");
        let like_e = plain_e.into_iter().chain(indexed_e).copied().collect();
        Self { variables, letters, lengths, like_e, marks: Marks::default() }
    }

    /// A prime is part of a name, so `p'` and `a''` become further names for `p` and `a`.
    pub fn with_marks(mut self, marks: Marks) -> Self {
        for (name, letter) in self.variables.iter().zip(0..=Letter::MAX) {
            if let Some(adjoint) = marks.adjoints.letter(letter) {
                self.lengths.insert(name.len() + ADJOINT.len());
                self.letters.entry([name, ADJOINT].concat().into()).or_insert(adjoint);
            }
        }
        Self { marks, ..self }
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.letters.contains_key(name)
    }

    /// Whether `name` spells a product of the first `count` variables.
    pub fn is_word_in_first(&self, count: usize, name: &str) -> bool {
        count > 0 && self.extreme_splits(name, count).is_some()
    }

    /// A variable such as `E` or `e_1`, for which the `e` of a number may be a slip. Before a
    /// sign, only one without an index can be meant.
    pub fn like_a_power_of_ten(&self, before_sign: bool) -> Option<String> {
        let mut alike = self.like_e.iter();
        alike.find(|name| !before_sign || bare(name) == "e").map(|name| shortened(name))
    }

    /// Whether `name` is a variable or spells a product of variables.
    pub fn is_word(&self, name: &str) -> bool {
        self.is_declared(name) || self.is_word_in_first(self.variables.len(), name)
    }

    /// The variable of this name, or else the one product of variables that is spelled so.
    pub fn word(&self, name: &str, at: usize) -> Parsed<Word> {
        if let Some(&letter) = self.letters.get(name) {
            return Ok(vec![letter]);
        }
        let splits = self.extreme_splits(name, self.variables.len());
        let [first, last] = splits.ok_or_else(|| self.undeclared(name, at))?;
        if first == last {
            return Ok(first);
        }
        let [first, last] = [first, last].map(|word| {
            let names: Vec<_> = word.iter().map(|&x| self.variables[usize::from(x)]).collect();
            shortened(&names.join("*"))
        });
        let message = format!("ambiguous: {} may be {first} or {last}", shortened(name));
        Err(Fault::new(at, message, "write * between the variables"))
    }

    /// The splits into the first `count` variables that take the shortest and the longest names
    /// first. If they agree, all do.
    fn extreme_splits(&self, name: &str, count: usize) -> Option<[Word; 2]> {
        let mut splits_from = vec![false; name.len() + 1];
        splits_from[name.len()] = true;
        let starting = |start: usize, splits_from: &[bool]| -> Vec<(Letter, usize)> {
            let ends = self.lengths.range(..=name.len() - start).map(|length| start + length);
            let ends = ends.filter(|&end| end > start && splits_from[end]);
            let found =
                ends.filter_map(|end| Some((*self.letters.get(name.get(start..end)?)?, end)));
            found.filter(|&(letter, _)| usize::from(letter) < count).collect()
        };
        for start in (0..name.len()).rev() {
            splits_from[start] = !starting(start, &splits_from).is_empty();
        }
        let follow = |longest: bool| {
            let mut word = Word::new();
            let mut start = 0;
            while start < name.len() {
                let choices = starting(start, &splits_from);
                let &(letter, end) = if longest { choices.last() } else { choices.first() }?;
                word.push(letter);
                start = end;
            }
            Some(word)
        };
        Some([follow(false)?, follow(true)?])
    }

    fn undeclared(&self, name: &str, at: usize) -> Fault {
        let without_digits = name.replace(|c: char| c.is_ascii_digit(), "");
        let wanted = bare(name);
        let help = if name.contains(ADJOINT) && self.is_word(&name.replace(ADJOINT, "")) {
            "declare the variable under adjoints: or hermitian:".into()
        } else if let Some(near) = self.variables.iter().find(|known| bare(known) == wanted) {
            format!("did you mean {}?", shortened(near))
        } else if without_digits != name
            && self.is_word_in_first(self.variables.len(), &without_digits)
        {
            "write a power with ^, as in x^2, or add the name to the line of variables".into()
        } else {
            let declared = shortened(&self.variables.join(", "));
            format!("add it to the line of variables, which has {declared}")
        };
        Fault::new(at, format!("{} is not declared", shortened(name)), help)
    }
}

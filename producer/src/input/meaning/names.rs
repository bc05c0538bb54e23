//! Finds the declared names in a run of letters such as `xyx`.

use crate::algebra::conventions::Conventions;
use crate::algebra::conventions::marks::{ADJOINT, Involution};
use crate::algebra::presentation::Presentation;
use crate::input::error::{Fault, Parsed, shortened};
use foldhash::HashMap;
use sigcert_format::Letter;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Referent {
    Letter(Letter),
    /// The parameter or the root at this position in the field.
    Scalar(usize),
    Definition(usize),
}

/// One name in a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub referent: Referent,
    /// A prime follows the name and is no part of it, so the adjoint is meant.
    pub is_primed: bool,
}

#[derive(Default)]
pub struct Names<'a> {
    pub variables: &'a [String],
    pub parameters: &'a [String],
    pieces: HashMap<Cow<'a, str>, Piece>,
    lengths: BTreeSet<usize>,
    adjoints: Option<&'a Involution>,
    /// The first name that is `e` but for case and marks.
    plain_e: Option<String>,
    /// The first that adds an index to that.
    indexed_e: Option<String>,
}

/// A name without case and marks.
pub fn bare(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

impl<'a> Names<'a> {
    pub fn new(variables: &'a [String]) -> Self {
        Self::listing(variables, &[], None)
    }

    pub fn of(presentation: &'a Presentation, conventions: &'a Conventions) -> Self {
        let Presentation { problem, field, .. } = presentation;
        let adjoints = Some(&conventions.marks.adjoints).filter(|it| !it.is_empty());
        let mut names = Self::listing(&problem.variables, field.parameters(), adjoints);
        for (index, (name, _)) in conventions.definitions.iter().enumerate() {
            names.add(name.into(), Referent::Definition(index));
        }
        names
    }

    fn listing(
        variables: &'a [String],
        parameters: &'a [String],
        adjoints: Option<&'a Involution>,
    ) -> Self {
        let mut names = Self { variables, parameters, adjoints, ..Self::default() };
        for (name, letter) in variables.iter().zip(0..=Letter::MAX) {
            names.add(name.into(), Referent::Letter(letter));
        }
        for (position, name) in parameters.iter().enumerate() {
            names.add(name.into(), Referent::Scalar(position));
        }
        names
    }

    /// A prime is part of a token, so with adjoints `p'` and `a''` become names too.
    pub fn add(&mut self, name: Cow<'a, str>, referent: Referent) {
        let has_adjoint = |adjoints: &Involution| match referent {
            Referent::Letter(letter) => adjoints.letter(letter).is_some(),
            _ => true,
        };
        if self.adjoints.is_some_and(has_adjoint) {
            self.lengths.insert(name.len() + ADJOINT.len());
            let primed = self.pieces.entry([&name, ADJOINT].concat().into());
            primed.or_insert(Piece { referent, is_primed: true });
        }
        if name.contains(['e', 'E']) {
            match &*bare(&name) {
                "e" => _ = self.plain_e.get_or_insert_with(|| shortened(&name)),
                bare if bare.trim_end_matches(char::is_numeric) == "e" => {
                    _ = self.indexed_e.get_or_insert_with(|| shortened(&name))
                }
                _ => {}
            }
        }
        self.lengths.insert(name.len());
        self.pieces.insert(name, Piece { referent, is_primed: false });
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.pieces.contains_key(name)
    }

    /// Whether `name` is declared, or spells a product of what is.
    pub fn is_word(&self, name: &str) -> bool {
        self.is_declared(name) || self.extreme_splits(name, |_| true).is_some()
    }

    /// Whether `name` spells a product of the first `count` variables.
    pub fn is_word_in_first(&self, count: usize, name: &str) -> bool {
        let is_early = |it: Referent| matches!(it, Referent::Letter(x) if usize::from(x) < count);
        count > 0 && self.extreme_splits(name, is_early).is_some()
    }

    pub fn is_word_without_definitions(&self, name: &str) -> bool {
        self.extreme_splits(name, |it| !matches!(it, Referent::Definition(_))).is_some()
    }

    /// Whether some name is this one with an index.
    pub fn has_family(&self, stem: &str) -> bool {
        self.pieces
            .keys()
            .any(|name| name.strip_prefix(stem).is_some_and(|it| it.starts_with(['[', '('])))
    }

    /// A variable such as `E` or `e_1`, for which the `e` of a number may be a slip. Before a
    /// sign, only one without an index can be meant.
    pub fn like_a_power_of_ten(&self, before_sign: bool) -> Option<String> {
        self.plain_e.clone().or_else(|| self.indexed_e.clone().filter(|_| !before_sign))
    }

    /// The declared name, or else the one product of them that is spelled so.
    pub fn split(&self, name: &str, at: usize) -> Parsed<Option<Vec<Piece>>> {
        if let Some(&piece) = self.pieces.get(name) {
            return Ok(Some(vec![piece]));
        }
        let Some([first, last]) = self.extreme_splits(name, |_| true) else { return Ok(None) };
        if first == last {
            return Ok(Some(first.into_iter().map(|part| self.pieces[part]).collect()));
        }
        let [first, last] = [first, last].map(|parts| shortened(&parts.join("*")));
        let message = format!("ambiguous: {} may be {first} or {last}", shortened(name));
        Err(Fault::new(at, message, "write * between the variables"))
    }

    /// The variables in a run, or none if it has no one reading.
    pub fn letters_in(&self, name: &str) -> Vec<Letter> {
        let pieces = self.split(name, 0).ok().flatten().unwrap_or_default();
        let letter = |piece: Piece| match piece.referent {
            Referent::Letter(letter) => Some(letter),
            _ => None,
        };
        pieces.into_iter().filter_map(letter).collect()
    }

    pub fn ends_in_a_scalar(&self, name: &str) -> bool {
        let pieces = self.split(name, 0).ok().flatten().unwrap_or_default();
        pieces.last().is_some_and(|last| matches!(last.referent, Referent::Scalar(_)))
    }

    /// The name of a letter, if another letter is its adjoint.
    pub fn starrable(&self, letter: Letter) -> Option<&str> {
        (self.adjoints?.letter(letter)? != letter).then(|| &*self.variables[usize::from(letter)])
    }

    /// What is left of a run when the declared names are taken out, longest first.
    pub fn undeclared_in(&self, mut name: &str) -> String {
        let mut left = String::new();
        while let Some(first) = name.chars().next() {
            let is_name =
                |length: &&usize| name.get(..**length).is_some_and(|it| self.is_declared(it));
            let length = self.lengths.range(..=name.len()).rfind(is_name);
            left.extend(length.is_none().then_some(first));
            name = &name[length.copied().unwrap_or(first.len_utf8())..];
        }
        left
    }

    /// The splits that take the shortest and the longest names first. If they agree, all do.
    fn extreme_splits<'n>(
        &self,
        name: &'n str,
        admits: impl Fn(Referent) -> bool,
    ) -> Option<[Vec<&'n str>; 2]> {
        let mut splits_from = vec![false; name.len() + 1];
        splits_from[name.len()] = true;
        let ends_from = |start: usize, splits_from: &[bool]| -> Vec<usize> {
            let is_name = |end: usize| {
                let piece = name.get(start..end).and_then(|part| self.pieces.get(part));
                piece.is_some_and(|piece| admits(piece.referent))
            };
            let ends = self.lengths.range(..=name.len() - start).map(|length| start + length);
            ends.filter(|&end| end > start && splits_from[end] && is_name(end)).collect()
        };
        for start in (0..name.len()).rev() {
            splits_from[start] = !ends_from(start, &splits_from).is_empty();
        }
        let follow = |longest: bool| {
            let mut parts = Vec::new();
            let mut start = 0;
            while start < name.len() {
                let choices = ends_from(start, &splits_from);
                let &end = if longest { choices.last() } else { choices.first() }?;
                parts.push(&name[start..end]);
                start = end;
            }
            Some(parts)
        };
        Some([follow(false)?, follow(true)?])
    }
}

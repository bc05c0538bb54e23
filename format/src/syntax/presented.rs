//! `group <…>` and `monoid <…>`, whose relations are equations between words.
//!
//! ```text
//! relation = side {"=" side}
//! side     = word | "0"
//! word     = power {["*"] power}
//! power    = atom ["^" ["-"] number]
//! atom     = "1" | name | "(" word ")" | "[" word "," word "]"
//! ```

use super::ProblemFile;
use super::cursor::{BYTES_PER_GENERATOR, Cursor, Parsed, undeclared};
use crate::names::{INVERSE, coset_name, marked};
use crate::{Extension, Letter, Limit, Polynomial, Problem, Word, name_length};
use num_rational::BigRational;
use num_traits::One;
use std::collections::HashMap;
use std::ops::Range;

/// A side of an equation. `None` is the zero of a monoid.
type Element = Option<Word>;

pub struct Presented<'a> {
    is_group: bool,
    /// In a group, the letter after each generator is its inverse.
    variables: Vec<String>,
    generators: HashMap<&'a str, Letter>,
    /// Each generator is one character, so that `ab` can only be a product.
    splits_names: bool,
    equations: Vec<[Element; 2]>,
    /// Where the text lists the relations and the subgroup's generators.
    pub lists: Vec<Range<usize>>,
}

/// The presentation that starts the text, if one does.
pub fn read<'a>(cursor: &mut Cursor<'a>) -> Parsed<Option<Presented<'a>>> {
    let (keyword, rest) = cursor.ahead().split_at(name_length(cursor.ahead()));
    if !["group", "monoid"].contains(&keyword) || !rest.trim_start().starts_with('<') {
        return Ok(None);
    }
    cursor.expect(keyword)?;
    cursor.expect("<")?;
    let mut presented = Presented::new(keyword == "group", &cursor.list(",", Cursor::name)?)?;
    if cursor.eat("|") && !cursor.ahead().starts_with('>') {
        let start = cursor.offset();
        let relations = cursor.list(",", |cursor| presented.relation(cursor))?;
        presented.lists.push(start..cursor.offset());
        presented.equations = relations.into_iter().flatten().collect();
    }
    cursor.eat(">").then_some(()).ok_or("expected a comma or >")?;
    cursor.end_of_line().map(|()| Some(presented))
}

impl<'a> Presented<'a> {
    fn new(is_group: bool, names: &[&'a str]) -> Parsed<Self> {
        let mut variables = Vec::new();
        let mut generators = HashMap::new();
        for &name in names {
            if is_group && name.contains(INVERSE) {
                return Err(format!("names with {INVERSE} are kept for the inverses"));
            }
            // With too many variables for a letter, the problem is refused below.
            generators.insert(name, variables.len() as Letter);
            variables.push(name.to_string());
            variables.extend(is_group.then(|| marked(name, INVERSE)));
        }
        let splits_names = names.iter().all(|name| name.chars().count() == 1);
        let presented = Self {
            is_group,
            variables,
            generators,
            splits_names,
            equations: Vec::new(),
            lists: Vec::new(),
        };
        presented.letters().validate().map_err(|error| error.to_string())?;
        Ok(presented)
    }

    /// A problem with these variables, in one block.
    pub fn letters(&self) -> Problem {
        let count = self.variables.len();
        let variables = self.variables.clone();
        Problem {
            variables,
            weights: vec![1; count],
            blocks: vec![count as u32],
            ..Problem::default()
        }
    }

    pub fn letters_per_generator(&self) -> usize {
        1 + usize::from(self.is_group)
    }

    /// The generator of the module of cosets, if the line `subgroup:` comes next.
    pub fn read_subgroup(
        &mut self,
        cursor: &mut Cursor,
        extension: Option<&Extension>,
    ) -> Parsed<Option<String>> {
        if !(self.is_group && cursor.eat("subgroup:")) {
            return Ok(None);
        }
        let coset = vec![self.variables.len() as Letter];
        let start = cursor.offset();
        for word in cursor.list(",", |cursor| self.word(cursor))? {
            cursor.allocate(BYTES_PER_GENERATOR)?;
            self.equations.push([Some([&coset[..], &word].concat()), Some(coset.clone())]);
        }
        self.lists.push(start..cursor.offset());
        cursor.end_of_line()?;
        let taken = self.variables.iter().chain(extension.iter().flat_map(|it| &it.parameters));
        Ok(Some(coset_name(&Vec::from_iter(taken.map(String::as_str)))))
    }

    /// Its own relations, then those of a module, and then those of the inverses.
    pub fn add_relations(self, file: &mut ProblemFile, of_module: Vec<Polynomial>) {
        let one = BigRational::one;
        let minus_one = file.characteristic.reduced(-one()).unwrap_or_default();
        let difference = |[left, right]: [Element; 2]| match left == right {
            true => Polynomial::new(),
            false => left
                .zip(Some(one()))
                .into_iter()
                .chain(right.zip(Some(minus_one.clone())))
                .collect(),
        };
        let letters = 0..if self.is_group { self.variables.len() as Letter } else { 0 };
        file.implied = letters.len();
        let cancelling =
            letters.map(|letter| [Some(vec![inverse(letter), letter]), Some(Word::new())]);
        let generators = &mut file.problem.generators;
        generators.extend(self.equations.into_iter().map(difference));
        generators.extend(of_module);
        generators.extend(cancelling.map(difference));
    }

    /// Each side is equal to the last. A lone word of a group is equal to 1.
    fn relation(&self, cursor: &mut Cursor) -> Parsed<Vec<[Element; 2]>> {
        let mut sides = cursor.list("=", |cursor| match !self.is_group && cursor.eat("0") {
            true => Ok(None),
            false => self.word(cursor).map(Some),
        })?;
        let last = match sides.len() {
            1 if self.is_group => Some(Word::new()),
            1 => return Err("expected =, since a relation of a monoid is an equation".into()),
            _ => sides.pop().flatten(),
        };
        let equation = |side| {
            cursor.allocate(BYTES_PER_GENERATOR)?;
            cursor.allocate_word(last.as_ref().map_or(0, Vec::len) as u64)?;
            Ok([side, last.clone()])
        };
        sides.into_iter().map(equation).collect()
    }

    fn word(&self, cursor: &mut Cursor) -> Parsed<Word> {
        let mut word = Word::new();
        loop {
            let mut base = self.atom(cursor, &mut word)?;
            if let Some((is_negative, exponent)) = cursor.exponent()? {
                base = if is_negative { self.inverted(&base)? } else { base };
                cursor.allocate_word((base.len() as u64).saturating_mul(exponent.into()))?;
                base = base.repeat(exponent as usize);
            }
            word.extend(base);
            cursor.admit(Limit::WordLength, word.len() as u64)?;
            // A factor with no * before it must be on the same line, and be no number.
            let ahead = cursor.ahead();
            let is_factor = ahead.starts_with(['(', '[']) || name_length(ahead) > 0;
            if !(is_factor && !cursor.is_at_line_end() || cursor.eat("*")) {
                return Ok(word);
            }
        }
    }

    /// What an exponent would apply to. In `abc` that is `c`, and `ab` is added to `before`.
    fn atom(&self, cursor: &mut Cursor, before: &mut Word) -> Parsed<Word> {
        if cursor.open("(")? {
            let word = self.word(cursor)?;
            return cursor.close(")").map(|()| word);
        } else if self.is_group && cursor.open("[")? {
            let first = self.word(cursor)?;
            cursor.expect(",")?;
            let second = self.word(cursor)?;
            cursor.close("]")?;
            cursor.allocate_word(2 * (first.len() + second.len()) as u64)?;
            return Ok([self.inverted(&first)?, self.inverted(&second)?, first, second].concat());
        } else if cursor.eat("1") {
            return Ok(Word::new());
        }
        let name = cursor.name()?;
        let unknown = || undeclared(name) + "; if it is a product, write a * between its factors";
        let letter = |part: &str| self.generators.get(part).copied().ok_or_else(unknown);
        let mut letters: Word = match self.splits_names {
            true => name.split_inclusive(|_| true).map(letter).collect::<Parsed<_>>()?,
            false => vec![letter(name)?],
        };
        let last = letters.split_off(letters.len() - 1);
        before.extend(letters);
        Ok(last)
    }

    fn inverted(&self, word: &[Letter]) -> Parsed<Word> {
        let inverted = self.is_group.then(|| word.iter().rev().copied().map(inverse).collect());
        inverted.ok_or_else(|| "a monoid has no negative powers".into())
    }
}

/// In a group, the letters 0 and 1 are a pair, and so are 2 and 3, and so on.
fn inverse(letter: Letter) -> Letter {
    letter ^ 1
}

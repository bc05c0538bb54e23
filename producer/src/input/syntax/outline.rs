//! Finds the parts of a file that does not start with its line of variables.

use super::layout::next_open_lines;
use super::settings::{Content, Line, Place};
use crate::algebra::conventions::Object;
use crate::input::error::{Fault, Parsed};
use crate::input::tokens::{Kind, Token, next_line, spelled, without_breaks};

const FORM: &str =
    "write group <a, b | a^2, (ab)^3>, or the same with monoid, semigroup or algebra";
const OBJECTS: [(&str, Object); 4] = [
    ("group", Object::Group),
    ("monoid", Object::Monoid),
    ("semigroup", Object::Semigroup),
    ("algebra", Object::Algebra),
];

#[derive(Default)]
pub struct Outline<'t> {
    pub object: Object,
    /// What stands between `<` and `|`.
    pub generators: Option<Vec<Token>>,
    /// The lines of settings that come first.
    pub early: Vec<&'t [Token]>,
    /// The relations between `|` and `>`.
    pub enclosed: Option<&'t [Token]>,
    pub rest: &'t [Token],
}

impl<'t> Outline<'t> {
    pub fn of(tokens: &'t [Token]) -> Parsed<Self> {
        let mut outline = Self { rest: tokens, ..Self::default() };
        loop {
            let (line, after) = next_setting(outline.rest);
            if !is_setting(line) && !is_characteristic(line) {
                break;
            }
            outline.early.push(line);
            outline.rest = after;
        }
        let is_anywhere = |line: &&[Token]| place(line) == Some(Place::Anywhere);
        if outline.read_brackets()?
            || outline.names_letters()
            || outline.early.iter().all(is_anywhere)
        {
            Ok(outline)
        } else {
            Ok(Self { rest: tokens, ..Self::default() })
        }
    }

    /// Whether the early lines stand in place of the line of variables.
    pub fn names_letters(&self) -> bool {
        self.early.iter().any(|line| place(line) == Some(Place::Letters))
    }

    /// Takes in `group <… | …>`, if that comes next.
    fn read_brackets(&mut self) -> Parsed<bool> {
        let start = self.rest.iter().take_while(|token| token.kind == Kind::LineBreak).count();
        let tokens = &self.rest[start..];
        let Some(open) = tokens.iter().position(|token| token.is("<")) else { return Ok(false) };
        let (before, inside) = (&tokens[..open], &tokens[open + 1..]);
        let (word, between) = next_line(before);
        let is_first = next_line(between).0.is_empty();
        let word_text = spelled(word).to_lowercase();
        let named = OBJECTS.iter().find(|it| it.0 == word_text.trim_end_matches([':', ' ']));
        self.object = match named {
            Some(&(_, object)) if is_first => object,
            _ if is_first && (word.is_empty() || inside.iter().any(|token| token.is("|"))) => {
                let message = "is this a group, a monoid or an algebra? The first word must say";
                return Err(Fault::new(tokens[0].at, message, FORM));
            }
            _ => return Ok(false),
        };
        let unclosed = || Fault::new(tokens[open].at, "a < is not closed", FORM);
        // Conditions may hold a > too, but it does not end their line.
        let ends_line = |at: usize| inside.get(at + 1).is_none_or(|it| it.kind == Kind::LineBreak);
        let mut closings = (0..inside.len()).filter(|&at| inside[at].is(">"));
        let close = closings
            .clone()
            .find(|&at| ends_line(at))
            .or(closings.next_back())
            .ok_or_else(unclosed)?;
        let mut parts = inside[..close].splitn(2, |token| token.is("|"));
        let generators = without_breaks(parts.next().unwrap_or_default());
        if let Some(other) = generators.iter().find(|it| it.name().is_none() && !it.is(",")) {
            return Err(Fault::new(
                other.at,
                "expected a generator, or | before the relations",
                FORM,
            ));
        }
        self.generators = Some(generators);
        self.enclosed = Some(parts.next().unwrap_or_default());
        let after = &inside[close + 1..];
        self.rest = &after[usize::from(after.first().is_some_and(|token| token.is(";")))..];
        match self.rest.first().filter(|token| token.kind != Kind::LineBreak) {
            Some(next) => {
                Err(Fault::new(next.at, "the line goes on after >", "give each setting a line"))
            }
            None => Ok(true),
        }
    }

    /// A line of variables after the declarations would be read as relations.
    pub fn refuse_late_variables(&self, variables: &[Token]) -> Parsed<()> {
        let line = next_line(self.rest).0;
        let is_list = line.iter().all(|token| token.name().is_some() || token.is(",;"));
        let is_listed = |variable: &Token| line.iter().any(|token| token.kind == variable.kind);
        let is_set_apart = self.early.last().is_some_and(|last| is_characteristic(last));
        match line.first() {
            Some(first) if is_list && !is_set_apart && variables.iter().all(is_listed) => {
                let help = "put the line of variables first, or write = 0 after a relation";
                Err(Fault::ambiguous(first.at, &spelled(line), "the variables", "relations", help))
            }
            _ => Ok(()),
        }
    }
}

/// As [`next_line`], with all the lines of a setting that may have several.
pub fn next_setting(tokens: &[Token]) -> (&[Token], &[Token]) {
    let (line, after) = next_line(tokens);
    match Line::of(line).and_then(|line| line.row()) {
        Some(row) if row.content == Content::Expressions => next_open_lines(tokens, "+-*/^,→"),
        _ => (line, after),
    }
}

fn place(line: &[Token]) -> Option<Place> {
    Some(Line::of(line)?.row()?.place)
}

/// `group: <a | a^2>` is none.
fn is_setting(line: &[Token]) -> bool {
    Line::of(line).is_some_and(|it| it.row().is_some() || !line.iter().any(|token| token.is("<")))
}

fn is_characteristic(line: &[Token]) -> bool {
    let is_field = |name: &str| name.starts_with("GF(") || name == "QQ";
    matches!(line, [only] if only.digits().is_some() || only.name().is_some_and(is_field))
}

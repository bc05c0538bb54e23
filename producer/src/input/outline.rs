//! Finds the parts of a file that does not start with its line of variables.

use super::error::{Fault, Parsed};
use super::letters::Letters;
use super::tokens::{Kind, Token, next_line, spelled};

const FORM: &str = "write group <a, b | a^2, (ab)^3>, or the same with monoid or algebra";
/// The settings that do not refer to the variables, and so may stand before them.
const INDEPENDENT: [&str; 6] =
    ["parameters", "parameter", "root", "order", "left module", "right module"];

/// What the relations present.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Object {
    #[default]
    Algebra,
    Monoid,
    Group,
}

#[derive(Default)]
pub struct Outline<'t> {
    pub object: Object,
    /// What stands in place of the line of variables.
    pub variables: Option<Vec<Token>>,
    /// The lines of settings that come first.
    pub early: Vec<&'t [Token]>,
    /// The relations between `|` and `>`.
    pub enclosed: Option<&'t [Token]>,
    pub rest: &'t [Token],
}

impl<'t> Outline<'t> {
    pub fn of(tokens: &'t [Token]) -> Parsed<Self> {
        let mut outline = Self { rest: tokens, ..Self::default() };
        let mut letters = Letters::default();
        loop {
            let (line, after) = next_line(outline.rest);
            if setting(line).is_none() && !is_characteristic(line) {
                break;
            }
            letters.read(line)?;
            outline.early.push(line);
            outline.rest = after;
        }
        let is_independent =
            |line: &&[Token]| setting(line).is_some_and(|name| INDEPENDENT.contains(&&*name));
        if outline.read_brackets()? {
            Ok(outline)
        } else if letters.at.is_some() {
            let variables = letters.variables();
            outline.refuse_late_variables(&variables)?;
            Ok(Self { variables: Some(variables), ..outline })
        } else if outline.early.iter().all(is_independent) {
            Ok(outline)
        } else {
            Ok(Self { rest: tokens, ..Self::default() })
        }
    }

    /// Takes in `group <… | …>`, if that comes next.
    fn read_brackets(&mut self) -> Parsed<bool> {
        let start = self.rest.iter().take_while(|token| token.kind == Kind::LineBreak).count();
        let tokens = &self.rest[start..];
        let Some(open) = tokens.iter().position(|token| token.is("<")) else { return Ok(false) };
        let (before, inside) = (&tokens[..open], &tokens[open + 1..]);
        let (word, between) = next_line(before);
        let is_first = next_line(between).0.is_empty();
        self.object = match spelled(word).to_lowercase().trim_end_matches([':', ' ']) {
            "group" if is_first => Object::Group,
            "monoid" if is_first => Object::Monoid,
            "algebra" if is_first => Object::Algebra,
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
        let generators = parts.next().unwrap_or_default().iter();
        let generators: Vec<_> =
            generators.filter(|it| it.kind != Kind::LineBreak).cloned().collect();
        if let Some(other) = generators.iter().find(|it| it.name().is_none() && !it.is(",")) {
            return Err(Fault::new(
                other.at,
                "expected a generator, or | before the relations",
                FORM,
            ));
        }
        self.variables = Some(generators);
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
    fn refuse_late_variables(&self, variables: &[Token]) -> Parsed<()> {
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

/// The one or two words before a colon, in lower case.
fn setting(line: &[Token]) -> Option<String> {
    let words = line.iter().take_while(|token| token.name().is_some()).count();
    let has_brackets = line.iter().any(|token| token.is("<"));
    let is_setting = (1..=2).contains(&words) && line.get(words)?.is(":") && !has_brackets;
    is_setting.then(|| spelled(&line[..words]).to_lowercase())
}

fn is_characteristic(line: &[Token]) -> bool {
    let is_field = |name: &str| name.starts_with("GF(") || name == "QQ";
    matches!(line, [only] if only.digits().is_some() || only.name().is_some_and(is_field))
}

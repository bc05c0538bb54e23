//! The plain problem syntax. `--problem` trusts it, so it is small, and each text has one reading.

mod cursor;
mod expression;
mod factors;
mod fractions;
mod header;
mod notes;
mod presented;
mod terms;

use crate::{Characteristic, Extension, Limits, Problem, Structure, name_length};
use cursor::{Cursor, LINE_ENDS, OVER_LIMIT, undeclared};
use header::Fields;

const SETTINGS: &str = "The settings come in this order: the characteristic as a number, parameters \
                        and root, weights, side, order, and a module or subgroup";

/// What a problem file says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProblemFile {
    /// The problem. Weights that the file leaves out are 1.
    pub problem: Problem,
    /// Over GF(p), the coefficients of the problem are reduced.
    pub characteristic: Characteristic,
    /// Parameters, a root or both. Its conditions are the factors of the coefficients, which may be
    /// repeated, and may have the root in them.
    pub extension: Option<Extension>,
    /// The generators of a module are the last variables of the problem.
    pub structure: Structure,
    /// Whether the file has a `weights:` line.
    pub states_weights: bool,
    /// How many of the last generators are not written, but say that `a__inv` is the inverse of `a`.
    pub implied: usize,
    /// A sentence for each place that may have been meant otherwise: its line, and how it was read.
    /// After the first twenty, one more gives the number of the others.
    pub notes: Vec<String>,
}

/// Why and where text is not a problem in the plain syntax.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
#[allow(missing_docs)]
pub struct SyntaxError {
    pub line: usize,
    pub column: usize,
    pub message: String,
}

impl SyntaxError {
    /// Whether the text may be right, and only takes more than the limits allow.
    pub fn is_over_limit(&self) -> bool {
        self.message.starts_with(OVER_LIMIT)
    }
}

/// Reads a problem over Q in the plain syntax, within the default [`Limits`] for its size.
pub fn parse_problem(text: &str) -> Result<ProblemFile, SyntaxError> {
    parse(text, &Limits::for_size(text.len()), Fields::OnlyQ)
}

/// Reads a problem over any field, within the limits on words, coefficients and memory.
pub fn parse_problem_within(text: &str, limits: &Limits) -> Result<ProblemFile, SyntaxError> {
    parse(text, limits, Fields::Any)
}

fn parse(text: &str, limits: &Limits, fields: Fields) -> Result<ProblemFile, SyntaxError> {
    let text = &without_comments(text.strip_prefix('\u{feff}').unwrap_or(text))?;
    let mut cursor = Cursor::new(text, limits);
    file(&mut cursor, fields).map_err(|message| error(&text[..cursor.offset()], message))
}

fn file(cursor: &mut Cursor, fields: Fields) -> Result<ProblemFile, String> {
    let mut presented = presented::read(cursor)?;
    let mut file = header::read(cursor, presented.as_mut(), fields)?;
    let body = cursor.offset()..cursor.text().len();
    // An error here is placed at the next token.
    cursor.eat("");
    let (name, rest) = cursor.ahead().split_at(name_length(cursor.ahead()));
    if rest.starts_with(':') {
        return Err(format!(
            "{}, and no such setting can stand here. {SETTINGS}",
            undeclared(name)
        ));
    } else if presented.is_some() && file.structure.module.is_none() && !cursor.is_at_end() {
        return Err(format!("the relations go inside the brackets. {SETTINGS}"));
    }
    let relations = expression::relations(cursor, &mut file, presented.is_some())?;
    let mut doubts = notes::in_relations(cursor.text(), body);
    match presented {
        Some(presented) => {
            let lists = presented.lists.iter().cloned();
            doubts.extend(lists.flat_map(|list| notes::in_relations(cursor.text(), list)));
            presented.add_relations(&mut file, relations);
        }
        None => {
            file.problem.generators = relations;
            doubts.extend(notes::in_blocks(cursor.text(), &file.problem, file.structure));
        }
    }
    if let Some(&(at, reason)) = doubts.iter().find(|doubt| doubt.1 == notes::LIKELY_LIST) {
        cursor.go_back_to(at);
        return Err(reason.into());
    }
    file.notes = notes::sentences(cursor.text(), doubts);
    Ok(file)
}

/// Each line keeps its number and its columns.
fn without_comments(text: &str) -> Result<String, SyntaxError> {
    // An editor may show what follows one of these as a line of its own.
    let may_end_line = ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];
    let mut kept = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('#') {
        kept += before;
        let comment;
        (comment, rest) = after.split_at(after.find(LINE_ENDS).unwrap_or(after.len()));
        if comment.contains(may_end_line) {
            return Err(error(&kept, "this comment has an unusual line end in it".into()));
        }
        kept.push(' ');
    }
    Ok(kept + rest)
}

fn error(before: &str, message: String) -> SyntaxError {
    let (line, column) = position(before);
    SyntaxError { line, column, message }
}

/// The line and column of what follows `before`, both from 1.
fn position(before: &str) -> (usize, usize) {
    let line_ends = before.matches(LINE_ENDS).count() - before.matches("\r\n").count();
    let column = before.chars().rev().take_while(|c| !LINE_ENDS.contains(c)).count();
    (line_ends + 1, column + 1)
}

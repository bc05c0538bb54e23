//! Where one polynomial ends and the next begins: at commas, or failing those at line ends.

use super::clause;
use crate::input::ambiguity::{labels, numbers};
use crate::input::dialects::gbnp;
use crate::input::error::{Fault, Notes, Parsed};
use crate::input::meaning::names::Names;
use crate::input::tokens::{Kind, Token, next_line, spaces_its_signs, spelled};

const CONDITION_WORDS: [&str; 3] = ["if", "and", "or"];

/// What stands between two separators.
#[derive(Default)]
struct Group<'t> {
    /// Never empty. An open bracket or operator makes one line of several.
    lines: Vec<Vec<Token>>,
    separator: Option<&'t Token>,
}

pub struct Statements {
    /// The tokens of each polynomial, or of each family with its clause.
    pub list: Vec<Vec<Token>>,
    /// There are no commas, so that the end of a line may be the end of a relation.
    pub lines_separate: bool,
}

pub fn statements(body: &[Token], names: &Names, notes: &mut Notes) -> Parsed<Statements> {
    if let Some(list) = gbnp::lines(body)? {
        let text =
            "each line is read as a polynomial, as GBNP prints them, even if it starts with -";
        notes.add(list[0][0].at, "minus", || text.into());
        return Ok(Statements { list, lines_separate: true });
    }
    let groups = separated(body)?;
    for line in groups.iter().flat_map(|group| &group.lines) {
        labels::check_line(clause::template(line), names)?;
    }
    for pair in groups.windows(2) {
        if let Some(comma) = pair[0].separator {
            numbers::check_comma(&pair[0].lines.concat(), comma, &pair[1].lines.concat())?;
        }
    }
    let has_commas = groups.len() > 1;
    let mut polynomials = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        let shares_a_line = groups[index..].iter().take(2).any(|it| !it.lines[0][0].starts_line);
        let is_one_sum =
            group.separator.is_some() && group.lines[1..].iter().all(|line| line[0].is("+-"));
        let is_delimited = (has_commas || is_one_sum) && !shares_a_line;
        polynomials.extend(joined(&group.lines, has_commas, is_delimited, notes)?);
    }
    labels::check_series(&polynomials)?;
    Ok(Statements { list: polynomials, lines_separate: !has_commas })
}

/// As [`next_line`], with the lines that follow an open bracket or one of the `operators`.
pub fn next_open_lines<'t>(tokens: &'t [Token], operators: &str) -> (&'t [Token], &'t [Token]) {
    let (line, after) = next_line(tokens);
    let tokens = &tokens[tokens.len() - after.len() - line.len()..];
    let mut depth = 0usize;
    let mut is_open = false;
    let ends = |token: &Token| {
        if token.kind == Kind::LineBreak {
            return depth == 0 && !is_open;
        }
        depth = (depth + usize::from(token.is("([{"))).saturating_sub(token.is(")]}").into());
        is_open = token.is(operators);
        false
    };
    tokens.split_at(tokens.iter().position(ends).unwrap_or(tokens.len()))
}

/// The polynomials of one group. `is_delimited` says that commas alone set its lines apart.
fn joined(
    lines: &[Vec<Token>],
    has_commas: bool,
    is_delimited: bool,
    notes: &mut Notes,
) -> Parsed<Vec<Vec<Token>>> {
    let is_spaced = lines.iter().any(|line| spaces_its_signs(line));
    let mut polynomials: Vec<Vec<Token>> = Vec::new();
    let mut is_equation = false;
    let mut is_family = false;
    for line in lines {
        let first = &line[0];
        let has_equals = clause::template(line).iter().any(|token| token.is("="));
        let may_go_on = first.is("+-") && !(is_equation && has_equals) && !is_family;
        is_family = clause::position(line).is_some();
        match polynomials.last_mut() {
            Some(last) if may_go_on => {
                // Among signs with spaces around them, one without looks like a leading sign.
                let looks_leading =
                    is_spaced && line.get(1).is_some_and(|next| first.touches(next));
                let is_indented = first.indent > last[0].indent;
                if first.is("-") && !is_indented && (looks_leading || !is_delimited) {
                    return Err(ambiguous_minus(last, line));
                } else if first.is("-") && first.indent == 1 && !is_delimited {
                    let text =
                        || format!("{} is read as the rest of the line before", spelled(line));
                    notes.add(first.at, "minus", text);
                }
                last.extend_from_slice(line);
                is_equation |= has_equals;
            }
            Some(_) if has_commas => return Err(missing_comma(first.at)),
            _ => {
                polynomials.push(line.clone());
                is_equation = has_equals;
            }
        }
    }
    Ok(polynomials)
}

fn separated(body: &[Token]) -> Parsed<Vec<Group<'_>>> {
    let mut groups = Vec::new();
    let mut group = Group::default();
    let mut depth = 0usize;
    let mut in_clause = false;
    for (index, token) in body.iter().enumerate().filter(|it| it.1.kind != Kind::LineBreak) {
        let starts_clause = depth == 0 && clause::starts(&body[index..]);
        let joins_clause = starts_clause
            || in_clause && token.is(",") && clause::goes_on(&body[index + 1..])
            || in_clause && token.name().is_some_and(|name| CONDITION_WORDS.contains(&name));
        if depth == 0 && token.is(",;") && !joins_clause {
            in_clause = false;
            if group.lines.is_empty() {
                let message = "there is no polynomial before this separator";
                return Err(Fault::new(token.at, message, "remove it, or write 0"));
            }
            group.separator = Some(token);
            groups.push(std::mem::take(&mut group));
            continue;
        }
        let is_open = |line: &[Token]| line.last().is_some_and(|last| last.is("+-*/^=,"));
        let goes_on = !token.starts_line || depth > 0 || token.is("*/^=") || joins_clause;
        match group.lines.last_mut() {
            Some(line) if goes_on || is_open(line) => line.push(token.clone()),
            _ => {
                group.lines.push(vec![token.clone()]);
                in_clause = false;
            }
        }
        in_clause |= starts_clause;
        depth = (depth + usize::from(token.is("([{"))).saturating_sub(token.is(")]}").into());
    }
    if !group.lines.is_empty() {
        groups.push(group);
    }
    Ok(groups)
}

fn missing_comma(at: usize) -> Fault {
    let help = "other polynomials here end in commas, so end the line before with a comma too, \
                or with the operator that joins it to this one";
    Fault::new(at, "a comma or an operator is missing before this line", help)
}

pub fn ambiguous_minus(before: &[Token], line: &[Token]) -> Fault {
    let rest = format!("the rest of {}", spelled(before));
    let help = "end each polynomial with a comma, or indent a line that goes on with one";
    Fault::ambiguous(line[0].at, &spelled(line), "a new relation", &rest, help)
}

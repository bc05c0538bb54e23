//! Numbers and bullets beside a relation, which would be read as factors or signs.

use crate::input::dialects::gap;
use crate::input::error::{Fault, Parsed};
use crate::input::meaning::names::Names;
use crate::input::tokens::{Token, spelled};

/// The tokens in the longest label, `(1a)`.
const LONGEST_LABEL: usize = 4;
const HELP: &str = "remove a label, or move it behind a #. Join a factor with *";

/// Refuses a label at either end of a line.
pub fn check_line(line: &[Token], names: &Names) -> Parsed<()> {
    if let Some(label) = bare_label(line) {
        let message = format!("{} looks like a label, and relations have none", spelled(label));
        return Err(Fault::new(label[0].at, message, "remove it, or move it behind a #"));
    }
    let bracketed = || {
        let label = leading(line, names).or_else(|| trailing(line, names))?;
        (!brackets_by_habit(line, names)).then_some(label)
    };
    match number_with_point(line).or_else(bracketed) {
        Some(label) => Err(label_or_term(label)),
        None => Ok(()),
    }
}

/// Refuses what shows as a label only because every relation has one.
pub fn check_series(relations: &[Vec<Token>]) -> Parsed<()> {
    let [first, _, ..] = relations else { return Ok(()) };
    if relations.iter().all(|relation| has_bullet(relation)) {
        let help = "remove a bullet, or write a minus sign with no space after it";
        return Err(Fault::ambiguous(first[0].at, "each - here", "a bullet", "a minus sign", help));
    }
    if counts_up(relations) {
        return Err(label_or_term(&first[..1]));
    }
    Ok(())
}

fn label_or_term(label: &[Token]) -> Fault {
    Fault::ambiguous(label[0].at, &spelled(label), "a label", "part of a relation", HELP)
}

/// `1)`, `1a)` or `2:`, which can be nothing else.
fn bare_label(line: &[Token]) -> Option<&[Token]> {
    let length = line.iter().take_while(|token| token.is_atom()).count();
    let is_label = (1..=2).contains(&length) && line.get(length)?.is("):");
    is_label.then(|| &line[..=length])
}

/// `1.` before a term, or alone.
fn number_with_point(line: &[Token]) -> Option<&[Token]> {
    let (first, rest) = line.split_first()?;
    let is_operand = rest.first().is_some_and(|next| next.is("*/^="));
    (first.digits()?.ends_with('.') && !is_operand).then(|| &line[..1])
}

fn leading<'t>(line: &'t [Token], names: &Names) -> Option<&'t [Token]> {
    let label = bracketed_at(line, names)?;
    let is_numeric = label[1].digits().is_some() && label.len() == 3;
    let is_label = match &line[label.len()..] {
        // `(x)` alone may well be the ideal of x.
        [] => is_numeric || !line[0].starts_line,
        [next, ..] if next.is("*/^=") => false,
        _ if is_numeric => true,
        [sign, term, ..] if sign.is("+-") => {
            !label[label.len() - 1].touches(sign) && sign.touches(term)
        }
        [next, ..] => !label[label.len() - 1].touches(next),
    };
    is_label.then_some(label)
}

fn trailing<'t>(line: &'t [Token], names: &Names) -> Option<&'t [Token]> {
    let open = line.iter().rposition(|token| token.is("(["))?;
    let before = line[..open].last()?;
    let label = bracketed_at(&line[open..], names)?;
    let is_numeric = label[1].digits().is_some() && label.len() == 3;
    let stands_apart = is_numeric || !before.touches(&label[0]);
    (open + label.len() == line.len() && before.ends_operand() && stands_apart).then_some(label)
}

/// `(1)`, `[2.1]`, `(1a)`, `(a)`, `(R1)` or `(ii)` at the start of `tokens`.
fn bracketed_at<'t>(tokens: &'t [Token], names: &Names) -> Option<&'t [Token]> {
    let close = tokens.iter().take(LONGEST_LABEL).position(|token| token.is(")]"))?;
    let [open, inside @ .., _] = &tokens[..=close] else { return None };
    let is_count = |token: &Token| token.digits().is_some_and(|n| !n.starts_with("0."));
    let is_label = match inside {
        [only] => is_count(only) || only.name().is_some_and(|name| is_label_name(name, names)),
        [number, letter] => {
            let is_letter =
                letter.name().is_some_and(|name| matches!(name.as_bytes(), [b'a'..=b'f']));
            is_count(number) && number.touches(letter) && is_letter
        }
        _ => false,
    };
    let is_gap_list = open.is("[")
        && gap::is_spaced(&tokens[..=close])
        && inside.iter().all(|it| it.name().is_some() || it.is_gap());
    (open.is("([") && is_label && !is_gap_list).then(|| &tokens[..=close])
}

/// A product such as `(ab)` has a reason for its brackets. A single name has none.
fn is_label_name(name: &str, names: &Names) -> bool {
    let is_roman = ["ii", "iii", "iv", "vi", "vii", "viii", "ix"].contains(&&*name.to_lowercase());
    is_roman || names.is_declared(name) || !names.is_word(name)
}

/// Programs print `(2) + (3)*x`, with brackets where no label could stand.
fn brackets_by_habit(line: &[Token], names: &Names) -> bool {
    (1..line.len()).any(|at| line[at - 1].is("+-*") && bracketed_at(&line[at..], names).is_some())
}

fn has_bullet(relation: &[Token]) -> bool {
    matches!(relation, [dash, next, ..] if dash.is("-") && dash.starts_line && !dash.touches(next))
}

/// Whether the relations start with `1 `, `2 ` and so on, or with `3.1 `, `3.2 ` and so on.
fn counts_up(relations: &[Vec<Token>]) -> bool {
    let Some([first, term, ..]) = relations.first().map(Vec::as_slice) else { return false };
    let Some(section) = first.digits().and_then(|digits| digits.strip_suffix('1')) else {
        return false;
    };
    let is_section =
        section.is_empty() || section.ends_with('.') && !section.starts_with(['0', '.']);
    let has_number = |(relation, count): (&Vec<Token>, usize)| match &relation[..] {
        [number, next, ..] => {
            number.digits() == Some(&format!("{section}{count}")) && !number.touches(next)
        }
        _ => false,
    };
    is_section && !term.is("+-*/^=") && relations.iter().zip(1..).all(has_number)
}

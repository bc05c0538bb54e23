//! A pair of brackets around all relations, which would be read as a commutator.

use crate::input::error::{Fault, Parsed};
use crate::input::names::Names;
use crate::input::tokens::{Token, spelled};

/// Refuses a file whose only relation may be a list of relations.
pub fn check(relations: &[Vec<Token>], names: &Names) -> Parsed<()> {
    let [only] = relations else { return Ok(()) };
    let Some(entries) = entries(only) else { return Ok(()) };
    let open = &only[0];
    let is_variable = |token: &Token| token.name().is_some_and(|name| names.is_declared(name));
    match entries[..] {
        [_] if !open.is("[") => Ok(()),
        [[first], [second]] if open.is("{") && is_variable(first) && is_variable(second) => Ok(()),
        [first, second] if open.is("[") => {
            if is_commutator(first, second, names) || is_commutator(second, first, names) {
                return Ok(());
            }
            let list =
                format!("a list of the relations {} and {}", spelled(first), spelled(second));
            let value = u8::from(names.marks.is_group);
            let help =
                format!("remove the brackets of a list, or write = {value} after a commutator");
            Err(Fault::ambiguous(open.at, "this", &list, "their commutator", &help))
        }
        _ => {
            let help = "remove the brackets of a list. A commutator has two entries, as in \
                        [x, y] and [[x, y], z]";
            Err(Fault::new(open.at, "this looks like a list of relations in brackets", help))
        }
    }
}

/// The parts between commas, if one pair of brackets holds all of `tokens`.
fn entries(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    let [open, inside @ .., close] = tokens else { return None };
    if !open.is("([{") || !close.is(")]}") {
        return None;
    }
    let mut entries = Vec::new();
    let mut start = 0;
    let mut depth = 0usize;
    for (index, token) in inside.iter().enumerate() {
        depth = (depth + usize::from(token.is("([{"))).checked_sub(token.is(")]}").into())?;
        if depth == 0 && token.is(",;") {
            entries.push(&inside[start..index]);
            start = index + 1;
        }
    }
    entries.push(&inside[start..]);
    Some(entries)
}

/// Nobody lists a bare variable beside a word, or a linear relation beside a commutator.
pub fn is_commutator(simple: &[Token], other: &[Token], names: &Names) -> bool {
    let is_variable = |token: &Token| token.name().is_some_and(|name| names.is_declared(name));
    let is_linear = simple
        .split(|token| token.is("+-"))
        .all(|term| matches!(term, [only] if is_variable(only) || only.digits().is_some()));
    let is_nested = entries(other).is_some_and(|entries| entries.len() == 2);
    let is_term = !other.iter().any(|token| token.is("+-="));
    is_linear && is_nested || matches!(simple, [only] if is_variable(only)) && is_term
}

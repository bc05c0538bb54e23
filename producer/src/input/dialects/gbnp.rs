//! A list as GAP's package GBNP prints it: a line for each polynomial, with a space at each end.

use crate::input::error::{Fault, Parsed};
use crate::input::tokens::{Kind, Token, spelled};

/// The polynomials, if `body` is such a list. In it, a line that starts with `-` is a new one.
pub fn lines(body: &[Token]) -> Parsed<Option<Vec<Vec<Token>>>> {
    let mut lines = Vec::new();
    for whole in body.split_inclusive(|token| token.kind == Kind::LineBreak) {
        let (line, end) = match whole.split_last() {
            Some((end, line)) if end.kind == Kind::LineBreak => (line, Some(end)),
            _ => (whole, None),
        };
        let Some(last) = line.last() else { continue };
        let ends_in_a_space = end.is_none_or(|end| end.at == last.end + 1);
        let is_plain = line.iter().all(|token| token.is_atom() || token.is("+-/^"));
        if !ends_in_a_space || !is_plain || !last.is_atom() || line[0].is("+/^") {
            return Ok(None);
        }
        lines.push(line);
    }
    let [first, others @ ..] = &lines[..] else { return Ok(None) };
    let Some(signed) = others.iter().find(|line| line[0].is("-")) else { return Ok(None) };
    if others.iter().any(|line| line[0].indent != 1) || first[0].indent > 1 {
        return Ok(None);
    } else if first[0].indent == 0 {
        let help =
            "put a comma after each polynomial, or indent further a line that goes on with one";
        let new = "a new relation, as GBNP prints them";
        let rest = "the rest of the line before";
        return Err(Fault::ambiguous(signed[0].at, &spelled(signed), new, rest, help));
    }
    Ok(Some(lines.into_iter().map(Vec::from).collect()))
}

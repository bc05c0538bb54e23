//! Where one polynomial ends and the next begins: at commas, or failing those at line ends.

use super::error::{Fault, Parsed};
use super::tokens::{Kind, Token};

/// The tokens of one line, or of several that an open bracket or operator joins.
struct Line<'t> {
    tokens: Vec<&'t Token>,
    indent: usize,
}

/// The tokens of each polynomial. `body` starts at a line break, if it is not empty.
pub fn polynomials(body: &[Token]) -> Parsed<Vec<Vec<Token>>> {
    let (groups, ends_in_separator) = separated(body)?;
    let has_commas = groups.len() > 1;
    let mut polynomials: Vec<Vec<Token>> = Vec::new();
    for lines in groups {
        let starts_with = |line: &Line, symbols| line.tokens[0].is(symbols);
        let is_one_sum = ends_in_separator && lines[1..].iter().all(|line| starts_with(line, "+-"));
        let (mut indent, mut is_equation) = (0, false);
        for (index, line) in lines.iter().enumerate() {
            let (at, has_equals) = (line.tokens[0].at, line.tokens.iter().any(|t| t.is("=")));
            let signed = starts_with(line, "+-") && !(is_equation && has_equals);
            let goes_on = match signed {
                _ if index == 0 => false,
                false if has_commas => return Err(missing_comma(at)),
                false => false,
                true if has_commas || is_one_sum || starts_with(line, "+") => true,
                true if line.indent > indent => true,
                true => return Err(ambiguous_minus(at)),
            };
            if !goes_on {
                polynomials.push(Vec::new());
                (indent, is_equation) = (line.indent, false);
            }
            is_equation |= has_equals;
            let tokens = line.tokens.iter().copied().cloned();
            polynomials.last_mut().into_iter().for_each(|last| last.extend(tokens.clone()));
        }
    }
    Ok(polynomials)
}

/// The lines between separators, and whether a separator ends the last of them.
fn separated(body: &[Token]) -> Parsed<(Vec<Vec<Line<'_>>>, bool)> {
    let (mut groups, mut lines) = (Vec::new(), Vec::<Line>::new());
    let (mut depth, mut line_start, mut after_break) = (0usize, 0, true);
    for (index, token) in body.iter().enumerate() {
        if token.kind == Kind::LineBreak {
            (line_start, after_break) = (token.end, true);
            continue;
        } else if depth == 0 && token.is(",;") {
            if lines.is_empty() {
                let message = "there is no polynomial before this separator";
                return Err(Fault::new(token.at, message, "remove it, or write 0"));
            }
            refuse_decimal_comma(body, index)?;
            groups.push(std::mem::take(&mut lines));
            continue;
        }
        let is_open = |line: &Line| line.tokens.last().is_some_and(|last| last.is("+-*/^="));
        match lines.last_mut() {
            Some(line) if !after_break || depth > 0 || is_open(line) || token.is("*/^=") => {
                line.tokens.push(token)
            }
            _ => lines.push(Line { tokens: vec![token], indent: token.at - line_start }),
        }
        after_break = false;
        depth = (depth + usize::from(token.is("([{"))).saturating_sub(token.is(")]}").into());
    }
    let ends_in_separator = lines.is_empty();
    groups.extend((!ends_in_separator).then_some(lines));
    Ok((groups, ends_in_separator))
}

/// Nobody ends a sum with `- 0`, so `x - 0,5*y` is one polynomial and not two.
fn refuse_decimal_comma(body: &[Token], comma: usize) -> Parsed<()> {
    let around = comma.checked_sub(2).and_then(|start| body.get(start..comma + 2));
    if let Some([sign, zero, comma, digits]) = around
        && sign.is("+-*/")
        && zero.kind == Kind::Number("0".into())
        && matches!(digits.kind, Kind::Number(_))
        && zero.end + 1 == digits.at
    {
        let help = "commas separate polynomials; write a decimal with a point, as in 0.5";
        return Err(Fault::new(comma.at, "this looks like a decimal comma", help));
    }
    Ok(())
}

fn missing_comma(at: usize) -> Fault {
    let help = "other polynomials here end in commas, so end the line before with a comma too, \
                or with the operator that joins it to this one";
    Fault::new(at, "a comma or an operator is missing before this line", help)
}

fn ambiguous_minus(at: usize) -> Fault {
    let help = "end each polynomial with a comma, or indent a line that goes on with one";
    Fault::new(at, "ambiguous: this line may start a polynomial or go on with the last", help)
}

//! Takes out the lines with `let`, and writes out the families in the lines that declare names.

use crate::input::error::{Fault, Parsed};
use crate::input::meaning::definitions::{Lets, is_let};
use crate::input::meaning::named::with_index;
use crate::input::meaning::names::Names;
use crate::input::meaning::scope::{Scope, each};
use crate::input::syntax::clause::{self, Range};
use crate::input::syntax::expression::LONGEST_FORMULA;
use crate::input::syntax::settings::{Content, Line};
use crate::input::tokens::{ARROW, Kind, RANGE, Token, bracketed, enclosed, mark_lines};

/// The text without its `let` lines, and with whole lists of names.
pub fn written_out(tokens: &[Token], lets: &mut Lets) -> Parsed<Vec<Token>> {
    let mut written: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut declared = Vec::new();
    let mut lists_variables = true;
    let mut awaits_bar = false;
    let mut rest = tokens;
    while let Some(whole) = rest.split_inclusive(|token| token.kind == Kind::LineBreak).next() {
        let line = whole.split(|token| token.kind == Kind::LineBreak).next().unwrap_or_default();
        if is_let(line, &declared) {
            rest = lets.take(rest)?;
            continue;
        }
        rest = &rest[whole.len()..];
        let scope = &mut lets.scope;
        let heading = heading_length(line);
        let content = Line::of(line).and_then(|line| line.row()).map(|row| row.content);
        let may_list = lists_variables && (declared.is_empty() || awaits_bar || is_list(line));
        if let Some(field) = finite_field(line, &declared, scope)? {
            written.push(field);
            written.extend_from_slice(&whole[line.len()..]);
            lists_variables &= declared.is_empty();
            continue;
        } else if line.is_empty()
            || heading == 0 && !may_list
            || content == Some(Content::Expressions)
        {
            lists_variables &= line.is_empty();
            written.extend_from_slice(whole);
            continue;
        }
        awaits_bar |= line[..heading].last().is_some_and(|token| token.is("<"));
        let bar = line.iter().position(|token| awaits_bar && token.is("|"));
        let end = bar.unwrap_or(line.len());
        let list = list(&line[heading..end], content == Some(Content::Numbers), scope)?;
        declared.extend(list.iter().filter_map(Token::name).map(String::from));
        written.extend(line[..heading].iter().cloned().chain(list));
        written.extend_from_slice(&whole[end..]);
        awaits_bar &= bar.is_none();
        lists_variables = awaits_bar || bar.is_none() && line[end - 1].is(",");
    }
    mark_lines(&mut written);
    Ok(written)
}

/// The tokens in `parameters:`, `right module:` or `group <`.
fn heading_length(line: &[Token]) -> usize {
    let words = line.iter().take(2).take_while(|token| token.name().is_some()).count();
    if words > 0 && line.get(words).is_some_and(|token| token.is(":<")) { words + 1 } else { 0 }
}

/// Whether a line after a trailing comma holds only names, and so is no relation.
fn is_list(line: &[Token]) -> bool {
    clause::entries(line).into_iter().all(|(entry, _)| match clause::template(entry) {
        [] | [_] => true,
        [_, index @ ..] => short_bracket(index).is_some_and(|it| it.len() + 2 == index.len()),
    })
}

fn short_bracket(tokens: &[Token]) -> Option<&[Token]> {
    bracketed(&tokens[..tokens.len().min(LONGEST_FORMULA)])
}

/// The one name for a line such as `GF(p)` or `GF(2^2)`.
fn finite_field(line: &[Token], declared: &[String], scope: &Scope) -> Parsed<Option<Token>> {
    let [name, brackets @ ..] = line else { return Ok(None) };
    let size = name.is_word("GF").then(|| enclosed(brackets)).flatten();
    let is_field = |size: &&[Token]| {
        let is_named = size.len() == 1 && scope.is_used_in(size);
        brackets[0].is("(")
            && scope.is_numeric(size)
            && (is_named || !Names::new(declared).is_word("GF"))
    };
    let Some(size) = size.filter(is_field) else { return Ok(None) };
    let written = with_index("GF", '(', &[scope.evaluate(size, name.at)?]);
    Ok(Some(name.through(&line[line.len() - 1]).becoming(Kind::Name(written))))
}

fn list(tokens: &[Token], has_numbers: bool, scope: &mut Scope) -> Parsed<Vec<Token>> {
    let mut written = Vec::new();
    for (entry, separator) in clause::entries(tokens) {
        let (template, clause) = clause::split(entry)?;
        let mut members = Vec::new();
        each(scope, &clause, template.len(), |scope| {
            members.extend(members_of(template, has_numbers, scope)?);
            Ok(())
        })?;
        if let Some(first) = entry.first() {
            written.extend(members.join(&first.becoming(Kind::Symbol(','))));
        }
        if !members.is_empty() {
            written.extend(separator.cloned());
        } else if separator.is_none() {
            // A comma left at the end would start a block.
            written.pop();
        }
    }
    Ok(written)
}

/// One entry for each value of its ranges. The last range runs fastest.
fn members_of(entry: &[Token], has_numbers: bool, scope: &mut Scope) -> Parsed<Vec<Vec<Token>>> {
    let mut members = vec![Vec::new()];
    let mut rest = entry;
    let mut starts_part = has_numbers;
    while let [token, after @ ..] = rest {
        // The parts of `a[i]: i -> i + 1` stand alone.
        let is_mark = |token: &Token| token.is(":") || token.is(ARROW);
        let part = if starts_part { rest.split(is_mark).next().unwrap_or_default() } else { &[] };
        let has_range = part.iter().any(|token| token.is(RANGE));
        let as_number = |value: i64| token.becoming(Kind::Number(value.to_string()));
        let (choices, length) = if (has_range || scope.is_used_in(part)) && is_numeric(part, scope)
        {
            (values(part, token.at, scope)?.into_iter().map(as_number).collect(), part.len())
        } else if let [caret, ..] = &entry[(entry.len() - rest.len()).saturating_sub(1)..]
            && caret.is("^")
            && scope.is_used_in(&rest[..1])
        {
            (values(&rest[..1], token.at, scope)?.into_iter().map(as_number).collect(), 1)
        } else if let Some(stem) = token.name() {
            indexed(stem, rest, scope)?
        } else {
            (vec![token.clone()], 1)
        };
        if let [only] = &choices[..] {
            scope.count_symbols(members.len().saturating_sub(1), token.at)?;
            members.iter_mut().for_each(|member| member.push(only.clone()));
        } else if members.len() > 1 {
            let help = "put a comma between two families, or join the ranges with for";
            return Err(Fault::new(token.at, "a second range in one entry", help));
        } else {
            let start = members.pop().unwrap_or_default();
            scope.count_symbols(choices.len().saturating_mul(start.len()), token.at)?;
            members = choices.into_iter().map(|last| [&start[..], &[last]].concat()).collect();
        }
        starts_part = has_numbers && is_mark(token);
        rest = &after[length - 1..];
    }
    Ok(members)
}

/// The names that `u[1..n, i]` at the start of `tokens` stands for, and its length.
fn indexed(stem: &str, tokens: &[Token], scope: &mut Scope) -> Parsed<(Vec<Token>, usize)> {
    let subscript = stem.rsplit_once('_').and_then(|(stem, i)| Some((stem, scope.value(i)?)));
    let mut names = vec![subscript.map_or(stem.into(), |(stem, i)| format!("{stem}_{i}"))];
    let mut length = 1;
    while let Some(inside) = short_bracket(&tokens[length..]) {
        let open = &tokens[length];
        let is_index = match open.symbol() {
            Some('(') => scope.is_used_in(inside) || inside.iter().any(|token| token.is(RANGE)),
            Some('{') => stem.ends_with('_'),
            _ => inside.iter().any(|token| token.is(RANGE)) || scope.is_numeric(inside),
        };
        if !is_index || !tokens[length - 1].touches(open) {
            break;
        }
        let mut indices = vec![Vec::new()];
        for (entry, _) in clause::entries(inside) {
            let values = values(entry, open.at, scope)?;
            let count = names.len().saturating_mul(indices.len()).saturating_mul(values.len());
            if count > usize::from(sigcert_format::Letter::MAX) {
                let message = "this family is over the limit of 65534 variables";
                return Err(Fault::new(tokens[0].at, message, "use smaller ranges"));
            }
            scope.count_symbols(count, open.at)?;
            let longer =
                |index: Vec<i64>| values.iter().map(move |&it| [&index[..], &[it]].concat());
            indices = indices.into_iter().flat_map(longer).collect();
        }
        let bracket = open.symbol().unwrap_or_default();
        let indexed =
            |name: String| indices.iter().map(move |index| with_index(&name, bracket, index));
        names = names.into_iter().flat_map(indexed).collect();
        length += inside.len() + 2;
    }
    let whole = tokens[0].through(&tokens[length - 1]);
    Ok((names.into_iter().map(|name| whole.becoming(Kind::Name(name))).collect(), length))
}

/// Whether it is a formula, or a range of them.
fn is_numeric(tokens: &[Token], scope: &Scope) -> bool {
    tokens
        .split(|token| token.is_word("by") && scope.value("by").is_none())
        .all(|part| scope.is_numeric(part))
}

/// The values of a range or of a formula. No name, vertex or weight has a sign.
fn values(tokens: &[Token], at: usize, scope: &mut Scope) -> Parsed<Vec<i64>> {
    let values: Vec<_> = match Range::read(tokens)? {
        Some(range) => scope.range(&range)?.collect(),
        None => vec![scope.evaluate(tokens, at)?],
    };
    match values.iter().find(|&&value| value < 0) {
        Some(value) => {
            Err(Fault::new(at, format!("the index {value} is negative"), "start from 0 or 1"))
        }
        None => Ok(values),
    }
}

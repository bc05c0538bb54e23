//! Takes in the lines with `let`, and writes out the ranges of the lines that declare something.

use super::formula::{evaluate, is_numeric, uses_scope};
use super::substitution::{short_bracket, with_index};
use super::{Scope, clause};
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::names::Names;
use crate::input::tokens::{ARROW, Kind, RANGE, Token, mark_lines};

/// The lines whose entries may be numbers.
const NUMBERED: [&str; 3] = ["weights", "vertices", "arrows"];

/// The text without its `let` lines and with whole lists of names, and the values of the `let`s.
/// `overrides` take the place of the values in the text.
pub fn declare(tokens: &[Token], overrides: &[(String, i64)]) -> Parsed<(Vec<Token>, Scope)> {
    let mut scope = Scope::default();
    let mut written: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut declared = Vec::new();
    let mut lists_variables = true;
    let mut awaits_bar = false;
    for whole in tokens.split_inclusive(|token| token.kind == Kind::LineBreak) {
        let line = whole.split(|token| token.kind == Kind::LineBreak).next().unwrap_or_default();
        if is_let(line, &declared) {
            define(line, overrides, &mut scope)?;
            continue;
        }
        let heading = heading_length(line);
        let may_list = lists_variables && (declared.is_empty() || awaits_bar || is_list(line));
        if line.is_empty() || heading == 0 && !may_list && !is_field(line, &scope) {
            lists_variables &= line.is_empty();
            written.extend_from_slice(whole);
            continue;
        }
        awaits_bar |= line[..heading].last().is_some_and(|token| token.is("<"));
        let bar = line.iter().position(|token| awaits_bar && token.is("|"));
        let end = bar.unwrap_or(line.len());
        let is_numbered = |word: &str| NUMBERED.iter().any(|it| word.eq_ignore_ascii_case(it));
        let has_numbers = heading > 0 && line[0].name().is_some_and(is_numbered);
        let list = list(&line[heading..end], has_numbers, &mut scope)?;
        declared.extend(list.iter().filter_map(Token::name).map(String::from));
        written.extend(line[..heading].iter().cloned().chain(list));
        written.extend_from_slice(&whole[end..]);
        awaits_bar &= bar.is_none();
        lists_variables = awaits_bar || bar.is_none() && line[end - 1].is(",");
    }
    if let Some((name, _)) = overrides.iter().find(|(name, _)| scope.value(name).is_none()) {
        let name = shortened(&name.escape_debug().to_string());
        let message = format!("{name} is set, but the file has no line let {name} = ...");
        return Err(Fault::new(0, message, "set only names that the file defines with let"));
    }
    mark_lines(&mut written);
    Ok((written, scope))
}

/// With variables such as `l`, `e`, `t` and `n`, the line `let n = 4` is a relation.
fn is_let(line: &[Token], declared: &[String]) -> bool {
    let [word, name, equals, ..] = line else { return false };
    let Some(name) = name.name().filter(|_| word.name() == Some("let") && equals.is("=")) else {
        return false;
    };
    let names = Names::new(declared);
    !(names.is_word("let") && names.is_word(name))
}

fn define(line: &[Token], overrides: &[(String, i64)], scope: &mut Scope) -> Parsed<()> {
    for (entry, _) in clause::entries(&line[1..]) {
        match entry {
            [] => {}
            [Token { kind: Kind::Name(name), at, .. }, equals, formula @ ..] if equals.is("=") => {
                let stated = evaluate(formula, equals.at, scope)?;
                let given = overrides.iter().rfind(|given| given.0 == *name);
                scope.bind(name, *at, given.map_or(stated, |given| given.1))?;
            }
            [first, ..] => {
                return Err(Fault::new(first.at, "expected a name and =", "write let n = 4"));
            }
        }
    }
    Ok(())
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

/// `GF(p)`, with `p` from a `let`.
fn is_field(line: &[Token], scope: &Scope) -> bool {
    matches!(line, [name, _, _, _] if name.name() == Some("GF")) && uses_scope(line, scope)
}

fn list(tokens: &[Token], has_numbers: bool, scope: &mut Scope) -> Parsed<Vec<Token>> {
    let mut written = Vec::new();
    for (entry, separator) in clause::entries(tokens) {
        let (template, clause) = clause::split(entry)?;
        let members =
            scope.each(&clause, template, |scope| members(template, has_numbers, scope))?;
        let members: Vec<_> = members.into_iter().flatten().collect();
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
fn members(entry: &[Token], has_numbers: bool, scope: &mut Scope) -> Parsed<Vec<Vec<Token>>> {
    let mut members = vec![Vec::new()];
    let mut rest = entry;
    let mut starts_part = has_numbers;
    while let [token, after @ ..] = rest {
        // The parts of `a[i]: i -> i + 1` stand alone.
        let is_mark = |token: &Token| token.is(":") || token.is(ARROW);
        let part = if starts_part { rest.split(is_mark).next().unwrap_or_default() } else { &[] };
        let has_range = part.iter().any(|token| token.is(RANGE));
        let as_number = |value: i64| token.becoming(Kind::Number(value.to_string()));
        let (choices, length) = if is_numeric(part, scope) && (has_range || uses_scope(part, scope))
        {
            (values(part, token.at, scope)?.into_iter().map(as_number).collect(), part.len())
        } else if let [caret, ..] = &entry[(entry.len() - rest.len()).saturating_sub(1)..]
            && caret.is("^")
            && uses_scope(&rest[..1], scope)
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
            Some('(') => uses_scope(inside, scope) || inside.iter().any(|token| token.is(RANGE)),
            Some('{') => stem.ends_with('_'),
            _ => inside.iter().any(|token| token.is(RANGE)) || is_numeric(inside, scope),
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
        let each = |name: String| indices.iter().map(move |index| with_index(&name, open, index));
        names = names.into_iter().flat_map(each).collect();
        length += inside.len() + 2;
    }
    let whole = tokens[0].through(&tokens[length - 1]);
    Ok((names.into_iter().map(|name| whole.becoming(Kind::Name(name))).collect(), length))
}

/// The values of a range or of a formula. No name, vertex or weight has a sign.
fn values(tokens: &[Token], at: usize, scope: &mut Scope) -> Parsed<Vec<i64>> {
    let (first, last) = match tokens.iter().position(|token| token.is(RANGE)) {
        Some(dots) => (&tokens[..dots], &tokens[dots + 1..]),
        None => (tokens, tokens),
    };
    let (first, last) = (evaluate(first, at, scope)?, evaluate(last, at, scope)?);
    if first < 0 {
        return Err(Fault::new(at, format!("the index {first} is negative"), "start from 0 or 1"));
    }
    Ok(scope.range(first, last, at)?.collect())
}

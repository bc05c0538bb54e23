//! Puts values into one relation: indices, exponents, coefficients, sums and Kronecker deltas.

use super::formula::{LONGEST_FORMULA, evaluate, is_numeric, uses_scope};
use super::{Scope, clause};
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::names::Names;
use crate::input::pasting::latex;
use crate::input::tokens::{Kind, Token, bracketed, spelled};

const DELTAS: [&str; 2] = ["delta", "δ"];

/// What to write, and how many tokens it stands for.
type Replacement = Option<(Vec<Token>, usize)>;

pub struct Substitution<'a> {
    names: &'a Names<'a>,
    scope: &'a mut Scope,
}

impl<'a> Substitution<'a> {
    pub fn new(names: &'a Names<'a>, scope: &'a mut Scope) -> Self {
        Self { names, scope }
    }

    pub fn apply(&mut self, mut rest: &[Token]) -> Parsed<Vec<Token>> {
        let mut written = Vec::with_capacity(rest.len());
        while let [token, after @ ..] = rest {
            let replacement = match token.name() {
                Some(name) => self.named(name, rest)?,
                None if token.is("^") => self.exponent(token, after)?,
                None => None,
            };
            if let Some((tokens, length)) = replacement {
                written.extend(tokens);
                rest = &rest[length..];
            } else {
                token.refuse_in_polynomial()?;
                written.push(token.clone());
                rest = after;
            }
        }
        Ok(written)
    }

    fn named(&mut self, name: &str, tokens: &[Token]) -> Parsed<Replacement> {
        let token = &tokens[0];
        if let Some(value) = self.scope.value(name) {
            return Ok(Some((number(token, value), 1)));
        } else if let Some(series) = self.series(name, tokens)? {
            return Ok(Some(series));
        } else if let Some(member) = self.indexed(name, tokens)? {
            return Ok(Some(member));
        } else if !token.is_latex() && self.names.is_word(name) {
            return Ok(None);
        }
        let subscript = name.rsplit_once('_');
        let subscript = subscript.and_then(|(stem, index)| Some((stem, self.scope.value(index)?)));
        let written = match (subscript, literal_delta(name)) {
            (Some((stem, value)), _) => self.member(token, format!("{stem}_{value}"))?,
            (_, Some(is_one)) => number(token, is_one.into()),
            _ if token.is_latex() => self.member(token, name.into())?,
            _ => return Ok(None),
        };
        Ok(Some((written, 1)))
    }

    /// `sum(… for …)`, or `prod(… for …)` with the factors from left to right.
    fn series(&mut self, name: &str, tokens: &[Token]) -> Parsed<Replacement> {
        let (operator, neutral) = match name {
            "sum" => ('+', 0),
            "prod" => ('*', 1),
            _ => return Ok(None),
        };
        let Some(inside) = bracketed(&tokens[1..]).filter(|_| tokens[1].is("(")) else {
            return Ok(None);
        };
        let (template, clause) = clause::split(inside)?;
        if clause.loops.is_empty() {
            let help = format!("write {name}(x[i] for i in 1..n)");
            let fault = Fault::new(tokens[0].at, format!("this {name} has no range"), help);
            return if self.names.is_word(name) { Ok(None) } else { Err(fault) };
        }
        clause.refuse_declared(self.names)?;
        let names = self.names;
        let write = |scope: &mut Scope| Substitution::new(names, scope).apply(template);
        let symbol = |symbol| tokens[0].becoming(Kind::Symbol(symbol));
        let mut written = vec![symbol('(')];
        for term in self.scope.each(&clause, template, write)? {
            written.push(symbol('('));
            written.extend(term);
            written.extend([symbol(')'), symbol(operator)]);
        }
        match written.len() {
            1 => written = number(&tokens[0], neutral),
            length => written[length - 1] = symbol(')'),
        }
        Ok(Some((written, inside.len() + 3)))
    }

    /// `u[i,j]`, `u[i][j]`, `x(i)`, `x_{i+1}` or `delta(i,j)`. After a variable, brackets may also
    /// hold a factor or a commutator.
    fn indexed(&self, stem: &str, tokens: &[Token]) -> Parsed<Replacement> {
        let mut name = stem.to_string();
        let mut length = 1;
        while let Some(inside) = short_bracket(&tokens[length..]) {
            let open = &tokens[length];
            let is_whole = self.names.is_word(&name);
            let has_values = is_numeric(inside, self.scope) && uses_scope(inside, self.scope);
            let is_delta = DELTAS.contains(&name.trim_end_matches('_'));
            let is_index = match open.symbol() {
                Some('[') => has_values || !is_whole && tokens[length - 1].touches(open),
                Some('(') => has_values || !is_whole && is_numeric(inside, self.scope),
                _ => name.ends_with('_'),
            };
            let is_listed = || self.names.is_word(&format!("{name}(1)"));
            let entries = clause::entries(inside);
            if !is_index || open.is("(") && is_whole && entries.len() == 1 && !is_listed() {
                break;
            }
            let value = |(entry, _): &(&[Token], _)| evaluate(entry, open.at, self.scope);
            let values = entries.iter().map(value).collect::<Parsed<Vec<_>>>()?;
            let member = with_index(&name, open, &values);
            length += inside.len() + 2;
            let is_family = || self.names.is_word(&with_index(&name, open, &[1, 1]));
            if let [i, j] = values[..]
                && is_delta
                && !self.names.is_word(&member)
                && !is_family()
            {
                return Ok(Some((number(&tokens[0], (i == j).into()), length)));
            } else if open.is("(") && is_whole && values.len() == 1 {
                let text = spelled(&tokens[..length]);
                let help = "write * for a product, or declare the family with [ and ]";
                return Err(Fault::ambiguous(open.at, &text, "a name", "a product", help));
            }
            name = member;
        }
        if length == 1 {
            return Ok(None);
        }
        let whole = tokens[0].through(&tokens[length - 1]);
        Ok(Some((self.member(&whole, name)?, length)))
    }

    fn member(&self, place: &Token, name: String) -> Parsed<Vec<Token>> {
        let name =
            if place.is_latex() { latex::declared(name, place.at, self.names)? } else { name };
        if !self.names.is_word(&name) && name.contains(['[', '(', '_']) {
            let message = format!("{} is not declared", shortened(&name));
            let help = "keep the index within the declared range, or declare more";
            return Err(Fault::new(place.at, message, help));
        }
        Ok(vec![place.becoming(Kind::Name(name))])
    }

    /// `^i`, `^-i`, `^(i + 1)` or `^{2i}`.
    fn exponent(&self, caret: &Token, after: &[Token]) -> Parsed<Replacement> {
        let signs = after.iter().take_while(|token| token.is("+-")).count();
        let length = signs + short_bracket(&after[signs..]).map_or(1, |inside| inside.len() + 2);
        let Some(exponent) = after.get(..length) else { return Ok(None) };
        if let [last, next, ..] = &after[length - 1..]
            && last.digits().is_some()
            && last.touches(next)
            && uses_scope(std::slice::from_ref(next), self.scope)
        {
            let help = "put the exponent in brackets, or write * before a factor";
            let name = spelled(std::slice::from_ref(next));
            return Err(Fault::ambiguous(next.at, &name, "in the exponent", "a factor", help));
        } else if !is_numeric(exponent, self.scope) || !uses_scope(exponent, self.scope) {
            return Ok(None);
        }
        let value = evaluate(exponent, caret.at, self.scope)?;
        Ok(Some(([vec![caret.clone()], number(&exponent[0], value)].concat(), length + 1)))
    }
}

/// What a bracket at the start of `tokens` holds, if that is short enough for a formula.
pub fn short_bracket(tokens: &[Token]) -> Option<&[Token]> {
    bracketed(&tokens[..tokens.len().min(LONGEST_FORMULA)])
}

/// The name of a member. As names have no braces, `x_{1}` is `x_1` and `x_{1,2}` is `x[1,2]`.
pub fn with_index(stem: &str, open: &Token, values: &[i64]) -> String {
    let index = values.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
    match open.symbol() {
        Some('(') => format!("{stem}({index})"),
        Some('{') if values.len() == 1 => format!("{stem}{index}"),
        Some('{') => format!("{}[{index}]", stem.trim_end_matches('_')),
        _ => format!("{stem}[{index}]"),
    }
}

/// The value of `delta(1,2)`, which is a single token.
fn literal_delta(name: &str) -> Option<bool> {
    let index = DELTAS.iter().find_map(|delta| name.strip_prefix(delta))?;
    let (i, j) = index.strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
    Some(i.parse::<u64>().ok()? == j.parse::<u64>().ok()?)
}

/// In brackets, so that it joins nothing beside it.
fn number(place: &Token, value: i64) -> Vec<Token> {
    let sign = (value < 0).then_some(Kind::Symbol('-'));
    let digits = Kind::Number(value.unsigned_abs().to_string());
    let kinds = [Some(Kind::Symbol('(')), sign, Some(digits), Some(Kind::Symbol(')'))];
    kinds.into_iter().flatten().map(|kind| place.becoming(kind)).collect()
}

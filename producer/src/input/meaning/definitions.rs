//! The lines with `let`. A whole number is needed for the variables, and so is worked out at once.
//! Anything else waits until the variables are known.

use super::Reader;
use super::named::with_index;
use super::names::{Names, Referent};
use super::scope::{Scope, each, has_a_value};
use crate::algebra::conventions::marks::stem_and_indices;
use crate::input::ambiguity::stars;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::syntax::clause;
use crate::input::syntax::layout::{ambiguous_minus, next_open_lines};
use crate::input::tokens::{Token, bracketed, next_line, spelled, without_breaks, without_last};

const FORM: &str = "write let n = 4, or let p = a*b + 1";
const OPERATORS: &str = "+-*/^=";

/// The `let` lines of a text.
pub struct Lets<'o> {
    pub scope: Scope,
    /// The tokens of each `name = value` that is no whole number.
    pub waiting: Vec<Vec<Token>>,
    /// They take the place of the values in the text.
    overrides: &'o [(String, i64)],
}

/// The tokens of the name in `p = …` or `p[i] = …`.
fn target(entry: &[Token]) -> Option<&[Token]> {
    entry.first()?.name()?;
    let length = 1 + bracketed(&entry[1..]).map_or(0, |index| index.len() + 2);
    entry.get(length)?.is("=").then(|| &entry[..length])
}

/// With variables such as `l`, `e`, `t` and `n`, the line `let n = 4` is a relation.
pub fn is_let(line: &[Token], declared: &[String]) -> bool {
    let [word, entry @ ..] = line else { return false };
    let Some(name) = target(entry).filter(|_| word.is_word("let")).and_then(|it| it[0].name())
    else {
        return false;
    };
    let names = Names::new(declared);
    let is_stem = |variable: &String| stem_and_indices(variable).0 == name;
    !(names.is_word("let") && (names.is_word(name) || declared.iter().any(is_stem)))
}

impl<'o> Lets<'o> {
    pub fn new(overrides: &'o [(String, i64)]) -> Self {
        Self { scope: Scope::default(), waiting: Vec::new(), overrides }
    }

    /// Takes in the `let` that starts `tokens`, and gives what follows it.
    pub fn take<'t>(&mut self, tokens: &'t [Token]) -> Parsed<&'t [Token]> {
        let (lines, mut rest) = next_open_lines(tokens, OPERATORS);
        let statement = without_breaks(lines);
        let mut is_waiting = false;
        for (entry, _) in clause::entries(&statement[1..]) {
            is_waiting = !entry.is_empty() && self.define(entry)?;
        }
        let is_closed = statement.last().is_some_and(|last| last.is(",;"));
        loop {
            let (line, after) = next_open_lines(rest, OPERATORS);
            let Some(first) = line.first().filter(|_| !is_closed) else { return Ok(rest) };
            let is_equation = clause::template(line).iter().any(|token| token.is("="));
            let is_indented = first.indent > statement[0].indent;
            let goes_on = first.is("+*/^") || first.is("-") && is_indented || clause::starts(line);
            match self.waiting.last_mut().filter(|_| is_waiting) {
                _ if is_equation => return Ok(rest),
                Some(entry) if goes_on => entry.extend(without_breaks(line)),
                Some(entry) if first.is("-") => return Err(ambiguous_minus(entry, line)),
                None if goes_on => {
                    let text = || {
                        format!(
                            "{} is a relation, and no part of the let before it",
                            spelled(next_line(rest).0)
                        )
                    };
                    self.scope.notes.add(first.at, "let", text);
                    return Ok(rest);
                }
                _ => return Ok(rest),
            }
            rest = after;
        }
    }

    /// Says whether the entry has to wait.
    fn define(&mut self, entry: &[Token]) -> Parsed<bool> {
        let at = entry[0].at;
        let target = target(entry).ok_or_else(|| Fault::new(at, "expected a name and =", FORM))?;
        let name = target[0].name().unwrap_or_default();
        let overrides = self.overrides;
        let given =
            |name: &str| overrides.iter().rfind(|given| given.0 == name).map(|given| given.1);
        if let Some(numbers) = self.whole_numbers(entry, target) {
            for (name, stated) in numbers {
                self.scope.define(&name, at, given(&name).unwrap_or(stated))?;
            }
            return Ok(false);
        } else if given(name).is_some() {
            let message =
                format!("{} is set, but its value here is no whole number", shortened(name));
            return Err(Fault::new(at, message, "set only names that stand for whole numbers"));
        }
        self.scope.others.insert(name.split('[').next().unwrap_or(name).into());
        self.waiting.push(entry.to_vec());
        Ok(true)
    }

    /// The names that an entry defines, if each is a whole number. A fault is met again later.
    fn whole_numbers(&mut self, entry: &[Token], target: &[Token]) -> Option<Vec<(String, i64)>> {
        let (template, clause) = clause::split(entry).ok()?;
        let (at, value) = (entry[0].at, template.get(target.len() + 1..)?);
        if let ([name], []) = (target, &clause.loops[..]) {
            return Some(vec![(name.name()?.into(), self.scope.evaluate(value, at).ok()?)]);
        }
        let mut numbers = Vec::new();
        let evaluate = |scope: &mut Scope| {
            numbers.push((name_of(target, scope)?, scope.evaluate(value, at)?));
            Ok(())
        };
        target.get(1).filter(|open| open.is("["))?;
        each(&mut self.scope, &clause, template.len(), evaluate).ok()?;
        Some(numbers)
    }

    pub fn refuse_unused_overrides(&self) -> Parsed<()> {
        let is_unused = |given: &&(String, i64)| self.scope.value(&given.0).is_none();
        let Some((name, _)) = self.overrides.iter().find(is_unused) else { return Ok(()) };
        let name = shortened(&name.escape_debug().to_string());
        let message = format!("{name} is set, but the file has no line let {name} = ...");
        Err(Fault::new(0, message, "set only names that the file defines with let"))
    }
}

impl Reader<'_> {
    /// Finishes the `let` lines, now that the variables are known.
    pub fn define_all(&mut self, waiting: &[Vec<Token>]) -> Parsed<()> {
        self.scope.refuse_declared(&self.names)?;
        waiting.iter().try_for_each(|entry| self.define(entry))
    }

    /// Gives a name, or a family of them, to a polynomial. It adds no letter.
    fn define(&mut self, entry: &[Token]) -> Parsed<()> {
        let entry = without_last(entry, ",;");
        let (template, clause) = clause::split(entry)?;
        let at = entry[0].at;
        let target =
            target(template).ok_or_else(|| Fault::new(at, "expected a name and =", FORM))?;
        let (equals, value) = (&template[target.len()], &template[target.len() + 1..]);
        self.refuse_declared(&clause)?;
        stars::check(value, false)?;
        self.judge_stars(value, true)?;
        self.judge_definition(value)?;
        let sums = self.chain(value, entry, equals.end)?;
        if let Some(second) = sums.get(1) {
            return Err(Fault::new(second.at(), "a second = in one let", FORM));
        }
        each(self, &clause, template.len(), |this| {
            let name = name_of(target, &this.scope)?;
            let is_variable = this.names.is_word_without_definitions(&name);
            if this.scope.value(&name).is_some() || this.names.is_declared(&name) && !is_variable {
                return Err(has_a_value(&name, at));
            } else if is_variable {
                let (new, old) = ("what this line defines", "what is declared under that name");
                let help = "choose another name here, or leave out let to state a relation";
                return Err(Fault::ambiguous(at, &shortened(&name), new, old, help));
            }
            let value = this.sum(&sums[0])?;
            this.refuse_mixed(&value, at)?;
            let value = value.into_expanded(at)?;
            this.names.add(name.clone().into(), Referent::Definition(this.definitions.len()));
            this.definitions.to_mut().push((name, value));
            Ok(())
        })
    }
}

/// The name that `p`, `p[i]` or `p_i` is here.
fn name_of(target: &[Token], scope: &Scope) -> Parsed<String> {
    let stem = target[0].name().unwrap_or_default();
    let Some(index) = bracketed(&target[1..]) else {
        return Ok(scope.subscripted(stem).unwrap_or_else(|| stem.into()));
    };
    let open = &target[1];
    let value = |(entry, _)| scope.evaluate(entry, open.at);
    let values = clause::entries(index).into_iter().map(value).collect::<Parsed<Vec<_>>>()?;
    Ok(with_index(stem, open.symbol().unwrap_or_default(), &values))
}

//! A list of polynomials about a problem that has been read already.

use super::error::{Fault, InputError, Parsed};
use super::header::Fields;
use super::meaning::Reader;
use super::meaning::definitions::{Lets, is_let};
use super::meaning::lists::Purpose;
use super::problem::Request;
use super::source::Source;
use super::syntax::clause;
use super::tokens::{self, Kind, Token, mark_lines};
use super::{Noted, ParseOptions, encoding};
use crate::algebra::Algebra;
use sigcert_format::Polynomial;

/// The plain text of all but the relations, and with weights only if they are wanted.
fn head(algebra: &Algebra, with_weights: bool) -> String {
    let header = algebra.notation().plain_header();
    let lines = header.split_inclusive('\n');
    lines.filter(|line| with_weights || !line.starts_with("weights:")).collect()
}

impl Algebra {
    /// Reads a problem file with the same variables, field and order, or else a bare list of
    /// polynomials in this algebra's notation. Gives them over this algebra's field.
    pub fn parse_list(
        &self,
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
    ) -> Result<Vec<Polynomial>, InputError> {
        self.read_list(file, options).map(|read| read.value)
    }

    /// As [`parse_list`](Self::parse_list), with the notes on how the text was read.
    pub fn read_list(
        &self,
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
    ) -> Result<Noted<Vec<Polynomial>>, InputError> {
        let text = encoding::decode(file.as_ref())?;
        let request = Request { options, fields: Fields::Any, values: &[], is_claim: true };
        match super::read_text(&text, request).map(Self::unvalidated) {
            Ok(read) if self.is_stated_as_problem(&read, &text) => {
                let value = self.relations_of(&read).map_err(|fault| fault.in_text(&text))?;
                Ok(Noted { value, notes: read.notes().to_vec() })
            }
            as_problem => {
                let first = text.lines().find(|line| !line.trim_start().starts_with('#'));
                let is_variable =
                    |name: &str| self.problem().variables.contains(&name.trim().into());
                let has_variables = first.unwrap_or_default().split(',').all(is_variable);
                let source = Source::new(&text);
                self.bare_list(&source).map_err(|fault| {
                    as_problem
                        .err()
                        .filter(|_| has_variables)
                        .unwrap_or_else(|| source.error(fault))
                })
            }
        }
    }

    /// `x, y` alone is the list of those two, and not a problem with no relations, unless the ideal is 0.
    fn is_stated_as_problem(&self, read: &Self, text: &str) -> bool {
        let is_listed = |token: &Token| {
            token.name().is_some() || token.is(",;") || token.kind == Kind::LineBreak
        };
        let has_only_names = || {
            tokens::split(text).is_ok_and(|all| {
                all.iter().all(is_listed)
                    && all.iter().filter_map(Token::name).count() == read.problem().variables.len()
            })
        };
        let is_zero = self.problem().generators.iter().all(Polynomial::is_empty);
        !read.problem().generators.is_empty()
            || read.problem().variables == self.problem().variables
                && (is_zero || !has_only_names())
    }

    fn relations_of(&self, read: &Self) -> Parsed<Vec<Polynomial>> {
        let is_weighted = read.problem().weights.iter().any(|&weight| weight != 1);
        if head(read, is_weighted) != head(self, is_weighted) {
            let help = format!("start it as the problem does:\n{}", head(self, true).trim_end());
            return Err(Fault::new(
                0,
                "its variables, order or field differ from the problem's",
                help,
            ));
        }
        let adopt = |it| {
            self.adopt(read, it).map_err(|error| Fault::new(0, error.to_string(), "shorten it"))
        };
        read.problem().generators.iter().map(adopt).collect()
    }

    fn bare_list(&self, source: &Source) -> Parsed<Noted<Vec<Polynomial>>> {
        let all = tokens::split(&source.text)?;
        let mut lets = Lets::new(&[]);
        let mut body = Vec::new();
        let mut rest = &all[..];
        while let Some(line) = rest.split_inclusive(|token| token.kind == Kind::LineBreak).next() {
            if is_let(line, &self.problem().variables) {
                rest = lets.take(rest)?;
            } else {
                body.extend_from_slice(line);
                rest = &rest[line.len()..];
            }
        }
        mark_lines(&mut body);
        let Lets { mut scope, waiting, .. } = lets;
        let conventions = self.conventions();
        // The list's own names for numbers come before the problem's.
        let in_loops = clause::bound_names(&all);
        for (name, value) in &conventions.numbers {
            if scope.value(name).is_none() && !in_loops.contains(&name.as_str()) {
                scope.define(name, 0, *value)?;
            }
        }
        let mut reader = Reader::new(self.presentation(), conventions, scope, source.text.len());
        reader.define_all(&waiting)?;

        let value = reader.list(&body, Purpose::Claimed)?.into_iter().map(|it| it.0).collect();
        Ok(Noted { value, notes: source.notes(reader.scope.notes) })
    }
}

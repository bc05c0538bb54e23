//! A name with the brackets after it: a variable with its indices, or a run of names.

use super::Reader;
use super::names::{Piece, Referent};
use super::numbers::literal_call;
use super::value::Value;
use crate::algebra::combination::Combination;
use crate::algebra::field::Coefficient;
use crate::input::dialects::latex;
use crate::input::error::{Fault, Parsed, shortened};
use crate::input::syntax::expression::LONGEST_FORMULA;
use crate::input::syntax::tree::{Atom, Entry, Factor, Shape, Suffix};
use crate::input::tokens::{Token, spelled};
use sigcert_format::Word;
use std::borrow::Cow;

pub const DELTAS: [&str; 2] = ["delta", "δ"];

/// What a name comes to.
pub enum Named {
    Value(Value),
    /// In `xy^2` the exponent belongs to the last of these.
    Run(Vec<Piece>),
}

/// The factors after a name, and the suffixes of the last one that was taken as part of the name.
pub struct Following<'r, 'f, 't> {
    pub suffixes: &'f [Suffix<'t>],
    pub rest: &'r mut &'f [Factor<'t>],
}

pub struct Brackets<'f, 't> {
    pub open: char,
    pub entries: &'f [Entry<'t>],
    pub atom: &'f Atom<'t>,
    is_attached: bool,
}

impl<'f, 't> Following<'_, 'f, 't> {
    /// The brackets that come next, with nothing before them.
    pub fn brackets(&self) -> Option<Brackets<'f, 't>> {
        let next =
            self.rest.first().filter(|it| it.operator.is_none() && self.suffixes.is_empty())?;
        let Shape::Brackets(open, entries) = &next.atom.shape else { return None };
        Some(Brackets { open: *open, entries, atom: &next.atom, is_attached: next.is_attached })
    }

    pub fn take(&mut self) {
        self.suffixes = &self.rest[0].suffixes;
        *self.rest = &self.rest[1..];
    }
}

impl Reader<'_> {
    pub(super) fn named<'f, 't>(
        &mut self,
        name: &str,
        factor: &'f Factor<'t>,
        rest: &mut &'f [Factor<'t>],
    ) -> Parsed<Value> {
        let token = &factor.atom.span[0];
        let mut following = Following { suffixes: &factor.suffixes, rest };
        let (front, last) = match self.resolve(name, token, &mut following)? {
            Named::Value(value) => (None, value),
            Named::Run(pieces) => {
                let (front, last) = pieces.split_at(pieces.len() - 1);
                let front = (!front.is_empty()).then(|| self.run(front, token.at)).transpose()?;
                (front, self.run(last, token.at)?)
            }
        };
        let last = self.with_suffixes(last, following.suffixes, following.rest)?;
        match front {
            Some(front) => self.arithmetic.multiply(front, last, token.at),
            None => Ok(last),
        }
    }

    pub(super) fn resolve(
        &mut self,
        name: &str,
        token: &Token,
        following: &mut Following,
    ) -> Parsed<Named> {
        let at = token.at;
        if let Some(value) = self.scope.value(name) {
            if name == "i" {
                let text = || {
                    "i is a whole number here, not the imaginary unit. For that, write the line \
                     root: i^2 + 1 = 0 and use another name for the number"
                };
                self.scope.notes.add(at, "i", || text().into());
            }
            return self.whole(value, at).map(Named::Value);
        } else if let Some(value) = self.call(name, token, following)? {
            return Ok(Named::Value(value));
        }
        let (mut member, has_index) = match self.indexed(name, token, following)? {
            Member::Delta(is_one) => return self.whole(u8::from(is_one), at).map(Named::Value),
            Member::Name(member) => (Cow::from(member), true),
            Member::Plain => (Cow::from(name), false),
        };
        let mut is_computed = has_index;
        if !has_index && (token.is_latex() || !self.names.is_declared(name)) {
            let is_spelled = || !token.is_latex() && self.names.is_word(name);
            if let Some(written) = self.scope.subscripted(name).filter(|_| !is_spelled()) {
                (member, is_computed) = (written.into(), true);
            } else if let Some((function, arguments)) = literal_call(name).filter(|_| !is_spelled())
                && let Some(value) = self.function(function, &arguments, at)?
            {
                return self.whole(value, at).map(Named::Value);
            }
        }
        if let Some(value) = self.scope.value(&member) {
            return self.whole(value, at).map(Named::Value);
        } else if token.is_latex() {
            member =
                latex::declared(member.into(), at, |name| self.names.is_declared(name))?.into();
        }
        match self.names.split(&member, at)? {
            Some(pieces) => Ok(Named::Run(pieces)),
            None => {
                let is_called =
                    following.brackets().is_some_and(|it| it.open == '(' && it.is_attached);
                Err(self.undeclared(&member, is_computed, is_called, at))
            }
        }
    }

    /// `u[i,j]`, `u[i][j]`, `x(i)`, `x_{i+1}` or `delta(i,j)`. After a variable, brackets may also
    /// hold a factor or a commutator.
    fn indexed(&self, stem: &str, token: &Token, following: &mut Following) -> Parsed<Member> {
        let mut found = Member::Plain;
        while let Some(Brackets { open, entries, atom, is_attached }) = following.brackets() {
            let name = if let Member::Name(name) = &found { name } else { stem };
            let is_whole = self.names.is_word(name);
            let is_numeric = self.scope.is_numeric(atom.inside());
            let has_values = is_numeric && self.scope.is_used_in(atom.inside());
            let is_listed = || self.names.is_word(&format!("{name}(1)"));
            let is_index = match open {
                _ if atom.span.len() > LONGEST_FORMULA => false,
                '[' => has_values || !is_whole && is_attached,
                '(' if is_whole && entries.len() == 1 => has_values && is_listed(),
                '(' => has_values || !is_whole && is_numeric,
                _ => name.ends_with('_'),
            };
            if !is_index {
                break;
            }
            let values = self.scope.indices(entries)?;
            let member = with_index(name, open, &values);
            following.take();
            let is_family = || self.names.is_word(&with_index(name, open, &[1, 1]));
            if let [i, j] = values[..]
                && DELTAS.contains(&name.trim_end_matches('_'))
                && !self.names.is_word(&member)
                && !is_family()
            {
                return Ok(Member::Delta(i == j));
            } else if open == '(' && is_whole && values.len() == 1 {
                let text = spelled(std::slice::from_ref(token)) + &spelled(atom.span);
                let help = "write * for a product, or declare the family with [ and ]";
                return Err(Fault::ambiguous(
                    atom.at(),
                    &shortened(&text),
                    "a name",
                    "a product",
                    help,
                ));
            }
            found = Member::Name(member);
        }
        Ok(found)
    }

    /// The product of the names in a run. Letters and scalars are gathered into one term.
    pub(super) fn run(&mut self, pieces: &[Piece], at: usize) -> Parsed<Value> {
        let is_simple =
            |it: &Piece| !it.is_primed && !matches!(it.referent, Referent::Definition(_));
        let mut product = None;
        for part in pieces.chunk_by(|a, b| is_simple(a) && is_simple(b)) {
            let mut value = match part[0].referent {
                Referent::Definition(index) => {
                    self.arithmetic.copy(self.definitions[index].1.clone(), at)?
                }
                _ => self.term(part, at)?,
            };
            if part[0].is_primed {
                value = self.adjoint(value, at)?;
            }
            product = Some(match product {
                Some(product) => self.arithmetic.multiply(product, value, at)?,
                None => value,
            });
        }
        Ok(product.unwrap_or(Value::Expanded(Combination::one())))
    }

    fn term(&self, pieces: &[Piece], at: usize) -> Parsed<Value> {
        let field = self.field();
        let mut word = Word::new();
        let mut coefficient = Coefficient::one();
        for piece in pieces {
            if let Referent::Letter(letter) = piece.referent {
                word.push(letter);
            } else if let Referent::Scalar(position) = piece.referent {
                let product =
                    field.generator(position).and_then(|it| field.multiply(&coefficient, &it));
                coefficient = product.map_err(Fault::of(at))?;
            }
        }
        Ok(Value::Expanded(Combination::term(word, coefficient)))
    }
}

enum Member {
    /// No index follows.
    Plain,
    Name(String),
    Delta(bool),
}

/// The name of a member. As names have no braces, `x_{1}` is `x_1` and `x_{1,2}` is `x[1,2]`.
pub fn with_index(stem: &str, open: char, values: &[i64]) -> String {
    let index = values.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
    match open {
        '(' => format!("{stem}({index})"),
        '{' if values.len() == 1 => format!("{stem}{index}"),
        '{' => format!("{}[{index}]", stem.trim_end_matches('_')),
        _ => format!("{stem}[{index}]"),
    }
}

//! The polynomials that a list of relations, a subgroup's generators or a query stand for.

use super::Reader;
use super::kind::Kind;
use super::lists::Purpose;
use super::scope::each;
use super::value::Value;
use crate::algebra::combination::Combination;
use crate::algebra::conventions::Object;
use crate::algebra::field::Coefficient;
use crate::input::ambiguity::stars;
use crate::input::error::{Fault, Parsed};
use crate::input::syntax::tree::Sum;
use crate::input::syntax::{clause, layout};
use crate::input::tokens::Token;
use sigcert_format::{Letter, Polynomial};

impl Reader<'_> {
    /// Each polynomial of a list, with the place where it is written.
    pub fn list(&mut self, body: &[Token], purpose: Purpose) -> Parsed<Vec<(Polynomial, usize)>> {
        let statements = layout::statements(body, &self.names, &mut self.scope.notes)?;
        let knows_the_mark = stars::marks_an_adjoint(body);
        let mut polynomials = Vec::new();
        for statement in self.unlisted(statements.list, purpose)? {
            let (template, clause) = clause::split(&statement)?;
            let at = template[0].at;
            self.refuse_declared(&clause)?;
            stars::check(template, statements.lines_separate)?;
            self.judge_stars(template, knows_the_mark)?;
            let members = self.chain(template, &statement, at)?;
            each(self, &clause, template.len(), |this| {
                let values = match purpose {
                    Purpose::Relations(object) => this.relations(&members, object)?,
                    Purpose::Claimed => this.claimed(&members)?,
                    Purpose::Subgroup(generator) => vec![this.fixing(generator, &members)?],
                };
                for value in values {
                    this.refuse_mixed(&value, at)?;
                    // A basis holds the products that are no paths.
                    if purpose != Purpose::Claimed {
                        this.judge_paths(&value, at)?;
                    }
                    polynomials.push((value.into_polynomial(this.field(), at)?, at));
                }
                Ok(())
            })?;
        }
        Ok(polynomials)
    }

    /// In a chain such as `a^2 = b^3 = 1`, each member equals the last.
    fn relations(&mut self, members: &[Sum], object: Object) -> Parsed<Vec<Value>> {
        let at = members[0].at();
        let mut sides =
            members.iter().map(|it| self.side(it, object)).collect::<Parsed<Vec<_>>>()?;
        let last = match object {
            _ if sides.len() > 1 => sides.pop().unwrap_or_default(),
            Object::Algebra => return Ok(sides.into_iter().map(Value::Expanded).collect()),
            Object::Group => Combination::one(),
            Object::Monoid => {
                let help = "write an equation, such as a^2 = 1 or a^2 = 0";
                return Err(Fault::ambiguous(at, "this word", "equal to 1", "to 0", help));
            }
            Object::Semigroup => {
                let help = "write a^2 = a, or a^2 = 0 in a semigroup with a zero";
                return Err(Fault::new(at, "a relation of a semigroup is an equation", help));
            }
        };
        let difference = |side| {
            let last = self.arithmetic.copy(last.clone(), at)?;
            self.arithmetic.add(Value::Expanded(side), last, true, at)
        };
        sides.into_iter().map(difference).collect()
    }

    fn side(&mut self, side: &Sum, object: Object) -> Parsed<Combination> {
        let at = side.at();
        let value = self.sum(side)?;
        if object == Object::Algebra {
            return value.into_expanded(at);
        }
        self.refuse_empty_word(&value, at)?;
        let terms = Combination::numbered(value.into_polynomial(self.field(), at)?);
        let is_word = terms.len() == 1 && terms.values().all(Coefficient::is_one);
        let is_zero =
            object != Object::Group && matches!(side.span, [it] if it.digits() == Some("0"));
        self.has_zero |= is_zero;
        let message = match object {
            _ if is_word || is_zero => return Ok(terms),
            Object::Group => "in a group, each side of a relation is a word or 1",
            Object::Monoid => "in a monoid, each side of a relation is a word or 1, or else 0",
            _ => "in a semigroup, each side of a relation is a word, or else 0",
        };
        Err(Fault::new(at, message, "for sums and coefficients, write algebra <…>"))
    }

    /// A word of a group is in no proper ideal, so `[a, b]` alone can only be `a*b - b*a` here.
    fn claimed(&mut self, members: &[Sum]) -> Parsed<Vec<Value>> {
        let has_brackets = members.iter().flat_map(|it| it.span).any(|token| token.is("["));
        let read = self.relations(members, Object::Algebra);
        let is_unit = |value: &Value| matches!(value, Value::Expanded(terms) if terms.len() == 1);
        if !self.commutes_as_group
            || !has_brackets
            || read.as_ref().is_ok_and(|it| !it.iter().any(is_unit))
        {
            return read;
        }
        self.commutes_as_group = false;
        let again = self.relations(members, Object::Algebra);
        self.commutes_as_group = true;
        if again.as_ref().is_ok_and(|it| !it.iter().any(is_unit)) {
            let text = "[x, y] is read as x*y - y*x here, and not as the commutator of the group";
            self.scope.notes.add(members[0].at(), "commutator", || text.into());
        }
        again
    }

    /// `H*w - H`, which says that the word `w` is in the subgroup.
    fn fixing(&mut self, subgroup: Letter, members: &[Sum]) -> Parsed<Value> {
        let at = members[0].at();
        let word = self.sum(&members[0])?;
        if members.len() > 1 || !matches!(self.arithmetic.kind(&word), Kind::Word | Kind::One) {
            let help = "write subgroup: a, b^2 and ask a*b in subgroup. The trivial subgroup is 1";
            return Err(Fault::new(
                at,
                "a subgroup holds words of the group, and this is none",
                help,
            ));
        }
        let coset = Value::Expanded(Combination::term(vec![subgroup], Coefficient::one()));
        let moved = self.arithmetic.multiply(coset.clone(), word, at)?;
        self.arithmetic.add(moved, coset, true, at)
    }

    /// One polynomial or equation, with no guard on what it comes to.
    pub fn equation(&mut self, tokens: &[Token], at: usize) -> Parsed<Value> {
        let members = self.chain(tokens, tokens, at)?;
        let (left, right) = match &members[..] {
            [left, right] => (left, right),
            [_, second, _, ..] => {
                let at = second.span[second.span.len() - 1].end;
                return Err(Fault::new(
                    at,
                    "a second = in one equation",
                    "give them one at a time",
                ));
            }
            _ => return self.sum(&members[0]),
        };
        let (minuend, subtrahend) = (self.sum(left)?, self.sum(right)?);
        self.refuse_empty_word(&minuend, left.at())?;
        self.refuse_empty_word(&subtrahend, right.at())?;
        self.judge_unit(&minuend, &subtrahend, left.at());
        self.arithmetic.add(minuend, subtrahend, true, right.at())
    }

    /// A polynomial, an equation, or `w in subgroup`.
    pub fn query(&mut self, tokens: &[Token]) -> Parsed<Value> {
        let at = tokens.first().map_or(0, |first| first.at);
        stars::check(tokens, false)?;
        self.judge_stars(tokens, false)?;
        let value = match tokens {
            [word @ .., is, set]
                if is.is_word("in") && !self.names.is_word("in") || self.is_membership(is, set) =>
            {
                let members = self.chain(word, word, at)?;
                self.fixing(self.subgroup(set)?, &members)?
            }
            _ => self.equation(tokens, at)?,
        };
        self.refuse_mixed(&value, at)?;
        if !matches!(self.arithmetic.kind(&value), Kind::One | Kind::Scalar) {
            self.judge_paths(&value, at)?;
        }
        self.judge_direction()?;
        Ok(value)
    }

    /// Even where `in` spells a product.
    fn is_membership(&self, word: &Token, set: &Token) -> bool {
        word.is_word("in") && set.is_word("subgroup") && !self.names.is_word("subgroup")
    }

    /// The generator of the module of cosets, which `set` must name.
    fn subgroup(&self, set: &Token) -> Parsed<Letter> {
        let help = "after group <…>, write the line subgroup: a, b^2. Then ask a*b in subgroup";
        let missing = || Fault::new(set.at, "the problem has no subgroup", help);
        let generator = self.conventions.subgroup(self.presentation).ok_or_else(missing)?;
        let name = &self.presentation.problem.variables[usize::from(generator)];
        match set.is_word("subgroup") || set.is_word(name) {
            true => Ok(generator),
            false => Err(Fault::new(set.at, "expected the word subgroup", help)),
        }
    }
}

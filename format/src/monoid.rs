//! The monoid or group that a problem presents, and what its answers then say about words.
//!
//! If each relation is u − v or u, for words u and v, the quotient is the algebra of the monoid in
//! which u = v or u = 0. Over any field, its basis is the elements of the monoid other than 0.

use crate::names::{INVERSE, marked};
use crate::{
    Answered, Confluence, Dimension, Letter, Operation, Polynomial, Refuter, Side, View, Word,
};
use num_rational::BigRational;
use num_traits::One;
use std::collections::{HashMap, HashSet};

/// A word that is equal to another, which is no longer, or else to 0.
pub type Equation<'a> = (&'a [Letter], Option<&'a [Letter]>);

pub struct Monoid<'a> {
    /// The relations, without those of a module and, in a group, those of the inverses.
    pub equations: Vec<Equation<'a>>,
    /// In a group, the generator that each other letter is the inverse of. Otherwise it is empty.
    pub inverted: HashMap<Letter, Letter>,
    /// Words that generate a subgroup, if the module is that of its right cosets.
    pub subgroup: Option<Vec<&'a [Letter]>>,
    view: View<'a>,
    /// The letters from this one on generate the module.
    end: Letter,
    minus_one: BigRational,
}

/// What a query asks of words.
#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// A lone word of a group: whether it is 1, though the query asks whether it is 0.
    LoneWord,
    IsOne,
    AreEqual,
    InSubgroup,
    InOneCoset,
}

/// What a checked answer says about words.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub question: Question,
    holds: bool,
}

impl Meaning {
    /// Such as `the word is trivial in the group`, where the noun is `group`.
    pub fn text(self, noun: &str) -> String {
        let not = if self.holds { "" } else { " not" };
        match self.question {
            Question::LoneWord | Question::IsOne if noun == "group" => {
                format!("the word is{not} trivial in the group")
            }
            Question::LoneWord | Question::IsOne => {
                format!("the word is{not} equal to 1 in the monoid")
            }
            Question::AreEqual => format!("the two words are{not} equal in the {noun}"),
            Question::InSubgroup => format!("the word is{not} in the subgroup"),
            Question::InOneCoset => format!("the two words are{not} in one coset of the subgroup"),
        }
    }
}

/// What a part of a query is. A coset is the module's generator times a word.
#[derive(Clone, Copy, PartialEq)]
enum Element {
    Identity,
    Word,
    Subgroup,
    Coset,
}

impl<'a> Monoid<'a> {
    /// `None` unless the ideal is two-sided and each relation of the algebra is an equation. The
    /// document must be well formed.
    pub fn of(view: View<'a>) -> Option<Self> {
        let problem = &view.certificate.problem;
        let mut monoid = Self {
            equations: Vec::new(),
            inverted: HashMap::new(),
            subgroup: None,
            view,
            end: view.structure().generators(problem).start,
            minus_one: view.characteristic.reduced(-BigRational::one())?,
        };
        let relations = problem.generators.iter().filter(|relation| !relation.is_empty());
        let (own, of_module): (Vec<_>, Vec<_>) =
            relations.partition(|relation| relation.keys().all(|word| monoid.is_word(word)));
        monoid.equations = own.into_iter().map(|it| monoid.equation(it)).collect::<Option<_>>()?;
        if !monoid.has_zero() {
            monoid.find_inverses();
        }
        monoid.subgroup = monoid.find_subgroup(&of_module);
        (problem.side == Side::TwoSided).then_some(monoid)
    }

    pub fn is_group(&self) -> bool {
        !self.inverted.is_empty()
    }

    pub fn has_zero(&self) -> bool {
        self.equations.iter().any(|equation| equation.1.is_none())
    }

    /// Relations that only set words to zero are more likely meant as a monomial ideal.
    pub fn is_evident(&self) -> bool {
        self.is_group() || self.equations.iter().any(|equation| equation.1.is_some())
    }

    /// `group` or `monoid`.
    pub fn noun(&self) -> &'static str {
        if self.is_group() { "group" } else { "monoid" }
    }

    /// The number of its elements, as far as the certificate has it.
    pub fn order(&self) -> Dimension {
        match &self.view.certificate.dimension {
            _ if self.view.module.is_some() => Dimension::Unknown,
            Dimension::Finite(count) => Dimension::Finite(count + u8::from(self.has_zero())),
            other => other.clone(),
        }
    }

    fn is_word(&self, word: &[Letter]) -> bool {
        word.iter().all(|&letter| letter < self.end)
    }

    /// Over an extension too, only the numbers 1 and −1 are sure to name 1 and −1.
    fn equation<'p>(&self, polynomial: &'p Polynomial) -> Option<Equation<'p>> {
        let are_signs = |a: &BigRational, b: &BigRational| a.is_one() && self.minus_one == *b;
        match Vec::from_iter(polynomial.iter().take(3))[..] {
            [(word, value)] if value.is_one() || *value == self.minus_one => Some((word, None)),
            [(u, a), (v, b)] if are_signs(a, b) || are_signs(b, a) => {
                Some(if u.len() > v.len() { (u, Some(v)) } else { (v, Some(u)) })
            }
            _ => None,
        }
    }

    /// The names say which letters might be inverses, and the relations whether all of them are.
    fn find_inverses(&mut self) {
        let names = &self.view.certificate.problem.variables[..self.end.into()];
        let letters: HashMap<&String, Letter> = names.iter().zip(0..).collect();
        let is_trivial = |equation: &&Equation| equation.1.is_some_and(<[_]>::is_empty);
        let trivial: HashSet<_> = self.equations.iter().filter(is_trivial).map(|it| it.0).collect();
        let cancel = |a, b| trivial.contains(&[a, b][..]) && trivial.contains(&[b, a][..]);
        let with_inverse = |(name, letter): (&String, Letter)| {
            let inverse = *letters.get(&marked(name, INVERSE))?;
            (!name.contains(INVERSE) && cancel(letter, inverse)).then_some((inverse, letter))
        };
        let inverted: HashMap<_, _> = names.iter().zip(0..).filter_map(with_inverse).collect();
        if 2 * inverted.len() == names.len() {
            let is_implied = |equation: &Equation| match *equation {
                ([a, b], Some([])) => inverted.get(a) == Some(b) || inverted.get(b) == Some(a),
                _ => false,
            };
            self.equations.retain(|equation| !is_implied(equation));
            self.inverted = inverted;
        }
    }

    fn find_subgroup(&self, relations: &[&'a Polynomial]) -> Option<Vec<&'a [Letter]>> {
        self.view.module.filter(|it| self.is_group() && it.side == Side::Right && it.rank == 1)?;
        let generator = |relation: &&'a Polynomial| match self.equation(relation)? {
            ([first, word @ ..], Some([only])) if first == only => Some(word),
            _ => None,
        };
        relations.iter().map(generator).collect()
    }

    /// `None` unless the query is about words, and its checked answer decides something of them.
    pub fn meaning(&self, answered: Answered) -> Option<Meaning> {
        use Element::*;
        let Answered { formula, query, .. } = answered;
        let sides = match formula {
            Some(formula) => self.sides_of(&formula.expression)?,
            None => self.sides(&query.polynomial)?,
        };
        let question = match sides {
            (Word, None) if self.is_group() => Question::LoneWord,
            (Word, Some(Word)) => Question::AreEqual,
            (Word, Some(Identity)) | (Identity, Some(Word)) => Question::IsOne,
            (Coset, Some(Subgroup)) | (Subgroup, Some(Coset)) => Question::InSubgroup,
            (Coset, Some(Coset)) => Question::InOneCoset,
            _ => return None,
        };
        let holds = match question {
            Question::LoneWord => self.is_trivial(answered)?,
            _ => query.member?,
        };
        Some(Meaning { question, holds })
    }

    /// A word of a group is congruent to a multiple of 1 only if it is trivial. That it is no member
    /// says nothing, so only a normal form shows that it is not trivial.
    fn is_trivial(&self, Answered { query, refuter, .. }: Answered) -> Option<bool> {
        match refuter {
            _ if query.remainder.words == [0] => Some(true),
            _ if self.view.certificate.confluence == Confluence::Complete => Some(false),
            // The relations of a group are not homogeneous, so that basis is complete.
            Some(Refuter::Restated(restated)) => Some(restated.remainder.words == [0]),
            _ => None,
        }
    }

    fn element(&self, word: &[Letter]) -> Option<Element> {
        match word {
            [] => Some(Element::Identity),
            _ if self.is_word(word) => Some(Element::Word),
            [_, rest @ ..] if self.subgroup.is_some() && self.is_word(rest) => {
                Some(if rest.is_empty() { Element::Subgroup } else { Element::Coset })
            }
            _ => None,
        }
    }

    /// Of a lone element, or of the difference of two.
    fn sides(&self, polynomial: &Polynomial) -> Option<(Element, Option<Element>)> {
        if let Some(word) = only_word(polynomial) {
            return Some((self.element(word)?, None));
        }
        let (left, right) = self.equation(polynomial)?;
        Some((self.element(left)?, Some(self.element(right?)?)))
    }

    /// The same where the elements are products and powers.
    fn sides_of(&self, expression: &[Operation]) -> Option<(Element, Option<Element>)> {
        use Element::*;
        let operands = expression.strip_suffix(&[Operation::Difference]).unwrap_or(expression);
        let mut stack = Vec::new();
        for operation in operands {
            let value = match operation {
                Operation::Polynomial(leaf) => self.element(only_word(leaf)?)?,
                Operation::Power(_) => {
                    stack.pop().filter(|base| matches!(base, Identity | Word))?
                }
                Operation::Product => match (stack.pop()?, stack.pop()?) {
                    (Identity, left) => left,
                    (Word, Identity | Word) => Word,
                    (Word, Subgroup | Coset) => Coset,
                    _ => return None,
                },
                _ => return None,
            };
            stack.push(value);
        }
        Some((*stack.first()?, stack.get(1).copied()))
    }
}

fn only_word(polynomial: &Polynomial) -> Option<&Word> {
    let (word, value) = polynomial.first_key_value()?;
    (polynomial.len() == 1 && value.is_one()).then_some(word)
}

//! Normal forms by a checked basis, from remembered products of a normal word and a letter.
//!
//! Words are *read* from the end where the tag of a one-sided ideal or the generator of a module
//! stands, so a letter is always appended.

use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::Coefficient;
use crate::algebra::stopping::go_on;
use crate::algebra::words::{Automaton, ROOT};
use crate::error::Error;
use foldhash::HashMap;
use sigcert_format::{Certificate, Fact, Letter, Side, Word};
use std::sync::Arc;

/// Of the products that are remembered at once. A long coefficient counts as several terms.
const MOST_TERMS: u64 = 20_000_000;
/// The machine words of a coefficient that take as much room as a term does.
const WORDS_IN_A_TERM: u64 = 8;
/// Of the words that are spelled for one result.
const MOST_LETTERS: u64 = 200_000_000;

/// The number of a normal word that has been met.
pub type Normal = u32;
const EMPTY: Normal = 0;

type Terms = Vec<(Normal, Coefficient)>;

/// A combination of normal words. In a monoid each is one word, and takes no arithmetic.
#[derive(Clone)]
pub enum Form {
    Word(Normal),
    Sum(Arc<[(Normal, Coefficient)]>),
}

impl Form {
    /// `None` stands for the coefficient 1.
    pub fn terms(&self) -> impl Iterator<Item = (Normal, Option<&Coefficient>)> {
        let (word, sum) = match self {
            Self::Word(word) => (Some((*word, None)), &[][..]),
            Self::Sum(sum) => (None, &sum[..]),
        };
        word.into_iter().chain(sum.iter().map(|(word, value)| (*word, Some(value))))
    }
}

/// A normal word, as a shorter one and a letter.
#[derive(Clone, Copy)]
struct Node {
    prefix: Normal,
    letter: Letter,
    length: u32,
    /// Where the automaton of the leading words is after it.
    state: u32,
}

/// A leading word equals its tail.
struct Rule {
    lead_length: usize,
    tail: Vec<(Word, Coefficient)>,
}

/// A product that ends in a leading word, while `prefix` is multiplied by the rule's tail.
struct Rewriting {
    product: (Normal, Letter),
    rule: usize,
    prefix: Normal,
    terms_done: usize,
    letters_done: usize,
    /// `prefix` times the letters done of the current term.
    partial: Form,
    /// How many words of `partial` have a known product with the next letter.
    words_ready: usize,
    sum: Terms,
}

/// Reduces by the basis of a checked document. If that is not complete, a result is one of the
/// possible remainders.
pub struct Forms {
    algebra: Algebra,
    side: Side,
    rules: Vec<Rule>,
    leads: Automaton,
    nodes: Vec<Node>,
    products: HashMap<(Normal, Letter), Form>,
    terms_held: u64,
}

impl Forms {
    /// The certificate's numbers stand for elements of the algebra's field.
    pub fn new(algebra: &Algebra, certificate: &Certificate) -> Result<Self, Error> {
        let problem = algebra.problem();
        let field = algebra.field();
        let side = algebra.structure().module.map_or(problem.side, |module| module.side);
        let mut leads = Vec::new();
        let mut rules = Vec::new();
        for &fact in &certificate.basis {
            let Fact { words, coefficients, .. } = &certificate.facts[fact as usize];
            let words = words.iter().map(|&id| oriented(side, certificate.words.get(id).to_vec()));
            let mut terms = words.zip(coefficients.values().map(Coefficient::numbered));
            let Some((lead, leading)) = terms.next() else { continue };
            let factor = -field.invert(&leading)?;
            let tail = terms.map(|(word, value)| Ok((word, field.multiply(&value, &factor)?)));
            rules.push(Rule { lead_length: lead.len(), tail: tail.collect::<Result<_, Error>>()? });
            leads.push(lead);
        }
        let patterns = (0..).zip(leads.iter().map(Vec::as_slice));
        Ok(Self {
            leads: Automaton::new(problem.variables.len() + 1, patterns),
            algebra: algebra.clone(),
            side,
            rules,
            nodes: vec![Node { prefix: EMPTY, letter: 0, length: 0, state: ROOT }],
            products: HashMap::default(),
            terms_held: 0,
        })
    }

    /// Where [`product`](Self::product) puts its letter: left or right.
    pub fn side(&self) -> Side {
        if self.side == Side::Left { Side::Left } else { Side::Right }
    }

    /// The remainder of any polynomial. To make room it may forget every [`Normal`] given out.
    pub fn normal_form(&mut self, polynomial: Combination) -> Result<Combination, Error> {
        if self.terms_held > MOST_TERMS / 2 {
            self.nodes.truncate(1);
            self.products.clear();
            self.terms_held = 0;
        }
        let mut sum = Terms::new();
        for (word, value) in polynomial {
            let form = self.form_of(&word)?;
            self.add_multiple(&mut sum, &form, &value)?;
        }
        let (words, values): (Vec<_>, Vec<_>) = self.merged(sum)?.into_iter().unzip();
        Ok(self.spelled(&words)?.into_iter().zip(values).collect())
    }

    /// The remainder of a word in the problem's variables.
    pub fn form_of(&mut self, word: &[Letter]) -> Result<Form, Error> {
        if self.leads.ends_in_match(ROOT) {
            return Ok(Form::Sum(Arc::new([])));
        }
        let mut form = Form::Word(EMPTY);
        for letter in oriented(self.side, self.algebra.problem().tagged(word)) {
            for (word, _) in form.terms() {
                self.learn(word, letter)?;
            }
            form = self.times(&form, letter)?;
        }
        Ok(form)
    }

    /// The remainder of a normal word and a variable.
    pub fn product(&mut self, word: Normal, letter: Letter) -> Result<Form, Error> {
        self.learn(word, letter)?;
        Ok(self.products[&(word, letter)].clone())
    }

    /// The product of a normal word and a variable, if it is normal as it stands.
    pub fn extended(&mut self, word: Normal, letter: Letter) -> Result<Option<Normal>, Error> {
        if self.leads.ends_in_match(self.leads.step(self.nodes[word as usize].state, letter)) {
            return Ok(None);
        }
        Ok(self.product(word, letter)?.terms().next().map(|term| term.0))
    }

    /// The words as the user writes them.
    pub fn spelled(&self, words: &[Normal]) -> Result<Vec<Word>, Error> {
        let length = |&word: &Normal| u64::from(self.nodes[word as usize].length);
        if words.iter().map(length).sum::<u64>() > MOST_LETTERS {
            let reason = format!("the normal words are over the limit of {MOST_LETTERS} letters");
            return Err(Error::TooLarge(reason));
        }
        let spell = |&word: &Normal| {
            let mut letters = Word::new();
            let mut node = self.nodes[word as usize];
            while node.length > 0 {
                letters.push(node.letter);
                node = self.nodes[node.prefix as usize];
            }
            letters.reverse();
            self.algebra.problem().untagged(&oriented(self.side, letters)).to_vec()
        };
        Ok(words.iter().map(spell).collect())
    }

    /// A product waits only for smaller ones, so the stack empties. It can be very deep.
    fn learn(&mut self, word: Normal, letter: Letter) -> Result<(), Error> {
        if self.products.contains_key(&(word, letter)) {
            return Ok(());
        }
        let mut waiting = Vec::from_iter(self.begin(word, letter)?);
        while let Some(mut rewriting) = waiting.pop() {
            if let Some((word, letter)) = self.advance(&mut rewriting)? {
                waiting.push(rewriting);
                waiting.extend(self.begin(word, letter)?);
            } else {
                let form = self.form(rewriting.sum)?;
                self.remember(rewriting.product, form)?;
            }
        }
        Ok(())
    }

    /// A product that is normal needs no rewriting, and is remembered at once.
    fn begin(&mut self, word: Normal, letter: Letter) -> Result<Option<Rewriting>, Error> {
        self.hold(1)?;
        let Node { length, state, .. } = self.nodes[word as usize];
        let state = self.leads.step(state, letter);
        let Some(rule) = self.leads.ending(state) else {
            self.products.insert((word, letter), Form::Word(self.nodes.len() as Normal));
            self.nodes.push(Node { prefix: word, letter, length: length + 1, state });
            return Ok(None);
        };
        let rule = rule as usize;
        let shorten = |word: Normal, _| self.nodes[word as usize].prefix;
        let prefix = (1..self.rules[rule].lead_length).fold(word, shorten);
        Ok(Some(Rewriting {
            product: (word, letter),
            rule,
            prefix,
            terms_done: 0,
            letters_done: 0,
            partial: Form::Word(prefix),
            words_ready: 0,
            sum: Terms::new(),
        }))
    }

    /// Goes on to the end, or to a product that is not known yet, which it gives.
    fn advance(&self, own: &mut Rewriting) -> Result<Option<(Normal, Letter)>, Error> {
        while let Some((word, value)) = self.rules[own.rule].tail.get(own.terms_done) {
            while let Some(&letter) = word.get(own.letters_done) {
                // Most steps are from one word to another, and take one look-up.
                own.partial = match &own.partial {
                    Form::Word(word) => match self.products.get(&(*word, letter)) {
                        Some(product) => product.clone(),
                        None => return Ok(Some((*word, letter))),
                    },
                    Form::Sum(terms) => {
                        for (word, _) in &terms[own.words_ready..] {
                            if !self.products.contains_key(&(*word, letter)) {
                                return Ok(Some((*word, letter)));
                            }
                            own.words_ready += 1;
                        }
                        self.times(&own.partial, letter)?
                    }
                };
                own.words_ready = 0;
                own.letters_done += 1;
            }
            self.add_multiple(&mut own.sum, &own.partial, value)?;
            own.partial = Form::Word(own.prefix);
            own.letters_done = 0;
            own.terms_done += 1;
        }
        Ok(None)
    }

    /// The product of each of the form's words with the letter must be known.
    fn times(&self, form: &Form, letter: Letter) -> Result<Form, Error> {
        match form {
            Form::Word(word) => Ok(self.products[&(*word, letter)].clone()),
            Form::Sum(terms) => {
                let mut sum = Terms::new();
                for (word, value) in terms.iter() {
                    self.add_multiple(&mut sum, &self.products[&(*word, letter)], value)?;
                }
                self.form(sum)
            }
        }
    }

    /// Equal words are merged only when the list is full, so it stays in proportion to the sum.
    fn add_multiple(
        &self,
        sum: &mut Terms,
        form: &Form,
        factor: &Coefficient,
    ) -> Result<(), Error> {
        go_on()?;
        for (word, value) in form.terms() {
            if sum.len() == sum.capacity() && !sum.is_empty() {
                *sum = self.merged(std::mem::take(sum))?;
                sum.reserve(sum.len());
            }
            let value = match value {
                Some(value) => self.algebra.field().multiply(value, factor)?,
                None => factor.clone(),
            };
            sum.push((word, value));
        }
        Ok(())
    }

    fn merged(&self, mut terms: Terms) -> Result<Terms, Error> {
        terms.sort_by_key(|term| term.0);
        let mut merged = Terms::with_capacity(terms.len());
        for (word, value) in terms {
            let value = match merged.pop_if(|last| last.0 == word) {
                Some((_, earlier)) => self.algebra.field().add(&earlier, &value)?,
                None => value,
            };
            merged.extend((!value.is_zero()).then_some((word, value)));
        }
        Ok(merged)
    }

    fn form(&self, terms: Terms) -> Result<Form, Error> {
        let terms = self.merged(terms)?;
        Ok(match &terms[..] {
            [(word, value)] if value.is_one() => Form::Word(*word),
            _ => Form::Sum(terms.into()),
        })
    }

    fn remember(&mut self, product: (Normal, Letter), form: Form) -> Result<(), Error> {
        let room =
            |value: &Coefficient| 1 + self.algebra.field().size(value).words / WORDS_IN_A_TERM;
        self.hold(form.terms().filter_map(|term| term.1).map(room).sum())?;
        self.products.insert(product, form);
        Ok(())
    }

    fn hold(&mut self, terms: u64) -> Result<(), Error> {
        go_on()?;
        self.terms_held += terms;
        if self.terms_held > MOST_TERMS {
            return Err(Error::TooLarge(format!(
                "the products of normal words and variables are over the limit of {MOST_TERMS} terms"
            )));
        }
        Ok(())
    }
}

/// From a word as it is written to the word as it is read, and back.
fn oriented(side: Side, mut word: Word) -> Word {
    if side == Side::Left {
        word.reverse();
    }
    word
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::operations::prove;
    use crate::engine::request::{Bound, Request};

    #[track_caller]
    fn assert_reduces(text: &str, bound: Option<Bound>, polynomial: &str, expected: &str) {
        let given = Algebra::parse(text, &Default::default()).unwrap();
        let document =
            prove(&given, &[], &Request { bound, ..Request::default() }).unwrap().certificate;
        let mut forms = Forms::new(&given, &document.certificate).unwrap();
        let polynomial = given.parse_polynomial(polynomial).unwrap();
        // Another thread takes it, and has a small stack.
        let thread = std::thread::Builder::new().stack_size(1 << 17);
        let found = thread
            .spawn(move || forms.normal_form(Combination::numbered(polynomial)))
            .unwrap()
            .join()
            .unwrap();
        assert_eq!(given.notation().polynomial(&found.unwrap().into_numbers()), expected);
    }

    #[test]
    fn infinite_quotients_and_partial_bases_have_remainders() {
        assert_reduces("x,d\nd*x = x*d + 1", None, "d^2*x^2 - 2", "x^2*d^2 + 4*x*d");
        assert_reduces("x,y\ny*x*y = x*y*x", Some(Bound::Degree(4)), "y*x*y*x", "x*y*x^2");
        assert_reduces("x,y\nside: left\ny = 2", None, "y*x*y", "2*y*x");
        assert_reduces("x,y\nside: right\ny = 2", None, "y*x*y", "2*x*y");
        assert_reduces("x\nx = 1, x = 2", None, "x + 5", "0");
    }

    #[test]
    fn a_long_chain_of_products_takes_no_stack() {
        assert_reduces("x,y\ny*x = x*y", None, "y^5000*x", "x*y^5000");
    }
}

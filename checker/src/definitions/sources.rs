//! The polynomials of a certificate whose shape has been checked, under one numbering.

use super::WordOrder;
use crate::failure::{Checked, Condition};
use crate::limits::Meter;
use rayon::prelude::*;
use sigcert_format::{
    Certificate, DIGIT_BITS, Fact, Integers, Letter, Multiple, Polynomial, View, Word, WordId,
    integer_form,
};
use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::{Index, Range};

/// Two lines of a screen.
const MESSAGE_CHARACTERS: usize = 200;

pub struct Sources<'a> {
    pub view: View<'a>,
    /// That of the view.
    pub certificate: &'a Certificate,
    pub order: WordOrder,
    /// The degree of each word of the table.
    degrees: Vec<u64>,
    /// The generators and the facts, which steps may cite; then each query and its remainder.
    list: Vec<Source<'a>>,
}

/// A polynomial with integer coefficients, largest word first.
pub struct Source<'a> {
    pub words: Cow<'a, [WordId]>,
    pub coefficients: Cow<'a, Integers>,
    /// The leading word; for zero, the empty word.
    pub lead: WordId,
    pub signature: Option<Multiple>,
}

/// The multiple `left·source·right`.
#[derive(Clone, Copy)]
pub struct Product<'w> {
    pub left: &'w [Letter],
    pub source: usize,
    pub right: &'w [Letter],
}

/// The leading word of a source, at `start..end` of another word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

impl Product<'_> {
    /// The source itself.
    pub fn of(source: usize) -> Self {
        Self { left: &[], source, right: &[] }
    }
}

impl Occurrence {
    /// The multiple of the source that has this word as its leading word.
    pub fn in_word(self, word: &[Letter]) -> Product<'_> {
        Product { left: &word[..self.start], source: self.source, right: &word[self.end..] }
    }
}

impl<'a> Source<'a> {
    fn of_fact(fact: &'a Fact) -> Self {
        Self {
            words: Cow::Borrowed(&fact.words),
            coefficients: Cow::Borrowed(&fact.coefficients),
            lead: fact.words.first().copied().unwrap_or(0),
            signature: fact.signature,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }
}

impl<'a> Index<usize> for Sources<'a> {
    type Output = Source<'a>;

    fn index(&self, source: usize) -> &Source<'a> {
        &self.list[source]
    }
}

impl<'a> Sources<'a> {
    pub fn new(view: View<'a>, meter: &Meter) -> Checked<Self> {
        let certificate = view.certificate;
        let order = WordOrder::new(&certificate.problem, view.structure());
        let ids = (0..certificate.words.count() as WordId).into_par_iter();
        let degrees = ids.map(|id| order.degree(certificate.words.get(id))).collect();
        let mut sources = Self { view, certificate, order, degrees, list: Vec::new() };
        for (generator, number) in certificate.problem.generators.iter().zip(0..) {
            let signature = Some(Multiple { left: 0, source: number, right: 0 });
            sources.list.push(Source { signature, ..sources.stated(generator, meter)? });
        }
        sources.list.extend(certificate.facts.iter().map(Source::of_fact));
        for query in &certificate.queries {
            sources.list.push(sources.stated(&query.polynomial, meter)?);
            sources.list.push(Source::of_fact(&query.remainder));
        }
        Ok(sources)
    }

    /// A generator or query, tagged and with its denominators cleared.
    fn stated(&self, polynomial: &Polynomial, meter: &Meter) -> Checked<Source<'a>> {
        let problem = &self.certificate.problem;
        let (denominator, numerators) = integer_form(polynomial, &meter.limits)?;
        meter.admit_integer(denominator.bits())?;
        let mut terms = Vec::new();
        for (word, numerator) in polynomial.keys().zip(numerators) {
            meter.poll()?;
            let id = self.find(&problem.tagged(word));
            let id = id.ok_or_else(|| Condition::WordTable.at(self.word_text(word)))?;
            terms.push((id, numerator));
        }
        terms.sort_by_key(|term| Reverse(term.0));
        // A list of integers gives each the room of the longest.
        let widest = terms.iter().map(|term| term.1.bits() as usize).max().unwrap_or(0);
        meter.admit_allocation(terms.len() * widest.div_ceil(DIGIT_BITS) * size_of::<i64>())?;
        let (words, numerators): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        Ok(Source {
            lead: words.first().copied().unwrap_or(0),
            words: Cow::Owned(words),
            coefficients: Cow::Owned(numerators.into_iter().collect()),
            signature: None,
        })
    }

    /// A word's position in the table, by bisection.
    fn find(&self, word: &[Letter]) -> Option<WordId> {
        let key = self.order.key(word);
        let mut range = 0..self.word_count() as WordId;
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            match self.order.key(self.word(middle)).cmp(&key) {
                std::cmp::Ordering::Less => range.start = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => range.end = middle,
            }
        }
        None
    }

    pub fn all(&self) -> &[Source<'a>] {
        &self.list
    }

    /// Whether the words of each generator have one degree.
    pub fn is_homogeneous(&self) -> bool {
        self.generators().all(|generator| {
            let degree = self.lead_degree(generator);
            self[generator].words.iter().all(|&id| self.degree(id) == degree)
        })
    }

    pub fn generators(&self) -> Range<usize> {
        0..self.certificate.problem.generators.len()
    }

    pub fn of_fact(&self, fact: usize) -> usize {
        self.generators().end + fact
    }

    pub fn of_facts(&self, facts: &[u32]) -> Vec<usize> {
        facts.iter().map(|&fact| self.of_fact(fact as usize)).collect()
    }

    pub fn of_query(&self, query: usize) -> usize {
        self.of_fact(self.certificate.facts.len()) + 2 * query
    }

    pub fn of_remainder(&self, query: usize) -> usize {
        self.of_query(query) + 1
    }

    pub fn word_count(&self) -> usize {
        self.degrees.len()
    }

    #[inline]
    pub fn word(&self, id: WordId) -> &'a [Letter] {
        self.certificate.words.get(id)
    }

    #[inline]
    pub fn degree(&self, id: WordId) -> u64 {
        self.degrees[id as usize]
    }

    #[inline]
    pub fn lead(&self, source: usize) -> &'a [Letter] {
        self.word(self[source].lead)
    }

    #[inline]
    pub fn lead_degree(&self, source: usize) -> u64 {
        self.degree(self[source].lead)
    }

    pub fn leading_word(&self, product: Product) -> Word {
        [product.left, self.lead(product.source), product.right].concat()
    }

    pub fn product(&self, step: &Multiple) -> Product<'a> {
        let source = step.source as usize;
        Product { left: self.word(step.left), source, right: self.word(step.right) }
    }

    /// What the tag of a one-sided ideal adds to the degree that the user sees.
    pub fn tag_degree(&self) -> u64 {
        self.certificate.problem.tag().is_some().into()
    }

    /// A word for a message. A small file can hold one whose whole text has gigabytes.
    pub fn word_text(&self, word: &[Letter]) -> String {
        let problem = &self.certificate.problem;
        let mut parts = Vec::new();
        let mut room = MESSAGE_CHARACTERS;
        for power in word.chunk_by(|a, b| a == b).filter(|run| Some(run[0]) != problem.tag()) {
            let text = problem.word_text(power);
            let Some(left) = room.checked_sub(text.chars().count()) else {
                parts.push(text.chars().take(room).chain("...".chars()).collect());
                break;
            };
            room = left;
            parts.push(text);
        }
        if parts.is_empty() { "1".into() } else { parts.join("*") }
    }

    /// Names a source in a message.
    pub fn text(&self, source: usize) -> String {
        let Some(fact) = source.checked_sub(self.of_fact(0)) else {
            return format!("generator {}", source + 1);
        };
        if let Some(beyond_facts) = source.checked_sub(self.of_query(0)) {
            return format!("query {}", beyond_facts / 2 + 1);
        }
        match self[source].signature {
            None => format!("fact {fact}, with leading word {}", self.word_text(self.lead(source))),
            Some(own) => {
                let signature = self.signature_text(&self.signature(&[], own, &[]));
                let claim = self.certificate.signature_basis.as_ref();
                let is_pair = claim.is_some_and(|claim| claim.pairs.contains(&(fact as u32)));
                let kind = if is_pair { "pair" } else { "lemma" };
                format!("the {kind} at signature {signature} (fact {fact})")
            }
        }
    }
}

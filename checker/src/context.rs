//! What all the conditions share: the certificate, its sources, the budget and the threads.

use crate::columns::Columns;
use crate::failure::{Checked, Condition, Failure};
use crate::order::{Signature, WordOrder};
use crate::{Options, modular};
use rayon::prelude::*;
use sigcert_format::{
    Certificate, Fact, Integers, Letter, Limit, Multiple, Polynomial, WordId, integer_form,
};
use std::borrow::Cow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub struct Context<'a> {
    pub certificate: &'a Certificate,
    pub options: &'a Options<'a>,
    pub order: WordOrder,
    /// The degree of each word of the table.
    pub degrees: Vec<u64>,
    /// Each word of the table as a number, see `columns::pack`.
    pub packed: Vec<u128>,
    /// The generators, then the facts.
    pub sources: Vec<Source<'a>>,
    pub prime: Option<u64>,
    pub work: AtomicU64,
    pub memory: AtomicU64,
}

/// A polynomial that sums are made of, with integer coefficients or their residues.
pub struct Source<'a> {
    pub words: Cow<'a, [WordId]>,
    pub coefficients: Cow<'a, Integers>,
    /// The leading word; for zero, the empty word.
    pub lead: WordId,
    pub signature: Option<Multiple>,
}

impl<'a> Context<'a> {
    pub fn word(&self, id: WordId) -> &'a [Letter] {
        self.certificate.words.get(id)
    }

    pub fn lead(&self, source: usize) -> &'a [Letter] {
        self.word(self.sources[source].lead)
    }

    pub fn source_of_fact(&self, fact: u32) -> usize {
        self.certificate.problem.generators.len() + fact as usize
    }

    /// What the tag of a one-sided ideal adds to the degree that the user sees.
    pub fn tag_degree(&self) -> u64 {
        self.certificate.problem.tag().is_some().into()
    }

    pub fn fact_source(&self, fact: &'a Fact) -> Source<'a> {
        let (words, lead) = (Cow::from(&fact.words), fact.words.first().map_or(0, |&id| id));
        let coefficients = modular::residues(Cow::Borrowed(&fact.coefficients), self.prime);
        Source { words, coefficients, lead, signature: fact.signature }
    }

    /// A generator or query, tagged and with its denominators cleared.
    pub fn stated_source(
        &self,
        polynomial: &Polynomial,
        signature: Option<Multiple>,
    ) -> Checked<Source<'a>> {
        let (problem, mut terms) = (&self.certificate.problem, Vec::new());
        let (denominator, numerators) = integer_form(polynomial, &self.options.limits)?;
        self.spend(polynomial.len() as u64 * (denominator.bits() + self.order.blocks as u64))?;
        for (word, numerator) in polynomial.keys().zip(numerators) {
            let tagged = problem.tagged(word);
            let key = self.order.key(tagged.as_slice());
            let (mut low, mut high) = (0, self.degrees.len() as WordId - 1);
            while low < high {
                let middle = low.midpoint(high);
                let is_below = self.order.key(self.word(middle)) < key;
                (low, high) = if is_below { (middle + 1, high) } else { (low, middle) };
            }
            Condition::WordTable.unless(self.word(low) == tagged, || problem.word_text(word))?;
            terms.push((low, numerator));
        }
        terms.sort_by_key(|term| std::cmp::Reverse(term.0));
        let widest = terms.iter().map(|term| term.1.bits()).max().unwrap_or(0);
        self.hold(terms.len() as u64 * widest / 6)?;
        let (words, numerators): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let coefficients =
            modular::residues(Cow::Owned(numerators.into_iter().collect()), self.prime);
        Ok(Source {
            lead: words.first().map_or(0, |&id| id),
            words: words.into(),
            coefficients,
            signature,
        })
    }

    pub fn spend(&self, work: u64) -> Result<(), Limit> {
        if self.options.cancel.is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Limit::Work);
        }
        let total = self.work.fetch_add(work, Relaxed).saturating_add(work);
        self.options.limits.admit(Limit::Work, total)
    }

    /// Asks leave for one data structure to have this many bytes.
    pub fn hold(&self, bytes: u64) -> Result<(), Limit> {
        if bytes > self.memory.load(Relaxed) {
            self.memory.fetch_max(bytes, Relaxed);
        }
        self.options.limits.admit(Limit::Memory, bytes)
    }

    pub fn signature_text(&self, s: &Signature) -> String {
        let (left, right) = (s.left.concat(), s.right.concat());
        self.certificate.problem.signature_text(&left, s.generator as usize, &right)
    }

    /// Names a source of a certificate whose shape has been checked.
    pub fn source_text(&self, source: usize) -> String {
        let lead = self.certificate.problem.word_text(self.lead(source));
        match (source.checked_sub(self.source_of_fact(0)), self.sources[source].signature) {
            (None, _) => format!("generator {}", source + 1),
            (Some(fact), None) => format!("fact {fact}, with leading word {lead}"),
            (Some(fact), Some(base)) => {
                let signature = self.signature_text(&self.signature(&[], base, &[]));
                format!("the pair at signature {signature} (fact {fact})")
            }
        }
    }
}

/// Checks items `0..count` in parallel, and reports the first that fails.
pub fn for_all(count: usize, check: impl Fn(usize) -> Checked + Sync) -> Checked {
    for_all_sums(count, |_, index| check(index))
}

/// The same, where each thread keeps its columns from one item to the next.
pub fn for_all_sums(
    count: usize,
    check: impl Fn(&mut Columns, usize) -> Checked + Sync,
) -> Checked {
    // The last items are the largest, so the threads finish together if they start from the end.
    let chunk = count / 4096 + 1;
    let starts = (0..count).step_by(chunk).rev().par_bridge();
    let failures = starts.map_init(Columns::default, |columns, start| {
        let mut items = start..count.min(start + chunk);
        let failure = items.try_for_each(|index| check(columns, index)).err()?;
        // A limit may have been met half way through a change to the columns.
        *columns = Columns::default();
        Some((start, failure))
    });
    let first: Option<(usize, Failure)> = failures.flatten().min_by_key(|found| found.0);
    first.map_or(Ok(()), |found| Err(found.1))
}

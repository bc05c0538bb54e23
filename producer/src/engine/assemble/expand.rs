//! Expanded representations: each pair over the generators alone, reduced by the syzygies.
//!
//! They are unique, and follow from the recursive ones by exact substitution.

use super::tidy::{cited, tidy};
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::Coefficient;
use crate::algebra::signature::Signature;
use crate::algebra::terms::over_scale;
use crate::algebra::words::{Automaton, Monomial, Spelled};
use crate::engine::search::{Key, Order, SignatureIndex};
use crate::engine::task::Task;
use crate::engine::trace::post_order;
use crate::error::Error;
use sigcert_format::{
    Certificate, Derivation, Fact, Letter, Multiple, SignatureBasis, Word, WordId,
};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Expanded representations grow exponentially, and a term takes a few hundred bytes here.
const MOST_TERMS: usize = 10_000_000;

/// An element of the free bimodule, over the generators with denominators cleared.
pub type Element = Combination<Key<Spelled>>;

/// The terms of such an element, largest first.
pub type Representation = Vec<(Signature, Coefficient)>;

/// Why a signature is a syzygy's. Sources are numbered as in the certificate.
pub enum Syzygy {
    /// It is that of `left·source·right` for a zero pair.
    Stored { left: Word, source: usize, right: Word },
    /// Two leading words lie apart in `word`: one with this signature, and one with a lower.
    Trivial { word: Word, own: (usize, usize), lower: (usize, usize) },
}

pub struct Expansion<'a> {
    certificate: &'a Certificate,
    pub task: Task<'a>,
    order: Order<Spelled>,
    by_signature: SignatureIndex,
    leads: Automaton,
    /// That of each source that has been expanded.
    expanded: Vec<Representation>,
}

pub fn expand_pairs(
    algebra: &Algebra,
    certificate: &mut Certificate,
    abort: &AtomicBool,
) -> Result<(), Error> {
    let field = algebra.field();
    tidy(certificate, algebra.alphabet());
    let Some(claim) = certificate.signature_basis.clone() else { return Ok(()) };
    let mut expansion = Expansion::new(algebra, certificate, &claim);
    expansion.expand_all(&claim, abort)?;
    let mut expanded = expansion.expanded.split_off(certificate.problem.generators.len());
    for &pair in &claim.pairs {
        let terms = std::mem::take(&mut expanded[pair as usize]);
        let fact = &mut certificate.facts[pair as usize];
        // A syzygy may be scaled at will, and is made monic.
        let unit =
            if fact.words.is_empty() { field.invert(&terms[0].1)? } else { Coefficient::one() };
        let values = terms.iter().map(|term| field.multiply(&term.1, &unit));
        let (scale, multipliers) = field.cleared(&values.collect::<Result<Vec<_>, _>>()?);
        let mut word_id = |word: &[Letter]| {
            certificate.words.push(word);
            certificate.words.count() as WordId - 1
        };
        let step = |(term, _): &(Signature, _)| Multiple {
            left: word_id(&term.left),
            source: term.generator as u32,
            right: word_id(&term.right),
        };
        fact.derivation =
            Some(Derivation { scale, steps: terms.iter().map(step).collect(), multipliers });
    }
    Ok(())
}

impl<'a> Expansion<'a> {
    pub fn new(algebra: &'a Algebra, certificate: &'a Certificate, claim: &SignatureBasis) -> Self {
        let task = Task::new(algebra, &[], Some(certificate));
        let (letters, generators) = (task.alphabet.size(), task.generator_count());
        let sources = || {
            claim
                .pairs
                .iter()
                .map(|&pair| (generators as u32 + pair, &certificate.facts[pair as usize]))
        };
        let mut by_signature = SignatureIndex::new(letters, generators);
        for (source, fact) in sources() {
            let own = fact.signature.unwrap_or_default();
            by_signature.insert(
                certificate.words.get(own.left),
                own.source,
                certificate.words.get(own.right),
                source,
            );
        }
        let lead = |(source, fact): (u32, &Fact)| {
            Some((source, certificate.words.get(*fact.words.first()?)))
        };
        let leads = Automaton::new(letters, sources().filter_map(lead));
        let unit = |generator| {
            vec![(
                Signature { left: Word::new(), generator, right: Word::new() },
                Coefficient::one(),
            )]
        };
        let expanded =
            (0..generators).map(unit).chain(certificate.facts.iter().map(|_| Vec::new())).collect();
        Self {
            certificate,
            order: Order::new(&task, claim.module_order),
            task,
            by_signature,
            leads,
            expanded,
        }
    }

    /// Expands the pairs in rising order, so that every syzygy is ready when a later one needs it.
    pub fn expand_all(&mut self, claim: &SignatureBasis, abort: &AtomicBool) -> Result<(), Error> {
        let (Certificate { facts, words, .. }, generators) =
            (self.certificate, self.task.generator_count());
        let (roots, mut total) = (claim.pairs.iter().map(|&pair| pair as usize), 0);
        for fact in post_order(facts.len(), roots, |fact| cited(&facts[fact], generators)) {
            let Some(derivation) = &facts[fact].derivation else { continue };
            let mut element = Element::zero();
            for (step, multiplier) in derivation.steps.iter().zip(derivation.multipliers.values()) {
                let factor = over_scale(multiplier, &derivation.scale);
                self.add(
                    &mut element,
                    &factor,
                    words.get(step.left),
                    step.source as usize,
                    words.get(step.right),
                )?;
                admit(total + element.len(), abort)?;
            }
            self.expanded[generators + fact] = self.reduce(element, total, abort)?;
            total += self.expanded[generators + fact].len();
        }
        Ok(())
    }

    pub fn key(&self, left: &[Letter], generator: usize, right: &[Letter]) -> Key<Spelled> {
        let alphabet = &self.task.alphabet;
        let degree =
            [left, self.task.lead(generator), right].map(|part| alphabet.degree(part)).iter().sum();
        self.order.key(
            degree,
            Spelled::new(alphabet, left),
            generator as u32,
            Spelled::new(alphabet, right),
        )
    }

    /// The signature of the multiple of a pair whose leading word starts at `start` in `word`.
    pub fn key_at(&self, word: &[Letter], (source, start): (usize, usize)) -> Key<Spelled> {
        let (words, own) =
            (&self.certificate.words, self.task.input(source).1.signature.unwrap_or_default());
        let after = &word[start + self.task.lead(source).len()..];
        self.key(
            &[&word[..start], words.get(own.left)].concat(),
            own.source as usize,
            &[words.get(own.right), after].concat(),
        )
    }

    fn add(
        &self,
        element: &mut Element,
        factor: &Coefficient,
        left: &[Letter],
        source: usize,
        right: &[Letter],
    ) -> Result<(), Error> {
        let field = self.task.algebra.field();
        for (term, coefficient) in &self.expanded[source] {
            let key = self.key(
                &[left, &term.left].concat(),
                term.generator,
                &[&term.right, right].concat(),
            );
            element.add_term(field, key, field.multiply(factor, coefficient)?)?;
        }
        Ok(())
    }

    pub fn syzygy_at(&self, left: &[Letter], generator: usize, right: &[Letter]) -> Option<Syzygy> {
        let (signature, mut found) = (self.key(left, generator, right), None);
        self.by_signature.for_each(left, generator as u32, right, |source, start, end| {
            let (source, left, right) = (source as usize, &left[..start], &right[end..]);
            if self.task.input(source).1.words.is_empty() {
                found = Some(Syzygy::Stored { left: left.into(), source, right: right.into() });
            } else if found.is_none() {
                let word = [left, self.task.lead(source), right].concat();
                let lower = self.leads.find_map(&word, |at| {
                    let apart =
                        at.end as usize <= start || at.start as usize >= word.len() - right.len();
                    Some((at.rule as usize, at.start as usize))
                        .filter(|&at| apart && self.key_at(&word, at) < signature)
                });
                found = lower.map(|lower| Syzygy::Trivial { word, own: (source, start), lower });
            }
        });
        found
    }

    pub fn element_of(&self, syzygy: &Syzygy) -> Result<Element, Error> {
        let mut element = Element::zero();
        match syzygy {
            Syzygy::Stored { left, source, right } => {
                self.add(&mut element, &Coefficient::one(), left, *source, right)?
            }
            // With one factor as its representation and the other as its polynomial, in both ways.
            Syzygy::Trivial { word, own, lower } => {
                for (sign, &(source, start), &(other, other_start)) in
                    [(1i8, own, lower), (-1, lower, own)]
                {
                    let (end, other_end) = (
                        start + self.task.lead(source).len(),
                        other_start + self.task.lead(other).len(),
                    );
                    let (table, polynomial) = self.task.input(other);
                    for (&id, coefficient) in
                        polynomial.words.iter().zip(polynomial.coefficients.values())
                    {
                        let (before, after) = (&word[..start], &word[end..]);
                        let (left, right) =
                            if other_start >= end && (other_end > start || sign == 1) {
                                (
                                    before.to_vec(),
                                    [&word[end..other_start], table.get(id), &word[other_end..]]
                                        .concat(),
                                )
                            } else {
                                (
                                    [&word[..other_start], table.get(id), &word[other_end..start]]
                                        .concat(),
                                    after.to_vec(),
                                )
                            };
                        self.add(
                            &mut element,
                            &Coefficient::numbered(coefficient * sign),
                            &left,
                            source,
                            &right,
                        )?;
                    }
                }
            }
        }
        Ok(element)
    }

    /// Cancels every term but the first that lies at a syzygy's signature.
    pub fn reduce(
        &self,
        mut element: Element,
        held: usize,
        abort: &AtomicBool,
    ) -> Result<Representation, Error> {
        let (alphabet, mut terms) = (&self.task.alphabet, Vec::new());
        while let Some((key, coefficient)) = element.pop_last() {
            admit(held + terms.len() + element.len(), abort)?;
            let (left, generator, right) =
                (key.left.letters(alphabet), key.generator as usize, key.right.letters(alphabet));
            let syzygy =
                if terms.is_empty() { None } else { self.syzygy_at(&left, generator, &right) };
            let mut syzygy =
                syzygy.map(|syzygy| self.element_of(&syzygy)).transpose()?.unwrap_or_default();
            let Some((_, lead)) = syzygy.pop_last() else {
                terms.push((Signature { left, generator, right }, coefficient));
                continue;
            };
            let field = self.task.algebra.field();
            let factor = field.multiply(&-coefficient, &field.invert(&lead)?)?;
            for (key, value) in syzygy {
                element.add_term(field, key, field.multiply(&factor, &value)?)?;
            }
        }
        Ok(terms)
    }
}

fn admit(terms: usize, abort: &AtomicBool) -> Result<(), Error> {
    if abort.load(Relaxed) {
        Err(Error::Stopped)
    } else if terms > MOST_TERMS {
        Err(Error::TooLarge(format!(
            "the expanded representations have over {MOST_TERMS} terms; use recursive ones, or a lower bound"
        )))
    } else {
        Ok(())
    }
}

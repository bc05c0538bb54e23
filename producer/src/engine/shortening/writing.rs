//! Replaces the facts in a derivation by their own steps, until it cites only generators.

use super::arithmetic::Arithmetic;
use super::fingerprint::Fingerprint;
use crate::algebra::signature::Signature;
use crate::algebra::stopping::go_on;
use crate::error::Error;
use sigcert_format::{Certificate, Derivation, Multiple, Word, WordId};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

/// Written out, a derivation can be exponentially longer than it is in the certificate.
const MOST_TERMS: usize = 1_000_000;
/// The position of the context that has no letters.
const OUTERMOST: u32 = 0;

/// The words around a source: those of a step, inside those around the fact that has the step.
/// They are spelled only at the end, since they would take most of the memory.
#[derive(Clone, Copy)]
struct Context {
    outer: u32,
    left: WordId,
    right: WordId,
    /// That of all the letters on the left.
    before: Fingerprint,
}

/// A derivation on its way to being written out.
pub struct Writing<'a, A: Arithmetic> {
    arithmetic: &'a A,
    certificate: &'a Certificate,
    contexts: Vec<Context>,
    /// The contexts of multiples that have cancelled.
    unused: Vec<u32>,
    /// By source, and the fingerprints of the left and the right word. Each has its context.
    multiples: BTreeMap<(u32, u64, u64), (A::Number, u32)>,
    replaced: usize,
}

impl<'a, A: Arithmetic> Writing<'a, A> {
    /// It starts as the sum of the derivation's steps, times the factor.
    pub fn new(
        arithmetic: &'a A,
        certificate: &'a Certificate,
        derivation: &Derivation,
        factor: &A::Number,
    ) -> Result<Self, Error> {
        let outermost = Context { outer: OUTERMOST, left: 0, right: 0, before: Fingerprint::EMPTY };
        let mut writing = Self {
            arithmetic,
            certificate,
            contexts: vec![outermost],
            unused: Vec::new(),
            multiples: BTreeMap::new(),
            replaced: 0,
        };
        writing.add_steps(derivation, factor, OUTERMOST, Fingerprint::EMPTY.value)?;
        Ok(writing)
    }

    /// Replaces one multiple of a fact, and gives the number of that fact's steps. `None` if no fact is left.
    pub fn advance(&mut self) -> Result<Option<usize>, Error> {
        go_on()?;
        if self.replaced + self.multiples.len() > MOST_TERMS {
            return Err(Error::TooLarge(format!(
                "written out, the derivation takes over {MOST_TERMS} terms; the certificate holds it in recursive form"
            )));
        }
        let generators = self.certificate.problem.generators.len() as u32;
        // The latest fact is replaced first, so that equal multiples meet before they grow.
        let Some(latest) = self.multiples.last_entry().filter(|it| it.key().0 >= generators) else {
            return Ok(None);
        };
        let ((source, _, after), (value, context)) = latest.remove_entry();
        let Some(of_fact) = &self.certificate.facts[(source - generators) as usize].derivation
        else {
            let reason = "the pairs have no representations; convert the certificate to recursive ones first";
            return Err(Error::Options(reason.into()));
        };
        let factor = self.arithmetic.times(&value, &self.arithmetic.reciprocal(&of_fact.scale))?;
        self.add_steps(of_fact, &factor, self.with_letters(context), after)?;
        self.replaced += 1;
        Ok(Some(of_fact.steps.len()))
    }

    /// Passes over a context that adds no letters, so that no chain of them is longer than its words.
    fn with_letters(&self, context: u32) -> u32 {
        let Context { outer, left, right, .. } = self.contexts[context as usize];
        if left == 0 && right == 0 { outer } else { context }
    }

    fn add_steps(
        &mut self,
        derivation: &Derivation,
        factor: &A::Number,
        outer: u32,
        after: u64,
    ) -> Result<(), Error> {
        let of_word = |id| Fingerprint::of(self.certificate.words.get(id));
        let multipliers = self.arithmetic.numbers(&derivation.multipliers);
        for (&Multiple { left, source, right }, multiplier) in
            derivation.steps.iter().zip(multipliers)
        {
            let before = self.contexts[outer as usize].before.then(of_word(left));
            let value = self.arithmetic.times(factor, &multiplier)?;
            match self.multiples.entry((source, before.value, of_word(right).before(after))) {
                Entry::Vacant(_) if A::is_zero(&value) => {}
                Entry::Vacant(place) => {
                    let context = Context { outer, left, right, before };
                    let position = self.unused.pop().unwrap_or(self.contexts.len() as u32);
                    match self.contexts.get_mut(position as usize) {
                        Some(unused) => *unused = context,
                        None => self.contexts.push(context),
                    }
                    place.insert((value, position));
                }
                Entry::Occupied(mut known) => {
                    known.get_mut().0 = self.arithmetic.plus(&known.get().0, &value)?;
                    if A::is_zero(&known.get().0) {
                        self.unused.push(known.remove().1);
                    }
                }
            }
        }
        Ok(())
    }

    fn spelled(&self, mut position: u32) -> [Word; 2] {
        let words = &self.certificate.words;
        let [mut left, mut right] = [Word::new(), Word::new()];
        while position != OUTERMOST {
            let context = &self.contexts[position as usize];
            left.extend(words.get(context.left).iter().rev());
            right.extend(words.get(context.right));
            position = context.outer;
        }
        left.reverse();
        [left, right]
    }

    pub fn count(&self) -> usize {
        self.multiples.len()
    }

    /// The terms, once no fact is left. They come in no order that means anything.
    pub fn into_terms(mut self) -> impl Iterator<Item = (Signature, A::Number)> {
        std::mem::take(&mut self.multiples).into_iter().map(move |(key, (value, context))| {
            let [left, right] = self.spelled(context);
            (Signature { left, generator: key.0 as usize, right }, value)
        })
    }
}

//! Reduction by a basis in which no element has more than two terms. A word then goes through a
//! chain of single words, and is rewritten in place.

use super::Fast;
use super::automaton::{Automaton, ROOT};
use crate::definitions::Product;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use sigcert_format::{Letter, Limit, Word};
use std::collections::BTreeMap;

pub struct Chains<'a> {
    fast: &'a Fast<'a>,
    leads: &'a Automaton<'a>,
    /// For each state that a leading word ends, the rule for that.
    rule_at: Vec<Option<u32>>,
    rules: Vec<Rule<'a>>,
}

/// A leading word of this length is `factor` times `tail`.
struct Rule<'a> {
    length: usize,
    tail: &'a [Letter],
    /// `None` stands for 1.
    factor: Option<Fraction>,
}

/// Not in lowest terms, as only whether a sum is zero matters.
#[derive(Clone)]
struct Fraction {
    numerator: BigInt,
    denominator: BigInt,
}

impl<'a> Chains<'a> {
    /// `None` if an element has more than two terms, or is a constant.
    pub fn new(fast: &'a Fast, basis: &[usize], leads: &'a Automaton) -> Option<Self> {
        let sources = fast.sources;
        let mut rules = Vec::new();
        let mut rule_of = BTreeMap::new();
        for &element in basis {
            let words = &sources[element].words;
            let length = sources.lead(element).len();
            if words.len() > 2 || length == 0 {
                return None;
            }
            let mut values = sources[element].coefficients.values();
            let denominator = values.next()?;
            let numerator = -values.next().unwrap_or_default();
            let factor = (numerator != denominator).then_some(Fraction { numerator, denominator });
            let tail = words.get(1).map_or(&[][..], |&id| sources.word(id));
            rule_of.insert(element, rules.len() as u32);
            rules.push(Rule { length, tail, factor });
        }
        let states = 0..leads.state_count() as u32;
        let rule_at = states.map(|state| Some(rule_of[&leads.source_ending(state)?])).collect();
        Some(Self { fast, leads, rule_at, rules })
    }

    pub fn vanishes(&self, product: Product) -> Result<bool, Limit> {
        let source = &self.fast.sources[product.source];
        let mut sum = BTreeMap::<Word, Fraction>::new();
        for (&id, numerator) in source.words.iter().zip(source.coefficients.values()) {
            let mut value = Fraction { numerator, denominator: BigInt::one() };
            let word = [product.left, self.fast.sources.word(id), product.right].concat();
            let word = self.rewrite(word, &mut value)?;
            if let Some(Fraction { numerator, denominator }) = sum.remove(&word) {
                value.numerator = value.numerator * &denominator + numerator * &value.denominator;
                value.denominator *= denominator;
            }
            self.reduce(&mut value);
            if !value.numerator.is_zero() {
                sum.insert(word, value);
            }
        }
        Ok(sum.is_empty())
    }

    fn reduce(&self, value: &mut Fraction) {
        if let Some(prime) = self.fast.prime {
            value.numerator %= prime;
            value.denominator %= prime;
        }
    }

    /// Replaces the first leading word in a term until there is none, or the term is zero.
    fn rewrite(&self, mut unread: Word, value: &mut Fraction) -> Result<Word, Limit> {
        let meter = self.fast.meter;
        meter.admit_word(unread.len())?;
        unread.reverse();
        // What was read is normal. The automaton's state after each prefix of it is kept.
        let mut read = Word::with_capacity(unread.len());
        let mut states = Vec::with_capacity(unread.len() + 1);
        states.push(ROOT);
        while let Some(letter) = unread.pop() {
            let state = self.leads.step(states[read.len()], letter);
            read.push(letter);
            states.push(state);
            let Some(rule) = self.rule_at[state as usize] else { continue };
            let Rule { length, tail, factor } = &self.rules[rule as usize];
            read.truncate(read.len() - length);
            states.truncate(read.len() + 1);
            unread.extend(tail.iter().rev());
            meter.poll()?;
            meter.admit_word(read.len() + unread.len())?;
            if let Some(factor) = factor {
                value.numerator *= &factor.numerator;
                value.denominator *= &factor.denominator;
                self.reduce(value);
                if value.numerator.is_zero() {
                    break;
                }
                meter.admit_integer(value.numerator.bits().max(value.denominator.bits()) / 2)?;
            }
        }
        Ok(read)
    }
}

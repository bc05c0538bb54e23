//! Reduction by normal forms that are built a letter at a time, and remembered.
//!
//! The table holds a normal word times a letter, on either side, as a combination of normal words.
//! Each such *form* comes from a shorter one, since y·u·x = y·(u·x) = (y·u)·x, or from a basis
//! element. So a word differs from its form by multiples of the basis that are no larger than it.
//!
//! This is only a shortcut. Where an integer overflows or the table grows too large, it gives up.

use super::Fast;
use super::automaton::{Automaton, ROOT};
use super::trie::Edges;
use crate::definitions::Product;
use num_integer::Integer;
use sigcert_format::{Letter, WordId};
use std::ops::Range;

/// With longer forms than this on average, plain division has been seen to be faster.
const MOST_TERMS_PER_FORM: usize = 128;
/// A small table costs little, however long its forms are.
const FREE_TERMS: usize = 1 << 20;
/// The table may have this much, and half of the memory limit at most.
const MOST_BYTES: u64 = 1500 << 20;
/// A word brings all its subwords into the table, and they are about half its length squared.
const LONGEST_WORD: usize = 128;
/// Forms are made recursively, and so many levels fit in a thread's stack.
const DEEPEST: usize = 400;
/// A word is extended by few of so many letters.
const MOST_DENSE_LABELS: usize = 32;

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// A word times a letter. The numbers are positions in the table's lists.
#[derive(Clone, Copy)]
enum Value {
    Word(u32),
    Form(u32),
}

#[derive(Clone, Copy, Default)]
struct NormalWord {
    without_last: u32,
    without_first: u32,
    first: Letter,
    last: Letter,
    /// Where the automaton of the leading words is after it.
    state: u32,
}

const EMPTY_WORD: u32 = 0;

/// Σ numerator·word, over a positive denominator. Over GF(p) no denominator vanishes, since each
/// divides a product of leading coefficients.
struct Vector {
    terms: Vec<(u32, i64)>,
    denominator: i64,
}

pub struct Forms<'a> {
    fast: &'a Fast<'a>,
    leads: &'a Automaton<'a>,
    words: Vec<NormalWord>,
    /// For a word, and a letter with a side: 2·word or 2·form + 1.
    values: Edges,
    /// The terms of each form in the two lists after it, and its denominator.
    forms: Vec<(Range<u32>, i64)>,
    form_words: Vec<u32>,
    form_numerators: Vec<i64>,
    /// A sum for each word, which is zero between uses.
    sums: Vec<i64>,
    depth: usize,
    /// The multiplications so far.
    pub products: usize,
}

impl<'a> Forms<'a> {
    pub fn new(fast: &'a Fast, leads: &'a Automaton) -> Self {
        let mut values = Edges::new(2 * fast.sources.order.letters(), MOST_DENSE_LABELS);
        values.add_node();
        Self {
            fast,
            leads,
            words: vec![NormalWord { state: ROOT, ..NormalWord::default() }],
            values,
            forms: Vec::new(),
            form_words: Vec::new(),
            form_numerators: Vec::new(),
            sums: vec![0],
            depth: 0,
            products: 0,
        }
    }

    /// Whether a product reduces to zero. After `None` the table is of no further use.
    ///
    /// The leading word is multiplied out from its left end, so that the first leading word of the
    /// basis in it is the one that cancels it. The other words are smaller, so any way will do.
    pub fn vanishes(&mut self, product: Product) -> Option<bool> {
        let sources = self.fast.sources;
        if sources[product.source].is_zero() {
            return Some(true);
        }
        let lead = sources.leading_word(product);
        if lead.len() > LONGEST_WORD || self.leads.ends_in_pattern(ROOT) {
            return None;
        }
        let mut tail = self.negated_tail(product.source)?;
        for &letter in product.left.iter().rev() {
            tail = self.multiply(tail, Side::Left, letter)?;
        }
        for &letter in product.right {
            tail = self.multiply(tail, Side::Right, letter)?;
        }
        let lead = self.of_word(&lead)?;
        Some(self.add_up(vec![(1, lead), (-1, tail)], 1)?.terms.is_empty())
    }

    /// The form of what a source's leading word equals: its tail, over minus its leading coefficient.
    fn negated_tail(&mut self, source: usize) -> Option<Vector> {
        let sources = self.fast.sources;
        let mut values =
            sources[source].coefficients.values().map(|value| i64::try_from(value).ok());
        let lead = values.next()??;
        let term = |(value, &id): (Option<i64>, &WordId)| {
            Some((value?.checked_mul(-lead.signum())?, self.of_word(sources.word(id))?))
        };
        let parts = values.zip(&sources[source].words[1..]).map(term).collect::<Option<_>>()?;
        self.add_up(parts, lead.checked_abs()?)
    }

    fn of_word(&mut self, mut letters: &[Letter]) -> Option<Vector> {
        let mut value = Value::Word(EMPTY_WORD);
        while let Value::Word(word) = value
            && let Some(&letter) = letters.split_off_first()
        {
            value = self.value(word, Side::Right, letter)?;
        }
        let vector = self.vector(value);
        letters
            .iter()
            .try_fold(vector, |vector, &letter| self.multiply(vector, Side::Right, letter))
    }

    /// Σ multiplier·vector, over a positive divisor.
    fn add_up(&mut self, parts: Vec<(i64, Vector)>, divisor: i64) -> Option<Vector> {
        let common = least_common_multiple(parts.iter().map(|part| part.1.denominator))?;
        let mut terms = Vec::new();
        for (multiplier, vector) in parts {
            let multiplier = self.fast.multiply_add(0, multiplier, common / vector.denominator)?;
            for (word, numerator) in vector.terms {
                terms.push((Value::Word(word), self.fast.multiply_add(0, numerator, multiplier)?));
            }
        }
        self.combine(&terms, common.checked_mul(divisor)?)
    }

    fn multiply(&mut self, vector: Vector, side: Side, letter: Letter) -> Option<Vector> {
        let mut terms = Vec::with_capacity(vector.terms.len());
        for (word, numerator) in vector.terms {
            terms.push((self.value(word, side, letter)?, numerator));
        }
        self.combine(&terms, vector.denominator)
    }

    /// Σ multiplier·value, over a positive divisor, in lowest terms.
    fn combine(&mut self, values: &[(Value, i64)], divisor: i64) -> Option<Vector> {
        self.fast.meter.poll().ok()?;
        let common = least_common_multiple(values.iter().map(|(value, _)| self.parts(value).2))?;
        let mut sums = std::mem::take(&mut self.sums);
        let mut terms = Vec::new();
        let mut products = 0;
        for (value, multiplier) in values {
            let (words, numerators, denominator) = self.parts(value);
            products += words.len();
            let scale = if common == denominator { 1 } else { common / denominator };
            let multiplier = self.fast.multiply_add(0, *multiplier, scale)?;
            for (&word, numerator) in words.iter().zip(numerators) {
                let sum = &mut sums[word as usize];
                if *sum == 0 {
                    terms.push((word, 0));
                }
                *sum = self.fast.multiply_add(*sum, multiplier, *numerator)?;
            }
        }
        // A word may be listed twice, but its sum is taken only once.
        terms.iter_mut().for_each(|term| term.1 = std::mem::take(&mut sums[term.0 as usize]));
        terms.retain(|term| term.1 != 0);
        self.sums = sums;
        self.products += products;
        Some(Vector { terms, denominator: common.checked_mul(divisor)? }.in_lowest_terms())
    }

    /// The words, the numerators and the denominator.
    #[inline(always)]
    fn parts<'t>(&'t self, value: &'t Value) -> (&'t [u32], &'t [i64], i64) {
        match value {
            Value::Word(word) => (std::slice::from_ref(word), &[1], 1),
            Value::Form(form) => {
                let (range, denominator) = &self.forms[*form as usize];
                let range = range.start as usize..range.end as usize;
                (&self.form_words[range.clone()], &self.form_numerators[range], *denominator)
            }
        }
    }

    fn vector(&self, value: Value) -> Vector {
        let (words, numerators, denominator) = self.parts(&value);
        Vector {
            terms: words.iter().copied().zip(numerators.iter().copied()).collect(),
            denominator,
        }
    }

    #[inline(always)]
    fn value(&mut self, word: u32, side: Side, letter: Letter) -> Option<Value> {
        let label = 2 * u32::from(letter) + side as u32;
        if let Some(code) = self.values.get(word, label) {
            return Some(if code % 2 == 0 { Value::Word(code / 2) } else { Value::Form(code / 2) });
        }
        self.depth += 1;
        let value = self.work_out(word, side, letter)?;
        self.depth -= 1;
        // No product is the empty word, so no code is 0. `has_room` keeps them in range.
        let code = match value {
            Value::Word(word) => 2 * word,
            Value::Form(form) => 2 * form + 1,
        };
        self.values.set(word, label, code);
        Some(value)
    }

    fn work_out(&mut self, word: u32, side: Side, letter: Letter) -> Option<Value> {
        self.has_room().then_some(())?;
        self.fast.meter.poll().ok()?;
        let own = self.words[word as usize];
        match side {
            Side::Left if word == EMPTY_WORD => self.value(word, Side::Right, letter),
            Side::Right if word == EMPTY_WORD => self.append(word, letter, EMPTY_WORD),
            Side::Left => match self.value(own.without_last, Side::Left, letter)? {
                Value::Word(inner) => self.value(inner, Side::Right, own.last),
                form => self.extend(form, Side::Right, own.last),
            },
            Side::Right => match self.value(own.without_first, Side::Right, letter)? {
                Value::Word(inner) => self.append(word, letter, inner),
                form => self.extend(form, Side::Left, own.first),
            },
        }
    }

    fn extend(&mut self, form: Value, side: Side, letter: Letter) -> Option<Value> {
        let vector = self.multiply(self.vector(form), side, letter)?;
        Some(self.add_form(vector))
    }

    /// A word whose proper subwords are normal is a leading word, or else a new normal word.
    fn append(&mut self, word: u32, last: Letter, without_first: u32) -> Option<Value> {
        let own = self.words[word as usize];
        let state = self.leads.step(own.state, last);
        if let Some(element) = self.leads.source_ending(state) {
            let tail = self.negated_tail(element)?;
            return Some(self.add_form(tail));
        }
        let first = if word == EMPTY_WORD { last } else { own.first };
        self.words.push(NormalWord { without_last: word, without_first, first, last, state });
        self.sums.push(0);
        self.values.add_node();
        Some(Value::Word(self.words.len() as u32 - 1))
    }

    fn add_form(&mut self, vector: Vector) -> Value {
        let start = self.form_words.len() as u32;
        self.form_words.extend(vector.terms.iter().map(|term| term.0));
        self.form_numerators.extend(vector.terms.iter().map(|term| term.1));
        self.forms.push((start..self.form_words.len() as u32, vector.denominator));
        Value::Form(self.forms.len() as u32 - 1)
    }

    fn has_room(&self) -> bool {
        let is_sparse =
            self.form_words.len() <= FREE_TERMS + MOST_TERMS_PER_FORM * self.forms.len();
        let most_bytes = MOST_BYTES.min(self.fast.meter.limits.memory / 2);
        is_sparse && self.bytes() <= most_bytes && self.depth <= DEEPEST
    }

    pub fn bytes(&self) -> u64 {
        let bytes = self.values.bytes()
            + size_of_val(&self.words[..])
            + size_of_val(&self.sums[..])
            + size_of_val(&self.forms[..])
            + size_of_val(&self.form_words[..])
            + size_of_val(&self.form_numerators[..]);
        bytes as u64
    }
}

impl Vector {
    fn in_lowest_terms(mut self) -> Self {
        let mut divisor = self.denominator.unsigned_abs();
        for term in &self.terms {
            if divisor == 1 {
                return self;
            }
            divisor = divisor.gcd(&term.1.unsigned_abs());
        }
        // It divides the denominator, and so is in range.
        self.terms.iter_mut().for_each(|term| term.1 /= divisor as i64);
        self.denominator /= divisor as i64;
        self
    }
}

/// Of positive integers.
fn least_common_multiple(mut values: impl Iterator<Item = i64>) -> Option<i64> {
    values.try_fold(1, |common: i64, value| match value {
        1 => Some(common),
        _ => common.checked_mul(value / common.gcd(&value)),
    })
}

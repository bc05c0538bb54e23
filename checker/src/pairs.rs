//! Look-ups among the signature pairs: by leading word, and by signature.

use crate::automaton::{Automaton, Occurrence};
use crate::context::Context;
use crate::failure::{Checked, Condition::PairOrder};
use crate::order::Signature;
use sigcert_format::{Bound, Letter, Multiple, SignatureBasis, Word};
use std::cmp::Ordering;

pub struct Pairs<'a> {
    pub cx: &'a Context<'a>,
    pub claim: &'a SignatureBasis,
    /// The source of each pair.
    pub sources: Vec<usize>,
    /// The leading words of the nonzero pairs.
    pub leads: Automaton,
    /// From node `i`, the path of `a·[i]·b` spells `a` backwards, turns, and spells `b`. A node has an
    /// entry for each letter and a last one: the turn, or after the turn the pair. 0 is none.
    tree: Vec<usize>,
}

/// The multiple `left·pair·right`, with the pair named by its source.
pub type Placed<'w> = (&'w [Letter], usize, &'w [Letter]);

impl<'a> Pairs<'a> {
    pub fn new(cx: &'a Context, claim: &'a SignatureBasis) -> Checked<Self> {
        let sources: Vec<_> = claim.pairs.iter().map(|&fact| cx.source_of_fact(fact)).collect();
        PairOrder.unless(sources.is_sorted_by(|a, b| a < b), || "the list of pairs".into())?;
        let turn = cx.order.weights.len();
        cx.hold(8 * ((turn + 1) * cx.source_of_fact(0)) as u64)?;
        let mut tree = vec![0; (turn + 1) * cx.source_of_fact(0)];
        for &source in &sources {
            let signature = cx.sources[source].signature;
            PairOrder.unless(signature.is_some(), || cx.source_text(source))?;
            let Multiple { left, source: generator, right } = signature.unwrap_or_default();
            let [left, right] = [left, right].map(|id| cx.word(id).iter().map(|&x| usize::from(x)));
            let mut node = generator as usize * (turn + 1);
            cx.spend(30 * (left.len() + right.len()) as u64)?;
            for edge in left.rev().chain([turn]).chain(right) {
                if tree[node + edge] == 0 {
                    cx.hold(16 * tree.len() as u64)?;
                    tree[node + edge] = tree.len();
                    tree.resize(tree.len() + turn + 1, 0);
                }
                node = tree[node + edge];
            }
            tree[node + turn] = source;
        }
        let nonzero = sources.iter().filter(|&&source| !cx.sources[source].words.is_empty());
        let leads = Automaton::new(cx, nonzero.map(|&source| (source, cx.lead(source))))?;
        Ok(Self { cx, claim, sources, leads, tree })
    }

    /// The signature of a multiple of a source that has one.
    pub fn signature<'w>(&'w self, (left, source, right): Placed<'w>) -> Signature<'w> {
        self.cx.signature(left, self.cx.sources[source].signature.unwrap_or_default(), right)
    }

    pub fn own_signature(&self, source: usize) -> Signature<'_> {
        self.signature((&[], source, &[]))
    }

    pub fn signature_in<'w>(&'w self, word: &'w [Letter], at: Occurrence) -> Signature<'w> {
        self.signature((&word[..at.start], at.source, &word[at.end..]))
    }

    pub fn compare(&self, s: &Signature, t: &Signature) -> Ordering {
        self.cx.compare(self.claim.module_order, s, t)
    }

    pub fn is_inside_bound(&self, signature: &Signature) -> bool {
        match self.claim.bound {
            Bound::Degree(degree) => {
                signature.degree <= degree.saturating_add(self.cx.tag_degree())
            }
            Bound::Below(bound) => {
                self.compare(signature, &self.cx.signature(&[], bound, &[])).is_lt()
            }
        }
    }

    pub fn is_zero(&self, source: usize) -> bool {
        self.cx.sources[source].words.is_empty()
    }

    pub fn leading_word(&self, (left, source, right): Placed) -> Word {
        [left, self.cx.lead(source), right].concat()
    }

    /// Whether any multiple of a pair has this signature and passes the test.
    pub fn any_multiple(
        &self,
        at: &Signature,
        mut test: impl FnMut(Placed) -> Checked<bool>,
    ) -> Checked<bool> {
        let (left, right) = (at.left.concat(), at.right.concat());
        let entry =
            |node: usize, edge: usize| Some(self.tree[node + edge]).filter(|&found| found != 0);
        let turn = self.cx.order.weights.len();
        let (mut stem, mut outer_left) = (Some(at.generator as usize * (turn + 1)), &left[..]);
        self.cx.spend(200 + 5 * (left.len() as u64 + 1) * (right.len() as u64 + 1))?;
        while let Some(node) = stem {
            let (mut branch, mut outer_right) = (entry(node, turn), &right[..]);
            while let Some(node) = branch {
                if let Some(pair) = entry(node, turn)
                    && test((outer_left, pair, outer_right))?
                {
                    return Ok(true);
                }
                branch = outer_right.split_off_first().and_then(|&x| entry(node, x.into()));
            }
            stem = outer_left.split_off_last().and_then(|&x| entry(node, x.into()));
        }
        Ok(false)
    }

    /// The occurrences in a word of leading words whose multiples lie strictly below a signature.
    pub fn reducers(&self, word: &[Letter], below: &Signature) -> Checked<Vec<Occurrence>> {
        let mut found = Vec::new();
        for (index, at) in self.leads.occurrences(word).enumerate() {
            // Words with few occurrences are paid for by the caller.
            if index % 16 == 15 {
                self.cx.spend(16 * (50 + 4 * word.len() as u64))?;
            }
            found.extend(self.compare(&self.signature_in(word, at), below).is_lt().then_some(at));
        }
        Ok(found)
    }

    /// Whether a signature is a multiple of a trivial one. That is so exactly
    /// when the leading word of a multiple at it holds, clear of the pair's own, a lower one.
    pub fn is_trivial(&self, at: &Signature) -> Checked<bool> {
        self.any_multiple(at, |multiple @ (left, pair, right)| {
            let word = self.leading_word(multiple);
            self.cx.spend(500 + 50 * word.len() as u64)?;
            let is_apart = |other: &Occurrence| {
                other.end <= left.len() || other.start >= word.len() - right.len()
            };
            Ok(!self.is_zero(pair) && self.reducers(&word, at)?.iter().any(is_apart))
        })
    }
}

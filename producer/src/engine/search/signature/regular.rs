//! Regular reduction: each word is cancelled by its multiple of least signature, if that is low enough.
//!
//! Where chains of short reducers are long, the multiple `x·m` is replaced by `x` times a lemma:
//! `m` with its tail reduced, which has the same signature and leading word, and is made once.

use super::basis::Basis;
use crate::algebra::words::{Match, Monomial};
use crate::engine::search::kernel::{
    Key, NodeId, Nodes, Reducer, Reduction, Row, Rules, Workspace,
};
use crate::engine::search::setting::{Halt, Setting};
use dashmap::Entry;
use sigcert_format::Letter;

/// Lemmas nest once for each letter of a word, so the stack grows when less than this is left.
/// One level takes a few kilobytes.
const STACK_RESERVE: usize = 128 << 10;
/// Enough for a thousand levels, so that growing is rare.
const STACK_GROWTH: usize = 4 << 20;

/// Does work that may nest deeply.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_RESERVE, STACK_GROWTH, work)
}

pub struct Regular<'a, W> {
    pub basis: &'a Basis<'a, W>,
    /// With no signature, every multiple may be used.
    pub below: Option<&'a Key<W>>,
}

impl<W: Monomial> Regular<'_, W> {
    /// The match of least signature among those that `allowed` accepts, if it is low enough.
    #[inline(always)]
    pub fn least(
        &self,
        word: &W,
        letters: &[Letter],
        allowed: impl Fn(Match) -> bool,
    ) -> Option<(Key<W>, Match)> {
        let basis = self.basis;
        let degree = basis.alphabet().degree(letters);
        let mut top_degree = self.below.map_or(basis.degree, |below| below.degree);
        let mut least: Option<(Key<W>, Match)> = None;
        let mut consider = |at: Match| {
            if degree + basis.pairs[at.rule as usize].excess <= top_degree && allowed(at) {
                let key = basis.signature_at(word, letters, degree, at);
                let bound = least.as_ref().map(|(key, _)| key).or(self.below);
                if bound.is_none_or(|bound| key < *bound) {
                    top_degree = key.degree;
                    least = Some((key, at));
                }
            }
        };
        basis.leads.for_each(letters, &mut consider);
        if let Some(&rule) = basis.fresh.get(word) {
            consider(Match { rule, start: 0, end: letters.len() as u32 });
        }
        least
    }

    /// A row with the leading word and the signature of the multiple at a match.
    pub fn row_at_signature(
        &self,
        space: &mut Workspace<W>,
        word: &W,
        letters: &[Letter],
        at: Match,
    ) -> Result<Row<W>, Halt> {
        let basis = self.basis;
        let alphabet = basis.alphabet();
        let (start, end) = (at.start as usize, at.end as usize);
        if basis.lemmas.is_none() || letters.len() - (end - start) < 2 {
            return Ok(basis.row_at(word, letters, at));
        }
        let peel_left = start > 0;
        let (from, to) = if peel_left { (1, letters.len()) } else { (0, letters.len() - 1) };
        let (left, right) = word.around(alphabet, letters, from, to);
        let (before, after) = word.around(alphabet, letters, to, from);
        let peeled = if peel_left { after } else { before };
        let inner = with_stack(|| self.lemma(space, peeled, &letters[from..to]))?;
        let one = W::one(alphabet);
        Ok(Row {
            left: inner.left.between(&left, &one),
            source: inner.source,
            right: inner.right.between(&one, &right),
        })
    }

    /// The source of the row that cancels a nonzero pair's own leading word: the pair, or the same
    /// in echelon form.
    pub fn source_for(&self, pair: NodeId) -> Result<NodeId, Halt> {
        let Basis { nodes, echelon, .. } = self.basis;
        let Some(echelon) = echelon else { return Ok(pair) };
        let lead = &nodes.get(pair).words[0];
        let letters = &lead.letters(self.basis.alphabet());
        let Some((_, at)) = self.least(lead, letters, |_| true) else { return Ok(pair) };
        Ok(echelon.row(self, &mut nodes.workspace(), lead, letters, at)?.source)
    }

    /// A lemma rests on finished degrees alone, so it is the same whichever thread makes it first.
    fn lemma(&self, space: &mut Workspace<W>, word: W, letters: &[Letter]) -> Result<Row<W>, Halt> {
        let basis = self.basis;
        let lemmas = basis.lemmas.as_ref().expect("rows ask for lemmas only once they are kept");
        if let Some(row) = lemmas.get(&word) {
            return Ok(row.clone());
        }
        let (signature, at) =
            self.least(&word, letters, |_| true).expect("the word holds the caller's match");
        let start = self.row_at_signature(space, &word, letters, at)?;
        let remainder =
            Reduction::of_tail(&Regular { basis, below: Some(&signature) }, space, start)?;
        let work = remainder.work();
        let row = remainder.unchanged().cloned().unwrap_or_else(|| {
            let node = remainder.store(basis.setting, &basis.nodes, Some(signature.row()));
            Row::whole(basis.setting, node)
        });
        Ok(match lemmas.entry(word) {
            Entry::Occupied(first) => first.get().clone(),
            Entry::Vacant(entry) => {
                basis.nodes.count_work(work);
                entry.insert(row).clone()
            }
        })
    }
}

impl<W: Monomial> Rules<W> for Regular<'_, W> {
    fn setting(&self) -> Setting<'_> {
        self.basis.setting
    }

    #[inline(always)]
    fn nodes(&self) -> &Nodes<W> {
        &self.basis.nodes
    }

    fn below(&self) -> Option<&Key<W>> {
        self.below
    }

    #[inline(always)]
    fn rows_vary(&self) -> bool {
        self.basis.echelon.is_some()
    }

    fn find(&self, word: &W, letters: &[Letter]) -> Option<Reducer<W>> {
        let (key, at) =
            Regular { basis: self.basis, below: None }.least(word, letters, |_| true)?;
        Some(Reducer { at, signature: Some(key), row: None })
    }

    fn row(
        &self,
        space: &mut Workspace<W>,
        word: &W,
        letters: &[Letter],
        at: Match,
    ) -> Result<Row<W>, Halt> {
        match &self.basis.echelon {
            Some(echelon) => echelon.row(self, space, word, letters, at),
            None => self.row_at_signature(space, word, letters, at),
        }
    }
}

//! Which signatures may hold a new pair, and which of those do.

use super::basis::{Basis, Pair};
use super::regular::Regular;
use crate::algebra::words::{Match, Monomial};
use crate::engine::search::kernel::Key;
use crate::engine::search::setting::Halt;
use sigcert_format::{Letter, Word};
use smallvec::SmallVec;

/// Where the reduction at a signature starts.
pub enum Start<W> {
    Generator,
    /// The multiple of a pair with this leading word.
    Multiple(W, Match),
}

/// Space to spell words in.
#[derive(Default)]
pub struct Scratch {
    left: Word,
    right: Word,
    word: Word,
}

impl<W: Monomial> Basis<'_, W> {
    /// `None` if the signature is a syzygy's already, or if its least multiple is top-reduced.
    pub fn start(&self, signature: &Key<W>, scratch: &mut Scratch) -> Option<Start<W>> {
        let (alphabet, Scratch { left, right, word: letters }) = (self.alphabet(), scratch);
        signature.left.spell(alphabet, left);
        signature.right.spell(alphabet, right);
        let (mut multiples, mut is_syzygy) = (SmallVec::<[(W, Match); 8]>::new(), false);
        self.by_signature.for_each(left, signature.generator, right, |rule, start, end| {
            let Pair { lead: Some(lead), lead_letters, .. } = &self.pairs[rule as usize] else {
                is_syzygy = true;
                return;
            };
            let before = signature.left.around(alphabet, left, start, start).0;
            let after = signature.right.around(alphabet, right, end, end).1;
            let at = Match { rule, start: start as u32, end: (start + lead_letters.len()) as u32 };
            multiples.push((lead.between(&before, &after), at));
        });
        if is_syzygy {
            return None;
        }
        // Of equal leading words, the latest pair has done the most of the work already.
        let Some((lead, at)) = multiples.iter().min_by(|a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)))
        else {
            return Some(Start::Generator);
        };
        let rules = Regular { basis: self, below: Some(signature) };
        lead.spell(alphabet, letters);
        rules.least(lead, letters, |_| true)?;
        let is_trivial = multiples.iter().any(|(word, own)| {
            word.spell(alphabet, letters);
            rules
                .least(word, letters, |other| other.end <= own.start || other.start >= own.end)
                .is_some()
        });
        (!is_trivial).then(|| Start::Multiple(lead.clone(), *at))
    }

    /// The signature of the ambiguity of two matches in a word, if it is regular and has a degree
    /// in the range.
    fn ambiguity(
        &self,
        word: &W,
        letters: &[Letter],
        sides: [Match; 2],
        degrees: &Degrees,
    ) -> Option<Key<W>> {
        let degree = self.alphabet().degree(letters);
        let excess = self.pairs[sides[0].rule as usize]
            .excess
            .max(self.pairs[sides[1].rule as usize].excess);
        if !degrees.contains(&(degree + excess)) {
            return None;
        }
        let [s, t] = sides.map(|at| self.signature_at(word, letters, degree, at));
        (s != t).then(|| s.max(t))
    }

    /// The ambiguities of a pair with the settled pairs, numbered `from` or more, inside its lead.
    pub fn inclusions(&self, rule: u32, from: u32, degrees: &Degrees, found: &mut Vec<Key<W>>) {
        let Pair { lead: Some(lead), lead_letters, .. } = &self.pairs[rule as usize] else {
            return;
        };
        let whole = Match { rule, start: 0, end: lead_letters.len() as u32 };
        self.leads.for_each(lead_letters, |inside| {
            if inside.rule >= from {
                found.extend(self.ambiguity(lead, lead_letters, [whole, inside], degrees));
            }
        });
    }

    /// The ambiguities of a pair with the settled pairs, numbered `from` or more, that start inside
    /// its leading word and end beyond it.
    pub fn overlaps(
        &self,
        rule: u32,
        from: u32,
        degrees: &Degrees,
        found: &mut Vec<Key<W>>,
    ) -> Result<(), Halt> {
        let Pair { lead: Some(lead), lead_letters, excess, .. } = &self.pairs[rule as usize] else {
            return Ok(());
        };
        let (alphabet, mut letters) = (self.alphabet(), Word::new());
        let (first, one) =
            (Match { rule, start: 0, end: lead_letters.len() as u32 }, W::one(alphabet));
        for (start, others) in self.leads.overlaps(lead_letters, from) {
            self.setting.poll()?;
            let before = lead.around(alphabet, lead_letters, start, start).0;
            let room = degrees.end().saturating_sub(alphabet.degree(&lead_letters[..start]));
            for &other in others {
                let pair = &self.pairs[other as usize];
                if pair.signature.degree > room {
                    break;
                }
                let fits = pair.signature.degree - pair.excess + excess <= room;
                let Some(other_lead) = pair.lead.as_ref().filter(|_| fits) else { continue };
                letters.clear();
                letters.extend_from_slice(&lead_letters[..start]);
                letters.extend_from_slice(&pair.lead_letters);
                let second = Match { rule: other, start: start as u32, end: letters.len() as u32 };
                found.extend(self.ambiguity(
                    &other_lead.between(&before, &one),
                    &letters,
                    [first, second],
                    degrees,
                ));
            }
        }
        Ok(())
    }
}

pub type Degrees = std::ops::RangeInclusive<u64>;

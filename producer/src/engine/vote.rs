//! The weighted majority vote on leading data, which keeps unlucky primes out of the lifting.

use crate::engine::trace::Trace;
use sigcert_format::Word;

/// The signature of each pair and the leading word of each pair and basis element; none for zero.
type LeadingData = Vec<(Option<(Word, u32, Word)>, Option<Word>)>;

#[derive(Default)]
pub struct Election {
    /// The weight behind each outcome seen so far.
    tally: Vec<(LeadingData, u64)>,
    vote_weight: u64,
}

impl Election {
    /// Makes each new vote outweigh all earlier ones together, so that unlucky primes cannot build
    /// up a lead.
    pub fn next_round(&mut self) {
        self.vote_weight = 1 + self.tally.iter().map(|outcome| outcome.1).sum::<u64>();
    }

    /// Casts votes for a trace's leading data, and gives that outcome's number.
    pub fn cast(&mut self, trace: &Trace, votes: usize) -> usize {
        let data = leading_data(trace);
        let outcome =
            self.tally.iter().position(|known| known.0 == data).unwrap_or(self.tally.len());
        if outcome == self.tally.len() {
            self.tally.push((data, 0));
        }
        self.tally[outcome].1 += self.vote_weight * votes as u64;
        outcome
    }

    pub fn weight(&self, outcome: usize) -> u64 {
        self.tally[outcome].1
    }
}

fn leading_data(trace: &Trace) -> LeadingData {
    let word = |id| trace.words.get(id).to_vec();
    let entries =
        trace.pairs.iter().chain(&trace.basis).map(|&entry| &trace.entries[entry as usize]);
    let data = entries.enumerate().map(|(index, entry)| {
        let signature = entry.signature.filter(|_| index < trace.pairs.len());
        (
            signature.map(|own| (word(own.left), own.source, word(own.right))),
            entry.words.first().map(|&id| word(id)),
        )
    });
    data.collect()
}

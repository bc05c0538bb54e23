//! Gives the words of chains their places among the other words of a trace.

use crate::algebra::words::{Alphabet, Monomial, Packed, Spelled};
use crate::engine::trace::Trace;
use rayon::prelude::*;
use sigcert_format::{Letter, WordId, WordTable};

/// Until now the trace's chains name their words by positions in `chain_words`.
pub fn take_in_chain_words(alphabet: &Alphabet, trace: &mut Trace, chain_words: &WordTable) {
    let own = trace.words.count();
    let mut is_used = vec![false; chain_words.count()];
    for chain in trace.entries.iter_mut().filter(|entry| entry.program.is_chain()) {
        chain.word_ids().for_each(|id| is_used[*id as usize] = true);
    }
    if !is_used.contains(&true) {
        return;
    }
    let used = chain_words.iter().zip(own..).filter(|&(_, number)| is_used[number - own]);
    let all: Vec<_> = trace.words.iter().zip(0..).chain(used).collect();
    let top = all.iter().map(|(word, _)| alphabet.degree(word)).max().unwrap_or(0);
    let mut places = vec![0; own + chain_words.count()];
    let sort = if Packed::<u64>::holds(alphabet, top) {
        sorted::<Packed<u64>>
    } else if Packed::<u128>::holds(alphabet, top) {
        sorted::<Packed<u128>>
    } else {
        sorted::<Spelled>
    };
    trace.words = sort(alphabet, &all, &mut places);
    trace.entries.par_iter_mut().for_each(|entry| {
        let first = if entry.program.is_chain() { own } else { 0 };
        entry.word_ids().for_each(|id| *id = places[first + *id as usize]);
    });
}

/// The distinct words, rising. Each number gets the place of its word.
fn sorted<W: Monomial>(
    alphabet: &Alphabet,
    words: &[(&[Letter], usize)],
    places: &mut [WordId],
) -> WordTable {
    let key = |(index, &(word, _))| (W::new(alphabet, word), index as u32);
    let mut keys: Vec<(W, u32)> = words.par_iter().enumerate().map(key).collect();
    keys.par_sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let (mut table, mut letters) = (WordTable::default(), Vec::new());
    for equal in keys.chunk_by(|a, b| a.0 == b.0) {
        equal.iter().for_each(|it| places[words[it.1 as usize].1] = table.count() as WordId);
        equal[0].0.spell(alphabet, &mut letters);
        table.push(&letters);
    }
    table
}

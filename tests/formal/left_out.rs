//! The one kind of file that the Rust checker may reject and the proved one accept.

use crate::*;
use sigcert::format::{Certificate, Letter, WordId};

/// These make the pairs unique. No claim rests on them, so the proved checker leaves them out.
pub const LEFT_OUT: [Condition; 4] =
    [Condition::Redundant, Condition::Trivial, Condition::Reducible, Condition::Expanded];

/// The condition that the Rust checker rejects a document for, if the proved one need not.
pub fn excuse(document: &Document) -> Option<Condition> {
    let options = Options::new(Limits::for_size(bytes_of(document).len()));
    let Err(Failure::Rejected(condition, place)) = check_document(document, &options) else {
        return None;
    };
    // `Reducible` also guards the basis and the remainders, which the proof does cover.
    let is_left_out = match condition {
        Condition::Reducible => place.starts_with("the pair at signature"),
        _ => LEFT_OUT.contains(&condition),
    };
    // Only the first fault is reported, so one of a pair may hide one of those.
    (is_left_out && has_reduced_claims(&document.certificate)).then_some(condition)
}

/// Whether the basis is interreduced and each remainder is normal, by the definition.
fn has_reduced_claims(certificate: &Certificate) -> bool {
    let Certificate { words, facts, basis, queries, .. } = certificate;
    let elements = || basis.iter().filter_map(|&fact| facts[fact as usize].words.split_first());
    let leads_inside = |&word: &WordId| {
        elements().filter(|&(&lead, _)| is_subword(words.get(lead), words.get(word))).count()
    };
    let tails = elements().flat_map(|(_, tail)| tail);
    let remainders = queries.iter().flat_map(|query| &query.remainder.words);
    elements().all(|(lead, _)| leads_inside(lead) == 1)
        && tails.chain(remainders).all(|word| leads_inside(word) == 0)
}

fn is_subword(part: &[Letter], word: &[Letter]) -> bool {
    (0..=word.len()).any(|start| word[start..].starts_with(part))
}

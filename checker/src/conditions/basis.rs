//! The basis is interreduced, and accounts for the leading words of the pairs.

use super::Context;
use super::pairs::Pairs;
use crate::failure::{Checked, Condition::*};
use crate::machinery::{Machinery, WordIndex};
use sigcert_format::WordId;

pub struct Basis<M: Machinery> {
    /// The source of each element, by rising leading word.
    pub list: Vec<usize>,
    pub leads: M::Words,
    /// Whether each word of the table holds a leading word.
    reducible: Vec<bool>,
}

impl<M: Machinery> Basis<M> {
    pub fn are_normal(&self, words: &[WordId]) -> bool {
        words.iter().all(|&id| !self.reducible[id as usize])
    }
}

pub fn check<M: Machinery>(cx: &Context<M>, pairs: Option<&Pairs<M>>) -> Checked<Basis<M>> {
    let sources = cx.sources;
    let list = sources.of_facts(&sources.certificate.basis);
    let nonzero = list.iter().all(|&element| !sources[element].is_zero());
    let rising = list.is_sorted_by(|&a, &b| sources[a].lead < sources[b].lead);
    BasisOrder.unless(nonzero && rising, || "the basis".into())?;

    let leads = cx.machinery.index_words(list.iter().map(|&own| (own, sources.lead(own))))?;
    let reducible = cx.loops.map_all(sources.word_count(), |id| {
        Ok(leads.first_inside(sources.word(id as WordId))?.is_some())
    })?;
    let basis = Basis::<M> { list, leads, reducible };

    for &own in &basis.list {
        let holds_other = basis.leads.any_inside(sources.lead(own), |at| Ok(at.source != own))?;
        let reduced = !holds_other && basis.are_normal(&sources[own].words[1..]);
        Reducible.unless(reduced, || format!("the basis, {}", sources.text(own)))?;
    }

    // With the pairs' leading words, the basis has those of all combinations within the bound.
    for &pair in pairs.iter().flat_map(|pairs| &pairs.list) {
        let accounted_for = sources[pair].is_zero() || !basis.are_normal(&[sources[pair].lead]);
        BasisShort.unless(accounted_for, || sources.text(pair))?;
    }
    Ok(basis)
}

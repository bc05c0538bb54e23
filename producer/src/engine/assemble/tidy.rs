//! Joins certificates, and puts a changed one back in order.

use crate::algebra::words::{Alphabet, Monomial, Spelled};
use crate::engine::trace::post_order;
use rayon::prelude::*;
use sigcert_format::{
    Bound, Certificate, Fact, Multiple, Query, SignatureBasis, WordId, WordTable,
};

/// Adds the words and facts of another certificate of the same problem, and gives its claim on
/// pairs as it reads afterwards. The result needs `tidy`.
pub fn append(certificate: &mut Certificate, other: &Certificate) -> Option<SignatureBasis> {
    let (words_before, facts_before) =
        (certificate.words.count() as WordId, certificate.facts.len() as u32);
    let generators = certificate.problem.generators.len() as u32;
    other.words.iter().for_each(|word| certificate.words.push(word));
    for fact in &other.facts {
        let mut fact = fact.clone();
        each_word(&mut fact, &mut |id| *id += words_before);
        steps(&mut fact)
            .filter(|step| step.source >= generators)
            .for_each(|step| step.source += facts_before);
        certificate.facts.push(fact);
    }
    let mut claim = other.signature_basis.clone()?;
    claim.pairs.iter_mut().for_each(|pair| *pair += facts_before);
    if let Bound::Below(bound) = &mut claim.bound {
        (bound.left, bound.right) = (bound.left + words_before, bound.right + words_before);
    }
    Some(claim)
}

/// Takes the queries of another certificate, which has no generators and whose basis is these facts,
/// and adds the words and lemmas that they need. Once they are put in, the result needs `order_words`.
pub fn adopt_queries(
    certificate: &mut Certificate,
    basis: &[u32],
    mut other: Certificate,
) -> Vec<Query> {
    let generators = certificate.problem.generators.len() as u32;
    let mut position = vec![None; other.facts.len()];
    for (&theirs, &ours) in other.basis.iter().zip(basis) {
        position[theirs as usize] = Some(ours);
    }
    let mut word_position = vec![None; other.words.count()];
    let mut renumber = |fact: &mut Fact, position: &[Option<u32>]| {
        each_word(fact, &mut |id| {
            *id = *word_position[*id as usize].get_or_insert_with(|| {
                certificate.words.push(other.words.get(*id));
                certificate.words.count() as WordId - 1
            });
        });
        for step in steps(fact) {
            let cited = position[step.source as usize];
            step.source = generators + cited.expect("a step cites an earlier fact");
        }
    };
    for (index, mut fact) in other.facts.into_iter().enumerate() {
        if position[index].is_none() {
            renumber(&mut fact, &position);
            position[index] = Some(certificate.facts.len() as u32);
            certificate.facts.push(fact);
        }
    }
    other.queries.iter_mut().for_each(|query| renumber(&mut query.remainder, &position));
    other.queries
}

/// Drops the facts and words that no claim needs, and orders the rest as the format asks.
pub fn tidy(certificate: &mut Certificate, alphabet: &Alphabet) {
    order_facts(certificate);
    order_words(certificate, alphabet);
}

fn steps(fact: &mut Fact) -> impl Iterator<Item = &mut Multiple> {
    fact.derivation.iter_mut().flat_map(|derivation| &mut derivation.steps)
}

fn all_facts(certificate: &mut Certificate) -> impl Iterator<Item = &mut Fact> {
    certificate
        .facts
        .iter_mut()
        .chain(certificate.queries.iter_mut().map(|query| &mut query.remainder))
}

/// The facts that a fact cites.
pub fn cited(fact: &Fact, generators: usize) -> impl Iterator<Item = usize> {
    let steps = fact.derivation.iter().flat_map(|derivation| &derivation.steps);
    steps.filter_map(move |step| (step.source as usize).checked_sub(generators))
}

fn order_facts(certificate: &mut Certificate) {
    let Certificate { problem, facts, signature_basis, basis, queries, .. } = &*certificate;
    let generators = problem.generators.len();
    let claimed = signature_basis
        .iter()
        .flat_map(|claim| &claim.pairs)
        .chain(basis)
        .map(|&fact| fact as usize);
    let roots = claimed.chain(queries.iter().flat_map(|query| cited(&query.remainder, generators)));
    let order = post_order(facts.len(), roots, |fact| cited(&facts[fact], generators));
    let mut position = vec![0; facts.len()];
    order.iter().zip(0..).for_each(|(&fact, new)| position[fact] = new);

    certificate.facts =
        order.iter().map(|&fact| std::mem::take(&mut certificate.facts[fact])).collect();
    let claimed = certificate.signature_basis.iter_mut().flat_map(|claim| &mut claim.pairs);
    claimed.chain(&mut certificate.basis).for_each(|fact| *fact = position[*fact as usize]);
    let signed = certificate.signature_basis.is_some();
    for fact in all_facts(certificate) {
        fact.signature = fact.signature.filter(|_| signed);
        for step in steps(fact).filter(|step| step.source as usize >= generators) {
            step.source = generators as u32 + position[step.source as usize - generators];
        }
    }
}

fn each_word(fact: &mut Fact, visit: &mut impl FnMut(&mut WordId)) {
    fact.words.iter_mut().for_each(&mut *visit);
    let steps = fact.derivation.iter_mut().flat_map(|derivation| &mut derivation.steps);
    steps
        .chain(&mut fact.signature)
        .flat_map(|step| [&mut step.left, &mut step.right])
        .for_each(visit);
}

fn each_word_in(certificate: &mut Certificate, mut visit: impl FnMut(&mut WordId)) {
    all_facts(certificate).for_each(|fact| each_word(fact, &mut visit));
    if let Some(SignatureBasis { bound: Bound::Below(bound), .. }) =
        &mut certificate.signature_basis
    {
        [&mut bound.left, &mut bound.right].into_iter().for_each(visit);
    }
}

/// Drops the words that nothing uses, and sorts the rest. The facts stay as they are.
pub fn order_words(certificate: &mut Certificate, alphabet: &Alphabet) {
    let mut table = std::mem::take(&mut certificate.words);
    let mut used = vec![false; table.count()];
    each_word_in(certificate, |id| used[*id as usize] = true);
    let problem = &certificate.problem;
    let stated =
        problem.generators.iter().chain(certificate.queries.iter().map(|query| &query.polynomial));
    stated
        .flat_map(|polynomial| polynomial.keys())
        .for_each(|word| table.push(&problem.tagged(word)));
    table.push(&[]);
    used.resize(table.count(), true);

    let ids = (0..table.count() as WordId).into_par_iter().filter(|&id| used[id as usize]);
    let mut sorted: Vec<_> = ids.map(|id| (Spelled::new(alphabet, table.get(id)), id)).collect();
    sorted.par_sort_unstable();
    let (mut words, mut position) = (WordTable::default(), vec![0; table.count()]);
    for equal in sorted.chunk_by(|a, b| a.0 == b.0) {
        equal.iter().for_each(|&(_, id)| position[id as usize] = words.count() as WordId);
        words.push(table.get(equal[0].1));
    }
    each_word_in(certificate, |id| *id = position[*id as usize]);
    certificate.words = words;
}

//! Well-formedness. Every later condition relies on it, and so may index without looking.

use crate::definitions::WordOrder;
use crate::failure::{Checked, Condition::*};
use crate::machinery::Loops;
use num_traits::Zero;
use sigcert_format::{
    Bound, Certificate, Confluence, Fact, Integers, Letter, Multiple, Problem, Side, Structure,
    WordId,
};

pub fn check(certificate: &Certificate, structure: Structure, loops: Loops) -> Checked {
    let Certificate { problem, facts, queries, .. } = certificate;
    problem.validate().map_err(|error| Statement.at(error.to_string()))?;
    ModuleShape.unless(structure.fits(problem), || "the module".into())?;
    let citable = problem.generators.len() + facts.len();
    let largest_number = certificate.words.count().max(citable + 2 * queries.len());
    OutOfRange.unless(u32::try_from(largest_number).is_ok(), || "the certificate".into())?;
    check_words(certificate, structure, loops)?;
    check_claims(certificate)?;
    loops.for_all(facts.len(), |index| {
        let earlier = problem.generators.len() + index;
        check_fact(certificate, &facts[index], earlier, loops, || format!("fact {index}"))
    })?;
    loops.for_all(queries.len(), |index| {
        let query = &queries[index];
        let place = || format!("query {}", index + 1);
        Statement.unless(problem.admits(&query.polynomial), place)?;
        check_fact(certificate, &query.remainder, citable, loops, place)?;
        ZeroMultiplier.unless(!query.multiplier.is_zero(), place)
    })
}

/// What a model and a restatement have in common: the ideal's side, and a list of refuted queries.
pub fn check_refutes(certificate: &Certificate, refutes: &[u32], place: &str) -> Checked {
    OneSidedSection.unless(certificate.problem.side == Side::TwoSided, || place.into())?;
    let exist = refutes.iter().all(|&position| (position as usize) < certificate.queries.len());
    Refutes.unless(exist && refutes.is_sorted_by(|a, b| a < b), || place.into())
}

/// Since the table rises, words compare as their positions do, and position 0 is the empty word.
fn check_words(certificate: &Certificate, structure: Structure, loops: Loops) -> Checked {
    let words = &certificate.words;
    let order = WordOrder::new(&certificate.problem, structure);
    WordTable.unless(words.count() > 0 && words.get(0).is_empty(), || "word 0".into())?;
    loops.for_all_words(words, |id, word| {
        let declared = word.iter().all(|&letter| usize::from(letter) < order.letters());
        OutOfRange.unless(declared, || format!("word {id}"))
    })?;
    loops.for_all_words(words, |id, word| {
        let rises = id == 0 || order.key(words.get(id - 1)) < order.key(word);
        WordTable.unless(rises, || format!("word {id}"))
    })
}

fn check_claims(certificate: &Certificate) -> Checked {
    let Certificate { problem, words, signature_basis, facts, basis, confluence, .. } = certificate;
    let pairs = signature_basis.iter().flat_map(|claim| &claim.pairs);
    let exist = pairs.chain(basis).all(|&fact| (fact as usize) < facts.len());
    OutOfRange.unless(exist, || "the list of pairs or of basis elements".into())?;

    let place = || "the bound".into();
    if let Some(Bound::Below(bound)) = signature_basis.as_ref().map(|claim| claim.bound) {
        OutOfRange.unless(is_signature(certificate, bound), place)?;
        let whole =
            [words.get(bound.left), problem.tag().as_slice(), words.get(bound.right)].concat();
        Tag.unless(is_tagged(problem, &whole), place)?;
    }
    let bounded = signature_basis.is_some() || matches!(confluence, Confluence::UpTo(_));
    BlockOrder.unless(!bounded || problem.blocks.len() == 1, place)
}

/// A fact or remainder, which may cite the first `citable` sources.
fn check_fact(
    certificate: &Certificate,
    fact: &Fact,
    citable: usize,
    loops: Loops,
    place: impl Fn() -> String + Copy,
) -> Checked {
    let Certificate { problem, words, .. } = certificate;
    Terms.unless(fact.words.is_sorted_by(|a, b| a > b), place)?;
    Terms.unless(are_nonzero(&fact.coefficients, fact.words.len()), place)?;
    OutOfRange.unless(fact.words.first().is_none_or(|&id| is_word(certificate, id)), place)?;
    OutOfRange.unless(fact.signature.is_none_or(|own| is_signature(certificate, own)), place)?;
    if problem.tag().is_some() {
        loops.each(&fact.words, |&id| Tag.unless(is_tagged(problem, words.get(id)), place))?;
    }

    let Some(derivation) = &fact.derivation else { return Ok(()) };
    let steps = &derivation.steps;
    ZeroMultiplier.unless(!derivation.scale.is_zero(), place)?;
    ZeroMultiplier.unless(are_nonzero(&derivation.multipliers, steps.len()), place)?;
    OutOfRange.unless(steps.iter().all(|&step| has_words(certificate, step)), place)?;
    Circular.unless(steps.iter().all(|step| (step.source as usize) < citable), place)
}

fn is_tagged(problem: &Problem, word: &[Letter]) -> bool {
    let untagged: Vec<_> = word.iter().copied().filter(|&x| Some(x) != problem.tag()).collect();
    problem.tagged(&untagged) == word
}

fn is_word(certificate: &Certificate, id: WordId) -> bool {
    (id as usize) < certificate.words.count()
}

fn has_words(certificate: &Certificate, multiple: Multiple) -> bool {
    is_word(certificate, multiple.left) && is_word(certificate, multiple.right)
}

fn is_signature(certificate: &Certificate, multiple: Multiple) -> bool {
    let names_generator = (multiple.source as usize) < certificate.problem.generators.len();
    names_generator && has_words(certificate, multiple)
}

fn are_nonzero(list: &Integers, count: usize) -> bool {
    list.count() == count && !list.has_zero()
}

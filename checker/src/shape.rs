//! Well-formedness. Every later condition relies on it, and so may index without looking.

use crate::context::{Context, for_all};
use crate::failure::{Checked, Condition::*};
use crate::order::WordOrder;
use crate::{Failure, Options, columns, modular};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rayon::prelude::*;
use sigcert_format::{
    Bound, Certificate, Confluence, Fact, Integers, Letter, Limit, Multiple, Problem, WordId,
};

pub fn check<'a>(certificate: &'a Certificate, options: &'a Options) -> Checked<Context<'a>> {
    let problem = &certificate.problem;
    problem.validate().map_err(|error| Failure::Rejected(Statement, error.to_string()))?;
    let mut cx = Context {
        certificate,
        options,
        order: WordOrder::new(problem),
        degrees: Vec::new(),
        packed: Vec::new(),
        sources: Vec::new(),
        prime: options.modular.then(modular::random_prime).transpose()?,
        work: 0.into(),
        memory: 0.into(),
    };
    check_words(&cx)?;
    let words = (0..certificate.words.count() as WordId).into_par_iter().map(|id| cx.word(id));
    (cx.degrees, cx.packed) =
        words.map(|word| (cx.order.degree(word), columns::pack(&cx, word))).unzip();
    check_claims(&cx)?;
    for (generator, source) in problem.generators.iter().zip(0..) {
        let own = Multiple { left: 0, source, right: 0 };
        cx.sources.push(cx.stated_source(generator, Some(own))?);
    }
    for_all(certificate.facts.len(), |index| {
        let earlier = cx.source_of_fact(index as u32);
        check_fact(&cx, &certificate.facts[index], earlier, || format!("fact {index}"))
    })?;
    let facts: Vec<_> = certificate.facts.par_iter().map(|fact| cx.fact_source(fact)).collect();
    cx.sources.extend(facts);
    Ok(cx)
}

/// Since the table rises, words compare as their positions do, and position 0 is the empty word.
fn check_words(cx: &Context) -> Checked {
    let count = cx.certificate.words.count();
    WordTable.unless(count > 0 && cx.word(0).is_empty(), || "word 0".into())?;
    let fits = u32::try_from(count.max(cx.source_of_fact(0) + cx.certificate.facts.len())).is_ok();
    OutOfRange.unless(fits, || "the certificate".into())?;
    cx.spend(count as u64 * cx.order.blocks as u64)?;
    for_all(count, |id| {
        let word = cx.word(id as WordId);
        cx.options.limits.admit(Limit::WordLength, word.len() as u64)?;
        let declared = word.iter().all(|&letter| usize::from(letter) < cx.order.weights.len());
        OutOfRange.unless(declared, || format!("word {id}"))
    })?;
    for_all(count - 1, |id| {
        let [word, next] = [id, id + 1].map(|id| cx.order.key(cx.word(id as WordId)));
        WordTable.unless(word < next, || format!("word {}", id + 1))
    })
}

fn check_claims(cx: &Context) -> Checked {
    let Certificate { problem, signature_basis, facts, basis, confluence, .. } = cx.certificate;
    let pairs = signature_basis.iter().flat_map(|claim| &claim.pairs);
    let exist = pairs.chain(basis).all(|&fact| (fact as usize) < facts.len());
    OutOfRange.unless(exist, || "the list of pairs or of basis elements".into())?;
    if let Some(Bound::Below(bound)) = signature_basis.as_ref().map(|claim| claim.bound) {
        OutOfRange.unless(is_signature(cx, bound), || "the bound".into())?;
        let whole = [cx.word(bound.left), problem.tag().as_slice(), cx.word(bound.right)].concat();
        Tag.unless(is_tagged(problem, &whole), || "the bound".into())?;
    }
    let bounded = signature_basis.is_some() || matches!(confluence, Confluence::UpTo(_));
    BlockOrder.unless(!bounded || cx.order.blocks == 1, || "the bound".into())
}

/// A fact or remainder, which may cite the first `citable` sources.
pub fn check_fact(
    cx: &Context,
    fact: &Fact,
    citable: usize,
    place: impl Fn() -> String + Copy,
) -> Checked {
    Terms.unless(fact.words.is_sorted_by(|a, b| a > b), place)?;
    Terms.unless(are_nonzero(&fact.coefficients, fact.words.len()), place)?;
    OutOfRange.unless(fact.words.first().is_none_or(|&id| is_word(cx, id)), place)?;
    OutOfRange.unless(fact.signature.is_none_or(|signature| is_signature(cx, signature)), place)?;
    NotMonic.unless(is_primitive(cx, &fact.coefficients)?, place)?;
    let problem = &cx.certificate.problem;
    if problem.tag().is_some() {
        for word in fact.words.iter().map(|&id| cx.word(id)) {
            cx.spend(word.len() as u64)?;
            Tag.unless(is_tagged(problem, word), place)?;
        }
    }
    let Some(derivation) = &fact.derivation else { return Ok(()) };
    let steps = &derivation.steps;
    ZeroMultiplier.unless(!derivation.scale.is_zero(), place)?;
    ZeroMultiplier.unless(are_nonzero(&derivation.multipliers, steps.len()), place)?;
    OutOfRange.unless(steps.iter().all(|step| is_word(cx, step.left.max(step.right))), place)?;
    Circular.unless(steps.iter().all(|step| (step.source as usize) < citable), place)
}

fn is_tagged(problem: &Problem, word: &[Letter]) -> bool {
    let untagged: Vec<_> = word.iter().copied().filter(|&x| Some(x) != problem.tag()).collect();
    problem.tagged(&untagged) == word
}

fn is_word(cx: &Context, id: WordId) -> bool {
    (id as usize) < cx.degrees.len()
}

fn is_signature(cx: &Context, Multiple { left, source, right }: Multiple) -> bool {
    is_word(cx, left.max(right)) && (source as usize) < cx.source_of_fact(0)
}

fn are_nonzero(list: &Integers, count: usize) -> bool {
    list.count() == count && list.iter().all(|digits| digits.iter().any(|&digit| digit != 0))
}

fn is_primitive(cx: &Context, coefficients: &Integers) -> Result<bool, Limit> {
    let mut values = coefficients.values();
    let Some(mut divisor): Option<BigInt> = values.next() else { return Ok(true) };
    if !divisor.is_positive() {
        return Ok(false);
    }
    while let (false, Some(value)) = (divisor.is_one(), values.next()) {
        cx.spend(value.bits() * divisor.bits() / 2048)?;
        let remainder = value % &divisor;
        if !remainder.is_zero() {
            cx.spend(divisor.bits() * divisor.bits() / 32)?;
            divisor = divisor.gcd(&remainder);
        }
    }
    Ok(divisor.is_one())
}

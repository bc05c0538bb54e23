//! Shortens the facts that a derivation rests on, the earliest first. What is saved in a fact is saved
//! in each of its uses, so this also reaches derivations that are too long to write out.

use super::arithmetic::Arithmetic;
use super::denominators::Denominators;
use super::relations::{MOST_BULK, Relations};
use super::search::Search;
use super::sum::{self, Product, Sum};
use super::work::Work;
use sigcert_format::{Certificate, Derivation};
use std::collections::{BTreeMap, BTreeSet};

/// The sums of all facts have at most so many times the room of one.
const MOST_SUMS: usize = 4;
/// The rest of the work is kept for writing out the later facts.
const SHARE_OF_SEARCH: f64 = 0.7;
/// Counts of terms can grow exponentially.
const MOST_COUNTED: f64 = 1e12;

/// The facts that these derivations cite, directly or through others.
pub fn cited(
    certificate: &Certificate,
    derivations: &[&Derivation],
    work: &mut Work,
) -> BTreeSet<usize> {
    let generators = certificate.problem.generators.len();
    let mut waiting = derivations.to_vec();
    let mut found = BTreeSet::new();
    while let Some(derivation) = waiting.pop() {
        work.spend(derivation.steps.len());
        let facts =
            derivation.steps.iter().filter_map(|it| (it.source as usize).checked_sub(generators));
        for fact in facts.filter(|&fact| found.insert(fact)) {
            waiting.extend(&certificate.facts[fact].derivation);
        }
    }
    found
}

/// How much work each cited fact deserves. That grows with the terms that it would bring into the
/// derivations if nothing cancelled.
fn weights(
    certificate: &Certificate,
    derivations: &[&Derivation],
    work: &mut Work,
) -> BTreeMap<usize, f64> {
    let facts = cited(certificate, derivations, work);
    let generators = certificate.problem.generators.len();
    let steps = |fact: usize| certificate.facts[fact].derivation.iter().flat_map(|it| &it.steps);
    let mut uses = vec![0.0; generators + certificate.facts.len()];
    derivations.iter().flat_map(|it| &it.steps).for_each(|step| uses[step.source as usize] += 1.0);
    for &fact in facts.iter().rev() {
        let own = MOST_COUNTED.min(uses[generators + fact]);
        steps(fact).for_each(|step| uses[step.source as usize] += own);
    }
    let mut lengths = vec![1.0; uses.len()];
    for &fact in &facts {
        let length = steps(fact).map(|step| lengths[step.source as usize]).sum();
        lengths[generators + fact] = MOST_COUNTED.min(length);
    }
    let weight = |source: usize| MOST_COUNTED.min(uses[source] * lengths[source]).sqrt();
    facts.into_iter().map(|fact| (fact, weight(generators + fact))).collect()
}

pub struct Lemmas<'a> {
    relations: &'a Relations<'a>,
    certificate: &'a Certificate,
    /// By fact. One that stays too long has none.
    sums: BTreeMap<usize, Sum>,
}

impl<'a> Lemmas<'a> {
    pub fn shorten(
        relations: &'a Relations,
        certificate: &'a Certificate,
        derivations: &[&Derivation],
        work: &mut Work,
    ) -> Self {
        let weights = weights(certificate, derivations, work);
        let mut lemmas = Self { relations, certificate, sums: BTreeMap::new() };
        let integers = Denominators::default();
        let mut search = Search::new(relations, &integers, fastrand::Rng::with_seed(0));
        let mut bulk = 0;
        let mut weight_left: f64 = weights.values().sum();
        for (fact, weight) in weights {
            if work.is_spent() || bulk > MOST_SUMS * MOST_BULK {
                break;
            }
            let share = SHARE_OF_SEARCH * weight / weight_left.max(weight);
            weight_left -= weight;
            let Some(derivation) = &certificate.facts[fact].derivation else { continue };
            let factor = relations.image.reciprocal(&derivation.scale);
            let Some(sum) = lemmas.write_out(derivation, factor, work) else { continue };
            let is_whole = |sum: &Sum| integers.allow_residues(&relations.image, sum);
            let was_whole = is_whole(&sum);
            let sum = work.lend_share(share, |work| {
                search.shorten(sum, work, |sum, _| !was_whole || is_whole(sum))
            });
            bulk += relations.bulk_of_sum(&sum);
            lemmas.sums.insert(fact, sum);
        }
        lemmas
    }

    /// The sum of a derivation's steps times the factor, with the short sum in place of each fact.
    pub fn write_out(&self, derivation: &Derivation, factor: u64, work: &mut Work) -> Option<Sum> {
        let image = &self.relations.image;
        let generators = self.certificate.problem.generators.len();
        let mut total = Sum::new();
        let mut bulk = 0;
        for (step, multiplier) in
            derivation.steps.iter().zip(image.numbers(&derivation.multipliers))
        {
            let [left, right] = [step.left, step.right].map(|id| self.certificate.words.get(id));
            let multiplier = image.product(factor, multiplier);
            let generator = step.source as usize;
            let alone = Sum::from([(Product { generator, left: vec![], right: vec![] }, 1)]);
            let source =
                generator.checked_sub(generators).map_or(Some(&alone), |it| self.sums.get(&it))?;
            for (product, &value) in source {
                let product = product.between(left, right);
                let own = self.relations.bulk(&product);
                work.spend(own / 2);
                bulk += own;
                sum::add(image, &mut total, product, image.product(multiplier, value));
                if bulk > MOST_BULK || work.is_spent() {
                    return None;
                }
            }
        }
        Some(total)
    }
}

//! The elements of a basis that the reduction of some polynomials can come to use.

use crate::algebra::Algebra;
use crate::algebra::stopping::is_aborted;
use crate::algebra::terms::basis_facts;
use crate::algebra::words::Automaton;
use foldhash::HashSet;
use sigcert_format::{Certificate, Polynomial, Word};
use std::collections::BTreeSet;

pub struct Reach {
    /// By position in the basis.
    leads: Automaton,
    /// The letters and terms of the basis. To follow more would cost more than it can save.
    budget: usize,
}

impl Reach {
    pub fn new(algebra: &Algebra, certificate: &Certificate) -> Self {
        let word = |&id: &_| certificate.words.get(id);
        let leads = (0..).zip(basis_facts(certificate));
        let leads = leads.filter_map(|(number, fact)| Some((number, word(fact.words.first()?))));
        let words = basis_facts(certificate).flat_map(|fact| &fact.words);
        Self {
            leads: Automaton::new(algebra.alphabet().size(), leads),
            budget: words.map(|id| 1 + word(id).len()).sum(),
        }
    }

    /// Their numbers as facts, in the order of the basis. That may be all of them.
    pub fn of(&self, certificate: &Certificate, polynomials: &[Polynomial]) -> Vec<u32> {
        match self.follow(certificate, polynomials) {
            Some(used) => used.into_iter().map(|it| certificate.basis[it]).collect(),
            None => certificate.basis.clone(),
        }
    }

    /// Rewrites each word at its first match, as the search does, and lets no term cancel.
    fn follow(
        &self,
        certificate: &Certificate,
        polynomials: &[Polynomial],
    ) -> Option<BTreeSet<usize>> {
        let Certificate { problem, words, facts, basis, .. } = certificate;
        let (mut used, mut seen) = (BTreeSet::new(), HashSet::<Word>::default());
        let mut budget = self.budget;
        let mut open = Vec::new();
        let mut starts = polynomials.iter().flat_map(Polynomial::keys);
        while let Some(word) = open.pop().or_else(|| Some(problem.tagged(starts.next()?))) {
            let Some(at) = self.leads.find_map(&word, Some) else { continue };
            if !seen.insert(word.clone()) {
                continue;
            } else if is_aborted() {
                return None;
            }
            used.insert(at.rule as usize);
            let (left, right) = (&word[..at.start as usize], &word[at.end as usize..]);
            for &id in &facts[basis[at.rule as usize] as usize].words[1..] {
                let next = [left, words.get(id), right].concat();
                budget = budget.checked_sub(1 + next.len())?;
                open.push(next);
            }
        }
        Some(used)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_query_reaches_the_elements_for_its_words_and_for_their_tails() {
        let text = "a, b, c, d\nb^2 = a, c^2 = 0, d^7 = 0, b*a = a*b, a^3 = 0";
        let algebra = Algebra::parse(text, &Default::default()).unwrap();
        let result = algebra.prove(&[], &Default::default()).unwrap().certificate;
        let certificate = &result.document().certificate;
        let leads = |query: &str| {
            let query = [algebra.parse_polynomial(query).unwrap()];
            let facts = Reach::new(&algebra, certificate).of(certificate, &query).into_iter();
            let lead = |fact: u32| certificate.words.get(certificate.facts[fact as usize].words[0]);
            facts.map(|fact| algebra.notation().word(lead(fact))).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(leads("a*d"), "");
        assert_eq!(leads("a^2*b^2 + d*c^2"), "b^2 c^2 a^3");
        assert_eq!(leads("b^99"), "b*a b^2 c^2 a^3 d^7");
    }
}

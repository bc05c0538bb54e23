//! The exact input of a computation: generators, facts proved earlier, and queries.

use crate::algebra::Algebra;
use crate::algebra::words::{Alphabet, Monomial, Spelled};
use sigcert_format::{
    Certificate, Fact, Letter, Limits, Polynomial, WordId, WordTable, integer_form,
};
use std::cmp::Reverse;

pub struct Task<'a> {
    pub algebra: &'a Algebra,
    /// The algebra's, where the inner loops reach it with no pointer to follow.
    pub alphabet: Alphabet,
    /// As the field writes them.
    pub queries: &'a [Polynomial],
    /// A checked certificate of the same problem, whose facts may be cited.
    pub prior: Option<&'a Certificate>,
    /// Keep only what the queries need.
    pub witness_only: bool,
    /// The pairs will have no derivations.
    pub bare_pairs: bool,
    /// A search with no bound may give pairs.
    pub may_keep_pairs: bool,
    pub ending: Ending,
    /// What works on the same question, by turns with a search that has no bound.
    pub others: Option<&'a dyn Others>,
    /// The degree of a completion is only a stage on the way to a complete basis.
    pub may_pass_degree: bool,
    /// Only the module is asked about, so the search may end with the rules of that alone.
    pub module_suffices: bool,
    /// The generators and then the queries, tagged, with denominators cleared.
    stated: Vec<Fact>,
    pub stated_words: WordTable,
}

/// What ends a search.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Goal,
    /// Or once the queries are decided.
    Answers,
    /// Or once their remainders have only letters below this one.
    RemaindersBelow(Letter),
}

/// Methods that need no basis in the task's order.
pub trait Others: Sync {
    /// The search has done so much more work, and they may do their share.
    fn take_turn(&self, work: u64);

    fn have_answered(&self, query: usize) -> bool;

    /// Whether they have all that was asked, so that the search is not needed.
    fn are_done(&self) -> bool;
}

/// The degree up to which a certificate has pairs or resolves overlaps; 0 if it names none.
pub fn degree_of(certificate: &Certificate) -> u64 {
    match (certificate.signature_basis.as_ref().map(|claim| claim.bound), certificate.confluence) {
        (Some(sigcert_format::Bound::Degree(degree)), _)
        | (_, sigcert_format::Confluence::UpTo(degree)) => degree,
        _ => 0,
    }
}

impl<'a> Task<'a> {
    pub fn new(
        algebra: &'a Algebra,
        queries: &'a [Polynomial],
        prior: Option<&'a Certificate>,
    ) -> Self {
        let problem = algebra.problem();
        let alphabet = algebra.alphabet().clone();
        let mut stated_words = WordTable::default();
        let state = |polynomial: &Polynomial| {
            let numerators = integer_form(polynomial, &Limits::NONE).unwrap_or_default().1;
            let mut terms: Vec<_> =
                polynomial.keys().map(|word| problem.tagged(word)).zip(numerators).collect();
            terms.sort_by_cached_key(|term| Reverse(Spelled::new(&alphabet, &term.0)));
            let first = stated_words.count() as WordId;
            terms.iter().for_each(|term| stated_words.push(&term.0));
            let words = (first..stated_words.count() as WordId).collect();
            Fact {
                words,
                coefficients: terms.into_iter().map(|term| term.1).collect(),
                ..Fact::default()
            }
        };
        let stated = problem.generators.iter().chain(queries).map(state).collect();
        Self {
            algebra,
            alphabet,
            queries,
            prior,
            witness_only: false,
            bare_pairs: false,
            may_keep_pairs: false,
            ending: Ending::Goal,
            others: None,
            may_pass_degree: false,
            module_suffices: false,
            stated,
            stated_words,
        }
    }

    pub fn is_overtaken(&self) -> bool {
        self.others.is_some_and(Others::are_done)
    }

    pub fn generator_count(&self) -> usize {
        self.algebra.problem().generators.len()
    }

    /// Inputs are numbered as a certificate numbers its sources, with the queries after those.
    pub fn query_input(&self, query: usize) -> usize {
        self.generator_count() + self.prior.map_or(0, |prior| prior.facts.len()) + query
    }

    pub fn input(&self, input: usize) -> (&WordTable, &Fact) {
        let generators = self.generator_count();
        match (self.prior, input.checked_sub(self.query_input(0))) {
            (_, Some(query)) => (&self.stated_words, &self.stated[generators + query]),
            (Some(prior), None) if input >= generators => {
                (&prior.words, &prior.facts[input - generators])
            }
            _ => (&self.stated_words, &self.stated[input]),
        }
    }

    /// An input's leading word; for zero, the empty word.
    pub fn lead(&self, input: usize) -> &[Letter] {
        let (words, fact) = self.input(input);
        fact.words.first().map_or(&[], |&id| words.get(id))
    }

    /// The degree that the prior certificate has reached, the tag's included.
    pub fn prior_degree(&self) -> u64 {
        self.prior.map_or(0, |prior| degree_of(prior).saturating_add(self.alphabet.tag_degree))
    }

    /// The largest degree of a word in the inputs.
    pub fn top_degree(&self) -> u64 {
        let tables = [Some(&self.stated_words), self.prior.map(|prior| &prior.words)];
        let words = tables.into_iter().flatten().flat_map(WordTable::iter);
        words.map(|word| self.alphabet.degree(word)).max().unwrap_or(0)
    }
}

//! Certificates written by hand or by the oracle, with their words spelled out.
//!
//! In the texts `[n]` is source n, counted from 1 through the generators and then the facts, and
//! `TAG` is the tag of a one-sided ideal.

use crate::algebra::{Algebra, Element, Key, common_denominator, lead, position};
use crate::elimination::{self, Elimination, Signature};
use crate::field::Rationals;
use num_bigint::BigInt;
use num_rational::BigRational;
use sigcert_format::{
    Bound, Certificate, Derivation, Document, Fact, Limits, ModuleOrder, Multiple, Polynomial,
    Problem, Query, Representations, SignatureBasis, Structure, Word, parse_problem,
    parse_problem_within,
};
use std::collections::BTreeSet;

type Steps = Vec<(BigInt, Signature)>;

#[derive(Clone)]
pub struct DraftFact {
    pub signature: Option<Signature>,
    /// Largest word first.
    pub terms: Vec<(Word, BigInt)>,
    pub derivation: Option<(BigInt, Steps)>,
}

#[derive(Clone)]
pub struct Draft {
    /// Everything but the words, the facts and the remainders.
    pub claims: Certificate,
    pub facts: Vec<DraftFact>,
    structure: Structure,
    remainders: Vec<DraftFact>,
    below: Option<Signature>,
}

impl Draft {
    /// The problem is in the plain syntax.
    pub fn new(problem: &str) -> Self {
        let file = parse_problem_within(problem, &Limits::NONE).unwrap();
        let claims = Certificate { problem: file.problem, ..Certificate::default() };
        Self {
            claims,
            facts: Vec::new(),
            structure: file.structure,
            remainders: Vec::new(),
            below: None,
        }
    }

    /// The true pairs with their expanded representations, and the basis that they give.
    pub fn by_oracle(problem: &str, order: ModuleOrder, degree: u64) -> Self {
        let mut draft = Self::new(problem).bounded(order, degree);
        draft.claim().representations = Representations::Expanded;
        let algebra = draft.algebra();
        let bound = elimination::Bound::Degree(degree);
        let mut members = Vec::new();
        for pair in Elimination::new(&algebra, order, &bound, true).unwrap().pairs {
            let steps = pair.representation.into_iter().map(|(value, at)| {
                (value / common_denominator(algebra.generators[at.generator].values()), at)
            });
            let number = draft.facts.len();
            draft.claim().pairs.push(number as u32);
            draft.derive(Some(pair.signature), &pair.polynomial, steps.collect());
            let terms = draft.facts[number].terms.iter();
            let member: Element =
                terms.map(|(word, c)| (algebra.key(word), c.clone().into())).collect();
            members.extend(
                (!member.is_empty()).then_some((algebra.generators.len() + number, member)),
            );
        }
        draft.interreduce(&algebra, members);
        draft
    }

    fn algebra(&self) -> Algebra {
        Algebra::structured(Rationals, &self.claims.problem, self.structure)
    }

    fn interreduce(&mut self, algebra: &Algebra, mut members: Vec<(usize, Element)>) {
        members.sort_by_key(|member| algebra.key(lead(&member.1)));
        let (mut sources, mut divisors) = (Vec::new(), Vec::<Element>::new());
        for (source, member) in members {
            if divisors.iter().any(|g| position(lead(g), lead(&member)).is_some()) {
                continue;
            }
            let (reduced, quotients) = algebra.divide(member.clone(), &divisors).unwrap();
            let first = reduced.values().next_back().unwrap();
            let whole = Signature { left: Word::new(), generator: source, right: Word::new() };
            let mut steps = vec![(first.recip(), whole)];
            steps.extend(quotients.into_iter().map(|q| {
                (
                    -q.factor / first,
                    Signature { left: q.left, generator: sources[q.divisor], right: q.right },
                )
            }));
            self.claims.basis.push(self.facts.len() as u32);
            self.derive(None, &algebra.monic(&reduced), steps);
            sources.push(source);
            divisors.push(member);
        }
    }

    /// Adds a monic or zero polynomial that is the sum of the steps, clearing all denominators.
    fn derive(
        &mut self,
        signature: Option<Signature>,
        monic: &Element,
        steps: Vec<(BigRational, Signature)>,
    ) {
        let common = common_denominator(monic.values());
        let terms = monic.iter().rev().map(|(key, c)| (key.1.clone(), (c * &common).to_integer()));
        let steps: Vec<_> = steps.into_iter().map(|(c, at)| (c * &common, at)).collect();
        let scale = common_denominator(steps.iter().map(|step| &step.0));
        let steps = steps.into_iter().map(|(c, at)| ((c * &scale).to_integer(), at)).collect();
        let derivation = Some((scale.to_integer(), steps));
        self.facts.push(DraftFact { signature, terms: terms.collect(), derivation });
    }

    pub fn claim(&mut self) -> &mut SignatureBasis {
        self.claims.signature_basis.as_mut().unwrap()
    }

    pub fn bounded(mut self, module_order: ModuleOrder, degree: u64) -> Self {
        let (bound, representations) = (Bound::Degree(degree), Representations::Recursive);
        let pairs = self.claims.signature_basis.map_or(Vec::new(), |claim| claim.pairs);
        self.claims.signature_basis =
            Some(SignatureBasis { module_order, bound, representations, pairs });
        self
    }

    pub fn below(mut self, signature: &str) -> Self {
        self.below = Some(self.signature(signature));
        self
    }

    /// Adds a fact. A derivation such as `2: x*[1] - 3*[2]` may start with its scale.
    pub fn fact(mut self, polynomial: &str, derivation: &str) -> Self {
        self.facts.push(self.parse_fact(polynomial, derivation));
        self
    }

    pub fn lemma(self, signature: &str, polynomial: &str, derivation: &str) -> Self {
        let (signature, mut draft) = (self.signature(signature), self.fact(polynomial, derivation));
        draft.facts.last_mut().unwrap().signature = Some(signature);
        draft
    }

    pub fn pair(mut self, signature: &str, polynomial: &str, derivation: &str) -> Self {
        let number = self.facts.len() as u32;
        self.claim().pairs.push(number);
        self.lemma(signature, polynomial, derivation)
    }

    pub fn basis(self, facts: &[u32]) -> Self {
        self.with(|claims| claims.basis = facts.into())
    }

    pub fn hilbert(self, counts: &[u32]) -> Self {
        self.with(|claims| claims.hilbert = counts.iter().map(|&count| count.into()).collect())
    }

    pub fn query(
        mut self,
        asked: &str,
        member: Option<bool>,
        remainder: &str,
        derivation: &str,
    ) -> Self {
        let polynomial = self.polynomial(asked);
        self.claims.queries.push(Query {
            polynomial,
            member,
            multiplier: 1.into(),
            remainder: Fact::default(),
        });
        self.remainders.push(self.parse_fact(remainder, derivation));
        self
    }

    pub fn with(mut self, change: impl FnOnce(&mut Certificate)) -> Self {
        change(&mut self.claims);
        self
    }

    /// Takes the derivations of the pairs away.
    pub fn bare(mut self) -> Self {
        self.claim().representations = Representations::None;
        for pair in self.claim().pairs.clone() {
            self.facts[pair as usize].derivation = None;
        }
        self
    }

    pub fn polynomial(&self, text: &str) -> Polynomial {
        let file = format!("{},TAG\n0\n{text}", self.claims.problem.variables.join(","));
        parse_problem(&file).unwrap().problem.generators.remove(0)
    }

    fn step(&self, text: &str) -> (BigInt, Signature) {
        let (left, rest) = text.split_once('[').unwrap();
        let (number, right) = rest.split_once(']').unwrap();
        let term = |text: &str| {
            let text = text.trim_matches([' ', '*']);
            self.polynomial(if text.is_empty() { "1" } else { text }).pop_first().unwrap()
        };
        let (sign, left) = left.trim().strip_prefix('-').map_or((1, left), |left| (-1, left));
        let ((left, size), right) = (term(left), term(right).0);
        let generator = number.parse::<usize>().unwrap() - 1;
        (size.to_integer() * sign, Signature { left, generator, right })
    }

    fn signature(&self, text: &str) -> Signature {
        self.step(text).1
    }

    fn parse_fact(&self, polynomial: &str, derivation: &str) -> DraftFact {
        let algebra = self.algebra();
        let terms = self.polynomial(polynomial).into_iter();
        let mut terms: Vec<_> = terms.map(|(word, c)| (word, c.to_integer())).collect();
        terms.sort_by_key(|term| std::cmp::Reverse(algebra.key(&term.0)));
        let (scale, sum) = derivation.split_once(':').unwrap_or(("1", derivation));
        let sum = sum.replace(" - ", " + -");
        let steps = sum.split(" + ").filter(|step| !step.trim().is_empty());
        let derivation =
            Some((scale.parse().unwrap(), steps.map(|step| self.step(step)).collect()));
        DraftFact { signature: None, terms, derivation }
    }

    fn word_keys(&self) -> Vec<Key> {
        let (algebra, mut words) = (self.algebra(), vec![Word::new()]);
        let Problem { generators, .. } = &algebra.problem;
        let stated =
            generators.iter().chain(self.claims.queries.iter().map(|query| &query.polynomial));
        words.extend(stated.flat_map(Polynomial::keys).map(|word| algebra.problem.tagged(word)));
        let mut multiples = Vec::from_iter(&self.below);
        for fact in self.facts.iter().chain(&self.remainders) {
            words.extend(fact.terms.iter().map(|term| term.0.clone()));
            let steps = fact.derivation.iter().flat_map(|derivation| &derivation.1);
            multiples.extend(steps.map(|step| &step.1).chain(&fact.signature));
        }
        words.extend(multiples.iter().flat_map(|at| [at.left.clone(), at.right.clone()]));
        words.iter().map(|word| algebra.key(word)).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// With the wreath order or the module of its problem.
    pub fn document(&self) -> Document {
        let mut document = Document::from(self.build());
        document.structure = self.structure;
        document
    }

    pub fn build(&self) -> Certificate {
        let (mut certificate, keys) = (self.claims.clone(), self.word_keys());
        keys.iter().for_each(|key| certificate.words.push(&key.1));
        let id = |word: &Word| keys.iter().position(|key| key.1 == *word).unwrap() as u32;
        let multiple = |at: &Signature| Multiple {
            left: id(&at.left),
            source: at.generator as u32,
            right: id(&at.right),
        };
        let fact = |fact: &DraftFact| Fact {
            signature: fact.signature.as_ref().map(multiple),
            words: fact.terms.iter().map(|term| id(&term.0)).collect(),
            coefficients: fact.terms.iter().map(|term| term.1.clone()).collect(),
            derivation: fact.derivation.as_ref().map(|(scale, steps)| Derivation {
                scale: scale.clone(),
                steps: steps.iter().map(|step| multiple(&step.1)).collect(),
                multipliers: steps.iter().map(|step| step.0.clone()).collect(),
            }),
        };
        certificate.facts = self.facts.iter().map(fact).collect();
        for (query, remainder) in certificate.queries.iter_mut().zip(&self.remainders) {
            query.remainder = fact(remainder);
        }
        if let (Some(claim), Some(below)) = (&mut certificate.signature_basis, &self.below) {
            claim.bound = Bound::Below(multiple(below));
        }
        certificate
    }
}

//! Proofs that only rewrite words, and so hold in any monoid.
//!
//! A step of a derivation that cites a difference of two words joins two words. If such steps add up
//! to a multiple of u − v, some of them lead from u to v, whatever the field and the multipliers.

use super::lemmas::{Assumption, Citing, Lemmas, MOST_WRITTEN_OUT, Reason};
use crate::algebra::stopping::go_on;
use crate::error::Error;
use foldhash::HashMap;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Derivation, Fact, Letter, Polynomial, View, Word};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// Lean's kernel goes deeper with each step, so a longer path is cut into lemmas.
const MOST_STEPS: usize = 64;

/// The two words of an equation.
pub type Sides = [Word; 2];

/// Replaces one side of a lemma by the other, after so many letters.
#[derive(Clone, Copy)]
pub struct Rewrite {
    pub position: usize,
    pub lemma: usize,
    /// From right to left.
    pub is_back: bool,
}

impl Citing for Rewrite {
    fn cited(&self) -> usize {
        self.lemma
    }
}

pub struct Paths<'a> {
    view: View<'a>,
    pub lemmas: Lemmas<Sides, Rewrite>,
    /// For each source that has a lemma: that, and whether it has the sides exchanged.
    known: HashMap<usize, (usize, bool)>,
}

impl<'a> Paths<'a> {
    pub fn new(view: View<'a>) -> Self {
        Self { view, lemmas: Lemmas::default(), known: HashMap::default() }
    }

    /// The tagged words u and v of a polynomial u − v.
    pub fn sides(&self, polynomial: &Polynomial) -> Option<Sides> {
        let minus_one = self.view.characteristic.reduced(-BigRational::one())?;
        let [a, b] = Vec::from_iter(polynomial.iter().take(3))[..] else { return None };
        let mut orders = [[b, a], [a, b]].into_iter();
        let terms = orders.find(|[u, v]| u.1.is_one() && *v.1 == minus_one)?;
        Some(terms.map(|term| self.view.certificate.problem.tagged(term.0)))
    }

    /// A lemma that states the goal, if the derivation and the facts that it needs are paths.
    pub fn prove(&mut self, goal: Sides, own: &Derivation) -> Result<Option<usize>, Error> {
        let Some(last) = self.path(&goal, own) else { return Ok(None) };
        let mut needed = BTreeMap::new();
        let mut open = Vec::from_iter(last.iter().map(|step| step.lemma));
        while let Some(source) = open.pop() {
            go_on()?;
            if self.known.contains_key(&source) || needed.contains_key(&source) {
                continue;
            }
            let Some((sides, path)) = self.proof_of(source) else { return Ok(None) };
            open.extend(path.iter().flatten().map(|step| step.lemma));
            needed.insert(source, (sides, path));
        }
        for (source, (sides, path)) in needed {
            let known = match path.map(|path| self.citing_lemmas(path)) {
                None => (self.lemmas.assume(Assumption::Relation(source), sides), false),
                Some(path) if self.only_restates(&sides, &path) => (path[0].lemma, path[0].is_back),
                Some(path) => (self.derive(sides, path), false),
            };
            self.known.insert(source, known);
        }
        let root = self.derive(goal.clone(), self.citing_lemmas(last));
        let steps =
            |cone: BTreeSet<usize>| cone.iter().map(|&it| self.lemmas.list[it].steps().len()).sum();
        let old_length = self.lemmas.cone(&[root], MOST_WRITTEN_OUT).map_or(0, steps);
        let direct = self.written_out(root).filter(|path| path.len() < old_length);
        Ok(Some(direct.map_or(root, |path| self.derive(goal, path))))
    }

    /// The part of a word before a step's place, and the part after it.
    pub fn around<'w>(&self, word: &'w [Letter], step: Rewrite) -> [&'w [Letter]; 2] {
        let replaced = &self.lemmas.list[step.lemma].claim[usize::from(step.is_back)];
        [&word[..step.position], &word[step.position + replaced.len()..]]
    }

    pub fn rewritten(&self, word: &[Letter], step: Rewrite) -> Word {
        let [left, right] = self.around(word, step);
        [left, &self.lemmas.list[step.lemma].claim[usize::from(!step.is_back)], right].concat()
    }

    fn fact(&self, source: usize) -> Option<&'a Fact> {
        let certificate = self.view.certificate;
        Some(&certificate.facts[source.checked_sub(certificate.problem.generators.len())?])
    }

    fn sides_of(&self, source: usize) -> Option<Sides> {
        let certificate = self.view.certificate;
        let Some(fact) = self.fact(source) else {
            return self.sides(&certificate.problem.generators[source]);
        };
        let words: [_; 2] = fact.words[..].try_into().ok()?;
        Some(words.map(|id| certificate.words.get(id).to_vec()))
    }

    /// A generator has no path.
    fn proof_of(&self, source: usize) -> Option<(Sides, Option<Vec<Rewrite>>)> {
        let sides = self.sides_of(source)?;
        let Some(fact) = self.fact(source) else { return Some((sides, None)) };
        let path = self.path(&sides, fact.derivation.as_ref()?)?;
        Some((sides, Some(path)))
    }

    /// A shortest way through the steps of a derivation. It cites sources in place of lemmas.
    fn path(&self, [start, goal]: &Sides, derivation: &Derivation) -> Option<Vec<Rewrite>> {
        let words = &self.view.certificate.words;
        let mut edges = HashMap::<Word, Vec<(Word, Rewrite)>>::default();
        for step in &derivation.steps {
            let lemma = step.source as usize;
            let Some(sides) = self.sides_of(lemma) else { continue };
            let (left, right) = (words.get(step.left), words.get(step.right));
            let [u, v] = sides.map(|side| [left, &side, right].concat());
            let forth = Rewrite { position: left.len(), lemma, is_back: false };
            edges.entry(u.clone()).or_default().push((v.clone(), forth));
            edges.entry(v).or_default().push((u, Rewrite { is_back: true, ..forth }));
        }
        let mut reached_from = HashMap::from_iter([(start, None)]);
        let mut open = VecDeque::from([start]);
        while !reached_from.contains_key(goal) {
            let word = open.pop_front()?;
            for (next, step) in edges.get(word)? {
                reached_from.entry(next).or_insert_with(|| {
                    open.push_back(next);
                    Some((word, *step))
                });
            }
        }
        let backwards = std::iter::successors(reached_from[goal], |last| reached_from[last.0]);
        let mut path = Vec::from_iter(backwards.map(|(_, step)| step));
        path.reverse();
        Some(path)
    }

    /// A lemma's path over the relations alone, with no loops, unless it takes many steps to find.
    /// A proof by a basis often goes out of its way, and so uses relations that it need not.
    fn written_out(&self, lemma: usize) -> Option<Vec<Rewrite>> {
        let mut open = vec![Rewrite { position: 0, lemma, is_back: false }];
        let mut words = vec![self.lemmas.list[lemma].claim[0].clone()];
        let mut path = Vec::new();
        for _ in 0..MOST_WRITTEN_OUT {
            let Some(step) = open.pop() else { return Some(path) };
            if let Reason::Steps(steps) = &self.lemmas.list[step.lemma].reason {
                let mut inner = Vec::from_iter(steps.iter().map(|it| Rewrite {
                    position: step.position + it.position,
                    is_back: step.is_back != it.is_back,
                    ..*it
                }));
                if !step.is_back {
                    inner.reverse();
                }
                open.extend(inner);
                continue;
            }
            let next = self.rewritten(words.last()?, step);
            path.push(step);
            let visited = words.iter().position(|word| *word == next).unwrap_or(words.len());
            words.truncate(visited);
            path.truncate(visited);
            words.push(next);
        }
        None
    }

    fn citing_lemmas(&self, mut path: Vec<Rewrite>) -> Vec<Rewrite> {
        for step in &mut path {
            let (lemma, is_exchanged) = self.known[&step.lemma];
            *step = Rewrite { lemma, is_back: step.is_back != is_exchanged, ..*step };
        }
        path
    }

    fn only_restates(&self, sides: &Sides, path: &[Rewrite]) -> bool {
        matches!(path, &[step] if self.around(&sides[0], step).iter().all(|part| part.is_empty()))
    }

    fn derive(&mut self, sides: Sides, mut path: Vec<Rewrite>) -> usize {
        while path.len() > MOST_STEPS {
            let mut word = sides[0].clone();
            let as_one_step = |part: &[Rewrite]| {
                let end = part.iter().fold(word.clone(), |word, &step| self.rewritten(&word, step));
                let claim = [std::mem::replace(&mut word, end.clone()), end];
                let lemma = self.lemmas.derive(claim, part.to_vec(), []);
                Rewrite { position: 0, lemma, is_back: false }
            };
            path = path.chunks(MOST_STEPS).map(as_one_step).collect();
        }
        self.lemmas.derive(sides, path, [])
    }
}

//! Holds everything that an accepted certificate says against the oracle.

use crate::algebra::{Algebra, Element, common_denominator, lead, position};
use crate::elimination::{Bound, Elimination, Signature};
use crate::field::{Field, Rationals, Residues};
use crate::normal_words::{MOST_WORDS, NormalWords};
use crate::points::{modular_points, small_points};
use crate::restatement::standing_alone;
use num_bigint::BigUint;
use sigcert_checker::{Extent, Failure, Verdict};
use sigcert_format::{
    self as format, Certificate, Dimension, Document, Fact, Letter, ModuleOrder, Multiple,
    Polynomial, Representations, Side,
};
use std::collections::BTreeMap;

/// A query that a section refutes is also held against all products up to this degree.
const REFUTED_UP_TO: u64 = 3;

struct Claims<'a, F: Field> {
    document: &'a Document,
    certificate: &'a Certificate,
    algebra: Algebra<F>,
    /// The generators with denominators cleared, then the facts.
    sources: Vec<Element<F>>,
    basis: Vec<Element<F>>,
}

/// Panics if a claim is false. Gives false if some claim was too large for the oracle to judge.
pub fn confirm(certificate: &Certificate, verdict: &Verdict) -> bool {
    confirm_over(Rationals, &certificate.clone().into(), verdict)
}

/// The same over the document's field. The oracle does not judge formulas.
pub fn confirm_document(document: &Document, verdict: &Verdict) -> bool {
    let Document { characteristic, extension, formulas, .. } = document;
    assert_eq!(verdict.characteristic, *characteristic);
    let judged = match (characteristic.prime(), extension) {
        (None, None) => confirm_over(Rationals, document, verdict),
        (Some(_), Some(_)) => panic!("an extension needs the characteristic 0"),
        (None, Some(extension)) => {
            let small = small_points(extension).map(|at| confirm_over(at, document, verdict));
            let modular = modular_points(extension).into_iter();
            let modular = modular.map(|at| confirm_over(at, document, verdict));
            let judged: Vec<_> = small.chain(modular).collect();
            !judged.is_empty() && !judged.contains(&false)
        }
        (Some(prime), None) => confirm_over(Residues::new(prime), document, verdict),
    };
    let is_restatement_judged =
        standing_alone(document).is_none_or(|alone| match crate::check_both_ways(&alone) {
            [Ok(verdict), _] | [_, Ok(verdict)] => confirm_document(&alone, &verdict),
            [Err(failure @ Failure::Rejected(..)), _] => panic!("the restatement: {failure}"),
            _ => false,
        });
    judged && is_restatement_judged && formulas.is_empty()
}

fn confirm_over(field: impl Field, document: &Document, verdict: &Verdict) -> bool {
    let certificate = &document.certificate;
    let algebra = Algebra::structured(field, &certificate.problem, document.structure);
    let generators = certificate.problem.generators.iter();
    let sources = generators.map(|f| algebra.stated(&cleared(f))).collect();
    let mut claims = Claims { document, certificate, algebra, sources, basis: Vec::new() };
    claims.facts();
    claims.interreduced();
    let words = NormalWords::new(&claims.algebra, &claims.basis);
    let judged = [
        claims.sections(),
        claims.pairs(),
        claims.extent(verdict),
        claims.quotient(&words, verdict.extent),
        document.series.as_ref().map_or(Some(()), |series| {
            assert_eq!(verdict.extent, Extent::Complete);
            crate::series::confirm(series, &words, &claims.algebra)
        }),
        claims.queries(verdict.extent),
    ];
    judged.iter().all(Option::is_some)
}

fn cleared(polynomial: &Polynomial) -> Polynomial {
    let common = common_denominator(polynomial.values());
    polynomial.iter().map(|(word, value)| (word.clone(), value * &common)).collect()
}

impl<F: Field> Claims<'_, F> {
    fn element(&self, fact: &Fact) -> Element<F> {
        let words = fact.words.iter().map(|&id| self.certificate.words.get(id).to_vec());
        let values = fact.coefficients.values().map(|value| self.algebra.field.named(value));
        self.algebra.element(words.zip(values))
    }

    fn signature(&self, at: Multiple) -> Signature {
        let [left, right] = [at.left, at.right].map(|id| self.certificate.words.get(id).to_vec());
        Signature { left, generator: at.source as usize, right }
    }

    /// The sum of a fact's steps, less its scale times its polynomial.
    fn defect(&self, fact: &Fact) -> Element<F> {
        let field = &self.algebra.field;
        let (derivation, mut sum) = (fact.derivation.as_ref().unwrap(), BTreeMap::new());
        for (&step, multiplier) in derivation.steps.iter().zip(derivation.multipliers.values()) {
            let Signature { left, generator: source, right } = self.signature(step);
            self.algebra.add_multiple(
                &mut sum,
                &field.named(multiplier),
                (&left, &self.sources[source], &right),
            );
        }
        let scale = field.named(-&derivation.scale);
        assert!(!field.is_zero(&scale));
        self.algebra.add_multiple(&mut sum, &scale, (&[], &self.element(fact), &[]));
        sum
    }

    /// Every fact lies in the ideal: a pair by `pairs`, and any other by its derivation.
    fn facts(&mut self) {
        let claim = self.certificate.signature_basis.as_ref();
        for (fact, number) in self.certificate.facts.iter().zip(0..) {
            if !claim.is_some_and(|claim| claim.pairs.contains(&number)) {
                assert!(self.defect(fact).is_empty(), "fact {number} is not derived");
            }
            self.sources.push(self.element(fact));
        }
    }

    fn sections(&self) -> Option<()> {
        let Document { models, restatement, .. } = self.document;
        let (algebra, queries) = (&self.algebra, &self.certificate.queries);
        restatement.iter().for_each(|it| crate::restatement::confirm(it, algebra, queries));
        models.iter().try_for_each(|model| crate::models::confirm(model, algebra, queries))
    }

    /// The dimensions that the sections claim.
    fn other_dimensions(&self) -> Vec<Dimension> {
        let Document { models, restatement, .. } = self.document;
        let by_models = models.iter().flat_map(|it| &it.infinite).map(|_| Dimension::Infinite);
        let restated = restatement.iter().map(|it| it.certificate.dimension.clone());
        by_models.chain(restated).filter(|it| *it != Dimension::Unknown).collect()
    }

    fn is_refuted(&self, position: u32) -> bool {
        let Document { models, restatement, .. } = self.document;
        let lists = models.iter().map(|it| &it.refutes);
        lists.chain(restatement.iter().map(|it| &it.refutes)).any(|it| it.contains(&position))
    }

    fn pairs(&self) -> Option<()> {
        let Some(claim) = &self.certificate.signature_basis else { return Some(()) };
        assert_eq!(self.certificate.problem.blocks.len(), 1);
        let bound = match claim.bound {
            format::Bound::Degree(degree) => Bound::Degree(degree),
            format::Bound::Below(at) => Bound::Below(self.signature(at)),
        };
        let expected = Elimination::new(&self.algebra, claim.module_order, &bound, false)?.pairs;
        let expected: Vec<_> =
            expected.into_iter().map(|pair| (pair.signature, pair.polynomial)).collect();
        let facts = claim.pairs.iter().map(|&pair| &self.certificate.facts[pair as usize]);
        let pair = |fact: &Fact| {
            (self.signature(fact.signature.unwrap()), self.algebra.monic(&self.element(fact)))
        };
        assert_eq!(facts.clone().map(pair).collect::<Vec<_>>(), expected);
        let bare = claim.representations == Representations::None;
        assert!(facts.clone().all(|fact| fact.derivation.is_none() == bare));
        Some(())
    }

    fn interreduced(&mut self) {
        let facts =
            self.certificate.basis.iter().map(|&fact| &self.certificate.facts[fact as usize]);
        self.basis = facts.map(|fact| self.element(fact)).collect();
        for (index, g) in self.basis.iter().enumerate() {
            let others = [&self.basis[..index], &self.basis[index + 1..]].concat();
            assert!(!g.is_empty() && self.algebra.divide(g.clone(), &others).unwrap().1.is_empty());
        }
    }

    fn is_normal(&self, tagged: &[Letter]) -> bool {
        self.basis.iter().all(|g| position(lead(g), tagged).is_none())
    }

    fn span(&self, degree: u64) -> Option<Elimination<F>> {
        Elimination::new(&self.algebra, ModuleOrder::Dopot, &Bound::Degree(degree), false)
    }

    fn extent(&self, verdict: &Verdict) -> Option<()> {
        let algebra = &self.algebra;
        match verdict.extent {
            Extent::Complete => self.diamond()?,
            Extent::UpToDegree(degree) => {
                assert_eq!(verdict.degree, Some(degree));
                assert!(algebra.is_homogeneous());
            }
            Extent::Partial => {}
        }
        if let Some(degree) = verdict.degree {
            assert!(self.span(degree)?.leading_words().all(|word| !self.is_normal(word)));
        }
        Some(())
    }

    /// Bergman's conditions, with every overlap reduced.
    fn diamond(&self) -> Option<()> {
        let (algebra, mut due) = (&self.algebra, self.algebra.generators.clone());
        let basis: Vec<_> = self.basis.iter().map(|g| algebra.monic(g)).collect();
        let one = algebra.field.one();
        for (g, h) in basis.iter().flat_map(|g| basis.iter().map(move |h| (g, h))) {
            for start in 1..lead(g).len() {
                let Some(beyond) = lead(h).strip_prefix(&lead(g)[start..]) else { continue };
                let mut difference = BTreeMap::new();
                algebra.add_multiple(&mut difference, &one, (&[], g, beyond));
                algebra.add_multiple(
                    &mut difference,
                    &algebra.field.negative(&one),
                    (&lead(g)[..start], h, &[]),
                );
                due.push(difference);
            }
        }
        for member in due {
            assert!(algebra.divide(member, &basis)?.0.is_empty());
        }
        Some(())
    }

    fn quotient(&self, words: &NormalWords, extent: Extent) -> Option<()> {
        let Certificate { dimension, hilbert, problem, .. } = self.certificate;
        match extent {
            Extent::Complete => {}
            Extent::UpToDegree(top) if self.algebra.structure.module.is_some() => {
                assert!(hilbert.len() as u64 <= top)
            }
            Extent::UpToDegree(top) => assert!(hilbert.len() as u64 <= top.saturating_add(1)),
            Extent::Partial => assert!(hilbert.is_empty()),
        }
        for (count, degree) in hilbert.iter().zip(0..) {
            let Some(degrees) = words.degrees(degree) else { break };
            assert_eq!(*count, degrees.iter().filter(|&&own| own == degree).count().into());
        }
        if *dimension == Dimension::Unknown {
            return Some(());
        }
        let others = self.other_dimensions();
        assert!(others.iter().all(|other| other == dimension));
        if extent != Extent::Complete {
            return if others.is_empty() { self.independent_in_a_model(words) } else { Some(()) };
        }
        // A normal word longer than all leading words together repeats a state, and can be pumped.
        let letters: u64 = self.basis.iter().map(|g| lead(g).len() as u64).sum();
        let heaviest = u64::from(*problem.weights.iter().max().unwrap());
        match (dimension, words.degrees((letters + 2) * heaviest)) {
            (_, Some(degrees))
                if degrees.iter().any(|&degree| degree > (letters + 1) * heaviest) =>
            {
                assert_eq!(*dimension, Dimension::Infinite);
            }
            (_, Some(degrees)) => assert_eq!(*dimension, Dimension::Finite(degrees.len().into())),
            (Dimension::Finite(count), None) => assert!(*count > BigUint::from(MOST_WORDS)),
            (_, None) => {}
        }
        Some(())
    }

    fn independent_in_a_model(&self, words: &NormalWords) -> Option<()> {
        let module = self.algebra.structure.module.expect("nothing gives the dimension");
        let Some(mut words) = words.all() else {
            assert!(
                matches!(&self.certificate.dimension, Dimension::Finite(it) if *it > MOST_WORDS.into())
            );
            return None;
        };
        words.iter_mut().filter(|_| module.side == Side::Left).for_each(|word| word.reverse());
        assert_eq!(self.certificate.dimension, Dimension::Finite(words.len().into()));
        let models = self.document.models.iter();
        let ranks = models.map(|model| crate::models::rank(model, &self.algebra, &words));
        assert!(ranks.collect::<Option<Vec<_>>>()?.contains(&words.len()));
        Some(())
    }

    fn queries(&self, extent: Extent) -> Option<()> {
        let field = &self.algebra.field;
        for (query, position) in self.certificate.queries.iter().zip(0..) {
            let asked = self.algebra.stated(&cleared(&query.polynomial));
            let multiplier = field.named(query.multiplier.clone());
            let mut defect = self.defect(&query.remainder);
            self.algebra.add_multiple(&mut defect, &multiplier, (&[], &asked, &[]));
            assert!(defect.is_empty() && !field.is_zero(&multiplier));
            let remainder = self.element(&query.remainder);
            assert!(remainder.keys().all(|key| self.is_normal(&key.1)));
            match (query.member, extent) {
                (member, _) if self.is_refuted(position) => {
                    assert!(member == Some(false) && !remainder.is_empty());
                    assert!(self.span(REFUTED_UP_TO).is_none_or(|it| !it.spans(field, &asked)));
                }
                (None, _) => {}
                (Some(true), _) => assert!(remainder.is_empty()),
                (Some(false), Extent::Complete) => {
                    assert!(!self.algebra.divide(asked, &self.basis)?.0.is_empty())
                }
                (Some(false), Extent::UpToDegree(top)) => {
                    let mut low = asked;
                    low.retain(|key, _| {
                        self.algebra.degree(&key.1) - self.algebra.tag_degree() <= top
                    });
                    assert!(!self.span(top)?.spans(field, &low));
                }
                (Some(false), Extent::Partial) => panic!("a partial basis excludes nothing"),
            }
        }
        Some(())
    }
}

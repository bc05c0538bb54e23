//! The reduced signature basis from its definition: every product `a·f_i·b` in turn, by Gaussian
//! elimination. It uses no ambiguity and no criterion.

use crate::algebra::{Algebra, Element, Key, lead};
use crate::field::{Field, Rationals};
use sigcert_format::{Letter, ModuleOrder, Side, Word};
use std::collections::BTreeMap;

/// The oracle declines a bound with more products than this.
const MOST_PRODUCTS: usize = 4000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub left: Word,
    pub generator: usize,
    pub right: Word,
}

pub enum Bound {
    /// As the user counts it, without the tag.
    Degree(u64),
    Below(Signature),
}

pub struct Pair<F: Field = Rationals> {
    pub signature: Signature,
    pub polynomial: Element<F>,
    /// Over the generators as given, largest signature first.
    pub representation: Vec<(F::Scalar, Signature)>,
}

/// A combination of products, by their positions among the signatures.
type Combination<F> = BTreeMap<usize, <F as Field>::Scalar>;

pub struct Elimination<F: Field = Rationals> {
    /// What a certificate stores.
    pub pairs: Vec<Pair<F>>,
    /// The zero pairs that it leaves implicit.
    pub trivial: Vec<Pair<F>>,
    /// A monic member for each leading word of the span, with its representation.
    rows: BTreeMap<Key, (Element<F>, Combination<F>)>,
}

/// Signatures compare as these do.
pub fn rank(
    algebra: &Algebra<impl Field>,
    order: ModuleOrder,
    s: &Signature,
) -> (u64, Key, usize, Key, Key) {
    let whole = [&s.left, lead(&algebra.generators[s.generator]), &s.right].concat();
    let first = match order {
        ModuleOrder::Dopot => Word::new(),
        ModuleOrder::Dotop => [&s.left[..], &s.right].concat(),
        ModuleOrder::Schreyer => whole.clone(),
    };
    let [first, left, right] = [&first, &s.left, &s.right].map(|word| algebra.key(word));
    (algebra.degree(&whole), first, s.generator, left, right)
}

impl Signature {
    fn between(&self, left: &[Letter], right: &[Letter]) -> Self {
        let (left, right) = ([left, &self.left].concat(), [&self.right, right].concat());
        Self { left, generator: self.generator, right }
    }

    /// The words that multiply `base` up to this signature.
    fn over(&self, base: &Self) -> Option<(&[Letter], &[Letter])> {
        let left = self.left.strip_suffix(&base.left[..])?;
        let right = self.right.strip_prefix(&base.right[..])?;
        (self.generator == base.generator).then_some((left, right))
    }
}

fn signatures(
    algebra: &Algebra<impl Field>,
    order: ModuleOrder,
    bound: &Bound,
) -> Option<Vec<Signature>> {
    let top = match bound {
        Bound::Degree(degree) => degree.saturating_add(algebra.tag_degree()),
        Bound::Below(signature) => rank(algebra, order, signature).0,
    };
    let (side, mut all) = (algebra.problem.side, Vec::new());
    for (generator, f) in algebra.generators.iter().enumerate() {
        let Some(room) = top.checked_sub(algebra.degree(lead(f))) else { continue };
        // Every multiple of a zero generator is a multiple of its syzygy.
        let room = if f.is_empty() { 0 } else { room };
        for word in algebra.words(room, MOST_PRODUCTS, |_| true)? {
            let cuts = (0..=word.len()).filter(|&cut| match side {
                Side::TwoSided => true,
                Side::Left => cut == word.len(),
                Side::Right => cut == 0,
            });
            all.extend(cuts.map(|cut| Signature {
                left: word[..cut].into(),
                generator,
                right: word[cut..].into(),
            }));
        }
    }
    (all.len() <= MOST_PRODUCTS).then_some(())?;
    all.sort_by_cached_key(|signature| rank(algebra, order, signature));
    if let Bound::Below(bound) = bound {
        all.retain(|signature| rank(algebra, order, signature) < rank(algebra, order, bound));
    }
    Some(all)
}

impl<F: Field> Elimination<F> {
    /// `None` if the bound is too high for the oracle.
    pub fn new(
        algebra: &Algebra<F>,
        order: ModuleOrder,
        bound: &Bound,
        represent: bool,
    ) -> Option<Self> {
        let field = &algebra.field;
        let signatures = signatures(algebra, order, bound)?;
        let mut result = Self { pairs: Vec::new(), trivial: Vec::new(), rows: BTreeMap::new() };
        for (number, signature) in signatures.iter().enumerate() {
            let (mut product, one) = (BTreeMap::new(), field.one());
            let generator = &algebra.generators[signature.generator];
            algebra.add_multiple(
                &mut product,
                &one,
                (&signature.left, generator, &signature.right),
            );
            let own = represent.then_some((number, one)).into_iter().collect();
            let (mut polynomial, mut representation) = result.reduce(field, product, own);
            if let Some((key, first)) = polynomial.last_key_value() {
                let (key, factor) = (key.clone(), field.inverse(first));
                polynomial
                    .values_mut()
                    .chain(representation.values_mut())
                    .for_each(|c| *c = field.product(c, &factor));
                result.rows.insert(key, (polynomial.clone(), representation.clone()));
            }
            if result.is_multiple(signature, &polynomial) {
                continue;
            }
            let implicit = polynomial.is_empty() && result.is_trivial(algebra, order, signature);
            let terms = representation.into_iter().rev();
            let representation = terms.map(|(at, c)| (c, signatures[at].clone())).collect();
            let pair = Pair { signature: signature.clone(), polynomial, representation };
            if implicit { &mut result.trivial } else { &mut result.pairs }.push(pair);
        }
        Some(result)
    }

    /// The leading words of all nonzero combinations of the products.
    pub fn leading_words(&self) -> impl Iterator<Item = &Word> {
        self.rows.keys().map(|key| &key.1)
    }

    pub fn spans(&self, field: &F, element: &Element<F>) -> bool {
        self.reduce(field, element.clone(), BTreeMap::new()).0.is_empty()
    }

    fn reduce(
        &self,
        field: &F,
        mut rest: Element<F>,
        mut representation: Combination<F>,
    ) -> (Element<F>, Combination<F>) {
        let mut remainder = BTreeMap::new();
        while let Some((key, value)) = rest.pop_last() {
            let Some((row, used)) = self.rows.get(&key) else {
                remainder.insert(key, value);
                continue;
            };
            let factor = field.negative(&value);
            let scaled = |c| field.product(&factor, c);
            let tail = row.iter().rev().skip(1);
            tail.for_each(|(key, c)| field.add_term(&mut rest, key.clone(), scaled(c)));
            used.iter().for_each(|(&at, c)| field.add_term(&mut representation, at, scaled(c)));
        }
        (remainder, representation)
    }

    fn is_multiple(&self, signature: &Signature, polynomial: &Element<F>) -> bool {
        self.pairs.iter().chain(&self.trivial).any(|pair| {
            signature.over(&pair.signature).is_some_and(|(left, right)| {
                pair.polynomial.is_empty() == polynomial.is_empty()
                    && (polynomial.is_empty()
                        || [left, lead(&pair.polynomial), right].concat() == lead(polynomial))
            })
        })
    }

    /// Whether the signature is the larger of `μ·w·lm(h)` and `lm(g)·w·ν`, for pairs (g, μ), (h, ν).
    fn is_trivial(&self, algebra: &Algebra<F>, order: ModuleOrder, signature: &Signature) -> bool {
        let nonzero = || self.pairs.iter().filter(|pair| !pair.polynomial.is_empty());
        let is_lower =
            |other: Signature| rank(algebra, order, &other) < rank(algebra, order, signature);
        nonzero().any(|own| {
            let Some((left, right)) = signature.over(&own.signature) else { return false };
            let own_lead = lead(&own.polynomial);
            nonzero().any(|other| {
                let after = right.strip_suffix(lead(&other.polynomial)).filter(|_| left.is_empty());
                let before =
                    left.strip_prefix(lead(&other.polynomial)).filter(|_| right.is_empty());
                after.is_some_and(|w| {
                    is_lower(other.signature.between(&[own_lead, w].concat(), &[]))
                }) || before.is_some_and(|w| {
                    is_lower(other.signature.between(&[], &[w, own_lead].concat()))
                })
            })
        })
    }
}

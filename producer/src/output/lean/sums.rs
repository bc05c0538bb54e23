//! Proofs by sums of multiples, with no denominators, so that they hold in any ring in which what
//! they divide by can be cancelled.

use super::Refusal;
use super::integral::{Cleared, Denominator, Fraction, Scalars};
use super::lemmas::{Assumption, Citing, Lemma, Lemmas, MOST_WRITTEN_OUT, Reason};
use super::poly::Poly;
use crate::algebra::stopping::go_on;
use crate::algebra::terms::{common_denominator, query_multiple};
use crate::error::Error;
use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};
use sigcert_checker::coprime_factors;
use sigcert_format::{Derivation, Query, View, Word};
use std::collections::{BTreeMap, BTreeSet};

/// That `poly` is zero. Its steps add up to `scale` times it.
pub struct Vanishing {
    pub poly: Poly,
    pub scale: Denominator,
    /// It must be possible to cancel this. The number in each scale that the lemma rests on divides
    /// a power of it.
    pub divisor: BigInt,
}

pub struct Summand {
    pub scalar: Poly,
    pub left: Word,
    pub lemma: usize,
    pub right: Word,
}

impl Citing for Summand {
    fn cited(&self) -> usize {
        self.lemma
    }
}

/// A source is the polynomial of a lemma over a denominator, whose number has the sign.
struct Known {
    lemma: usize,
    denominator: Denominator,
}

pub struct Sums<'a> {
    view: View<'a>,
    scalars: &'a Scalars<'a>,
    pub lemmas: Lemmas<Vanishing, Summand>,
    known: HashMap<usize, Known>,
    modulus: Option<usize>,
}

impl<'a> Sums<'a> {
    pub fn new(view: View<'a>, scalars: &'a Scalars<'a>) -> Self {
        Self { view, scalars, lemmas: Lemmas::default(), known: HashMap::default(), modulus: None }
    }

    /// A lemma that states a member, whose derivation is `own`.
    pub fn prove(&mut self, query: &Query, own: &Derivation) -> Result<usize, Refusal> {
        let certificate = self.view.certificate;
        for (source, derivation) in self.needed(own)? {
            let known = match derivation {
                None => self.assume(source)?,
                Some(derivation) => {
                    let fact = &certificate.facts[source - certificate.problem.generators.len()];
                    self.derive_fact(self.scalars.fact(fact)?, derivation)?
                }
            };
            self.known.insert(source, known);
        }
        let member = self.scalars.stated(&query.polynomial)?;
        let (steps, scale) = self.summands(&member, own, &-query_multiple(query))?;
        let root = self.derive(member.poly.clone(), steps, scale)?;
        let Some((steps, scale)) = self.written_out(root)? else { return Ok(root) };
        let direct = self.derive(member.poly, steps, scale)?;
        let [old, new] = [root, direct].map(|lemma| &self.lemmas.list[lemma]);
        let assumes_less = (new.used.count_ones(), &new.claim.divisor)
            < (old.used.count_ones(), &old.claim.divisor)
            && old.claim.divisor.is_multiple_of(&new.claim.divisor);
        Ok(if assumes_less { direct } else { root })
    }

    /// A lemma's steps over the assumptions alone, and their scale, unless they are many. A proof by
    /// a basis often divides by what it multiplies with later.
    fn written_out(&self, root: usize) -> Result<Option<(Vec<Summand>, Denominator)>, Error> {
        let one = self.scalars.number(BigInt::one());
        let whole = Summand { scalar: one, left: Word::new(), lemma: root, right: Word::new() };
        let mut open = vec![(whole, Denominator::of(BigInt::one()))];
        let (mut multiples, mut fractions) = (Vec::new(), Vec::new());
        let mut terms = 0;
        while let Some((Summand { scalar, left, lemma, right }, denominator)) = open.pop() {
            let Lemma { claim, reason, .. } = &self.lemmas.list[lemma];
            let Reason::Steps(steps) = reason else {
                multiples.push((lemma, left, right));
                fractions.push(Fraction { numerator: scalar, denominator });
                continue;
            };
            for step in steps {
                terms += scalar.0.len() * step.scalar.0.len();
                if terms > MOST_WRITTEN_OUT {
                    return Ok(None);
                }
                let inner = Summand {
                    scalar: step.scalar.times(&scalar)?,
                    left: [&left[..], &step.left].concat(),
                    lemma: step.lemma,
                    right: [&step.right[..], &right].concat(),
                };
                open.push((inner, denominator.times(&claim.scale)));
            }
        }
        let (numerators, mut scale) = self.scalars.in_common(fractions)?;
        let mut sums = BTreeMap::<_, Poly>::new();
        for (multiple, numerator) in multiples.into_iter().zip(numerators) {
            sums.entry(multiple).or_default().add(numerator);
        }
        sums.retain(|_, scalar| !scalar.0.is_empty());
        let (multiples, mut scalars): (Vec<_>, Vec<_>) = sums.into_iter().unzip();
        self.scalars.reduce(&mut scalars, &mut scale)?;
        let step = |((lemma, left, right), scalar)| Summand { scalar, left, lemma, right };
        Ok(Some((multiples.into_iter().zip(scalars).map(step).collect(), scale)))
    }

    /// The sources that a derivation leads to and that have no lemma yet, rising.
    fn needed(&self, own: &Derivation) -> Result<Vec<(usize, Option<&'a Derivation>)>, Refusal> {
        let certificate = self.view.certificate;
        let cited = |it: &Derivation| Vec::from_iter(it.steps.iter().map(|it| it.source as usize));
        let mut open = BTreeSet::from_iter(cited(own));
        let mut needed = Vec::new();
        while let Some(source) = open.pop_last() {
            go_on()?;
            if self.known.contains_key(&source) {
                continue;
            }
            let fact = source.checked_sub(certificate.problem.generators.len());
            let derivation = fact.map(|fact| {
                let reason = "its proof cites pairs that have no representations; `sigcert convert \
                              --representations recursive` adds them";
                certificate.facts[fact].derivation.as_ref().ok_or(Refusal::Because(reason.into()))
            });
            let derivation = derivation.transpose()?;
            open.extend(derivation.into_iter().flat_map(cited));
            needed.push((source, derivation));
        }
        needed.reverse();
        Ok(needed)
    }

    fn assume(&mut self, generator: usize) -> Result<Known, Error> {
        let relation = &self.view.certificate.problem.generators[generator];
        let Cleared { poly, mut denominator } = self.scalars.stated(relation)?;
        // Over Q, a derivation cites the generator with its denominators cleared.
        denominator.number /= common_denominator(relation);
        Ok(Known { lemma: self.assumed(Assumption::Relation(generator), poly), denominator })
    }

    fn assumed(&mut self, assumption: Assumption, poly: Poly) -> usize {
        let scale = Denominator::of(BigInt::one());
        self.lemmas.assume(assumption, Vanishing { poly, scale, divisor: BigInt::one() })
    }

    fn derive_fact(&mut self, fact: Cleared, derivation: &Derivation) -> Result<Known, Error> {
        let (steps, scale) = self.summands(&fact, derivation, &derivation.scale)?;
        let Cleared { poly, mut denominator } = fact;
        if let [only] = &steps[..]
            && let Some(sign) = only.scalar.as_number().filter(|number| number.abs().is_one())
            && self.lemmas.list[only.lemma].claim.poly.clone().scaled(sign) == poly
        {
            denominator.number *= sign;
            return Ok(Known { lemma: only.lemma, denominator });
        }
        Ok(Known { lemma: self.derive(poly, steps, scale)?, denominator })
    }

    /// The derivation adds up to `multiple` times the goal. Gives steps that add up to some scale
    /// times the goal's `poly`, and that scale.
    fn summands(
        &self,
        goal: &Cleared,
        derivation: &Derivation,
        multiple: &BigInt,
    ) -> Result<(Vec<Summand>, Denominator), Error> {
        let words = &self.view.certificate.words;
        let known = |source: u32| &self.known[&(source as usize)];
        let multipliers = derivation.steps.iter().zip(derivation.multipliers.values());
        let fractions = multipliers.map(|(step, multiplier)| {
            let mut below = known(step.source).denominator.clone();
            below.number *= multiple;
            let signed = BigRational::from(multiplier * below.number.signum());
            below.number = below.number.abs();
            self.scalars.fraction(&signed).times_ratio(&goal.denominator, &below)
        });
        let (scalars, scale) = self.scalars.in_common(fractions.collect())?;
        let summands = derivation.steps.iter().zip(scalars).map(|(step, scalar)| Summand {
            scalar,
            left: words.get(step.left).to_vec(),
            lemma: known(step.source).lemma,
            right: words.get(step.right).to_vec(),
        });
        let is_nonzero = |step: &Summand| !self.lemmas.list[step.lemma].claim.poly.0.is_empty();
        Ok((summands.filter(is_nonzero).collect(), scale))
    }

    fn derive(
        &mut self,
        poly: Poly,
        mut steps: Vec<Summand>,
        scale: Denominator,
    ) -> Result<usize, Error> {
        if let Some(modulus) = &self.scalars.modulus {
            let missing = self.missing(&poly, &steps, &scale)?.over(modulus)?;
            let fault = || Error::Unverified("a derivation does not add up".into());
            for (word, scalar) in missing.ok_or_else(fault)?.by_word() {
                let lemma = self.modulus_lemma(modulus);
                steps.push(Summand { scalar, left: word.to_vec(), lemma, right: Word::new() });
            }
        }
        let cited = steps.iter().map(|step| &self.lemmas.list[step.lemma].claim.divisor);
        let inherited = cited.fold(BigInt::one(), |all, divisor| all.lcm(divisor));
        let divisor = with_primes_of(inherited, &scale.number);
        let conditions =
            Vec::from_iter(scale.conditions.keys().map(|&it| Assumption::Condition(it)));
        Ok(self.lemmas.derive(Vanishing { poly, scale, divisor }, steps, conditions))
    }

    /// What the steps lack of `scale` times `poly`. It is zero in the field.
    fn missing(&self, poly: &Poly, steps: &[Summand], scale: &Denominator) -> Result<Poly, Error> {
        let mut excess = poly.times(&self.scalars.product(scale)?)?.negated();
        for Summand { scalar, left, lemma, right } in steps {
            excess.add_multiple(scalar, left, &self.lemmas.list[*lemma].claim.poly, right)?;
        }
        Ok(excess.negated())
    }

    fn modulus_lemma(&mut self, modulus: &Poly) -> usize {
        let lemma = match self.modulus {
            Some(lemma) => lemma,
            None => self.assumed(Assumption::Modulus, modulus.clone()),
        };
        *self.modulus.insert(lemma)
    }
}

/// A small multiple of `divisor` of which `scale` divides a power.
fn with_primes_of(divisor: BigInt, scale: &BigInt) -> BigInt {
    let mut rest = scale.clone();
    let mut shared = rest.gcd(&divisor);
    while !shared.is_one() {
        rest /= &shared;
        shared = rest.gcd(&(&shared * &shared));
    }
    coprime_factors([rest]).into_iter().map(BigInt::from).product::<BigInt>() * divisor
}

impl Vanishing {
    /// A power of the divisor that the number in the scale divides.
    pub fn exponent(&self) -> u64 {
        let mut exponent = 1;
        let mut power = &self.divisor % &self.scale.number;
        while power != BigInt::ZERO {
            power = &power * &power % &self.scale.number;
            exponent *= 2;
        }
        exponent
    }
}

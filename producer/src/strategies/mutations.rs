//! Changes to a certificate. Many leave all its arithmetic right, and falsify only the claim.

use fastrand::Rng;
use num_bigint::BigInt;
use sigcert_format::{
    Bound, Certificate, Confluence, Derivation, Dimension, Fact, Integers, ModuleOrder, Multiple,
    Representations, Side,
};
use std::fmt;

/// A change gives `None` where the certificate has nothing for it to act on.
type Change = fn(&mut Certificate, &mut Rng) -> Option<()>;

const CHANGES: &[(&str, Change)] = &[
    ("drop a pair", drop_pair),
    ("drop the last pair", drop_last_pair),
    ("list another fact as a pair", add_pair),
    ("raise the bound", raise_bound),
    ("move the bound", move_bound),
    ("change the module order", change_module_order),
    ("move a signature", move_signature),
    ("strip the representations", strip_representations),
    ("declare other representations", declare_representations),
    ("change a coefficient", change_coefficient),
    ("move a term", move_term),
    ("change a multiplier", change_multiplier),
    ("move a step", move_step),
    ("swap two steps", swap_steps),
    ("change a generator", change_generator),
    ("add a generator", add_generator),
    ("change the order or the side", change_setting),
    ("change the basis", change_basis),
    ("claim more confluence", claim_confluence),
    ("change the dimension", change_dimension),
    ("change the Hilbert series", change_hilbert),
    ("change a query", change_query),
];

/// One change, which can be applied to any certificate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mutation {
    kind: usize,
    seed: u64,
}

impl fmt::Debug for Mutation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} ({})", CHANGES[self.kind].0, self.seed)
    }
}

impl Mutation {
    /// The mutation that a fuzzer's bytes stand for. The first picks the kind.
    pub fn from_bytes([kind, a, b, c]: [u8; 4]) -> Self {
        Self {
            kind: usize::from(kind) % CHANGES.len(),
            seed: u32::from_le_bytes([a, b, c, 0]).into(),
        }
    }

    /// Makes the change; or the next kind of change, where this one has nothing to act on.
    pub fn apply(self, certificate: &mut Certificate) {
        let random = &mut Rng::with_seed(self.seed);
        // A false claim is then less often given away by an answer that depends on it.
        if random.bool() {
            (certificate.dimension, certificate.hilbert, certificate.queries) = Default::default();
        }
        let mut changes = CHANGES.iter().cycle().skip(self.kind).take(CHANGES.len());
        changes.find_map(|change| change.1(certificate, random));
    }
}

pub(super) fn pick<'a, T>(items: &'a mut [T], random: &mut Rng) -> Option<&'a mut T> {
    random.choice(items)
}

fn nudge(number: &mut u32, random: &mut Rng) {
    *number = number.saturating_add_signed([-2, -1, 1, 2][random.usize(..4)]);
}

fn nudge_multiple(at: &mut Multiple, random: &mut Rng) {
    match random.u8(..4) {
        0 => nudge(&mut at.left, random),
        1 => nudge(&mut at.source, random),
        2 => nudge(&mut at.right, random),
        _ => std::mem::swap(&mut at.left, &mut at.right),
    }
}

fn nudge_integer(value: &mut BigInt, random: &mut Rng) {
    *value = match random.u8(..5) {
        0 => BigInt::ZERO,
        1 => -&*value,
        2 => &*value + 1,
        // These vanish in a machine word or a digit.
        3 => &*value + (BigInt::from(1) << 48),
        _ => &*value + (BigInt::from(1) << 128),
    };
}

fn nudge_one_of(list: &mut Integers, random: &mut Rng) -> Option<()> {
    let mut values: Vec<_> = list.values().collect();
    nudge_integer(pick(&mut values, random)?, random);
    *list = values.into_iter().collect();
    Some(())
}

pub(super) fn any_fact<'a>(
    certificate: &'a mut Certificate,
    random: &mut Rng,
) -> Option<&'a mut Fact> {
    let remainders = certificate.queries.iter_mut().map(|query| &mut query.remainder);
    random.choice(certificate.facts.iter_mut().chain(remainders).collect::<Vec<_>>())
}

pub(super) fn any_derivation<'a>(
    certificate: &'a mut Certificate,
    random: &mut Rng,
) -> Option<&'a mut Derivation> {
    any_fact(certificate, random)?.derivation.as_mut()
}

/// Renumbers the sources that steps cite.
fn renumber(certificate: &mut Certificate, number: impl Fn(u32) -> u32) {
    let remainders = certificate.queries.iter_mut().map(|query| &mut query.remainder);
    let derivations =
        certificate.facts.iter_mut().chain(remainders).flat_map(|fact| &mut fact.derivation);
    derivations
        .flat_map(|derivation| &mut derivation.steps)
        .for_each(|step| step.source = number(step.source));
}

/// A pair with a derivation stays as a lemma, so that what cites it still adds up.
fn unlist(certificate: &mut Certificate, index: usize) -> Option<()> {
    let claim = certificate.signature_basis.as_mut()?;
    let pair = claim.pairs.remove(index);
    if certificate.facts.get(pair as usize)?.derivation.is_none() {
        certificate.facts.remove(pair as usize);
        certificate.basis.retain(|&fact| fact != pair);
        let listed = claim.pairs.iter_mut().chain(&mut certificate.basis);
        listed.for_each(|fact| *fact -= u32::from(*fact > pair));
        let source = pair + certificate.problem.generators.len() as u32;
        renumber(certificate, |cited| cited - u32::from(cited > source));
    }
    Some(())
}

fn drop_pair(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    unlist(certificate, random.choice(0..certificate.signature_basis.as_ref()?.pairs.len())?)
}

fn drop_last_pair(certificate: &mut Certificate, _: &mut Rng) -> Option<()> {
    unlist(certificate, certificate.signature_basis.as_ref()?.pairs.len().checked_sub(1)?)
}

fn add_pair(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let copy = pick(&mut certificate.facts, random)?.clone();
    certificate.signature_basis.as_mut()?.pairs.push(certificate.facts.len() as u32);
    certificate.facts.push(copy);
    Some(())
}

fn raise_bound(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let bound = &mut certificate.signature_basis.as_mut()?.bound;
    let degree = if let Bound::Degree(degree) = *bound { degree } else { random.u64(..5) };
    *bound = Bound::Degree(degree.saturating_add(1));
    Some(())
}

fn move_bound(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let mut signature = pick(&mut certificate.facts, random)?.signature?;
    nudge_multiple(&mut signature, random);
    let bound =
        if random.bool() { Bound::Below(signature) } else { Bound::Degree(random.u64(..6)) };
    certificate.signature_basis.as_mut()?.bound = bound;
    Some(())
}

fn change_module_order(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let order = &mut certificate.signature_basis.as_mut()?.module_order;
    *order = ModuleOrder::NAMES[(*order as usize + random.usize(1..3)) % 3].0;
    Some(())
}

fn move_signature(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    pick(&mut certificate.facts, random)?.signature.as_mut().map(|at| nudge_multiple(at, random))
}

fn strip_representations(certificate: &mut Certificate, _: &mut Rng) -> Option<()> {
    let claim = certificate.signature_basis.as_mut()?;
    claim.representations = Representations::None;
    for &pair in &claim.pairs {
        certificate.facts.get_mut(pair as usize)?.derivation = None;
    }
    Some(())
}

fn declare_representations(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let kind = &mut certificate.signature_basis.as_mut()?.representations;
    *kind = Representations::NAMES[(*kind as usize + random.usize(1..3)) % 3].0;
    Some(())
}

fn change_coefficient(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    nudge_one_of(&mut any_fact(certificate, random)?.coefficients, random)
}

fn move_term(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let words = &mut any_fact(certificate, random)?.words;
    nudge(pick(words, random)?, random);
    words.sort_by(|a, b| b.cmp(a));
    Some(())
}

fn change_multiplier(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let derivation = any_derivation(certificate, random)?;
    match random.u8(..4) {
        0 => nudge_integer(&mut derivation.scale, random),
        1 => *derivation = Derivation { scale: random.u8(..2).into(), ..Derivation::default() },
        _ => nudge_one_of(&mut derivation.multipliers, random)?,
    }
    Some(())
}

fn move_step(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    pick(&mut any_derivation(certificate, random)?.steps, random)
        .map(|at| nudge_multiple(at, random))
}

fn swap_steps(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let Derivation { steps, multipliers, .. } = any_derivation(certificate, random)?;
    let mut values: Vec<_> = multipliers.values().collect();
    let later = random.choice(1..steps.len().min(values.len()))?;
    steps.swap(later - 1, later);
    values.swap(later - 1, later);
    *multipliers = values.into_iter().collect();
    Some(())
}

fn change_generator(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let generator = pick(&mut certificate.problem.generators, random)?;
    match random.u8(..3) {
        0 => drop(generator.pop_first()?),
        1 => *random.choice(generator.values_mut())? *= BigInt::from(2),
        _ => generator.values_mut().for_each(|value| *value *= BigInt::from(-3)),
    }
    Some(())
}

/// All derivations stay right, but the ideal may grow.
fn add_generator(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let (words, problem) = (&certificate.words, &mut certificate.problem);
    let mut word = words.get(random.choice(0..words.count())? as u32).to_vec();
    word.retain(|&letter| Some(letter) != problem.tag());
    let first_fact = problem.generators.len() as u32;
    problem.generators.push([(word, BigInt::from(1).into())].into());
    renumber(certificate, |cited| cited.saturating_add((cited >= first_fact).into()));
    Some(())
}

fn change_setting(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let problem = &mut certificate.problem;
    match random.u8(..4) {
        0 => problem.side = Side::NAMES[(problem.side as usize + random.usize(1..3)) % 3].0,
        1 if problem.blocks.len() > 1 => problem.blocks = vec![problem.variables.len() as u32],
        1 => problem.blocks = vec![1; problem.variables.len()],
        2 => problem.weights.iter_mut().for_each(|weight| *weight = weight.saturating_mul(2)),
        _ => nudge(pick(&mut problem.weights, random)?, random),
    }
    Some(())
}

fn change_basis(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let basis = &mut certificate.basis;
    match random.u8(..4) {
        0 => nudge(pick(basis, random)?, random),
        1 => basis.push(random.choice(0..certificate.facts.len())? as u32),
        _ => drop(basis.remove(random.choice(0..basis.len())?)),
    }
    Some(())
}

fn claim_confluence(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    certificate.confluence = match certificate.confluence {
        Confluence::Complete => return None,
        _ if random.bool() => Confluence::Complete,
        Confluence::UpTo(degree) => Confluence::UpTo(degree.saturating_add(1)),
        Confluence::Unclaimed => Confluence::UpTo(random.u64(..7)),
    };
    Some(())
}

fn change_dimension(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    certificate.dimension = match &certificate.dimension {
        Dimension::Finite(count) if random.bool() => Dimension::Finite(count + 1u8),
        Dimension::Finite(_) | Dimension::Unknown if random.bool() => Dimension::Infinite,
        _ => Dimension::Finite(random.u8(..8).into()),
    };
    Some(())
}

fn change_hilbert(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let hilbert = &mut certificate.hilbert;
    if random.bool() {
        *pick(hilbert, random)? += 1u8;
    } else {
        hilbert.push(hilbert.last().map_or(1u8.into(), |last| last * random.u8(..3)));
    }
    Some(())
}

fn change_query(certificate: &mut Certificate, random: &mut Rng) -> Option<()> {
    let query = pick(&mut certificate.queries, random)?;
    match random.u8(..4) {
        0 => nudge_integer(&mut query.multiplier, random),
        1 => drop(query.polynomial.pop_last()?),
        _ => query.member = Some(query.member.map_or(random.bool(), |member| !member)),
    }
    Some(())
}

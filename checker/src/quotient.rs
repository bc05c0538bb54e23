//! The dimension and the Hilbert series, by counting the paths that meet no leading word.

use crate::Extent;
use crate::automaton::Automaton;
use crate::context::Context;
use crate::failure::{Checked, Condition};
use foldhash::HashMap;
use num_bigint::BigUint;
use sigcert_format::{Dimension, Side};

struct NormalWords<'a> {
    cx: &'a Context<'a>,
    leads: Automaton,
    /// The state of the empty word, unless that word is reducible.
    start: Option<usize>,
}

pub fn check(cx: &Context, extent: Extent) -> Checked {
    let (certificate, place) = (cx.certificate, || "the quotient".into());
    // Reading a left ideal's words backwards puts the tag first, as a right ideal has it.
    let patterns = certificate.basis.iter().map(|&fact| {
        let mut lead = cx.lead(cx.source_of_fact(fact)).to_vec();
        if certificate.problem.side == Side::Left {
            lead.reverse();
        }
        (0, lead)
    });
    let leads = Automaton::new(cx, patterns)?;
    let start = certificate.problem.tag().map_or(0, |tag| leads.step(0, tag));
    let start = Some(start).filter(|&state| leads.states[state].endings.is_empty());
    let words = NormalWords { cx, leads, start };

    let claimed = &certificate.dimension;
    let unclaimed = *claimed == Dimension::Unknown;
    Condition::Dimension
        .unless(unclaimed || extent == Extent::Complete && *claimed == words.dimension()?, place)?;
    let proved = match extent {
        Extent::Complete => true,
        Extent::UpToDegree(top) => certificate.hilbert.len() as u64 <= top.saturating_add(1),
        Extent::Partial => certificate.hilbert.is_empty(),
    };
    Condition::Hilbert
        .unless(proved && certificate.hilbert == words.count(certificate.hilbert.len())?, place)
}

impl NormalWords<'_> {
    /// The states that one more letter leads to within the normal words, each with its weight.
    fn successors(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        let weights = self.cx.certificate.problem.weights.iter().zip(0..);
        let moves =
            weights.map(move |(&weight, letter)| (self.leads.step(state, letter), weight as usize));
        moves.filter(|&(next, _)| self.leads.states[next].endings.is_empty())
    }

    /// Searches depth first. Meeting a state again while it is open is a cycle.
    fn dimension(&self) -> Checked<Dimension> {
        let Some(start) = self.start else { return Ok(Dimension::Finite(BigUint::ZERO)) };
        let mut continuations: Vec<Option<BigUint>> = vec![None; self.leads.states.len()];
        let (mut entered, mut bytes) = (vec![false; continuations.len()], 0);
        let mut path = vec![(start, self.successors(start))];
        while let Some((state, untried)) = path.last_mut() {
            entered[*state] = true;
            match untried.find(|&(next, _)| continuations[next].is_none()) {
                Some((next, _)) if entered[next] => return Ok(Dimension::Infinite),
                Some((next, _)) => path.push((next, self.successors(next))),
                None => {
                    let longer = self
                        .successors(*state)
                        .filter_map(|(next, _)| continuations[next].as_ref());
                    let count = longer.sum::<BigUint>() + 1u8;
                    bytes += count.bits() / 8;
                    self.cx.hold(bytes)?;
                    self.cx.spend(self.cx.order.weights.len() as u64 * (10 + count.bits() / 64))?;
                    continuations[*state] = Some(count);
                    path.pop();
                }
            }
        }
        Ok(Dimension::Finite(continuations[start].take().unwrap_or_default()))
    }

    /// The numbers of normal words of the first `degrees` degrees.
    fn count(&self, degrees: usize) -> Checked<Vec<BigUint>> {
        let mut by_state = vec![HashMap::<usize, BigUint>::default(); degrees];
        by_state
            .iter_mut()
            .take(1)
            .for_each(|empty_word| empty_word.extend(self.start.zip(Some(1u8.into()))));
        let (mut counts, mut waiting, mut bytes) = (Vec::new(), 1, 0);
        for degree in 0..degrees {
            let level = std::mem::take(&mut by_state[degree]);
            let total: BigUint = level.values().sum();
            bytes += total.bits() / 8;
            for (&state, count) in &level {
                self.cx.spend(self.cx.order.weights.len() as u64 * (40 + count.bits() / 64))?;
                for (next, weight) in self.successors(state) {
                    let Some(later) = by_state.get_mut(degree + weight) else { continue };
                    waiting += u64::from(!later.contains_key(&next));
                    *later.entry(next).or_default() += count;
                }
                self.cx.hold(bytes + waiting * (96 + total.bits() / 8))?;
            }
            waiting -= level.len() as u64;
            counts.push(total);
        }
        Ok(counts)
    }
}

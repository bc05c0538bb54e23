//! Picks the module order by running all three through the low degrees.
//!
//! The judge is counted work, which does not depend on the machine, the threads or a lucky prime.

use super::engine::Engine;
use crate::algebra::words::Monomial;
use crate::engine::search::setting::{Halt, Setting};
use sigcert_format::ModuleOrder::{Dopot, Dotop, Schreyer};

/// So little work says nothing about an order.
const SLACK: u64 = 20_000;
/// What the losers may cost, as a share of the work that the winner is expected to do.
const LOSERS_SHARE: f64 = 0.2;
/// While the work is small, an order may do this many times the leader's, and still catch up.
const EARLY_LAG: u64 = 3;
/// Later it may do half as much again as the leader, and this much more: a few milliseconds.
const LATE_SLACK: u64 = 25 * SLACK;
/// Growth over more degrees than this is not worth working out: the losers are affordable or never.
const MOST_DEGREES_AHEAD: u64 = 1000;

/// The engine that has done the least work when the race ends. Its work is kept.
pub fn winner<W: Monomial>(setting: Setting, top_degree: u64) -> Result<Engine<W>, Halt> {
    let mut leaders_work = Vec::new();
    let engines =
        [Schreyer, Dopot, Dotop].map(|order| Engine::new(setting, order, top_degree, None));
    let mut engines = engines.into_iter().collect::<Result<Vec<_>, _>>()?;
    while let Some(degree) = engines.iter().filter_map(Engine::next_degree).min() {
        engines.truncate(affordable_losers(&leaders_work, top_degree - degree).saturating_add(1));
        if engines.len() == 1 {
            break;
        }
        engines[0].report();
        let mut budget = setting.budget;
        let mut still_in = Vec::new();
        for mut engine in engines {
            let result =
                if engine.next_degree() == Some(degree) { engine.advance(budget) } else { Ok(()) };
            match result {
                Ok(()) => {
                    budget = budget.min(allowance(engine.work()));
                    still_in.push(engine);
                }
                Err(Halt::OverBudget) => {}
                Err(Halt::Stopped) => return Ok(still_in.into_iter().next().unwrap_or(engine)),
                Err(halt) => return Err(halt),
            }
        }
        still_in.retain(|engine| engine.work() <= budget);
        still_in.sort_by_key(Engine::work);
        if still_in.is_empty() {
            return Err(Halt::OverBudget);
        }
        engines = still_in;
        leaders_work.push(engines[0].work());
    }
    Ok(engines.swap_remove(0))
}

/// The work at which an order drops out. A lead may still change hands early, when lagging is cheap.
fn allowance(leaders_work: u64) -> u64 {
    let early = EARLY_LAG * leaders_work + SLACK;
    let late = leaders_work / 2 * 3 + LATE_SLACK;
    early.min(late)
}

/// How many others may run the next degree too, if the work goes on growing as it has.
fn affordable_losers(history: &[u64], degrees_after: u64) -> usize {
    let growth = match *history {
        [.., earlier, _, last] if last > SLACK => (last as f64 / (earlier + 1) as f64).sqrt(),
        _ => return if degrees_after > 1 { usize::MAX } else { 0 },
    };
    let expected = (0..degrees_after.min(MOST_DEGREES_AHEAD)).fold(1.0, |work, _| work * growth);
    (LOSERS_SHARE * expected) as usize
}

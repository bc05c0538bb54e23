//! Picks the module order by running all three through the low degrees.
//!
//! The judge is counted work, which does not depend on the machine, the threads or a lucky prime.

use super::engine::Engine;
use crate::search::{Halt, Setting};
use crate::words::Monomial;
use sigcert_format::ModuleOrder::{Dopot, Dotop, Schreyer};

/// An order drops out when it has done this many times the leader's work, and `SLACK` more.
const LAG: u64 = 3;
const SLACK: u64 = 20_000;

/// The engine that has done the least work when the race ends. Its work is kept.
pub fn winner<W: Monomial>(setting: Setting, top_degree: u64) -> Result<Engine<W>, Halt> {
    // The last degrees take nearly all the work, so a race that ends before them costs little.
    let finish = (top_degree - top_degree / 5).min(top_degree.saturating_sub(2));
    let engines =
        [Schreyer, Dopot, Dotop].map(|order| Engine::new(setting, order, top_degree, None));
    let mut engines = engines.into_iter().collect::<Result<Vec<_>, _>>()?;
    while let Some(degree) = engines.iter().filter_map(Engine::next_degree).min() {
        if engines.len() == 1 || degree > finish {
            break;
        }
        engines[0].report();
        let (mut budget, mut still_in) = (u64::MAX, Vec::new());
        for mut engine in engines {
            let result =
                if engine.next_degree() == Some(degree) { engine.advance(budget) } else { Ok(()) };
            match result {
                Ok(()) => {
                    budget = budget.min(engine.work() * LAG + SLACK);
                    still_in.push(engine);
                }
                Err(Halt::OverBudget) => {}
                Err(Halt::Stopped) => return Ok(still_in.into_iter().next().unwrap_or(engine)),
                Err(halt) => return Err(halt),
            }
        }
        still_in.retain(|engine| engine.work() <= budget);
        still_in.sort_by_key(Engine::work);
        engines = still_in;
    }
    Ok(engines.swap_remove(0))
}

//! Which milestone to prove next, once the goal is out of reach.
//!
//! What a proof costs is known only afterwards. So the milestones are climbed from cheap to dear, in
//! leaps, and the cost of each predicts the next. A failed attempt loses only its time.

use crate::run::control::{Cost, Milestone};
use crate::run::goal::Goal;
use crate::run::timetable::{LAST_CHANCE, WRITING_SHARE};

/// A leap multiplies the search time by at most this, since longer ones predict badly.
const LONGEST_LEAP: f64 = 8.0;
/// A rung on the way to a further one costs at most this share of it, so that all cost a third.
const TRIAL_SHARE: f64 = 0.25;
/// Rungs that are closer than this differ in cost by noise, which must not pass for growth.
const SHORTEST_TELLING_LEAP: f64 = 1.3;
/// Where the cost of proofs grows faster than this power of their searches, the coefficients are
/// exploding. The search then predicts nothing, and the rungs are climbed one by one.
const STEEPEST: f64 = 2.0;
/// Times below this many seconds are mostly noise.
const NOISE: f64 = 0.005;
/// A leap aims to take this share of the time left, so that it may cost half more than predicted.
const AIM: f64 = 0.65;
/// A leap that takes this many times its prediction has met exploding coefficients, and a shorter
/// one is tried. A single step that is predicted to need this many times what is left is not tried.
const MISJUDGED: f64 = 2.5;
/// No leap is given up sooner than this many seconds: a busy machine can stall for as long.
const LEAST_PATIENCE: f64 = 0.1;
/// The promise is the degree that fits half the memory, so a proof that took more has kept it.
const PROMISED_MEMORY_SHARE: f64 = 0.5;
/// A search under a generous bound has wider words and a longer race than one under the right bound,
/// which may therefore get further. So many milestones are guessed beyond the last.
const GUESSES: usize = 24;
/// Each is taken to cost this many times the one before. Only where growth is as gentle as this can
/// many be gained, and steeper growth shows at the first.
const GUESSED_GROWTH: f64 = 1.15;

#[derive(Clone, Copy)]
pub struct Attempt {
    rung: usize,
    /// When to give it up.
    pub seconds: f64,
}

/// The highest rung that is proved.
#[derive(Clone, Copy)]
struct Held {
    rung: usize,
    seconds: f64,
}

pub struct Ladder {
    /// The milestones that may be within reach, by rising degree.
    rungs: Vec<Milestone>,
    /// The rungs from this one on were not reached, but guessed.
    first_guess: usize,
    held: Option<Held>,
    /// The seconds that even the lowest rung takes, as for the queries or a prior certificate.
    overhead: f64,
    /// The power of the search time by which the cost grew on the last leap.
    steepness: f64,
    /// The rungs above the one held at which attempts have failed, highest first.
    setbacks: Vec<usize>,
}

impl Ladder {
    pub fn new(rungs: Vec<Milestone>) -> Self {
        Self {
            first_guess: rungs.len(),
            rungs,
            held: None,
            overhead: 0.0,
            steepness: 1.0,
            setbacks: Vec::new(),
        }
    }

    /// Adds guesses at the milestones that follow the last, below a degree.
    pub fn extend_below(&mut self, end: u64) {
        let [.., before, last] = &self.rungs[..] else { return };
        let Goal::Signatures { degree, order, .. } = last.goal else { return };
        let step = degree - before.goal.degree();
        let mut search_time = last.search_time.max(NOISE);
        let degrees = std::iter::successors(Some(degree), |degree| degree.checked_add(step));
        for degree in degrees.skip(1).take(GUESSES).take_while(|&degree| degree < end) {
            search_time *= GUESSED_GROWTH;
            let goal = Goal::Signatures { degree, below: None, order };
            self.rungs.push(Milestone { goal, search_time });
        }
    }

    /// Starts from a degree that is proved already. All that is known of its cost is its search.
    pub fn start_at(&mut self, degree: u64) {
        let rung = self.rungs.iter().rposition(|rung| rung.goal.degree() <= degree);
        self.held = rung.map(|rung| Held { rung, seconds: self.rungs[rung].search_time });
    }

    pub fn goal(&self, attempt: Attempt) -> Goal {
        self.rungs[attempt.rung].goal.clone()
    }

    /// What to try, given the seconds until the result must be written.
    pub fn next(&self, time_left: f64) -> Option<Attempt> {
        let to_write_held = self.held.map_or(0.0, |held| WRITING_SHARE * held.seconds);
        let seconds = (time_left / (1.0 + WRITING_SHARE)).min(time_left - to_write_held);
        let lowest = self.held.map_or(0, |held| held.rung + 1);
        if lowest >= self.rungs.len() {
            return None;
        }
        let Some(held) = self.held else {
            return Some(Attempt { rung: 0, seconds: seconds.max(LAST_CHANCE) });
        };
        if seconds <= 0.0 {
            return None;
        }
        let rung = self.leap(held, AIM * seconds);
        let predicted = self.predict(held, rung);
        if rung == lowest {
            return (predicted <= MISJUDGED * seconds).then_some(Attempt { rung, seconds });
        }
        Some(Attempt { rung, seconds: seconds.min(MISJUDGED * predicted + LEAST_PATIENCE) })
    }

    /// The next rung on the way to the highest that should take at most `aim` seconds.
    fn leap(&self, held: Held, aim: f64) -> usize {
        let lowest = held.rung + 1;
        if self.steepness > STEEPEST || lowest == self.first_guess {
            return lowest;
        }
        let highest =
            self.setbacks.last().map_or(self.rungs.len() - 1, |&failed| held.rung.midpoint(failed));
        // Where the search is trifling, only the number of rungs tells how far a leap goes.
        let mut highest = highest.min(2 * lowest);
        if lowest < self.first_guess {
            highest = highest.min(self.first_guess - 1);
        }
        let target = (lowest..=highest).rfind(|&rung| self.predict(held, rung) <= aim);
        let mut rung = target.unwrap_or(lowest);
        while rung > lowest && self.search_time(rung) > LONGEST_LEAP * self.search_time(held.rung) {
            let cheaper = TRIAL_SHARE * self.search_time(rung);
            rung = (lowest..rung).rfind(|&low| self.search_time(low) <= cheaper).unwrap_or(lowest);
        }
        rung
    }

    fn search_time(&self, rung: usize) -> f64 {
        self.rungs[rung].search_time.max(NOISE)
    }

    fn beyond_overhead(&self, seconds: f64) -> f64 {
        (seconds - self.overhead).max(NOISE)
    }

    fn predict(&self, held: Held, rung: usize) -> f64 {
        let growth = self.search_time(rung) / self.search_time(held.rung);
        self.overhead
            + self.beyond_overhead(held.seconds) * growth.powf(self.steepness.min(STEEPEST))
    }

    pub fn succeeded(&mut self, Attempt { rung, .. }: Attempt, cost: &Cost) {
        match self.held {
            None => self.overhead = cost.seconds,
            Some(held) => {
                let searches = self.search_time(rung) / self.search_time(held.rung);
                let costs = self.beyond_overhead(cost.seconds) / self.beyond_overhead(held.seconds);
                self.steepness = costs.log(searches.max(SHORTEST_TELLING_LEAP)).max(1.0);
            }
        }
        self.held = Some(Held { rung, seconds: cost.seconds });
        self.setbacks.retain(|&failed| failed > rung);
        if cost.memory_share > PROMISED_MEMORY_SHARE {
            self.rungs.truncate(rung + 1);
        }
    }

    pub fn failed(&mut self, Attempt { rung, .. }: Attempt, cost: &Cost) {
        self.setbacks.push(rung);
        let had_all_the_time = rung == self.held.map_or(0, |held| held.rung + 1);
        if cost.out_of_memory || had_all_the_time {
            self.rungs.truncate(rung);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::timetable::Timetable;

    /// The search time and the whole time of each degree.
    type Model = fn(f64) -> [f64; 2];

    const MODELS: [(&str, Model); 6] = [
        ("raced", |d| [1e-3 * 1.7f64.powf(d), 2e-4 * 2.4f64.powf(d)]),
        ("steep", |d| [1e-5, 3e-5].map(|unit| unit * 4f64.powf(d))),
        ("gentle", |d| [1e-4, 4e-4].map(|unit| unit * 1.5f64.powf(d))),
        ("cubic", |d| [1e-5, 2e-5].map(|unit| unit * d.powi(3))),
        ("lengthening", |d| [1e-6 * 3f64.powf(d), 2e-6 * 4.5f64.powf(d)]),
        ("exploding", |d| [1e-4 * d, 1e-4 * d + 1e-6 * 3f64.powf(d)]),
    ];

    fn ladder(model: Model, search_end: f64) -> Ladder {
        let milestone = |degree| Milestone {
            goal: Goal::Completion { degree },
            search_time: model(degree as f64)[0],
        };
        Ladder::new((1..300).map(milestone).filter(|rung| rung.search_time <= search_end).collect())
    }

    /// The degree saved, and the time left after writing it. Degrees from `too_large` on do not fit.
    fn climb(mut ladder: Ladder, model: Model, mut left: f64, too_large: u64) -> (u64, f64) {
        let mut saved = 0;
        while let Some(attempt) = ladder.next(left) {
            let degree = ladder.goal(attempt).degree();
            let needed = model(degree as f64)[1];
            let seconds = needed.min(attempt.seconds);
            let cost = Cost { seconds, memory_share: 0.0, out_of_memory: degree >= too_large };
            left -= seconds;
            if needed > attempt.seconds || cost.out_of_memory {
                ladder.failed(attempt, &cost);
            } else {
                ladder.succeeded(attempt, &cost);
                saved = degree;
            }
        }
        (saved, left - WRITING_SHARE * model(saved as f64)[1])
    }

    #[test]
    fn what_a_quarter_of_the_limit_would_prove_is_saved_in_time() {
        for (name, model) in MODELS {
            for limit in (0..60).map(|step| 1.15f64.powi(step)) {
                let times = Timetable::for_limit(limit);
                let ladder = ladder(model, times.search);
                let fits =
                    |&degree: &u64| model(degree as f64)[1] * (1.0 + WRITING_SHARE) <= limit / 4.0;
                let promised = (1..300).rfind(fits).unwrap();
                let (saved, left) = climb(ladder, model, times.end - times.goal, u64::MAX);
                assert!(saved >= promised, "{name} in {limit} s: {saved} for {promised}");
                assert!(left >= -1e-9, "{name} in {limit} s: {left} s left");
            }
        }
    }

    #[test]
    fn the_lowest_rung_is_tried_even_when_no_time_is_left() {
        let (_, model) = MODELS[0];
        assert_eq!(climb(ladder(model, 1.0), model, -0.5, u64::MAX).0, 1);
    }

    #[test]
    fn the_highest_degree_that_fits_the_memory_is_found() {
        for (name, model) in MODELS {
            for too_large in 1..12 {
                let (saved, _) = climb(ladder(model, 1e3), model, f64::INFINITY, too_large);
                assert_eq!(saved, too_large - 1, "{name}");
            }
        }
    }
}

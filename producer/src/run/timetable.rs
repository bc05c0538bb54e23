//! How a time limit T is shared out, so that the command ends within 1.2·T + 1 s and saves at least
//! what a run with the right bound would prove in T/4.

/// The search gets twice what the promised degree can need, and a little more.
const SEARCH_SHARE: f64 = 0.55;
/// The attempt at the goal leaves T/2: the promised T/4, the trials that find it, and writing.
const GOAL_SHARE: f64 = 0.7;
const END_SHARE: f64 = 1.2;
/// Of the extra second, this much goes to the goal, so that short runs are not cut needlessly.
const GOAL_SECONDS: f64 = 0.3;
/// The rest of that second is for starting and ending the process.
const END_SECONDS: f64 = 0.75;
/// A stall can use up a short limit. The lowest degree then still gets this many seconds, as a late
/// result is better than none.
pub const LAST_CHANCE: f64 = 0.25;
/// Writing a certificate, or freeing an aborted attempt, takes up to this share of the time that
/// went into it.
pub const WRITING_SHARE: f64 = 0.15;

/// The seconds from the start at which each part of a run ends.
#[derive(Clone, Copy)]
pub struct Timetable {
    pub search: f64,
    /// The attempt at the goal, or at the milestone where its search stopped.
    pub goal: f64,
    /// Everything, writing included.
    pub end: f64,
}

impl Timetable {
    pub const ENDLESS: Self =
        Self { search: f64::INFINITY, goal: f64::INFINITY, end: f64::INFINITY };

    pub fn for_limit(limit: f64) -> Self {
        Self {
            search: (SEARCH_SHARE * limit + GOAL_SECONDS).min(limit),
            goal: GOAL_SHARE * limit + GOAL_SECONDS,
            end: END_SHARE * limit + END_SECONDS,
        }
    }

    /// The same with nothing later than so many seconds, unless they are too few for anything.
    pub fn within(self, seconds: f64) -> Self {
        let cut = |time: f64| time.min(seconds.max(LAST_CHANCE));
        Self { search: cut(self.search), goal: cut(self.goal), end: cut(self.end) }
    }

    /// The search ends now, and the rest gets what it would under a limit of the time so far.
    pub fn interrupted_at(self, now: f64) -> Self {
        let limited = Self::for_limit(now);
        let delay = (1.0 - SEARCH_SHARE) * now;
        Self {
            search: self.search.min(now),
            goal: self.goal.min(limited.goal + delay),
            end: self.end.min(limited.end + delay),
        }
    }

    /// The end of work that has nothing to fall back on.
    pub fn all_or_nothing(self) -> f64 {
        self.end / (1.0 + WRITING_SHARE)
    }
}

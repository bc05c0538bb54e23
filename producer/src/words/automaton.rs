//! Finds a fixed set of distinct words inside others, and their overlaps (Aho–Corasick).

use sigcert_format::Letter;

const NONE: u32 = u32::MAX;

pub struct Automaton {
    letters: usize,
    next: Vec<u32>,
    /// For each state, the longest suffix of it, itself included, that is a pattern.
    longest_match: Vec<u32>,
    /// For each state, its longest proper suffix that is a state.
    link: Vec<u32>,
    depth: Vec<u32>,
    pattern: Vec<u32>,
    /// The patterns that go on beyond state `s` are `beyond[beyond_start[s]..beyond_start[s + 1]]`.
    beyond: Vec<u32>,
    beyond_start: Vec<usize>,
}

/// The pattern numbered `rule`, at `start..end` of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Match {
    pub rule: u32,
    pub start: u32,
    pub end: u32,
}

impl Automaton {
    /// The patterns come with rising numbers.
    pub fn new<'w>(letters: usize, patterns: impl Iterator<Item = (u32, &'w [Letter])>) -> Self {
        let (mut next, mut depth, mut pattern) = (vec![0; letters], vec![0], vec![NONE]);
        let mut passes = Vec::new();
        for (rule, word) in patterns {
            let mut state = 0;
            for &letter in word {
                passes.push((state as u32, rule));
                let edge = state * letters + usize::from(letter);
                if next[edge] == 0 {
                    next[edge] = depth.len() as u32;
                    next.resize(next.len() + letters, 0);
                    depth.push(depth[state] + 1);
                    pattern.push(NONE);
                }
                state = next[edge] as usize;
            }
            pattern[state] = rule;
        }
        let (beyond, beyond_start) = group_by_state(&passes, depth.len());
        let (link, longest_match) = (vec![0; depth.len()], vec![NONE; depth.len()]);
        let mut automaton =
            Self { letters, next, longest_match, link, depth, pattern, beyond, beyond_start };
        automaton.link_suffixes();
        automaton
    }

    fn link_suffixes(&mut self) {
        let (mut order, mut done) = (vec![0], 0);
        while let Some(&state) = order.get(done) {
            done += 1;
            let link = self.link[state] as usize;
            let own = self.pattern[state] != NONE;
            self.longest_match[state] = if own { state as u32 } else { self.longest_match[link] };
            for letter in 0..self.letters {
                let through_link =
                    if state == 0 { 0 } else { self.next[link * self.letters + letter] };
                let edge = &mut self.next[state * self.letters + letter];
                if *edge == 0 {
                    *edge = through_link;
                } else {
                    self.link[*edge as usize] = through_link;
                    order.push(*edge as usize);
                }
            }
        }
    }

    pub fn state_count(&self) -> usize {
        self.depth.len()
    }

    /// A measure of the work that building this took.
    pub fn size(&self) -> u64 {
        (self.next.len() / 4 + self.beyond.len()) as u64
    }

    #[inline(always)]
    pub fn step(&self, state: u32, letter: Letter) -> u32 {
        self.next[(state as usize).wrapping_mul(self.letters).wrapping_add(letter.into())]
    }

    pub fn ends_in_match(&self, state: u32) -> bool {
        self.longest_match[state as usize] != NONE
    }

    /// Calls `visit` on the matches from left to right, until it gives a value.
    #[inline(always)]
    pub fn find_map<T>(
        &self,
        word: &[Letter],
        mut visit: impl FnMut(Match) -> Option<T>,
    ) -> Option<T> {
        let (mut state, mut end) = (0, 0u32);
        loop {
            let mut found = self.longest_match[state as usize];
            while found != NONE {
                let at = found as usize;
                let start = end.wrapping_sub(self.depth[at]);
                if let Some(value) = visit(Match { rule: self.pattern[at], start, end }) {
                    return Some(value);
                }
                found = if at == 0 { NONE } else { self.longest_match[self.link[at] as usize] };
            }
            state = self.step(state, *word.get(end as usize)?);
            end = end.wrapping_add(1);
        }
    }

    #[inline(always)]
    pub fn for_each(&self, word: &[Letter], mut visit: impl FnMut(Match)) {
        self.find_map(word, |found| {
            visit(found);
            None::<()>
        });
    }

    /// Whether the word, which is pattern `rule`, holds another pattern.
    pub fn holds_other(&self, word: &[Letter], rule: u32) -> bool {
        self.find_map(word, |found| (found.rule != rule).then_some(())).is_some()
    }

    /// The patterns numbered `first` or more that start inside the word and end beyond it, in
    /// groups by where they start.
    pub fn overlaps(&self, word: &[Letter], first: u32) -> impl Iterator<Item = (usize, &[u32])> {
        let mut state =
            word.iter().skip(1).fold(0, |state, &letter| self.step(state, letter)) as usize;
        std::iter::from_fn(move || {
            let at = Some(state).filter(|&at| at != 0)?;
            state = self.link[at] as usize;
            let rules = &self.beyond[self.beyond_start[at]..self.beyond_start[at + 1]];
            Some((
                word.len() - self.depth[at] as usize,
                &rules[rules.partition_point(|&rule| rule < first)..],
            ))
        })
    }
}

/// A stable counting sort of the rules by state, and where each state's group starts.
fn group_by_state(passes: &[(u32, u32)], states: usize) -> (Vec<u32>, Vec<usize>) {
    let mut starts = vec![0; states + 1];
    passes.iter().for_each(|&(state, _)| starts[state as usize] += 1);
    (0..states).for_each(|state| starts[state + 1] += starts[state]);
    let mut rules = vec![0; passes.len()];
    for &(state, rule) in passes.iter().rev() {
        starts[state as usize] -= 1;
        rules[starts[state as usize]] = rule;
    }
    (rules, starts)
}

//! Finds a fixed set of distinct words inside others, and their overlaps (Aho–Corasick).

use super::edges::{Edges, NONE};
use sigcert_format::Letter;
use std::sync::OnceLock;

/// A step through a row is several times as fast as one through a map, and worth 512 bytes a state.
const MOST_DENSE_LETTERS: usize = 128;
/// The state of the empty word.
pub const ROOT: u32 = 0;

/// A state is a prefix of a pattern. Reading a word leads to the longest one that ends the word.
pub struct Automaton {
    /// Rows hold every move, and a map only those to children.
    moves: Edges,
    states: Vec<State>,
    /// For each state, the longest suffix of it, itself included, that is a pattern.
    longest_match: Vec<u32>,
    /// The letters of all patterns.
    letter_count: usize,
    extensions: OnceLock<Extensions>,
}

#[derive(Clone, Copy)]
struct State {
    depth: u32,
    pattern: u32,
    /// Its longest proper suffix that is a state.
    link: u32,
    parent: u32,
    letter: Letter,
    first_child: u32,
    next_sibling: u32,
    /// The highest number of a pattern that starts with it.
    newest: u32,
}

/// The patterns that go on beyond state `s` are `rules[starts[s]..starts[s + 1]]`, rising.
struct Extensions {
    rules: Vec<u32>,
    starts: Vec<usize>,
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
        let root = State {
            depth: 0,
            pattern: NONE,
            link: ROOT,
            parent: NONE,
            letter: 0,
            first_child: NONE,
            next_sibling: NONE,
            newest: 0,
        };
        let mut moves = Edges::new(letters, MOST_DENSE_LETTERS);
        moves.grow(1);
        let mut states = vec![root];
        let mut letter_count = 0;
        for (rule, word) in patterns {
            let mut state = ROOT;
            for (&letter, depth) in word.iter().zip(1..) {
                let mut child = moves.get(state, letter.into());
                if child == NONE {
                    child = states.len() as u32;
                    let next_sibling =
                        std::mem::replace(&mut states[state as usize].first_child, child);
                    states.push(State { depth, parent: state, letter, next_sibling, ..root });
                    moves.grow(states.len());
                    moves.set(state, letter.into(), child);
                }
                states[child as usize].newest = rule;
                state = child;
            }
            states[state as usize].pattern = rule;
            letter_count += word.len();
        }
        let longest_match = vec![NONE; states.len()];
        let mut automaton =
            Self { moves, states, longest_match, letter_count, extensions: OnceLock::new() };
        automaton.link_suffixes();
        automaton
    }

    /// Shorter states first, so that each state's link is finished before it.
    fn link_suffixes(&mut self) {
        let mut order = Vec::with_capacity(self.states.len());
        order.push(ROOT);
        for index in 0..self.states.len() {
            let state = order[index];
            let State { parent, letter, pattern, depth, .. } = self.states[state as usize];
            let link = if depth > 1 { self.step(self.link(parent), letter) } else { ROOT };
            self.states[state as usize].link = link;
            self.longest_match[state as usize] =
                if pattern != NONE { state } else { self.longest_match[link as usize] };
            order.extend(self.children(state).map(|(_, child)| child));
            if let Edges::Dense { labels, rows } = &mut self.moves {
                for letter in 0..*labels {
                    let inherited =
                        if state == ROOT { ROOT } else { rows[link as usize * *labels + letter] };
                    let own = &mut rows[state as usize * *labels + letter];
                    *own = if *own == NONE { inherited } else { *own };
                }
            }
        }
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// A measure of the work that building this took.
    pub fn size(&self) -> u64 {
        (self.moves.bytes() / 16 + self.letter_count) as u64
    }

    #[inline(always)]
    pub fn step(&self, state: u32, letter: Letter) -> u32 {
        match &self.moves {
            Edges::Dense { labels, rows } => rows[state as usize * labels + usize::from(letter)],
            Edges::Sparse(_) => self.step_by_links(state, letter),
        }
    }

    #[inline(never)]
    fn step_by_links(&self, mut state: u32, letter: Letter) -> u32 {
        loop {
            match self.moves.get(state, letter.into()) {
                NONE if state == ROOT => return ROOT,
                NONE => state = self.link(state),
                child => return child,
            }
        }
    }

    pub fn link(&self, state: u32) -> u32 {
        self.states[state as usize].link
    }

    pub fn depth(&self, state: u32) -> u32 {
        self.states[state as usize].depth
    }

    pub fn children(&self, state: u32) -> impl Iterator<Item = (Letter, u32)> {
        let mut next = self.states[state as usize].first_child;
        std::iter::from_fn(move || {
            let child = self.states.get(next as usize)?;
            Some((child.letter, std::mem::replace(&mut next, child.next_sibling)))
        })
    }

    #[inline(always)]
    pub fn ends_in_match(&self, state: u32) -> bool {
        self.longest_match[state as usize] != NONE
    }

    /// The longest pattern that ends a state.
    #[inline(always)]
    pub fn ending(&self, state: u32) -> Option<u32> {
        self.states.get(self.longest_match[state as usize] as usize).map(|found| found.pattern)
    }

    /// Calls `visit` on the matches from left to right, until it gives a value.
    #[inline(always)]
    pub fn find_map<T>(
        &self,
        word: &[Letter],
        mut visit: impl FnMut(Match) -> Option<T>,
    ) -> Option<T> {
        let mut state = ROOT;
        let mut end = 0;
        loop {
            let mut found = self.longest_match[state as usize];
            while found != NONE {
                let State { depth, pattern, link, .. } = self.states[found as usize];
                if let Some(value) = visit(Match { rule: pattern, start: end - depth, end }) {
                    return Some(value);
                }
                found = if found == ROOT { NONE } else { self.longest_match[link as usize] };
            }
            state = self.step(state, *word.get(end as usize)?);
            end += 1;
        }
    }

    #[inline(always)]
    pub fn for_each(&self, word: &[Letter], mut visit: impl FnMut(Match)) {
        self.find_map(word, |found| {
            visit(found);
            None::<()>
        });
    }

    pub fn holds_any(&self, word: &[Letter]) -> bool {
        self.find_map(word, Some).is_some()
    }

    /// Whether the word, which is pattern `rule`, holds another pattern.
    pub fn holds_other(&self, word: &[Letter], rule: u32) -> bool {
        self.find_map(word, |found| (found.rule != rule).then_some(())).is_some()
    }

    /// The states of the proper nonempty suffixes of a word, longest first.
    fn suffixes(&self, word: &[Letter]) -> impl Iterator<Item = u32> {
        let longest = word.iter().skip(1).fold(ROOT, |state, &letter| self.step(state, letter));
        let states = std::iter::successors(Some(longest), |&state| Some(self.link(state)));
        states.take_while(|&state| state != ROOT)
    }

    /// The patterns numbered `first` or more that start inside the word and end beyond it, in
    /// groups by where they start.
    pub fn overlaps(&self, word: &[Letter], first: u32) -> impl Iterator<Item = (usize, &[u32])> {
        let Extensions { rules, starts } = self.extensions.get_or_init(|| self.list_extensions());
        self.suffixes(word).map(move |state| {
            let rules = &rules[starts[state as usize]..starts[state as usize + 1]];
            let start = word.len() - self.depth(state) as usize;
            (start, &rules[rules.partition_point(|&rule| rule < first)..])
        })
    }

    /// A counting sort of the patterns by the states that they pass.
    fn list_extensions(&self) -> Extensions {
        let mut patterns: Vec<_> = self.states.iter().filter(|end| end.pattern != NONE).collect();
        patterns.sort_unstable_by_key(|end| std::cmp::Reverse(end.pattern));
        let passed = |end: &State| {
            let parent = |state: u32| Some(state).filter(|&state| state != NONE);
            std::iter::successors(parent(end.parent), move |&at| {
                parent(self.states[at as usize].parent)
            })
        };
        let mut starts = vec![0; self.states.len() + 1];
        patterns.iter().flat_map(|end| passed(end)).for_each(|state| starts[state as usize] += 1);
        (0..self.states.len()).for_each(|state| starts[state + 1] += starts[state]);
        let mut rules = vec![0; self.letter_count];
        for end in patterns {
            for state in passed(end) {
                starts[state as usize] -= 1;
                rules[starts[state as usize]] = end.pattern;
            }
        }
        Extensions { rules, starts }
    }

    /// Visits those overlaps that have no third pattern inside, each by its start and its pattern,
    /// and gives the steps taken. No pattern may hold another. They have at most `longest` letters.
    pub fn each_bare_overlap(
        &self,
        word: &[Letter],
        first: u32,
        longest: usize,
        mut visit: impl FnMut(usize, u32),
    ) -> u64 {
        let mut steps = word.len() as u64;
        let mut open = Vec::new();
        let mut after_word = None;
        for suffix in self.suffixes(word) {
            let start = word.len() - self.depth(suffix) as usize;
            // Beside each prefix of the second pattern is the state of all that was read.
            open.push((suffix, *after_word.get_or_insert(suffix)));
            while let Some((prefix, read)) = open.pop() {
                for (letter, child) in self.children(prefix) {
                    steps += 1;
                    let State { newest, pattern, depth, .. } = self.states[child as usize];
                    if newest < first || start + depth as usize > longest {
                        continue;
                    } else if pattern != NONE {
                        visit(start, pattern);
                        continue;
                    }
                    let read = self.step(read, letter);
                    open.extend((!self.ends_in_match(read)).then_some((child, read)));
                }
            }
        }
        steps
    }
}

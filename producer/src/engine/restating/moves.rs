//! The small changes that lead from one presentation to another.

use crate::algebra::Algebra;
use crate::algebra::restated::{Layout, Variable};
use foldhash::{HashMap, HashSet};
use sigcert_format::{Letter, Polynomial, Word};
use std::ops::Range;

/// More added letters than this seldom help, and each brings overlaps of its own.
const MOST_ADDED: usize = 6;
const LONGEST_NAMED: usize = 6;
const HEAVIEST: u32 = 4;

/// What may be changed.
#[derive(Clone, Copy, PartialEq)]
pub enum Moves {
    /// The order of the variables within each block.
    Order,
    All,
}

pub struct Mover<'a> {
    moves: Moves,
    own: Layout,
    may_reverse: bool,
    has_room: bool,
    /// The words of the algebra's relations that have a part worth naming.
    words: Vec<&'a Word>,
    /// The inverse of each letter that a relation gives one.
    inverses: HashMap<Letter, Letter>,
    random: fastrand::Rng,
}

impl<'a> Mover<'a> {
    pub fn new(algebra: &'a Algebra, moves: Moves) -> Self {
        let problem = algebra.problem();
        let own = Layout::of(algebra);
        let is_of_algebra =
            |word: &Word| word.iter().all(|&it| usize::from(it) < own.variables.len());
        let words = problem.generators.iter().flat_map(Polynomial::keys);
        let inverses = inverses(&problem.generators);
        Self {
            moves,
            may_reverse: algebra.structure().module.is_none(),
            has_room: problem.variables.len() + MOST_ADDED + 1 < Letter::MAX.into(),
            words: words
                .filter(|word| word.len() > 1 && is_of_algebra(word) && !cancels(&inverses, word))
                .collect(),
            inverses,
            random: fastrand::Rng::with_seed(0),
            own,
        }
    }

    /// The candidates that are tried before any random one, the first last.
    pub fn first(&self) -> Vec<Layout> {
        let mut opposite = self.own.clone();
        let blocks = opposite.variables.chunk_by_mut(|_, next| !next.starts_block);
        blocks.for_each(|block| reorder(block, <[_]>::reverse));
        let mut first = vec![self.own.clone(), opposite];
        if self.moves == Moves::All {
            first.push(self.with_inverses_beside(self.own.clone()));
            first.extend(first.clone().into_iter().map(|layout| self.with_levels(layout)));
            let mirrored = first.iter().map(|layout| Layout { reversed: true, ..layout.clone() });
            first.extend(Vec::from_iter(mirrored.filter(|_| self.may_reverse)));
        }
        let mut seen = HashSet::default();
        first.retain(|layout| seen.insert(layout.clone()));
        first.reverse();
        first
    }

    /// One of the best, and more often a better one; or now and then none, to start afresh.
    pub fn choose<'c, T>(&mut self, best: &'c [T]) -> Option<&'c T> {
        let [a, b] = [(); 2].map(|()| self.random.usize(..=best.len()));
        best.get(a.min(b)).filter(|_| self.random.u8(..4) > 0)
    }

    /// A candidate, with its latest leading words, or else the algebra's own layout, changed a little.
    pub fn change(&mut self, parent: Option<(&Layout, &[Word])>) -> Layout {
        let (mut layout, late) =
            parent.map_or((self.own.clone(), &[][..]), |(it, late)| (it.clone(), late));
        loop {
            layout = self.step(layout, late);
            if self.random.u8(..3) > 0 {
                layout.variables[0].starts_block = false;
                layout.wreath &= layout.variables.iter().any(|it| it.starts_block);
                return layout;
            }
        }
    }

    fn step(&mut self, mut layout: Layout, late: &[Word]) -> Layout {
        let kind = if self.moves == Moves::All { self.random.u8(..21) } else { 0 };
        let chosen = self.random.usize(..layout.variables.len());
        match kind {
            0..6 => self.permute(&mut layout, chosen),
            6..9 => self.weigh(&mut layout, chosen),
            9 => layout.reversed ^= self.may_reverse,
            10 => layout = self.with_levels(layout),
            11 | 12 => {
                layout.wreath = true;
                layout.variables[chosen].starts_block ^= true;
            }
            13 => layout.variables.iter_mut().for_each(|it| it.starts_block = false),
            14 => self.drop_letter(&mut layout),
            15 => {
                self.add_letter(&mut layout, late);
                layout = self.with_levels(layout);
            }
            _ => self.add_letter(&mut layout, late),
        }
        layout
    }

    fn permute(&mut self, layout: &mut Layout, from: usize) {
        let range = match self.moves {
            Moves::Order => block_of(layout, from),
            Moves::All => 0..layout.variables.len(),
        };
        let to = self.random.usize(range.clone());
        let run = from.min(to)..from.max(to) + 1;
        let variables = &mut layout.variables;
        match self.random.u8(..6) {
            0 => reorder(&mut variables[run], |run| run.rotate_left(1)),
            1 => reorder(&mut variables[run], |run| run.rotate_right(1)),
            2 => reorder(&mut variables[run], |run| run.swap(0, run.len() - 1)),
            3 => reorder(&mut variables[run], <[_]>::reverse),
            4 => reorder(&mut variables[range], |all| self.random.shuffle(all)),
            _ => reorder(&mut variables[range], |all| {
                self.random.shuffle(all);
                self.put_inverses_beside(all);
            }),
        }
    }

    fn weigh(&mut self, layout: &mut Layout, chosen: usize) {
        let weight = self.random.u32(1..=HEAVIEST);
        let word = layout.variables[chosen].word.clone();
        let inverse = self.inverse(&word).filter(|_| self.random.bool());
        let is_meant = |it: &&mut Variable| it.word == word || Some(&it.word) == inverse.as_ref();
        layout.variables.iter_mut().filter(is_meant).for_each(|it| it.weight = weight);
    }

    /// Names a part of a relation, or of a leading word that came late, and often its inverse too.
    fn add_letter(&mut self, layout: &mut Layout, late: &[Word]) {
        let of_relation = self.random.choice(&self.words).copied();
        let of_basis = self.random.choice(late).filter(|_| self.random.bool());
        let Some(whole) = of_basis.or(of_relation).filter(|it| it.len() > 1) else { return };
        let [a, b] = [(); 2].map(|()| self.random.usize(2..=whole.len().min(LONGEST_NAMED)));
        let start = self.random.usize(..=whole.len() - a.min(b));
        let word = whole[start..start + a.min(b)].to_vec();
        if cancels(&self.inverses, &word) {
            return;
        }
        let inverse = self.inverse(&word).filter(|_| self.random.u8(..4) > 0);
        let count = layout.variables.len();
        let anywhere = self.random.usize(..=count);
        let place = [0, count, anywhere][self.random.usize(..3)];
        let weight = if self.random.bool() { 1 } else { word.len() as u32 };
        for word in inverse.into_iter().chain([word]) {
            let is_of_algebra = word.iter().all(|&it| usize::from(it) < self.own.variables.len());
            let has_room =
                self.has_room && layout.variables.len() < self.own.variables.len() + MOST_ADDED;
            if is_of_algebra && has_room && layout.variables.iter().all(|it| it.word != word) {
                layout.variables.insert(place, Variable { word, weight, starts_block: false });
            }
        }
    }

    fn drop_letter(&mut self, layout: &mut Layout) {
        let added = (0..layout.variables.len()).filter(|&at| layout.variables[at].word.len() > 1);
        if let Some(at) = self.random.choice(Vec::from_iter(added)) {
            layout.variables.remove(at);
        }
    }

    /// The wreath order with a level for each letter, which its inverse shares if it comes next.
    fn with_levels(&self, mut layout: Layout) -> Layout {
        for at in 1..layout.variables.len() {
            let inverse = self.inverse(&layout.variables[at - 1].word);
            layout.variables[at].starts_block =
                inverse.as_ref() != Some(&layout.variables[at].word);
        }
        Layout { wreath: layout.variables.iter().any(|it| it.starts_block), ..layout }
    }

    fn with_inverses_beside(&self, mut layout: Layout) -> Layout {
        reorder(&mut layout.variables, |all| self.put_inverses_beside(all));
        layout
    }

    /// Of a letter and its inverse, the later moves up to the earlier.
    fn put_inverses_beside(&self, variables: &mut [Variable]) {
        let places: HashMap<_, _> =
            variables.iter().map(|it| it.word.clone()).zip(0usize..).collect();
        variables.sort_by_cached_key(|it| {
            let of_inverse = self.inverse(&it.word).and_then(|word| places.get(&word).copied());
            places[&it.word].min(of_inverse.unwrap_or(usize::MAX))
        });
    }

    fn inverse(&self, word: &[Letter]) -> Option<Word> {
        word.iter().rev().map(|letter| self.inverses.get(letter).copied()).collect()
    }
}

/// Changes the order of variables, and leaves the borders of the blocks where they are.
fn reorder(variables: &mut [Variable], change: impl FnOnce(&mut [Variable])) {
    let borders = Vec::from_iter(variables.iter().map(|it| it.starts_block));
    change(variables);
    variables.iter_mut().zip(borders).for_each(|(it, border)| it.starts_block = border);
}

fn block_of(Layout { variables, .. }: &Layout, position: usize) -> Range<usize> {
    let is_border = |&at: &usize| variables[at].starts_block;
    let start = (0..=position).rfind(is_border).unwrap_or(0);
    start..(position + 1..variables.len()).find(is_border).unwrap_or(variables.len())
}

/// Whether a letter of the word is followed by its inverse.
fn cancels(inverses: &HashMap<Letter, Letter>, word: &[Letter]) -> bool {
    word.windows(2).any(|pair| inverses.get(&pair[0]) == Some(&pair[1]))
}

/// From the relations that make a product of two letters a scalar.
fn inverses(relations: &[Polynomial]) -> HashMap<Letter, Letter> {
    let pair = |relation: &Polynomial| match Vec::from_iter(
        relation.keys().take(3).map(Vec::as_slice),
    )[..]
    {
        [[], &[a, b]] => Some([(a, b), (b, a)]),
        _ => None,
    };
    relations.iter().filter_map(pair).flatten().collect()
}

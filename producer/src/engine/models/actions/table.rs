//! A finite action without exponents, and the actions that are built from one.

use foldhash::HashMap;
use sigcert_format::Letter;
use std::hash::Hash;

/// The target of an edge that goes to zero.
pub const ZERO: u32 = u32::MAX;

/// The steps that a cell of an orbit costs: mostly a look-up in a hash table.
const ORBIT_STEPS: u64 = 14;
const ALLOCATION_STEPS: u64 = 400;
/// Points are told apart by their cycles under one random word of each of these lengths.
const PROBE_LENGTHS: [usize; 5] = [1, 2, 3, 5, 8];

pub struct Table {
    pub points: usize,
    pub letters: usize,
    /// A row for each point.
    pub targets: Vec<u32>,
}

impl Table {
    pub fn trivial(letters: usize) -> Self {
        Self { points: 1, letters, targets: vec![0; letters] }
    }

    pub fn cells(&self) -> usize {
        self.targets.len()
    }

    pub fn cell(&self, point: u32, letter: Letter) -> usize {
        point as usize * self.letters + usize::from(letter)
    }

    pub fn alphabet(&self) -> impl Iterator<Item = Letter> + use<> {
        (0..self.letters).map(|letter| letter as Letter)
    }

    pub fn target(&self, point: u32, letter: Letter) -> Option<u32> {
        let target = *self.targets.get(self.cell(point, letter))?;
        (target != ZERO && usize::from(letter) < self.letters).then_some(target)
    }

    /// The action on all that `start` reaches, numbered breadth first, unless it has too many points.
    fn orbit<State: Copy + Eq + Hash>(
        &self,
        start: State,
        most_points: usize,
        steps: &mut u64,
        act: impl Fn(State, Letter) -> Option<State>,
    ) -> Option<Self> {
        let mut states = vec![start];
        let mut numbers = HashMap::from_iter([(start, 0)]);
        let mut targets = Vec::new();
        let mut points = 0;
        while points < states.len() && states.len() <= most_points {
            for letter in self.alphabet() {
                targets.push(act(states[points], letter).map_or(ZERO, |image| {
                    *numbers.entry(image).or_insert_with(|| {
                        states.push(image);
                        states.len() as u32 - 1
                    })
                }));
            }
            points += 1;
        }
        *steps += ALLOCATION_STEPS + ORBIT_STEPS * (targets.len() + 2 * states.len()) as u64;
        (points == states.len()).then_some(Self { points, letters: self.letters, targets })
    }

    /// The orbit of the pair of point 0 and a point of `other`.
    pub fn pairs(&self, other: &Self, point: u32, most: usize, steps: &mut u64) -> Option<Self> {
        self.orbit((Some(0), Some(point)), most, steps, |(first, second), letter| {
            let first = first.and_then(|first| self.target(first, letter));
            let second = second.and_then(|second| other.target(second, letter));
            first.or(second).map(|_| (first, second))
        })
    }

    /// The action on `sheets` copies of the points, which each edge turns by its shift.
    pub fn cover(&self, shifts: &[u64], sheets: u64, steps: &mut u64) -> Option<Self> {
        self.orbit((0, 0), usize::MAX, steps, |(point, sheet), letter| {
            let target = self.target(point, letter)?;
            Some((target, (sheet + shifts[self.cell(point, letter)]) % sheets))
        })
    }

    /// A hash that does not depend on the numbering of the points other than `root`.
    pub fn fingerprint(&self, root: u32, steps: &mut u64) -> u64 {
        let standard = self.orbit(root, usize::MAX, steps, |at, letter| self.target(at, letter));
        standard.iter().flat_map(|table| &table.targets).fold(0, |hash, &to| mix(hash, to.into()))
    }

    /// A point of a permutation action that seldom depends on the numbering, up to symmetry.
    pub fn distinguished_point(&self, steps: &mut u64) -> u32 {
        if self.letters == 0 {
            return 0;
        }
        let mut random = fastrand::Rng::with_seed(0);
        let mut colours = vec![0; self.points];
        for length in PROBE_LENGTHS {
            let word: Vec<_> = (0..length).map(|_| random.usize(..self.letters) as _).collect();
            self.colour_by_cycles(&word, &mut colours);
            colours = self.colour_by_neighbours(&colours);
            *steps += 150 + (self.points * (3 * length + 10) + 2 * self.cells()) as u64;
        }
        (0..self.points).min_by_key(|&point| colours[point]).unwrap_or(0) as u32
    }

    fn colour_by_cycles(&self, word: &[Letter], colours: &mut [u64]) {
        let image = |point| word.iter().try_fold(point, |at, &letter| self.target(at, letter));
        let mut seen = vec![false; self.points];
        let mut cycle = Vec::new();
        for start in 0..self.points as u32 {
            let walk = std::iter::successors(Some(start), |&point| image(point));
            cycle.clear();
            cycle.extend(walk.take_while(|&at| !std::mem::replace(&mut seen[at as usize], true)));
            for &point in &cycle {
                colours[point as usize] = mix(colours[point as usize], cycle.len() as u64);
            }
        }
    }

    fn colour_by_neighbours(&self, colours: &[u64]) -> Vec<u64> {
        let blend = |(row, &own): (&[u32], &u64)| {
            row.iter().fold(own, |colour, &target| mix(colour, colours[target as usize]))
        };
        self.targets.chunks(self.letters).zip(colours).map(blend).collect()
    }
}

/// A hash that is the same in every run and on every machine.
pub fn mix(hash: u64, value: u64) -> u64 {
    let product =
        (hash.rotate_left(23) ^ value).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}

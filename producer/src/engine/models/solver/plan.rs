//! The random choices that make one attempt differ from the next.

use super::lift::T;
use super::matrix::MAX_DEGREE;
use super::relations::Relations;
use super::schedule::Kind;
use super::shapes::SHAPES;
use super::{Aim, Residues, System};
use fastrand::Rng;
use sigcert_format::{Letter, Word};

/// The most work for one attempt, and how much more for each unit that the relations cost to read.
const BASE_BUDGET: u64 = 1_000_000;
const BUDGET_FACTOR: u64 = 200;
/// The most relations that add their letters to a part of the alphabet.
const MAX_NEARBY: usize = 16;
/// With more letters than this, attempts on all of them are dear, and so they get rarer.
const SMALL_ALPHABET: usize = 24;
const PLAN_WORK: u64 = 200;
const LETTER_WORK: u64 = 4;

/// The values that are guessed beside 0. Halves, thirds and fifths give projections and rotations.
const PALETTES: [&[(i64, u64)]; 7] = [
    &[(1, 1)],
    &[(1, 1)],
    &[(1, 1), (1, 1), (-1, 1)],
    &[(1, 1), (1, 1), (-1, 1)],
    &[(1, 1), (1, 1), (-1, 1), (2, 1)],
    &[(1, 1), (1, 1), (-1, 1), (1, 2), (1, 2), (-1, 2)],
    &[(1, 1), (-1, 1), (2, 1), (-2, 1), (3, 1), (1, 2), (1, 3), (2, 3), (3, 5), (4, 5)],
];

pub struct Plan {
    pub kind: Kind,
    /// The letters in the order in which their entries are guessed. Any other letter is 0.
    pub letters: Vec<usize>,
    /// The cells of a matrix, in the order in which they are guessed.
    pub cells: Vec<usize>,
    /// For each letter, a bit for each cell that is guessed to be 0.
    pub blanks: Vec<u64>,
    /// Whether those cells are 0 from the start.
    pub is_blank_fixed: bool,
    /// How often, out of 100, the first guess for another cell is 0.
    pub zero_percent: u32,
    pub palette: Vec<u64>,
    /// The values that are tried as roots of cubic and quartic equations.
    pub candidates: Vec<u64>,
    pub degree_cap: u32,
    /// Whether equations that are not linear are combined.
    pub combines: bool,
    /// Whether a relation waits, while a letter is guessed, if it has other letters that are open.
    pub defers: bool,
    /// The dead ends after which the attempt is given up.
    pub patience: u32,
    /// Polynomials whose row 0 must vanish.
    pub pins: Vec<Residues>,
    pub rising: Option<(Word, Word)>,
    pub budget: u64,
    /// What the drawing cost.
    pub work: u64,
}

impl Plan {
    pub fn draw(
        system: &System,
        relations: &Relations,
        aim: Aim,
        kind: Kind,
        random: &mut Rng,
    ) -> Self {
        let rising = matches!(aim, Aim::Infinite).then(|| draw_rising(system, kind.size, random));
        let pins = rising.as_ref().map_or_else(Vec::new, |rising| pins(system, rising));
        let query = match aim {
            Aim::Refute(queries) => random.choice(queries).copied(),
            Aim::Infinite => None,
        };
        let mut work = PLAN_WORK + system.letters as u64;
        let needed = pins.iter().chain(query).flatten().map(|term| &term.0);
        let mut letters = draw_letters(relations, needed, random, &mut work);
        order(&mut letters, relations, random);
        work += (LETTER_WORK + (kind.size * kind.size) as u64 / 2) * letters.len() as u64;
        let mut cells: Vec<usize> = (0..kind.size * kind.size).collect();
        if random.bool() {
            random.shuffle(&mut cells);
        }
        let palette = draw_palette(system, rising.is_some(), random);
        Self {
            kind,
            blanks: pick(&SHAPES, random).blanks(relations, &letters, kind.size, random),
            letters,
            cells,
            is_blank_fixed: !kind.is_transposed && random.u32(..3) == 0,
            zero_percent: pick(&[20, 40, 55, 70, 70, 80, 90], random),
            candidates: candidates(system, &palette),
            palette,
            degree_cap: pick(&[1, 1, 1, 2, 2, 2, 2, MAX_DEGREE], random),
            combines: random.bool(),
            defers: random.u32(..4) > 0,
            patience: pick(&[5, 15, 15, 15, 30, 30, 30, 100], random),
            budget: BASE_BUDGET + BUDGET_FACTOR * relations.work,
            work,
            pins,
            rising,
        }
    }
}

fn pick<T: Copy>(options: &[T], random: &mut Rng) -> T {
    options[random.usize(..options.len())]
}

/// The letters of the needed words, with those of all relations or of a few nearby ones.
fn draw_letters<'a>(
    relations: &Relations,
    needed: impl Iterator<Item = &'a Word>,
    random: &mut Rng,
    work: &mut u64,
) -> Vec<usize> {
    let mut is_kept = vec![false; relations.holding.len()];
    for word in needed {
        word.iter().for_each(|&letter| is_kept[usize::from(letter)] = true);
        *work += 1 + word.len() as u64 / 8;
    }
    let kept = |is_kept: &[bool]| -> Vec<usize> {
        (0..is_kept.len()).filter(|&letter| is_kept[letter]).collect()
    };
    if random.usize(..is_kept.len().max(SMALL_ALPHABET)) < SMALL_ALPHABET * 3 / 4 {
        is_kept
            .iter_mut()
            .zip(&relations.frequencies)
            .for_each(|(kept, &count)| *kept |= count > 0);
        return kept(&is_kept);
    }
    let needed = kept(&is_kept);
    for _ in 0..random.usize(..MAX_NEARBY) {
        let relation =
            random.choice(&needed).and_then(|&letter| random.choice(&relations.holding[letter]));
        for &letter in relation.into_iter().flat_map(|&index| &relations.letters[index]) {
            is_kept[letter] = true;
            *work += 1;
        }
    }
    kept(&is_kept)
}

/// Frequent letters tend to determine the others, as do those that the file names first.
fn order(letters: &mut [usize], relations: &Relations, random: &mut Rng) {
    match random.u32(..8) {
        0..3 => {}
        3..7 => letters.sort_by_cached_key(|&letter| {
            std::cmp::Reverse(relations.frequencies[letter] * random.u64(10..20))
        }),
        _ => random.shuffle(letters),
    }
}

fn draw_palette(system: &System, has_t: bool, random: &mut Rng) -> Vec<u64> {
    let field = system.field;
    let residue = |&(numerator, denominator): &(i64, u64)| {
        field.multiply(field.residue(&[numerator]), field.inverse(denominator % field.prime))
    };
    let mut palette: Vec<u64> = pick(&PALETTES, random).iter().map(residue).collect();
    let atom = random.choice(&system.atoms).copied();
    for value in [atom, has_t.then_some(T % field.prime)].into_iter().flatten() {
        if random.u32(..3) == 0 {
            palette.push(pick(&[value, value, field.inverse(value)], random));
        }
    }
    if system.is_own_field && random.u32(..4) == 0 {
        palette.extend([(); 4].map(|()| random.u64(..field.prime)));
    }
    palette.retain(|&value| value != 0);
    palette
}

fn candidates(system: &System, palette: &[u64]) -> Vec<u64> {
    let prime = system.field.prime;
    let values = [1, 2, 3].iter().chain(palette).chain(&system.atoms);
    values.flat_map(|value| [value % prime, (prime - value % prime) % prime]).collect()
}

/// A start and a word. Larger matrices have room for longer cycles.
fn draw_rising(system: &System, size: usize, random: &mut Rng) -> (Word, Word) {
    let acting = system.first_generator.min(system.letters);
    let lengths = [pick(&[0, 0, 1, 2], random), random.usize(1..=size + 1)];
    let [mut start, word] = lengths.map(|length| -> Word {
        (0..length)
            .filter_map(|_| random.choice(0..acting))
            .map(|letter| letter as Letter)
            .collect()
    });
    match random.choice(acting..system.letters) {
        Some(generator) => start.insert(0, generator as Letter),
        None => start.clear(),
    }
    (start, word)
}

/// A change of basis makes the rising vector the first unit vector.
fn pins(system: &System, (start, word): &(Word, Word)) -> Vec<Residues> {
    let prime = system.field.prime;
    let pin = |word: &Word, value| vec![(word.clone(), 1), (Word::new(), prime - value)];
    vec![pin(start, 1), pin(word, T % prime)]
}

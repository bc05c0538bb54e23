//! The equations as the low-index search needs them: with inverses, and as relators where possible.

use super::{Equation, Equations};
use sigcert_format::Letter;

/// A letter or the inverse of one. Letters that are visibly equal share a column.
pub type Column = u32;
/// u = v, or u = 0.
pub type Rule = (Vec<Column>, Option<Vec<Column>>);

/// Scanning every rotation of a relator is quadratic, so a longer one is swept.
const LONGEST_ROTATED: usize = 256;

#[derive(Default)]
pub struct Presentation {
    pub column_of_letter: Vec<Column>,
    /// For each column. Those that have one act as permutations.
    pub inverses: Vec<Option<Column>>,
    /// The short relators, each written twice, so that its rotations are slices.
    pub doubled: Vec<Column>,
    /// For each column, the ranges of `doubled` that are rotations beginning with it.
    pub rotations: Vec<Vec<(usize, usize)>>,
    /// The other equations, which are tried at every point after every choice.
    pub swept: Vec<Rule>,
    pub at_start: Vec<Rule>,
    /// Whether another point can serve as point 0, so that conjugate actions are the same.
    pub is_homogeneous: bool,
}

impl Presentation {
    pub fn new(equations: &Equations) -> Self {
        let mut this = Self::default();
        this.assign_columns(equations);
        this.rotations = vec![Vec::new(); this.inverses.len()];
        for equation in &equations.everywhere {
            match this.relator(equation) {
                Some(relator) => this.add_relator(&relator),
                None => this.swept.push(this.rule(equation)),
            }
        }
        let rule = |equation| match this.relator(equation) {
            Some(relator) => (relator, Some(Vec::new())),
            None => this.rule(equation),
        };
        this.at_start = equations.at_start().iter().map(rule).collect();
        this.is_homogeneous = this.is_group() && equations.at_start.is_none();
        this
    }

    pub fn is_group(&self) -> bool {
        self.inverses.iter().all(Option::is_some)
    }

    fn assign_columns(&mut self, equations: &Equations) {
        let units = units(equations);
        let (partners, squares_to_one) = inverse_pairs(equations);
        for letter in 0..equations.letters {
            let fresh = self.inverses.len() as Column;
            let partner = partners[letter].unwrap_or(letter);
            let earlier = self.column_of_letter.get(partner);
            let shared = earlier.and_then(|&column| self.inverses[column as usize]);
            self.column_of_letter.push(shared.unwrap_or(fresh));
            if shared.is_some() {
                continue;
            } else if squares_to_one[letter] || squares_to_one[partner] {
                self.inverses.push(Some(fresh));
            } else if units[letter] {
                self.inverses.extend([Some(fresh + 1), Some(fresh)]);
            } else {
                self.inverses.push(None);
            }
        }
    }

    fn columns(&self, word: &[Letter]) -> Vec<Column> {
        word.iter().map(|&letter| self.column_of_letter[usize::from(letter)]).collect()
    }

    fn rule(&self, (left, right): &Equation) -> Rule {
        (self.columns(left), right.as_ref().map(|right| self.columns(right)))
    }

    /// u/v, freely reduced, if all of its letters are units.
    fn relator(&self, equation: &Equation) -> Option<Vec<Column>> {
        let (left, right) = self.rule(equation);
        let inverted = right?.into_iter().rev().map(|column| self.inverses[column as usize]);
        let mut relator = Vec::new();
        for column in left.into_iter().map(Some).chain(inverted) {
            let inverse = self.inverses[column? as usize]?;
            if relator.pop_if(|last| *last == inverse).is_none() {
                relator.push(column?);
            }
        }
        Some(relator)
    }

    fn add_relator(&mut self, mut relator: &[Column]) {
        while let [first, inner @ .., last] = relator
            && self.inverses[*first as usize] == Some(*last)
        {
            relator = inner;
        }
        let length = relator.len();
        // No other edge sets off the scan of a single letter.
        if length == 1 || length > LONGEST_ROTATED {
            return self.swept.push((relator.to_vec(), Some(Vec::new())));
        }
        let is_period = |&shift: &usize| {
            length.is_multiple_of(shift) && relator[shift..] == relator[..length - shift]
        };
        let period = (1..length).find(is_period).unwrap_or(length);
        for (start, &column) in (self.doubled.len()..).zip(&relator[..period]) {
            self.rotations[column as usize].push((start, start + length));
        }
        self.doubled.extend(relator.iter().chain(&relator[..period]));
    }
}

/// For each letter, another with which its product is 1, and whether its square is 1.
fn inverse_pairs(equations: &Equations) -> (Vec<Option<usize>>, Vec<bool>) {
    let mut partners = vec![None; equations.letters];
    let mut squares_to_one = vec![false; equations.letters];
    for (left, right) in &equations.everywhere {
        let ((&[a, b], Some([])) | (&[], Some(&[a, b]))) = (&left[..], right.as_deref()) else {
            continue;
        };
        let (a, b) = (usize::from(a), usize::from(b));
        if a == b {
            squares_to_one[a] = true;
        } else if partners[a].is_none() && partners[b].is_none() {
            (partners[a], partners[b]) = (Some(b), Some(a));
        }
    }
    (partners, squares_to_one)
}

/// On finitely many points, every factor of a permutation is one. So if one side of an equation
/// has only units, so has the other.
fn units(equations: &Equations) -> Vec<bool> {
    let both_sides = equations.everywhere.iter().filter_map(|(u, v)| Some([u, v.as_ref()?]));
    let sides: Vec<_> = both_sides.flatten().collect();
    let mut occurrences = vec![Vec::new(); equations.letters];
    for (side, word) in sides.iter().enumerate() {
        word.iter().for_each(|&letter| occurrences[usize::from(letter)].push(side as u32));
    }
    let mut doubtful: Vec<_> = sides.iter().map(|word| word.len()).collect();
    let mut invertible: Vec<_> = (0..sides.len()).filter(|&side| doubtful[side] == 0).collect();
    let mut units = vec![false; equations.letters];
    while let Some(side) = invertible.pop() {
        for letter in sides[side ^ 1].iter().map(|&letter| usize::from(letter)) {
            units[letter] = true;
            for side in std::mem::take(&mut occurrences[letter]) {
                doubtful[side as usize] -= 1;
                invertible.extend((doubtful[side as usize] == 0).then_some(side as usize));
            }
        }
    }
    units
}

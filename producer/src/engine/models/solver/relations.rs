//! What the attempts need to know of the relations: where the letters occur, and which repeat.

use super::{Residues, System};
use foldhash::HashSet;
use foldhash::quality::FixedState;
use std::hash::{BuildHasher, Hasher};

/// What a term costs to index, against the 1 of a letter.
const TERM_WORK: u64 = 8;

pub struct Relations {
    /// For each relation, its letters, once each.
    pub letters: Vec<Vec<usize>>,
    /// For each letter, the relations that hold it.
    pub holding: Vec<Vec<usize>>,
    /// For each letter, how often it occurs.
    pub frequencies: Vec<u64>,
    /// For each letter, whether some relation has no other letter, and more than one term.
    pub is_algebraic: Vec<bool>,
    /// For each relation, whether it follows from an earlier one once adjoints are transposes.
    pub is_mirrored: Vec<bool>,
    pub work: u64,
}

impl Relations {
    pub fn new(system: &System) -> Self {
        let mut relations = Self {
            letters: Vec::new(),
            holding: vec![Vec::new(); system.letters],
            frequencies: vec![0; system.letters],
            is_algebraic: vec![false; system.letters],
            is_mirrored: Vec::new(),
            work: system.letters as u64,
        };
        let mut seen = HashSet::default();
        for relation in &system.relations {
            relations.index(relation);
            let is_mirrored = system.adjoint.is_some() && !is_new(system, relation, &mut seen);
            relations.is_mirrored.push(is_mirrored);
        }
        relations
    }

    fn index(&mut self, relation: &Residues) {
        let index = self.letters.len();
        let mut letters = Vec::new();
        for (word, _) in relation {
            self.work += TERM_WORK + word.len() as u64;
            for letter in word.iter().copied().map(usize::from) {
                self.frequencies[letter] += 1;
                if self.holding[letter].last() != Some(&index) {
                    self.holding[letter].push(index);
                    letters.push(letter);
                }
            }
        }
        if let [letter] = letters[..] {
            self.is_algebraic[letter] |= relation.len() > 1;
        }
        self.letters.push(letters);
    }
}

/// Whether neither the relation nor its adjoint was seen, up to sign.
fn is_new(system: &System, relation: &Residues, seen: &mut HashSet<u64>) -> bool {
    let mut own = 0u64;
    let mut mirrored = [0u64; 2];
    let mut has_adjoint = true;
    for (word, coefficient) in relation {
        let letters = word.iter().copied().map(usize::from);
        has_adjoint &= letters.clone().all(|letter| system.mirror(letter).is_some());
        own = own.wrapping_add(fingerprint(letters.clone(), *coefficient));
        let adjoint = letters.rev().filter_map(|letter| system.mirror(letter));
        for (sum, signed) in
            mirrored.iter_mut().zip([*coefficient, system.field.prime - coefficient])
        {
            *sum = sum.wrapping_add(fingerprint(adjoint.clone(), signed));
        }
    }
    let is_repeated = has_adjoint && mirrored.iter().any(|sum| seen.contains(sum));
    seen.insert(own) && !is_repeated
}

fn fingerprint(letters: impl Iterator<Item = usize>, coefficient: u64) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    hasher.write_u64(coefficient);
    letters.for_each(|letter| hasher.write_usize(letter + 1));
    hasher.finish()
}

//! The ends of the paths in a quiver, in the direction that they compose in and in the other.

use super::marks::{Involution, binomial};
use crate::algebra::field::Field;
use num_rational::BigRational;
use num_traits::One;
use sigcert_format::{Letter, Polynomial, Word};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug)]
pub struct Quiver {
    pub vertices: Vec<Letter>,
    /// The vertices that each arrow has on its left and on its right in a product.
    pub arrows: BTreeMap<Letter, [Letter; 2]>,
    /// The file says in which direction paths compose, or its relations show it.
    pub is_direction_known: bool,
    /// A vertex is named by the number 1, and is not the only one.
    pub has_vertex_one: bool,
}

/// Where a word starts and ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Ends {
    /// The empty word is at every vertex.
    Anywhere,
    Path([Letter; 2]),
    /// It is no path, and so it is 0.
    Broken,
}

impl Ends {
    fn then(self, next: Self) -> Self {
        match (self, next) {
            (Self::Anywhere, other) | (other, Self::Anywhere) => other,
            (Self::Path([left, a]), Self::Path([b, right])) if a == b => Self::Path([left, right]),
            _ => Self::Broken,
        }
    }
}

/// A word's ends as it is read, and as one who composes the other way would read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Route {
    forward: Ends,
    backward: Ends,
    has_vertex: bool,
}

impl Route {
    pub const EMPTY: Self =
        Self { forward: Ends::Anywhere, backward: Ends::Anywhere, has_vertex: false };

    pub fn then(self, next: Self) -> Self {
        Self {
            forward: self.forward.then(next.forward),
            backward: self.backward.then(next.backward),
            has_vertex: self.has_vertex || next.has_vertex,
        }
    }

    pub fn is_broken(self) -> bool {
        self.forward == Ends::Broken
    }

    /// Whether both are paths of arrows, but not between the same vertices.
    pub fn ends_apart_from(self, other: Self) -> bool {
        let has_vertex = self.has_vertex || other.has_vertex;
        matches!((self.forward, other.forward), (Ends::Path(a), Ends::Path(b)) if a != b && !has_vertex)
    }

    pub fn has_vertex(self) -> bool {
        self.has_vertex
    }
}

/// What a polynomial shows of the direction that its writer composes in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Unclear,
    Forward,
    /// One of its products of arrows is a path only if it is read backwards.
    BackwardProduct,
    /// Its terms have the same ends only if they are read backwards.
    BackwardEnds,
}

impl Direction {
    pub fn of(terms: &BTreeSet<Route>) -> Self {
        let forward = |route: &Route| route.forward;
        let backward = |route: &Route| route.backward;
        let has_product = |one: fn(&Route) -> Ends, other: fn(&Route) -> Ends| {
            let mut products = terms.iter().filter(|route| !route.has_vertex);
            products.any(|route| one(route) != Ends::Broken && other(route) == Ends::Broken)
        };
        let paths = || terms.iter().filter(|&&route| route != Route::EMPTY);
        let agree = |ends: fn(&Route) -> Ends| {
            let all: BTreeSet<_> = paths().map(ends).collect();
            paths().count() > 1 && all.len() == 1 && !all.contains(&Ends::Broken)
        };
        if has_product(forward, backward) || agree(forward) && !agree(backward) {
            Self::Forward
        } else if has_product(backward, forward) {
            Self::BackwardProduct
        } else if agree(backward) && !agree(forward) {
            Self::BackwardEnds
        } else {
            Self::Unclear
        }
    }
}

impl Quiver {
    /// Those of an arrow. The adjoint of an arrow goes the other way.
    pub fn ends(&self, letter: Letter, adjoints: &Involution) -> Option<[Letter; 2]> {
        let reversed =
            || self.arrows.get(&adjoints.letter(letter)?).map(|&[left, right]| [right, left]);
        self.arrows.get(&letter).copied().or_else(reversed)
    }

    /// A module's generator is at every vertex.
    pub fn route(&self, word: &[Letter], adjoints: &Involution) -> Route {
        let of_letter = |&letter: &Letter| {
            let arrow = self.ends(letter, adjoints);
            let [left, right] = match arrow {
                Some(ends) => ends,
                None if self.vertices.contains(&letter) => [letter; 2],
                None => return Route::EMPTY,
            };
            let (forward, backward) = (Ends::Path([left, right]), Ends::Path([right, left]));
            Route { forward, backward, has_vertex: arrow.is_none() }
        };
        word.iter().map(of_letter).fold(Route::EMPTY, Route::then)
    }

    pub fn routes<V>(&self, terms: &BTreeMap<Word, V>, adjoints: &Involution) -> BTreeSet<Route> {
        terms.keys().map(|word| self.route(word, adjoints)).collect()
    }

    /// The vertices are orthogonal idempotents with sum 1, and each arrow is fixed by its ends.
    pub fn relations(&self, field: &Field) -> impl Iterator<Item = Polynomial> {
        let mut sum = binomial(field, vec![self.vertices[0]], Word::new());
        sum.extend(self.vertices.iter().map(|&vertex| (vec![vertex], BigRational::one())));
        let products = self.vertices.iter().flat_map(move |&left| {
            self.vertices.iter().map(move |&right| match left == right {
                true => binomial(field, vec![left, left], vec![left]),
                false => Polynomial::from([(vec![left, right], BigRational::one())]),
            })
        });
        let ends = self.arrows.iter().flat_map(|(&arrow, &[left, right])| {
            [vec![left, arrow], vec![arrow, right]].map(|word| binomial(field, word, vec![arrow]))
        });
        std::iter::once(sum).chain(products).chain(ends)
    }

    pub fn renamed(&self, new: &impl Fn(Letter) -> Letter) -> Self {
        let arrows = self.arrows.iter().map(|(&arrow, ends)| (new(arrow), ends.map(new)));
        let vertices = self.vertices.iter().copied().map(new).collect();
        Self { vertices, arrows: arrows.collect(), ..*self }
    }
}

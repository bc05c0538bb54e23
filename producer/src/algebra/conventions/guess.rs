//! The conventions of a problem that comes without its file. They are recognised from the names,
//! together with the relations that a declaration adds.

use super::marks::{INVERSE, Marks, binomial, pairs, unmarked};
use super::quiver::{Direction, Quiver};
use super::{Conjugation, Conventions, Evidence, Object};
use crate::algebra::budget::Budget;
use crate::algebra::combination::Combination;
use crate::algebra::field::Field;
use crate::algebra::presentation::Presentation;
use foldhash::HashMap;
use sigcert_format::{Letter, Polynomial, Problem, Structure, Word};
use std::collections::BTreeMap;

impl Conventions {
    pub fn guessed(Presentation { problem, field, structure, .. }: &Presentation) -> Self {
        let mut guessed = with_marks(problem, field, *structure);
        guessed.quiver = quiver(problem, field, &guessed.marks).filter(|_| problem.tag().is_none());
        if guessed.marks.is_group {
            guessed.object = Object::Group;
        }
        guessed
    }
}

impl Marks {
    pub fn guessed(problem: &Problem, field: &Field, structure: Structure) -> Self {
        with_marks(problem, field, structure).marks
    }
}

/// The inverses, if the last relations are theirs.
fn inverses(problem: &Problem, field: &Field) -> Marks {
    let pairs = pairs(problem, INVERSE);
    let start = problem.generators.len().saturating_sub(2 * pairs.len());
    let marks = Marks::with_inverses(problem, false);
    // The order of the variables may have been changed since.
    let places: HashMap<&Polynomial, usize> = problem.generators[start..].iter().zip(0..).collect();
    let place = |a, b| places.get(&binomial(field, vec![a, b], Word::new()));
    let inverse_is_first = |&[a, b]: &[Letter; 2]| Some(place(b, a)? < place(a, b)?);
    let named_so = problem.variables.iter().filter(|name| unmarked(name, INVERSE).is_some());
    let is_involution = marks.inverses.len() == 2 * named_so.count();
    match pairs.iter().map(inverse_is_first).collect::<Option<Vec<_>>>() {
        Some(firsts) if is_involution => {
            Marks { is_group: !firsts.is_empty() && !firsts.contains(&false), ..marks }
        }
        _ => Marks::default(),
    }
}

/// The inverses; and the adjoints, if the algebra's other relations are followed by theirs. That
/// alone does not show that adjoints were meant: `ab = 1, ba = 1` is such a list.
fn with_marks(problem: &Problem, field: &Field, structure: Structure) -> Conventions {
    // In a one-sided ideal, a relation such as a*b = 1 cannot be used inside a word.
    if problem.tag().is_some() {
        return Conventions::default();
    }
    let without = Conventions { marks: inverses(problem, field), ..Conventions::default() };
    let marks = without.marks.clone().with_adjoints(problem, structure);
    let letters = &marks.adjoints;
    let stated = &problem.generators[..problem.generators.len() - marks.inverses.len()];
    let in_module = structure.generators(problem);
    let is_of_algebra = |it: &&Polynomial| !it.keys().flatten().any(|x| in_module.contains(x));
    let of_algebra: Vec<_> = stated.iter().filter(is_of_algebra).collect();
    let (first, second) = of_algebra.split_at(of_algebra.len() / 2);
    let halves = || first.iter().copied().zip(second.iter().copied());
    let has_mirrored_words = |(a, b): (&Polynomial, &Polynomial)| {
        let is_mirrored = |word: &Word| letters.word(word).is_some_and(|it| b.contains_key(&it));
        a.len() == b.len() && a.keys().all(is_mirrored)
    };
    if first.len() != second.len() || !letters.is_sound() || !halves().all(has_mirrored_words) {
        return without;
    }
    let usual = Conjugation::usual(field);
    let terms: usize = first.iter().map(|relation| relation.len()).sum();
    let budget = &mut Budget::for_terms(field, terms);
    let is_usual = halves().all(|(a, b)| {
        let adjoint = usual.adjoint(&Combination::numbered(a.clone()), letters, budget);
        let written = adjoint.ok().and_then(|it| field.admit(it.into_numbers()).ok());
        written.is_some_and(|it| {
            Combination::numbered(it).equals(field, Combination::numbered(b.clone()))
        })
    });
    // A person would not write a relation twice, but the added adjoints may repeat one.
    let repeats = halves().any(|(a, b)| a == b || is_negative_of(a, b));
    let adjoints = match (letters.moves_a_letter(), repeats) {
        _ if !is_usual && field.parameters().is_empty() => return without,
        (false, false) => return without,
        (true, true) => Evidence::Strong,
        _ => Evidence::Weak,
    };
    let conjugation = if is_usual { usual } else { Conjugation::unknown(field) };
    Conventions { marks, adjoints, conjugation, ..without }
}

fn is_negative_of(a: &Polynomial, b: &Polynomial) -> bool {
    a.iter().all(|(word, value)| b.get(word) == Some(&-value))
}

/// The quiver whose relations stand among those of the problem.
fn quiver(problem: &Problem, field: &Field, marks: &Marks) -> Option<Quiver> {
    let relations = &problem.generators;
    let found = (0..relations.len()).find_map(|at| Some((at, quiver_at(&relations[at..], field)?)));
    let (start, mut quiver) = found?;
    let direction = |it: &Polynomial| Direction::of(&quiver.routes(it, &marks.adjoints));
    quiver.is_direction_known =
        relations[..start].iter().any(|relation| direction(relation) == Direction::Forward);
    let is_named_one =
        |&vertex: &Letter| problem.variables.get(usize::from(vertex)).is_some_and(|it| it == "e1");
    quiver.has_vertex_one = quiver.vertices.iter().any(is_named_one);
    Some(quiver)
}

fn quiver_at(relations: &[Polynomial], field: &Field) -> Option<Quiver> {
    let (sum, rest) = relations.split_first()?;
    let count = sum.len().checked_sub(1).filter(|&count| count > 1)?;
    let (products, rest) = rest.split_at_checked(count.checked_mul(count)?)?;
    let product = |relation: &Polynomial| -> Option<[Letter; 2]> {
        relation.keys().find_map(|word| word[..].try_into().ok())
    };
    let vertices = products[..count].iter().map(|relation| Some(product(relation)?[1]));
    let vertices: Vec<_> = vertices.collect::<Option<_>>()?;
    let arrow = |pair: &[Polynomial]| {
        let ([left, arrow], [_, right]) = (product(&pair[0])?, product(&pair[1])?);
        let fixes = |at: usize, word: Word| pair[at] == binomial(field, word, vec![arrow]);
        let is_arrow = fixes(0, vec![left, arrow]) && fixes(1, vec![arrow, right]);
        (is_arrow && !vertices.contains(&arrow)).then_some((arrow, [left, right]))
    };
    let mut quiver = Quiver {
        vertices: vertices.clone(),
        arrows: BTreeMap::new(),
        is_direction_known: false,
        has_vertex_one: false,
    };
    if !quiver.relations(field).zip(relations).all(|(own, stated)| own == *stated) {
        return None;
    }
    quiver.arrows = rest.chunks_exact(2).map_while(arrow).collect();
    (!quiver.arrows.is_empty()).then_some(quiver)
}

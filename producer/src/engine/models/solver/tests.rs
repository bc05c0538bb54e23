//! Multiplies out the matrices that the solver finds.

use super::*;

const LARGE: u64 = (1 << 62) - 57;
const LIMIT: u64 = 20_000_000;
/// Not the solver's own value of t, so that a false lift shows.
const OTHER_T: u64 = 123_456_789;
const PARAMETER: u64 = 0x1234_5678_9abc_def1;

/// A word in the letters a, b, c and so on.
fn word(text: &str) -> Word {
    text.bytes().map(|letter| Letter::from(letter - b'a')).collect()
}

fn difference(prime: u64, left: &str, right: &str) -> Residues {
    vec![(word(left), 1), (word(right), prime - 1)]
}

fn system(prime: u64, letters: usize, equations: &[(&str, &str)]) -> System {
    System {
        field: PrimeField { prime },
        is_own_field: prime != LARGE,
        letters,
        first_generator: letters,
        relations: equations.iter().map(|(left, right)| difference(prime, left, right)).collect(),
        adjoint: None,
        atoms: Vec::new(),
    }
}

fn entry(system: &System, terms: &[Term]) -> u64 {
    let field = system.field;
    let power = |base, exponent: i32| {
        let base = if exponent < 0 { field.inverse(base) } else { base };
        field.power(base, exponent.unsigned_abs().into())
    };
    terms.iter().fold(0, |sum, term| {
        let factors = [
            field.residue(&[term.numerator]),
            field.inverse(field.residue(&[term.denominator])),
            term.atom.map_or(1, |(atom, exponent)| power(system.atoms[atom], exponent)),
            power(OTHER_T, term.power),
        ];
        field.add(sum, factors.into_iter().fold(1, |a, b| field.multiply(a, b)))
    })
}

fn is_row_zero(system: &System, solution: &Solution, polynomial: &Residues, row: usize) -> bool {
    let (field, size) = (system.field, solution.size);
    let mut sum = vec![0; size];
    for (word, coefficient) in polynomial {
        let mut vector = vec![0; size];
        vector[row] = *coefficient;
        for &letter in word {
            let mut image = vec![0; size];
            for (cell, terms) in solution.matrices[usize::from(letter)].iter().enumerate() {
                let product = field.multiply(vector[cell / size], entry(system, terms));
                image[cell % size] = field.add(image[cell % size], product);
            }
            vector = image;
        }
        sum.iter_mut().zip(vector).for_each(|(old, new)| *old = field.add(*old, new));
    }
    sum.iter().all(|&value| value == 0)
}

fn solve(system: System, aim: Aim) -> Solution {
    let mut solver = Solver::new(system);
    let solution = solver.next(aim, LIMIT).expect("a solution");
    let is_zero =
        |polynomial: &Residues, row| is_row_zero(&solver.system, &solution, polynomial, row);
    let vanishes = |polynomial: &Residues| (0..solution.size).all(|row| is_zero(polynomial, row));
    assert!(solver.system.relations.iter().all(vanishes));
    match aim {
        Aim::Refute(queries) => assert!(!queries.iter().all(|query| vanishes(query))),
        Aim::Infinite => {
            let (start, word) = solution.rising.clone().unwrap();
            assert!(!is_zero(&vec![(start.clone(), 1)], 0));
            assert!(is_zero(&vec![([&start[..], &word].concat(), 1), (start, LARGE - OTHER_T)], 0));
        }
    }
    solution
}

#[test]
fn a_matrix_need_not_commute_with_its_moore_penrose_inverse() {
    let mut inverse = system(LARGE, 4, &[("aba", "a"), ("bab", "b"), ("dc", "ab"), ("cd", "ba")]);
    inverse.adjoint = Some(word("cdab"));
    let queries = [&difference(LARGE, "abab", "ab"), &difference(LARGE, "ab", "ba")];
    let Solution { size, matrices, .. } = solve(inverse, Aim::Refute(&queries));
    assert_eq!(size, 2);
    assert_eq!([0, 2, 1, 3].map(|cell| matrices[0][cell].clone()), matrices[2][..]);
}

#[test]
fn permutations_need_not_commute_in_any_characteristic() {
    for prime in [2, 3, 32_003, LARGE] {
        let symmetric = system(prime, 2, &[("aa", ""), ("bb", ""), ("aba", "bab")]);
        solve(symmetric, Aim::Refute(&[&difference(prime, "ab", "ba")]));
    }
}

#[test]
fn entries_hold_a_parameter() {
    let mut plane = system(LARGE, 2, &[]);
    plane.relations.push(vec![(word("ba"), 1), (word("ab"), LARGE - PARAMETER)]);
    plane.atoms.push(PARAMETER);
    solve(plane, Aim::Refute(&[&vec![(word("aab"), 1)]]));
}

#[test]
fn two_idempotents_and_their_module_are_infinite() {
    solve(system(LARGE, 2, &[("aa", "a"), ("bb", "b")]), Aim::Infinite);
    let mut module = system(LARGE, 3, &[("aa", "a"), ("bb", "b"), ("ca", "c")]);
    module.first_generator = 2;
    assert_eq!(solve(module, Aim::Infinite).rising.unwrap().0[0], 2);
}

#[test]
fn hopeless_and_huge_systems_stop_near_the_limit() {
    let long = "ab".repeat(500_000);
    let query = difference(LARGE, "a", "a");
    for hopeless in [
        system(LARGE, 1, &[("aa", "a")]),
        system(LARGE, 2, &[(&long, ""), ("aa", ""), ("b", "a")]),
        system(LARGE, 65_000, &[]),
    ] {
        let mut solver = Solver::new(hopeless);
        let limit = solver.work() + 100_000;
        assert_eq!(solver.next(Aim::Refute(&[&query]), limit), None);
        assert!((limit..limit + 2 * OVERSHOOT).contains(&solver.work()));
    }
    assert_eq!(Solver::new(system(LARGE, 0, &[])).next(Aim::Infinite, 100_000), None);
}

//! Problems that finish only if the completion adopts the right rules first, and keeps little.

use crate::*;
use sigcert::format::Dimension;
use sigcert_tests::bytes_of;
use sigcert_tests::programs::Scratch;

/// The quantum automorphism group of a matroid of rank 3, given by its lines of three points.
fn matroid_group(points: usize, lines: &[[usize; 3]]) -> String {
    let mut text = format!(
        "let n = {points}\nu[1..n, 1..n]\n\
         u[i,j]*u[i,k] = delta(j,k)*u[i,j] for i, j, k in 1..n\n\
         u[j,i]*u[k,i] = delta(j,k)*u[j,i] for i, j, k in 1..n\n\
         sum(u[i,j] for j in 1..n) = 1 for i in 1..n\n\
         sum(u[j,i] for j in 1..n) = 1 for i in 1..n\n"
    );
    let triples = (0..points.pow(3))
        .map(|code| [1, points, points * points].map(|place| code / place % points + 1));
    let is_basis = |&(mut triple): &[usize; 3]| {
        triple.sort_unstable();
        triple[0] != triple[1] && triple[1] != triple[2] && !lines.contains(&triple)
    };
    let (bases, others): (Vec<_>, Vec<_>) = triples.partition(is_basis);
    for [a, b, c] in bases {
        for [x, y, z] in &others {
            text += &format!("u[{a},{x}]*u[{b},{y}]*u[{c},{z}]\n");
            text += &format!("u[{x},{a}]*u[{y},{b}]*u[{z},{c}]\n");
        }
    }
    text
}

/// These algebras are commutative, so their dimension is the order of the automorphism group.
#[test]
fn thousands_of_redundant_relations_give_one_certificate_whatever_the_threads() {
    let complete_graph = [[1, 2, 3], [1, 4, 5], [2, 4, 6], [3, 5, 6]];
    for (text, order) in [(matroid_group(5, &[]), 120u32), (matroid_group(6, &complete_graph), 24)]
    {
        let problem = problem(&text);
        let [one, two] = [1, 2].map(|threads| {
            let mut options = Options::default();
            options.threads = threads;
            sigcert::prove(&problem, &options).unwrap().certificate
        });
        assert_eq!(one.dimension, Dimension::Finite(order.into()));
        assert!(bytes_of(&one) == bytes_of(&two));
    }
}

/// The free 3-Engel group on a and b. Each letter is a level, and a capital is an inverse.
fn engel_group() -> String {
    let inverse = |word: &str| -> String {
        word.bytes().rev().map(|letter| char::from(letter ^ (b'a' ^ b'A'))).collect()
    };
    let commutator = |x: &str, y: &str| format!("{}{}{x}{y}", inverse(x), inverse(y));
    let mut lines = vec!["f,\nF,\ne,\nE,\nd,\nD,\nc,\nC,\nb,\nB,\na,\nA\n0\norder: wreath".into()];
    for x in ["a", "b", "c", "d", "e", "f"] {
        lines.push(format!("{x}{0} = 1\n{0}{x} = 1", inverse(x)));
    }
    for [x, y, name] in [
        ["b", "a", "c"],
        ["c", "a", "d"],
        ["c", "b", "e"],
        ["d", "b", "f"],
        ["f", "a", "1"],
        ["f", "b", "1"],
    ] {
        lines.push(format!("{} = {name}", commutator(x, y)));
    }
    for [x, y] in [["b", "a"], ["a", "b"], ["a", "ab"], ["a", "aB"]] {
        lines.push(format!("{} = 1", commutator(&commutator(&commutator(x, y), y), y)));
    }
    lines.join("\n")
}

/// In the free 3-Engel group on two generators, the commutators of weight 4 have order 2.
#[test]
fn a_nilpotent_group_is_completed_under_the_wreath_order() {
    let scratch = Scratch::default();
    scratch.write("a.ms", engel_group());
    scratch.run("sigcert prove a.ms").expect(0, &["polynomials, complete"]);
    scratch.run("sigcert prove a.ms -o b.cert --threads 1 && cmp a.cert b.cert").expect(0, &[]);
    let asked = scratch.run("sigcert query a.cert 'f = 1' 'f^2 = 1' 'e^2 = 1' --json");
    let answers = asked.json();
    let members = [0, 1, 2].map(|index| answers["queries"][index]["member"].as_bool());
    assert_eq!(members, [false, true, false].map(Some));
}

/// Both y and z turn each a that they pass into a + b, so the last relation follows from the others
/// by way of over a million words.
#[test]
#[cfg(target_os = "linux")]
fn a_redundant_relation_with_millions_of_words_takes_little_memory() {
    let scratch = Scratch::default();
    scratch.write(
        "a.ms",
        "a,b,c,d,y,z\nya = (a + b)*y, yb = by, yc = d, za = (a + b)*z, zb = bz, zc = d, \
         z*a^19*c = y*a^19*c",
    );
    scratch.run("sigcert prove a.ms --no-pairs --check none --memory-limit 500M").expect(4, &[]);
    let checked =
        scratch.run("sigcert-check a.cert --max-memory 400000000 --max-work 100000000000");
    checked.expect(0, &["verified", "complete"]);
}

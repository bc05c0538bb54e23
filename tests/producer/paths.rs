//! A quiver's algebra is counted by the length and by the ends of its paths.

use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use sigcert::{Algebra, Options};
use sigcert_tests::programs::Scratch;
use sigcert_tests::seeded;

fn paths(text: &str) -> Value {
    let mut options = Options::default();
    options.series = true;
    let algebra = Algebra::parse(text, &Default::default()).unwrap();
    let result = algebra.prove(&[], &options).unwrap().certificate;
    serde_json::to_value(result.findings().summary()).unwrap()["paths"].take()
}

#[test]
fn the_preprojective_algebra_has_its_known_counts() {
    let scratch = Scratch::default();
    let expected = [
        "Paths:       by length from 0: 3, 4, 3\n",
        "Path series: 3 + 4*t + 3*t^2\n",
        "    e1  e2  e3\n             e1   1   1   1\n             e2   1   2   1\n",
    ];
    scratch.run("sigcert prove examples/preprojective.ms --series -o a.cert").expect(0, &expected);
    scratch.run("sigcert show a.cert").expect(0, &expected);
}

#[test]
fn loops_zero_vertices_adjoints_and_weights_are_counted_truly() {
    let with_loop = paths("vertices: 1, 2, 3\narrows: a: 1 -> 2, b: 2 -> 2, c: 2 -> 3\nab = 0");
    assert_eq!(with_loop["dimensions"], json!([[1, 1, 1], [0, "infinite", "infinite"], [0, 0, 1]]));
    assert_eq!(with_loop["series"], json!({"numerator": [3, 0, 0, -1], "denominator": [1, -1]}));
    for (zero, dimensions) in [("e1", [[0, 0], [0, 1]]), ("e2", [[1, 0], [0, 0]])] {
        let found = paths(&format!("vertices: 1, 2\narrows: a: 1 -> 2\n{zero} = 0"));
        assert_eq!((&found["by_length"], &found["dimensions"]), (&json!([1]), &json!(dimensions)));
    }
    let matrices = paths("vertices: 1, 2\narrows: a: 1 -> 2\nadjoints: a\naa' = e1, a'a = e2");
    assert_eq!(
        (&matrices["by_length"], &matrices["dimensions"]),
        (&json!([2, 2]), &json!([[1, 1], [1, 1]]))
    );
    let weighted = paths("vertices: 1, 2\narrows: a: 1 -> 2\nweights: 2");
    assert_eq!(
        (&weighted["by_length"], &weighted["dimensions"]),
        (&json!([]), &json!([[1, 1], [0, 1]]))
    );
    for text in ["vertices: 1, 2\narrows: a: 1 -> 2\nright module: m", "x\nx^2"] {
        assert!(paths(text).is_null(), "{text}");
    }
}

#[test]
fn with_monomial_relations_the_counts_are_those_of_the_walks() {
    const VERTICES: usize = 4;
    const LONGEST: usize = 3;
    proptest!(seeded(60), |(arrows in vec([0..VERTICES, 0..VERTICES], 1..6), is_zero in vec(any::<bool>(), 25))| {
        let declared = arrows.iter().enumerate().map(|(n, [from, to])| format!("x{n}: v{from} -> v{to}"));
        let mut text = format!("vertices: v0, v1, v2, v3\narrows: {}\ncomposition: left to right\n", Vec::from_iter(declared).join(", "));
        let mut by_length = vec![VERTICES];
        let mut dimensions = Vec::from_iter((0..VERTICES).map(|v| Vec::from_iter((0..VERTICES).map(|w| usize::from(v == w)))));
        let mut walks = Vec::from_iter((0..arrows.len()).map(|arrow| vec![arrow]));
        while !walks.is_empty() {
            by_length.push(walks.len());
            for walk in std::mem::take(&mut walks) {
                let last = walk[walk.len() - 1];
                dimensions[arrows[walk[0]][0]][arrows[last][1]] += 1;
                for next in (0..arrows.len()).filter(|&next| arrows[next][0] == arrows[last][1]) {
                    let longer = [&walk[..], &[next]].concat();
                    if walk.len() == LONGEST || is_zero[5 * last + next] {
                        text += &(Vec::from_iter(longer.iter().map(|n| format!("x{n}"))).join("*") + " = 0\n");
                    } else {
                        walks.push(longer);
                    }
                }
            }
        }
        let found = paths(&text);
        prop_assert_eq!((&found["by_length"], &found["dimensions"]), (&json!(by_length), &json!(dimensions)), "{}", text);
    });
}

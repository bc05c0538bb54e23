//! The checker's reader and the producer's were written apart, and must read a text alike.

use proptest::prelude::*;
use proptest::sample::select;
use sigcert::Algebra;
use sigcert::checker::compare_problem;
use sigcert::format::{Document, Limits, parse_problem_within};
use sigcert_tests::programs::Scratch;
use sigcert_tests::seeded;

/// It states the problem, and has no pair.
fn stating(text: &str) -> Option<Document> {
    let algebra = Algebra::parse(text, &Default::default()).ok()?;
    let mut options = crate::up_to(0, None);
    options.threads = 1;
    Some(algebra.prove(&[], &options).ok()?.certificate.document().clone())
}

fn expressions(atoms: &'static [&str]) -> impl Strategy<Value = String> + Clone {
    select(atoms).prop_map(String::from).prop_recursive(3, 10, 2, |part| {
        let forms =
            select(&["A + B", "A - B", "A*B", "A*(B)", "(-A)", "(A)^2", "[A, B]", "A/(B)"][..]);
        let joined = |(form, a, b): (&str, String, String)| form.replace('A', &a).replace('B', &b);
        (forms, part.clone(), part).prop_map(joined)
    })
}

fn words() -> impl Strategy<Value = String> {
    select(&["a", "b", "ab", "b^-1", "ba^2", "c"][..]).prop_map(String::from).prop_recursive(
        3,
        8,
        2,
        |part| {
            let forms = select(&["A B", "A*B", "(A)(B)", "(A)^-2", "(A)^3B", "[A, B]", "A*1"][..]);
            let joined =
                |(form, a, b): (&str, String, String)| form.replace('A', &a).replace('B', &b);
            (forms, part.clone(), part).prop_map(joined)
        },
    )
}

#[test]
fn both_readers_multiply_out_alike() {
    let fields = select(&["0", "7", "0\nparameters: q", "0\nroot: q^3 - 2 = 0"][..]);
    let side = expressions(&["x", "y^2", "3", "2^-1", "q", "q", "(q + 1)"]);
    let compared = std::cell::Cell::new(0);
    proptest!(seeded(600), |(field in fields, sides in [side.clone(), side.clone(), side])| {
        let relation = sides.join(" = ").replace('q', if field.contains('q') { "q" } else { "5" });
        let text = format!("x,y\n{field}\n{relation}");
        if let Some((file, document)) = parse_problem_within(&text, &Limits::NONE).ok().zip(stating(&text)) {
            prop_assert_eq!(compare_problem(&document, &file), Ok(file.notes.iter().map(|it| format!("problem file: {it}")).collect()), "{}", text);
            let other = parse_problem_within(&format!("{text} + x^9*y"), &Limits::NONE).unwrap();
            prop_assert!(compare_problem(&document, &other).is_err(), "{}", text);
            compared.set(compared.get() + 1);
        }
    });
    assert!(compared.get() > 200, "{compared:?}");
}

#[test]
fn both_readers_read_a_group_alike() {
    let settings = select(&["", "2", "weights: 1, 2, 3\norder: wreath", "subgroup: ab, c^-1"][..]);
    proptest!(seeded(500), |(words in [words(), words(), words(), words()], settings in settings)| {
        let [a, b, c, d] = words;
        let text = format!("group <a, b, c | {a} = {b} = {c}, {d}>\n{settings}");
        let file = parse_problem_within(&text, &Limits::NONE).unwrap();
        let algebra = Algebra::parse(&text, &Default::default()).unwrap();
        prop_assert_eq!((algebra.problem(), algebra.structure()), (&file.problem, file.structure));
    });
}

#[test]
fn a_referee_needs_only_the_presentation() {
    let scratch = Scratch::default();
    let command = "sigcert-check t.cert --problem examples/triangle-group.ms";
    let queries = "--query '(ab)^7' --query 'ab' --query '(ab)^700000001 = ab'";
    scratch
        .run(&format!("sigcert prove examples/triangle-group.ms -o t.cert {queries}"))
        .expect(0, &[command]);
    scratch.write("paper.txt", "group <a, b | [a, b]^4, (ab)^7, b^3, 1 = a^2>");
    scratch.run("sigcert-check t.cert --problem paper.txt").expect(
        0,
        &[
            "f3 = (a*b)^7 - 1",
            "group <a, b | a^2 = 1, b^3 = 1, (a*b)^7 = 1, (a^-1*b^-1*a*b)^4 = 1>",
            "Order of the group: 168",
            "So the word is trivial in the group.",
            "So the word is not trivial in the group.",
            "So the two words are equal in the group.",
        ],
    );
    scratch.write("p.ms", "group <a, b | a^2, b^3, (ab)^3>\nsubgroup: b");
    scratch
        .run("sigcert prove p.ms --query 'b^-1 in subgroup' --query 'a in subgroup'")
        .expect(0, &[]);
    scratch.run("sigcert-check p.cert --problem p.ms").expect(
        0,
        &[
            "Index of the subgroup: 4",
            "So the word is in the subgroup.",
            "So the word is not in the subgroup.",
        ],
    );
}

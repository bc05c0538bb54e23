//! Each sentence of a summary is true, and in the terms that the problem was given in.

use crate::AMPLE_TIME;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use sigcert::format::Polynomial;
use sigcert::{Algebra, Export, Verified};
use sigcert_tests::programs::{Run, Scratch};
use sigcert_tests::seeded;
use std::cell::Cell;

/// Each has the letters a and b, and a name for a third.
const HEADERS: [(&str, &str); 6] = [
    ("a, b, c", "c"),
    ("a, b, quite_a_long_name_for_a_variable\n7", "quite_a_long_name_for_a_variable"),
    ("a, b\ninvertible: a, b", "a^-1"),
    ("a, b, s[1]\nadjoints: s[1]\nhermitian: a, b", "s[1]'"),
    ("a, b\nparameters: q, t", "(q + t)/(q - 1)"),
    ("a, b\nroot: z^5 - 2 = 0", "(z - 3)"),
];

/// Short, long, and near the length at which a text is cut.
fn sums() -> impl Strategy<Value = String> {
    let factor =
        select(&["a", "b", "X", "a^12", "(a*X)^4", "(X*b)^19", "(a*b)^49", "10^90", "(-2/3)"][..]);
    vec(vec(factor, 1..4).prop_map(|factors| factors.join("*")), 1..7)
        .prop_map(|terms| terms.join(" + "))
}

/// The text that follows `start` in the summary, up to `end`.
fn between<'a>(summary: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(summary.split_once(start)?.1.split_once(end)?.0)
}

#[test]
fn each_printed_polynomial_reads_back_or_is_marked_as_cut() {
    let [whole, cut] = [Cell::new(0), Cell::new(0)];
    proptest!(seeded(150), |((header, third) in select(&HEADERS[..]), relation in sums(), query in sums())| {
        let [relation, query] = [relation, query].map(|text| text.replace('X', third));
        let text = format!("{header}\n{relation} = 0");
        let Ok(algebra) = Algebra::parse(&text, &Default::default()) else { return Ok(()) };
        let Ok(question) = algebra.parse_query(&query) else { return Ok(()) };
        let Ok(proof) = algebra.prove(&[question], &crate::up_to(2, None)) else { return Ok(()) };
        let result: Verified = proof.certificate;
        let mut table = Vec::new();
        result.export(Export::Table, &mut table).unwrap();
        let table = String::from_utf8(table).unwrap();
        let algebra = result.algebra();
        let answer = result.answers().remove(0);
        let asked = sigcert::format::answers(&result.document().certificate.queries, &[]).last().unwrap().1;
        let mut meant = vec![
            (between(&table, "f1 = ", "\n"), algebra.problem().generators[0].clone()),
            (between(&table, "it reduces to ", "\n"), answer.remainder),
            (between(&table, "Query:       ", ":").filter(|_| answer.question.len() == 1), asked.polynomial.clone()),
        ];
        let element = |(polynomial, number)| (between(&table, &format!("\ng{number} = "), "\n"), polynomial);
        meant.extend(result.basis().into_iter().zip(1..).map(element));
        for (printed, polynomial) in meant {
            let Some(printed) = printed else { continue };
            let counter = if printed.ends_with(" ...") { &cut } else { &whole };
            counter.set(counter.get() + 1);
            if !printed.ends_with(" ...") {
                let read = algebra.parse_polynomial(printed).unwrap();
                prop_assert_eq!(algebra.difference(&read, &polynomial).unwrap(), Polynomial::new(), "{}", table);
            }
        }
    });
    assert!(whole.get() > 50 && cut.get() > 50, "{whole:?} {cut:?}");
}

fn prove(scratch: &Scratch, problem: &str, queries: &[&str]) -> Run {
    let queries: String = queries.iter().map(|query| format!(" --query '{query}'")).collect();
    scratch.write("p.ms", problem).run(&format!("sigcert prove p.ms -o p.cert{queries}"))
}

#[test]
fn a_word_of_inverses_is_not_cut_in_silence() {
    let scratch = Scratch::default();
    prove(&scratch, "group <a, b | (ab)^-20>", &["(ab)^-20 = 1"])
        .expect(0, &["(ab)^-20 = 1: a member"]);
    scratch.run("sigcert show p.cert").expect(0, &["a^-1 ...:\n             a member\n"]);
}

#[test]
fn a_group_has_an_order_and_its_words_are_equal_or_trivial() {
    let scratch = Scratch::default();
    let queries = ["(ab)^2", "ab", "ab = ba", "bab = a", "a^1000000 = 1", "a + b"];
    let expected = [
        "Group:       of order 6\n",
        "(ab)^2: the word is trivial in the group;",
        "ab: the word is not trivial in the group;",
        "\n             so the two words are not equal in the group\n",
        "bab = a: a member\n             so the two words are equal in the group\n",
        "a^1000000 = 1: a member\n             so the word is trivial in the group\n",
        "a + b: not a member; it reduces to b + a\nStatus",
    ];
    prove(&scratch, "group <a, b | a^2, b^3, (ab)^2>", &queries).expect(0, &expected);
    let again: String = queries.map(|query| format!(" '{query}'")).concat();
    scratch.run(&format!("sigcert query p.cert{again}")).expect(0, &expected);
    assert_eq!(
        scratch.run("sigcert show p.cert --json").json()["presented"],
        serde_json::json!({"kind": "group", "order": 6})
    );
    let of_zero = prove(&scratch, "group <a | a^2>\n2", &["a^2 = 0", "(1 + a)^2"]);
    assert!(!of_zero.expect(0, &["a^2 = 0: not a member"]).out.contains("trivial"));
    assert!(!prove(&scratch, "group <a | a^2>", &["-a^2"]).expect(0, &[]).out.contains("trivial"));
    assert!(
        !scratch.run("sigcert-check p.cert").expect(0, &["Query -a^2"]).out.contains("trivial")
    );
    prove(&scratch, "group <a, b | a^2, b^3, (ab)^2>\nsubgroup: b", &["a in subgroup"]).expect(
        0,
        &["Index:       2\n", "a in subgroup: not a member", "so the word is not in the subgroup"],
    );
}

#[test]
fn a_monoid_is_named_where_it_may_be_meant() {
    let scratch = Scratch::default();
    prove(&scratch, "monoid <a | a^3 = a>", &["a^4 = a^2", "a^2 = 1", "a"]).expect(
        0,
        &[
            "Monoid:      of order 3\n",
            "so the two words are equal in the monoid",
            "so the word is not equal to 1 in the monoid",
            "a: not a member; it reduces to a\nStatus",
        ],
    );
    prove(&scratch, "semigroup <a | a^3 = a>", &["a^4 = a"])
        .expect(0, &["Size:        2\n", "not equal in the semigroup"]);
    // Its certificate is that of the monoid too.
    scratch
        .run("sigcert show p.cert")
        .expect(0, &["Monoid:      the relations present one of order 3"]);
    assert!(scratch.run("sigcert show p.cert --json").json()["size"].is_null());
    for problem in ["a\na^3 = a", "monoid <a | a^3 = a, a^2 = 0>\nside: left"] {
        let out = prove(&scratch, problem, &["a^4 = a^2"]).out;
        assert!(!out.contains("onoid") && !out.contains("Size"), "{out}");
    }
}

#[test]
fn an_answer_is_never_shown_under_another_query() {
    let scratch = Scratch::default();
    prove(&scratch, "x\nparameters: q\nx^2 = q", &["x^2=q", "x^3"]).expect(0, &[]);
    scratch.run("sigcert query p.cert 'xx/q=1' 'x^2=q' 'x # : a member' -o q.cert").expect(0, &[
        "Query:       x^3: not a member",
        "Query:       xx/q=1: a member\nQuery:       x^2=q: a member\nQuery:       x: not a member",
    ]);
}

#[test]
fn many_conditions_are_counted() {
    let relations = Vec::from_iter((1..=30).map(|n| format!("(q - {n})*x^{n}*y*x^{n}*y^2")));
    let scratch = Scratch::default();
    let counted = "for all q that meet 30 conditions; sigcert-check and --json print";
    scratch.write("p.ms", format!("x, y\nparameters: q\n{}", relations.join(",\n")));
    scratch.run("sigcert prove p.ms").expect(0, &[counted]);
    scratch.run("sigcert confirm p.ms p.ms").expect(0, &[counted]);
    scratch.run("sigcert-check p.cert").expect(0, &["q - 30 ≠ 0"]);
}

#[test]
fn a_certificate_from_elsewhere_is_not_said_to_hold_more_than_it_does() {
    let scratch = Scratch::default();
    scratch.write("p.ms", "x\nx^5").run("sigcert prove p.ms --series").expect(0, &[]);
    let mut data = scratch.run("sigcert unpack p.cert").json();
    data["hilbert"] = serde_json::json!([1, 1]);
    data["sections"]["series"] = serde_json::json!([[1, 0, 0, 0, 0, -1], [1, -1], null]);
    scratch.write("p.json", data.to_string()).run("sigcert pack p.json -o p.cert").expect(0, &[]);
    scratch
        .run("sigcert show p.cert")
        .expect(0, &["Hilbert:     1, 1, ...\n", "does not claim it"]);
    let series = serde_json::json!({"numerator": [1, 1, 1, 1, 1], "denominator": [1]});
    assert_eq!(scratch.run("sigcert show p.cert --json").json()["series"], series);

    let left = "a, a__inv\nside: left\na*a__inv - 1, a__inv*a - 1";
    prove(&scratch, left, &[]).expect(0, &[]);
    assert!(!scratch.run("sigcert show p.cert").expect(0, &["a*a__inv - 1"]).out.contains("^-1"));
}

#[test]
fn a_root_and_a_module_are_named_as_such() {
    let scratch = Scratch::default();
    prove(&scratch, "x\nroot: 2z + 3 = 0\nx^2 = z", &[])
        .expect(0, &["over Q(z), where z is any root of 2*z + 3"]);
    scratch
        .run("sigcert show p.cert --matrices gap")
        .expect(0, &["sigcert.parameters := RootsOfUPol("]);
    prove(&scratch, "x\nleft module: v\nx^2 v", &[]).expect(0, &[]);
    scratch.run("sigcert show p.cert --format singular").expect(0, &["// A left module"]);
    prove(&scratch, "x\n4294967311\nx^2", &[]).expect(0, &[]);
    scratch
        .run("sigcert show p.cert --format singular")
        .expect(1, &["sigcert: Singular's prime fields"]);
}

#[test]
fn the_variable_of_a_series_is_told_from_a_parameter() {
    let scratch = Scratch::default();
    let said = ["(1)/(1 - 2*t + t^2), where t marks the degree"];
    scratch.write("p.ms", "x, y\nparameters: t\nyx = t xy");
    scratch.run("sigcert prove p.ms -o p.cert --series").expect(0, &said);
    scratch.run("sigcert-check p.cert").expect(0, &said);
}

#[test]
fn a_stopped_run_keeps_its_basis_if_a_query_is_too_large() {
    let scratch = Scratch::default();
    let command = format!("sigcert prove p.ms -o p.cert --query x^100000*y {AMPLE_TIME}");
    scratch.write("p.ms", "x, y\nxyx = yxy").run(&command).expect(3, &["no answer to the queries"]);
    scratch.run("sigcert-check p.cert").expect(0, &[]);
}

#[test]
fn a_stopped_run_suggests_what_helps() {
    let scratch = Scratch::default();
    let command = format!("sigcert prove p.ms -o p.cert {AMPLE_TIME}");
    scratch.write("p.ms", "adjoints: a\nleft module: v\n[a, a'] = 1\na v = 0");
    scratch.run(&command).expect(3, &["Try next:    the first command with --any-order"]);
    let in_blocks = Scratch::default();
    in_blocks.write("p.ms", "x,\ny\nyxy = xyx").run(&command).expect(3, &["Try next:    --query"]);
    in_blocks.write("p.ms", "group <a, b | b^-1 a^2 b = a^3>\nsubgroup: a\norder: wreath");
    in_blocks.run(&command).expect(3, &["Try next:    --query", "; or else a higher --time-limit"]);
    let finished = scratch.run("sigcert prove p.ms -o p.cert --any-order").expect(0, &["complete"]);
    assert!(!finished.out.contains("Try next"));
}

#[test]
fn a_long_power_is_counted_in_each_degree() {
    let scratch = Scratch::default();
    // Few letters are counted in one way, and many in another.
    for (others, power) in [(0, 8000), (9, 300)] {
        let names: String = (0..others).map(|n| format!(", y{n}")).collect();
        let zeros = |(i, j)| format!("y{i}*y{j}, x*y{i}, y{i}*x, ");
        let products = (0..others * others).map(|n| zeros((n / others, n % others)));
        prove(&scratch, &format!("x{names}\n0\n{}x^{power}", String::from_iter(products)), &[])
            .expect(0, &[]);
        let mut expected = vec![1; power];
        expected[1] += others;
        assert_eq!(
            scratch.run("sigcert show p.cert --json").json()["hilbert"],
            serde_json::json!(expected)
        );
    }
}

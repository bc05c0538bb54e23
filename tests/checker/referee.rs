//! What a referee with a paper and `sigcert-check` can confirm.

use crate::extensions::{checked, linear, over, ring, saved, with_root};
use crate::samples::*;
use serde_json::json;
use sigcert_format::{Characteristic, Document, Limits, parse_problem_within};
use sigcert_tests::draft::Draft;
use sigcert_tests::programs::Run;

fn against(document: &Document, flags: &str, file: &str) -> Run {
    saved(document).write("p.ms", file).run(&format!("sigcert-check a.cert {flags} p.ms"))
}

/// A document that states the problem and claims nothing.
fn stating(text: &str) -> Document {
    let file = parse_problem_within(text, &Limits::NONE).unwrap();
    let mut document = Document::from(Draft::new(text).build());
    (document.characteristic, document.structure) = (file.characteristic, file.structure);
    document
}

#[test]
fn generators_match_in_any_order_and_up_to_scalars() {
    let group = &symmetric_group().build().into();
    for file in [
        "a,b\n0\nb*a*b = a*b*a, 1 - a^2, 2/3*b^2 - 2/3",
        "a,b\n0\n0, a^2 = b^2 = 1, a*b*a = b*a*b, 1 = a^2",
        "monoid <a, b | aba = bab, a^2 = b^2 = 1>",
    ] {
        let said = against(group, "--problem", file).expect(0, &[]).out;
        assert_eq!(said.contains("Note"), file.contains("2/3"), "{said}");
    }
    let over_five = &stating("x,y\n5\nx + 2*y");
    against(over_five, "--problem", "x,y\n5\n3*x + y").expect(0, &[]);
    against(over_five, "--problem", "x,y\n5\n2*x + y").expect(1, &["lacks f1"]);
    against(over_five, "--problem", "x,y\n5\n5*x + 10*y").expect(1, &["lacks f1"]);
}

#[test]
fn a_mismatch_names_the_first_generator_that_differs() {
    let group = &symmetric_group().build().into();
    let (lacked, extra) =
        ("the file lacks f2 = b^2 - 1", "lacks the file's generator 3, (a*b)^3 - 1");
    let file = |relations| format!("monoid <a, b | a^2 = 1, aba = bab{relations}>");
    against(group, "--problem", &file(", (ab)^3 = 1")).expect(1, &[lacked, extra]);
    assert!(!against(group, "--problem", &file("")).expect(1, &[lacked]).out.contains("file's"));
    let run = against(group, "--problem", &file(", (ab)^3 = b^2 = 1")).expect(1, &[extra]);
    assert!(!run.out.contains("file lacks"));
    against(group, "--problem", "a,b\n0\na^2 + 1, b^2 - 1, a*b*a - b*a*b").expect(1, &["lacks f1"]);
    against(group, "--problem", "monoid <b, a>").expect(1, &["has a < b, and the file has b < a"]);
}

#[test]
fn a_note_says_that_pairs_depend_on_the_listing() {
    let pairs = &square().build().into();
    let note = "The pairs and their signatures depend on the listing";
    assert!(!against(pairs, "--problem", "x,y\n0\nx*y = y^2").expect(0, &[]).out.contains(note));
    against(pairs, "--problem", "x,y\n0\n0, y^2 - x*y").expect(0, &[note]);
    against(pairs, "--problem", "x,y\n0\ny^2 - x*y, y^2 - x*y").expect(0, &[note]);
}

#[test]
fn a_factor_with_a_parameter_gets_a_note_and_one_with_a_root_must_be_a_unit() {
    let note = "may depend on the parameters";
    let with_parameter = &over(ring(&[], &["q"]), &linear());
    for (relation, code, is_noted) in [
        ("q - x", 0, false),
        ("3*x = 3*q", 0, false),
        ("x*(q + 1) - x*q - q", 0, false),
        ("(q - 1)*(x - q)", 0, true),
        ("x/q = 1", 0, true),
        ("q*x = 1", 1, false),
        ("(q - q)*(x - q)", 1, false),
    ] {
        for flag in ["--problem", "--basis"] {
            let file = format!("x\n0\nparameters: q\n{relation}");
            let run = against(with_parameter, flag, &file).expect(code, &[]);
            assert_eq!(run.out.contains(note), is_noted, "{relation}");
        }
    }
    let with_root = &over(with_root("q^2 - 1", &["q"]), &linear());
    for (file, code) in [
        ("2 - 2*q^2 = 0\nx - q", 0),
        ("1 = q^2\n-q + x", 0),
        ("(q - 1)*(q + 1)/3 = 0\nq*x = 1", 0),
        ("q^2 - 1 = 0\n(q + 2)*(x - q) + (q^2 - 1)*x^2", 0),
        ("q^2 - 1 = 0\n(q + 1)*(x - q)", 1),
        ("q^2 - 1 = 0\n(q^2 - 1)*(x - q)", 1),
        ("2*q^2 - 1 = 0\nx - q", 1),
    ] {
        let run = against(with_root, "--problem", &format!("x\n0\nroot: {file}")).expect(code, &[]);
        assert!(!run.out.contains(note), "{file}");
    }
}

#[test]
fn a_basis_may_be_the_rules_of_a_group() {
    let involution = Draft::new("group <a | a^2>")
        .fact("a^2 - 1", "[1]")
        .fact("a__inv - a", "[2]*a - a__inv*[1]")
        .basis(&[1, 0])
        .with(complete);
    let involution = &involution.build().into();
    against(involution, "--basis", "group <a | a^2, a^-1 = a>").expect(0, &[]);
    against(involution, "--basis", "group <a | a^2>").expect(1, &["lacks g1"]);
    against(involution, "--basis", "group <a | a^2, a^-1 = a, a*a^-1>")
        .expect(1, &["polynomial 3"]);
    let monoid =
        Draft::new("a,a__inv\n0\na^2 - 1").fact("a^2 - 1", "[1]").basis(&[0]).with(complete);
    against(&monoid.build().into(), "--basis", "group <a | a^2>").expect(1, &["about a group"]);
    let free = Draft::new("group <a>").fact("a*a__inv - 1", "[2]").fact("a__inv*a - 1", "[1]");
    against(&free.basis(&[0, 1]).with(complete).build().into(), "--basis", "group <a>")
        .expect(0, &[]);
}

#[test]
fn a_limit_under_a_file_gives_no_verdict() {
    let document = &over(ring(&[], &["q"]), &linear());
    for flag in ["--problem", "--basis"] {
        for relation in ["x^70000", "x - (q^20000 + 1)^2"] {
            let file = format!("x\n0\nparameters: q\n{relation}");
            against(document, flag, &file).expect(3, &["a.cert: no verdict", "limit"]);
            let line = against(document, &format!("--json {flag}"), &file).expect(3, &[]).json();
            assert_eq!(line["verdict"], "limit");
        }
    }
}

#[test]
fn a_group_or_monoid_is_named_as_one_and_reads_back() {
    for (text, expected) in [
        (
            "group <a, b | a^2, (ab)^7 = b^3, [a,b]^4>",
            "group <a, b | a^2 = 1, (a*b)^7 = b^3, (a^-1*b^-1*a*b)^4 = 1>",
        ),
        ("group <a | (a^-2 a)^3>\n2", "group <a | (a^-2*a)^3 = 1>"),
        ("group <a, b>\nsubgroup: (ab)^2", "group <a, b | >"),
        ("monoid <x, y | xy = 1, y^2 = 0>", "monoid <x, y | x*y = 1, y^2 = 0>"),
        ("a,a__inv\n0\na*a__inv - 1", "monoid <a, a__inv | a*a__inv = 1>"),
        (
            "a,a__inv,b\n0\na*a__inv = a__inv*a = 1",
            "monoid <a, a__inv, b | a*a__inv = 1, a__inv*a = 1>",
        ),
    ] {
        let document = stating(text);
        let said = checked(&document, false).unwrap();
        assert!(said.lines().any(|line| line.trim() == expected), "{said}");
        let subgroup =
            said.lines().find(|line| line.starts_with("  subgroup:")).unwrap_or_default();
        let file = format!("{expected}\n{}\n{subgroup}", document.characteristic.number());
        against(&document, "--problem", &file).expect(0, &[]);
    }
    for text in ["x\n0\nx^2 + 1", "x\n0\nx^2", "x\n0\nside: left\nx^2 - 1", "x,y\n0\nx - 1, y - 2"]
    {
        assert!(!checked(&stating(text), false).unwrap().contains("onoid"), "{text}");
    }
    let mut signs = stating("x\n0\nx^2 + 1");
    signs.characteristic = Characteristic::new(2);
    assert!(checked(&signs, false).unwrap().contains("monoid <x | x^2 = 1>"));
}

#[test]
fn the_statement_gives_the_order_and_what_a_query_says_of_words() {
    let asked = symmetric_group()
        .query("b*a*b - a*b*a", Some(true), "0", "[3]")
        .query("a - 1", Some(false), "a - 1", "")
        .query("a + b", Some(false), "b + a", "");
    let said = checked(&asked.build().into(), false).unwrap();
    let meanings: Vec<_> = said.lines().filter_map(|line| line.strip_prefix("  So ")).collect();
    let expected =
        ["the two words are equal in the monoid.", "the word is not equal to 1 in the monoid."];
    assert_eq!(meanings, expected);
    assert!(said.contains("\nOrder of the monoid: 6\n"), "{said}");
}

#[test]
fn the_heading_and_the_json_have_the_root_the_conditions_and_the_module() {
    let parts = |document: &Document| {
        let line = saved(document).run("sigcert-check a.cert --json").json();
        json!(["root", "conditions", "module"].map(|key| line.get(key).unwrap()))
    };
    let with_root = &over(with_root("q^2 - 1", &["q"]), &linear());
    let heading = "verified exactly over Q(q), where q is any root of q^2 - 1\n";
    saved(with_root).run("sigcert-check a.cert").expect(0, &[heading]);
    assert_eq!(parts(with_root), json!(["q^2 - 1", [], null]));
    assert_eq!(parts(&over(ring(&["q + 1"], &["q"]), &linear())), json!([null, ["q + 1"], null]));
    let module = json!({"side": "left", "generators": ["m", "n"]});
    assert_eq!(parts(&stating("x\n0\nleft module: m, n")), json!([null, [], module]));
    assert_eq!(parts(&first_pair(3).build().into()), json!([null, null, null]));
}

//! Groups, inverses, adjoints and quivers, from the file to the printed answer.

use crate::readings::assert_refused;
use sigcert::Presentation;
use sigcert_tests::programs::Scratch;

const HEISENBERG: &str = "group <c, b, a | ba = abc, [a,c], [b,c]>\norder: wreath";

fn read(text: &str) -> Presentation {
    Presentation::parse(text, &Default::default()).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// The JSON of `show`, with these queries put to the stored certificate.
fn answered(text: &str, queries: &[&str]) -> (Scratch, serde_json::Value) {
    let scratch = Scratch::default();
    scratch.write("a.ms", text);
    scratch.run("sigcert prove a.ms -o a.cert").expect(0, &[]);
    scratch.run("sigcert plain a.ms | sigcert-check a.cert --problem -").expect(0, &[]);
    for query in queries {
        scratch.run(&format!("sigcert query a.cert \"{query}\" -o a.cert")).expect(0, &[]);
    }
    let json = scratch.run("sigcert show a.cert --json").json();
    (scratch, json)
}

#[test]
fn each_form_expands_to_its_plain_problem() {
    for (text, plain) in [
        ("x,y\nx^2 = y^3 = 1", "x,y 0 x^2-1, y^3-1"),
        ("x,y\n{x,y}", "x,y 0 y*x+x*y"),
        ("algebra ⟨x, y | 2{x,y} = 1,\n [x,y]⟩\n7", "x,y 7 2*y*x+2*x*y-1, -y*x+x*y"),
        ("parameters: q\nx\nx = q", "x 0 parameters:q x-q"),
        ("monoid <a | a^3 = a>", "a 0 a^3-a"),
        ("group <a | a^-2>", "a,a__inv 0 a__inv^2-1, a__inv*a-1, a*a__inv-1"),
        (
            "s[1]\nweights: 2\ninvertible: s[1]",
            "s[1],s__inv[1] 0 weights:2,2 s[1]*s__inv[1]-1, s__inv[1]*s[1]-1",
        ),
        ("adjoints: a\nhermitian: p\n(ap)' = a''p†", "a,a',p 0 p*a'-a*p, -p*a'+a*p"),
        ("a, a'\na a'", "a,a' 0 a*a'"),
        ("vertices: v\narrows: a: v -> v", "v,a 0 v-1, v^2-v, v*a-a, a*v-a"),
    ] {
        let expanded = read(text).notation().plain().replace(' ', "").replace('\n', " ");
        assert_eq!(expanded.trim_end(), plain, "{text}");
    }
}

#[test]
fn known_presentations_have_their_dimensions() {
    for (text, dimension) in [
        ("group <a, b | a^2, b^3, (ab)^7, [a,b]^4>", 168),
        ("GF(2)\ngroup <a, b | a^2 = b^3 = (ab)^-2 = 1>", 6),
        ("group <a, b | a^4, b^2, (ab)^2>\nright module: m\nm*b = m", 4),
        (
            "let n = 3\ngroup <s[1..n] | s[i]^2 for i in 1..n, [s[i], s[j]] for i, j in 1..n if i < j>",
            8,
        ),
        (
            "adjoints: a[1..2]\n{a[i], a[j]'} = delta(i,j) for i, j in 1..2\n{a[i], a[j]} for i, j in 1..2",
            16,
        ),
        ("adjoints: a\n{a, a'} = 1\na^2", 4),
        ("vertices: 1, 2\narrows: a: 1 -> 2, b: 2 -> 1\nab", 5),
        ("vertices: 1, 2\narrows: a: 1 -> 2\nadjoints: a\naa' = e1, a'a = e2", 4),
    ] {
        assert_eq!(answered(text, &[]).1["dimension"], dimension, "{text}");
    }
}

#[test]
fn a_certificate_is_asked_and_answers_in_the_notation_of_its_problem() {
    let (scratch, json) = answered(HEISENBERG, &["[a,b]^2", "(cb)^-2"]);
    assert_eq!(json["basis_size"], 18);
    assert_eq!(json["queries"][0]["normal_form"], "c^-2");
    assert_eq!(json["queries"][1]["normal_form"], "b^-2*c^-2");
    for format in ["", "--json", "--format latex", "--normal-words 9"] {
        let shown = scratch.run(&format!("sigcert show a.cert {format}")).out;
        let shown = shown.replace("\"inverted\"", "");
        assert!(shown.contains("^-1") && !shown.contains("inv"), "{format}: {shown}");
    }
    scratch.run("sigcert show a.cert --format problem").expect(0, &["a__inv"]);

    for (text, query, normal_form) in [
        ("parameters: q\ninvertible: x, y\nyx = q xy", "[x, x^-1]", "0"),
        ("hermitian: p, q\np^2 = p, q^2 = q", "(ppq)'", "q*p"),
        ("parameters: q\nadjoints: s[1]\ns[1]^2 = q s[1]", "(s[1]^2)†", "q*s[1]'"),
        ("adjoints: u\ninvertible: u\nu' = u^-1", "(u^-1)'", "u"),
    ] {
        assert_eq!(answered(text, &[query]).1["queries"][0]["normal_form"], normal_form, "{text}");
    }
}

#[test]
fn a_plain_problem_gains_no_inverse_and_no_adjoint() {
    for (text, query) in [("a, a__inv\na^2", "a^-1"), ("a, b\na^2, b^2", "a'"), ("a, b", "(ab)'")] {
        assert!(read(text).parse_query(query).is_err(), "{text}");
    }
}

#[test]
fn what_could_be_misread_is_refused_with_its_cause() {
    let quiver = "vertices: 1, 2, 3\narrows: a: 1 -> 2, b: 2 -> 3\n";
    assert_refused(&[
        ("<a | a^2>", "a group, a monoid or an algebra"),
        ("G = <a | a^2>", "a group, a monoid or an algebra"),
        ("group <a | a^2", "not closed"),
        ("group <a | a^2 - 1>", "a word or 1"),
        ("group <a | a^2>\na^3", "outside the brackets"),
        ("monoid <a | a^2>", "equal to 1, or to 0"),
        ("monoid <a | a^-1 = a>", "invertible"),
        ("invertible: a\n(a + 1)^-1", "a product of invertible"),
        ("invertible: a, b\na/b", "^-1"),
        ("a\ninvertible: b", "b is not declared"),
        ("a, b\ninvertible: a,\nb", "a name is missing"),
        ("invertible: a, b\na, b\nab = ba", "the variables, or relations"),
        ("a\na^2\ninvertible: a", "after a relation"),
        ("invertible: a\nside: left", "two-sided"),
        ("a, a__inv\ninvertible: a", "kept for an inverse"),
        ("a, b\nadjoints: a", "the adjoint of b"),
        ("adjoints: a\nhermitian: a", "hermitian and has an adjoint"),
        ("adjoints: a\nroot: z^2 + z + 1 = 0\na^2 = z", "a conjugate"),
        ("vertices: 1\narrows: a: 1 -> 2", "vertex is not declared"),
        ("arrows: a: 1 -> 2", "vertex is not declared"),
        (&format!("{quiver}ba"), "from right to left"),
        (&format!("{quiver}ab = 1"), "a vertex, or a scalar"),
    ]);
}

//! Conjugation, subgroups, semigroups, names, steps, composition and conjugates.

use crate::readings::{assert_refused, assert_same, read};
use proptest::prelude::*;
use sigcert_tests::programs::Scratch;
use sigcert_tests::seeded;

const A5: &str = "group <a, b | a^2, b^3, (ab)^5>\n";

/// The JSON of a run whose certificate is about the plain form of the file.
fn proved(text: &str, flags: &str) -> serde_json::Value {
    let scratch = Scratch::default();
    scratch.write("a.ms", text);
    let json =
        scratch.run(&format!("sigcert prove a.ms -o a.cert --json {flags}")).expect(0, &[]).json();
    scratch.run("sigcert plain a.ms | sigcert-check a.cert --problem -").expect(0, &[]);
    json
}

fn members(json: &serde_json::Value) -> Vec<bool> {
    json["queries"].as_array().unwrap().iter().map(|it| it["member"].as_bool().unwrap()).collect()
}

#[test]
fn each_form_reads_as_what_it_stands_for() {
    assert_same(&[
        (
            "group <a,b,c | a^b, ca^(bc), a^[b,c]>",
            "group <a,b,c | b^-1ab, c(bc)^-1abc, [b,c]^-1 a [b,c]>",
        ),
        ("group <a,b | a^{b^-1} = (a^2)^b, a^2b>", "group <a,b | bab^-1 = b^-1aab, aab>"),
        ("group <s[1..2] | s[i]^s[i+1] for i in 1..1>", "group <s[1], s[2] | s[2]^-1 s[1] s[2]>"),
        ("group <a,b | [a,b,b]>", "group <a,b | [[a,b],b]>"),
        ("group <a,b | Comm(a,b), [a^2,b,a] = 1>", "group <a,b | [a,b], [[a^2,b],a]>"),
        ("x,y\n[x,y,y] = 0", "x,y\n[[x,y],y]"),
        ("group <a,b |>\nsubgroup: <a,\n b^2>", "group <a,b |>\nright module: H\nHa = H, Hb^2 = H"),
        ("group <H |>\nsubgroup: [ H, H^2 ]", "group <H |>\nright module: K\nKH = K, KH^2 = K"),
        ("a,b\nlet p = a*b + 1, h = 1/2\npa^2 - h p^2", "a,b\n(ab + 1)a^2 - 1/2 (ab + 1)^2"),
        ("a,b\nlet p = a +\n b\n  - 1\np", "a,b\na + b - 1"),
        ("let w = ab\ngroup <a,b | w^-2, a^w>", "group <a,b | (ab)^-2, a^(ab)>"),
        (
            "x[1..3]\nlet p[i] = x[i]x[i+1] for i in 1..2\np[i]^2 for i in 2..2",
            "x[1..3]\n(x[2]x[3])^2",
        ),
        (
            "x\nlet p[0] = 1, p[1] = x\nlet p[k] = 2x p[k-1] - p[k-2] for k in 2..3\np[3]",
            "x\n4x^3 - 3x",
        ),
        (
            "let m[1,2] = 3\ngroup <s[1..2] | (s[i]s[j])^m[i,j] for i, j in 1..2 if i < j>",
            "group <s[1..2] | (s[1]s[2])^3>",
        ),
        (
            "let m[i] = i + 1 for i in 1..99\nx[1..3]\nm[i] x[m[i]]^m[1] for i in 1..2 if m[i] > 2",
            "x[1..3]\n3x[3]^2",
        ),
        ("x\nlet c[i] = 2/i for i in 1..3\nc[i] x for i in 2..3", "x\nx, 2/3 x"),
        ("adjoints: a\nlet p = a^2 + a\np'p", "adjoints: a\n(a'^2 + a')(a^2 + a)"),
        ("let n = 3\nx[1..n]\nprod(x[i] for i in n..1 by -1)", "x[1..3]\nx[3]x[2]x[1]"),
        ("x[5..1 by -2]\nx[i] for i in 1..6 by 4", "x[5], x[3], x[1]\nx[1], x[5]"),
        ("x\nx^i x^j for i = 1..2, j = 1..1\nx^i for i in [4..4]", "x\nx^2, x^3, x^4"),
        ("x\nsum(binomial(3,k) x^k for k in 0..4) - binomial(4,2)", "x\n(x + 1)^3 - 6"),
        ("x\nx^(-i%3) x^(5 - i%3) for i in 1..1", "x\nx^6"),
        ("x\n2e-3 for e in 1..1", "x\n0\n2 - 3"),
        ("adjoints: a\na^* a^**a - a^{*}a^\\dagger a^\\ast", "adjoints: a\na'a'a - a'^3"),
    ]);
}

#[test]
fn a_subgroup_has_an_index_and_members() {
    let json = proved(
        &format!("{A5}subgroup: ab"),
        "--query '(ab)^1000001 in subgroup' --query 'a in subgroup'",
    );
    assert_eq!(
        (&json["index"], &json["dimension"], members(&json)),
        (&12.into(), &12.into(), vec![true, false])
    );
    assert_eq!(proved(&format!("{A5}subgroup: 1"), "")["index"], 60);
    assert_eq!(proved("group <a, b | b^2>\nsubgroup: a", "")["index"], "infinite");
    assert!(proved(&format!("{A5}right module: m\nma = -m, mb = m"), "")["index"].is_null());
    let scratch = Scratch::default();
    scratch.write("a.ms", format!("{A5}subgroup: b"));
    scratch.run("sigcert prove a.ms -o a.cert").expect(0, &["Index:       20"]);
    scratch.run("sigcert query a.cert 'b^-1 in subgroup'").expect(0, &[": a member"]);
}

#[test]
fn a_size_leaves_out_the_empty_word_and_counts_the_zero() {
    for (text, size) in [
        ("semigroup <a, b | a^2 = a, b^2 = b, ab = ba>", 3),
        ("semigroup <a | a^3 = 0>", 3),
        // The Brandt semigroup and the Brandt monoid.
        ("semigroup <a, b | aba = a, bab = b, a^2 = b^2 = 0>", 5),
        ("monoid <a, b | aba = a, bab = b, a^2 = 0, 0 = b^2>", 6),
        ("monoid <a | a = 1, a = 0>", 1),
    ] {
        assert_eq!(proved(text, "")["size"], size, "{text}");
    }
    assert!(proved("monoid <a | a^2 = a>", "")["size"].is_null());
}

#[test]
fn paths_compose_from_the_right() {
    let double = "vertices: 1,2,3\narrows: a: 1 -> 2, A: 2 -> 1, b: 2 -> 3, B: 3 -> 2\n";
    let relations = "Aa = 0, aA = Bb, bB = 0";
    assert_eq!(
        proved(&format!("{double}composition: right to left\n{relations}"), "")["dimension"],
        10
    );
    assert_eq!(
        proved(&format!("{double}composition: left to right\n{relations}"), "")["dimension"],
        9
    );
    let line = "composition: right to left\nvertices: 1,2,3\narrows: a: 1 -> 2, b: 2 -> 3";
    assert_eq!(
        members(&proved(line, "--query ba --query ab --query 'e2 a e1 = a'")),
        [false, true, true]
    );
}

#[test]
fn an_adjoint_conjugates_scalars() {
    assert_eq!(
        proved("hermitian: X,Y,Z\nroot: i^2 = -1\nX^2 = Y^2 = Z^2 = 1\nXY = iZ", "")["dimension"],
        4
    );
    let unitary = "adjoints: u, v\nuu' = u'u = vv' = v'v = 1";
    let (head, relations) = unitary.split_once('\n').unwrap();
    let torus = format!("{head}\nparameters: q\nconjugates: q -> 1/q\n{relations}, uv = q vu");
    let json = proved(&torus, "--query \"(q uv)' = v'u'/q\" --query 'uv = vu'");
    assert_eq!((&json["dimension"], members(&json)), (&"infinite".into(), vec![true, false]));
    let clock = format!(
        "{head}\nroot: z^2 + z + 1\nconjugates: z -> z^2\n{relations}, uv = z vu, u^3 = v^3 = 1"
    );
    assert_eq!(proved(&clock, "")["dimension"], 9);
    assert_same(&[(
        "hermitian: x\nroot: i^2 = -1\nconjugates: i -> i\nx = i",
        "x\nroot: i^2 = -1\nx = i, x = i",
    )]);
}

#[test]
fn an_adjoint_is_an_involution_that_reverses_products() {
    let algebra = read(
        "adjoints: a\nhermitian: p\nroot: z^2 + z + 1\nparameters: q, s, t\nconjugates: z -> z^2, q -> 1/q, s -> t, t -> s",
    );
    let leaf =
        prop::sample::select(vec!["a", "a'", "p", "z", "q", "s", "2/3", "1/(q + s)", "(z - t)"]);
    let polynomial = leaf.prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        (inner.clone(), prop::sample::select(vec!["+", "-", "*"]), inner).prop_map(
            |(f, sign, g)| format!("({f} {sign} ({g}))").replace("* ", "*").replace(" *", "*"),
        )
    });
    proptest!(seeded(200), |(f in &polynomial, g in &polynomial)| {
        for zero in [format!("({f})'' - ({f})"), format!("(({f})({g}))' - ({g})'({f})'"), format!("({f} + {g})' - ({f})' - ({g})'")] {
            prop_assert!(algebra.parse_polynomial(&zero).unwrap().is_empty(), "{}", zero);
        }
    });
}

#[test]
fn names_are_carried_through_a_run_a_new_order_and_a_resumed_certificate() {
    let text = "x, y\nparameters: q\nlet p = (q + 2)*x*y\nyx = q xy";
    let algebra = read(text);
    let result = algebra.prove(&[], &Default::default()).unwrap().certificate;
    let mut swapped = algebra.presentation().clone();
    swapped.problem.variables.reverse();
    for other in [result.algebra(), &sigcert::Algebra::new(swapped).unwrap()] {
        assert!(other.parse_polynomial("p - q*x*y - 2*x*y").unwrap().is_empty());
    }
    let scratch = Scratch::default();
    scratch.write("a.ms", text);
    scratch.run("sigcert prove a.ms -o a.cert").expect(0, &[]);
    scratch
        .run("sigcert prove a.ms --resume a.cert -o b.cert --query 'qp = (q + 2)yx'")
        .expect(0, &[": a member"]);
}

#[test]
fn a_form_that_has_no_meaning_is_refused_with_its_cause() {
    let scalars = "hermitian: x\nparameters: q, t\nroot: z^2 + z + 1\nconjugates: ";
    assert_refused(&[
        ("a, b\na^b", "only in group"),
        ("group <a,b | a^(a + b)>", "in a group a word"),
        ("group <a | a^(delta(i,1)) for i in 1..2>", "whole number"),
        ("GF(2)\ngroup <a | a^m[1]>\nlet m[i] = 3a^0 for i in 1..1", "in a group a word"),
        ("group <a,b | [a,2b] = 1>", "an Engel word"),
        ("group <a,b | [a,-b] = 1>", "of two words"),
        ("semigroup <a | a^3 = a>\ninvertible: a", "no inverses"),
        ("let m[1] = 2\nx\nx^m[i] for i in 1..2", "m[2] has no value"),
        ("x[1..3]\nx[i] for i in [1,3]", "a name, in and a range"),
        ("x[1..3]\nx[i] for i in [3,2..1]", "by -1"),
        ("group <a | a = 0>", "a word or 1"),
        ("semigroup <a | a^2 = 1>", "no empty word"),
        ("semigroup <a | a^2>", "is an equation"),
        ("monoid <a | a^2 = a - a>", "a word or 1"),
        ("monoid <a | a^2 = 1>\nsubgroup: a", "needs a group"),
        ("group <a |>\nsubgroup:", "no generators"),
        ("group <a |>\nsubgroup: a = 1", "holds words"),
        ("group <a |>\nsubgroup: a\nright module: m", "one module or one subgroup"),
        ("x\nlet p = x\nlet p = x^2", "has a value already"),
        ("let n = 1/2\nx[1..n]", "no value as a whole number"),
        ("x\nx for i in 1..2 by 0", "the step"),
        ("x\ncomposition: right to left", "none is declared"),
        ("vertices: 1\ncomposition: backwards", "unknown composition"),
        ("x\nparameters: q\nconjugates: q -> 1/q", "need adjoints"),
        (&format!("{scalars}q -> 2q"), "conjugated twice"),
        (&format!("{scalars}q -> t"), "both directions"),
        (&format!("{scalars}q -> 0"), "conjugated twice"),
        (&format!("{scalars}z -> -z"), "not a root"),
        (&format!("{scalars}q -> z/q"), "the adjoint of z"),
        (&format!("{scalars}q -> x"), "is a scalar"),
        (&format!("{scalars}x -> x"), "no parameter"),
        (&format!("{scalars}q -> q, q -> 1/q"), "already"),
        (
            &format!(
                "x\nlet p[1] = x + 1\n{}",
                (1..40).map(|i| format!("let p[{}] = p[{i}]^2\n", i + 1)).collect::<String>()
            ),
            "over the limit",
        ),
    ]);
    let error =
        sigcert::Algebra::parse_with("x\nlet p = x", &Default::default(), &[("p".into(), 2)]);
    assert!(error.unwrap_err().message.contains("no whole number"));
}

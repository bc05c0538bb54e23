//! A second reading is refused or noted, and advice never leads to another problem.

use sigcert::Algebra;
use sigcert_tests::programs::Scratch;

const SQUARE: &str = "vertices: 1,2,3,4\narrows: a: 1 -> 2, b: 2 -> 4, c: 1 -> 3, d: 3 -> 4\n";
const DOUBLE: &str = "vertices: 1,2,3\narrows: a: 1 -> 2, A: 2 -> 1, b: 2 -> 3, B: 3 -> 2\n";

#[track_caller]
pub fn read(text: &str) -> Algebra {
    Algebra::parse(text, &Default::default()).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[track_caller]
pub fn assert_same(cases: &[(&str, &str)]) {
    for (written, in_full) in cases {
        assert_eq!(read(written).notation().plain(), read(in_full).notation().plain(), "{written}");
    }
}

#[track_caller]
pub fn assert_refused(cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let error = Algebra::parse(text, &Default::default()).expect_err(text).to_string();
        assert!(error.contains(cause), "{text}\n{error}");
    }
}

#[test]
fn two_plausible_readings_are_refused_with_both() {
    assert_refused(&[
        (&format!("{DOUBLE}Aa = 0, aA = Bb, bB = 0"), "from right to left, or from left to right"),
        (&format!("{SQUARE}e2*a = a"), "different ends"),
        ("vertices: 1,2,3\narrows: a: 1 -> 2, b: 3 -> 2\nadjoints: a, b\nb'a", "no path"),
        ("group <a,b,c | [a^2,b,c]>", "a list of relations, or their commutator"),
        ("x,y\n[x^2, y^2, xy]\n[x^3, y^3, yx]", "a list of relations, or their commutator"),
        ("group <a,b | a^2>\nsubgroup: [a,b]", "a list of words, or their commutator"),
        ("let n = 3\nx[1..n]\nprod(x[i] for i in n..1)", "empty, or counting down"),
        ("x[3..1]", "empty, or counting down"),
        ("adjoints: a\naa*a = a", "the adjoint of a, or a product"),
        ("adjoints: a, b\na b*a", "the adjoint of b, or a product"),
        ("x\nparameters: q\nx = q^1/2", "the root q^(1/2), or (q^1)/2"),
        ("x\nparameters: q\nx = q^-1/2", "the root q^(-1/2)"),
        ("group <a,b,c | a^bc>", "x^(bc), or a conjugate by its first letter"),
        ("group <a,b | a^-b>", "(x^-1)^b, or x^(b^-1)"),
        ("group <a,b | a^b^a>", "a power of a power"),
        ("group <s[1..2] | s[i]^s[i]^2 for i in 1..2>", "a power of a power"),
        ("a,b\nlet ab = a + b", "what this line defines, or what is declared"),
        ("let R = [a^2, b^3]\ngroup <a,b | R>", "a list, or a commutator"),
        ("x\nlet e[i] = x^i for i in 1..2\n2e1", "a slip for the variable e[1]"),
        ("a,b\nlet p = a\n-b", "a new relation, or the rest of"),
    ]);
}

#[test]
fn a_reading_that_stays_gets_a_note() {
    for (text, plain, note) in [
        (
            "group <g,h | [ g, h^3 ]>",
            "group <g,h | [g, h^3] = 1>",
            "line 1: [ g, h^3 ] is read as one commutator",
        ),
        ("group <g,h | [ g^2, h^3 ]>", "group <g,h | g^2, h^3>", "is read as a list"),
        ("x,y\n[x^2, y]", "x,y\nx^2y - yx^2", "line 2: [x^2, y] is read as one commutator"),
        ("x,y\n[[x^2,y],[y^2,x],[x,y]]", "x,y\n[x^2,y], [y^2,x], [x,y]", "GAP's pairs"),
        ("x\nx = i for i in 2..2", "x\nx = 2", "not the imaginary unit"),
        ("adjoints: a\na*a = 1", "adjoints: a\na^2 = 1", "the * after a is a product"),
        ("x\nparameters: q\nq^3/2 x", "x\nparameters: q\n1/2*q^3*x", "not as q^(3/2)"),
        ("let n = 3\nx\nx^j for j in n..2", "x", "n..2 by -1 counts down"),
        ("let m = 3\nx\nx^2/2m", "x\n3/2 x^2", "m is a factor here, and no part of the divisor 2"),
        ("x\nparameters: m, w\nx/m w", "x\nparameters: m, w\nw/m*x", "no part of the divisor m"),
        ("let n = 3\nx\nx^n(n-1)/2", "x\nx^3", "no part of the exponent"),
        (
            "adjoints: a\nparameters: q, q'",
            "a, a'\nparameters: q, q'",
            "conjugates: q -> q', q' -> q",
        ),
        (&format!("{SQUARE}ab = dc"), &format!("{SQUARE}ab = dc"), "a term here is no path"),
        (&format!("{SQUARE}ab = c"), &format!("{SQUARE}ab = c"), "each is 0"),
        ("x,y\nx\n - y", "x,y\nx - y", "line 3: - y is read as the rest"),
        ("x\nlet n = 1\n + x", "x\nx", "no part of the let"),
        ("monoid <a,b | ab = ba>\norder: wreath", "a,b\norder: wreath\nab = ba", "one level"),
        (&format!("{SQUARE}ab = cd, ba"), &format!("{SQUARE}ab = cd, ba"), "no path"),
    ] {
        assert_same(&[(text, plain)]);
        let algebra = read(text);
        assert!(
            algebra.notes().iter().any(|it| it.contains(note)),
            "{text}\n{:?}",
            algebra.notes()
        );
    }
}

#[test]
fn text_with_one_reading_gets_no_note() {
    let examples = std::fs::read_dir(sigcert_tests::programs::root().join("examples")).unwrap();
    let files = examples.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap());
    let others = [
        "x,y\n[x, y]",
        "x,y\n[[x, y], x]",
        "x[1..3]\nx[i]x[j] for i in 1..3, j in i+2..3",
        "let n = 1\nx[1..n]\nx[i] for i in 2..n",
        "x\nx^i for i in 1..2",
        "adjoints: a, b\na*b*a' = 1, a*a = b*a",
        "hermitian: p, q\npq*p",
        "x\nx^2/2",
        "x\nparameters: q\n1/2 q x + 1/q x",
        "x,y\n1/2(x + y) + x^2(x + 1)",
    ];
    for text in files.chain(others.map(String::from)) {
        let algebra = read(&text);
        assert_eq!(algebra.notes(), [""; 0], "{text}");
        assert!(read(&algebra.notation().plain()).notes().is_empty(), "{text}");
    }
}

#[test]
fn only_what_can_be_a_variable_is_advised_to_become_one() {
    for (text, advice) in [
        ("x\nx - E(3)", "root of unity"),
        ("x,y\nComm(x,y)", "[a, b]"),
        ("x\nparameters: q\nx - sqrt(q)", "let q = v^2"),
        ("x\nx - sqrt(2)", "root: r^2 = 2"),
        ("x\nexp(x)", "no function exp"),
        ("monoid <a | a^2 = e>", "write 1"),
        ("monoid <a | a^2 = ε>", "write 1"),
        ("group <a,b | abAB>", "a^-1"),
        ("group <a,b | aba'>", "a^-1"),
        ("group <a | a^n>", "let n = 3"),
        ("x,p\n[x,p] = i", "root: i^2 + 1 = 0"),
        ("x,y,z\nxy = iz", "root: i^2 + 1 = 0"),
        ("x,y\nxy = q*yx", "parameters: q"),
        ("x,y\nxy = qyx", "parameters: q"),
        ("x,p\n[x,p] = hbar", "parameters: hbar"),
        ("x1,x2\nxi^2 for i in 1..2", "x[1..n]"),
        ("adjoints: c[1..2]\nc†[i] for i in 1..2", "give it an index"),
        ("adjoints: a\na^T a", "a'"),
        ("adjoints: a\na^+ a", "a'"),
        ("adjoints: a\n|a|^2", "a'*a"),
        ("group <a,b | [a,b]_2>", "[a, b, b]"),
        ("group <a,b | (a,b)>", "a commutator as [a, b]"),
        ("group <a,b |>\nsubgroup: a\nb", "end its line with a comma"),
        ("group <a,b |>\nsubgroup: a, [a^2,b^2,ab]", "([a, b])"),
        ("x\nx where x", "spelling"),
        ("x\nlet u = w\nlet w = x", "later lines with let"),
    ] {
        let help = Algebra::parse(text, &Default::default()).expect_err(text).help;
        assert!(help.contains(advice) && !help.contains("add it to"), "{text}\n{help}");
    }
}

#[test]
fn a_query_meets_the_guards_of_a_relation() {
    for (text, query, cause) in [
        (SQUARE, "ba = dc", "from right to left"),
        (DOUBLE, "(aA)^100000 = (Bb)^100000", "different ends"),
        (DOUBLE, "aA = 1", "a vertex, or a scalar"),
        ("a,b\nright module: m", "b*m", "neither to the algebra nor to the module"),
        ("a,b\nright module: m", "(a + b)^99*m", "neither to the algebra nor to the module"),
        ("a,b\nright module: m", "m*(a + b)^99 - a", "neither to the algebra nor to the module"),
        ("adjoints: a", "aa*a", "the adjoint of a"),
        ("x\nparameters: q", "q^1/2", "the root"),
        ("semigroup <a | a^2 = a>", "a = 1", "no empty word"),
        ("a, b\na*b - 1, b*a - 1", "a'", "not declared"),
        ("a, b\na*b - 1, b*a - 1", "(ab)'", "no adjoint"),
        ("a, b\na^2, a^2", "(ab)'", "no adjoint"),
        ("group <a | a^2>", "a in subgroup", "no subgroup"),
        ("group <a | a^2>\nsubgroup: a", "a + 1 in subgroup", "holds words"),
    ] {
        let error = read(text).parse_query(query).expect_err(query).to_string();
        assert!(error.contains(cause), "{text}\n{query}\n{error}");
    }
    assert!(read("a,b\nright module: m").parse_query("m*(a + b)^99 - 2m").is_ok());
    assert!(read("group <a,b |>").read_query("[a,b] = 0").unwrap().notes[0].contains("write = 1"));
    let known = read(&format!("{SQUARE}ab = cd")).read_query("ba").unwrap();
    assert!(known.notes[0].contains("no path"));
}

#[test]
fn a_certificate_gets_no_notation_that_its_file_may_not_have_had() {
    for (text, query, code, said) in [
        ("a, b\na*b - 1, b*a - 1", "a'", 2, "not declared"),
        ("a, b\na^2, a^2", "a'", 2, "no adjoint"),
        ("adjoints: a\n{a, a'} = 1, a^2", "(a a)'", 0, "inferred from the relations"),
        (SQUARE, "ba = dc", 2, "from right to left"),
        (&format!("{SQUARE}composition: right to left\nba = dc"), "ba = dc", 0, "a member"),
        (
            "hermitian: X,Y,Z\nroot: i^2 = -1\nX^2 = Y^2 = Z^2 = 1, XY = iZ",
            "(iXY)' = -iYX",
            0,
            "-iYX: a member",
        ),
        (
            "hermitian: x\nparameters: q\nconjugates: q -> -q\nx^2 = q^2, x^3 = qx",
            "(qx^2)'",
            2,
            "the adjoint of q",
        ),
        ("x\nlet p = x + 1\np^2", "p", 2, "p is not declared"),
    ] {
        let scratch = Scratch::default();
        scratch.write("a.ms", text);
        scratch.run("sigcert prove a.ms -o a.cert").expect(0, &[]);
        scratch.run(&format!("sigcert query a.cert \"{query}\"")).expect(code, &[said]);
    }
}

#[test]
fn a_claimed_basis_is_read_in_the_notation_of_its_problem() {
    let list = |problem: &str, claimed: &str| {
        let algebra = read(problem);
        let read =
            algebra.read_list(claimed, &Default::default()).map_err(|error| error.message)?;
        let texts: Vec<_> = read.value.iter().map(|it| algebra.notation().polynomial(it)).collect();
        Ok::<_, String>((texts.join(", "), read.notes.len()))
    };
    for (problem, claimed, meant, notes) in [
        ("u,v", "[\n  v^2,\n  u\n]", "v^2, u", 0),
        ("u,v\nu - v, u + v", "u, v", "u, v", 0),
        ("u,v\nu - v", "u,v\n0\n", "", 0),
        ("monoid <a,b |>", "[ [ a^2, a ], [ b*a, a*b ] ]", "a^2 - a, b*a - a*b", 0),
        ("u,v", "[u, v]", "-v*u + u*v", 1),
        ("group <a | a^2>", "a^-1 = a, a^2 - 1", "a^-1 - a, a^2 - 1", 0),
        ("group <a,b |>", "[a,b] = 1", "a^-1*b^-1*a*b - 1", 0),
        ("group <a,b |>", "[a,b], a = b", "-b*a + a*b, -b + a", 1),
        ("let n = 2\nx\nlet p = x^n", "let r = p + 1\nr*x^n", "x^4 + x^2", 0),
        ("let n = 2\nx", "let n = 3\nx^n", "x^3", 0),
        (SQUARE, "b*a, d*c", "b*a, d*c", 0),
    ] {
        assert_eq!(list(problem, claimed), Ok((meant.into(), notes)), "{claimed}");
    }
    for claimed in ["[v^2, u]", "u,v\n[v^2, u]"] {
        assert!(list("u,v", claimed).unwrap_err().contains("their commutator"));
    }
}

#[test]
fn notes_come_before_the_work_and_stand_in_the_json() {
    let scratch = Scratch::default();
    scratch.write("a.ms", "x\nparameters: q\nx = q^3/2");
    let (of_file, of_query) = ("a.ms: line 3: q^3/2 is read as", "query 1: q^5/2 is read as");
    assert!(scratch.run("sigcert plain a.ms").err.contains(of_file));
    let run = scratch.run("sigcert prove a.ms --query q^5/2 --json").expect(0, &[]);
    for (note, said) in run.json()["notes"].as_array().unwrap().iter().zip([of_file, of_query]) {
        assert!(note.as_str().unwrap().starts_with(said) && run.err.contains(said), "{run:?}");
    }
    let piped = scratch.run("sigcert prove a.ms --json -o - > a.cert").expect(0, &[]);
    let json: serde_json::Value = serde_json::from_str(&piped.err).unwrap();
    assert_eq!(json["notes"].as_array().unwrap().len(), 1);
}

#[test]
fn a_collapse_is_said_before_any_answer_with_its_cause() {
    for (text, cause) in [
        ("hermitian: x,p\nparameters: i\n[x,p] = i", "root: i^2 + 1 = 0"),
        (
            "adjoints: x,v\nparameters: q\nxx' = x'x = vv' = v'v = 1\nxv = q vx",
            "conjugates: q -> 1/q",
        ),
        ("x,y\nparameters: q\nq^3 = 1\nxy = q yx", "relation 1 is a scalar"),
        ("invertible: x,b\nx^2 = 1, b^3", "relation 2 says that an invertible word is 0"),
        ("x\nparameters: q\nx^2 = 1, x = q", "special values"),
        ("hermitian: x,p\n[x,p] = 1", "the adjoint of each relation is added"),
        ("adjoints: x\n[x,x'] = 1, x^2", "every polynomial is a member\n"),
        ("hermitian: x,p\nparameters: h\nroot: i^2 + 1\n[x,p] = ih, x^2", "special values"),
        ("x\nx = 1, x = 2", "every polynomial is a member\n"),
        ("x\nright module: m\nx^2, mx = m", "the module is 0"),
    ] {
        let scratch = Scratch::default();
        scratch.write("a.ms", text);
        let out = scratch.run("sigcert prove a.ms --query x^2 -o a.cert").expect(0, &[cause]).out;
        assert!(out.find(cause) < out.find("Query:"), "{out}");
        assert!(scratch.run("sigcert show a.cert --json").json()["collapse"].is_string());
    }
    let sound = Scratch::default().run_with_input("sigcert prove - --json", "x\nx = 1");
    assert!(sound.json()["collapse"].is_null());
}

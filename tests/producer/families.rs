//! Families of variables and relations, and text pasted from elsewhere.

use crate::readings::assert_refused;
use sigcert::Presentation;
use sigcert_tests::programs::Scratch;

const FOMIN_KIRILLOV: &str = "let n = 3
x[i,j] for i in 1..n, j in 1..n if i < j
x[i,j]^2 = 0                                      for i, j in 1..n if i < j
x[i,j]*x[j,k] = x[j,k]*x[i,k] + x[i,k]*x[i,j]     for i, j, k in 1..n if i < j < k
x[j,k]*x[i,j] = x[i,k]*x[j,k] + x[i,j]*x[i,k]     for i, j, k in 1..n if i < j < k
[x[i,j], x[k,l]] = 0   for i, j, k, l in 1..n if i < j and i < k < l and j != k and j != l
";
const HECKE: &str = "let n = 3
s[1..n]
parameters: q
(s[i] - q)*(s[i] + 1) = 0                    for i in 1..n
s[i]*s[i+1]*s[i] = s[i+1]*s[i]*s[i+1]        for i in 1..n-1
s[i]*s[j] = s[j]*s[i]                        for i in 1..n, j in 1..n if j > i + 1
";
const QUANTUM_PERMUTATIONS: &str = "let n = 3
u[1..n, 1..n]
u[i,j]*u[i,k] = delta(j,k)*u[i,j]   for i, j, k in 1..n
u[j,i]*u[k,i] = delta(j,k)*u[j,i]   for i, j, k in 1..n
sum(u[i,j] for j in 1..n) = 1       for i in 1..n
sum(u[j,i] for j in 1..n) = 1       for i in 1..n
";

#[track_caller]
fn assert_same(cases: &[(&str, &str)]) {
    let read = |text: &str| match Presentation::parse(text, &Default::default()) {
        Ok(read) => read.problem,
        Err(error) => panic!("{text}\n{error}"),
    };
    for (written, in_full) in cases {
        assert_eq!(read(written), read(in_full), "{written}");
    }
}

#[test]
fn known_families_have_their_dimensions() {
    for (file, flags, dimension) in [
        (FOMIN_KIRILLOV, "", 12),
        (FOMIN_KIRILLOV, "--set n=4", 576),
        (HECKE, "", 24),
        (QUANTUM_PERMUTATIONS, "", 6),
    ] {
        let line = format!("sigcert prove - -o a.cert --json {flags}");
        let run = Scratch::default().run_with_input(&line, file).expect(0, &[]);
        assert_eq!(run.json()["dimension"].to_string().trim_matches('"'), dimension.to_string());
    }
}

#[test]
fn set_needs_a_let_and_a_number() {
    let scratch = Scratch::default();
    scratch.write("a", "let n = 1\nlet m = n + 1\nx[1..m]");
    scratch.run("sigcert plain a --set n=2").expect(0, &["x[1],x[2],x[3]\n"]);
    scratch.run("sigcert plain a --set k=2").expect(2, &["no line let k"]);
    scratch.run("sigcert plain a --set n=two").expect(2, &["a whole number"]);
}

#[test]
fn a_query_may_hold_a_sum() {
    let read = Presentation::parse(QUANTUM_PERMUTATIONS, &Default::default()).unwrap();
    let in_full = read.parse_query("u[1,1] + u[2,2] + u[3,3]").unwrap();
    assert_eq!(read.parse_query("sum(u[i,i] for i in 1..n)").unwrap(), in_full);
}

#[test]
fn a_family_reads_as_its_members() {
    assert_same(&[
        ("u[1..2, 0..1], t", "u[1,0], u[1,1], u[2,0], u[2,1], t"),
        ("a[1..2],\nb[1..2]\nb[i] for i in 2..2", "a[1], a[2],\nb[1], b[2]\nb[2]"),
        ("x[1..2]\nweights: i + 1 for i in 1..2", "x[1], x[2]\nweights: 2, 3"),
        ("x\nright module: m[1..2]\nm[i]x for i in 1..1", "x\nright module: m[1], m[2]\nm[1]*x"),
        ("x(1..2)\nx(i)x(3-i) for i in 1..2", "x(1), x(2)\nx(1)*x(2), x(2)*x(1)"),
        ("x_{1..2}\nx_i x_{i+1} for i in 1..1", "x_1, x_2\nx_1*x_2"),
        ("x[1..3]\nx[i%3+1] - 2i for i in 2..3", "x[1], x[2], x[3]\nx[3] - 4, x[1] - 6"),
        ("let n = -2\nx\nn^2*x^-n - 2^n + (-1)^(n+1)", "x\n4x^2 - 5/4"),
        ("let p = 3\nx\nGF(p)\nx^p + 4", "x\n3\nx^3 + 1"),
        ("x\nx^i for i in 1..6 if |i - 3| = 1 or not i < 6", "x\nx^2, x^4, x^6"),
        ("x\nx^i\n  for i in 1..2,\n  j in 1..2\n  if i != j\n-x", "x\nx, x^2, -x"),
        ("x\nx^i for i in 1..2, x - 1, x for i in 1..0", "x\nx, x^2, x - 1"),
        ("x\n2sum(sum(x^j for j in 1..i) for i in 1..2)^2", "x\n2(2x + x^2)^2"),
        ("x[1..2]\nprod(x[3-i] for i in 1..2) + sum(1 for i in 1..0)", "x[1], x[2]\nx[2]*x[1]"),
    ]);
}

#[test]
fn the_new_words_remain_products_of_variables() {
    assert_same(&[
        ("l,e,t,n\nlet n = 4", "l,e,t,n\nl*e*t*n - 4"),
        ("f,o,r,i,n\nf for i in n", "f,o,r,i,n\nf*f*o*r*i*i*n*n"),
        ("s,u,m\nsum(s + u)", "s,u,m\ns*u*m*(s + u)"),
        ("u,i,j\nu[i,j]", "u,i,j\nu*i*j - u*j*i"),
        ("G[1],x\nG[1]=x", "G[1],x\nG[1] - x"),
    ]);
}

#[test]
fn a_faulty_family_is_refused_with_its_cause() {
    assert_refused(&[
        ("s[1..3]\ns[i+1] for i in 1..3", "line 2, column 1: s[4] is not declared, for i = 3"),
        ("s[1..3]\ns[i], s[i]^2 for i in 1..3", "i has no value"),
        ("s[1..3]\ns[4]=s[1]", "s[4] is not declared"),
        ("s[1..3]\ns[i/2] for i in 2..3", "no value as a whole number, for i = 3"),
        ("x, i\nx^i for i in 1..2", "ambiguous"),
        ("let n = 2\nx, n\nx^n", "ambiguous"),
        ("x\nx^2i for i in 1..2", "ambiguous"),
        ("x\nx for i, j, k in 1..2 if i != j != k", "ambiguous"),
        ("x\nx for i in 1..2, i in 1..2", "has a value already"),
        ("x\nx for i in 1..2 if i", "expected a condition"),
        ("x[1..10^12]", "over the limit"),
        ("x[1..300, 1..300]", "over the limit"),
        ("x\nx for i, j in 1..600000", "over the limit"),
    ]);
}

#[test]
fn pasted_relations_read_as_typed_ones() {
    let typed = "x,y\nx*y - y*x, 1/2*x^2 - 1";
    let pasted = [
        "[ (1)*x*y+(-1)*y*x, (-1)*<identity ...>+(1/2)*x^\\\n2 ]",
        "[\n    x*y - y*x,\n    1/2*x^2 - 1\n]",
        "Twosided Ideal (x*y - y*x, 1/2*x*x - 1) of Free Algebra on 2 generators (x, y) over Rational Field",
        "_[1]=x*y-y*x\n_[2]=1/2*x*x-1",
        "G[1]=x*y-y*x\nG[2]=-1+1/2*x*x",
        "$x \\cdot y = yx$, $\\frac{1}{2}\\left(x^{2} - 2\\right)$",
        "\\begin{align*}\nxy &= yx \\\\ \\frac{x^{2}}{2} &= 1\n\\end{align*}",
    ];
    pasted.iter().for_each(|text| assert_same(&[(&format!("x,y\n{text}"), typed)]));
    assert_same(&[
        ("x,y\n[x^2, y^2, x*y]", "x,y\nx^2, y^2, x*y"),
        ("\\alpha, x_{1}\n\\alpha x_{1}^{2}", "α, x_1\nα*x_1^2"),
        ("alpha_1, x\nx\\alpha_{1}", "alpha_1, x\nx*alpha_1"),
    ]);
    assert_refused(&[
        ("x,i\n\\xi", "ξ is not declared"),
        ("x,y\n$x^2$ $y^2$", "ambiguous"),
        ("x,y\nx = 1 \\quad y = 1", "ambiguous"),
        ("x\n2\\frac{1}{2}x", "a mixed number"),
        ("x\n\\frac{1}", "two pairs of braces"),
        ("x\n\\sqrt{2}x", "\\sqrt is not known"),
    ]);
}

#[test]
fn a_pasted_declaration_gets_the_line_to_write() {
    assert_refused(&[
        ("F.<x,y> = FreeAlgebra(QQ)\nx*y", "write\n  x, y"),
        ("F.<x,y> = FreeAlgebra(QQ, implementation='letterplace')", "write\n  y, x"),
        ("F = FreeAlgebra(GF(7), 2, 'a')", "write\n  a0, a1\n  GF(7)"),
        ("LIB \"freegb.lib\";\nring r = 5,(x,y(1..2)),Dp;", "write\n  y(2), y(1), x\n  GF(5)"),
        ("F<x,y> := FreeAlgebra(Rationals(), 2);", "write\n  y, x"),
        ("A := FreeAssociativeAlgebraWithOne(Rationals, \"x\", \"y\");", "write\n  x, y"),
        ("F := FreeGroup(\"a\", \"b\");", "group <a, b |"),
    ]);
}

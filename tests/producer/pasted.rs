//! What GAP and Sage really print, and the marks by which each dialect is known.

use crate::readings::{assert_refused, assert_same, read};

#[test]
fn real_output_reads_as_its_terms() {
    for (file, count) in
        [(include_str!("../pasted/gap.txt"), 15), (include_str!("../pasted/sage.txt"), 15)]
    {
        let cases: Vec<_> =
            file.split("@@@\n").filter_map(|case| case.split_once("===\n")).collect();
        assert!(cases.len() >= count);
        assert_same(&cases);
    }
}

#[test]
fn each_dialect_is_known_by_its_marks() {
    assert_same(&[
        ("u,v\n0\n vu - 12\\\n5uv ", "u,v\nvu - 125uv"),
        ("u,v\nu^2 # a comment \\\nv^2", "u,v\nu^2, v^2"),
        ("u,v\n0\n u^2v - 1 \n - uv^2 + 1 \n - v \n", "u,v\nu^2v - 1, -uv^2 + 1, -v"),
        ("u,v\n[\n    v^2,\n    u\n]", "u,v\nv^2, u"),
        ("group <f.1, f.2 | [ f.1, f.2^3 ]>", "group <f1, f2 | f1, f2^3>"),
        ("group <a, b | [[a^2, a^0], [a*b, b*a]]>", "group <a, b | a^2, ab = ba>"),
        ("semigroup <s | [ [ s^2, s ] ]>", "semigroup <s | s^2 = s>"),
        ("x\nGF(7)\nZ(7)*x + Z(7)^2 + 0*Z(7)", "x\nGF(7)\n3x + 2"),
        ("Z(7), x\nZ(7)*x", "Z(7), x\nZ(7) x"),
        ("e,f\n\\begin{align*}\nef &= 1, \\\\\nfe &= f^2.\n\\end{align*}", "e,f\nef = 1, fe = f^2"),
        ("e,f\n$ef = 2f.$", "e,f\nef = 2f"),
    ]);
}

#[test]
fn what_does_not_fit_the_file_is_refused_with_the_line_to_add() {
    let over = |ring: &str| {
        format!("u\nTwosided Ideal (u^2) of Free Algebra on 1 generators (u,) over {ring}")
    };
    assert_refused(&[
        (&over("Finite Field of size 7"), "write\n  GF(7)"),
        (&over("Finite Field of size 7").replace("u\n", "u\nGF(5)\n"), "but the field is GF(5)"),
        (&over("Finite Field in z2 of size 2^2"), "2^2, which is not a prime"),
        (&over("Ring of integers modulo 6"), "not supported"),
        (&over("Real Field with 53 bits of precision"), "not supported"),
        (&over("Cyclotomic Field of order 3 and degree 2"), "root: zeta3^2 + zeta3 + 1 = 0"),
        (
            &over("Number Field in a with defining polynomial x^2 - 2")
                .replace("u\n", "u\nroot: a^2 = 3\n"),
            "root: a^2 - 2 = 0",
        ),
        (
            &over("Rational function field in q over Finite Field of size 5"),
            "over GF(5) are not supported",
        ),
        (
            &over("Rational function field in q over Rational Field")
                .replace("u\n", "u\nroot: q^2 = 2\n"),
            "parameters: q",
        ),
        (&over("Rational Field").replace("Twosided", "Left"), "side: left"),
        ("x\n[ (Z(7)^2)*x ]", "put the line GF(7)"),
        ("x\nGF(2)\n[ (Z(2^2))*x ]", "4, which is not a prime"),
        ("x\nGF(2^2)\nx", "4, which is not a prime"),
        ("u,v\n0\nu^2v - 1 \n - uv^2 + 1 \n", "a new relation, as GBNP prints them, or the rest"),
        ("group <a, b | [ [ a*b, b*a ] ]>", "pairs of equal words, or commutators"),
        ("x,y\n[[x^2, 1], [y^2, 1], [xy, yx]]", "pairs of equal words, or commutators"),
    ]);
    assert!(read(&over("Integer Ring")).notes()[0].contains("Integer Ring is read as the field Q"));
}

#[test]
fn an_error_after_a_broken_line_has_its_own_place() {
    let error = sigcert::Algebra::parse("x\n12\\\n3*x*\\\nx + z", &Default::default()).unwrap_err();
    assert_eq!((error.line, error.column), (4, 5));
}

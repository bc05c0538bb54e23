//! The lengths of derivations, without `--short` and with it.

use crate::measure::{Proved, Result};
use crate::suites::{Runner, expect, heading, seconds};

/// Penrose's four equations, which say that x is the Moore–Penrose inverse of a.
fn penrose(a: &str, x: &str) -> String {
    format!(
        "({a})*{x}*({a}) = {a}, {x}*({a})*{x} = {x}, (({a})*{x})' = ({a})*{x}, ({x}*({a}))' = {x}*({a})"
    )
}

/// Operators with adjoints. The second of each pair is the Moore–Penrose inverse of the first.
fn operators(letters: &str, inverses: &[(&str, &str)], further: &[&str]) -> String {
    let equations = inverses.iter().map(|(a, x)| penrose(a, x));
    let relations = Vec::from_iter(equations.chain(further.iter().map(ToString::to_string)));
    format!("adjoints: {letters}\n{}", relations.join(",\n"))
}

/// The second of each pair is the two-sided inverse of the first.
fn units(letters: &str, inverses: &[(&str, &str)]) -> String {
    let equations = inverses.iter().map(|(a, x)| format!("({a})*{x} = 1, {x}*({a}) = 1"));
    format!("{letters}\n{}", Vec::from_iter(equations).join(",\n"))
}

/// The name, the problem, and a member.
fn rows() -> Vec<(&'static str, String, &'static str)> {
    let product = [("a", "x"), ("b", "y"), ("a*b", "m")];
    let triple = [("a", "x"), ("b", "y"), ("c", "z"), ("a*b*c", "m")];
    let hecke = "a, b, c\nparameters: q\n(a - q)(a + 1), (b - q)(b + 1), (c - q)(c + 1), aba = bab, bcb = cbc, ac = ca";
    let sl2 = "e, f, h\nef - fe = h, he - eh = 2e, hf - fh = -2f, e^3";
    let fibonacci = "group <a, b, c, d, e | ab = c, bc = d, cd = e, de = a, ea = b>";
    let m11 = "group <a, b | a^2, b^4, (ab)^11, (ab^2)^6, ababab^-1abab^2ab^-1abab^-1ab^-1>";
    vec![
        ("unique-inverse", operators("a, x, y", &[("a", "x"), ("a", "y")], &[]), "x=y"),
        ("outer-gram", operators("a, x, y", &[("a", "x"), ("a*a'", "y")], &[]), "y=x'*x"),
        (
            "normal-square",
            operators("a, x, y", &[("a", "x"), ("a^2", "y")], &["a*a' = a'*a"]),
            "y=x^2",
        ),
        (
            "greville",
            operators("a, b, x, y, m", &product, &["x*a*b*b' = b*b'*x*a", "b*y*a'*a = a'*a*b*y"]),
            "m=y*x",
        ),
        (
            "isometric-ends",
            operators("a, b, c, x, y, z, m", &triple, &["a'*a = 1", "c*c' = 1"]),
            "m=z*y*x",
        ),
        (
            "orthogonal-sum",
            operators(
                "a, b, x, y, m",
                &[("a", "x"), ("b", "y"), ("a + b", "m")],
                &["a'*b = 0", "b*a' = 0"],
            ),
            "m=x+y",
        ),
        (
            "two-projections",
            operators("p, q, y", &[("p - q", "y")], &["p^2 = p", "q^2 = q", "p' = p", "q' = q"]),
            "p*y^2=y^2*p",
        ),
        (
            "woodbury",
            units(
                "a, A, c, C, u, v, s, m",
                &[("a", "A"), ("c", "C"), ("C + v*A*u", "s"), ("a + u*c*v", "m")],
            ),
            "m=A-A*u*s*v*A",
        ),
        ("weyl", "x, d\ndx - xd = 1".into(), "d^4*x^4=(x*d+1)*(x*d+2)*(x*d+3)*(x*d+4)"),
        ("sl2-e3", sl2.into(), "f^3"),
        ("hecke-4", hecke.into(), "[(a+1)*(b+1)*(a+1),c*b*a*a*b*c]"),
        ("fibonacci-2-5", fibonacci.into(), "a^11=1"),
        ("m11", m11.into(), "[a,b]^6=1"),
    ]
}

fn terms(proved: &Proved) -> Result<usize> {
    let terms = proved.summary["derivations"][0]["representation"].as_array();
    Ok(terms.ok_or("there is no derivation")?.len())
}

impl Runner {
    pub fn derivations(&self) -> Result<()> {
        let bench = &self.bench;
        heading("Row | Member | Terms | Short terms | Prove s | Short s | Short MB");
        for (name, text, member) in rows().into_iter().filter(|row| self.wants(row.0)) {
            let flags = format!("--query {member} --witness-only --derivations");
            let plain = bench.prove_file(&text, &flags, bench.patience)?;
            let short = bench.prove_file(&text, &format!("{flags} --short"), bench.patience)?;
            expect(name, bench.try_check("")?.finished, true)?;
            println!(
                "| {name} | `{member}` | {} | {} | {} | {} | {:.0} |",
                terms(&plain)?,
                terms(&short)?,
                seconds(&plain.run),
                seconds(&short.run),
                short.run.megabytes
            );
        }
        Ok(())
    }
}

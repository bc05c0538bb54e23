//! The LaTeX export under pdfLaTeX.

use sigcert::Export;
use sigcert::format::name_length;
use sigcert_tests::programs::Scratch;
use std::collections::HashSet;

const DOCUMENT: &str =
    r"\documentclass{article}\usepackage{amsmath}\begin{document}\input{basis}\end{document}";

/// Gives the export, once it has compiled with every character found and inside the page.
fn compiled(problem: &str) -> String {
    let mut options = sigcert::Options::default();
    let sigcert::Presentation { problem, field, .. } =
        sigcert::Presentation::parse(problem, &Default::default()).unwrap();
    options.field = field;
    let proof = sigcert::prove_document(&problem, &[], &options).unwrap();
    let mut latex = Vec::new();
    sigcert::export_document(
        &proof.certificate,
        &proof.verdict.unwrap(),
        Export::Latex,
        &mut latex,
    )
    .unwrap();
    let latex = String::from_utf8(latex).unwrap();
    let scratch = Scratch::default();
    scratch.write("basis.tex", &latex).write("main.tex", DOCUMENT);
    scratch.run("pdflatex -interaction=nonstopmode -halt-on-error main").expect(0, &["main.pdf"]);
    let log = String::from_utf8_lossy(&scratch.read("main.log")).into_owned();
    for complaint in ["Missing character", "Overfull", "Warning"] {
        assert!(!log.contains(complaint), "{log}");
    }
    latex
}

/// The problem whose basis is these powers of the variables.
fn powers(names: &[String], exponent: u32) -> String {
    let relations: Vec<_> = names.iter().map(|name| format!("{name}^{exponent}")).collect();
    format!("{}\n0\n{}", names.join(","), relations.join(","))
}

#[test]
fn every_character_of_a_name_compiles_and_stays_distinct() {
    let spellings = ('\0'..=char::MAX).flat_map(|c| [format!("{c}"), format!("ab{c}")]);
    let mut names: Vec<_> = spellings.filter(|name| name_length(name) == name.len()).collect();
    let indexed = "x1 x_1 x₁ x(1) x[1] x1' x'1 x'' σ1' alpha e_a e_ x__1 u[1,2] u(1)(2) u[1,] x₁₂";
    names.extend(indexed.split(' ').map(String::from));
    let latex = compiled(&powers(&names, 2));
    let rows = latex.lines().filter_map(|row| row.split_once("&="));
    let distinct: HashSet<_> = rows.map(|(_, set)| set.trim_end_matches([' ', '\\'])).collect();
    assert_eq!(distinct.len(), names.len());
}

#[test]
fn long_polynomials_words_numbers_and_names_compile() {
    compiled("x,y\n(x + 2*y)^12");
    compiled("x,y\nx*(x*y)^300*y - 1");
    compiled("x,y\n7^4000*y - 3^9000*x - 7^4000*5^300");
    let [long, primed] = ["ab".repeat(2000), format!("x{}", "'".repeat(300))];
    compiled(&powers(&[long, primed], 3));
}

#[test]
fn the_zero_ideal_and_the_whole_algebra_compile() {
    assert!(compiled("x\n0\n0").contains("emptyset"));
    assert!(compiled("x\n0\nx, x - 1").contains("&= 1"));
}

#[test]
fn parameters_and_roots_compile() {
    assert!(
        compiled("x,y\nparameters: α, q_1\nyx = (α^12 - 1)/(2q_1 + α)^2 xy + 1/q_1")
            .contains("alpha")
    );
    compiled("x,y\nroot: ζ^4 + 1 = 0\nyx = (ζ^3 - 1/2)xy + ζ");
    compiled("x,y\nparameters: q, t\ny = ((q + t + 1)^9 + 1)/((q - t)^20 + 3) x");
}

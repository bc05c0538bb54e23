//! The derivations as LaTeX, under pdfLaTeX.

use sigcert_tests::programs::Scratch;

const DOCUMENT: &str =
    r"\documentclass{article}\usepackage{amsmath}\begin{document}Proof.\input{proof}\end{document}";

/// Gives the export, once it has compiled with every character found and inside the page.
fn compiled(problem: &str, queries: &[&str]) -> String {
    let scratch = Scratch::default();
    scratch.write("problem.ms", problem).write("main.tex", DOCUMENT);
    let flags = String::from_iter(queries.iter().map(|query| format!(" --query \"{query}\"")));
    scratch.run(&format!("sigcert prove problem.ms -o a.cert{flags}")).expect(0, &[]);
    let latex = scratch.run("sigcert show a.cert --derivations --format latex").expect(0, &[]).out;
    scratch.write("proof.tex", &latex);
    scratch.run("pdflatex -interaction=nonstopmode -halt-on-error main").expect(0, &["main.pdf"]);
    let log = String::from_utf8_lossy(&scratch.read("main.log")).into_owned();
    for complaint in ["Missing character", "Overfull", "Warning"] {
        assert!(!log.contains(complaint), "{log}");
    }
    latex
}

#[test]
fn long_sums_and_long_words_stay_inside_the_page() {
    let fibonacci = "group <a, b, c, d, e | ab = c, bc = d, cd = e, de = a, ea = b>";
    assert!(compiled(fibonacci, &["a^11 = 1"]).lines().count() > 200);
    compiled("x, y\nx^2", &["(xy)^200 x^2 (yx)^200"]);
    compiled(include_str!("../../examples/moore-penrose.ms"), &["x = y", "x' = y'"]);
}

#[test]
fn the_name_of_the_relations_is_none_of_the_users() {
    let latex = compiled("f1, f2, long_name\nf2 f1 = long_name", &["f1 f2 f1 = f1 long_name"]);
    assert!(latex.contains(r"f_{1} \mathcal{R}_{1}") && latex.contains(r"\textit{long\_name}"));
}

#[test]
fn coefficients_of_every_field_compile() {
    compiled("x, y\n3yx = 7^90 xy", &["9y^2 x = 7^180 x y^2"]);
    let modular = compiled("x, y\n5\nyx = 2xy", &["y^2 x = 4x y^2"]);
    assert!(modular.starts_with(r"The coefficients are in $\mathrm{GF}(5)$."));
    let generic = compiled(
        "x, y\nparameters: α\n(α + 1)yx = (α^2 - 3)xy",
        &["y^2 x = (α^2 - 3)^2/(α + 1)^2 x y^2"],
    );
    assert!(generic.contains(r"+ 1 \neq 0"), "{generic}");
    let rooted = compiled("x, y\nroot: ζ^2 + ζ + 1 = 0\nyx = ζxy", &["y^3 x = x y^3"]);
    assert!(rooted.contains("+ 1 = 0"), "{rooted}");
}

#[test]
fn the_zero_member_and_no_member_compile() {
    assert!(compiled("x\nx^2", &["0"]).contains("&= 0"));
    assert!(!compiled("x\nx^2", &["x"]).contains("align"));
}

//! What `sigcert show` prints.

use crate::*;
use serde_json::json as value;
use sigcert_tests::programs::Scratch;

#[test]
fn the_json_has_the_promised_fields() {
    let problem = example("fibonacci");
    let options = asking(&problem, &["x y x - x y - y", "x/2"], up_to(5, Some(ModuleOrder::Dopot)));
    let found = json(&sigcert::prove(&problem, &options).unwrap());
    let (first, second) = ("x*y*x - x*y - y", "x*y^2*x + y^2*x - 2*x*y^2 - y^2");
    let expected = value!({
        "variables": ["x", "y"], "generators": [first], "weights": [1, 1], "module_order": "dopot", "degree": 5,
        "pairs": [{"signature": {"left": "1", "generator": 1, "right": "1"}, "polynomial": first},
                  {"signature": {"left": "x*y", "generator": 1, "right": "1"}, "polynomial": second}],
        "basis": [first, second], "complete": false, "dimension": null, "hilbert": [],
        "queries": [{"polynomial": first, "member": true, "normal_form": "0"},
                    {"polynomial": "1/2*x", "member": null, "normal_form": "1/2*x"}],
    });
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(key, value)| assert_eq!(found[key], *value, "{key}"));
}

#[test]
fn the_basis_as_a_problem_file_is_its_own_basis() {
    for name in ["sl2-e2", "elimination"] {
        let proof = sigcert::prove(&example(name), &Options::default()).unwrap();
        let again = problem(&exported(&proof, Export::Problem));
        assert_eq!(again.generators, sigcert::basis(&proof.certificate));
        assert_eq!(
            sigcert::basis(&sigcert::prove(&again, &Options::default()).unwrap().certificate),
            again.generators
        );
    }
}

#[test]
fn latex_sets_names_as_text() {
    let proof =
        sigcert::prove(&problem("α, x_1, input_a\ninput_a x_1^2 = α/2 - 3"), &Options::default())
            .unwrap();
    let expected = r"g_{1} &= \textit{input\_a}\, {x_{1}}^{2} - \tfrac{1}{2} \alpha + 3";
    assert_eq!(exported(&proof, Export::Latex).lines().nth(2), Some(expected));
}

#[test]
fn the_table_counts_by_degree_and_a_large_basis_floods_nothing() {
    let proof =
        sigcert::prove(&problem("x,y\ny^2 - x y"), &up_to(3, Some(ModuleOrder::Dopot))).unwrap();
    let table = exported(&proof, Export::Table).split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        table.ends_with("2 1 0 2 1 2 3 1 0 2 1 2 g1 = y^2 - x*y g2 = y*x*y - x^2*y"),
        "{table}"
    );
    let large = sigcert::prove(&problem("x,y\ny^2 - x y"), &up_to(400, None)).unwrap();
    assert!(
        exported(&large, Export::Summary).len() < 600
            && exported(&large, Export::Table).lines().count() < 140
    );
}

#[test]
fn normal_words_and_trivial_syzygies_are_listed() {
    let scratch = Scratch::default();
    scratch.run("sigcert prove examples/symmetric-group.ms -o a.cert").expect(0, &[]);
    assert_eq!(scratch.run("sigcert show a.cert --normal-words").out, "1\na\nb\na*b\nb*a\na*b*a\n");
    scratch
        .run_with_input(
            "sigcert prove - --degree 3 --module-order dopot --representations expanded -o b.cert",
            "x,y\nx",
        )
        .expect(0, &[]);
    assert_eq!(
        scratch.run("sigcert show b.cert --trivial-syzygies").out,
        "x*[1]: x*[1] - [1]*x\nx*y*[1]: x*y*[1] - [1]*y*x\n"
    );
    scratch.run("sigcert prove examples/fibonacci.ms --degree 5 -o c.cert").expect(0, &[]);
    scratch.run("sigcert show c.cert --normal-words").expect(2, &["partial"]);
}

#[test]
fn latex_keeps_names_apart() {
    let latex = |text| {
        let proof = sigcert::prove(&problem(text), &Options::default()).unwrap();
        exported(&proof, Export::Latex).lines().nth(2).unwrap().replace("g_{1} &= ", "")
    };
    for (text, expected) in [
        ("x₁, σ1', alpha, e_a\nx₁*σ1'*alpha*e_a", r"x_{1} \sigma_{1}' \textit{alpha}\, e_{a}"),
        ("x1, x_1, x₁\nx1*x_1*x₁", r"\textit{x1}\, \textit{x\_1}\, \textit{x${}_1$}\,"),
        ("x, y, xy\nx*y*xy", r"x \cdot y \cdot \textit{xy}\,"),
        ("A, Α\nA*Α", r"A \textit{$\langle\mathrm{U{+}0391}\rangle$}\,"),
    ] {
        assert_eq!(latex(text), expected);
    }
}

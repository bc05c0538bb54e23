//! `query`, `convert` and `--resume`, which start from a certificate.

use sigcert_tests::programs::{Scratch, root};

#[test]
fn a_later_query_gives_normal_forms_derivations_and_a_witness() {
    let scratch = Scratch::default();
    scratch.run("sigcert prove examples/symmetric-group.ms -o a.cert").expect(0, &[]);
    let before = scratch.read("a.cert");
    let found =
        scratch.run("sigcert query a.cert --json '(ab)^3 = 1' '2(ab)^2/3'").expect(0, &[]).json();
    assert_eq!(
        (&found["queries"][0]["member"], &found["queries"][1]["member"]),
        (&true.into(), &false.into())
    );
    assert_eq!(found["queries"][1]["normal_form"], "2/3*b*a");
    scratch
        .run("sigcert query a.cert 'a^3 = a' --derivations --witness-only -o w.cert")
        .expect(0, &["a^3 - a = [1]*a"]);
    scratch.run("sigcert-check w.cert").expect(0, &["Basis: size 0", "Query a^3 - a: a member"]);
    assert!(scratch.read("a.cert") == before);
}

#[test]
fn converting_there_and_back_gives_the_bytes_of_a_direct_run() {
    let scratch = Scratch::default();
    let kinds = ["recursive", "expanded", "none"];
    for kind in kinds {
        let line = "sigcert prove examples/fibonacci.ms --degree 9 --query 'x y x y'";
        scratch.run(&format!("{line} --representations {kind} -o {kind}")).expect(0, &[]);
    }
    for (from, to) in kinds.iter().flat_map(|from| kinds.map(|to| (from, to))) {
        scratch.run(&format!("sigcert convert {from} --to {to} -o out")).expect(0, &[]);
        assert!(scratch.read("out") == scratch.read(to), "{from} to {to}");
    }
}

#[test]
fn a_false_certificate_is_shown_queried_converted_and_resumed_by_nothing() {
    let scratch = Scratch::default();
    scratch
        .write("a.cert", std::fs::read(root().join("tests/golden/v1/raised-bound.cert")).unwrap());
    for line in [
        "show a.cert",
        "query a.cert x",
        "convert a.cert --to none -o b",
        "prove --resume a.cert -o b",
    ] {
        let run = scratch.run(&format!("sigcert {line}")).expect(1, &["does not pass its check"]);
        assert_eq!((&*run.out, scratch.files()), ("", vec!["a.cert".into()]));
    }
}

#[test]
fn a_bounded_run_resumes_to_completion_but_not_for_another_problem() {
    let scratch = Scratch::default();
    for kind in ["recursive", "none"] {
        scratch
            .run(&format!(
                "sigcert prove examples/sl2-e2.ms --degree 3 --representations {kind} -o a.cert"
            ))
            .expect(0, &["partial"]);
        scratch
            .run("sigcert prove --resume a.cert -o a.cert")
            .expect(0, &["8 polynomials, complete", "Dimension:   5"]);
    }
    scratch
        .run("sigcert prove examples/fibonacci.ms --resume a.cert")
        .expect(2, &["another problem"]);
}

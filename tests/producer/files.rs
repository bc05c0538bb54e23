//! What `sigcert prove` does with files, streams and bad usage.

use sigcert_tests::programs::{Scratch, without_warning};

const PROVE: &str = "sigcert prove examples/symmetric-group.ms";

#[test]
fn the_summary_says_what_was_proved_and_how_to_check_it() {
    let scratch = Scratch::default();
    let run = scratch
        .run(PROVE)
        .expect(0, &["a < b", "3 polynomials, complete", "Dimension:   6", "symmetric-group.cert"]);
    assert_eq!(without_warning(&run.err), "");
    let command = run.out.split_once("Check with:").unwrap().1;
    assert_eq!(
        command.trim(),
        "sigcert-check symmetric-group.cert --problem examples/symmetric-group.ms"
    );
    scratch.run(command).expect(0, &["verified"]);
}

#[test]
fn the_default_output_overwrites_nothing() {
    let scratch = Scratch::default();
    scratch.write("symmetric-group.cert", "precious").write("a.ms", "x\nx");
    scratch.run(PROVE).expect(0, &["symmetric-group-2.cert"]);
    scratch.run("sigcert prove a.ms -o ./a.ms").expect(2, &["overwrite the problem file"]);
    assert_eq!(
        (scratch.read("symmetric-group.cert"), scratch.read("a.ms")),
        (b"precious".into(), b"x\nx".into())
    );
}

#[test]
fn a_dash_is_a_standard_stream() {
    let run =
        Scratch::default().run_with_input("sigcert prove - -o - | sigcert-check -", "x\nx^2 = 2");
    assert!(run.expect(0, &["-: verified", "f1 = x^2 - 2"]).err.contains("Dimension:   2"));
}

#[test]
fn an_unwritable_output_is_reported_before_work_that_would_never_end() {
    for (path, cause) in [
        ("no/such.cert", "the folder no does not exist"),
        (".", "a directory"),
        ("examples/fibonacci.ms/a", "ot a directory"),
    ] {
        Scratch::default()
            .run(&format!("sigcert prove examples/fibonacci.ms -o {path}"))
            .expect(2, &["cannot write", cause]);
    }
}

#[test]
fn a_failed_write_leaves_the_old_file_and_no_other() {
    let scratch = Scratch::default();
    let large = "sigcert prove examples/weyl-e6.ms";
    scratch.write("a.cert", "old");
    scratch
        .run(&format!("trap '' XFSZ; ulimit -f 1; {large} -o a.cert"))
        .expect(1, &["cannot write a.cert"]);
    assert_eq!((scratch.files(), scratch.read("a.cert")), (vec!["a.cert".into()], b"old".into()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_reported() {
    let scratch = Scratch::default();
    scratch.run("sigcert prove examples/weyl-e6.ms -o /dev/full").expect(1, &["No space left"]);
    assert!(scratch.files().is_empty());
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let scratch = Scratch::default();
    scratch.run("sigcert prove examples/weyl-e6.ms -o a.cert | true").expect(0, &[]);
    let run = scratch
        .run("set -o pipefail; sigcert show a.cert --normal-words 50000 | head -1")
        .expect(0, &[]);
    assert_eq!((&*run.out, &*run.err), ("1\n", ""));
}

#[test]
fn a_weaker_check_gives_exit_4_and_never_says_verified() {
    for kind in ["modular", "none"] {
        let run = Scratch::default().run(&format!("{PROVE} --check {kind}")).expect(4, &[]);
        assert!(!run.out.contains("verified"));
    }
}

#[test]
fn bad_usage_gives_exit_2_and_the_cause() {
    let scratch = Scratch::default();
    for (flags, cause) in [
        ("--weights 1", "1 weights for 2 variables"),
        ("--weights 0,1", "--weights"),
        ("--primes 4", "4 is not a prime"),
        ("--below 'a*[4]'", "no generator 4"),
        ("--below '[1]' --degree 3", "cannot be used with"),
        ("--below 'a*[1]' --side right", "its other side"),
        ("--query c", "c is not declared"),
        ("--witness-only", "needs a --query"),
        ("--time-limit soon", "such as 90"),
        ("--threads 0", "--threads"),
    ] {
        scratch.run(&format!("{PROVE} {flags}")).expect(2, &[cause]);
    }
    scratch.run("sigcert prove missing.ms").expect(2, &["cannot read missing.ms"]);
    assert!(scratch.files().is_empty());
}

#[test]
fn flags_reach_the_statement() {
    let scratch = Scratch::default();
    let line = "sigcert prove examples/fibonacci.ms --below '[1]*y' --weights 2,3 --largest-first --side right";
    let found = scratch
        .run(&format!("{line} --module-order dotop --representations none --json"))
        .expect(0, &[])
        .json();
    let expected = serde_json::json!({"order": "y < x", "weights": [3, 2], "side": "right", "module_order": "dotop",
        "representations": "none", "below": {"left": "1", "generator": 1, "right": "y"}, "status": "verified"});
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(key, value)| assert_eq!(found[key], *value, "{key}"));
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    for line in
        ["sigcert --help", "sigcert prove --help", "sigcert show --help", "sigcert-check --help"]
    {
        Scratch::default().run(line).expect(0, &["Examples:"]);
    }
    Scratch::default()
        .run("sigcert completions bash | tee c; bash -n c")
        .expect(0, &["--witness-only"]);
}

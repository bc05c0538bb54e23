//! A run that would never end saves what is finished, and can be carried on.

use sigcert_tests::programs::Scratch;
use std::io::{BufRead, BufReader};

const BRAID: &str = "z,y,x\nyxy = zyz, xyx = zxy, zxz = yzx, x^3 + y^3 + z^3 + xyz";

fn shown(scratch: &Scratch, file: &str) -> serde_json::Value {
    scratch.run(&format!("sigcert show {file} --json")).expect(0, &[]).json()
}

#[test]
fn a_limit_saves_a_checked_degree_that_resumes_to_the_same_basis() {
    let scratch = Scratch::default();
    scratch.write("a.ms", BRAID);
    for (flags, cause) in [
        ("--time-limit 50ms", "the time limit"),
        ("--time-limit 50ms --degree 60", "the time limit"),
        ("--memory-limit 20M", "the memory limit"),
    ] {
        scratch
            .run(&format!("sigcert prove a.ms -o a.cert {flags}"))
            .expect(3, &[cause, "complete up to degree", "--resume a.cert"]);
        let next = shown(&scratch, "a.cert")["degree"].as_u64().unwrap() + 1;
        scratch
            .run(&format!("sigcert prove --resume a.cert --degree {next} -o a.cert"))
            .expect(0, &[]);
        scratch.run(&format!("sigcert prove a.ms --degree {next} -o b.cert")).expect(0, &[]);
        assert!(shown(&scratch, "a.cert")["basis"] == shown(&scratch, "b.cert")["basis"]);
    }
}

#[test]
fn a_run_with_no_bound_warns_early_and_an_interrupt_saves_it() {
    let scratch = Scratch::default();
    let mut child =
        scratch.command("exec sigcert prove examples/fibonacci.ms -o a.cert").spawn().unwrap();
    let mut errors = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(errors.next().unwrap().contains("may not end"));
    scratch.run(&format!("kill -INT {}", child.id())).expect(0, &[]);
    assert!(errors.last().unwrap().contains("stopped early by an interrupt"));
    assert_eq!(child.wait().unwrap().code(), Some(3));
    scratch.run("sigcert-check a.cert").expect(0, &["partial"]);
}

#[test]
fn progress_is_drawn_on_a_terminal() {
    let line = "script -qec 'sigcert prove examples/fibonacci.ms --time-limit 800ms' /dev/null";
    Scratch::default().run(line).expect(3, &["degree ", " pairs, ", " primes, search"]);
}

#[test]
fn a_limit_ends_a_short_search_whose_coefficients_explode() {
    let scratch = Scratch::default();
    let names: String = (1..=40).map(|i| format!(",x{i}")).collect();
    let squares: String = (1..=40).map(|i| format!(", x{i} = x{}^2", i - 1)).collect();
    scratch.write("a.ms", format!("x0{names}\nx0 = 3{squares}"));
    scratch.run("sigcert prove a.ms -o a.cert --time-limit 50ms").expect(3, &["the time limit"]);
    scratch.run("sigcert-check a.cert").expect(0, &["partial"]);
}

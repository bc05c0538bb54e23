//! A run that would never end saves what is finished, and can be carried on.

use sigcert_tests::programs::Scratch;
use std::io::{BufRead, BufReader};
use std::process::Child;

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
    let (mut child, errors) = endless(&scratch, "sigcert");
    scratch.run(&format!("kill -INT {}", child.id())).expect(0, &[]);
    assert!(errors.last().unwrap().contains("stopped early by an interrupt"));
    assert_eq!(child.wait().unwrap().code(), Some(3));
    scratch.run("sigcert-check a.cert").expect(0, &["partial"]);
}

/// Starts an endless run, and reads its errors up to the warning that it is one.
fn endless(scratch: &Scratch, start: &str) -> (Child, impl Iterator<Item = String> + use<>) {
    let line = format!("exec {start} prove examples/fibonacci.ms -o a.cert");
    let mut child = scratch.command(&line).spawn().unwrap();
    let mut errors = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(errors.next().unwrap().contains("may not end"));
    (child, errors)
}

#[test]
#[cfg(target_os = "linux")]
fn nohup_is_respected() {
    let scratch = Scratch::default();
    let (mut child, errors) = endless(&scratch, "nohup sigcert");
    // The kernel drops an ignored signal, so its own record is the proof that none can arrive.
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    scratch.run(&format!("kill -HUP {0}; kill -TERM {0}", child.id())).expect(0, &[]);
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
    let hang_up = 1;
    assert_eq!(u64::from_str_radix(ignored.trim(), 16).unwrap() & hang_up, hang_up);
    assert!(errors.last().unwrap().contains("what was finished is saved"));
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_signal_that_comes_twice_loses_nothing() {
    for signal in ["TERM", "HUP"] {
        let scratch = Scratch::default();
        // Tests that run under `nohup` would pass the ignored signal on.
        let (mut child, mut errors) = endless(&scratch, "env --default-signal=HUP sigcert");
        let kill = format!("kill -{signal} {}", child.id());
        scratch.run(&kill).expect(0, &[]);
        assert!(errors.next().unwrap().contains("stopping"));
        scratch.run(&kill).expect(0, &[]);
        assert_eq!(child.wait().unwrap().code(), Some(3));
        scratch.run("sigcert-check a.cert").expect(0, &["partial"]);
    }
}

#[test]
fn timeout_passes_a_signal_on_twice_and_loses_nothing() {
    for signal in ["TERM", "INT"] {
        let scratch = Scratch::default();
        let start = format!("timeout --preserve-status -s {signal} 1h sigcert");
        let (mut child, _errors) = endless(&scratch, &start);
        // This is how `timeout` learns that the time is up.
        scratch.run(&format!("kill -ALRM {}", child.id())).expect(0, &[]);
        assert_eq!(child.wait().unwrap().code(), Some(3));
        scratch.run("sigcert-check a.cert").expect(0, &["partial"]);
    }
}

#[test]
fn another_ctrl_c_quits_a_run_that_cannot_finish() {
    let scratch = Scratch::default();
    // Nobody reads the pipe, so saving waits for ever.
    scratch.run("mkfifo a.cert").expect(0, &[]);
    let (mut child, errors) = endless(&scratch, "sigcert");
    while child.try_wait().unwrap().is_none() {
        scratch.run(&format!("kill -INT {}; sleep 0.1", child.id()));
    }
    assert!(errors.last().unwrap().contains("nothing was saved"));
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_run_keeps_off_the_default_name_that_another_took_meanwhile() {
    let scratch = Scratch::default();
    let mut slow = scratch.command("exec sigcert prove examples/fibonacci.ms").spawn().unwrap();
    let mut errors = BufReader::new(slow.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(errors.next().unwrap().contains("may not end"));
    assert!(scratch.files().is_empty());
    scratch.run("sigcert prove examples/fibonacci.ms --degree 5").expect(0, &["fibonacci.cert"]);
    let quick = scratch.read("fibonacci.cert");
    scratch.run(&format!("kill -TERM {}", slow.id())).expect(0, &[]);
    assert!(errors.any(|line| line.contains("this result is fibonacci-2.cert")));
    assert_eq!(slow.wait().unwrap().code(), Some(3));
    assert!(scratch.read("fibonacci.cert") == quick);
    assert_eq!(scratch.files(), ["fibonacci-2.cert", "fibonacci.cert"]);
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

#[test]
fn limits_that_are_not_met_change_no_byte() {
    let scratch = Scratch::default();
    scratch.write("a.ms", BRAID);
    scratch.run("sigcert prove a.ms --degree 8 -o a.cert").expect(0, &[]);
    let line = "sigcert prove a.ms --degree 8 -o b.cert --time-limit 1h --memory-limit 8G --json";
    let summary = scratch.run(line).expect(0, &[]).json();
    assert!(summary["degree_reached"].is_null() && summary["degree_saved"].is_null());
    assert!(scratch.read("a.cert") == scratch.read("b.cert"));
}

#[test]
fn any_bound_saves_what_the_right_one_proves_in_half_the_memory() {
    let scratch = Scratch::default();
    scratch.write("a.ms", BRAID);
    let prove =
        |flags: String| scratch.run(&format!("sigcert prove a.ms -o a.cert --json {flags}"));
    let fits =
        |degree: &u64| prove(format!("--degree {degree} --memory-limit 24M")).code == Some(0);
    let promised = (6..).take_while(fits).last().unwrap();
    for bound in [30, 1000] {
        let summary = prove(format!("--degree {bound} --memory-limit 48M")).expect(3, &[]).json();
        let saved = summary["degree_saved"].as_u64().unwrap();
        assert!(saved >= promised, "{saved} for {promised} under --degree {bound}");
        assert!(summary["degree_reached"].as_u64().unwrap() >= saved);
        assert_eq!(shown(&scratch, "a.cert")["degree"], saved);
    }
}

#[test]
fn the_command_to_go_on_keeps_the_options_and_loses_no_degree() {
    let scratch = Scratch::default();
    scratch.write("a.ms", BRAID);
    let options = "--degree 60 --module-order dopot --representations none --time-limit 0.25s \
                   --memory-limit 3G --threads 1 --seed 7 --primes 3,5 -o 'a b.cert'";
    let first = scratch.run(&format!("sigcert prove a.ms {options}"));
    let first = first.expect(3, &["reached degree", "saved degree"]);
    let command = first.out.lines().find_map(|line| line.strip_prefix("Go on with:  ")).unwrap();
    assert!(command.starts_with(&format!("sigcert prove --resume 'a b.cert' {options}")));
    let before = shown(&scratch, "'a b.cert'")["degree"].as_u64().unwrap();
    // The time may not even suffice to check what is given, which then stays as it is.
    let again = scratch.run(command);
    assert!(again.code == Some(3) || again.err.contains("before anything could be certified"));
    assert!(shown(&scratch, "'a b.cert'")["degree"].as_u64().unwrap() >= before);
}

#[test]
fn a_query_that_outgrows_a_limit_ends_and_writes_nothing() {
    let scratch = Scratch::default();
    // The normal form of z^40 has 2^40 terms.
    scratch.write("a.ms", "x,y,z\nz = x + y");
    scratch.run("sigcert prove a.ms -o a.cert").expect(0, &[]);
    for (flag, cause) in
        [("--time-limit 50ms", "time limit"), ("--memory-limit 40M", "memory limit")]
    {
        for command in ["query a.cert 'z^40'", "prove --resume a.cert --query 'z^40'"] {
            scratch
                .run(&format!("sigcert {command} -o b.cert {flag}"))
                .expect(1, &[cause, "before anything could be certified"]);
            assert!(!scratch.path("b.cert").exists());
        }
    }
}

#[test]
fn a_limit_holds_while_the_input_is_read() {
    let scratch = Scratch::default();
    scratch.run("mkfifo silent").expect(0, &[]);
    for command in ["prove silent", "query silent x", "convert silent --to none"] {
        scratch
            .run(&format!("sigcert {command} -o a.cert --time-limit 50ms"))
            .expect(1, &["the time limit"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_default_memory_limit_fits_the_address_space() {
    let scratch = Scratch::default();
    scratch.write("a.ms", BRAID);
    scratch
        .run("ulimit -v 150000; sigcert prove a.ms -o a.cert --threads 2")
        .expect(3, &["the memory limit"]);
    scratch.run("sigcert-check a.cert").expect(0, &["complete up to degree"]);
}

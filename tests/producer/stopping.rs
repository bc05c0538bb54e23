//! A run that would never end saves what is finished, and can be carried on.

use crate::*;
use sigcert::checker::Extent;
use sigcert::format::Limits;
use sigcert::{Progress, Stage, Stop};
use sigcert_tests::programs::{DEADLINE, Scratch};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const BRAID: &str = "z,y,x\nyxy = zyz, xyx = zxy, zxz = yzx, x^3 + y^3 + z^3 + xyz";

fn shown(scratch: &Scratch, file: &str) -> serde_json::Value {
    scratch.run(&format!("sigcert show {file} --json")).expect(0, &[]).json()
}

#[test]
fn the_time_limit_saves_a_checked_degree() {
    for bound in ["", "--degree 60"] {
        let scratch = Scratch::default();
        scratch.write("a.ms", BRAID);
        scratch
            .run(&format!("sigcert prove a.ms -o a.cert {AMPLE_TIME} {bound}"))
            .expect(3, &["the time limit", "complete up to degree", "--resume a.cert"]);
        scratch.run("sigcert-check a.cert").expect(0, &["complete up to degree"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_limit_saves_a_checked_degree_that_resumes_to_the_same_basis() {
    let scratch = Scratch::default();
    scratch.write("a.ms", BRAID);
    scratch
        .run("sigcert prove a.ms -o a.cert --memory-limit 20M")
        .expect(3, &["the memory limit", "complete up to degree", "--resume a.cert"]);
    let next = shown(&scratch, "a.cert")["degree"].as_u64().unwrap() + 1;
    scratch.run(&format!("sigcert prove --resume a.cert --degree {next} -o a.cert")).expect(0, &[]);
    scratch.run(&format!("sigcert prove a.ms --degree {next} -o b.cert")).expect(0, &[]);
    assert!(shown(&scratch, "a.cert")["basis"] == shown(&scratch, "b.cert")["basis"]);
}

/// Interrupts the run once it has got so far, and has a time limit as its deadline.
fn interrupted_when(is_due: fn(&Progress) -> bool) -> Options {
    let flag = Arc::new(AtomicBool::new(false));
    let mut options = Options::default();
    options.time_limit = Some(DEADLINE);
    options.interrupt = Some(Arc::clone(&flag));
    options.observer = Some(Arc::new(move |progress| {
        flag.fetch_or(is_due(progress), Relaxed);
    }));
    options
}

#[test]
fn an_interrupt_saves_a_checked_degree_that_resumes_to_the_same_basis() {
    for bound in [None, Some(Bound::Degree(60))] {
        let mut options = interrupted_when(|progress| progress.degree >= 7);
        options.bound = bound;
        let proof = sigcert::prove(&problem(BRAID), &options).unwrap();
        assert_eq!(proof.stopped, Some(Stop::Interrupt));
        let saved = proof.degree_saved.unwrap();
        assert_eq!(proof.verdict.unwrap().extent, Extent::UpToDegree(saved));
        let next = up_to(saved + 1, None);
        let resumed = sigcert::resume(&proof.certificate, Limits::NONE, &next).unwrap();
        let direct = sigcert::prove(&problem(BRAID), &next).unwrap();
        assert!(basis_texts(&resumed.certificate) == basis_texts(&direct.certificate));
    }
}

const GIVEN_DEGREE: u64 = 9;

#[track_caller]
fn assert_resuming_loses_no_degree(is_due: fn(&Progress) -> bool) {
    let given = sigcert::prove(&problem(BRAID), &up_to(GIVEN_DEGREE, Some(ModuleOrder::Dopot)));
    let mut options = interrupted_when(is_due);
    options.bound = Some(Bound::Degree(60));
    let proof = sigcert::resume(&given.unwrap().certificate, Limits::NONE, &options).unwrap();
    assert_eq!(proof.stopped, Some(Stop::Interrupt));
    assert!(proof.degree_saved.unwrap() >= GIVEN_DEGREE);
    assert_eq!(proof.verdict.unwrap().degree, proof.degree_saved);
}

#[test]
fn a_resumed_run_that_is_stopped_beyond_the_given_degree_loses_none() {
    assert_resuming_loses_no_degree(|progress| progress.degree > GIVEN_DEGREE);
}

#[test]
fn a_resumed_run_that_is_stopped_at_once_loses_no_degree() {
    assert_resuming_loses_no_degree(|progress| {
        let has_checked_the_given = !progress.time_in(Stage::Check).is_zero();
        has_checked_the_given && progress.stage == Stage::Search
    });
}

#[test]
fn a_limit_ends_a_short_search_whose_coefficients_explode() {
    let scratch = Scratch::default();
    let names: String = (1..=40).map(|i| format!(",x{i}")).collect();
    let squares: String = (1..=40).map(|i| format!(", x{i} = x{}^2", i - 1)).collect();
    scratch.write("a.ms", format!("x0{names}\nx0 = 3{squares}"));
    scratch
        .run(&format!("sigcert prove a.ms -o a.cert {AMPLE_TIME}"))
        .expect(3, &["the time limit"]);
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
#[cfg(target_os = "linux")]
fn any_bound_saves_what_the_right_one_proves_in_half_the_memory() {
    let scratch = Scratch::default();
    scratch.write("a.ms", BRAID);
    let prove =
        |flags: String| scratch.run(&format!("sigcert prove a.ms -o a.cert --json {flags}"));
    let fits =
        |degree: &u64| prove(format!("--degree {degree} --memory-limit 24M")).code == Some(0);
    let promised = (6..30).take_while(fits).last().unwrap();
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
    let options = format!(
        "--degree 60 --module-order dopot --representations none {AMPLE_TIME} \
         --memory-limit 3G --threads 1 --seed 7 --primes 3,5 -o 'a b.cert'"
    );
    let first = scratch.run(&format!("sigcert prove a.ms {options}"));
    let first = first.expect(3, &["reached degree", "saved degree"]);
    let command = first.out.lines().find_map(|line| line.strip_prefix("Go on with:  ")).unwrap();
    assert!(command.starts_with(&format!("sigcert prove --resume 'a b.cert' {options}")));
    // What was saved may take the whole limit to check, so a low degree takes its place.
    let low = "sigcert prove a.ms --degree 5 --module-order dopot --representations none";
    scratch.run(&format!("{low} -o 'a b.cert'")).expect(0, &[]);
    scratch.run(command).expect(3, &["the time limit"]);
    assert!(shown(&scratch, "'a b.cert'")["degree"].as_u64().unwrap() >= 5);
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

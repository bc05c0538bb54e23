//! What signals do to a run that would never end.

use sigcert_tests::programs::{MAY_NOT_END, Running, Scratch};

/// Starts an endless run, and waits for the warning that it is one. Its handlers are set by then.
fn endless(scratch: &Scratch, program: &str) -> Running {
    let run = scratch.start(&format!("{program} prove examples/fibonacci.ms -o a.cert"));
    run.expect_error(MAY_NOT_END);
    run
}

#[test]
fn a_run_with_no_bound_warns_early_and_an_interrupt_saves_it() {
    let scratch = Scratch::default();
    let run = endless(&scratch, "sigcert");
    run.signal("INT");
    assert!(run.finish().expect(3, &[]).err.contains("stopped early by an interrupt"));
    scratch.run("sigcert-check a.cert").expect(0, &["partial"]);
}

#[test]
#[cfg(target_os = "linux")]
fn nohup_is_respected() {
    let scratch = Scratch::default();
    let run = endless(&scratch, "nohup sigcert");
    // The kernel drops an ignored signal, so its own record is the proof that none can arrive.
    let status = std::fs::read_to_string(format!("/proc/{}/status", run.id())).unwrap();
    run.signal("HUP");
    run.signal("TERM");
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:")).unwrap();
    let hang_up = 1;
    assert_eq!(u64::from_str_radix(ignored.trim(), 16).unwrap() & hang_up, hang_up);
    assert!(run.finish().expect(3, &[]).err.contains("what was finished is saved"));
}

#[track_caller]
fn assert_nothing_is_lost_by_a_second(signal: &str, program: &str) {
    let scratch = Scratch::default();
    // The run cannot end before the pipe is read, so the second signal is sure to reach it.
    scratch.run("mkfifo a.cert").expect(0, &[]);
    let run = endless(&scratch, program);
    run.signal(signal);
    run.expect_error("stopping");
    run.signal(signal);
    scratch.run("sigcert-check - < a.cert").expect(0, &["partial"]);
    run.finish().expect(3, &[]);
}

#[test]
fn a_termination_that_comes_twice_loses_nothing() {
    assert_nothing_is_lost_by_a_second("TERM", "sigcert");
}

#[test]
#[cfg(target_os = "linux")]
fn a_hang_up_that_comes_twice_loses_nothing() {
    // Tests that run under `nohup` would pass the ignored signal on.
    assert_nothing_is_lost_by_a_second("HUP", "env --default-signal=HUP sigcert");
}

#[test]
#[cfg(target_os = "linux")]
fn timeout_passes_a_signal_on_twice_and_loses_nothing() {
    for signal in ["TERM", "INT"] {
        let scratch = Scratch::default();
        let run = endless(&scratch, &format!("timeout --preserve-status -s {signal} 1h sigcert"));
        // This is how `timeout` learns that the time is up.
        run.signal("ALRM");
        run.finish().expect(3, &[]);
        scratch.run("sigcert-check a.cert").expect(0, &["partial"]);
    }
}

#[test]
fn another_ctrl_c_quits_a_run_that_cannot_finish() {
    let scratch = Scratch::default();
    // Nobody reads the pipe, so saving waits for ever.
    scratch.run("mkfifo a.cert").expect(0, &[]);
    let mut run = endless(&scratch, "sigcert");
    while run.lasts() {
        run.signal("INT");
    }
    assert!(run.finish().expect(130, &[]).err.contains("nothing was saved"));
}

#[test]
fn a_kill_leaves_the_old_file_and_no_other() {
    let scratch = Scratch::default();
    let run = endless(scratch.write("a.cert", "old"), "sigcert");
    run.signal("KILL");
    assert_eq!(run.finish().code, None);
    assert_eq!(scratch.files(), ["a.cert"]);
    assert_eq!(scratch.read("a.cert"), b"old");
}

#[test]
fn a_run_keeps_off_the_default_name_that_another_took_meanwhile() {
    let scratch = Scratch::default();
    let slow = scratch.start("sigcert prove examples/fibonacci.ms");
    slow.expect_error(MAY_NOT_END);
    assert!(scratch.files().is_empty());
    scratch.run("sigcert prove examples/fibonacci.ms --degree 5").expect(0, &["fibonacci.cert"]);
    let quick = scratch.read("fibonacci.cert");
    slow.signal("TERM");
    assert!(slow.finish().expect(3, &[]).err.contains("this result is fibonacci-2.cert"));
    assert!(scratch.read("fibonacci.cert") == quick);
    assert_eq!(scratch.files(), ["fibonacci-2.cert", "fibonacci.cert"]);
}

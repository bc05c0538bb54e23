//! True certificates that are quick to check, and far too costly to compute with or to print.

use serde_json::{Value, json};
use sigcert::format::{Document, Limits};
use sigcert::{Error, Given, Options};
use sigcert_tests::programs::Scratch;
use std::time::Duration;

/// The ideal of one scalar times x, with no claim about it.
fn stating(parameters: &[String], conditions: Value, scalar: Value) -> Document {
    let extension = json!({"parameters": parameters, "root": null, "conditions": conditions, "scalars": [scalar]});
    let problem = json!({"variables": ["x", "y"], "weights": [1, 1], "blocks": [2], "side": "two-sided", "generators": [[[[0], 2, 1]]]});
    let data = json!({
        "sigcert": 2, "sections": {"extension": extension}, "problem": problem, "words": [[0], [0, 0]],
        "facts": [], "signature_basis": null, "basis": [], "confluence": null, "dimension": null,
        "hilbert": [], "queries": [],
    });
    sigcert::pack(data.to_string().as_bytes(), &Limits::NONE).unwrap()
}

/// (q0 + … + q14 + 1)^30000.
fn high_power() -> Document {
    let names = Vec::from_iter((0..15).map(|n| format!("q{n}")));
    let exponents = (0..16).flat_map(|term| (0..15).map(move |n| u8::from(n == term)));
    let sum = json!([Vec::from_iter(exponents), vec![1; 16]]);
    stating(&names, json!([sum]), json!([[vec![0; 15], [1]], 1, [[0, 30000]]]))
}

/// A sum of many powers of the parameter, times a power of a condition.
fn long_sum(name: String, condition: Value, exponent: u16) -> Document {
    let sum = json!([Vec::from_iter((0..25_000).rev()), vec![1; 25_000]]);
    stating(&[name], json!([condition]), json!([sum, 1, [[0, exponent]]]))
}

fn saved(document: &Document) -> Scratch {
    let mut bytes = Vec::new();
    sigcert::format::encode_document(document, &mut bytes).unwrap();
    let scratch = Scratch::default();
    scratch.write("a.cert", bytes).run("sigcert-check a.cert").expect(0, &[]);
    scratch
}

#[test]
fn the_library_ends_exact_arithmetic_at_a_limit() {
    let document = high_power();
    let given = Given::new(&document, Limits::NONE).unwrap();
    let mut options = Options::default();
    options.time_limit = Some(Duration::from_millis(10));
    let question = given.algebra().parse_query("y").unwrap();
    assert!(matches!(given.query(&[question], &options), Err(Error::Stopped)));
    // The field is as good as before.
    given.algebra().parse_polynomial("(q0 + 1)^5*x").unwrap();
}

#[test]
fn each_command_ends_at_its_limits() {
    let scratch = saved(&high_power());
    scratch.run("sigcert show a.cert").expect(0, &["^30000*x"]);
    for command in
        ["query a.cert y -o b.cert", "convert a.cert --to none -o b.cert", "show a.cert --json"]
    {
        scratch.run(&format!("sigcert {command} --time-limit 10ms")).expect(1, &["the time limit"]);
        scratch
            .run(&format!("sigcert {command} --memory-limit 30M"))
            .expect(1, &["the memory limit"]);
    }
    assert_eq!(scratch.files(), ["a.cert"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_ends_exact_arithmetic() {
    let scratch = saved(&high_power());
    let mut run = scratch.start("sigcert query a.cert y --no-limits");
    let is_listening = |id: u32| {
        let status = std::fs::read_to_string(format!("/proc/{id}/status")).unwrap();
        let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(caught.trim(), 16).unwrap() >> 14 & 1 == 1
    };
    while run.lasts() && !is_listening(run.id()) {}
    run.signal("TERM");
    run.finish().expect(1, &["stopped by an interrupt"]);
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_runs_out_is_named_as_the_cause() {
    let content = saved(&long_sum("q".into(), json!([[1], [1u64 << 31]]), 30_000));
    let name = saved(&long_sum("q".repeat(100_000), json!([[1], [1]]), 1));
    name.run("ulimit -v 3000000; sigcert show a.cert").expect(0, &["qqq ...\n"]);
    for (scratch, command) in
        [(&content, "show a.cert"), (&content, "query a.cert y"), (&name, "show a.cert --json")]
    {
        scratch
            .run(&format!("ulimit -v 3000000; sigcert {command}"))
            .expect(1, &["limits, on memory"]);
        scratch
            .run(&format!("ulimit -v 400000; sigcert {command} --memory-limit 9G --no-limits"))
            .expect(1, &["the system's memory limit"]);
    }
}

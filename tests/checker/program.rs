//! The program `sigcert-check`.

use crate::limits::many_words;
use crate::samples::*;
use serde_json::Value;
use sigcert_tests::bytes_of;
use sigcert_tests::programs::Scratch;

fn scratch() -> Scratch {
    let scratch = Scratch::default();
    scratch.write("true.cert", bytes_of(&square().build()));
    scratch.write("false.cert", bytes_of(&first_pair(3).build()));
    scratch.write("costly.cert", bytes_of(&many_words(40).build()));
    scratch.write("text.cert", SQUARE);
    scratch
}

#[test]
fn each_outcome_has_its_exit_code() {
    let scratch = scratch();
    scratch
        .run("sigcert-check true.cert")
        .expect(0, &["true.cert: verified exactly over Q\n  Ideal:", "\n  Basis:"]);
    scratch.run("sigcert-check - --recompute --threads 1 < true.cert").expect(0, &["-: verified"]);
    scratch
        .run("sigcert-check false.cert")
        .expect(1, &["rejected", "the ambiguity y^3", "not covered"]);
    scratch.run("sigcert-check text.cert").expect(2, &["not a sigcert certificate"]);
    scratch.run("sigcert-check missing.cert").expect(2, &["missing.cert: unreadable"]);
    scratch.run("sigcert-check").expect(2, &["Usage"]);
    scratch.run("sigcert-check costly.cert --max-work 100000").expect(3, &["no verdict"]);
    scratch.run("sigcert-check false.cert --modular").expect(1, &["rejected"]);
    for flags in ["", "--json"] {
        let run = scratch
            .run(&format!("sigcert-check true.cert --modular {flags}"))
            .expect(4, &["probable"]);
        assert!(!run.out.contains("verified"));
    }
    scratch.run("sigcert-check true.cert > /dev/full").expect(2, &["cannot write"]);
}

#[test]
fn recompute_finds_the_reductions_itself() {
    let (scratch, stored_wrongly) = (scratch(), square_with("y*[1]", "y*x*y - x^2*y", "y*[2]"));
    scratch.write("a.cert", bytes_of(&stored_wrongly.build()));
    scratch.run("sigcert-check a.cert").expect(1, &["does not add up"]);
    scratch.run("sigcert-check a.cert --recompute").expect(0, &[]);
}

#[test]
fn many_files_get_a_line_each_and_pass_only_together() {
    let scratch = scratch();
    let run = scratch.run("sigcert-check --json --max-work 100000 true.cert false.cert text.cert costly.cert true.cert");
    let run = run.expect(1, &[]);
    let lines: Vec<Value> =
        run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let verdicts: Vec<_> = lines.iter().map(|line| line["verdict"].as_str().unwrap()).collect();
    assert_eq!(verdicts, ["verified", "rejected", "malformed", "limit", "verified"]);
    assert_eq!(lines[0]["sha256"], scratch.run("sha256sum true.cert").out[..64]);
    assert_eq!(
        (&lines[0]["file"], &lines[0]["checker_version"]),
        (&"true.cert".into(), &env!("CARGO_PKG_VERSION").into())
    );
    assert!(lines[0]["statement"].is_string() && lines[1]["reason"].is_string());
    scratch.run("sigcert-check true.cert text.cert true.cert").expect(2, &[]);
    scratch.run("sigcert-check true.cert true.cert").expect(0, &[]);
}

#[test]
fn the_problem_file_must_be_the_statement() {
    let scratch = scratch();
    let against = |problem: &str| {
        scratch.write("p.ms", problem).run("sigcert-check true.cert --problem p.ms")
    };
    against("x,y\n0\n-x*y + y*y\n").expect(0, &[]);
    against("x,y\n0\nweights: 1,1\ny^2 - x*y").expect(0, &[]);
    for (problem, part) in [
        ("y,x\n0\ny^2 - x*y", "variables"),
        ("x,\ny\n0\ny^2 - x*y", "variables"),
        ("x,y\n0\nweights: 1,2\ny^2 - x*y", "weights"),
        ("x,y\n0\nside: left\ny^2 - x*y", "side"),
        ("x,y\n0\ny^2 - y*x", "generators"),
        ("x,y\n0\ny^2 - x*y, x", "generators"),
    ] {
        against(problem).expect(1, &[&format!("differs from the problem file in its {part}")]);
    }
    against("x,y\n0\n(y - x)*y").expect(2, &["p.ms: line 3, column 1", "sigcert plain"]);
}

#[test]
fn no_name_reaches_the_terminal_raw_or_forges_a_verdict() {
    let (scratch, forged) = (scratch(), "x\na.cert: verified exactly over Q\x1b[2K\u{9b}");
    let mut certificate = square().build();
    certificate.problem.variables[0] = forged.into();
    scratch.write("a.cert", bytes_of(&certificate)).write(&format!("b{forged}"), "");
    for line in ["sigcert-check a.cert", "sigcert-check a.cert --json", "sigcert-check bx* a.cert"]
    {
        let out = scratch.run(line).expect(1, &[]).out;
        assert!(out.chars().all(|c| c == '\n' || !c.is_control()), "{out:?}");
        assert!(!out.lines().any(|line| line.trim().starts_with("a.cert: verified")), "{out}");
    }
}

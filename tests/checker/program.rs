//! The program `sigcert-check`.

use crate::limits::many_words;
use crate::samples::*;
use serde_json::{Value, json};
use sigcert_format::Confluence;
use sigcert_tests::bytes_of;
use sigcert_tests::draft::Draft;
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
}

#[test]
#[cfg(target_os = "linux")]
fn a_verdict_that_cannot_be_written_is_an_error() {
    scratch().run("sigcert-check true.cert > /dev/full").expect(2, &["cannot write"]);
}

#[test]
fn recompute_finds_the_reductions_itself() {
    let (scratch, stored_wrongly) = (scratch(), square_with("y*[1]", "y*x*y - x^2*y", "y*[2]"));
    scratch.write("a.cert", bytes_of(&stored_wrongly.build()));
    scratch.run("sigcert-check a.cert").expect(1, &["does not add up"]);
    scratch.run("sigcert-check a.cert --recompute").expect(0, &["derivations (2) were skipped"]);
    let json = scratch.run("sigcert-check a.cert --recompute --json").json();
    assert_eq!((&json["mode"], &json["skipped_derivations"]), (&"recompute".into(), &2.into()));
    scratch.write("a.cert", bytes_of(&square().bare().build()));
    assert!(!scratch.run("sigcert-check a.cert --recompute").out.contains("skipped"));
}

#[test]
fn the_json_has_the_results_or_null() {
    let scratch = scratch();
    scratch.write("group.cert", bytes_of(&symmetric_group().build()));
    for (arguments, expected) in [
        ("group.cert", json!(["stored", true, 3, 6])),
        ("group.cert --reference", json!(["stored", true, 3, 6])),
        ("true.cert --modular", json!(["modular", false, 2, null])),
        ("false.cert", json!(["stored", null, null, null])),
    ] {
        let found = scratch.run(&format!("sigcert-check --json {arguments}")).json();
        let keys = ["mode", "complete", "basis_size", "dimension"];
        assert_eq!(json!(keys.map(|key| found.get(key).unwrap())), expected);
    }
}

#[test]
fn the_basis_file_must_be_the_basis() {
    let scratch = scratch();
    let against = |basis: &str| {
        let line = "sigcert-check true.cert true.cert --basis -";
        scratch.run_with_input(line, &format!("x,y\n0\n{basis}"))
    };
    against("2*x^2*y - 2*y*x*y, 1/3*y^2 - 1/3*x*y").expect(0, &[]);
    for (basis, cause) in [
        ("y^2 - x*y", "lacks g2"),
        ("y^2 - x*y, y*x*y - 2*x^2*y", "polynomial 2"),
        ("y^2 - x*y, y*x*y", "polynomial 2"),
        ("y^2 - x*y, y*x*y - x^2*y, x^5", "polynomial 3"),
        ("y^2 - x*y, y*x*y - x^2*y, 0", "polynomial 3"),
        ("y^2 - x*y, y^2 - x*y, y*x*y - x^2*y", "polynomial 2"),
        ("side: left\ny^2 - x*y, y*x*y - x^2*y", "basis file in its side"),
    ] {
        against(basis).expect(1, &[cause]);
    }
    against("(y").expect(2, &["line 3"]);

    let padded = Draft::new("x,y\n0\nx^2, y^3").fact("x^2", "[1]").fact("y^4", "y*[2]");
    let padded = padded.basis(&[0, 1]).with(|claims| claims.confluence = Confluence::UpTo(2));
    scratch.write("true.cert", bytes_of(&padded.build()));
    assert!(!against("x^2").expect(0, &[]).out.contains("Note"));
    against("x^2, y^4").expect(0, &["Note: the basis file has polynomials above the degree"]);
    against("y^4").expect(1, &["lacks g1"]);
    assert_eq!(scratch.run("sigcert-check true.cert --json").json()["further_members"], 1);
}

#[test]
fn what_a_problem_file_leaves_in_doubt_is_said() {
    let scratch = scratch();
    let weighted = Draft::new("x,y\n0\nweights: 9,9\ny^2 - x*y");
    scratch.write("heavy.cert", bytes_of(&weighted.build())).write("p.ms", SQUARE);
    let note = "Note: the weights were not compared";
    scratch.run("sigcert-check heavy.cert --problem p.ms").expect(0, &[note]);
    assert!(!scratch.run("sigcert-check true.cert --problem p.ms").out.contains("Note"));
    scratch.write("p.ms", "x,y\n0\ny^2\n-x*y");
    scratch
        .run("sigcert-check true.cert --problem p.ms")
        .expect(0, &["Note: problem file: line 4"]);
}

#[test]
fn many_files_get_a_line_each_and_pass_only_together() {
    let scratch = scratch();
    let run = scratch.run("sigcert-check --json --max-work 100000000 true.cert false.cert text.cert costly.cert true.cert");
    let run = run.expect(1, &[]);
    let lines: Vec<Value> =
        run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let verdicts: Vec<_> = lines.iter().map(|line| line["verdict"].as_str().unwrap()).collect();
    assert_eq!(verdicts, ["verified", "rejected", "malformed", "limit", "verified"]);
    assert_eq!(
        (&lines[0]["file"], &lines[0]["checker_version"]),
        (&"true.cert".into(), &env!("CARGO_PKG_VERSION").into())
    );
    assert!(lines[0]["statement"].is_string() && lines[1]["reason"].is_string());
    scratch.run("sigcert-check true.cert text.cert true.cert").expect(2, &[]);
    scratch.run("sigcert-check true.cert true.cert").expect(0, &[]);
}

#[test]
#[cfg(target_os = "linux")]
fn the_json_has_the_hash_of_the_file() {
    let scratch = scratch();
    let found = scratch.run("sigcert-check --json true.cert").json();
    assert_eq!(found["sha256"], scratch.run("sha256sum true.cert").out[..64]);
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
    against("x,y\n0\n(y - x)y").expect(2, &["p.ms: line 3, column 8", "sigcert plain"]);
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

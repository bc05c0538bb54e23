//! Tests that need Lean 4. They fail if `lean` is missing.

mod applied;
mod gallery;
mod kinds;
mod tampered;

use sigcert_tests::programs::{Run, Scratch};

const STANDARD_AXIOMS: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// The Lean file for a problem, whose queries a command answers.
fn export(problem: &str, command: &str) -> String {
    let scratch = Scratch::default();
    let run = scratch.write("p.ms", problem).run(&format!("sigcert {command} p.ms -o p.cert"));
    run.expect(0, &[]);
    scratch.run("sigcert show p.cert --format lean").expect(0, &[]).out
}

fn lean(text: &str) -> Run {
    Scratch::default().write("p.lean", text).run("lean p.lean")
}

/// Lean accepts the file with no remark, and its theorems rest on the standard axioms alone. Gives
/// the number of theorems.
#[track_caller]
fn check(text: &str) -> usize {
    let names =
        text.lines().filter_map(|line| line.strip_prefix("theorem query_")?.split(' ').next());
    let audit = Vec::from_iter(names.map(|number| format!("#print axioms query_{number}\n")));
    let printed = lean(&format!("{text}{}", audit.concat())).expect(0, &[]).out;
    assert_eq!(printed.lines().count(), audit.len(), "{printed}");
    for line in printed.lines().filter(|line| !line.ends_with("does not depend on any axioms")) {
        let (_, axioms) = line.split_once("depends on axioms: ").expect(line);
        let mut axioms = axioms.trim_matches(['[', ']']).split(", ");
        assert!(axioms.all(|axiom| STANDARD_AXIOMS.contains(&axiom)), "{line}");
    }
    audit.len()
}

/// What follows the library and the data.
fn theorems(text: &str) -> &str {
    text.split_once("\nend Sigcert\n").unwrap().1
}

#[test]
#[should_panic(expected = "sorry")]
fn the_check_notices_a_hole() {
    check("theorem query_1 : False := sorry\n");
}

#[test]
#[should_panic(expected = "depends on axioms")]
fn the_check_notices_a_computation_outside_the_kernel() {
    check("theorem query_1 : 2 + 2 = 4 := by native_decide\n");
}

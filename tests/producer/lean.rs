//! What the theorems of the Lean export state. `tests/lean` has Lean check their proofs.

use sigcert_tests::programs::{Run, Scratch};

fn shown(problem: &str, command: &str) -> Run {
    let scratch = Scratch::default();
    scratch.write("p.ms", problem).run(&format!("sigcert {command} p.ms -o p.cert"));
    scratch.run("sigcert show p.cert --format lean")
}

/// That of the first query, on one line and without the name.
#[track_caller]
fn statement(problem: &str, command: &str) -> String {
    let file = shown(problem, command).expect(0, &[]).out;
    let theorem = file.split_once("\ntheorem query_1 ").unwrap().1;
    let end = [" := by\n", " :=\n"].iter().filter_map(|end| theorem.find(end)).min().unwrap();
    Vec::from_iter(theorem[..end].split_whitespace()).join(" ")
}

const RING: &str = "{R : Type _} [Lean.Grind.Ring R]";
const MONOID: &str = "[Mul M] [OfNat M 1] [Std.Associative (α := M) (· * ·)] \
                      [Std.LawfulIdentity (α := M) (· * ·) 1]";

#[test]
fn only_the_relations_and_variables_that_the_proof_uses() {
    assert_eq!(
        statement("x, y, z\nz^5 = 2*z, x*y = y*x + 1", "prove --query 'x*y^2 = y^2*x + 2*y'"),
        format!("{RING} (x y : R) (h2 : x * y = y * x + 1) : x * y ^ 2 = y ^ 2 * x + 2 * y")
    );
}

#[test]
fn a_group_needs_only_a_monoid_whatever_the_field() {
    let hypotheses = "(a a_inv : M) (h1 : a * a = 1) (h3 : a * a_inv = 1)";
    for flags in ["", "--characteristic 2", "--characteristic 3"] {
        let stated = statement("group <a | a^2>", &format!("prove {flags} --query 'a = a^-1'"));
        let start = format!("{{M : Type _}} {MONOID} {hypotheses} : ");
        assert!(
            ["a = a_inv", "a_inv = a"].map(|end| start.clone() + end).contains(&stated),
            "{stated}"
        );
    }
}

#[test]
fn a_trivial_word_is_one_and_not_zero() {
    assert!(statement("group <a | a^2>", "prove --query a^4").ends_with(": a * a * a * a = 1"));
    assert!(statement("group <a | a^2>", "prove --query a^3").ends_with(", a * a * a = 1"));
    let by_model = statement("group <a, b | a^2, b^3, (ab)^7, [a,b]^10>", "decide --query a");
    assert!(by_model.starts_with(": ¬ ∀ (M") && by_model.ends_with(", a = 1"), "{by_model}");
    shown("group <a, b | ab = ba>", "prove --query a").expect(1, &["query 1 has no theorem"]);
}

#[test]
fn what_the_proof_divides_by_is_a_hypothesis() {
    assert_eq!(
        statement("x, y\n12*x = y/5, y", "prove --query x/7"),
        format!(
            "{RING} (x y : R) (cancel : ∀ r : R, 30 * r = 0 → r = 0) (h1 : 60 * x = y) (h2 : y = 0) : x = 0"
        )
    );
    assert_eq!(
        statement("x\nparameters: q\n(q - 1)*x", "prove --query x"),
        format!(
            "{RING} (q x : R) (central1 : ∀ r : R, q * r = r * q) \
             (condition1 : ∀ r : R, (q - 1) * r = 0 → r = 0) (h1 : (q - 1) * x = 0) : x = 0"
        )
    );
}

#[test]
fn a_detour_through_the_basis_adds_no_hypothesis() {
    assert_eq!(
        statement("x, y\n6*x*y", "prove --query 6*x*y*x"),
        format!("{RING} (x y : R) (h1 : 6 * x * y = 0) : 6 * x * y * x = 0")
    );
    assert!(
        !statement("x, y\nparameters: q\n(q - 1)*x*y", "prove --query '(q - 1)*x*y*x'")
            .contains("condition")
    );
    let relator = statement("group <r, s | r^5, s^2, (rs)^2>", "prove --short --query 'r^5 = 1'");
    assert!(relator.contains("(r : M) (h1 : r * r * r * r * r = 1) :"), "{relator}");
}

#[test]
fn a_short_path_is_one_chain() {
    let file = shown(include_str!("../../examples/moore-penrose.ms"), "prove --query 'x = y'").out;
    assert_eq!(file.matches("calc").count(), 1);
    assert_eq!(file.matches(":= by regroup").count(), 12);
}

#[test]
fn an_equation_of_numbers_is_one_in_the_ring() {
    assert_eq!(
        statement("x\n5\n2", "prove --query 1"),
        format!("{RING} (characteristic : (5 : R) = 0) (h1 : (2 : R) = 0) : (1 : R) = 0")
    );
}

#[test]
fn a_denial_has_all_the_relations() {
    let stated = statement("a, b, c\na*b*a = b*a*b, c = c^2", "decide --query 'a^30*b = b*a^30'");
    assert!(stated.starts_with(&format!(": ¬ ∀ (M : Type) {MONOID} (a b c : M)")), "{stated}");
    assert!(stated.contains("(h1 : a * b * a = b * a * b) (h2 : c = c * c), a * a"), "{stated}");
}

#[test]
fn an_answer_with_no_theorem_is_named() {
    let problem = "x, y\ny*x = x*y + x";
    let partly =
        shown(problem, "prove --query x --query '[y, x] = x'").expect(0, &["theorem query_2"]);
    assert!(!partly.out.contains("query_1"));
    let sentence = "query 1 has no theorem in Lean: a Gröbner basis shows that it does not follow";
    assert!(partly.out.contains(sentence) && partly.err.contains(sentence));

    let refuses =
        |problem, command, reason| assert_eq!(shown(problem, command).expect(1, &[reason]).out, "");
    refuses(problem, "prove", "the certificate has none");
    refuses("x\nx^2 = 1", "prove --query 'x^1000000 = 1'", "is proved as a formula");
    refuses("x, y\nx*y*x = y*x*y + x", "prove --degree 4 --query x", "it is not decided");
    let bare = "prove --degree 4 --representations none --query 'x*([y, x] - x)'";
    refuses(problem, bare, "`sigcert convert --representations recursive`");
}

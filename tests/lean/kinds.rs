//! Each kind of problem, by steps and by an evaluator.

use crate::{check, export, theorems};

const CHAIN: &str = "regroup";
const COMBINATION: &str = "multiply_out";
const PATHS: &str = "Paths.conclude";
const POLYNOMIALS: &str = "Polynomials.conclude";
const DENIAL: &str = "¬ ∀";

/// Each query gets a theorem, and those hold all these texts between them.
#[track_caller]
fn proves(problem: &str, command: &str, queries: &[&str], texts: &[&str]) {
    let flags = String::from_iter(queries.iter().map(|query| format!(" \"--query={query}\"")));
    let file = export(problem, &format!("{command}{flags}"));
    texts.iter().for_each(|text| assert!(theorems(&file).contains(text), "{text}\n{file}"));
    assert_eq!(check(&file), queries.len());
}

#[test]
fn a_group_with_long_powers() {
    let queries = ["b^2 = b^-5", "(ab)^300 = b^6", "b^7", "(1 + b)*(1 - b^6) = b - b^-1"];
    let texts = [CHAIN, PATHS, COMBINATION, "power_succ", "(a * b) ^ 300"];
    proves("group <a, b | a^300, b^7, ab = ba>", "prove", &queries, &texts);
}

#[test]
fn words_in_a_ring() {
    let queries = ["a^4 = a", "a^100*a' = a*a'"];
    proves("adjoints: a\na^2 = a", "prove", &queries, &[CHAIN, PATHS, "Lean.Grind.Ring"]);
}

#[test]
fn denominators() {
    let queries = ["x*y^2", "(x + y/5)^6", "0"];
    let problem = "x, y\nx*y = 3/2*y*x, x^2 = y^2";
    proves(problem, "prove", &queries, &[COMBINATION, POLYNOMIALS, "cancel"]);
}

#[test]
fn a_prime_field() {
    let queries = ["[x^5, y]", "[x^5, (x + y)^4]"];
    let texts = [COMBINATION, POLYNOMIALS, "(5 : R) = 0"];
    proves("x, y\n5\ny*x = x*y + 1", "prove", &queries, &texts);
}

#[test]
fn parameters_and_a_root() {
    let problem =
        "x, y\nroot: 2*z^2 + z + 1 = 0\nparameters: q, t\ny*x = z*q/t*x*y + 1/(q - 1), x^2 = t";
    let queries = ["y*x^2 = t*y", "[x^2, y*x*y]", "y*x^2 = x^2*y + x*(x^2 - t)/(q + z)"];
    proves(problem, "prove", &queries, &[POLYNOMIALS, "root", "condition1", "central3"]);
    let texts = [COMBINATION, "root", "condition1"];
    proves(
        "x, y\nroot: i^2 + 1 = 0\nparameters: q\ny*x = i*q*x*y, x^2 = 1",
        "prove",
        &["y"],
        &texts,
    );
}

#[test]
fn one_side_and_modules() {
    let queries = ["y*x*y = y", "x^50*(x*y - 1) + y*(6*y^2 - x)"];
    proves("x, y\nside: left\nx*y = 1, 2*y^2 = x/3", "prove", &queries, &["* v", POLYNOMIALS]);
    proves("x, v\nside: right\nx = 2*v", "prove", &["x^2 = 2*v*x"], &["v' * x"]);
    let cosets = "group <a, b | a^4, b^2, (ab)^2>\nsubgroup: b";
    proves(cosets, "prove", &["a^2*b*a^2 in subgroup"], &["H * a"]);
}

#[test]
fn counterexamples() {
    let group = "group <a, b | b^-1*a*b = a^2, [a, b]^45 = a^45>";
    proves(group, "decide", &["ab = ba", "a + b = a*b + 1"], &[DENIAL, "power_succ", "NoNatZero"]);
    let query = "a^29*b^9*a*b^7 = b*a^29*b^9*a*b*a";
    proves("a, b\n101\na*b*a = a*b + b", "decide", &[query], &[DENIAL, "characteristic"]);
    let query = format!("{query}/(q - 2)");
    let texts = [DENIAL, "q = 3", "condition1"];
    proves("a, b\nparameters: q\na*b*a = a*b + b", "decide", &[&query], &texts);
}

#[test]
fn a_small_quotient_is_its_own_counterexample() {
    let texts = [DENIAL, "the action on the normal words"];
    proves("group <a, b | a^2, b^3, (ab)^2>", "prove", &["ab = ba", "a", "a + b"], &texts);
    proves("x, y\nx^2 = 1/2, y^2 = 3, x*y + y*x", "prove", &["x*y = y*x"], &texts);
    proves("x, y\n3\nside: left\ny = 1, x^2 = 2, y*x = 2*x + 1", "prove", &["x"], &texts);
    proves("x\nside: right\nx^2 = 2*x - 5", "prove", &["x = 1"], &texts);
    proves("x\nleft module: v, w\nx*v = 2*w, x*w = v", "prove", &["v = w"], &texts);
    proves("group <a, b | a^4, b^2, (ab)^2>\nsubgroup: b", "prove", &["a in subgroup"], &texts);
}

#[test]
fn more_relations_than_lean_evaluates_powers_for() {
    let problem = "x[1..300]\nx[i] = 2*x[i+1] for i in 1..299";
    proves(problem, "prove", &["x[1] = 2^299*x[300]"], &[POLYNOMIALS, "h299"]);
}

#[test]
fn every_word_of_lean_is_a_name() {
    let listing = "import Lean\nopen Lean\n#eval show CoreM Unit from do\n  unsafe enableInitializersExecution\n  \
        let core ← importModules #[{module := `Init}] {} (loadExts := true)\n  \
        (Parser.getTokenTable core).values.forM fun token => IO.println token";
    let tokens = crate::lean(listing).expect(0, &["\nfun\n"]).out;
    let is_name = |token: &&str| sigcert_format::name_length(token) == token.len();
    // These two are words of a problem file.
    let tokens = tokens.lines().filter(is_name).filter(|it| !["for", "let"].contains(it));
    let ours =
        "R M h1 r v cancel step1 fact1 Sigcert Lean Nat congrArg regroup u[1,2] u_1_2 Ж é ℓ 𝐀";
    let names = Vec::from_iter(tokens.chain(ours.split(' ')));
    assert!(names.len() > 150);
    let (short, long) = (names[names.len() - 19..].join(" + "), names.join(" + "));
    let problem = format!("{}\n0\n2*({short}),\n2*({long})", names.join(", "));
    proves(
        &problem,
        "prove",
        &[&short, &format!("{long} + ({short})^2")],
        &[COMBINATION, POLYNOMIALS],
    );
}

//! Singular as an independent peer.

use crate::{exported, proved};
use sigcert::Export;
use sigcert::checker::Extent;
use sigcert::format::{Confluence, Side};
use sigcert_tests::programs::{Scratch, root};

/// Prints "same" if Singular's reduced basis of the generators is the exported one.
const COMPARE: &str = "
option(redSB); option(redTail);
ideal theirs = simplify(twostd(generators), 3);
int index; int other; int found = 0;
for (index = 1; index <= size(basis); index++) {
  for (other = 1; other <= size(theirs); other++) { found = found + (basis[index] == theirs[other]); }
}
if (found == size(basis) && found == size(theirs)) { \"same\"; } else { \"differs\"; theirs; }
";

fn singular(script: &str) -> String {
    let run =
        Scratch::default().write("script", format!("{script}\nquit;")).run("Singular -q script");
    run.expect(0, &[]).out
}

#[test]
fn random_presentations_have_the_same_complete_basis() {
    let mut seeds = 0..100_000;
    let mut scripts = Vec::new();
    while scripts.len() < 60 {
        let mut case = sigcert::strategies::Case::from_seed(seeds.next().unwrap());
        case.bound = None;
        case.degree = 6;
        case.witness_only = false;
        case.problem.side = Side::TwoSided;
        case.problem.blocks = vec![case.problem.variables.len() as u32];
        case.problem.weights.fill(1);
        let certificate = case.certificate().unwrap();
        if certificate.confluence == Confluence::Complete && certificate.facts.len() > 2 {
            let verdict = sigcert_tests::check(&certificate).unwrap();
            let mut script = Vec::new();
            sigcert::export(&certificate, &verdict, Export::Singular, &mut script).unwrap();
            scripts.push(String::from_utf8(script).unwrap());
        }
    }
    for script in scripts {
        assert_eq!(singular(&(script.clone() + COMPARE)), "same\n", "{script}");
    }
}

#[test]
fn the_exported_script_runs_and_has_the_same_order() {
    let leads = "int i; for (i = 1; i <= size(basis); i++) { leadcoef(basis[i]); }";
    for text in [
        "x,y\nweights: 3,1\nx - 2 y^2, [x,y] - y/3",
        "x,y,\nt\n2t - x^2, 3t - y",
        "if, ring, α, x(1)\nif ring - 2 α, x(1)^2 - 1/2",
    ] {
        let proof = proved(text);
        let printed = singular(&(exported(&proof, Export::Singular) + leads));
        assert_eq!(printed, "1\n".repeat(proof.certificate.basis.len()), "{text}");
    }
    for name in ["sl2-e2", "symmetric-group", "cola-gene"] {
        let file = root().join(format!("examples/{name}.ms"));
        let proof = proved(&std::fs::read_to_string(file).unwrap());
        assert_eq!(proof.verdict.unwrap().extent, Extent::Complete);
        assert_eq!(singular(&(exported(&proof, Export::Singular) + COMPARE)), "same\n", "{name}");
    }
}

#[test]
fn random_presentations_have_the_same_complete_basis_in_each_characteristic() {
    for prime in [2, 3, 7, 32_003] {
        let script = |seed| {
            let mut problem = sigcert::strategies::Case::from_seed(seed).problem;
            problem.side = Side::TwoSided;
            problem.blocks = vec![problem.variables.len() as u32];
            problem.weights.fill(1);
            let mut options = sigcert::Options::default();
            options.field = sigcert::format::Characteristic::new(prime).into();
            options.bound = Some(sigcert::Bound::Degree(6));
            options.no_pairs = true;
            // A denominator of the problem may vanish.
            let proof = sigcert::prove_document(&problem, &[], &options).ok()?;
            let verdict = proof.verdict.filter(|verdict| verdict.extent == Extent::Complete)?;
            let mut script = Vec::new();
            sigcert::export_document(&proof.certificate, &verdict, Export::Singular, &mut script)
                .unwrap();
            (proof.certificate.certificate.facts.len() > 2)
                .then(|| String::from_utf8(script).unwrap())
        };
        let scripts: Vec<_> = (0..2000).filter_map(script).take(20).collect();
        assert_eq!(scripts.len(), 20);
        for script in scripts {
            assert_eq!(singular(&(script.clone() + COMPARE)), "same\n", "{script}");
        }
    }
}

#[test]
fn random_presentations_have_the_same_complete_basis_over_parameters_and_roots() {
    for parameters in [&["q"][..], &["q", "t"], &["w"]] {
        let script = |seed| {
            let mut drawn = sigcert::strategies::DocumentCase::from_seed(seed);
            (drawn.field.parameters() == parameters).then_some(())?;
            let case = &mut drawn.case;
            (case.bound, case.degree, case.witness_only) = (None, 5, false);
            case.problem.side = Side::TwoSided;
            case.problem.blocks = vec![case.problem.variables.len() as u32];
            case.problem.weights.fill(1);
            let document = drawn.document().unwrap();
            let [verdict, _] = sigcert_tests::check_both_ways(&document).map(Result::unwrap);
            let mut script = Vec::new();
            sigcert::export_document(&document, &verdict, Export::Singular, &mut script).unwrap();
            (verdict.extent == Extent::Complete && document.certificate.facts.len() > 2)
                .then(|| String::from_utf8(script).unwrap())
        };
        let scripts: Vec<_> = (0..5000).filter_map(script).take(15).collect();
        assert_eq!(scripts.len(), 15);
        for script in scripts {
            assert_eq!(singular(&(script.clone() + COMPARE)), "same\n", "{script}");
        }
    }
}

#[test]
fn its_output_is_confirmed_and_a_damaged_copy_is_not() {
    let relations = "2*x*x - y*x, y*y*y - 3*x*y*x";
    let printed = singular(&format!(
        "LIB \"freegb.lib\"; ring r = 0, (y,x), Dp; def free = freeAlgebra(r, 9); setring free;
         ideal given = {relations}; twostd(given);"
    ));
    let scratch = Scratch::default();
    scratch.write("a.ms", format!("x,y\n{relations}"));
    let confirm = |claimed: &str| scratch.run_with_input("sigcert confirm a.ms -", claimed);
    confirm(&printed).expect(0, &["Confirmed"]);
    let (but_last, _) = printed.trim_end().rsplit_once('\n').unwrap();
    confirm(but_last).expect(1, &["misses the leading word"]);
    confirm(&printed.replacen("2*", "5*", 1)).expect(1, &["outside the ideal"]);
}

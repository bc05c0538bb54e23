//! Where else a result over Q holds. Each prime here has one way into the list, so a test fails if
//! the checker forgets that kind of divisor.

use crate::extensions::{linear, over, ring, saved};
use crate::formulas::{leaf, with_formula};
use crate::models::{asking, changed, infinite, modulo, refuting, with_eigenvector};
use crate::restatement::restated;
use crate::samples::*;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Pow, Zero};
use proptest::prelude::*;
use serde_json::{Value, json};
use sigcert_checker::{Options, check_document, coprime_factors, document_statement, inverted};
use sigcert_format::ModuleOrder::Dopot;
use sigcert_format::Operation::{Difference, Product, Sum};
use sigcert_format::{Claimed, Confluence, Dimension, Document, Limits};
use sigcert_tests::draft::Draft;
use sigcert_tests::seeded;

const FREE: &str = "x,y\n0\n";
const OVER_Z: [u32; 0] = [];

fn found(document: &Document, mode: impl FnOnce(&mut Options)) -> Option<Vec<BigUint>> {
    let mut options = Options::new(Limits::NONE);
    mode(&mut options);
    inverted(document, &check_document(document, &options).unwrap())
}

#[track_caller]
fn inverts<const N: usize>(document: Document, primes: [u32; N]) {
    for reference in [false, true] {
        let found = found(&document, |options| options.reference = reference);
        assert_eq!(found, Some(primes.map(BigUint::from).to_vec()));
    }
}

fn said(document: &Document) -> String {
    document_statement(document, &check_document(document, &Options::new(Limits::NONE)).unwrap())
}

/// Each variable is a member, by a derivation with one of these scales.
fn scaled(scales: &[BigInt]) -> Document {
    let names = Vec::from_iter((0..scales.len()).map(|index| format!("x{index}")));
    let terms = scales.iter().zip(&names).map(|(scale, name)| format!("{scale}*{name}"));
    let problem = format!("{}\n0\n{}", names.join(","), Vec::from_iter(terms).join(","));
    let mut draft = Draft::new(&problem).with(complete);
    for (index, (scale, name)) in scales.iter().zip(&names).enumerate() {
        draft = draft.fact(name, &format!("{scale}: [{}]", index + 1));
        draft.claims.basis.push(index as u32);
    }
    draft.document()
}

fn up_to(degree: u64, draft: Draft) -> Draft {
    draft.with(|claims| claims.confluence = Confluence::UpTo(degree))
}

#[test]
fn a_group_needs_no_divisor() {
    inverts(symmetric_group().document(), OVER_Z);
}

#[test]
fn the_denominators_of_the_problem_count() {
    inverts(commuting().document(), [2]);
}

#[test]
fn the_leading_coefficients_of_the_basis_count() {
    let draft = |relation| Draft::new(&format!("{FREE}{relation}")).fact(relation, "[1]");
    inverts(draft("5*y - 3*x").basis(&[0]).document(), [5]);
    inverts(draft("5*y - 3*x").query("x", None, "x", "").document(), OVER_Z);
    assert_eq!(found(&draft("5*y - 3*x").document(), |_| {}), None);
}

#[test]
fn the_scales_count_of_just_the_facts_that_a_claim_rests_on() {
    let chain = || {
        let draft = Draft::new("x,y\n0\n7*x, 3*y").fact("x", "7: [1]").fact("y", "3: [2]");
        draft.fact("x^2", "x*[3]").fact("x^3", "x*[5]")
    };
    inverts(chain().query("x", None, "x", "").document(), OVER_Z);
    inverts(chain().basis(&[1]).document(), [3]);
    inverts(chain().basis(&[3]).document(), [7]);
    inverts(chain().query("x^4", Some(true), "0", "-x*[6]").document(), [7]);
    inverts(chain().query("x^4 + y", None, "y", "-x*[6]").document(), [7]);
}

#[test]
fn the_multiplier_and_the_denominators_of_a_query_count() {
    let member = Draft::new("x\n0\n11*x").query("x", Some(true), "0", "-[1]");
    inverts(member.with(|claims| claims.queries[0].multiplier = 11.into()).document(), [11]);
    inverts(Draft::new("x\n0\nx").query("1/13*x", Some(true), "0", "-[1]").document(), [13]);
}

#[test]
fn the_scale_of_a_remainder_counts_only_for_a_non_member() {
    let asked = |member| Draft::new(FREE).query("17*x", member, "x", "17:");
    inverts(asked(Some(false)).with(complete).document(), [17]);
    inverts(asked(None).document(), OVER_Z);
    inverts(Draft::new("x\n0\nx").query("x", Some(true), "0", "17: -[1]").document(), OVER_Z);
    inverts(asking(FREE, &["2*y + 3*x"]).with(complete).document(), OVER_Z);
}

#[test]
fn a_non_member_must_stay_nonzero_in_the_degrees_that_are_decided() {
    let query = "x^3 + 38*x^2 + 57*x";
    let left = Draft::new("x\n0\nside: left\n0");
    let left = left.query(query, Some(false), "x^3*TAG + 38*x^2*TAG + 57*x*TAG", "");
    for draft in [asking(FREE, &[query]), left] {
        inverts(up_to(1, draft.clone()).document(), [3, 19]);
        inverts(up_to(2, draft.clone()).document(), [19]);
        inverts(up_to(3, draft).document(), OVER_Z);
    }
}

#[test]
fn a_formula_needs_its_denominators_but_no_nonzero_product() {
    let cancelling = [leaf("1/23*x"), leaf("1/23*x"), Difference, leaf("y"), Sum];
    inverts(with_formula(asking(FREE, &["y"]).with(complete), &cancelling, &[]), [23]);
    let draft = Draft::new(FREE).with(complete).query("2*x*y", Some(false), "x*y", "2:");
    let draft = draft.query("2*x*y + y", Some(false), "2*x*y + y", "");
    let expression = [leaf("2*x"), leaf("y"), Product, leaf("y"), Sum];
    inverts(with_formula(draft, &expression, &[false]), OVER_Z);
}

#[test]
fn a_claimed_basis_must_keep_its_leading_words() {
    let draft = Draft::new("x,y\n0\ny, x^2").fact("y", "[1]").fact("x^2", "[2]").basis(&[0, 1]);
    let draft = draft.with(complete).query("y", Some(true), "0", "-[1]");
    let members = draft.query("29*x^2 + 5*y", Some(true), "0", "-29*[2] - 5*[1]").document();
    inverts(changed(&members, |it| it.claimed = Some(Claimed::new(2, None))), [29]);
    inverts(members, OVER_Z);
}

#[test]
fn a_model_needs_its_denominators_and_what_must_not_vanish() {
    inverts(refuting(FREE, &["x"], &["1", "1/31"]), [31]);
    inverts(refuting(FREE, &["y - x"], &["38", "1"]), [37]);
    inverts(refuting(FREE, &["x"], &["0 0; 6t 10t^2", "1 0; 0 1"]), [2]);
    inverts(refuting(FREE, &["x"], &["2 0; 0 3", "1 0; 0 1"]), OVER_Z);
    let powers = refuting(FREE, &[], &["t", "41"]);
    inverts(with_eigenvector(&powers, 0, [&[1], &[0]], 1), [41]);
    inverts(with_eigenvector(&powers, 0, [&[], &[0]], 1), OVER_Z);
}

#[test]
fn the_divisors_of_a_restatement_count() {
    let inner = Draft::new("y,x\n0\n43*x").fact("x", "43: [1]").basis(&[0]).with(complete);
    let inner = inner.with(|claims| claims.dimension = Dimension::Infinite);
    inverts(infinite(&restated(&Draft::new("x,y\n0\n43*x"), &[&[1], &[0]], &inner)), [43]);
    let query = ["x^2 + 47*y"];
    let refuted = |inner| restated(&asking(FREE, &query), &[&[1], &[0]], &inner);
    inverts(refuted(up_to(1, asking("y,x\n0\n", &query))), [47]);
    inverts(refuted(asking("y,x\n0\n", &query).with(complete)), OVER_Z);
}

#[test]
fn nothing_is_listed_without_an_exact_check_of_derivations_over_q() {
    let pairs = &square().document();
    inverts(pairs.clone(), OVER_Z);
    assert_eq!(found(pairs, |options| options.recompute = true), None);
    assert_eq!(found(pairs, |options| options.modular = true), None);
    for document in
        [square().bare().document(), modulo(5, pairs), over(ring(&[], &["q"]), &linear())]
    {
        assert_eq!(found(&document, |_| ()), None);
        assert!(!said(&document).contains("every characteristic"));
    }
    let unread = "in all but finitely many characteristics (not listed without the derivations";
    assert!(said(&square().bare().document()).contains(unread));
    let probable = saved(pairs).run("sigcert-check a.cert --modular").expect(4, &[]);
    assert!(!probable.out.contains("Holds"));
}

#[test]
fn the_statement_names_the_claims_that_carry_over() {
    let group = "Holds: over Z, and in every characteristic\n  \
                 That is proved for the basis, the dimension and the normal words.\n";
    assert!(said(&symmetric_group().document()).contains(group));
    let partial = Draft::by_oracle("x,y\n0\nx^2 - y", Dopot, 3).query("x", None, "x", "");
    let claims = "for the basis and the queries, but not for the pairs or the bound.\n";
    assert!(said(&partial.document()).contains(claims));
    assert!(!said(&Draft::new(FREE).document()).contains("Holds"));
}

#[test]
fn only_primes_are_called_characteristics() {
    let (prime, composite) = ((1u64 << 61) - 1, 4099 * 4111);
    for (scales, place) in [
        (vec![8], "but 2".into()),
        (vec![12, 18], "but 2 and 3".into()),
        (vec![4093 * 4099, prime], format!("but 4093, 4099 and {prime}")),
        (vec![composite], format!("that does not divide {composite}")),
        (vec![6 * composite], format!("that divides none of 2, 3 and {composite}")),
    ] {
        let said = said(&scaled(&Vec::from_iter(scales.into_iter().map(BigInt::from))));
        assert!(said.contains(&format!("Holds: in every characteristic {place}\n")), "{said}");
    }
}

#[test]
fn a_long_number_is_printed_only_in_full_and_in_json() {
    let long: BigInt = Pow::pow(BigInt::from(4099), 300u32);
    let scratch = saved(&scaled(&[&long * 6]));
    let short = "divides none of 2, 3 and 1 larger number (see --full or --json)\n";
    scratch.run("sigcert-check a.cert").expect(0, &[short]);
    scratch.run("sigcert-check a.cert --full").expect(0, &[&format!("none of 2, 3 and {long}\n")]);
    let listed = |flag| scratch.run(&format!("sigcert-check a.cert --json {flag}")).json();
    assert_eq!(listed("")["inverted"].to_string(), format!("[2,3,{long}]"));
    assert_eq!(listed("--modular").get("inverted"), Some(&Value::Null));
    let group = saved(&symmetric_group().document()).run("sigcert-check a.cert --json");
    assert_eq!(group.json()["inverted"], json!([]));
}

#[test]
fn costly_divisors_are_given_up_and_the_verdict_stays() {
    let power = |base: u32, exponent: u32| Pow::pow(BigInt::from(base), exponent);
    let unrelated = scaled(&Vec::from_iter((5000..5100).map(|base| power(base, 200) + 1)));
    let run = saved(&unrelated).run("sigcert-check a.cert --json");
    let run = run.expect(0, &["in all but finitely many characteristics (too costly to list)"]);
    assert_eq!(run.json().get("inverted"), Some(&Value::Null));
    inverts(scaled(&[2, 12, 18].map(|base| power(base, 3000))), [2, 3]);
}

#[test]
fn a_note_says_that_a_rescaled_problem_file_may_hold_elsewhere() {
    let scratch = saved(&scaled(&[1.into()]));
    let against = |relation: &str| {
        let scratch = scratch.write("p.ms", format!("x0\n0\n{relation}"));
        scratch.run("sigcert-check a.cert --problem p.ms").expect(0, &["over Z"]).out
    };
    let note = "up to factors other than 1 and -1";
    assert!(["2*x0", "1/2*x0", "x0, 2*x0"].iter().all(|it| against(it).contains(note)));
    assert!(!against("-x0").contains(note));
}

#[test]
fn the_factors_are_coprime_and_have_just_the_primes_of_the_numbers() {
    let primes = [2u64, 3, 61, 4093, 4099, 65_537, (1 << 31) - 1, (1 << 61) - 1].map(BigUint::from);
    let exponents = prop::array::uniform8(prop::sample::select(vec![0u32, 0, 0, 1, 2, 40]));
    proptest!(seeded(200), |(lists in prop::collection::vec(exponents, 0..5))| {
        let number = |list: &[u32; 8]| primes.iter().zip(list).map(|(p, &e)| Pow::pow(p, e)).product();
        let numbers: Vec<BigUint> = lists.iter().map(number).collect();
        let signed = numbers.iter().map(|it| -BigInt::from(it.clone()));
        let factors = coprime_factors(signed.chain([BigInt::ZERO]));
        prop_assert!(factors.is_sorted() && !factors.iter().any(One::is_one));
        for prime in &primes {
            let multiples = |list: &[BigUint]| list.iter().filter(|it| it.is_multiple_of(prime)).count();
            prop_assert_eq!(multiples(&factors), multiples(&numbers).min(1));
            prop_assert!(prime.bits() > 12 || factors.contains(prime) == (multiples(&numbers) > 0));
        }
        let all: BigUint = numbers.iter().product();
        prop_assert!(factors.iter().all(|factor| (&all % factor).is_zero()));
    });
}

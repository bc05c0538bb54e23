//! Restatements: true ones, and a false one for each way to break a rule.

use crate::extensions::{linear, ring};
use crate::models::{
    accepted, asking, changed, extended, fault_with, infinite, model, modulo, rejected, says,
    two_elements,
};
use crate::samples::*;
use sigcert_checker::Condition::{self, *};
use sigcert_checker::{Failure, Options, check_document, check_outline};
use sigcert_format::DecodeFault::{Expected, UnknownKey};
use sigcert_format::{
    Confluence, Dimension, Document, Letter, Limits, ModuleOrder::Dopot, Restatement, Side,
};
use sigcert_tests::draft::Draft;

/// Its queries are said to refute the first ones of the file.
pub fn restated(outer: &Draft, letters: &[&[Letter]], inner: &Draft) -> Document {
    let (mut document, inner) = (outer.document(), inner.document());
    let letters = letters.iter().map(|word| word.to_vec()).collect();
    let mut restatement =
        Restatement::new(letters, false, inner.structure.wreath, inner.certificate);
    restatement.refutes = (0..restatement.certificate.queries.len() as u32).collect();
    document.restatement = Some(restatement.into());
    document
}

fn with_section(document: &Document, change: impl FnOnce(&mut Restatement)) -> Document {
    changed(document, |it| change(it.restatement.as_mut().unwrap()))
}

fn finite(count: u8) -> Dimension {
    Dimension::Finite(count.into())
}

fn of_dimension(draft: Draft, dimension: Dimension) -> Draft {
    draft.with(|claims| claims.dimension = dimension)
}

/// The relations, which are monic and rise, are a complete basis.
fn own_basis(header: &str, relations: &[&str], queries: &[&str]) -> Draft {
    let mut draft = asking(&format!("{header}\n{}", relations.join(",")), queries).with(complete);
    for (relation, index) in relations.iter().zip(0..) {
        draft = draft.fact(relation, &format!("[{}]", index + 1));
        draft.claims.basis.push(index);
    }
    draft
}

/// The basis of `SQUARE` is infinite, and has one element once y is below x.
fn other_order() -> Document {
    let inner = asking("y,x\n0\ny^2 - x*y", &["y*x"]).fact("x*y - y^2", "-[1]");
    let inner = of_dimension(inner.basis(&[0]).with(complete), Dimension::Infinite);
    infinite(&restated(&asking(SQUARE, &["y*x"]), &[&[1], &[0]], &inner))
}

/// With z for xy, whose weight makes it the leading word.
fn added(relations: &str) -> Draft {
    Draft::new(&format!("x,y,z\n0\nweights: 1,1,3\n{relations}"))
}

const WITH_XY: [&[Letter]; 3] = [&[0], &[1], &[0, 1]];

fn with_added_letter() -> Document {
    let inner = added("x^2, z - x*y").fact("x^2", "[1]").fact("z - x*y", "[2]");
    let inner = inner.basis(&[0, 1]).with(complete).query("x*y", Some(false), "x*y", "");
    restated(&asking("x,y\n0\nx^2", &["x*y"]), &WITH_XY, &inner)
}

#[test]
fn a_restatement_gives_the_dimension_and_non_members() {
    let said = accepted(&other_order());
    let expected = "Basis: none is claimed in this order
Restatement: another presentation of the quotient has a complete basis of size 1. Only its dimension and its non-members carry over.
  Its order: y < x, weights [1, 1]; by degree, then from the left
Dimension of the quotient: infinite
Order of the monoid: infinite
Query y*x: not a member; it is none in the restatement";
    assert!(said.ends_with(expected), "{said}");
    says(&with_added_letter(), &["\n  Added letter: z = x*y\n", "weights [1, 1, 3]"]);
    accepted(&modulo(7, &other_order()));
}

#[test]
fn the_letters_name_each_variable_once_and_otherwise_words_in_the_variables() {
    let tables: [&[&[Letter]]; 10] = [
        &[&[0], &[1]],
        &[&[0], &[1], &[0, 1], &[1, 0]],
        &[&[0], &[1], &[]],
        &[&[0], &[1], &[1]],
        &[&[0], &[0], &[0, 1]],
        &[&[0], &[0, 0], &[0, 1]],
        &[&[1], &[0], &[0, 1]],
        &[&[0], &[1], &[2]],
        // The definition would have its own letter.
        &[&[0], &[1], &[2, 2]],
        &[&[0], &[1], &[0, Letter::MAX]],
    ];
    for letters in tables {
        let letters = letters.iter().map(|word| word.to_vec()).collect();
        let document = with_section(&with_added_letter(), |it| it.letters = letters);
        rejected(&document, RestatedLetters, "the restatement");
    }
    let outer = Draft::new("x\n0\n0");
    let by_added = Draft::new("x,z,w\n0\n0, z - x^2, w - z*x");
    rejected(&restated(&outer, &[&[0], &[0, 0], &[1, 0]], &by_added), RestatedLetters, "letter w");
    rejected(&restated(&outer, &[&[0]], &Draft::new("y\n0\n0")), RestatedLetters, "letter y");
    let twice = with_section(&with_added_letter(), |it| {
        it.certificate.problem.variables[2] = "x".into();
    });
    rejected(&twice, Statement, "the restatement, the variable x is declared twice");
}

#[test]
fn the_generators_are_those_of_the_file_and_then_the_definitions() {
    let outer = Draft::new("x,y\n0\nx^2, y^2");
    accepted(&restated(&outer, &WITH_XY, &added("x^2, y^2, z - x*y")));
    for (relations, place) in [
        ("x^2, z - x*y", "generator 2"),
        ("x^2, y^2", "generator 3"),
        ("x^2, y^2, z - x*y, y", "the restatement"),
        ("y^2, x^2, z - x*y", "generator 1"),
        ("x^2, y^3, z - x*y", "generator 2"),
        ("x^2, 2*y^2, z - x*y", "generator 2"),
        ("x^2, y^2 - z, z - x*y", "generator 2"),
        ("x^2, y^2, z - y*x", "generator 3"),
        ("x^2, y^2, z + x*y", "generator 3"),
        ("x^2, y^2, x*y", "generator 3"),
        ("x^2, y^2, z - z*y", "generator 3"),
        ("x^2, y^2, z - x*y + 1", "generator 3"),
    ] {
        rejected(&restated(&outer, &WITH_XY, &added(relations)), RestatedIdeal, place);
    }
}

#[test]
fn a_definition_has_the_minus_one_of_its_field() {
    let outer = Draft::new("x,y\n0\nx^2");
    let [minus, plus] =
        ["x^2, z - x*y", "x^2, z + x*y"].map(|it| restated(&outer, &WITH_XY, &added(it)));
    accepted(&modulo(2, &plus));
    accepted(&modulo(3, &minus));
    rejected(&modulo(2, &minus), RestatedIdeal, "generator 2");
    rejected(&modulo(3, &plus), RestatedIdeal, "generator 2");
}

#[test]
fn reversal_applies_to_relations_definitions_and_queries_alike() {
    let outer = asking("x,y\n0\nx*y", &["y*x"]);
    let reversed = |inner: &Draft, letters: &[&[Letter]]| {
        with_section(&restated(&outer, letters, inner), |it| it.reversed = true)
    };
    let mirror = reversed(&own_basis("x,y\n0", &["y*x"], &["x*y"]), &[&[0], &[1]]);
    says(&mirror, &["of the quotient, with every word read from the right, has"]);
    rejected(&with_section(&mirror, |it| it.reversed = false), RestatedIdeal, "generator 1");
    let unturned = own_basis("x,y\n0", &["x*y"], &["y*x"]);
    rejected(&reversed(&unturned, &[&[0], &[1]]), RestatedIdeal, "generator 1");
    rejected(&reversed(&added("y*x, z - x*y"), &WITH_XY), RestatedIdeal, "generator 2");
    let header = "x,y,z\n0\nweights: 1,1,3";
    let with_yx = own_basis(header, &["y*x", "z - x*y"], &["x*y"]);
    says(&reversed(&with_yx, &[&[0], &[1], &[1, 0]]), &["Added letter: z = y*x"]);

    // The member xy would be refuted as it stands.
    let member = restated(
        &asking("x,y\n0\nx*y", &["x*y"]),
        &[&[0], &[1]],
        &own_basis("x,y\n0", &["y*x"], &["x*y"]),
    );
    rejected(&with_section(&member, |it| it.reversed = true), RestatedQuery, "of query 1");
}

#[test]
fn each_restated_query_is_the_files_and_is_no_member() {
    let letters: &[&[Letter]] = &[&[0], &[1]];
    let basis = |queries| own_basis("x,y\n0", &["x^2"], queries);
    let outer = |queries| asking("x,y\n0\nx^2", queries);
    rejected(&restated(&outer(&["x^3"]), letters, &basis(&["x"])), RestatedQuery, "of query 1");
    rejected(&restated(&outer(&["x + y"]), letters, &basis(&["y - x"])), RestatedQuery, "query 1");
    let member = basis(&[]).query("x^3", Some(true), "0", "-x*[1]");
    rejected(&restated(&outer(&["x^3"]), letters, &member), RestatedQuery, "of query 1");
    let open = Draft::new("x,y\n0\nx^2").query("x^3", None, "x^3", "");
    rejected(&restated(&outer(&["x^3"]), letters, &open), RestatedQuery, "of query 1");
    let unproved = outer(&["x^3"]);
    rejected(&restated(&unproved, letters, &unproved), Membership, "the restatement, query 1");

    let two = restated(&outer(&["x", "y"]), letters, &basis(&["x", "y"]));
    accepted(&two);
    for refutes in [&[0][..], &[], &[0, 2], &[1, 0], &[0, 0], &[0, 1, 2]] {
        rejected(&with_section(&two, |it| it.refutes = refutes.into()), Refutes, "the restatement");
    }
    let first = restated(&outer(&["x", "x^3"]), letters, &basis(&["x"]));
    rejected(&first, Membership, "query 2");
    rejected(&with_section(&first, |it| it.refutes = vec![1]), RestatedQuery, "of query 2");
    let unsaid = changed(&two, |it| it.certificate.queries[1].member = None);
    rejected(&unsaid, Membership, "query 2");
    let listed_alone = restated(&outer(&["x^3"]), letters, &basis(&[]));
    rejected(&with_section(&listed_alone, |it| it.refutes = vec![0]), Refutes, "the restatement");
}

#[test]
fn a_member_needs_a_derivation_in_the_files_own_letters() {
    let inner = own_basis("x\n0", &["x^2"], &[]);
    let outer = Draft::new("x\n0\nx^2");
    let derived = outer.clone().query("x^3", Some(true), "0", "-x*[1]");
    says(&restated(&derived, &[&[0]], &inner), &["Query x^3: a member"]);
    let asserted = outer.clone().query("x^3", Some(true), "x^3", "");
    rejected(&restated(&asserted, &[&[0]], &inner), Membership, "query 1");
    let member = inner.clone().query("x^3", Some(true), "0", "-x*[1]");
    rejected(&restated(&asserted, &[&[0]], &member), RestatedQuery, "of query 1");
    // Source 2 is a fact of the restatement alone.
    let borrowed = outer.query("x^3", Some(true), "0", "-x*[2]");
    rejected(&restated(&borrowed, &[&[0]], &inner), Circular, "query 1");
}

#[test]
fn the_second_certificate_is_checked_like_any_other() {
    let restating = |inner: Draft| restated(&Draft::new(SQUARE), &[&[0], &[1]], &inner);
    let one = Draft::new(SQUARE).fact("y^2 - x*y", "[1]").basis(&[0]);
    says(&restating(one.clone()), &["has a list of members of size 1"]);
    accepted(&restating(square()));
    for (inner, condition) in [
        (one.clone().with(complete), Unresolved),
        (Draft::new(SQUARE).fact("y", "[1]"), Identity),
        (Draft::new(SQUARE).fact("y", "[2]"), Circular),
        (first_pair(3), Uncovered),
        (one.clone().basis(&[1]), OutOfRange),
        (of_dimension(one.clone(), Dimension::Infinite), Condition::Dimension),
        (one.with(|claims| claims.problem.weights[0] = 0), Statement),
    ] {
        rejected(&restating(inner), condition, "the restatement, ");
    }
}

#[test]
fn the_outline_of_the_second_certificate_is_checked_too() {
    let options = &Options::new(Limits::NONE);
    assert_eq!(check_outline(&other_order(), options), Ok(()));
    let document = with_section(&other_order(), |it| it.certificate.basis = vec![7]);
    assert!(matches!(check_outline(&document, options), Err(Failure::Rejected(OutOfRange, _))));
}

#[test]
fn a_modular_or_recomputed_check_of_the_second_certificate_says_so() {
    let document = restated(&Draft::new(SQUARE), &[&[0], &[1]], &square());
    let mut options = Options::new(Limits::NONE);
    (options.modular, options.recompute) = (true, true);
    let verdict = check_document(&document, &options).unwrap();
    assert!(verdict.prime.is_some());
    assert_eq!(verdict.skipped_derivations, 2);
}

#[test]
fn the_second_certificate_has_its_own_order() {
    let relation = "x*y - y*x^2";
    let outer = Draft::new(&format!("x,y\n0\n{relation}"));
    let inner = own_basis("x,\ny\n0\norder: wreath", &[relation], &[]);
    let document = restated(&outer, &[&[0], &[1]], &inner);
    says(&document, &["Its order: x << y, weights [1, 1]; by the wreath order"]);
    rejected(&with_section(&document, |it| it.wreath = false), WordTable, "the restatement, ");
}

#[test]
fn only_the_dimension_itself_carries_over() {
    let inner = of_dimension(own_basis("x\n0", &["x^3"], &[]), finite(3)).hilbert(&[1, 1, 1]);
    let outer = Draft::new("x\n0\nx^3");
    let claiming = |outer: Draft| restated(&outer, &[&[0]], &inner);
    says(&claiming(of_dimension(outer.clone(), finite(3))), &["Dimension of the quotient: 3"]);
    assert!(!accepted(&claiming(outer.clone())).contains("Dimension"));
    for other in [finite(0), finite(2), finite(4), Dimension::Infinite] {
        let document = claiming(of_dimension(outer.clone(), other));
        rejected(&document, Condition::Dimension, "the quotient");
        let unknown = with_section(&document, |it| it.certificate.dimension = Dimension::Unknown);
        rejected(&unknown, Condition::Dimension, "the quotient");
    }
    rejected(&claiming(outer.clone().hilbert(&[1, 1, 1])), Hilbert, "the quotient");
    rejected(&claiming(outer.clone().with(complete)), Unresolved, "generator 1");

    // The file's own basis is empty, and leaves x³ normal.
    let low = outer.hilbert(&[1, 1, 1]).with(|claims| claims.confluence = Confluence::UpTo(2));
    says(&claiming(of_dimension(low, finite(3))), &["higher degrees are not listed"]);
}

#[test]
fn a_basis_up_to_a_degree_refutes_up_to_that_degree() {
    let document = |query: &str| {
        let inner = asking(SQUARE, &[query]).bounded(Dopot, 2);
        let inner = inner.pair("[1]", "y^2 - x*y", "[1]").basis(&[0]);
        restated(&asking(SQUARE, &[query]), &[&[0], &[1]], &inner)
    };
    accepted(&document("y*x"));
    rejected(&document("y*x*y - x^2*y"), Membership, "the restatement, query 1");
}

#[test]
fn both_certificates_have_one_field() {
    let inner = Draft::new("x\n0\nx - 2, x^2 + 1").fact("x - 2", "[1]").basis(&[0]).with(complete);
    let outer = of_dimension(Draft::new("x\n0\nx - 2, x^2 + 1"), finite(1));
    let document = restated(&outer, &[&[0]], &of_dimension(inner, finite(1)));
    accepted(&modulo(5, &document));
    rejected(&document, Unresolved, "the restatement, ");
    rejected(&modulo(7, &document), Unresolved, "the restatement, ");
    let hidden = restated(&Draft::new("x\n0\nx"), &[&[0]], &Draft::new("x\n0\nx").fact("1", "5:"));
    rejected(&modulo(5, &hidden), Scaled, "the restatement, fact 0");
}

/// The number 2 names q − 1.
#[test]
fn both_certificates_have_one_list_of_conditions_and_scalars() {
    let inner = linear().query("x", Some(false), "2", "-[1]");
    let document = restated(&asking("x\n0\nx - 2", &["x"]), &[&[0]], &inner);
    accepted(&extended(ring(&["q - 1"], &["q - 1"]), &document));
    let lacking = extended(ring(&["q"], &["q - 1"]), &document);
    rejected(&lacking, MayVanish, "the restatement, the remainder");
    let renamed = restated(&Draft::new("x\n0\nx - 3"), &[&[0]], &linear());
    rejected(&extended(ring(&[], &["q", "q"]), &renamed), RestatedIdeal, "generator 1");
    let clash =
        restated(&Draft::new("x\n0\n0"), &[&[0], &[0, 0]], &Draft::new("x,q\n0\n0, q - x^2"));
    rejected(&extended(ring(&[], &["q"]), &clash), Statement, "the restatement, ");
}

#[test]
fn a_module_keeps_its_generators_and_its_side() {
    let (x, m, n) = (0, 1, 2);
    for (side, relation, product) in [("right", "m*x", [m, x]), ("left", "x*m", [x, m])] {
        let header = format!("x\n0\n{side} module: m, n");
        let outer = asking(&format!("{header}\n{relation}, x^3"), &["m"]);
        let inner = of_dimension(own_basis(&header, &[relation, "x^3"], &["m"]), finite(4));
        let document =
            restated(&of_dimension(outer.clone(), finite(4)), &[&[x], &[m], &[n]], &inner);
        accepted(&document);
        rejected(&with_section(&document, |it| it.reversed = true), RestatedModule, "");
        for (variables, letters) in [
            (["x", "n", "m"], [x, n, m]),
            (["m", "x", "n"], [m, x, n]),
            (["m", "n", "x"], [m, n, x]),
        ] {
            let moved = with_section(&document, |it| {
                it.certificate.problem.variables = variables.map(String::from).into();
                it.letters = letters.map(|letter| vec![letter]).into();
            });
            rejected(&moved, RestatedModule, "the restatement");
        }
        let with_z = |names| Draft::new(&format!("{names}\n0\n{relation}, x^3, z - x^2"));
        let outer = Draft::new(&format!("{header}\n{relation}, x^3"));
        accepted(&restated(&outer, &[&[x], &[x, x], &[m], &[n]], &with_z("x,z,m,n")));
        let last = restated(&outer, &[&[x], &[m], &[n], &[x, x]], &with_z("x,m,n,z"));
        rejected(&last, RestatedModule, "the restatement");
        let of_module = restated(&outer, &[&[x], &product, &[m], &[n]], &with_z("x,z,m,n"));
        rejected(&of_module, RestatedLetters, "the letter z");
    }
}

#[test]
fn neither_ideal_is_one_sided() {
    let letters: &[&[Letter]] = &[&[0], &[1]];
    for side in [Side::Left, Side::Right] {
        let both = Draft::new("x,y\n0\nx");
        let one = both.clone().with(|claims| claims.problem.side = side);
        rejected(&restated(&one, letters, &both), OneSidedSection, "the restatement");
        rejected(&restated(&one, letters, &one), OneSidedSection, "the restatement");
        rejected(&restated(&both, letters, &one), RestatedIdeal, "the restatement");
    }
}

#[test]
fn a_model_beside_a_restatement_excuses_neither() {
    let both = changed(&other_order(), |it| it.models.push(model(&["1", "1"], &[0])));
    says(&both, &["it is not zero in model 1", "Restatement:"]);
    rejected(&changed(&both, |it| it.models[0] = model(&["2", "1"], &[])), NoModel, "model 1");
    rejected(&with_section(&both, |it| it.certificate.basis.clear()), Unresolved, "restatement");
}

#[test]
fn a_lone_word_is_trivial_by_its_normal_form_in_the_restatement() {
    let basis = Draft::by_oracle("group <a | a^2>", Dopot, 4).with(complete);
    let of_square =
        basis.claims.problem.generators.iter().position(|it| it.contains_key(&vec![0, 0]));
    let step = format!("-[{}]", of_square.unwrap() + 1);
    for (word, remainder, derivation, meaning) in
        [("a^2", "1", &step[..], "is trivial"), ("a", "a", "", "is not trivial")]
    {
        let outer = two_elements().query(word, Some(false), word, "");
        let inner = basis.clone().query(word, Some(false), remainder, derivation);
        let sentence = format!("So the word {meaning} in the group.");
        says(&restated(&outer, &[&[0], &[1]], &inner), &[&sentence]);
    }
}

#[test]
fn an_added_name_outside_ascii_is_printed_by_code_point() {
    let document = with_section(&with_added_letter(), |it| {
        it.certificate.problem.variables[2] = "\u{445}".into();
    });
    says(&document, &["Name: \u{445} is \\u{445}"]);
}

#[test]
fn a_restatement_needs_version_3_and_has_no_sections_of_its_own() {
    let document = &other_order();
    let fault = fault_with(document, b"sigcert\x03", b"sigcert\x02");
    assert_eq!(fault, Expected("no section of a later version"));
    let fault = fault_with(document, b"\x68reversed\xf4", b"\x68reversed\xf6");
    assert_eq!(fault, Expected("true or false"));
    let fault = fault_with(document, b"certificate\xa9", b"certificate\xaa\x68sections\xa0");
    assert_eq!(fault, UnknownKey("sections".into()));
}

//! The lists that a document holds implicitly.

use super::{QUANTUM_PLANE, proved, read};
use sigcert::format::{Representations, Side};
use sigcert::{
    Bound, Options, Presentation, Proof, derivation_in, matrices, normal_words_in, prove_document,
    trivial_syzygies_in,
};

#[test]
fn a_derivation_is_over_the_field_of_its_document() {
    let document = proved(&read(QUANTUM_PLANE), &["y^2*x - q^2*x*y^2"]).certificate;
    let presentation = Presentation::of(&document).unwrap();
    let certificate = &document.certificate;
    let query = &certificate.queries[0];
    let mut terms = derivation_in(certificate, &presentation.field, query).unwrap();
    terms.sort_by_key(|term| term.left.len());
    assert_eq!(presentation.notation().derivation(&terms), "q*[1]*y + y*[1]");
}

#[test]
fn trivial_syzygies_are_over_the_field_of_their_document() {
    let presentation = read("x\nparameters: q\nx = q");
    let mut options = presentation.options(Options::default());
    options.bound = Some(Bound::Degree(2));
    options.representations = Representations::Expanded;
    let document = prove_document(&presentation.problem, &[], &options).unwrap().certificate;
    let own = Presentation::of(&document).unwrap();
    let syzygies = trivial_syzygies_in(&document.certificate, &own.field).unwrap();
    let [syzygy] = &syzygies[..] else { panic!("{syzygies:?}") };
    let terms = syzygy.representation.as_ref().unwrap();
    assert_eq!(own.notation().derivation(terms), "x*[1] - [1]*x");
}

#[test]
fn a_module_has_normal_words_and_matrices() {
    let presentation = read("x\nparameters: q\nright module: e\ne*x^2 = q*e");
    let Proof { certificate: document, verdict, .. } = proved(&presentation, &[]);
    let verdict = verdict.unwrap();
    assert_eq!(normal_words_in(&document, &verdict, 10).unwrap(), [vec![1], vec![1, 0]]);
    let action = matrices(&document, &verdict).unwrap();
    assert_eq!(action.side, Side::Right);
    assert_eq!(action.basis, ["e", "e*x"]);
    let text = |position: usize| action.field.text(&action.coefficients[position]);
    let entries = action.matrices[0].entries.iter();
    let entries: Vec<_> = entries.map(|it| (it.row, it.column, text(it.coefficient))).collect();
    assert_eq!(entries, [(0, 1, "1".into()), (1, 0, "q".into())]);
}

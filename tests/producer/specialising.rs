//! A result with parameters is, at values that meet its conditions, the result over Q.

use crate::*;
use proptest::prelude::*;
use sigcert::checker::Extent;
use sigcert::strategies::extension_cases;
use sigcert_tests::points::small_points;
use sigcert_tests::{check, check_both_ways};
use std::cell::Cell;

#[test]
fn specialising_commutes_with_proving() {
    let bases_compared = Cell::new(0);
    proptest!(seeded(200), |(parametric in extension_cases())| {
        let document = parametric.document().unwrap();
        let [verdict, _] = check_both_ways(&document);
        let (general, extent) = (&document.certificate, verdict.unwrap().extent);
        for point in small_points(document.extension.as_ref().unwrap()) {
            let at_point = |all: &[_]| all.iter().map(|f| point.specialised(f)).collect::<Vec<_>>();
            let mut case = parametric.case.clone();
            case.problem.generators = at_point(&general.problem.generators);
            case.queries = general.queries.iter().map(|it| point.specialised(&it.polynomial)).collect();
            let special = case.certificate().unwrap();
            for (ours, theirs) in general.queries.iter().zip(&special.queries) {
                prop_assert!(ours.member.zip(theirs.member).is_none_or(|(a, b)| a == b));
            }
            // Only such a basis is unique.
            if extent == Extent::Partial || check(&special).unwrap().extent != extent {
                continue;
            }
            prop_assert_eq!(at_point(&sigcert::basis(general)), sigcert::basis(&special));
            if !case.witness_only {
                prop_assert_eq!(&general.dimension, &special.dimension);
            }
            bases_compared.set(bases_compared.get() + 1);
        }
    });
    assert!(bases_compared.get() > 300, "{bases_compared:?}");
}

//! Proptest strategies to test a checker with: problems, true certificates, and changes to them.
//!
//! A checker must accept all of [`certificates`]. Most of [`mutated_certificates`] are false, but a
//! change can leave a certificate true, so judge those by an oracle or by a second checker:
//!
//! ```
//! use proptest::prelude::*;
//! use sigcert::format::{Limits, decode, encode};
//! use sigcert::{checker, strategies};
//!
//! // Put your own checker here. It may run a program on a file with these bytes.
//! fn accepts(bytes: &[u8]) -> bool {
//!     let options = checker::Options::new(Limits::for_size(bytes.len()));
//!     decode(bytes, &options.limits).is_ok_and(|read| checker::check(&read, &options).is_ok())
//! }
//!
//! proptest!(ProptestConfig::with_cases(20), |(certificate in strategies::mutated_certificates())| {
//!     let mut bytes = Vec::new();
//!     encode(&certificate, &mut bytes).unwrap();
//!     let options = checker::Options::new(Limits::for_size(bytes.len()));
//!     prop_assert_eq!(accepts(&bytes), checker::check(&certificate, &options).is_ok());
//! });
//! ```
//!
//! Those are over Q. [`documents`] and [`mutated_documents`] are the same over every field.
//! [`structure_cases`] and [`structure_mutations`] add modules, wreath orders and series.
//! [`decided_cases`] and [`decided_mutations`] add models and restatements.
//!
//! The values that a seed gives may change between releases.

mod cases;
mod decided_cases;
mod decided_mutations;
mod document_cases;
mod document_mutations;
mod extension_mutations;
mod extensions;
mod fields;
mod mutations;
mod planted;
mod structure_cases;
mod structure_mutations;
mod table;

pub use cases::{Case, cases, problems};
pub use decided_cases::{DecidedCase, decided_cases};
pub use decided_mutations::DecidedMutation;
pub use document_cases::{DocumentCase, document_cases, extension_cases};
pub use document_mutations::DocumentMutation;
pub use mutations::Mutation;
pub use structure_cases::structure_cases;
pub use structure_mutations::StructureMutation;

use proptest::prelude::*;
use sigcert_format::{Certificate, Document};

/// True certificates of small problems, with every kind of claim.
pub fn certificates() -> impl Strategy<Value = Certificate> {
    cases().prop_map(|case| case.certificate().expect("small cases are always proved"))
}

/// Single changes to a certificate.
pub fn mutations() -> impl Strategy<Value = Mutation> {
    any::<[u8; 4]>().prop_map(Mutation::from_bytes)
}

/// True certificates after one to three mutations. Each can be encoded.
pub fn mutated_certificates() -> impl Strategy<Value = Certificate> {
    (certificates(), prop::collection::vec(mutations(), 1..=3)).prop_map(
        |(mut certificate, mutations)| {
            mutations.iter().for_each(|mutation| mutation.apply(&mut certificate));
            certificate
        },
    )
}

/// True documents of small problems, over every kind of field. They have no formulas.
pub fn documents() -> impl Strategy<Value = Document> {
    document_cases().prop_map(|case| case.document().expect("small cases are always proved"))
}

/// Single changes to a document, some of which name another field, or a number that is none.
pub fn document_mutations() -> impl Strategy<Value = DocumentMutation> {
    any::<[u8; 5]>().prop_map(DocumentMutation::from_bytes)
}

/// Single changes to the order, the module or the series of a document.
pub fn structure_mutations() -> impl Strategy<Value = StructureMutation> {
    any::<[u8; 4]>().prop_map(StructureMutation::from_bytes)
}

/// Single changes to the models or the restatement of a document, or to what rests on them.
pub fn decided_mutations() -> impl Strategy<Value = DecidedMutation> {
    any::<[u8; 4]>().prop_map(DecidedMutation::from_bytes)
}

/// True documents after one to three mutations. Each can be encoded.
pub fn mutated_documents() -> impl Strategy<Value = Document> {
    (documents(), prop::collection::vec(document_mutations(), 1..=3)).prop_map(
        |(mut document, mutations)| {
            mutations.iter().for_each(|mutation| mutation.apply(&mut document));
            document
        },
    )
}

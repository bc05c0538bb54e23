//! The feature `strategies` of `sigcert`.

use crate::shapes::AutoTraits;
use proptest::strategy::Strategy;
use sigcert::format::{
    Certificate, Characteristic, Document, ModuleOrder, Polynomial, Problem, Representations,
    Structure,
};
use sigcert::strategies::{
    Case, DocumentCase, DocumentMutation, Mutation, StructureMutation, cases, certificates,
    document_cases, document_mutations, documents, extension_cases, mutated_certificates,
    mutated_documents, mutations, problems, structure_cases, structure_mutations,
};
use sigcert::{Bound, Error, Field};
use std::fmt::Debug;

typed! {
    Case::from_seed: fn(u32) -> Case;
    Case::certificate: fn(&Case) -> Result<Certificate, Error>;
    Mutation::from_bytes: fn([u8; 4]) -> Mutation;
    Mutation::apply: fn(Mutation, &mut Certificate);

    DocumentCase::from_seed: fn(u32) -> DocumentCase;
    DocumentCase::document: fn(&DocumentCase) -> Result<Document, Error>;
    DocumentMutation::from_bytes: fn([u8; 5]) -> DocumentMutation;
    DocumentMutation::apply: fn(DocumentMutation, &mut Document);
    StructureMutation::from_bytes: fn([u8; 4]) -> StructureMutation;
    StructureMutation::apply: fn(StructureMutation, &mut Document);
}

/// An `impl Strategy` lets its auto traits through, and `sboxed` needs them.
macro_rules! strategies {
    ($($function:ident: $value:ty;)*) => {
        $(callable! {
            fn yields() -> impl Strategy<Value = $value> + AutoTraits + 'static {
                $function()
            }
        })*
    };
}

strategies! {
    problems: Problem;
    cases: Case;
    certificates: Certificate;
    mutations: Mutation;
    mutated_certificates: Certificate;

    document_cases: DocumentCase;
    extension_cases: DocumentCase;
    structure_cases: DocumentCase;
    documents: Document;
    document_mutations: DocumentMutation;
    structure_mutations: StructureMutation;
    mutated_documents: Document;
}

open_struct!(Case {
    problem: Problem,
    bound: Option<Bound>,
    degree: u64,
    module_order: ModuleOrder,
    representations: Representations,
    queries: Vec<Polynomial>,
    witness_only: bool,
});
open_struct!(DocumentCase {
    case: Case,
    characteristic: Characteristic,
    field: Field,
    structure: Structure,
    series: bool,
});

has_auto_traits!(Case, Mutation, DocumentCase, DocumentMutation, StructureMutation);
implements!(Case, DocumentCase: Clone, Debug);
implements!(Mutation, DocumentMutation, StructureMutation: Copy, Debug, Eq);

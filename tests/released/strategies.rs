//! The feature `strategies` of `sigcert`.

use proptest::strategy::Strategy;
use sigcert::format::{Certificate, ModuleOrder, Polynomial, Problem, Representations};
use sigcert::strategies::{
    Case, Mutation, cases, certificates, mutated_certificates, mutations, problems,
};
use sigcert::{Bound, Error};
use std::fmt::Debug;

typed! {
    Case::from_seed: fn(u32) -> Case;
    Case::certificate: fn(&Case) -> Result<Certificate, Error>;
    Mutation::from_bytes: fn([u8; 4]) -> Mutation;
    Mutation::apply: fn(Mutation, &mut Certificate);
}

/// An `impl Strategy` lets its auto traits through, and `sboxed` needs them.
macro_rules! strategies {
    ($($function:ident: $value:ty;)*) => {
        $(callable! {
            fn yields() -> impl Strategy<Value = $value> + Send + Sync + 'static {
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

has_auto_traits!(Case, Mutation);
implements!(Case: Clone, Debug);
implements!(Mutation: Copy, Debug, Eq);

//! `sigcert-checker`.

use sigcert_checker::{
    Condition, Extent, Failure, Options, Usage, Verdict, check, check_document, check_outline,
    compare_basis, compare_problem, document_statement, full_document_statement, full_statement,
    further_members, statement, watch,
};
use sigcert_format::{Certificate, Characteristic, Document, Limit, Limits, ProblemFile};
use std::error::Error;
use std::fmt::Debug;
use std::sync::atomic::AtomicBool;

typed! {
    check: fn(&Certificate, &Options) -> Result<Verdict, Failure>;
    check_document: fn(&Document, &Options) -> Result<Verdict, Failure>;
    check_outline: fn(&Document, &Options) -> Result<(), Failure>;

    statement: fn(&Certificate, &Verdict) -> String;
    full_statement: fn(&Certificate, &Verdict) -> String;
    document_statement: fn(&Document, &Verdict) -> String;
    full_document_statement: fn(&Document, &Verdict) -> String;
    further_members: fn(&Certificate, &Verdict) -> usize;
    compare_problem: fn(&Document, &ProblemFile) -> Result<Vec<String>, String>;
    compare_basis: fn(&Document, &Verdict, &ProblemFile) -> Result<Vec<String>, String>;

    Options::new: fn(Limits) -> Options<'static>;
}

callable! {
    fn watches<T>(
        limits: &Limits,
        stop: impl Fn(Limit) + Sync,
        work: impl FnOnce() -> T,
    ) -> Result<(T, Usage), Limit> {
        watch::<T>(limits, stop, work)
    }

    fn cancels<'a>(limits: Limits, flag: &'a AtomicBool) -> Options<'a> {
        let mut options = Options::new(limits);
        options.cancel = Some(flag);
        options
    }
}

open_struct!(Options<'_> {
    recompute: bool,
    modular: bool,
    reference: bool,
    limits: Limits,
    cancel: Option<&AtomicBool>,
});
open_struct!(Verdict {
    prime: Option<u64>,
    characteristic: Characteristic,
    extent: Extent,
    degree: Option<u64>,
    skipped_derivations: usize,
    work: u64,
    memory: u64,
    word_length: u64,
    coefficient_bits: u64,
});
open_struct!(Usage { work: u64, memory: u64 });

closed_enum!(Extent { Complete, UpToDegree(u64), Partial });

open_enum!(Failure { Rejected(Condition, String), Limit(Limit), NoRandomness });
open_enum!(Condition {
    Statement,
    WordTable,
    OutOfRange,
    Terms,
    NotMonic,
    Tag,
    Circular,
    ZeroMultiplier,
    Representation,
    BlockOrder,
    PairOrder,
    OutsideBound,
    Redundant,
    Trivial,
    Reducible,
    Start,
    StepSignature,
    Identity,
    Remainder,
    Expanded,
    MissingGenerator,
    Uncovered,
    BasisOrder,
    BasisShort,
    Unresolved,
    Dimension,
    Hilbert,
    Membership,
    NotPrime,
    Residue,
    Scaled,
    ModuleShape,
    ModuleElement,
    Series,
    Growth,
    ClaimedMembers,
    ClaimedExtent,
    ClaimedShort,
    Unnamed,
    MayVanish,
    OneSidedFormula,
    FormulaQueries,
    Expression,
    Multiplications,
    FormulaValue,
});

castable!(Condition);

has_auto_traits!(Options, Verdict, Extent, Failure, Condition);
implements!(Options, Verdict, Extent, Failure, Condition: Clone, Debug);
implements!(Options, Verdict, Extent, Condition: Copy);
implements!(Verdict, Extent, Failure, Condition: Eq);
implements!(Failure, Condition: Error);
implements!(Failure: From<Limit>);

plain_data!(Usage);
implements!(Usage: Copy, Default);

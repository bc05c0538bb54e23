//! `sigcert-checker`.

use sigcert_checker::{Condition, Extent, Failure, Options, Verdict, check, statement};
use sigcert_format::{Certificate, Limit, Limits};
use std::error::Error;
use std::fmt::Debug;
use std::sync::atomic::AtomicBool;

typed! {
    check: fn(&Certificate, &Options) -> Result<Verdict, Failure>;
    statement: fn(&Certificate, &Verdict) -> String;
    Options::new: fn(Limits) -> Options<'static>;
}

open_struct!(Options<'_> {
    recompute: bool,
    modular: bool,
    limits: Limits,
    cancel: Option<&AtomicBool>,
});
open_struct!(Verdict {
    prime: Option<u64>,
    extent: Extent,
    degree: Option<u64>,
    work: u64,
    memory: u64,
});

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
});

castable!(Condition);

has_auto_traits!(Options, Verdict, Extent, Failure, Condition);
implements!(Options, Verdict, Extent, Failure, Condition: Clone, Debug);
implements!(Options, Verdict, Extent, Condition: Copy);
implements!(Verdict, Extent, Failure, Condition: Eq);
implements!(Failure, Condition: Error);
implements!(Failure: From<Limit>);

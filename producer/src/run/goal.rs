//! What a search aims at, and so what a stopped run can fall back on.

use crate::algebra::signature::Signature;
use sigcert_format::ModuleOrder;

/// What to search for. Degrees here include the tag's.
#[derive(Clone, Debug)]
pub enum Goal {
    /// The signature basis up to a degree, and below a signature if one is given.
    Signatures { degree: u64, below: Option<Signature>, order: Option<ModuleOrder> },
    /// A basis that is complete, or failing that resolves the ambiguities up to a degree.
    Completion { degree: u64 },
    /// Nothing beyond the prior certificate, but the queries.
    Queries,
}

impl Goal {
    /// How far it goes; 0 if it adds nothing to the basis.
    pub fn degree(&self) -> u64 {
        match *self {
            Self::Signatures { degree, .. } | Self::Completion { degree } => degree,
            Self::Queries => 0,
        }
    }
}

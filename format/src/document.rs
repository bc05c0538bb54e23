//! What a file holds: a certificate, and the sections that version 2 puts around it.

use crate::{Certificate, Characteristic, Formula};

/// The newest format version that [`decode_document`](crate::decode_document) reads.
pub const NEWEST_VERSION: u64 = 2;

/// A file of any format version. Start from `Document::from(certificate)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// All that version 1 can hold.
    pub certificate: Certificate,
    /// The field of the coefficients. Over GF(p) the certificate has no meaning without it.
    pub characteristic: Characteristic,
    /// Queries that are not multiplied out, in the order of the certificate's queries.
    pub formulas: Vec<Formula>,
}

impl Document {
    /// The lowest format version that can hold it.
    pub fn version(&self) -> u64 {
        if self.characteristic == Characteristic::ZERO && self.formulas.is_empty() { 1 } else { 2 }
    }
}

impl From<Certificate> for Document {
    fn from(certificate: Certificate) -> Self {
        Self { certificate, ..Self::default() }
    }
}

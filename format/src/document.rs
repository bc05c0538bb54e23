//! What a file holds: a certificate, and the sections that later versions put around it.

use crate::{
    Certificate, Characteristic, Extension, Formula, Model, Restatement, Series, Structure, View,
};

/// The newest format version that [`decode_document`](crate::decode_document) reads.
pub const NEWEST_VERSION: u64 = 3;

/// A file of any format version. Start from `Document::from(certificate)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// All that version 1 can hold.
    pub certificate: Certificate,
    /// The field of the coefficients. Over GF(p) the certificate has no meaning without it.
    pub characteristic: Characteristic,
    /// Parameters, a root or both. With these too, the certificate has no meaning by itself.
    pub extension: Option<Extension>,
    /// A wreath order or a module, which change the meaning too.
    pub structure: Structure,
    /// Queries that are not multiplied out, in the order of the certificate's queries.
    pub formulas: Vec<Formula>,
    /// The Hilbert series as a rational function, and the growth.
    pub series: Option<Series>,
    /// Somebody's own basis, which the certificate confirms.
    pub claimed: Option<Claimed>,
    /// Matrices that prove non-members, or an infinite dimension.
    pub models: Vec<Model>,
    /// Another presentation, whose basis proves non-members or the dimension.
    pub restatement: Option<Box<Restatement>>,
}

/// The claim that the first queries are a Gröbner basis, which need not be reduced or monic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claimed {
    /// The number of those queries.
    pub count: u32,
    /// If there is one, the claim is only about members of at most this degree.
    pub degree: Option<u64>,
}

impl Claimed {
    /// A claim with these fields.
    pub fn new(count: u32, degree: Option<u64>) -> Self {
        Self { count, degree }
    }
}

impl Document {
    /// The lowest format version that can hold it.
    pub fn version(&self) -> u64 {
        View::of(self).version()
    }

    /// The name of the field, such as `Q`, `GF(2)` or `Q(q, t)`.
    pub fn field_name(&self) -> String {
        View::of(self).field_name()
    }
}

impl From<Certificate> for Document {
    fn from(certificate: Certificate) -> Self {
        Self { certificate, ..Self::default() }
    }
}

//! What a file holds: a certificate, and the sections that version 2 puts around it.

use crate::{Certificate, Characteristic, Extension, Formula, Series, Structure};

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
    /// Parameters or a root. With these too, the certificate has no meaning by itself.
    pub extension: Option<Extension>,
    /// A wreath order or a module, which change the meaning too.
    pub structure: Structure,
    /// Queries that are not multiplied out, in the order of the certificate's queries.
    pub formulas: Vec<Formula>,
    /// The Hilbert series as a rational function, and the growth.
    pub series: Option<Series>,
    /// Somebody's own basis, which the certificate confirms.
    pub claimed: Option<Claimed>,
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
        if self.sections().next().is_none() { 1 } else { 2 }
    }

    /// Those that have something to hold, in their order in a file.
    pub(crate) fn sections(&self) -> impl Iterator<Item = Section> {
        Section::NAMES.into_iter().map(|entry| entry.0).filter(|section| match section {
            Section::Characteristic => self.characteristic != Characteristic::ZERO,
            Section::Extension => self.extension.is_some(),
            Section::Order => self.structure.wreath,
            Section::Module => self.structure.module.is_some(),
            Section::Claimed => self.claimed.is_some(),
            Section::Series => self.series.is_some(),
            Section::Formulas => !self.formulas.is_empty(),
        })
    }

    /// The name of the field, such as `Q`, `GF(2)` or `Q(q, t)`.
    pub fn field_name(&self) -> String {
        self.extension.as_ref().map_or_else(|| self.characteristic.to_string(), Extension::name)
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Section {
    Characteristic,
    Extension,
    Order,
    Module,
    Formulas,
    Series,
    Claimed,
}

impl Section {
    pub const NAMES: [(Self, &str); 7] = [
        (Self::Characteristic, "characteristic"),
        (Self::Extension, "extension"),
        (Self::Order, "order"),
        (Self::Module, "module"),
        (Self::Formulas, "formulas"),
        (Self::Series, "series"),
        (Self::Claimed, "claimed"),
    ];
}

impl From<Certificate> for Document {
    fn from(certificate: Certificate) -> Self {
        Self { certificate, ..Self::default() }
    }
}

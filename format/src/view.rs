//! A document by its sections, for code that must not overlook one.

use crate::{
    Certificate, Characteristic, Claimed, Document, Extension, Formula, Module, Series, Structure,
};

/// A certificate, and one field for each section around it.
///
/// It gains a field with each new section, so that a pattern without `..` stops compiling. For that
/// reason it is not part of the promised interface.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    pub certificate: &'a Certificate,
    pub characteristic: Characteristic,
    pub extension: Option<&'a Extension>,
    pub wreath: bool,
    pub module: Option<Module>,
    pub formulas: &'a [Formula],
    pub series: Option<&'a Series>,
    pub claimed: Option<Claimed>,
}

impl<'a> View<'a> {
    pub fn of(document: &'a Document) -> Self {
        let Document {
            certificate,
            characteristic,
            extension,
            structure: Structure { wreath, module },
            formulas,
            series,
            claimed,
        } = document;
        Self {
            certificate,
            characteristic: *characteristic,
            extension: extension.as_ref(),
            wreath: *wreath,
            module: *module,
            formulas,
            series: series.as_ref(),
            claimed: *claimed,
        }
    }

    /// A certificate of version 1, which has no sections.
    pub fn bare(certificate: &'a Certificate) -> Self {
        Self {
            certificate,
            characteristic: Characteristic::ZERO,
            extension: None,
            wreath: false,
            module: None,
            formulas: &[],
            series: None,
            claimed: None,
        }
    }

    pub fn to_document(self) -> Document {
        Document {
            certificate: self.certificate.clone(),
            characteristic: self.characteristic,
            extension: self.extension.cloned(),
            structure: self.structure(),
            formulas: self.formulas.to_vec(),
            series: self.series.cloned(),
            claimed: self.claimed,
        }
    }

    pub fn structure(self) -> Structure {
        Structure { wreath: self.wreath, module: self.module }
    }

    pub fn field_name(self) -> String {
        self.extension.map_or_else(|| self.characteristic.to_string(), Extension::name)
    }

    pub(crate) fn version(self) -> u64 {
        if self.sections().next().is_none() { 1 } else { 2 }
    }

    /// Those that have something to hold, in their order in a file.
    pub(crate) fn sections(self) -> impl Iterator<Item = Section> {
        let Self {
            certificate: _,
            characteristic,
            extension,
            wreath,
            module,
            formulas,
            series,
            claimed,
        } = self;
        Section::NAMES.into_iter().map(|entry| entry.0).filter(move |section| match section {
            Section::Characteristic => characteristic != Characteristic::ZERO,
            Section::Extension => extension.is_some(),
            Section::Order => wreath,
            Section::Module => module.is_some(),
            Section::Claimed => claimed.is_some(),
            Section::Series => series.is_some(),
            Section::Formulas => !formulas.is_empty(),
        })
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

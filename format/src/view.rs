//! A document by its sections, for code that must not overlook one.

use crate::{
    Certificate, Characteristic, Claimed, Confluence, Dimension, Document, Extension, Formula,
    Model, Module, Query, Restatement, Series, Structure, formula,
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
    pub models: &'a [Model],
    pub restatement: Option<&'a Restatement>,
}

/// A query that gives an answer.
#[derive(Clone, Copy)]
pub struct Answered<'a> {
    pub formula: Option<&'a Formula>,
    pub query: &'a Query,
    pub refuter: Option<Refuter<'a>>,
}

/// What shows that a query is no member, where its remainder need not.
#[derive(Clone, Copy)]
pub enum Refuter<'a> {
    /// The model at this position.
    Model(usize),
    /// This query of the restatement.
    Restated(&'a Query),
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
            models,
            restatement,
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
            models,
            restatement: restatement.as_deref(),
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
            models: &[],
            restatement: None,
        }
    }

    /// The restatement as a document, with the field and the module of this one.
    pub fn restated(self) -> Option<Self> {
        let Self { characteristic, extension, module, .. } = self;
        let Restatement { certificate, wreath, .. } = self.restatement?;
        Some(Self { characteristic, extension, module, wreath: *wreath, ..Self::bare(certificate) })
    }

    /// For each query, the first section that lists it as refuted.
    pub fn refuters(self) -> Vec<Option<Refuter<'a>>> {
        let by_models = self.models.iter().enumerate().flat_map(|(index, model)| {
            model.refutes.iter().map(move |position| (position, Refuter::Model(index)))
        });
        let by_restatement = self.restatement.into_iter().flat_map(|restatement| {
            restatement
                .refutes
                .iter()
                .zip(restatement.certificate.queries.iter().map(Refuter::Restated))
        });
        let mut refuters = vec![None; self.certificate.queries.len()];
        for (&position, refuter) in by_models.chain(by_restatement) {
            if let Some(slot) = refuters.get_mut(position as usize) {
                slot.get_or_insert(refuter);
            }
        }
        refuters
    }

    /// As [`answers`](crate::answers).
    pub fn answers(self) -> impl Iterator<Item = Answered<'a>> {
        let (queries, refuters) = (&self.certificate.queries, self.refuters());
        formula::answering_positions(queries.len(), self.formulas).map(
            move |(formula, position)| Answered {
                formula,
                query: &queries[position],
                refuter: refuters[position],
            },
        )
    }

    /// Of a checked document: whether its normal words are shown to be a basis by a model.
    pub fn has_dimension_by_model(self) -> bool {
        let Certificate { dimension, confluence, .. } = self.certificate;
        matches!(dimension, Dimension::Finite(_))
            && *confluence != Confluence::Complete
            && self.restatement.is_none_or(|it| it.certificate.dimension != *dimension)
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
            models: self.models.to_vec(),
            restatement: self.restatement.cloned().map(Box::new),
        }
    }

    pub fn structure(self) -> Structure {
        Structure { wreath: self.wreath, module: self.module }
    }

    pub fn field_name(self) -> String {
        self.extension.map_or_else(|| self.characteristic.to_string(), Extension::name)
    }

    pub(crate) fn version(self) -> u64 {
        self.sections().last().map_or(1, Section::first_version)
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
            models,
            restatement,
        } = self;
        Section::NAMES.into_iter().map(|entry| entry.0).filter(move |section| match section {
            Section::Characteristic => characteristic != Characteristic::ZERO,
            Section::Extension => extension.is_some(),
            Section::Order => wreath,
            Section::Module => module.is_some(),
            Section::Claimed => claimed.is_some(),
            Section::Series => series.is_some(),
            Section::Formulas => !formulas.is_empty(),
            Section::Models => !models.is_empty(),
            Section::Restatement => restatement.is_some(),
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
    Models,
    Restatement,
}

impl Section {
    pub const NAMES: [(Self, &str); 9] = [
        (Self::Characteristic, "characteristic"),
        (Self::Extension, "extension"),
        (Self::Order, "order"),
        (Self::Module, "module"),
        (Self::Formulas, "formulas"),
        (Self::Series, "series"),
        (Self::Claimed, "claimed"),
        (Self::Models, "models"),
        (Self::Restatement, "restatement"),
    ];

    fn first_version(self) -> u64 {
        if self < Self::Models { 2 } else { 3 }
    }
}

//! What is printed about one certificate.

use crate::arguments::Arguments;
use num_bigint::BigUint;
use serde::Serialize;
use serde_json::value::RawValue;
use sigcert_checker::{Extent, Verdict, further_members, inverted};
use sigcert_format::{Characteristic, Dimension, Document, Extension, Side};
use std::path::Path;

/// With several files, the exit code is that of the outcome that comes last here.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Verified,
    Probable,
    Limit,
    Malformed,
    Rejected,
}

impl Outcome {
    pub const ALL: [Self; 5] =
        [Self::Verified, Self::Probable, Self::Limit, Self::Malformed, Self::Rejected];

    pub fn exit_code(self) -> u8 {
        match self {
            Self::Verified => 0,
            Self::Rejected => 1,
            Self::Malformed => 2,
            Self::Limit => 3,
            Self::Probable => 4,
        }
    }

    /// The name in JSON, and the words on the verdict line.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Verified => ("verified", "verified exactly"),
            Self::Rejected => ("rejected", "rejected"),
            Self::Malformed => ("malformed", "unreadable or malformed"),
            Self::Limit => ("limit", "no verdict"),
            Self::Probable => {
                ("probable", "probable: passed modulo a random prime, which is not a proof")
            }
        }
    }

    pub fn because(self, reason: impl ToString) -> Report {
        Report { outcome: self, text: reason.to_string(), results: None }
    }
}

pub struct Report {
    pub outcome: Outcome,
    /// The statement, or the reason why there is none.
    text: String,
    results: Option<Results>,
}

struct Results {
    characteristic: Characteristic,
    field: String,
    parameters: Vec<String>,
    root: Option<String>,
    conditions: Vec<String>,
    inverted: Option<Vec<Box<RawValue>>>,
    module: Option<ModuleRecord>,
    complete: bool,
    basis_size: usize,
    further_members: usize,
    dimension: Option<Box<RawValue>>,
    skipped_derivations: usize,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct ModuleRecord {
    side: &'static str,
    generators: Vec<String>,
}

#[derive(Serialize)]
struct Line<'a> {
    file: String,
    verdict: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    statement: Option<&'a String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a String>,
    sha256: Option<&'a str>,
    checker_version: &'a str,
    mode: &'a str,
    characteristic: Option<u64>,
    parameters: Option<&'a Vec<String>>,
    root: Option<&'a String>,
    conditions: Option<&'a Vec<String>>,
    inverted: Option<&'a Vec<Box<RawValue>>>,
    module: Option<&'a ModuleRecord>,
    complete: Option<bool>,
    basis_size: Option<usize>,
    further_members: Option<usize>,
    dimension: Option<&'a RawValue>,
    skipped_derivations: Option<usize>,
    notes: &'a [String],
}

impl Report {
    pub fn passed(
        arguments: &Arguments,
        document: &Document,
        verdict: &Verdict,
        mut statement: String,
        notes: Vec<String>,
    ) -> Self {
        let Document { certificate, extension, structure, .. } = document;
        let problem = &certificate.problem;
        // These texts can be far longer than the file, and only the JSON has them.
        let declared = extension.as_ref().filter(|_| arguments.json);
        let conditions =
            |it: &&Extension| Vec::from_iter(it.conditions.iter().map(|own| it.text(own)));
        let dimension = match &certificate.dimension {
            Dimension::Unknown => None,
            Dimension::Finite(count) => integer(count),
            Dimension::Infinite => serde_json::value::to_raw_value("infinite").ok(),
        };
        let inverted = arguments.json.then(|| inverted(document, verdict)).flatten();
        notes.iter().for_each(|note| statement += &format!("\nNote: {note}"));
        let results = Results {
            characteristic: verdict.characteristic,
            field: extension.as_ref().map_or_else(|| document.field_name(), Extension::description),
            parameters: extension.iter().flat_map(|it| it.parameters.clone()).collect(),
            root: declared.and_then(|it| Some(it.text(it.root.as_ref()?))),
            conditions: declared.iter().flat_map(conditions).collect(),
            inverted: inverted.and_then(|numbers| numbers.iter().map(integer).collect()),
            module: structure.module.map(|module| ModuleRecord {
                side: Side::NAMES[module.side as usize].1,
                generators: problem.variables[structure.generators(problem).start.into()..]
                    .to_vec(),
            }),
            complete: verdict.extent == Extent::Complete,
            basis_size: certificate.basis.len(),
            further_members: further_members(certificate, verdict),
            dimension,
            skipped_derivations: verdict.skipped_derivations,
            notes,
        };
        let outcome = if verdict.prime.is_none() { Outcome::Verified } else { Outcome::Probable };
        Self { outcome, text: statement, results: Some(results) }
    }

    pub fn render(&self, arguments: &Arguments, path: &Path, sha256: Option<&str>) -> String {
        let (verdict, words) = self.outcome.names();
        let results = self.results.as_ref();
        if !arguments.json {
            let proved = results.filter(|_| self.outcome == Outcome::Verified);
            let field =
                proved.map(|results| format!(" over {}", results.field)).unwrap_or_default();
            return format!(
                "{}: {words}{field}\n  {}\n",
                shown(path),
                self.text.replace('\n', "\n  ")
            );
        }
        let mode = match arguments {
            Arguments { modular: true, .. } => "modular",
            Arguments { recompute: true, .. } => "recompute",
            _ => "stored",
        };
        let line = Line {
            file: shown(path),
            verdict,
            statement: results.map(|_| &self.text),
            reason: results.is_none().then_some(&self.text),
            sha256,
            checker_version: env!("CARGO_PKG_VERSION"),
            mode,
            characteristic: results.map(|results| results.characteristic.number()),
            parameters: results.map(|results| &results.parameters),
            root: results.and_then(|results| results.root.as_ref()),
            conditions: results.map(|results| &results.conditions),
            inverted: results.and_then(|results| results.inverted.as_ref()),
            module: results.and_then(|results| results.module.as_ref()),
            complete: results.map(|results| results.complete),
            basis_size: results.map(|results| results.basis_size),
            further_members: results.map(|results| results.further_members),
            dimension: results.and_then(|results| results.dimension.as_deref()),
            skipped_derivations: results.map(|results| results.skipped_derivations),
            notes: results.map_or(&[][..], |results| &results.notes),
        };
        serde_json::to_string(&line).unwrap_or_default() + "\n"
    }
}

/// JSON's integers may have any length.
fn integer(number: &BigUint) -> Option<Box<RawValue>> {
    RawValue::from_string(number.to_string()).ok()
}

/// A file's name, with nothing in it that a terminal would act on.
pub fn shown(path: &Path) -> String {
    path.to_string_lossy().escape_debug().to_string()
}

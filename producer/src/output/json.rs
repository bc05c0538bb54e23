//! The JSON that scripts read. Long lists are written an item at a time.

use super::Checked;
use super::records::Summary;
use crate::algebra::restated::Restated;
use crate::algebra::terms::{basis_facts, monic};
use crate::output::listings::expanded_representation;
use rayon::prelude::*;
use serde::Serialize;
use sigcert_format::{Fact, Representations, Restatement};
use std::io::{self, Write};

/// Items are formatted in parallel, and only so many texts are held at once.
const BATCH: usize = 16;

pub fn write_summary(summary: &Summary, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", serde_json::to_string(summary)?)
}

pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    let Checked { algebra, view, certificate, verdict, notation } = checked;
    let summary = Summary::of(algebra, view, Some(verdict)).with_large_models(algebra, view);
    let head = serde_json::to_string(&summary)?;
    write!(out, "{},\n\"pairs\":", head.strip_suffix('}').unwrap_or_default())?;
    let claim = certificate.signature_basis.as_ref();
    let pairs = claim.iter().flat_map(|claim| &claim.pairs);
    let expanded = claim.is_some_and(|claim| claim.representations == Representations::Expanded);
    let text = |fact: &Fact| notation.terms(monic(certificate, fact));
    write_list(out, pairs.map(|&pair| &certificate.facts[pair as usize]), |fact| {
        let word = |id| certificate.words.get(id);
        let signature =
            fact.signature.map(|at| (word(at.left), at.source as usize, word(at.right)));
        let terms = expanded.then(|| expanded_representation(algebra, certificate, fact));
        let terms = terms.transpose().map_err(io::Error::other)?;
        Ok(notation.record(signature, text(fact), terms.as_deref()))
    })?;
    write!(out, ",\n\"basis\":")?;
    write_list(out, basis_facts(certificate), |fact| Ok(text(fact)))?;
    if let Some(restatement @ Restatement { certificate, .. }) = view.restatement {
        let restated = Restated::of(algebra, restatement);
        let notation = restated.notation(algebra);
        write!(out, ",\n\"restated_basis\":")?;
        write_list(out, basis_facts(certificate), |fact| {
            Ok(notation.terms(monic(certificate, fact)))
        })?;
    }
    writeln!(out, "}}")
}

fn write_list<'a, T: Serialize>(
    out: &mut dyn Write,
    facts: impl Iterator<Item = &'a Fact>,
    item: impl Fn(&Fact) -> io::Result<T> + Sync,
) -> io::Result<()> {
    let mut separator = "";
    write!(out, "[")?;
    for batch in facts.collect::<Vec<_>>().chunks(BATCH) {
        let texts = batch.par_iter().map(|fact| Ok(serde_json::to_string(&item(fact)?)?));
        for text in texts.collect::<io::Result<Vec<_>>>()? {
            write!(out, "{separator}\n{text}")?;
            separator = ",";
        }
    }
    write!(out, "]")
}

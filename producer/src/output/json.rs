//! The JSON that scripts read. Long lists are written an item at a time.

use super::summary::extent_text;
use super::terms::{basis_facts, monic, remainder};
use super::{Checked, Notation};
use crate::field::Field;
use crate::listings::expanded_representation;
use rayon::prelude::*;
use serde_json::{Value, json};
use sigcert_checker::{Extent, Verdict};
use sigcert_format::{
    Bound, Certificate, Dimension, Document, Fact, Growth, ModuleOrder, Multiple, Representations,
    Side, answers, expression_text,
};
use std::io::{self, Write};

/// Items are formatted in parallel, and only so many texts are held at once.
const BATCH: usize = 16;

pub fn write(
    Checked { certificate, sections, verdict, notation }: Checked,
    with_lists: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let head = head(certificate, sections, notation, Some(verdict)).to_string();
    if !with_lists {
        return writeln!(out, "{head}");
    }
    write!(out, "{},\n\"pairs\":", head.strip_suffix('}').unwrap_or_default())?;
    let claim = certificate.signature_basis.as_ref();
    let pairs = claim.iter().flat_map(|claim| &claim.pairs);
    let expanded = claim.is_some_and(|claim| claim.representations == Representations::Expanded);
    let text = |fact: &Fact| notation.terms(monic(certificate, fact));
    write_list(out, pairs.map(|&pair| &certificate.facts[pair as usize]), |fact| {
        let signature = signature(certificate, notation, fact.signature.unwrap_or_default());
        let mut pair = json!({"signature": signature, "polynomial": text(fact)});
        if expanded {
            let terms = expanded_representation(certificate, notation.field, fact)?;
            pair["representation"] = json!(notation.representation(&terms));
        }
        Ok(pair)
    })?;
    write!(out, ",\n\"basis\":")?;
    write_list(out, basis_facts(certificate), |fact| Ok(text(fact).into()))?;
    writeln!(out, "}}")
}

pub fn write_unchecked(
    certificate: &Certificate,
    sections: &Document,
    out: &mut dyn Write,
) -> io::Result<()> {
    let field = &Field::of(sections).map_err(io::Error::other)?;
    writeln!(
        out,
        "{}",
        head(
            certificate,
            sections,
            Notation::new(&certificate.problem, field, sections.structure),
            None
        )
    )
}

fn write_list<'a>(
    out: &mut dyn Write,
    facts: impl Iterator<Item = &'a Fact>,
    item: impl Fn(&Fact) -> Result<Value, crate::Error> + Sync,
) -> io::Result<()> {
    let mut separator = "";
    write!(out, "[")?;
    for batch in facts.collect::<Vec<_>>().chunks(BATCH) {
        for text in
            batch.par_iter().map(|fact| item(fact).map(|it| it.to_string())).collect::<Vec<_>>()
        {
            let text = text.map_err(io::Error::other)?;
            write!(out, "{separator}\n{text}")?;
            separator = ",";
        }
    }
    write!(out, "]")
}

fn signature(certificate: &Certificate, notation: Notation, at: Multiple) -> Value {
    let word = |id| notation.word(certificate.words.get(id));
    json!({"left": word(at.left), "generator": at.source + 1, "right": word(at.right)})
}

fn number(count: &impl ToString) -> Value {
    count.to_string().parse().map_or(Value::Null, Value::Number)
}

/// With no verdict every key is there, but none states a result.
fn head(
    certificate: &Certificate,
    sections: &Document,
    notation: Notation,
    verdict: Option<&Verdict>,
) -> Value {
    let problem = &certificate.problem;
    let claim = certificate.signature_basis.as_ref();
    let (degree, below) = match claim.map(|claim| claim.bound) {
        Some(Bound::Degree(degree)) => (Some(degree), None),
        Some(Bound::Below(bound)) => (None, Some(signature(certificate, notation, bound))),
        None => (verdict.and_then(|verdict| verdict.degree), None),
    };
    let queries = answers(&certificate.queries, &sections.formulas).map(|(formula, query)| {
        let text = |polynomial: &_| notation.polynomial(polynomial);
        let asked = match formula {
            Some(formula) => expression_text(&formula.expression, text),
            None => text(&query.polynomial),
        };
        json!({
            "polynomial": asked,
            "member": verdict.and(query.member),
            "normal_form": verdict.map(|_| notation.terms(remainder(certificate, query))),
        })
    });
    let dimension = match verdict.map(|_| &certificate.dimension) {
        None | Some(Dimension::Unknown) => Value::Null,
        Some(Dimension::Finite(count)) => number(count),
        Some(Dimension::Infinite) => "infinite".into(),
    };
    let hilbert = if verdict.is_some() { &certificate.hilbert[..] } else { &[] };
    let series = verdict.and(sections.series.as_ref());
    let extension = sections.extension.as_ref();
    let conditions =
        extension.into_iter().flat_map(|it| it.conditions.iter().map(|own| it.text(own)));
    json!({
        "variables": notation.variables(),
        "characteristic": sections.characteristic.number(),
        "parameters": notation.parameters,
        "root": notation.field.root(),
        "conditions": verdict.map(|_| conditions.collect::<Value>()),
        "generators": problem.generators.iter().map(|f| notation.polynomial(f)).collect::<Value>(),
        "weights": problem.weights,
        "blocks": problem.blocks,
        "side": Side::NAMES[problem.side as usize].1,
        "order": notation.order(),
        "wreath": sections.structure.wreath,
        "module": sections.structure.module.map(|module| json!({
            "side": Side::NAMES[module.side as usize].1,
            "generators": problem.variables[sections.structure.generators(problem).start.into()..],
        })),
        "module_order": claim.map(|claim| ModuleOrder::NAMES[claim.module_order as usize].1),
        "representations": claim.map(|claim| Representations::NAMES[claim.representations as usize].1),
        "degree": degree,
        "below": below,
        "pair_count": claim.map_or(0, |claim| claim.pairs.len()),
        "basis_size": verdict.map(|_| certificate.basis.len()),
        "complete": verdict.map(|verdict| verdict.extent == Extent::Complete),
        "extent": verdict.map(|verdict| extent_text(verdict.extent)),
        "dimension": dimension,
        "hilbert": hilbert.iter().map(number).collect::<Value>(),
        "series": series.map(|series| json!({
            "numerator": series.numerator.iter().map(number).collect::<Value>(),
            "denominator": series.denominator.iter().map(number).collect::<Value>(),
        })),
        "growth": series.and_then(|series| series.growth).map(|growth| match growth {
            Growth::Polynomial(degree) => Value::from(degree),
            other => other.to_string().into(),
        }),
        "queries": queries.collect::<Value>(),
    })
}

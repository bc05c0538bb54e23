//! `sigcert query` and `sigcert convert`, which make one certificate from another.

use crate::arguments::{Convert, Query};
use crate::destination::Destination;
use crate::exit::{Code, Outcome};
use crate::limits::ReadingWatch;
use crate::report::Report;
use crate::{files, progress};
use sigcert::Presentation;
use sigcert::format::Expression;

pub fn parse_queries(presentation: &Presentation, texts: &[String]) -> Outcome<Vec<Expression>> {
    let parse = |(index, text): (usize, &String)| {
        presentation
            .parse_query(text)
            .map_err(|error| Code::Usage.because(format!("query {}: {error}", index + 1)))
    };
    texts.iter().enumerate().map(parse).collect()
}

pub fn query(arguments: &Query) -> Outcome {
    let watch = ReadingWatch::start(arguments.resources)?;
    let (mut given, limits) = files::read_certificate(&arguments.certificate, &arguments.common)?;
    let presentation = files::presentation_of(&given)?;
    let mut options = presentation.options(progress::options(&arguments.common, None));
    let questions = parse_queries(&presentation, &arguments.polynomials)?;
    options.witness_only = arguments.witness_only;
    let destination = arguments.output.as_deref().map(Destination::new).transpose()?;
    if destination.is_none() {
        given.certificate.queries.clear();
        given.formulas.clear();
    }
    watch.hand_over(&mut options);
    let proof = sigcert::query_document(&given, limits, &questions, &options);
    progress::clear();
    let proof = &proof?;
    let saved = destination.map(|to| to.save(&proof.certificate)).transpose()?;
    let json = arguments.common.json;
    Report { derivations: arguments.derivations, ..Report::new(proof, saved, json) }.print()
}

pub fn convert(arguments: &Convert) -> Outcome {
    let watch = ReadingWatch::start(arguments.resources)?;
    let (given, limits) = files::read_certificate(&arguments.certificate, &arguments.common)?;
    let destination = Destination::new(&arguments.output)?;
    let mut options = progress::options(&arguments.common, None);
    options.representations = arguments.representations;
    watch.hand_over(&mut options);
    let proof = sigcert::convert_document(&given, limits, &options);
    progress::clear();
    let proof = &proof?;
    let saved = Some(destination.save(&proof.certificate)?);
    Report::new(proof, saved, arguments.common.json).print()
}

//! `sigcert query` and `sigcert convert`, which make one certificate from another.

use crate::arguments::{Convert, Query};
use crate::exit::{Code, Outcome};
use crate::limits::{Guard, Work, for_listings, within};
use crate::report::Report;
use crate::{files, progress, saving};
use sigcert::format::{Document, Expression, Limits};
use sigcert::front_end::{Destination, Typed};
use sigcert::{Algebra, Error, Given, Options, checker};

/// Adds to `notes` what is to be said of their reading.
pub fn parse_queries(
    algebra: &Algebra,
    texts: &[String],
    notes: &mut Vec<String>,
) -> Outcome<Vec<Expression>> {
    let parse = |(text, number): (&String, usize)| {
        let read = algebra.read_query(text);
        let read = read.map_err(|error| Code::Usage.because(format!("query {number}: {error}")))?;
        notes.extend(read.notes.iter().map(|note| format!("query {number}: {note}")));
        Ok(read.value)
    };
    texts.iter().zip(1..).map(parse).collect()
}

/// A few bytes can name a scalar that takes days to multiply out. A time limit takes the place of these.
fn on_arithmetic(given: &Given, options: &Options, limits: Limits) -> Limits {
    let has_scalars = !given.algebra().field().parameters().is_empty();
    if has_scalars && options.time_limit.is_none() { limits } else { Limits::NONE }
}

fn forget_queries(document: &mut Document) {
    document.certificate.queries.clear();
    document.formulas.clear();
    document.models.iter_mut().for_each(|model| model.refutes.clear());
    if let Some(restatement) = &mut document.restatement {
        restatement.refutes.clear();
        restatement.certificate.queries.clear();
    }
}

pub fn query(arguments: &Query) -> Outcome {
    let guard = &Guard::start(arguments.resources, Work::AllOrNothing)?;
    let (mut document, limits) =
        files::read_certificate(&arguments.certificate, arguments.common.no_limits)?;
    if arguments.output.is_none() {
        forget_queries(&mut document);
    }
    let given = files::given(&document, limits)?;
    let mut notes = Vec::new();
    let questions = parse_queries(given.algebra(), &arguments.polynomials, &mut notes)?;
    let destination = arguments.output.as_deref().map(Destination::new).transpose()?;
    destination.iter().for_each(|to| saving::make_way_for_json(to, arguments.common.json));
    progress::remark_on_reading(&notes);
    let mut options = progress::options(&arguments.common, None);
    options.witness_only = arguments.witness_only;
    options.short = arguments.short;
    guard.hand_over(&mut options);
    let limits = for_listings(limits);
    let proof =
        within(&on_arithmetic(&given, &options, limits), || given.query(&questions, &options))?;
    progress::clear();
    let proof = &proof?;
    progress::remark_on_shortening(&options, proof);
    guard.enter_writing();
    let saved =
        destination.map(|to| saving::save(&to, proof.certificate.document())).transpose()?;
    let json = arguments.common.json;
    let typed = Some(Typed {
        is_for_decide: false,
        algebra: given.algebra(),
        texts: &arguments.polynomials,
        questions: &questions,
    });
    let report = Report {
        derivations: arguments.derivations,
        notes,
        typed,
        ..Report::new(proof, saved, json)
    };
    report.print(guard, &limits)
}

pub fn convert(arguments: &Convert) -> Outcome {
    let guard = &Guard::start(arguments.resources, Work::AllOrNothing)?;
    let (document, limits) =
        files::read_certificate(&arguments.certificate, arguments.common.no_limits)?;
    let destination = Destination::new(&arguments.output)?;
    // Where the problem itself has no meaning, the checker says best why.
    let given = files::given(&document, limits).or_else(|error| {
        checker::check_document(&document, &checker::Options::new(limits)).map_err(Error::Given)?;
        Err(error)
    })?;
    let mut options = progress::options(&arguments.common, None);
    options.representations = arguments.representations;
    guard.hand_over(&mut options);
    let limits = for_listings(limits);
    let proof = within(&on_arithmetic(&given, &options, limits), || given.convert(&options))?;
    progress::clear();
    let proof = &proof?;
    guard.enter_writing();
    let saved = Some(saving::save(&destination, proof.certificate.document())?);
    Report::new(proof, saved, arguments.common.json).print(guard, &limits)
}

//! `sigcert prove`.

use crate::arguments::{Prove, Reading, Resources};
use crate::destination::{self, Destination};
use crate::exit::{Code, Outcome};
use crate::files::{self, is_standard};
use crate::limits::{ReadingWatch, default_memory_limit};
use crate::report::Report;
use crate::{amend, progress, sequel};
use sigcert::format::{Confluence, Document, Limits, Problem, parse_problem_within};
use sigcert::{Bound, Options, Presentation, Proof, Stage};
use std::path::Path;
use std::time::Instant;

/// A problem file as it was read.
struct Stated<'a> {
    file: &'a Path,
    bytes: Vec<u8>,
    presentation: Presentation,
}

impl<'a> Stated<'a> {
    fn read(file: &'a Path, reading: &Reading) -> Outcome<Self> {
        let bytes = files::read(file)?;
        let presentation = files::problem_in(&bytes, file, reading)?;
        Ok(Self { file, bytes, presentation })
    }

    /// The file, if the checker can open it later and will read it as this very problem.
    fn file_for_checker(&self, proved: &Document) -> Option<&'a Path> {
        let Self { file, bytes, presentation } = self;
        let lasts = !is_standard(file) && file.is_file() && destination::descriptor(file).is_none();
        let plain =
            parse_problem_within(str::from_utf8(bytes).ok()?, &Limits::for_size(bytes.len()))
                .ok()?;
        let is_same = plain.problem.weights == presentation.problem.weights
            && sigcert::checker::compare_problem(proved, &plain).is_ok();
        (lasts && is_same).then_some(file)
    }
}

pub fn run(arguments: &Prove) -> Outcome {
    let Prove { file, resume, reading, common, .. } = arguments;
    let watch = ReadingWatch::start(resources(arguments))?;
    let stated = file.as_deref().map(|file| Stated::read(file, reading)).transpose()?;
    let prior = resume.as_deref().map(|path| files::read_certificate(path, common)).transpose()?;
    let resumed = prior.as_ref().map(|(document, _)| &document.certificate);
    let document = prior.as_ref().map(|(document, _)| document);
    let mut presentation = presentation(stated.as_ref(), document, reading)?;
    let chosen = arguments.any_order.then(|| sigcert::choose_order(&presentation)).transpose()?;
    let is_reordered = chosen.as_ref().is_some_and(|chosen| *chosen != presentation.problem);
    presentation.problem = chosen.unwrap_or(presentation.problem);
    let problem = &presentation.problem;
    let has_queries = resumed.is_some_and(|resumed| !resumed.queries.is_empty());
    if arguments.witness_only && arguments.query.is_empty() && !has_queries {
        return Err(Code::Usage.because("--witness-only needs a --query"));
    }
    let mut options = presentation.options(options(arguments, problem)?);
    let questions = amend::parse_queries(&presentation, &arguments.query)?;
    let destination = destination(arguments)?;
    destination.make_way_for_json(common.json);
    watch.hand_over(&mut options);

    let proof = match &prior {
        Some((prior, limits)) => sigcert::resume_document(prior, *limits, &questions, &options),
        None => sigcert::prove_document(problem, &questions, &options),
    };
    progress::clear();
    let proof = proof?;
    let start = Instant::now();
    let saved = destination.save(&proof.certificate)?;
    if arguments.timings {
        progress::note(&timings(&proof, start.elapsed().as_secs_f64(), saved.size));
    }
    let report = Report {
        proof: &proof,
        saved: Some(saved),
        problem_file: stated
            .as_ref()
            .and_then(|stated| stated.file_for_checker(&proof.certificate)),
        json: common.json,
        derivations: arguments.derivations,
        options_to_go_on: sequel::options(arguments),
    };
    if arguments.any_order {
        progress::remark(match !is_reordered {
            true => "--any-order kept the file's order of the variables",
            false => "--any-order changed the order of the variables; the summary gives it",
        });
    }
    if arguments.series && proof.certificate.series.is_none() {
        progress::remark(match proof.certificate.certificate.confluence {
            Confluence::Complete => {
                "there is no series, as it is over the limit on states and degrees"
            }
            _ => "there is no series, as the basis is not proved complete",
        });
    }
    let code = report.print();
    // Freeing millions of small lists takes longer than ending the process does.
    std::mem::forget(proof);
    code
}

fn presentation(
    stated: Option<&Stated>,
    resumed: Option<&Document>,
    reading: &Reading,
) -> Outcome<Presentation> {
    let Reading { characteristic, largest_first, weights, side, .. } = reading;
    let restates =
        characteristic.is_some() || *largest_first || !weights.is_empty() || side.is_some();
    let text = |presentation: &Presentation| presentation.notation().plain();
    match (stated, resumed.map(files::presentation_of).transpose()?) {
        (Some(stated), None) => Ok(stated.presentation.clone()),
        (Some(stated), Some(resumed)) if text(&stated.presentation) == text(&resumed) => {
            Ok(resumed)
        }
        (Some(_), Some(_)) => {
            Err(Code::Usage.because("the certificate to resume is of another problem"))
        }
        (None, Some(resumed)) if !restates => Ok(resumed),
        (None, _) => Err(Code::Usage
            .because("--resume keeps the certificate's order, weights and side, and its field")),
    }
}

fn resources(arguments: &Prove) -> Resources {
    let mut resources = arguments.resources;
    if arguments.degree.is_none() && arguments.below.is_none() {
        resources.memory_limit.get_or_insert_with(default_memory_limit);
    }
    resources
}

fn options(arguments: &Prove, problem: &Problem) -> Outcome<Options> {
    let below = arguments.below.as_ref().map(|text| sigcert::parse_signature(problem, text));
    let below =
        below.transpose().map_err(|error| Code::Usage.because(format!("--below: {error}")))?;
    let bound = arguments.degree.map(Bound::Degree).or(below.map(Bound::Below));
    let Resources { time_limit, memory_limit } = resources(arguments);
    let may_not_end = bound.is_none() && time_limit.is_none();
    let warning = memory_limit.filter(|_| may_not_end).map(|limit| {
        format!(
            "with no bound this may not end, as the basis may be infinite. Ctrl-C, or {} MiB of \
             memory in use, stops it and saves what is finished.",
            limit >> 20
        )
    });
    let mut options = progress::options(&arguments.common, warning);
    options.bound = bound;
    options.no_pairs = arguments.no_pairs;
    options.module_order = arguments.module_order;
    options.representations = arguments.representations;
    options.witness_only = arguments.witness_only;
    options.series = arguments.series;
    options.check = arguments.check;
    options.seed = arguments.seed;
    options.primes.clone_from(&arguments.primes);
    Ok(options)
}

/// With no `-o`, the certificate is named after the input.
fn destination(arguments: &Prove) -> Outcome<Destination> {
    let Some(output) = &arguments.output else {
        let input = arguments.file.as_deref().or(arguments.resume.as_deref());
        let stem = input.filter(|path| !is_standard(path)).and_then(Path::file_stem);
        return Destination::numbered(stem.unwrap_or("sigcert".as_ref()));
    };
    let destination = Destination::new(output)?;
    if let Some(file) = &arguments.file {
        destination.spare(file)?;
    }
    Ok(destination)
}

/// Seconds, but for the first two.
#[derive(serde::Serialize)]
struct Timings {
    primes: usize,
    bytes: usize,
    search: f64,
    replay: f64,
    lift: f64,
    assemble: f64,
    check: f64,
    write: f64,
}

fn timings(proof: &Proof<Document>, write: f64, bytes: usize) -> String {
    let seconds = |stage| proof.progress.time_in(stage).as_secs_f64();
    let timings = Timings {
        primes: proof.progress.primes,
        bytes,
        search: seconds(Stage::Search),
        replay: seconds(Stage::Replay),
        lift: seconds(Stage::Lift),
        assemble: seconds(Stage::Assemble),
        check: seconds(Stage::Check),
        write,
    };
    serde_json::to_string(&timings).unwrap_or_default()
}

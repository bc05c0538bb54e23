//! `sigcert prove`.

use crate::arguments::{Common, Prove, Reading, Resources};
use crate::exit::{Code, Outcome};
use crate::limits::{Guard, Work, for_listings};
use crate::report::{Purpose, Report};
use crate::stated::{Stated, destination};
use crate::{amend, files, progress, saving, sequel};
use sigcert::format::{Confluence, Limits};
use sigcert::front_end::{Typed, default_memory_limit};
use sigcert::{Algebra, Bound, Given, Options, Progress, Stage};
use std::time::Instant;

pub fn run(arguments: &Prove) -> Outcome {
    let Prove { file, resume, reading, common, .. } = arguments;
    let guard = &Guard::start(resources(arguments), Work::FallsBack)?;
    let stated = file.as_deref().map(|file| Stated::read(file, reading)).transpose()?;
    let prior = resume
        .as_deref()
        .map(|path| files::read_certificate(path, common.no_limits))
        .transpose()?;
    let given =
        prior.as_ref().map(|(document, limits)| files::given(document, *limits)).transpose()?;
    let given = match (given, &stated) {
        (Some(given), Some(stated)) => Some(given.with_notation_of(&stated.algebra)?),
        (given, _) => given,
    };
    let read = algebra(stated.as_ref(), given.as_ref(), reading)?;
    let algebra = &if arguments.any_order { reordered(read, common, guard)? } else { read.clone() };
    let has_queries = prior.as_ref().is_some_and(|prior| !prior.0.certificate.queries.is_empty());
    if arguments.witness_only && arguments.query.is_empty() && !has_queries {
        return Err(Code::Usage.because("--witness-only needs a --query"));
    }
    let mut options = options(arguments, algebra)?;
    let mut notes =
        stated.as_ref().map_or(Vec::new(), |it| files::notes_on(it.file, it.algebra.notes()));
    let questions = amend::parse_queries(algebra, &arguments.query, &mut notes)?;
    let destination = destination(arguments.output.as_deref(), file.as_deref(), resume.as_deref())?;
    saving::make_way_for_json(&destination, common.json);
    progress::remark_on_reading(&notes);
    guard.hand_over(&mut options);

    let proof = match &given {
        Some(given) => given.resume(&questions, &options),
        None => algebra.compute(&questions, &options),
    };
    progress::clear();
    let proof = proof?;
    progress::remark_on_shortening(&options, &proof);
    let document = proof.certificate.document();
    guard.enter_writing();
    let start = Instant::now();
    let saved = saving::save(&destination, document)?;
    if arguments.timings {
        progress::note(&timings(&proof.progress, start.elapsed().as_secs_f64(), saved.size));
    }
    // What comes from a given certificate may be as costly to print as that is.
    let limits = match &prior {
        Some((_, given)) if !common.no_limits => {
            for_listings(larger(*given, Limits::for_size(saved.size)))
        }
        _ => Limits::NONE,
    };
    guard.enter_wording();
    let report = Report {
        proof: &proof,
        saved: Some(saved),
        problem_file: stated.as_ref().and_then(|stated| stated.file_for_checker(document)),
        json: common.json,
        derivations: arguments.derivations,
        notes,
        purpose: Purpose::Basis { options_to_go_on: sequel::options(arguments) },
        advice: sequel::advice(arguments, &proof),
        typed: Some(Typed {
            algebra,
            texts: &arguments.query,
            questions: &questions,
            is_for_decide: false,
        }),
    };
    if arguments.any_order {
        progress::remark(match algebra.problem() == read.problem() {
            true => "--any-order kept the file's order of the variables",
            false => "--any-order changed the order of the variables; the summary gives it",
        });
    }
    if arguments.series && document.series.is_none() {
        progress::remark(match document.certificate.confluence {
            Confluence::Complete => {
                "there is no series, as it is over the limit on states and degrees"
            }
            _ => "there is no series, as the basis is not proved complete",
        });
    }
    let code = report.print(guard, &limits);
    // Freeing millions of small lists takes longer than ending the process does.
    std::mem::forget(proof);
    code
}

fn reordered(algebra: &Algebra, common: &Common, guard: &Guard) -> Outcome<Algebra> {
    let mut options = progress::options(common, None);
    guard.hand_over(&mut options);
    Ok(algebra.in_any_order_within(&options)?)
}

fn larger(a: Limits, b: Limits) -> Limits {
    if a.memory > b.memory { a } else { b }
}

fn algebra<'a>(
    stated: Option<&'a Stated>,
    resumed: Option<&'a Given>,
    reading: &Reading,
) -> Outcome<&'a Algebra> {
    let Reading { characteristic, largest_first, weights, side, .. } = reading;
    let restates =
        characteristic.is_some() || *largest_first || !weights.is_empty() || side.is_some();
    match (stated, resumed.map(Given::algebra)) {
        (Some(stated), None) => Ok(&stated.algebra),
        (Some(_), Some(resumed)) => Ok(resumed),
        (None, Some(resumed)) if !restates => Ok(resumed),
        (None, _) => Err(Code::Usage
            .because("--resume keeps the certificate's order, weights and side, and its field")),
    }
}

fn resources(arguments: &Prove) -> Resources {
    let mut resources = arguments.resources;
    let has_bound = arguments.degree.is_some() || arguments.below.is_some();
    resources.memory_limit = resources.memory_limit.or(default_memory_limit(has_bound));
    resources
}

fn options(arguments: &Prove, algebra: &Algebra) -> Outcome<Options> {
    let below = arguments.below.as_ref().map(|text| algebra.parse_signature(text));
    let below =
        below.transpose().map_err(|error| Code::Usage.because(format!("--below: {error}")))?;
    let bound = arguments.degree.map(Bound::Degree).or(below.map(Bound::Below));
    let Resources { time_limit, memory_limit } = resources(arguments);
    let may_not_end = bound.is_none() && time_limit.is_none();
    let warning = memory_limit.filter(|_| may_not_end).map(|limit| {
        format!(
            "with no bound this may not end, as the basis may be infinite. Ctrl-C, or {} MiB of \
             memory in use, stops it and saves what is finished.{}",
            limit >> 20,
            if sequel::may_reorder(arguments, algebra) {
                " In another order it may be finite: --any-order looks for one."
            } else {
                ""
            }
        )
    });
    let mut options = progress::options(&arguments.common, warning);
    options.bound = bound;
    options.no_pairs = arguments.no_pairs;
    options.module_order = arguments.module_order;
    options.representations = arguments.representations;
    options.witness_only = arguments.witness_only;
    options.short = arguments.short;
    options.series = arguments.series;
    options.check = arguments.check;
    options.seed = arguments.seed;
    options.primes.clone_from(&arguments.primes);
    Ok(options)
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

fn timings(progress: &Progress, write: f64, bytes: usize) -> String {
    let seconds = |stage| progress.time_in(stage).as_secs_f64();
    let timings = Timings {
        primes: progress.primes,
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

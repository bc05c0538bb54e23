//! `sigcert prove`.

use crate::arguments::Prove;
use crate::exit::{Code, Outcome};
use crate::files::{self, Destination, is_standard};
use crate::report::Report;
use crate::{amend, progress};
use sigcert::format::Problem;
use sigcert::{Bound, Options, Proof, Stage};
use std::path::{Path, PathBuf};
use std::time::Instant;

/// A run with no bound may never end, and must not take the machine with it.
const DEFAULT_MEMORY_LIMIT: u64 = 4 << 30;

pub fn run(arguments: &Prove) -> Outcome {
    let (reading, file) = (&arguments.reading, arguments.file.as_deref());
    let bytes = file.map(files::read).transpose()?;
    let stated =
        bytes.as_ref().zip(file).map(|(bytes, file)| files::problem_in(bytes, file, reading));
    let stated = stated.transpose()?;
    let prior =
        arguments.resume.as_deref().map(|path| files::read_certificate(path, &arguments.common));
    let prior = prior.transpose()?;
    let restates = reading.largest_first || !reading.weights.is_empty() || reading.side.is_some();
    let problem = match (&stated, &prior) {
        (Some(stated), Some((prior, _))) if *stated != prior.problem => {
            return Err(Code::Usage.because("the certificate to resume is of another problem"));
        }
        (Some(stated), _) => stated,
        (None, Some((prior, _))) if !restates => &prior.problem,
        (None, _) => {
            return Err(
                Code::Usage.because("--resume keeps the certificate's order, weights and side")
            );
        }
    };
    let has_queries = prior.as_ref().is_some_and(|prior| !prior.0.queries.is_empty());
    if arguments.witness_only && arguments.query.is_empty() && !has_queries {
        return Err(Code::Usage.because("--witness-only needs a --query"));
    }
    let options = options(arguments, problem)?;
    let destination =
        Destination::new(&arguments.output.clone().unwrap_or_else(|| default_output(arguments)))?;
    if file.is_some_and(|file| destination.would_replace(file)) {
        return Err(Code::Usage.because("the output would overwrite the problem file"));
    }
    let proof = match &prior {
        Some((prior, limits)) => sigcert::resume(prior, *limits, &options),
        None => sigcert::prove(problem, &options),
    };
    progress::clear();
    let (proof, start) = (proof?, Instant::now());
    let size = destination.save(&proof.certificate)?;
    if arguments.timings {
        progress::note(&timings(&proof, start.elapsed().as_secs_f64(), size));
    }
    let is_plain = |bytes: &Vec<u8>| {
        let read =
            str::from_utf8(bytes).ok().and_then(|text| sigcert::format::parse_problem(text).ok());
        read.is_some_and(|read| read.problem == *problem)
    };
    let problem_file = file.filter(|file| file.is_file() && bytes.as_ref().is_some_and(is_plain));
    let (json, derivations) = (arguments.common.json, arguments.derivations);
    let code = Report {
        proof: &proof,
        saved: Some((&destination, size)),
        problem_file,
        json,
        derivations,
    }
    .print();
    // Freeing millions of small lists takes longer than ending the process does.
    std::mem::forget(proof);
    code
}

fn options(arguments: &Prove, problem: &Problem) -> Outcome<Options> {
    let below = arguments.below.as_ref().map(|text| sigcert::parse_signature(problem, text));
    let below =
        below.transpose().map_err(|error| Code::Usage.because(format!("--below: {error}")))?;
    let bound = arguments.degree.map(Bound::Degree).or(below.map(Bound::Below));
    let memory_limit = arguments.memory_limit.or(bound.is_none().then_some(DEFAULT_MEMORY_LIMIT));
    let warning = memory_limit.filter(|_| bound.is_none() && arguments.time_limit.is_none()).map(|limit| {
        format!(
            "sigcert: with no bound this may not end, as the basis may be infinite. Ctrl-C, or {} MiB \
             of memory in use, stops it and saves what is finished.",
            limit >> 20
        )
    });
    let mut options = progress::options(&arguments.common, warning);
    options.queries = amend::parse_queries(problem, &arguments.query)?;
    (options.bound, options.memory_limit) = (bound, memory_limit);
    options.no_pairs = arguments.no_pairs;
    options.module_order = arguments.module_order;
    options.representations = arguments.representations;
    options.witness_only = arguments.witness_only;
    options.check = arguments.check;
    options.seed = arguments.seed;
    options.primes.clone_from(&arguments.primes);
    options.time_limit = arguments.time_limit;
    options.interrupt = progress::interrupt_flag();
    Ok(options)
}

/// The input's name with `.cert` in the current directory, numbered so that no result is lost.
fn default_output(arguments: &Prove) -> PathBuf {
    let named = arguments.file.as_deref().or(arguments.resume.as_deref());
    let stem = named.filter(|path| !is_standard(path)).and_then(Path::file_stem);
    let with_suffix = |suffix: String| {
        let mut name = stem.unwrap_or("sigcert".as_ref()).to_owned();
        name.push(suffix);
        PathBuf::from(name)
    };
    let numbered = (2u64..).map(|number| with_suffix(format!("-{number}.cert")));
    let mut names = [with_suffix(".cert".into())].into_iter().chain(numbered);
    names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default()
}

fn timings(proof: &Proof, writing: f64, size: usize) -> String {
    let mut report = serde_json::json!({"primes": proof.progress.primes, "bytes": size});
    for &stage in Stage::ALL {
        report[stage.name()] = proof.progress.time_in(stage).as_secs_f64().into();
    }
    report["write"] = writing.into();
    report.to_string()
}

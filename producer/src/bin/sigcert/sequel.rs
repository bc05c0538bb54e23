//! How a stopped `prove` goes on, and what else may be tried.

use crate::arguments::{CHECKS, Prove};
use crate::shell::quoted;
use sigcert::format::monoid::Monoid;
use sigcert::format::names::INVERSE;
use sigcert::format::{Confluence, ModuleOrder, Representations, View};
use sigcert::{Algebra, Check, Findings, Proof, Stop};

/// Each with a space before it. The certificate holds the problem, but may lack a large query.
pub fn options(arguments: &Prove) -> String {
    let Prove { resources, common, .. } = arguments;
    let representations =
        Some(arguments.representations).filter(|&kind| kind != Representations::Recursive);
    let check = Some(arguments.check).filter(|&check| check != Check::Exact);
    let primes: Vec<_> = arguments.primes.iter().map(u64::to_string).collect();
    let valued = [
        ("--degree", arguments.degree.map(|degree| degree.to_string())),
        ("--below", arguments.below.as_ref().map(|text| quoted(text.as_ref()))),
        ("--module-order", name(&ModuleOrder::NAMES, arguments.module_order)),
        ("--representations", name(&Representations::NAMES, representations)),
        ("--time-limit", resources.time_limit.map(|limit| format!("{}s", limit.as_secs_f64()))),
        ("--memory-limit", resources.memory_limit.map(size)),
        ("--check", name(&CHECKS, check)),
        ("--threads", common.threads.map(|threads| threads.to_string())),
        ("--seed", arguments.seed.map(|seed| seed.to_string())),
        ("--primes", (!primes.is_empty()).then(|| primes.join(","))),
        ("-o", arguments.output.as_deref().map(quoted)),
    ];
    let switches = [
        ("--no-pairs", arguments.no_pairs),
        ("--witness-only", arguments.witness_only),
        ("--derivations", arguments.derivations),
        ("--short", arguments.short),
        ("--series", arguments.series),
        ("--timings", arguments.timings),
        ("--no-limits", common.no_limits),
    ];
    let valued = valued.into_iter().filter_map(|(flag, value)| Some(format!(" {flag} {}", value?)));
    let switches = switches.into_iter().filter(|switch| switch.1);
    let queries = arguments.query.iter().map(|text| format!(" --query {}", quoted(text.as_ref())));
    valued.chain(queries).chain(switches.map(|(flag, _)| format!(" {flag}"))).collect()
}

/// Whether `--any-order` is yet to be tried, and has more to choose than the place of an inverse.
pub fn may_reorder(arguments: &Prove, algebra: &Algebra) -> bool {
    let own = algebra.variables().iter().filter(|name| !name.contains(INVERSE)).count();
    !arguments.any_order && arguments.resume.is_none() && own > algebra.problem().blocks.len()
}

/// For a run that was stopped, the change that is most likely to get it further.
pub fn advice(arguments: &Prove, proof: &Proof<Findings>) -> Option<String> {
    let stop = proof.stopped?;
    let more = more(stop);
    let other = other_way(arguments, proof, stop);
    Some(other.map_or(more.into(), |other| format!("{other}; or else {more}")))
}

/// More of what a run has run out of.
pub fn more(stop: Stop) -> &'static str {
    match stop {
        Stop::MemoryLimit => "a higher --memory-limit, if the system has more",
        Stop::TimeLimit => "a higher --time-limit",
        _ => "the same with more time",
    }
}

fn other_way(arguments: &Prove, proof: &Proof<Findings>, stop: Stop) -> Option<&'static str> {
    let certificate = &proof.certificate.document().certificate;
    let has_bound = arguments.degree.is_some() || arguments.below.is_some();
    let has_pairs = arguments.degree.is_some() && !arguments.no_pairs;
    let may_be_infinite = !has_bound && certificate.confluence != Confluence::Complete;
    let algebra = proof.certificate.algebra();
    let is_group =
        || Monoid::of(View::of(proof.certificate.document())).is_some_and(|it| it.is_group());
    let takes_bound = algebra.problem().blocks.len() == 1;
    Some(match stop {
        _ if may_be_infinite && may_reorder(arguments, algebra) && takes_bound && is_group() => {
            "the first command with --any-order, or the line `order: wreath` in the file, as the \
             basis may be finite in another order"
        }
        _ if may_be_infinite && may_reorder(arguments, algebra) => {
            "the first command with --any-order, as the basis may be finite in another order of \
             the variables"
        }
        _ if may_be_infinite && arguments.query.is_empty() => match takes_bound {
            true => "--degree D or --query POLY, which need no finite basis",
            false => "--query POLY, which can prove a member with no finite basis",
        },
        Stop::MemoryLimit if has_pairs && arguments.resume.is_none() => {
            "the first command with --no-pairs, which often takes less memory"
        }
        _ => return None,
    })
}

fn name<T: PartialEq>(names: &[(T, &str)], value: Option<T>) -> Option<String> {
    names.iter().find(|entry| Some(&entry.0) == value.as_ref()).map(|entry| entry.1.into())
}

/// In the largest unit that divides it.
fn size(bytes: u64) -> String {
    let units = ["B", "K", "M", "G"];
    let power = (bytes.trailing_zeros() as usize / 10).min(units.len() - 1);
    format!("{}{}", bytes >> (10 * power), units[power])
}

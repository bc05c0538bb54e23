//! The options with which a stopped `prove` goes on.

use crate::arguments::{CHECKS, Prove};
use crate::shell::quoted;
use sigcert::Check;
use sigcert::format::{ModuleOrder, Representations};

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
        ("--series", arguments.series),
        ("--timings", arguments.timings),
        ("--no-limits", common.no_limits),
    ];
    let valued = valued.into_iter().filter_map(|(flag, value)| Some(format!(" {flag} {}", value?)));
    let switches = switches.into_iter().filter(|switch| switch.1);
    let queries = arguments.query.iter().map(|text| format!(" --query {}", quoted(text.as_ref())));
    valued.chain(queries).chain(switches.map(|(flag, _)| format!(" {flag}"))).collect()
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

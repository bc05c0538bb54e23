//! Measures sigcert, and other programs beside it. It prints Markdown tables.

mod deciding;
mod derivations;
mod fields;
mod finite;
mod formal;
mod lean;
mod measure;
mod presentations;
mod queries;
mod rows;
mod suites;
mod systems;
mod wreath;

use clap::{Parser, ValueEnum};
use measure::{Bench, Result};
use std::path::PathBuf;

#[derive(Clone, Copy, ValueEnum)]
enum Suite {
    /// The paper's Table 1 under dopot, with the checker's times
    Table1,
    /// Homogeneous systems against Singular
    Homogeneous,
    /// Complete bases against Singular
    Algebras,
    /// Groups and algebras with no bound, against Singular
    Presentations,
    /// Finite groups with long powers, against GAP
    Groups,
    /// Finite monoids, against libsemigroups, whose Python package python3 must find
    Monoids,
    /// Nilpotent groups under the wreath order
    Wreath,
    /// Questions whose basis is infinite; and decide against prove where it is finite
    Deciding,
    /// The lengths of derivations, without --short and with it
    Derivations,
    /// A thousand queries on a problem with 100,000 relations, against one
    Queries,
    /// Systems whose coefficients take many primes, against Singular
    Lifting,
    /// The rows for which f4ncgb publishes times
    Records,
    /// Two threads against one, and the vector kernel against the scalar one
    Parallel,
    /// The module order auto against the best fixed one
    Orders,
    /// Long coefficients and many pairs, at two sizes
    Growth,
    /// Parameters, roots and primes, against Singular
    Fields,
    /// The rows over Q, and the same modulo a prime
    Prime,
    /// The proved checker, which `make -C formal` builds, against sigcert-check
    Formal,
    /// The time that Lean, which must be on the path, takes to check an export
    Lean,
}

#[derive(Parser)]
struct Arguments {
    /// [default: all]
    suites: Vec<Suite>,
    /// Only the rows of this system
    #[arg(long, value_name = "SYSTEM")]
    only: Option<String>,
    /// Print a system as a problem file, and measure nothing
    #[arg(long, value_name = "SYSTEM")]
    print: Option<String>,
    /// Measure the sigcert and sigcert-check in this folder [default: build this workspace's]
    #[arg(long, value_name = "DIR")]
    programs: Option<PathBuf>,
    /// Measure those in this folder beside them, in every suite but parallel and orders
    #[arg(long, value_name = "DIR")]
    against: Option<PathBuf>,
    /// End a run of sigcert after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 1800.0)]
    patience: f64,
    /// End a run of Singular after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 100.0)]
    singular_patience: f64,
}

fn main() -> Result<()> {
    let Arguments { suites, only, print, programs, against, patience, singular_patience } =
        Arguments::parse();
    if let Some(name) = print {
        print!("{}", sigcert::plain_problem(&suites::named(&name)?));
        return Ok(());
    }
    let runner = suites::Runner {
        is_own_build: programs.is_none(),
        other: against.map(|folder| Bench::new(&folder, patience)).transpose()?,
        bench: Bench::new(&programs.map_or_else(measure::build, Ok)?, patience)?,
        only,
        singular_patience,
    };
    for suite in if suites.is_empty() { Suite::value_variants() } else { &suites } {
        match suite {
            Suite::Table1 => runner.table_1(),
            Suite::Homogeneous => runner.homogeneous(),
            Suite::Algebras => runner.algebras(),
            Suite::Presentations => runner.presentations(),
            Suite::Groups => runner.groups(),
            Suite::Monoids => runner.monoids(),
            Suite::Wreath => runner.wreath(),
            Suite::Deciding => runner.deciding(),
            Suite::Derivations => runner.derivations(),
            Suite::Queries => runner.queries(),
            Suite::Lifting => runner.lifting(),
            Suite::Records => runner.records(),
            Suite::Parallel => runner.parallel(),
            Suite::Orders => runner.orders(),
            Suite::Fields => runner.fields(),
            Suite::Prime => runner.prime(),
            Suite::Formal => runner.formal(),
            Suite::Lean => runner.lean(),
            Suite::Growth => runner.growth(),
        }?;
    }
    Ok(())
}

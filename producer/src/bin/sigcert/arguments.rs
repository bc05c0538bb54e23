//! The command line.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use sigcert::Check;
use sigcert::format::{Characteristic, ModuleOrder, Representations, Side};
use sigcert::front_end::{MOST_THREADS, duration, size};
use std::path::PathBuf;
use std::time::Duration;

/// Computes Gröbner bases in free algebras over Q, GF(p), parameters or a root, with certificates that prove them.
#[derive(Parser)]
#[command(
    name = "sigcert",
    version,
    after_help = "\
Examples:
  sigcert decide group.ms                       finite or infinite, by any means
  sigcert decide algebra.ms --query 'x*y = y*x' whether that follows
  sigcert solve algebra.ms 'x = ?' --using a,b  a formula for x
  sigcert prove algebra.ms -o algebra.cert      the complete basis
  sigcert prove algebra.ms --degree 12          everything up to degree 12
  sigcert query algebra.cert 'x*y = y*x'        membership and normal form
  sigcert show algebra.cert --format latex
  sigcert-check algebra.cert                    the independent check

Exit codes: 0 done and checked, 1 failed, 2 bad usage or input, 3 stopped early, 4 not checked exactly"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Answer the queries, or with none find the dimension, by any means, with a checked certificate
    Decide(Decide),
    /// Compute a basis, check its certificate, and save it
    Prove(Prove),
    /// Find the unknown in f = ?, f = g*? or f = ?*g, with a checked certificate
    Solve(Solve),
    /// Check a certificate and print its results
    Show(Show),
    /// Decide membership and find normal forms with a certificate's basis
    Query(Query),
    /// Change how a certificate's pairs are represented
    Convert(Convert),
    /// Decide whether a list of polynomials is a Gröbner basis of a problem's ideal
    Confirm(Confirm),
    /// Print a whole certificate as JSON, without checking it
    #[command(after_help = "Example:\n  sigcert unpack algebra.cert > algebra.json")]
    Unpack {
        /// The certificate; - is standard input
        #[arg(value_name = "CERT")]
        certificate: PathBuf,
        /// Read it without the checker's limits on size
        #[arg(long)]
        no_limits: bool,
    },
    /// Check that JSON, or CBOR in any spelling, and save it as a certificate
    Pack(Pack),
    /// Print a problem in the plain syntax, which `sigcert-check --problem` reads
    #[command(
        after_help = "Example:\n  sigcert plain algebra.txt | sigcert-check algebra.cert --problem -"
    )]
    Plain {
        /// The problem file; - is standard input
        file: PathBuf,
        #[command(flatten)]
        reading: Reading,
    },
    /// Print a shell completion script
    #[command(after_help = "Example:\n  source <(sigcert completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  sigcert prove algebra.ms --query 'x*y = y*x' --witness-only
  sigcert prove algebra.ms --query 'x*y = y*x' --derivations --short
  sigcert prove algebra.ms --degree 12 --weights 2,3 -o twelve.cert
  sigcert prove algebra.ms --time-limit 10m
  sigcert prove --resume algebra.cert")]
pub struct Prove {
    /// The problem file; - is standard input
    #[arg(required_unless_present = "resume")]
    pub file: Option<PathBuf>,
    /// Where the certificate goes; - is standard output [default: NAME.cert, numbered if that exists]
    #[arg(short, long, value_name = "CERT")]
    pub output: Option<PathBuf>,
    /// Take in the signatures of at most this degree [default: run until complete]
    #[arg(long, value_name = "D", conflicts_with = "below")]
    pub degree: Option<u64>,
    /// Take in the signatures below this one, as in 'x*y*[1]*y'
    #[arg(long, value_name = "SIGNATURE")]
    pub below: Option<String>,
    /// Reach the degree by resolving overlaps: less memory, a smaller file, a slower check
    #[arg(long, conflicts_with = "below")]
    pub no_pairs: bool,
    /// Choose the order of the variables by a short search; the certificate states it
    #[arg(long, conflicts_with = "resume")]
    pub any_order: bool,
    /// The order of signatures in a run with a bound
    #[arg(long, value_name = "ORDER", default_value = "auto", value_parser = module_orders())]
    pub module_order: std::option::Option<ModuleOrder>,
    /// How the pairs of a run with a bound are derived
    #[arg(long, value_name = "KIND", default_value = "recursive", value_parser = named(Representations::NAMES))]
    pub representations: Representations,
    /// A polynomial or equation to decide; may be repeated
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub query: Vec<String>,
    /// Keep only what the answers to the queries need
    #[arg(long)]
    pub witness_only: bool,
    /// Print each member as a sum of multiples of the generators
    #[arg(long)]
    pub derivations: bool,
    /// Spend a few seconds on shorter derivations, and keep them in the certificate
    #[arg(long)]
    pub short: bool,
    /// Prove the Hilbert series as a rational function, and the growth
    #[arg(long, conflicts_with = "witness_only")]
    pub series: bool,
    /// Check this certificate and carry on from it
    #[arg(long, value_name = "CERT")]
    pub resume: Option<PathBuf>,
    #[command(flatten)]
    pub resources: Resources,
    /// The test before saving; any but exact gives exit code 4
    #[arg(long, value_name = "KIND", default_value = "exact", value_parser = named(CHECKS))]
    pub check: Check,
    /// Fixes the random primes; the certificate does not depend on it
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Primes to try first
    #[arg(long, value_name = "P,..", value_delimiter = ',')]
    pub primes: Vec<u64>,
    /// Print the time of each stage to standard error, as JSON
    #[arg(long)]
    pub timings: bool,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  sigcert decide group.ms
  sigcert decide inverses.ms --query 'm = y*x' --time-limit 1m

Exit codes: 0 all is answered, 2 bad usage or input, 3 not all is answered")]
pub struct Decide {
    /// The problem file; - is standard input
    pub file: PathBuf,
    /// A polynomial or equation to decide; may be repeated [default: find the dimension]
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub query: Vec<String>,
    #[command(flatten)]
    pub seeking: Seeking,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  sigcert solve inverses.ms 'x = ?' --using a,b
  sigcert solve inverses.ms \"a' = x*?\"

Exit codes: 0 solved, 2 bad usage or input, 3 no solution was found")]
pub struct Solve {
    /// The problem file; - is standard input
    pub file: PathBuf,
    /// f = ?, f = g*? or f = ?*g
    #[arg(allow_hyphen_values = true)]
    pub equation: String,
    /// The letters that the solution may have, with their inverses [default: all; but for x = ? not x, its inverse or its adjoint]
    #[arg(long, value_name = "A,..")]
    pub using: Option<String>,
    #[command(flatten)]
    pub seeking: Seeking,
}

#[derive(Args)]
pub struct Seeking {
    /// Where the certificate goes; - is standard output [default: NAME.cert, numbered if that exists]
    #[arg(short, long, value_name = "CERT")]
    pub output: Option<PathBuf>,
    /// Print each member as a sum of multiples of the generators
    #[arg(long)]
    pub derivations: bool,
    /// Spend a few seconds on shorter derivations, and keep them in the certificate
    #[arg(long)]
    pub short: bool,
    #[command(flatten)]
    pub resources: Resources,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args, Clone, Copy)]
pub struct Resources {
    /// End in about this time (90, 30s, 10m, 2h); `prove` and `decide` save what is finished
    #[arg(long, value_name = "TIME", value_parser = duration)]
    pub time_limit: Option<Duration>,
    /// The same for memory (512M, 8G; a bare number is in MiB) [default: most of what the system allows; at most 4G in a search with no bound]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub memory_limit: Option<u64>,
}

#[derive(Args)]
pub struct Reading {
    /// 0 for Q, or a prime below 2^62 [default: the file's]
    #[arg(long, value_name = "P", value_parser = characteristic)]
    pub characteristic: Option<Characteristic>,
    /// The file lists its variables largest first, as Singular and Magma do
    #[arg(long)]
    pub largest_first: bool,
    /// The degree of each variable, in the file's order
    #[arg(long, value_name = "W,..", value_delimiter = ',', value_parser = clap::value_parser!(u32).range(1..))]
    pub weights: Vec<u32>,
    /// The kind of ideal [default: two-sided]
    #[arg(long, value_parser = named(Side::NAMES))]
    pub side: Option<Side>,
    /// Another value for a name that the file defines with `let`; may be repeated
    #[arg(long, value_name = "NAME=N", value_parser = assignment, requires = "file")]
    pub set: Vec<(String, i64)>,
}

fn assignment(text: &str) -> Result<(String, i64), &'static str> {
    let form = "expected a name and a whole number, as in n=7";
    let (name, value) = text.split_once('=').ok_or(form)?;
    Ok((name.trim().into(), value.trim().parse().map_err(|_| form)?))
}

#[derive(Args)]
pub struct Common {
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
    /// [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=i64::from(MOST_THREADS)))]
    pub threads: Option<u16>,
    /// Check and print a given certificate without the checker's limits on size and work
    #[arg(long)]
    pub no_limits: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  sigcert show algebra.cert
  sigcert show algebra.cert --format singular > algebra.sing
  sigcert show algebra.cert --derivations --format latex > proof.tex
  sigcert show algebra.cert --normal-words 20
  sigcert show algebra.cert --matrices gap > algebra.g
  sigcert show group.cert --matrices dot | dot -Tsvg > cayley.svg")]
pub struct Show {
    /// The certificate; - is standard input
    #[arg(value_name = "CERT")]
    pub certificate: PathBuf,
    /// What to print [default: table]
    #[arg(long, conflicts_with_all = ["json", "normal_words", "trivial_syzygies", "matrices"])]
    pub format: Option<Format>,
    /// List the first N words of a basis of the quotient
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "1000", group = "list")]
    pub normal_words: Option<usize>,
    /// List the syzygies that the certificate leaves implicit
    #[arg(long, group = "list")]
    pub trivial_syzygies: bool,
    /// Print each query that is a member as a sum of multiples of the generators
    #[arg(long, group = "list")]
    pub derivations: bool,
    /// Print the matrix of each variable on the normal words, if the dimension is finite
    #[arg(long, value_name = "FORM", num_args = 0..=1, default_missing_value = "text", group = "list")]
    pub matrices: Option<MatrixForm>,
    #[command(flatten)]
    pub resources: Resources,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MatrixForm {
    /// Each row or column as a sum of words
    Text,
    /// A file for GAP's Read
    Gap,
    /// A file for Sage's load
    Sage,
    /// A graph for Graphviz: for a group, its Cayley graph
    Dot,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// The summary, a table by degree, and the basis if it is small
    Table,
    /// What is proved, and the answers
    Summary,
    /// Everything
    Json,
    /// The basis as a problem file
    Problem,
    /// The basis for amsmath, or with --derivations those
    Latex,
    /// A script that defines the generators and the basis
    Singular,
    /// The answers to the queries, as theorems of Lean 4
    Lean,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  sigcert query algebra.cert 'x*y = y*x' 'x^5'
  sigcert query algebra.cert 'x^5' --derivations --witness-only -o witness.cert
  sigcert query algebra.cert -- '-x + y'")]
pub struct Query {
    /// The certificate; - is standard input
    #[arg(value_name = "CERT")]
    pub certificate: PathBuf,
    /// Polynomials or equations
    #[arg(value_name = "POLY", required = true)]
    pub polynomials: Vec<String>,
    /// Save a certificate with the answers
    #[arg(short, long, value_name = "CERT")]
    pub output: Option<PathBuf>,
    /// Keep only what the answers need
    #[arg(long)]
    pub witness_only: bool,
    /// Print each member as a sum of multiples of the generators
    #[arg(long)]
    pub derivations: bool,
    /// Spend a few seconds on shorter derivations, and keep them in the certificate
    #[arg(long)]
    pub short: bool,
    #[command(flatten)]
    pub resources: Resources,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(
    after_help = "Example:\n  sigcert convert algebra.cert --representations none -o small.cert"
)]
pub struct Convert {
    /// The certificate; - is standard input
    #[arg(value_name = "CERT")]
    pub certificate: PathBuf,
    /// The kind wanted
    #[arg(long, visible_alias = "to", value_name = "KIND", value_parser = named(Representations::NAMES))]
    pub representations: Representations,
    /// Where the new certificate goes; - is standard output
    #[arg(short, long, value_name = "CERT")]
    pub output: PathBuf,
    #[command(flatten)]
    pub resources: Resources,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(after_help = "\
Example:
  sigcert confirm algebra.ms from-singular.txt -o confirmed.cert

Exit codes: 0 it is a Gröbner basis, 1 it is not, 2 bad usage or input, 3 undecided")]
pub struct Confirm {
    /// The problem file
    pub file: PathBuf,
    /// A problem file with the claimed basis as its relations, or a bare list of polynomials
    pub claimed: PathBuf,
    /// Save the certificate that the answer rests on
    #[arg(short, long, value_name = "CERT")]
    pub output: Option<PathBuf>,
    /// The claim is only about members of at most this degree
    #[arg(long, value_name = "D")]
    pub degree: Option<u64>,
    #[command(flatten)]
    pub resources: Resources,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(after_help = "Example:\n  sigcert pack algebra.json -o algebra.cert")]
pub struct Pack {
    /// JSON or CBOR; - is standard input
    pub data: PathBuf,
    /// Where the certificate goes; - is standard output
    #[arg(short, long, value_name = "CERT")]
    pub output: PathBuf,
    /// Check it without the checker's limits on size and work
    #[arg(long)]
    pub no_limits: bool,
}

pub const CHECKS: [(Check, &str); 3] =
    [(Check::Exact, "exact"), (Check::Modular, "modular"), (Check::None, "none")];

fn named<T: Copy + Send + Sync + 'static, const N: usize>(
    table: [(T, &'static str); N],
) -> impl TypedValueParser<Value = T> {
    let find = move |name: String| table.iter().find(|entry| entry.1 == name).map(|entry| entry.0);
    PossibleValuesParser::new(table.map(|entry| entry.1))
        .try_map(move |name| find(name).ok_or("unknown"))
}

fn module_orders() -> impl TypedValueParser<Value = Option<ModuleOrder>> {
    let [first, second, third] = ModuleOrder::NAMES.map(|(order, name)| (Some(order), name));
    named([(None, "auto"), first, second, third])
}

fn characteristic(text: &str) -> Result<Characteristic, &'static str> {
    let found = text.parse().ok().map(Characteristic::new).filter(|found| found.is_valid());
    found.ok_or("expected 0 or a prime below 2^62")
}

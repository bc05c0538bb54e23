//! The command line.

use clap::Parser;
use sigcert_format::Limits;
use std::path::PathBuf;

/// Verifies certificates of Gröbner bases in free algebras, exactly.
#[derive(Parser)]
#[command(
    name = "sigcert-check",
    version,
    after_help = "\
Examples:
  sigcert-check result.cert --problem result.ms
  sigcert-check result.cert --basis published.ms --full
  sigcert-check --json archive/*.cert

Exit codes: 0 proved, 1 rejected, 2 unreadable or malformed, 3 over a limit, 4 probable"
)]
pub struct Arguments {
    /// The certificates; - is standard input
    #[arg(required = true, value_name = "CERT")]
    pub certificates: Vec<PathBuf>,
    /// Insist that the problem is this file's, up to scalars and the listing of its relations
    #[arg(long, value_name = "FILE")]
    pub problem: Option<PathBuf>,
    /// Insist that the basis is this file's polynomials, up to scalars and their listing
    #[arg(long, value_name = "FILE")]
    pub basis: Option<PathBuf>,
    /// Print every basis element and normal form, however long
    #[arg(long)]
    pub full: bool,
    /// Print one JSON line for each certificate
    #[arg(long)]
    pub json: bool,
    /// Find the reductions of the pairs instead of replaying the stored ones
    #[arg(long)]
    pub recompute: bool,
    /// Test modulo a random prime: not a proof
    #[arg(long)]
    pub modular: bool,
    /// Compute with the plain reference code: less to trust, and far slower
    #[arg(long, conflicts_with = "modular")]
    pub reference: bool,
    /// [default: one for each core, and fewer for a small file]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// [default: 65536]
    #[arg(long, value_name = "LETTERS")]
    max_word_length: Option<u64>,
    /// [default: 1048576]
    #[arg(long, value_name = "BITS")]
    max_coefficient_bits: Option<u64>,
    /// For one certificate [default: 2^29, and 512 for each byte of the file]
    #[arg(long, value_name = "BYTES")]
    max_memory: Option<u64>,
    /// In units of 2 ns of processor time [default: 4*10^9, and 10^6 for each byte of the file]
    #[arg(long, value_name = "UNITS")]
    max_work: Option<u64>,
    /// Lift the limits that no --max flag sets
    #[arg(long)]
    no_limits: bool,
    /// Be the process that checks the certificate at this position
    #[arg(long, hide = true)]
    pub worker: Option<usize>,
    /// Where that process finds it, if not on standard input
    #[arg(long, hide = true, requires = "worker")]
    pub worker_file: Option<PathBuf>,
}

impl Arguments {
    /// The limits for a file of this size.
    pub fn limits(&self, bytes: usize) -> Limits {
        let mut limits = if self.no_limits { Limits::NONE } else { Limits::for_size(bytes) };
        limits.word_length = self.max_word_length.unwrap_or(limits.word_length);
        limits.coefficient_bits = self.max_coefficient_bits.unwrap_or(limits.coefficient_bits);
        limits.memory = self.max_memory.unwrap_or(limits.memory);
        limits.work = self.max_work.unwrap_or(limits.work);
        limits
    }
}

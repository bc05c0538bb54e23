//! The program `sigcert`.
#![deny(unsafe_code)]

#[cfg(target_os = "linux")]
mod allocator;
mod amend;
mod arguments;
mod confirm;
mod decide;
mod exit;
mod files;
mod interrupt;
mod limits;
mod listing;
mod packing;
mod progress;
mod prove;
mod report;
mod saving;
mod sequel;
mod shell;
mod show;
mod stated;
mod system;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use exit::Outcome;
use std::process::ExitCode;

fn main() -> ExitCode {
    sigcert::front_end::fit_allocator_to_address_space();
    let code = run(Arguments::parse().command).unwrap_or_else(|exit| exit.announce());
    ExitCode::from(code as u8)
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Decide(arguments) => decide::decide(&arguments),
        Command::Solve(arguments) => decide::solve(&arguments),
        Command::Prove(arguments) => prove::run(&arguments),
        Command::Show(arguments) => show::run(&arguments),
        Command::Query(arguments) => amend::query(&arguments),
        Command::Convert(arguments) => amend::convert(&arguments),
        Command::Confirm(arguments) => confirm::run(&arguments),
        Command::Unpack { certificate, no_limits } => packing::unpack(&certificate, no_limits),
        Command::Pack(arguments) => packing::pack(&arguments),
        Command::Plain { file, reading } => {
            let algebra = files::read_problem(&file, &reading)?;
            progress::remark_on_reading(&files::notes_on(&file, algebra.notes()));
            let text = algebra.notation().plain();
            files::print(|out| out.write_all(text.as_bytes()))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "sigcert", &mut script);
            files::print(|out| out.write_all(&script))
        }
    }
}

//! The proved checker beside the fast one.

use crate::finite::group_problems;
use crate::measure::{Proved, Result, root};
use crate::presentations;
use crate::suites::{Runner, example_text, heading, named, ratio, seconds};

/// A system or an example, and the flags of `prove`.
const ROWS: [(&str, &str); 15] = [
    ("weyl-e6", ""),
    ("bmw-a3", ""),
    ("fibonacci", "--degree 100 --module-order dopot"),
    ("braid3", "--degree 9 --module-order dopot"),
    ("metab3", "--degree 15 --module-order dopot"),
    ("amrhein", "--degree 9 --module-order dopot"),
    ("P6", "--degree 11 --module-order dopot"),
    ("m11", ""),
    ("weyl-e8", "--series"),
    ("g32", ""),
    ("fomin-kirillov-5", ""),
    ("hecke", "--set n=7"),
    ("quantum-permutations", "--set n=4 --series"),
    ("heisenberg", ""),
    ("coset-module", ""),
];

/// An example, and the flags of `decide`.
const DECIDED_ROWS: [(&str, &str); 2] =
    [("fibonacci-group", ""), ("reverse-order", "--query m=y*x")];

fn problem_text(name: &str) -> Result<String> {
    match (example_text(name), presentations::text(name)) {
        (Ok(text), _) | (_, Some(text)) => Ok(text),
        _ => Ok(sigcert::Presentation::from(named(name)?).notation().plain()),
    }
}

impl Runner {
    pub fn formal(&self) -> Result<()> {
        let program = root().join("formal/sigcert-formal");
        if !program.is_file() {
            return Err("there is no sigcert-formal: build it with make -C formal".into());
        }
        let compare = |label: String, proved: Proved| -> Result<()> {
            if !proved.run.finished {
                return Err(format!("{label} was not proved in time").into());
            }
            let fast = self.bench.try_check("")?;
            let formal = self.bench.check_with(&program)?;
            println!(
                "| {} | {:.1} | {} | {} | {:.0} | {} |",
                label.trim_end(),
                self.bench.certificate_megabytes()?,
                seconds(&fast),
                seconds(&formal),
                formal.megabytes,
                ratio(&formal, &fast),
            );
            Ok(())
        };
        heading("Row | File MB | Check s | Formal s | Formal MB | Ratio");
        for (name, flags) in ROWS.into_iter().filter(|row| self.wants(row.0)) {
            let proved = self.bench.prove_file(&problem_text(name)?, flags, self.bench.patience)?;
            compare(format!("{name} {flags}"), proved)?;
        }
        for (name, problem) in group_problems().filter(|row| self.wants(row.0)) {
            let proved = self.bench.prove_file(&problem, "", self.bench.patience)?;
            compare(name.into(), proved)?;
        }
        for (name, flags) in DECIDED_ROWS.into_iter().filter(|row| self.wants(row.0)) {
            let proved = self.bench.decide_file(&example_text(name)?, flags)?;
            compare(format!("decide {name} {flags}"), proved)?;
        }
        Ok(())
    }
}

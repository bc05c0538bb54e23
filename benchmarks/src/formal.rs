//! The proved checker beside the fast one.

use crate::measure::{Result, root};
use crate::suites::{Runner, example, heading, named, ratio, seconds};

const ROWS: [(&str, &str); 7] = [
    ("weyl-e6", ""),
    ("bmw-a3", ""),
    ("fibonacci", "--degree 100 --module-order dopot"),
    ("braid3", "--degree 9 --module-order dopot"),
    ("metab3", "--degree 15 --module-order dopot"),
    ("amrhein", "--degree 9 --module-order dopot"),
    ("P6", "--degree 11 --module-order dopot"),
];

impl Runner {
    pub fn formal(&self) -> Result<()> {
        let program = root().join("formal/sigcert-formal");
        if !program.is_file() {
            return Err("there is no sigcert-formal: build it with make -C formal".into());
        }
        heading("Row | File MB | Check s | Formal s | Formal MB | Ratio");
        for (name, flags) in ROWS.into_iter().filter(|row| self.wants(row.0)) {
            let problem = named(name).or_else(|_| example(name))?;
            let proved = self.bench.prove(&problem, flags)?;
            let fast = self.bench.check("")?;
            let formal = self.bench.check_with(&program)?;
            println!(
                "| {name} {flags} | {:.1} | {} | {} | {:.0} | {} |",
                proved.stage("bytes") / 1e6,
                seconds(&fast),
                seconds(&formal),
                formal.megabytes,
                ratio(&formal, &fast),
            );
        }
        Ok(())
    }
}

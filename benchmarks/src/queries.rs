//! What many queries add to a run on many relations.

use crate::measure::Result;
use crate::suites::{Runner, expect, heading, seconds};

/// The multiplication table of a cyclic group has the square of this many relations.
const ORDER: usize = 317;
const QUERIES: usize = 1000;

fn multiplication_table() -> String {
    let names: Vec<_> = (0..ORDER).map(|i| format!("g{i}")).collect();
    let product =
        |k: usize| format!("g{}*g{} = g{}", k / ORDER, k % ORDER, (k / ORDER + k) % ORDER);
    let products: Vec<_> = (0..ORDER * ORDER).map(product).collect();
    format!("{}\ng0 = 1,\n{}", names.join(","), products.join(",\n"))
}

impl Runner {
    pub fn queries(&self) -> Result<()> {
        heading("Build | Prove s | Query s, one | Query s, a thousand");
        let commutator = |k: usize| format!("[g{},g{}]", 1 + k % 300, 301 + k / 300);
        let commutators: Vec<_> = (0..QUERIES).map(commutator).collect();
        for (label, bench) in [("this", Some(&self.bench)), ("other", self.other.as_ref())] {
            let Some(bench) = bench else { continue };
            let proved = bench.prove_file(&multiplication_table(), "", bench.patience)?;
            expect("the table", proved.summary["dimension"].as_u64(), Some(ORDER as u64))?;
            let ask = |count: usize| {
                bench.on_certificate(
                    "query",
                    &format!("-o answers {}", commutators[..count].join(" ")),
                )
            };
            let times = [&proved.run, &ask(1)?, &ask(QUERIES)?].map(seconds);
            println!("| {label} | {} |", times.join(" | "));
        }
        Ok(())
    }
}

//! How long Lean takes to check an export.

use crate::measure::Result;
use crate::presentations;
use crate::suites::{Runner, example_text, heading, seconds};

/// That a word of this length with no pattern, times its inverse, is 1 in M11. Each half is
/// reduced on its own, which takes most of the basis.
fn word_problem(length: usize) -> String {
    let has_inverse = |position: usize| (position * position / 7).count_ones().is_multiple_of(2);
    let syllables = |names: [&'static str; 2]| {
        (0..length / 2).map(move |position| names[usize::from(has_inverse(position))])
    };
    let word = syllables(["a*b", "a*B"]).chain(syllables(["B*a", "b*a"]).rev());
    Vec::from_iter(word).join("*") + "=1"
}

impl Runner {
    pub fn lean(&self) -> Result<()> {
        let m11 = presentations::text("m11").unwrap_or_default();
        let rows = [
            ("moore-penrose", example_text("moore-penrose")?, "x=y".into()),
            ("m11", m11.clone(), word_problem(200)),
            ("m11", m11, word_problem(3000)),
            ("hecke", example_text("hecke")?, "[(s[1]*s[2]*s[3])^8,s[2]]".into()),
            (
                "fomin-kirillov",
                example_text("fomin-kirillov")?,
                "(x[1,2]*x[2,3]*x[3,4]*x[1,4]*x[1,3])^3".into(),
            ),
        ];
        heading(
            "Row | File kB | Steps for the evaluator | Export s | Lean s | Lean MB | ms a step",
        );
        for (name, problem, query) in rows.into_iter().filter(|row| self.wants(row.0)) {
            self.bench.prove_file(&problem, &format!("--query {query}"), self.bench.patience)?;
            let export = self.bench.on_certificate("show", "--format lean")?;
            let (lean, _) = self.bench.script("lean", &export.out, "--threads=1")?;
            let steps = export.out.matches(".step ").count();
            let each = (steps > 0).then(|| format!("{:.1}", 1e3 * lean.seconds / steps as f64));
            println!(
                "| {name} | {} | {steps} | {} | {} | {:.0} | {} |",
                export.out.len() / 1000,
                seconds(&export),
                seconds(&lean),
                lean.megabytes,
                each.unwrap_or_default()
            );
        }
        Ok(())
    }
}

//! One table for each suite. A result that is not the known one is an error.

use crate::measure::{Bench, Proved, Result, Run, root};
use crate::rows::*;
use sigcert::format::{Certificate, Problem};

const STAGES: [&str; 5] = ["search", "replay", "lift", "check", "write"];
const COMMON: &str = "Row | Order | Primes | Search | Replay | Lift | Test | Write | Prove s | Prove MB | File MB | Check s | Check MB";

pub struct Runner {
    pub bench: Bench,
    pub only: Option<String>,
    pub singular_patience: f64,
}

pub fn named(name: &str) -> Result<Problem> {
    Ok(crate::systems::system(name).ok_or(format!("there is no system {name}"))?)
}

fn heading(columns: &str) {
    println!("\n| {columns} |\n|{}", "---|".repeat(columns.split('|').count()));
}

fn expect<T: PartialEq + std::fmt::Debug>(name: &str, found: T, known: T) -> Result<()> {
    if found == known {
        Ok(())
    } else {
        Err(format!("{name}: found {found:?}, not {known:?}").into())
    }
}

fn seconds(run: &Run) -> String {
    format!("{}{:.2}", if run.finished { "" } else { "> " }, run.seconds)
}

/// The number of terms and steps, and the bytes of their coefficients alone.
fn contents(certificate: &Certificate) -> (usize, u64) {
    let lists = certificate.facts.iter().flat_map(|fact| {
        [&fact.coefficients].into_iter().chain(fact.derivation.as_ref().map(|own| &own.multipliers))
    });
    let bytes = lists.clone().flat_map(|list| list.values()).map(|value| value.bits().div_ceil(8));
    (lists.map(|list| list.count()).sum(), bytes.sum())
}

fn pair_counts(certificate: &Certificate) -> [usize; 3] {
    let pairs = certificate.signature_basis.iter().flat_map(|claim| &claim.pairs);
    let sizes = pairs.map(|&pair| certificate.facts[pair as usize].words.len());
    sizes.fold([0; 3], |[nonzero, zero, terms], size| {
        [nonzero + usize::from(size > 0), zero + usize::from(size == 0), terms + size]
    })
}

impl Runner {
    fn wants(&self, name: &str) -> bool {
        self.only.as_ref().is_none_or(|only| only == name)
    }

    /// Proves and checks, and prints the common columns of a line.
    fn row(&self, label: &str, problem: &Problem, flags: &str) -> Result<(Proved, Run)> {
        let (proved, check) = (self.bench.prove(problem, flags)?, self.bench.check("")?);
        let stages = STAGES.map(|stage| format!("{:.2}", proved.stage(stage))).join(" | ");
        print!(
            "| {label} | {} | {} | {stages} | {:.2} | {:.0} | {:.1} | {:.2} | {:.0} ",
            proved.summary["module_order"].as_str().unwrap_or("-"),
            proved.timings["primes"],
            proved.run.seconds,
            proved.run.megabytes,
            proved.stage("bytes") / 1e6,
            check.seconds,
            check.megabytes,
        );
        Ok((proved, check))
    }

    fn bounded(&self, name: &str, degree: u64, flags: &str) -> Result<(Proved, Run)> {
        self.row(&format!("{name} {degree}"), &named(name)?, &format!("--degree {degree} {flags}"))
    }

    pub fn table_1(&self) -> Result<()> {
        heading(&format!("{COMMON} | Recompute s | Overhead B"));
        let mut totals = [0.0; 3];
        for (name, degree, counts) in TABLE_1.into_iter().filter(|row| self.wants(row.0)) {
            let (proved, check) = self.bounded(name, degree, "--module-order dopot")?;
            let (recomputed, certificate) =
                (self.bench.check("--recompute")?, self.bench.certificate()?);
            expect(name, pair_counts(&certificate), counts)?;
            let (items, own_bytes) = contents(&certificate);
            let overhead = (proved.stage("bytes") - own_bytes as f64) / items as f64;
            println!("| {:.2} | {overhead:.1} |", recomputed.seconds);
            totals
                .iter_mut()
                .zip([&proved.run, &check, &recomputed])
                .for_each(|(total, run)| *total += run.seconds);
        }
        println!(
            "\nIn all: prove {:.1} s, check {:.1} s, recompute {:.1} s.",
            totals[0], totals[1], totals[2]
        );
        Ok(())
    }

    /// Prints Singular's columns, and gives its time over ours.
    fn against_singular(
        &self,
        name: &str,
        problem: &Problem,
        degree: u64,
        size: u64,
        ours: &Proved,
    ) -> Result<f64> {
        expect(name, ours.summary["basis_size"].as_u64(), Some(size))?;
        let (theirs, their_size) = self.bench.singular(problem, degree, self.singular_patience)?;
        expect(&format!("Singular on {name}"), their_size, theirs.finished.then_some(size))?;
        let ratio = theirs.seconds / ours.run.seconds;
        println!(
            "| {} | {}{ratio:.1} |",
            seconds(&theirs),
            if theirs.finished { "" } else { "> " }
        );
        Ok(ratio)
    }

    pub fn homogeneous(&self) -> Result<()> {
        heading(&format!("{COMMON} | Singular s | Ratio"));
        let mut logarithms = Vec::new();
        for (name, degree, size) in HOMOGENEOUS.into_iter().filter(|row| self.wants(row.0)) {
            let (proved, _) = self.bounded(name, degree, "")?;
            logarithms
                .push(self.against_singular(name, &named(name)?, degree, size, &proved)?.ln());
        }
        let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
        println!("\nGeometric mean of the ratios: {:.1}.", mean.exp());
        Ok(())
    }

    pub fn algebras(&self) -> Result<()> {
        heading(&format!("{COMMON} | Singular s | Ratio"));
        for (name, degree, size) in ALGEBRAS.into_iter().filter(|row| self.wants(row.0)) {
            let file = std::fs::read(root().join(format!("examples/{name}.ms")))?;
            let problem = sigcert::parse_problem(file, &Default::default())?;
            self.against_singular(name, &problem, degree, size, &self.row(name, &problem, "")?.0)?;
        }
        Ok(())
    }

    pub fn records(&self) -> Result<()> {
        heading(&format!("{COMMON} | f4ncgb s, published"));
        for (name, degree, flags, published) in RECORDS.into_iter().filter(|row| self.wants(row.0))
        {
            self.bounded(name, degree, flags)?;
            println!("| {published} |");
        }
        Ok(())
    }

    pub fn parallel(&self) -> Result<()> {
        heading(
            "Row | Prove, 1 thread over 2 | Check, 1 thread over 2 | Scalar kernel over vector",
        );
        for (name, degree) in LARGE.into_iter().filter(|row| self.wants(row.0)) {
            let problem = named(name)?;
            let prove = |threads| {
                self.bench.prove(
                    &problem,
                    &format!("--degree {degree} --module-order dopot --threads {threads}"),
                )
            };
            let proving = prove(1)?.run.seconds / prove(2)?.run.seconds;
            let checking =
                self.bench.check("--threads 1")?.seconds / self.bench.check("--threads 2")?.seconds;
            let [scalar, vector] =
                sigcert::seconds_per_prime(&problem, degree).ok_or("an unlucky prime")?;
            println!("| {name} {degree} | {proving:.2} | {checking:.2} | {:.1} |", scalar / vector);
        }
        Ok(())
    }

    /// A fixed order is ended once it has taken as long as `auto`.
    pub fn orders(&self) -> Result<()> {
        heading("Row | Chosen | auto s | dopot s | dotop s | schreyer s | auto over the best");
        let rows = TABLE_1
            .map(|row| (row.0, row.1))
            .into_iter()
            .chain(HOMOGENEOUS.map(|row| (row.0, row.1)));
        for (name, degree) in rows.filter(|row| self.wants(row.0)) {
            let problem = named(name)?;
            let auto = self.bench.prove(&problem, &format!("--degree {degree}"))?;
            print!(
                "| {name} {degree} | {} | {:.2} ",
                auto.summary["module_order"].as_str().unwrap_or("-"),
                auto.run.seconds
            );
            let mut best = auto.run.seconds;
            for order in ["dopot", "dotop", "schreyer"] {
                let flags = format!("--degree {degree} --module-order {order}");
                let fixed = self.bench.prove_within(&problem, &flags, auto.run.seconds)?.run;
                print!("| {} ", seconds(&fixed));
                best = best.min(fixed.seconds);
            }
            println!("| {:.2} |", auto.run.seconds / best);
        }
        Ok(())
    }

    pub fn growth(&self) -> Result<()> {
        heading(&format!("{COMMON} | Pairs | Terms and steps"));
        for (name, degrees, order) in GROWTH.into_iter().filter(|row| self.wants(row.0)) {
            for degree in degrees {
                let (proved, _) = self.bounded(name, degree, &format!("--module-order {order}"))?;
                let (items, _) = contents(&self.bench.certificate()?);
                println!("| {} | {items} |", proved.summary["pair_count"]);
            }
        }
        Ok(())
    }
}

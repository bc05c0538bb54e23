//! One table for each suite. A result that is not the known one is an error.

use crate::measure::{Bench, Proved, Result, Run, root};
use crate::rows::*;
use sigcert::Presentation;
use sigcert::format::{Certificate, Problem};

const STAGES: [&str; 5] = ["search", "replay", "lift", "check", "write"];
const COMMON: &str = "Row | Order | Primes | Search | Replay | Lift | Test | Write | Prove s | Prove MB | File MB | Check s | Check MB";
/// The other build's figures, and its times over those of the build that is measured.
const OTHER: &str = "Other prove s | Other MB | Other check s | Prove ratio | Check ratio";

pub struct Runner {
    pub bench: Bench,
    /// Whether the programs are built from the library that this one is linked with.
    pub is_own_build: bool,
    /// The build to compare with.
    pub other: Option<Bench>,
    pub only: Option<String>,
    pub singular_patience: f64,
}

/// What was measured for a line.
struct Row {
    proved: Proved,
    check: Run,
    /// The other build's `prove`.
    other: Option<Run>,
}

pub fn named(name: &str) -> Result<Problem> {
    Ok(crate::systems::system(name).ok_or(format!("there is no system {name}"))?)
}

pub fn example(name: &str) -> Result<Problem> {
    Ok(sigcert::parse_problem(example_text(name)?, &Default::default())?)
}

pub fn example_text(name: &str) -> Result<String> {
    Ok(std::fs::read_to_string(root().join(format!("examples/{name}.ms")))?)
}

pub fn heading(columns: &str) {
    println!("\n| {columns} |\n|{}", "---|".repeat(columns.split('|').count()));
}

pub fn expect<T: PartialEq + std::fmt::Debug>(name: &str, found: T, known: T) -> Result<()> {
    if found == known {
        Ok(())
    } else {
        Err(format!("{name}: found {found:?}, not {known:?}").into())
    }
}

pub fn seconds(run: &Run) -> String {
    format!("{}{:.2}", if run.finished { "" } else { "> " }, run.seconds)
}

/// How many times as long the first run took, as far as that is known.
pub fn ratio(theirs: &Run, ours: &Run) -> String {
    let ratio = theirs.seconds / ours.seconds;
    match (theirs.finished, ours.finished) {
        (true, true) => format!("{ratio:.2}"),
        (false, true) => format!("> {ratio:.2}"),
        (true, false) => format!("< {ratio:.2}"),
        (false, false) => "-".into(),
    }
}

/// The check of a run's certificate, if the run finished.
fn check_of(bench: &Bench, proved: &Proved) -> Result<Option<Run>> {
    proved.run.finished.then(|| bench.try_check("")).transpose()
}

/// The number of terms and steps, and the bytes of their coefficients alone.
fn contents(certificate: &Certificate) -> (usize, u64) {
    let lists = certificate.facts.iter().flat_map(|fact| {
        [&fact.coefficients].into_iter().chain(fact.derivation.as_ref().map(|own| &own.multipliers))
    });
    let bytes = lists.clone().flat_map(|list| list.values()).map(|value| value.bits().div_ceil(8));
    (lists.map(|list| list.count()).sum(), bytes.sum())
}

/// The most letters in a word of a generator or of the basis.
fn longest_relation(certificate: &Certificate) -> u64 {
    let Certificate { problem, words, facts, basis, .. } = certificate;
    let stated = problem.generators.iter().flat_map(|generator| generator.keys()).map(Vec::len);
    let found = basis.iter().map(|&fact| words.get(facts[fact as usize].words[0]).len());
    stated.chain(found).max().unwrap_or(0) as u64
}

fn pair_counts(certificate: &Certificate) -> [usize; 3] {
    let pairs = certificate.signature_basis.iter().flat_map(|claim| &claim.pairs);
    let sizes = pairs.map(|&pair| certificate.facts[pair as usize].words.len());
    sizes.fold([0; 3], |[nonzero, zero, terms], size| {
        [nonzero + usize::from(size > 0), zero + usize::from(size == 0), terms + size]
    })
}

impl Runner {
    pub fn wants(&self, name: &str) -> bool {
        self.only.as_ref().is_none_or(|only| only == name)
    }

    /// The heading of a table whose lines have these columns before and after the other build's.
    fn heading(&self, before: &str, after: &str) {
        match self.other {
            Some(_) => heading(&format!("{before} | {OTHER} | {after}")),
            None => heading(&format!("{before} | {after}")),
        }
    }

    /// Measures the other build, prints its columns, and gives its time to prove.
    fn compare(
        &self,
        problem: &Problem,
        flags: &str,
        ours: &Proved,
        our_check: Option<&Run>,
    ) -> Result<Option<Run>> {
        let Some(other) = &self.other else { return Ok(None) };
        let flags = if flags == ANY_ORDER && !other.knows(ANY_ORDER)? { "" } else { flags };
        let theirs = other.prove_within(problem, flags, other.patience)?;
        let their_check = check_of(other, &theirs)?;
        let checks = their_check.as_ref().zip(our_check);
        print!(
            "| {} | {:.0} | {} | {} | {} ",
            seconds(&theirs.run),
            theirs.run.megabytes,
            their_check.as_ref().map_or("-".into(), seconds),
            ratio(&theirs.run, &ours.run),
            checks.map_or("-".into(), |(theirs, ours)| ratio(theirs, ours)),
        );
        Ok(Some(theirs.run))
    }

    /// Proves and checks, and prints the common columns of a line.
    fn row(&self, label: &str, problem: &Problem, flags: &str) -> Result<Row> {
        let proved = self.bench.prove(problem, flags)?;
        let check = self.bench.check("")?;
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
        let other = self.compare(problem, flags, &proved, Some(&check))?;
        Ok(Row { proved, check, other })
    }

    fn bounded(&self, name: &str, degree: u64, flags: &str) -> Result<Row> {
        self.row(&format!("{name} {degree}"), &named(name)?, &format!("--degree {degree} {flags}"))
    }

    pub fn table_1(&self) -> Result<()> {
        self.heading(COMMON, "Recompute s | Overhead B");
        let mut totals = [0.0; 3];
        let mut others_total = 0.0;
        for (name, degree, counts) in TABLE_1.into_iter().filter(|row| self.wants(row.0)) {
            let Row { proved, check, other } =
                self.bounded(name, degree, "--module-order dopot")?;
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
            others_total += other.map_or(0.0, |run| run.seconds);
        }
        println!(
            "\nIn all: prove {:.1} s, check {:.1} s, recompute {:.1} s.",
            totals[0], totals[1], totals[2]
        );
        if self.other.is_some() {
            let share = totals[0] / others_total;
            println!("Proving takes {share:.2} of the other build's {others_total:.1} s.");
        }
        Ok(())
    }

    /// Prints Singular's columns, and gives its time over ours.
    pub fn against_singular(
        &self,
        name: &str,
        presentation: &Presentation,
        degree: u64,
        size: u64,
        ours: &Proved,
    ) -> Result<f64> {
        expect(name, ours.summary["basis_size"].as_u64(), Some(size))?;
        let (theirs, their_size) =
            self.bench.singular(presentation, degree, self.singular_patience)?;
        expect(&format!("Singular on {name}"), their_size, theirs.finished.then_some(size))?;
        println!("| {} | {} |", seconds(&theirs), ratio(&theirs, &ours.run));
        Ok(theirs.seconds / ours.run.seconds)
    }

    pub fn homogeneous(&self) -> Result<()> {
        self.heading(COMMON, "Singular s | Ratio");
        let mut logarithms = Vec::new();
        for (name, degree, size) in HOMOGENEOUS.into_iter().filter(|row| self.wants(row.0)) {
            let Row { proved, .. } = self.bounded(name, degree, "")?;
            logarithms.push(
                self.against_singular(name, &named(name)?.into(), degree, size, &proved)?.ln(),
            );
        }
        let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
        println!("\nGeometric mean of the ratios: {:.1}.", mean.exp());
        Ok(())
    }

    pub fn algebras(&self) -> Result<()> {
        self.heading(COMMON, "Singular s | Ratio");
        for (name, degree, size) in ALGEBRAS.into_iter().filter(|row| self.wants(row.0)) {
            let problem = example(name)?;
            self.against_singular(
                name,
                &problem.clone().into(),
                degree,
                size,
                &self.row(name, &problem, "")?.proved,
            )?;
        }
        Ok(())
    }

    /// A run that does not finish is shown as such, and is no error.
    pub fn presentations(&self) -> Result<()> {
        self.heading(
            "Row | Prove s | Prove MB | Check s",
            "Basis | Dimension | Singular s | Ratio",
        );
        for (name, flags, size, dimension) in PRESENTATIONS {
            if !self.wants(name) || flags == ANY_ORDER && !self.bench.knows(ANY_ORDER)? {
                continue;
            }
            let problem = named(name)?;
            let proved = self.bench.prove_within(&problem, flags, self.bench.patience)?;
            let check = check_of(&self.bench, &proved)?;
            print!(
                "| {} | {} | {:.0} | {} ",
                format!("{name} {flags}").trim_end(),
                seconds(&proved.run),
                proved.run.megabytes,
                check.as_ref().map_or("-".into(), seconds),
            );
            self.compare(&problem, flags, &proved, check.as_ref())?;
            if !proved.run.finished {
                println!("| - | - | - | - |");
                continue;
            }
            let found_size = &proved.summary["basis_size"];
            if size.is_some() {
                expect(name, found_size.as_u64(), size)?;
            }
            expect(name, proved.summary["dimension"].to_string().trim_matches('"'), dimension)?;
            print!("| {found_size} | {dimension} ");
            // Singular needs a bound, and gets the order of the variables that was proved.
            let certificate = self.bench.certificate()?;
            let bound = 2 * longest_relation(&certificate);
            let size = found_size.as_u64().ok_or("there is no basis")?;
            self.against_singular(name, &certificate.problem.into(), bound, size, &proved)?;
        }
        Ok(())
    }

    pub fn lifting(&self) -> Result<()> {
        self.heading(COMMON, "Lift over replay and test | Singular s | Ratio");
        for (name, degree, size, words) in LIFTING.into_iter().filter(|row| self.wants(row.0)) {
            let Row { proved, .. } = self.bounded(name, degree, "")?;
            print!(
                "| {:.2} ",
                proved.stage("lift") / (proved.stage("replay") + proved.stage("check"))
            );
            let hilbert = proved.summary["hilbert"].as_array().into_iter().flatten();
            expect(name, hilbert.map(|count| count.as_u64()).sum(), Some(words))?;
            let size = size.or(proved.summary["basis_size"].as_u64()).ok_or("there is no basis")?;
            self.against_singular(name, &named(name)?.into(), degree, size, &proved)?;
        }
        Ok(())
    }

    pub fn records(&self) -> Result<()> {
        self.heading(COMMON, "f4ncgb s, published");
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
            print!("| {name} {degree} | {proving:.2} | {checking:.2} ");
            if self.is_own_build {
                let [scalar, vector] =
                    sigcert::seconds_per_prime(&problem, degree).ok_or("an unlucky prime")?;
                println!("| {:.1} |", scalar / vector);
            } else {
                println!("| - |");
            }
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
        self.heading(COMMON, "Pairs | Terms and steps");
        for (name, degrees, order) in GROWTH.into_iter().filter(|row| self.wants(row.0)) {
            for degree in degrees {
                let Row { proved, .. } =
                    self.bounded(name, degree, &format!("--module-order {order}"))?;
                let (items, _) = contents(&self.bench.certificate()?);
                println!("| {} | {items} |", proved.summary["pair_count"]);
            }
        }
        Ok(())
    }
}

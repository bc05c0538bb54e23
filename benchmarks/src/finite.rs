//! Finite groups and monoids, against programs that enumerate them and give no proof.

use crate::measure::{Result, Run};
use crate::suites::{Runner, expect, heading, seconds};

const ORDER_480: &str = "a^120, b^4, a*b*a^-41*b^-3, a^2*b*a^-82*b^-1";
const ORDER_240: &str = "a^60, b^2*a^-30, c^2*a^-30, b^-1*a*b*a^-19, c^-1*a*c*a^-31, \
                         c^-1*b^-1*c*b*a^-45";
const ORDER_15625: &str = "a^25, b^25, c^125, a^-1*b^-1*a*b, b^-1*c*b*c^-6, \
                           a^-1*c*a*c^-1*b^-5, a^5*c^-50";

/// The name, the generators, the relators, whether the cosets of ⟨a⟩ are counted in place of the
/// elements, and that count.
const GROUPS: [(&str, &str, &str, bool, u64); 9] = [
    ("order-192", "a, b", "a^48, b^4, a*b*a^-17*b^-3, a^2*b*a^-34*b^-1", false, 192),
    ("order-240", "a, b, c", ORDER_240, false, 240),
    ("order-378", "a, b", "a^63, b^6, b^-1*a*b*a^-5", false, 378),
    ("order-480", "a, b", ORDER_480, false, 480),
    ("cosets-4", "a, b", ORDER_480, true, 4),
    ("order-15625", "a, b, c", ORDER_15625, false, 15_625),
    ("quaternion-512", "a, b", "a^256, b^2*a^-128, b^-1*a*b*a", false, 512),
    ("holomorph-101", "a, b", "a^101, b^100, b^-1*a*b*a^-2", false, 10_100),
    // Sunday's presentation.
    ("psl2-31", "a, b", "a^31, b^2, (a*b)^3, (a^4*b*a^16*b)^2", false, 14_880),
];

/// A presentation among libsemigroups' examples, its degree, and the size of the monoid.
const MONOIDS: [(&str, u32, u64); 8] = [
    ("brauer_monoid", 7, 135_135),
    ("partial_brauer_monoid", 6, 140_152),
    ("motzkin_monoid", 7, 113_634),
    ("stylic_monoid", 9, 115_975),
    ("partition_monoid_HR05", 5, 115_975),
    ("symmetric_inverse_monoid_Shu60", 7, 130_922),
    ("temperley_lieb_monoid", 13, 742_900),
    ("alternating_group", 9, 181_440),
];

const COLUMNS: &str = "Row | Size | Basis | Prove s | Prove MB | File MB | Check s";

/// The name and the problem file of each row of groups.
pub fn group_problems() -> impl Iterator<Item = (&'static str, String)> {
    GROUPS.into_iter().map(|(name, generators, relators, counts_cosets, _)| {
        let module = if counts_cosets { "right module: m\nm*a = m" } else { "" };
        (name, format!("group <{generators} | {relators}>\n{module}"))
    })
}

impl Runner {
    pub fn groups(&self) -> Result<()> {
        self.finite_heading("GAP s");
        for (row, (_, problem)) in GROUPS.into_iter().zip(group_problems()) {
            let (name, generators, relators, counts_cosets, order) = row;
            if !self.wants(name) {
                continue;
            }
            let size = if counts_cosets {
                "Index(group, Subgroup(group, [group.1]))"
            } else {
                "Size(group)"
            };
            self.finite_row(name, &problem, order)?;
            let names: Vec<_> = generators.split(", ").collect();
            let bound =
                names.iter().zip(1..).map(|(name, place)| format!("{name} := free.{place};"));
            let script = format!(
                "free := FreeGroup({}); {} group := free / [{relators}];\n\
                 start := NanosecondsSinceEpoch(); size := {size};\n\
                 Print(size, \" \", Float((NanosecondsSinceEpoch() - start) / 10^9), \"\\n\"); QUIT;",
                names.len(),
                bound.collect::<String>(),
            );
            let (run, printed) = self.bench.script("gap", &script, "-q -A")?;
            println!("| {} |", shown(own_time(name, &run, &printed, order)?));
        }
        Ok(())
    }

    pub fn monoids(&self) -> Result<()> {
        self.finite_heading("libsemigroups s | Ratio");
        for (name, degree, size) in MONOIDS.into_iter().filter(|row| self.wants(row.0)) {
            let ask = |task: &str| {
                let script = include_str!("semigroups.py");
                self.bench.script("python3", script, &format!("{task} {name} {degree}"))
            };
            let ours = self.finite_row(&format!("{name} {degree}"), &ask("problem")?.1, size)?;
            let (run, printed) = ask("enumerate")?;
            let theirs = own_time(name, &run, &printed, size)?;
            let ratio = theirs.filter(|_| ours.finished).map(|theirs| theirs / ours.seconds);
            println!("| {} | {} |", shown(theirs), shown(ratio));
        }
        Ok(())
    }

    fn finite_heading(&self, peer: &str) {
        let other = if self.other.is_some() { "Other prove s | Other MB | " } else { "" };
        heading(&format!("{COLUMNS} | {other}{peer}"));
    }

    /// Prints the columns before the peer's, and gives the run of `prove`.
    fn finite_row(&self, label: &str, problem: &str, size: u64) -> Result<Run> {
        let proved = self.bench.prove_file(problem, "", self.bench.patience)?;
        print!("| {label} | {size} ");
        let (time, memory) = (seconds(&proved.run), proved.run.megabytes);
        if proved.run.finished {
            expect(label, proved.summary["dimension"].as_u64(), Some(size))?;
            let check = seconds(&self.bench.try_check("")?);
            let (basis, file) = (&proved.summary["basis_size"], proved.stage("bytes") / 1e6);
            print!("| {basis} | {time} | {memory:.0} | {file:.1} | {check} ");
        } else {
            print!("| - | {time} | {memory:.0} | - | - ");
        }
        if let Some(other) = &self.other {
            let theirs = other.prove_file(problem, "", other.patience)?.run;
            print!("| {} | {:.0} ", seconds(&theirs), theirs.megabytes);
        }
        Ok(proved.run)
    }
}

/// The seconds that a peer has printed after the size, which leave out its start; if it finished.
fn own_time(name: &str, run: &Run, printed: &str, size: u64) -> Result<Option<f64>> {
    if !run.finished {
        return Ok(None);
    }
    let (found, time) = printed.trim().split_once(' ').ok_or(format!("{name}: {printed}"))?;
    expect(&format!("the peer on {name}"), found.parse().ok(), Some(size))?;
    Ok(Some(time.parse()?))
}

fn shown(figure: Option<f64>) -> String {
    let decimals = |figure: f64| if figure < 0.1 { 3 } else { 2 };
    figure.map_or("-".into(), |figure| format!("{figure:.*}", decimals(figure)))
}

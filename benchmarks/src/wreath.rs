//! Nilpotent groups under the wreath order, from their definitions. A capital is an inverse.

use crate::measure::Result;
use crate::suites::{Runner, expect, heading, seconds};

/// The name, the letters from the highest level down, and equations [x, y, z] that say [x, y] = z.
const GROUPS: [(&str, &str, &[[&str; 3]]); 2] = [
    (
        "free-class-3",
        "abcde",
        &[
            ["b", "a", "c"],
            ["c", "a", "d"],
            ["c", "b", "e"],
            ["d", "a", "1"],
            ["d", "b", "1"],
            ["e", "b", "1"],
            ["e", "a", "1"],
        ],
    ),
    // The last four are [x, y, y, y] = 1, with x and y among a, b, ab and aB.
    (
        "engel-3",
        "abcdef",
        &[
            ["b", "a", "c"],
            ["c", "a", "d"],
            ["c", "b", "e"],
            ["d", "b", "f"],
            ["f", "a", "1"],
            ["f", "b", "1"],
            ["b.a.a", "a", "1"],
            ["a.b.b", "b", "1"],
            ["a.ab.ab", "ab", "1"],
            ["a.aB.aB", "aB", "1"],
        ],
    ),
];

fn inverse(word: &str) -> String {
    word.bytes().rev().map(|letter| char::from(letter ^ (b'a' ^ b'A'))).collect()
}

/// Of words with points between them, from the left.
fn commutator(words: &str) -> String {
    let nested = |x: String, y: String| format!("{}{}{x}{y}", inverse(&x), inverse(&y));
    words.split('.').map(String::from).reduce(nested).unwrap_or_default()
}

fn problem(letters: &str, equations: &[[&str; 3]]) -> String {
    let pairs = || letters.chars().rev().map(|x| (x, x.to_ascii_uppercase()));
    let levels: Vec<_> = pairs().map(|(x, inverse)| format!("{x},\n{inverse}")).collect();
    let mut lines = vec![levels.join(",\n"), "0\norder: wreath".into()];
    lines.extend(pairs().map(|(x, inverse)| format!("{x}{inverse} = 1\n{inverse}{x} = 1")));
    for [x, y, value] in equations {
        lines.push(format!("{} = {value}", commutator(&format!("{x}.{y}"))));
    }
    lines.join("\n")
}

impl Runner {
    pub fn wreath(&self) -> Result<()> {
        heading("Row | Build | Basis | Prove s | Prove MB");
        for (name, letters, equations) in GROUPS.into_iter().filter(|row| self.wants(row.0)) {
            for (label, bench) in [("this", Some(&self.bench)), ("other", self.other.as_ref())] {
                let Some(bench) = bench else { continue };
                let proved = bench.prove_file(&problem(letters, equations), "", bench.patience)?;
                let mut basis = "-".into();
                if proved.run.finished {
                    expect(name, proved.summary["dimension"].as_str(), Some("infinite"))?;
                    basis = proved.summary["basis_size"].to_string();
                }
                let (time, memory) = (seconds(&proved.run), proved.run.megabytes);
                println!("| {name} | {label} | {basis} | {time} | {memory:.0} |");
            }
        }
        Ok(())
    }
}

//! `decide` where the basis is infinite, and beside `prove` where that answers.

use crate::measure::Result;
use crate::presentations;
use crate::suites::{Runner, example_text, expect, heading, ratio, seconds};

/// The plactic monoid, by Knuth's relations. From rank 4 on, its basis is infinite.
fn plactic(rank: usize) -> String {
    let letters = Vec::from_iter((1..=rank).map(|i| format!("x{i}")));
    let mut relations = Vec::new();
    for (i, x) in letters.iter().enumerate() {
        for (j, y) in letters.iter().enumerate().skip(i) {
            for (k, z) in letters.iter().enumerate().skip(j) {
                if j < k {
                    relations.push(format!("{x}*{z}*{y} = {z}*{x}*{y}"));
                }
                if i < j {
                    relations.push(format!("{y}*{x}*{z} = {y}*{z}*{x}"));
                }
            }
        }
    }
    format!("monoid <{} | {}>", letters.join(", "), relations.join(", "))
}

/// The name, the problem, and a query that is no member. With none, the dimension is infinite.
fn open_rows() -> Result<Vec<(&'static str, String, &'static str)>> {
    let surface = "group <a, b, c, d | [a,b]*[c,d]>";
    Ok(vec![
        ("braid-monoid", example_text("braid-monoid")?, ""),
        ("plactic-4", plactic(4), ""),
        ("surface-2", surface.into(), "[a,b]=1"),
        ("baumslag-solitar-2-3", "group <a, b | b^-1*a^2*b = a^3>".into(), ""),
        ("fibonacci-2-8", example_text("fibonacci-group")?, ""),
        ("triangle-2-3-23", "group <a, b | a^2, b^3, (ab)^23>".into(), ""),
        ("hurwitz-9", "group <a, b | a^2, b^3, (ab)^7, [a,b]^9>".into(), ""),
        ("reverse-order", example_text("reverse-order")?, "m=y*x"),
    ])
}

const FINITE_ROWS: [&str; 6] =
    ["m11", "weyl-e8", "order-84", "g32", "nichols-aff7", "fomin-kirillov-5"];

impl Runner {
    pub fn deciding(&self) -> Result<()> {
        let bench = &self.bench;
        heading("Row | Question | Method | Model size | Decide s | Decide MB | Check s");
        for (name, text, query) in open_rows()?.into_iter().filter(|row| self.wants(row.0)) {
            let flags = if query.is_empty() { String::new() } else { format!("--query {query}") };
            let decided = bench.decide_file(&text, &flags)?;
            let summary = &decided.summary;
            match query {
                "" => expect(name, summary["dimension"].as_str(), Some("infinite"))?,
                _ => expect(name, summary["queries"][0]["member"].as_bool(), Some(false))?,
            }
            let question = if query.is_empty() { "dimension" } else { query };
            let method = summary["methods"][0].as_str().unwrap_or_default();
            let size =
                summary["models"][0]["size"].as_u64().map_or("-".into(), |it| it.to_string());
            let (time, memory) = (seconds(&decided.run), decided.run.megabytes);
            let check = seconds(&bench.try_check("")?);
            println!(
                "| {name} | `{question}` | {method} | {size} | {time} | {memory:.0} | {check} |"
            );
        }
        heading("Row | Prove s | Decide s | Ratio");
        for name in FINITE_ROWS.into_iter().filter(|name| self.wants(name)) {
            let text = presentations::text(name).ok_or(name)?;
            let proved = bench.prove_file(&text, "", bench.patience)?;
            let decided = bench.decide_file(&text, "")?;
            expect(name, &decided.summary["dimension"], &proved.summary["dimension"])?;
            let [proved, decided] = [&proved.run, &decided.run];
            println!(
                "| {name} | {} | {} | {} |",
                seconds(proved),
                seconds(decided),
                ratio(decided, proved)
            );
        }
        Ok(())
    }
}

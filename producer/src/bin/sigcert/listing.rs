//! Lists that are worked out from a checked certificate.

use crate::exit::Outcome;
use serde::Serialize;
use sigcert::format::Word;
use sigcert::{Findings, Record, TrivialSyzygy, Verified};
use std::io::{self, Write};

/// Its items are made as they are printed, since there may be millions.
pub struct Listing<'a>(Box<dyn Iterator<Item = Item> + 'a>);

struct Item {
    line: String,
    /// `None` if the line is its JSON too.
    record: Option<Record>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Entry {
    Text(String),
    Record(Record),
}

impl<'a> Listing<'a> {
    pub fn normal_words(result: &'a Verified, most: usize) -> Outcome<Self> {
        let notation = result.algebra().notation();
        let item = move |word: Word| Item { line: notation.word(&word), record: None };
        Ok(Self(Box::new(result.normal_words(most)?.into_iter().map(item))))
    }

    pub fn trivial_syzygies(result: &'a Verified) -> Outcome<Self> {
        let notation = result.algebra().notation();
        let listed = result.trivial_syzygies()?;
        let item = move |TrivialSyzygy { signature: at, representation, .. }| {
            let mut line = notation.signature(&at.left, at.generator, &at.right);
            let signature = Some((&at.left[..], at.generator, &at.right[..]));
            let record = Some(notation.record(signature, "0".into(), representation.as_deref()));
            if let Some(terms) = representation {
                line += &format!(": {}", notation.derivation(&terms));
            }
            Item { line, record }
        };
        Ok(Self(Box::new(listed.into_iter().map(item))))
    }

    pub fn derivations(findings: &Findings) -> Outcome<Self> {
        let notation = findings.algebra().notation();
        let mut items = Vec::new();
        for derivation in findings.derivations() {
            let (member, terms) = derivation?;
            let member = notation.polynomial(member);
            items.push(Item {
                line: format!("{member} = {}", notation.derivation(&terms)),
                record: Some(notation.record(None, member, Some(&terms))),
            });
        }
        Ok(Self(Box::new(items.into_iter())))
    }

    pub fn write_text(mut self, out: &mut dyn Write) -> io::Result<()> {
        self.0.try_for_each(|item| writeln!(out, "{}", item.line))
    }

    pub fn json(self) -> Vec<Entry> {
        self.0.map(|item| item.record.map_or(Entry::Text(item.line), Entry::Record)).collect()
    }
}

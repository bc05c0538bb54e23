//! The definitions and lemmas that a file starts with. It gets only the parts that it uses.

use std::collections::BTreeSet;

/// Each comes after those that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Monoids,
    Rewrite,
    Sums,
    Expand,
    Table,
    Words,
    Paths,
    Formula,
    Polynomials,
    Models,
}

impl Part {
    pub fn text(self) -> &'static str {
        match self {
            Self::Monoids => include_str!("library/Monoids.lean"),
            Self::Rewrite => include_str!("library/Rewrite.lean"),
            Self::Sums => include_str!("library/Sums.lean"),
            Self::Expand => include_str!("library/Expand.lean"),
            Self::Table => include_str!("library/Table.lean"),
            Self::Words => include_str!("library/Words.lean"),
            Self::Paths => include_str!("library/Paths.lean"),
            Self::Formula => include_str!("library/Formula.lean"),
            Self::Polynomials => concat!(
                include_str!("library/Polynomials.lean"),
                "\n",
                include_str!("library/PolynomialsSound.lean")
            ),
            Self::Models => include_str!("library/Models.lean"),
        }
    }

    fn needs(self) -> &'static [Self] {
        match self {
            Self::Monoids | Self::Table | Self::Formula => &[],
            Self::Rewrite | Self::Sums | Self::Words => &[Self::Monoids],
            Self::Expand => &[Self::Sums],
            Self::Paths => &[Self::Table, Self::Words],
            Self::Polynomials => &[Self::Sums, Self::Table, Self::Words, Self::Formula],
            Self::Models => &[Self::Sums, Self::Table, Self::Formula],
        }
    }

    pub fn with_needs(parts: &BTreeSet<Self>) -> BTreeSet<Self> {
        let mut all = BTreeSet::new();
        let mut open = Vec::from_iter(parts);
        while let Some(&part) = open.pop() {
            all.insert(part);
            open.extend(part.needs());
        }
        all
    }
}

/// A `Table` that has these entries at their positions, and any of them at every other position.
/// There is at least one.
pub fn table(entries: Vec<(usize, String)>) -> String {
    if let [(_, only)] = &entries[..] {
        return format!("(.leaf {only})");
    }
    let filler = entries[0].1.clone();
    let (even, odd): (Vec<_>, Vec<_>) = entries.into_iter().partition(|entry| entry.0 % 2 == 0);
    let half = |entries: Vec<(usize, String)>| match entries.is_empty() {
        true => format!("(.leaf {filler})"),
        false => table(entries.into_iter().map(|(position, it)| (position / 2, it)).collect()),
    };
    format!("(.node {} {})", half(even), half(odd))
}

/// Joins terms in pairs, so that neither Lean's parser nor its kernel goes deep.
pub fn balanced(join: &str, terms: &[String], separator: &str) -> Option<String> {
    if terms.len() <= 1 {
        return terms.first().cloned();
    }
    let (first, second) = terms.split_at(terms.len() / 2);
    let [first, second] = [first, second].map(|half| balanced(join, half, separator));
    Some(format!("({join} {}{separator}{})", first?, second?))
}

//! A few columns whose edges determine those of all others, so that the search branches less.

use super::presentation::{Column, Presentation};

/// The choice is cubic in the columns, so it is made for small presentations only.
const MOST_EFFORT: usize = 1 << 23;

pub fn generating_columns(presentation: &Presentation) -> Vec<Column> {
    let width = presentation.inverses.len();
    let columns = 0..width as Column;
    let length: usize = presentation.rotations.iter().flatten().map(|(from, to)| to - from).sum();
    if width.saturating_pow(3).saturating_mul(length + 1) > MOST_EFFORT {
        return columns.collect();
    }
    let reach = |chosen: &[Column]| determined(presentation, chosen);
    let mut chosen = Vec::new();
    while reach(&chosen) < width {
        let gain = |&column: &Column| reach(&[&chosen[..], &[column]].concat());
        chosen.extend(columns.clone().rev().max_by_key(gain));
    }
    for place in (0..chosen.len()).rev() {
        if reach(&[&chosen[..place], &chosen[place + 1..]].concat()) == width {
            chosen.remove(place);
        }
    }
    let inverse = |column: Column| presentation.inverses[column as usize];
    let is_chosen = |column| chosen.iter().any(|&c| c == column || inverse(c) == Some(column));
    columns.filter(|&column| is_chosen(column)).collect()
}

/// How many columns follow. One does when it is the only unknown letter of a relator.
fn determined(presentation: &Presentation, chosen: &[Column]) -> usize {
    let mut known = vec![false; presentation.inverses.len()];
    let mut fresh = chosen.to_vec();
    while !fresh.is_empty() {
        for &column in &fresh {
            known[column as usize] = true;
            known[presentation.inverses[column as usize].unwrap_or(column) as usize] = true;
        }
        let solves = |&(from, to): &(usize, usize)| {
            presentation.doubled[from + 1..to].iter().all(|&column| known[column as usize])
        };
        let follows = |&at: &usize| !known[at] && presentation.rotations[at].iter().any(solves);
        fresh = (0..known.len()).filter(follows).map(|column| column as Column).collect();
    }
    known.iter().filter(|&&is_known| is_known).count()
}

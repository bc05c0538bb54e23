//! The lines of a summary that count the quotient.

use super::Lines;
use super::brief::clipped;
use crate::algebra::plain::joined;
use crate::engine::assemble::{has_provable_growth, in_lowest_terms};
use crate::output::paths::Paths;
use crate::output::size::Presented;
use crate::output::{Checked, size};
use num_bigint::BigUint;
use sigcert_format::{Dimension, View};
use std::io;

/// The table between the vertices must fit a terminal.
const MOST_VERTICES: usize = 16;
const WIDEST_CELL: usize = 12;

pub fn write(checked: Checked, lines: &mut Lines) -> io::Result<()> {
    let Checked { algebra, view, certificate, .. } = checked;
    let dimension = &certificate.dimension;
    if let Some(dimension) = count(dimension) {
        lines.write("Dimension:", dimension)?;
    }
    if view.has_dimension_by_model() {
        lines
            .write("", "that many words are normal, and a model shows that they are independent")?;
    }
    if let Some(presented) = Presented::of(algebra, view)
        && let Some(order) = count(&presented.order)
    {
        let label = if presented.monoid.is_group() { "Group:" } else { "Monoid:" };
        let of_order = match presented.order {
            Dimension::Infinite => "of infinite order".into(),
            _ if presented.monoid.has_zero() => format!("of order {order}, with its zero"),
            _ => format!("of order {order}"),
        };
        match presented.size() {
            Some(_) => lines.write("Size:", order)?,
            None if presented.is_declared => lines.write(label, of_order)?,
            None => lines.write(label, format!("the relations present one {of_order}"))?,
        }
    }
    if let Some(index) = count(&size::index(algebra, dimension)) {
        lines.write("Index:", index)?;
    }
    if !certificate.hilbert.is_empty() {
        lines.write("Hilbert:", counts(&certificate.hilbert, dimension))?;
    }
    let series = view.series.map(in_lowest_terms);
    if let Some(series) = &series {
        lines.write("Series:", clipped(series.text_beside(view.extension)))?;
        let unproved = || match has_provable_growth(algebra, certificate) {
            true => "not proved, as the certificate does not claim it".into(),
            false => "not proved, as the order does not compare degrees first".into(),
        };
        lines.write("Growth:", series.growth.map_or_else(unproved, |growth| growth.to_string()))?;
    }
    let paths = Paths::of(algebra, certificate, series.as_ref());
    paths.map_or(Ok(()), |paths| write_paths(&paths, view, lines))
}

fn count(dimension: &Dimension) -> Option<String> {
    match dimension {
        Dimension::Unknown => None,
        Dimension::Finite(count) => Some(clipped(count.to_string())),
        Dimension::Infinite => Some("infinite".into()),
    }
}

fn counts(list: &[BigUint], dimension: &Dimension) -> String {
    let is_whole = *dimension == Dimension::Finite(list.iter().sum());
    clipped(joined(list, ", ") + if is_whole { "" } else { ", ..." })
}

fn write_paths(paths: &Paths, view: View, lines: &mut Lines) -> io::Result<()> {
    let dimension = &view.certificate.dimension;
    if !paths.by_length.is_empty() {
        lines.write(
            "Paths:",
            format!("by length from 0: {}", counts(&paths.by_length, dimension)),
        )?;
    }
    if let Some(series) = &paths.series {
        lines.write("Path series:", clipped(series.text_beside(view.extension)))?;
    }
    let Some(dimensions) = &paths.dimensions else { return Ok(()) };
    let row = |(name, row): (&String, &Vec<_>)| {
        Vec::from_iter([name.clone()].into_iter().chain(row.iter().filter_map(count)))
    };
    let heading = [&[String::new()], &paths.vertices[..]].concat();
    let rows = [vec![heading], paths.vertices.iter().zip(dimensions).map(row).collect()].concat();
    let width = rows.iter().flatten().map(|cell| cell.chars().count()).max().unwrap_or(0);
    if paths.vertices.len() > MOST_VERTICES || width > WIDEST_CELL {
        return lines
            .write("Vertices:", "--json gives the dimension between each two, under paths");
    }
    lines.write("Vertices:", "the dimension of v*A*w, in row v and column w")?;
    let cells = |row: &Vec<String>| joined(row.iter().map(|cell| format!("{cell:>width$}")), "  ");
    rows.iter().try_for_each(|row| lines.write("", cells(row)))
}

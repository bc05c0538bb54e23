//! Tells which remainders are combinations of earlier ones, and so would give no new rule.

use super::table::Vector;
use crate::algebra::words::Monomial;
use crate::engine::search::kernel::Rules;
use crate::engine::search::rewriting::Rewriting;
use foldhash::HashMap;

/// Vectors in echelon form, each with its first coefficient 1 at a word that later ones lack.
#[derive(Default)]
pub struct Span(Vec<Vector>);

impl Span {
    /// Whether the vector lay outside the span.
    pub fn insert(&mut self, rewriting: &Rewriting<impl Monomial>, vector: Vector) -> bool {
        let field = rewriting.setting.field;
        let mut rest: HashMap<u32, u64> = vector.into_iter().collect();
        let mut work = self.0.len();
        for row in &self.0 {
            let Some(&value) = rest.get(&row[0].0).filter(|&&value| value != 0) else { continue };
            let factor = field.factor(field.prime - value);
            for &(word, value) in row {
                let sum = rest.entry(word).or_default();
                *sum = field.multiply_add(*sum, factor, value);
            }
            work += row.len();
        }
        rewriting.nodes().count_work(work as u64);
        let mut row: Vector = rest.into_iter().filter(|term| term.1 != 0).collect();
        row.sort_unstable_by(|a, b| b.cmp(a));
        let Some(&(_, lead)) = row.first() else { return false };
        let inverse = field.factor(field.inverse(lead));
        row.iter_mut().for_each(|term| term.1 = field.multiply_add(0, inverse, term.1));
        self.0.push(row);
        true
    }
}

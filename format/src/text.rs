//! Words, polynomials and orders as text in the plain syntax.

use crate::{Letter, Problem};
use num_rational::BigRational;

impl Problem {
    /// A word such as `x*y^2`, or `1`. The tag of a one-sided ideal is left out.
    pub fn word_text(&self, word: &[Letter]) -> String {
        let power = |run: &[Letter]| {
            let name = self.variables.get(usize::from(run[0]))?;
            Some(if run.len() == 1 { name.clone() } else { format!("{name}^{}", run.len()) })
        };
        let factors: Vec<_> = word.chunk_by(|a, b| a == b).filter_map(power).collect();
        if factors.is_empty() { "1".into() } else { factors.join("*") }
    }

    /// A signature such as `x*y*[1]*y`. The generator counts from 0 here and from 1 in the text.
    pub fn signature_text(&self, left: &[Letter], generator: usize, right: &[Letter]) -> String {
        let parts = [self.word_text(left), format!("[{}]", generator + 1), self.word_text(right)];
        parts.into_iter().filter(|part| part != "1").collect::<Vec<_>>().join("*")
    }

    /// A polynomial such as `x*y - 1/2*y + 3`, with its terms in the order given.
    pub fn polynomial_text<W: AsRef<[Letter]>>(
        &self,
        terms: impl IntoIterator<Item = (W, BigRational)>,
    ) -> String {
        self.polynomial_text_in(None, terms)
    }

    /// The order of the variables, such as `x < y << z`, where `<<` starts a larger block.
    pub fn order_text(&self) -> String {
        let mut names = self.variables.iter().map(String::as_str);
        let mut block = |size| names.by_ref().take(size).collect::<Vec<_>>().join(" < ");
        self.blocks.iter().map(|&size| block(size as usize)).collect::<Vec<_>>().join(" << ")
    }
}

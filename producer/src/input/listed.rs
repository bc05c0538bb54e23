//! A list of polynomials about a problem that has been read already.

use super::error::{Fault, InputError};
use super::{ParseOptions, encoding};
use crate::algebra::Algebra;
use sigcert_format::Polynomial;

/// The plain text of all but the relations, and with weights only if they are wanted.
fn head(algebra: &Algebra, with_weights: bool) -> String {
    let header = algebra.notation().plain_header();
    let lines = header.split_inclusive('\n');
    lines.filter(|line| with_weights || !line.starts_with("weights:")).collect()
}

impl Algebra {
    /// Reads a problem file with the same variables, field and order, or else a bare list of
    /// polynomials. Gives them over this algebra's field.
    pub fn parse_list(
        &self,
        file: impl AsRef<[u8]>,
        options: &ParseOptions,
    ) -> Result<Vec<Polynomial>, InputError> {
        let text = encoding::decode(file.as_ref())?;
        let as_problem = Self::parse(&text, options);
        let read = match as_problem {
            Ok(read)
                if read.problem().variables == self.problem().variables
                    || !read.problem().generators.is_empty() =>
            {
                read
            }
            _ => {
                let start = head(self, true);
                let bare = Self::parse(format!("{start}{text}"), &ParseOptions::default());
                let first = text
                    .lines()
                    .find(|line| !line.trim_start().starts_with('#'))
                    .unwrap_or_default();
                let has_variables =
                    first.split(',').all(|it| self.problem().variables.contains(&it.trim().into()));
                bare.map_err(|mut error| {
                    error.line = error.line.saturating_sub(start.lines().count()).max(1);
                    as_problem.err().filter(|_| has_variables).unwrap_or(error)
                })?
            }
        };
        let is_weighted = read.problem().weights.iter().any(|&weight| weight != 1);
        let refusal = |message: &str, help: String| Fault::new(0, message, help).in_text(&text);
        if head(&read, is_weighted) != head(self, is_weighted) {
            let help = format!("start it as the problem does:\n{}", head(self, true).trim_end());
            return Err(refusal("its variables, order or field differ from the problem's", help));
        }
        let adopt = |polynomial| {
            self.adopt(&read, polynomial)
                .map_err(|it| refusal(&it.to_string(), "shorten it".into()))
        };
        read.problem().generators.iter().map(adopt).collect()
    }
}

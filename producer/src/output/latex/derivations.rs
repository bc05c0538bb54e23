//! The members as sums of multiples of the generators, after the generators that these sums use.

use super::names::Medium;
use super::rows::{Piece, Rows};
use super::typesetter::Typesetter;
use super::write_comment;
use crate::algebra::field::Coefficient;
use crate::algebra::notation::Notation;
use crate::algebra::signature::Term;
use crate::output::{Checked, listings};
use sigcert_format::{Polynomial, View};
use std::collections::BTreeSet;
use std::io::{self, Write};

/// If a derivation cannot be written out, it writes nothing, and its error holds the library's.
pub fn write(checked: Checked, out: &mut dyn Write) -> io::Result<()> {
    let Checked { algebra, view, notation, .. } = checked;
    let members: Result<Vec<_>, _> = listings::derivations(algebra, view).collect();
    let members = members.map_err(io::Error::other)?;
    if members.is_empty() {
        return write_comment("No query is proved to be a member.", out);
    }
    let setter = Setter::new(notation);
    setter.field(checked.view, out)?;
    let used = BTreeSet::from_iter(members.iter().flat_map(|it| &it.1).map(|term| term.generator));
    if !used.is_empty() {
        write_comment("The relations that are used, numbered as in the problem", out)?;
        let mut rows = setter.rows(out);
        for generator in used {
            rows.start(&format!("{} &=", setter.label(generator).tex))?;
            setter.polynomial(&algebra.problem().generators[generator], &mut rows)?;
        }
        rows.finish()?;
    }

    for (member, terms) in &members {
        write_comment("A member as a sum of multiples of the relations", out)?;
        let mut rows = setter.rows(out);
        rows.start("&")?;
        setter.polynomial(member, &mut rows)?;
        rows.start("&=")?;
        setter.sum(terms, &mut rows)?;
        rows.finish()?;
    }
    Ok(())
}

struct Setter<'a> {
    notation: Notation<'a>,
    typesetter: Typesetter<'a>,
    /// That of the generators.
    letter: &'static str,
}

impl<'a> Setter<'a> {
    fn new(notation: Notation<'a>) -> Self {
        let mut names = notation.problem.variables.iter().chain(notation.parameters);
        // No name is set in the calligraphic font.
        let letter = if names.any(|name| name.starts_with('f')) { "\\mathcal{R}" } else { "f" };
        Self { notation, typesetter: Typesetter::new(notation, Medium::Paper), letter }
    }

    fn rows<'o>(&self, out: &'o mut dyn Write) -> Rows<'o> {
        Rows::new(out, self.typesetter.needs_dots())
    }

    /// Says what the identities need of the coefficients, unless those are just rational.
    fn field(&self, view: View, out: &mut dyn Write) -> io::Result<()> {
        if let Some(prime) = view.characteristic.prime() {
            writeln!(out, "The coefficients are in $\\mathrm{{GF}}({prime})$.")?;
        }
        let Some(extension) = view.extension else { return Ok(()) };
        let root = extension.root.iter().map(|root| (root, " ="));
        let conditions = extension.conditions.iter().map(|condition| (condition, " \\neq"));
        let assumed = Vec::from_iter(root.chain(conditions));
        if assumed.is_empty() {
            return Ok(());
        }
        writeln!(out, "The coefficients are in a field of characteristic 0, in which")?;
        let mut rows = self.rows(out);
        for (polynomial, relation) in assumed {
            rows.start("&")?;
            for (place, (exponents, value)) in polynomial.terms().enumerate() {
                self.typesetter.monomial(exponents, value).write(place == 0, &mut rows)?;
            }
            rows.add_term(relation, &[vec![Piece::new("0", 1)]])?;
        }
        rows.finish()
    }

    fn label(&self, generator: usize) -> Piece {
        let number = (generator + 1).to_string();
        Piece::new(format!("{}_{{{number}}}", self.letter), 1 + number.len())
    }

    fn polynomial(&self, polynomial: &Polynomial, rows: &mut Rows) -> io::Result<()> {
        if polynomial.is_empty() {
            return write_zero(rows);
        }
        for (place, (word, coefficient)) in self.notation.sorted(polynomial).iter().enumerate() {
            self.typesetter.term(word, coefficient).write(place == 0, rows)?;
        }
        Ok(())
    }

    fn sum(&self, terms: &[Term], rows: &mut Rows) -> io::Result<()> {
        if terms.is_empty() {
            return write_zero(rows);
        }
        for (place, Term { coefficient, left, generator, right }) in terms.iter().enumerate() {
            let mut term = self.typesetter.term(left, &Coefficient::numbered(coefficient.clone()));
            term.symbol(self.label(*generator));
            self.typesetter.append(right, &mut term);
            term.write(place == 0, rows)?;
        }
        Ok(())
    }
}

fn write_zero(rows: &mut Rows) -> io::Result<()> {
    rows.add_term("", &[vec![Piece::new("0", 1)]])
}

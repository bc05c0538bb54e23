//! The action of the variables on the normal words of a quotient of finite dimension.

mod graph;
mod json;
mod scripts;
mod text;

use super::forms::{Form, Forms, Normal};
use crate::algebra::Algebra;
use crate::algebra::combination::Combination;
use crate::algebra::field::{Coefficient, Field};
use crate::algebra::presentation::Presentation;
use crate::engine::assemble::NormalWords;
use crate::error::Error;
use foldhash::HashMap;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use sigcert_checker::Extent;
use sigcert_format::{Certificate, Dimension, Letter, Side, Word};

const MOST_DIMENSION: usize = 1_000_000;

/// A sparse matrix for each variable. The matrix of `x*y` is that of `x` times that of `y`.
///
/// It serialises as the object that `sigcert show --matrices --json` prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Matrices {
    /// Right: row `i` of the matrix of `x` holds `basis[i]*x`. Left: column `i` holds `x*basis[i]`.
    pub side: Side,
    /// What the coefficients are in.
    pub field: Field,
    /// The normal words, in the order of [`normal_words`](crate::Verified::normal_words).
    pub basis: Vec<String>,
    /// The nonzero elements of the field that the entries refer to.
    pub coefficients: Vec<BigRational>,
    /// One for each variable of the algebra.
    pub matrices: Vec<Matrix>,
    /// The vector of each generator of a module, or else of 1: a single row if the side is right,
    /// and a single column if it is left.
    pub vectors: Vec<Matrix>,
}

/// The nonzero entries of a matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matrix {
    /// The variable or generator that it stands for.
    pub name: String,
    /// Row by row if the side is right, and column by column if it is left.
    pub entries: Vec<MatrixEntry>,
}

/// One entry of a [`Matrix`]. All three numbers count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixEntry {
    /// Its row.
    pub row: usize,
    /// Its column.
    pub column: usize,
    /// The position of its value in [`Matrices::coefficients`].
    pub coefficient: usize,
}

/// The matrices of an algebra, a one-sided quotient or a module whose dimension is proved finite.
pub fn matrices(
    algebra: &Algebra,
    certificate: &Certificate,
    extent: Extent,
) -> Result<Matrices, Error> {
    admit_dimension(algebra, certificate, extent)?;
    let Presentation { problem, field, structure, .. } = algebra.presentation();
    let notation = algebra.notation();
    let module_letters = structure.generators(problem);
    let variables = module_letters.start;
    let generators: Vec<Word> = match structure.module {
        Some(_) => module_letters.map(|letter| vec![letter]).collect(),
        None => vec![Word::new()],
    };
    let mut forms = Forms::new(algebra, certificate)?;
    let mut starts = Vec::new();
    for generator in &generators {
        let alone = Combination::term(generator.clone(), Coefficient::one());
        if forms.normal_form(alone.clone())? == alone {
            starts.push(generator);
        }
    }
    let basis = basis(&mut forms, &starts, &problem.weights, variables)?;
    let mut layout = Layout::new(forms.side(), &basis);
    let mut vectors = Vec::new();
    for generator in &generators {
        let entries = layout.line(0, &forms.form_of(generator)?);
        vectors.push(Matrix { name: notation.word(generator), entries });
    }
    let mut matrices = Vec::new();
    for variable in 0..variables {
        let mut entries = Vec::new();
        for (position, (word, _)) in basis.iter().enumerate() {
            entries.extend(layout.line(position, &forms.product(*word, variable)?));
        }
        matrices.push(Matrix { name: notation.word(&[variable]), entries });
    }
    Ok(Matrices {
        side: layout.side,
        field: field.clone(),
        basis: basis.iter().map(|(_, word)| notation.word(word)).collect(),
        coefficients: layout.coefficients,
        matrices,
        vectors,
    })
}

fn admit_dimension(
    algebra: &Algebra,
    certificate: &Certificate,
    extent: Extent,
) -> Result<(), Error> {
    let refusal = |cause| Error::Options(format!("matrices need a finite dimension, and {cause}"));
    match certificate.dimension {
        _ if extent == Extent::Complete => {}
        Dimension::Infinite => {}
        Dimension::Unknown => return Err(refusal("none is proved: the basis is not complete")),
        Dimension::Finite(_) => {
            let reason = "matrices need a complete basis in the problem's own order, and the \
                          certificate has one only in another presentation; `prove` looks for it";
            return Err(Error::Options(reason.into()));
        }
    }
    let (dimension, _) = NormalWords::new(algebra, certificate)
        .finite_extent()
        .ok_or_else(|| refusal("this one is infinite"))?;
    if dimension.to_usize().is_none_or(|dimension| dimension > MOST_DIMENSION) {
        return Err(Error::TooLarge(format!(
            "the dimension {dimension} is over the limit of {MOST_DIMENSION} for matrices"
        )));
    }
    Ok(())
}

/// The normal words that grow from those of degree 0, by degree and then letter by letter.
fn basis(
    forms: &mut Forms,
    starts: &[&Word],
    weights: &[u32],
    variables: Letter,
) -> Result<Vec<(Normal, Word)>, Error> {
    let mut open = Vec::new();
    for start in starts {
        open.extend(forms.form_of(start)?.terms().map(|term| term.0));
    }
    let mut found = Vec::new();
    while let Some(word) = open.pop() {
        found.push(word);
        for variable in 0..variables {
            open.extend(forms.extended(word, variable)?);
        }
    }
    let degree = |word: &Word| word.iter().map(|&x| u64::from(weights[usize::from(x)])).sum();
    let spelled = forms.spelled(&found)?.into_iter().zip(found);
    let mut ranked: Vec<(u64, _, _)> =
        spelled.map(|(word, id)| (degree(&word), word, id)).collect();
    ranked.sort_unstable();
    Ok(ranked.into_iter().map(|(_, word, id)| (id, word)).collect())
}

/// Turns forms into entries, and keeps each coefficient once.
struct Layout {
    side: Side,
    positions: HashMap<Normal, usize>,
    coefficients: Vec<BigRational>,
    /// By numerator and denominator, as hashing a `Ratio` takes divisions.
    known: HashMap<(BigInt, BigInt), usize>,
}

impl Layout {
    /// Where the coefficient 1 is.
    const ONE: usize = 0;

    fn new(side: Side, basis: &[(Normal, Word)]) -> Self {
        let positions = basis.iter().map(|word| word.0).zip(0..).collect();
        let known = HashMap::from_iter([(BigRational::one().into_raw(), Self::ONE)]);
        Self { side, positions, coefficients: vec![BigRational::one()], known }
    }

    fn coefficient(&mut self, value: &BigRational) -> usize {
        *self.known.entry(value.clone().into_raw()).or_insert_with(|| {
            self.coefficients.push(value.clone());
            self.coefficients.len() - 1
        })
    }

    /// The row or column at a position, which holds the form.
    fn line(&mut self, position: usize, form: &Form) -> Vec<MatrixEntry> {
        let entry = |(word, value): (Normal, Option<&Coefficient>)| {
            let coefficient = value.map_or(Self::ONE, |value| self.coefficient(value.number()));
            let target = self.positions[&word];
            match self.side {
                Side::Left => MatrixEntry { row: target, column: position, coefficient },
                _ => MatrixEntry { row: position, column: target, coefficient },
            }
        };
        let mut entries: Vec<_> = form.terms().map(entry).collect();
        entries.sort_unstable_by_key(|entry| (entry.row, entry.column));
        entries
    }
}

impl Matrices {
    /// The text of each of the coefficients.
    pub fn coefficient_texts(&self) -> Vec<String> {
        self.texts_in(self.field.parameters())
    }

    /// The same, with these names for the parameters.
    fn texts_in(&self, names: &[String]) -> Vec<String> {
        self.elements().map(|element| self.field.text_in(names, element)).collect()
    }

    fn elements(&self) -> impl Iterator<Item = Coefficient> {
        self.coefficients.iter().cloned().map(Coefficient::numbered)
    }

    fn convention(&self) -> &'static str {
        match self.side {
            Side::Left => {
                "The variables act on the left, on column vectors: \
                 in the matrix of x, the column of a word w holds x*w."
            }
            _ => {
                "The variables act on the right, on row vectors: \
                 in the matrix of x, the row of a word w holds w*x."
            }
        }
    }

    /// The lines that every text starts with.
    fn heading(&self) -> [String; 3] {
        let extension = self.field.extension();
        let validity = extension.map(|own| format!(", {}", own.validity(|it| own.text(it))));
        let validity = validity.unwrap_or_default();
        [
            format!("Dimension {} over {}{validity}.", self.basis.len(), self.field),
            self.convention().into(),
            "The matrix of x*y is that of x times that of y.".into(),
        ]
    }
}

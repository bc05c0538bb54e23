//! The content of each matrix or vector that a model shows to be nonzero: the gcd of the numerators
//! in its entries. It stays nonzero wherever that number does.

use super::arithmetic::{Arithmetic, Counted, Spent, limbs};
use crate::conditions::models::{Matrices, Row};
use crate::failure::Checked;
use crate::machinery::{Fractions, Scalars};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use sigcert_format::{Model, Polynomial, View};

/// The content of some rows is a multiple of that of the matrix, and so it serves too.
const MOST_NONZERO_ROWS: usize = 8;
/// The effort for a letter that a row is multiplied by.
const LETTER: u64 = 20;
/// The effort for each pair of limbs in a sum of products of fractions, which takes gcds.
const FRACTIONS: u64 = 16;

pub fn of(view: View, model: &Model, arithmetic: &Arithmetic) -> Counted<Vec<BigInt>> {
    let Model { refutes, infinite, .. } = model;
    let mut contents = Vec::new();
    if refutes.is_empty() && infinite.is_none() {
        return Ok(contents);
    }
    let fractions = Fractions::new(arithmetic.meter, view.characteristic);
    let scalars = &CountedFractions { fractions, arithmetic };
    let matrices = Matrices::new(view, model, scalars, arithmetic.meter).map_err(|_| Spent)?;
    // A row with powers of t can grow without bound, so go no further than the check has gone.
    let most_rows = if model.has_indeterminate() { 1 } else { MOST_NONZERO_ROWS };
    for query in refutes.iter().filter_map(|&at| view.certificate.queries.get(at as usize)) {
        contents.push(content_of_matrix(&matrices, most_rows, &query.polynomial, arithmetic)?);
    }
    if let Some(claim) = infinite {
        let vector = matrices.eigenvector(claim).map_err(|_| Spent)?;
        contents.push(arithmetic.gcd_of_all(numerators(vector))?);
    }
    Ok(contents)
}

fn content_of_matrix(
    matrices: &Matrices<CountedFractions>,
    most_rows: usize,
    polynomial: &Polynomial,
    arithmetic: &Arithmetic,
) -> Counted<BigInt> {
    let letters: u64 = polynomial.keys().map(|word| word.len() as u64 + 1).sum();
    let mut content = BigInt::zero();
    let mut nonzero_rows = 0;
    for line in 0..matrices.size {
        arithmetic.spend(LETTER * letters)?;
        let row = matrices.row(polynomial, line).map_err(|_| Spent)?;
        nonzero_rows += usize::from(!row.is_empty());
        content = arithmetic.gcd_of_all([content].into_iter().chain(numerators(row)))?;
        if content.is_one() || nonzero_rows == most_rows {
            break;
        }
    }
    Ok(content)
}

fn numerators(row: Row<CountedFractions>) -> impl Iterator<Item = BigInt> {
    row.into_values().map(|value| value.into_raw().0)
}

/// The arithmetic of the check, with its effort counted.
struct CountedFractions<'a> {
    fractions: Fractions<'a>,
    arithmetic: &'a Arithmetic<'a>,
}

impl Scalars for CountedFractions<'_> {
    type Scalar = BigRational;

    fn scalar(&self, number: &BigRational) -> Checked<BigRational> {
        self.fractions.scalar(number)
    }

    fn dot(&self, products: &[(&BigRational, &BigRational)]) -> Checked<Option<BigRational>> {
        let factors = || products.iter().flat_map(|&(a, b)| [a, b]);
        let longest_numerator = factors().map(|it| limbs(it.numer())).max().unwrap_or(0);
        let denominators = factors().map(BigRational::denom).filter(|it| !it.is_one());
        // The denominator of the sum may be the product of them all.
        let size = longest_numerator + denominators.map(limbs).sum::<u64>();
        let each = size.saturating_mul(FRACTIONS * size);
        self.arithmetic.spend(each.saturating_mul(products.len() as u64))?;
        self.fractions.dot(products)
    }

    fn vanishes_nowhere(&self, scalar: &BigRational) -> Checked<bool> {
        self.fractions.vanishes_nowhere(scalar)
    }
}

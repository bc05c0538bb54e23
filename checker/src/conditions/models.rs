//! The relations vanish at a model's matrices, and so does the whole ideal. A query that does not is
//! no member, and a vector that a word multiplies by a power of t has independent images.

use super::module::{is_of_algebra, is_of_module};
use super::shape::check_refutes;
use crate::failure::{Checked, Condition::*};
use crate::limits::Meter;
use crate::machinery::{Loops, Scalars};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use sigcert_format::{Eigenvector, Letter, MatrixTerm, Model, Polynomial, Side, View};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The certificate is well formed.
pub fn check_shape(view: View, loops: Loops) -> Checked {
    loops.each(view.models.iter().zip(1..), |(model, number)| {
        let place = format!("model {number}");
        check_refutes(view.certificate, &model.refutes, &place)?;
        let is_term = |MatrixTerm { row, column, coefficient, .. }: &MatrixTerm| {
            *row.max(column) < model.size
                && !coefficient.is_zero()
                && coefficient.denom().is_positive()
        };
        let is_matrix = |terms: &Vec<MatrixTerm>| {
            terms.iter().all(is_term) && terms.is_sorted_by(|a, b| a.place() < b.place())
        };
        let is_whole = model.matrices.len() == view.certificate.problem.variables.len();
        let holds = model.size > 0 && is_whole && model.matrices.iter().all(is_matrix);
        ModelShape.unless(holds, || place.clone())?;
        let fits = |claim: &Eigenvector| claim.line < model.size && fits(view, claim);
        EigenvectorShape.unless(model.infinite.iter().all(fits), || place)
    })
}

fn fits(view: View, Eigenvector { start, word, power, .. }: &Eigenvector) -> bool {
    let generators = view.structure().generators(&view.certificate.problem);
    start.iter().chain(word).all(|&letter| letter < generators.end)
        && view.module.is_none_or(|module| is_of_module(start, &generators, module.side))
        && is_of_algebra(word, &generators)
        && *power != 0
}

/// The models have the right shape.
pub fn check(view: View, scalars: &impl Scalars, meter: &Meter) -> Checked {
    let loops = Loops::new(meter);
    let generators = &view.certificate.problem.generators;
    loops.each(view.models.iter().zip(1..), |(model, number)| {
        let matrices = Matrices::new(view, model, scalars, meter)?;
        loops.for_all(generators.len(), |index| {
            let is_nonzero = matrices.has_term(&generators[index], |_| Ok(true))?;
            NoModel.unless(!is_nonzero, || format!("model {number}, generator {}", index + 1))
        })?;
        loops.each(&model.refutes, |&position| {
            let query = &view.certificate.queries[position as usize].polynomial;
            let is_nonzero = matrices.has_term(query, |it| scalars.vanishes_nowhere(it))?;
            Vanishes.unless(is_nonzero, || format!("model {number}, query {}", position + 1))
        })?;
        let place = || format!("model {number}, the eigenvector");
        model.infinite.iter().try_for_each(|claim| matrices.check_eigenvector(claim, place))
    })
}

/// Whether each unit vector is the first line in the matrix of some word of the module. Then the
/// dimension is at least the size. The model has the right shape.
pub fn is_reached(view: View, model: &Model, loops: Loops) -> Checked<bool> {
    let Some(module) = view.module else { return Ok(false) };
    let generators = view.structure().generators(&view.certificate.problem);
    // For each line and letter, the unit vector that the line is, if it is one.
    let mut targets = BTreeMap::<(u32, Letter), Option<u32>>::new();
    loops.each(model.matrices.iter().zip(0..), |(terms, letter)| {
        for MatrixTerm { row, column, power, coefficient, .. } in terms {
            let (from, to) = if module.side == Side::Left { (column, row) } else { (row, column) };
            let target = (*power == 0 && coefficient.is_one()).then_some(*to);
            targets.entry((*from, letter)).and_modify(|it| *it = None).or_insert(target);
        }
        Ok(())
    })?;
    let along = |line: u32, letters: Range<Letter>| {
        targets.range((line, letters.start)..(line, letters.end)).filter_map(|it| *it.1)
    };
    let mut open = Vec::from_iter(along(0, generators.clone()));
    let mut reached = BTreeSet::new();
    while let Some(line) = open.pop() {
        if reached.insert(line) {
            open.extend(along(line, 0..generators.start));
        }
    }
    Ok(reached.len() == model.size as usize)
}

/// The nonzero coefficient of each power of t in each column. A word has fewer than 2³² letters, so
/// no power overflows.
pub type Row<S> = BTreeMap<(u32, i64), <S as Scalars>::Scalar>;

/// For a left module these are the transposes, and words are read from the right. So a row is
/// always what a word acts on.
pub struct Matrices<'a, S: Scalars> {
    pub size: u32,
    /// By variable and row.
    rows: BTreeMap<(Letter, u32), Row<S>>,
    is_mirrored: bool,
    one: S::Scalar,
    scalars: &'a S,
    meter: &'a Meter<'a>,
}

impl<'a, S: Scalars> Matrices<'a, S> {
    pub fn new(view: View, model: &Model, scalars: &'a S, meter: &'a Meter) -> Checked<Self> {
        let is_mirrored = view.module.is_some_and(|module| module.side == Side::Left);
        let mut rows = BTreeMap::<_, Row<S>>::new();
        for (terms, letter) in model.matrices.iter().zip(0..) {
            for term in terms {
                meter.poll()?;
                let (row, column) =
                    if is_mirrored { (term.column, term.row) } else { (term.row, term.column) };
                let value = scalars.scalar(&term.coefficient)?;
                rows.entry((letter, row)).or_default().insert((column, term.power.into()), value);
            }
        }
        let one = scalars.scalar(&BigRational::one())?;
        Ok(Self { size: model.size, rows, is_mirrored, one, scalars, meter })
    }

    /// Whether the matrix of a polynomial has a nonzero coefficient that passes the test.
    fn has_term(
        &self,
        polynomial: &Polynomial,
        test: impl Fn(&S::Scalar) -> Checked<bool>,
    ) -> Checked<bool> {
        for line in 0..self.size {
            if any(self.row(polynomial, line)?.values(), &test)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A row of the matrix of a polynomial.
    pub fn row(&self, polynomial: &Polynomial, line: u32) -> Checked<Row<S>> {
        self.meter.poll()?;
        let of_term = |(word, number): (&Vec<_>, _)| self.times(self.unit(line, number, 0)?, word);
        let parts = polynomial.iter().map(of_term).collect::<Checked<Vec<_>>>()?;
        self.collect(parts.iter().flatten().map(|(&place, value)| (place, value, &self.one)))
    }

    /// The vector that the claim is about.
    pub fn eigenvector(&self, claim: &Eigenvector) -> Checked<Row<S>> {
        self.times(self.unit(claim.line, &BigRational::one(), 0)?, &claim.start)
    }

    /// A unit vector times `number`·t^`power`.
    fn unit(&self, line: u32, number: &BigRational, power: i32) -> Checked<Row<S>> {
        Ok(Row::<S>::from([((line, power.into()), self.scalars.scalar(number)?)]))
    }

    fn check_eigenvector(&self, claim: &Eigenvector, place: impl Fn() -> String) -> Checked {
        let vector = self.eigenvector(claim)?;
        let is_nonzero = any(vector.values(), |it| self.scalars.vanishes_nowhere(it))?;
        Vanishes.unless(is_nonzero, &place)?;
        let image = self.times(vector, &claim.word)?;
        let minus_power = self.unit(claim.line, &-BigRational::one(), claim.power)?;
        let minus_expected = self.times(minus_power, &claim.start)?;
        let both = image.iter().chain(&minus_expected);
        let difference = self.collect(both.map(|(&place, value)| (place, value, &self.one)))?;
        NoEigenvector.unless(difference.is_empty(), place)
    }

    /// A row times the matrix of a word.
    fn times(&self, mut row: Row<S>, word: &[Letter]) -> Checked<Row<S>> {
        self.meter.admit_word(word.len())?;
        for index in 0..word.len() {
            let letter = word[if self.is_mirrored { word.len() - 1 - index } else { index }];
            let summands = row.iter().flat_map(|(&(middle, power), a)| {
                let next = self.rows.get(&(letter, middle)).into_iter().flatten();
                next.map(move |(&(column, more), b)| ((column, power + more), a, b))
            });
            row = self.collect(summands)?;
        }
        Ok(row)
    }

    /// Adds up the products in each place.
    fn collect<'s>(
        &self,
        summands: impl Iterator<Item = ((u32, i64), &'s S::Scalar, &'s S::Scalar)>,
    ) -> Checked<Row<S>>
    where
        S::Scalar: 's,
    {
        self.meter.poll()?;
        let mut products = BTreeMap::<_, Vec<_>>::new();
        for (place, a, b) in summands {
            self.meter.poll()?;
            products.entry(place).or_default().push((a, b));
        }
        let mut row = Row::<S>::new();
        for (place, products) in products {
            row.extend(self.scalars.dot(&products)?.map(|sum| (place, sum)));
        }
        Ok(row)
    }
}

pub fn any<T>(items: impl Iterator<Item = T>, test: impl Fn(T) -> Checked<bool>) -> Checked<bool> {
    items.map(test).find(|passes| *passes != Ok(false)).unwrap_or(Ok(false))
}

//! What a model claims, by full matrices.

use crate::algebra::{Algebra, Element};
use crate::field::Field;
use sigcert_format::{Eigenvector, Letter, Model, Query, Side, Word};
use std::collections::BTreeMap;

/// The oracle declines a model with more rows than this, or with a longer word.
const MOST_ROWS: u32 = 40;
const LONGEST_WORD: usize = 200;
/// So many powers of an eigenvector's word are multiplied out.
const POWERS: i64 = 3;

/// The nonzero coefficients, by row, column and power of t.
type Matrix<F> = BTreeMap<(u32, u32, i64), <F as Field>::Scalar>;

struct Representation<'a, F: Field> {
    field: &'a F,
    size: u32,
    letters: Vec<Matrix<F>>,
}

/// Panics if a claim is false. Gives `None` if the model is too large to judge.
pub fn confirm<F: Field>(model: &Model, algebra: &Algebra<F>, queries: &[Query]) -> Option<()> {
    let rho = Representation::new(model, algebra)?;
    for relation in &algebra.generators {
        assert!(rho.of(relation)?.is_empty(), "a relation fails in a model");
    }
    for &position in &model.refutes {
        let asked = algebra.stated(&queries[position as usize].polynomial);
        assert!(!rho.of(&asked)?.is_empty(), "query {position} vanishes in its model");
    }
    model.infinite.as_ref().map_or(Some(()), |claim| rho.independent_words(claim, algebra))
}

/// The rank of the first lines in the matrices of some words of a module, by elimination.
pub fn rank<F: Field>(model: &Model, algebra: &Algebra<F>, words: &[Word]) -> Option<usize> {
    let (rho, field) = (Representation::new(model, algebra)?, &algebra.field);
    let is_left = algebra.structure.module?.side == Side::Left;
    let mut pivots: Vec<Matrix<F>> = Vec::new();
    for word in words {
        let mut line = rho.of_word(word)?;
        line.retain(|&(row, column, _), _| 0 == if is_left { column } else { row });
        for pivot in &pivots {
            let (place, lead) = pivot.first_key_value().unwrap();
            let Some(value) = line.get(place) else { continue };
            let factor = field.negative(&field.quotient(value, lead));
            for (&place, value) in pivot {
                field.add_term(&mut line, place, field.product(&factor, value));
            }
        }
        pivots.extend((!line.is_empty()).then_some(line));
    }
    Some(pivots.len())
}

impl<'a, F: Field> Representation<'a, F> {
    fn new(model: &Model, algebra: &'a Algebra<F>) -> Option<Self> {
        (model.size <= MOST_ROWS).then_some(())?;
        assert_eq!(algebra.problem.side, Side::TwoSided);
        assert_eq!(model.matrices.len(), algebra.problem.variables.len());
        let field = &algebra.field;
        let mut letters = Vec::new();
        for terms in &model.matrices {
            let mut matrix = BTreeMap::new();
            for term in terms {
                assert!(term.row < model.size && term.column < model.size);
                let place = (term.row, term.column, term.power.into());
                field.add_term(&mut matrix, place, field.fraction(&term.coefficient));
            }
            letters.push(matrix);
        }
        Some(Self { field, size: model.size, letters })
    }

    fn product(&self, left: &Matrix<F>, right: &Matrix<F>) -> Matrix<F> {
        let mut product = BTreeMap::new();
        for (&(row, middle, power), a) in left {
            for (&(_, column, more), b) in right.iter().filter(|term| term.0.0 == middle) {
                let place = (row, column, power + more);
                self.field.add_term(&mut product, place, self.field.product(a, b));
            }
        }
        product
    }

    fn of_word(&self, word: &[Letter]) -> Option<Matrix<F>> {
        (word.len() <= LONGEST_WORD).then_some(())?;
        let identity = (0..self.size).map(|at| ((at, at, 0), self.field.one())).collect();
        let factors = word.iter().map(|&letter| &self.letters[usize::from(letter)]);
        Some(factors.fold(identity, |product, factor| self.product(&product, factor)))
    }

    fn of(&self, element: &Element<F>) -> Option<Matrix<F>> {
        let mut sum = BTreeMap::new();
        for ((_, word), factor) in element {
            for (place, value) in self.of_word(word)? {
                self.field.add_term(&mut sum, place, self.field.product(factor, &value));
            }
        }
        Some(sum)
    }

    /// The words s·wʲ are in the quotient, and one line of their matrices is tᵏʲ times one vector.
    fn independent_words(&self, claim: &Eigenvector, algebra: &Algebra<F>) -> Option<()> {
        let module = algebra.structure.module;
        let is_left = module.is_some_and(|module| module.side == Side::Left);
        let first_generator = self.letters.len() - module.map_or(0, |it| it.rank as usize);
        let mut vectors = Vec::new();
        for exponent in 0..POWERS {
            let power = claim.word.repeat(exponent as usize);
            let word =
                if is_left { [&power[..], &claim.start] } else { [&claim.start[..], &power] };
            let word = word.concat();
            let places = (0..word.len()).filter(|&at| usize::from(word[at]) >= first_generator);
            let own_place = module.map(|_| if is_left { word.len() - 1 } else { 0 });
            assert!(places.eq(own_place));
            let mut line = self.of_word(&word)?;
            line.retain(|&(row, column, _), _| claim.line == if is_left { column } else { row });
            let shift = exponent * i64::from(claim.power);
            let lowered = line.into_iter().map(|(at, value)| (at.0, at.1, at.2 - shift, value));
            vectors.push(Vec::from_iter(lowered));
        }
        assert!(claim.power != 0 && !vectors[0].is_empty());
        assert!(vectors.iter().all(|vector| *vector == vectors[0]));
        Some(())
    }
}

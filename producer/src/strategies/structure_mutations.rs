//! Changes to the sections that hold a wreath order, a module and a series.

use super::mutations::pick;
use super::table::{Change, mutation_from_table};
use fastrand::Rng;
use num_bigint::BigInt;
use sigcert_format::{Dimension, Document, Growth, Module, Series, Side};

const CHANGES: &[(&str, Change)] = &[
    ("swap the wreath order and the block order", swap_orders),
    ("drop the module", drop_module),
    ("name another module", name_another_module),
    ("change a coefficient of the series", change_coefficient),
    ("add a late term to the series", add_late_term),
    ("expand the fraction of the series", expand_fraction),
    ("claim another growth", claim_another_growth),
    ("list the next term of the series", list_next_term),
    ("claim the listed counts as the series", claim_counts_as_series),
];

mutation_from_table!(StructureMutation, CHANGES);

fn swap_orders(document: &mut Document, _: &mut Rng) -> Option<()> {
    document.structure.wreath ^= true;
    Some(())
}

fn drop_module(document: &mut Document, _: &mut Rng) -> Option<()> {
    document.structure.module.take().map(|_| ())
}

/// Half of the time the counts go, so that only the rules for modules are left to refuse it.
fn name_another_module(document: &mut Document, random: &mut Rng) -> Option<()> {
    let side = random.choice([Side::Left, Side::Right, Side::Left, Side::Right, Side::TwoSided])?;
    document.structure.module = Some(Module::new(side, random.choice([0, 1, 1, 1, 2, 2, 3])?));
    if random.bool() {
        document.series = None;
        document.certificate.dimension = Dimension::Unknown;
        document.certificate.hilbert.clear();
    }
    Some(())
}

fn either_list<'a>(document: &'a mut Document, random: &mut Rng) -> Option<&'a mut Vec<BigInt>> {
    let series = document.series.as_mut()?;
    Some(if random.bool() { &mut series.numerator } else { &mut series.denominator })
}

fn change_coefficient(document: &mut Document, random: &mut Rng) -> Option<()> {
    let change = random.choice([-1, 1])?;
    *pick(either_list(document, random)?, random)? += change;
    Some(())
}

/// The series is then right in all low degrees.
fn add_late_term(document: &mut Document, random: &mut Rng) -> Option<()> {
    let list = either_list(document, random)?;
    list.resize(list.len() + random.usize(..40), BigInt::ZERO);
    list.push(1.into());
    Some(())
}

/// By 1 − t, which leaves the series true and moves the poles of its denominator.
fn expand_fraction(document: &mut Document, _: &mut Rng) -> Option<()> {
    let series = document.series.as_mut()?;
    for list in [&mut series.numerator, &mut series.denominator] {
        list.extend((!list.is_empty()).then_some(BigInt::ZERO));
        (1..list.len()).rev().for_each(|degree| list[degree] = &list[degree] - &list[degree - 1]);
    }
    Some(())
}

fn claim_another_growth(document: &mut Document, random: &mut Rng) -> Option<()> {
    let growths =
        [Growth::Exponential, Growth::Polynomial(0), Growth::Polynomial(1), Growth::Polynomial(2)];
    document.series.as_mut()?.growth = random.choice(growths);
    Some(())
}

/// A guess that is often right, whether or not the basis reaches that degree.
fn list_next_term(document: &mut Document, _: &mut Rng) -> Option<()> {
    let hilbert = &mut document.certificate.hilbert;
    hilbert.push(hilbert.last()?.clone());
    Some(())
}

fn claim_counts_as_series(document: &mut Document, _: &mut Rng) -> Option<()> {
    let counts = document.certificate.hilbert.iter().map(|count| count.clone().into());
    document.series = Some(Series::new(counts.collect(), vec![1.into()], None));
    Some(())
}

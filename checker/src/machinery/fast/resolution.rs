//! Reduces many products by one basis, in whichever of three exact ways is the fastest.

use super::automaton::Automaton;
use super::chain::Chains;
use super::forms::Forms;
use super::{Fast, reduction};
use crate::definitions::Product;
use crate::failure::Checked;
use crate::machinery::{Loops, WordIndex};
use sigcert_format::Letter;
use std::cell::Cell;

/// A product that takes the forms so many multiplications is tried by plain division too.
const DEAR_PRODUCT: usize = 1 << 20;
/// Division must then get by with one word for so many of those: a word costs it far more than a
/// multiplication, and later products will use the forms again.
const MULTIPLICATIONS_PER_WORD: usize = 64;
/// The forms are given up when division wins so many trials in a row.
const LOSSES_TO_GIVE_UP: usize = 3;

pub fn find_nonzero<'w>(
    fast: &Fast,
    basis: &[usize],
    leads: &Automaton,
    products: &[Product<'w>],
) -> Checked<Option<Product<'w>>> {
    let loops = Loops::new(fast.meter);
    if let Some(chains) = Chains::new(fast, basis, leads) {
        return loops.first_failing(products, |product| Ok(chains.vanishes(product)?));
    }
    // Lower degrees first, as the forms may be given up on the higher ones.
    let mut products = products.to_vec();
    products
        .sort_by_key(|at| fast.sources.order.degree(at.left) + fast.sources.lead_degree(at.source));
    let done = vanishing_by_forms(fast, leads, &products)?;
    loops.first_failing(&products[done..], |product| divides(fast, leads, product, usize::MAX))
}

/// How many of the first products are shown to reduce to zero.
fn vanishing_by_forms(fast: &Fast, leads: &Automaton, products: &[Product]) -> Checked<usize> {
    let mut forms = Forms::new(fast, leads);
    let mut losses = 0;
    for (index, &product) in products.iter().enumerate() {
        let before = forms.products;
        if losses == LOSSES_TO_GIVE_UP || forms.vanishes(product) != Some(true) {
            return Ok(index);
        }
        let cost = forms.products - before;
        if cost > DEAR_PRODUCT {
            let has_lost = divides(fast, leads, product, cost / MULTIPLICATIONS_PER_WORD)?;
            losses = if has_lost { losses + 1 } else { 0 };
        }
    }
    Ok(products.len())
}

/// Whether plain division leaves zero, when it may cancel only the first so many words that it meets.
fn divides(fast: &Fast, leads: &Automaton, product: Product, most_words: usize) -> Checked<bool> {
    let words = Cell::new(0);
    let first_reducer = |word: &[Letter]| {
        words.set(words.get() + 1);
        if words.get() <= most_words { leads.first_inside(word) } else { Ok(None) }
    };
    fast.with_sum(1, |sum| reduction::reduces_to(fast, sum, product, first_reducer, None))
}

//! Reduces many products by one basis, in whichever of four exact ways is the fastest.

use super::automaton::Automaton;
use super::chain::Chains;
use super::forms::Forms;
use super::merge::Merger;
use super::{Fast, reduction};
use crate::definitions::Product;
use crate::failure::Checked;
use crate::machinery::{Loops, WordIndex};
use sigcert_format::{Letter, Limit};
use std::cell::Cell;

/// A product that takes the forms so many multiplications is tried by plain division too.
const DEAR_PRODUCT: usize = 1 << 20;
/// Division must then get by with one word for so many of those: a word costs it far more than a
/// multiplication, and later products will use the forms again.
const MULTIPLICATIONS_PER_WORD: usize = 64;
/// The forms are given up when division wins so many trials in a row.
const LOSSES_TO_GIVE_UP: usize = 3;
/// Forms that pass this size or this share of the memory limit must earn their memory, and again
/// whenever they have doubled. They are given up if division, judged by a sample of the products,
/// needs fewer words than they have bytes.
const LARGE_FORMS_BYTES: u64 = 320 << 20;
const LARGE_SHARE_OF_LIMIT: u64 = 4;
const SAMPLE_SIZE: usize = 256;
/// A division that meets more words than this, or one for so many bytes of the memory limit, is
/// done by merging.
const MOST_KEPT_WORDS: u64 = 1 << 20;
const LIMIT_PER_KEPT_WORD: u64 = 1024;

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
    products.sort_by_key(|product| degree(fast, product));
    let done = vanishing_by_forms(fast, leads, &products)?;
    let merger = (done < products.len()).then(|| Merger::new(fast, basis, leads)).flatten();
    loops.first_failing(&products[done..], |product| {
        if let Some(merger) = &merger {
            let most_words = MOST_KEPT_WORDS.min(fast.meter.limits.memory / LIMIT_PER_KEPT_WORD);
            match divides(fast, leads, [product], most_words)? {
                Some(vanishes) => return Ok(vanishes),
                None if merger.reduce_to_zero(product).is_some() => return Ok(true),
                None => {}
            }
        }
        Ok(divides(fast, leads, [product], u64::MAX)? == Some(true))
    })
}

fn degree(fast: &Fast, product: &Product) -> u64 {
    fast.sources.order.degree(product.left) + fast.sources.lead_degree(product.source)
}

/// How many of the first products are shown to reduce to zero.
fn vanishing_by_forms(fast: &Fast, leads: &Automaton, products: &[Product]) -> Checked<usize> {
    let mut forms = Forms::new(fast, leads);
    let mut losses = 0;
    let mut trial_bytes = LARGE_FORMS_BYTES.min(fast.meter.limits.memory / LARGE_SHARE_OF_LIMIT);
    for (index, &product) in products.iter().enumerate() {
        let before = forms.products;
        if losses == LOSSES_TO_GIVE_UP || forms.vanishes(product) != Some(true) {
            return Ok(index);
        }
        let cost = forms.products - before;
        if cost > DEAR_PRODUCT {
            let most_words = (cost / MULTIPLICATIONS_PER_WORD) as u64;
            let has_lost = divides(fast, leads, [product], most_words)? == Some(true);
            losses = if has_lost { losses + 1 } else { 0 };
        }
        if forms.bytes() > trial_bytes {
            trial_bytes = 2 * forms.bytes();
            let so_far = products.partition_point(|at| degree(fast, at) <= degree(fast, &product));
            let spacing = so_far / SAMPLE_SIZE + 1;
            let sample = products[..so_far].iter().copied().step_by(spacing);
            if divides(fast, leads, sample, forms.bytes() / spacing as u64)? == Some(true) {
                return Ok(index + 1);
            }
        }
    }
    Ok(products.len())
}

/// Whether plain division leaves zero of each product. `None` if it would meet more words than so many.
fn divides<'w>(
    fast: &Fast,
    leads: &Automaton,
    products: impl IntoIterator<Item = Product<'w>>,
    most_words: u64,
) -> Checked<Option<bool>> {
    let words = Cell::new(0);
    let first_reducer = |word: &[Letter]| {
        words.set(words.get() + 1);
        if words.get() <= most_words { leads.first_inside(word) } else { Err(Limit::Work.into()) }
    };
    for product in products {
        match fast.with_sum(1, |sum| reduction::reduces_to(fast, sum, product, first_reducer, None))
        {
            Ok(true) => {}
            Err(_) if words.get() > most_words => return Ok(None),
            other => return other.map(Some),
        }
    }
    Ok(Some(true))
}

//! Signatures, and their three orders.

use super::Sources;
use sigcert_format::{Letter, ModuleOrder, Multiple};
use std::cmp::Ordering;

/// The module monomial `a·[i]·b`. Each of `a` and `b` is in two parts, so products copy nothing.
#[derive(Clone, Copy)]
pub struct Signature<'w> {
    /// That of `a·lm(f_i)·b`.
    pub degree: u64,
    pub left: [&'w [Letter]; 2],
    pub generator: usize,
    pub right: [&'w [Letter]; 2],
}

impl<'a> Sources<'a> {
    /// The signature `left·base·right`.
    #[inline]
    pub fn signature<'w>(
        &self,
        left: &'w [Letter],
        base: Multiple,
        right: &'w [Letter],
    ) -> Signature<'w>
    where
        'a: 'w,
    {
        let generator = base.source as usize;
        let inner = self.degree(base.left) + self.lead_degree(generator) + self.degree(base.right);
        Signature {
            degree: self.order.degree(left) + inner + self.order.degree(right),
            left: [left, self.word(base.left)],
            generator,
            right: [self.word(base.right), right],
        }
    }

    /// Words of equal degree compare by their letters, and so do a word and its prefix.
    pub fn compare(&self, order: ModuleOrder, s: &Signature, t: &Signature) -> Ordering {
        let by = |measure: &dyn Fn(&Signature) -> u64| measure(s).cmp(&measure(t));
        let by_generator = s.generator.cmp(&t.generator);
        let by_left = || by_letters(&s.left, &t.left);
        s.degree.cmp(&t.degree).then_with(|| match order {
            // i, a, b
            ModuleOrder::Dopot => by_generator
                .then_with(|| by(&|s| self.order.degree(s.left[0]) + self.order.degree(s.left[1])))
                .then_with(by_left)
                .then_with(|| by_letters(&s.right, &t.right)),
            // a·b, i, a
            ModuleOrder::Dotop => by(&|s| s.degree - self.lead_degree(s.generator))
                .then_with(|| by_letters(&s.around(&[]), &t.around(&[])))
                .then(by_generator)
                .then_with(by_left),
            // a·lm(f_i)·b, i, a
            ModuleOrder::Schreyer => {
                by_letters(&s.around(self.lead(s.generator)), &t.around(self.lead(t.generator)))
                    .then(by_generator)
                    .then_with(by_left)
            }
        })
    }

    pub fn signature_text(&self, signature: &Signature) -> String {
        let Signature { left, generator, right, .. } = signature;
        let [left, right] = [left, right].map(|parts| self.word_text(&parts.concat()));
        let parts = [left, format!("[{}]", generator + 1), right];
        parts.into_iter().filter(|part| part != "1").collect::<Vec<_>>().join("*")
    }
}

impl<'w> Signature<'w> {
    /// The parts of the word `a·middle·b`.
    fn around(&self, middle: &'w [Letter]) -> [&'w [Letter]; 5] {
        [self.left[0], self.left[1], middle, self.right[0], self.right[1]]
    }
}

fn by_letters(u: &[&[Letter]], v: &[&[Letter]]) -> Ordering {
    u.iter().copied().flatten().cmp(v.iter().copied().flatten())
}

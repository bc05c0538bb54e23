//! What the dimension counts, where the problem is about a group, a monoid or a semigroup.

use crate::algebra::Algebra;
use crate::algebra::conventions::Object;
use sigcert_format::monoid::Monoid;
use sigcert_format::{Dimension, View};

pub struct Presented<'a> {
    pub monoid: Monoid<'a>,
    /// `group`, `monoid` or `semigroup`.
    pub noun: &'static str,
    /// The number of its elements.
    pub size: Dimension,
    /// A certificate does not tell a monoid from a semigroup or an algebra.
    pub is_declared: bool,
    has_zero: bool,
}

impl<'a> Presented<'a> {
    /// As its file declared it; or with no file, as the checker names it.
    pub fn of(algebra: &Algebra, view: View<'a>) -> Option<Self> {
        let conventions = algebra.conventions();
        let is_declared = conventions.object != Object::Algebra;
        let has_file = algebra.presentation().written.is_some();
        let monoid = (is_declared || !has_file).then(|| Monoid::of(view))??;
        let is_semigroup = conventions.object == Object::Semigroup;
        let has_zero = conventions.has_zero || monoid.has_zero();
        // The normal words have the empty word among them, and not the zero.
        let size = match (monoid.order(), &view.certificate.dimension) {
            (Dimension::Finite(_), Dimension::Finite(count)) => {
                let with_zero = count + u8::from(has_zero);
                let is_counted = with_zero.bits() > 0;
                let size = is_counted.then(|| with_zero - u8::from(is_semigroup));
                size.map_or(Dimension::Unknown, Dimension::Finite)
            }
            (other, _) => other,
        };
        let noun = if is_semigroup { "semigroup" } else { monoid.noun() };
        (is_declared || monoid.is_evident()).then_some(Self {
            monoid,
            noun,
            size,
            is_declared,
            has_zero,
        })
    }

    /// What follows the size in a summary.
    pub fn caption(&self) -> String {
        match (self.is_declared, self.has_zero || self.noun == "semigroup") {
            (false, _) => format!(", the order of the {} that the relations present", self.noun),
            (true, false) => format!(", the order of the {}", self.noun),
            (true, true) => String::new(),
        }
    }
}

/// The number of elements of what is known to be meant.
pub fn size(algebra: &Algebra, view: View) -> Dimension {
    Presented::of(algebra, view)
        .filter(|it| it.is_declared)
        .map_or(Dimension::Unknown, |it| it.size)
}

/// The number of cosets of a subgroup.
pub fn index(algebra: &Algebra, dimension: &Dimension) -> Dimension {
    match algebra.conventions().subgroup(algebra.presentation()) {
        Some(_) => dimension.clone(),
        None => Dimension::Unknown,
    }
}

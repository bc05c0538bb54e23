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
    pub order: Dimension,
    /// A certificate does not tell a monoid from a semigroup or an algebra.
    pub is_declared: bool,
    /// It is declared with a zero or with no 1, so that the dimension need not be its order.
    has_size: bool,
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
        let order = match (monoid.order(), &view.certificate.dimension) {
            (Dimension::Finite(_), Dimension::Finite(count)) => {
                let with_zero = count + u8::from(has_zero);
                let is_counted = with_zero.bits() > 0;
                let order = is_counted.then(|| with_zero - u8::from(is_semigroup));
                order.map_or(Dimension::Unknown, Dimension::Finite)
            }
            (other, _) => other,
        };
        let noun = if is_semigroup { "semigroup" } else { monoid.noun() };
        let has_size = is_semigroup || conventions.has_zero;
        (is_declared || monoid.is_evident()).then_some(Self {
            monoid,
            noun,
            order,
            is_declared,
            has_size,
        })
    }

    /// The order, where it is reported as a size.
    pub fn size(&self) -> Option<&Dimension> {
        self.has_size.then_some(&self.order)
    }
}

/// The number of cosets of a subgroup.
pub fn index(algebra: &Algebra, dimension: &Dimension) -> Dimension {
    match algebra.conventions().subgroup(algebra.presentation()) {
        Some(_) => dimension.clone(),
        None => Dimension::Unknown,
    }
}
